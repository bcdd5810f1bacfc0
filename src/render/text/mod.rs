//! Feedback for a terminal.

pub(super) mod figures;

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::escape::{defuse, put};
use super::quote::Quote;
use crate::grade::{Block, Explanation, Figure, Outcome, Part, Sentence, Status, StudentOutcome, points, sentence};

const WIDTH: usize = 78;
const STRONG: Style = Style::new().bold();
const CODE: Style = AnsiColor::Cyan.on_default().bold();
const POINTER: Style = AnsiColor::Yellow.on_default();

/// With ANSI styles, which the console drops off a terminal.
pub fn student(student: &StudentOutcome) -> String {
    let mut parts: Vec<String> = student.problems.iter().map(|outcome| heading(outcome) + &feedback(outcome)).collect();
    if !student.unmatched.is_empty() {
        parts.push(paragraph(&format!("Files that answer no problem: {}", student.unmatched.join(", ")).into(), ""));
    }
    if student.problems.len() > 1 {
        parts.push(ruled("Total", "", Style::new(), &points(student.score), student.max_score));
    }
    parts.join("\n")
}

/// The feedback on one answer, with no heading and no styles.
pub fn plain_feedback(outcome: &Outcome) -> String {
    let styled = feedback(outcome);
    let plain = anstream::adapter::strip_str(&styled).to_string();
    plain
        .trim_start_matches('\n')
        .lines()
        .map(|line| line.strip_prefix("  ").unwrap_or(line))
        .collect::<Vec<_>>()
        .join("\n")
}

/// An explanation that is about no answer, with all of its figures.
pub fn explanation(explanation: &Explanation) -> String {
    blocks(explanation.blocks.iter(), None, "").join("\n")
}

fn heading(outcome: &Outcome) -> String {
    let name = format!("{}  {}", outcome.id, outcome.title.as_deref().unwrap_or_default());
    let name = if outcome.is_bonus { format!("{} (bonus)", name.trim_end()) } else { name };
    let colour = match outcome.status {
        Status::Correct => AnsiColor::Green,
        Status::Wrong | Status::Unreadable => AnsiColor::Red,
        Status::Missing | Status::Undecided => AnsiColor::Yellow,
    };
    let score = outcome.score.map_or_else(|| "?".to_owned(), points);
    ruled(&name, outcome.status.name(), colour.on_default().bold(), &score, outcome.max_score)
}

fn ruled(name: &str, status: &str, style: Style, score: &str, max_score: f64) -> String {
    let (name, score) = (defuse(name.trim_end()).replace('\n', " "), format!("{score:>3} / {}", points(max_score)));
    let gap = " ".repeat(WIDTH.saturating_sub(name.width() + status.len() + 1 + score.len()).max(2));
    format!("{STRONG}{name}{STRONG:#}{gap}{style}{status}{style:#} {score}\n")
}

fn feedback(outcome: &Outcome) -> String {
    let say = |text: Sentence| paragraph(&text, "  ");
    let mut parts = Vec::new();
    if let Some(by_hand) = &outcome.overridden {
        parts.extend(by_hand.points.map(|set| say(format!("Your instructor set the points: {}.", points(set)).into())));
        parts.extend(by_hand.comment.iter().map(|comment| say(sentence!["From your instructor: ", comment.trim()])));
    }
    for explanation in &outcome.explanations {
        parts.extend(blocks(without_repeated_trees(explanation), Some(outcome), "  "));
    }
    let notes: String = outcome.notes.iter().map(|note| say(format!("Note: {note}").into())).collect();
    parts.extend((!notes.is_empty()).then_some(notes));
    if outcome.needs_review && !matches!(outcome.status, Status::Undecided | Status::Missing) {
        parts.push(say("In grading, this answer is marked for a person to review.".into()));
    }
    // A lone sentence stays with its heading.
    format!("{}{}", if parts.len() > 1 { "\n" } else { "" }, parts.join("\n"))
}

/// A tree drawn in characters adds little to the derivation just before it.
pub(super) fn without_repeated_trees(explanation: &Explanation) -> impl Iterator<Item = &Block> {
    let blocks = &explanation.blocks;
    let repeats = |place: usize| {
        matches!(
            blocks[place.saturating_sub(1)..=place],
            [
                Block::Figure { figure: Figure::Derivation { .. }, .. },
                Block::Figure { figure: Figure::Tree { .. }, .. }
            ]
        )
    };
    (0..blocks.len()).filter(move |&place| !repeats(place)).map(|place| &blocks[place])
}

fn blocks<'a>(blocks: impl Iterator<Item = &'a Block>, outcome: Option<&Outcome>, margin: &str) -> Vec<String> {
    let blocks: Vec<&Block> = blocks.collect();
    // A lone figure is introduced well enough by the sentence before it.
    let has_several_figures = blocks.iter().filter(|block| matches!(block, Block::Figure { .. })).count() > 1;
    let render = |block: &Block| match block {
        Block::Text { text } => Some(paragraph(text, margin)),
        Block::Marks { marks } => {
            Quote::of(outcome, marks).map(|quote| indent(&figures::quote(&quote, POINTER), margin))
        }
        Block::Figure { caption, figure } => {
            let caption = caption.as_ref().filter(|_| has_several_figures);
            let caption = caption.map(|caption| format!("{margin}  {}:\n", defuse(caption))).unwrap_or_default();
            Some(caption + &indent(&figures::figure(figure), &format!("{margin}    ")))
        }
    };
    blocks.into_iter().filter_map(render).collect()
}

fn indent(text: &str, margin: &str) -> String {
    text.lines().flat_map(|line| [margin, line, "\n"]).collect()
}

/// Breaks lines at the spaces of the prose, never inside code.
fn paragraph(sentence: &Sentence, margin: &str) -> String {
    // Each chunk with its width, and whether a line must end before it.
    let mut chunks = vec![(String::new(), 0, false)];
    for part in &sentence.parts {
        let text = defuse(&part.to_string()).into_owned();
        let (style, pieces) = match part {
            Part::Code(_) => (CODE, vec![text.as_str()]),
            Part::Text(_) => (Style::new(), text.split_inclusive([' ', '\n']).collect()),
        };
        for piece in pieces {
            let visible = piece.trim_end_matches([' ', '\n']);
            if let Some((chunk, width, _)) = chunks.last_mut() {
                put!(chunk, "{style}{visible}{style:#}");
                *width += visible.width();
            }
            if visible.len() < piece.len() {
                chunks.push((String::new(), 0, piece.ends_with('\n')));
            }
        }
    }
    let (mut out, mut column) = (margin.to_owned(), margin.len());
    for (place, (chunk, width, breaks)) in chunks.into_iter().enumerate() {
        if breaks || (place > 0 && column + 1 + width > WIDTH) {
            put!(out, "\n{margin}");
            column = margin.len();
        } else if place > 0 {
            out.push(' ');
            column += 1;
        }
        out.push_str(&chunk);
        column += width;
    }
    out + "\n"
}
