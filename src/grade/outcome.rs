//! What grading found for an answer, a student and a class.

use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use serde::{Serialize, Serializer};

use super::requirement::Checked;
use super::wording::rounded;
use super::{Explanation, Group};
use crate::assignment::{Problem, Task};
use crate::compare::{Comparison, NormalForm};
use crate::document::{Pages, Passage, Region};
use crate::language::{Language, TransitionId};
use crate::notation::{Doubt, Note};
use crate::submission::{Answer, Student, Submission};

/// Enough for the declarations of a PDA, and the sentence that leads into an answer.
const CONTEXT_LINES: usize = 10;

/// How an answer fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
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
    pub title: Option<String>,
    pub status: Status,
    /// The instructor's points, if there are any. An undecided answer has no other score.
    #[serde(serialize_with = "optional_number")]
    pub score: Option<f64>,
    #[serde(serialize_with = "number")]
    pub max_score: f64,
    /// Whether `max_score` is left out of the student's maximum.
    #[serde(rename = "bonus", skip_serializing_if = "std::ops::Not::not")]
    pub is_bonus: bool,
    /// Whether only a person can give the points.
    #[serde(rename = "manual", skip_serializing_if = "std::ops::Not::not")]
    pub is_manual: bool,
    pub needs_review: bool,
    /// Whether a decision of the instructor's no longer fits the answer.
    #[serde(skip)]
    pub is_reopened: bool,
    /// Why a person should look, or should have before the instructor gave points.
    pub review_reasons: Vec<String>,
    #[serde(rename = "override")]
    pub overridden: Option<Overridden>,
    /// The file that held the answer.
    pub file: Option<String>,
    /// Where the answer stands, if that file is a PDF.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub regions: Vec<Region>,
    /// What was skipped or assumed in finding and reading the answer.
    pub notes: Vec<Note>,
    pub comparison: Option<Arc<Comparison>>,
    pub explanations: Vec<Explanation>,
    #[serde(skip)]
    pub source: Option<Source>,
    /// The transitions to set off in the state diagram.
    #[serde(skip)]
    pub marked: Vec<TransitionId>,
    #[serde(skip)]
    pub(super) form: Option<NormalForm>,
}

impl Outcome {
    /// Undecided, until it is settled.
    pub(super) fn new(problem: &Problem) -> Outcome {
        Outcome {
            id: problem.id.clone(),
            title: problem.title.clone(),
            status: Status::Undecided,
            score: None,
            max_score: problem.points,
            is_bonus: problem.is_bonus,
            is_manual: matches!(problem.task, Task::Manual),
            needs_review: false,
            is_reopened: false,
            review_reasons: Vec::new(),
            overridden: None,
            file: None,
            regions: Vec::new(),
            notes: Vec::new(),
            comparison: None,
            explanations: Vec::new(),
            source: None,
            marked: Vec::new(),
            form: None,
        }
    }

    pub(super) fn missing(problem: &Problem) -> Outcome {
        let mut outcome = Outcome::new(problem);
        outcome.settle(Status::Missing, 0.0);
        outcome.explanations.push(Explanation::new("missing", "No answer to this problem was found."));
        outcome
    }

    /// Whether a student who checks their work has nothing to mend: the answer is right, waits for a person,
    /// or was left out of a bonus problem.
    pub fn passes_check(&self) -> bool {
        match self.status {
            Status::Correct => true,
            Status::Undecided => self.is_manual,
            Status::Missing => self.is_bonus,
            Status::Unreadable => self.is_bonus && !self.needs_review,
            Status::Wrong => false,
        }
    }

    pub(super) fn of_answer(problem: &Problem, answer: &Answer) -> Outcome {
        let mut outcome =
            Outcome { file: Some(answer.file.clone()), notes: answer.notes.clone(), ..Outcome::new(problem) };
        if answer.needs_review {
            outcome.ask_review(format!("{} was graded, but it is not certain that it is the answer.", answer.file));
        }
        outcome
    }

    /// Keeps the text of the answer, and where the part of it on `lines` stands, with some of what is around that.
    pub(super) fn keep(&mut self, passage: &Passage, lines: Option<RangeInclusive<usize>>) -> &mut Source {
        let (first, last) = (passage.line_of(0), passage.source.lines().count());
        let near = |own: RangeInclusive<usize>| {
            own.start().saturating_sub(CONTEXT_LINES).max(first)..=last.min(own.end() + CONTEXT_LINES)
        };
        self.regions =
            passage.pages.iter().flat_map(|pages| pages.regions(lines.clone().map_or(first..=last, near))).collect();
        self.source.insert(Source {
            text: passage.source.clone(),
            is_jflap: false,
            is_entered: false,
            lines,
            language: None,
            pages: passage.pages.clone(),
            printed: OnceLock::new(),
        })
    }

    pub(super) fn settle(&mut self, status: Status, score: f64) {
        (self.status, self.score) = (status, Some(score));
    }

    pub(super) fn ask_review(&mut self, reason: impl Into<String>) {
        self.needs_review = true;
        self.review_reasons.push(reason.into());
    }

    /// Asks for a person if a note's doubt bears on the status that the answer got.
    pub(super) fn weigh_doubts(&mut self) {
        let bears = |note: &&Note| match note.doubt {
            Doubt::None => false,
            Doubt::IfWrong => self.status != Status::Correct,
            Doubt::IfRight => self.status == Status::Correct,
            Doubt::Always => true,
        };
        if let Some(note) = self.notes.iter().find(bears) {
            self.ask_review(format!("The text may not have been read as it was meant: {note}"));
        }
    }

    pub(super) fn leave_undecided(&mut self, explanation: Explanation, reason: impl Into<String>) {
        (self.status, self.score) = (Status::Undecided, None);
        self.explanations.push(explanation);
        self.ask_review(reason);
    }

    pub(super) fn take_in(&mut self, checked: Checked) {
        let headlines = || checked.explanations.iter().map(Explanation::headline).collect::<Vec<_>>().join(" ");
        if let Some(reason) = checked.review_reason.or_else(|| checked.undecided.then(headlines)) {
            self.ask_review(reason);
        }
        self.explanations.extend(checked.explanations);
    }

    /// An answer that was not found may still be there.
    pub(super) fn doubt_absence(&mut self, Submission { unmatched, has_sections, files, .. }: &Submission) {
        let may_hide_prose = *has_sections || files.iter().any(|file| file.has_prose || !file.is_opened);
        if self.status == Status::Missing && !unmatched.is_empty() {
            let named = unmatched[..unmatched.len().min(3)].join(", ");
            let more = if unmatched.len() > 3 { ", …" } else { "" };
            self.ask_review(format!(
                "No answer was found, but it may be in a file that matched no problem: {named}{more}"
            ));
        } else if self.status == Status::Missing && self.is_manual && may_hide_prose {
            // Prose has no rules by which it would be noticed under another heading.
            self.ask_review("No heading or file for this problem was found, but its answer may stand with another.");
        }
    }
}

/// An answer's text, and what was read from it.
#[derive(Clone, Debug)]
pub struct Source {
    pub text: String,
    /// Whether `text` is our printed form of a JFLAP file, so that its lines are not the file's.
    pub is_jflap: bool,
    /// Whether `text` is what the instructor entered in place of the file's.
    pub is_entered: bool,
    /// Those that were graded, or at which reading stopped.
    #[cfg_attr(not(feature = "serve"), expect(dead_code))]
    pub lines: Option<RangeInclusive<usize>>,
    pub language: Option<Arc<Language>>,
    /// Of a PDF.
    pub pages: Option<Pages>,
    printed: OnceLock<String>,
}

impl Source {
    /// The grammar or PDA that was read, in our notation.
    pub fn printed(&self) -> Option<&str> {
        self.language.as_deref().map(|language| self.printed.get_or_init(|| crate::notation::print(language)).as_str())
    }
}

/// What the instructor set by hand.
#[derive(Clone, Debug, Serialize)]
pub struct Overridden {
    #[serde(serialize_with = "optional_number")]
    pub points: Option<f64>,
    pub comment: Option<String>,
    /// The score before the override.
    #[serde(serialize_with = "optional_number")]
    pub automatic_score: Option<f64>,
    /// The text that was graded in place of the file's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answer: Option<String>,
    /// Whether the instructor agreed with the automatic grade.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub accepted: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct StudentOutcome {
    #[serde(flatten)]
    pub student: Student,
    /// The sum of the scores that there are.
    #[serde(serialize_with = "number")]
    pub score: f64,
    #[serde(serialize_with = "number")]
    pub max_score: f64,
    pub needs_review: bool,
    /// Files that answer no problem.
    pub unmatched: Vec<String>,
    pub problems: Vec<Outcome>,
}

impl StudentOutcome {
    pub(super) fn new(submission: &Submission, problems: Vec<Outcome>) -> StudentOutcome {
        let counted = problems.iter().filter(|outcome| !outcome.is_bonus);
        let mut student = StudentOutcome {
            student: submission.student.clone(),
            score: 0.0,
            max_score: rounded(counted.map(|outcome| outcome.max_score).sum()),
            needs_review: false,
            unmatched: submission.unmatched.clone(),
            problems,
        };
        student.add_up();
        student
    }

    pub fn add_up(&mut self) {
        self.score = rounded(self.problems.iter().filter_map(|outcome| outcome.score).sum());
        self.needs_review = self.problems.iter().any(|outcome| outcome.needs_review);
    }
}

#[derive(Clone, Debug)]
pub struct ClassOutcome {
    /// In the order of the submissions.
    pub students: Vec<StudentOutcome>,
    /// For each problem, its groups of wrong answers.
    pub groups: Vec<Vec<Group>>,
}

/// Writes 10 as `10`, not `10.0`.
fn number<S: Serializer>(value: &f64, out: S) -> Result<S::Ok, S::Error> {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        out.serialize_i64(*value as i64)
    } else {
        out.serialize_f64(*value)
    }
}

fn optional_number<S: Serializer>(value: &Option<f64>, out: S) -> Result<S::Ok, S::Error> {
    match value {
        Some(value) => number(value, out),
        None => out.serialize_none(),
    }
}
