//! Proofs that two languages are the same.
//!
//! ε is compared apart. Each of the two inclusions of the other words may be proved by another method.

mod bounded;
mod counting;
mod folding;
mod inclusion;
mod induction;
mod proof;
mod regular;
mod restate;
#[cfg(test)]
mod tests;

pub use bounded::describe;
pub use proof::Proof;

use super::comparison::Differences;
use super::{Effort, NormalForm};
use crate::language::Word;
use inclusion::{Containment, Side};

/// No prover writes out a longer counterexample.
const MAX_WORD: usize = 4_000;
/// The provers copy a grammar many times, and would use up their steps on a larger one anyway.
const MAX_SYMBOLS: usize = 50_000;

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
) -> Conclusion {
    let over_answer = |form: &NormalForm| form.over(answer.alphabet());
    let reference = over_answer(reference);
    let solutions: Vec<NormalForm> = solutions.iter().map(over_answer).collect();
    if reference == *answer {
        return Conclusion::Proved(Proof::same_grammar(reference));
    }
    if let Some(place) = solutions.iter().position(|solution| solution == answer) {
        return Conclusion::Proved(Proof::through_solution(place, Proof::same_grammar(answer.clone())));
    }
    if is_too_large(&reference) || is_too_large(answer) {
        return Conclusion::Unknown;
    }
    let answer = Side::new(answer.grammar(), effort);
    let direct = both_inclusions(&Side::new(reference.grammar(), effort), &answer, effort);
    if !matches!(direct, Conclusion::Unknown) {
        return direct;
    }
    let through = |(place, solution): (usize, NormalForm)| match both_inclusions(
        &Side::new(solution.grammar(), effort),
        &answer,
        effort,
    ) {
        Conclusion::Proved(proof) => Some(Conclusion::Proved(Proof::through_solution(place, proof))),
        _ => None,
    };
    solutions.into_iter().enumerate().find_map(through).unwrap_or(Conclusion::Unknown)
}

/// Whether a brief search proves that `outer` has every word of `inner`.
pub fn includes(inner: &NormalForm, outer: &NormalForm) -> bool {
    if is_too_large(inner) || is_too_large(outer) {
        return false;
    }
    let inner = inner.over(outer.alphabet());
    let [outer, inner] = [outer.over(inner.alphabet()), inner].map(|form| Side::new(form.grammar(), Effort::Quick));
    inner.core.has_epsilon <= outer.core.has_epsilon && inclusion::brief(&inner, &outer)
}

fn is_too_large(form: &NormalForm) -> bool {
    form.grammar().rules.iter().map(|rule| rule.right.len()).sum::<usize>() > MAX_SYMBOLS
}

fn both_inclusions(reference: &Side, answer: &Side, effort: Effort) -> Conclusion {
    let mut differences = Differences::default();
    if reference.core.has_epsilon != answer.core.has_epsilon {
        differences.side(reference.core.has_epsilon).push(Word::new());
        return Conclusion::Refuted(differences);
    }
    match rayon::join(|| inclusion::full(reference, answer, effort), || inclusion::full(answer, reference, effort)) {
        (Containment::Holds(complete), Containment::Holds(sound)) => Conclusion::Proved(Proof::inclusions(
            [reference.grammar.clone(), answer.grammar.clone()],
            [complete, sound],
        )),
        (Containment::Holds(_) | Containment::Unknown, Containment::Holds(_) | Containment::Unknown) => {
            Conclusion::Unknown
        }
        (missing, extra) => {
            for (in_reference, outcome) in [(true, missing), (false, extra)] {
                if let Containment::Fails(Witness::Word(word)) = outcome {
                    differences.side(in_reference).push(word);
                }
            }
            Conclusion::Refuted(differences)
        }
    }
}
