//! A YAML spec or a pack to checked problems.

mod error;
mod requirement;
pub mod yaml;

pub use error::{SpecError, nearest};
pub use requirement::Requirement;
