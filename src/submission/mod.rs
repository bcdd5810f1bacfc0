//! One student's files to their answers.
//!
//! The steps: `listing` names the files without reading them, `documents` opens them within limits, `find` asks
//! `names` and `split` which problem each answers, and `choose` settles between several answers to one problem.

mod choose;
mod digest;
mod documents;
mod entry;
mod file_name;
mod find;
mod labels;
mod listing;
mod load;
mod model;
mod names;
mod sections;
mod split;

pub use entry::{Archive, Entry, Source, split_extension};
pub use file_name::safe_file_name;
pub use find::{Finder, outline_of};
pub use labels::{is_number, tokens, tokens_with_ends};
pub use listing::{GIT, list_folder, list_zip};
pub use load::{SubmissionError, error_at, load_bytes, load_files};
pub use model::{Answer, File, Student, Submission};
pub use names::{Matcher, is_boilerplate, without_copy_mark};
