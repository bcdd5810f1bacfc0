//! Turns content into blocks, and counts headings, items and counters on the way.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::calls::PROBLEM_COUNTER;
use super::content::{self, Content, Count, Numbering, Piece, Setting};
use super::evaluator::{Evaluator, Outcome};
use super::numbering;
use crate::document::builder::{Builder, Leaf};
use crate::document::readers::html::grid::Grid;
use crate::document::tree::{Block, Range, Run, Style};
use crate::limits::MAX_DEPTH;

const HEADING_COUNTER: &str = "heading";

pub fn typeset<'a>(content: Content<'a>, evaluator: Evaluator<'a>, out: &mut Builder) -> Outcome<()> {
    let mut page = Page {
        evaluator,
        out,
        settings: Settings::default(),
        outer_settings: Vec::new(),
        open: Vec::new(),
        next_item: None,
        counters: FxHashMap::default(),
        is_wrap_due: false,
        is_in_code: false,
    };
    for piece in with_footnotes_placed(content) {
        page.piece(piece)?;
        page.out.check()?;
    }
    page.out.end();
    page.out.check()
}

#[derive(Clone, Default)]
struct Settings<'a> {
    headings: Option<Numbering<'a>>,
    items: Option<Numbering<'a>>,
    first_item: Option<u32>,
    has_full_labels: bool,
}

enum Container {
    Item { number: Option<u32> },
    Table { columns: usize, grid: Grid },
}

struct Page<'a, 'b> {
    evaluator: Evaluator<'a>,
    out: &'b mut Builder,
    settings: Settings<'a>,
    outer_settings: Vec<Settings<'a>>,
    open: Vec<Container>,
    /// The number of the next item, if nothing has ended the list.
    next_item: Option<u32>,
    counters: FxHashMap<Rc<str>, Vec<u32>>,
    /// Whether a line break of the source precedes the next text.
    is_wrap_due: bool,
    is_in_code: bool,
}

impl<'a> Page<'a, '_> {
    fn piece(&mut self, piece: Piece<'a>) -> Outcome<()> {
        match piece {
            Piece::Text(Run { text, style, range }) => self.text(&text, style, range),
            Piece::Align(range) => self.text(" ", Style::PLAIN, range),
            Piece::Wrap => self.is_wrap_due = true,
            Piece::Break => self.out.line_break(),
            Piece::Removed if self.is_wrap_due => {}
            Piece::Removed => self.out.removed(),
            Piece::End | Piece::StartFootnote | Piece::EndFootnote => self.begin(Leaf::Paragraph),
            Piece::Display => self.begin(Leaf::Display),
            Piece::Code => self.begin(Leaf::Code),
            Piece::Heading(level) => self.heading(level)?,
            Piece::Picture(range) => {
                self.next_item = None;
                self.out.push(Block::Picture(range));
            }
            Piece::Item { is_numbered, number, mark } => {
                let next = self.next_item.take().or(self.settings.first_item).unwrap_or(1);
                let number = is_numbered.then(|| number.unwrap_or(next));
                let label = number.map(|number| self.label(number)).transpose()?;
                self.out.open_item(label, mark);
                self.open.push(Container::Item { number });
            }
            Piece::Table { columns } => {
                self.next_item = None;
                self.out.open_table();
                self.open.push(Container::Table { columns, grid: Grid::default() });
            }
            Piece::StartCell => self.start_cell(),
            Piece::EndCell { columns, rows } => {
                self.next_item = None;
                if let Some(Container::Table { grid, .. }) = self.open.last_mut() {
                    grid.end_cell(columns, rows, self.out);
                }
            }
            Piece::Close => self.close(),
            Piece::Set(setting) => self.set(setting),
            Piece::Enter => self.outer_settings.push(self.settings.clone()),
            Piece::Leave => self.settings = self.outer_settings.pop().unwrap_or_default(),
            Piece::Count(counter, count, range) => self.count(counter, count, range)?,
        }
        Ok(())
    }

    /// The page shows no space at the start of a line. A tab there follows an empty cell.
    fn text(&mut self, text: &str, style: Style, range: Range) {
        let is_space = text.trim().is_empty() && text != "\t";
        if is_space && !self.is_in_code && (self.is_wrap_due || self.out.is_line_blank()) {
            return;
        }
        if std::mem::take(&mut self.is_wrap_due) {
            self.out.wrap();
        }
        self.next_item = None;
        self.out.text(text, style, range);
    }

    fn begin(&mut self, leaf: Leaf) {
        self.is_in_code = leaf == Leaf::Code;
        self.out.begin(leaf);
    }

    fn heading(&mut self, level: u8) -> Outcome<()> {
        let mut number = None;
        if let Some(numbering) = &self.settings.headings {
            let numbers = self.counters.entry(HEADING_COUNTER.into()).or_default();
            step(numbers, level.into());
            number = Some(self.evaluator.number(numbering, numbers)?.trim().to_owned());
        }
        self.next_item = None;
        self.begin(Leaf::Heading { level, number: number.filter(|number| !number.is_empty()) });
        Ok(())
    }

    fn label(&mut self, number: u32) -> Outcome<String> {
        let outer = self.open.iter().filter_map(|container| match container {
            Container::Item { number } => *number,
            Container::Table { .. } => None,
        });
        let numbers: Vec<u32> = outer.chain([number]).collect();
        let label = match self.settings.items.clone().unwrap_or(Numbering::Pattern("1.".into())) {
            numbering if self.settings.has_full_labels => self.evaluator.number(&numbering, &numbers)?,
            Numbering::Pattern(pattern) => {
                self.evaluator.charge(pattern.len() / 4)?;
                numbering::write_level(&pattern, numbers.len() - 1, number)
            }
            function => self.evaluator.number(&function, &[number])?,
        };
        Ok(label.trim().to_owned())
    }

    fn start_cell(&mut self) {
        let Some(Container::Table { columns, grid }) = self.open.last_mut() else { return };
        grid.start_cell(self.out);
        while grid.column() >= *columns && self.out.check().is_ok() {
            grid.end_row(self.out);
            grid.start_cell(self.out);
        }
    }

    fn close(&mut self) {
        self.next_item = match self.open.pop() {
            Some(Container::Item { number }) => number.map(|number| number.saturating_add(1)),
            Some(Container::Table { mut grid, .. }) => {
                grid.end_row(self.out);
                None
            }
            None => return,
        };
        self.out.close();
    }

    fn set(&mut self, setting: Setting<'a>) {
        self.next_item = None;
        match setting {
            Setting::HeadingNumbering(numbering) => self.settings.headings = numbering,
            Setting::ItemNumbering(numbering) => self.settings.items = Some(numbering),
            Setting::FirstItem(number) => self.settings.first_item = Some(number),
            Setting::FullLabels(are_full) => self.settings.has_full_labels = are_full,
        }
    }

    fn count(&mut self, counter: Rc<str>, count: Count<'a>, range: Range) -> Outcome<()> {
        self.evaluator.charge(content::text_size(&counter))?;
        // A new `problem` starts the count of `subproblem` again.
        if let (Some(name), Count::Step { .. } | Count::Update(_)) = (counter.strip_prefix(PROBLEM_COUNTER), &count) {
            for prefix in ["sub", "sub-", "sub_"] {
                self.counters.remove(format!("{PROBLEM_COUNTER}{prefix}{name}").as_str());
            }
        }
        let own_numbering = self.settings.headings.clone().filter(|_| &*counter == HEADING_COUNTER);
        let numbers = self.counters.entry(counter).or_insert_with(|| vec![0]);
        match count {
            Count::Step { level } => step(numbers, level),
            Count::Update(number) => *numbers = vec![number],
            Count::Show(numbering, style) => {
                let numbering = numbering.or(own_numbering).unwrap_or(Numbering::Pattern("1.1".into()));
                let text = self.evaluator.number(&numbering, numbers)?;
                self.text(&text, style, range);
            }
        }
        Ok(())
    }
}

fn step(numbers: &mut Vec<u32>, level: usize) {
    let level = level.clamp(1, MAX_DEPTH);
    numbers.resize(level, 0);
    numbers[level - 1] = numbers[level - 1].saturating_add(1);
}

/// Moves each footnote to the end of its paragraph.
fn with_footnotes_placed(content: Content) -> impl Iterator<Item = Piece> {
    let (mut notes, mut depth) = (Vec::new(), 0usize);
    content.into_iter().chain([Piece::End]).flat_map(move |piece| {
        depth += usize::from(matches!(piece, Piece::StartFootnote));
        let is_in_note = depth > 0;
        depth = depth.saturating_sub(usize::from(matches!(piece, Piece::EndFootnote)));
        let (due, own) = match piece {
            _ if is_in_note => {
                notes.push(piece);
                (Vec::new(), None)
            }
            Piece::End | Piece::Close | Piece::Heading(_) | Piece::Item { .. } => {
                (std::mem::take(&mut notes), Some(piece))
            }
            _ => (Vec::new(), Some(piece)),
        };
        due.into_iter().chain(own)
    })
}
