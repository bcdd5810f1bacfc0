//! Inclusion where the outer grammar can follow the inner one's parse trees, as in a tree automaton.
//!
//! A word's *kind* is a set of outer variables that derive it. An inner rule, given a kind for each of its variables,
//! is parsed by the outer grammar, and that gives a kind for its left side. If no rule gives anything new, and every
//! kind of the inner start holds the outer start, the inclusion follows by induction on the inner tree. Only the
//! least kinds are kept. So a variable may be the union of several others, as "formula" is of "true" and "false".

use rustc_hash::FxHashSet;

use crate::compare::form::Core;
use crate::compare::hunt::Recogniser;
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Grammar, Rule, Symbol};

/// The kind of the empty word, which leaves nothing to parse.
const EMPTY_WORD: usize = 0;

/// The number of kinds, if they show that `outer` has every non-empty word of `inner`, which must be trimmed.
pub fn prove(inner: &Grammar, outer: &Core, budget: &mut Budget) -> Budgeted<Option<usize>> {
    let mut search = Search {
        recogniser: Recogniser::new(outer),
        kinds: vec![Vec::new()],
        least: vec![Vec::new(); inner.variables.len()],
    };
    let mut tried = FxHashSet::default();
    loop {
        let count = tried.len();
        for (index, rule) in inner.rules.iter().enumerate() {
            for choice in search.choices(rule, budget)? {
                if tried.insert((index, choice.clone())) && !search.apply(rule, &choice, budget)? {
                    return Ok(None);
                }
            }
        }
        let is_word = |&kind: &usize| kind == EMPTY_WORD || search.kinds[kind].contains(&outer.start);
        if !search.least[inner.start.index()].iter().all(is_word) {
            return Ok(None);
        } else if tried.len() == count {
            return Ok(Some(search.least.iter().flatten().collect::<FxHashSet<_>>().len()));
        }
    }
}

struct Search<'a> {
    recogniser: Recogniser<'a>,
    /// Each is sorted.
    kinds: Vec<Vec<usize>>,
    /// For each inner variable, the places of its least kinds.
    least: Vec<Vec<usize>>,
}

impl Search<'_> {
    /// Each way to give the rule's variables a kind.
    fn choices(&self, rule: &Rule, budget: &mut Budget) -> Budgeted<Vec<Vec<usize>>> {
        rule.variables().try_fold(vec![Vec::new()], |choices, variable| {
            let kinds = &self.least[variable.index()];
            budget.spend(1 + choices.len() * kinds.len() * (2 + rule.right.len() / 4))?;
            Ok(choices
                .iter()
                .flat_map(|choice| kinds.iter().map(move |&kind| [choice, &[kind][..]].concat()))
                .collect())
        })
    }

    /// Returns whether some outer variable derives these words.
    fn apply(&mut self, rule: &Rule, choice: &[usize], budget: &mut Budget) -> Budgeted<bool> {
        let mut chosen = choice.iter();
        let leaf = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(self.recogniser.producers(terminal).to_vec()),
            Symbol::Variable(_) => {
                chosen.next().filter(|&&kind| kind != EMPTY_WORD).map(|&kind| self.kinds[kind].clone())
            }
        };
        let leaves: Vec<Vec<usize>> = rule.right.iter().filter_map(leaf).collect();
        let least = &mut self.least[rule.left.index()];
        if leaves.is_empty() {
            least.extend((!least.contains(&EMPTY_WORD)).then_some(EMPTY_WORD));
            return Ok(true);
        }
        let kind = budget.parse(|budget| self.recogniser.deriving_form(&leaves, budget))?;
        budget.spend(1 + (self.kinds.len() + least.len() * kind.len()) / 8)?;
        let is_within = |small: &[usize], large: &[usize]| small.iter().all(|own| large.binary_search(own).is_ok());
        if !least.iter().any(|&known| known != EMPTY_WORD && is_within(&self.kinds[known], &kind)) {
            least.retain(|&known| known == EMPTY_WORD || !is_within(&kind, &self.kinds[known]));
            let place = (1..self.kinds.len()).find(|&place| self.kinds[place] == kind).unwrap_or(self.kinds.len());
            self.kinds.extend((place == self.kinds.len()).then(|| kind.clone()));
            least.push(place);
        }
        Ok(!kind.is_empty())
    }
}
