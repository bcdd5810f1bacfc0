//! What else a student may have meant as their answer, as texts that can be graded in its place.

use serde::Serialize;

use crate::assignment::Problem;
use crate::document::{Format, Passage};
use crate::language::catch_panic;
use crate::notation::{self, Reading, Rival};
use crate::submission::Answer;

const MOST_VERSIONS: usize = 12;

#[derive(Serialize)]
pub struct Alternative {
    /// Where it is, or what it assumes.
    label: String,
    text: String,
    /// Its file's place in the submission.
    file: Option<usize>,
}

/// Those other than the one that was graded, the likeliest first.
pub fn versions(problem: &Problem, answer: &Answer, graded: &str) -> Vec<Alternative> {
    let mut found: Vec<Alternative> = Vec::new();
    let files = || std::iter::once(answer).chain(&answer.others);
    let whole_files = files().map(|own| Alternative {
        label: format!("The answer in {}", own.file),
        text: own.passage.as_ref().map(|passage| text_of(problem, passage)).unwrap_or_default(),
        file: own.index,
    });
    let rivals = answer.passage.iter().filter_map(|passage| read(problem, passage)).flat_map(|reading| reading.rivals);
    let rivals = rivals.map(|Rival { candidate, note, .. }| Alternative {
        label: note.to_string(),
        text: notation::print(&candidate.language),
        file: answer.index,
    });
    for version in whole_files.chain(rivals).take(MOST_VERSIONS) {
        let is_known = |known: &str| known.trim() == version.text.trim();
        if !["", graded].into_iter().chain(found.iter().map(|known| &*known.text)).any(is_known) {
            found.push(version);
        }
    }
    found
}

/// What the instructor starts from in typing an answer.
pub fn starting_text(problem: &Problem, answer: Option<&Answer>) -> String {
    answer.and_then(|answer| answer.passage.as_ref().ok()).map(|passage| text_of(problem, passage)).unwrap_or_default()
}

fn text_of(problem: &Problem, passage: &Passage) -> String {
    match read(problem, passage) {
        Some(reading) => notation::print(&reading.answer.language),
        None if passage.format == Format::Jflap || (passage.has_picture() && !passage.has_rules()) => String::new(),
        None => passage.source.trim().to_owned(),
    }
}

fn read(problem: &Problem, passage: &Passage) -> Option<Reading> {
    problem.target()?;
    catch_panic(|| notation::read(passage, &problem.read_options()).ok())?
}
