//! A document's blocks as a row for each line, in reading order. The outline and `notation` work on these.

use super::lexer::arrow;
use super::tables::{self, Order};
use super::tree::{Block, Cell, Diagram, Document, Item, Line, Range, Run, Style};

/// What a level of nesting counts for in [`Row::indent`].
const INDENT: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub setting: Setting,
    /// The cells of a table's row have tabs between them.
    pub line: Line,
    /// The label or bullet of the list item that starts here.
    pub mark: Option<Run>,
    pub indent: usize,
    /// Whether a blank line or the start of a block comes before it.
    pub follows_gap: bool,
    pub range: Range,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    Prose,
    Heading {
        level: u8,
        number: Option<String>,
    },
    /// What follows a problem's label on its line, once that label is cut off.
    Title,
    Display,
    Code,
    Table,
    Picture,
    Drawing(Box<Diagram>),
}

impl Row {
    /// Whether it has the look of a part of an answer: a rule, a transition or a picture.
    pub fn is_material(&self) -> bool {
        matches!(self.setting, Setting::Picture | Setting::Drawing(_)) || arrow::is_formal(&self.line.text())
    }
}

/// Whether the row of a table is one line, and not a frame around whole paragraphs.
pub fn is_grid_row(row: &[Cell]) -> bool {
    let is_rule = |line: &Line| arrow::first(&line.text()).is_some();
    row.iter().all(|cell| match &cell[..] {
        [] => true,
        [Block::Paragraph(lines) | Block::Display(lines)] => lines.len() == 1 || !lines.iter().any(is_rule),
        _ => false,
    })
}

pub fn of(document: &Document) -> Vec<Row> {
    let mut writer = Writer { document, rows: Vec::new(), mark: None, depth: 0, follows_gap: false };
    writer.blocks(&document.blocks);
    writer.rows.shrink_to_fit();
    writer.rows
}

struct Writer<'a> {
    document: &'a Document,
    rows: Vec<Row>,
    /// That of an item which has no row yet.
    mark: Option<Run>,
    depth: usize,
    follows_gap: bool,
}

impl Writer<'_> {
    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            self.follows_gap |= self.mark.is_none() && !matches!(block, Block::Item(_));
            match block {
                Block::Heading { level, number, title } => {
                    self.line(Setting::Heading { level: *level, number: number.clone() }, title.clone());
                }
                Block::Paragraph(lines) => self.lines(&Setting::Prose, lines),
                Block::Display(lines) => self.lines(&Setting::Display, lines),
                Block::Code(lines) => self.lines(&Setting::Code, lines),
                Block::Item(item) => self.item(item),
                Block::Table(rows) => self.table(rows),
                Block::Drawing(diagram) => {
                    self.push(Setting::Drawing(Box::new(diagram.clone())), Line::default(), diagram.range.clone());
                }
                Block::Picture(range) => self.push(Setting::Picture, Line::default(), range.clone()),
            }
        }
    }

    fn lines(&mut self, setting: &Setting, lines: &[Line]) {
        for line in lines {
            match line.is_blank() {
                true => self.follows_gap = true,
                false => self.line(setting.clone(), line.clone()),
            }
        }
    }

    fn item(&mut self, item: &Item) {
        self.flush_mark();
        let typed = self.document.source.get(item.mark.clone()).filter(|mark| ["-", "*", "+"].contains(mark));
        let text = item.label.as_deref().or(typed).unwrap_or("•").to_owned();
        self.follows_gap |= self.document.format.keeps_lines() && self.follows_blank_line(item.mark.start);
        self.mark = Some(Run { text, style: Style::PLAIN, range: item.mark.clone() });
        self.depth += 1;
        self.blocks(&item.blocks);
        self.flush_mark();
        self.depth -= 1;
    }

    fn follows_blank_line(&self, at: usize) -> bool {
        let before = self.document.source.as_bytes()[..at].iter().rev().take_while(|byte| byte.is_ascii_whitespace());
        before.filter(|&&byte| byte == b'\n').nth(1).is_some()
    }

    /// An item that starts with another list, or is empty, has a row for its mark alone.
    fn flush_mark(&mut self) {
        if self.mark.is_some() {
            self.line(Setting::Prose, Line::default());
        }
    }

    fn table(&mut self, rows: &[Vec<Cell>]) {
        match tables::order(rows) {
            Order::Grid => rows.iter().for_each(|row| self.table_row(row)),
            Order::Columns => {
                for column in 0..rows[0].len() {
                    self.follows_gap = true;
                    rows.iter().filter_map(|row| row.get(column)).for_each(|cell| self.cell(cell));
                }
            }
            Order::Labelled { word } => {
                for (label, cells) in rows[1..].iter().filter_map(|row| row.split_first()) {
                    self.follows_gap = true;
                    let mut line = tables::line(label);
                    if let Some(Range { start, .. }) = line.range() {
                        line.runs.insert(0, Run { text: format!("{word} "), style: Style::PLAIN, range: start..start });
                        self.line(Setting::Prose, line);
                    }
                    cells.iter().for_each(|cell| self.cell(cell));
                }
            }
        }
    }

    /// The cells of one answer follow each other as its lines do.
    fn cell(&mut self, cell: &Cell) {
        match &cell[..] {
            [Block::Paragraph(lines) | Block::Display(lines)] => self.lines(&Setting::Prose, lines),
            blocks => self.blocks(blocks),
        }
    }

    fn table_row(&mut self, cells: &[Cell]) {
        if !is_grid_row(cells) {
            return cells.iter().for_each(|cell| self.blocks(cell));
        }
        let lines: Vec<Line> = cells.iter().map(tables::line).collect();
        let Some(first) = lines.iter().find_map(Line::range) else { return };
        let (mut row, mut end) = (Line::default(), first.start);
        for (place, mut line) in lines.into_iter().enumerate() {
            row.runs.extend((place > 0).then(|| Run { text: "\t".to_owned(), style: Style::PLAIN, range: end..end }));
            end = line.range().map_or(end, |range| range.end);
            line.runs.iter_mut().for_each(|run| run.text = run.text.replace('\t', " "));
            row.runs.append(&mut line.runs);
        }
        self.line(Setting::Table, row);
    }

    fn line(&mut self, setting: Setting, line: Line) {
        let end = self.rows.last().map_or(0, |last| last.range.end);
        let range = line.range().or_else(|| Some(self.mark.as_ref()?.range.clone())).unwrap_or(end..end);
        self.push(setting, line, range);
    }

    fn push(&mut self, setting: Setting, line: Line, range: Range) {
        let mark = self.mark.take();
        let range = mark.as_ref().map_or(range.start, |mark| mark.range.start.min(range.start))..range.end;
        let spaces = |text: &mut dyn Iterator<Item = u8>| -> usize {
            text.take_while(|byte| b" \t".contains(byte)).map(|byte| if byte == b'\t' { INDENT } else { 1 }).sum()
        };
        let own = spaces(&mut line.runs.iter().flat_map(|run| run.text.bytes()));
        let indent = match (self.document.format.keeps_lines(), &mark) {
            (true, Some(mark)) => {
                spaces(&mut self.document.source.as_bytes()[..mark.range.start].iter().rev().copied())
            }
            (true, None) => own,
            (false, Some(_)) => (self.depth - 1) * INDENT,
            (false, None) => self.depth * INDENT + own,
        };
        self.rows.push(Row { setting, line, mark, indent, follows_gap: std::mem::take(&mut self.follows_gap), range });
    }
}
