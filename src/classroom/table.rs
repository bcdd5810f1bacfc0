//! `grades.csv`: one row for each student.

use std::io::{self, Write};

use crate::assignment::Assignment;
use crate::grade::{ClassOutcome, points};

pub fn write_grades(assignment: &Assignment, class: &ClassOutcome, out: impl Write) -> io::Result<()> {
    let mut table = csv::Writer::from_writer(out);
    let ids = assignment.problems.iter().map(|problem| as_text(&problem.id));
    let last = ["total", "max", "needs_review"].map(String::from);
    table.write_record(std::iter::once("student".to_owned()).chain(ids).chain(last))?;
    for outcome in &class.students {
        let scores = outcome.problems.iter().map(|problem| problem.score.map(points).unwrap_or_default());
        let last = [points(outcome.score), points(outcome.max_score), outcome.needs_review.to_string()];
        table.write_record(std::iter::once(as_text(&outcome.student.id)).chain(scores).chain(last))?;
    }
    table.flush()
}

/// Keeps a spreadsheet from taking text for a formula, also where `;` or a tab would start a new cell.
fn as_text(text: &str) -> String {
    let mut guarded = String::new();
    for piece in text.split_inclusive([';', '\t']) {
        if piece.trim_start_matches(' ').starts_with(|c: char| c.is_control() || "=+-@＝＋－＠".contains(c)) {
            guarded.push('\'');
        }
        guarded.push_str(piece);
    }
    guarded
}
