//! Grades many answers at once: all are read, each distinct language is judged once, and then all are explained.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::answer::{Prepared, grade_language, prepare};
use super::judge::Judge;
use super::ruling::Ruling;
use super::{ClassOutcome, Explanation, Group, Outcome, StudentOutcome, groups};
use crate::assignment::{Assignment, Override, Overrides, Problem};
use crate::compare::NormalForm;
use crate::language::catch_panic;
use crate::submission::{Answer, Submission};

/// Told how many steps are done, and how many there are.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// Remembers what it has found of each language, so that grading an answer again is quick.
pub struct Grader<'a> {
    problems: &'a [Problem],
    judges: Vec<Option<Judge<'a>>>,
}

impl<'a> Grader<'a> {
    pub fn new(Assignment { problems, .. }: &'a Assignment) -> Self {
        Grader { problems, judges: problems.iter().map(Judge::new).collect() }
    }

    /// Of the `overrides`, an earlier file wins over a later one.
    pub fn class(&self, submissions: &[Submission], overrides: &[&Overrides], progress: Progress) -> ClassOutcome {
        let (done, total) = (AtomicUsize::new(0), self.problems.len() * submissions.len());
        let advance = |count: usize| progress(done.fetch_add(count, Ordering::Relaxed) + count, total);
        let by_problem = self.problems.par_iter().enumerate().map(|(place, problem)| {
            let rulings: Vec<Ruling> =
                submissions.par_iter().map(|own| Ruling::of(overrides, own, place, problem)).collect();
            let outcomes = self.ruled(place, &Vec::from_iter(submissions.iter().zip(&rulings)), &advance);
            let groups = self.groups(place, &Vec::from_iter(&outcomes));
            (outcomes.into_iter(), groups)
        });
        let (mut columns, groups): (Vec<_>, Vec<_>) = by_problem.unzip();
        let student = |own| StudentOutcome::new(own, columns.iter_mut().filter_map(Iterator::next).collect());
        ClassOutcome { students: submissions.iter().map(student).collect(), groups }
    }

    /// Brings one of a student's outcomes up to date with the overrides.
    pub fn update(
        &self,
        student: &mut StudentOutcome,
        submission: &Submission,
        place: usize,
        overrides: &[&Overrides],
    ) {
        let (ruling, outcome) =
            (Ruling::of(overrides, submission, place, &self.problems[place]), &mut student.problems[place]);
        if ruling.undo_earlier(outcome) {
            ruling.apply(outcome);
        } else {
            *outcome = self.ruled(place, &[(submission, &ruling)], &|_| ()).remove(0);
        }
        student.add_up();
    }

    /// What would become of an answer under an override.
    pub fn preview(&self, submission: &Submission, place: usize, value: Override) -> Outcome {
        self.ruled(place, &[(submission, &Ruling { value, is_lapsed: false })], &|_| ()).remove(0)
    }

    /// The groups among the outcomes for one problem, the largest first.
    pub fn groups(&self, place: usize, outcomes: &[&Outcome]) -> Vec<Group> {
        groups::of(self.judges[place].as_ref(), outcomes)
    }

    /// Only the members of each group, which are quick to find.
    pub fn members(&self, place: usize, outcomes: &[&Outcome]) -> Vec<Vec<usize>> {
        groups::members(self.judges[place].as_ref(), outcomes)
    }

    fn ruled(&self, place: usize, cases: &[(&Submission, &Ruling)], advance: &(dyn Fn(usize) + Sync)) -> Vec<Outcome> {
        let own = || cases.iter().map(|(submission, _)| submission.answers[place].as_ref());
        let entered: Vec<_> = cases.iter().zip(own()).map(|((_, ruling), own)| ruling.entered(own)).collect();
        let answers: Vec<_> = entered.iter().zip(own()).map(|(entered, own)| entered.as_ref().or(own)).collect();
        let mut outcomes = grade_problem(&self.problems[place], self.judges[place].as_ref(), &answers, advance);
        for (outcome, (submission, ruling)) in outcomes.iter_mut().zip(cases) {
            outcome.doubt_absence(submission);
            ruling.apply(outcome);
        }
        outcomes
    }
}

/// Grades the problems at whose places `asked` is true.
pub fn grade_submission(assignment: &Assignment, submission: &Submission, asked: &[bool]) -> StudentOutcome {
    let grader = Grader::new(assignment);
    let places = (0..asked.len()).into_par_iter().filter(|&place| asked[place]);
    StudentOutcome::new(
        submission,
        places.map(|place| grader.preview(submission, place, Override::default())).collect(),
    )
}

pub fn grade_answer(problem: &Problem, answer: Option<&Answer>) -> Outcome {
    grade_problem(problem, Judge::new(problem).as_ref(), &[answer], &|_| ()).remove(0)
}

fn grade_problem(
    problem: &Problem,
    judge: Option<&Judge>,
    answers: &[Option<&Answer>],
    advance: &(dyn Fn(usize) + Sync),
) -> Vec<Outcome> {
    // Each distinct normal form, with the number of answers that have it.
    let forms = Mutex::new(BTreeMap::<NormalForm, usize>::new());
    let share = |form: NormalForm| {
        let mut forms = forms.lock().unwrap_or_else(PoisonError::into_inner);
        let entry = forms.entry(form);
        let shared = entry.key().clone();
        *entry.or_default() += 1;
        shared
    };
    let read = |answer: &Option<&Answer>| answer.and_then(|answer| catch_panic(|| prepare(problem, answer, share)));
    let prepared: Vec<Option<Prepared>> = answers.par_iter().map(read).collect();

    let forms = Vec::from_iter(forms.into_inner().unwrap_or_else(PoisonError::into_inner));
    advance(answers.len() - forms.iter().map(|(_, count)| count).sum::<usize>());
    // One comparison may take far longer than the next, so each is a task of its own.
    forms.par_iter().with_max_len(1).for_each(|(form, count)| {
        catch_panic(|| judge.map(|judge| judge.finding(form)));
        advance(*count);
    });

    let finish = |(prepared, answer): (Option<Prepared>, &Option<&Answer>)| {
        let Some(answer) = answer else { return Outcome::missing(problem) };
        let outcome = prepared.and_then(|prepared| match prepared {
            Prepared::Settled(outcome) => Some(*outcome),
            Prepared::Language(reading, form) => catch_panic(|| Some(grade_language(judge?, answer, *reading, form)))?,
        });
        outcome.unwrap_or_else(|| failed(problem, answer))
    };
    prepared.into_par_iter().zip(answers).map(finish).collect()
}

fn failed(problem: &Problem, answer: &Answer) -> Outcome {
    let mut outcome = Outcome::of_answer(problem, answer);
    let text = "cfgrade failed on this answer, through a fault of its own. A person must look at it.";
    outcome.leave_undecided(
        Explanation::new("internal-error", text),
        "cfgrade failed on this answer. Please report it as a bug.",
    );
    outcome
}
