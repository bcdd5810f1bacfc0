//! Transitions that stand for several: `δ(p, a, X) = (p, AX) for all X ∈ {A, Z}`, `where X is any stack symbol`.

use rustc_hash::FxHashSet;

use super::find::Found;
use super::header::Header;
use super::qualifier::{Binding, Domain, Qualifier};
use super::shape::Fields;
use super::strings::Strings;
use super::unbound;
use crate::document::vocabulary::ANY;
use crate::language::Alphabet;
use crate::limits::MAX_RULES;
use crate::notation::Doubt;
use crate::notation::text::lines::Lines;
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::{epsilon, name};

/// A text with more has none that holds for all of its lines.
pub const MOST_GENERAL: usize = 20;

/// Names that may be a placeholder for the top of the stack with no word on it, and in how many transitions at least.
pub const USUAL_NAMES: [&str; 4] = ["X", "x", "Y", "γ"];
const FEWEST_IMPLIED: usize = 3;

/// What each placeholder of a transition stands for, in one of its copies.
#[derive(Clone, Default)]
pub struct Values<'a>(Vec<(String, &'a str)>);

impl<'a> Values<'a> {
    pub fn replace(&self, name: &'a str) -> &'a str {
        self.0.iter().find(|(key, _)| *key == name::key(name)).map_or(name, |found| found.1)
    }

    pub fn replace_all(&self, names: Vec<&'a str>) -> Vec<&'a str> {
        let is_epsilon = |name: &str| name.starts_with(epsilon::is_letter) && self.0.iter().any(|own| own.1 == name);
        names.into_iter().map(|name| self.replace(name)).filter(|name| !is_epsilon(name)).collect()
    }
}

pub struct Placeholders<'a> {
    lines: &'a Lines<'a>,
    /// In order, each with the start of its line.
    own: Vec<(usize, &'a Qualifier<'a>)>,
    /// Those on lines without a transition, which hold for all.
    general: Vec<&'a Qualifier<'a>>,
    implied: Option<Qualifier<'a>>,
    input: Vec<&'a str>,
    stack: Vec<&'a str>,
}

impl<'a> Placeholders<'a> {
    /// `used` are the names on the stack in the transitions, and at the start.
    pub fn of(
        found: &'a Found,
        lines: &'a Lines,
        header: &Header<'a>,
        used: [&[&'a str]; 2],
        strings: &Strings,
        alphabet: &'a Alphabet,
        notes: &mut Notes,
    ) -> Self {
        let starts: Vec<usize> = found.transitions.iter().map(|fields| lines.line_start(fields.text)).collect();
        let placed = found.qualifiers.iter().map(|(qualifier, line)| (lines.place(line), qualifier));
        let (own, general): (Vec<_>, Vec<_>) = placed.partition(|(start, _)| starts.binary_search(start).is_ok());
        // `Z ∈ Γ` in a formal definition only says what Z is.
        let mut symbols: FxHashSet<&str> = header.stack_symbols.iter().chain(used[1]).copied().collect();
        if !general.is_empty() {
            symbols.extend(found.transitions.iter().flat_map(|fields| pushed_anew(fields, strings)));
        }
        let is_symbol = |name: &str| alphabet.get(name).is_some() || symbols.contains(name);
        let is_general = |qualifier: &&Qualifier| !qualifier.bindings.iter().any(|binding| is_symbol(binding.name));
        let (general, unclear): (Vec<_>, Vec<_>) =
            general.into_iter().take(MOST_GENERAL).map(|placed| placed.1).partition(is_general);
        for qualifier in unclear.iter().filter(|qualifier| qualifier.is_universal && qualifier.has_domain()) {
            notes.left_out(Doubt::Always, qualifier.text, "its placeholder is also a symbol");
        }
        // With no first stack symbol, the `Z` of `where Z ∈ Γ` may be just that.
        let first_popped = found.transitions.first().filter(|_| used[1].is_empty()).map(|fields| fields.pop);
        for qualifier in general.iter().filter(|qualifier| !qualifier.is_universal) {
            if let Some(binding) = qualifier.bindings.iter().find(|binding| Some(binding.name) == first_popped) {
                let message = format!("took `{}` for a placeholder, and not the first stack symbol.", binding.name);
                notes.doubt(Doubt::IfWrong, qualifier.text, message);
            }
        }
        let implied = implied(found, lines, strings, !used[1].is_empty()).filter(|name| !is_symbol(name));
        let implied = implied.map(Qualifier::for_stack);
        let qualifiers = own.iter().map(|placed| placed.1).chain(general.iter().copied()).chain(&implied);
        let bindings = qualifiers.flat_map(|qualifier| &qualifier.bindings);
        let mut taken: FxHashSet<String> =
            bindings.map(|binding| name::key(binding.name)).filter(|name| !is_symbol(name)).collect();
        let stack = [&header.stack_symbols[..], used[0], used[1]]
            .concat()
            .into_iter()
            .filter(|symbol| taken.insert(name::key(symbol)));
        Placeholders {
            lines,
            own,
            general,
            implied,
            input: alphabet.names().iter().map(String::as_str).collect(),
            stack: stack.collect(),
        }
    }

    /// One empty set of values, if the transition has no placeholder.
    pub fn values(&self, fields: &Fields<'a>, strings: &Strings, notes: &mut Notes) -> Vec<Values<'a>> {
        let start = self.lines.line_start(fields.text);
        let own = self.own.binary_search_by_key(&start, |placed| placed.0).ok().map(|at| self.own[at].1);
        let mut all = vec![Values::default()];
        for qualifier in own.into_iter().chain(self.general.iter().copied()).chain(&self.implied) {
            for binding in &qualifier.bindings {
                let is_it = |name: &str| name::key(name) == name::key(binding.name);
                let is_bound = all.first().is_some_and(|values| values.0.iter().any(|(key, _)| is_it(key)));
                if is_bound || !is_it(fields.read) && !strings.all_on_stack(fields).into_iter().any(is_it) {
                    continue;
                }
                let members = self.members(binding, is_it(fields.read));
                let listed = excerpt(&members.join(", "));
                // A bare `for each a` may as well speak of the letter a.
                let is_terminal = matches!(binding.domain, Domain::Any) && self.input.contains(&binding.name);
                let doubt = if is_terminal || members.is_empty() { Doubt::Always } else { Doubt::None };
                notes.doubt(doubt, qualifier.text, format!("read `{}` as each of `{listed}`.", binding.name));
                let with = |values: &Values<'a>, member| {
                    Values([&values.0[..], &[(name::key(binding.name), member)]].concat())
                };
                all = all
                    .iter()
                    .flat_map(|values| members.iter().map(|member| with(values, *member)))
                    .take(MAX_RULES + 1)
                    .collect();
            }
        }
        all
    }

    fn members(&self, binding: &Binding<'a>, is_read: bool) -> Vec<&'a str> {
        let members = match &binding.domain {
            Domain::Listed(members) => members,
            Domain::Input => &self.input,
            Domain::Any if is_read => &self.input,
            Domain::Stack | Domain::States | Domain::Any => &self.stack,
        };
        binding.among(members)
    }
}

/// The word `any`; or an `X` that nothing explains, that is always put back, and that could never get onto the stack.
fn implied<'a>(found: &Found<'a>, lines: &Lines<'a>, strings: &Strings, has_bottom: bool) -> Option<&'a str> {
    let mut popped = found.transitions.iter().map(|fields| fields.pop);
    if let Some(word) = popped.clone().find(|pop| ANY.has(pop) && strings.stack(pop).len() == 1) {
        return Some(word);
    }
    let name = popped.find(|pop| USUAL_NAMES.contains(pop))?;
    let (own, others): (Vec<&Fields>, Vec<&Fields>) = found.transitions.iter().partition(|fields| fields.pop == name);
    let anew = |fields: &Fields<'a>| pushed_anew(fields, strings).chain([fields.read]);
    let pushed: FxHashSet<&str> = found.transitions.iter().flat_map(anew).collect();
    let pops_bottom = || others.iter().flat_map(|fields| strings.stack(fields.pop)).any(|top| !pushed.contains(top));
    let is_put_back = |fields: &&Fields| strings.pushed(fields).iter().all(|push| push.contains(&name));
    let is_implied = own.len() >= FEWEST_IMPLIED && own.iter().all(is_put_back) && !pushed.contains(name);
    (is_implied && (has_bottom || pops_bottom()) && !unbound::is_mentioned(name, found, lines)).then_some(name)
}

/// What a transition pushes without having read or popped it.
fn pushed_anew<'a>(fields: &Fields<'a>, strings: &Strings) -> impl Iterator<Item = &'a str> + use<'a> {
    let known: FxHashSet<&str> = strings.stack(fields.pop).into_iter().chain([fields.read]).collect();
    strings.pushed(fields).concat().into_iter().filter(move |symbol| !known.contains(symbol))
}
