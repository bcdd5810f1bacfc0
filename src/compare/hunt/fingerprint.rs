//! Finds single words among exponentially many, by weighing all words of a length at once.
//!
//! Each pair of a position and a terminal gets a random weight modulo 2⁶¹−1, and a derivation weighs
//! the product along its word. The inside algorithm sums over all derivations in cubic time. Equal
//! sums mean, with overwhelming probability, that each word has as many derivations on both sides.
//! Unequal sums are narrowed, one position at a time, to a word whose counts differ. That is a
//! counterexample, or else shows only that a grammar is ambiguous, and the next length is tried.

use super::Trial;
use crate::compare::Trace;
use crate::compare::comparison::Differences;
use crate::compare::form::{Body, Core};
use crate::language::budget::{Budget, Budgeted, Exhausted};
use crate::language::{Chance, Terminal, Word};

const PRIME: u64 = (1 << 61) - 1;
/// The most sums that are held at once.
const MAX_TABLE: usize = 8_000_000;

/// Looks at lengths above `known_length` and up to `max_length`, as far as the steps go.
pub fn hunt_by_fingerprints(
    cores: [&Core; 2],
    known_length: usize,
    max_length: usize,
    steps: usize,
    seed: u64,
    trace: &mut Trace,
) -> Differences {
    let mut trial = Trial::new(cores[0], cores[1], known_length, Differences::default());
    let (budget, chance) = (Budget::new(steps), Chance::new(seed));
    let mut fingerprinter = Fingerprinter { sides: cores.map(Side::new), budget, chance, done: known_length };
    // Running out of steps leaves whatever was found.
    let _ = fingerprinter.hunt(&mut trial, max_length);
    let nothing = format!("no word up to length {}", fingerprinter.done);
    let result = if trial.differences.is_empty() { nothing } else { "found a word".to_owned() };
    trace.add("fingerprints", None, &fingerprinter.budget, result);
    trial.differences
}

/// By position and terminal.
type Weights = Vec<Vec<u64>>;

struct Fingerprinter<'a> {
    sides: [Side<'a>; 2],
    budget: Budget,
    chance: Chance,
    /// The lengths up to this have been looked at.
    done: usize,
}

impl Fingerprinter<'_> {
    fn hunt(&mut self, trial: &mut Trial, max_length: usize) -> Budgeted<()> {
        let terminals = self.sides[0].core.terminals.max(self.sides[1].core.terminals);
        while self.done < max_length && trial.differences.is_empty() {
            let done = self.done;
            let length = max_length.min(done + done / 2 + 16);
            self.budget.spend(length * terminals)?;
            let mut weigh_position = |_| (0..terminals).map(|_| self.chance.bits() % PRIME).collect();
            let weights: Weights = (0..length).map(&mut weigh_position).collect();
            let sums = self.sums(&weights)?;
            // Ambiguity usually spoils every length from some point on, so a few tries tell.
            for length in (done + 1..=length).filter(|&length| sums[0][length] != sums[1][length]).take(3) {
                let word = self.narrow(weights[..length].to_vec())?;
                trial.try_word(word, &mut self.budget)?;
                if !trial.differences.is_empty() {
                    break;
                }
            }
            self.done = length;
        }
        Ok(())
    }

    fn sums(&mut self, weights: &Weights) -> Budgeted<[Vec<u64>; 2]> {
        Ok([self.sides[0].sums(weights, &mut self.budget)?, self.sides[1].sums(weights, &mut self.budget)?])
    }

    /// The sums are linear in each position's weights: if they differ, they differ for one half.
    fn narrow(&mut self, mut weights: Weights) -> Budgeted<Word> {
        let mut word = Word::new();
        for position in 0..weights.len() {
            let mut open = 0..weights[position].len();
            while open.len() > 1 {
                let middle = open.start + open.len() / 2;
                let (mut kept, mut dropped) = (open.start..middle, middle..open.end);
                if self.chance.below(2) == 0 {
                    std::mem::swap(&mut kept, &mut dropped);
                }
                let before = weights[position].clone();
                weights[position][dropped.clone()].fill(0);
                let [one, two] = self.sums(&weights)?;
                if one.last() == two.last() {
                    weights[position] = before;
                    weights[position][kept].fill(0);
                    kept = dropped;
                }
                open = kept;
            }
            word.push(Terminal::new(open.start));
        }
        Ok(word)
    }
}

struct Side<'a> {
    core: &'a Core,
    /// For each variable, the length of its shortest context.
    lags: Vec<usize>,
}

impl<'a> Side<'a> {
    fn new(core: &'a Core) -> Self {
        Side {
            core,
            lags: core.contexts().iter().map(|context| context.map_or(usize::MAX, |found| found.length)).collect(),
        }
    }

    /// For each length, the weight of all derivations of words that begin at the first position.
    fn sums(&self, weights: &Weights, budget: &mut Budget) -> Budgeted<Vec<u64>> {
        let total = weights.len();
        budget.spend(total * self.core.size())?;
        // For each variable, its lengths with a sum that is not zero and where their rows begin.
        let mut rows: Vec<Vec<(usize, usize)>> = vec![Vec::new(); self.core.bodies.len()];
        let find =
            |rows: &[(usize, usize)], length| rows.binary_search_by_key(&length, |row| row.0).ok().map(|at| rows[at].1);
        let mut table: Vec<u64> = Vec::new();
        let mut row = Vec::new();
        for length in 1..=total {
            for variable in self.core.variables().filter(|&variable| self.lags[variable] <= total - length) {
                row.clear();
                row.resize(total - length + 1, 0);
                for &body in &self.core.bodies[variable] {
                    match body {
                        Body::Terminal(terminal) if length == 1 => {
                            add_to(&mut row, weights.iter().map(|own| own[terminal.index()]))
                        }
                        Body::Terminal(_) => {}
                        Body::Unit(only) => find(&rows[only], length)
                            .into_iter()
                            .for_each(|at| add_to(&mut row, table[at..].iter().copied())),
                        Body::Pair(left, right) => {
                            budget.spend(rows[left].len())?;
                            for &(cut, first) in rows[left].iter().take_while(|row| row.0 < length) {
                                let Some(second) = find(&rows[right], length - cut) else { continue };
                                budget.spend(row.len())?;
                                add_to(
                                    &mut row,
                                    table[first..].iter().zip(&table[second + cut..]).map(|(&x, &y)| multiply(x, y)),
                                );
                            }
                        }
                    }
                }
                if row.iter().any(|&sum| sum != 0) {
                    rows[variable].push((length, table.len()));
                    table.extend(&row);
                }
                if table.len() > MAX_TABLE {
                    return Err(Exhausted);
                }
            }
        }
        Ok((0..=total).map(|length| find(&rows[self.core.start], length).map_or(0, |at| table[at])).collect())
    }
}

fn add_to(row: &mut [u64], terms: impl Iterator<Item = u64>) {
    row.iter_mut().zip(terms).for_each(|(sum, term)| *sum = reduce(*sum + term));
}

fn multiply(x: u64, y: u64) -> u64 {
    let product = u128::from(x) * u128::from(y);
    reduce((product as u64 & PRIME) + (product >> 61) as u64)
}

/// For values below twice the prime.
fn reduce(value: u64) -> u64 {
    value.min(value.wrapping_sub(PRIME))
}
