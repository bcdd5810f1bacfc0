//! Reads a grammar or PDA from a passage, in five stages.
//!
//! 1. A [`page::Page`] writes the passage as plain lines, and remembers where each character stood.
//! 2. [`lines`] drops comments and numbering, and sets the declarations apart.
//! 3. [`grammar`] and [`pda`] each pick out the statements that have their shape, and group them into versions.
//! 4. [`choice`] takes one version as the answer.
//! 5. Its strings are split into symbols, and the language is built.
//!
//! Each stage takes time in proportion to the text: a search from one place looks only a bounded way ahead.

mod characters;
mod choice;
pub mod comments;
mod declaration;
pub mod epsilon;
mod grammar;
mod guard;
pub mod lexicon;
mod lines;
pub mod name;
pub mod notes;
pub mod page;
mod pairs;
mod parts;
mod pda;
mod pictures;
mod runs;
mod statement;
pub mod terminals;
#[cfg(test)]
mod tests;
pub mod word;

pub use grammar::may_be_word;

use self::choice::{Choice, Versions};
use self::lines::Lines;
use self::notes::Notes;
use self::page::Page;
use self::statement::Given;
use self::terminals::Terminals;
use super::{Doubt, Kind, Note, ReadError, ReadOptions, Reading};
use crate::document::Passage;

const RULE_EXAMPLE: &str = "`S -> xT | ε`";
const TRANSITION_EXAMPLE: &str = "`q0, x, Z -> q1, XZ` (state, read, pop -> state, push)";

/// What every stage after the second works on.
#[derive(Clone, Copy)]
struct Context<'a> {
    page: &'a Page<'a>,
    lines: &'a Lines<'a>,
    terminals: &'a Terminals<'a>,
    options: &'a ReadOptions,
    given: &'a Given<'a>,
}

pub fn read(passage: &Passage, options: &ReadOptions) -> Result<Reading, ReadError> {
    let terminals = Terminals::new(options.alphabet.as_ref());
    let page = Page::of(passage, &terminals);
    let (lines, given) = (Lines::of(&page, &terminals)?, Given::new(options, &terminals));
    let context = Context { page: &page, lines: &lines, terminals: &terminals, options, given: &given };
    let machines = pda::Machines::of(context);
    let grammars = grammar::Grammars::of(context, &machines.places_of_transitions())?;
    let kinds = kinds(&grammars, &machines, options.expected);
    if kinds.is_empty() {
        let fault = if machines.is_intended(options.expected) { machines.fault() } else { grammars.fault() };
        let fault = fault.or_else(|| machines.fault()).map(|fault| pictures::beside(fault, passage));
        return Err(fault.unwrap_or_else(|| nothing_found(passage, options.expected)));
    }
    let mut notes = Notes::new(&page);
    let Choice { meanings: (answer, rivals), versions } = choice::choose(&kinds, &mut notes)?;
    let chosen = versions.iter().find(|version| version.is_answer);
    if let Some(doubt) = chosen.and_then(|chosen| pictures::doubt(passage, context, &kinds, chosen)) {
        notes.general_doubt(doubt, "the answer may be in a picture, which was not read.");
    }
    let mut notes = notes.finish();
    if let Some(line) = passage.last_inclusion().filter(|line| chosen.is_some_and(|own| line > own.lines.end())) {
        let message = "the file that is included here was not read, and may hold a later version.";
        notes.push(Note { doubt: Doubt::IfWrong, ..Note::at(line, message) });
    }
    notes.extend(options.alphabet.as_ref().and_then(|alphabet| guard::stray_symbol(&answer.language, alphabet)));
    Ok(Reading { answer, notes, rivals, versions, text: passage.source.clone(), is_jflap: false })
}

/// The kinds whose versions may be the answer. Beside a whole PDA, a stray rule is a remark, and the other way round.
fn kinds<'k, 'a>(
    grammars: &'k grammar::Grammars<'a>,
    machines: &'k pda::Machines<'a>,
    expected: Option<Kind>,
) -> Vec<&'k dyn Versions<'a>> {
    let (has_rules, has_transitions) = (!grammars.places().is_empty(), !machines.places().is_empty());
    match (has_rules, has_transitions, expected) {
        (false, false, _) => vec![],
        (true, false, _) if machines.is_intended(None) && machines.fault().is_some() => vec![],
        (true, false, _) => vec![grammars],
        (false, true, _) => vec![machines],
        _ if !machines.is_convincing() => vec![grammars],
        (.., Some(Kind::Pda)) => vec![machines],
        (.., Some(Kind::Grammar)) => vec![grammars],
        _ if grammars.is_convincing() => vec![grammars, machines],
        _ if grammars.rule_count() > machines.transition_count() => vec![grammars],
        _ => vec![machines],
    }
}

fn nothing_found(passage: &Passage, expected: Option<Kind>) -> ReadError {
    if passage.has_picture() {
        return ReadError::for_review(
            "the answer seems to be a picture, which only a person can read. Type it, or hand in a JFLAP file.",
        );
    }
    if let Some(line) = passage.last_inclusion() {
        let message = "the answer seems to be in the file that is included here. Paste its text in at this place.";
        return ReadError { line: Some(line), ..ReadError::for_review(message) };
    }
    let (sought, remedy) = match expected {
        Some(Kind::Grammar) => ("rule", format!("Write rules as in {RULE_EXAMPLE}.")),
        Some(Kind::Pda) => ("transition", format!("Write transitions as in {TRANSITION_EXAMPLE}.")),
        None => (
            "rule or transition",
            format!("Write rules as in {RULE_EXAMPLE}, or transitions as in {TRANSITION_EXAMPLE}."),
        ),
    };
    let cause = if passage.is_blank() { "the text is empty".to_owned() } else { format!("no line is a {sought}") };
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
