//! A YAML spec or a pack to checked problems.

mod error;
mod overrides;
mod requirement;
pub mod yaml;

pub use error::{SpecError, nearest};
pub use overrides::{Override, Overrides};
pub use requirement::Requirement;
