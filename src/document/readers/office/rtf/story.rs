//! Collects the paragraphs and tables of an RTF file, a footnote or a text box.
//!
//! RTF does not mark where a table starts or ends: each paragraph says in how many tables it lies.

use crate::document::DocumentError;
use crate::document::readers::office::content::{Budget, Inline, Kind, Label, Part, Row};
use crate::document::readers::office::list::LEVELS;
use crate::document::tree::Role;
use crate::limits::MAX_DEPTH;

/// The properties of a paragraph.
#[derive(Clone, Copy, Default)]
pub struct Paragraph {
    pub heading_level: Option<u8>,
    pub list_depth: usize,
    pub table_depth: usize,
}

#[derive(Default)]
pub struct Story {
    parts: Vec<Part>,
    tables: Vec<Table>,
    /// How often the limit on its tables is halved: once for each story around it, so that all together stay shallow.
    nesting: u32,
    /// Of the paragraph so far.
    pub inlines: Vec<Inline>,
    /// The text that stands for the paragraph's number or bullet.
    pub label: Option<Vec<Inline>>,
}

#[derive(Default)]
struct Table {
    rows: Vec<Row>,
    row: Row,
    cell: Vec<Part>,
}

impl Story {
    /// An empty story that lies in this one.
    pub fn aside(&self) -> Story {
        Story { nesting: self.nesting + 1, ..Story::default() }
    }

    pub fn end_paragraph(&mut self, paragraph: Paragraph, budget: &mut Budget) -> Result<(), DocumentError> {
        self.move_to(paragraph.table_depth, budget)?;
        let item = self.label.take().map(|text| (paragraph.list_depth.min(LEVELS - 1), read_label(&text)));
        let part = budget.paragraph(Kind::new(paragraph.heading_level, item), std::mem::take(&mut self.inlines))?;
        self.innermost().push(part);
        Ok(())
    }

    pub fn end_cell(&mut self, paragraph: Paragraph, budget: &mut Budget) -> Result<(), DocumentError> {
        self.end_paragraph(paragraph, budget)?;
        if let Some(table) = self.tables.last_mut() {
            table.row.push(std::mem::take(&mut table.cell));
        }
        budget.spend(0)
    }

    pub fn end_row(&mut self) {
        if let Some(table) = self.tables.last_mut() {
            table.row.extend((!table.cell.is_empty()).then(|| std::mem::take(&mut table.cell)));
            table.rows.extend((!table.row.is_empty()).then(|| std::mem::take(&mut table.row)));
        }
    }

    /// The last paragraph needs no mark.
    pub fn finish(mut self, last: Paragraph, budget: &mut Budget) -> Result<Vec<Part>, DocumentError> {
        if !self.inlines.is_empty() {
            self.end_paragraph(Paragraph { table_depth: 0, ..last }, budget)?;
        }
        self.move_to(0, budget)?;
        Ok(self.parts)
    }

    fn move_to(&mut self, depth: usize, budget: &mut Budget) -> Result<(), DocumentError> {
        if depth > MAX_DEPTH.unbounded_shr(self.nesting) {
            return Err(DocumentError::too_deep());
        }
        while self.tables.len() > depth {
            self.end_row();
            let rows = self.tables.pop().unwrap_or_default().rows;
            self.innermost().push(Part::Table(rows));
        }
        while self.tables.len() < depth {
            budget.spend(0)?;
            self.tables.push(Table::default());
        }
        Ok(())
    }

    fn innermost(&mut self) -> &mut Vec<Part> {
        self.tables.last_mut().map_or(&mut self.parts, |table| &mut table.cell)
    }
}

fn read_label(inlines: &[Inline]) -> Label {
    let shown = |inline: &Inline| match inline {
        Inline::Text(_, style) if style.role == Role::Unknown => "•".to_owned(),
        Inline::Text(text, _) => text.clone(),
        Inline::Picture { .. } => "•".to_owned(),
        _ => String::new(),
    };
    let text: String = inlines.iter().map(shown).collect();
    match text.trim() {
        "" => Label::Absent,
        // Word's second bullet is the letter itself.
        "o" => Label::Bullet,
        number if number.contains(char::is_alphanumeric) => Label::Number(number.to_owned()),
        _ => Label::Bullet,
    }
}
