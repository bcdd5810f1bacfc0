//! What the words of each variable have in common, by weight.

use super::heights::Heights;
use crate::compare::form::{Body, Core};
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;

/// The non-empty words that an automaton accepts and whose weights and prefixes' weights are allowed.
#[derive(Clone, Copy)]
pub struct Outline<'a> {
    pub automaton: &'a Dfa,
    pub sums: Sums,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sums {
    pub whole: Heights,
    /// For prefixes other than ε and the whole word.
    pub prefixes: Heights,
}

impl Sums {
    pub const ANY: Sums = Sums { whole: Heights::ALL, prefixes: Heights::ALL };

    pub fn without_far_gaps(self) -> Self {
        Sums { whole: self.whole.without_far_gaps(), prefixes: self.prefixes.without_far_gaps() }
    }

    /// For each variable, sums that allow all of its words.
    pub fn of_variables(core: &Core, weights: &[i32], budget: &mut Budget) -> Budgeted<Vec<Sums>> {
        let mut sums = vec![Sums::default(); core.bodies.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            budget.spend(1 + core.size() / 4)?;
            for (variable, body) in core.rules() {
                let (whole, prefixes) = match body {
                    Body::Terminal(terminal) => {
                        (Heights::between(weights[terminal.index()], weights[terminal.index()]), Heights::default())
                    }
                    Body::Unit(only) => (sums[only].whole, sums[only].prefixes),
                    Body::Pair(left, right) => {
                        let (left, right) = (sums[left], sums[right]);
                        (left.whole.plus(right.whole), left.prefixes.or(left.whole).or(left.whole.plus(right.prefixes)))
                    }
                };
                let joined =
                    Sums { whole: sums[variable].whole.or(whole), prefixes: sums[variable].prefixes.or(prefixes) };
                changed |= std::mem::replace(&mut sums[variable], joined) != joined;
            }
        }
        Ok(sums)
    }
}
