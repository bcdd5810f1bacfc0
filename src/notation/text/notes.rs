//! Collects what the reader skipped or assumed, and makes its errors.

use rustc_hash::FxHashSet;

use super::page::{Page, near};
use crate::notation::{Note, ReadError};

/// More than anybody reads. The rest are counted.
const MOST_NOTES: usize = 100;
const LONGEST_EXCERPT: usize = 60;

#[derive(Clone)]
pub struct Notes<'a> {
    pub page: &'a Page,
    notes: Vec<Note>,
    said: FxHashSet<String>,
    left_out: usize,
    has_doubt: bool,
}

impl<'a> Notes<'a> {
    pub fn new(page: &'a Page) -> Self {
        Notes { page, notes: Vec::new(), said: FxHashSet::default(), left_out: 0, has_doubt: false }
    }

    /// Notes an assumption about `part` of the page, at the first line that needs it.
    pub fn at(&mut self, part: &str, message: impl Into<String>) {
        let message = message.into();
        if self.said.insert(message.clone()) {
            self.push(Note::at(self.page.line(part), message));
        }
    }

    pub fn general(&mut self, message: impl Into<String>) {
        self.push(Note::new(message));
    }

    /// Like [`Notes::at`], for an assumption that a person should check.
    pub fn doubt(&mut self, part: &str, message: impl Into<String>) {
        let message = message.into();
        if self.said.insert(message.clone()) {
            self.push(Note { needs_review: true, ..Note::at(self.page.line(part), message) });
        }
    }

    pub fn general_doubt(&mut self, message: impl Into<String>) {
        self.push(Note { needs_review: true, ..Note::new(message) });
    }

    pub fn skipped(&mut self, part: &str, why: &str) {
        self.left_out(part, why, false);
    }

    /// Notes skipped text, and whether it could have changed the meaning.
    pub fn left_out(&mut self, part: &str, why: &str, needs_review: bool) {
        let message = format!("skipped `{}`: {why}.", excerpt(part));
        self.push(Note { needs_review, ..Note::at(self.page.line(part), message) });
    }

    fn push(&mut self, note: Note) {
        let is_first_doubt = note.needs_review && !std::mem::replace(&mut self.has_doubt, true);
        if self.notes.len() < MOST_NOTES || is_first_doubt { self.notes.push(note) } else { self.left_out += 1 }
    }

    pub fn error(&self, part: &str, message: impl Into<String>) -> ReadError {
        ReadError::at(self.page.line(part), message)
    }

    pub fn finish(mut self) -> Vec<Note> {
        self.notes.sort_by_key(|note| note.line.unwrap_or(usize::MAX));
        if self.left_out > 0 {
            self.notes.push(Note::new(format!("{} more notes are left out.", self.left_out)));
        }
        self.notes
    }
}

/// The start of a text, to be quoted in a message.
pub fn excerpt(text: &str) -> String {
    let text = text.trim();
    let head = near(text, LONGEST_EXCERPT);
    head.replace(char::is_control, " ") + if head.len() < text.len() { "…" } else { "" }
}
