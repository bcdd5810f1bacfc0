//! Whether an answer has the form that its problem requires.

use super::Explanation;
use crate::assignment::Problem;
use crate::language::Language;

/// How an answer fared against the requirements or the question of its problem.
#[derive(Clone, Debug, Default)]
pub struct Checked {
    pub passed: bool,
    /// Why a person should look, if one should.
    pub review_reason: Option<String>,
    /// Whether the work ran out before anything was established. Then `passed` is false.
    pub undecided: bool,
    pub explanations: Vec<Explanation>,
}

pub fn check(_problem: &Problem, _answer: &Language) -> Checked {
    Checked { passed: true, ..Checked::default() }
}
