//! Proves one member equal to its leader.
//!
//! One grammar may have written out a variable that the other keeps, by left factoring or by removing left recursion.
//! So variables of other classes are written out until no short word tells the small grammars apart. Then each cut
//! of the pair's own class is tried, the one that leaves least to prove first.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::classes::Classes;
use super::small::{Cut, Joint, Site, Small, Use};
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
/// A longer word is not parsed to find what to write out.
const MAX_SUSPECT_LENGTH: usize = 50;
/// The cuts of the pair's own class, each with whether it gets only a glance and no prover. Most pairs have the same
/// rules, and a difference that remains with no cut of their own class must come from another class.
const ORDER: [(Cut, bool); 6] = [
    (Cut::Everywhere, true),
    (Cut::Nowhere, true),
    (Cut::Everywhere, false),
    (Cut::Enclosed, false),
    (Cut::ToLeader, false),
    (Cut::Nowhere, false),
];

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
    /// With the words of just one of them that were found, if any.
    Unproved(Vec<Word>),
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
        let mut written_out = Vec::new();
        loop {
            match self.attempt(pair, &written_out, classes, budget)? {
                ControlFlow::Break(finding) => return Ok(finding),
                ControlFlow::Continue(site) => written_out.push(site),
            }
        }
    }

    /// Gives a finding, or one more site to write out.
    fn attempt(
        &mut self,
        pair @ [leader, member]: [Variable; 2],
        written_out: &[Site],
        classes: &mut Classes,
        budget: &mut Budget,
    ) -> Budgeted<ControlFlow<Finding, Site>> {
        for (cut, is_glance) in ORDER {
            let small = self.joint.cut(pair, classes, cut, written_out, budget)?;
            let is_whole_problem = member == self.answer_start
                && cut >= Cut::ToLeader
                && small.uses.iter().all(|own| own.member == leader);
            let outcome = match cut {
                _ if small.forms[0] == small.forms[1] => self.same(&small),
                Cut::Nowhere if is_glance => Outcome::Unproved(short_differences(&small, budget)?),
                _ if is_glance || is_whole_problem => Outcome::Unproved(Vec::new()),
                _ => self.compare(&small, budget)?,
            };
            let words = match outcome {
                Outcome::Equal(proof) => {
                    return Ok(ControlFlow::Break(Finding::Equal(Lemma { member, leader, uses: small.uses, proof })));
                }
                Outcome::Unproved(words) if !words.is_empty() => words,
                _ => continue,
            };
            if let Some(word) = real_difference(&small, &words, pair, classes, budget)? {
                return Ok(ControlFlow::Break(Finding::Different(word, pair)));
            }
            let short = words.iter().filter(|word| word.len() <= MAX_SUSPECT_LENGTH);
            match short.flat_map(|word| small.suspects(word, leader)).min() {
                // Where the pair's own class is cut, that is the likelier cause.
                Some((distance, site)) if cut == Cut::Nowhere || (cut == Cut::Enclosed && distance == 0) => {
                    return Ok(ControlFlow::Continue(site));
                }
                None if cut == Cut::Nowhere => break,
                _ => {}
            }
        }
        Ok(ControlFlow::Break(Finding::Unknown))
    }

    fn same(&mut self, small: &Small) -> Outcome {
        let proof = || Outcome::Equal(Arc::new(Proof::same_grammar(small.forms[0].clone())));
        self.outcomes.entry(small.forms.clone()).or_insert_with(proof).clone()
    }

    fn compare(&mut self, small: &Small, budget: &mut Budget) -> Budgeted<Outcome> {
        if let Some(known) = self.outcomes.get(&small.forms) {
            return Ok(known.clone());
        }
        let outcome = match short_differences(small, budget)? {
            words if words.is_empty() => self.prove(small, budget)?,
            words => Outcome::Unproved(words),
        };
        self.outcomes.insert(small.forms.clone(), outcome.clone());
        Ok(outcome)
    }

    fn prove(&self, small: &Small, budget: &mut Budget) -> Budgeted<Outcome> {
        let sides = small.forms.each_ref().map(|form| Side::new(form.grammar(), self.effort));
        let mut include = |inner: usize| inclusion::of_part(&sides[inner], &sides[1 - inner], budget);
        let complete = include(0);
        let sound = complete.as_ref().and_then(|_| include(1));
        budget.spend(sides.iter().filter_map(Side::approximation_budget).map(Budget::spent).sum())?;
        let witness = |found| if let Some(Containment::Fails(Witness::Word(word))) = found { Some(word) } else { None };
        Ok(match [complete, sound] {
            [Some(Containment::Holds(complete)), Some(Containment::Holds(sound))] => {
                Outcome::Equal(Arc::new(Proof::inclusions(sides.map(|side| side.grammar), [complete, sound])))
            }
            found => Outcome::Unproved(found.into_iter().filter_map(witness).collect()),
        })
    }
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
