//! Reads the answers that are no grammar or PDA: derivations, runs, lists of words, and splits of a word.
//!
//! The problem gives the symbols, so whatever they do not spell is a label or a remark.

mod derivation;
mod run;
mod sheet;
mod spelling;
mod split;
mod steps;
#[cfg(test)]
mod tests;
mod word_lists;

pub use derivation::{WrittenForm, read_derivations};
pub use run::{WrittenConfiguration, read_run};
pub use split::{Split, read_split};
pub use word_lists::{WordLists, read_word_lists};

use super::Note;
use crate::language::{Span, Word};

/// An answer to a task, with what the reader skipped or assumed.
#[derive(Clone, Debug, PartialEq)]
pub struct Noted<T> {
    pub value: T,
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct WrittenWord {
    pub word: Word,
    pub span: Span,
}
