//! The answers to one problem that went wrong in the same way.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rayon::prelude::*;

use super::evidence::Evidence;
use super::judge::Judge;
use super::repair::{self, Repair};
use super::{Outcome, Status};
use crate::language::Language;
use crate::language::catch_panic;

#[derive(Clone, Debug)]
pub struct Group {
    /// Places in the class, in order.
    pub students: Vec<usize>,
    /// The student with the smallest answer.
    pub sample: usize,
    /// Of the sample.
    pub repair: Option<Repair>,
    /// The language in set notation, if it has a simple one.
    pub description: Option<String>,
    /// The instructor's comment, if the language is a known mistake.
    pub comment: Option<String>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    /// The same short words, the same first missing and extra word, and the same known mistake.
    Language(u128, [Option<String>; 2], Option<usize>),
    /// Faults of the same kinds: in the form, or in the answer to a question.
    Kinds(Vec<&'static str>),
}

/// Largest first.
pub fn of(judge: Option<&Judge>, outcomes: &[&Outcome]) -> Vec<Group> {
    members(judge, outcomes).into_par_iter().with_max_len(1).map(|students| group(judge, outcomes, students)).collect()
}

pub fn members(judge: Option<&Judge>, outcomes: &[&Outcome]) -> Vec<Vec<usize>> {
    let mut members: BTreeMap<Key, Vec<usize>> = BTreeMap::new();
    let has_known_fault = |outcome: &Outcome| outcome.status == Status::Wrong && !outcome.is_manual;
    for (student, outcome) in outcomes.iter().enumerate().filter(|(_, outcome)| has_known_fault(outcome)) {
        members.entry(key(judge, outcome)).or_default().push(student);
    }
    let mut members: Vec<_> = members.into_values().collect();
    members.sort_by_key(|students| (Reverse(students.len()), students[0]));
    members
}

fn key(judge: Option<&Judge>, outcome: &Outcome) -> Key {
    let finding = judge.zip(outcome.form.as_ref()).map(|(judge, form)| judge.finding(form));
    if let Some(finding) = finding
        && let Some(fault) = &finding.fault
    {
        let comparison = &finding.comparison;
        let firsts = [&comparison.missing, &comparison.extra].map(|words| {
            words
                .first()
                .filter(|word| word.len() <= comparison.exhaustive_length)
                .map(|word| comparison.alphabet.spell(word))
        });
        return Key::Language(fault.signature, firsts, fault.mistake);
    }
    let kinds = outcome.explanations.iter().map(|explanation| explanation.kind);
    let mut kinds: Vec<_> = kinds.filter(|&kind| kind != "proved" && kind != "no-difference-found").collect();
    kinds.dedup();
    Key::Kinds(kinds)
}

fn group(judge: Option<&Judge>, outcomes: &[&Outcome], students: Vec<usize>) -> Group {
    let language = |student: usize| outcomes[student].source.as_ref()?.language.as_deref();
    let sample =
        students.iter().copied().min_by_key(|&student| language(student).map(Language::size)).unwrap_or_default();
    let mut group = Group { students, sample, repair: None, description: None, comment: None };
    if let (Some(judge), Some(language), Some(form)) = (judge, language(sample), &outcomes[sample].form)
        && let finding = judge.finding(form)
        && let Some(fault) = &finding.fault
    {
        group.repair =
            catch_panic(|| repair::find(judge, language, &Evidence::new(language, &finding.comparison, fault)))
                .flatten();
        group.description.clone_from(&fault.description);
        group.comment = fault.mistake.and_then(|place| judge.target.mistakes[place].comment.clone());
    }
    group
}
