//! What is wrong with a spec, and where.

use std::fmt;
use std::path::{Path, PathBuf};

/// A message about a place in a spec or in a file that it names. Notes have the same shape.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub struct SpecError {
    pub file: PathBuf,
    pub line: Option<usize>,
    /// The cause and the remedy.
    pub message: String,
    /// Whether the spec is well written but untrue, as when a reference rejects one of its examples.
    #[serde(skip)]
    pub is_unsound: bool,
}

impl SpecError {
    pub fn new(file: &Path, line: Option<usize>, message: impl Into<String>) -> Self {
        SpecError { file: file.to_owned(), line, message: message.into(), is_unsound: false }
    }
}

impl fmt::Display for SpecError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(formatter, "{}:{line}: {}", self.file.display(), self.message),
            None => write!(formatter, "{}: {}", self.file.display(), self.message),
        }
    }
}

impl std::error::Error for SpecError {}

/// The one of `known` that `name` is most like, and the first of those if there are several.
pub fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let unlikeness = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        -(strsim::normalized_damerau_levenshtein(&name, &candidate) + strsim::jaro_winkler(&name, &candidate))
    };
    known.into_iter().min_by(|a, b| unlikeness(a).total_cmp(&unlikeness(b)))
}
