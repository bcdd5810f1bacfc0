//! What the columns of each LMS's export mean.

use super::sheet::Sheet;
use crate::submission::Layout;

pub struct Dialect {
    pub lms: Layout,
    /// The column with the id that this LMS also puts in its downloads.
    pub download_id: Option<usize>,
    /// The columns with any other id, username or email.
    pub keys: Vec<usize>,
    /// The columns that together hold the name.
    pub names: Vec<usize>,
    /// The columns that could take the grade.
    pub grades: Vec<GradeColumn>,
}

#[derive(Clone)]
pub struct GradeColumn {
    pub index: usize,
    /// The header less what the LMS adds to it.
    pub title: String,
    pub max_points: Option<f64>,
}

pub fn recognise(sheet: &Sheet) -> Option<Dialect> {
    let header = Header((0..sheet.width()).map(|column| sheet.cell(0, column)).collect());
    moodle(sheet, &header)
        .or_else(|| canvas(sheet, &header))
        .or_else(|| brightspace(&header))
        .or_else(|| blackboard(&header))
        .or_else(|| translated_moodle(sheet, &header))
}

/// A column of a Moodle worksheet, by its English header.
pub fn moodle_column(sheet: &Sheet, dialect: &Dialect, header: &str) -> Option<usize> {
    (0..sheet.width())
        .find(|&column| dialect.lms == Layout::Moodle && sheet.cell(0, column).eq_ignore_ascii_case(header))
}

pub fn number(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

struct Header(Vec<String>);

impl Header {
    fn find(&self, name: &str) -> Option<usize> {
        let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        self.0.iter().position(|header| letters(header) == letters(name))
    }

    fn all(&self, names: &[&str]) -> Vec<usize> {
        names.iter().filter_map(|name| self.find(name)).collect()
    }

    /// The columns in which `parse` finds a title, with their points if it finds those.
    fn grades<'a>(&'a self, parse: impl Fn(usize, &'a str) -> Option<(&'a str, Option<f64>)>) -> Vec<GradeColumn> {
        let column = |(index, header): (usize, &'a String)| {
            let (title, max_points) = parse(index, header)?;
            Some(GradeColumn { index, title: title.trim().to_owned(), max_points })
        };
        self.0.iter().enumerate().filter_map(column).collect()
    }
}

/// The number that follows `label`, as in `[Total Pts: 10 Score]`.
fn number_after(text: &str, label: &str) -> Option<f64> {
    text.split_once(label)?.1.split([' ', '>', ']']).find_map(number)
}

fn canvas(sheet: &Sheet, header: &Header) -> Option<Dialect> {
    let id = header.find("ID")?;
    let names = Some(header.all(&["Student", "LastName", "FirstName"])).filter(|names| !names.is_empty())?;
    let keys = header.all(&["SIS User ID", "SIS Login ID", "Integration ID"]);
    let fixed = [&header.all(&["Section", "Root Account"])[..], &keys, &names].concat();
    let last_fixed = fixed.into_iter().fold(id, usize::max);
    let points_row = sheet.body().find(|&row| sheet.cell(row, names[0]).eq_ignore_ascii_case("Points Possible"));
    let grades = header.grades(|index, text| {
        let points = points_row.map(|row| sheet.cell(row, index)).unwrap_or_default();
        let with_id =
            text.strip_suffix(')').and_then(|text| text.rsplit_once('(')).filter(|(_, id)| number(id).is_some());
        let is_total = ["Current ", "Final "]
            .iter()
            .any(|when| ["Score", "Points", "Grade"].iter().any(|what| text.ends_with(&format!("{when}{what}"))));
        let is_grade =
            (index > last_fixed || with_id.is_some()) && !text.is_empty() && !is_total && !points.contains("read only");
        is_grade.then(|| (with_id.map_or(text, |(title, _)| title), number(&points)))
    });
    Some(Dialect { lms: Layout::Canvas, download_id: Some(id), keys, names, grades })
}

fn brightspace(header: &Header) -> Option<Dialect> {
    let grades = header.grades(|_, text| Some((text.split_once(" Points Grade")?.0, number_after(text, "MaxPoints:"))));
    let keys = header.all(&["OrgDefinedId", "Username", "Email"]);
    let is_brightspace = !grades.is_empty() || !header.all(&["OrgDefinedId", "End-of-Line Indicator"]).is_empty();
    let names = header.all(&["First Name", "Last Name"]);
    (is_brightspace && !keys.is_empty()).then_some(Dialect {
        lms: Layout::Brightspace,
        download_id: None,
        keys,
        names,
        grades,
    })
}

fn blackboard(header: &Header) -> Option<Dialect> {
    let username = header.find("Username")?;
    let grades = header.grades(|_, text| {
        let (title, _) = text.rsplit_once('|').filter(|(_, id)| number(id).is_some())?;
        // Calculated columns give their points as `up to 100`.
        let is_calculated = title.contains("up to") && title.contains("Total");
        (!is_calculated).then(|| (title.rsplit_once('[').map_or(title, |(title, _)| title), number_after(text, "Pts:")))
    });
    let (keys, names) = (header.all(&["Student ID"]), header.all(&["First Name", "Last Name"]));
    Some(Dialect { lms: Layout::Blackboard, download_id: Some(username), keys, names, grades })
}

fn moodle(sheet: &Sheet, header: &Header) -> Option<Dialect> {
    let identifier = header.find("Identifier")?;
    let max_points =
        header.find("Maximum Grade").and_then(|column| sheet.body().find_map(|row| number(&sheet.cell(row, column))));
    let grades = header.grades(|index, text| (Some(index) == header.find("Grade")).then_some((text, max_points)));
    let keys = header.all(&["Email address", "ID number", "Username"]);
    Some(Dialect {
        lms: Layout::Moodle,
        download_id: Some(identifier),
        keys,
        names: header.all(&["Full name"]),
        grades,
    })
}

/// A worksheet in another language still starts each row with one word and a participant's number.
fn translated_moodle(sheet: &Sheet, header: &Header) -> Option<Dialect> {
    let word = |row: usize| {
        let cell = sheet.cell(row, 0);
        let word = cell.trim_end_matches(|c: char| c.is_ascii_digit());
        (word.len() < cell.len() && word.chars().count() > 5).then(|| word.to_owned())
    };
    let first = word(1).filter(|_| word(0).is_none() && sheet.width() > 5)?;
    sheet.body().all(|row| word(row).as_ref() == Some(&first)).then(|| Dialect {
        lms: Layout::Moodle,
        download_id: Some(0),
        keys: Vec::new(),
        names: vec![1],
        grades: header.grades(|index, text| (index > 1).then_some((text, None))),
    })
}
