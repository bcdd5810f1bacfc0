//! Outcomes to text, HTML, Markdown and pictures.

pub mod diagram;
pub mod escape;
mod pages;
mod quote;
pub mod reading;
pub mod text;

pub use pages::{TemplateError, Templates, markup};
