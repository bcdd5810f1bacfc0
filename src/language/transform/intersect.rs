//! A grammar and a DFA to a grammar for their common words (Bar-Hillel, Perles and Shamir).
//!
//! The variable (p, A, q) derives the words of A that lead the DFA from p to q. A first pass finds
//! the triples that derive something; the second builds only those that the start leads to.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::chomsky::split_long_rules;
use super::draft::Draft;
use crate::budgets;
use crate::language::finite::Dfa;
use crate::language::{Grammar, Symbol, TooLarge, Variable};

const TOO_MANY_STEPS: TooLarge = TooLarge { limit: budgets::INTERSECTION, unit: "combinations of rules and states" };

/// The DFA must be over the grammar's alphabet.
pub fn intersect(grammar: &Grammar, dfa: &Dfa) -> Result<Grammar, TooLarge> {
    let grammar = split_long_rules(&grammar.trimmed())?;
    let product = Product::new(&grammar, dfa)?;
    let rules = grammar.rules_by_variable();
    let mut draft = Draft::new(&grammar.alphabet);
    let mut variables = FxHashMap::default();
    let accepted = product.ends(0, Symbol::Variable(grammar.start)).filter(|&end| dfa.accepts_in(end));
    let mut pending: Vec<_> = accepted.map(|end| (draft.start(), (0, grammar.start, end))).collect();
    while let Some((left, (from, variable, to))) = pending.pop() {
        for right in rules[variable.index()].iter().map(|&id| &grammar.rule(id).right) {
            for states in product.paths(from, right).into_iter().filter(|states| states[right.len()] == to) {
                let marked = |(symbol, ends): (&Symbol, &[usize])| {
                    let Symbol::Variable(inner) = *symbol else { return *symbol };
                    Symbol::Variable(*variables.entry((ends[0], inner, ends[1])).or_insert_with(|| {
                        let new = draft.letter();
                        pending.push((new, (ends[0], inner, ends[1])));
                        new
                    }))
                };
                let right = right.iter().zip(states.windows(2)).map(marked).collect();
                draft.add(left, right)?;
            }
        }
    }
    Ok(draft.finish())
}

struct Product<'a> {
    dfa: &'a Dfa,
    /// The states to which the words of a variable lead from a state.
    ends: FxHashMap<(usize, Variable), BTreeSet<usize>>,
}

impl<'a> Product<'a> {
    fn new(grammar: &Grammar, dfa: &'a Dfa) -> Result<Self, TooLarge> {
        let mut product = Product { dfa, ends: FxHashMap::default() };
        let (mut grew, mut steps) = (true, 0);
        while std::mem::take(&mut grew) {
            for rule in grammar.rules.iter().rev() {
                for from in dfa.states().rev() {
                    let paths = product.paths(from, &rule.right);
                    steps += 1 + paths.len();
                    for states in paths {
                        grew |= product.ends.entry((from, rule.left)).or_default().insert(states[rule.right.len()]);
                    }
                    if steps > TOO_MANY_STEPS.limit {
                        return Err(TOO_MANY_STEPS);
                    }
                }
            }
        }
        Ok(product)
    }

    fn ends(&self, from: usize, symbol: Symbol) -> impl Iterator<Item = usize> {
        let read = symbol.terminal().map(|terminal| self.dfa.next(from, terminal));
        let derived = symbol.variable().and_then(|variable| self.ends.get(&(from, variable)));
        read.into_iter().chain(derived.into_iter().flatten().copied())
    }

    /// The states before, between and after at most two symbols.
    fn paths(&self, from: usize, symbols: &[Symbol]) -> Vec<[usize; 3]> {
        match *symbols {
            [] => vec![[from; 3]],
            [only] => self.ends(from, only).map(|end| [from, end, end]).collect(),
            [first, second, ..] => {
                let onwards = |middle| self.ends(middle, second).map(move |end| [from, middle, end]);
                self.ends(from, first).flat_map(onwards).collect()
            }
        }
    }
}
