//! Reads a JFLAP grammar.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::labels::Labels;
use super::{declared, part, within};
use crate::document::xml::{children, text_of};
use crate::language::{Grammar, Rule, Symbol, Variable};
use crate::limits::MAX_RULES;
use crate::notation::{ReadError, Role};

/// How many variables without rules a message names.
const MAX_NAMED: usize = 5;

pub fn read(node: Node, role: Role, labels: &mut Labels) -> Result<Grammar, ReadError> {
    let rows = rows(node, labels)?;
    let variables = declared(node, "variable_alph");
    let terminals = declared(node, "terminal_alph");
    let names = labels.names_with([&variables[..], &terminals].concat());
    let variables: FxHashSet<&str> = variables.iter().map(String::as_str).collect();
    let terminals: FxHashSet<&str> = terminals.iter().map(String::as_str).collect();
    let may_be_variable = |name: &str| variables.contains(name) || (is_capital(name) && !terminals.contains(name));
    if let Some((left, right)) = rows.iter().find(|(left, _)| !may_be_variable(left)) {
        return Err(not_context_free(left, right));
    }
    let rules: Vec<(&str, Vec<&str>)> =
        rows.iter().map(|(left, right)| (&**left, labels.split(right, &names))).collect();
    let defined: FxHashSet<&str> = rules.iter().map(|rule| rule.0).collect();
    let is_variable = |name: &str| defined.contains(name) || (may_be_variable(name) && !labels.is_given(name));

    let stated_start = part(node, "start_var").map(|start| text_of(start, "value")).filter(|start| !start.is_empty());
    let start = stated_start.as_deref().unwrap_or(rules[0].0);
    let used = rules.iter().flat_map(|rule| &rule.1).copied().filter(|name| !is_variable(name));
    let mut grammar = Grammar::new(labels.alphabet(used), start);
    let mut places: FxHashMap<&str, Variable> = [(start, grammar.start)].into_iter().collect();
    let mut seen = FxHashSet::default();
    for (left, right) in rules.iter().filter(|rule| seen.insert(*rule)) {
        let left = *places.entry(left).or_insert_with(|| grammar.add_variable(*left));
        let right = right.iter().map(|&name| match is_variable(name) {
            true => Symbol::Variable(*places.entry(name).or_insert_with(|| grammar.add_variable(name))),
            false => Symbol::Terminal(grammar.alphabet.add(name)),
        });
        let rule = Rule::new(left, right.collect());
        grammar.rules.push(rule);
    }

    if stated_start.is_none() && start != "S" && defined.contains("S") {
        labels.note(format!("The start variable is {start}, not S: JFLAP starts at the first rule."));
    }
    for name in grammar.variables.iter().filter(|name| !defined.contains(name.as_str())).take(MAX_NAMED) {
        if role == Role::Reference {
            return Err(ReadError::new(format!("the variable {name} has no rules. Give it one, or take it out.")));
        }
        labels.note(format!("{name} has no rules, so it was read as a variable that derives nothing."));
    }
    Ok(grammar)
}

/// The left and right side of each rule, of which there is at least one.
fn rows(node: Node, labels: &mut Labels) -> Result<Vec<(String, String)>, ReadError> {
    // OpenFLAP can save several grammars in one file.
    let mut grammars = children(node, "grammar");
    let holder = part(node, "production_set").or_else(|| grammars.next()).unwrap_or(node);
    if grammars.next().is_some() {
        labels.note("This file holds several grammars. The first one was read.");
    }
    within(children(holder, "production").count(), MAX_RULES, "rules")?;
    let mut rows = Vec::new();
    for row in children(holder, "production") {
        let left = (text_of(row, "left") + &text_of(row, "lhs")).trim().to_owned();
        let right = text_of(row, "right") + &text_of(row, "rhs");
        if !left.is_empty() {
            rows.push((left, right));
        } else if !right.is_empty() {
            labels.note("A row without a left side was skipped, as JFLAP skips it.");
        }
    }
    if rows.is_empty() {
        return Err(ReadError::new("this JFLAP grammar has no rules. Enter them in JFLAP, and save it again."));
    }
    Ok(rows)
}

/// JFLAP's test for a variable.
pub fn is_capital(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(char::is_uppercase) && characters.next().is_none()
}

fn not_context_free(left: &str, right: &str) -> ReadError {
    let right = if right.is_empty() { "ε" } else { right };
    ReadError::new(format!(
        "the rule {left:.40} -> {right:.40} is not context-free: its left side must be one variable. \
         In JFLAP that is one capital letter, as in S -> aSb."
    ))
}
