//! The ways to cut a word so far into pieces that match some rule of a variable.
//!
//! A word is a path that rises and falls by the weights of its terminals. A piece knows only the heights near the
//! word's start, so there are finitely many attempts. It counts as fitting only if it does whatever the true heights are.

use rustc_hash::FxHashSet;

use super::heights::{FAR, Heights};
use super::outline::Outline;
use crate::compare::form::{Body, Core};
use crate::language::Terminal;
use crate::language::budget::{Budget, Budgeted};

/// Rules that would leave more variables waiting are not tried.
const MAX_WAITING: usize = 5;

pub struct Cuts<'a> {
    pub core: &'a Core,
    pub weights: &'a [i32],
    /// A height of this size stands for all from there on.
    pub edge: i32,
    /// For each variable, the words that it is assumed to have. The others are replaced by their rules.
    pub assumed: Vec<Option<Outline<'a>>>,
}

/// One way to match the word so far.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Attempt {
    /// The variable that is being read, its automaton's state, and the height at which it began.
    /// One that is not assumed stands for its single terminals.
    variable: usize,
    state: usize,
    base: i32,
    /// The next is last.
    waiting: Vec<usize>,
}

impl Cuts<'_> {
    /// The attempts before the first terminal.
    pub fn first_attempts(&self, variable: usize, budget: &mut Budget) -> Budgeted<Vec<Attempt>> {
        let rules = self.core.bodies[variable].iter().map(|body| body.children().rev().collect());
        let mut first = Vec::new();
        self.begin(rules.filter(|waiting: &Vec<usize>| !waiting.is_empty()).collect(), 0, &mut first, budget)?;
        Ok(first)
    }

    pub fn has_rule_for(&self, variable: usize, terminal: Terminal) -> bool {
        self.core.bodies[variable].contains(&Body::Terminal(terminal))
    }

    fn range(&self, height: i32) -> (i32, i32) {
        (if height == -self.edge { -FAR } else { height }, if height == self.edge { FAR } else { height })
    }

    pub fn differences(&self, height: i32, base: i32) -> Heights {
        let (height, base) = (self.range(height), self.range(base));
        Heights::between(height.0 - base.1, height.1 - base.0)
    }

    /// The attempts after one more terminal, sorted, and whether one of them has just finished.
    pub fn step(
        &self,
        attempts: &[Attempt],
        terminal: Terminal,
        height: i32,
        budget: &mut Budget,
    ) -> Budgeted<(Vec<Attempt>, bool)> {
        budget.spend(2 * attempts.len())?;
        let (mut next, mut resumed) = (Vec::new(), Vec::new());
        for attempt in attempts {
            let Some(Outline { automaton, sums }) = self.assumed[attempt.variable] else {
                resumed.extend(self.has_rule_for(attempt.variable, terminal).then(|| attempt.waiting.clone()));
                continue;
            };
            let (state, risen) = (automaton.next(attempt.state, terminal), self.differences(height, attempt.base));
            if automaton.accepts_in(state) && sums.whole.includes(risen) {
                resumed.push(attempt.waiting.clone());
            }
            if automaton.live_edges(state).next().is_some() && sums.prefixes.includes(risen) {
                next.push(Attempt { state, ..attempt.clone() });
            }
        }
        let is_matched = resumed.iter().any(Vec::is_empty);
        self.begin(resumed, height, &mut next, budget)?;
        Ok((next, is_matched))
    }

    /// Adds the attempts that begin at a height to match each list of waiting variables.
    fn begin(
        &self,
        mut lists: Vec<Vec<usize>>,
        base: i32,
        attempts: &mut Vec<Attempt>,
        budget: &mut Budget,
    ) -> Budgeted<()> {
        let mut seen = FxHashSet::default();
        while let Some(mut waiting) = lists.pop() {
            budget.spend(2)?;
            let is_new = waiting.len() <= MAX_WAITING && seen.insert(waiting.clone());
            let Some(variable) = waiting.pop().filter(|_| is_new) else { continue };
            if self.assumed[variable].is_some() {
                attempts.push(Attempt { variable, state: 0, base, waiting });
                continue;
            }
            for body in &self.core.bodies[variable] {
                match body {
                    Body::Terminal(_) => {
                        attempts.push(Attempt { variable, state: 0, base: 0, waiting: waiting.clone() })
                    }
                    _ => lists.push(waiting.iter().copied().chain(body.children().rev()).collect()),
                }
            }
        }
        attempts.sort_unstable();
        attempts.dedup();
        Ok(())
    }
}
