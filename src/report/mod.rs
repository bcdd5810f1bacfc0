//! Outcomes to pages, pictures, CSV, JSON and CI formats.

pub mod bundle;
pub mod ci;
pub mod gradebook;
pub mod output;
pub mod table;
