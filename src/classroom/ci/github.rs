//! The log of a GitHub Actions step: the feedback, then annotations on the faulty lines.

use super::{headline, overview, test_name};
use crate::grade::{Outcome, Status, StudentOutcome};
use crate::language::Span;
use crate::render::escape::{defuse, put};
use crate::render::text::plain_feedback;

/// GitHub shows no more errors than this for one step.
const MAX_ANNOTATIONS: usize = 10;
/// GitHub cuts a message at 4,096 characters.
const MAX_MESSAGE_CHARACTERS: usize = 4_000;

pub fn github(student: &StudentOutcome) -> String {
    let mut feedback = String::new();
    for outcome in &student.problems {
        put!(
            feedback,
            "{}: {}\n\n{}\n\n",
            test_name(outcome),
            outcome.status.name(),
            plain_feedback(outcome).trim_end()
        );
    }
    feedback += &overview(student);
    let token = token_outside(&feedback);
    let mut log = format!("::stop-commands::{token}\n{feedback}\n::{token}::\n");

    // Every faulty answer gets one annotation before any gets a second.
    let faulty = student.problems.iter().filter(|outcome| !outcome.passes_check());
    let mut all: Vec<(usize, String)> =
        faulty.flat_map(|outcome| annotations(outcome).into_iter().enumerate()).collect();
    all.sort_by_key(|&(rank, _)| rank);
    log.extend(all.into_iter().take(MAX_ANNOTATIONS).map(|(_, annotation)| annotation));
    log
}

/// A word that the text does not hold, in any case, so that the text cannot turn commands back on.
fn token_outside(text: &str) -> String {
    const STEM: &str = "end-of-feedback";
    let text = text.to_uppercase();
    let longest = text
        .split(&STEM.to_uppercase())
        .skip(1)
        .map(|rest| rest.bytes().take_while(|&byte| byte == b'X').count() + 1)
        .max();
    format!("{STEM}{}", "x".repeat(longest.unwrap_or(0)))
}

/// The whole feedback at the first mark, and its own label at each other one.
fn annotations(outcome: &Outcome) -> Vec<String> {
    let is_jflap = outcome.source.as_ref().is_some_and(|source| source.is_jflap);
    let has_own_lines = !is_jflap && outcome.file.as_deref().is_some_and(is_plain_file);
    let marks =
        outcome.explanations.iter().flat_map(|explanation| explanation.marks().map(move |mark| (explanation, mark)));
    let mut marks = marks.filter(|_| has_own_lines);
    let feedback =
        Some(plain_feedback(outcome)).filter(|text| !text.trim().is_empty()).unwrap_or_else(|| headline(outcome));
    let first = annotation(outcome, marks.next().map(|(_, mark)| mark.span), feedback.trim());
    let others = marks.take(MAX_ANNOTATIONS).map(|(explanation, mark)| {
        annotation(outcome, Some(mark.span), format!("{}\n{}", explanation.headline(), mark.label).trim())
    });
    std::iter::once(first).chain(others).collect()
}

/// The file that the repository has: for a member of a zip, the zip.
fn outermost(file: &str) -> &str {
    file.to_ascii_lowercase().find(".zip/").map_or(file, |at| &file[..at + ".zip".len()])
}

/// Whether the lines that were read are the lines that GitHub shows.
fn is_plain_file(file: &str) -> bool {
    let name = outermost(file).to_ascii_lowercase();
    ![".zip", ".html", ".htm", ".rtf", ".docx", ".odt"].iter().any(|extension| name.ends_with(extension))
}

fn annotation(outcome: &Outcome, span: Option<Span>, message: &str) -> String {
    let property = |text: &str| escaped(text).replace(':', "%3A").replace(',', "%2C");
    let mut line = format!("::{} ", if outcome.status == Status::Undecided { "warning" } else { "error" });
    if let Some(file) = outcome.file.as_ref().filter(|file| *file != "-") {
        put!(line, "file={},", property(outermost(file)));
        if let Some(Span { line: number, start, end }) = span {
            put!(line, "line={number},col={},endColumn={},", start + 1, end.max(start + 1));
        }
    }
    let message: String = message.chars().take(MAX_MESSAGE_CHARACTERS).collect();
    put!(
        line,
        "title={}::{}\n",
        property(&format!("{}: {}", test_name(outcome), outcome.status.name())),
        escaped(&message)
    );
    line
}

fn escaped(text: &str) -> String {
    defuse(text).replace('%', "%25").replace('\n', "%0A")
}

#[cfg(test)]
mod tests {
    use super::token_outside;

    #[test]
    fn the_token_is_not_in_the_text() {
        for text in ["", "::end-of-feedback::", "END-OF-FEEDBACKxX end-of-feedbackx"] {
            assert!(!text.to_lowercase().contains(&token_outside(text)), "{text}");
        }
    }
}
