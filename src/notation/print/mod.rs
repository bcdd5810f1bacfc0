//! Grammars and PDAs as text that reads back as the same grammar or PDA.
//!
//! A whole file must read back with no alphabet given, so it quotes every symbol that could be
//! taken for something else. A single rule or transition is shown beside a known alphabet, and
//! quotes only what would confuse a person.

mod grammar;
mod pda;
#[cfg(test)]
mod tests;

pub use grammar::{print_rule, print_symbols};
pub use pda::{print_label, print_stack, print_transition};

use super::text::name::is_name;
use crate::document::lexer::{Kind, tokens};
use crate::language::{Alphabet, Language, Span};

/// The whole grammar or PDA, ending in a line break.
pub fn print(language: &Language) -> String {
    printed(language).0
}

/// Prints, and points the span of each rule or transition at its place in the result.
pub(super) fn print_with_spans(language: &mut Language) -> String {
    let (text, spans) = printed(language);
    match language {
        Language::Grammar(grammar) => grammar.rules.iter_mut().zip(spans).for_each(|(rule, span)| rule.span = span),
        Language::Pda(pda) => pda.transitions.iter_mut().zip(spans).for_each(|(step, span)| step.span = span),
    }
    text
}

/// The text, and the place in it of each rule or transition.
fn printed(language: &Language) -> (String, Vec<Option<Span>>) {
    match language {
        Language::Grammar(grammar) => grammar::print(grammar),
        Language::Pda(pda) => pda::print(pda),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Audience {
    Program,
    Person,
}

/// Names for ε that single letters can spell by accident.
const SPELLED_EPSILONS: [&str; 8] = ["null", "nil", "lambda", "eps", "epsilon", "empty", "none", "nothing"];

fn quote(name: &str) -> String {
    if name.contains('\'') || name != " " && name.trim() != name { format!("\"{name}\"") } else { format!("'{name}'") }
}

/// A variable or state whose name the reader would not take for one goes in angle brackets.
fn as_name(name: &str) -> String {
    // A quote that is no prime would pair with the next one on its line.
    let has_quote = !name.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && tokens(&format!("{name}'x\"")).any(|token| token.kind == Kind::Quoted);
    if is_name(name) && !has_quote {
        return name.to_owned();
    }
    let name = &if has_quote { name.replace(['\'', '"'], "_") } else { name.to_owned() };
    let stem = if name.contains(char::is_alphanumeric) { "" } else { "q" };
    format!("<{stem}{}>", name.replace(['<', '>', '|', '\n'], "_"))
}

fn single_character(name: &str) -> Option<char> {
    let mut characters = name.chars();
    characters.next().filter(|_| characters.next().is_none())
}

/// Whether even a person who knows the alphabet would misread the name.
fn is_confusing(name: &str) -> bool {
    name.contains(char::is_whitespace) || matches!(name, "ε" | "|" | "->" | "→")
}

/// Joins symbols, with spaces if asked or if they would otherwise spell something else.
fn join(names: &[String], spaced: bool, alphabet: &Alphabet) -> String {
    if names.is_empty() {
        return if alphabet.get("ε").is_some() { "\"\"" } else { "ε" }.to_owned();
    }
    let compact = names.concat();
    let is_in =
        |word: &&str| compact.as_bytes().windows(word.len()).any(|own| own.eq_ignore_ascii_case(word.as_bytes()));
    let spells_epsilon = SPELLED_EPSILONS.iter().any(is_in);
    let has_long_name = names.iter().any(|name| single_character(name).is_none());
    if spaced || spells_epsilon || has_long_name { names.join(" ") } else { compact }
}
