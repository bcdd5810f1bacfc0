//! What grading found for an answer, a student and a class.

use std::sync::Arc;

use serde::Serialize;

use super::Explanation;
use crate::language::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Correct,
    Wrong,
    Unreadable,
    Missing,
    Undecided,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Correct => "correct",
            Status::Wrong => "wrong",
            Status::Unreadable => "unreadable",
            Status::Missing => "missing",
            Status::Undecided => "undecided",
        }
    }
}

/// One student's result for one problem.
#[derive(Clone, Debug, Serialize)]
pub struct Outcome {
    /// The problem's id.
    pub id: String,
    pub status: Status,
    /// The instructor's points, if there are any. An undecided answer has no other score.
    pub score: Option<f64>,
    pub max_score: f64,
    pub needs_review: bool,
    /// Why a person should look, if one should.
    pub review_reasons: Vec<String>,
    /// The file that held the answer.
    pub file: Option<String>,
    #[serde(skip)]
    pub source: Option<Source>,
    pub explanations: Vec<Explanation>,
    #[serde(rename = "override")]
    pub overridden: Option<Overridden>,
}

/// An answer's text, and what was read from it.
#[derive(Clone, Debug)]
pub struct Source {
    pub text: String,
    /// Whether `text` is our printed form of a JFLAP file, so that its lines are not the file's.
    pub is_jflap: bool,
    pub language: Option<Arc<Language>>,
}

/// What the instructor set by hand.
#[derive(Clone, Debug, Serialize)]
pub struct Overridden {
    pub points: Option<f64>,
    pub comment: Option<String>,
    /// The score before the override.
    pub automatic_score: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub struct StudentOutcome {
    pub id: String,
    /// The sum of the scores that there are.
    pub score: f64,
    pub max_score: f64,
    pub needs_review: bool,
    pub problems: Vec<Outcome>,
    /// Files that answer no problem.
    pub unmatched: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct ClassOutcome {
    /// In the order of the submissions.
    pub students: Vec<StudentOutcome>,
}
