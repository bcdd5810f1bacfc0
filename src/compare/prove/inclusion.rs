//! The methods for one inclusion, cheapest first.

use std::sync::OnceLock;

use super::bounded::{self, Flat};
use super::counting::{self, Count};
use super::folding::marker::{self, Folded};
use super::induction::{self, Certificate};
use super::regular::{self, Approximation, Bound, approximate};
use super::restate::{Restatement, with_paths};
use super::{Witness, folding, trees};
use crate::budgets;
use crate::compare::Effort;
use crate::compare::form::{Body, Core};
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;
use crate::language::{Grammar, Rule, Terminal};
use crate::limits::MAX_WORD_LENGTH;

/// A way to settle an inclusion. It gives `None` if it cannot tell.
#[derive(Clone, Copy)]
pub struct Method {
    pub name: &'static str,
    /// At normal effort.
    pub steps: usize,
    pub run: fn(&Side, &Side, &mut Budget) -> Option<Containment>,
}

pub const BASIC_METHODS: [Method; 7] = [
    Method { name: "regular", steps: budgets::REGULAR, run: by_automaton },
    Method { name: "bounded", steps: budgets::BOUNDED, run: by_exponents },
    Method { name: "trees", steps: budgets::TREES, run: by_trees },
    Method { name: "induction", steps: budgets::SHORT_INDUCTION, run: by_induction },
    Method { name: "folding", steps: budgets::FOLDING, run: by_folding },
    Method { name: "counting", steps: budgets::COUNTING, run: by_counting },
    Method {
        name: "bounded outside regular",
        steps: budgets::BOUNDED_OUTSIDE_REGULAR,
        run: by_exponents_outside_regular_part,
    },
];
/// The basic methods before this one end soon where they fail.
const FIRST_SEARCH: usize = 3;
/// An induction that fails spends all of its steps, on languages that counting settles in a few.
const GLANCES: [Method; 2] = [
    Method { name: "first induction", steps: budgets::FIRST_INDUCTION, run: by_induction },
    Method { name: "first counting", steps: budgets::FIRST_COUNTING, run: by_counting },
];
/// All but the last call the basic methods many times over.
pub const COMPOUND_METHODS: [Method; 4] = [
    Method { name: "marker", steps: budgets::MARKER, run: by_marker },
    Method { name: "cases", steps: budgets::CASES, run: by_cases },
    Method { name: "restating", steps: budgets::RESTATING, run: by_restating },
    Method { name: "long induction", steps: budgets::LONG_INDUCTION, run: by_induction },
];
const MAX_CASES: usize = 12;
const MAX_MARKERS: usize = 3;

/// The basic methods, in the order for two whole grammars.
pub fn first_methods() -> Vec<Method> {
    [&BASIC_METHODS[..FIRST_SEARCH], &GLANCES, &BASIC_METHODS[FIRST_SEARCH..]].concat()
}

/// One language, with what the methods work out about it on their own.
pub struct Side {
    pub grammar: Grammar,
    pub core: Core,
    effort: Effort,
    upper: OnceLock<(Option<Approximation>, Budget)>,
}

impl Side {
    pub fn new(grammar: &Grammar, effort: Effort) -> Self {
        Side { core: Core::new(grammar), grammar: grammar.clone(), effort, upper: OnceLock::new() }
    }

    /// It has a budget of its own, so that no method's steps depend on which came first.
    fn upper(&self) -> Option<&Approximation> {
        let work = || {
            let mut budget = Budget::new(self.effort.scale(budgets::APPROXIMATION));
            (approximate(&self.core, &[], Bound::Upper, &mut budget).ok(), budget)
        };
        self.upper.get_or_init(work).0.as_ref()
    }

    /// `None` until a method has needed the regular bound.
    pub fn approximation_budget(&self) -> Option<&Budget> {
        self.upper.get().map(|(_, budget)| budget)
    }

    pub fn describe_bound(&self) -> String {
        let Some(upper) = self.upper() else { return "ran out of steps".to_owned() };
        let kind = if upper.exact(self.core.start).is_some() { "exact" } else { "a superset" };
        format!("{kind}, with {} states", upper.automaton().states().len())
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
    Trees {
        kinds: usize,
    },
    Induction(Certificate),
    Folding,
    /// Each word has this terminal once. With why the outer language has all words that have it off the middle.
    Marker(Terminal, Box<([Grammar; 2], Reason)>),
    Counting(Count),
    /// One for each rule of the inner start.
    Cases(Vec<(Rule, Reason)>),
    /// With the inner and the outer grammar as they were restated.
    Restated(Restatement, Box<([Grammar; 2], Reason)>),
}

pub enum Containment {
    Holds(Reason),
    Fails(Witness),
}

/// A wrong answer mostly has the other's rules and one more or less, so trees come first. They need no regular bound.
pub fn brief(inner: &Side, outer: &Side, budget: &mut Budget) -> bool {
    let share = budget.left() / BASIC_METHODS.len();
    let (trees, others): (Vec<Method>, Vec<Method>) = BASIC_METHODS.iter().partition(|method| method.name == "trees");
    let found =
        trees.iter().chain(&others).find_map(|method| budget.lend(share, |budget| (method.run)(inner, outer, budget)));
    matches!(found, Some(Containment::Holds(_)))
}

/// For an inclusion that is one of many in a proof.
pub fn of_part(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    BASIC_METHODS.iter().find_map(|method| {
        let steps =
            inner.effort.scale(method.steps.clamp(*budgets::PART_OF_PROOF.start(), *budgets::PART_OF_PROOF.end()));
        (budget.left() > 0).then(|| budget.lend(steps, |budget| (method.run)(inner, outer, budget)))?
    })
}

fn decided(search: Budgeted<Option<Witness>>, reason: Reason) -> Option<Containment> {
    Some(search.ok()?.map_or(Containment::Holds(reason), Containment::Fails))
}

fn by_automaton(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    let upper = outer.upper()?;
    let has_same_bound = inner.upper().is_some_and(|own| own.automaton() == upper.automaton());
    let search = if has_same_bound { Ok(None) } else { regular::find_outside(&inner.core, upper.automaton(), budget) };
    // A word outside a superset refutes just as well.
    decided(search, Reason::Regular { states: upper.automaton().states().len() })
        .filter(|found| upper.exact(outer.core.start).is_some() || matches!(found, Containment::Fails(_)))
}

fn by_exponents(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    within_flat(inner, outer, inner.upper()?.automaton().clone(), false, budget)
}

/// For languages such as the complement of { aⁿbⁿ }, whose unbounded part is regular.
fn by_exponents_outside_regular_part(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    let lower = approximate(&outer.core, &[], Bound::Lower, budget).ok()?;
    let rest = inner.upper()?.automaton().without(lower.automaton(), budget).ok()?;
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

fn by_trees(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    Some(Containment::Holds(Reason::Trees { kinds: trees::prove(&inner.grammar, &outer.core, budget).ok()?? }))
}

fn by_induction(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    Some(Containment::Holds(Reason::Induction(induction::prove(&inner.grammar, &outer.grammar, budget)?)))
}

fn by_folding(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    let (inner, outer) = ((&inner.core, inner.upper()?), (&outer.core, outer.upper()?));
    decided(folding::find_outside(inner, outer, budget), Reason::Folding)
}

fn by_counting(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    Some(Containment::Holds(Reason::Counting(counting::prove(&inner.core, &outer.core, budget).ok()??)))
}

/// A marker is looked for among the terminals of the shortest word.
fn by_marker(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    let is_empty = inner.core.bodies[inner.core.start].is_empty();
    let word = (!is_empty && inner.core.shortest[inner.core.start] <= MAX_WORD_LENGTH)
        .then(|| inner.core.shortest_word(Body::Unit(inner.core.start)))?;
    let is_single = |own: &&Terminal| word.iter().filter(|other| other == own).count() == 1;
    let is_marker = |own: &&Terminal| marker::extents(&inner.core, **own, budget).is_some();
    let markers = Vec::from_iter(word.iter().filter(is_single).filter(is_marker).take(MAX_MARKERS));
    markers.first()?;
    budget.spend(inner.grammar.size() + outer.grammar.size()).ok()?;
    let [inner, outer] = [inner, outer].map(|side| Side::new(&with_paths(&side.grammar), side.effort));
    markers.into_iter().find_map(|&terminal| {
        let includes = |inner: &Side, folded, budget: &mut Budget| {
            marker::includes([(&inner.core, inner.upper()?), (&outer.core, outer.upper()?)], terminal, folded, budget)
        };
        includes(&inner, Folded::Centred, budget)?;
        let [outwards, inwards] = marker::off_centre(&inner.grammar, terminal).map(|own| Side::new(&own, inner.effort));
        let (others, reason) =
            if budget.lend(budget.left() / 8, |budget| includes(&outwards, Folded::All, budget)).is_some() {
                (outwards, Reason::Folding)
            } else {
                let Containment::Holds(reason) = of_part(&inwards, &outer, budget)? else { return None };
                (inwards, reason)
            };
        Some(Containment::Holds(Reason::Marker(terminal, Box::new(([others.grammar, outer.grammar.clone()], reason)))))
    })
}

/// A start that is on no right side is a union, and each part may need another method.
fn by_cases(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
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
        match of_part(&Side::new(&part, inner.effort), outer, budget)? {
            Containment::Holds(reason) => reasons.push((case, reason)),
            refuted => return Some(refuted),
        }
    }
    Some(Containment::Holds(Reason::Cases(reasons)))
}

/// A word that refutes restated grammars may have new terminals, so only proofs count.
fn by_restating(inner: &Side, outer: &Side, budget: &mut Budget) -> Option<Containment> {
    Restatement::ALL.into_iter().find_map(|restatement| {
        let grammars = restatement.apply([&inner.grammar, &outer.grammar])?;
        let sides = grammars.each_ref().map(|grammar| Side::new(grammar, inner.effort));
        let Containment::Holds(reason) = of_part(&sides[0], &sides[1], budget)? else { return None };
        Some(Containment::Holds(Reason::Restated(restatement, Box::new((grammars, reason)))))
    })
}
