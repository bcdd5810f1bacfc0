//! Proofs of inclusion by induction on the length of words.
//!
//! A claim α ⊆ β relates two strings of symbols from either grammar. A step reduces it to other
//! claims, which may lead back to it if they speak of shorter words on the way. The search may be as
//! clever as it likes: only a certificate that the checker accepts becomes a proof.

mod certificate;
mod check;
mod explain;
mod goals;
mod moves;
mod search;
mod solid;
mod strings;
#[cfg(test)]
mod tests;

pub use certificate::Certificate;
pub use explain::Names;

use crate::language::Grammar;
use crate::language::budget::Budget;

/// A checked proof that `outer` has every non-empty word of `inner`.
pub fn prove(inner: &Grammar, outer: &Grammar, budget: &mut Budget) -> Option<Certificate> {
    let (grammar, outer_start) = inner.beside(outer);
    let claims = search::search(&grammar, inner.variables.len(), outer_start, budget)?;
    let certificate = Certificate { grammar, outer_start, claims };
    let is_accepted = check::accepts(&certificate);
    debug_assert!(is_accepted, "the search made a faulty certificate");
    is_accepted.then_some(certificate)
}
