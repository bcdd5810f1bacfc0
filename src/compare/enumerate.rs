//! Bounded enumeration: compares every word of each length, shortest first.

use super::comparison::{Differences, MAX_LISTED};
use super::excerpt::Excerpt;
use super::form::Core;
use super::sets::{Set, Slices, Store};
use crate::language::budget::{Budget, Budgeted};

/// How many words of one length each language has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LengthCounts {
    pub length: usize,
    /// All words over the reference's alphabet.
    pub all: f64,
    pub reference: f64,
    pub answer: f64,
    pub both: f64,
}

enum ReferenceWords<'a> {
    Rules(Slices<'a>),
    Listed(Vec<Set>),
}

/// Each enumeration has a store of its own, so that its steps depend on nothing else.
pub struct Enumeration<'a> {
    store: Store,
    reference: ReferenceWords<'a>,
    answer: Slices<'a>,
    /// The lengths below this have been compared.
    lengths_done: usize,
    pub differences: Differences,
}

impl<'a> Enumeration<'a> {
    pub fn new(reference: &'a Core, answer: &'a Core) -> Self {
        let mut store = Store::new(0);
        let reference = ReferenceWords::Rules(Slices::new(reference, &mut store));
        Self::starting(store, reference, answer)
    }

    pub fn against_excerpt(excerpt: &Excerpt, answer: &'a Core) -> Self {
        let (store, sets) = excerpt.sets();
        Self::starting(store, ReferenceWords::Listed(sets), answer)
    }

    fn starting(mut store: Store, reference: ReferenceWords<'a>, answer: &'a Core) -> Self {
        let answer = Slices::new(answer, &mut store);
        Enumeration { store, reference, answer, lengths_done: 0, differences: Differences::default() }
    }

    /// Every word up to this length has been compared.
    pub fn length(&self) -> usize {
        self.lengths_done.saturating_sub(1)
    }

    pub fn budget(&self) -> &Budget {
        &self.store.budget
    }

    /// Goes on until `max_length` is done, both lists are full, or `total_steps` have been spent
    /// since the enumeration began.
    pub fn run(&mut self, max_length: usize, total_steps: usize) {
        self.run_while(max_length, total_steps, |found| found.missing.len().min(found.extra.len()) < MAX_LISTED);
    }

    /// Like [`Enumeration::run`], for as long as the differences so far are `not_enough`.
    pub fn run_while(&mut self, max_length: usize, total_steps: usize, not_enough: impl Fn(&Differences) -> bool) {
        self.store.budget.set_limit(total_steps);
        while self.lengths_done <= max_length && not_enough(&self.differences) && self.compare_next() == Ok(true) {
            self.lengths_done += 1;
        }
    }

    /// The counts for each length up to `max_length`, as far as the steps go.
    pub fn counts(mut self, terminals: usize, max_length: usize, steps: usize) -> Vec<LengthCounts> {
        self.store.budget.set_limit(steps);
        let mut all = 1.0;
        let count = |length| {
            let (reference, answer) = self.sets(length).ok()??;
            let both = self.store.intersection(reference, answer).ok()?;
            let [reference, answer, both] = [reference, answer, both].map(|set| self.store.count(set));
            let counts = LengthCounts { length, all, reference, answer, both };
            all *= terminals as f64;
            counts.all.is_finite().then_some(counts)
        };
        (0..=max_length).map_while(count).collect()
    }

    /// Both languages' words of a length, unless the reference is not known that far.
    fn sets(&mut self, length: usize) -> Budgeted<Option<(Set, Set)>> {
        let reference = match &mut self.reference {
            ReferenceWords::Rules(slices) => slices.words(&mut self.store, length)?,
            ReferenceWords::Listed(sets) if length < sets.len() => sets[length],
            ReferenceWords::Listed(_) => return Ok(None),
        };
        Ok(Some((reference, self.answer.words(&mut self.store, length)?)))
    }

    fn compare_next(&mut self) -> Budgeted<bool> {
        let Some((reference, answer)) = self.sets(self.lengths_done)? else { return Ok(false) };
        let mut only_in = |one, other, listed: usize| -> Budgeted<_> {
            let only = if listed < MAX_LISTED { self.store.difference(one, other)? } else { Set::EMPTY };
            Ok(self.store.first_words(only, MAX_LISTED - listed))
        };
        let missing = only_in(reference, answer, self.differences.missing.len())?;
        let extra = only_in(answer, reference, self.differences.extra.len())?;
        self.differences.missing.extend(missing);
        self.differences.extra.extend(extra);
        Ok(true)
    }
}
