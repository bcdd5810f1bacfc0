//! The numbers of Word's automatic lists. A typed `1)` becomes one, and may be the heading of an answer.

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::docx::property;
use crate::notation::xml::{attribute, children};

const LEVELS: usize = 9;
const MAX_PATTERN_BYTES: usize = 100;

#[derive(Default)]
pub struct Numbering {
    lists: FxHashMap<String, Vec<Level>>,
}

#[derive(Clone)]
struct Level {
    /// Such as `%1.%2)`, where `%1` is the number of the first level.
    pattern: String,
    format: Format,
    start: usize,
    items: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Decimal,
    /// From this letter on.
    Letters(u8),
    Unnumbered,
}

impl Numbering {
    pub fn of(lists: &Document) -> Self {
        let root = lists.root_element();
        let shapes: FxHashMap<&str, Vec<Level>> = children(root, "abstractNum")
            .filter_map(|shape| {
                Some((attribute(shape, "abstractNumId")?, children(shape, "lvl").take(LEVELS).map(Level::of).collect()))
            })
            .collect();
        let list = |list: Node| {
            let mut levels = shapes.get(property(Some(list), "abstractNumId")?)?.clone();
            for (level, change) in levels.iter_mut().zip(children(list, "lvlOverride")) {
                level.start = number(change, "startOverride").unwrap_or(level.start);
            }
            Some((attribute(list, "numId")?.to_owned(), levels))
        };
        Numbering { lists: children(root, "num").filter_map(list).collect() }
    }

    /// The label of a list's next item, unless it is a bullet.
    pub fn next(&mut self, list: &str, level: Option<&str>) -> Option<String> {
        let levels = self.lists.get_mut(list)?;
        let depth: usize = level.map_or(Some(0), |level| level.parse().ok())?;
        levels.get_mut(depth)?.items += 1;
        levels[depth + 1..].iter_mut().for_each(|deeper| deeper.items = 0);
        let pattern = (levels[depth].format != Format::Unnumbered).then(|| levels[depth].pattern.clone())?;
        let fill = |label: String, (level, place): (&Level, usize)| label.replace(&format!("%{place}"), &level.shown());
        Some(levels.iter().zip(1..).fold(pattern, fill))
    }
}

impl Level {
    fn of(level: Node) -> Level {
        let pattern = property(Some(level), "lvlText").filter(|pattern| pattern.len() <= MAX_PATTERN_BYTES);
        let format = match property(Some(level), "numFmt") {
            Some("decimal" | "decimalZero") => Format::Decimal,
            Some("lowerLetter") => Format::Letters(b'a'),
            Some("upperLetter") => Format::Letters(b'A'),
            _ => Format::Unnumbered,
        };
        let start = number(level, "start").unwrap_or(1);
        Level { pattern: pattern.unwrap_or_default().to_owned(), format, start, items: 0 }
    }

    fn shown(&self) -> String {
        let number = self.start + self.items.saturating_sub(1);
        match self.format {
            Format::Letters(first) => char::from(first + (number.saturating_sub(1) % 26) as u8).to_string(),
            Format::Decimal | Format::Unnumbered => number.to_string(),
        }
    }
}

fn number(node: Node, name: &'static str) -> Option<usize> {
    property(Some(node), name)?.parse::<u16>().ok().map(usize::from)
}
