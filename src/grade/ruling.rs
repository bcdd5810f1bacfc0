//! What the instructor's overrides come to for one answer.

use super::outcome::Overridden;
use super::{Outcome, Status};
use crate::assignment::{Override, Overrides, Problem};
use crate::notation::Note;
use crate::submission::{Answer, Submission};

#[derive(Default)]
pub struct Ruling {
    pub value: Override,
    /// Whether there was a decision about an answer that has since changed.
    pub is_lapsed: bool,
}

impl Ruling {
    /// Of the `files`, the first that bears on the grade counts, and the first that has a comment.
    pub fn of(files: &[&Overrides], submission: &Submission, place: usize, problem: &Problem) -> Ruling {
        let mut ruling = Ruling::default();
        for own in files.iter().filter_map(|file| file.get(&submission.student.id, &problem.id)) {
            let is_settled = ruling.value.bears_on_grade();
            if own.about.as_ref().is_some_and(|about| *about != submission.digest(place, problem)) {
                ruling.is_lapsed |= !is_settled;
                continue;
            }
            let comment = ruling.value.comment.take().or_else(|| own.comment.clone());
            if !is_settled {
                ruling.value = own.clone();
            }
            ruling.value.comment = comment;
        }
        ruling
    }

    /// The text that the instructor entered, in place of the student's `own`.
    pub fn entered(&self, own: Option<&Answer>) -> Option<Answer> {
        let mut answer = Answer::of_file("", self.value.answer.as_ref()?.as_bytes());
        answer.file = own.map_or_else(|| "your submission".to_owned(), |own| own.file.clone());
        answer.notes.push(Note::new("this is the text that your instructor entered, not the file's own."));
        Some(answer)
    }

    /// Gives an outcome that has none of the instructor's yet its points and comment.
    pub fn apply(&self, outcome: &mut Outcome) {
        let Override { comment, answer, accepted, .. } = &self.value;
        let points = self.value.points_of(outcome.max_score);
        let is_accepted = accepted.as_deref() == Some(outcome.status.name()) && outcome.status != Status::Undecided;
        if self.is_lapsed {
            outcome.ask_review("The answer has changed since you decided on it, so that decision was not applied.");
            outcome.is_reopened = true;
        } else if let Some(earlier) = accepted.as_ref().filter(|_| !is_accepted && points.is_none()) {
            outcome
                .ask_review(format!("You accepted this answer as {earlier}, and it is now {}.", outcome.status.name()));
            outcome.is_reopened = true;
        }
        if let Some(source) = outcome.source.as_mut() {
            source.is_entered = answer.is_some();
        }
        if !self.value.is_empty() {
            let (comment, answer, automatic_score) = (comment.clone(), answer.clone(), outcome.score);
            outcome.overridden = Some(Overridden { points, comment, automatic_score, answer, accepted: is_accepted });
        }
        if let Some(points) = points.filter(|_| outcome.is_manual) {
            outcome.status = if points < outcome.max_score { Status::Wrong } else { Status::Correct };
            // All that they say is that a person has yet to look.
            outcome.explanations.clear();
        }
        outcome.score = points.or(outcome.score);
        outcome.needs_review &= points.is_none() && !is_accepted;
    }

    /// Takes an earlier ruling off an outcome. Returns false if the answer has to be graded again instead.
    pub fn undo_earlier(&self, outcome: &mut Outcome) -> bool {
        let earlier = outcome.overridden.take();
        outcome.score = earlier.as_ref().map_or(outcome.score, |earlier| earlier.automatic_score);
        outcome.needs_review = !outcome.review_reasons.is_empty();
        !outcome.is_reopened && !outcome.is_manual && earlier.and_then(|earlier| earlier.answer) == self.value.answer
    }
}
