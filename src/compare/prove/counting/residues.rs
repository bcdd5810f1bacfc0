//! Finite state that a grammar's regular bound forgets: a weighted count of terminals, modulo a small number.

use crate::compare::form::{Body, Core};
use crate::language::Alphabet;
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;

const MAX_MODULUS: u32 = 6;
/// Up to this many weightings, all are tried. Past it, each terminal is counted alone, and all together.
const MAX_WEIGHTINGS: u32 = 81;
/// A tally is left out if the residues of those before it would have more combinations than this.
const MAX_COMBINATIONS: usize = 36;

#[derive(Clone, Debug)]
pub struct Tally {
    /// For each terminal.
    weights: Vec<u32>,
    modulus: u32,
}

impl Tally {
    /// Tallies that say something about the language, each more than those before it. The counter itself keeps
    /// the sum by `counted`, if there is one.
    pub fn telling(core: &Core, counted: Option<&[i32]>, budget: &mut Budget) -> Budgeted<Vec<Tally>> {
        let (mut tallies, mut known) = (Vec::new(), Dfa::everything(core.terminals));
        for modulus in 2..=MAX_MODULUS {
            let residue = |weight: &i32| weight.rem_euclid(modulus as i32) as u32;
            let own = counted.map(|weights| Tally { weights: weights.iter().map(residue).collect(), modulus });
            for tally in Tally::all(core.terminals, modulus) {
                let found = tally.residues(core, budget)?[core.start];
                if found.count_ones() == modulus {
                    continue;
                }
                let given = match &own {
                    Some(own) => own.restrict(&known, own.residues(core, budget)?[core.start], budget)?,
                    None => known.clone(),
                };
                let narrower = tally.restrict(&known, found, budget)?;
                if tally.restrict(&given, found, budget)? != given && narrower.states().len() <= MAX_COMBINATIONS {
                    known = narrower;
                    tallies.push(tally);
                }
            }
        }
        Ok(tallies)
    }

    fn all(terminals: usize, modulus: u32) -> Vec<Tally> {
        let alone = |counted| (0..terminals).map(|own| u32::from(counted == terminals || counted == own)).collect();
        let mut weightings: Vec<Vec<u32>> = (0..=terminals).map(alone).collect();
        let count = modulus.checked_pow(terminals as u32).filter(|&count| count <= MAX_WEIGHTINGS).unwrap_or(0);
        let digits = |number: u32| (0..terminals as u32).map(|place| number / modulus.pow(place) % modulus).collect();
        weightings.extend((1..count).map(digits));
        weightings.into_iter().map(|weights| Tally { weights, modulus }).collect()
    }

    /// For each variable, a bit for each residue of its words.
    pub fn residues(&self, core: &Core, budget: &mut Budget) -> Budgeted<Vec<u32>> {
        let mut residues = vec![0u32; core.bodies.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            budget.spend(1 + core.size() / 4)?;
            for (variable, body) in core.rules() {
                let found = match body {
                    Body::Terminal(terminal) => 1 << self.weights[terminal.index()],
                    Body::Unit(only) => residues[only],
                    Body::Pair(left, right) => {
                        let shifts = (0..self.modulus).filter(|shift| residues[left] >> shift & 1 == 1);
                        let sums = shifts.fold(0, |sums, shift| sums | residues[right] << shift);
                        (sums | sums >> self.modulus) & ((1 << self.modulus) - 1)
                    }
                };
                changed |= found & !residues[variable] != 0;
                residues[variable] |= found;
            }
        }
        Ok(residues)
    }

    /// The words of an automaton that have one of these residues.
    pub fn restrict(&self, automaton: &Dfa, residues: u32, budget: &mut Budget) -> Budgeted<Dfa> {
        Dfa::explore(
            automaton.terminals(),
            (0, 0),
            |&(state, residue)| automaton.accepts_in(state) && residues >> residue & 1 == 1,
            |&(state, residue), terminal, _| {
                Ok((automaton.next(state, terminal), (residue + self.weights[terminal.index()]) % self.modulus))
            },
            budget,
        )
    }

    pub fn explain(&self, alphabet: &Alphabet) -> String {
        let term = |(name, &weight): (&String, &u32)| match weight {
            0 => None,
            1 => Some(format!("#{name}")),
            _ => Some(format!("{weight}·#{name}")),
        };
        let terms: Vec<String> = alphabet.names().iter().zip(&self.weights).filter_map(term).collect();
        format!("Let the regular supersets keep {} modulo {}.\n", terms.join(" + "), self.modulus)
    }
}
