//! The accepting paths that a grammar's words take through a DFA, as a grammar (Bar-Hillel, Perles
//! and Shamir). Only the triples that derive something are built. Unlike `transform::intersect`,
//! which makes a grammar for people to read, it works on the core form and its terminals are the edges.

use rustc_hash::FxHashMap;

use crate::compare::form::{Body, Core};
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;
use crate::language::{Alphabet, Grammar, Rule, Symbol, Terminal, Variable, Word};

/// An edge of the DFA, or with `None` the end of the word in an accepting state.
pub type Move = (usize, Option<Terminal>);

pub struct Product {
    /// Its terminals are places in `moves`.
    pub paths: Core,
    pub moves: Vec<Move>,
}

/// A variable, the state before its word, and the state after it.
type Triple = (usize, usize, usize);

struct Builder {
    grammar: Grammar,
    variables: FxHashMap<Triple, Variable>,
    pending: Vec<(Triple, Symbol)>,
}

impl Builder {
    fn add_rule(&mut self, triple: Triple, right: Vec<Symbol>, budget: &mut Budget) -> Budgeted<()> {
        let left = *self.variables.entry(triple).or_insert_with(|| {
            let variable = self.grammar.add_variable("");
            self.pending.push((triple, Symbol::Variable(variable)));
            variable
        });
        self.grammar.rules.push(Rule::new(left, right));
        budget.spend(8)
    }
}

impl Product {
    pub fn new(core: &Core, dfa: &Dfa, budget: &mut Budget) -> Budgeted<Self> {
        budget.spend(core.size() + dfa.states().len() * dfa.terminals())?;
        let mut users = vec![Vec::new(); core.bodies.len()];
        let mut producers = vec![Vec::new(); dfa.terminals()];
        for (variable, body) in core.rules() {
            match body {
                Body::Terminal(terminal) => producers[terminal.index()].push(variable),
                Body::Pair(left, right) if left == right => users[left].push((variable, body)),
                _ => body.children().for_each(|child| users[child].push((variable, body))),
            }
        }
        let mut moves = Vec::new();
        let mut label = |step: Move| {
            moves.push(step);
            Symbol::Terminal(Terminal::new(moves.len() - 1))
        };
        let grammar = Grammar::new(Alphabet::default(), "");
        let mut builder = Builder { grammar, variables: FxHashMap::default(), pending: Vec::new() };
        for from in dfa.states() {
            for (terminal, to) in dfa.live_edges(from) {
                let symbol = label((from, Some(terminal)));
                let mut variables = producers[terminal.index()].iter();
                variables.try_for_each(|&variable| builder.add_rule((variable, from, to), vec![symbol], budget))?;
            }
        }
        // The finished triples by their variable and one of their states, with the other state.
        let mut beginning: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let mut ending: FxHashMap<_, Vec<_>> = FxHashMap::default();
        while let Some(((child, from, to), symbol)) = builder.pending.pop() {
            budget.spend(4 + users[child].len())?;
            beginning.entry((child, from)).or_default().push((to, symbol));
            ending.entry((child, to)).or_default().push((from, symbol));
            if child == core.start && from == 0 && dfa.accepts_in(to) {
                builder.grammar.rules.push(Rule::new(builder.grammar.start, vec![symbol, label((to, None))]));
            }
            for &(variable, body) in &users[child] {
                let Body::Pair(left, right) = body else {
                    builder.add_rule((variable, from, to), vec![symbol], budget)?;
                    continue;
                };
                for &(end, second) in beginning.get(&(right, to)).filter(|_| left == child).into_iter().flatten() {
                    builder.add_rule((variable, from, end), vec![symbol, second], budget)?;
                }
                for &(begin, first) in ending.get(&(left, from)).filter(|_| right == child).into_iter().flatten() {
                    builder.add_rule((variable, begin, to), vec![first, symbol], budget)?;
                }
            }
        }
        Ok(Product { paths: Core::new(&builder.grammar.trimmed()), moves })
    }

    /// The word that takes a path.
    pub fn word(&self, path: &[Terminal]) -> Word {
        path.iter().filter_map(|label| self.moves[label.index()].1).collect()
    }
}
