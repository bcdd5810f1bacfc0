//! Which row of a gradebook is which student's.
//!
//! A grade in the wrong row is worse than none, so a match must be the only one in both directions.

use rustc_hash::FxHashMap;

use super::dialect::Dialect;
use super::sheet::Sheet;
use crate::submission::{Layout, Student, comparable_name};

/// A row that stands for a person.
pub struct Row {
    pub index: usize,
    name: String,
    download_id: Option<String>,
    keys: Vec<String>,
    /// In a Moodle worksheet, the cells that may name the person's team. Its column's header is translated.
    teams: Vec<String>,
}

impl Row {
    pub fn describe(&self) -> String {
        match (self.name.as_str(), self.download_id.iter().chain(&self.keys).next()) {
            ("", key) => key.cloned().unwrap_or_default(),
            (name, Some(key)) => format!("{name} ({key})"),
            (name, None) => name.to_owned(),
        }
    }
}

pub fn rows(sheet: &Sheet, dialect: &Dialect) -> Vec<Row> {
    let row = |index: usize| {
        let cells = |columns: &[usize]| {
            columns.iter().map(|&column| sheet.cell(index, column)).filter(|cell| !cell.is_empty()).collect::<Vec<_>>()
        };
        let download_id = cells(dialect.download_id.as_slice()).pop().map(|id| match dialect.lms {
            Layout::Moodle => id.trim_start_matches(|c: char| !c.is_ascii_digit()).to_owned(),
            _ => id,
        });
        let may_name_team =
            |column: &usize| dialect.lms == Layout::Moodle && *column > 0 && !dialect.names.contains(column);
        let teams = cells(&(0..sheet.width()).filter(may_name_team).collect::<Vec<_>>());
        Row { index, name: cells(&dialect.names).join(" "), download_id, keys: cells(&dialect.keys), teams }
    };
    sheet.body().map(row).filter(|row| row.download_id.is_some() || !row.keys.is_empty()).collect()
}

/// An id in a form that survives a spreadsheet, which drops leading zeros or adds `.0`, and Brightspace, which adds `#`.
fn comparable_key(key: &str) -> String {
    let key = key.trim_start_matches(['#', '\'']);
    let whole = key.strip_suffix(".0").unwrap_or(key);
    if whole.bytes().all(|byte| byte.is_ascii_digit()) {
        format!("0{}", whole.trim_start_matches('0'))
    } else {
        key.to_lowercase()
    }
}

#[derive(Default)]
struct Index(FxHashMap<String, Vec<usize>>);

impl Index {
    fn add(&mut self, key: String, place: usize) {
        let places = self.0.entry(key).or_default();
        if places.last() != Some(&place) {
            places.push(place);
        }
    }

    fn get(&self, key: &str) -> &[usize] {
        self.0.get(key).map_or(&[], Vec::as_slice)
    }
}

/// For each student, their place in `rows`, if they have one. A team has one for each member.
pub fn match_rows(rows: &[Row], lms: Layout, students: &[&Student], layout: Layout) -> Vec<Vec<usize>> {
    let [mut by_download_id, mut by_key, mut by_name, mut by_team] = std::array::from_fn(|_| Index::default());
    for (place, row) in rows.iter().enumerate() {
        row.download_id.iter().for_each(|id| by_download_id.add(comparable_key(id), place));
        for key in row.download_id.iter().chain(&row.keys) {
            by_key.add(comparable_key(key), place);
            key.split_once('@').into_iter().for_each(|(login, _)| by_key.add(comparable_key(login), place));
        }
        by_name.add(comparable_name(&row.name), place);
        row.teams.iter().for_each(|team| by_team.add(team.replace('_', " "), place));
    }
    // The numbers in these downloads mean nothing outside their own column.
    let has_private_ids = matches!(layout, Layout::Canvas | Layout::Moodle | Layout::Brightspace);
    let find = |student: &Student| -> Option<usize> {
        let lms_id = student.lms_id.as_deref().map(comparable_key);
        if let Some(id) = lms_id.as_ref().filter(|_| lms == layout && lms != Layout::Brightspace) {
            return single(by_download_id.get(id));
        }
        let public_id = student.lms_id.as_ref().filter(|_| !has_private_ids);
        let keys = public_id.into_iter().chain(&student.email).chain([&student.id]);
        if let Some(found) = keys.map(|key| by_key.get(&comparable_key(key))).find(|found| !found.is_empty()) {
            return single(found);
        }
        let name = comparable_name(student.name.as_ref().unwrap_or(&student.id));
        let namesakes = if name.is_empty() { &[] } else { by_name.get(&name) };
        // Brightspace's number may be the institution's id. It is trusted only where no name speaks against it.
        let by_number = lms_id.filter(|_| lms == layout).and_then(|id| single(by_key.get(&id)));
        single(namesakes).or(by_number.filter(|place| namesakes.contains(place) || rows[*place].name.is_empty()))
    };
    // A team's folder has the team's number, which may also be some participant's.
    let members = |student: &Student| {
        let name = student.name.as_ref().filter(|name| layout == lms && by_name.get(&comparable_name(name)).is_empty());
        name.map(|name| by_team.get(name).to_vec()).filter(|members| !members.is_empty())
    };
    let found: Vec<Vec<usize>> =
        students.iter().map(|student| members(student).unwrap_or_else(|| Vec::from_iter(find(student)))).collect();
    let mut claims = vec![0; rows.len()];
    found.iter().flatten().for_each(|&place| claims[place] += 1);
    found.into_iter().map(|places| places.into_iter().filter(|&place| claims[place] == 1).collect()).collect()
}

fn single(places: &[usize]) -> Option<usize> {
    places.first().copied().filter(|_| places.len() == 1)
}
