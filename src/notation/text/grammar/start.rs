//! Chooses the start variable.

use rustc_hash::FxHashSet;

use super::find::{Found, WrittenRule};
use crate::language::{Grammar, Variable};
use crate::notation::text::declaration::Key;
use crate::notation::text::lines::{Lines, tuple_parts};
use crate::notation::text::name;
use crate::notation::text::page::near;

/// The name that the text gives as the start.
pub fn declared<'a>(lines: &Lines<'a>, found: &Found<'a>) -> Option<&'a str> {
    let variables: FxHashSet<String> = found.rules.iter().map(|rule| name::key(rule.left)).collect();
    let has_rules = |name: &&str| variables.contains(&name::key(name)) || variables.contains(&format!("<{name}>"));
    let rules: FxHashSet<*const u8> = found.rules.iter().map(|rule| rule.statement.text.as_ptr()).collect();
    let stated = |by_letter: bool| {
        let line = lines
            .declared(Key::Start)
            .find(|line| line.is_letter == by_letter && !rules.contains(&line.text.as_ptr()))?;
        let value = line
            .value
            .strip_prefix('{')
            .map_or(line.value, |inner| inner.trim_end_matches('}'))
            .trim_matches([' ', '"']);
        let first = &value[..name::at_start(value)?];
        Some(first).filter(|first| has_rules(first) || !by_letter && *first == value)
    };
    let marked = || found.rules.iter().find(|rule| is_marked_as_start(rule)).map(|rule| rule.left);
    // In `(V, Σ, R, S)` the `S` is as much a placeholder as the `V`.
    let in_tuple = || {
        let parts = tuple_parts(lines.declared(Key::Tuple).next()?.value);
        let is_filled_in = parts.first()?.starts_with('{');
        let candidates = [parts.get(3), parts.get(2)].into_iter().flatten().copied();
        candidates.filter(|name| is_filled_in || !["S", "R", "P"].contains(name)).find(has_rules)
    };
    stated(false).or_else(|| stated(true)).or_else(marked).or_else(in_tuple)
}

fn is_marked_as_start(rule: &WrittenRule) -> bool {
    let text = near(rule.statement.text, 200).to_lowercase();
    [" (start)", " (start symbol)", " (start variable)"].iter().any(|mark| text.contains(mark))
}

pub fn is_new_start(name: &str) -> bool {
    matches!(name::key(name).trim_matches(['<', '>']), "S0" | "S'")
}

/// An `S`, `S0` or `S'` that reaches the first rule's variable, and is not reached by it, takes its place.
pub fn usual(grammar: &mut Grammar) {
    let named = |wanted: &str| {
        let is_wanted = |name: &String| name::key(name).trim_matches(['<', '>']) == wanted;
        grammar.variables.iter().position(is_wanted).map(Variable::new)
    };
    for candidate in ["S", "S'", "S0"].map(named).into_iter().flatten() {
        let current = grammar.start;
        if !grammar.reachable()[candidate.index()] {
            grammar.start = candidate;
            if !grammar.reachable()[current.index()] {
                grammar.start = current;
            }
        }
    }
}
