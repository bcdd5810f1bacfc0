//! Long words that are likely to show a fault in a grammar, or in one that should equal it.

use std::collections::BTreeSet;

use super::uniform::Uniform;
use crate::budgets;
use crate::compare::form::{Body, Context, Core};
use crate::compare::sets::{Slices, Store};
use crate::language::graph::component_numbers;
use crate::language::{Chance, Terminal, Word};
use crate::limits::MAX_SAMPLE_LENGTH;

const MAX_PIECE_LENGTH: usize = 8;
/// Lists that are written out by hand stop at two or three items.
const MAX_TURNS: usize = 4;
/// Each variable with a loop takes a search through the whole grammar.
const MAX_LOOP_WORK: usize = 1_000_000;

pub struct Sampler<'a> {
    core: &'a Core,
    contexts: Vec<Option<Context>>,
    infinite: Vec<bool>,
    /// Words up to this length have all been compared.
    known_length: usize,
    /// How long random words get.
    max_length: usize,
    uniform: Option<Uniform<'a>>,
}

impl<'a> Sampler<'a> {
    pub fn new(core: &'a Core, known_length: usize, max_length: usize) -> Self {
        Sampler { core, contexts: core.contexts(), infinite: core.infinite(), known_length, max_length, uniform: None }
    }

    /// For each rule that no known word uses, the shortest word that does; `None` if that is too long.
    pub fn through_each_rule(&self) -> impl Iterator<Item = Option<Word>> {
        let unused = self.core.rule_lengths(&self.contexts).filter(|&(_, _, length)| length > self.known_length);
        unused.map(|(variable, body, length)| {
            (length <= MAX_SAMPLE_LENGTH).then(|| self.in_context(variable, &self.core.shortest_word(body)))?
        })
    }

    /// For each rule that can lead back to its variable, the shortest such loop, taken once and up to `MAX_TURNS` times.
    pub fn through_each_loop(&self) -> impl Iterator<Item = Option<Word>> {
        let core = self.core;
        let groups = component_numbers(&core.components());
        let mut edges = vec![Vec::new(); groups.len()];
        for (variable, body) in core.rules().filter(|&(_, body)| core.body_length(body) <= MAX_SAMPLE_LENGTH) {
            let Body::Pair(left, right) = body else { continue };
            for (child, sibling) in [(left, [None, Some(right)]), (right, [Some(left), None])] {
                edges[child].extend((groups[child] == groups[variable]).then_some((variable, sibling)));
            }
        }
        let sources = edges.into_iter().enumerate().filter(|(_, edges)| !edges.is_empty());
        sources.take(MAX_LOOP_WORK / core.size()).flat_map(move |(child, edges)| {
            let ways_back = core.contexts_from(child);
            edges.into_iter().flat_map(move |(variable, siblings)| {
                let [before, after] =
                    siblings.map(|own| own.map_or(Word::new(), |own| core.shortest_word(Body::Unit(own))));
                let turn = core
                    .surroundings(&ways_back, variable)
                    .map(|(left, right)| ([before, left].concat(), [right, after].concat()));
                let middle = core.shortest_word(Body::Unit(variable));
                (1..=MAX_TURNS).map(move |turns| {
                    let (left, right) = turn.as_ref()?;
                    self.in_context(variable, &[left.repeat(turns), middle.clone(), right.repeat(turns)].concat())
                })
            })
        })
    }

    /// Short words with no context: the shortest of each rule, and each variable's first of each length.
    pub fn pieces(&self) -> Vec<Word> {
        let short = self.core.rules().filter(|&(_, body)| self.core.body_length(body) <= MAX_PIECE_LENGTH);
        let mut pieces: Vec<Word> = short.map(|(_, body)| self.core.shortest_word(body)).collect();
        let mut store = Store::new(budgets::PIECES);
        let mut slices = Slices::of_all_variables(self.core, &mut store);
        for length in 1..=MAX_PIECE_LENGTH {
            for &variable in &self.core.places {
                let Ok(words) = slices.words_of(&mut store, variable, length) else { return pieces };
                pieces.extend(store.first_words(words, 1));
            }
        }
        pieces
    }

    /// The variables that known words hardly reach, deepest first. Pieces in their contexts are the words
    /// that a forgotten base case loses, or a recursion that was written out only so far.
    pub fn deep_variables(&self) -> impl Iterator<Item = usize> {
        let depths = self.core.places.iter().filter_map(|&variable| Some((self.contexts[variable]?.length, variable)));
        let is_deep = |depth: usize| depth <= MAX_SAMPLE_LENGTH && depth + MAX_PIECE_LENGTH > self.known_length;
        let deep: BTreeSet<_> = depths.filter(|&(depth, _)| is_deep(depth)).collect();
        deep.into_iter().rev().map(|(_, variable)| variable)
    }

    /// A random word of the language, usually longer than those known. Half are uniform over
    /// derivations; the others go round one loop many times, which uniform words all but never do.
    pub fn random_word(&mut self, chance: &mut Chance) -> Option<Word> {
        let length = self.known_length + 1 + chance.below(self.max_length.saturating_sub(self.known_length));
        if chance.below(2) == 0 {
            let fits = self.core.shortest[self.core.start] <= self.max_length;
            return fits.then(|| self.pumped(self.core.start, length, chance));
        }
        let uniform = self.uniform.get_or_insert_with(|| Uniform::new(self.core, self.max_length));
        let fitting =
            uniform.lengths.iter().copied().find(|&other| other >= length).or(uniform.lengths.last().copied())?;
        Some(uniform.word(fitting, chance))
    }

    pub fn in_context(&self, variable: usize, middle: &[Terminal]) -> Option<Word> {
        self.core.in_context(&self.contexts, variable, middle)
    }

    /// A word of `variable` of up to about `room` symbols. It walks down at random, and when it comes
    /// back to a variable it repeats that loop.
    fn pumped(&self, mut variable: usize, room: usize, chance: &mut Chance) -> Word {
        // The left part is kept in order and the right part backwards, so that both grow at the end.
        let (mut left, mut right) = (Word::new(), Word::new());
        let mut path: Vec<(usize, usize, usize)> = Vec::new();
        for _ in 0..4 * room {
            let spare = room.saturating_sub(left.len() + right.len() + self.core.shortest[variable]);
            if let Some(&(_, left_mark, right_mark)) = path.iter().find(|&&(earlier, ..)| earlier == variable) {
                let (left_loop, right_loop) = (left_mark..left.len(), right_mark..right.len());
                let most = spare / (left_loop.len() + right_loop.len()).max(1);
                for _ in 0..if chance.below(2) == 0 { most } else { chance.below(most + 1) } {
                    left.extend_from_within(left_loop.clone());
                    right.extend_from_within(right_loop.clone());
                }
                path.clear();
                continue;
            }
            path.push((variable, left.len(), right.len()));
            let fits = |body: &&Body| self.core.body_length(**body) <= self.core.shortest[variable] + spare;
            let grows = |body: &&Body| body.children().any(|child| self.infinite[child]);
            let choices: Vec<&Body> = self.core.bodies[variable].iter().filter(fits).filter(grows).collect();
            if choices.is_empty() {
                break;
            }
            let body = **chance.pick(&choices);
            let spare = spare + self.core.shortest[variable] - self.core.body_length(body);
            variable = match body {
                Body::Pair(first, second) if !self.infinite[first] || self.infinite[second] && chance.below(2) == 0 => {
                    left.extend(self.sibling(first, spare, chance));
                    second
                }
                Body::Pair(first, second) => {
                    right.extend(self.sibling(second, spare, chance).iter().rev());
                    first
                }
                _ => body.children().next().unwrap_or(variable),
            };
        }
        left.extend(self.random_short_word(variable, chance));
        left.extend(right.iter().rev());
        left
    }

    fn sibling(&self, variable: usize, spare: usize, chance: &mut Chance) -> Word {
        if self.infinite[variable] && spare > 1 && chance.below(4) == 0 {
            return self.pumped(variable, self.core.shortest[variable] + chance.below(spare), chance);
        }
        self.random_short_word(variable, chance)
    }

    /// Any one of the shortest words.
    fn random_short_word(&self, variable: usize, chance: &mut Chance) -> Word {
        let mut word = Word::new();
        let mut pending = vec![variable];
        while let Some(variable) = pending.pop() {
            let is_shortest = |body: &&Body| self.core.body_length(**body) == self.core.shortest[variable];
            match **chance.pick(&self.core.bodies[variable].iter().filter(is_shortest).collect::<Vec<_>>()) {
                Body::Terminal(terminal) => word.push(terminal),
                body => pending.extend(body.children().rev()),
            }
        }
        word
    }

    /// The word with one small change, often where one run of a terminal meets another.
    pub fn near_miss(&self, word: &[Terminal], chance: &mut Chance) -> Word {
        let mut changed = word.to_vec();
        if word.len() < 2 {
            return changed;
        }
        let mut places: Vec<usize> = (1..word.len()).filter(|&at| word[at - 1] != word[at]).collect();
        places.extend([0, word.len() / 2, word.len() - 1, chance.below(word.len())]);
        let at = *chance.pick(&places);
        let terminal = Terminal::new(chance.below(self.core.terminals));
        match chance.below(4) {
            0 => changed[at] = terminal,
            1 => changed.insert(at, terminal),
            2 => drop(changed.remove(at)),
            _ => changed.swap(at, at.abs_diff(1)),
        }
        changed
    }
}
