//! Removes variables that only stand for something else. A PDA's grammar is full of them.

use crate::language::graph::components;
use crate::language::{Grammar, Rule, Symbol};

/// A variable that is used several times is replaced only by this many symbols, or `A -> BB`,
/// `B -> CC` and so on would double the grammar at each step.
const MAX_COPIED: usize = 6;
/// Keeps a long chain of replacements from taking quadratic time.
const MAX_MOVED: usize = 200;

/// The same language, trimmed. `grammar` must be trimmed.
pub fn inline(grammar: &Grammar) -> Grammar {
    absorb_units(replace_single_rules(grammar).trimmed()).trimmed()
}

/// Whether some variable has one rule, or some rule is a unit rule. `grammar`'s rules must be sorted.
pub fn may_inline(grammar: &Grammar) -> bool {
    let is_unit = |rule: &Rule| matches!(rule.right[..], [Symbol::Variable(_)]);
    grammar.rules.iter().any(is_unit)
        || grammar.rules.chunk_by(|one, two| one.left == two.left).any(|own| own.len() == 1)
}

fn count_uses(grammar: &Grammar) -> Vec<usize> {
    let mut uses = vec![0; grammar.variables.len()];
    grammar.rules.iter().flat_map(Rule::variables).for_each(|variable| uses[variable.index()] += 1);
    uses[grammar.start.index()] += 1;
    uses
}

/// Replaces each variable that has one rule by that rule's right side.
fn replace_single_rules(grammar: &Grammar) -> Grammar {
    let uses = count_uses(grammar);
    let rules = grammar.rules_by_variable();
    let only_rule = |variable: usize| (rules[variable].len() == 1).then(|| grammar.rule(rules[variable][0]));
    let needs = |variable| only_rule(variable).iter().flat_map(|rule| rule.variables()).map(|v| v.index()).collect();
    let mut replacements: Vec<Option<Vec<Symbol>>> = vec![None; rules.len()];
    // Every variable derives a word, so the single rules form no cycle.
    for variable in components(&(0..rules.len()).map(needs).collect::<Vec<_>>()).into_iter().flatten() {
        let limit = if uses[variable] == 1 { MAX_MOVED } else { MAX_COPIED };
        let right = only_rule(variable).map(|rule| replaced(&rule.right, &replacements));
        replacements[variable] = right.filter(|right| right.len() <= limit);
    }
    let start = match replacements[grammar.start.index()].as_deref() {
        Some(&[Symbol::Variable(other)]) => other,
        _ => grammar.start,
    };
    let rules = grammar.rules.iter().map(|rule| Rule::new(rule.left, replaced(&rule.right, &replacements))).collect();
    Grammar { alphabet: grammar.alphabet.clone(), variables: grammar.variables.clone(), start, rules }
}

fn replaced(right: &[Symbol], replacements: &[Option<Vec<Symbol>>]) -> Vec<Symbol> {
    let mut result = Vec::with_capacity(right.len());
    for &symbol in right {
        match symbol.variable().and_then(|variable| replacements[variable.index()].as_ref()) {
            Some(replacement) => result.extend(replacement),
            None => result.push(symbol),
        }
    }
    result
}

/// Where `A -> B` is the only use of B, gives B's rules to A.
fn absorb_units(mut grammar: Grammar) -> Grammar {
    let uses = count_uses(&grammar);
    let mut owners: Vec<_> = grammar.all_variables().collect();
    grammar.rules.retain(|rule| match rule.right[..] {
        [Symbol::Variable(only)] if uses[only.index()] == 1 => {
            owners[only.index()] = rule.left;
            false
        }
        _ => true,
    });
    // Every variable is reachable, so owners form no cycle. Each round halves the chains.
    for _ in 0..=owners.len().ilog2() {
        owners = owners.iter().map(|owner| owners[owner.index()]).collect();
    }
    grammar.rules.iter_mut().for_each(|rule| rule.left = owners[rule.left.index()]);
    grammar
}
