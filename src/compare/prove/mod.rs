//! Proofs that two languages are the same.
//!
//! ε is compared apart. Each of the two inclusions of the other words may be proved by another method, or both
//! together one variable at a time.

mod bounded;
mod counting;
mod explain;
mod folding;
mod inclusion;
mod induction;
mod pairing;
mod proof;
mod regular;
mod restate;
#[cfg(test)]
mod tests;
mod trees;

pub use bounded::describe;
pub use proof::Proof;

use super::comparison::{Differences, SIDES};
use super::{Effort, NormalForm, Trace};
use crate::budgets;
use crate::language::Word;
use crate::language::budget::Budget;
use crate::limits::MAX_PROVED_SYMBOLS;
use inclusion::{COMPOUND_METHODS, Containment, Method, Side};

/// From this many rules of the reference on, pairing is the likeliest method, and comes first.
const MANY_RULES: usize = 20;
pub const INCLUSIONS: [&str; 2] = ["reference ⊆ answer", "answer ⊆ reference"];

pub enum Conclusion {
    Proved(Proof),
    /// The languages differ. The lists are empty if the words that show it are too long.
    Refuted(Differences),
    Unknown,
}

/// A word that shows an inclusion to be false.
pub enum Witness {
    Word(Word),
    TooLong,
}

/// `solutions` must have been proved equal to the reference.
pub fn equivalence(
    reference: &NormalForm,
    solutions: &[NormalForm],
    answer: &NormalForm,
    effort: Effort,
    trace: &mut Trace,
) -> Conclusion {
    let over_answer = |form: &NormalForm| form.over(answer.alphabet());
    let reference = over_answer(reference);
    let solutions: Vec<NormalForm> = solutions.iter().map(over_answer).collect();
    let same = [&reference].into_iter().chain(&solutions).position(|own| own == answer);
    trace.add("same grammar", None, &Budget::new(0), if same.is_some() { "proved" } else { "no" }.to_owned());
    match same {
        Some(0) => return Conclusion::Proved(Proof::same_grammar(reference)),
        Some(place) => {
            return Conclusion::Proved(Proof::through_solution(place - 1, Proof::same_grammar(answer.clone())));
        }
        None if is_too_large(&reference) || is_too_large(answer) => return Conclusion::Unknown,
        None => {}
    }
    let answer = Side::new(answer.grammar(), effort);
    let mut compare = |form: &NormalForm| compare_sides([&Side::new(form.grammar(), effort), &answer], effort, trace);
    let direct = compare(&reference);
    if !matches!(direct, Conclusion::Unknown) {
        return direct;
    }
    let through = |(place, solution): (usize, &NormalForm)| match compare(solution) {
        Conclusion::Proved(proof) => Some(Conclusion::Proved(Proof::through_solution(place, proof))),
        _ => None,
    };
    solutions.iter().enumerate().find_map(through).unwrap_or(Conclusion::Unknown)
}

/// Whether a brief search proves that `outer` has every word of `inner`.
pub fn includes(inner: &NormalForm, outer: &NormalForm, budget: &mut Budget) -> bool {
    if is_too_large(inner) || is_too_large(outer) {
        return false;
    }
    let inner = inner.over(outer.alphabet());
    let [outer, inner] = [outer.over(inner.alphabet()), inner].map(|form| Side::new(form.grammar(), Effort::Quick));
    inner.core.has_epsilon <= outer.core.has_epsilon && inclusion::brief(&inner, &outer, budget)
}

fn is_too_large(form: &NormalForm) -> bool {
    form.grammar().rules.iter().map(|rule| rule.right.len()).sum::<usize>() > MAX_PROVED_SYMBOLS
}

fn compare_sides(sides: [&Side; 2], effort: Effort, trace: &mut Trace) -> Conclusion {
    if sides[0].core.has_epsilon != sides[1].core.has_epsilon {
        let mut differences = Differences::default();
        differences.side(sides[0].core.has_epsilon).push(Word::new());
        return Conclusion::Refuted(differences);
    }
    let mut inclusions = Inclusions { sides, effort, found: [None, None] };
    let is_large = sides[0].grammar.rules.len() >= MANY_RULES;
    (is_large.then(|| by_pairing(sides, effort, trace)).flatten())
        .or_else(|| inclusions.try_methods(&inclusion::first_methods(), trace))
        .or_else(|| (!is_large).then(|| by_pairing(sides, effort, trace)).flatten())
        .or_else(|| inclusions.try_methods(&COMPOUND_METHODS, trace))
        .unwrap_or(Conclusion::Unknown)
}

fn by_pairing(sides: [&Side; 2], effort: Effort, trace: &mut Trace) -> Option<Conclusion> {
    let budget = &mut Budget::new(effort.scale(budgets::PAIRING));
    let found = pairing::compare(sides, effort, budget).ok().filter(|found| !matches!(found, Conclusion::Unknown));
    let is_proved = found.as_ref().map(|found| matches!(found, Conclusion::Proved(_)));
    trace.add("pairing", None, budget, result(is_proved, budget));
    found
}

fn result(is_proved: Option<bool>, budget: &Budget) -> String {
    let otherwise = if budget.left() == 0 { "ran out of steps" } else { "does not apply" };
    is_proved.map_or(otherwise, |is_proved| if is_proved { "proved" } else { "refuted" }).to_owned()
}

/// What is known of the two inclusions so far.
struct Inclusions<'a> {
    sides: [&'a Side; 2],
    effort: Effort,
    found: [Option<Containment>; 2],
}

impl Inclusions<'_> {
    fn try_methods(&mut self, methods: &[Method], trace: &mut Trace) -> Option<Conclusion> {
        let (sides, effort) = (self.sides, self.effort);
        let settle = |inner: usize, found: &mut Option<Containment>| {
            let mut trace = Trace::default();
            for method in methods {
                if found.is_none() {
                    let budget = &mut Budget::new(effort.scale(method.steps));
                    *found = (method.run)(sides[inner], sides[1 - inner], budget);
                    let holds = found.as_ref().map(|found| matches!(found, Containment::Holds(_)));
                    trace.add(method.name, Some(INCLUSIONS[inner]), budget, result(holds, budget));
                }
            }
            trace
        };
        let were_approximated = sides.map(|side| side.approximation_budget().is_some());
        let [complete, sound] = &mut self.found;
        let traces = rayon::join(|| settle(0, complete), || settle(1, sound));
        for side in (0..2).filter(|&side| !were_approximated[side]) {
            let add = |budget| trace.add("regular bound", Some(SIDES[side]), budget, sides[side].describe_bound());
            sides[side].approximation_budget().map(add);
        }
        trace.append(traces.0);
        trace.append(traces.1);
        self.conclude()
    }

    fn conclude(&mut self) -> Option<Conclusion> {
        if self.found.iter().any(|found| matches!(found, Some(Containment::Fails(_)))) {
            let mut differences = Differences::default();
            for (in_reference, found) in [true, false].into_iter().zip(std::mem::take(&mut self.found)) {
                if let Some(Containment::Fails(Witness::Word(word))) = found {
                    differences.side(in_reference).push(word);
                }
            }
            return Some(Conclusion::Refuted(differences));
        }
        match std::mem::take(&mut self.found) {
            [Some(Containment::Holds(complete)), Some(Containment::Holds(sound))] => Some(Conclusion::Proved(
                Proof::inclusions(self.sides.map(|side| side.grammar.clone()), [complete, sound]),
            )),
            open => {
                self.found = open;
                None
            }
        }
    }
}
