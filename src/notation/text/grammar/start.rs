//! Chooses the start variable.

use crate::language::{Grammar, Variable};
use crate::notation::text::declaration::Key;
use crate::notation::text::lines::{Lines, tuple_parts};
use crate::notation::text::name;

use super::find::Found;

/// The name that the text gives as the start.
pub fn declared<'a>(lines: &Lines<'a>, found: &Found<'a>) -> Option<&'a str> {
    let has_rules = |name: &&str| found.rules.iter().any(|rule| name::key(rule.left) == name::key(name));
    let is_rule = |text: &str| found.rules.binary_search_by_key(&text.as_ptr(), |rule| rule.text.as_ptr()).is_ok();
    let stated = |by_letter: bool| {
        let line = lines.declared(Key::Start).find(|line| line.is_letter == by_letter && !is_rule(line.text))?;
        let value = line.value.trim_matches(['{', '}', '"']).trim();
        let first = &value[..name::at_start(value)?];
        Some(first).filter(|first| has_rules(first) || !by_letter && *first == value)
    };
    // In `(V, Σ, R, S)` the `S` is as much a placeholder as the `V`.
    let in_tuple = || {
        let parts = tuple_parts(lines.declared(Key::Tuple).next()?.value);
        let is_filled_in = parts.first()?.starts_with('{');
        let candidates = [parts.get(3), parts.get(2)].into_iter().flatten().copied();
        candidates.filter(|name| is_filled_in || !["S", "R", "P"].contains(name)).find(has_rules)
    };
    stated(false).or_else(|| stated(true)).or_else(in_tuple)
}

pub fn is_new_start(name: &str) -> bool {
    matches!(name::key(name).trim_matches(['<', '>']), "S0" | "S'")
}

/// An `S`, `S0` or `S'` that reaches the first rule's variable, and is not reached by it, takes its place.
pub fn usual(grammar: &mut Grammar) {
    let is_usual = |name: &str| is_new_start(name) || name.trim_matches(['<', '>']) == "S";
    let mut candidates: Vec<Variable> =
        grammar.all_variables().filter(|v| is_usual(&grammar.variables[v.index()])).collect();
    candidates.sort_by_key(|candidate| is_new_start(&grammar.variables[candidate.index()]));
    for candidate in candidates {
        let current = grammar.start;
        if !grammar.reachable()[candidate.index()] {
            grammar.start = candidate;
            if !grammar.reachable()[current.index()] {
                grammar.start = current;
            }
        }
    }
}
