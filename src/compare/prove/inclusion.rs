//! The methods for one inclusion, cheapest first.

use std::sync::OnceLock;

use super::bounded::{self, Flat};
use super::counting::{self, Count};
use super::induction::{self, Certificate};
use super::regular::{self, Approximation, Bound, approximate};
use super::restate::Restatement;
use super::{Witness, folding};
use crate::compare::Effort;
use crate::compare::form::Core;
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;
use crate::language::{Grammar, Rule};

type Method = fn(&Side, &Side, usize) -> Option<Containment>;

/// Each with its steps at normal effort.
pub const METHODS: [(Method, usize); 9] = [
    (by_automaton, 1_000_000),
    (by_exponents, 3_000_000),
    (by_induction, 60_000),
    (by_folding, 200_000),
    (by_counting, 1_000_000),
    (by_exponents_outside_regular_part, 1_000_000),
    (by_cases, 100_000),
    (by_restating, 100_000),
    (by_induction, 1_000_000),
];
/// The methods that are tried on each case, and in a brief search.
pub const BASIC_METHODS: usize = 6;
const APPROXIMATION_STEPS: usize = 400_000;
/// For the remark that a wrong answer is a subset or a superset, which is not worth a long wait.
const BRIEF_STEPS: usize = 20_000;
const MAX_CASES: usize = 12;

/// One language, with what the methods work out about it on their own.
pub struct Side {
    pub grammar: Grammar,
    pub core: Core,
    effort: Effort,
    upper: OnceLock<Option<Approximation>>,
}

impl Side {
    pub fn new(grammar: &Grammar, effort: Effort) -> Self {
        Side { core: Core::new(grammar), grammar: grammar.clone(), effort, upper: OnceLock::new() }
    }

    fn bound(&self, bound: Bound) -> Option<Approximation> {
        approximate(&self.core, &[], bound, &mut Budget::new(self.effort.scale(APPROXIMATION_STEPS))).ok()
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
    Folding,
    Counting(Count),
    /// One for each rule of the inner start.
    Cases(Vec<(Rule, Reason)>),
    /// With the inner and the outer grammar as they were restated.
    Restated(Restatement, Box<([Grammar; 2], Reason)>),
}

pub enum Containment {
    Holds(Reason),
    Fails(Witness),
    Unknown,
}

pub fn full(inner: &Side, outer: &Side, effort: Effort) -> Containment {
    METHODS
        .iter()
        .find_map(|&(method, steps)| method(inner, outer, effort.scale(steps)))
        .unwrap_or(Containment::Unknown)
}

pub fn brief(inner: &Side, outer: &Side) -> bool {
    matches!(by_basic_methods(inner, outer, BRIEF_STEPS), Some(Containment::Holds(_)))
}

fn by_basic_methods(inner: &Side, outer: &Side, steps: usize) -> Option<Containment> {
    METHODS[..BASIC_METHODS].iter().find_map(|&(method, _)| method(inner, outer, steps))
}

fn decided(search: Budgeted<Option<Witness>>, reason: Reason) -> Option<Containment> {
    Some(search.ok()?.map_or(Containment::Holds(reason), Containment::Fails))
}

fn by_automaton(inner: &Side, outer: &Side, steps: usize) -> Option<Containment> {
    let upper = outer.upper()?;
    let search = regular::find_outside(&inner.core, upper.automaton(), &mut Budget::new(steps));
    // A word outside a superset refutes just as well.
    decided(search, Reason::Regular { states: upper.automaton().states().len() })
        .filter(|found| upper.exact(outer.core.start).is_some() || matches!(found, Containment::Fails(_)))
}

fn by_exponents(inner: &Side, outer: &Side, steps: usize) -> Option<Containment> {
    within_flat(inner, outer, inner.upper()?.automaton().clone(), false, &mut Budget::new(steps))
}

/// For languages such as the complement of { aⁿbⁿ }, whose unbounded part is regular.
fn by_exponents_outside_regular_part(inner: &Side, outer: &Side, steps: usize) -> Option<Containment> {
    let budget = &mut Budget::new(steps);
    let rest = inner.upper()?.automaton().without(outer.bound(Bound::Lower)?.automaton(), budget).ok()?;
    within_flat(inner, outer, rest, true, budget)
}

fn within_flat(
    inner: &Side,
    outer: &Side,
    automaton: Dfa,
    outside_regular_part: bool,
    budget: &mut Budget,
) -> Option<Containment> {
    let flat = Flat::new(automaton)?;
    let reason = Reason::Bounded { counts: flat.dimensions(), outside_regular_part };
    decided(bounded::find_outside(&inner.core, &outer.core, &flat, budget), reason)
}

fn by_induction(inner: &Side, outer: &Side, steps: usize) -> Option<Containment> {
    Some(Containment::Holds(Reason::Induction(induction::prove(&inner.grammar, &outer.grammar, steps)?)))
}

fn by_folding(inner: &Side, outer: &Side, steps: usize) -> Option<Containment> {
    let (inner, outer) = ((&inner.core, inner.upper()?), (&outer.core, outer.upper()?));
    decided(folding::find_outside(inner, outer, &mut Budget::new(steps)), Reason::Folding)
}

fn by_counting(inner: &Side, outer: &Side, steps: usize) -> Option<Containment> {
    Some(Containment::Holds(Reason::Counting(
        counting::prove(&inner.core, &outer.core, &mut Budget::new(steps)).ok()??,
    )))
}

/// A start that is on no right side is a union, and each part may need another method.
fn by_cases(inner: &Side, outer: &Side, steps: usize) -> Option<Containment> {
    let grammar = &inner.grammar;
    let (cases, others): (Vec<Rule>, Vec<Rule>) =
        grammar.rules.iter().cloned().partition(|rule| rule.left == grammar.start);
    let is_recursive = grammar.rules.iter().flat_map(Rule::variables).any(|variable| variable == grammar.start);
    if is_recursive || !(2..=MAX_CASES).contains(&cases.len()) {
        return None;
    }
    let mut reasons = Vec::new();
    for case in cases.into_iter().filter(|case| !case.right.is_empty()) {
        let part = Grammar { rules: [std::slice::from_ref(&case), &others].concat(), ..grammar.clone() };
        match by_basic_methods(&Side::new(&part, inner.effort), outer, steps)? {
            Containment::Holds(reason) => reasons.push((case, reason)),
            refuted => return Some(refuted),
        }
    }
    Some(Containment::Holds(Reason::Cases(reasons)))
}

/// A word that refutes restated grammars may have new terminals, so only proofs count.
fn by_restating(inner: &Side, outer: &Side, steps: usize) -> Option<Containment> {
    Restatement::ALL.into_iter().find_map(|restatement| {
        let grammars = restatement.apply([&inner.grammar, &outer.grammar])?;
        let sides = grammars.each_ref().map(|grammar| Side::new(grammar, inner.effort));
        let Containment::Holds(reason) = by_basic_methods(&sides[0], &sides[1], steps)? else { return None };
        Some(Containment::Holds(Reason::Restated(restatement, Box::new((grammars, reason)))))
    })
}
