//! FIRST sets, over the rules that matter to a parser.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::budgets;
use crate::language::{Grammar, RuleId, Symbol, Terminal, TooLarge};

/// What a parser sees next: a terminal, or the end of the input.
pub type Next = Option<Terminal>;

pub type NextSet = BTreeSet<Next>;

pub struct Lookahead<'a> {
    pub grammar: &'a Grammar,
    /// For each variable, its useful rules. A rule that is written twice is there once.
    pub rules: Vec<Vec<RuleId>>,
    nullable: Vec<bool>,
    first: Vec<NextSet>,
    steps: usize,
}

impl<'a> Lookahead<'a> {
    pub fn new(grammar: &'a Grammar) -> Result<Self, TooLarge> {
        let useful = grammar.useful_rules();
        let mut rules = grammar.rules_by_variable();
        for own in &mut rules {
            let mut seen = FxHashSet::default();
            own.retain(|&id| useful[id.index()] && seen.insert(&grammar.rule(id).right));
        }
        let first = vec![NextSet::new(); rules.len()];
        let mut sets = Lookahead { grammar, rules, nullable: grammar.nullable(), first, steps: 0 };
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for id in sets.all_rules().into_iter().rev() {
                let rule = grammar.rule(id);
                let more = sets.first(&rule.right, &NextSet::new())?;
                grew |= grow(&mut sets.first[rule.left.index()], more);
            }
        }
        Ok(sets)
    }

    pub fn all_rules(&self) -> Vec<RuleId> {
        self.rules.concat()
    }

    /// What can come first when `symbols` are followed by one of `then`.
    pub fn first(&mut self, symbols: &[Symbol], then: &NextSet) -> Result<NextSet, TooLarge> {
        let mut first = NextSet::new();
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => first.extend([Some(terminal)]),
                Symbol::Variable(variable) => first.extend(&self.first[variable.index()]),
            }
            self.spend(first.len())?;
            if !symbol.variable().is_some_and(|variable| self.nullable[variable.index()]) {
                return Ok(first);
            }
        }
        self.spend(then.len())?;
        first.extend(then);
        Ok(first)
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.steps += steps + 1;
        if self.steps > budgets::PARSER_TABLE {
            Err(TooLarge { limit: budgets::PARSER_TABLE, unit: "parser table entries" })
        } else {
            Ok(())
        }
    }
}

/// Adds `more` to `set`, and says whether any of it was new.
pub fn grow(set: &mut NextSet, more: NextSet) -> bool {
    let before = set.len();
    set.extend(more);
    set.len() > before
}
