//! Bytes to a [`Document`], through one table of readers; and its outline.
//!
//! Nothing here knows a problem or its alphabet. A sign that may be markup or a symbol stays in the tree, marked so.

mod builder;
mod bytes;
mod drawing;
mod error;
mod layout;
pub mod lexer;
mod numeral;
pub mod outline;
mod pages;
mod passage;
mod readers;
mod removed;
mod rows;
mod tables;
#[cfg(test)]
mod testing;
mod tree;
pub mod vocabulary;
pub mod xml;

pub use bytes::decode;
pub use error::DocumentError;
pub use numeral::Numeral;
pub use pages::{Pages, Picture, Region};
pub use passage::{Passage, Stretch};
pub use readers::pdf;
pub use readers::{Format, is_pdf, open, typed};
pub use rows::{Row, Setting};
pub use tree::{Diagram, Line, Range, Role, Run};
