//! Splits a string into known names, so that spaces between symbols are optional.
//!
//! The best split leaves the fewest characters unknown, then has the fewest pieces, then the longest first piece.
//! It is found from the right end by dynamic programming, with a trie of the names.

use rustc_hash::FxHashMap;

use super::name::LONGEST;

const USUAL_NODES: usize = 24;

pub struct Lexicon<T> {
    edges: FxHashMap<(u32, u8), u32>,
    /// For each node of the trie, the meaning of the name that ends there.
    meanings: Vec<Option<T>>,
}

/// One way to read the next `length` bytes.
#[derive(Clone, Copy)]
pub struct Piece<T> {
    pub length: usize,
    pub meaning: T,
    /// What speaks against the piece: 0 for a known name, [`UNKNOWN`] for each character of any other.
    pub doubt: usize,
}

pub const UNKNOWN: usize = 1000;

/// The names that are one ASCII character, as nearly all are.
#[derive(Clone, Copy)]
pub struct AsciiSet(u128);

impl AsciiSet {
    pub fn of<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        AsciiSet(names.filter(|name| name.len() == 1).fold(0, |set, name| set | 1 << name.as_bytes()[0]))
    }

    pub fn has(self, character: char) -> bool {
        character.is_ascii() && self.0 >> (character as u32) & 1 == 1
    }
}

impl<T: Copy> Lexicon<T> {
    pub fn new() -> Self {
        let mut meanings = Vec::with_capacity(USUAL_NODES);
        meanings.push(None);
        Lexicon { edges: FxHashMap::with_capacity_and_hasher(USUAL_NODES, Default::default()), meanings }
    }

    /// A name keeps the first meaning that it is given.
    pub fn add(&mut self, name: &str, meaning: T) {
        let mut node = 0;
        for byte in name.bytes() {
            node = *self.edges.entry((node, byte)).or_insert_with(|| {
                self.meanings.push(None);
                self.meanings.len() as u32 - 1
            });
        }
        self.meanings[node as usize].get_or_insert(meaning);
    }

    /// The names with which `text` starts, shortest first, as lengths and meanings.
    pub fn prefixes(&self, text: &str) -> impl Iterator<Item = (usize, T)> {
        let step = |node: &mut u32, byte| self.edges.get(&(*node, byte)).map(|&next| (*node = next, next).1);
        let nodes = text.bytes().take(2 * LONGEST).scan(0, step);
        (1..).zip(nodes).filter_map(|(length, node)| Some((length, self.meanings[node as usize]?)))
    }

    pub fn get(&self, name: &str) -> Option<T> {
        self.prefixes(name).find(|(length, _)| *length == name.len()).map(|(_, meaning)| meaning)
    }

    /// Splits `text` into names, and characters that are part of none.
    pub fn split<'t>(&self, text: &'t str) -> Vec<(&'t str, Option<T>)> {
        best_split(text, |at, pieces| {
            pieces.extend(self.prefixes(&text[at..]).map(|(length, known)| Piece {
                length,
                meaning: Some(known),
                doubt: 0,
            }));
            pieces.push(Piece { length: first_length(&text[at..]), meaning: None, doubt: UNKNOWN });
        })
    }
}

pub fn first_length(text: &str) -> usize {
    text.chars().next().map_or(0, char::len_utf8)
}

/// `offer` lists the pieces that may start at a place, at least one. Spaces between pieces are dropped.
pub fn best_split<T: Copy>(text: &str, mut offer: impl FnMut(usize, &mut Vec<Piece<T>>)) -> Vec<(&str, T)> {
    let mut costs = vec![0; text.len() + 1];
    let mut best: Vec<Option<Piece<T>>> = vec![None; text.len()];
    let mut pieces = Vec::new();
    for (at, character) in text.char_indices().rev() {
        if character.is_whitespace() {
            costs[at] = costs[at + character.len_utf8()];
            continue;
        }
        pieces.clear();
        offer(at, &mut pieces);
        let cost = |piece: &Piece<T>| costs[at + piece.length] + piece.doubt + 1;
        best[at] = pieces.iter().min_by_key(|piece| (cost(piece), std::cmp::Reverse(piece.length))).copied();
        costs[at] = best[at].as_ref().map_or(0, cost);
    }
    let (mut split, mut at) = (Vec::new(), 0);
    while at < text.len() {
        split.extend(best[at].map(|piece| (&text[at..at + piece.length], piece.meaning)));
        at += best[at].map_or(1, |piece| piece.length);
    }
    split
}
