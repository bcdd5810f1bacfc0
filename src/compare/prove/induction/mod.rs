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

use crate::language::{Grammar, Rule, Symbol, Variable};

/// A checked proof that `outer` has every non-empty word of `inner`.
pub fn prove(inner: &Grammar, outer: &Grammar, steps: usize) -> Option<Certificate> {
    let (grammar, outer_start) = side_by_side(inner, outer);
    let claims = search::search(&grammar, inner.variables.len(), outer_start, steps)?;
    let certificate = Certificate { grammar, outer_start, claims };
    let is_accepted = check::accepts(&certificate);
    debug_assert!(is_accepted, "the search made a faulty certificate");
    is_accepted.then_some(certificate)
}

/// One grammar with the variables of both and the start of `inner`; and the start of `outer` in it.
fn side_by_side(inner: &Grammar, outer: &Grammar) -> (Grammar, Variable) {
    let mut joint = inner.over(&outer.alphabet);
    let shift = |variable: Variable| Variable::new(inner.variables.len() + variable.index());
    let shift_symbol = |&symbol: &Symbol| symbol.variable().map_or(symbol, |own| Symbol::Variable(shift(own)));
    joint.variables.extend_from_slice(&outer.variables);
    joint.rules.extend(
        outer.rules.iter().map(|rule| Rule::new(shift(rule.left), rule.right.iter().map(shift_symbol).collect())),
    );
    (joint, shift(outer.start))
}
