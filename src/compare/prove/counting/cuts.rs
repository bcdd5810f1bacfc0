//! Whether every word of an outline can be cut up to match some rule of a variable.
//!
//! A word is a path that rises and falls by the weights of its terminals. Only heights near its start
//! are told apart, which makes both sides finite automata. A path that is further up or down may come
//! back at any step, so more paths are tried than exist; and a piece counts as fitting only if it does
//! whatever the true heights are.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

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
struct Attempt {
    /// The variable that is being read, its automaton's state, and the height at which it began.
    /// One that is not assumed stands for its single terminals.
    variable: usize,
    state: usize,
    base: i32,
    /// The next is last.
    waiting: Vec<usize>,
}

impl Cuts<'_> {
    pub fn covers(&self, words: Outline, variable: usize, budget: &mut Budget) -> Budgeted<bool> {
        let rules = self.core.bodies[variable].iter().map(|body| body.children().rev().collect());
        let mut first = Vec::new();
        self.begin(rules.filter(|waiting: &Vec<usize>| !waiting.is_empty()).collect(), 0, &mut first, budget)?;
        let mut seen: FxHashMap<(usize, i32), Vec<Vec<Attempt>>> = FxHashMap::default();
        let mut pending = VecDeque::from([(0, 0, first, true)]);
        while let Some((state, height, attempts, is_start)) = pending.pop_front() {
            for (terminal, state) in words.automaton.live_edges(state) {
                for height in self.heights_after(height, terminal) {
                    let (attempts, is_matched) = self.step(&attempts, terminal, height, budget)?;
                    let is_matched = is_matched || is_start && self.has_rule_for(variable, terminal);
                    let possible = self.differences(height, 0);
                    if words.automaton.accepts_in(state) && words.sums.whole.meets(possible) && !is_matched {
                        return Ok(false);
                    }
                    // What goes wrong with more attempts also goes wrong with fewer.
                    let earlier = seen.entry((state, height)).or_default();
                    budget.spend(1 + earlier.len() / 2)?;
                    let is_within = |fewer: &Vec<Attempt>| fewer.iter().all(|own| attempts.binary_search(own).is_ok());
                    if words.sums.prefixes.meets(possible) && !earlier.iter().any(is_within) {
                        earlier.push(attempts.clone());
                        pending.push_back((state, height, attempts, false));
                    }
                }
            }
        }
        Ok(true)
    }

    fn has_rule_for(&self, variable: usize, terminal: Terminal) -> bool {
        self.core.bodies[variable].contains(&Body::Terminal(terminal))
    }

    fn range(&self, height: i32) -> (i32, i32) {
        (if height == -self.edge { -FAR } else { height }, if height == self.edge { FAR } else { height })
    }

    fn heights_after(&self, height: i32, terminal: Terminal) -> std::ops::RangeInclusive<i32> {
        let moved = |height: i32| (height + self.weights[terminal.index()]).clamp(-self.edge, self.edge);
        let (low, high) = self.range(height);
        moved(low)..=moved(high)
    }

    fn differences(&self, height: i32, base: i32) -> Heights {
        let (height, base) = (self.range(height), self.range(base));
        Heights::between(height.0 - base.1, height.1 - base.0)
    }

    /// The attempts after one more terminal, sorted, and whether one of them has just finished.
    fn step(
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
