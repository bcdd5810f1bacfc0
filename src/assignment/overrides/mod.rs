//! The instructor's own points and comments, which win over the program's.
//!
//! A file maps students to problems, and problems to points or to an [`Override`]. The instructor writes one such
//! file by hand, and `cfgrade review` writes another.

mod load;
mod write;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::SpecError;
pub use load::Author;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Override {
    pub points: Option<f64>,
    /// What the problem was worth when the points were given. They keep their share if that changes.
    pub out_of: Option<f64>,
    pub comment: Option<String>,
    /// A text that is graded in place of what was read.
    pub answer: Option<String>,
    /// The automatic status that the instructor saw. With no points, they accepted its grade.
    pub status: Option<String>,
    /// The digest of the answer that this is about. It does not hold for any other.
    pub about: Option<String>,
}

impl Override {
    /// Whether it is more than a comment.
    pub fn bears_on_grade(&self) -> bool {
        self.points.is_some() || self.answer.is_some() || self.status.is_some()
    }

    pub fn is_empty(&self) -> bool {
        !self.bears_on_grade() && self.comment.is_none()
    }

    /// For a problem that is now worth `whole`.
    pub fn points_of(&self, whole: f64) -> Option<f64> {
        let earlier = self.out_of.filter(|&earlier| earlier > 0.0 && earlier != whole);
        self.points.map(|points| earlier.map_or(points, |earlier| points * whole / earlier))
    }
}

/// By student, then by problem.
type Table = BTreeMap<String, BTreeMap<String, Override>>;

#[derive(Debug, Default)]
pub struct Overrides {
    /// By the ids.
    applied: Table,
    /// For students and problems that this run does not have. They are kept for when the file is written again.
    unapplied: Table,
    /// What the instructor should know, though it stops nothing.
    pub notes: Vec<SpecError>,
}

impl Overrides {
    pub fn get(&self, student: &str, problem: &str) -> Option<&Override> {
        self.applied.get(student)?.get(problem)
    }

    /// Returns what was there before.
    pub fn set(&mut self, student: &str, problem: &str, value: Option<Override>) -> Option<Override> {
        let problems = self.applied.entry(student.to_owned()).or_default();
        match value {
            Some(value) => problems.insert(problem.to_owned(), value),
            None => problems.remove(problem),
        }
    }

    /// The file that is loaded without being named: `hw3.overrides.yaml` for `hw3.yaml`.
    pub fn path_beside(spec: &Path) -> PathBuf {
        let [usual, short] = ["overrides.yaml", "overrides.yml"].map(|extension| spec.with_extension(extension));
        if !usual.exists() && short.exists() { short } else { usual }
    }

    /// `hw3.review.yaml` for `hw3.yaml`.
    pub fn review_path(spec: &Path) -> PathBuf {
        spec.with_extension("review.yaml")
    }
}
