//! The part of a document that answers one problem.

use std::ops::RangeInclusive;

use super::lexer::is_ideograph;
use super::rows::{self, Row, Setting};
use super::tree::{Document, Line, Range, Role, Run, Style};
use super::vocabulary::INCLUDING;
use super::{Format, Pages, Region};

#[derive(Clone, Debug, PartialEq)]
pub struct Passage {
    pub format: Format,
    /// Its share of the document's source. Blank lines stand in for the rest, so that line numbers are the file's own.
    pub source: String,
    /// Their ranges point into `source`.
    pub rows: Vec<Row>,
    /// Of a PDF.
    pub pages: Option<Pages>,
}

/// Consecutive rows of a document.
#[derive(Clone, Debug, PartialEq)]
pub struct Stretch {
    pub rows: Range,
    /// If the first row is a heading, the length of its label in [`Line::text`].
    pub label: Option<usize>,
}

impl Passage {
    pub fn whole(document: Document) -> Self {
        Passage { format: document.format, rows: rows::of(&document), source: document.source, pages: document.pages }
    }

    /// `stretches` are in order, and do not overlap.
    pub fn part(&self, stretches: &[Stretch]) -> Passage {
        let mut part =
            Passage { format: self.format, source: String::new(), rows: Vec::new(), pages: self.pages.clone() };
        let mut copied = 0;
        for stretch in stretches {
            let mut rows = self.rows[stretch.rows.clone()].to_vec();
            if let (Some(length), Some(first)) = (stretch.label, rows.first_mut()) {
                cut_label(first, length);
            }
            rows.retain(|row| row.setting != Setting::Title || !row.line.is_blank());
            let Some(own) = self.source_of(&rows, stretch.rows.clone(), copied) else { continue };
            let skipped = &self.source[copied..own.start];
            let last_line = skipped.rsplit('\n').next().unwrap_or_default();
            part.source.extend(skipped.matches('\n').chain(last_line.chars().map(|_| " ")));
            let start = part.source.len();
            let moved = |range: &mut Range| {
                let [from, to] = [range.start, range.end].map(|at| at.clamp(own.start, own.end) - own.start + start);
                *range = from..to;
            };
            rows.iter_mut().for_each(|row| move_ranges(row, &moved));
            if !part.rows.is_empty() {
                part.rows.push(ruler(start));
            }
            part.source.push_str(&self.source[own.clone()]);
            part.rows.append(&mut rows);
            copied = own.end;
        }
        part
    }

    /// Whole lines, where the rows before and after `places` leave them free.
    fn source_of(&self, rows: &[Row], places: Range, earliest: usize) -> Option<Range> {
        let start = rows.first()?.range.start.max(earliest);
        let end = rows.iter().map(|row| row.range.end).max()?.max(start);
        let line_start = |at: usize| self.source[..at].rfind('\n').map_or(0, |before| before + 1);
        let before = places.start.checked_sub(1).map_or(0, |last| self.rows[last].range.end).max(earliest);
        let is_free = rows[0].setting != Setting::Title && line_start(start) >= before;
        let next = self.rows.get(places.end).map_or(self.source.len(), |next| line_start(next.range.start));
        Some(if is_free { line_start(start) } else { start }..end.max(next))
    }

    /// The line of the source on which a row starts, counted from 1.
    pub fn line_of(&self, row: usize) -> usize {
        let start = self.rows.get(row).map_or(self.source.len(), |row| row.range.start);
        self.source.as_bytes()[..start].iter().filter(|&&byte| byte == b'\n').count() + 1
    }

    /// Where a line of a PDF's text stands.
    pub fn region(&self, line: Option<usize>) -> Option<Region> {
        self.pages.as_ref()?.region(line?)
    }

    /// "line 3" or "lines 3 to 5", and for a PDF the same of its pages.
    pub fn place(&self, lines: RangeInclusive<usize>) -> String {
        let regions = self.pages.as_ref().map(|pages| pages.regions(lines.clone())).unwrap_or_default();
        let (unit, first, last) = match regions.first().zip(regions.last()) {
            Some((first, last)) => ("page", first.page, last.page),
            None => ("line", *lines.start(), *lines.end()),
        };
        if first < last { format!("{unit}s {first} to {last}") } else { format!("{unit} {first}") }
    }

    /// Roughly, in bytes.
    pub fn memory(&self) -> usize {
        let runs: usize = self.rows.iter().map(|row| row.line.runs.len()).sum();
        2 * self.source.len() + self.rows.len() * size_of::<Row>() + runs * 2 * size_of::<Run>()
    }

    pub fn is_blank(&self) -> bool {
        self.rows.is_empty() && self.format != Format::Jflap
    }

    pub fn has_picture(&self) -> bool {
        self.rows.iter().any(|row| row.setting == Setting::Picture)
    }

    /// For each picture below this line, the text of the row above it, and whether it fills most of a page.
    pub fn pictures_after(&self, line: usize) -> impl Iterator<Item = (String, bool)> {
        let line_ends: Vec<usize> = self.source.match_indices('\n').map(|(at, _)| at).collect();
        self.rows.windows(2).filter(|pair| pair[1].setting == Setting::Picture).filter_map(move |pair| {
            let own = line_ends.partition_point(|&end| end < pair[1].range.start) + 1;
            (own > line).then(|| (pair[0].line.text(), self.region(Some(own)).is_some_and(Region::fills_page)))
        })
    }

    /// The line of the last command that prints another file.
    pub fn last_inclusion(&self) -> Option<usize> {
        let includes =
            |run: &Run| run.style.role == Role::Unknown && INCLUDING.has_exactly(run.text.trim_start_matches('\\'));
        self.rows.iter().rposition(|row| row.line.runs.iter().any(includes)).map(|row| self.line_of(row))
    }

    /// Whether anything in it has the look of a rule, a transition or a step of a derivation.
    pub fn has_rules(&self) -> bool {
        self.format == Format::Jflap || self.rows.iter().any(|row| row.setting != Setting::Picture && row.is_material())
    }

    /// Whether it has a picture, or a row of several words.
    pub fn has_prose(&self) -> bool {
        let is_word = |word: &&str| word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
        let is_sentence = |text: String| text.split(' ').filter(is_word).count() > 2 || text.contains(is_ideograph);
        self.has_picture() || self.rows.iter().any(|row| is_sentence(row.line.text()))
    }

    pub fn has_text(&self) -> bool {
        self.format == Format::Jflap || self.rows.iter().any(|row| row.setting != Setting::Picture)
    }
}

/// Stands between two stretches, so that their rules are not taken for one grammar.
fn ruler(at: usize) -> Row {
    let line =
        Line { runs: vec![Run { text: "----".to_owned(), style: Style::PLAIN, range: at..at }], is_wrapped: false };
    Row { setting: Setting::Prose, line, mark: None, indent: 0, follows_gap: true, range: at..at }
}

fn cut_label(row: &mut Row, mut length: usize) {
    row.mark = None;
    if matches!(row.setting, Setting::Picture | Setting::Drawing(_)) {
        return;
    }
    row.line.runs.retain_mut(|run| {
        if length == 0 || !run.is_visible() {
            return length == 0;
        }
        let cut = run.text.floor_char_boundary(length);
        length -= run.text.len().min(length);
        if run.text.len() == run.range.len() {
            run.range.start += cut;
        }
        run.text.drain(..cut);
        !run.text.is_empty()
    });
    row.setting = Setting::Title;
    row.range = row.line.range().unwrap_or(row.range.end..row.range.end);
}

fn move_ranges(row: &mut Row, moved: &impl Fn(&mut Range)) {
    let move_line = |line: &mut Line| line.runs.iter_mut().for_each(|run| moved(&mut run.range));
    moved(&mut row.range);
    row.mark.iter_mut().for_each(|mark| moved(&mut mark.range));
    move_line(&mut row.line);
    if let Setting::Drawing(diagram) = &mut row.setting {
        moved(&mut diagram.range);
        diagram.states.iter_mut().for_each(|state| move_line(&mut state.name));
        diagram.edges.iter_mut().flat_map(|edge| &mut edge.label).for_each(move_line);
    }
}
