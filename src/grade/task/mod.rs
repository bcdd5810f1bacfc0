//! Answers to the tasks that do not ask for a language.

mod ambiguity;
mod derivation;
mod pumping;
mod run;
mod statement;
mod steps;
mod words;

pub use statement::{demand, statement};

use super::requirement::Checked;
use crate::assignment::{Problem, Question};
use crate::document::Passage;
use crate::language::Language;
use crate::notation::{self, Note, Noted, ReadError};

/// The kinds of fault that a line which the reader passed over could be the cause of.
const INCOMPLETE: [&str; 2] = ["unfinished", "too-few-words"];

/// These answers have no fixed notation, so a person looks at whatever may have been misread.
pub fn check(problem: &Problem, question: &Question, passage: &Passage) -> Result<Noted<Checked>, ReadError> {
    let for_review = |error| ReadError { needs_review: !passage.is_blank(), ..error };
    notation::within_limit(passage)?;
    let Noted { mut value, notes } = read_and_judge(problem, question, passage).map_err(for_review)?;
    if !notes.is_empty() && value.explanations.iter().any(|explanation| INCOMPLETE.contains(&explanation.kind)) {
        value.review_reason = Some("The answer seems incomplete, but a part of it may have been misread.".into());
    }
    if passage.has_picture() && !value.passed {
        value.review_reason = Some("The answer may be in a picture, which was not read.".into());
    }
    Ok(Noted { value, notes })
}

fn read_and_judge(problem: &Problem, question: &Question, passage: &Passage) -> Result<Noted<Checked>, ReadError> {
    let misfit = || ReadError::new("the task does not fit what the problem gives. Tell your instructor.");
    let given = &problem.given.as_ref().ok_or_else(misfit)?.language;
    let mut alphabet = given.alphabet().clone();
    Ok(match (question, given) {
        (Question::Derivation { word, order }, Language::Grammar(grammar)) => {
            let read = notation::read_derivations(passage, grammar)?;
            judged(read, |written, _| derivation::check(grammar, word, *order, &written))
        }
        (Question::Ambiguity { word }, Language::Grammar(grammar)) => {
            let read = notation::read_derivations(passage, grammar)?;
            judged(read, |written, _| ambiguity::check(grammar, word.as_ref(), &written))
        }
        (Question::Run { word }, Language::Pda(pda)) => {
            judged(notation::read_run(passage, pda)?, |written, notes| run::check(pda, word, written, notes))
        }
        (&Question::Words { inside, outside }, _) => {
            let read = notation::read_word_lists(passage, &mut alphabet)?;
            judged(read, |lists, notes| words::check_lists(given, &alphabet, [inside, outside], lists, notes))
        }
        (&Question::FirstWords { count }, _) => {
            let read = notation::read_word_lists(passage, &mut alphabet)?;
            judged(read, |lists, _| words::check_first(given, &alphabet, count, &lists.inside))
        }
        (Question::Pumping { word, length }, _) => {
            let read = notation::read_split(passage, &mut alphabet)?;
            let task = pumping::Task { problem, given, alphabet: &alphabet, word: word.as_ref(), length: *length };
            judged(read, |split, _| task.check(&split))
        }
        _ => return Err(misfit()),
    })
}

/// `judge` may add to the reader's notes.
fn judged<T>(read: Noted<T>, judge: impl FnOnce(T, &mut Vec<Note>) -> Checked) -> Noted<Checked> {
    let Noted { value, mut notes } = read;
    Noted { value: judge(value, &mut notes), notes }
}
