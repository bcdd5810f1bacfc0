//! Tries sampled words on both languages.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::shrink::shrink;
use super::{Recogniser, Sampler};
use crate::compare::comparison::{Differences, keep_first};
use crate::compare::form::Core;
use crate::language::budget::{Budget, Budgeted, Exhausted};
use crate::language::{Chance, Terminal, Word};

const SHRINKING_STEPS: usize = 10_000_000;
/// What making a word costs for each of its symbols.
const STEPS_PER_SYMBOL: usize = 30;
const NEAR_MISSES: usize = 2;
/// How many pieces are tried in each context, besides the single terminals.
const LONGER_PIECES: usize = 24;

pub struct Trial<'a> {
    /// The reference's, then the answer's.
    cores: [&'a Core; 2],
    recognisers: [Recogniser<'a>; 2],
    tried: FxHashSet<Word>,
    known_length: usize,
    /// It starts with what is known. A direction that has a word is not looked into again.
    pub differences: Differences,
}

impl<'a> Trial<'a> {
    pub fn new(reference: &'a Core, answer: &'a Core, known_length: usize, differences: Differences) -> Self {
        let cores = [reference, answer];
        Trial { cores, recognisers: cores.map(Recogniser::new), tried: FxHashSet::default(), known_length, differences }
    }

    /// How many words longer than `length` were tried.
    pub fn tried_beyond(&self, length: usize) -> usize {
        self.tried.iter().filter(|word| word.len() > length).count()
    }

    /// Tries a word through each rule of both grammars. Returns whether none was left out.
    pub fn cover_rules(&mut self, steps: usize) -> bool {
        let mut budget = Budget::new(steps);
        let mut complete = true;
        for core in self.cores.into_iter().rev() {
            for word in Sampler::new(core, self.known_length, 0).through_each_rule() {
                match word.map(|word| self.try_word(word, &mut budget)) {
                    Some(Ok(())) => {}
                    Some(Err(Exhausted)) => return false,
                    None => complete = false,
                }
            }
        }
        complete
    }

    /// Tries words of up to `max_length` symbols from both grammars, and near misses of them.
    pub fn sample(&mut self, max_length: usize, rounds: usize, steps: usize, seed: u64) {
        let mut samplers = self.cores.map(|core| Sampler::new(core, self.known_length, max_length));
        let chance = &mut Chance::new(seed);
        self.try_planned(&samplers, steps);
        let budget = &mut Budget::new(steps / 2);
        let _ = (0..rounds).try_for_each(|round| {
            let sampler = &mut samplers[round % 2];
            let Some(word) = sampler.random_word(chance) else { return Ok(()) };
            let near_misses: Vec<Word> = (0..NEAR_MISSES).map(|_| sampler.near_miss(&word, chance)).collect();
            [word].into_iter().chain(near_misses).try_for_each(|word| self.try_word(word, budget))
        });
    }

    /// The samples that follow from the rules, with no chance in them.
    fn try_planned(&mut self, samplers: &[Sampler; 2], steps: usize) {
        let piece_count = self.cores[1].terminals + LONGER_PIECES;
        // Most grammars have no deep variable.
        let pieces = LazyCell::new(|| {
            let mut pieces: Vec<Word> = samplers.iter().flat_map(Sampler::pieces).chain([Word::new()]).collect();
            keep_first(&mut pieces, piece_count);
            pieces
        });
        for sampler in samplers.iter().rev() {
            let around = |variable| pieces.iter().map(move |piece| sampler.in_context(variable, piece));
            // Running out of steps only ends one kind of sample.
            let budget = &mut Budget::new(steps);
            let _ = sampler.deep_variables().flat_map(around).try_for_each(|word| self.try_word(word, budget));
            let budget = &mut Budget::new(steps / 4);
            let _ = sampler.through_nested_rules().try_for_each(|word| self.try_word(word, budget));
        }
    }

    /// Records `word`, made shorter if possible, if it is in just one language.
    pub fn try_word(&mut self, word: Word, budget: &mut Budget) -> Budgeted<()> {
        budget.spend(if self.differences.has_both() { usize::MAX } else { STEPS_PER_SYMBOL * (1 + word.len()) })?;
        if word.len() <= self.known_length || self.tried.contains(&word) {
            return Ok(());
        }
        let membership = self.membership(&word, budget)?;
        if membership[0] != membership[1] && self.differences.side(membership[0]).is_empty() {
            let (budget, known_length) = (&mut Budget::new(SHRINKING_STEPS), self.known_length);
            let shrunk = shrink(word.clone(), |shorter| {
                budget.spend(shorter.len())?;
                Ok(shorter.len() > known_length && self.membership(shorter, budget)? == membership)
            });
            self.differences.side(membership[0]).push(shrunk);
        }
        self.tried.insert(word);
        Ok(())
    }

    fn membership(&mut self, word: &[Terminal], budget: &mut Budget) -> Budgeted<[bool; 2]> {
        Ok([self.recognisers[0].accepts(word, budget)?, self.recognisers[1].accepts(word, budget)?])
    }
}
