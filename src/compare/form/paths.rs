//! The cheapest ways down from the start to a variable, and from a variable to a word.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Body, Core};
use crate::language::{Terminal, Word};
use crate::limits::MAX_SAMPLE_LENGTH;

/// The shortest surroundings in which the start derives a variable.
#[derive(Clone, Copy, Debug)]
pub struct Context {
    /// How many terminals they have.
    pub length: usize,
    /// The variable one step up, with the siblings to the left and right. The start has none.
    above: Option<(usize, Option<usize>, Option<usize>)>,
}

impl Core {
    /// For each variable that the start reaches, its context.
    pub fn contexts(&self) -> Vec<Option<Context>> {
        self.contexts_from(self.start)
    }

    pub fn contexts_from(&self, start: usize) -> Vec<Option<Context>> {
        let mut contexts = vec![None; self.bodies.len()];
        let mut queue = BinaryHeap::from([Reverse((0usize, start, None))]);
        while let Some(Reverse((length, variable, above))) = queue.pop() {
            if contexts[variable].is_some() {
                continue;
            }
            contexts[variable] = Some(Context { length, above });
            let mut descend = |child, before: Option<usize>, after: Option<usize>| {
                let added = before.or(after).map_or(0, |sibling| self.shortest[sibling]);
                queue.push(Reverse((length.saturating_add(added), child, Some((variable, before, after)))));
            };
            for &body in &self.bodies[variable] {
                match body {
                    Body::Terminal(_) => {}
                    Body::Unit(only) => descend(only, None, None),
                    Body::Pair(left, right) => {
                        descend(left, None, Some(right));
                        descend(right, Some(left), None);
                    }
                }
            }
        }
        contexts
    }

    /// Each rule that the start reaches, with the length of the shortest word that uses it.
    pub fn rule_lengths(&self, contexts: &[Option<Context>]) -> impl Iterator<Item = (usize, Body, usize)> {
        self.rules().filter_map(|(variable, body)| {
            Some((variable, body, contexts[variable]?.length.saturating_add(self.body_length(body))))
        })
    }

    /// A shortest word of a right side. The caller checks that its length is reasonable.
    pub fn shortest_word(&self, body: Body) -> Word {
        let mut word = Word::new();
        let mut pending = vec![body];
        while let Some(body) = pending.pop() {
            if let Body::Terminal(terminal) = body {
                word.push(terminal);
            }
            let best =
                |child: usize| self.bodies[child].iter().find(|&&body| self.body_length(body) == self.shortest[child]);
            pending.extend(body.children().rev().filter_map(best));
        }
        word
    }

    /// A word in a variable's place in its context, unless it has none or that is too long.
    pub fn in_context(&self, contexts: &[Option<Context>], variable: usize, middle: &[Terminal]) -> Option<Word> {
        let (left, right) = self.surroundings(contexts, variable)?;
        Some([&left, middle, &right].concat())
    }

    /// The words to the left and right of a variable in its context, unless it has none or that is too long.
    pub fn surroundings(&self, contexts: &[Option<Context>], mut variable: usize) -> Option<(Word, Word)> {
        contexts[variable].filter(|context| context.length <= MAX_SAMPLE_LENGTH)?;
        let word =
            |sibling: Option<usize>| sibling.map_or(Word::new(), |sibling| self.shortest_word(Body::Unit(sibling)));
        let (mut left, mut right) = (Word::new(), Word::new());
        while let Some(Context { above: Some((parent, before, after)), .. }) = contexts[variable] {
            left.extend(word(before).iter().rev());
            right.extend(word(after));
            variable = parent;
        }
        left.reverse();
        Some((left, right))
    }
}
