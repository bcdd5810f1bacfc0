//! A grammar's words, one length after another.

use std::cmp::Reverse;

use super::products::{Factor, Family};
use super::{Set, Store};
use crate::compare::form::{Body, Core};
use crate::language::budget::Budgeted;

#[derive(Clone, Default)]
struct Table {
    /// By length.
    sets: Vec<Set>,
    /// The lengths whose sets are not empty.
    lengths: Vec<u32>,
    /// The sets of the first `in_family` of those lengths.
    family: Family,
    in_family: usize,
}

pub struct Slices<'a> {
    core: &'a Core,
    tables: Vec<Table>,
    /// Each variable with how far it lags behind the start, in an order in which it needs only
    /// those before it. A variable deep in the grammar is never needed at the full length.
    schedule: Vec<(usize, usize)>,
    /// The lengths below this are complete.
    rounds: usize,
    first_key: u32,
}

impl<'a> Slices<'a> {
    /// For the words of the start variable.
    pub fn new(core: &'a Core, store: &mut Store) -> Self {
        let lags =
            core.contexts().into_iter().enumerate().filter_map(|(variable, context)| Some((variable, context?.length)));
        Self::with_schedule(core, store, lags.collect())
    }

    /// For the words of every variable.
    pub fn of_all_variables(core: &'a Core, store: &mut Store) -> Self {
        Self::with_schedule(core, store, core.variables().map(|variable| (variable, 0)).collect())
    }

    fn with_schedule(core: &'a Core, store: &mut Store, mut schedule: Vec<(usize, usize)>) -> Self {
        schedule.sort_by_key(|&(_, lag)| Reverse(lag));
        let tables = vec![Table::default(); core.bodies.len()];
        Slices { core, first_key: store.reserve_keys(tables.len()), tables, schedule, rounds: 0 }
    }

    /// The language's words of a length.
    pub fn words(&mut self, store: &mut Store, length: usize) -> Budgeted<Set> {
        if length == 0 && self.core.has_epsilon {
            return Ok(Set::EPSILON);
        }
        self.words_of(store, self.core.start, length)
    }

    /// A variable's non-empty words of a length. After [`Exhausted`](crate::language::budget::Exhausted),
    /// a call with more steps goes on where this one stopped.
    pub fn words_of(&mut self, store: &mut Store, variable: usize, length: usize) -> Budgeted<Set> {
        while self.rounds <= length {
            let first_due = self.schedule.partition_point(|&(_, lag)| lag > self.rounds);
            store.budget.spend(1 + (self.schedule.len() - first_due) / 4)?;
            for at in first_due..self.schedule.len() {
                let (variable, lag) = self.schedule[at];
                if self.tables[variable].sets.len() == self.rounds - lag {
                    self.extend(store, variable)?;
                }
            }
            self.rounds += 1;
        }
        Ok(self.known(variable, length))
    }

    fn known(&self, variable: usize, length: usize) -> Set {
        self.tables[variable].sets.get(length).copied().unwrap_or(Set::EMPTY)
    }

    fn extend(&mut self, store: &mut Store, variable: usize) -> Budgeted<()> {
        let length = self.tables[variable].sets.len();
        let mut words = Set::EMPTY;
        store.budget.spend(self.core.bodies[variable].len() / 4)?;
        for &body in self.core.bodies[variable].iter().filter(|&&body| self.core.body_length(body) <= length) {
            let more = match body {
                Body::Terminal(terminal) if length == 1 => store.single(terminal)?,
                Body::Terminal(_) => Set::EMPTY,
                Body::Unit(only) => self.known(only, length),
                Body::Pair(left, right) => self.pair(store, left, right, length)?,
            };
            words = store.union(words, more)?;
        }
        let table = &mut self.tables[variable];
        table.sets.push(words);
        table.lengths.extend((!words.is_empty()).then_some(length as u32));
        Ok(())
    }

    fn pair(&mut self, store: &mut Store, left: usize, right: usize, length: usize) -> Budgeted<Set> {
        if let [only] = self.tables[right].lengths[..] {
            let first = length.checked_sub(only as usize).map_or(Set::EMPTY, |rest| self.known(left, rest));
            return store.concatenation(first, self.known(right, only as usize));
        }
        let table = &mut self.tables[left];
        for &length in &table.lengths[table.in_family..] {
            table.family = store.extend_family(table.family, length, table.sets[length as usize]);
        }
        table.in_family = table.lengths.len();
        let factor = Factor { key: self.first_key + right as u32, sets: &self.tables[right].sets };
        store.product(self.tables[left].family, factor, length as u32)
    }
}
