//! Sets of equally long words, as nodes of one shared acyclic automaton.
//!
//! Nodes are hash-consed, so equal sets have equal ids: comparing all words of a length is one
//! integer comparison, and the least word of a difference is one walk. A set costs as many nodes as
//! it has distinct remainders, which is polynomial in the length for counting languages and about
//! 2^(n/2) for mirror languages.

mod algebra;
mod products;
mod queries;
mod slices;
mod store;

pub use slices::Slices;
pub use store::{Edge, Set, Store};
