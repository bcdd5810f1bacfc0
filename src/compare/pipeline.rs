//! The order in which the methods are tried, and what their results add up to.
//!
//! Most wrong answers fail on a short word and most right ones have a quick proof. Only what is left
//! after both gets the deep search.

use std::sync::{Arc, OnceLock};

use super::comparison::{Differences, MAX_LISTED};
use super::depth::{required_length, target_length};
use super::enumerate::Enumeration;
use super::form::Core;
use super::hunt::{Trial, hunt_by_fingerprints, hunt_over_smaller_alphabets};
use super::prove::{self, Conclusion, INCLUSIONS};
use super::{Comparison, Effort, Excerpt, NormalForm, Options, Trace, Verdict};
use crate::budgets;
use crate::language::budget::Budget;
use crate::language::{Acceptor, Parser, Terminal};
use crate::limits::{MAX_ENUMERATED_LENGTH, MAX_UP_TO};

/// At normal effort. Each is a random word and its near misses.
const RANDOM_ROUNDS: usize = 2_000;
const LONGEST_CHAIN: usize = 4;
/// How far past the required length an answer is followed that is known to be wrong, and with what.
const FOLLOW_UP_LENGTHS: usize = 16;
const FOLLOW_UP_ROUNDS: usize = 20;
const FOLLOW_UP_CHAIN: usize = 2;

/// One side of a comparison, in both forms that the methods need.
pub struct Prepared {
    pub form: NormalForm,
    pub core: Core,
}

impl Prepared {
    pub fn new(form: NormalForm) -> Self {
        Prepared { core: Core::new(form.grammar()), form }
    }

    pub fn acceptor(&self) -> Acceptor {
        Acceptor::Grammar(Parser::of_grammar(self.form.grammar()))
    }
}

/// A reference that has its rules.
pub struct Rules {
    pub own: Prepared,
    /// For the language as it was written, if that is known.
    pub acceptor: Acceptor,
    /// The other solutions that were proved equal to it.
    pub solutions: Vec<NormalForm>,
    pub required: usize,
    pub options: Options,
    excerpt: OnceLock<Excerpt>,
}

impl Rules {
    pub fn new(own: Prepared, acceptor: Acceptor, options: Options) -> Self {
        let required = required_length(&own.core);
        Rules { own, acceptor, solutions: Vec::new(), required, options, excerpt: OnceLock::new() }
    }

    pub fn excerpt(&self) -> &Excerpt {
        self.excerpt
            .get_or_init(|| Excerpt::of(&self.own.core, self.own.form.alphabet(), self.required, self.options.seed))
    }

    pub fn compare(&self, answer: &Prepared) -> Comparison {
        let effort = self.options.effort;
        let confirms = |word: &[Terminal]| self.acceptor.accepts_within(word, budgets::CONFIRMING);
        let mut search = Search::new(Enumeration::new(&self.own.core, &answer.core), answer);
        search.enumeration.run(self.required.min(MAX_ENUMERATED_LENGTH), budgets::FIRST_LOOK);
        search.note_enumeration("short words");
        if search.is_clear() {
            match prove::equivalence(&self.own.form, &self.solutions, &answer.form, effort, &mut search.trace) {
                Conclusion::Proved(proof) => {
                    return Comparison {
                        proof: Some(Arc::new(proof)),
                        ..search.conclude(Verdict::Equivalent, confirms)
                    };
                }
                Conclusion::Refuted(differences) => {
                    search.is_refuted = true;
                    search.found.merge(differences);
                }
                Conclusion::Unknown => {}
            }
            // Past a word that is known, only a shorter one would be news.
            let known = search.found.missing.iter().chain(&search.found.extra).map(Vec::len).min();
            let target = target_length(self.required, effort).min(known.unwrap_or(usize::MAX));
            search.enumeration.run_while(target, effort.enumeration_steps(), Differences::is_empty);
            search.note_enumeration("every word");
        }
        if search.is_clear() {
            search.hunt(self);
        } else {
            search.follow_up(self);
        }
        if search.is_clear() {
            search.try_excerpt(self.excerpt());
        }
        let deep_enough = search.enumeration.length() >= self.required && search.covered;
        search.conclude(if deep_enough { Verdict::NoDifferenceFound } else { Verdict::Undecided }, confirms)
    }
}

pub fn compare_with_excerpt(excerpt: &Excerpt, answer: &Prepared) -> Comparison {
    let search = Search::in_excerpt(excerpt, answer, excerpt.length());
    let deep_enough = search.enumeration.length() >= excerpt.required();
    search.conclude(if deep_enough { Verdict::NoDifferenceFound } else { Verdict::Undecided }, |word| {
        excerpt.contains(word)
    })
}

/// Compares every word up to a length, with no sampling and no proof.
pub fn compare_up_to(reference: &NormalForm, answer: &NormalForm, length: usize) -> Comparison {
    let answer = Prepared::new(answer.over(reference.alphabet()));
    let reference = Prepared::new(reference.clone());
    let mut search = Search::new(Enumeration::new(&reference.core, &answer.core), &answer);
    search.enumeration.run(length.min(MAX_UP_TO), budgets::UP_TO);
    search.note_enumeration("every word");
    let (finished, acceptor) = (search.enumeration.length() == length, reference.acceptor());
    search.conclude(if finished { Verdict::NoDifferenceFound } else { Verdict::Undecided }, |word| {
        acceptor.accepts_within(word, budgets::CONFIRMING)
    })
}

struct Search<'a> {
    enumeration: Enumeration<'a>,
    answer: &'a Prepared,
    /// What methods other than the enumeration found.
    found: Differences,
    sampled: usize,
    /// Whether every rule of both grammars took part in some word that was compared.
    covered: bool,
    /// Whether a prover showed that the languages differ, even if by no word short enough to list.
    is_refuted: bool,
    is_one_sided: bool,
    trace: Trace,
}

impl<'a> Search<'a> {
    fn new(enumeration: Enumeration<'a>, answer: &'a Prepared) -> Self {
        let (found, trace) = Default::default();
        Search { enumeration, answer, found, sampled: 0, covered: false, is_refuted: false, is_one_sided: false, trace }
    }

    fn in_excerpt(excerpt: &Excerpt, answer: &'a Prepared, length: usize) -> Self {
        let mut search = Search::new(Enumeration::against_excerpt(excerpt, &answer.core), answer);
        search.enumeration.run(length, budgets::ENUMERATION);
        search.note_enumeration("a pack's word sets");
        if search.is_clear() {
            let budget = &mut Budget::new(budgets::EXCERPT_SAMPLES);
            (search.found, search.sampled) = excerpt.try_samples(&answer.core, budget);
            let result =
                if search.is_clear() { format!("{} words agree", search.sampled) } else { "found a word".to_owned() };
            search.trace.add("a pack's samples", None, budget, result);
        }
        search
    }

    /// Whether no word has been found so far.
    fn is_clear(&self) -> bool {
        self.enumeration.differences.is_empty() && self.found.is_empty()
    }

    /// The steps are those of all its stages together.
    fn note_enumeration(&mut self, stage: &'static str) {
        let finding = if self.enumeration.differences.is_empty() { "agree" } else { "differ; compared" };
        let result = format!("{finding} up to length {}", self.enumeration.length());
        self.trace.add(stage, None, self.enumeration.budget(), result);
    }

    /// For an answer that is known to be wrong: more words, above all in the other direction.
    fn follow_up(&mut self, Rules { own, required, options: Options { effort, seed }, .. }: &Rules) {
        let length =
            self.enumeration.length().max(*required).saturating_add(FOLLOW_UP_LENGTHS).min(MAX_ENUMERATED_LENGTH);
        self.found.merge(self.enumeration.differences.clone());
        self.is_one_sided = !self.found.has_both() && self.has_no_other_direction(own);
        let further = |search: &Self| search.enumeration.budget().spent() + effort.scale(budgets::FOLLOW_UP);
        if self.is_one_sided {
            self.enumeration.run_while(length, further(self), |found| found.count() < MAX_LISTED);
        } else {
            self.enumeration.run_while(length.min(*required), effort.enumeration_steps(), |found| !found.has_both());
            self.enumeration.run(length, further(self));
        }
        self.note_enumeration("more words");
        self.found.merge(self.enumeration.differences.clone());
        if !self.found.has_both() && !self.is_one_sided {
            let known = self.enumeration.length();
            let mut trial = Trial::new(&own.core, &self.answer.core, known, self.found.clone());
            let share = |steps| effort.scale(steps) / budgets::FOLLOW_UP_SHARE;
            trial.cover_rules(share(budgets::COVERING));
            trial.try_planned(
                [own.form.grammar(), self.answer.form.grammar()],
                FOLLOW_UP_CHAIN,
                share(budgets::PLANNED_SAMPLES),
            );
            trial.try_random(
                known..length + FOLLOW_UP_LENGTHS,
                effort.scale(FOLLOW_UP_ROUNDS),
                share(budgets::RANDOM_SAMPLES),
                *seed,
            );
            self.take_in(trial);
        }
    }

    /// Whether a brief proof shows that the direction with no word has none, which spares the search for one.
    fn has_no_other_direction(&mut self, reference: &Prepared) -> bool {
        let (forms, inner) = ([&reference.form, &self.answer.form], usize::from(self.found.extra.is_empty()));
        let budget = &mut Budget::new(budgets::BRIEF_PROOFS);
        let is_proved = prove::includes(forms[inner], forms[1 - inner], budget);
        let result = if is_proved { "proved" } else { "not proved" };
        self.trace.add("brief proof", Some(INCLUSIONS[inner]), budget, result.to_owned());
        is_proved
    }

    /// Looks past the enumeration. Each part has its own steps and seed, so running them side by side changes nothing.
    /// A greater effort tries every word that a lesser one does.
    fn hunt(&mut self, Rules { own, required, options: Options { effort, seed }, .. }: &Rules) {
        let (effort, seed, known) = (*effort, *seed, self.enumeration.length());
        let (grammars, cores) = ([own.form.grammar(), self.answer.form.grammar()], [&own.core, &self.answer.core]);
        let longest = |effort: Effort| target_length(*required, effort) + effort.further_lengths();
        let mut trial = Trial::new(cores[0], cores[1], known, Differences::default());
        let sample = || {
            self.covered = trial.cover_rules(effort.scale(budgets::COVERING));
            trial.try_planned(grammars, LONGEST_CHAIN, effort.scale(budgets::PLANNED_SAMPLES));
            let usual = effort.min(Effort::Normal);
            let amounts = |effort: Effort| [RANDOM_ROUNDS, budgets::RANDOM_SAMPLES].map(|amount| effort.scale(amount));
            let ([rounds, steps], [all_rounds, all_steps]) = (amounts(usual), amounts(effort));
            trial.try_random(*required..longest(Effort::Normal), rounds, steps, seed);
            if effort > usual {
                trial.try_random(known..longest(effort), all_rounds - rounds, all_steps - steps, seed.wrapping_add(1));
            }
        };
        let sweep = || {
            let (mut trace, target) = (Trace::default(), target_length(*required, effort));
            let mut found = hunt_by_fingerprints(
                cores,
                known,
                longest(effort),
                effort.scale(budgets::FINGERPRINTS),
                seed,
                &mut trace,
            );
            if known < target {
                let sides = [0, 1].map(|side| (grammars[side], cores[side]));
                found.merge(hunt_over_smaller_alphabets(sides, target, effort, &mut trace));
            }
            (found, trace)
        };
        let ((), (found, trace)) = rayon::join(sample, sweep);
        self.take_in(trial);
        self.found.merge(found);
        self.trace.append(trace);
    }

    /// What a student's own check has found wrong must never pass in final grading.
    fn try_excerpt(&mut self, excerpt: &Excerpt) {
        let has_news = self.enumeration.length() < excerpt.length();
        let other = Search::in_excerpt(excerpt, self.answer, if has_news { excerpt.length() } else { 0 });
        self.found.merge(other.enumeration.differences);
        self.found.merge(other.found);
        self.trace.append(other.trace);
    }

    fn take_in(&mut self, trial: Trial) {
        self.sampled = trial.count();
        self.found.merge(trial.differences);
        self.trace.append(trial.trace);
    }

    /// `otherwise` is the verdict if nothing was found. Only words that the independent parser
    /// confirms are reported, and a difference that it cannot confirm leaves the answer undecided.
    fn conclude(mut self, otherwise: Verdict, in_reference: impl Fn(&[Terminal]) -> Option<bool>) -> Comparison {
        let exhaustive_length = self.enumeration.length();
        self.found.merge(self.enumeration.differences);
        let suspected = self.is_refuted || !self.found.is_empty();
        let acceptor = std::cell::LazyCell::new(|| self.answer.acceptor());
        for is_missing in [true, false] {
            let expected = (Some(is_missing), Some(!is_missing));
            self.found
                .side(is_missing)
                .retain(|word| (in_reference(word), acceptor.accepts_within(word, budgets::CONFIRMING)) == expected);
        }
        let verdict = match (suspected, self.found.is_empty()) {
            (false, _) => otherwise,
            (true, true) => Verdict::Undecided,
            (true, false) => Verdict::Different,
        };
        let Differences { missing, extra } = self.found;
        let alphabet = self.answer.form.alphabet().clone();
        Comparison {
            verdict,
            exhaustive_length,
            sampled: self.sampled,
            proof: None,
            missing,
            extra,
            alphabet,
            is_one_sided: self.is_one_sided,
            trace: self.trace,
        }
    }
}
