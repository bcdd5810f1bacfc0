//! Which row of a gradebook is which student's.
//!
//! A grade in the wrong row is worse than none, so a match must be the only one in both directions.

use rustc_hash::FxHashMap;

use super::dialect::Dialect;
use super::sheet::Sheet;
use crate::submission::{Layout, Student, comparable_name, squeezed_name};

/// A row that stands for a person.
pub struct Row {
    pub index: usize,
    pub name: String,
    download_id: Option<String>,
    keys: Vec<String>,
    /// In a Moodle worksheet, the cells that may name the person's team. Its column's header is translated.
    teams: Vec<String>,
}

impl Row {
    /// Whether the name on a Moodle folder can be this person's. Under blind marking it is one word for everybody.
    fn goes_by(&self, name: &str) -> bool {
        let [own, other] = [&self.name, name].map(comparable_name);
        let shares_word = own.split(' ').any(|word| other.split(' ').any(|known| known == word));
        let is_blind = own.is_empty() || other == "participant";
        shares_word || is_blind || squeezed_name(&self.name) == squeezed_name(name)
    }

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
        let may_name_team = |column: &usize| {
            dialect.lms == Layout::Moodle
                && *column > 0
                && !dialect.names.contains(column)
                && !dialect.keys.contains(column)
        };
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
        if key.is_empty() {
            return;
        }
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
    let directory = Directory::new(rows, lms, layout);
    let found: Vec<Vec<usize>> = students.iter().map(|student| directory.places(student)).collect();
    let mut claims = vec![0; rows.len()];
    found.iter().flatten().for_each(|&place| claims[place] += 1);
    found.into_iter().map(|places| places.into_iter().filter(|&place| claims[place] == 1).collect()).collect()
}

/// Whether the ids in this LMS's downloads are numbers that mean nothing outside it.
fn has_private_ids(layout: Layout) -> bool {
    matches!(layout, Layout::Canvas | Layout::Moodle | Layout::Brightspace)
}

struct Directory<'a> {
    rows: &'a [Row],
    lms: Layout,
    layout: Layout,
    by_download_id: Index,
    /// Usernames, student numbers and emails.
    by_key: Index,
    by_name: Index,
    by_team: Index,
}

impl<'a> Directory<'a> {
    fn new(rows: &'a [Row], lms: Layout, layout: Layout) -> Self {
        let [mut by_download_id, mut by_key, mut by_name, mut by_team] = std::array::from_fn(|_| Index::default());
        for (place, row) in rows.iter().enumerate() {
            row.download_id.iter().for_each(|id| by_download_id.add(comparable_key(id), place));
            for key in row.download_id.iter().filter(|_| !has_private_ids(lms)).chain(&row.keys) {
                by_key.add(comparable_key(key), place);
                key.split_once('@').into_iter().for_each(|(login, _)| by_key.add(comparable_key(login), place));
            }
            by_name.add(comparable_name(&row.name), place);
            row.teams.iter().for_each(|team| by_team.add(squeezed_name(team), place));
        }
        Directory { rows, lms, layout, by_download_id, by_key, by_name, by_team }
    }

    fn places(&self, student: &Student) -> Vec<usize> {
        let id = student.lms_id.as_deref().filter(|_| self.lms == self.layout && self.lms != Layout::Brightspace);
        let Some(id) = id else { return Vec::from_iter(self.by_anything(student)) };
        let place = single(self.by_download_id.get(&comparable_key(id)));
        let Some(name) = student.name.as_ref().filter(|_| self.lms == Layout::Moodle) else {
            return Vec::from_iter(place);
        };
        // A team's folder has the team's number, which may also be some participant's.
        let members = self.by_team.get(&squeezed_name(name));
        match place.filter(|&place| self.rows[place].goes_by(name)) {
            Some(place) if members.is_empty() || squeezed_name(&self.rows[place].name) == squeezed_name(name) => {
                vec![place]
            }
            _ => members.to_vec(),
        }
    }

    fn by_anything(&self, student: &Student) -> Option<usize> {
        let public_id = student.lms_id.as_ref().filter(|_| !has_private_ids(self.layout));
        let keys = public_id.into_iter().chain(&student.email).chain([&student.id]);
        let mut found = keys.map(|key| self.by_key.get(&comparable_key(key))).filter(|found| !found.is_empty());
        let namesakes = self.by_name.get(&comparable_name(student.name.as_ref().unwrap_or(&student.id)));
        if let Some(first) = found.next() {
            let mut agreed = first.to_vec();
            found
                .chain(Some(namesakes).filter(|found| !found.is_empty()))
                .for_each(|other| agreed.retain(|place| other.contains(place)));
            return single(&agreed);
        }
        let by_number = match &student.lms_id {
            // Brightspace's number may be the institution's id. It is trusted only where no name speaks against it.
            Some(id) if self.lms == self.layout => single(self.by_key.get(&comparable_key(id)))
                .filter(|place| namesakes.contains(place) || self.rows[*place].name.is_empty()),
            // The instructor may have named folders by the gradebook's ids.
            None if self.layout == Layout::Plain => single(self.by_download_id.get(&comparable_key(&student.id))),
            _ => None,
        };
        single(namesakes).or(by_number)
    }
}

fn single(places: &[usize]) -> Option<usize> {
    places.first().copied().filter(|_| places.len() == 1)
}
