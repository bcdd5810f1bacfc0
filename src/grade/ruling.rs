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
        answer.notes.push(Note::new("your instructor entered this text, from what you handed in."));
        Some(answer)
    }

    /// Gives an outcome that has none of the instructor's yet its points and comment.
    pub fn apply(&self, outcome: &mut Outcome) {
        let Override { comment, answer, status, .. } = &self.value;
        let (given, now) = (self.value.points_of(outcome.max_score), outcome.status.name());
        // Points that the automatic score has caught up with need no second look.
        let outdated = status.as_ref().filter(|earlier| *earlier != now && (given.is_none() || given != outcome.score));
        if self.is_lapsed {
            outcome.ask_review("The answer has changed since you decided on it, so that decision was not applied.");
        } else if let Some(earlier) = outdated {
            outcome.ask_review(format!(
                "This answer was {earlier} when you decided on it. It is now {now}, so that decision was not applied."
            ));
        }
        outcome.is_reopened = self.is_lapsed || outdated.is_some();
        let (points, comment) = if outdated.is_some() { (None, None) } else { (given, comment.clone()) };
        let accepted = status.is_some() && outdated.is_none() && points.is_none() && outcome.score.is_some();
        if let Some(source) = outcome.source.as_mut() {
            source.is_entered = answer.is_some();
        }
        if points.is_some() || comment.is_some() || answer.is_some() || accepted {
            let (answer, automatic_score) = (answer.clone(), outcome.score);
            outcome.overridden = Some(Overridden { points, comment, automatic_score, answer, accepted });
        }
        if let Some(points) = points.filter(|_| outcome.is_manual) {
            outcome.status = if points < outcome.max_score { Status::Wrong } else { Status::Correct };
            // These were for the time before a person had looked.
            outcome.explanations.clear();
            outcome.notes.clear();
        }
        outcome.score = points.or(outcome.score);
        outcome.needs_review &= points.is_none() && !accepted;
    }

    /// Takes an earlier ruling off an outcome. Returns false if the answer has to be graded again instead.
    pub fn undo_earlier(&self, outcome: &mut Outcome) -> bool {
        let earlier = outcome.overridden.take();
        outcome.score = earlier.as_ref().map_or(outcome.score, |earlier| earlier.automatic_score);
        outcome.needs_review = !outcome.review_reasons.is_empty();
        !outcome.is_reopened && !outcome.is_manual && earlier.and_then(|earlier| earlier.answer) == self.value.answer
    }
}
