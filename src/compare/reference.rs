//! A problem's language, prepared once for comparing many answers with it.

use super::depth::{affordable_length, target_length};
use super::enumerate::Enumeration;
use super::form::Core;
use super::pipeline::{self, Prepared, Rules};
use super::{Comparison, DamagedExcerpt, Depth, Excerpt, LengthCounts, NormalForm, Options, Verdict};
use crate::budgets;
use crate::language::{Acceptor, Alphabet, Grammar, Language, Terminal, TooLarge};

enum Source {
    Rules(Box<Rules>),
    Excerpt(Excerpt),
}

pub struct Reference {
    source: Source,
    alphabet: Alphabet,
    required: usize,
    options: Options,
}

impl std::fmt::Debug for Reference {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("Reference").field("alphabet", &self.alphabet.names()).finish_non_exhaustive()
    }
}

impl Reference {
    pub fn new(language: &Language, options: Options) -> Result<Self, TooLarge> {
        Ok(Self::of_rules(Rules::new(Prepared::new(NormalForm::of(language)?), Acceptor::new(language), options)))
    }

    /// For a language of our own making.
    pub fn of_form(form: NormalForm, options: Options) -> Self {
        let prepared = Prepared::new(form);
        let acceptor = prepared.acceptor();
        Self::of_rules(Rules::new(prepared, acceptor, options))
    }

    fn of_rules(rules: Rules) -> Self {
        let (alphabet, required, options) = (rules.own.form.alphabet().clone(), rules.required, rules.options);
        Reference { source: Source::Rules(Box::new(rules)), alphabet, required, options }
    }

    pub fn from_excerpt(excerpt: Excerpt) -> Result<Self, DamagedExcerpt> {
        excerpt.check()?;
        let (alphabet, required) = (excerpt.alphabet(), excerpt.required());
        Ok(Reference { source: Source::Excerpt(excerpt), alphabet, required, options: Options::default() })
    }

    pub fn excerpt(&self) -> Excerpt {
        match &self.source {
            Source::Rules(rules) => rules.excerpt().clone(),
            Source::Excerpt(excerpt) => excerpt.clone(),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// `None` for an excerpt, which has no rules.
    pub fn normal_form(&self) -> Option<&NormalForm> {
        match &self.source {
            Source::Rules(rules) => Some(&rules.own.form),
            Source::Excerpt(_) => None,
        }
    }

    /// See [`Depth::required`], which this is without the work of finding the rest.
    pub fn required_length(&self) -> usize {
        self.required
    }

    pub fn depth(&self) -> Depth {
        let effort = self.options.effort;
        let reachable = match &self.source {
            Source::Rules(rules) => {
                affordable_length(&rules.own.core, target_length(self.required, effort), effort.enumeration_steps() / 2)
            }
            Source::Excerpt(excerpt) => excerpt.length(),
        };
        Depth { required: self.required, reachable }
    }

    /// `None` for a word that an excerpt does not cover.
    pub fn contains(&self, word: &[Terminal]) -> Option<bool> {
        match &self.source {
            Source::Rules(rules) => rules.acceptor.accepts_within(word, usize::MAX),
            Source::Excerpt(excerpt) => excerpt.contains(word),
        }
    }

    /// Compares another solution. If it is proved equal, answers may be proved by way of it.
    pub fn add_solution(&mut self, solution: &NormalForm) -> Comparison {
        let comparison = self.compare(solution);
        if let (Verdict::Equivalent, Source::Rules(rules)) = (comparison.verdict, &mut self.source) {
            rules.solutions.push(solution.over(&self.alphabet));
        }
        comparison
    }

    /// Also confirms the counterexamples on the answer as it was written.
    pub fn compare_language(&self, answer: &Language) -> Result<Comparison, TooLarge> {
        let comparison = self.compare(&NormalForm::of(answer)?);
        Ok(comparison.corrected_by(answer).unwrap_or(comparison))
    }

    pub fn compare(&self, answer: &NormalForm) -> Comparison {
        let answer = Prepared::new(answer.over(&self.alphabet));
        match &self.source {
            Source::Rules(rules) => rules.compare(&answer),
            Source::Excerpt(excerpt) => pipeline::compare_with_excerpt(excerpt, &answer),
        }
    }

    /// Whether a brief look at short words shows that the answer differs.
    pub fn refutes(&self, answer: &NormalForm) -> bool {
        self.refutes_grammar(answer.over(&self.alphabet).grammar())
    }

    /// The same for a grammar whose alphabet begins with the reference's.
    pub fn refutes_grammar(&self, answer: &Grammar) -> bool {
        let answer = Core::new(answer);
        let mut enumeration = self.enumeration(&answer);
        enumeration.run_while(self.required, budgets::REFUTING, |found| found.is_empty());
        !enumeration.differences.is_empty()
    }

    /// Word counts for each length up to the required one, which is the same for every answer.
    pub fn agreement(&self, answer: &NormalForm) -> Vec<LengthCounts> {
        let answer = Core::new(answer.over(&self.alphabet).grammar());
        self.enumeration(&answer).counts(self.alphabet.len(), self.required, self.options.effort.enumeration_steps())
    }

    fn enumeration<'a>(&'a self, answer: &'a Core) -> Enumeration<'a> {
        match &self.source {
            Source::Rules(rules) => Enumeration::new(&rules.own.core, answer),
            Source::Excerpt(excerpt) => Enumeration::against_excerpt(excerpt, answer),
        }
    }
}
