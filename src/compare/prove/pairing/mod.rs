//! Proofs one variable at a time, for grammars that are too large to prove as a whole.
//!
//! Variables of both grammars that seem to have the same non-empty words form a *class*, with a *leader* from the
//! reference. For each member, its rules and the leader's are cut down to two *small grammars*, in which a variable of
//! a class may be a terminal that stands for the class's non-empty words. The other provers show that these are equal.
//!
//! Then every member equals its leader, by induction on the length of words (Bekić's rule): a class stands for a
//! shorter word than the whole, or else is a whole word of another class, and no such chain leads back. The guesses only
//! decide what is tried. A member that cannot be proved leaves its class, and its rules are written out instead.

mod classes;
mod lemma;
mod restore;
mod small;

pub use restore::ADDED;

use rustc_hash::FxHashMap;

use super::Conclusion;
use super::inclusion::Side;
use super::induction::Names;
use super::proof::Proof;
use crate::budgets;
use crate::compare::Effort;
use crate::compare::comparison::Differences;
use crate::compare::form::Core;
use crate::compare::hunt::Trial;
use crate::language::budget::{Budget, Budgeted};
use crate::language::graph::has_cycle;
use crate::language::{Grammar, Variable, Word};
use classes::{Classes, MAX_PROBE_LENGTH};
pub use lemma::Lemma;
use lemma::{Finding, Prover};
use restore::restore;

/// A finished proof.
#[derive(Debug)]
pub struct Pairing {
    /// The reference and the answer, with their variables restored.
    pub grammars: [Grammar; 2],
    /// Both side by side, with no two names alike.
    pub joint: Grammar,
    /// The first is about the two starts.
    pub lemmas: Vec<Lemma>,
}

/// ε is not compared.
pub fn compare(sides: [&Side; 2], effort: Effort, budget: &mut Budget) -> Budgeted<Conclusion> {
    compare_by_probes(sides, MAX_PROBE_LENGTH, effort, budget)
}

/// Short probes make bad guesses, which must cost only steps.
pub fn compare_by_probes(
    sides: [&Side; 2],
    longest_probe: usize,
    effort: Effort,
    budget: &mut Budget,
) -> Budgeted<Conclusion> {
    let grammars = [restore(&sides[0].grammar, budget)?, restore(&sides[1].grammar, budget)?];
    let (mut joint, answer_start) = grammars[0].beside(&grammars[1]);
    joint.variables = Names::of(&grammars).into_all();
    let (core, starts) = (Core::new(&joint), [joint.start, answer_start]);
    let mut search = Search {
        classes: Classes::new(&joint, &core, grammars[0].variables.len(), longest_probe, budget)?,
        prover: Prover::new(&joint, answer_start, effort),
        trial: Trial::new(&sides[0].core, &sides[1].core, 0, Differences::default()),
        lemmas: FxHashMap::default(),
        core: &core,
        starts,
    };
    let Some(needed) = search.run(budget)? else {
        let differences = search.trial.differences;
        return Ok(if differences.is_empty() { Conclusion::Unknown } else { Conclusion::Refuted(differences) });
    };
    let lemmas: Vec<Lemma> = needed.iter().filter_map(|member| search.lemmas.remove(member)).collect();
    let mut wholes = vec![Vec::new(); joint.variables.len()];
    for lemma in &lemmas {
        wholes[lemma.leader.index()].extend(lemma.uses.iter().filter(|own| own.is_whole).map(|own| own.leader.index()));
    }
    let is_well_founded = !has_cycle(&wholes);
    Ok(if is_well_founded {
        Conclusion::Proved(Proof::pairing(Pairing { grammars, joint, lemmas }))
    } else {
        Conclusion::Unknown
    })
}

struct Search<'a> {
    core: &'a Core,
    starts: [Variable; 2],
    classes: Classes<'a>,
    prover: Prover<'a>,
    /// A word that tells two variables apart often tells the languages apart.
    trial: Trial<'a>,
    /// By member. Some may rest on classes that have changed since.
    lemmas: FxHashMap<Variable, Lemma>,
}

impl Search<'_> {
    /// The variables that the proof needs. Each is a leader, or has a lemma.
    fn run(&mut self, budget: &mut Budget) -> Budgeted<Option<Vec<Variable>>> {
        'guess: while self.trial.differences.is_empty() {
            if self.classes.leader(self.starts[1]) != Some(self.starts[0]) {
                self.classes
                    .separating_word(self.starts)
                    .into_iter()
                    .for_each(|word| self.try_in_context(&word, self.starts));
                break;
            }
            let mut needed = vec![self.starts[1]];
            let mut next = 0;
            while let Some(&member) = needed.get(next) {
                if !self.establish(member, budget)? {
                    continue 'guess;
                }
                for used in &self.lemmas[&member].uses {
                    budget.spend(1 + needed.len() / 32)?;
                    needed
                        .extend((used.member != used.leader && !needed.contains(&used.member)).then_some(used.member));
                }
                next += 1;
            }
            return Ok(Some(needed));
        }
        Ok(None)
    }

    /// Whether the member has a lemma now. If not, the classes have changed.
    fn establish(&mut self, member: Variable, budget: &mut Budget) -> Budgeted<bool> {
        if self.lemmas.get(&member).is_some_and(|lemma| lemma.holds_for(&self.classes)) {
            return Ok(true);
        }
        match self.prover.examine(member, &mut self.classes, budget)? {
            Finding::Equal(lemma) => {
                self.lemmas.insert(member, lemma);
                return Ok(true);
            }
            Finding::Different(word, pair) => {
                self.try_in_context(&word, pair);
                self.classes.split_by(word, budget)?;
            }
            Finding::Unknown => self.classes.dismiss(member, budget)?,
        }
        Ok(false)
    }

    fn try_in_context(&mut self, word: &Word, variables: [Variable; 2]) {
        for start in self.starts {
            let contexts = self.core.contexts_from(self.core.places[start.index()]);
            for place in variables.map(|variable| self.core.places[variable.index()]) {
                let placed = self.core.in_context(&contexts, place, word);
                // A word that is too costly shows nothing.
                let _ = placed.map(|word| self.trial.try_word(word, &mut Budget::new(budgets::BRIEF_PARSING)));
            }
        }
    }
}
