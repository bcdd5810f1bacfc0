//! Bounded languages: those inside some w₁\*…wₖ\*, such as aⁱbʲcᵏ with conditions on i, j and k.
//!
//! Such a language lies inside a DFA whose loops share no state. There a word is fixed by how often
//! it takes each loop and each fork. By Parikh's theorem those counts form a semilinear set for any
//! grammar, and inclusion of semilinear sets is decidable. So this prover also refutes, at any length.

mod binary;
mod describe;
mod flat;
mod parikh;
mod semilinear;
#[cfg(test)]
mod tests;

pub use describe::describe;
pub use flat::Flat;

use super::Witness;
use super::regular::Product;
use crate::compare::form::Core;
use crate::language::budget::{Budget, Budgeted};

/// A word of `inner`, inside `flat`, that `outer` lacks.
pub fn find_outside(inner: &Core, outer: &Core, flat: &Flat, budget: &mut Budget) -> Budgeted<Option<Witness>> {
    let mut counts = |core| {
        let product = Product::new(core, flat.automaton(), budget)?;
        parikh::image(&product.paths, flat.dimensions(), |label| flat.dimension(product.moves[label.index()]), budget)
    };
    let (inner, outer) = (counts(inner)?, counts(outer)?);
    let mut outside = Vec::new();
    for linear in inner.parts() {
        if !outer.plainly_includes(linear, budget)? {
            outside.extend(binary::find_outside(linear, outer.parts(), budget)?);
        }
    }
    let least = outside.into_iter().min_by_key(|counts| counts.iter().sum::<u64>());
    Ok(least.map(|counts| flat.word(counts).map_or(Witness::TooLong, Witness::Word)))
}
