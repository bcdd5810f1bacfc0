//! Bytes to a grammar or PDA, with spans and notes; and back to text, JFLAP and LaTeX.
#![allow(unused)]

mod bytes;
mod jflap;
mod latex;
mod print;
mod reading;
mod text;
mod xml;

pub use bytes::{PICTURE, decode, extract_text};
pub use jflap::{NotInJflap, to_jflap};
pub use latex::to_latex;
pub use print::{print, print_label, print_rule, print_stack, print_symbols, print_transition};
pub use reading::{Convention, Kind, Note, OtherReading, ReadError, ReadOptions, Reading, Role};
pub use text::markup::html::without_html;
pub use text::word::{read_alphabet, read_word};

use crate::language::*;

/// The most bytes that an answer may have.
pub const MAX_BYTES: usize = 1 << 20;

pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    read_text(&extract_text(bytes)?, options)
}
pub fn read_text(text: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    if jflap::is_jflap(text) { jflap::read(text, options) } else { text::read(text, options) }
}

/// An answer to a task, with what the reader skipped or assumed.
#[derive(Clone, Debug, PartialEq)]
pub struct Noted<T> {
    pub value: T,
    pub notes: Vec<Note>,
}
/// One string of a derivation.
#[derive(Clone, Debug, PartialEq)]
pub struct WrittenForm {
    pub symbols: Vec<Symbol>,
    pub skips_steps: bool,
    pub span: Span,
}
#[derive(Clone, Debug, PartialEq)]
pub struct WrittenConfiguration {
    pub state: StateId,
    pub input: Word,
    pub stack: Vec<StackSymbol>,
    pub skips_steps: bool,
    pub span: Span,
}
#[derive(Clone, Debug, PartialEq)]
pub struct WrittenWord {
    pub word: Word,
    pub span: Span,
}
#[derive(Clone, Debug, Default, PartialEq)]
pub struct WordLists {
    pub inside: Vec<WrittenWord>,
    pub outside: Vec<WrittenWord>,
}
#[derive(Clone, Debug, PartialEq)]
pub struct Split {
    pub parts: [WrittenWord; 5],
    pub names: [char; 5],
}
pub fn read_derivations(text: &str, grammar: &Grammar) -> Result<Noted<Vec<Vec<WrittenForm>>>, ReadError> {
    Err(ReadError::new("not built yet"))
}
pub fn read_run(text: &str, pda: &Pda) -> Result<Noted<Vec<WrittenConfiguration>>, ReadError> {
    Err(ReadError::new("not built yet"))
}
pub fn read_word_lists(text: &str, alphabet: &mut Alphabet) -> Result<Noted<WordLists>, ReadError> {
    Err(ReadError::new("not built yet"))
}
pub fn read_split(text: &str, alphabet: &mut Alphabet) -> Result<Noted<Split>, ReadError> {
    Err(ReadError::new("not built yet"))
}
