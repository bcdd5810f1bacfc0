//! The minimal DFA of a grammar that is plainly regular.
//!
//! If every group of mutually recursive variables recurses only at the right ends of its rules, or
//! only at the left ends, each use of a variable unfolds into a piece of an NFA (Mohri and Nederhof).
//! Subsets and Moore's refinement follow. Both unfolding and subsets can be exponential, and are capped.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::draft::Draft;
use crate::language::graph::{component_numbers, components};
use crate::language::{Alphabet, Grammar, MAX_STATES, Rule, Symbol, Terminal, TooLarge};

const TOO_MANY_STATES: TooLarge = TooLarge { limit: MAX_STATES, unit: "states" };
const MAX_NFA_SIZE: usize = 50_000;
const MAX_SUBSETS: usize = 4 * MAX_STATES;

/// Complete, with state 0 as its start.
pub struct Dfa {
    pub(super) alphabet: Alphabet,
    /// By state, then by terminal.
    pub(super) next: Vec<Vec<usize>>,
    pub(super) accepting: Vec<bool>,
}

impl Dfa {
    /// `None` if the grammar is not plainly regular, though its language may be.
    pub fn of(grammar: &Grammar) -> Result<Option<Dfa>, TooLarge> {
        let grammar = grammar.trimmed();
        let Some(groups) = Groups::of(&grammar) else { return Ok(None) };
        let dfa = determinise(&unfold(&grammar, &groups)?, &grammar.alphabet)?.minimal();
        if dfa.next.len() > MAX_STATES { Err(TOO_MANY_STATES) } else { Ok(Some(dfa)) }
    }

    pub fn complement(mut self) -> Dfa {
        self.accepting.iter_mut().for_each(|accepting| *accepting = !*accepting);
        self
    }

    pub(super) fn to_grammar(&self) -> Result<Grammar, TooLarge> {
        let mut draft = Draft::new(&self.alphabet);
        let variable = |state| if state == 0 { draft.start() } else { draft.letter() };
        let variables: Vec<_> = (0..self.next.len()).map(variable).collect();
        for (state, &left) in variables.iter().enumerate() {
            for (terminal, &next) in self.alphabet.terminals().zip(&self.next[state]) {
                draft.add(left, vec![Symbol::Terminal(terminal), Symbol::Variable(variables[next])])?;
            }
            if self.accepting[state] {
                draft.add(left, Vec::new())?;
            }
        }
        Ok(draft.finish().trimmed())
    }

    fn minimal(self) -> Dfa {
        let mut class = vec![0; self.next.len()];
        let mut count = 0;
        loop {
            let mut classes = FxHashMap::default();
            let mut minimal = Dfa { alphabet: self.alphabet.clone(), next: Vec::new(), accepting: Vec::new() };
            let classify = |(row, &accepting): (&Vec<usize>, &bool)| {
                let row: Vec<usize> = row.iter().map(|&next| class[next]).collect();
                *classes.entry((accepting, row.clone())).or_insert_with(|| {
                    minimal.next.push(row);
                    minimal.accepting.push(accepting);
                    minimal.next.len() - 1
                })
            };
            class = self.next.iter().zip(&self.accepting).map(classify).collect();
            if std::mem::replace(&mut count, classes.len()) == classes.len() {
                return minimal;
            }
        }
    }
}

/// The groups of mutually recursive variables.
struct Groups {
    of_variable: Vec<usize>,
    rules: Vec<Vec<Rule>>,
    recurses_on_left: Vec<bool>,
}

impl Groups {
    fn of(grammar: &Grammar) -> Option<Groups> {
        let mut graph = vec![Vec::new(); grammar.variables.len()];
        grammar.rules.iter().for_each(|rule| graph[rule.left.index()].extend(rule.variables().map(|v| v.index())));
        let members = components(&graph);
        let of_variable = component_numbers(&members);
        let mut rules = vec![Vec::new(); members.len()];
        grammar.rules.iter().for_each(|rule| rules[of_variable[rule.left.index()]].push(rule.clone()));
        let side = |(group, rules): (usize, &Vec<Rule>)| {
            let is_outside = |symbol: &Symbol| symbol.variable().is_none_or(|v| of_variable[v.index()] != group);
            let on_right = rules.iter().all(|rule| rule.right.iter().rev().skip(1).all(is_outside));
            let on_left = rules.iter().all(|rule| rule.right.iter().skip(1).all(is_outside));
            (on_right || on_left).then_some(!on_right)
        };
        let recurses_on_left = rules.iter().enumerate().map(side).collect::<Option<_>>()?;
        Some(Groups { of_variable, rules, recurses_on_left })
    }
}

/// The edges of each state, with `None` for ε. State 0 is the start, and state 1 accepts.
type Nfa = Vec<Vec<(Option<Terminal>, usize)>>;

fn unfold(grammar: &Grammar, groups: &Groups) -> Result<Nfa, TooLarge> {
    let mut nfa: Nfa = vec![Vec::new(); 2];
    let add_state = |nfa: &mut Nfa| {
        nfa.push(Vec::new());
        nfa.len() - 1
    };
    let start = [Symbol::Variable(grammar.start)];
    let mut pending = vec![(0, &start[..], 1)];
    let mut size = 0;
    while let Some((from, symbols, to)) = pending.pop() {
        size += 1;
        if size + pending.len() > MAX_NFA_SIZE {
            return Err(TOO_MANY_STATES);
        }
        match *symbols {
            [] => nfa[from].push((None, to)),
            [Symbol::Terminal(terminal)] => nfa[from].push((Some(terminal), to)),
            [Symbol::Variable(variable)] => {
                let group = groups.of_variable[variable.index()];
                let mut states = FxHashMap::default();
                let mut state = |symbol: Symbol| {
                    let member = symbol.variable().filter(|member| groups.of_variable[member.index()] == group)?;
                    Some(*states.entry(member).or_insert_with(|| add_state(&mut nfa)))
                };
                let on_left = groups.recurses_on_left[group];
                for Rule { left, right, .. } in &groups.rules[group] {
                    let own = state(Symbol::Variable(*left)).unwrap_or(from);
                    let end = if on_left { right.split_first() } else { right.split_last() };
                    let recursion = end.and_then(|(&symbol, rest)| Some((state(symbol)?, rest)));
                    let (other, body) = recursion.unwrap_or((if on_left { from } else { to }, right));
                    pending.push(if on_left { (other, body, own) } else { (own, body, other) });
                }
                pending.extend(
                    state(symbols[0]).map(|own| if on_left { (own, &[][..], to) } else { (from, &[][..], own) }),
                );
            }
            _ => {
                let middle = add_state(&mut nfa);
                pending.extend([(from, &symbols[..1], middle), (middle, &symbols[1..], to)]);
            }
        }
    }
    Ok(nfa)
}

fn determinise(nfa: &Nfa, alphabet: &Alphabet) -> Result<Dfa, TooLarge> {
    let targets = |state: usize, label| nfa[state].iter().filter(move |edge| edge.0 == label).map(|edge| edge.1);
    let closure = |mut pending: Vec<usize>| {
        let mut subset = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if subset.insert(state) {
                pending.extend(targets(state, None));
            }
        }
        subset.retain(|&state| state == 1 || nfa[state].iter().any(|edge| edge.0.is_some()));
        subset
    };
    let mut dfa = Dfa { alphabet: alphabet.clone(), next: Vec::new(), accepting: Vec::new() };
    let mut subsets = vec![closure(vec![0])];
    let mut places = FxHashMap::from_iter([(subsets[0].clone(), 0)]);
    while let Some(subset) = subsets.get(dfa.next.len()).cloned() {
        if subsets.len() > MAX_SUBSETS {
            return Err(TOO_MANY_STATES);
        }
        let follow = |terminal| {
            let next = closure(subset.iter().flat_map(|&state| targets(state, Some(terminal))).collect());
            *places.entry(next.clone()).or_insert_with(|| {
                subsets.push(next);
                subsets.len() - 1
            })
        };
        dfa.next.push(alphabet.terminals().map(follow).collect());
        dfa.accepting.push(subset.contains(&1));
    }
    Ok(dfa)
}
