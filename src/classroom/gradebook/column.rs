//! Which column of a gradebook takes this assignment's grades.

use super::GradebookOptions;
use super::export::{Export, GradeColumn};
use super::number::number;
use super::sheet::Sheet;
use crate::document::vocabulary::Words;
use crate::submission::{is_number, tokens};

const UNKNOWN_COLUMN: &str =
    "the assignment's title does not say which column to fill. Name one of these with --gradebook-column:";

/// A subtitle with one of these says what the assignment is about.
const SUBJECT: Words = Words::new(
    "gramm* gramát* cfg* cfl* context kontextfrei* pushdown pda* automat* autómat* kellerautomat* language* pars* \
     chomsky normal pumping derivation*",
);
/// A name with one of these is of some other work.
const OTHER_WORK: Words = Words::new(
    "correct* resub* redo revis* retake regrade makeup late bonus extra peer review* reflection draft part written \
     quiz exam midterm final test attendance participation total i ii iii iv",
);

pub fn choose(sheet: &Sheet, export: &Export, options: &GradebookOptions) -> Result<GradeColumn, String> {
    let columns = &export.columns;
    let headers = || columns.iter().map(|column| format!("\n{}", sheet.cell(0, column.index))).collect::<String>();
    let called = |name: &str| only(columns, |column| !words(name).is_empty() && words(&column.title) == words(name));
    if let Some(asked) = options.column {
        let found =
            only(columns, |column| words(&sheet.cell(0, column.index)) == words(asked)).or_else(|| called(asked));
        return found
            .ok_or_else(|| format!("no single column is called `{asked}`. The columns for grades are:{}", headers()));
    }
    if columns.is_empty() {
        return Err("there is no column for grades. Create the assignment in the LMS, and export the gradebook again."
            .to_owned());
    }
    let [title, file] = options.titles;
    let by_head = |name: &str| {
        let found = only(columns, |column| head(&column.title) == head(name) && !numbers(name).is_empty());
        found.filter(|column| has_plain_subtitle(name) && has_plain_subtitle(&column.title))
    };
    // A spec may be last year's file, or be called `assignment.yaml`.
    let is_file_telling = numbers(title).is_empty() || numbers(title).first() == numbers(file).first();
    let by_file = || called(file).or_else(|| by_head(file)).filter(|_| is_file_telling && has_plain_subtitle(title));
    let is_the_only = |column: &GradeColumn| {
        columns.len() == 1 && (export.is_for_one_assignment || fits_unnamed(sheet, export, column, options))
    };
    (called(title).or_else(|| by_head(title)).or_else(by_file))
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

fn numbers(title: &str) -> Vec<String> {
    words(title).into_iter().filter(|word| is_number(word)).collect()
}

fn split_subtitle(title: &str) -> (&str, &str) {
    title.split_once([':', '–', '—', '(']).or_else(|| title.split_once(" - ")).unwrap_or((title, ""))
}

fn head(title: &str) -> Vec<String> {
    words(split_subtitle(title).0)
}

/// `Homework 3: Grammars` is Homework 3, and `Homework 3: Corrections` is not.
fn has_plain_subtitle(title: &str) -> bool {
    let subtitle = words(split_subtitle(title).1);
    let has = |known: Words| subtitle.iter().any(|word| known.has(word));
    subtitle.is_empty() || (has(SUBJECT) && !has(OTHER_WORK))
}

/// Whether nothing speaks against the only column: it has no grades, our maximum, and no name of other work.
fn fits_unnamed(sheet: &Sheet, export: &Export, column: &GradeColumn, options: &GradebookOptions) -> bool {
    let is_person = |&row: &usize| export.ids.iter().any(|&(id, _)| !sheet.cell(row, id).is_empty());
    let is_grade =
        |cell: String| !cell.is_empty() && (!export.marks_waiting_work || number(&cell, Some('.')).is_some());
    let is_used = sheet.body().filter(is_person).any(|row| is_grade(sheet.cell(row, column.index)));
    let max = column.max.as_ref().and_then(|max| number(max, None));
    let own = words(&column.title);
    let is_other = |word: &String| is_number(word) || OTHER_WORK.has(word) || head(&options.titles[0]).contains(word);
    !is_used && (options.scale || max == Some(options.max_score)) && !own.iter().any(is_other)
}
