//! The search for a shortest word with two parse trees.
//!
//! Trees are counted up to two: each variable and length has the set of words with a tree, and the
//! set of those with several. ε-rules and unit cycles stay, since they too make a grammar ambiguous,
//! so each length is iterated until it is stable.

use super::Effort;
use super::depth::{required_length, target_length};
use super::form::{Core, binary};
use super::sets::{Set, Store};
use crate::language::budget::Budgeted;
use crate::language::graph::{component_numbers, components};
use crate::language::{Grammar, Rule, Symbol, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// The first word with two trees, by length and then by the alphabet.
    Found(Word),
    /// No word up to this length has two trees.
    NoneUpTo(usize),
}

/// Searches to the length that a comparison aims for, with as many steps as one has.
pub fn shortest_ambiguity(grammar: &Grammar, effort: Effort) -> Ambiguity {
    let trimmed = grammar.trimmed();
    let max_length = target_length(required_length(&Core::new(&trimmed)), effort);
    let binary = binary(&trimmed);
    let mut counter = Counter::new(&binary, effort.enumeration_steps());
    for length in 0..=max_length {
        if counter.extend().is_err() {
            return Ambiguity::NoneUpTo(length.saturating_sub(1));
        }
        let several = counter.table[length][binary.start.index()].several;
        if let Some(word) = counter.store.first_words(several, 1).pop() {
            return Ambiguity::Found(word);
        }
    }
    Ambiguity::NoneUpTo(max_length)
}

/// Words of one length, by their number of trees.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Counted {
    some: Set,
    several: Set,
}

struct Counter<'a> {
    store: Store,
    /// The rules of each variable, in groups that need each other's words of the same length.
    groups: Vec<Vec<(usize, Vec<&'a Rule>)>>,
    /// By length and variable.
    table: Vec<Vec<Counted>>,
    variables: usize,
}

impl<'a> Counter<'a> {
    fn new(binary: &'a Grammar, steps: usize) -> Self {
        let nullable = binary.nullable();
        let mut same_length = vec![Vec::new(); binary.variables.len()];
        for rule in &binary.rules {
            let children: Vec<usize> = rule.variables().map(|variable| variable.index()).collect();
            let fills_it = |at: &usize| children.len() == 1 || nullable[children[1 - at]];
            same_length[rule.left.index()].extend((0..children.len()).filter(fills_it).map(|at| children[at]));
        }
        let order = components(&same_length);
        let mut groups = vec![Vec::new(); order.len()];
        for ((variable, rules), group) in binary.rules_by_variable().iter().enumerate().zip(component_numbers(&order)) {
            groups[group].push((variable, rules.iter().map(|&id| binary.rule(id)).collect()));
        }
        Counter { store: Store::new(steps), groups, table: Vec::new(), variables: binary.variables.len() }
    }

    fn extend(&mut self) -> Budgeted<()> {
        let length = self.table.len();
        self.table.push(vec![Counted::default(); self.variables]);
        for group in &self.groups {
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (variable, rules) in group {
                    let counted = count_rules(&mut self.store, &self.table, rules)?;
                    changed |= std::mem::replace(&mut self.table[length][*variable], counted) != counted;
                }
            }
        }
        Ok(())
    }
}

/// The words that the rules give at the table's last length.
fn count_rules(store: &mut Store, table: &[Vec<Counted>], rules: &[&Rule]) -> Budgeted<Counted> {
    let length = table.len() - 1;
    let once = |some| Counted { some, several: Set::EMPTY };
    let mut total = Counted::default();
    for rule in rules {
        store.budget.spend(1 + length / 16)?;
        let more = match rule.right[..] {
            [] if length == 0 => once(Set::EPSILON),
            [Symbol::Terminal(terminal)] if length == 1 => once(store.single(terminal)?),
            [Symbol::Variable(only)] => table[length][only.index()],
            [Symbol::Variable(left), Symbol::Variable(right)] => {
                (0..=length).try_fold(Counted::default(), |sum, cut| {
                    let more = multiply(store, table[cut][left.index()], table[length - cut][right.index()])?;
                    add(store, sum, more)
                })?
            }
            _ => continue,
        };
        total = add(store, total, more)?;
    }
    Ok(total)
}

fn add(store: &mut Store, one: Counted, two: Counted) -> Budgeted<Counted> {
    let in_both = store.intersection(one.some, two.some)?;
    let inherited = store.union(one.several, two.several)?;
    Ok(Counted { some: store.union(one.some, two.some)?, several: store.union(in_both, inherited)? })
}

fn multiply(store: &mut Store, first: Counted, second: Counted) -> Budgeted<Counted> {
    let in_first = store.concatenation(first.several, second.some)?;
    let in_second = store.concatenation(first.some, second.several)?;
    Ok(Counted { some: store.concatenation(first.some, second.some)?, several: store.union(in_first, in_second)? })
}
