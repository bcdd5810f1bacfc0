//! Strings of symbols with their short words, for telling quickly which claims are worth proving.

use rustc_hash::FxHashMap;

use super::certificate::Item;
use crate::compare::form::{Body, Core};
use crate::compare::sets::{Set, Slices, Store};
use crate::language::Symbol;
use crate::language::budget::{Budget, Budgeted};

/// A claim is tested on this many of its left side's lengths, at most `MAX_SPAN` past the shortest.
const TESTED_LENGTHS: usize = 3;
const MAX_SPAN: usize = 5;
/// A left side with no shorter word is not worth a test.
const MAX_SHORTEST: usize = 64;

/// An interned string. Its tail is one too, so words are shared between strings that end alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Text(u32);

const EMPTY: Text = Text(0);

struct Entry {
    first: Option<(Item, Text)>,
    shortest: usize,
    /// By length, from the shortest.
    words: Vec<Set>,
}

pub struct Strings<'a> {
    core: &'a Core,
    store: Store,
    slices: Slices<'a>,
    entries: Vec<Entry>,
    ids: FxHashMap<(Item, Text), Text>,
    /// For each variable of the core, the terminals that its words can begin and end with, folded into bits.
    edges: Vec<[u64; 2]>,
}

impl<'a> Strings<'a> {
    /// It goes on with a copy of the budget.
    pub fn new(core: &'a Core, budget: &mut Budget) -> Budgeted<Self> {
        let (edges, mut store) = (edge_terminals(core, budget)?, Store::new(0));
        store.budget = budget.clone();
        let slices = Slices::of_all_variables(core, &mut store);
        let entries = vec![Entry { first: None, shortest: 0, words: Vec::new() }];
        Ok(Strings { core, store, slices, entries, ids: FxHashMap::default(), edges })
    }

    pub fn budget(&mut self) -> &mut Budget {
        &mut self.store.budget
    }

    pub fn intern(&mut self, items: &[Item]) -> Text {
        items.iter().rev().fold(EMPTY, |tail, &item| {
            let shortest = self.shortest(item).saturating_add(self.entries[tail.0 as usize].shortest);
            *self.ids.entry((item, tail)).or_insert_with(|| {
                self.entries.push(Entry { first: Some((item, tail)), shortest, words: Vec::new() });
                Text(self.entries.len() as u32 - 1)
            })
        })
    }

    /// A test of the shortest lengths and of the first and last terminals, which builds nothing.
    pub fn could_include(&self, left: &[Item], right: &[Item]) -> bool {
        let shortest = |items: &[Item]| items.iter().map(|&item| self.shortest(item)).fold(0, usize::saturating_add);
        shortest(left) >= shortest(right)
            && self.edge(left.iter(), 0) & !self.edge(right.iter(), 0) == 0
            && self.edge(left.iter().rev(), 1) & !self.edge(right.iter().rev(), 1) == 0
    }

    /// Whether `right` has the shortest few lengths of words of `left`.
    pub fn seems_to_include(&mut self, mut left: &[Item], mut right: &[Item]) -> Budgeted<bool> {
        let (prefix, suffix) = common_terminals(left, right);
        (left, right) = (&left[prefix..left.len() - suffix], &right[prefix..right.len() - suffix]);
        let (left, right) = (self.intern(left), self.intern(right));
        let shortest = self.entries[left.0 as usize].shortest;
        if shortest > MAX_SHORTEST {
            return Ok(false);
        }
        let mut tested = 0;
        for length in shortest..=shortest + MAX_SPAN {
            let words = self.words(left, length)?;
            if words.is_empty() {
                continue;
            }
            let others = self.words(right, length)?;
            if !self.store.difference(words, others)?.is_empty() {
                return Ok(false);
            }
            tested += usize::from(length > 0);
            if tested == TESTED_LENGTHS {
                break;
            }
        }
        Ok(true)
    }

    fn shortest(&self, item: Item) -> usize {
        match item.symbol {
            Symbol::Variable(variable) if item.solid => self.core.shortest[self.core.places[variable.index()]],
            _ => usize::from(item.solid),
        }
    }

    fn edge<'i>(&self, items: impl Iterator<Item = &'i Item>, side: usize) -> u64 {
        let mut terminals = 0;
        for item in items {
            terminals |= match item.symbol {
                Symbol::Terminal(terminal) => 1 << (terminal.index() % 64),
                Symbol::Variable(variable) => self.edges[self.core.places[variable.index()]][side],
            };
            if item.solid {
                break;
            }
        }
        terminals
    }

    fn words(&mut self, text: Text, length: usize) -> Budgeted<Set> {
        let Entry { first, shortest, .. } = self.entries[text.0 as usize];
        let Some((item, tail)) = first else { return Ok(if length == 0 { Set::EPSILON } else { Set::EMPTY }) };
        let Some(wanted) = length.checked_sub(shortest) else { return Ok(Set::EMPTY) };
        for past in self.entries[text.0 as usize].words.len()..=wanted {
            self.store.budget.spend(1 + past / 2)?;
            let mut words = Set::EMPTY;
            for own in self.shortest(item)..=self.shortest(item) + past {
                let first = match item.symbol {
                    _ if own == 0 => Set::EPSILON,
                    Symbol::Terminal(terminal) if own == 1 => self.store.single(terminal)?,
                    Symbol::Terminal(_) => break,
                    Symbol::Variable(variable) => {
                        self.slices.words_of(&mut self.store, self.core.places[variable.index()], own)?
                    }
                };
                let rest = if first.is_empty() { first } else { self.words(tail, shortest + past - own)? };
                let more = self.store.concatenation(first, rest)?;
                words = self.store.union(words, more)?;
            }
            self.entries[text.0 as usize].words.push(words);
        }
        Ok(self.entries[text.0 as usize].words[wanted])
    }
}

/// How many terminals two strings share at their beginning, and how many more at their end.
pub fn common_terminals(left: &[Item], right: &[Item]) -> (usize, usize) {
    let is_shared = |(one, two): &(&Item, &Item)| one == two && one.symbol.terminal().is_some();
    let prefix = left.iter().zip(right).take_while(is_shared).count();
    (prefix, left[prefix..].iter().rev().zip(right[prefix..].iter().rev()).take_while(is_shared).count())
}

fn edge_terminals(core: &Core, budget: &mut Budget) -> Budgeted<Vec<[u64; 2]>> {
    let mut edges = vec![[0; 2]; core.bodies.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        budget.spend(core.size() / 4)?;
        for (variable, body) in core.rules() {
            let [first, last] = match body {
                Body::Terminal(terminal) => [1 << (terminal.index() % 64); 2],
                Body::Unit(only) => edges[only],
                Body::Pair(left, right) => [edges[left][0], edges[right][1]],
            };
            let joined = [edges[variable][0] | first, edges[variable][1] | last];
            changed |= std::mem::replace(&mut edges[variable], joined) != joined;
        }
    }
    Ok(edges)
}
