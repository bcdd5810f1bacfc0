//! What the template of the class page is given.

use serde::Serialize;

use super::chart::{Bar, percent, spread};
use super::html::AsHtml;
use super::markup::Markup;
use crate::assignment::{Assignment, Problem};
use crate::compare::Verdict;
use crate::grade::{Block, ClassOutcome, Group, Outcome, Status, StudentOutcome, points};
use crate::language::Word;
use crate::notation;
use crate::report::quote::abridge;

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
    reviews: Vec<Remark<'a>>,
    problems: Vec<ProblemSummary<'a>>,
    students: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Link<'a> {
    name: &'a str,
    href: String,
}

/// A line about one answer.
#[derive(Serialize)]
struct Remark<'a> {
    student: Link<'a>,
    problem: &'a str,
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

#[derive(Serialize)]
struct Row<'a> {
    id: &'a str,
    #[serde(flatten)]
    link: Link<'a>,
    late: bool,
    needs_review: bool,
    unmatched: &'a [String],
    score: String,
    cells: Vec<Cell>,
}

#[derive(Serialize)]
struct Cell {
    status: Status,
    score: Option<String>,
    by_hand: bool,
    /// Counted from 1 within the problem.
    group: Option<usize>,
}

impl<'a> ClassView<'a> {
    pub fn new(assignment: &'a Assignment, class: &'a ClassOutcome, notes: &'a [String]) -> Self {
        let mut totals: Vec<f64> = class.students.iter().map(|student| student.score).collect();
        totals.sort_by(f64::total_cmp);
        let middle = totals.get(totals.len().saturating_sub(1) / 2..=totals.len() / 2).unwrap_or_default();
        let mut students: Vec<Row> = class.students.iter().map(row).collect();
        for (place, groups) in class.groups.iter().enumerate() {
            for (group, number) in groups.iter().zip(1..) {
                group.students.iter().for_each(|&student| students[student].cells[place].group = Some(number));
            }
        }
        let review = |outcome: &Outcome| outcome.needs_review.then(|| outcome.review_reasons.join(" "));
        let summary = |(place, problem)| summary(class, place, problem);
        ClassView {
            title: &assignment.title,
            notes,
            max_score: points(assignment.max_score()),
            mean: mean(&totals),
            median: mean(middle),
            reviews: (0..assignment.problems.len()).flat_map(|place| remarks(class, place, review)).collect(),
            problems: assignment.problems.iter().enumerate().map(summary).collect(),
            students,
        }
    }
}

fn mean(scores: &[f64]) -> String {
    points((scores.iter().sum::<f64>() / scores.len().max(1) as f64 * 10.0).round() / 10.0)
}

/// To a student's page, and to the problem at `place` on it.
fn link(student: &StudentOutcome, place: Option<usize>) -> Link<'_> {
    let encode = |byte: u8| match byte {
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-' | b'_' | b'.' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let file: String = student.student.id.bytes().map(encode).collect();
    let anchor = place.map(|place| format!("#problem-{}", place + 1)).unwrap_or_default();
    Link {
        name: student.student.name.as_deref().unwrap_or(&student.student.id),
        href: format!("students/{file}.html{anchor}"),
    }
}

fn remarks(class: &ClassOutcome, place: usize, text: impl Fn(&Outcome) -> Option<String>) -> Vec<Remark<'_>> {
    let remarks = class.students.iter().filter_map(|student| {
        let outcome = &student.problems[place];
        text(outcome).map(|text| Remark { student: link(student, Some(place)), problem: &outcome.id, text })
    });
    remarks.collect()
}

fn row(student: &StudentOutcome) -> Row<'_> {
    let cell = |outcome: &Outcome| Cell {
        status: outcome.status,
        score: outcome.score.map(points),
        by_hand: outcome.overridden.as_ref().is_some_and(|by_hand| by_hand.points.is_some()),
        group: None,
    };
    Row {
        id: &student.student.id,
        link: link(student, None),
        late: student.student.late,
        needs_review: student.needs_review,
        unmatched: &student.unmatched,
        score: points(student.score),
        cells: student.problems.iter().map(cell).collect(),
    }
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
        outcome.explanations.first().filter(|_| outcome.status == Status::Unreadable).map(|first| first.headline())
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
        groups: groups.iter().take(MAX_GROUPS).map(|group| group_view(class, place, group)).collect(),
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
    let findings = findings.filter_map(|told| match told.blocks.first()? {
        Block::Text { text } => Some(AsHtml::sentence(text)),
        _ => None,
    });
    let sample = outcome
        .source
        .as_ref()
        .map(|source| source.language.as_deref().map_or_else(|| source.text.clone(), notation::print));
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
