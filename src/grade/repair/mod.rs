//! A single edit that makes a wrong answer right. It is for the instructor only.
//!
//! Edits are tried likeliest first, until a fixed amount of work is used up. If there are extra words, only a rule
//! or transition that all of them use can be the one to change, and adding one cannot help.

mod grammar;
mod pda;

use serde::Serialize;

use super::evidence::{Evidence, Trial, shared_parts};
use super::judge::Judge;
use super::{Sentence, requirement};
use crate::budgets;
use crate::language::Language;

/// Past this size the work allows too few edits to be worth listing them.
const MAX_SIZE: usize = 400;

#[derive(Clone, Debug, Serialize)]
pub struct Repair {
    pub edit: Sentence,
    /// The whole answer after the edit.
    pub result: String,
    /// Whether the result is proved right, and not only tested.
    pub proved: bool,
}

/// Which edits could help.
struct Scope {
    /// The places of the rules or transitions that may be changed.
    parts: Vec<usize>,
    may_delete: bool,
    may_add: bool,
    /// The size of the problem's alphabet.
    terminals: usize,
}

pub fn find(judge: &Judge, language: &Language, evidence: &Evidence) -> Option<Repair> {
    if language.size() > MAX_SIZE {
        return None;
    }
    let traces: Vec<_> = evidence.extra.iter().map(|word| evidence.trace(word)).collect();
    let count = match language {
        Language::Grammar(grammar) => grammar.rules.len(),
        Language::Pda(pda) => pda.transitions.len(),
    };
    let scope = Scope {
        parts: shared_parts(&traces).unwrap_or_else(|| (0..count).collect()),
        may_delete: evidence.missing.is_empty(),
        may_add: evidence.extra.is_empty(),
        terminals: judge.problem.alphabet.len(),
    };
    let mut trial = Trial::new(judge, evidence, budgets::REPAIRS);
    let mut attempt = |edited: Language, describe: &dyn Fn() -> Sentence| {
        let proved = trial.passes(&edited).filter(|_| requirement::check(judge.problem, &edited, &[]).passed);
        let repair = proved.map(|proved| Repair { edit: describe(), result: crate::notation::print(&edited), proved });
        // `Some` ends the search.
        (repair.is_some() || trial.is_over()).then_some(repair)
    };
    match language {
        Language::Grammar(answer) => grammar::edits(answer, &scope)
            .find_map(|edit| attempt(Language::Grammar(edit.apply(answer)), &|| edit.describe(answer))),
        Language::Pda(answer) => pda::edits(answer, &scope)
            .find_map(|edit| attempt(Language::Pda(edit.apply(answer)), &|| edit.describe(answer))),
    }
    .flatten()
}

/// The strings that differ from `string` by one deletion, swap of neighbours, replacement or insertion.
fn near<T: Copy + PartialEq>(string: &[T], symbols: &[T]) -> Vec<Vec<T>> {
    let spliced = |at: usize, removed: usize, put: &[T]| [&string[..at], put, &string[at + removed..]].concat();
    let length = string.len();
    let mut strings: Vec<_> = (0..length).map(|at| spliced(at, 1, &[])).collect();
    strings.extend((1..length).map(|at| spliced(at - 1, 2, &[string[at], string[at - 1]])));
    for &symbol in symbols {
        strings.extend((0..length).map(|at| spliced(at, 1, &[symbol])));
        // Inserting a symbol after its like is the same as inserting it before.
        strings
            .extend((0..=length).filter(|&at| at == 0 || string[at - 1] != symbol).map(|at| spliced(at, 0, &[symbol])));
    }
    strings.retain(|other| other != string);
    strings
}

/// Every string of this length, in order.
fn strings<T: Copy>(symbols: Vec<T>, length: u32) -> impl Iterator<Item = Vec<T>> {
    let base = symbols.len();
    (0..base.saturating_pow(length))
        .map(move |number| (0..length).rev().map(|place| symbols[number / base.pow(place) % base]).collect())
}
