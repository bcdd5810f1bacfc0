//! Between DFAs and grammars that are plainly regular.
//!
//! If every group of mutually recursive variables recurses only at the right ends of its rules, or
//! only at the left ends, each use of a variable unfolds into a piece of an NFA (Mohri and Nederhof).
//! Both the unfolding and the subsets that follow can be exponential, and are capped.

use rustc_hash::FxHashMap;

use super::draft::Draft;
use crate::budgets;
use crate::language::budget::{Budget, Budgeted, Exhausted};
use crate::language::finite::{Dfa, Nfa};
use crate::language::graph::{component_numbers, components};
use crate::language::{Alphabet, Grammar, Rule, Symbol, TooLarge};
use crate::limits::MAX_STATES;

const TOO_MANY_STATES: TooLarge = TooLarge { limit: MAX_STATES, unit: "states" };
/// The steps for each piece of the NFA, which is kept in memory.
const PIECE_STEPS: usize = 40;
const START: usize = 0;
const END: usize = 1;

/// `None` if the grammar is not plainly regular, though its language may be.
pub fn to_dfa(grammar: &Grammar) -> Result<Option<Dfa>, TooLarge> {
    let grammar = grammar.trimmed();
    let Some(groups) = Groups::of(&grammar) else { return Ok(None) };
    let budget = &mut Budget::new(budgets::DETERMINISING);
    match unfold(&grammar, &groups, budget).and_then(|nfa| nfa.determinise(grammar.alphabet.len(), START, END, budget))
    {
        Ok(dfa) if dfa.states().len() <= MAX_STATES => Ok(Some(dfa)),
        Ok(_) | Err(Exhausted) => Err(TOO_MANY_STATES),
    }
}

/// A right-linear grammar. `alphabet` names the DFA's terminals.
pub fn from_dfa(dfa: &Dfa, alphabet: &Alphabet) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::new(alphabet);
    let variables: Vec<_> = dfa.states().map(|state| if state == 0 { draft.start() } else { draft.letter() }).collect();
    for (state, &left) in variables.iter().enumerate() {
        for (terminal, next) in dfa.live_edges(state) {
            draft.add(left, vec![Symbol::Terminal(terminal), Symbol::Variable(variables[next])])?;
        }
        if dfa.accepts_in(state) {
            draft.add(left, Vec::new())?;
        }
    }
    Ok(draft.finish().trimmed())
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

fn unfold(grammar: &Grammar, groups: &Groups, budget: &mut Budget) -> Budgeted<Nfa> {
    let mut nfa = Nfa::default();
    let start = [Symbol::Variable(grammar.start)];
    let mut pending = vec![(nfa.add_state(), &start[..], nfa.add_state())];
    while let Some((from, symbols, to)) = pending.pop() {
        budget.spend(PIECE_STEPS)?;
        match *symbols {
            [] => nfa.add_edge(from, None, to),
            [Symbol::Terminal(terminal)] => nfa.add_edge(from, Some(terminal), to),
            [Symbol::Variable(variable)] => {
                let group = groups.of_variable[variable.index()];
                budget.spend(groups.rules[group].len())?;
                let mut states = FxHashMap::default();
                let mut state = |symbol: Symbol| {
                    let member = symbol.variable().filter(|member| groups.of_variable[member.index()] == group)?;
                    Some(*states.entry(member).or_insert_with(|| nfa.add_state()))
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
                let middle = nfa.add_state();
                pending.extend([(from, &symbols[..1], middle), (middle, &symbols[1..], to)]);
            }
        }
    }
    Ok(nfa)
}
