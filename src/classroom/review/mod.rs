//! A graded class on which the instructor decides what needs a person.
//!
//! A decision is on the disk before it is confirmed. The reports follow it in the background.

mod exhibit;
mod pictures;
mod versions;
mod writer;

use serde::{Deserialize, Serialize};

use super::output::{folder_of, lock_folder};
use super::{OverridesFile, Reports};
use crate::assignment::{Override, Overrides, Problem};
use crate::grade::{Grader, Outcome, Status, StudentOutcome};
use crate::submission::Submission;
pub use exhibit::{exhibit, picture};
pub use versions::{starting_text, versions};
pub use writer::Writer;

const MAX_POINTS: f64 = 1e6;

/// One student's answer to one problem, by their places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Cell {
    pub student: usize,
    pub problem: usize,
}

/// Takes the place of any earlier decision. An empty one withdraws that.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Decision {
    pub points: Option<f64>,
    pub comment: String,
    /// To be graded in place of what was read.
    pub answer: String,
    /// Whether the automatic grade stands, if there are no points.
    pub accept: bool,
    /// Whether the points and the comment also go to the [`Review::followers`].
    pub for_group: bool,
    /// What [`Review::given`] was when the instructor looked. If it has changed, nothing is saved.
    pub replaces: Option<String>,
}

type Change = (Cell, Option<Override>);

pub struct Review {
    pub reports: &'static Reports,
    grader: &'static Grader<'static>,
    /// The hand-written file, which wins.
    pub by_hand: OverridesFile,
    pub decisions: OverridesFile,
    pub students: Vec<StudentOutcome>,
    /// What each decision replaced, the latest last.
    history: Vec<Vec<Change>>,
    writer: Writer,
    /// Counts the changes, so that a page can tell whether it has seen them all.
    pub revision: usize,
}

impl Review {
    /// `students` were graded with the two files, and the `writer` has the same outcomes.
    pub fn new(
        reports: &'static Reports,
        grader: &'static Grader<'static>,
        [by_hand, decisions]: [OverridesFile; 2],
        students: Vec<StudentOutcome>,
        writer: Writer,
    ) -> Review {
        Review { reports, grader, by_hand, decisions, students, history: Vec::new(), writer, revision: 0 }
    }

    pub fn outcome(&self, cell: Cell) -> &Outcome {
        &self.students[cell.student].problems[cell.problem]
    }

    pub fn subject(&self, cell: Cell) -> (&'static Submission, &'static Problem) {
        (&self.reports.class.submissions[cell.student], &self.reports.assignment.problems[cell.problem])
    }

    /// What a file says of an answer, whether or not that still holds.
    pub fn entry<'a>(&self, overrides: &'a Overrides, cell: Cell) -> Option<&'a Override> {
        let (submission, problem) = self.subject(cell);
        overrides.get(&submission.student.id, &problem.id)
    }

    pub fn is_set_by_hand(&self, cell: Cell) -> bool {
        let (submission, problem) = self.subject(cell);
        let holds =
            |own: &Override| own.about.as_ref().is_none_or(|about| *about == submission.digest(cell.problem, problem));
        self.entry(&self.by_hand.overrides, cell).is_some_and(|own| own.bears_on_grade() && holds(own))
    }

    /// The decision on an answer as a text that is good only for comparing.
    pub fn given(&self, cell: Cell) -> String {
        format!("{:?}", self.entry(&self.decisions.overrides, cell))
    }

    pub fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    /// The students in each group of like wrong answers, the largest first.
    pub fn groups(&self, problem: usize) -> Vec<Vec<usize>> {
        self.grader.members(problem, &Vec::from_iter(self.students.iter().map(|student| &student.problems[problem])))
    }

    /// The others in an answer's group, and those of them who would follow a decision on it. Nobody follows whose
    /// reading is in doubt, or who has had a different decision.
    pub fn followers(&self, cell: Cell) -> (usize, Vec<Cell>) {
        let group =
            self.groups(cell.problem).into_iter().find(|group| group.contains(&cell.student)).unwrap_or_default();
        let others =
            || group.iter().filter(|&&student| student != cell.student).map(|&student| Cell { student, ..cell });
        let given =
            |cell| self.entry(&self.decisions.overrides, cell).map(|own| (own.points, &own.comment, &own.answer));
        let shared = given(cell).map(|(points, comment, _)| (points, comment, &None));
        let follows = |&other: &Cell| {
            self.outcome(other).review_reasons.is_empty()
                && !self.is_set_by_hand(other)
                && (given(other).is_none() || given(other) == shared)
        };
        (others().count(), others().filter(follows).collect())
    }

    /// How an answer would fare with this text in its place, or by itself if the text is empty.
    pub fn preview(&self, cell: Cell, text: &str) -> Outcome {
        self.grader.preview(
            self.subject(cell).0,
            cell.problem,
            Override { answer: unless_blank(text), ..Override::default() },
        )
    }

    /// Returns the answers whose outcomes may have changed, or why nothing was saved.
    pub fn decide(&mut self, cell: Cell, decision: &Decision) -> Result<Vec<Cell>, String> {
        self.edit(|review| {
            let own = review.override_for(cell, decision)?;
            let followers = if decision.for_group { review.followers(cell).1 } else { Vec::new() };
            let shared = Override { answer: None, status: own.points.and(own.status.clone()), ..own.clone() };
            let changes =
                std::iter::once((cell, own)).chain(followers.into_iter().map(|other| (other, shared.clone())));
            let earlier = review.save(changes.map(|(cell, value)| (cell, review.about(cell, value))).collect())?;
            let cells = earlier.iter().map(|&(cell, _)| cell).collect();
            review.history.push(earlier);
            Ok(cells)
        })
    }

    /// The first of the answers that it returns is the one that the decision was made on.
    pub fn undo(&mut self) -> Result<Vec<Cell>, String> {
        self.edit(|review| {
            let changes = review.history.last().ok_or("There is nothing to undo.")?.clone();
            let cells = review.save(changes)?.into_iter().map(|(cell, _)| cell).collect();
            review.history.pop();
            Ok(cells)
        })
    }

    /// Takes in what an editor or a second `cfgrade review` has done to the two files.
    pub fn reload(&mut self) -> Result<(), String> {
        let Reports { assignment, class, .. } = self.reports;
        for is_by_hand in [true, false] {
            let file = if is_by_hand { &mut self.by_hand } else { &mut self.decisions };
            let faults = |errors: Vec<_>| errors.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n");
            let Some(earlier) = file.reload(assignment, class).map_err(faults)? else { continue };
            let now = if is_by_hand { &self.by_hand.overrides } else { &self.decisions.overrides };
            let row = |student| (0..assignment.problems.len()).map(move |problem| Cell { student, problem });
            let cells = (0..self.students.len()).flat_map(row);
            let changed: Vec<Cell> =
                cells.filter(|&cell| self.entry(&earlier, cell) != self.entry(now, cell)).collect();
            self.update(&changed);
        }
        Ok(())
    }

    fn edit(&mut self, change: impl FnOnce(&mut Self) -> Result<Vec<Cell>, String>) -> Result<Vec<Cell>, String> {
        let _lock = lock_folder(folder_of(&self.decisions.path));
        self.reload()?;
        change(self)
    }

    fn override_for(&self, cell: Cell, decision: &Decision) -> Result<Override, String> {
        if self.is_set_by_hand(cell) {
            return Err(format!("This grade is set in {}, which wins. Change it there.", self.by_hand.path.display()));
        }
        if decision.points.is_some_and(|points| !(0.0..=MAX_POINTS).contains(&points)) {
            return Err("Points are a number from 0 up, such as 7.5.".to_owned());
        }
        if decision.replaces.as_ref().is_some_and(|seen| *seen != self.given(cell)) {
            return Err("This answer was decided elsewhere since you opened it. Open it again to see how.".to_owned());
        }
        let (comment, answer) = (unless_blank(&decision.comment), unless_blank(&decision.answer));
        if comment.is_some() && self.entry(&self.by_hand.overrides, cell).is_some_and(|own| own.comment.is_some()) {
            return Err(format!(
                "This answer has a comment in {}, which wins. Change it there.",
                self.by_hand.path.display()
            ));
        }
        let status =
            (decision.accept || decision.points.is_some()).then(|| self.preview(cell, &decision.answer).status);
        match status.filter(|_| decision.points.is_none()) {
            Some(Status::Undecided) => {
                return Err("This answer has no automatic grade to accept. Give it points.".to_owned());
            }
            Some(Status::Unreadable) if answer.is_some() => {
                return Err("The text cannot be read. Mend it, or give points.".to_owned());
            }
            _ => {}
        }
        let points = decision.points.map(|points| (points.abs() * 100.0).round() / 100.0);
        Ok(Override {
            points,
            out_of: points.map(|_| self.subject(cell).1.points),
            comment,
            answer,
            status: status.map(|status| status.name().to_owned()),
            about: None,
        })
    }

    fn about(&self, cell: Cell, value: Override) -> Option<Override> {
        let (submission, problem) = self.subject(cell);
        (!value.is_empty()).then(|| Override { about: Some(submission.digest(cell.problem, problem)), ..value })
    }

    /// Makes all of the changes or none, and returns those that undo them.
    fn save(&mut self, changes: Vec<Change>) -> Result<Vec<Change>, String> {
        let earlier = self.set(changes);
        if let Err(error) = self.decisions.save() {
            self.set(earlier);
            return Err(format!("Nothing was saved: {error}"));
        }
        self.update(&Vec::from_iter(earlier.iter().map(|&(cell, _)| cell)));
        Ok(earlier)
    }

    fn set(&mut self, changes: Vec<Change>) -> Vec<Change> {
        let set = |(cell, value): Change| {
            let (submission, problem) = self.subject(cell);
            (cell, self.decisions.overrides.set(&submission.student.id, &problem.id, value))
        };
        changes.into_iter().map(set).collect()
    }

    fn update(&mut self, cells: &[Cell]) {
        self.revision += 1;
        let files = [&self.by_hand.overrides, &self.decisions.overrides];
        for &cell in cells {
            let submission = &self.reports.class.submissions[cell.student];
            self.grader.update(&mut self.students[cell.student], submission, cell.problem, &files);
        }
        self.writer.send(cells.iter().map(|&cell| (cell, self.outcome(cell).clone())).collect());
    }
}

fn unless_blank(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}
