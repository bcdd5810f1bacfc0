//! The steps that could prove a goal, each with premises that pass the test on short words.

use super::certificate::{Item, Step};
use super::goals::Goals;
use super::strings::common_terminals;
use crate::language::Symbol;
use crate::language::budget::Budgeted;

/// How much longer than the left side a right side may grow.
const MAX_SURPLUS: usize = 6;
/// The longest part that is replaced by something more general.
const MAX_PART: usize = 4;

/// How a premise stands to its goal. All but the first lower a measure, so only that one closes cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// It speaks of shorter words.
    Shrinks,
    /// It has fewer inner variables on the left, or as many and fewer symbols.
    Simpler,
    /// It has the same left side and a shorter right side.
    Erased,
    /// It uses up one of the rules that may be applied to the right side in a row.
    Derived,
    /// It uses up one of the steps on the left side.
    Deeper,
}

#[derive(Clone)]
pub struct Move {
    pub step: Step,
    pub premises: Vec<(usize, Edge)>,
}

fn replaced(items: &[Item], part: std::ops::Range<usize>, by: &[Item]) -> Vec<Item> {
    [&items[..part.start], by, &items[part.end..]].concat()
}

fn is_solid(items: &[Item]) -> bool {
    items.iter().any(|item| item.solid)
}

fn beside(rest_is_solid: bool) -> Edge {
    if rest_is_solid { Edge::Shrinks } else { Edge::Simpler }
}

impl Goals<'_> {
    /// Cancelling terminals that both sides begin or end with loses nothing, so it is the only move then.
    pub fn cancellation(&mut self, left: &[Item], right: &[Item]) -> Budgeted<Option<Move>> {
        match common_terminals(left, right) {
            (0, 0) => Ok(None),
            (0, suffix) => self.split(left, right, left.len() - suffix, right.len() - suffix),
            (prefix, _) => self.split(left, right, prefix, prefix),
        }
    }

    /// The moves that leave the left side's symbols as they are.
    pub fn right_moves(&mut self, left: &[Item], right: &[Item]) -> Budgeted<Vec<Move>> {
        let mut moves = Vec::new();
        for (at, item) in right.iter().enumerate() {
            let Symbol::Variable(variable) = item.symbol else { continue };
            if !item.solid
                && let Some(goal) = self.goal(left, &replaced(right, at..at + 1, &[]))?
            {
                moves.push(Move { step: Step::Derive { at, rule: None }, premises: vec![(goal, Edge::Erased)] });
            }
            let is_at_an_end = at == 0 || at + 1 == right.len();
            for rule in if is_at_an_end { self.rules.by_variable[variable.index()].clone() } else { Vec::new() } {
                let derived = replaced(right, at..at + 1, &self.rules.body(rule));
                if (right.len()..=left.len() + MAX_SURPLUS).contains(&derived.len())
                    && let Some(goal) = self.goal(left, &derived)?
                {
                    moves.push(Move {
                        step: Step::Derive { at, rule: Some(rule) },
                        premises: vec![(goal, Edge::Derived)],
                    });
                }
            }
        }
        for left_cut in 1..left.len() {
            for right_cut in 1..right.len() {
                moves.extend(self.split(left, right, left_cut, right_cut)?);
            }
        }
        Ok(moves)
    }

    fn split(&mut self, left: &[Item], right: &[Item], left_cut: usize, right_cut: usize) -> Budgeted<Option<Move>> {
        let (lefts, rights) = (left.split_at(left_cut), right.split_at(right_cut));
        self.strings.budget().spend(1)?;
        if !self.strings.could_include(lefts.1, rights.1) {
            return Ok(None);
        }
        let Some(first) = self.lemma(lefts.0, rights.0)? else { return Ok(None) };
        let Some(second) = self.lemma(lefts.1, rights.1)? else { return Ok(None) };
        let premises = vec![(first, beside(is_solid(lefts.1))), (second, beside(is_solid(lefts.0)))];
        Ok(Some(Move { step: Step::Split { left: left_cut, right: right_cut }, premises }))
    }

    /// The moves that tell the cases of one variable apart.
    pub fn expansions(&mut self, left: &[Item], right: &[Item]) -> Budgeted<Vec<Move>> {
        let mut moves = Vec::new();
        for (at, &item) in left.iter().enumerate() {
            let Symbol::Variable(variable) = item.symbol else { continue };
            let mut options = vec![(Step::Expand { at }, self.rules.solid(variable, self.strings.budget())?)];
            if !item.solid {
                options
                    .extend((left.len() > 1).then(|| (Step::Cases { at }, vec![vec![Item { solid: true, ..item }]])));
                options.iter_mut().for_each(|(_, cases)| cases.push(Vec::new()));
            }
            for (step, cases) in options {
                let goals = cases.iter().map(|case| self.goal(&replaced(left, at..at + 1, case), right));
                let Some(goals) = goals.collect::<Budgeted<Option<Vec<_>>>>()? else { return Ok(Vec::new()) };
                moves.push(Move { step, premises: goals.into_iter().map(|goal| (goal, Edge::Deeper)).collect() });
            }
        }
        Ok(moves)
    }

    /// The moves that replace a part by a variable, or by the right side of one of `lemmas`.
    pub fn generalisations(&mut self, left: &[Item], right: &[Item], lemmas: &[usize]) -> Budgeted<Vec<Move>> {
        let mut moves = Vec::new();
        let parts =
            (0..left.len()).flat_map(|begin| (begin + 1..=left.len().min(begin + MAX_PART)).map(move |end| begin..end));
        for part in parts.filter(|part| part.len() < left.len()) {
            let items = &left[part.clone()];
            if items.iter().all(|item| item.symbol.terminal().is_some()) {
                continue;
            }
            let variables =
                self.rules.grammar.all_variables().map(|variable| vec![self.rules.item(Symbol::Variable(variable))]);
            let mut candidates: Vec<Vec<Item>> = variables.collect();
            let relaxed = self.relaxed(items);
            self.strings.budget().spend(lemmas.len() / 8)?;
            for goal in lemmas.iter().map(|&lemma| &self.all[lemma]).filter(|goal| goal.right.len() > 1) {
                candidates.extend((*goal.left == *items || *goal.left == *relaxed).then(|| goal.right.to_vec()));
            }
            for wider in candidates.into_iter().filter(|wider| *wider != relaxed) {
                moves.extend(self.generalise(left, right, part.clone(), wider)?);
            }
        }
        Ok(moves)
    }

    fn generalise(
        &mut self,
        left: &[Item],
        right: &[Item],
        part: std::ops::Range<usize>,
        mut wider: Vec<Item>,
    ) -> Budgeted<Option<Move>> {
        let items = &left[part.clone()];
        let Some(lemma) = self.lemma(items, &wider)? else { return Ok(None) };
        if let [only] = &mut wider[..] {
            only.solid |= is_solid(items);
        }
        let Some(rewritten) = self.goal(&replaced(left, part.clone(), &wider), right)? else { return Ok(None) };
        let measure = |items: &[Item]| (items.iter().filter(|item| self.is_inner(item)).count(), items.len());
        let edge = if measure(&wider) < measure(items) { Edge::Simpler } else { Edge::Deeper };
        let premises =
            vec![(lemma, beside(is_solid(&left[..part.start]) || is_solid(&left[part.end..]))), (rewritten, edge)];
        Ok(Some(Move { step: Step::Generalise { begin: part.start, end: part.end }, premises }))
    }
}
