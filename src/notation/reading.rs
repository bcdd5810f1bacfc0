//! What goes into the reader and what comes out of it.

use std::fmt;

use crate::language::{AcceptBy, Alphabet, Language};

/// Who wrote the text. A slip that an answer may get away with is an error in a reference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Role {
    Reference,
    #[default]
    Answer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Grammar,
    Pda,
}

/// What a course lets its students leave unsaid about a PDA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Convention {
    /// The stack starts empty.
    #[default]
    Sipser,
    /// The stack starts with `Z0`, or `Z`.
    Hopcroft,
    /// The stack starts with `⊥`.
    Kozen,
    /// The stack starts with `Z`.
    Jflap,
    /// The stack starts with `$`, has its top on the right, and must be emptied with the head just past the input.
    MaheshwariSmid,
}

impl Convention {
    /// Each convention under its name in a spec.
    pub const NAMED: [(&'static str, Convention); 5] = [
        ("sipser", Convention::Sipser),
        ("hopcroft", Convention::Hopcroft),
        ("kozen", Convention::Kozen),
        ("jflap", Convention::Jflap),
        ("maheshwari-smid", Convention::MaheshwariSmid),
    ];
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ReadOptions {
    pub alphabet: Option<Alphabet>,
    pub role: Role,
    /// Only a hint: it settles a text that holds both kinds, and picks the example in an error.
    pub expected: Option<Kind>,
    pub convention: Convention,
    /// Overrides whatever the text says.
    pub accept_by: Option<AcceptBy>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub language: Language,
    /// What the spans and the notes' lines point into. For a JFLAP file it is the printed form.
    pub text: String,
    pub is_jflap: bool,
    pub notes: Vec<Note>,
    /// Less likely meanings of the same text. If only one of these is right, it counts.
    pub other_readings: Vec<OtherReading>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct OtherReading {
    pub language: Language,
    /// How this reading differs from the first.
    pub note: Note,
}

/// Something that the reader skipped or assumed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Note {
    pub line: Option<usize>,
    pub message: String,
    /// Whether the text may well mean something else, so that a person should look.
    #[serde(skip)]
    pub needs_review: bool,
}

impl Note {
    pub fn new(message: impl Into<String>) -> Self {
        Note { line: None, message: message.into(), needs_review: false }
    }

    pub fn at(line: usize, message: impl Into<String>) -> Self {
        Note { line: Some(line), ..Self::new(message) }
    }
}

/// Why a text could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
pub struct ReadError {
    pub line: Option<usize>,
    /// The cause and the remedy.
    pub message: String,
    /// Whether a person could read what the program cannot: a PDF, a photo.
    pub needs_review: bool,
}

impl ReadError {
    pub fn new(message: impl Into<String>) -> Self {
        ReadError { line: None, message: message.into(), needs_review: false }
    }

    pub fn at(line: usize, message: impl Into<String>) -> Self {
        ReadError { line: Some(line), ..Self::new(message) }
    }

    pub fn for_review(message: impl Into<String>) -> Self {
        ReadError { needs_review: true, ..Self::new(message) }
    }
}

fn write_located(formatter: &mut fmt::Formatter<'_>, line: Option<usize>, message: &str) -> fmt::Result {
    match line {
        Some(line) => write!(formatter, "line {line}: {message}"),
        None => formatter.write_str(message),
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_located(formatter, self.line, &self.message)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_located(formatter, self.line, &self.message)
    }
}

impl std::error::Error for ReadError {}
