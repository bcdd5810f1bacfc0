//! Turns a reader's stream of text and breaks into blocks, within the limits.
//!
//! Past a limit it drops whatever comes. A reader calls [`Builder::check`] now and then, to stop early.

use super::DocumentError;
use super::removed::{self, Removal};
use super::tree::{Block, Cell, Item, Line, Range, Run, Style};
use crate::limits::{MAX_DEPTH, MAX_PIECES, MAX_TEXT_BYTES};

/// The kind of block that text goes into.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Leaf {
    #[default]
    Paragraph,
    Heading {
        level: u8,
        number: Option<String>,
    },
    Display,
    Code,
}

/// A block that holds blocks, and is still open.
enum Container {
    Item { label: Option<String>, mark: Range },
    Table { rows: Vec<Vec<Cell>>, row: Vec<Cell> },
}

#[derive(Default)]
pub struct Builder {
    /// Those of the innermost open container, or of the document.
    blocks: Vec<Block>,
    /// Each open container, with the blocks before it.
    open: Vec<(Container, Vec<Block>)>,
    leaf: Leaf,
    lines: Vec<Line>,
    line: Line,
    /// Of the text of `line`.
    line_bytes: usize,
    /// Those in `lines` and `line`.
    removals: Vec<Removal>,
    bytes: usize,
    pieces: usize,
    error: Option<DocumentError>,
    /// The range of all that is added, while one format's reader works inside another's source.
    pub origin: Option<Range>,
}

impl Builder {
    /// Adds text to the current line. A line break in it is a space.
    pub fn text(&mut self, text: &str, style: Style, range: Range) {
        let mut start = 0;
        for struck in removed::struck_by_overlay(text) {
            self.run(&text[start..struck.start], style, part_of(&range, text, start..struck.start));
            self.removed();
            start = struck.end;
        }
        self.run(&text[start..], style, part_of(&range, text, start..text.len()));
    }

    fn run(&mut self, text: &str, style: Style, range: Range) {
        self.bytes += text.len();
        if text.is_empty() || !self.has_room() {
            return;
        }
        self.line_bytes += text.len();
        let (text, range) = (text.replace('\n', " "), self.origin.clone().unwrap_or(range));
        let is_literal = |text: &str, range: &Range| text.len() == range.len();
        match self.line.runs.last_mut() {
            Some(last)
                if last.style == style
                    && last.range.end == range.start
                    && (is_literal(&last.text, &last.range) && is_literal(&text, &range)
                        || last.range.is_empty() && range.is_empty()) =>
            {
                last.text.push_str(&text);
                last.range.end = range.end;
            }
            _ => {
                self.pieces += 1;
                self.line.runs.push(Run { text, style, range });
            }
        }
    }

    /// Notes that something was struck out or deleted at this place.
    pub fn removed(&mut self) {
        self.pieces += 1;
        if self.has_room() && self.line.runs.iter().rev().take(8).any(|run| !run.text.trim().is_empty()) {
            self.removals.push(Removal { line: self.lines.len(), offset: self.line_bytes });
        }
    }

    /// Ends the line. One that is blank is kept only between two others, and only if the page shows it.
    pub fn line_break(&mut self) {
        self.pieces += 1;
        let line = std::mem::take(&mut self.line);
        self.line_bytes = 0;
        let is_needed = !line.is_blank() || !line.is_wrapped && self.lines.last().is_some_and(|last| !last.is_blank());
        if is_needed && self.has_room() {
            self.lines.push(line);
        }
    }

    /// A line break of the source, which the page does not show.
    pub fn wrap(&mut self) {
        if !self.line.is_blank() {
            self.line_break();
            self.line.is_wrapped = true;
        }
    }

    /// Forgets the spaces on a line that has nothing else.
    pub fn drop_line(&mut self) {
        (self.line, self.line_bytes) = (Line::default(), 0);
    }

    pub fn is_line_blank(&self) -> bool {
        self.line.is_blank()
    }

    /// Ends the current block of text, and starts one of this kind.
    pub fn begin(&mut self, leaf: Leaf) {
        self.end();
        self.leaf = leaf;
    }

    /// Ends the current block of text. More text starts a paragraph.
    pub fn end(&mut self) {
        self.line_break();
        removed::close_gaps(&mut self.lines, &std::mem::take(&mut self.removals));
        self.lines.pop_if(|last| last.is_blank());
        let lines = std::mem::take(&mut self.lines);
        self.blocks.push(match std::mem::take(&mut self.leaf) {
            Leaf::Heading { level, number } if number.is_some() || !lines.is_empty() => {
                Block::Heading { level, number, title: joined(lines) }
            }
            _ if lines.is_empty() => return,
            Leaf::Display => Block::Display(lines),
            Leaf::Code => Block::Code(lines),
            _ => Block::Paragraph(lines),
        });
    }

    /// Adds a whole block, such as a picture.
    pub fn push(&mut self, mut block: Block) {
        self.end();
        if let (Block::Picture(range), Some(origin)) = (&mut block, &self.origin) {
            range.clone_from(origin);
        }
        self.pieces += 1;
        if self.has_room() {
            self.blocks.push(block);
        }
    }

    /// What follows goes into the item, until [`Builder::close`].
    pub fn open_item(&mut self, label: Option<String>, mark: Range) {
        self.bytes += label.as_ref().map_or(0, String::len);
        self.open(Container::Item { label, mark: self.origin.clone().unwrap_or(mark) });
    }

    /// What follows goes into the table's first cell.
    pub fn open_table(&mut self) {
        self.open(Container::Table { rows: Vec::new(), row: Vec::new() });
    }

    /// Ends a cell of the innermost container, if that is a table.
    pub fn end_cell(&mut self) {
        self.end();
        let has_room = self.has_room();
        if let Some((Container::Table { row, .. }, _)) = self.open.last_mut().filter(|_| has_room) {
            row.push(std::mem::take(&mut self.blocks));
        }
    }

    /// Ends a row, and its last cell if that has anything in it.
    pub fn end_row(&mut self) {
        self.end();
        if let Some((Container::Table { rows, row }, _)) = self.open.last_mut() {
            row.extend((!self.blocks.is_empty()).then(|| std::mem::take(&mut self.blocks)));
            rows.extend((!row.is_empty()).then(|| std::mem::take(row)));
        }
    }

    /// Closes the innermost item or table, if one is open.
    pub fn close(&mut self) {
        self.end_row();
        let Some((container, before)) = self.open.pop() else { return };
        let blocks = std::mem::replace(&mut self.blocks, before);
        self.blocks.push(match container {
            Container::Item { label, mark } => Block::Item(Item { label, mark, blocks }),
            Container::Table { rows, .. } => Block::Table(rows),
        });
    }

    /// The number of open items and tables.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn check(&self) -> Result<(), DocumentError> {
        self.error.clone().map_or(Ok(()), Err)
    }

    pub fn finish(mut self) -> Result<Vec<Block>, DocumentError> {
        while self.depth() > 0 {
            self.close();
        }
        self.end();
        self.check().map(|()| self.blocks)
    }

    fn open(&mut self, container: Container) {
        self.end();
        if self.depth() >= MAX_DEPTH {
            self.error.get_or_insert_with(DocumentError::too_deep);
        }
        if self.has_room() {
            self.open.push((container, std::mem::take(&mut self.blocks)));
        }
    }

    fn has_room(&mut self) -> bool {
        if self.bytes > MAX_TEXT_BYTES || self.pieces > MAX_PIECES {
            self.error.get_or_insert_with(DocumentError::too_long);
        }
        self.error.is_none()
    }
}

/// The range of a part of `text`, if that corresponds to its source byte for byte. Otherwise the whole range.
fn part_of(range: &Range, text: &str, part: Range) -> Range {
    if text.len() == range.len() { range.start + part.start..range.start + part.end } else { range.clone() }
}

/// The lines as one, with a space between each two.
pub fn joined(lines: Vec<Line>) -> Line {
    let mut whole = Line::default();
    for line in lines {
        if let Some(end) = whole.runs.last().map(|last| last.range.end) {
            whole.runs.push(Run { text: " ".to_owned(), style: Style::PLAIN, range: end..end });
        }
        whole.runs.extend(line.runs);
    }
    whole
}
