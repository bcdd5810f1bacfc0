//! Fills in one column of a gradebook that was exported from an LMS. In doubt, it leaves a cell and says why.

mod column;
mod export;
mod fill;
mod matching;
mod number;
mod sheet;

pub(super) use export::{Export, GradeColumn, Unit};
pub(super) use matching::{Directory, Placed, Placement, Row};
pub(super) use sheet::Sheet;

use super::{Class, lms};
use crate::grade::points;
pub(super) use number::decimal_mark;
use number::number;
use sheet::CODE_PAGES;

const UNKNOWN_FORMAT: &str = "this is not a gradebook export that cfgrade knows. The header must have
Student and ID (Canvas), Identifier and Grade (Moodle's grading worksheet),
Username (Blackboard), or OrgDefinedId or Username with a Points Grade column (D2L Brightspace).";

pub struct GradebookOptions<'a> {
    /// The column that the instructor named.
    pub column: Option<&'a str>,
    /// The spec's title, and the name of its file.
    pub titles: &'a [String; 2],
    /// What the assignment is out of.
    pub max_score: f64,
    /// Whether totals are to be scaled to what the column is out of.
    pub scale: bool,
}

pub struct Gradebook {
    sheet: Sheet,
    export: Export,
    column: GradeColumn,
    decimal_mark: Option<char>,
    /// What the column is out of.
    max: Option<f64>,
    /// From a total to a cell.
    factor: f64,
    /// Whether full marks come to the column's maximum.
    is_in_proportion: bool,
    notes: Vec<String>,
    rows: Vec<Row>,
    /// For each submission.
    placements: Vec<Placement>,
}

impl Gradebook {
    pub fn read(file: &[u8], options: &GradebookOptions) -> Result<Self, String> {
        let (sheet, export, column) = find_column(file, options)?;
        let decimal_mark = export.find_decimal_mark(&sheet, &column);
        let stated = column.max.as_deref().map(|text| number(text, decimal_mark).ok_or(text)).transpose();
        let max = stated.unwrap_or_default().filter(|&max| max > 0.0);
        let mut notes = Vec::new();
        check_unit(&column, options, &mut notes)?;
        let own = options.max_score;
        let factor = match (max, stated) {
            _ if column.unit == Unit::Percent && own > 0.0 => 100.0 / own,
            _ if options.scale && own <= 0.0 => {
                return Err(
                    "the assignment's maximum is 0, so it cannot be scaled. Leave out --gradebook-scale.".into()
                );
            }
            (Some(max), _) if options.scale => max / own,
            (None, Err(text)) if options.scale => {
                return Err(format!(
                    "the column's maximum, `{text}`, cannot be read as one number. Leave out --gradebook-scale."
                ));
            }
            (None, _) if options.scale => {
                return Err("this export does not say what the column is out of. Leave out --gradebook-scale.".into());
            }
            (None, Err(text)) => {
                notes.push(format!(
                    "the gradebook's maximum, `{text}`, cannot be read. Check that it is {}.",
                    points(own)
                ));
                1.0
            }
            (Some(max), _) if points(max) != points(own) => {
                let (max, own) = (points(max), points(own));
                notes.push(format!(
                    "the gradebook's column is out of {max}, and the assignment out of {own}. \
                     To scale the totals, add --gradebook-scale."
                ));
                1.0
            }
            _ => 1.0,
        };
        let is_in_proportion = max.is_some_and(|max| points(max) == points(own * factor));
        let (rows, placements) = (Vec::new(), Vec::new());
        Ok(Gradebook { sheet, export, column, decimal_mark, max, factor, is_in_proportion, notes, rows, placements })
    }

    /// Finds each student's row, and gives them their name in full where the download has only `onestudent`.
    pub fn match_class(&mut self, class: &mut Class) {
        (self.rows, self.placements) = matching::place(&self.sheet, &self.export, class);
        for (submission, placement) in class.submissions.iter_mut().zip(&self.placements) {
            if let Ok(Placed { full_name: Some(name), .. }) = placement {
                submission.student.name = Some(name.clone());
            }
        }
    }
}

/// A file that is not in Unicode is read in the first code page in which its headers make sense.
fn find_column(file: &[u8], options: &GradebookOptions) -> Result<(Sheet, Export, GradeColumn), String> {
    let recognise = |sheet: &Sheet| lms::ALL.iter().find_map(|lms| (lms.export)(sheet));
    let read_in = |code_page| {
        let (sheet, export) = Sheet::parse(file, code_page, recognise)?.ok_or(UNKNOWN_FORMAT)?;
        let column = column::choose(&sheet, &export, options)?;
        Ok((sheet, export, column))
    };
    let code_pages = if str::from_utf8(file).is_ok() { &[][..] } else { &CODE_PAGES[..] };
    let mut readings = code_pages.iter().filter_map(|code_page| read_in(*code_page).ok());
    readings.find(|(.., column)| !matches!(column.unit, Unit::Unknown(_))).map_or_else(|| read_in(CODE_PAGES[0]), Ok)
}

/// What more than half of the texts say, if at least two do.
fn majority(texts: impl Iterator<Item = String>) -> Option<String> {
    let mut texts: Vec<String> = texts.collect();
    texts.sort();
    let mut same = texts.chunk_by(|a, b| a == b);
    same.find(|same| same.len() > 1 && 2 * same.len() > texts.len()).map(|same| same[0].clone())
}

fn check_unit(column: &GradeColumn, options: &GradebookOptions, notes: &mut Vec<String>) -> Result<(), String> {
    match &column.unit {
        Unit::Points => {}
        Unit::Percent => notes.push("the gradebook's column holds percentages, so it was filled with those.".into()),
        Unit::Other(unit) => {
            return Err(format!("this assignment is graded on {unit}. Set it to points in the LMS, and export again."));
        }
        Unit::Unknown(word) if options.column.is_some() => {
            notes.push(format!("the gradebook's column is shown as `{word}`, which was taken to mean points."));
        }
        Unit::Unknown(word) => {
            return Err(format!(
                "the column `{}` is shown as `{word}`. If that means points, name the column with --gradebook-column.",
                column.title
            ));
        }
    }
    Ok(())
}
