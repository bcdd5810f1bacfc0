//! Brings back variables that were written out, so that they can be paired. Every variable keeps its language.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::language::budget::{Budget, Budgeted};
use crate::language::{Grammar, Rule, Symbol, Variable};

/// How the name of a variable that is brought back begins.
pub const ADDED: &str = "[…";

pub fn restore(grammar: &Grammar, budget: &mut Budget) -> Budgeted<Grammar> {
    let mut grammar = with_unit_rules(grammar, budget)?;
    while let Some((head, tail)) = commonest_pair(&grammar).or_else(|| constant_pair(&grammar)) {
        budget.spend(1 + grammar.size())?;
        join(&mut grammar, head, tail);
    }
    Ok(grammar)
}

/// Where A has all the rules of B and more, as after a conversion to CNF, they become A → B.
fn with_unit_rules(grammar: &Grammar, budget: &mut Budget) -> Budgeted<Grammar> {
    budget.spend(grammar.size() + grammar.variables.len().pow(2) / 4)?;
    let mut rights = vec![BTreeSet::new(); grammar.variables.len()];
    for rule in &grammar.rules {
        rights[rule.left.index()].insert(rule.right.as_slice());
    }
    let mut largest_first: Vec<Variable> =
        grammar.all_variables().filter(|own| rights[own.index()].len() > 1).collect();
    largest_first.sort_by_key(|own| Reverse(rights[own.index()].len()));
    let mut rules = Vec::new();
    for (left, all) in grammar.all_variables().zip(&rights) {
        let mut rest = all.clone();
        for &other in &largest_first {
            let copied = &rights[other.index()];
            if copied.len() < all.len() && copied.is_subset(all) && !copied.is_disjoint(&rest) {
                budget.spend(rest.len())?;
                rest.retain(|right| !copied.contains(right));
                rules.push(Rule::new(left, vec![Symbol::Variable(other)]));
            }
        }
        rules.extend(rest.into_iter().map(|right| Rule::new(left, right.to_vec())));
    }
    Ok(Grammar { rules, ..grammar.clone() })
}

/// Two variables that stand side by side most often. Removing left recursion leaves `E → T E′` and `E′ → + T E′`, and
/// the normal form writes E out, since it has just one rule.
fn commonest_pair(grammar: &Grammar) -> Option<(Symbol, Variable)> {
    let mut counts: BTreeMap<(Symbol, Variable), (usize, usize)> = BTreeMap::new();
    for (at, pair) in grammar.rules.iter().flat_map(|rule| rule.right.windows(2).enumerate()) {
        if let [head @ Symbol::Variable(_), Symbol::Variable(tail)] = *pair {
            let (count, offsets) = counts.entry((head, tail)).or_default();
            (*count, *offsets) = (*count + 1, *offsets + at);
        }
    }
    let repeated = counts.into_iter().filter(|(_, (count, _))| *count > 1);
    repeated.min_by_key(|&(_, (count, offsets))| (Reverse(count), offsets)).map(|(pair, _)| pair)
}

/// A variable that always follows the same symbol, outside its own rules, as left factoring leaves it.
fn constant_pair(grammar: &Grammar) -> Option<(Symbol, Variable)> {
    let mut before: Vec<Vec<Option<Symbol>>> = vec![Vec::new(); grammar.variables.len()];
    let rule_counts: Vec<usize> = grammar.rules_by_variable().iter().map(Vec::len).collect();
    for rule in &grammar.rules {
        let is_joined = rule.right.len() == 2 && rule_counts[rule.left.index()] == 1 && rule.left != grammar.start;
        for (at, symbol) in rule.right.iter().enumerate() {
            if let Some(variable) = symbol.variable().filter(|&variable| variable != rule.left) {
                before[variable.index()].push(at.checked_sub(1).filter(|_| !is_joined).map(|at| rule.right[at]));
            }
        }
    }
    let head_of = |variable: Variable| {
        let (first, others) = before[variable.index()].split_first()?;
        let is_telling = |head: &Symbol| head.variable().is_some() || !others.is_empty();
        first.filter(|head| variable != grammar.start && is_telling(head) && others.iter().all(|other| other == first))
    };
    // In `F T′ E′`, the first two belong together.
    let is_first = |&(head, _): &(Symbol, Variable)| head.variable().and_then(head_of).is_none();
    grammar.all_variables().filter_map(|tail| Some((head_of(tail)?, tail))).find(is_first)
}

fn join(grammar: &mut Grammar, head: Symbol, tail: Variable) {
    let pair = [head, Symbol::Variable(tail)];
    let joined = grammar.add_variable(format!("{ADDED}{}]", grammar.name(pair[1])));
    for rule in &mut grammar.rules {
        while let Some(at) = rule.right.windows(2).position(|own| own == pair) {
            rule.right.splice(at..at + 2, [Symbol::Variable(joined)]);
        }
    }
    grammar.rules.push(Rule::new(joined, pair.to_vec()));
}
