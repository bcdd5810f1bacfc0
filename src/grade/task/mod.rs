//! Answers to the tasks that do not ask for a language.

use super::Sentence;
use super::requirement::Checked;
use crate::assignment::{Problem, Question};
use crate::notation::{Noted, ReadError};

pub fn check(_problem: &Problem, _question: &Question, _text: &str) -> Result<Noted<Checked>, ReadError> {
    Err(ReadError::new("tasks are not built yet"))
}

/// What the problem asks for, besides its prompt.
pub fn statement(_problem: &Problem) -> Vec<Sentence> {
    Vec::new()
}
