//! Languages that count, such as "more a than b" or "twice as many b as a".
//!
//! Give each terminal a weight. A variable's *outline* is a regular superset of its words, cut down by
//! the weights that its words and their prefixes can have. The inner language lies inside its outline.
//! That outline lies inside the outer language if each of its words can be cut to match a rule, on the
//! assumption that some outer variables have every word of their own outlines. Each assumption is shown
//! in the same way. The pieces are shorter, or belong to earlier variables, so this is an induction.

mod cuts;
mod heights;
mod outline;
mod weights;

use super::regular::{Approximation, Bound, approximate};
use crate::compare::form::Core;
use crate::language::Alphabet;
use crate::language::budget::{Budget, Budgeted};
use cuts::Cuts;
use outline::{Outline, Sums};

#[derive(Debug)]
pub struct Count {
    weights: Vec<i32>,
    sums: Sums,
    from_the_right: bool,
}

/// What was counted, if that shows that `outer` has every non-empty word of `inner`.
pub fn prove(inner: &Core, outer: &Core, budget: &mut Budget) -> Budgeted<Option<Count>> {
    let mut directions = Vec::new();
    for (inner, outer) in [(inner.clone(), outer.clone()), (inner.reversed(), outer.reversed())] {
        let hull = approximate(&inner, &[], Bound::Upper, budget)?;
        let hulls = approximate(&outer, &outer.places, Bound::Upper, budget)?;
        directions.push((inner, hull, outer, hulls));
    }
    for weights in weights::likely_weights(inner) {
        for (direction, (inner, hull, outer, hulls)) in directions.iter().enumerate() {
            let sums = Sums::of_variables(inner, &weights, budget)?[inner.start];
            if has_outline(outer, hulls, Outline { automaton: hull.automaton(), sums }, &weights, budget)? {
                return Ok(Some(Count { weights, sums, from_the_right: direction == 1 }));
            }
        }
    }
    Ok(None)
}

/// Assumes as much as possible, and withdraws each assumption that cannot be shown.
fn has_outline(
    core: &Core,
    hulls: &Approximation,
    words: Outline,
    weights: &[i32],
    budget: &mut Budget,
) -> Budgeted<bool> {
    let sums = Sums::of_variables(core, weights, budget)?;
    let known = |variable| hulls.exact(variable).map(|automaton| Outline { automaton, sums: Sums::ANY });
    let edge = 2 + 2 * weights.iter().map(|weight| weight.abs()).max().unwrap_or(0);
    let mut cuts = Cuts { core, weights, edge, assumed: core.variables().map(known).collect() };
    let mut open: Vec<usize> = core.places.iter().copied().filter(|&variable| known(variable).is_none()).collect();
    for &variable in &open {
        cuts.assumed[variable] = hulls.of(variable).map(|automaton| Outline { automaton, sums: sums[variable] });
    }
    while cuts.covers(words, core.start, budget)? {
        let count = open.len();
        for variable in std::mem::take(&mut open) {
            match cuts.assumed[variable] {
                Some(own) if cuts.covers(own, variable, budget)? => open.push(variable),
                _ => cuts.assumed[variable] = None,
            }
        }
        if open.len() == count {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Count {
    pub fn explain(&self, alphabet: &Alphabet, inside: &str, outside: &str) -> String {
        let weights = alphabet.names().iter().zip(&self.weights).map(|(name, weight)| format!("{name} = {weight}"));
        let (parts, end) = if self.from_the_right { ("suffixes", "right") } else { ("prefixes", "left") };
        format!(
            "Weigh the terminals: {}.\n\
             A word of the {inside} weighs {}, and its proper {parts} weigh {}.\n\
             Take any word with such weights, in a regular superset of the {inside}, and follow its\n\
             running weight from the {end}. A finite check shows that it can be cut to match a rule\n\
             of the {outside}, into pieces with the weights that the rule's variables have. The same\n\
             holds for each of those variables, so by induction on length the {outside} derives it.\n",
            weights.collect::<Vec<_>>().join(", "),
            self.sums.whole,
            self.sums.prefixes,
        )
    }
}
