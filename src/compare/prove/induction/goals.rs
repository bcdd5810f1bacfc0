//! The claims that the search has met and that passed the test on short words.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::certificate::{Item, Step};
use super::solid::Rules;
use super::strings::{Strings, Text};
use crate::language::budget::Budgeted;

pub struct Goal {
    pub left: Rc<[Item]>,
    pub right: Rc<[Item]>,
    /// The step that proves it outright, if there is one.
    pub closed_by: Option<Step>,
}

impl Goal {
    pub fn size(&self) -> usize {
        self.left.len() + self.right.len()
    }
}

pub struct Goals<'a> {
    pub rules: Rules<'a>,
    pub strings: Strings<'a>,
    pub all: Vec<Goal>,
    /// The variables below this are the inner grammar's.
    pub inner_variables: usize,
    known: FxHashMap<(Text, Text), Option<usize>>,
}

impl<'a> Goals<'a> {
    pub fn new(rules: Rules<'a>, strings: Strings<'a>, inner_variables: usize) -> Self {
        Goals { rules, strings, all: Vec::new(), inner_variables, known: FxHashMap::default() }
    }

    /// The place of the goal `left` ⊆ `right`, unless a short word refutes it.
    pub fn goal(&mut self, left: &[Item], right: &[Item]) -> Budgeted<Option<usize>> {
        self.strings.budget().spend(1 + (left.len() + right.len()) / 4)?;
        if !self.strings.could_include(left, right) {
            return Ok(None);
        }
        let key = (self.strings.intern(left), self.strings.intern(right));
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let is_same = left.iter().map(|item| item.symbol).eq(right.iter().map(|item| item.symbol));
        let is_word = left.iter().all(|item| item.symbol.terminal().is_some());
        let found = (is_same || self.strings.seems_to_include(left, right)?).then(|| {
            let closed_by = is_same.then_some(Step::Same).or(is_word.then_some(Step::Word));
            self.all.push(Goal { left: left.into(), right: right.into(), closed_by });
            self.all.len() - 1
        });
        self.known.insert(key, found);
        Ok(found)
    }

    /// Like [`Goals::goal`], but allows for ε wherever that seems to hold too: one lemma then serves for several.
    pub fn lemma(&mut self, left: &[Item], right: &[Item]) -> Budgeted<Option<usize>> {
        match self.goal(&self.relaxed(left), right)? {
            None => self.goal(left, right),
            found => Ok(found),
        }
    }

    pub fn relaxed(&self, items: &[Item]) -> Vec<Item> {
        items.iter().map(|item| self.rules.item(item.symbol)).collect()
    }

    pub fn is_inner(&self, item: &Item) -> bool {
        item.symbol.variable().is_some_and(|variable| variable.index() < self.inner_variables)
    }
}
