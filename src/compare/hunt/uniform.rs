//! Random words of a given length, uniform over their derivations.

use crate::compare::form::{Body, Core};
use crate::language::{Chance, Word};

/// Rules times the square of the length.
const MAX_WORK: usize = 3_000_000;

pub struct Uniform<'a> {
    core: &'a Core,
    /// By variable and length, the number of derivations. Sums and products of floats in a fixed
    /// order are the same on every machine.
    counts: Vec<Vec<f64>>,
    /// The lengths that the language has words of.
    pub lengths: Vec<usize>,
}

impl<'a> Uniform<'a> {
    /// For lengths up to `max_length`, or less if the grammar is large.
    pub fn new(core: &'a Core, max_length: usize) -> Self {
        let max_length = max_length.min((2 * MAX_WORK / core.size()).isqrt());
        let mut uniform =
            Uniform { core, counts: vec![vec![0.0; max_length + 1]; core.bodies.len()], lengths: Vec::new() };
        for length in 1..=max_length {
            for variable in core.variables() {
                let count: f64 = uniform.choices(variable, length).map(|(_, _, count)| count).sum();
                if !count.is_finite() {
                    return uniform;
                }
                uniform.counts[variable][length] = count;
            }
            uniform.lengths.extend((uniform.counts[core.start][length] > 0.0).then_some(length));
        }
        uniform
    }

    /// `length` must be one of `lengths`.
    pub fn word(&self, length: usize, chance: &mut Chance) -> Word {
        let mut word = Word::with_capacity(length);
        let mut pending = vec![(self.core.start, length)];
        while let Some((variable, length)) = pending.pop() {
            let mut left_over = chance.fraction() * self.counts[variable][length];
            let mut chosen = None;
            for (body, cut, count) in self.choices(variable, length).filter(|&(_, _, count)| count > 0.0) {
                chosen = Some((body, cut));
                left_over -= count;
                if left_over < 0.0 {
                    break;
                }
            }
            match chosen {
                Some((Body::Terminal(terminal), _)) => word.push(terminal),
                Some((Body::Unit(only), _)) => pending.push((only, length)),
                Some((Body::Pair(left, right), cut)) => pending.extend([(right, length - cut), (left, cut)]),
                None => {}
            }
        }
        word
    }

    /// Each way to begin a derivation: a right side, where a pair is cut, and how many ways go on.
    fn choices(&self, variable: usize, length: usize) -> impl Iterator<Item = (Body, usize, f64)> {
        self.core.bodies[variable].iter().flat_map(move |&body| {
            let cuts = if matches!(body, Body::Pair(..)) { 1..length } else { 0..1 };
            cuts.map(move |cut| match body {
                Body::Terminal(_) => (body, cut, f64::from(length == 1)),
                Body::Unit(only) => (body, cut, self.counts[only][length]),
                Body::Pair(left, right) => (body, cut, self.counts[left][cut] * self.counts[right][length - cut]),
            })
        })
    }
}
