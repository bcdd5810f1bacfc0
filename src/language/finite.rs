//! Finite automata: subsets, Moore's refinement and products. Each can be costly, and counts its steps.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Terminal;
use super::budget::{Budget, Budgeted};

/// A complete, minimal DFA whose states are numbered breadth first from the start, 0.
/// So equal languages have equal automata.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// By state, then by terminal.
    next: Vec<Vec<usize>>,
    accepting: Vec<bool>,
    dead: Option<usize>,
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
        Dfa::minimal(&next, &Vec::from_iter(states.iter().map(accepts)), budget)
    }

    /// All words over so many terminals.
    pub fn everything(terminals: usize) -> Dfa {
        Dfa::new(vec![vec![0; terminals]], vec![true])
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
        self.dead == Some(state)
    }

    /// The edges out of a state that can still lead to acceptance.
    pub fn live_edges(&self, state: usize) -> impl Iterator<Item = (Terminal, usize)> {
        let edges = self.next[state].iter().enumerate().map(|(terminal, &target)| (Terminal::new(terminal), target));
        edges.filter(|&(_, target)| !self.is_dead(target))
    }

    pub fn complement(self) -> Dfa {
        Dfa::new(self.next, self.accepting.iter().map(|accepting| !accepting).collect())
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

    fn new(next: Vec<Vec<usize>>, accepting: Vec<bool>) -> Dfa {
        let dead =
            (0..next.len()).find(|&state| !accepting[state] && next[state].iter().all(|&target| target == state));
        Dfa { next, accepting, dead }
    }

    fn minimal(next: &[Vec<usize>], accepting: &[bool], budget: &mut Budget) -> Budgeted<Dfa> {
        let width = next[0].len() + 1;
        let (mut classes, mut count) =
            (Vec::from_iter(accepting.iter().map(|&own| usize::from(own != accepting[0]))), 0);
        // For each state, the classes of its targets and then whether it accepts.
        let mut rows = Vec::with_capacity(next.len() * width);
        loop {
            budget.spend(next.len() * (1 + width / 16))?;
            rows.clear();
            for (row, &accepting) in next.iter().zip(accepting) {
                rows.extend(row.iter().map(|&target| classes[target]).chain([usize::from(accepting)]));
            }
            let (mut numbers, mut distinct) = (FxHashMap::default(), Vec::new());
            for (class, row) in classes.iter_mut().zip(rows.chunks(width)) {
                *class = *numbers.entry(row).or_insert(distinct.len());
                distinct.extend((*class == distinct.len()).then_some(row));
            }
            if std::mem::replace(&mut count, distinct.len()) == distinct.len() {
                let next = distinct.iter().map(|row| row[..width - 1].to_vec()).collect();
                return Ok(Dfa::new(next, distinct.iter().map(|row| row[width - 1] == 1).collect()));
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
        budget.spend(dfa.states().len() * (2 + dfa.terminals() / 8))?;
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
        let mut subsets = Subsets::new(self, start, end, terminals, budget)?;
        let mut next = Vec::new();
        while next.len() < subsets.sets.len() {
            next.push(subsets.successors(next.len(), budget)?);
        }
        Dfa::minimal(&next, &Vec::from_iter(subsets.sets.iter().map(|subset| subset.contains(&end))), budget)
    }

    /// Whether the words on paths from `start` to `end` are just those of `dfa`. Where determinising would list every
    /// combination of the ways that are still open, this follows only the least sets of them.
    pub fn equals(&self, start: usize, end: usize, dfa: &Dfa, budget: &mut Budget) -> Budgeted<bool> {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![(start, 0)]);
        while let Some((own, theirs)) = pending.pop() {
            if own == end && !dfa.accepts_in(theirs) {
                return Ok(false);
            }
            budget.spend(1 + self.edges[own].len() / 4)?;
            let follow =
                |&(label, to): &(Option<Terminal>, usize)| (to, label.map_or(theirs, |own| dfa.next(theirs, own)));
            pending.extend(self.edges[own].iter().map(follow).filter(|&pair| seen.insert(pair)));
        }
        let mut subsets = Subsets::new(self, start, end, dfa.terminals(), budget)?;
        let (mut followed, mut pending) = (vec![Vec::<usize>::new(); dfa.states().len()], VecDeque::from([(0, 0)]));
        while let Some((subset, state)) = pending.pop_front() {
            budget.spend(1 + followed[state].len() / 4)?;
            let own = &subsets.sets[subset];
            if followed[state].iter().any(|&fewer| subsets.sets[fewer].iter().all(|at| own.binary_search(at).is_ok())) {
                continue;
            } else if dfa.accepts_in(state) && !own.contains(&end) {
                return Ok(false);
            }
            followed[state].push(subset);
            let next = subsets.successors(subset, budget)?;
            pending.extend(dfa.live_edges(state).map(|(terminal, target)| (next[terminal.index()], target)));
        }
        Ok(true)
    }
}

/// The sets of an NFA's states that have been reached, without the states that only have ε-edges.
struct Subsets<'a> {
    nfa: &'a Nfa,
    end: usize,
    sets: Vec<Vec<usize>>,
    by_set: FxHashMap<Vec<usize>, usize>,
    /// Over a large alphabet, many terminals lead to the same states.
    by_targets: FxHashMap<Vec<usize>, usize>,
    /// For each state, the last closure that met it.
    seen_in: Vec<usize>,
    /// Room for each terminal's targets.
    targets: Vec<Vec<usize>>,
}

impl<'a> Subsets<'a> {
    /// The first set is the start's.
    fn new(nfa: &'a Nfa, start: usize, end: usize, terminals: usize, budget: &mut Budget) -> Budgeted<Self> {
        budget.spend(nfa.edges.len() / 8)?;
        let (sets, by_set, by_targets) = Default::default();
        let (seen_in, targets) = (vec![0; nfa.edges.len()], vec![Vec::new(); terminals]);
        let mut subsets = Subsets { nfa, end, sets, by_set, by_targets, seen_in, targets };
        subsets.closure(&[start], budget)?;
        Ok(subsets)
    }

    /// For each terminal, the place of the set that it leads to.
    fn successors(&mut self, subset: usize, budget: &mut Budget) -> Budgeted<Vec<usize>> {
        let mut targets = std::mem::take(&mut self.targets);
        let edges = self.sets[subset].iter().flat_map(|&state| &self.nfa.edges[state]);
        budget.spend(4 + (targets.len() + edges.clone().count()) / 2)?;
        targets.iter_mut().for_each(Vec::clear);
        edges.for_each(|&(label, to)| label.into_iter().for_each(|terminal| targets[terminal.index()].push(to)));
        let next = targets.iter().map(|targets| self.closure(targets, budget)).collect();
        self.targets = targets;
        next
    }

    /// The place of the set that ε-edges lead to.
    fn closure(&mut self, targets: &[usize], budget: &mut Budget) -> Budgeted<usize> {
        if let Some(&known) = self.by_targets.get(targets) {
            return Ok(known);
        }
        let (round, mut pending, mut subset) = (self.by_targets.len() + 1, targets.to_vec(), Vec::new());
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut self.seen_in[state], round) != round {
                let edges = &self.nfa.edges[state];
                budget.spend(1 + edges.len() / 16)?;
                pending.extend(edges.iter().filter(|edge| edge.0.is_none()).map(|edge| edge.1));
                subset.extend((state == self.end || edges.iter().any(|edge| edge.0.is_some())).then_some(state));
            }
        }
        subset.sort_unstable();
        let place = *self.by_set.entry(subset).or_insert_with_key(|subset| {
            self.sets.push(subset.clone());
            self.sets.len() - 1
        });
        self.by_targets.insert(targets.to_vec(), place);
        Ok(place)
    }
}
