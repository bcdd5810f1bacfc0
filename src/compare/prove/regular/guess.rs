//! Guesses a variable's automaton from its short words: two prefixes lead to one state if the same
//! short words can follow them. A guess proves nothing until it is checked.

use std::hash::{Hash, Hasher};

use crate::budgets;
use crate::compare::form::Core;
use crate::compare::sets::{Set, Slices, Store};
use crate::language::budget::{Budget, Exhausted};
use crate::language::finite::Dfa;

const MAX_LENGTH: usize = 24;

pub struct Guesser<'a> {
    store: Store,
    slices: Slices<'a>,
    budget: Budget,
    /// The words of the lengths below this are known.
    lengths: usize,
}

/// For each length, the words that can follow a prefix. Only the first `compared` tell it from others.
#[derive(Clone, Eq)]
struct Remainders {
    sets: Vec<Set>,
    compared: usize,
}

impl PartialEq for Remainders {
    fn eq(&self, other: &Self) -> bool {
        self.sets[..self.compared] == other.sets[..self.compared]
    }
}

impl Hash for Remainders {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sets[..self.compared].hash(state);
    }
}

impl<'a> Guesser<'a> {
    pub fn new(core: &'a Core) -> Self {
        let mut store = Store::new(budgets::GUESS_WORDS);
        let mut slices = Slices::of_all_variables(core, &mut store);
        let lengths = (0..=MAX_LENGTH).take_while(|&length| slices.words(&mut store, length).is_ok()).count();
        Guesser { store, slices, budget: Budget::new(budgets::GUESS), lengths }
    }

    pub fn guess(&mut self, variable: usize, terminals: usize) -> Option<Dfa> {
        let words = |length| self.slices.words_of(&mut self.store, variable, length).ok();
        let sets: Vec<Set> = (0..self.lengths).map(words).collect::<Option<_>>()?;
        let compared = Some(sets.len() / 2).filter(|&half| half > 0)?;
        let step = |from: &Remainders, terminal, budget: &mut Budget| {
            budget.spend(from.sets.len() / 2)?;
            let sets: Vec<Set> = from.sets[1..].iter().map(|&set| self.store.after(set, terminal)).collect();
            if sets.len() < compared { Err(Exhausted) } else { Ok(Remainders { sets, compared }) }
        };
        let accepts = |state: &Remainders| state.sets[0] == Set::EPSILON;
        Dfa::explore(terminals, Remainders { sets, compared }, accepts, step, &mut self.budget).ok()
    }
}
