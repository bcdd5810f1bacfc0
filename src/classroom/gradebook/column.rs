//! Which column of a gradebook takes this assignment's grades.

use super::export::{Export, GradeColumn};
use super::number::number;
use super::sheet::Sheet;
use crate::submission::{is_number, tokens};

const UNKNOWN_COLUMN: &str =
    "the assignment's title does not say which column to fill. Name one of these with --gradebook-column:";

/// `titles` are the names that the assignment goes by, the best first.
pub fn choose(sheet: &Sheet, export: &Export, asked: Option<&str>, titles: &[String]) -> Result<GradeColumn, String> {
    let columns = &export.columns;
    let headers = || columns.iter().map(|column| format!("\n{}", sheet.cell(0, column.index))).collect::<String>();
    if let Some(asked) = asked {
        let is_header =
            |column: &GradeColumn| sheet.readings(0, column.index).iter().any(|own| words(own) == words(asked));
        let found = only(columns, is_header).or_else(|| only(columns, |column| words(&column.title) == words(asked)));
        return found
            .ok_or_else(|| format!("no single column is called `{asked}`. The columns for grades are:{}", headers()));
    }
    if columns.is_empty() {
        return Err("there is no column for grades. Create the assignment in the LMS, and export the gradebook again."
            .to_owned());
    }
    let is_unused = |column: &GradeColumn| {
        let is_person = |&row: &usize| export.ids.iter().any(|&(id, _)| !sheet.cell(row, id).is_empty());
        sheet.body().filter(is_person).all(|row| number(&sheet.cell(row, column.index), Some('.')).is_none())
    };
    let called = |title: &str| only(columns, |column| !words(title).is_empty() && words(&column.title) == words(title));
    // Grades that are there already, under a name that is not quite ours, are another assignment's.
    let by_head = |title: &String| called(title.split([':', '–', '—']).next()?.split(" - ").next()?).filter(is_unused);
    let is_the_only = |column: &GradeColumn| {
        columns.len() == 1
            && (export.is_for_one_assignment || (is_unused(column) && !names_other(&column.title, titles)))
    };
    (titles.iter().find_map(|title| called(title)))
        .or_else(|| titles.iter().find_map(by_head))
        .or_else(|| only(columns, is_the_only))
        .ok_or_else(|| format!("{UNKNOWN_COLUMN}{}", headers()))
}

fn only(columns: &[GradeColumn], test: impl Fn(&GradeColumn) -> bool) -> Option<GradeColumn> {
    let mut passing = columns.iter().filter(|column| test(column));
    passing.next().filter(|_| passing.next().is_none()).cloned()
}

/// The words of a title, with `Homework 3` and `HW03` alike.
fn words(title: &str) -> Vec<String> {
    tokens(title).into_iter().map(|word| if word == "homework" { "hw".to_owned() } else { word }).collect()
}

/// For Homework 3, both `Quiz 3` and `Homework 3 Corrections` do.
fn names_other(column: &str, titles: &[String]) -> bool {
    let own = words(column);
    let is_part = |title: Vec<String>| !title.is_empty() && own.windows(title.len()).any(|window| window == title);
    own.iter().any(|word| is_number(word)) || titles.iter().map(|title| words(title)).any(is_part)
}
