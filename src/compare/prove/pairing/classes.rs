//! Guesses which variables have the same words, by trying some words on all of them.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::compare::form::{Body, Core};
use crate::compare::hunt::Recogniser;
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Grammar, Terminal, Variable, Word};

/// A variable with no word this short is in no class.
pub const MAX_PROBE_LENGTH: usize = 200;

pub struct Classes<'a> {
    start: Variable,
    core: &'a Core,
    recogniser: Recogniser<'a>,
    /// The variables below this are the reference's.
    reference_variables: usize,
    probes: Vec<Word>,
    /// For each variable of the core, the places of the probes that it derives.
    derived: Vec<Vec<usize>>,
    is_dismissed: Vec<bool>,
    leaders: Vec<Option<Variable>>,
}

impl<'a> Classes<'a> {
    /// The first probes are the shortest word of each rule, which tells even one level of precedence from the next.
    pub fn new(
        joint: &Grammar,
        core: &'a Core,
        reference_variables: usize,
        longest_probe: usize,
        budget: &mut Budget,
    ) -> Budgeted<Self> {
        budget.spend(4 * core.size())?;
        let mut classes = Classes {
            start: joint.start,
            core,
            recogniser: Recogniser::new(core),
            reference_variables,
            probes: Vec::new(),
            derived: vec![Vec::new(); core.bodies.len()],
            is_dismissed: vec![false; joint.variables.len()],
            leaders: Vec::new(),
        };
        let short = core.rules().map(|(_, body)| body).filter(|&body| core.body_length(body) <= longest_probe);
        let words: BTreeSet<Word> = short.map(|body| core.shortest_word(body)).collect();
        words.into_iter().try_for_each(|word| classes.add_probe(word, budget))?;
        classes.group(budget)?;
        Ok(classes)
    }

    pub fn leader(&self, variable: Variable) -> Option<Variable> {
        self.leaders[variable.index()]
    }

    /// A shortest word of a variable that is in a class.
    pub fn word(&self, variable: Variable) -> Word {
        self.core.shortest_word(Body::Unit(self.core.places[variable.index()]))
    }

    pub fn separating_word(&self, pair: [Variable; 2]) -> Option<Word> {
        let [one, two] = pair.map(|variable| BTreeSet::from_iter(self.probes_of(variable)));
        one.symmetric_difference(&two).map(|&&probe| &self.probes[probe]).min_by_key(|word| word.len()).cloned()
    }

    pub fn separates(&mut self, word: &[Terminal], pair: [Variable; 2], budget: &mut Budget) -> Budgeted<bool> {
        let deriving = budget.parse(|budget| self.recogniser.deriving(word, budget))?;
        let [one, two] = pair.map(|variable| deriving.contains(&self.core.places[variable.index()]));
        Ok(one != two)
    }

    pub fn split_by(&mut self, word: Word, budget: &mut Budget) -> Budgeted<()> {
        self.add_probe(word, budget)?;
        self.group(budget)
    }

    pub fn dismiss(&mut self, member: Variable, budget: &mut Budget) -> Budgeted<()> {
        self.is_dismissed[member.index()] = true;
        self.group(budget)
    }

    fn probes_of(&self, variable: Variable) -> &[usize] {
        &self.derived[self.core.places[variable.index()]]
    }

    fn add_probe(&mut self, word: Word, budget: &mut Budget) -> Budgeted<()> {
        for variable in budget.parse(|budget| self.recogniser.deriving(&word, budget))? {
            self.derived[variable].push(self.probes.len());
        }
        self.probes.push(word);
        Ok(())
    }

    /// A class needs a variable of each grammar.
    fn group(&mut self, budget: &mut Budget) -> Budgeted<()> {
        budget.spend(self.derived.iter().map(|probes| 1 + probes.len() / 16).sum())?;
        let mut groups: FxHashMap<&[usize], Vec<Variable>> = FxHashMap::default();
        let mut leaders = vec![None; self.is_dismissed.len()];
        for variable in (0..leaders.len()).filter(|&index| !self.is_dismissed[index]).map(Variable::new) {
            if self.core.shortest[self.core.places[variable.index()]] <= MAX_PROBE_LENGTH {
                groups.entry(self.probes_of(variable)).or_default().push(variable);
            }
        }
        for members in groups.into_values() {
            let is_answers = |variable: &Variable| variable.index() >= self.reference_variables;
            if !is_answers(&members[0]) && members.iter().any(is_answers) {
                let leader = if members.contains(&self.start) { self.start } else { members[0] };
                members.iter().for_each(|member| leaders[member.index()] = Some(leader));
            }
        }
        self.leaders = leaders;
        Ok(())
    }
}
