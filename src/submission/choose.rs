//! Settles which of several files is the answer to a problem.
//!
//! The choice never depends on which file is right, or handing in every guess would pay.

use std::cmp::Reverse;

use super::Answer;
use super::entry::{Entry, split_extension};
use super::names::{Strength, without_copy_mark};
use crate::assignment::Problem;
use crate::document::Passage;
use crate::notation::{Note, ReadError};

const MAX_RIVALS_NAMED: usize = 5;

/// Why a text is taken for an answer to a problem, from the weakest reason to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// It is in a README, which more often states the problems than answers them.
    Readme,
    /// The file's name holds the problem's number, which may count something else.
    Guess,
    /// There is no other problem.
    OnlyProblem,
    Heading,
    Name(Strength),
    /// The spec's `files`, or the user, says so.
    Pattern,
}

pub struct Candidate {
    pub file: String,
    /// The file's place in the submission.
    pub index: usize,
    pub passage: Result<Passage, ReadError>,
    pub notes: Vec<Note>,
    pub evidence: Evidence,
    /// The line of its heading, if it is a section.
    pub first_line: Option<usize>,
    attempt: u64,
    /// The number of the copy, then of the upload.
    recency: (u32, u64),
}

impl Candidate {
    pub fn new(file: &Entry, index: usize, passage: Result<Passage, ReadError>, evidence: Evidence) -> Self {
        let copy = without_copy_mark(split_extension(file.name()).0).1;
        Candidate {
            file: file.shown(),
            index,
            passage,
            notes: Vec::new(),
            evidence,
            first_line: None,
            attempt: file.attempt,
            recency: (copy, file.upload),
        }
    }

    fn into_answer(self) -> Answer {
        Answer { index: Some(self.index), notes: self.notes, ..Answer::new(self.file, self.passage) }
    }

    fn place(&self) -> String {
        let start = self.first_line.zip(self.passage.as_ref().ok()).map(|(line, passage)| passage.place(line..=line));
        start.map_or_else(|| self.file.clone(), |start| format!("{} (from {start})", self.file))
    }

    fn is_readable(&self, problem: &Problem) -> bool {
        self.passage.as_ref().is_ok_and(|passage| problem.can_read(passage))
    }

    fn is_blank(&self) -> bool {
        self.passage.as_ref().is_ok_and(Passage::is_blank)
    }

    fn is_unopened(&self) -> bool {
        self.passage.as_ref().map_or_else(|error| error.needs_review, Passage::has_picture)
    }

    fn says_the_same_as(&self, other: &Candidate) -> bool {
        matches!((&self.passage, &other.passage), (Ok(own), Ok(other)) if own.source.trim() == other.source.trim())
    }
}

#[derive(Default)]
pub struct Choice {
    pub answer: Option<Answer>,
    pub attempt: u64,
    /// Whole files that turned out not to be an answer.
    pub passed_over: Vec<Candidate>,
}

pub fn choose(problem: &Problem, mut candidates: Vec<Candidate>) -> Choice {
    let mut passed_over = Vec::new();
    let mut notes = Vec::new();
    if candidates.iter().any(|candidate| candidate.evidence > Evidence::Readme) {
        candidates.retain(|candidate| candidate.evidence > Evidence::Readme);
    } else {
        candidates.retain(|candidate| candidate.is_readable(problem));
    }
    if candidates.len() > 1 {
        // An empty file is what a starter repository comes with.
        prefer(&mut candidates, &mut Vec::new(), |candidate| !candidate.is_blank());
        // Beside a file that can be read, one that nothing ties to the problem is a cover note,
        // and a section with no rules says "see the attached file".
        let is_note = |candidate: &Candidate| {
            let is_prose = candidate.first_line.is_some() && !candidate.passage.as_ref().is_ok_and(Passage::has_rules);
            (candidate.evidence < Evidence::Heading || is_prose)
                && !candidate.is_unopened()
                && !candidate.is_readable(problem)
        };
        prefer(&mut candidates, &mut passed_over, |candidate| !is_note(candidate));
        let latest = candidates.iter().map(|candidate| candidate.attempt).max().unwrap_or_default();
        if candidates.extract_if(.., |candidate| candidate.attempt < latest).count() > 0 {
            notes.push(Note::new("several attempts answer this problem, and the latest was graded"));
        }
        candidates.sort_by_cached_key(|candidate| {
            let depth = candidate.file.matches('/').count();
            Reverse((
                candidate.is_readable(problem),
                candidate.evidence,
                Reverse(depth),
                candidate.recency,
                candidate.first_line,
            ))
        });
    }
    let mut candidates = candidates.into_iter();
    let Some(chosen) = candidates.next() else { return Choice::default() };
    let rivals: Vec<Candidate> = candidates.filter(|other| !other.says_the_same_as(&chosen)).collect();
    let doubt = doubt(&chosen, &rivals);
    let needs_review = doubt.is_some();
    notes.extend(doubt.map(Note::new));
    passed_over.retain(|other| other.first_line.is_none());
    let (attempt, mut others) = (chosen.attempt, Vec::from_iter(rivals.into_iter().map(Candidate::into_answer)));
    // It would keep the room of all candidates, for every answer of a class.
    others.shrink_to_fit();
    let mut answer = Answer { needs_review, others, ..chosen.into_answer() };
    answer.notes.extend(notes);
    Choice { answer: Some(answer), attempt, passed_over }
}

/// Keeps the candidates that pass the test, if any does.
fn prefer(candidates: &mut Vec<Candidate>, passed_over: &mut Vec<Candidate>, test: impl Fn(&Candidate) -> bool) {
    if candidates.iter().any(&test) {
        passed_over.extend(candidates.extract_if(.., |candidate| !test(candidate)));
    }
}

fn doubt(chosen: &Candidate, rivals: &[Candidate]) -> Option<String> {
    if !rivals.is_empty() {
        let mut names: Vec<String> = rivals.iter().take(MAX_RIVALS_NAMED).map(Candidate::place).collect();
        names.iter_mut().filter(|name| **name == chosen.place()).for_each(|name| *name = format!("another {name}"));
        if rivals.len() > MAX_RIVALS_NAMED {
            names.push(format!("{} more", rivals.len() - MAX_RIVALS_NAMED));
        }
        return Some(format!("{} was graded, but {} could also be the answer", chosen.place(), names.join(" or ")));
    }
    (chosen.evidence == Evidence::Guess)
        .then(|| format!("{} was taken for this problem only because of the number in its name", chosen.file))
}
