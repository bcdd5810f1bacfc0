//! Tries sampled words on both languages.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::chains::Chains;
use super::shrink::shrink;
use super::{Recogniser, Sampler};
use crate::budgets;
use crate::compare::Trace;
use crate::compare::comparison::{Differences, SIDES, keep_first};
use crate::compare::form::Core;
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Chance, Grammar, Terminal, Word};

/// What making a word costs for each of its symbols.
const STEPS_PER_SYMBOL: usize = 30;
const NEAR_MISSES: usize = 2;
/// How many pieces are tried in each context, besides the single terminals.
const LONGER_PIECES: usize = 24;
const CHAINS: [(&str, usize); 3] =
    [("chains of two rules", 2), ("chains of three rules", 3), ("chains of four rules", 4)];

pub struct Trial<'a> {
    /// The reference's, then the answer's.
    cores: [&'a Core; 2],
    recognisers: [Recogniser<'a>; 2],
    tried: FxHashSet<Word>,
    known_length: usize,
    /// It starts with what is known. A direction that has a word is not looked into again.
    pub differences: Differences,
    pub trace: Trace,
}

impl<'a> Trial<'a> {
    pub fn new(reference: &'a Core, answer: &'a Core, known_length: usize, differences: Differences) -> Self {
        let (cores, tried, trace) = ([reference, answer], FxHashSet::default(), Trace::default());
        Trial { cores, recognisers: cores.map(Recogniser::new), tried, known_length, differences, trace }
    }

    /// How many words were tried. All are longer than the known length.
    pub fn count(&self) -> usize {
        self.tried.len()
    }

    /// Tries a word through each rule of both grammars. Returns whether none was left out.
    pub fn cover_rules(&mut self, steps: usize) -> bool {
        let covered = [1, 0].map(|side| {
            let sampler = Sampler::new(self.cores[side], self.known_length, 0);
            self.try_words_of(side, "each rule", sampler.through_each_rule(), steps)
        });
        covered == [true; 2]
    }

    /// Tries the words that follow from the rules, with no chance in them. Each kind has so many steps.
    pub fn try_planned(&mut self, grammars: [&Grammar; 2], longest_chain: usize, steps: usize) {
        let (samplers, terminals) =
            (self.cores.map(|core| Sampler::new(core, self.known_length, 0)), self.cores[1].terminals);
        // Most grammars have no deep variable.
        let pieces = LazyCell::new(|| {
            let mut pieces: Vec<Word> = samplers.iter().flat_map(Sampler::pieces).chain([Word::new()]).collect();
            keep_first(&mut pieces, terminals + LONGER_PIECES);
            pieces
        });
        for (side, sampler) in samplers.iter().enumerate().rev() {
            let around = |variable| pieces.iter().map(move |piece| sampler.in_context(variable, piece));
            self.try_all(
                "deep variables",
                Some(side),
                sampler.deep_variables().flat_map(around),
                steps,
                Self::try_word,
            );
            self.try_words_of(side, "loops", sampler.through_each_loop(), steps);
        }
        let chains = [0, 1].map(|side| Chains::new(grammars[side], self.cores[side]));
        for (name, length) in CHAINS.into_iter().filter(|own| own.1 <= longest_chain) {
            for (side, chains) in chains.iter().enumerate().rev() {
                self.try_words_of(side, name, chains.words(length), steps);
            }
        }
    }

    /// Tries random words of both grammars with lengths in a range, and near misses of them.
    pub fn try_random(&mut self, lengths: std::ops::Range<usize>, rounds: usize, steps: usize, seed: u64) {
        let mut samplers = self.cores.map(|core| Sampler::new(core, lengths.start, lengths.end));
        let chance = &mut Chance::new(seed);
        let words = (0..rounds).flat_map(|round| {
            let sampler = &mut samplers[round % 2];
            let Some(word) = sampler.random_word(chance) else { return Vec::new() };
            let near_misses: Vec<Word> = (0..NEAR_MISSES).map(|_| sampler.near_miss(&word, chance)).collect();
            [word].into_iter().chain(near_misses).map(Some).collect()
        });
        self.try_all("random words", None, words, steps, Self::try_word);
    }

    /// Words of one side need only be tried on the other, and only while no word in that direction is known.
    fn try_words_of(
        &mut self,
        side: usize,
        name: &'static str,
        words: impl Iterator<Item = Option<Word>>,
        steps: usize,
    ) -> bool {
        let try_word = |trial: &mut Self, word: Word, budget: &mut Budget| {
            if trial.recognisers[1 - side].accepts(&word, budget)? {
                trial.tried.insert(word);
                return Ok(());
            }
            trial.try_word(word, budget)
        };
        self.differences.side(side == 0).is_empty() && self.try_all(name, Some(side), words, steps, try_word)
    }

    /// Returns whether all were tried. `None` is a word that was too long to make. The first new difference ends it.
    fn try_all(
        &mut self,
        name: &'static str,
        side: Option<usize>,
        words: impl Iterator<Item = Option<Word>>,
        steps: usize,
        try_word: impl Fn(&mut Self, Word, &mut Budget) -> Budgeted<()>,
    ) -> bool {
        if self.differences.has_both() {
            return false;
        }
        let (budget, tried_before, found_before) = (&mut Budget::new(steps), self.count(), self.differences.count());
        let mut is_complete = true;
        for word in words {
            let made = budget.spend(STEPS_PER_SYMBOL * (1 + word.as_ref().map_or(0, Vec::len)));
            is_complete &= word.is_some();
            let new = word.filter(|word| word.len() > self.known_length && !self.tried.contains(word));
            let outcome = made.and_then(|()| new.map_or(Ok(()), |word| try_word(self, word, budget)));
            if outcome.is_err() || self.differences.count() > found_before {
                is_complete = false;
                break;
            }
        }
        let result = match (self.differences.count() > found_before, self.count() - tried_before) {
            (true, _) => "found a word".to_owned(),
            (false, count) => format!("{count} new words agree{}", if is_complete { "" } else { "; there are more" }),
        };
        self.trace.add(name, side.map(|side| SIDES[side]), budget, result);
        is_complete
    }

    /// Records `word`, made shorter if possible, if it is in just one language.
    pub fn try_word(&mut self, word: Word, budget: &mut Budget) -> Budgeted<()> {
        if word.len() <= self.known_length {
            return Ok(());
        }
        let membership = self.membership(&word, budget)?;
        if membership[0] != membership[1] && self.differences.side(membership[0]).is_empty() {
            let (budget, known_length) = (&mut Budget::new(budgets::SHRINKING), self.known_length);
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
