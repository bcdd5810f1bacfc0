//! What several commands have in common.

mod console;
mod failure;
pub mod input;
mod options;

pub use console::{note, print, print_json, progress_bar};
pub use failure::Failure;
pub use options::Jobs;
