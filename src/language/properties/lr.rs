//! LR(1), by Knuth's canonical item sets, built breadth first until a conflict shows.
//!
//! A state maps each item to its set of next terminals. There can be exponentially many states,
//! so the work is counted in steps.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashSet;

use super::lookahead::{Lookahead, Next, NextSet, grow};
use crate::language::{Grammar, RuleId, Symbol, TooLarge};

/// After reading `prefix`, with `next` ahead, a parser could reduce by `rule` or do something else.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LrConflict {
    pub prefix: Vec<Symbol>,
    pub next: Next,
    pub rule: RuleId,
    pub rival: Rival,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rival {
    /// Reading on within this rule.
    Shift(RuleId),
    Reduce(RuleId),
    Accept,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Item {
    /// Absent for the added rule, whose right side is the start variable.
    rule: Option<RuleId>,
    dot: usize,
}

type State = BTreeMap<Item, NextSet>;

/// A conflict among the useful rules with a shortest prefix, if there is one.
pub fn lr1_conflict(grammar: &Grammar) -> Result<Option<LrConflict>, TooLarge> {
    let mut automaton = Automaton { sets: Lookahead::new(grammar)?, start: &[Symbol::Variable(grammar.start)] };
    let mut seen = FxHashSet::default();
    let first = State::from([(Item { rule: None, dot: 0 }, NextSet::from([None]))]);
    let mut pending = VecDeque::from([(first, Vec::new())]);
    while let Some((kernel, prefix)) = pending.pop_front() {
        let state = automaton.closure(kernel)?;
        if let Some((next, rule, rival)) = automaton.conflict(&state) {
            return Ok(Some(LrConflict { prefix, next, rule, rival }));
        }
        for (symbol, kernel) in automaton.successors(state) {
            // Stored states weigh more than passing work, so that the budget bounds memory too.
            automaton.sets.spend(prefix.len() + kernel.values().map(|next| 8 + next.len()).sum::<usize>())?;
            if seen.insert(kernel.clone()) {
                pending.push_back((kernel, [&prefix[..], &[symbol]].concat()));
            }
        }
    }
    Ok(None)
}

struct Automaton<'a> {
    sets: Lookahead<'a>,
    start: &'a [Symbol],
}

impl<'a> Automaton<'a> {
    fn after_dot(&self, item: Item) -> &'a [Symbol] {
        &item.rule.map_or(self.start, |id| &self.sets.grammar.rule(id).right)[item.dot..]
    }

    fn closure(&mut self, mut state: State) -> Result<State, TooLarge> {
        let mut pending: Vec<Item> = state.keys().copied().collect();
        while let Some(item) = pending.pop() {
            let [Symbol::Variable(variable), rest @ ..] = self.after_dot(item) else { continue };
            let next = self.sets.first(rest, &state[&item])?;
            self.sets.spend(self.sets.rules[variable.index()].len() * (next.len() + 1))?;
            for &rule in &self.sets.rules[variable.index()] {
                let predicted = Item { rule: Some(rule), dot: 0 };
                if grow(state.entry(predicted).or_default(), next.clone()) {
                    pending.push(predicted);
                }
            }
        }
        Ok(state)
    }

    fn conflict(&self, state: &State) -> Option<(Next, RuleId, Rival)> {
        let mut actions = BTreeMap::new();
        for &item in state.keys() {
            match (item.rule, self.after_dot(item).first()) {
                (None, None) => actions.insert(None, Rival::Accept),
                (Some(rule), Some(&Symbol::Terminal(terminal))) => actions.insert(Some(terminal), Rival::Shift(rule)),
                _ => None,
            };
        }
        for (&item, lookahead) in state {
            let (Some(rule), []) = (item.rule, self.after_dot(item)) else { continue };
            for &next in lookahead {
                if let Some(rival) = actions.insert(next, Rival::Reduce(rule)) {
                    return Some((next, rule, rival));
                }
            }
        }
        None
    }

    fn successors(&self, state: State) -> BTreeMap<Symbol, State> {
        let mut successors: BTreeMap<Symbol, State> = BTreeMap::new();
        for (item, next) in state {
            if let Some(&symbol) = self.after_dot(item).first() {
                successors.entry(symbol).or_default().insert(Item { dot: item.dot + 1, ..item }, next);
            }
        }
        successors
    }
}
