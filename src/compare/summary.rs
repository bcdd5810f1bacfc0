//! Questions about one language: its words, its size, and what it describes.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashSet;

use super::form::{Body, Core, NormalForm};
use super::prove;
use super::sets::{Slices, Store};
use crate::budgets;
use crate::language::Word;
use crate::limits::MAX_ENUMERATED_LENGTH;

/// A signature covers this many lengths from the shortest, or stops at a set with more nodes than
/// `SIGNATURE_NODES`. Both depend on the language alone, not on how it is written.
const SIGNATURE_LENGTHS: usize = 32;
const SIGNATURE_NODES: usize = 200;

/// The first words of a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    /// Shortest first, then in the alphabet's order.
    pub words: Vec<Word>,
    /// The length at which the work ran out, if that cut the list short.
    pub stopped_at: Option<usize>,
}

impl NormalForm {
    pub fn is_empty(&self) -> bool {
        self.grammar().rules.is_empty()
    }

    pub fn is_finite(&self) -> bool {
        let core = Core::new(self.grammar());
        !core.infinite()[core.start]
    }

    /// The first `limit` words with at most `max_length` symbols.
    pub fn words(&self, max_length: usize, limit: usize) -> Listing {
        self.words_within(max_length, limit, budgets::LISTING)
    }

    pub(super) fn words_within(&self, max_length: usize, limit: usize, steps: usize) -> Listing {
        let core = Core::new(self.grammar());
        let mut store = Store::new(steps);
        let mut slices = Slices::new(&core, &mut store);
        let mut words = Vec::new();
        for length in 0..=max_length.min(longest_length(&core)) {
            if words.len() == limit {
                break;
            }
            match (length <= 4 * MAX_ENUMERATED_LENGTH).then(|| slices.words(&mut store, length)) {
                Some(Ok(set)) => words.extend(store.first_words(set, limit - words.len())),
                _ => return Listing { words, stopped_at: Some(length) },
            }
        }
        Listing { words, stopped_at: None }
    }

    /// A hash of the short words. Equal languages over one alphabet have equal signatures, unless
    /// one is written so expensively that the work runs out. It is not for storing.
    pub fn signature(&self) -> u128 {
        let core = Core::new(self.grammar());
        let mut store = Store::new(budgets::SIGNATURE);
        let mut slices = Slices::new(&core, &mut store);
        let mut signature = hash((core.has_epsilon, core.shortest[core.start]));
        for length in (core.shortest[core.start]..MAX_ENUMERATED_LENGTH).take(SIGNATURE_LENGTHS) {
            let Ok(set) = slices.words(&mut store, length) else { break };
            // A sum, because terminals outside the problem's alphabet come in any order.
            let words = store.fold(set, [0, 1], |edges| {
                edges.map(|(terminal, rest)| hash((self.alphabet().name(terminal), rest))).fold(0, u64::wrapping_add)
            });
            signature = hash((signature, words));
            if store.new_nodes(set, &mut FxHashSet::default()).len() > SIGNATURE_NODES {
                break;
            }
        }
        signature.into()
    }

    /// The language in exponents, such as `{ aⁿbⁿ⁺¹ : n ≥ 0 }`, if it has a short form of that kind.
    pub fn describe(&self) -> Option<String> {
        prove::describe(self)
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The length of the longest word, or `usize::MAX` if there is no longest.
fn longest_length(core: &Core) -> usize {
    if core.infinite()[core.start] {
        return usize::MAX;
    }
    let mut longest = vec![0; core.bodies.len()];
    for variable in core.components().into_iter().flatten() {
        let length = |&body: &Body| body.children().map(|child| longest[child]).fold(0, usize::saturating_add).max(1);
        longest[variable] = core.bodies[variable].iter().map(length).max().unwrap_or(0);
    }
    longest[core.start]
}
