//! Transitions as rows of five columns, in the order that a heading gives.

use super::shape::{Fields, cells, is_state};
use crate::notation::text::arrow;

/// The places of the state, what is read, what is popped, the next state and what is pushed.
#[derive(Clone, Copy)]
pub struct Columns([usize; 5]);

/// Words that name a column, with its place in [`Columns`]. The first that fits counts.
const HEADINGS: [(&[&str], usize); 6] = [
    (&["push", "replace", "replacement", "write", "operation"], 4),
    (&["pop", "top"], 2),
    (&["read", "input"], 1),
    (&["stack"], 2),
    (&["next", "new", "to", "target", "destination", "goto"], 3),
    (&["state", "from", "current", "source"], 0),
];

const USUAL: Columns = Columns([0, 1, 2, 3, 4]);
/// The two states first, as in a JFLAP file.
const STATES_FIRST: Columns = Columns([0, 2, 3, 1, 4]);
const TARGET_LAST: Columns = Columns([0, 1, 2, 4, 3]);

impl Columns {
    pub fn of_heading(cells: &[&str]) -> Option<Columns> {
        let mut places = [None; 5];
        for (place, cell) in Some(without_number(cells)).filter(|cells| cells.len() == 5)?.iter().enumerate() {
            let cell = cell.to_lowercase();
            let holds = |word: &&str| {
                cell.split(|c: char| !c.is_alphabetic())
                    .any(|own| own == *word || word.len() > 2 && own.starts_with(word))
            };
            let column = HEADINGS.iter().find(|(words, _)| words.iter().any(holds)).map(|heading| heading.1);
            let column = column.or(cell.contains("symbol").then_some(1))?;
            // A second column of states is the target, and a second one of the stack is what is pushed.
            let column = if places[column].is_some() { [3, 1, 4, 3, 4][column] } else { column };
            places[column] = Some(place);
        }
        Some(Columns([places[0]?, places[1]?, places[2]?, places[3]?, places[4]?]))
    }

    /// The order in which most targets are also sources.
    pub fn guess(texts: &[&str]) -> Columns {
        let fit = |columns: &Columns| {
            let rows: Vec<Fields> = texts.iter().take(200).filter_map(|text| columns.row(text)).collect();
            rows.iter().filter(|row| rows.iter().any(|other| other.from == row.to)).count()
        };
        [TARGET_LAST, STATES_FIRST, USUAL].into_iter().max_by_key(fit).unwrap_or(USUAL)
    }

    pub fn row<'a>(&self, text: &'a str) -> Option<Fields<'a>> {
        let cells = cells(text);
        let cells = without_number(&cells);
        if cells.len() != 5 || cells.iter().any(|cell| arrow::first(cell).is_some()) {
            return None;
        }
        let [from, read, pop, to, push] = self.0.map(|place| cells[place]);
        (is_state(from) && is_state(to)).then_some(Fields { text, from, read, pop, to, push, moves: None })
    }
}

fn without_number<'c, 'a>(cells: &'c [&'a str]) -> &'c [&'a str] {
    let is_number =
        |cell: &str| cell.parse::<u16>().is_ok() || ["#", "no", "no.", "rule", "move"].contains(&&*cell.to_lowercase());
    if cells.len() == 6 && is_number(cells[0]) { &cells[1..] } else { cells }
}
