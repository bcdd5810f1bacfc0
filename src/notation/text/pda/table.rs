//! Transitions as the rows of a table, in the order that a heading gives.

use rustc_hash::FxHashSet;

use super::shape::{Fields, LONGEST_SHARED, targets, unbracketed, whole_state, without_function};
use crate::notation::text::arrow;
use crate::notation::text::terminals::Terminals;

/// The places of the state, what is read, what is popped, the next state and what is pushed.
#[derive(Clone, Copy)]
pub struct Columns([usize; 5]);

/// Words that name a column, with its place in [`Columns`]. The first that fits counts.
const HEADINGS: [(&[&str], usize); 6] = [
    (&["push", "replace", "write", "operation"], 4),
    (&["pop", "top"], 2),
    (&["read", "input"], 1),
    (&["stack"], 2),
    (&["next", "new", "to", "target", "destination", "goto"], 3),
    (&["state", "from", "current", "source"], 0),
];

const USUAL: Columns = Columns([0, 1, 2, 3, 4]);
const STATES_FIRST: Columns = Columns([0, 2, 3, 1, 4]);
const TARGET_LAST: Columns = Columns([0, 1, 2, 4, 3]);

/// Enough to tell that a line has too many.
const MOST_CELLS: usize = 12;

impl Columns {
    pub fn of_heading(text: &str) -> Option<Columns> {
        let cells = Some(cells(text)).filter(|cells| cells.len() == 5 && arrow::first(text).is_none())?;
        let mut places = [None; 5];
        for (place, cell) in cells.iter().enumerate() {
            let cell = cell.to_lowercase();
            let is_like = |word: &str, own: &str| own == word || word.len() > 2 && own.starts_with(word);
            let holds =
                |word: &&str| cell.split(|character: char| !character.is_alphabetic()).any(|own| is_like(word, own));
            let column = HEADINGS.iter().find(|(words, _)| words.iter().any(holds)).map(|heading| heading.1);
            let column = column.or(cell.contains("symbol").then_some(1))?;
            // A second column of states is the target, and a second one of the stack is what is pushed.
            let column = if places[column].is_some() { [3, 1, 4, 3, 4][column] } else { column };
            places[column] = Some(place);
        }
        Some(Columns([places[0]?, places[1]?, places[2]?, places[3]?, places[4]?]))
    }

    /// The order in which most targets are also sources.
    pub fn guess(texts: &[&str], terminals: &Terminals) -> Columns {
        let fit = |columns: &Columns| {
            let rows: Vec<Fields> = texts.iter().take(200).flat_map(|text| columns.row(text, terminals)).collect();
            let sources: FxHashSet<&str> = rows.iter().map(|row| row.from).collect();
            rows.iter().filter(|row| sources.contains(row.to)).count()
        };
        [TARGET_LAST, STATES_FIRST, USUAL].into_iter().max_by_key(fit).unwrap_or(USUAL)
    }

    /// The transitions of a row. A fourth and last cell lists moves, as in `(q, YX), (r, ε)`.
    pub fn row<'a>(&self, text: &'a str, terminals: &Terminals) -> Vec<Fields<'a>> {
        let cells = cells(text);
        let is_sign = |cell: &&str| {
            arrow::first(cell).is_some() || [":", "=", "|"].contains(cell) || cell.len() > 1 && cell.ends_with(':')
        };
        let ([from, read, pop], moves) = match cells[..] {
            _ if cells.iter().any(|cell| is_sign(cell) && !terminals.has(cell)) => return Vec::new(),
            [from, read, pop, moves] if moves.starts_with(['(', '{']) && read.len() + pop.len() <= LONGEST_SHARED => {
                ([from, read, pop], targets(moves).unwrap_or_default())
            }
            [_, _, _, _, _] => {
                let [from, read, pop, to, push] = self.0.map(|place| cells[place]);
                ([from, read, pop], whole_state(to).map(|to| (to, push)).into_iter().collect())
            }
            _ => return Vec::new(),
        };
        let Some(from) = whole_state(from) else { return Vec::new() };
        moves
            .into_iter()
            .map(|(to, push)| Fields { text: text.trim(), from, read, pop, to, push, moves: None })
            .collect()
    }
}

/// The cells of a row, with tabs, commas, bars or spaces between them, and without its number.
pub fn cells(text: &str) -> Vec<&str> {
    let inner = unbracketed(without_function(text));
    let by = |separator: &str| inner.split(separator).take(MOST_CELLS).map(str::trim).collect::<Vec<_>>();
    let mut by_tabs = by("\t");
    if by_tabs.len() > 2 && by_tabs[0].is_empty() {
        by_tabs.remove(0);
        by_tabs.pop_if(|last| last.is_empty() && text.ends_with('\t') && text.matches('\t').count() > 5);
    }
    by_tabs.retain(|cell| arrow::at_start(cell) != Some(cell.len()));
    let filled = |cells: Vec<_>| cells.into_iter().filter(|cell: &&str| !cell.is_empty()).collect::<Vec<_>>();
    let by_gaps = inner.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).take(MOST_CELLS).collect();
    let by_spaces: Vec<&str> = inner.split_whitespace().take(MOST_CELLS).collect();
    // A sixth column, unless the first holds numbers, is one of remarks.
    if by_tabs.len() == 6 && !is_number(by_tabs[0]) {
        by_tabs.pop();
    }
    let ways = [by_tabs.clone(), filled(by_tabs), by_gaps, by(","), filled(by("|")), by(";"), by_spaces.clone()];
    let is_row = |cells: &Vec<&str>| {
        cells.len() == 5 || cells.len() == 4 && cells[3].starts_with(['(', '{']) && cells[3].contains(',')
    };
    ways.into_iter().map(without_number).find(is_row).unwrap_or(by_spaces)
}

fn is_number(cell: &str) -> bool {
    cell.parse::<u16>().is_ok() || ["#", "no", "no.", "rule", "move"].contains(&&*cell.to_lowercase())
}

fn without_number(mut cells: Vec<&str>) -> Vec<&str> {
    let is_long = cells.len() == 6 || cells.len() == 5 && cells[4].starts_with(['(', '{']) && cells[4].contains(',');
    if is_long && is_number(cells[0]) {
        cells.remove(0);
    }
    cells
}
