//! The words of one length in the concatenation of two languages, in a single pass.
//!
//! Uniting `left[k] · right[n-k]` over all k builds n sets to keep one, and takes about n⁴ steps for
//! balanced brackets. Here the left language is a *family*, a shared list of its sets of all lengths,
//! and is peeled one terminal at a time. Few distinct families remain after a prefix, so the same
//! job takes about n² steps.

use rustc_hash::FxHashMap;

use super::{Edge, Set, Store};
use crate::language::Terminal;
use crate::language::budget::Budgeted;

/// Non-empty sets of different lengths, longest first.
pub(super) type Family = Option<std::num::NonZeroU32>;

#[derive(Clone, Copy)]
struct Cell {
    length: u32,
    set: Set,
    shorter: Family,
    has_epsilon: bool,
    /// Where its branches are, once they have been worked out.
    branches: Option<(u32, u32)>,
}

#[derive(Default)]
pub(super) struct Products {
    cells: Vec<Cell>,
    /// A set fixes its length.
    ids: FxHashMap<(Set, Family), Family>,
    /// For a family, each first terminal with the family of what follows it.
    branches: Vec<(Terminal, Family)>,
    memo: FxHashMap<(Family, u32, u32), Set>,
    keys_given: u32,
}

impl Products {
    fn cell(&self, family: Family) -> Option<Cell> {
        family.map(|id| self.cells[id.get() as usize - 1])
    }
}

/// The right language: its sets by length, and a key that no other language in the store has.
#[derive(Clone, Copy)]
pub(super) struct Factor<'a> {
    pub key: u32,
    pub sets: &'a [Set],
}

impl Factor<'_> {
    fn of_length(self, length: Option<u32>) -> Set {
        length.and_then(|length| self.sets.get(length as usize)).copied().unwrap_or(Set::EMPTY)
    }
}

impl Store {
    /// The first of `count` keys for [`Factor`]s.
    pub(super) fn reserve_keys(&mut self, count: usize) -> u32 {
        self.products.keys_given += count as u32;
        self.products.keys_given - count as u32
    }

    /// `shorter` with a set of longer words added.
    pub(super) fn extend_family(&mut self, shorter: Family, length: u32, set: Set) -> Family {
        let has_epsilon = length == 0 || self.products.cell(shorter).is_some_and(|cell| cell.has_epsilon);
        let Products { cells, ids, .. } = &mut self.products;
        *ids.entry((set, shorter)).or_insert_with(|| {
            cells.push(Cell { length, set, shorter, has_epsilon, branches: None });
            std::num::NonZeroU32::new(cells.len() as u32)
        })
    }

    pub(super) fn product(&mut self, mut left: Family, right: Factor, length: u32) -> Budgeted<Set> {
        let mut skipped = 0;
        let (cell, partner) = loop {
            let Some(cell) = self.products.cell(left) else {
                return self.budget.spend(skipped / 16).map(|()| Set::EMPTY);
            };
            let partner = right.of_length(length.checked_sub(cell.length));
            if !partner.is_empty() {
                break (cell, partner);
            }
            left = cell.shorter;
            skipped += 1;
        };
        self.budget.spend(skipped / 16)?;
        if cell.shorter.is_none() {
            return self.concatenation(cell.set, partner);
        }
        if let Some(&known) = self.products.memo.get(&(left, right.key, length)) {
            return Ok(known);
        }
        let begin = self.unfinished.len();
        for at in self.branches(left)? {
            let (terminal, rest) = self.products.branches[at];
            let rest = self.product(rest, right, length - 1)?;
            self.add_edge(terminal, rest);
        }
        let longer = self.finish(begin)?;
        let result = self.union(longer, right.of_length(cell.has_epsilon.then_some(length)))?;
        self.products.memo.insert((left, right.key, length), result);
        Ok(result)
    }

    fn branches(&mut self, family: Family) -> Budgeted<std::ops::Range<usize>> {
        let (Some(id), Some(cell)) = (family, self.products.cell(family)) else { return Ok(0..0) };
        if let Some((begin, end)) = cell.branches {
            return Ok(begin as usize..end as usize);
        }
        let mut inherited = self.branches(cell.shorter)?;
        let begin = self.products.branches.len();
        for at in self.edge_range(cell.set) {
            let Edge { terminal, rest } = self.edges[at];
            let mut shorter = None;
            while !inherited.is_empty() && self.products.branches[inherited.start].0 <= terminal {
                match self.products.branches[inherited.start] {
                    (same, family) if same == terminal => shorter = family,
                    earlier => self.products.branches.push(earlier),
                }
                inherited.start += 1;
            }
            let family = self.extend_family(shorter, cell.length - 1, rest);
            self.products.branches.push((terminal, family));
        }
        self.products.branches.extend_from_within(inherited);
        let end = self.products.branches.len();
        self.products.cells[id.get() as usize - 1].branches = Some((begin as u32, end as u32));
        self.budget.spend(end - begin)?;
        Ok(begin..end)
    }
}
