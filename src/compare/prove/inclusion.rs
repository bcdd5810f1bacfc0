//! The methods for one inclusion, cheapest first.

use std::sync::OnceLock;

use super::Witness;
use super::bounded::{self, Flat};
use super::induction::{self, Certificate};
use super::regular::{self, Approximation, Bound, approximate};
use crate::compare::form::Core;
use crate::compare::{Effort, NormalForm};
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;

/// At normal effort.
const APPROXIMATION_STEPS: usize = 400_000;
/// For the remark that a wrong answer is a subset or a superset, which is not worth a long wait.
const BRIEF_STEPS: usize = 30_000;

/// One language, with what the methods work out about it on their own.
pub struct Side {
    pub form: NormalForm,
    pub core: Core,
    effort: Effort,
    upper: OnceLock<Option<Approximation>>,
}

impl Side {
    pub fn new(form: NormalForm, effort: Effort) -> Self {
        Side { core: Core::new(form.grammar()), form, effort, upper: OnceLock::new() }
    }

    fn bound(&self, bound: Bound) -> Option<Approximation> {
        approximate(&self.core, bound, &mut Budget::new(self.effort.scale(APPROXIMATION_STEPS))).ok()
    }

    fn upper(&self) -> Option<&Approximation> {
        self.upper.get_or_init(|| self.bound(Bound::Upper)).as_ref()
    }
}

/// Why one language has every non-empty word of another.
#[derive(Debug)]
pub enum Reason {
    /// The outer language is regular.
    Regular {
        states: usize,
    },
    /// The inner language is bounded, or is so outside a regular part of the outer one.
    Bounded {
        counts: usize,
        outside_regular_part: bool,
    },
    Induction(Certificate),
}

pub enum Outcome {
    Holds(Reason),
    Fails(Witness),
    Unknown,
}

type Method = fn(&Side, &Side, usize) -> Option<Outcome>;

/// Each with its steps at normal effort.
pub const METHODS: [(Method, usize); 4] = [
    (by_automaton, 1_000_000),
    (by_exponents, 3_000_000),
    (by_induction, 1_000_000),
    (by_exponents_outside_regular_part, 3_000_000),
];

pub fn full(inner: &Side, outer: &Side, effort: Effort) -> Outcome {
    METHODS.iter().find_map(|&(method, steps)| method(inner, outer, effort.scale(steps))).unwrap_or(Outcome::Unknown)
}

pub fn brief(inner: &Side, outer: &Side) -> Outcome {
    METHODS.iter().find_map(|&(method, _)| method(inner, outer, BRIEF_STEPS)).unwrap_or(Outcome::Unknown)
}

fn decided(search: Budgeted<Option<Witness>>, reason: Reason) -> Option<Outcome> {
    Some(search.ok()?.map_or(Outcome::Holds(reason), Outcome::Fails))
}

fn by_automaton(inner: &Side, outer: &Side, steps: usize) -> Option<Outcome> {
    let Approximation { automaton, is_exact } = outer.upper()?;
    let search = regular::find_outside(&inner.core, automaton, &mut Budget::new(steps));
    // A word outside a superset refutes just as well.
    decided(search, Reason::Regular { states: automaton.states().len() })
        .filter(|outcome| *is_exact || matches!(outcome, Outcome::Fails(_)))
}

fn by_exponents(inner: &Side, outer: &Side, steps: usize) -> Option<Outcome> {
    within_flat(inner, outer, inner.upper()?.automaton.clone(), false, &mut Budget::new(steps))
}

/// For languages such as the complement of { aⁿbⁿ }, whose unbounded part is regular.
fn by_exponents_outside_regular_part(inner: &Side, outer: &Side, steps: usize) -> Option<Outcome> {
    let budget = &mut Budget::new(steps);
    let rest = inner.upper()?.automaton.without(&outer.bound(Bound::Lower)?.automaton, budget).ok()?;
    within_flat(inner, outer, rest, true, budget)
}

fn within_flat(
    inner: &Side,
    outer: &Side,
    automaton: Dfa,
    outside_regular_part: bool,
    budget: &mut Budget,
) -> Option<Outcome> {
    let flat = Flat::new(automaton)?;
    let reason = Reason::Bounded { counts: flat.dimensions(), outside_regular_part };
    decided(bounded::find_outside(&inner.core, &outer.core, &flat, budget), reason)
}

fn by_induction(inner: &Side, outer: &Side, steps: usize) -> Option<Outcome> {
    let certificate = induction::prove(inner.form.grammar(), outer.form.grammar(), steps)?;
    Some(Outcome::Holds(Reason::Induction(certificate)))
}
