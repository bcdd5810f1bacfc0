//! What is known of each LMS, in both directions: how it names a download's files, and what its export's columns mean.

mod blackboard;
mod brightspace;
mod canvas;
mod gradescope;
mod moodle;

use super::download::{Claims, Item};
use super::gradebook::{Directory, Export, Placement, Sheet};
use super::identity::Identity;

pub struct Lms {
    pub name: &'static str,
    /// What its download is called, with an article.
    pub download: &'static str,
    /// Says whose each item at the top of a download is.
    pub claims: fn(&[Item]) -> Claims,
    /// Recognises its gradebook export.
    pub export: fn(&Sheet) -> Option<Export>,
    /// Finds the rows in its own export for its own download. Any other pair goes by [`Directory::by_public_ids`].
    pub place: fn(&Directory, &[Identity]) -> Vec<Placement>,
    /// The zip in which it takes feedback back.
    pub feedback_zip: Option<&'static str>,
}

/// An export is taken for the first that recognises it. Moodle's is known by the least.
pub const ALL: [&Lms; 5] = [&canvas::LMS, &gradescope::LMS, &brightspace::LMS, &blackboard::LMS, &moodle::LMS];
