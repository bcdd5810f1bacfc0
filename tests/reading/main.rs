//! The text reader, through the binary.

#[path = "../support/mod.rs"]
mod support;

mod cases;
mod courses;
mod manual;
mod messages;
mod spellings;
