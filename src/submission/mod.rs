//! A folder, zip or LMS download to students and their answers.
//!
//! The steps: `listing` names the files without reading them, `layout` gives each to a student,
//! `documents` opens one student's files within limits, `find` asks `names` and `headings` which
//! problem each answers, and `choose` settles between several answers to one problem.

mod choose;
mod documents;
mod entry;
mod find;
mod headings;
mod identity;
mod labels;
mod layout;
mod listing;
mod load;
mod model;
mod names;

pub use identity::{Roster, comparable_name, safe_file_name, squeezed_name};
pub use labels::tokens;
pub use load::{load_class, load_files};
pub use model::{Answer, Class, Layout, Student, Submission};
