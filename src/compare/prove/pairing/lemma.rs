//! Proves one member equal to its leader.
//!
//! One grammar may have written out a variable that the other keeps, by left factoring or by removing left recursion.
//! So the cuts of the other classes are loosened until no short word tells the small grammars apart. Then each cut
//! of the pair's own class is tried, the one that leaves least to prove first.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::classes::Classes;
use super::small::{Cut, Cuts, Joint, MAX_LOOSENED, Small, Use};
use crate::budgets;
use crate::compare::enumerate::Enumeration;
use crate::compare::form::Core;
use crate::compare::prove::inclusion::{self, Containment, Side};
use crate::compare::prove::{Proof, Witness};
use crate::compare::{Effort, NormalForm};
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Grammar, Symbol, Variable, Word};

/// The look at short words ends this far past the shortest.
const LOOKED_LENGTHS: usize = 12;

/// A member has the non-empty words of its leader, if those in `uses` have theirs.
#[derive(Debug)]
pub struct Lemma {
    pub member: Variable,
    pub leader: Variable,
    pub uses: Vec<Use>,
    /// That the small grammars are equal. Lemmas with the same ones share it.
    pub proof: Arc<Proof>,
}

impl Lemma {
    pub(super) fn holds_for(&self, classes: &Classes) -> bool {
        let mut pairs = self.uses.iter().map(|own| (own.member, own.leader)).chain([(self.member, self.leader)]);
        pairs.all(|(member, leader)| classes.leader(member) == Some(leader))
    }
}

pub enum Finding {
    Equal(Lemma),
    /// The word is one variable's and not the other's.
    Different(Word, [Variable; 2]),
    Unknown,
}

/// How two small grammars compare.
#[derive(Clone)]
enum Outcome {
    Equal(Arc<Proof>),
    /// Words of just one of them.
    Different(Vec<Word>),
    Unknown,
}

pub struct Prover<'a> {
    joint: Joint<'a>,
    answer_start: Variable,
    effort: Effort,
    outcomes: FxHashMap<[NormalForm; 2], Outcome>,
}

impl<'a> Prover<'a> {
    pub fn new(joint: &'a Grammar, answer_start: Variable, effort: Effort) -> Self {
        Prover { joint: Joint::new(joint), answer_start, effort, outcomes: FxHashMap::default() }
    }

    pub fn examine(&mut self, member: Variable, classes: &mut Classes, budget: &mut Budget) -> Budgeted<Finding> {
        let Some(leader) = classes.leader(member) else { return Ok(Finding::Unknown) };
        let pair = [leader, member];
        let equal = |small: Small, proof| Finding::Equal(Lemma { member, leader, uses: small.uses, proof });
        let plain = self.joint.cut(pair, classes, &Cuts::new(), budget)?;
        if plain.forms[0] == plain.forms[1] {
            let proof = Arc::new(Proof::same_grammar(plain.forms[0].clone()));
            return Ok(equal(plain, proof));
        }
        let mut cuts = vec![(leader, Cut::Nowhere)];
        loop {
            let whole = self.joint.cut(pair, classes, &cuts, budget)?;
            let mut words = short_differences(&whole, budget)?;
            let own_cuts = [Cut::Everywhere, Cut::Enclosed, Cut::ToLeader, Cut::Nowhere];
            for own in if words.is_empty() { &own_cuts[..] } else { &[] } {
                cuts[0].1 = *own;
                let small = self.joint.cut(pair, classes, &cuts, budget)?;
                if member == self.answer_start
                    && small.uses.iter().all(|own| own.member == leader && own.leader == leader)
                    && *own >= Cut::ToLeader
                {
                    // Nothing was cut, so this is the whole problem again.
                    continue;
                }
                match self.compare(&small, budget)? {
                    Outcome::Equal(proof) => return Ok(equal(small, proof)),
                    Outcome::Different(found) if *own == Cut::Nowhere => words = found,
                    Outcome::Different(found) => {
                        if let Some(word) = real_difference(&small, &found, pair, classes, budget)? {
                            return Ok(Finding::Different(word, pair));
                        }
                    }
                    Outcome::Unknown => {}
                }
            }
            if let Some(word) = real_difference(&whole, &words, pair, classes, budget)? {
                return Ok(Finding::Different(word, pair));
            }
            cuts[0].1 = Cut::Nowhere;
            match self.loosen(&whole, &words, pair, classes, &cuts, budget)? {
                Some(looser) => cuts = looser,
                None => return Ok(Finding::Unknown),
            }
        }
    }

    /// Looser cuts that may remove the words that tell the small grammars apart.
    fn loosen(
        &self,
        small: &Small,
        words: &[Word],
        pair: [Variable; 2],
        classes: &Classes,
        cuts: &Cuts,
        budget: &mut Budget,
    ) -> Budgeted<Option<Cuts>> {
        if words.is_empty() || cuts.len() == MAX_LOOSENED {
            return Ok(None);
        }
        let sides = [0, 1].map(|side| small.leaders_of(side));
        let all = || sides.iter().flatten().copied();
        let is_one_sided = |leader: &Variable| sides.iter().any(|side| !side.contains(leader));
        if let Some(leader) = all().find(is_one_sided) {
            return Ok(Some(loosened(cuts, leader)));
        }
        let mut suspects: Vec<Variable> = words.iter().flat_map(|word| small.leaders_in(word)).collect();
        suspects.extend(all().filter(|_| suspects.is_empty()).collect::<Vec<_>>());
        // Writing out a small language does least harm.
        suspects.sort_by_key(|&leader| (cuts.iter().any(|own| own.0 == leader), classes.weight(leader), leader));
        suspects.dedup();
        for &leader in &suspects {
            let looser = loosened(cuts, leader);
            if short_differences(&self.joint.cut(pair, classes, &looser, budget)?, budget)?.is_empty() {
                return Ok(Some(looser));
            }
        }
        Ok(suspects.first().map(|&leader| loosened(cuts, leader)))
    }

    fn compare(&mut self, small: &Small, budget: &mut Budget) -> Budgeted<Outcome> {
        if let Some(known) = self.outcomes.get(&small.forms) {
            return Ok(known.clone());
        }
        let outcome = if small.forms[0] == small.forms[1] {
            Outcome::Equal(Arc::new(Proof::same_grammar(small.forms[0].clone())))
        } else {
            match short_differences(small, budget)? {
                words if words.is_empty() => self.prove(small, budget)?,
                words => Outcome::Different(words),
            }
        };
        self.outcomes.insert(small.forms.clone(), outcome.clone());
        Ok(outcome)
    }

    fn prove(&self, small: &Small, budget: &mut Budget) -> Budgeted<Outcome> {
        let sides = small.forms.each_ref().map(|form| Side::new(form.grammar(), self.effort));
        let mut include = |inner: usize| inclusion::of_part(&sides[inner], &sides[1 - inner], budget);
        let found = include(0).and_then(|complete| match complete {
            Containment::Holds(complete) => Some((Some(complete), include(1)?)),
            refuted => Some((None, refuted)),
        });
        budget.spend(sides.iter().filter_map(Side::approximation_budget).map(Budget::spent).sum())?;
        Ok(match found {
            Some((Some(complete), Containment::Holds(sound))) => {
                Outcome::Equal(Arc::new(Proof::inclusions(sides.map(|side| side.grammar), [complete, sound])))
            }
            Some((_, Containment::Fails(Witness::Word(word)))) => Outcome::Different(vec![word]),
            _ => Outcome::Unknown,
        })
    }
}

fn loosened(cuts: &Cuts, leader: Variable) -> Cuts {
    let mut cuts = cuts.clone();
    match cuts.iter_mut().find(|own| own.0 == leader) {
        Some(own) => own.1 = Cut::Nowhere,
        None => cuts.push((leader, Cut::Enclosed)),
    }
    cuts
}

/// The first non-empty word that each small grammar has and the other lacks, as far as a brief look goes.
fn short_differences(small: &Small, budget: &mut Budget) -> Budgeted<Vec<Word>> {
    let cores = small.forms.each_ref().map(|form| Core { has_epsilon: false, ..Core::new(form.grammar()) });
    let shortest = cores.iter().map(|core| core.shortest[core.start]).min().unwrap_or(0);
    let mut enumeration = Enumeration::new(&cores[0], &cores[1]);
    enumeration.run_while(shortest.saturating_add(LOOKED_LENGTHS), budgets::PAIRING_LOOK, |found| !found.has_both());
    budget.spend(enumeration.budget().spent() + cores[0].size() + cores[1].size())?;
    let found = enumeration.differences;
    Ok([found.missing, found.extra].into_iter().filter_map(|words| words.into_iter().next()).collect())
}

/// One of these words, spelled out, if it tells the variables themselves apart.
fn real_difference(
    small: &Small,
    words: &[Word],
    pair: [Variable; 2],
    classes: &mut Classes,
    budget: &mut Budget,
) -> Budgeted<Option<Word>> {
    for word in words {
        let spell = |meaning| match meaning {
            Symbol::Terminal(terminal) => vec![terminal],
            Symbol::Variable(leader) => classes.word(leader),
        };
        let word: Word = word.iter().flat_map(|terminal| spell(small.meanings[terminal.index()])).collect();
        if classes.separates(&word, pair, budget)? {
            return Ok(Some(word));
        }
    }
    Ok(None)
}
