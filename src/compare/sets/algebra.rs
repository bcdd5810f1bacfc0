//! Concatenation, union, intersection and difference, each remembered once it is worked out.

use std::cmp::Ordering;

use super::{Edge, Set, Store};
use crate::language::budget::Budgeted;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operation {
    Union,
    Intersection,
    Difference,
    Concatenation,
}

impl Operation {
    pub(super) const COUNT: usize = 4;
}

impl Store {
    /// The sets must hold words of the same length, as for `intersection` and `difference`.
    pub fn union(&mut self, one: Set, two: Set) -> Budgeted<Set> {
        self.combine(Operation::Union, one, two)
    }

    pub fn intersection(&mut self, one: Set, two: Set) -> Budgeted<Set> {
        self.combine(Operation::Intersection, one, two)
    }

    pub fn difference(&mut self, one: Set, two: Set) -> Budgeted<Set> {
        self.combine(Operation::Difference, one, two)
    }

    pub fn concatenation(&mut self, first: Set, second: Set) -> Budgeted<Set> {
        match (first, second) {
            (Set::EMPTY, _) | (_, Set::EMPTY) => return Ok(Set::EMPTY),
            (Set::EPSILON, other) | (other, Set::EPSILON) => return Ok(other),
            _ => {}
        }
        let appended = self.nodes[first.index()].appended;
        if let Some(&(_, known)) = appended.iter().find(|(set, _)| *set == second) {
            return Ok(known);
        }
        // The recursion visits only shorter sets, so a free slot stays free.
        let free_slot = appended.iter().position(|(set, _)| set.is_empty());
        if free_slot.is_none()
            && let Some(&known) = self.memo[Operation::Concatenation as usize].get(&(first, second))
        {
            return Ok(known);
        }
        let begin = self.unfinished.len();
        for at in self.edge_range(first) {
            let Edge { terminal, rest } = self.edges[at];
            let rest = self.concatenation(rest, second)?;
            self.add_edge(terminal, rest);
        }
        let result = self.finish(begin)?;
        match free_slot {
            Some(slot) => self.nodes[first.index()].appended[slot] = (second, result),
            None => drop(self.memo[Operation::Concatenation as usize].insert((first, second), result)),
        }
        Ok(result)
    }

    #[inline]
    fn combine(&mut self, operation: Operation, one: Set, two: Set) -> Budgeted<Set> {
        match operation {
            Operation::Difference if one == two => Ok(Set::EMPTY),
            Operation::Difference if one.is_empty() || two.is_empty() => Ok(one),
            Operation::Difference => self.merge_edges(operation, one, two),
            _ if one == two || one.is_empty() || two.is_empty() => {
                Ok(if operation == Operation::Union { one.max(two) } else { one.min(two) })
            }
            _ => self.merge_edges(operation, one.min(two), one.max(two)),
        }
    }

    fn merge_edges(&mut self, operation: Operation, one: Set, two: Set) -> Budgeted<Set> {
        if let Some(&known) = self.memo[operation as usize].get(&(one, two)) {
            return Ok(known);
        }
        let begin = self.unfinished.len();
        let (mut ones, mut twos) = (self.edge_range(one), self.edge_range(two));
        self.budget.spend((ones.len() + twos.len()) / 16)?;
        let mut recursed = false;
        loop {
            let order = match (ones.is_empty(), twos.is_empty()) {
                (true, true) => break,
                (false, true) => Ordering::Less,
                (true, false) => Ordering::Greater,
                (false, false) => self.edges[ones.start].terminal.cmp(&self.edges[twos.start].terminal),
            };
            let terminal = self.edges[if order.is_le() { ones.start } else { twos.start }].terminal;
            let take = |edges: &mut std::ops::Range<usize>| edges.next().map_or(Set::EMPTY, |at| self.edges[at].rest);
            let first = if order.is_le() { take(&mut ones) } else { Set::EMPTY };
            let second = if order.is_ge() { take(&mut twos) } else { Set::EMPTY };
            recursed |= order.is_eq() && first != second;
            let rest = self.combine(operation, first, second)?;
            self.add_edge(terminal, rest);
        }
        let result = self.finish(begin)?;
        // Without recursion the result is as quick to work out again as to look up.
        if recursed {
            self.memo[operation as usize].insert((one, two), result);
        }
        Ok(result)
    }
}
