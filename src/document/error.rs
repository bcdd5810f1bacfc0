//! Why a file could not be opened.

use std::fmt::Display;

use crate::limits::{MAX_DEPTH, MAX_FILE_BYTES, MAX_TEXT_BYTES};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, serde::Serialize, serde::Deserialize)]
#[error("{message}")]
pub struct DocumentError {
    /// The cause and the remedy.
    pub message: String,
    /// Whether a person could read what the program cannot, such as a photo.
    pub needs_review: bool,
}

impl DocumentError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        DocumentError { message: message.into(), needs_review: false }
    }

    pub(super) fn for_review(message: impl Into<String>) -> Self {
        DocumentError { message: message.into(), needs_review: true }
    }

    /// `what` is a format's name with its article.
    pub(super) fn only_for_people(what: &str) -> Self {
        Self::for_review(format!(
            "this is {what}, which only a person can read. Hand in the answer as typed text or as a JFLAP file."
        ))
    }

    /// `cause` is a clause, such as "it is cut off".
    pub(super) fn damaged(cause: impl Display) -> Self {
        Self::for_review(format!("this document cannot be opened, because {cause}. Save it as plain text."))
    }

    pub(super) fn too_large() -> Self {
        Self::for_review(format!(
            "this file is larger than {} MiB, which is the limit for a document. Hand in only the answers.",
            MAX_FILE_BYTES >> 20
        ))
    }

    pub(super) fn too_long() -> Self {
        Self::for_review(format!(
            "this file has more text than 200 pages hold ({} MiB), which is the limit. Hand in only the answers.",
            MAX_TEXT_BYTES >> 20
        ))
    }

    pub(super) fn too_deep() -> Self {
        Self::damaged(format_args!("its parts are nested more than {MAX_DEPTH} deep, which is the limit"))
    }
}
