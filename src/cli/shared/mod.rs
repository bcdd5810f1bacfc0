//! What several commands have in common.

mod console;
mod failure;
pub mod input;
mod options;

pub use console::{defuse, note, print, print_json, progress_bar, spinner};
pub use failure::Failure;
pub use options::{Jobs, TuningOptions};
