//! Restores the unit rules that a conversion, such as to CNF, has replaced by copies.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::language::budget::{Budget, Budgeted};
use crate::language::{Grammar, Rule, Symbol, Variable};

/// Where A has all the rules of B and more, they become A → B. Every variable keeps its language.
pub fn restore(grammar: &Grammar, budget: &mut Budget) -> Budgeted<Grammar> {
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
