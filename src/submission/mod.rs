//! A folder, zip or LMS download to students and their answers.

mod model;

pub use model::{Answer, Class, Layout, Student, Submission};
