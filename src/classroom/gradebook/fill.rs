//! Writes the totals into their cells, and names everyone who was left out.

use std::collections::BTreeMap;

use super::number::number;
use super::{Gradebook, majority};
use crate::document::vocabulary::{NO, YES};
use crate::grade::{StudentOutcome, points};

const WAITING: [&str; 3] = ["needs grading", "needs marking", "in progress"];

pub struct Filled {
    pub bytes: Vec<u8>,
    /// What was filled in, and everyone who was left out.
    pub notes: Vec<String>,
}

/// The students whom the instructor should hear about, by what is said of them, in the order in which it first is.
#[derive(Default)]
struct Lists(Vec<(String, Vec<String>)>);

impl Lists {
    fn add(&mut self, what: &str, student: String) {
        match self.0.iter_mut().find(|(known, _)| known == what) {
            // A team is met once for each member.
            Some((_, students)) => students.extend((students.last() != Some(&student)).then_some(student)),
            None => self.0.push((what.to_owned(), vec![student])),
        }
    }
}

/// What the rows together tell about words that we may not know.
struct Habits {
    /// Whether some row says in a known word that its grade can be changed, or that it cannot.
    says_yes: bool,
    says_no: bool,
    /// What most cells with a submission say, which is "Needs Grading" in the export's language.
    waiting: Option<String>,
}

impl Gradebook {
    /// `students` are those of the class that was matched, in its order.
    pub fn fill(&self, students: &[StudentOutcome]) -> Filled {
        let (mut values, mut lists) = (BTreeMap::new(), Lists::default());
        let mut is_claimed = vec![false; self.rows.len()];
        let habits = self.habits();
        for (student, placement) in students.iter().zip(&self.placements) {
            let id = &student.student.id;
            let placed = match placement {
                Ok(placed) => placed,
                Err(why) => {
                    lists.add(&format!("graded, but not in the gradebook, because {why}"), id.clone());
                    continue;
                }
            };
            placed.remark.into_iter().for_each(|remark| lists.add(remark, id.clone()));
            for &place in &placed.rows {
                is_claimed[place] = true;
                let row = self.rows[place].index;
                values.extend(self.value(student, row, &habits, &mut lists).map(|value| (row, value)));
            }
        }
        for (row, _) in self.rows.iter().zip(is_claimed).filter(|(_, is_claimed)| !is_claimed) {
            lists.add("in the gradebook, but matched to no submission, so left as they were", row.describe());
        }
        let header = |column: usize| self.sheet.cell(0, column);
        let mut notes = self.notes.clone();
        let (filled, rows) = (values.len(), self.rows.len());
        notes.push(format!("filled {filled} of {rows} rows in the gradebook's column `{}`", header(self.column.index)));
        notes.extend(self.export.lock.filter(|_| !habits.says_yes && !habits.says_no).map(|column| {
            format!(
                "the column `{}` could not be read, so locked grades were filled too. The LMS skips those.",
                header(column)
            )
        }));
        notes.extend(lists.0.into_iter().map(|(what, students)| format!("{what}: {}", students.join("; "))));
        Filled { bytes: self.sheet.with_column(self.column.index, &values), notes }
    }

    /// What goes into a student's cell, if anything does.
    fn value(&self, student: &StudentOutcome, row: usize, habits: &Habits, lists: &mut Lists) -> Option<String> {
        let (id, old) = (&student.student.id, self.sheet.cell(row, self.column.index));
        let old_number = number(&old, self.decimal_mark.or(Some('.')));
        let mut leave = |why: &str, details: &str| {
            lists.add(&format!("left unfilled in the gradebook, {why}"), format!("{id}{details}"));
            None
        };
        if !self.may_change(row).unwrap_or(!habits.says_yes) {
            return leave("because the LMS says that the grade cannot be changed", "");
        }
        let is_waiting =
            WAITING.iter().any(|words| old.to_lowercase().starts_with(words)) || habits.waiting.as_ref() == Some(&old);
        if old_number.is_none() && !["", "-"].contains(&&*old) && !(self.export.marks_waiting_work && is_waiting) {
            return leave("because the cell holds something other than points", &format!(" ({old})"));
        }
        if student.needs_review {
            let open = student.problems.iter().filter(|outcome| outcome.needs_review).map(|outcome| &*outcome.id);
            return leave("until you have reviewed them", &format!(" ({})", open.collect::<Vec<_>>().join(", ")));
        }
        let mut new = student.score * self.factor;
        if let Some(max) = self.max.filter(|&max| self.export.skips_excess && new > max + 0.005) {
            let details = format!(" ({})", points(new));
            if !self.is_in_proportion {
                return leave("because the LMS takes no grade above the column's maximum", &details);
            }
            lists.add("given the column's maximum, because the LMS takes no more", format!("{id}{details}"));
            new = max;
        }
        let new = points(new);
        if old_number.is_some_and(|old| points(old) != new) {
            lists.add("had another grade in the gradebook", format!("{id} ({old} to {new})"));
        }
        Some(new.replace('.', &self.decimal_mark.unwrap_or('.').to_string()))
    }

    fn habits(&self) -> Habits {
        let says = |may: bool| self.rows.iter().any(|row| self.may_change(row.index) == Some(may));
        let claimed = self.placements.iter().flatten().flat_map(|placed| &placed.rows);
        let cells = claimed.map(|&place| self.sheet.cell(self.rows[place].index, self.column.index));
        let ungraded = cells.filter(|cell| number(cell, Some('.')).is_none());
        Habits { says_yes: says(true), says_no: says(false), waiting: majority(ungraded) }
    }

    fn may_change(&self, row: usize) -> Option<bool> {
        let cell = self.sheet.readings(row, self.export.lock?);
        [(NO, false), (YES, true)]
            .into_iter()
            .find(|(words, _)| cell.iter().any(|own| words.has(own)))
            .map(|(_, may)| may)
    }
}
