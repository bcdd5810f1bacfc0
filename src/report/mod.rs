//! Outcomes to pages, pictures, CSV, JSON and CI formats.

pub mod bundle;
pub mod ci;
pub mod diagram;
mod escape;
pub mod gradebook;
pub mod output;
mod pages;
mod quote;
mod results;
pub mod table;
pub mod text;

pub use pages::{TemplateError, Templates};
pub use results::write_results;

pub use crate::grade::points;
