//! The class page's table of students, and its links to their pages.

use serde::Serialize;

use crate::grade::{ClassOutcome, Outcome, Status, StudentOutcome, points};

#[derive(Serialize)]
pub struct Link<'a> {
    name: &'a str,
    href: String,
}

#[derive(Serialize)]
pub struct Row<'a> {
    id: &'a str,
    #[serde(flatten)]
    link: Link<'a>,
    late: bool,
    needs_review: bool,
    unmatched: &'a [String],
    score: String,
    cells: Vec<Cell>,
}

#[derive(Serialize)]
struct Cell {
    status: Status,
    score: Option<String>,
    by_hand: bool,
    /// Counted from 1 within the problem.
    group: Option<usize>,
}

/// To a student's page, and to the problem at `place` on it.
pub fn link(student: &StudentOutcome, place: Option<usize>) -> Link<'_> {
    let encode = |byte: u8| match byte {
        b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'-' | b'_' | b'.' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let file: String = student.student.id.bytes().map(encode).collect();
    let anchor = place.map(|place| format!("#problem-{}", place + 1)).unwrap_or_default();
    Link {
        name: student.student.name.as_deref().unwrap_or(&student.student.id),
        href: format!("students/{file}.html{anchor}"),
    }
}

pub fn rows(class: &ClassOutcome) -> Vec<Row<'_>> {
    let mut students: Vec<Row> = class.students.iter().map(row).collect();
    for (place, groups) in class.groups.iter().enumerate() {
        for (group, number) in groups.iter().zip(1..) {
            group.students.iter().for_each(|&student| students[student].cells[place].group = Some(number));
        }
    }
    students
}

fn row(student: &StudentOutcome) -> Row<'_> {
    let cell = |outcome: &Outcome| Cell {
        status: outcome.status,
        score: outcome.score.map(points),
        by_hand: outcome.overridden.as_ref().is_some_and(|by_hand| by_hand.points.is_some()),
        group: None,
    };
    Row {
        id: &student.student.id,
        link: link(student, None),
        late: student.student.late,
        needs_review: student.needs_review,
        unmatched: &student.unmatched,
        score: points(student.score),
        cells: student.problems.iter().map(cell).collect(),
    }
}
