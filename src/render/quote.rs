//! The lines of an answer that marks point at, and listings cut to a length.

use std::ops::Range;

use super::escape::defuse;
use crate::grade::{Mark, Outcome, counted};

/// A longer line is quoted only around its mark.
const MAX_COLUMNS: usize = 120;
const CONTEXT: usize = 30;

pub struct Quote<'a> {
    /// The file, and whether the lines are those of our printed form of it.
    pub place: String,
    pub lines: Vec<QuotedLine<'a>>,
}

pub struct QuotedLine<'a> {
    pub number: usize,
    pub characters: Vec<char>,
    /// Ranges of `characters`, with their labels.
    pub marks: Vec<(Range<usize>, &'a str)>,
}

impl<'a> Quote<'a> {
    /// `None` if no mark lies in the answer's text.
    pub fn of(outcome: Option<&Outcome>, marks: &'a [Mark]) -> Option<Self> {
        let (source, file) = outcome.and_then(|outcome| outcome.source.as_ref().zip(outcome.file.as_ref()))?;
        let mut sorted: Vec<&Mark> = marks.iter().collect();
        sorted.sort_by_key(|mark| mark.span);
        let mut lines: Vec<QuotedLine> = Vec::new();
        for Mark { span, label } in sorted {
            let Some(text) = source.text.lines().nth(span.line.saturating_sub(1)) else { continue };
            let whole: Vec<char> = defuse(text).chars().map(|c| if c == '\t' { ' ' } else { c }).collect();
            let end = span.end.min(whole.len());
            let (characters, range) = clip(whole, span.start.min(end)..end);
            match lines.last_mut() {
                Some(last) if last.number == span.line && last.characters == characters => {
                    last.marks.push((range, label))
                }
                _ => lines.push(QuotedLine { number: span.line, characters, marks: vec![(range, label)] }),
            }
        }
        let first = lines.first()?.number;
        let file = defuse(file).replace('\n', " ");
        let place = match source.pages.as_ref().and_then(|pages| pages.region(first)) {
            Some(region) => format!("{file}, page {}, as it was read", region.page),
            None if source.is_entered => "your answer, as your instructor entered it".to_owned(),
            None if source.is_jflap => format!("{file}, as it was read"),
            None => format!("{file}:{first}"),
        };
        Some(Quote { place, lines })
    }
}

fn clip(characters: Vec<char>, mark: Range<usize>) -> (Vec<char>, Range<usize>) {
    if characters.len() <= MAX_COLUMNS {
        return (characters, mark);
    }
    let start = mark.start.saturating_sub(CONTEXT);
    let end = (mark.end + CONTEXT).min(start + MAX_COLUMNS).min(characters.len());
    let ellipsis = |cut: bool| if cut { &['…'][..] } else { &[] };
    let shift = |column: usize| column.min(end) - start + usize::from(start > 0);
    (
        [ellipsis(start > 0), &characters[start..end], ellipsis(end < characters.len())].concat(),
        shift(mark.start)..shift(mark.end),
    )
}

/// The first `max_lines` lines, without blank ones around them and none of them endless.
pub fn abridge(text: &str, max_lines: usize) -> String {
    const MAX_LINE: usize = 400;
    let mut lines = text.trim_end().lines().skip_while(|line| line.trim().is_empty());
    let mut kept = String::new();
    for line in lines.by_ref().take(max_lines) {
        let end = line.char_indices().nth(MAX_LINE).map_or(line.len(), |(end, _)| end);
        kept.extend([&line[..end], if end < line.len() { "…\n" } else { "\n" }]);
    }
    match lines.count() {
        0 => kept.trim_end().to_owned(),
        more => format!("{kept}… and {}", counted(more, "more line")),
    }
}
