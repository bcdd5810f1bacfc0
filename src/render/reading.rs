//! How a file was read, as text for a terminal. It shows nothing of a reference.

use super::escape::put;
use super::quote::abridge;
use crate::assignment::{Assignment, Problem};
use crate::document::lexer::near;
use crate::document::outline::{Section, Style};
use crate::document::vocabulary::SHEET;
use crate::document::{Numeral, Passage};
use crate::notation::{self, Doubt, Kind, Note, ReadOptions, Reading};
use crate::submission::{Answer, Submission, outline_of};

const MOST_HEADINGS: usize = 200;
const MOST_LINES: usize = 60;
const LONGEST_HEADING: usize = 70;

/// The file's format, and its headings with their lines. Bullets and numbered rules are left out.
pub fn outline(name: &str, document: &Passage, assignment: Option<&Assignment>) -> String {
    let mut text = format!("{name} is read as {}.\n", document.format.name());
    let sections = outline_of(document, assignment);
    let is_shown = |section: &&Section| {
        section.style != Style::Bullet
            && (section.rows.len() > 1
                || section.parent.is_none()
                || section.number.is_some_and(|number| number.numeral == Numeral::Letter))
    };
    let shown: Vec<&Section> = sections.iter().filter(is_shown).collect();
    text += if shown.is_empty() { "" } else { "\nOutline\n" };
    for section in shown.iter().take(MOST_HEADINGS) {
        let mut path: Vec<&Section> =
            std::iter::successors(Some(*section), |own| Some(&sections[own.parent?])).collect();
        path.reverse();
        let is_sheet = |own: &Section| matches!(&own.style, Style::Numbered(_, word) if SHEET.has(word));
        let counted = path.iter().filter(|own| own.rows == section.rows || !is_sheet(own));
        let number = counted.filter_map(|own| own.number).map(|number| number.numeral.write(number.value));
        let number = if section.number.is_some() { number.collect::<Vec<_>>().join(".") } else { "-".to_owned() };
        let heading = document.rows[section.rows.start].line.text();
        let (line, indent) = (document.line_of(section.rows.start), "  ".repeat(path.len() - 1));
        let place = document.place(line..=line);
        put!(text, "  {place:<9} {indent}{number}  {}\n", near(heading.trim(), LONGEST_HEADING));
    }
    if shown.len() > MOST_HEADINGS {
        put!(text, "  … and {} more\n", shown.len() - MOST_HEADINGS);
    }
    text
}

/// What is taken for each problem.
pub fn answers(assignment: &Assignment, submission: &Submission) -> String {
    let mut text = String::new();
    for (problem, answer) in assignment.problems.iter().zip(&submission.answers) {
        let body = answer.as_ref().map_or("  No answer was found.\n".to_owned(), |answer| of_problem(problem, answer));
        put!(
            text,
            "\n{}\n{body}",
            format!("{}  {}", problem.id, problem.title.as_deref().unwrap_or_default()).trim_end()
        );
    }
    if !submission.unmatched.is_empty() {
        put!(text, "\nWhat answers no problem: {}\n", submission.unmatched.join(", "));
    }
    text
}

fn of_problem(problem: &Problem, own: &Answer) -> String {
    let passage = match &own.passage {
        Ok(passage) => passage,
        Err(error) => return format!("  It could not be read: {error}\n"),
    };
    let last = passage.source.trim_end().lines().count();
    let place = format!("  Its text is {}.\n", passage.place(passage.line_of(0).min(last.max(1))..=last));
    let body = match problem.target() {
        Some(_) => answer(passage, &problem.read_options()),
        None => indented(&passage.source),
    };
    place + &own.notes.iter().map(note).collect::<String>() + &body
}

/// The versions in a passage, the one that is taken, and what was assumed.
pub fn answer(passage: &Passage, options: &ReadOptions) -> String {
    let Reading { answer, notes, rivals, versions, .. } = match notation::read(passage, options) {
        Ok(reading) => reading,
        Err(error) => return format!("  It could not be read: {error}\n"),
    };
    let mut text = String::new();
    for version in versions.iter().rev().take(MOST_LINES).rev() {
        let kind = if version.kind == Kind::Grammar { "grammar" } else { "PDA" };
        let verdict = if version.is_answer { "is taken" } else { "is passed over" };
        put!(text, "  The {kind} on {} {verdict}: {}.\n", passage.place(version.lines.clone()), version.reason);
    }
    put!(text, "\n{}", indented(&notation::print(&answer.language)));
    text += if notes.is_empty() && rivals.is_empty() { "" } else { "\n" };
    text.extend(notes.iter().map(note));
    if !rivals.is_empty() {
        text += "  A person is asked if one of these would change the grade:\n";
        rivals.iter().for_each(|rival| put!(text, "    {}\n", rival.note));
    }
    text
}

fn note(note: &Note) -> String {
    let consequence = match note.doubt {
        Doubt::None => "",
        Doubt::IfWrong => " A person is asked, unless the answer is right.",
        Doubt::IfRight => " A person is asked, if the answer is right.",
        Doubt::Always => " A person is asked.",
    };
    format!("  {note}{consequence}\n")
}

fn indented(text: &str) -> String {
    abridge(text, MOST_LINES).lines().map(|line| format!("      {line}\n")).collect()
}
