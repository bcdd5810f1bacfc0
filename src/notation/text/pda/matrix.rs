//! Tables with a row for each state, and a column for each pair of what is read and what is popped.

use super::shape::{Fields, LONGEST_SHARED, targets, two_fields, unbracketed, whole_state};
use crate::notation::text::terminals::Terminals;

#[derive(Default)]
pub struct Matrix<'a> {
    /// What each column reads and pops. The first column, of states, is left out.
    columns: Vec<(&'a str, &'a str)>,
    /// The row of input symbols, while the row of stack symbols is awaited.
    inputs: Vec<&'a str>,
}

impl<'a> Matrix<'a> {
    /// The transitions of a line with tabs between its cells. A heading has none.
    pub fn read(&mut self, line: &'a str, terminals: &Terminals) -> Option<Vec<Fields<'a>>> {
        let mut cells = line.split('\t').map(str::trim).peekable();
        cells.next_if(|cell| cell.is_empty() && line.trim_start().starts_with(char::is_alphabetic));
        let first = cells.next()?;
        let cells: Vec<&str> = cells.collect();
        let filled = || cells.iter().rposition(|cell| !cell.is_empty()).map_or(&[][..], |last| &cells[..=last]);
        let is_titled = |title: &str| first.trim_end_matches(':').eq_ignore_ascii_case(title) && filled().len() > 1;
        if is_titled("input") {
            self.inputs = cells;
        } else if is_titled("stack") && !self.inputs.is_empty() {
            self.columns = spread(&std::mem::take(&mut self.inputs)).zip(filled().iter().copied()).collect();
        } else if self.columns.is_empty() {
            let pair = |cell: &&'a str| two_fields(unbracketed(cell), terminals).filter(|_| cell.contains(','));
            self.columns = Some(filled()).filter(|cells| cells.len() > 2)?.iter().map(pair).collect::<Option<_>>()?;
        } else {
            return self.row(line.trim(), whole_state(first)?, filled());
        }
        Some(Vec::new())
    }

    fn row(&self, text: &'a str, from: &'a str, cells: &[&'a str]) -> Option<Vec<Fields<'a>>> {
        let mut transitions = Vec::new();
        for (place, cell) in cells.iter().enumerate().filter(|(_, cell)| !matches!(**cell, "" | "-")) {
            let &(read, pop) =
                self.columns.get(place).filter(|(read, pop)| read.len() + pop.len() <= LONGEST_SHARED)?;
            transitions.extend(targets(cell)?.into_iter().map(|(to, push)| Fields {
                text,
                from,
                read,
                pop,
                to,
                push,
                moves: None,
            }));
        }
        Some(transitions)
    }
}

/// An input symbol stands once above all of its columns.
fn spread<'a>(inputs: &[&'a str]) -> impl Iterator<Item = &'a str> {
    let cells = inputs.iter().copied().chain(std::iter::repeat(""));
    cells.scan("", |last, cell| {
        *last = if cell.is_empty() { *last } else { cell };
        Some(*last)
    })
}
