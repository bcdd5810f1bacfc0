//! Proofs that two languages are the same.

use super::comparison::Differences;
use super::{Effort, NormalForm};
use crate::language::Grammar;

#[derive(Debug)]
pub struct Proof;

impl Proof {
    /// The name of the method, as the JSON field `proof` has it.
    pub fn method(&self) -> &'static str {
        "same-grammar"
    }

    pub fn phrase(&self) -> &'static str {
        "by comparing the rules"
    }

    pub fn explain(&self) -> String {
        "The grammars are the same.\n".into()
    }
}

pub enum Finding {
    Proved(Proof),
    Refuted(Differences),
    Unknown,
}

pub fn equivalence(reference: &NormalForm, _solutions: &[NormalForm], answer: &NormalForm, _effort: Effort) -> Finding {
    if reference == answer { Finding::Proved(Proof) } else { Finding::Unknown }
}

pub fn includes(inner: &NormalForm, outer: &NormalForm) -> bool {
    inner == outer
}

pub fn describe(_grammar: &Grammar) -> Option<String> {
    None
}
