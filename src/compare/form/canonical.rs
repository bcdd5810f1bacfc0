//! Numbers a grammar's variables by what their rules say, not by their names or order.
//!
//! Variables start in one class for each shortest length. Each round sorts them by their class and
//! their set of rules, written in classes, until no class splits. Variables that are left in one
//! class have the same rules and so the same language, and are merged.

use crate::budgets;
use crate::language::{Grammar, Rule, Symbol, Variable};

/// The same language, with sorted rules, no repeats and no spans. `grammar` must be trimmed.
pub fn canonical(grammar: &Grammar) -> Grammar {
    let classes = refine(grammar).unwrap_or_else(|| (0..grammar.variables.len()).collect());
    let mut variables = vec![String::new(); classes.iter().max().map_or(0, |last| last + 1)];
    for (name, &class) in grammar.variables.iter().zip(&classes).rev() {
        variables[class].clone_from(name);
    }
    let mut rules: Vec<_> =
        grammar.rules.iter().map(|rule| (classes[rule.left.index()], in_classes(rule, &classes))).collect();
    rules.sort_unstable();
    rules.dedup();
    rules.retain(|(left, right)| right != &[Symbol::Variable(Variable::new(*left))]);
    Grammar {
        alphabet: grammar.alphabet.clone(),
        variables,
        start: Variable::new(classes[grammar.start.index()]),
        rules: rules.into_iter().map(|(left, right)| Rule::new(Variable::new(left), right)).collect(),
    }
}

fn refine(grammar: &Grammar) -> Option<Vec<usize>> {
    let lengths: Vec<_> = grammar.shortest().iter().map(|found| found.map(|(length, _)| length)).collect();
    let mut classes = ranks(&lengths);
    for _ in 0..budgets::MERGING / grammar.size().max(1) {
        if classes.contains(&(classes.len() - 1)) {
            return Some(classes);
        }
        let mut signatures: Vec<_> = classes.iter().map(|&class| (class, Vec::new())).collect();
        for rule in &grammar.rules {
            signatures[rule.left.index()].1.push(in_classes(rule, &classes));
        }
        for (_, rights) in &mut signatures {
            rights.sort_unstable();
            rights.dedup();
        }
        let refined = ranks(&signatures);
        if refined == classes {
            return Some(classes);
        }
        classes = refined;
    }
    None
}

fn in_classes(rule: &Rule, classes: &[usize]) -> Vec<Symbol> {
    let class = |variable: Variable| Symbol::Variable(Variable::new(classes[variable.index()]));
    rule.right.iter().map(|&symbol| symbol.variable().map_or(symbol, class)).collect()
}

/// For each key, how many distinct keys are smaller.
pub(super) fn ranks<T: Ord>(keys: &[T]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_unstable_by_key(|&index| &keys[index]);
    let mut ranks = vec![0; keys.len()];
    for pair in order.windows(2) {
        ranks[pair[1]] = ranks[pair[0]] + usize::from(keys[pair[0]] != keys[pair[1]]);
    }
    ranks
}
