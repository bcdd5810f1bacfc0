//! Which column of a gradebook takes this assignment's grades.

use super::dialect::{Dialect, GradeColumn, number};
use super::sheet::Sheet;
use crate::submission::{Layout, tokens};

/// `titles` are the names that the assignment goes by, the best first.
pub fn choose(sheet: &Sheet, dialect: &Dialect, asked: Option<&str>, titles: &[String]) -> Result<GradeColumn, String> {
    let columns = &dialect.grades;
    let headers = || columns.iter().map(|column| format!("\n{}", sheet.cell(0, column.index))).collect::<String>();
    if let Some(asked) = asked {
        let by_header = only(columns, |column| sheet.cell(0, column.index).eq_ignore_ascii_case(asked.trim()));
        let found = by_header.or_else(|| only(columns, |column| words(&column.title) == words(asked)));
        return found
            .ok_or_else(|| format!("no single column is called `{asked}`. The columns for grades are:{}", headers()));
    }
    if columns.is_empty() {
        return Err("there is no column for grades. Create the assignment in the LMS, and export the gradebook again."
            .to_owned());
    }
    let titles = || titles.iter().map(|title| words(title)).filter(|title| !title.is_empty());
    // Grades that are there already, under another name, are another assignment's.
    let is_unused = |column: &GradeColumn| {
        let is_student = |&row: &usize| dialect.download_id.is_none_or(|id| !sheet.cell(row, id).is_empty());
        sheet.body().filter(is_student).all(|row| number(&sheet.cell(row, column.index)).is_none())
    };
    titles()
        .find_map(|title| only(columns, |column| words(&column.title) == title))
        .or_else(|| titles().find_map(|title| only(columns, |column| are_alike(&words(&column.title), &title))))
        .or_else(|| only(columns, |column| columns.len() == 1 && (dialect.lms == Layout::Moodle || is_unused(column))))
        .ok_or_else(|| format!("the assignment's title does not say which column to fill. Name one of these with --gradebook-column:{}", headers()))
}

fn only(columns: &[GradeColumn], test: impl Fn(&GradeColumn) -> bool) -> Option<GradeColumn> {
    let mut passing = columns.iter().filter(|column| test(column));
    passing.next().filter(|_| passing.next().is_none()).cloned()
}

/// The words of a title, with `Homework 3` and `HW03` alike.
fn words(title: &str) -> Vec<String> {
    tokens(title).into_iter().map(|word| if word == "homework" { "hw".to_owned() } else { word }).collect()
}

/// Whether one title is the other with a subtitle: `HW3` and `Homework 3: Grammars`.
fn are_alike(a: &[String], b: &[String]) -> bool {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let is_numbered = short.len() > 1 && short.iter().any(|word| number(word).is_some());
    is_numbered && long.windows(short.len()).any(|window| window == short)
}
