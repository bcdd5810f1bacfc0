//! A proof by induction, as data.

use crate::language::{Grammar, RuleId, Symbol, Variable};

#[derive(Clone, Debug)]
pub struct Certificate {
    /// Both grammars side by side. The inner one has the start and the first variables.
    pub grammar: Grammar,
    pub outer_start: Variable,
    /// The first says that the outer start has the inner start's non-empty words.
    pub claims: Vec<Claim>,
}

/// A symbol on the left of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub symbol: Symbol,
    /// It stands for the symbol's non-empty words only.
    pub solid: bool,
}

/// Every word of `left` is a word of `right`.
#[derive(Clone, Debug)]
pub struct Claim {
    pub left: Vec<Item>,
    pub right: Vec<Symbol>,
    pub step: Step,
    /// Places in the list of claims.
    pub premises: Vec<usize>,
}

/// Why a claim follows from its premises. A premise may always say more than is needed of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The sides are the same.
    Same,
    /// The left side is one word, which the right side derives.
    Word,
    /// The left variable at a place is empty or it is not.
    Cases { at: usize },
    /// The left variable at a place is replaced by each of its rules.
    Expand { at: usize },
    /// The right variable at a place is replaced by one rule, or without a rule by ε.
    Derive { at: usize, rule: Option<RuleId> },
    /// Both sides are cut in two, and each half is a premise.
    Split { left: usize, right: usize },
    /// The first premise puts a part of the left side inside its own right side, which then
    /// replaces that part in the second.
    Generalise { begin: usize, end: usize },
}
