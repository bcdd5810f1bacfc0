//! What the template of the class page is given.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use super::chart::{Bar, percent, spread};
use super::html::AsHtml;
use super::markup::Markup;
use super::roster::{Link, Row, link, rows};
use crate::assignment::{Assignment, Problem};
use crate::compare::Verdict;
use crate::grade::{ClassOutcome, Group, Outcome, Sentence, Status, points};
use crate::language::{Word, catch_panic};
use crate::render::quote::abridge;

/// These keep the page small, whatever the class. `results.json` has the rest.
const MAX_GROUPS: usize = 150;
const MAX_NAMES: usize = 8;
const MAX_SAMPLE_LINES: usize = 30;
/// The explanations that hold for every answer with the sample's language.
const LANGUAGE_KINDS: [&str; 6] = ["empty-language", "only-epsilon", "reverse", "subset", "superset", "described"];

#[derive(Serialize)]
pub struct ClassView<'a> {
    title: &'a str,
    notes: &'a [String],
    max_score: String,
    mean: String,
    median: String,
    /// How many answers need review.
    review_count: usize,
    reviews: Vec<Remark<'a>>,
    problems: Vec<ProblemSummary<'a>>,
    students: Vec<Row<'a>>,
}

/// A line that holds for the answers of these students to one problem.
#[derive(Serialize)]
struct Remark<'a> {
    students: Vec<Link<'a>>,
    problem: &'a str,
    /// As HTML.
    text: String,
}

#[derive(Serialize)]
struct ProblemSummary<'a> {
    id: &'a str,
    title: Option<&'a str>,
    max_score: String,
    mean: String,
    percent_correct: usize,
    /// Each status that occurs, with its count.
    statuses: Vec<(Status, usize)>,
    /// The correct answers that were tested and not proved.
    unproved: usize,
    bars: Vec<Bar>,
    groups: Vec<GroupView<'a>>,
    more_groups: usize,
    unreadable: Vec<Remark<'a>>,
}

#[derive(Serialize)]
struct GroupView<'a> {
    size: usize,
    missing: Vec<String>,
    extra: Vec<String>,
    /// What the sample's author is told, as HTML.
    findings: Vec<String>,
    comment: Option<&'a str>,
    sample: String,
    sample_by: Link<'a>,
    repair: Option<String>,
    repair_is_proved: bool,
    students: Vec<Link<'a>>,
}

impl<'a> ClassView<'a> {
    pub fn new(assignment: &'a Assignment, class: &'a ClassOutcome, notes: &'a [String]) -> Self {
        let mut totals: Vec<f64> = class.students.iter().map(|student| student.score).collect();
        totals.sort_by(f64::total_cmp);
        let middle = totals.get(totals.len().saturating_sub(1) / 2..=totals.len() / 2).unwrap_or_default();
        let review =
            |outcome: &Outcome| outcome.needs_review.then(|| Sentence::of_message(&outcome.review_reasons.join(" ")));
        let summary = |(place, problem)| summary(class, place, problem);
        ClassView {
            title: &assignment.title,
            notes,
            max_score: points(assignment.max_score()),
            mean: mean(&totals),
            median: mean(middle),
            review_count: class
                .students
                .iter()
                .flat_map(|student| &student.problems)
                .filter(|outcome| outcome.needs_review)
                .count(),
            reviews: (0..assignment.problems.len()).flat_map(|place| remarks(class, place, review)).collect(),
            problems: assignment.problems.iter().enumerate().map(summary).collect(),
            students: rows(class),
        }
    }
}

fn mean(scores: &[f64]) -> String {
    points((scores.iter().sum::<f64>() / scores.len().max(1) as f64 * 10.0).round() / 10.0)
}

/// The commonest first.
fn remarks(class: &ClassOutcome, place: usize, text: impl Fn(&Outcome) -> Option<Sentence>) -> Vec<Remark<'_>> {
    let mut by_text: BTreeMap<String, Remark> = BTreeMap::new();
    for student in &class.students {
        let outcome = &student.problems[place];
        let Some(text) = text(outcome).as_ref().map(AsHtml::sentence) else { continue };
        let remark = by_text.entry(text.clone()).or_insert(Remark { students: Vec::new(), problem: &outcome.id, text });
        remark.students.push(link(student, Some(place)));
    }
    let mut remarks: Vec<_> = by_text.into_values().collect();
    remarks.sort_by_key(|remark| Reverse(remark.students.len()));
    remarks
}

fn summary<'a>(class: &'a ClassOutcome, place: usize, problem: &'a Problem) -> ProblemSummary<'a> {
    let outcomes = || class.students.iter().map(|student| &student.problems[place]);
    let scores: Vec<f64> = outcomes().filter_map(|outcome| outcome.score).collect();
    let statuses = [Status::Correct, Status::Wrong, Status::Unreadable, Status::Missing, Status::Undecided]
        .map(|status| (status, outcomes().filter(|outcome| outcome.status == status).count()));
    let is_unproved = |outcome: &&Outcome| {
        outcome.status == Status::Correct
            && outcome.comparison.as_ref().is_some_and(|comparison| comparison.verdict == Verdict::NoDifferenceFound)
    };
    let cause = |outcome: &Outcome| {
        outcome.explanations.first().filter(|_| outcome.status == Status::Unreadable)?.opening().cloned()
    };
    let groups = &class.groups[place];
    ProblemSummary {
        id: &problem.id,
        title: problem.title.as_deref(),
        max_score: points(problem.points),
        mean: mean(&scores),
        percent_correct: percent(statuses[0].1, class.students.len()),
        statuses: statuses.into_iter().filter(|&(_, count)| count > 0).collect(),
        unproved: outcomes().filter(is_unproved).count(),
        bars: spread(&scores, problem.points),
        groups: groups
            .iter()
            .take(MAX_GROUPS)
            .filter_map(|group| catch_panic(|| group_view(class, place, group)))
            .collect(),
        more_groups: groups.len().saturating_sub(MAX_GROUPS),
        unreadable: remarks(class, place, cause),
    }
}

fn group_view<'a>(class: &'a ClassOutcome, place: usize, group: &'a Group) -> GroupView<'a> {
    let outcome = &class.students[group.sample].problems[place];
    let [missing, extra] = outcome.comparison.as_deref().map_or_else(Default::default, |comparison| {
        [&comparison.missing, &comparison.extra]
            .map(|words| words.iter().map(|word: &Word| comparison.alphabet.show(word)).collect::<Vec<_>>())
    });
    let is_about_language = !missing.is_empty() || !extra.is_empty();
    let findings = outcome.explanations.iter().filter(|told| !is_about_language || LANGUAGE_KINDS.contains(&told.kind));
    let findings = findings.filter_map(|told| told.opening().map(AsHtml::sentence));
    let sample = outcome.source.as_ref().map(|source| source.printed().unwrap_or(&source.text).to_owned());
    GroupView {
        size: group.students.len(),
        findings: findings.collect(),
        missing,
        extra,
        comment: group.comment.as_deref(),
        sample: abridge(&sample.unwrap_or_default(), MAX_SAMPLE_LINES),
        sample_by: link(&class.students[group.sample], Some(place)),
        repair: group.repair.as_ref().map(|repair| AsHtml::sentence(&repair.edit)),
        repair_is_proved: group.repair.as_ref().is_some_and(|repair| repair.proved),
        students: group
            .students
            .iter()
            .take(MAX_NAMES)
            .map(|&student| link(&class.students[student], Some(place)))
            .collect(),
    }
}
