//! `results.json`: everything that grading found, for scripts.

use std::io::{self, Write};

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::assignment::Assignment;
use crate::grade::{ClassOutcome, Group};

const FORMAT: u32 = 1;
/// How many students are held as text at a time.
const BATCH: usize = 256;

/// Each problem and each student takes one line, which suits `grep` and `diff`.
pub fn write_results(assignment: &Assignment, class: &ClassOutcome, out: &mut impl Write) -> io::Result<()> {
    write!(out, "{{\"format\": {FORMAT}, \"title\": {}, \"students\": [", json!(assignment.title))?;
    let mut separator = "\n";
    for batch in class.students.chunks(BATCH) {
        for line in batch.par_iter().map(serde_json::to_string).collect::<Result<Vec<_>, _>>()? {
            write!(out, "{}{line}", std::mem::replace(&mut separator, ",\n"))?;
        }
    }
    out.write_all(b"\n], \"problems\": [")?;
    separator = "\n";
    for (problem, groups) in assignment.problems.iter().zip(&class.groups) {
        let groups: Vec<Value> = groups.iter().map(|own| group(class, own)).collect();
        write!(out, "{}{}", std::mem::replace(&mut separator, ",\n"), json!({"id": problem.id, "groups": groups}))?;
    }
    out.write_all(b"\n]}\n")
}

fn group(class: &ClassOutcome, group: &Group) -> Value {
    let id = |student: usize| &class.students[student].student.id;
    json!({
        "students": group.students.iter().map(|&student| id(student)).collect::<Vec<_>>(),
        "sample": id(group.sample),
        "description": group.description,
        "repair": group.repair,
    })
}
