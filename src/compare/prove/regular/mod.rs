//! Regular languages. Whether a grammar's words all lie in one is decidable.
//!
//! Like every prover, this one speaks of non-empty words: ε is compared apart.

mod approximate;
mod guess;
mod product;

pub use approximate::{Approximation, Bound, approximate};
pub use product::{Move, Product};

use super::Witness;
use crate::compare::form::{Body, Core};
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;
use crate::limits::MAX_WITNESS_LENGTH;

/// A shortest word of `inner` that `outer` rejects.
pub fn find_outside(inner: &Core, outer: &Dfa, budget: &mut Budget) -> Budgeted<Option<Witness>> {
    let product = Product::new(inner, &outer.clone().complement(), budget)?;
    let paths = &product.paths;
    Ok(match paths.shortest[paths.start] {
        _ if paths.bodies[paths.start].is_empty() => None,
        length if length > MAX_WITNESS_LENGTH => Some(Witness::TooLong),
        _ => Some(Witness::Word(product.word(&paths.shortest_word(Body::Unit(paths.start))))),
    })
}
