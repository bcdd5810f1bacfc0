//! Languages that count, such as "more a than b" or "twice as many b as a".
//!
//! Give each terminal a weight. A variable's *outline* is a regular superset of its words, cut down by
//! the weights that its words and their prefixes can have. The inner language lies inside its outline.
//! That outline lies inside the outer language if each of its words can be cut to match a rule, on the
//! assumption that some outer variables have every word of their own outlines. Each assumption is shown
//! in the same way. The pieces are shorter, or belong to earlier variables, so this is an induction.
//!
//! The regular supersets are the finite state beside that one counter. Where they are too coarse, they are narrowed to
//! the residues that each variable allows, such as "an even number of a".

mod cuts;
mod heights;
mod outline;
mod residues;
mod walk;
mod weights;

use super::regular::{self, Approximation, Bound, approximate};
use crate::compare::form::Core;
use crate::language::Alphabet;
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;
use cuts::Cuts;
use outline::{Outline, Sums};
use residues::Tally;
use walk::Walk;

#[derive(Debug)]
pub struct Count {
    weights: Vec<i32>,
    sums: Sums,
    from_the_right: bool,
    tallies: Vec<Tally>,
}

/// Regular supersets of the inner language and of the outer variables, for reading from one end.
#[derive(Clone)]
struct Hulls {
    inner: Core,
    outer: Core,
    from_the_right: bool,
    words: Dfa,
    /// For each outer variable that may be assumed, its automaton and whether that is exact.
    variables: Vec<Option<(Dfa, bool)>>,
    tallies: Vec<Tally>,
}

/// How much is kept beside the counter.
enum FiniteState {
    None,
    Hulls,
    Narrowed,
}

/// What was counted, if that shows that `outer` has every non-empty word of `inner`.
pub fn prove(inner: &Core, outer: &Core, budget: &mut Budget) -> Budgeted<Option<Count>> {
    let weightings = weights::likely_weights(inner, budget)?;
    if weightings.is_empty() {
        return Ok(None);
    }
    // Each is made when it is first needed. They go from the least finite state to the most.
    let mut tried: Vec<Hulls> = Vec::new();
    for (rank, weights) in weightings.iter().enumerate() {
        for from_the_right in [false, true].into_iter().filter(|_| rank == 0) {
            let [inner, outer] = [inner, outer].map(|core| if from_the_right { core.reversed() } else { core.clone() });
            let plain = Hulls::new(inner, outer, from_the_right, budget)?;
            for state in [FiniteState::None, FiniteState::Hulls, FiniteState::Narrowed] {
                let hulls = match state {
                    FiniteState::None => Ok(plain.counter_alone()),
                    FiniteState::Hulls => Ok(plain.clone()),
                    FiniteState::Narrowed => budget.lend(budget.left() / 2, |budget| plain.narrowed(weights, budget)),
                };
                let Some(hulls) = hulls.ok().filter(|hulls| !tried.iter().any(|other| other.is_like(hulls))) else {
                    continue;
                };
                if let Some(count) = hulls.attempt(weights, budget) {
                    return Ok(Some(count));
                }
                tried.push(hulls);
            }
        }
        if let Some(count) = tried.iter().filter(|_| rank > 0).find_map(|hulls| hulls.attempt(weights, budget)) {
            return Ok(Some(count));
        }
    }
    Ok(None)
}

impl Hulls {
    fn new(inner: Core, outer: Core, from_the_right: bool, budget: &mut Budget) -> Budgeted<Self> {
        let words = approximate(&inner, &[], Bound::Upper, budget)?.automaton().clone();
        let found: Approximation = approximate(&outer, &outer.places, Bound::Upper, budget)?;
        let mut variables: Vec<_> =
            outer.variables().map(|own| found.exact(own).map(|dfa| (dfa.clone(), true))).collect();
        for &place in &outer.places {
            variables[place] = variables[place].take().or_else(|| Some((found.of(place)?.clone(), false)));
        }
        Ok(Hulls { inner, outer, from_the_right, words, variables, tallies: Vec::new() })
    }

    fn is_like(&self, other: &Hulls) -> bool {
        (self.from_the_right, &self.words, &self.variables) == (other.from_the_right, &other.words, &other.variables)
    }

    fn counter_alone(&self) -> Self {
        let everything = Dfa::everything(self.inner.terminals);
        let mut alone = Hulls { words: everything.clone(), ..self.clone() };
        let inexact = alone.variables.iter_mut().flatten().filter(|(_, is_exact)| !is_exact);
        inexact.for_each(|(automaton, _)| automaton.clone_from(&everything));
        alone
    }

    /// With all the finite state that either grammar shows.
    fn narrowed(&self, weights: &[i32], budget: &mut Budget) -> Budgeted<Self> {
        let is_counted = Sums::of_variables(&self.inner, weights, budget)?[self.inner.start].whole.is_bounded();
        let mut narrowed =
            Hulls { tallies: Tally::telling(&self.inner, is_counted.then_some(weights), budget)?, ..self.clone() };
        if let Some((outer, _)) = &self.variables[self.outer.start]
            && regular::find_outside(&self.inner, outer, budget)?.is_none()
        {
            narrowed.words = self.words.without(&outer.clone().complement(), budget)?;
        }
        for tally in &narrowed.tallies {
            narrowed.words =
                tally.restrict(&narrowed.words, tally.residues(&self.inner, budget)?[self.inner.start], budget)?;
            for (variable, residues) in narrowed.variables.iter_mut().zip(tally.residues(&self.outer, budget)?) {
                if let Some((automaton, false)) = variable {
                    *automaton = tally.restrict(automaton, residues, budget)?;
                }
            }
        }
        Ok(narrowed)
    }

    /// One attempt that blows up must leave steps for the others.
    fn attempt(&self, weights: &[i32], budget: &mut Budget) -> Option<Count> {
        budget.lend(budget.left() / 2, |budget| self.prove(weights, budget)).ok()?
    }

    /// Assumes as much as possible, and withdraws each assumption that cannot be shown.
    fn prove(&self, weights: &[i32], budget: &mut Budget) -> Budgeted<Option<Count>> {
        let core = &self.outer;
        let words = Outline {
            automaton: &self.words,
            sums: Sums::of_variables(&self.inner, weights, budget)?[self.inner.start],
        };
        let outlines = self.variables.iter().zip(Sums::of_variables(core, weights, budget)?).map(|(hull, sums)| {
            // Far from zero, only the automaton can tell odd from even.
            let sums = if self.tallies.is_empty() { sums } else { sums.without_far_gaps() };
            hull.as_ref()
                .map(|(automaton, is_exact)| Outline { automaton, sums: if *is_exact { Sums::ANY } else { sums } })
        });
        let edge = 2 + 2 * weights.iter().map(|weight| weight.abs()).max().unwrap_or(0);
        let mut cuts = Cuts { core, weights, edge, assumed: outlines.collect() };
        let mut open: Vec<usize> =
            core.variables().filter(|&own| matches!(self.variables[own], Some((_, false)))).collect();
        while Walk::covers(&cuts, words, core.start, budget)? {
            let count = open.len();
            for variable in std::mem::take(&mut open) {
                match cuts.assumed[variable] {
                    Some(own) if Walk::covers(&cuts, own, variable, budget)? => open.push(variable),
                    _ => cuts.assumed[variable] = None,
                }
            }
            if open.len() == count {
                let (from_the_right, tallies) = (self.from_the_right, self.tallies.clone());
                return Ok(Some(Count { weights: weights.to_vec(), sums: words.sums, from_the_right, tallies }));
            }
        }
        Ok(None)
    }
}

impl Count {
    pub fn explain(&self, alphabet: &Alphabet, inside: &str, outside: &str) -> String {
        let weights = alphabet.names().iter().zip(&self.weights).map(|(name, weight)| format!("{name} = {weight}"));
        let (parts, end) = if self.from_the_right { ("suffixes", "right") } else { ("prefixes", "left") };
        format!(
            "{}Weigh the terminals: {}.\n\
             A word of the {inside} weighs {}, and its proper {parts} weigh {}.\n\
             Take any word with such weights, in a regular superset of the {inside}, and follow its\n\
             running weight from the {end}. A finite check shows that it can be cut to match a rule\n\
             of the {outside}, into pieces with the weights that the rule's variables have. The same\n\
             holds for each of those variables, so by induction on length the {outside} derives it.\n",
            self.tallies.iter().map(|tally| tally.explain(alphabet)).collect::<String>(),
            weights.collect::<Vec<_>>().join(", "),
            self.sums.whole,
            self.sums.prefixes,
        )
    }
}
