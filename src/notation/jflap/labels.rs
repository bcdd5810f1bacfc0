//! Splits the text in JFLAP's cells and labels into symbols, and notes where JFLAP surprises its users.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::language::Alphabet;
use crate::notation::Note;

/// A longer name is not looked for, so that splitting stays linear.
const MAX_NAME_BYTES: usize = 64;

/// The symbols of several characters that a label may hold.
pub struct Names {
    names: FxHashSet<String>,
    longest: usize,
}

impl Names {
    pub fn new(names: impl IntoIterator<Item = String>) -> Self {
        let is_long = |name: &String| name.chars().nth(1).is_some() && name.len() <= MAX_NAME_BYTES;
        let names: FxHashSet<String> = names.into_iter().filter(is_long).collect();
        Names { longest: names.iter().map(String::len).max().unwrap_or(0), names }
    }

    /// Takes the longest name at each place, or else one character. Between long names, spaces only separate.
    fn split<'t>(&self, mut text: &'t str) -> Vec<&'t str> {
        let mut symbols = Vec::new();
        while let Some(first) = text.chars().next() {
            let is_name = |&length: &usize| text.get(..length).is_some_and(|name| self.names.contains(name));
            let (symbol, rest) = text.split_at((2..=self.longest).rev().find(is_name).unwrap_or(first.len_utf8()));
            symbols.extend((symbol != " " || self.names.is_empty()).then_some(symbol));
            text = rest;
        }
        symbols
    }
}

pub struct Labels<'a> {
    given: Option<&'a Alphabet>,
    notes: BTreeSet<String>,
}

impl<'a> Labels<'a> {
    pub fn new(given: Option<&'a Alphabet>) -> Self {
        Labels { given, notes: BTreeSet::new() }
    }

    pub fn is_given(&self, name: &str) -> bool {
        self.given.is_some_and(|alphabet| alphabet.get(name).is_some())
    }

    /// The problem's terminals and those that the file declares.
    pub fn names_with(&self, declared: Vec<String>) -> Names {
        Names::new(self.given.into_iter().flat_map(Alphabet::names).cloned().chain(declared))
    }

    pub fn split<'t>(&mut self, text: &'t str, names: &Names) -> Vec<&'t str> {
        if matches!(text, "λ" | "ε" | "ϵ") && !self.is_given(text) {
            self.note(format!(
                "A typed {text} was read as the empty string. In JFLAP, leave the field empty for that."
            ));
            return Vec::new();
        }
        let symbols = names.split(text);
        for (symbol, what, remedy) in [
            (" ", "a space", "Take the spaces out."),
            ("|", "|", "Give each alternative a row or a transition of its own."),
            (",", "a comma", "Give each symbol a transition of its own."),
        ] {
            if symbols.contains(&symbol) && !self.is_given(symbol) {
                self.note(format!("JFLAP takes {what} as a symbol like any other, and so it was read. {remedy}"));
            }
        }
        symbols
    }

    /// The problem's alphabet, followed by the other terminals in the order of their names.
    pub fn alphabet<'t>(&self, used: impl Iterator<Item = &'t str>) -> Alphabet {
        let mut alphabet = self.given.cloned().unwrap_or_default();
        alphabet.absorb(&Alphabet::new(used.collect::<BTreeSet<_>>()));
        alphabet
    }

    pub fn note(&mut self, message: impl Into<String>) {
        self.notes.insert(message.into());
    }

    pub fn into_notes(self) -> Vec<Note> {
        self.notes.into_iter().map(Note::new).collect()
    }
}
