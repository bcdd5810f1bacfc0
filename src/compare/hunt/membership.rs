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

    /// The variables that have this terminal as a right side.
    pub fn producers(&self, terminal: Terminal) -> &[usize] {
        self.by_terminal.get(terminal.index()).map_or(&[], Vec::as_slice)
    }

    pub fn accepts(&mut self, word: &[Terminal], budget: &mut Budget) -> Budgeted<bool> {
        if word.is_empty() {
            return Ok(self.core.has_epsilon);
        }
        self.parse_word(word, budget)?;
        Ok(self.spans(self.core.start, word.len()))
    }

    /// The variables that derive a word, in order.
    pub fn deriving(&mut self, word: &[Terminal], budget: &mut Budget) -> Budgeted<Vec<usize>> {
        self.parse_word(word, budget)?;
        Ok(self.core.variables().filter(|&variable| self.spans(variable, word.len())).collect())
    }

    /// The same for a string of pieces, each given by the variables that derive it.
    pub fn deriving_form(&mut self, pieces: &[Vec<usize>], budget: &mut Budget) -> Budgeted<Vec<usize>> {
        let mut ends = std::mem::take(&mut self.ends);
        self.fill(&mut ends, pieces.iter().map(Vec::as_slice), budget)?;
        self.ends = ends;
        Ok(self.core.variables().filter(|&variable| self.spans(variable, pieces.len())).collect())
    }

    fn parse_word(&mut self, word: &[Terminal], budget: &mut Budget) -> Budgeted<()> {
        let mut ends = std::mem::take(&mut self.ends);
        self.fill(&mut ends, word.iter().map(|&terminal| self.producers(terminal)), budget)?;
        self.ends = ends;
        Ok(())
    }

    /// Whether a variable derives all of what was parsed last, which had this length.
    fn spans(&self, variable: usize, length: usize) -> bool {
        self.ends[variable * (length / 64 + 1) + length / 64] >> (length % 64) & 1 == 1
    }

    fn fill<'p>(
        &self,
        ends: &mut Vec<u64>,
        pieces: impl DoubleEndedIterator<Item = &'p [usize]> + ExactSizeIterator,
        budget: &mut Budget,
    ) -> Budgeted<()> {
        let (length, width) = (pieces.len(), pieces.len() / 64 + 1);
        let stride = self.core.bodies.len() * width;
        let row = |start: usize, variable: usize| start * stride + variable * width;
        budget.spend(length + (length + 1) * stride / 2)?;
        ends.clear();
        ends.resize((length + 1) * stride, 0);
        let mut news: Vec<(usize, usize)> = Vec::new();
        for (start, piece) in pieces.enumerate().rev() {
            let add = |ends: &mut [u64], news: &mut Vec<_>, variable: usize, block: usize, bits: u64| {
                let mut fresh = bits & !ends[row(start, variable) + block];
                ends[row(start, variable) + block] |= fresh;
                while fresh != 0 {
                    news.push((variable, block * 64 + fresh.trailing_zeros() as usize));
                    fresh &= fresh - 1;
                }
            };
            for &variable in piece {
                add(ends, &mut news, variable, (start + 1) / 64, 1 << ((start + 1) % 64));
            }
            while let Some((first, end)) = news.pop() {
                budget.spend(1 + self.by_first[first].len() * width)?;
                for &(variable, second) in &self.by_first[first] {
                    let Some(second) = second else {
                        add(ends, &mut news, variable, end / 64, 1 << (end % 64));
                        continue;
                    };
                    for block in end / 64..width {
                        let bits = ends[row(end, second) + block];
                        add(ends, &mut news, variable, block, bits);
                    }
                }
            }
        }
        Ok(())
    }
}
