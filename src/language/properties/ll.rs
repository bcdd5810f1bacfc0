//! LL(1): the next terminal always settles which rule to apply to the leftmost variable.

use std::collections::BTreeMap;

use super::lookahead::{Lookahead, Next, NextSet, grow};
use crate::language::{Grammar, RuleId, Symbol, TooLarge};

/// Two rules of one variable that are both in the table under `next`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LlConflict {
    pub rules: [RuleId; 2],
    pub next: Next,
}

/// The first conflict among the useful rules, if there is one.
pub fn ll1_conflict(grammar: &Grammar) -> Result<Option<LlConflict>, TooLarge> {
    let mut sets = Lookahead::new(grammar)?;
    let follow = follow_sets(&mut sets)?;
    let mut table = BTreeMap::new();
    for id in sets.all_rules() {
        let rule = grammar.rule(id);
        for next in sets.first(&rule.right, &follow[rule.left.index()])? {
            if let Some(earlier) = table.insert((rule.left, next), id) {
                return Ok(Some(LlConflict { rules: [earlier, id], next }));
            }
        }
    }
    Ok(None)
}

fn follow_sets(sets: &mut Lookahead) -> Result<Vec<NextSet>, TooLarge> {
    let grammar = sets.grammar;
    let mut follow = vec![NextSet::new(); grammar.variables.len()];
    follow[grammar.start.index()].insert(None);
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for rule in sets.all_rules().into_iter().map(|id| grammar.rule(id)) {
            sets.spend(rule.right.len())?;
            for (place, symbol) in rule.right.iter().enumerate() {
                if let Symbol::Variable(variable) = symbol {
                    let more = sets.first(&rule.right[place + 1..], &follow[rule.left.index()])?;
                    grew |= grow(&mut follow[variable.index()], more);
                }
            }
        }
    }
    Ok(follow)
}
