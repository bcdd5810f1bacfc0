//! Chooses the start variable.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::find::WrittenRule;
use crate::document::lexer::near;
use crate::document::vocabulary::{PLACE, STARTS, SUBJECT};
use crate::language::{Grammar, Variable};
use crate::notation::text::declaration::Key;
use crate::notation::text::lines::{Lines, tuple_parts};
use crate::notation::text::name;

/// The name that the text gives as the start.
pub fn declared<'a>(lines: &Lines<'a>, written: &[WrittenRule<'a>]) -> Option<&'a str> {
    let variables = LazyCell::new(|| FxHashSet::from_iter(written.iter().map(|rule| name::key(rule.left))));
    let has_rules = |name: &&str| variables.contains(&name::key(name)) || variables.contains(&format!("<{name}>"));
    let rules = LazyCell::new(|| FxHashSet::from_iter(written.iter().map(|rule| lines.place(rule.statement.text))));
    let stated = |by_letter: bool| {
        let line = lines
            .declared(Key::Start)
            .find(|line| line.is_letter == by_letter && !rules.contains(&lines.place(line.text)))?;
        let value = line
            .value
            .strip_prefix('{')
            .map_or(line.value, |inner| inner.trim_end_matches('}'))
            .trim_matches([' ', '"']);
        let first = &value[..name::at_start(value)?];
        Some(first).filter(|first| has_rules(first) || !by_letter && *first == value)
    };
    let marked = || written.iter().find(|rule| is_marked_as_start(rule)).map(|rule| rule.left);
    // In `(V, Σ, R, S)` the `S` is as much a placeholder as the `V`.
    let in_tuple = || {
        let parts = tuple_parts(lines.declared(Key::Tuple).last()?.value);
        let is_filled_in = parts.first()?.starts_with('{');
        // A set that has lost a brace makes more parts, so they are counted from the end.
        let candidates = parts.iter().skip(2).rev().take(2).copied();
        candidates.filter(|name| is_filled_in || !["S", "R", "P"].contains(name)).find(has_rules)
    };
    let in_sentence = || lines.statements.iter().filter_map(|statement| started_from(statement.text)).find(has_rules);
    stated(false).or_else(|| stated(true)).or_else(marked).or_else(in_tuple).or_else(in_sentence)
}

/// `T` of `We start from T.` With any other word, as in `We start with T`, the sentence may only lead up to T's rules.
fn started_from(sentence: &str) -> Option<&str> {
    let mut words = sentence.trim_end_matches('.').split(' ').skip_while(|word| SUBJECT.has(word));
    words.next().filter(|verb| STARTS.has(verb))?;
    words.next().filter(|word| PLACE.has(word))?;
    words.find(|word| !PLACE.has(word)).filter(|_| words.next().is_none())
}

fn is_marked_as_start(rule: &WrittenRule) -> bool {
    let text = near(rule.statement.text, 200);
    let marks = [" (start)", " (start symbol)", " (start variable)"];
    text.contains(" (") && marks.iter().any(|mark| text.to_lowercase().contains(mark))
}

pub fn is_new_start(name: &str) -> bool {
    matches!(name::key(name).trim_matches(['<', '>']), "S0" | "S'")
}

fn named(grammar: &Grammar, wanted: &str) -> Option<Variable> {
    let is_wanted = |name: &String| name::key(name).trim_matches(['<', '>']) == wanted;
    grammar.variables.iter().position(is_wanted).map(Variable::new)
}

/// For a student who names no start: an `S` that the first rule's variable does not reach, or else the one variable
/// that reaches all the others. Returns the other variables that may be meant.
pub fn likeliest(grammar: &mut Grammar) -> Vec<Variable> {
    let first = grammar.start;
    usual(grammar);
    let (usual, root) = (grammar.start, root(grammar));
    let letter = named(grammar, "S").filter(|letter| grammar.rules.iter().any(|rule| rule.left == *letter));
    grammar.start = match letter {
        Some(letter) if !grammar.reachable()[letter.index()] => letter,
        Some(_) => usual,
        None => root.unwrap_or(usual),
    };
    let mut others: Vec<Variable> =
        root.into_iter().chain([first].into_iter().filter(|_| grammar.start != usual)).collect();
    others.retain(|&other| other != grammar.start);
    others.dedup();
    others
}

/// The variable that reaches all the others, if the start does not and no other does.
fn root(grammar: &Grammar) -> Option<Variable> {
    let mut is_used = vec![false; grammar.variables.len()];
    let uses = grammar.rules.iter().flat_map(|rule| rule.variables().filter(|&used| used != rule.left));
    uses.for_each(|used| is_used[used.index()] = true);
    let start = grammar.all_variables().find(|variable| !is_used[variable.index()])?;
    Grammar { start, ..grammar.clone() }.reachable().into_iter().all(|is_reached| is_reached).then_some(start)
}

/// An `S`, `S0` or `S'` that reaches the first rule's variable, and is not reached by it, takes its place.
pub fn usual(grammar: &mut Grammar) {
    for candidate in ["S", "S'", "S0"].map(|wanted| named(grammar, wanted)).into_iter().flatten() {
        let current = grammar.start;
        if !grammar.reachable()[candidate.index()] {
            grammar.start = candidate;
            if !grammar.reachable()[current.index()] {
                grammar.start = current;
            }
        }
    }
}
