//! Groups the rules of a text into versions: the question's own grammar, drafts, the steps of a conversion.
//!
//! The rules are first cut into parts, wherever something stands between two of them. Each part then joins the version
//! before it or starts a new one. It joins if one needs the other, and starts anew if it gives a variable its rules again.

use rustc_hash::{FxHashMap, FxHashSet};

use super::find::{Found, WrittenRule};
use super::names::{Names, plain_rule};
use super::start::is_new_start;
use crate::document::Range;
use crate::language::{Alphabet, Grammar, Rule, Symbol, Variable};
use crate::notation::text::parts::{Label, Separation};
use crate::notation::text::statement::Signature;
use crate::notation::text::{Context, name};
use crate::notation::{Rivalry, Role};

/// Each part is weighed against a whole version. Any further ones are taken as one.
pub const MOST_PARTS: usize = 300;

/// One alternative, with its variables by number.
struct Production {
    left: usize,
    uses: Vec<usize>,
    plain: String,
    /// Whether all of its symbols are variables or terminals.
    is_spelled: bool,
    /// Whether prose follows its rule.
    has_remark: bool,
    /// Whether the problem's statement has it.
    is_given: bool,
}

/// Consecutive rules, as places in [`Found::rules`].
struct Part {
    rules: Range,
    separation: Separation,
    label: Label,
}

#[derive(Clone, Default)]
pub struct Version {
    /// Its own, as places in [`Found::rules`].
    pub rules: Vec<usize>,
    pub label: Label,
    pub is_given: bool,
    /// Whether it only gives new rules to some variables of the version before.
    pub amends: bool,
    /// Each place in `rules` at which the writer may have started again.
    pub restarts: Vec<(usize, Rivalry)>,
}

pub struct Grouping {
    /// By rule.
    productions: Vec<Vec<Production>>,
    /// The key of each variable.
    variables: Vec<String>,
    pub versions: Vec<Version>,
    pub is_cut_short: bool,
}

enum Fate {
    Joins(Option<Rivalry>),
    Starts {
        amends: bool,
    },
    /// It starts a version of which we can say more than the writer does.
    StartsAs(Label),
    /// It only repeats rules, to explain them.
    Quotes,
}

impl Grouping {
    pub fn of(found: &Found, names: &Names, context: Context) -> Self {
        let mut grouping = Grouping::numbered(&found.rules, names, context);
        let mut parts = grouping.parts(found, context);
        if parts.len() > MOST_PARTS {
            parts.truncate(MOST_PARTS);
            parts[MOST_PARTS - 1].rules.end = found.rules.len();
            grouping.is_cut_short = true;
        }
        for part in parts {
            let rules: Vec<usize> = part.rules.clone().collect();
            let is_given = grouping.is_given(&rules, context);
            let fate = match grouping.versions.last() {
                Some(_) if context.options.role != Role::Answer && part.label != Label::Final => Fate::Joins(None),
                Some(last) if !is_given || grouping.needs(&last.rules, &rules) => {
                    grouping.fate(last, &part, &rules, found)
                }
                _ => Fate::Starts { amends: false },
            };
            match (fate, grouping.versions.last_mut()) {
                (Fate::Quotes, _) => continue,
                (Fate::Joins(rivalry), Some(last)) => {
                    last.restarts.extend(rivalry.map(|rivalry| (last.rules.len(), rivalry)));
                    last.rules.extend(rules);
                }
                (fate, _) => {
                    let amends = matches!(fate, Fate::Starts { amends: true });
                    let label = if let Fate::StartsAs(label) = fate { label } else { part.label };
                    grouping.versions.push(Version { rules, label, amends, ..Version::default() });
                }
            }
            let last = grouping.versions.len() - 1;
            grouping.versions[last].is_given = grouping.is_given(&grouping.versions[last].rules, context);
        }
        grouping.absorb_helpers();
        grouping
    }

    fn numbered(rules: &[WrittenRule], names: &Names, context: Context) -> Self {
        let (mut numbers, mut variables) = (FxHashMap::default(), Vec::new());
        let mut number = |key: String| {
            *numbers.entry(key).or_insert_with_key(|key| {
                variables.push(key.clone());
                variables.len() - 1
            })
        };
        let mut of_rule = |rule: &WrittenRule| -> Vec<Production> {
            let has_remark = !names.terminals.may_be_words() && names.strange_words(rule.last_part()).next().is_some();
            let of_alternative = |text: &str| {
                let plain = plain_rule(rule.left, text);
                Production {
                    has_remark,
                    is_given: context.given.has(&plain),
                    left: number(name::key(rule.left)),
                    uses: names.variables(text).map(&mut number).collect(),
                    plain,
                    is_spelled: text.chars().nth(1).is_none() || names.is_symbols(text),
                }
            };
            names.alternatives(rule).map(of_alternative).collect()
        };
        let productions = rules.iter().map(&mut of_rule).collect();
        Grouping { productions, variables, versions: Vec::new(), is_cut_short: false }
    }

    /// A gap alone cuts only where a grammar could start.
    fn parts(&self, found: &Found, Context { lines, terminals, given, .. }: Context) -> Vec<Part> {
        let faults: FxHashSet<usize> = found.faults.iter().map(|(text, _)| lines.line_start(text)).collect();
        let is_fault = |line: &str| faults.contains(&lines.place(line));
        let mut parts: Vec<Part> = Vec::new();
        let (mut defined, mut awaited, mut so_far) =
            (FxHashSet::default(), FxHashSet::<usize>::default(), Signature::new());
        for (place, rule) in found.rules.iter().enumerate() {
            let previous = place.checked_sub(1).map(|last| &found.rules[last]);
            let end = previous.map_or(0, |last| lines.range(last.last_part()).end);
            let between = lines.between(end..lines.place(rule.left), terminals, is_fault);
            let left = self.left(place);
            let starts_part = match (parts.last(), previous) {
                (Some(part), Some(previous)) => {
                    let is_next_line = lines.place(previous.statement.line) != lines.place(rule.statement.line);
                    let in_sentence = previous.is_in_sentence() && is_next_line;
                    let starts_again = left == self.left(part.rules.start)
                        && (left != self.left(place - 1) || rule.has_alternatives() || previous.has_alternatives());
                    let is_unrelated = awaited.is_empty() && !defined.contains(&left);
                    let may_start = starts_again || is_unrelated || is_new_start(rule.left);
                    between.separation == Separation::Text
                        || in_sentence
                        || between.separation == Separation::Gap && may_start
                        || defined.contains(&left) && given.is(&so_far)
                }
                _ => true,
            };
            if starts_part {
                let in_sentence = previous.is_some_and(WrittenRule::is_in_sentence);
                let separation = if in_sentence { Separation::Text } else { between.separation };
                parts.push(Part { rules: place..place, separation, label: between.label });
                (defined, awaited, so_far) = Default::default();
            }
            parts.last_mut().into_iter().for_each(|part| part.rules.end = place + 1);
            defined.insert(left);
            awaited.remove(&left);
            for production in &self.productions[place] {
                awaited.extend(production.uses.iter().filter(|used| !defined.contains(*used)));
                // One rule that the statement lacks is enough to tell.
                so_far.insert(if production.is_given { production.plain.clone() } else { String::new() });
            }
        }
        parts
    }

    fn fate(&self, last: &Version, part: &Part, rules: &[usize], found: &Found) -> Fate {
        let (old, new) = (self.defined(&last.rules), self.defined(rules));
        let is_labelled = part.label > Label::Case;
        let is_gap = part.separation < Separation::Text && !last.is_given;
        let (count, is_whole) = (self.all(rules).count(), self.stands_alone(rules));
        if old.is_disjoint(&new) {
            let has_own_start = is_whole && self.variables[self.left(rules[0])] == "S";
            let is_related = self.needs(&last.rules, rules) && !has_own_start || self.needs(rules, &last.rules);
            return match () {
                _ if is_related && last.label != Label::Disowned => Fate::Joins(None),
                // Below a grammar with an `S`, these are likelier rules that it forgot to use.
                _ if is_gap && self.variables[self.left(last.rules[0])] == "S" => {
                    Fate::Joins((is_whole && count > 1).then_some(Rivalry::Version))
                }
                _ if is_gap => Fate::Joins((is_whole && count > 1).then_some(Rivalry::Amendment)),
                _ if found.rules[rules[0]].is_in_sentence() && !is_labelled => Fate::Quotes,
                _ => Fate::Starts { amends: false },
            };
        }
        let known: FxHashSet<&str> = self.all(&last.rules).map(|production| &*production.plain).collect();
        let repeats = self.all(rules).filter(|production| known.contains(&*production.plain)).count();
        let has_start = new.contains(&self.left(last.rules[0]));
        let starts = Fate::Starts { amends: !has_start && old.contains(&self.left(rules[0])) };
        let is_explained = !is_labelled
            && self.all(rules).all(|production| production.has_remark)
            && !self.all(&last.rules).any(|production| production.has_remark);
        if is_explained && repeats > 0 && count > 1 && !last.is_given {
            return if repeats == count { Fate::Quotes } else { Fate::StartsAs(Label::Explained) };
        }
        // Below the result of a conversion, some list the rules that it removed.
        let is_removed = repeats == 0 && self.all(rules).all(|production| production.is_given);
        if is_removed && !is_gap && !last.is_given && self.stands_alone(&last.rules) && part.label < Label::Correction {
            return Fate::StartsAs(Label::Beside);
        }
        if repeats == count {
            let is_shorter_grammar = has_start && (is_whole && (count > 1 || is_labelled) || count > 1 && is_labelled);
            return if is_shorter_grammar || part.label == Label::Final { starts } else { Fate::Quotes };
        }
        if last.is_given || last.label == Label::Disowned || part.label >= Label::Final || repeats > 0 && (count > 1) {
            return if is_gap && !has_start { Fate::Joins(None) } else { starts };
        }
        let shared = |production: &&Production| old.contains(&production.left) && new.contains(&production.left);
        let is_base = |production: &Production| production.uses.is_empty();
        let is_unfinished = !self.ends(&last.rules) || self.awaits(&last.rules);
        let finishes = is_unfinished && (!is_whole || self.all(rules).all(is_base));
        let goes_on_from_base = !self.ends(rules) && self.all(&last.rules).filter(shared).all(is_base);
        let is_case = part.label == Label::Case && last.label == Label::Case
            || self.all(rules).chain(self.all(&last.rules)).all(is_base) && part.label <= Label::Case;
        let has_bars =
            last.rules.iter().any(|&rule| new.contains(&self.left(rule)) && found.rules[rule].has_alternatives());
        match () {
            _ if is_gap || finishes || goes_on_from_base || is_case => {
                Fate::Joins(has_start.then_some(Rivalry::Version))
            }
            // One more alternative on its own adds to the grammar, unless that had all of them on one line.
            _ if count == 1 && !is_labelled => {
                let may_replace = has_start && has_bars && is_whole && !found.rules[rules[0]].is_in_sentence();
                Fate::Joins(Some(if may_replace { Rivalry::Amendment } else { Rivalry::Version }))
            }
            _ => starts,
        }
    }

    /// A grammar may be built from the bottom up, with a paragraph for each variable. Those are no versions.
    fn absorb_helpers(&mut self) {
        for at in (0..self.versions.len().saturating_sub(1)).rev() {
            let (own, next) = (&self.versions[at], &self.versions[at + 1]);
            let is_helper =
                self.defined(&own.rules).is_disjoint(&self.defined(&next.rules)) && self.needs(&next.rules, &own.rules);
            if is_helper && own.label != Label::Disowned {
                let next = self.versions.remove(at + 1);
                let own = &mut self.versions[at];
                let restarts =
                    next.restarts.iter().map(|&(place, rivalry)| (place + own.rules.len(), rivalry)).collect();
                *own = Version { rules: [&own.rules[..], &next.rules].concat(), restarts, ..next };
            }
        }
    }

    /// The rules of earlier versions that a version leans on, each from the latest that has the variable.
    pub fn borrowed(&self, version: usize) -> Vec<usize> {
        if version == 0 {
            return Vec::new();
        }
        let own = &self.versions[version];
        let mut latest: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for earlier in self.versions[..version].iter().filter(|earlier| earlier.label != Label::Disowned) {
            self.defined(&earlier.rules).iter().for_each(|variable| drop(latest.remove(variable)));
            earlier.rules.iter().for_each(|&rule| latest.entry(self.left(rule)).or_default().push(rule));
        }
        self.defined(&own.rules).iter().for_each(|variable| drop(latest.remove(variable)));
        let mut awaited: Vec<usize> = self.all(&own.rules).flat_map(|production| production.uses.clone()).collect();
        let base = self.versions[..version].iter().rfind(|earlier| !earlier.amends).filter(|_| own.amends);
        awaited.extend(base.map(|base| self.left(base.rules[0])));
        let mut borrowed = Vec::new();
        while let Some(variable) = awaited.pop() {
            let rules = latest.remove(&variable).unwrap_or_default();
            awaited.extend(self.all(&rules).flat_map(|production| &production.uses));
            borrowed.extend(rules);
        }
        borrowed.sort_unstable();
        borrowed
    }

    /// Whether a version lists some variable again with the very same rules, and so is meant to be whole.
    pub fn restates(&self, version: usize) -> bool {
        let by_variable = |rules: &[usize]| {
            let mut all: FxHashMap<usize, Signature> = FxHashMap::default();
            self.all(rules).for_each(|own| all.entry(own.left).or_default().extend([own.plain.clone()]));
            all
        };
        let Some(before) = version.checked_sub(1).map(|last| by_variable(&self.versions[last].rules)) else {
            return false;
        };
        by_variable(&self.versions[version].rules).iter().any(|(variable, own)| before.get(variable) == Some(own))
    }

    /// Whether a version has none of the variables before it, and is no grammar over the problem's alphabet.
    pub fn is_aside(&self, version: usize) -> bool {
        let own = &self.versions[version].rules;
        let defined = self.defined(own);
        let is_unrelated = |earlier: &Version| earlier.rules.iter().all(|&rule| !defined.contains(&self.left(rule)));
        let has_start = defined.iter().any(|&variable| self.variables[variable] == "S");
        let has_symbols = self.all(own).any(|production| !production.plain.ends_with(' '));
        let may_be_answer = has_start || self.stands_alone(own) && has_symbols;
        !may_be_answer && self.versions[..version].iter().all(is_unrelated)
    }

    /// Whether the rules use no other variables, spell only what the problem has, and derive some word.
    pub fn stands_alone(&self, rules: &[usize]) -> bool {
        !self.awaits(rules) && self.ends(rules) && self.all(rules).all(|production| production.is_spelled)
    }

    fn is_given(&self, rules: &[usize], Context { given, .. }: Context) -> bool {
        self.all(rules).all(|production| production.is_given)
            && given.is(&self.all(rules).map(|production| production.plain.clone()).collect())
    }

    fn left(&self, rule: usize) -> usize {
        self.productions[rule][0].left
    }

    fn all(&self, rules: &[usize]) -> impl Iterator<Item = &Production> {
        rules.iter().flat_map(|&rule| &self.productions[rule])
    }

    fn defined(&self, rules: &[usize]) -> FxHashSet<usize> {
        rules.iter().map(|&rule| self.left(rule)).collect()
    }

    /// Whether `rules` use a variable that they lack and `others` have.
    fn needs(&self, rules: &[usize], others: &[usize]) -> bool {
        let (own, offered) = (self.defined(rules), self.defined(others));
        self.all(rules)
            .flat_map(|production| &production.uses)
            .any(|used| !own.contains(used) && offered.contains(used))
    }

    fn awaits(&self, rules: &[usize]) -> bool {
        let own = self.defined(rules);
        self.all(rules).flat_map(|production| &production.uses).any(|used| !own.contains(used))
    }

    /// Whether each variable of the rules derives a word, if those that they lack do.
    fn ends(&self, rules: &[usize]) -> bool {
        let own = self.defined(rules);
        let rule = |production: &Production| {
            let uses = production.uses.iter().filter(|used| own.contains(used));
            Rule::new(Variable::new(production.left), uses.map(|&used| Symbol::Variable(Variable::new(used))).collect())
        };
        let (variables, rules) = (vec![String::new(); self.variables.len()], self.all(rules).map(rule).collect());
        let productive =
            Grammar { alphabet: Alphabet::default(), variables, start: Variable::new(0), rules }.productive();
        own.iter().all(|&variable| productive[variable])
    }
}
