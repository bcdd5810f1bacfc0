//! Removing ε-rules, unit rules and useless symbols, as the textbooks do.

use rustc_hash::FxHashSet;

use super::Worked;
use super::draft::Draft;
use crate::language::{Grammar, Rule, Symbol, TooLarge, Variable};

/// A rule with n nullable variables becomes 2ⁿ rules, so one with more is cut up first.
const MAX_NULLABLE: usize = 4;

/// Keeps one ε-rule, for a start variable that is on no right side, if the language has ε.
pub fn without_epsilon_rules(grammar: &Grammar) -> Result<Worked, TooLarge> {
    Worked::new(grammar).trimmed()?.remove_epsilon_rules()?.trimmed()
}

pub fn without_unit_rules(grammar: &Grammar) -> Result<Worked, TooLarge> {
    Worked::new(grammar).trimmed()?.remove_unit_rules()?.trimmed()
}

pub fn without_useless_symbols(grammar: &Grammar) -> Result<Worked, TooLarge> {
    Worked::new(grammar).trimmed()
}

impl Worked {
    /// Makes sure that the start variable is on no right side.
    pub(super) fn isolate_start(self) -> Result<Self, TooLarge> {
        if !self.result.start_recurs() {
            return Ok(self);
        }
        self.then("Add a start variable that is on no right side", |grammar| {
            let mut draft = Draft::like(grammar);
            let start = draft.variable("S0");
            draft.set_start(start);
            draft.add(start, vec![Symbol::Variable(grammar.start)])?;
            grammar.rules.iter().try_for_each(|rule| draft.add(rule.left, rule.right.clone()))?;
            Ok(draft.finish())
        })
    }

    pub(super) fn remove_epsilon_rules(self) -> Result<Self, TooLarge> {
        let has_epsilon = self.result.nullable()[self.result.start.index()];
        let worked = if has_epsilon { self.isolate_start()? } else { self };
        let worked = worked.then("Cut up the rules that have many nullable variables", cut_nullable_rules)?;
        let names = worked.result.variables.iter().zip(worked.result.nullable());
        let nullable: Vec<&str> = names.filter(|(_, nullable)| *nullable).map(|(name, _)| name.as_str()).collect();
        let title = format!("Remove the ε-rules (nullable: {})", nullable.join(", "));
        worked.then(title, drop_nullable_variables)
    }

    pub(super) fn remove_unit_rules(self) -> Result<Self, TooLarge> {
        self.then("Replace the unit rules", replace_unit_rules)
    }

    pub(super) fn write_out_single_rules(self) -> Result<Self, TooLarge> {
        self.then("Write out the variables that have just one rule", |grammar| {
            write_out_single_rules(&grammar.trimmed())
        })
    }
}

/// Only those that are used once or stand for at most one terminal, so that the grammar does not grow.
fn write_out_single_rules(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut uses = vec![0; grammar.variables.len()];
    grammar.rules.iter().flat_map(Rule::variables).for_each(|variable| uses[variable.index()] += 1);
    let rules = grammar.rules_by_variable();
    let replacement = |variable: Variable| {
        let [only] = rules[variable.index()][..] else { return None };
        let right = grammar.rule(only).right.as_slice();
        let is_small = matches!(right, [] | [Symbol::Terminal(_)]);
        (variable != grammar.start && (is_small || uses[variable.index()] == 1)).then_some(right)
    };
    let mut draft = Draft::like(grammar);
    for rule in grammar.rules.iter().filter(|rule| replacement(rule.left).is_none()) {
        let (mut right, mut pending) = (Vec::new(), Vec::from_iter(rule.right.iter().rev()));
        while let Some(&symbol) = pending.pop() {
            match symbol.variable().and_then(replacement) {
                Some(symbols) => pending.extend(symbols.iter().rev()),
                None => right.push(symbol),
            }
        }
        draft.add(rule.left, right)?;
    }
    Ok(draft.finish().trimmed())
}

fn cut_nullable_rules(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let nullable = grammar.nullable();
    let is_nullable = |symbol: &Symbol| symbol.variable().is_some_and(|variable| nullable[variable.index()]);
    let mut draft = Draft::like(grammar);
    for rule in &grammar.rules {
        let places: Vec<usize> = (0..rule.right.len()).filter(|&place| is_nullable(&rule.right[place])).collect();
        let (mut left, mut done, mut places) = (rule.left, 0, places.as_slice());
        while places.len() > MAX_NULLABLE {
            places = &places[MAX_NULLABLE - 1..];
            let rest = draft.numbered("X");
            draft.add(left, [&rule.right[done..places[0]], &[Symbol::Variable(rest)]].concat())?;
            (left, done) = (rest, places[0]);
        }
        draft.add(left, rule.right[done..].to_vec())?;
    }
    Ok(draft.finish())
}

/// Adds each rule with every choice of its nullable variables left out.
fn drop_nullable_variables(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let nullable = grammar.nullable();
    let mut draft = Draft::like(grammar);
    for rule in &grammar.rules {
        let mut rights = vec![Vec::new()];
        for &symbol in &rule.right {
            let may_vanish = symbol.variable().is_some_and(|variable| nullable[variable.index()]);
            let without = if may_vanish { rights.clone() } else { Vec::new() };
            rights.iter_mut().for_each(|right| right.push(symbol));
            rights.extend(without);
        }
        rights.into_iter().filter(|right| !right.is_empty()).try_for_each(|right| draft.add(rule.left, right))?;
    }
    if nullable[grammar.start.index()] {
        draft.add(grammar.start, Vec::new())?;
    }
    Ok(draft.finish())
}

/// Gives each variable the other rules of all that it reaches through unit rules.
fn replace_unit_rules(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let rules = grammar.rules_by_variable();
    let mut draft = Draft::like(grammar);
    for variable in grammar.all_variables() {
        let mut reached = FxHashSet::from_iter([variable]);
        let mut pending: Vec<_> = rules[variable.index()].iter().rev().collect();
        while let Some(&id) = pending.pop() {
            match grammar.rule(id).right.as_slice() {
                &[Symbol::Variable(next)] if reached.insert(next) => pending.extend(rules[next.index()].iter().rev()),
                [Symbol::Variable(_)] => {}
                right => draft.add(variable, right.to_vec())?,
            }
        }
    }
    Ok(draft.finish())
}
