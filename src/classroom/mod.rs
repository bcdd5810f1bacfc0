//! Downloads in; reports, gradebooks, bundles and CI formats out.
//!
//! `download` gives each file to a student, and `gradebook` gives each student a row. Both ask `lms`, where one
//! file holds all that is known of one LMS. `reports` writes what a graded class leads to, and `review` keeps that up
//! to date while the instructor decides what needs a person.

pub mod bundle;
pub mod ci;
mod download;
pub mod gradebook;
mod identity;
mod lms;
mod names;
pub mod output;
mod overrides_file;
mod reports;
mod results;
#[cfg_attr(not(feature = "serve"), allow(dead_code, unused_imports))]
pub mod review;
mod roster;
mod table;

pub use download::{Class, load_class};
pub use overrides_file::OverridesFile;
pub use reports::{Reports, Written};
pub use results::write_results;
