//! The rules by which a variable on the left of a claim is expanded.
//!
//! They give its non-empty words, and every variable in them stands for a strictly shorter word.
//! Nullable variables stay nullable wherever that allows it, which spares most case distinctions.

use super::certificate::Item;
use super::check::MAX_NULLABLE;
use crate::language::budget::{Budget, Budgeted, Exhausted};
use crate::language::{Grammar, RuleId, Symbol, Variable};

pub struct Rules<'a> {
    pub grammar: &'a Grammar,
    pub by_variable: Vec<Vec<RuleId>>,
    nullable: Vec<bool>,
}

impl<'a> Rules<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Rules { grammar, by_variable: grammar.rules_by_variable(), nullable: grammar.nullable() }
    }

    /// All of a symbol's words. In the search, an item is solid whenever it cannot be empty.
    pub fn item(&self, symbol: Symbol) -> Item {
        Item { symbol, solid: symbol.variable().is_none_or(|variable| !self.nullable[variable.index()]) }
    }

    pub fn body(&self, rule: RuleId) -> Vec<Item> {
        self.grammar.rule(rule).right.iter().map(|&symbol| self.item(symbol)).collect()
    }

    pub fn solid(&self, variable: Variable, budget: &mut Budget) -> Budgeted<Vec<Vec<Item>>> {
        let mut reached = vec![variable];
        let mut pending: Vec<_> = self.by_variable[variable.index()].iter().map(|&rule| self.body(rule)).collect();
        let mut rules = Vec::new();
        while let Some(mut body) = pending.pop() {
            budget.spend(1 + body.len() + reached.len() / 8)?;
            let loose = body.iter().filter(|item| !item.solid).count();
            if loose > MAX_NULLABLE {
                return Err(Exhausted);
            }
            if body.len() - loose > 1 || body.iter().any(|item| item.symbol.terminal().is_some()) {
                rules.push(body);
            } else if let Some(at) = body.iter().position(|item| !item.solid) {
                pending.push([&body[..at], &body[at + 1..]].concat());
                body[at].solid = true;
                pending.push(body);
            } else if let Some(unit) = body.first().and_then(|item| item.symbol.variable())
                && !reached.contains(&unit)
            {
                reached.push(unit);
                pending.extend(self.by_variable[unit.index()].iter().map(|&rule| self.body(rule)));
            }
        }
        rules.sort_unstable();
        rules.dedup();
        Ok(rules)
    }
}
