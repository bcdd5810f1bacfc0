//! Transitions that stand for one in each of several states: `δ(s, b, Z) = (f, Z) for s ∈ {p, q}`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::find::Found;
use super::placeholders::MOST_GENERAL;
use super::qualifier::{Binding, Domain, Qualifier};
use super::shape::{Fields, whole_state};
use crate::limits::MAX_RULES;
use crate::notation::Doubt;
use crate::notation::text::declaration::{Key, items};
use crate::notation::text::lines::{Lines, tuple_parts};
use crate::notation::text::name;
use crate::notation::text::notes::excerpt;

impl<'a> Found<'a> {
    /// This comes before all else, since the declarations are read by the states that the transitions use.
    pub(super) fn repeat_for_each_state(&mut self, lines: &Lines<'a>) {
        if self.qualifiers.is_empty() {
            return;
        }
        let bindings = self.state_bindings(lines);
        let is_bound = |own: &[Binding], state: &str| own.iter().any(|binding| is_same(binding.name, state));
        let used = (self.transitions.iter().zip(&bindings))
            .flat_map(|(fields, own)| [fields.from, fields.to].into_iter().filter(|state| !is_bound(own, state)));
        let mut seen = FxHashSet::default();
        let states: Vec<&str> =
            used.chain(declared_states(lines)).filter(|state| seen.insert(name::key(state))).collect();
        for (fields, own) in std::mem::take(&mut self.transitions).into_iter().zip(bindings) {
            if self.transitions.len() > MAX_RULES {
                return;
            }
            let mut copies = vec![fields];
            for binding in own {
                let members =
                    binding.among(if let Domain::Listed(listed) = &binding.domain { listed } else { &states });
                let message = format!("read `{}` as each of `{}`.", binding.name, excerpt(&members.join(", ")));
                self.notes.push((Doubt::None, fields.text, message));
                let with = |copy: Fields<'a>, member| {
                    let pick = |written, chosen| if is_same(written, binding.name) { member } else { chosen };
                    Fields { from: pick(fields.from, copy.from), to: pick(fields.to, copy.to), ..copy }
                };
                let all = copies.iter().flat_map(|copy| members.iter().map(|member| with(*copy, *member)));
                copies = all.take(MAX_RULES + 1).collect();
            }
            self.transitions.extend(copies);
        }
    }

    /// For each transition, those of its source and its target.
    fn state_bindings(&mut self, lines: &Lines<'a>) -> Vec<Vec<Binding<'a>>> {
        let starts: FxHashSet<usize> = self.transitions.iter().map(|fields| lines.line_start(fields.text)).collect();
        let placed = self.qualifiers.iter().map(|(qualifier, line)| (lines.place(line), qualifier));
        let (own, general): (Vec<_>, Vec<_>) = placed.partition(|(start, _)| starts.contains(start));
        let own: FxHashMap<usize, &Qualifier> = own.into_iter().collect();
        let moves = self.transitions.iter().filter(|fields| !is_same(fields.from, fields.to));
        let entered: FxHashSet<String> = moves.map(|fields| name::key(fields.to)).collect();
        let mut for_all = Vec::new();
        for (_, qualifier) in general.into_iter().take(MOST_GENERAL) {
            for binding in over_states(qualifier, false) {
                if !entered.contains(&name::key(binding.name)) {
                    for_all.push(binding);
                } else if qualifier.has_domain() {
                    let message = format!("read `{}` as one state, and not as a placeholder.", binding.name);
                    self.notes.push((Doubt::Always, qualifier.text, message));
                }
            }
        }
        let of = |fields: &Fields| {
            let on_line = own.get(&lines.line_start(fields.text)).into_iter().flat_map(|own| over_states(own, true));
            let all = on_line.chain(for_all.iter().copied());
            let find = |state| all.clone().find(|binding| is_same(binding.name, state)).cloned();
            let target = find(fields.to).filter(|_| !is_same(fields.from, fields.to));
            find(fields.from).into_iter().chain(target).collect()
        };
        self.transitions.iter().map(of).collect()
    }
}

fn over_states<'q, 'a>(qualifier: &'q Qualifier<'a>, is_own: bool) -> impl Iterator<Item = &'q Binding<'a>> + Clone {
    qualifier.bindings.iter().filter(move |binding| match &binding.domain {
        Domain::Listed(members) => members.iter().all(|member| whole_state(member).is_some()),
        Domain::States => is_own || qualifier.is_universal,
        Domain::Any => is_own && qualifier.is_universal,
        Domain::Input | Domain::Stack => false,
    })
}

/// The start state may occur in no transition but those with a placeholder.
fn declared_states<'a>(lines: &Lines<'a>) -> impl Iterator<Item = &'a str> {
    let in_lines = lines.declared(Key::States).chain(lines.declared(Key::Start)).map(|line| line.value);
    let in_tuples = lines.declared(Key::Tuple).filter_map(|tuple| tuple_parts(tuple.value).first().copied());
    let all = in_lines.chain(in_tuples.filter(|part| part.starts_with('{'))).flat_map(items);
    all.filter(|state| name::is_letter_with_index(state))
}

fn is_same(one: &str, other: &str) -> bool {
    name::key(one) == name::key(other)
}
