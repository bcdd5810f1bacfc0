//! A quick membership test for sampled words: CYK with a bit for each end position.
//!
//! Start positions are taken from the right. Once a variable is known to reach from the current start
//! to some end, all that a right sibling reaches from there is added in a few word operations.

use crate::compare::form::{Body, Core};
use crate::language::Terminal;
use crate::language::budget::{Budget, Budgeted};

pub struct Recogniser<'a> {
    core: &'a Core,
    /// For each terminal, the variables that have it as a right side.
    by_terminal: Vec<Vec<usize>>,
    /// For each variable, the rules that begin with it: their variable and what follows.
    by_first: Vec<Vec<(usize, Option<usize>)>>,
    /// By start position and variable, a row of bits for the end positions.
    ends: Vec<u64>,
}

impl<'a> Recogniser<'a> {
    pub fn new(core: &'a Core) -> Self {
        let mut by_terminal = vec![Vec::new(); core.terminals];
        let mut by_first = vec![Vec::new(); core.bodies.len()];
        for (variable, body) in core.rules() {
            match body {
                Body::Terminal(terminal) => by_terminal[terminal.index()].push(variable),
                Body::Unit(only) => by_first[only].push((variable, None)),
                Body::Pair(left, right) => by_first[left].push((variable, Some(right))),
            }
        }
        Recogniser { core, by_terminal, by_first, ends: Vec::new() }
    }

    pub fn accepts(&mut self, word: &[Terminal], budget: &mut Budget) -> Budgeted<bool> {
        if word.is_empty() {
            return Ok(self.core.has_epsilon);
        }
        let width = word.len() / 64 + 1;
        let stride = self.core.bodies.len() * width;
        let row = |start: usize, variable: usize| start * stride + variable * width;
        budget.spend(word.len() + (word.len() + 1) * stride / 2)?;
        self.ends.clear();
        self.ends.resize((word.len() + 1) * stride, 0);
        let mut news: Vec<(usize, usize)> = Vec::new();
        for (start, terminal) in word.iter().enumerate().rev() {
            let add = |ends: &mut [u64], news: &mut Vec<_>, variable: usize, block: usize, bits: u64| {
                let mut fresh = bits & !ends[row(start, variable) + block];
                ends[row(start, variable) + block] |= fresh;
                while fresh != 0 {
                    news.push((variable, block * 64 + fresh.trailing_zeros() as usize));
                    fresh &= fresh - 1;
                }
            };
            for &variable in self.by_terminal.get(terminal.index()).into_iter().flatten() {
                add(&mut self.ends, &mut news, variable, (start + 1) / 64, 1 << ((start + 1) % 64));
            }
            while let Some((first, end)) = news.pop() {
                budget.spend(1 + self.by_first[first].len() * width)?;
                for &(variable, second) in &self.by_first[first] {
                    let Some(second) = second else {
                        add(&mut self.ends, &mut news, variable, end / 64, 1 << (end % 64));
                        continue;
                    };
                    for block in end / 64..width {
                        let bits = self.ends[row(end, second) + block];
                        add(&mut self.ends, &mut news, variable, block, bits);
                    }
                }
            }
        }
        Ok(self.ends[row(0, self.core.start) + word.len() / 64] >> (word.len() % 64) & 1 == 1)
    }
}
