//! What the columns of an export mean, in terms that fit every LMS.

use super::number::decimal_mark;
use super::sheet::Sheet;
use crate::classroom::identity::IdKind;
use crate::classroom::lms::Lms;

pub struct Export {
    pub lms: &'static Lms,
    pub ids: Vec<(usize, IdKind)>,
    /// Takes off what the LMS writes around an id.
    pub id_in_cell: fn(IdKind, &str) -> &str,
    /// The columns that together hold the name.
    pub names: Vec<usize>,
    /// The columns of which one may name each person's team.
    pub teams: Vec<usize>,
    /// The columns that could take the grade.
    pub columns: Vec<GradeColumn>,
    /// The column that says whether the grade can be changed.
    pub lock: Option<usize>,
    /// If the LMS's own numbers leave no doubt about it.
    pub decimal_mark: Option<char>,
    pub is_for_one_assignment: bool,
    /// Whether the LMS writes "Needs Grading" into the cells. Any other word there is a decision, such as `EX`.
    pub marks_waiting_work: bool,
    /// Whether the LMS skips a grade above the maximum.
    pub skips_excess: bool,
}

#[derive(Clone)]
pub struct GradeColumn {
    pub index: usize,
    /// The header less what the LMS adds to it.
    pub title: String,
    /// What it is out of, as the export writes it.
    pub max: Option<String>,
    pub unit: Unit,
}

#[derive(Clone, PartialEq)]
pub enum Unit {
    Points,
    Percent,
    /// Something that is no number, such as a letter.
    Other(String),
    /// A word that we cannot translate.
    Unknown(String),
}

impl GradeColumn {
    pub fn new(index: usize, title: &str, max: Option<String>) -> Self {
        GradeColumn { index, title: title.trim().to_owned(), max, unit: Unit::Points }
    }
}

impl Export {
    pub fn new(lms: &'static Lms, ids: Vec<(usize, IdKind)>, names: Vec<usize>, columns: Vec<GradeColumn>) -> Self {
        Export {
            lms,
            ids,
            id_in_cell: |_, cell| cell,
            names,
            teams: Vec::new(),
            columns,
            lock: None,
            decimal_mark: None,
            is_for_one_assignment: false,
            marks_waiting_work: false,
            skips_excess: false,
        }
    }

    /// Only maximums and grades are asked. A comma in a comment or an id says nothing about numbers.
    pub fn find_decimal_mark(&self, sheet: &Sheet, chosen: &GradeColumn) -> Option<char> {
        let columns = || {
            std::iter::once(chosen)
                .chain(&self.columns)
                .filter(|column| column.max.is_some() || column.index == chosen.index)
        };
        let maximums = columns().filter_map(|column| column.max.clone());
        let mut cells = maximums.chain(columns().flat_map(|column| sheet.values(column.index)));
        self.decimal_mark.or_else(|| cells.find_map(|cell| decimal_mark(&cell)))
    }
}
