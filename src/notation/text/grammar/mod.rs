//! From statements to a grammar: find the rules, split them into alternatives, and those into symbols.

mod alternatives;
mod ambiguous;
mod draft;
mod find;
mod guess;
mod settle;
mod start;
mod symbols;

pub use find::Found;

use self::alternatives::Bars;
use self::draft::{Choices, Draft, Source};
use self::find::{Sign, not_one_variable};
use self::symbols::{Symbols, Token};
use super::declaration::Key;
use super::lines::Lines;
use super::notes::{Notes, excerpt};
use super::terminals::Terminals;
use super::{Meanings, RULE_EXAMPLE, epsilon, name};
use crate::language::{Alphabet, Grammar, Language};
use crate::notation::{Note, OtherReading, ReadError, Role};

pub fn build<'a>(
    found: Found<'a>,
    lines: &Lines<'a>,
    terminals: &'a Terminals,
    role: Role,
    notes: &mut Notes<'a>,
) -> Result<Meanings, ReadError> {
    if let Some((text, cause)) = found.faults.first() {
        return Err(unreadable(text, cause, notes));
    }
    found.skipped.iter().for_each(|(text, why)| notes.skipped(text, why));
    for rule in found.rules.iter().filter(|rule| rule.sign == Sign::InSentence) {
        notes.at(rule.text, format!("read a rule for `{}` out of the sentence on this line.", rule.left));
    }
    let bars = Bars::readings(&found.rules, terminals);
    let source = source(&found, bars[0], lines, terminals, notes)?;
    check_left_sides(&source, notes)?;

    let doubts = source.doubts();
    let mut drafts = source.drafts(&doubts, notes);
    let (choices, first) = drafts.remove(0);
    let Draft { grammar, undefined, notes: more } = first;
    *notes = more;
    let mut others = Others { first: &grammar, readings: Vec::new() };
    doubts.iter().for_each(|doubt| notes.at(doubt.written, doubt.describe(&choices)));
    for (other, draft) in drafts {
        let doubt =
            doubts.iter().find(|doubt| doubt.is_split(&other) != doubt.is_split(&choices)).unwrap_or(&doubts[0]);
        others.add(draft.grammar, Note::at(notes.page.line(doubt.written), doubt.describe(&other)));
    }
    let loose = source.alternatives.iter().map(|alternative| alternative.text);
    if let Some(text) =
        loose.into_iter().find(|&text| text == "E" && undefined.contains(&"E") || epsilon::is_empty_set(text))
    {
        let draft = source.draft(&Choices { loose_epsilon: true, ..choices }, notes);
        others.add(draft.grammar, Note::at(notes.page.line(text), format!("read `{text}` as ε, the empty string.")));
    }
    if let Some(rule) = found.rules.iter().find(|rule| bars.len() > 1 && rule.text.contains('|')) {
        notes.at(
            rule.text,
            "read `|` as a terminal, but as a separator between two spaces. Write `'|'` for the terminal.",
        );
        for (&bars, meaning) in bars[1..].iter().zip(["a terminal", "a separator"]) {
            let Ok(other) = self::source(&found, bars, lines, terminals, &mut notes.clone()) else { continue };
            let note = Note::at(notes.page.line(rule.text), format!("read every `|` as {meaning}."));
            others.add(other.draft(&Choices::default(), notes).grammar, note);
        }
    }
    let readings = others.readings;
    review(&grammar, &source, &undefined, role, notes)?;
    Ok((Language::Grammar(grammar), readings))
}

struct Others<'g> {
    first: &'g Grammar,
    readings: Vec<OtherReading>,
}

impl Others<'_> {
    fn add(&mut self, grammar: Grammar, note: Note) {
        if grammar != *self.first {
            self.readings.push(OtherReading { language: Language::Grammar(grammar), note });
        }
    }
}

fn unreadable(text: &str, cause: &str, notes: &Notes) -> ReadError {
    notes.error(text, format!("{cause}. Write a rule as in {RULE_EXAMPLE}."))
}

fn source<'a>(
    found: &Found<'a>,
    bars: Bars,
    lines: &Lines<'a>,
    terminals: &'a Terminals,
    notes: &mut Notes,
) -> Result<Source<'a>, ReadError> {
    let alternatives = alternatives::split(&found.rules, bars, terminals, notes)?;
    let declared = |key| lines.declared(key).flat_map(|line| line.items());
    let names = found.names();
    let is_terminal =
        |item: &&str| !epsilon::is_certain(item, terminals) && !names.contains(item) && item.len() <= name::LONGEST;
    let alphabet =
        terminals.alphabet.cloned().unwrap_or_else(|| Alphabet::new(declared(Key::Terminals).filter(is_terminal)));
    let known =
        if terminals.are_known() { alphabet.clone() } else { guess::long_terminals(&alternatives, &alphabet, notes) };
    let variables: Vec<&str> =
        declared(Key::Variables).filter(|item| name::is_name(item) && !item.starts_with(char::is_lowercase)).collect();
    let symbols = Symbols::new(&alternatives, &variables, &known);
    Ok(Source { alternatives, symbols, terminals, alphabet, start: start::declared(lines, found) })
}

/// Refuses `a -> b` and `aB -> Ba`.
fn check_left_sides(source: &Source, notes: &Notes) -> Result<(), ReadError> {
    for (place, left) in
        source.symbols.variables.iter().enumerate().filter(|(_, left)| left.starts_with(char::is_lowercase))
    {
        if source.terminals.has(left) {
            return Err(unreadable(left, &format!("the left side `{left}` is a terminal, not a variable"), notes));
        }
        let parts = source.symbols.split(left, |variable, _, _| variable != place);
        let is_known =
            |part: &(&str, Token)| source.symbols.is_known(part.0) || !source.terminals.are_known() && parts.len() <= 3;
        let has_variable =
            parts.iter().any(|part| matches!(part.1, Token::Variable(_)) && part.0.starts_with(char::is_uppercase));
        if has_variable && parts.iter().all(is_known) {
            return Err(unreadable(left, &not_one_variable(left), notes));
        }
    }
    Ok(())
}

/// Notes what the writer is unlikely to have meant.
fn review(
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
        notes.at(name, format!("{cause}, so it derives nothing."));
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
