//! Questions about sets that build nothing new.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Edge, Set, Store};
use crate::language::{Terminal, Word};

impl Store {
    /// Up to `limit` words, in the alphabet's order.
    pub fn first_words(&self, set: Set, limit: usize) -> Vec<Word> {
        let mut words = Vec::new();
        let mut word = Word::new();
        let mut pending = vec![(0, None, set)];
        while words.len() < limit
            && let Some((length, terminal, set)) = pending.pop()
        {
            word.truncate(length);
            word.extend(terminal);
            if set == Set::EPSILON {
                words.push(word.clone());
            }
            pending.extend(self.edges(set).iter().rev().map(|edge| (word.len(), Some(edge.terminal), edge.rest)));
        }
        words
    }

    /// The nodes that `set` is made of and that are not in `seen`, children first. They are added to it.
    pub fn new_nodes(&self, set: Set, seen: &mut FxHashSet<Set>) -> Vec<Set> {
        let mut found = Vec::new();
        let mut pending = vec![(set, false)];
        while let Some((set, children_done)) = pending.pop() {
            if children_done {
                found.push(set);
            } else if set > Set::EPSILON && seen.insert(set) {
                pending.push((set, true));
                pending.extend(self.edges(set).iter().map(|edge| (edge.rest, false)));
            }
        }
        found
    }

    /// A value for a set, from the values of its rests. ∅ and {ε} have those in `leaves`.
    pub fn fold<T: Copy>(
        &self,
        set: Set,
        leaves: [T; 2],
        node: impl Fn(&mut dyn Iterator<Item = (Terminal, T)>) -> T,
    ) -> T {
        let mut values = FxHashMap::from_iter([(Set::EMPTY, leaves[0]), (Set::EPSILON, leaves[1])]);
        for set in self.new_nodes(set, &mut FxHashSet::default()) {
            let value = node(&mut self.edges(set).iter().map(|&Edge { terminal, rest }| (terminal, values[&rest])));
            values.insert(set, value);
        }
        values[&set]
    }

    /// The number of words, exact up to 2⁵³.
    pub fn count(&self, set: Set) -> f64 {
        self.fold(set, [0.0, 1.0], |edges| edges.map(|(_, count)| count).sum())
    }
}
