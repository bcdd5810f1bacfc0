//! From statements to a grammar: find the rules, split them into alternatives, and those into symbols.

mod alternatives;
mod ambiguous;
mod draft;
mod find;
mod guess;
mod line;
mod remarks;
mod review;
mod settle;
mod start;
mod symbols;
mod versions;
mod vocabulary;

pub use self::find::Found;

use self::alternatives::Bars;
use self::draft::{Choices, Source};
use self::line::Sign;
use self::versions::LastVersion;
use super::Meanings;
use super::lines::Lines;
use super::notes::Notes;
use super::terminals::Terminals;
use crate::language::{Grammar, Language};
use crate::notation::{Note, OtherReading, ReadError, Role};

pub fn build<'a>(
    found: Found<'a>,
    lines: &Lines<'a>,
    terminals: &'a Terminals,
    role: Role,
    notes: &mut Notes<'a>,
) -> Result<Meanings, ReadError> {
    if let Some((text, cause)) = &found.fault {
        return Err(review::unreadable(text, cause, notes));
    }
    review::left_out(&found, terminals, notes);
    let Some(last) = LastVersion::of(&found, &lines.headings, terminals) else {
        return meanings(&found, lines, terminals, role, notes);
    };
    let mut versions =
        [(&found, "read all the rules as one grammar."), (&last.found, "read only the rules below this line.")];
    if last.is_final() {
        versions.reverse();
    }
    let other = meanings(versions[1].0, lines, terminals, role, &mut notes.clone());
    let (language, mut others) = meanings(versions[0].0, lines, terminals, role, notes)?;
    notes.at(last.heading, format!("the grammar seems to start again here: {}", versions[0].1));
    let note = Note::at(notes.page.line(last.heading), versions[1].1);
    others.extend(other.ok().map(|(language, _)| OtherReading { language, note }));
    Ok((language, others))
}

fn meanings<'a>(
    found: &Found<'a>,
    lines: &Lines<'a>,
    terminals: &'a Terminals,
    role: Role,
    notes: &mut Notes<'a>,
) -> Result<Meanings, ReadError> {
    for rule in found.rules.iter().filter(|rule| rule.sign == Sign::InSentence) {
        notes.at(rule.left, format!("read a rule for `{}` out of the sentence on this line.", rule.left));
    }
    let bars = Bars::readings(&found.rules, terminals);
    let source = Source::new(found, bars[0], lines, terminals, notes)?;
    review::left_sides(&source, notes)?;
    let (first, mut others) = source.likeliest(notes);
    *notes = first.notes;

    if let Some(rule) = found.rules.iter().find(|rule| bars.len() > 1 && rule.rights[0].contains('|')) {
        notes.at(rule.left, "read `|` as a terminal, except between two spaces. Write `'|'` for the terminal.");
        for (&bars, meaning) in bars[1..].iter().zip(["a terminal", "a separator"]) {
            let Ok(other) = Source::new(found, bars, lines, terminals, &mut notes.clone()) else { continue };
            let note = Note::at(notes.page.line(rule.left), format!("read every `|` as {meaning}."));
            others.push((other.draft(&Choices::default(), notes).grammar, note));
        }
    }
    review::missing_arrows(found, &first.undefined, terminals, notes)?;
    review::grammar(&first.grammar, &source, &first.undefined, role, notes)?;
    let others = others.into_iter().filter(|(grammar, _)| *grammar != first.grammar);
    let reading = |(grammar, note): (Grammar, Note)| OtherReading { language: Language::Grammar(grammar), note };
    let others = others.map(reading).collect();
    Ok((Language::Grammar(first.grammar), others))
}
