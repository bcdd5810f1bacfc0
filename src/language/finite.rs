//! Finite automata: subsets, Moore's refinement and products. Each can be costly, and counts its steps.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::Terminal;
use super::budget::{Budget, Budgeted};

/// A complete, minimal DFA whose states are numbered breadth first from the start, 0.
/// So equal languages have equal automata.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// By state, then by terminal.
    next: Vec<Vec<usize>>,
    accepting: Vec<bool>,
}

impl Dfa {
    /// The automaton whose states are whatever `step` reaches from `start`.
    pub fn explore<S: Clone + Eq + Hash>(
        terminals: usize,
        start: S,
        accepts: impl Fn(&S) -> bool,
        mut step: impl FnMut(&S, Terminal, &mut Budget) -> Budgeted<S>,
        budget: &mut Budget,
    ) -> Budgeted<Dfa> {
        let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
        let mut states = vec![start];
        let mut next = Vec::new();
        while next.len() < states.len() {
            budget.spend(4 + 2 * terminals)?;
            let mut row = Vec::with_capacity(terminals);
            for terminal in (0..terminals).map(Terminal::new) {
                let target = step(&states[next.len()], terminal, budget)?;
                row.push(*numbers.entry(target).or_insert_with_key(|target| {
                    states.push(target.clone());
                    states.len() - 1
                }));
            }
            next.push(row);
        }
        Dfa { next, accepting: states.iter().map(accepts).collect() }.minimal(budget)
    }

    pub fn states(&self) -> std::ops::Range<usize> {
        0..self.next.len()
    }

    pub fn terminals(&self) -> usize {
        self.next[0].len()
    }

    pub fn next(&self, state: usize, terminal: Terminal) -> usize {
        self.next[state][terminal.index()]
    }

    pub fn accepts_in(&self, state: usize) -> bool {
        self.accepting[state]
    }

    /// Whether no word is accepted from here on. A minimal automaton has at most one such state.
    pub fn is_dead(&self, state: usize) -> bool {
        !self.accepting[state] && self.next[state].iter().all(|&target| target == state)
    }

    /// The edges out of a state that can still lead to acceptance.
    pub fn live_edges(&self, state: usize) -> impl Iterator<Item = (Terminal, usize)> {
        let edges = self.next[state].iter().enumerate().map(|(terminal, &target)| (Terminal::new(terminal), target));
        edges.filter(|&(_, target)| !self.is_dead(target))
    }

    pub fn complement(mut self) -> Dfa {
        self.accepting.iter_mut().for_each(|accepting| *accepting = !*accepting);
        self
    }

    pub fn without(&self, other: &Dfa, budget: &mut Budget) -> Budgeted<Dfa> {
        Dfa::explore(
            self.terminals(),
            (0, 0),
            |&(own, theirs)| self.accepting[own] && !other.accepting[theirs],
            |&(own, theirs), terminal, _| Ok((self.next(own, terminal), other.next(theirs, terminal))),
            budget,
        )
    }

    fn minimal(self, budget: &mut Budget) -> Budgeted<Dfa> {
        let mut classes = vec![0; self.next.len()];
        let mut count = 0;
        loop {
            budget.spend(self.next.len() * (2 + self.terminals() / 4))?;
            let mut numbers = FxHashMap::default();
            let mut minimal = Dfa { next: Vec::new(), accepting: Vec::new() };
            let classify = |(row, &accepting): (&Vec<usize>, &bool)| {
                let row: Vec<usize> = row.iter().map(|&target| classes[target]).collect();
                *numbers.entry((accepting, row)).or_insert_with_key(|(_, row)| {
                    minimal.next.push(row.clone());
                    minimal.accepting.push(accepting);
                    minimal.next.len() - 1
                })
            };
            classes = self.next.iter().zip(&self.accepting).map(classify).collect();
            if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
                return Ok(minimal);
            }
        }
    }
}

#[derive(Default)]
pub struct Nfa {
    /// By state. `None` is ε.
    edges: Vec<Vec<(Option<Terminal>, usize)>>,
}

impl Nfa {
    pub fn add_state(&mut self) -> usize {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    pub fn add_edge(&mut self, from: usize, label: Option<Terminal>, to: usize) {
        self.edges[from].push((label, to));
    }

    /// Adds a path from one state to another for each word of `dfa`.
    pub fn embed(&mut self, from: usize, dfa: &Dfa, to: usize, budget: &mut Budget) -> Budgeted<()> {
        budget.spend(dfa.states().len() * (2 + dfa.terminals()))?;
        let first = self.edges.len();
        self.add_edge(from, None, first);
        for state in dfa.states() {
            let edges = dfa.live_edges(state).map(|(terminal, target)| (Some(terminal), first + target));
            self.edges.push(edges.chain(dfa.accepts_in(state).then_some((None, to))).collect());
        }
        Ok(())
    }

    /// The words on paths from `start` to `end`.
    pub fn determinise(&self, terminals: usize, start: usize, end: usize, budget: &mut Budget) -> Budgeted<Dfa> {
        let targets =
            |state: usize, label| self.edges[state].iter().filter(move |edge| edge.0 == label).map(|edge| edge.1);
        budget.spend(self.edges.len() / 8)?;
        let (mut seen_in, mut round) = (vec![0; self.edges.len()], 0);
        let mut closure = |mut pending: Vec<usize>, budget: &mut Budget| {
            round += 1;
            let mut subset = Vec::new();
            while let Some(state) = pending.pop() {
                if std::mem::replace(&mut seen_in[state], round) != round {
                    budget.spend(1 + self.edges[state].len() / 4)?;
                    pending.extend(targets(state, None));
                    let matters = state == end || self.edges[state].iter().any(|edge| edge.0.is_some());
                    subset.extend(matters.then_some(state));
                }
            }
            subset.sort_unstable();
            Ok(subset)
        };
        let start = closure(vec![start], budget)?;
        let step = |subset: &Vec<usize>, terminal, budget: &mut Budget| {
            budget.spend(subset.iter().map(|&state| self.edges[state].len()).sum::<usize>() / 4)?;
            closure(subset.iter().flat_map(|&state| targets(state, Some(terminal))).collect(), budget)
        };
        Dfa::explore(terminals, start, |subset| subset.contains(&end), step, budget)
    }
}
