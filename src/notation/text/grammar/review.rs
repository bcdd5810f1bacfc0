//! Refuses what is no context-free grammar, and notes what the writer is unlikely to have meant.

use rustc_hash::FxHashSet;

use super::draft::Source;
use super::find::{Found, NO_RULE};
use super::line::not_one_variable;
use super::symbols::Token;
use super::vocabulary::{Alternatives, Vocabulary};
use crate::language::Grammar;
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::page::{near, offset};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{RULE_EXAMPLE, arrow, name};
use crate::notation::{ReadError, Role};

/// What a line says above rules that are not meant as the answer.
const DISOWNING: [&str; 6] = ["wrong", "first try", "attempt", "incorrect", "ignore", "not work"];

pub fn unreadable(text: &str, cause: &str, notes: &Notes) -> ReadError {
    notes.error(text, format!("{cause}. Write a rule as in {RULE_EXAMPLE}."))
}

/// Refuses `a -> b`, `aB -> Ba` and `CB -> BC`.
pub fn left_sides(source: &Source, notes: &Notes) -> Result<(), ReadError> {
    let (symbols, terminals) = (&source.symbols, source.terminals);
    let swaps = source
        .alternatives
        .iter()
        .filter(|rule| rule.text != rule.left && rule.text.chars().rev().eq(rule.left.chars()));
    let swapped: FxHashSet<&str> = swaps.map(|rule| rule.left).collect();
    let has_capitals = symbols.variables.iter().any(|left| left.starts_with(char::is_uppercase));
    for (place, left) in symbols.variables.iter().enumerate() {
        let is_lower_case = left.starts_with(char::is_lowercase);
        if is_lower_case && (terminals.has(left) || has_capitals && terminals.spell(left)) {
            return Err(unreadable(
                left,
                &format!("the left side `{left}` has only terminals, and no variable"),
                notes,
            ));
        }
        if !is_lower_case && !swapped.contains(left) {
            continue;
        }
        let parts = symbols.split_where(left, |variable, _| variable != place);
        let is_known = |part: &(&str, Token)| {
            symbols.is_known(part.0) || is_lower_case && !terminals.are_known() && parts.len() <= 3
        };
        let is_capital = |part: &(&str, Token)| part.1.variable().is_some() && part.0.starts_with(char::is_uppercase);
        if parts.len() > 1 && parts.iter().any(is_capital) && parts.iter().all(is_known) {
            return Err(unreadable(left, &not_one_variable(left), notes));
        }
    }
    Ok(())
}

/// Notes the lines that are no rules. One that has an arrow and a right side which the grammar lacks may be one.
pub fn left_out(found: &Found, terminals: &Terminals, notes: &mut Notes) {
    for text in &found.additions {
        notes.doubt(text, format!("read `{}` as a rule, though the others are written differently.", excerpt(text)));
    }
    if found.skipped.is_empty() {
        return;
    }
    let (vocabulary, known) = (Vocabulary::of(&found.rules, terminals), Alternatives::of(found.rules.iter()));
    let last_rule = found.rules.last().map(|rule| rule.left.as_ptr());
    for &(text, why) in &found.skipped {
        let disowns_rules = Some(text.as_ptr()) < last_rule && DISOWNING.iter().any(|words| text.contains(words));
        let may_be_rule = has_new_rule(text, &known, &vocabulary) || is_rule_without_arrow(text, &known, &vocabulary);
        notes.left_out(text, why, why == NO_RULE && (disowns_rules || may_be_rule));
    }
}

fn has_new_rule(text: &str, known: &Alternatives, vocabulary: &Vocabulary) -> bool {
    arrow::all(text).take(4).any(|sign| {
        let (left, right) = (text[..sign.start].trim_end(), near(text[sign.end..].trim_start(), 200));
        let end = vocabulary.strange_words(right).next().map_or(right.len(), |word| offset(right, word));
        let symbols = right[..end].trim().trim_end_matches(['.', ',', '(', ' ']);
        let is_new = |left| known.is_new(left, symbols) && vocabulary.is_symbols(symbols);
        right.contains(" | ") && left.split_whitespace().count() <= 2 || name::at_end(left).is_some_and(is_new)
    })
}

/// `T : 0T`, `T 0T`, or a right side on a line of its own.
fn is_rule_without_arrow(text: &str, known: &Alternatives, vocabulary: &Vocabulary) -> bool {
    match text.split_once([' ', ':']) {
        Some((left, rest)) => {
            let right = rest.trim_start_matches([' ', ':', '>', '-']);
            known.is_new(left, right) && vocabulary.is_symbols(right)
        }
        None => text.len() > 1 && vocabulary.is_symbols(text) && vocabulary.is_right_side(text),
    }
}

/// Refuses a line such as `T Sb`, if `T` has no other rules.
pub fn missing_arrows(
    found: &Found,
    undefined: &[&str],
    terminals: &Terminals,
    notes: &Notes,
) -> Result<(), ReadError> {
    let undefined: FxHashSet<&str> = undefined.iter().copied().collect();
    let is_rule = |text: &&str| {
        text.split_once(' ').is_some_and(|(left, right)| undefined.contains(left) && !terminals.is_prose(right))
    };
    match found.skipped.iter().map(|(text, _)| *text).find(is_rule) {
        Some(text) => Err(unreadable(text, "this line has no arrow after its variable", notes)),
        None => Ok(()),
    }
}

pub fn grammar(
    grammar: &Grammar,
    source: &Source,
    undefined: &[&str],
    role: Role,
    notes: &mut Notes,
) -> Result<(), ReadError> {
    for name in undefined {
        let cause = format!("`{}` has no rules", excerpt(name));
        if role == Role::Reference {
            return Err(notes.error(name, format!("{cause}. Give it a rule, or put it in quotes if it is a terminal.")));
        }
        let hint = if *name == "E" { " For the empty string, write `ε` or `eps`." } else { "" };
        notes.at(name, format!("{cause}, so it derives nothing.{hint}"));
    }
    let start = &grammar.variables[grammar.start.index()];
    if source.start.is_none() && grammar.start.index() != 0 {
        let first = source.symbols.variables[0];
        let message =
            format!("took `{start}` as the start variable, since it reaches `{first}`, whose rule comes first.");
        notes.at(source.symbols.variables[grammar.start.index()], message);
    }
    if !grammar.productive()[grammar.start.index()] {
        notes.general(format!("no derivation from `{start}` ever ends, so the grammar generates no words."));
    }
    Ok(())
}
