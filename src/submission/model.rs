//! Who handed in what.

use serde::Serialize;

use super::Entry;
use crate::document::{self, Passage};
use crate::language::catch_panic;
use crate::notation::{Note, ReadError};

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Student {
    /// Unique in the class, also ignoring case, and safe as a file name: `students/<id>.html`.
    pub id: String,
    /// As the download spells it, if it gives one.
    pub name: Option<String>,
    /// What the LMS knows the student by.
    pub lms_id: Option<String>,
    pub email: Option<String>,
    pub late: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Submission {
    pub student: Student,
    /// One for each problem, in the assignment's order.
    pub answers: Vec<Option<Answer>>,
    /// Files that answer no problem, as far as their names and headings tell. While there is one,
    /// a missing answer needs review.
    pub unmatched: Vec<String>,
    /// Whether a file that is not named for one problem was cut into answers.
    pub has_sections: bool,
    /// All that was handed in, with the members of each zip in its place.
    pub files: Vec<File>,
}

#[derive(Clone, Debug)]
pub struct File {
    pub entry: Entry,
    /// Whether it could be read as a document, as a photo cannot.
    pub is_opened: bool,
    /// Whether it has a sentence or a picture, and not just rules.
    pub has_prose: bool,
    /// Whether it answers no problem.
    pub is_unmatched: bool,
}

#[derive(Clone, Debug)]
pub struct Answer {
    /// The path inside the submission, or as the command line gave it.
    pub file: String,
    /// Its file's place in [`Submission::files`].
    pub index: Option<usize>,
    /// The whole file, or its section for this problem.
    pub passage: Result<Passage, ReadError>,
    /// How the file was chosen, where that was not obvious.
    pub notes: Vec<Note>,
    /// Whether another file might have been the answer.
    pub needs_review: bool,
    /// Those that might have been.
    pub others: Vec<Answer>,
}

impl Answer {
    pub fn new(file: impl Into<String>, passage: Result<Passage, impl Into<ReadError>>) -> Self {
        let (file, passage) = (file.into(), passage.map_err(Into::into));
        Answer { file, index: None, passage, notes: Vec::new(), needs_review: false, others: Vec::new() }
    }

    /// A whole file as one answer.
    pub fn of_file(name: &str, contents: &[u8]) -> Self {
        Answer::new(name, open(contents, name))
    }
}

/// Opens a student's file. A panic in a reader costs only that file.
pub(super) fn open(contents: &[u8], name: &str) -> Result<Passage, ReadError> {
    Ok(catch_panic(|| document::open(contents, name)).ok_or_else(ReadError::internal)??)
}
