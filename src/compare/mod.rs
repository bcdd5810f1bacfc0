//! Two languages to a verdict.
//!
//! Equivalence of context-free languages is undecidable, so a verdict says exactly what was
//! established. Work is counted in steps, never in seconds: a result depends on the two normal
//! forms, the effort and the seed, and on nothing else.

mod ambiguity;
mod comparison;
mod depth;
mod effort;
mod enumerate;
mod excerpt;
mod form;
mod hunt;
mod pipeline;
mod prove;
mod reference;
mod sets;
mod summary;
#[cfg(test)]
mod tests;
mod trace;
mod workers;

pub use ambiguity::{Ambiguity, shortest_ambiguity};
pub use comparison::{Comparison, Verdict};
pub use depth::Depth;
pub use effort::{Effort, Options};
pub use enumerate::LengthCounts;
pub use excerpt::{DamagedExcerpt, Excerpt};
pub use form::NormalForm;
pub use pipeline::compare_up_to;
pub use prove::Proof;
pub use reference::Reference;
pub use trace::Trace;
pub use workers::workers;
