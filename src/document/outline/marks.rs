//! Whether a row starts a section, going by its label and by how it is set.

use rustc_hash::FxHashSet;

use super::label::{self, Class, Label};
use super::{Finder, Numeral};
use crate::document::lexer::{Kind, arrow, near, tokens, words};
use crate::document::rows::{Row, Setting};
use crate::document::vocabulary;

/// In bytes. A longer line is a sentence.
const LONGEST_TITLE: usize = 80;

/// A row that starts a section.
#[derive(Clone)]
pub struct Mark {
    pub label: Option<Label>,
    /// The number that the page gives a subsection whose title names a sheet.
    pub page_label: Option<Label>,
    /// The problem whose id or title it starts with.
    pub named: Option<usize>,
    /// Of a heading in the format's own terms.
    pub level: Option<u8>,
    pub is_bullet: bool,
    /// The length of the label in the text of the row's line.
    pub end: usize,
    pub title: String,
}

/// The names that stand amid symbols and no prose, as states do: `q1:` is then no heading.
pub fn states(rows: &[Row]) -> FxHashSet<String> {
    let mut names = FxHashSet::default();
    let is_symbols = |text: &String| arrow::is_formal(text) || words(text).all(|word| word.chars().count() < 4);
    for text in rows.iter().map(|row| row.line.text()).filter(is_symbols) {
        let all: Vec<_> = tokens(near(&text, 200)).collect();
        for (place, pair) in all.windows(2).enumerate() {
            let is_used = all.get(place + 2).is_some_and(|next| next.is_sign(","))
                || words(&text[..pair[0].start]).next().is_some();
            if is_used && pair[0].kind == Kind::Word && pair[1].kind == Kind::Number {
                names.insert([pair[0].text, pair[1].text].concat());
            }
        }
    }
    names
}

pub fn of(rows: &[Row], place: usize, states: &FxHashSet<String>, finder: Finder) -> Option<Mark> {
    let (row, own) = (&rows[place], rows[place].line.text());
    let (level, number) = match &row.setting {
        Setting::Heading { level, number } => (Some(*level), number.as_deref()),
        _ => (None, row.mark.as_ref().map(|mark| mark.text.as_str())),
    };
    let is_bullet = level.is_none() && number.is_some_and(|mark| !mark.contains(char::is_alphanumeric));
    // A table of contents links to the headings.
    if own.contains("](#") || own.contains(". . . .") || own.contains(".....") {
        return None;
    }
    if level.is_none() && number.is_none() && arrow::follows_capital(&own) {
        return None;
    }
    let line = Line { row, next: rows.get(place + 1), is_heading: level.is_some(), states };
    let label = match number.filter(|_| !is_bullet) {
        Some(number) => line.numbered(number, &own),
        None => line.label(&own),
    };
    let in_title = || line.named(&own[label.as_ref()?.end..], finder).filter(|_| !arrow::is_formal(&own));
    let named = line.named(&own, finder).or_else(in_title);
    let end = label.as_ref().map(|label| label.end).or(named.map(|named| named.1)).unwrap_or(0);
    let is_mark = label.is_some() || named.is_some() || is_bullet || level.is_some() && !arrow::is_formal(&own);
    let title = own[end..].trim().to_owned();
    let page_label = number.filter(|_| level.is_some() && vocabulary::SHEET.occur_in(&own)).and_then(label::at_start);
    let page_label = page_label.filter(|label| label.numbers.len() > 1);
    is_mark.then_some(Mark { label, page_label, named: named.map(|named| named.0), level, is_bullet, end, title })
}

struct Line<'a> {
    row: &'a Row,
    next: Option<&'a Row>,
    is_heading: bool,
    states: &'a FxHashSet<String>,
}

impl Line<'_> {
    fn is_prominent(&self) -> bool {
        let first = self.row.line.visible().find(|run| run.text.contains(char::is_alphanumeric));
        self.is_heading || first.is_some_and(|run| run.style.is_bold)
    }

    /// The label of a row that the page numbers. One that is typed after the number counts for more.
    fn numbered(&self, number: &str, own: &str) -> Option<Label> {
        let typed = self.label(own).filter(|label| label.class > Class::Bare || self.is_heading);
        let is_weak = |label: &Label| !self.is_heading && label.class < Class::Answer;
        if let Some(label) = typed.filter(|label| !is_weak(label)) {
            return Some(label);
        }
        let prefix = format!("{number}{} ", if number.ends_with(char::is_alphanumeric) { "." } else { "" });
        let label = label::at_start(&format!("{prefix}{own}")).or_else(|| label::at_start(&prefix))?;
        let is_problem = self.is_heading && words(own).next().is_some_and(|word| vocabulary::PROBLEM.has(word));
        let class = if is_problem && words(own).count() == 1 { Class::Problem } else { label.class };
        Some(Label { class, end: label.end.saturating_sub(prefix.len()), ..label })
    }

    fn label(&self, text: &str) -> Option<Label> {
        let label = label::at_start(text)?;
        let (written, rest) = (text[..label.end].trim(), text[label.end..].trim());
        let is_prominent = self.is_prominent() || label.is_decorated;
        let is_set_off = rest.is_empty() || !label.closing.is_empty();
        // A sentence that the source wraps may go on with `problem 3, part 2` or `2. Hence`.
        let runs_on = !is_prominent && written.starts_with(char::is_lowercase) && self.row.line.is_wrapped;
        let is_title = rest.len() <= LONGEST_TITLE && !arrow::is_formal(rest);
        let fits = match label.class {
            Class::Problem => is_prominent || is_set_off || !rest.starts_with(char::is_lowercase),
            Class::Short => {
                let is_state = self.states.contains(written.trim_matches(|sign: char| !sign.is_alphanumeric()));
                let is_alone = rest.is_empty() && label.closing.is_empty();
                let has_script = self.row.line.runs.get(1).is_some_and(|run| run.style.role == super::Role::Subscript);
                !has_script && (self.is_heading || is_alone || !is_state && (is_set_off || is_prominent && is_title))
            }
            Class::Answer | Class::Part | Class::Other => is_set_off || is_prominent,
            Class::Unknown => {
                let is_name = label.word.chars().count() > 2 || label.numbers.len() > 1 || self.is_heading;
                is_name && (is_prominent && (is_set_off || is_title) || is_set_off && is_title)
            }
            Class::Bare => self.is_bare_label(&label, rest, is_prominent),
        };
        let is_text = matches!(self.row.setting, Setting::Prose | Setting::Heading { .. }) || label.class > Class::Part;
        let is_in_margin = matches!(self.row.setting, Setting::Code | Setting::Table) && label.class == Class::Bare;
        (fits && !runs_on && (is_text || is_in_margin)).then_some(label)
    }

    fn is_bare_label(&self, label: &Label, rest: &str, is_prominent: bool) -> bool {
        let is_punctuated = label.closing.starts_with(['.', ')', ':', '、', '）', '．', ']']);
        match label.numbers[0].numeral {
            Numeral::Arabic if is_punctuated || self.is_heading => true,
            Numeral::Arabic if label.numbers.len() > 1 => self.row.setting == Setting::Prose,
            Numeral::Arabic if is_prominent => !arrow::is_formal(rest),
            Numeral::Arabic if rest.is_empty() => self.next.is_some_and(Row::is_material),
            // `7 Give a grammar for`.
            Numeral::Arabic => {
                let opening: Vec<&str> = rest.split_whitespace().take(4).collect();
                let is_word = |word: &&str| word.trim_end_matches([',', '.']).chars().all(char::is_alphabetic);
                let is_sentence =
                    opening.len() == 4 && opening.iter().all(is_word) && rest.starts_with(char::is_uppercase);
                is_sentence && opening.iter().any(|word| word.len() > 4) && !self.row.line.is_wrapped
            }
            Numeral::Letter | Numeral::Roman if is_prominent && rest.is_empty() => true,
            // `S: aSb` is a rule, and `p: start` a state. `C: S → aSb` is a part.
            _ => {
                let left = arrow::first(rest).map_or("", |sign| rest[..sign.start].trim());
                let leads_rule = left.len() == 1 && left.starts_with(char::is_uppercase);
                is_punctuated && (label.closing != ":" || is_prominent && rest.is_empty() || leads_rule)
            }
        }
    }

    /// The problem whose id or title the line starts with, and the place after that.
    fn named(&self, text: &str, finder: Finder) -> Option<(usize, usize)> {
        let start = label::text_start(text);
        let (problem, length) = finder(near(&text[start..], 2 * LONGEST_TITLE))?;
        let after = &text[start + length..];
        let (closing, rest) = after.split_at(label::closing_length(after)?);
        let is_state = self.states.contains(&text[start..start + length]) && !self.is_heading;
        let is_prominent = self.is_prominent() || !text[..start].trim().is_empty();
        let is_set_off = !closing.trim().is_empty() || rest.is_empty() || is_prominent && !arrow::is_formal(rest);
        (is_set_off && !is_state).then_some((problem, text.len() - rest.len()))
    }
}
