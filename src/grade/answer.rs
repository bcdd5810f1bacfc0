//! One answer's way from its text to its outcome.

use std::sync::Arc;

use super::evidence::Evidence;
use super::judge::{Fault, Judge};
use super::reading::{Standing, choose_reading};
use super::wording::{points, rounded};
use super::{Explanation, Outcome, Sentence, Status, explain, requirement, task};
use crate::assignment::{Problem, Task};
use crate::compare::NormalForm;
use crate::language::{Span, TooLarge};
use crate::notation::{self, Candidate, ReadError, Reading};
use crate::submission::Answer;

/// An answer that has been read.
pub enum Prepared {
    /// It needs no comparison.
    Settled(Box<Outcome>),
    Language(Box<Reading>, Result<NormalForm, TooLarge>),
}

/// `share` may replace the normal form by an equal one that is already held.
pub fn prepare(problem: &Problem, answer: &Answer, share: impl Fn(NormalForm) -> NormalForm) -> Prepared {
    let passage = match &answer.passage {
        Ok(passage) => passage,
        Err(_) if matches!(problem.task, Task::Manual) => return Prepared::Settled(Box::new(manual(problem, answer))),
        Err(error) => return Prepared::Settled(Box::new(unreadable(problem, answer, error))),
    };
    let prepared = match &problem.task {
        Task::Language(_) => notation::read(passage, &problem.read_options()).map(|reading| {
            let form = NormalForm::of(&reading.answer.language).map(share);
            Prepared::Language(Box::new(reading), form)
        }),
        Task::Question(question) => task::check(problem, question, passage).map(|checked| {
            let mut outcome = Outcome::of_answer(problem, answer);
            outcome.keep(passage, None);
            outcome.notes.extend(checked.notes);
            outcome.notes.iter_mut().for_each(|note| note.locate(passage));
            if checked.value.passed {
                outcome.settle(Status::Correct, problem.points);
            } else if !checked.value.undecided {
                outcome.settle(Status::Wrong, 0.0);
            }
            outcome.take_in(checked.value);
            outcome.weigh_doubts();
            Prepared::Settled(Box::new(outcome))
        }),
        Task::Manual => Ok(Prepared::Settled(Box::new(manual(problem, answer)))),
    };
    prepared.unwrap_or_else(|error| Prepared::Settled(Box::new(unreadable(problem, answer, &error))))
}

fn manual(problem: &Problem, answer: &Answer) -> Outcome {
    // An empty file is what a starter repository comes with.
    if answer.passage.as_ref().is_ok_and(|passage| passage.source.trim().is_empty()) && !answer.needs_review {
        return Outcome::missing(problem);
    }
    let mut outcome = Outcome::of_answer(problem, answer);
    if let Ok(passage) = &answer.passage {
        outcome.keep(passage, None);
    }
    let text = "This answer is checked only in final grading, when a person reads it.";
    outcome.leave_undecided(Explanation::new("manual", text), "This problem is for you to grade.");
    outcome
}

fn unreadable(problem: &Problem, answer: &Answer, error: &ReadError) -> Outcome {
    let mut outcome = Outcome::of_answer(problem, answer);
    outcome.settle(Status::Unreadable, 0.0);
    let text = answer.passage.as_ref().ok().map(|passage| passage.source.as_str());
    let span = error.line.zip(text).and_then(|(line, text)| {
        let written = text.lines().nth(line.checked_sub(1)?)?;
        let end = written.trim_end().chars().count();
        Some(Span { line, start: end - written.trim().chars().count(), end })
    });
    let explanation =
        Explanation::new("unreadable", Sentence::of_message(&format!("This answer could not be read: {error}")));
    outcome.explanations.push(explanation.mark(span, "reading stopped here"));
    if let Ok(passage) = &answer.passage {
        outcome.keep(passage, error.line.map(|line| line..=line));
    }
    // A person may make sense of what the reader could not.
    if !answer.passage.as_ref().is_ok_and(|passage| passage.source.trim().is_empty()) {
        outcome.ask_review(format!("The file could not be read: {error}"));
    }
    outcome
}

pub fn grade_language(judge: &Judge, answer: &Answer, reading: Reading, form: Result<NormalForm, TooLarge>) -> Outcome {
    let examine = |candidate: &Candidate, form| {
        let outcome = grade_reading(judge, answer, candidate, form);
        let standing = standing(&outcome);
        (outcome, standing)
    };
    let examine_rival = |candidate: &Candidate| {
        let form = NormalForm::of(&candidate.language).ok().filter(|form| judge.unrefuted(form).is_some())?;
        Some(examine(candidate, Ok(form)))
    };
    let choice = choose_reading(&reading.answer, examine(&reading.answer, form), &reading.rivals, examine_rival);
    let (mut outcome, language) = (choice.result, Arc::new(choice.candidate.language.clone()));
    outcome.notes.extend(reading.notes.into_iter().chain(choice.note));
    outcome.weigh_doubts();
    if let Ok(passage) = &answer.passage {
        let lines = reading.versions.into_iter().find(|version| version.is_answer).map(|version| version.lines);
        let source = outcome.keep(passage, lines);
        (source.text, source.is_jflap, source.language) = (reading.text, reading.is_jflap, Some(language));
    }
    outcome
}

fn standing(outcome: &Outcome) -> Standing {
    match outcome.status {
        Status::Correct => Standing::Correct,
        Status::Undecided => Standing::Undecided,
        _ if outcome.comparison.as_deref().is_some_and(|comparison| comparison.verdict.passes()) => Standing::WrongForm,
        _ => Standing::WrongLanguage,
    }
}

fn grade_reading(judge: &Judge, answer: &Answer, candidate: &Candidate, form: Result<NormalForm, TooLarge>) -> Outcome {
    let language = &candidate.language;
    let problem = judge.problem;
    let mut outcome = Outcome::of_answer(problem, answer);
    let form = match form {
        Ok(form) => form,
        Err(TooLarge { limit, unit }) => {
            let cause = format!("This answer is too large to compare: that would take more than {limit} {unit}.");
            outcome.leave_undecided(Explanation::new("too-large", format!("{cause} A person must look at it.")), cause);
            return outcome;
        }
    };
    let mut finding = judge.finding(&form);
    if let Some(corrected) = finding.comparison.corrected_by(language) {
        finding = Arc::new(judge.examine(&form, Arc::new(corrected)));
    }
    let requirements = requirement::check(problem, language, &candidate.shorthand);
    let is_wrong_form = !requirements.passed && !requirements.undecided;
    let for_wrong_form = rounded(problem.points * problem.wrong_form_credit);
    match (&finding.fault, finding.comparison.verdict.passes(), requirements.passed) {
        (Some(fault), ..) => {
            let evidence = Evidence::new(language, &finding.comparison, fault);
            let explained = explain::wrong_language(judge, candidate, &evidence, fault);
            outcome.explanations = explained.explanations;
            outcome.marked = explained.marked;
            explained.review_reason.into_iter().for_each(|reason| outcome.ask_review(reason));
            let limit = is_wrong_form.then_some(for_wrong_form);
            if is_wrong_form {
                outcome.take_in(requirements);
            }
            award_wrong_language(&mut outcome, judge, fault, limit);
        }
        (None, true, true) => {
            outcome.settle(Status::Correct, problem.points);
            outcome.explanations.push(explain::verdict(&finding.comparison));
            outcome.take_in(requirements);
        }
        (None, true, false) if requirements.undecided => {
            outcome.take_in(requirements);
            outcome.explanations.push(explain::verdict(&finding.comparison));
        }
        (None, true, false) => {
            outcome.settle(Status::Wrong, for_wrong_form);
            let text = "Your answer has the right language, but not the form that the problem asks for.";
            outcome.explanations.push(Explanation::new("wrong-form", text));
            outcome.take_in(requirements);
            outcome.explanations.push(explain::verdict(&finding.comparison));
            if for_wrong_form > 0.0 {
                let text = format!(
                    "The right language in the wrong form earns {} of the {} points.",
                    points(for_wrong_form),
                    points(problem.points)
                );
                outcome.explanations.push(Explanation::new("partial-credit", text));
            }
        }
        (None, false, _) => {
            outcome.take_in(requirements);
            outcome.leave_undecided(
                explain::verdict(&finding.comparison),
                "The comparison could not go deep enough to pass the answer.",
            );
            if is_wrong_form {
                outcome.settle(Status::Wrong, 0.0);
            }
        }
    }
    outcome.comparison = Some(finding.comparison.clone());
    outcome.form = Some(form);
    outcome
}

/// `limit` is set if the form is wrong too: a wrong language must not earn more than the right one would.
fn award_wrong_language(outcome: &mut Outcome, judge: &Judge, fault: &Fault, limit: Option<f64>) {
    let set_points = fault.mistake.and_then(|place| judge.target.mistakes[place].points);
    let most = rounded(judge.problem.points * judge.problem.partial_credit);
    let award = match (set_points, fault.agreement) {
        (Some(set), _) => Some((
            set,
            Explanation::new(
                "partial-credit",
                format!("Your instructor set the points for this mistake: {}.", points(set)),
            ),
        )),
        (None, agreement) => agreement.map(|agreement| agreement.award(most)),
    };
    let Some((mut score, mut explanation)) = award else { return outcome.settle(Status::Wrong, 0.0) };
    if let Some(limit) = limit.filter(|&limit| limit < score) {
        score = limit;
        explanation = explanation.text(format!("An answer in the wrong form earns no more than {}.", points(limit)));
    }
    outcome.settle(Status::Wrong, score);
    outcome.explanations.push(explanation);
}
