//! What the page is told. `api.js` has the same shapes as types.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde_json::{Value, json};

use crate::assignment::{Override, Problem};
use crate::classroom::review::{Cell, Decision, Review, starting_text, versions};
use crate::grade::{Outcome, points};
use crate::notation;
use crate::render::Templates;
use crate::submission::{File, Submission};
use crate::web::server::Refusal;

/// Points and comments that are offered again.
const MOST_EARLIER: usize = 6;

pub fn class(review: &mut Review) -> Result<Value, Refusal> {
    review.reload().map_err(Refusal::unusable)?;
    let problem = |problem: &Problem| {
        let source = problem.target().and_then(|target| target.source.as_ref());
        Ok(json!({
            "id": problem.id,
            "title": problem.title,
            "points": problem.points,
            "statement": review.reports.templates.statement(problem).map_err(Refusal::internal)?,
            "reference": source.map(|source| notation::print(&source.reference)),
        }))
    };
    let students = review
        .students
        .iter()
        .map(|own| json!({"who": own.student, "standings": own.problems.iter().map(standing).collect::<Vec<_>>()}));
    Ok(json!({
        "title": review.reports.assignment.title,
        "problems": review.reports.assignment.problems.iter().map(problem).collect::<Result<Vec<_>, Refusal>>()?,
        "students": students.collect::<Vec<_>>(),
        "canUndo": review.can_undo(), "revision": review.revision,
    }))
}

fn standing(outcome: &Outcome) -> Value {
    let is_entered = outcome.overridden.as_ref().is_some_and(|own| own.answer.is_some());
    json!({
        "status": outcome.status,
        "score": outcome.score.map(points),
        "isOpen": outcome.needs_review,
        "isQueued": !outcome.review_reasons.is_empty() || is_entered,
        "isDecided": outcome.overridden.is_some(),
    })
}

/// Each problem's groups of like wrong answers.
pub fn groups(review: &Review) -> Value {
    let of_problem = |problem: usize| {
        review.groups(problem).into_iter().map(move |students| {
            // One whose reading is beyond doubt speaks best for the rest.
            let outcome = |student: usize| review.outcome(Cell { student, problem });
            let student = students
                .iter()
                .copied()
                .min_by_key(|&student| outcome(student).review_reasons.len())
                .unwrap_or_default();
            let mut faults =
                outcome(student).explanations.iter().map(|explanation| (explanation.kind, explanation.headline()));
            // Two groups may share their first missing word, but then not their first extra one.
            let first = faults.next().unwrap_or_default();
            let second = faults.find(|(kind, _)| *kind != first.0 && kind.ends_with("-word")).unwrap_or_default();
            let fault = format!("{} {}", first.1, second.1);
            json!({"student": student, "problem": problem, "members": students, "fault": fault})
        })
    };
    (0..review.reports.assignment.problems.len()).flat_map(of_problem).collect()
}

pub fn answer(review: &mut Review, cell: Cell) -> Result<Value, Refusal> {
    review.reload().map_err(Refusal::unusable)?;
    let ((submission, problem), outcome) = (review.subject(cell), review.outcome(cell));
    let own = submission.answers[cell.problem].as_ref();
    // Marks point into the student's file, also once the instructor has entered another text.
    let is_entered = outcome.overridden.as_ref().is_some_and(|own| own.answer.is_some());
    let automatic = is_entered.then(|| review.preview(cell, ""));
    let source = automatic.as_ref().unwrap_or(outcome).source.as_ref();
    let graded = source.and_then(|source| source.printed()).map(str::to_owned);
    let text = graded.unwrap_or_else(|| starting_text(problem, own));
    let lines = source.filter(|source| !source.is_jflap).and_then(|source| source.lines.clone());
    let file = |(index, file): (usize, &File)| {
        let section = section(submission, cell.problem, index);
        let lines = lines.clone().filter(|_| own.is_some_and(|own| own.index == Some(index)));
        let answers = own.into_iter().flat_map(|own| std::iter::once(own).chain(&own.others));
        let answer = answers.into_iter().find(|own| own.index == Some(index));
        let pages = answer.and_then(|own| own.passage.as_ref().ok()?.pages.as_ref());
        let regions = pages.zip(lines.clone().or(section.clone())).map(|(pages, lines)| pages.regions(lines));
        json!({
            "name": file.entry.shown(),
            "isCandidate": answer.is_some(),
            "isUnmatched": file.is_unmatched,
            "section": section,
            "lines": lines,
            "regions": regions.unwrap_or_default(),
        })
    };
    let (others, followers) = review.followers(cell);
    let decision = review.entry(&review.decisions.overrides, cell);
    let given = |own: &Override| json!({"points": own.points_of(problem.points).map(points), "comment": own.comment, "answer": own.answer});
    Ok(json!({
        "standing": standing(outcome),
        "judgement": judgement(problem, outcome),
        "files": submission.files.iter().enumerate().map(file).collect::<Vec<_>>(),
        "file": own.and_then(|own| own.index),
        "versions": own.map(|own| versions(problem, own, &text)).unwrap_or_default(),
        "text": text,
        "isManual": outcome.is_manual,
        "decision": decision.map(given),
        "given": review.given(cell),
        "revision": review.revision,
        "isReopened": outcome.is_reopened,
        "setIn": review.is_set_by_hand(cell).then(|| review.by_hand.path.display().to_string()),
        "others": others,
        "followers": followers.len(),
        "earlier": earlier(review, cell.problem),
    }))
}

/// The lines of a file that were taken for a problem's.
pub fn section(submission: &Submission, problem: usize, file: usize) -> Option<RangeInclusive<usize>> {
    let own = submission.answers[problem].as_ref()?;
    let passage = std::iter::once(own).chain(&own.others).find(|own| own.index == Some(file))?.passage.as_ref().ok()?;
    Some(passage.line_of(0)..=passage.source.trim_end().lines().count())
}

/// The automatic grade, how the answer was read, and what the student is told.
pub fn judgement(problem: &Problem, outcome: &Outcome) -> Value {
    let score = outcome.overridden.as_ref().map_or(outcome.score, |own| own.automatic_score);
    let entered = outcome.overridden.as_ref().and_then(|own| own.answer.as_ref());
    json!({"score": score.map(points), "entered": entered, "reasons": outcome.review_reasons, "view": Templates::parts(problem, outcome)})
}

/// The comments that this problem's answers got most often, each with its points.
fn earlier(review: &Review, problem: usize) -> Vec<Value> {
    let mut counts = BTreeMap::<_, usize>::new();
    for own in review.students.iter().filter_map(|student| student.problems[problem].overridden.as_ref()) {
        if let Some(comment) = &own.comment {
            *counts.entry((comment, own.points.map(points))).or_default() += 1;
        }
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
        .into_iter()
        .take(MOST_EARLIER)
        .map(|((comment, points), _)| json!({"points": points, "comment": comment}))
        .collect()
}

pub fn decide(review: &mut Review, cell: Cell, decision: &Decision) -> Result<Value, Refusal> {
    let cells = review.decide(cell, decision).map_err(Refusal::unusable)?;
    Ok(changes(review, &cells))
}

pub fn undo(review: &mut Review) -> Result<Value, Refusal> {
    let cells = review.undo().map_err(Refusal::unusable)?;
    Ok(changes(review, &cells))
}

fn changes(review: &Review, cells: &[Cell]) -> Value {
    let change = |&cell: &Cell| json!({"cell": cell, "standing": standing(review.outcome(cell))});
    json!({"changes": cells.iter().map(change).collect::<Vec<_>>(), "canUndo": review.can_undo(), "revision": review.revision})
}
