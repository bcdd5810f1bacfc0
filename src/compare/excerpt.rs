//! What a student may be given of a reference: its short words and some long ones, but no rule.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::comparison::Differences;
use super::form::Core;
use super::hunt::{Recogniser, Sampler};
use super::sets::{Edge, Set, Slices, Store};
use crate::budgets;
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Alphabet, Chance, Terminal, Word};
use crate::limits::MAX_ENUMERATED_LENGTH;

/// Sets are kept to this many edges, or to `MOST_EDGES` for lengths that the problem requires.
const USUAL_EDGES: usize = 6_000;
const MOST_EDGES: usize = 30_000;
const FURTHER_LENGTHS: usize = 32;
const SAMPLE_SYMBOLS: usize = 12_000;
const SAMPLE_ROUNDS: usize = 150;

/// Stored in student packs: a change to these fields needs a new pack version.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Excerpt {
    alphabet: Vec<String>,
    /// See [`Depth::required`](super::Depth::required).
    required: usize,
    /// Each node is its edges: a terminal and a node, in turn. Node 0 is ∅, node 1 is {ε}, and
    /// these are numbered from 2.
    nodes: Vec<Vec<usize>>,
    /// For each length, the node with the language's words.
    lengths: Vec<usize>,
    /// Longer words in the language.
    accepted: Vec<Vec<usize>>,
    /// Longer words outside it.
    rejected: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("its lists of words do not fit together")]
pub struct DamagedExcerpt;

impl Excerpt {
    pub(super) fn of(core: &Core, alphabet: &Alphabet, required: usize, seed: u64) -> Self {
        let (alphabet, nodes, lengths) = (alphabet.names().to_vec(), Vec::new(), Vec::new());
        let mut excerpt = Excerpt { alphabet, required, nodes, lengths, accepted: Vec::new(), rejected: Vec::new() };
        excerpt.add_sets(core);
        // Fewer samples are still an excerpt.
        let _ = excerpt.add_samples(core, &mut Chance::new(seed));
        excerpt
    }

    fn add_sets(&mut self, core: &Core) {
        let mut store = Store::new(budgets::EXCERPT_SETS);
        let mut slices = Slices::new(core, &mut store);
        let mut numbers = FxHashMap::from_iter([(Set::EMPTY, 0), (Set::EPSILON, 1)]);
        let (mut seen, mut edges) = (FxHashSet::default(), 0);
        for length in 0..=self.required.saturating_add(FURTHER_LENGTHS).min(MAX_ENUMERATED_LENGTH) {
            let Ok(set) = slices.words(&mut store, length) else { return };
            let fresh = store.new_nodes(set, &mut seen);
            edges += fresh.iter().map(|&node| store.edges(node).len()).sum::<usize>();
            if edges > if length <= self.required { MOST_EDGES } else { USUAL_EDGES } {
                return;
            }
            for node in fresh {
                self.nodes.push(
                    store.edges(node).iter().flat_map(|edge| [edge.terminal.index(), numbers[&edge.rest]]).collect(),
                );
                numbers.insert(node, self.nodes.len() + 1);
            }
            self.lengths.push(numbers[&set]);
        }
    }

    fn add_samples(&mut self, core: &Core, chance: &mut Chance) -> Budgeted<()> {
        let known = self.length();
        let mut sampler = Sampler::new(core, known, known + 48);
        let mut words: Vec<Word> = sampler.through_each_rule().take(SAMPLE_ROUNDS).flatten().collect();
        for _ in 0..SAMPLE_ROUNDS {
            let Some(word) = sampler.random_word(chance) else { continue };
            words.extend([sampler.near_miss(&word, chance), word]);
        }
        let (mut recogniser, mut budget) = (Recogniser::new(core), Budget::new(budgets::EXCERPT_SAMPLES));
        let (mut seen, mut room) = (FxHashSet::default(), Budget::new(SAMPLE_SYMBOLS));
        for word in words.iter().filter(|word| word.len() > known && seen.insert(*word)) {
            room.spend(word.len())?;
            let list = if recogniser.accepts(word, &mut budget)? { &mut self.accepted } else { &mut self.rejected };
            list.push(word.iter().map(|terminal| terminal.index()).collect());
        }
        Ok(())
    }

    /// Every other method relies on this having passed.
    pub(super) fn check(&self) -> Result<(), DamagedExcerpt> {
        let terminals = self.alphabet().len();
        // For each node, the length of its words.
        let mut lengths = vec![None, Some(0)];
        for node in &self.nodes {
            let length_of =
                |edge: &[usize]| lengths.get(*edge.get(1)?).copied().flatten().filter(|_| edge[0] < terminals);
            let length = node.chunks(2).next().and_then(length_of).ok_or(DamagedExcerpt)?;
            if !node.chunks(2).all(|edge| length_of(edge) == Some(length))
                || !node.iter().step_by(2).is_sorted_by(|one, two| one < two)
            {
                return Err(DamagedExcerpt);
            }
            lengths.push(Some(length + 1));
        }
        let sets_fit = self
            .lengths
            .iter()
            .enumerate()
            .all(|(length, &node)| node == 0 || lengths.get(node) == Some(&Some(length)));
        let samples_fit = self.accepted.iter().chain(&self.rejected).flatten().all(|&terminal| terminal < terminals);
        let sound = sets_fit && samples_fit && (1..=MAX_ENUMERATED_LENGTH + 1).contains(&self.lengths.len());
        if sound { Ok(()) } else { Err(DamagedExcerpt) }
    }

    pub(super) fn alphabet(&self) -> Alphabet {
        Alphabet::new(&self.alphabet)
    }

    /// Every word up to this length is known.
    pub(super) fn length(&self) -> usize {
        self.lengths.len().saturating_sub(1)
    }

    pub(super) fn required(&self) -> usize {
        self.required.min(self.length())
    }

    /// A store with the words of each length.
    pub(super) fn sets(&self) -> (Store, Vec<Set>) {
        let mut store = Store::new(usize::MAX);
        let mut sets = vec![Set::EMPTY, Set::EPSILON];
        for node in &self.nodes {
            let edges = node.chunks(2).map(|edge| Edge { terminal: Terminal::new(edge[0]), rest: sets[edge[1]] });
            sets.push(store.with_edges(edges).expect("the steps are not limited"));
        }
        (store, self.lengths.iter().map(|&node| sets[node]).collect())
    }

    pub(super) fn contains(&self, word: &[Terminal]) -> Option<bool> {
        let Some(&root) = self.lengths.get(word.len()) else {
            let foreign = word.iter().any(|terminal| terminal.index() >= self.alphabet.len());
            return self
                .samples()
                .find(|(sample, _)| sample == word)
                .map(|(_, accepted)| accepted)
                .or(foreign.then_some(false));
        };
        let follow = |node: usize, terminal: &Terminal| {
            self.nodes.get(node.checked_sub(2)?)?.chunks(2).find(|edge| edge[0] == terminal.index()).map(|edge| edge[1])
        };
        Some(word.iter().try_fold(root, follow) == Some(1))
    }

    /// The samples on which the answer disagrees, and how many were tried.
    pub(super) fn try_samples(&self, answer: &Core, budget: &mut Budget) -> (Differences, usize) {
        let mut recogniser = Recogniser::new(answer);
        let (mut differences, mut tried) = (Differences::default(), 0);
        for (word, in_reference) in self.samples() {
            let Ok(in_answer) = recogniser.accepts(&word, budget) else { break };
            differences.side(in_reference).extend((in_answer != in_reference).then_some(word));
            tried += 1;
        }
        (differences, tried)
    }

    fn samples(&self) -> impl Iterator<Item = (Word, bool)> {
        let labelled =
            self.accepted.iter().map(|word| (word, true)).chain(self.rejected.iter().map(|word| (word, false)));
        labelled.map(|(word, accepted)| (word.iter().copied().map(Terminal::new).collect(), accepted))
    }
}
