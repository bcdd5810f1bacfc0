//! Reads a grammar or PDA from text as people type it, in four stages.
//!
//! 1. [`markup`] strips HTML, Markdown and LaTeX, and a [`page::Page`] remembers where each character stood.
//! 2. [`lines`] drops comments and numbering, and sets the declarations apart.
//! 3. [`grammar`] and [`pda`] each pick out the statements that have their shape.
//! 4. The one that finds more splits its strings into symbols, and builds the language.
//!
//! Each stage takes time in proportion to the text: a search from one place looks only a bounded way ahead.

pub mod arrow;
pub mod comments;
mod declaration;
pub mod epsilon;
mod grammar;
pub mod lexicon;
mod lines;
pub mod markup;
pub mod name;
pub mod notes;
pub mod page;
mod pda;
mod power;
pub mod terminals;
#[cfg(test)]
mod tests;
pub mod word;

use self::lines::{Lines, Statement};
use self::markup::html;
use self::notes::Notes;
use self::terminals::Terminals;
use super::{Kind, OtherReading, ReadError, ReadOptions, Reading};
use crate::language::Language;

const RULE_EXAMPLE: &str = "`S -> xT | ε`";
const TRANSITION_EXAMPLE: &str = "`q0, x, Z -> q1, XZ` (state, read, pop -> state, push)";

/// The likeliest meaning of a text, and the others.
type Meanings = (Language, Vec<OtherReading>);

pub fn read(text: &str, options: &ReadOptions) -> Result<Reading, ReadError> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let text = html::without_html(&text).into_owned();
    let terminals = Terminals::new(options.alphabet.as_ref());
    let mut page = markup::strip(&text, &terminals);
    comments::strip_blocks(&mut page, &terminals);
    let lines = Lines::of(&page, &terminals)?;

    let rules = grammar::Found::among(&lines, &terminals);
    let transitions = pda::Found::among(&lines, &terminals, options.convention);
    let mut notes = Notes::new(&page);
    let (language, other_readings) = match kind(&rules, &transitions, &lines, &terminals, options) {
        Kind::Grammar if rules.is_empty() => return Err(nothing_found(&text, options.expected)),
        Kind::Pda if transitions.is_empty() && !pda::is_declared(&lines) => {
            return Err(nothing_found(&text, options.expected));
        }
        Kind::Grammar => grammar::build(rules, &lines, &terminals, options.role, &mut notes)?,
        Kind::Pda => (Language::Pda(pda::build(transitions, &lines, &terminals, options, &mut notes)?), Vec::new()),
    };
    Ok(Reading { language, text, is_jflap: false, notes: notes.finish(), other_readings })
}

/// A line that reads as both a transition and a rule, as an edge of a diagram does, counts as a transition.
fn kind(
    grammar: &grammar::Found,
    pda: &pda::Found,
    lines: &Lines,
    terminals: &Terminals,
    options: &ReadOptions,
) -> Kind {
    let holds_transition = |line: &str| {
        let next = pda.transitions.partition_point(|fields| fields.text.as_ptr() < line.as_ptr());
        pda.transitions.get(next).is_some_and(|fields| line.as_bytes().as_ptr_range().contains(&fields.text.as_ptr()))
    };
    let is_own =
        |statement: &Statement| !holds_transition(statement.line) && (!statement.is_declaration || pda.is_empty());
    let rules = grammar.rules.iter().filter(|rule| is_own(&rule.statement)).count();
    let transitions = if rules == 0 { pda.transitions.len() } else { pda.convincing(terminals) };
    match (rules, transitions, options.expected) {
        (1.., 1, _) if !pda::is_declared(lines) => Kind::Grammar,
        (1.., 1.., Some(expected)) => expected,
        (_, 0, _) if pda::is_declared(lines) && (rules == 0 || pda.fault.is_some()) => Kind::Pda,
        (0, 0, _) if grammar.is_empty() && !pda.is_empty() => Kind::Pda,
        (0, 0, expected) => expected.unwrap_or(Kind::Grammar),
        _ if transitions >= rules => Kind::Pda,
        _ => Kind::Grammar,
    }
}

fn nothing_found(text: &str, expected: Option<Kind>) -> ReadError {
    let (sought, remedy) = match expected {
        Some(Kind::Grammar) => ("rule", format!("Write rules as in {RULE_EXAMPLE}.")),
        Some(Kind::Pda) => ("transition", format!("Write transitions as in {TRANSITION_EXAMPLE}.")),
        None => (
            "rule or transition",
            format!("Write rules as in {RULE_EXAMPLE}, or transitions as in {TRANSITION_EXAMPLE}."),
        ),
    };
    let cause = if text.trim().is_empty() { "the text is empty".to_owned() } else { format!("no line is a {sought}") };
    ReadError::new(format!("{cause}. {remedy}"))
}

fn too_many(limit: usize, things: &str) -> ReadError {
    ReadError::new(format!(
        "there are more than {} {things}, which is the limit. Hand in a smaller answer.",
        thousands(limit)
    ))
}

pub fn thousands(number: usize) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", number / 1000, number % 1000) }
}
