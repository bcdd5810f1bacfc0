//! Finite state that a grammar's regular bound forgets: how often a terminal occurs, modulo a small number.

use crate::compare::form::{Body, Core};
use crate::language::Terminal;
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;

const MODULI: std::ops::RangeInclusive<u32> = 2..=6;
/// Each multiplies the states of the automata.
const MAX_TALLIES: usize = 3;

/// Counts one terminal, or with `None` all of them.
#[derive(Clone, Copy, Debug)]
pub struct Tally {
    pub terminal: Option<Terminal>,
    pub modulus: u32,
}

impl Tally {
    /// The tallies that say something about the language, and more than a smaller modulus does.
    pub fn telling(core: &Core, budget: &mut Budget) -> Budgeted<Vec<Tally>> {
        let mut tallies = Vec::new();
        for terminal in (0..core.terminals).map(|index| Some(Terminal::new(index))).chain([None]) {
            // For each modulus, the residues that occur. Modulo 1, that is the only one.
            let mut known = vec![(1, 1)];
            for modulus in MODULI {
                let tally = Tally { terminal, modulus };
                let found = tally.residues(core, budget)?[core.start];
                let is_expected = |residue: &u32| {
                    known
                        .iter()
                        .all(|&(other, own): &(u32, u32)| modulus % other != 0 || own >> (residue % other) & 1 == 1)
                };
                if (0..modulus).filter(is_expected).any(|residue| found >> residue & 1 == 0) {
                    tallies.push(tally);
                }
                known.push((modulus, found));
            }
            // A terminal that occurs a fixed number of times tells at every modulus, and the regular bound knows it.
            if tallies.iter().filter(|own| own.terminal == terminal).count() > 2 {
                tallies.retain(|own| own.terminal != terminal);
            }
        }
        tallies.truncate(MAX_TALLIES);
        Ok(tallies)
    }

    /// For each variable, a bit for each residue of its words.
    pub fn residues(self, core: &Core, budget: &mut Budget) -> Budgeted<Vec<u32>> {
        let mut residues = vec![0u32; core.bodies.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            budget.spend(1 + core.size() / 4)?;
            for (variable, body) in core.rules() {
                let found = match body {
                    Body::Terminal(terminal) => 1 << self.count(terminal),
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
    pub fn restrict(self, automaton: &Dfa, residues: u32, budget: &mut Budget) -> Budgeted<Dfa> {
        Dfa::explore(
            automaton.terminals(),
            (0, 0),
            |&(state, residue)| automaton.accepts_in(state) && residues >> residue & 1 == 1,
            |&(state, residue), terminal, _| {
                Ok((automaton.next(state, terminal), (residue + self.count(terminal)) % self.modulus))
            },
            budget,
        )
    }

    fn count(self, terminal: Terminal) -> u32 {
        u32::from(self.terminal.is_none_or(|counted| counted == terminal))
    }
}
