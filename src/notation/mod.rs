//! Bytes to a grammar or PDA, with spans and notes; and back to text, JFLAP and LaTeX.

mod bytes;
mod jflap;
mod latex;
mod print;
mod reading;
mod tasks;
mod text;
mod xml;

pub use bytes::{PICTURE, decode, extract_text};
pub use jflap::{is_jflap, to_jflap};
pub use latex::to_latex;
pub use print::{print, print_label, print_rule, print_stack, print_symbols, print_transition};
pub use reading::{Convention, Kind, Note, OtherReading, ReadError, ReadOptions, Reading, Role};
pub use tasks::{
    Noted, Split, WordLists, WrittenConfiguration, WrittenForm, WrittenWord, read_derivations, read_run, read_split,
    read_word_lists,
};
pub use text::markup::html::without_html;
pub use text::word::{read_alphabet, read_word};

/// The most bytes that an answer may have.
pub const MAX_BYTES: usize = 1 << 20;

/// Reads a file in any format and encoding that the program knows.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    read_text(&extract_text(bytes)?, options)
}

/// Reads typed text, an HTML text entry or the XML of a JFLAP file.
pub fn read_text(text: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    if jflap::is_jflap(text) { jflap::read(text, options) } else { text::read(text, options) }
}
