//! The order in which the methods are tried, and what their results add up to.
//!
//! Most wrong answers fail on a short word and most right ones have a quick proof. Only what is left
//! after both gets the deep search.

use std::sync::Arc;

use super::comparison::Differences;
use super::depth::{MAX_LENGTH, target_length};
use super::enumerate::Enumeration;
use super::form::Core;
use super::hunt::{Trial, hunt_by_fingerprints};
use super::prove::{self, Conclusion};
use super::{Comparison, Effort, Excerpt, NormalForm, Options, Verdict};
use crate::language::{Parser, Terminal};

// Steps at normal effort.
const FIRST_LOOK_STEPS: usize = 20_000;
const FOLLOW_UP_STEPS: usize = 60_000;
const COVERING_STEPS: usize = 40_000_000;
const SAMPLING_STEPS: usize = 40_000_000;
const SAMPLING_ROUNDS: usize = 1_000;
const FINGERPRINT_STEPS: usize = 60_000_000;
/// An answer that is known to be wrong gets this share of the sampling, for the other direction.
const FOLLOW_UP_SHARE: usize = 50;
/// How far past the required length that answer is followed.
const FOLLOW_UP_LENGTHS: usize = 16;
const CONFIRMING_STEPS: usize = 40_000_000;

/// The greatest length for [`compare_up_to`].
pub const MAX_UP_TO: usize = 100_000;
/// It stops at about 3 GiB rather than run the machine out of memory.
const UP_TO_STEPS: usize = 80_000_000;

/// One side of a comparison, in each form that the methods need.
pub struct Prepared {
    pub form: NormalForm,
    pub core: Core,
    pub parser: Parser,
}

impl Prepared {
    pub fn new(form: NormalForm) -> Self {
        Prepared { core: Core::new(form.grammar()), parser: Parser::of_grammar(form.grammar()), form }
    }

    fn confirms(&self, word: &[Terminal]) -> Option<bool> {
        self.parser.accepts_within(word, CONFIRMING_STEPS)
    }
}

pub fn compare(
    reference: &Prepared,
    solutions: &[NormalForm],
    answer: &Prepared,
    required: usize,
    options: Options,
) -> Comparison {
    let (effort, cores) = (options.effort, [&reference.core, &answer.core]);
    let mut search = Search::new(Enumeration::new(cores[0], cores[1]), answer);
    search.enumeration.run(required.min(MAX_LENGTH), FIRST_LOOK_STEPS);
    if search.enumeration.differences.is_empty() {
        match prove::equivalence(&reference.form, solutions, &answer.form, effort) {
            Conclusion::Proved(proof) => {
                let comparison = search.conclude(Verdict::Equivalent, |word| reference.confirms(word));
                return Comparison { proof: Some(Arc::new(proof)), ..comparison };
            }
            Conclusion::Refuted(differences) => {
                search.is_refuted = true;
                search.found.merge(differences);
            }
            Conclusion::Unknown => {}
        }
        let target = target_length(required, effort);
        search.enumeration.run_while(target, effort.enumeration_steps(), Differences::is_empty);
    }
    if search.enumeration.differences.is_empty() && search.found.is_empty() {
        search.hunt(cores, required, options);
    } else {
        search.follow_up(cores, required, options);
    }
    let deep_enough = search.enumeration.length() >= required && search.covered;
    search.conclude(if deep_enough { Verdict::NoDifferenceFound } else { Verdict::Undecided }, |word| {
        reference.confirms(word)
    })
}

pub fn compare_with_excerpt(excerpt: &Excerpt, answer: &Prepared, effort: Effort) -> Comparison {
    let mut search = Search::new(Enumeration::against_excerpt(excerpt, &answer.core), answer);
    search.enumeration.run(excerpt.length(), effort.enumeration_steps());
    if search.enumeration.differences.is_empty() {
        (search.found, search.sampled) = excerpt.try_samples(&answer.core);
    }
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
    search.enumeration.run(length.min(MAX_UP_TO), UP_TO_STEPS);
    let finished = search.enumeration.length() == length;
    search.conclude(if finished { Verdict::NoDifferenceFound } else { Verdict::Undecided }, |word| {
        reference.confirms(word)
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
}

impl<'a> Search<'a> {
    fn new(enumeration: Enumeration<'a>, answer: &'a Prepared) -> Self {
        Search { enumeration, answer, found: Differences::default(), sampled: 0, covered: false, is_refuted: false }
    }

    /// For an answer that is known to be wrong: more words, above all in the other direction.
    fn follow_up(&mut self, cores: [&Core; 2], required: usize, Options { effort, seed }: Options) {
        let length = required.max(self.enumeration.length()).saturating_add(FOLLOW_UP_LENGTHS).min(MAX_LENGTH);
        self.enumeration.run_while(required.min(length), effort.enumeration_steps(), |found| !found.has_both());
        self.enumeration.run(length, self.enumeration.steps() + effort.scale(FOLLOW_UP_STEPS));
        self.found.merge(self.enumeration.differences.clone());
        if !self.found.has_both() {
            let known = self.enumeration.length();
            let mut trial = Trial::new(cores[0], cores[1], known, self.found.clone());
            let share = |amount| effort.scale(amount) / FOLLOW_UP_SHARE;
            trial.cover_rules(share(COVERING_STEPS));
            trial.sample(length + FOLLOW_UP_LENGTHS, share(SAMPLING_ROUNDS), share(SAMPLING_STEPS), seed);
            self.sampled = trial.tried_beyond(known);
            self.found.merge(trial.differences);
        }
    }

    /// Looks past the enumeration. Each part has its own steps and seed, so running them side by side changes nothing.
    fn hunt(&mut self, cores: [&Core; 2], required: usize, Options { effort, seed }: Options) {
        let (known, longest) = (self.enumeration.length(), target_length(required, effort) + effort.further_lengths());
        let mut trial = Trial::new(cores[0], cores[1], known, Differences::default());
        let sample = || {
            self.covered = trial.cover_rules(effort.scale(COVERING_STEPS));
            trial.sample(longest, effort.scale(SAMPLING_ROUNDS), effort.scale(SAMPLING_STEPS), seed);
        };
        let weigh = || hunt_by_fingerprints(cores, known, longest, effort.scale(FINGERPRINT_STEPS), seed);
        let ((), weighed) = rayon::join(sample, weigh);
        self.sampled = trial.tried_beyond(known);
        self.found.merge(trial.differences);
        self.found.merge(weighed);
    }

    /// `otherwise` is the verdict if nothing was found. Only words that the independent parser
    /// confirms are reported, and a difference that it cannot confirm leaves the answer undecided.
    fn conclude(mut self, otherwise: Verdict, in_reference: impl Fn(&[Terminal]) -> Option<bool>) -> Comparison {
        let exhaustive_length = self.enumeration.length();
        self.found.merge(self.enumeration.differences);
        let suspected = self.is_refuted || !self.found.is_empty();
        for is_missing in [true, false] {
            let expected = (Some(is_missing), Some(!is_missing));
            self.found.side(is_missing).retain(|word| (in_reference(word), self.answer.confirms(word)) == expected);
        }
        let verdict = match (suspected, self.found.is_empty()) {
            (false, _) => otherwise,
            (true, true) => Verdict::Undecided,
            (true, false) => Verdict::Different,
        };
        let Differences { missing, extra } = self.found;
        let alphabet = self.answer.form.alphabet().clone();
        Comparison { verdict, exhaustive_length, sampled: self.sampled, proof: None, missing, extra, alphabet }
    }
}
