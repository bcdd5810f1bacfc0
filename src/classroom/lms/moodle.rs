//! Moodle.
//!
//! A download has `<name>_<participant>_assignsubmission_<plugin>`, as a folder or before each file's name. A team has
//! its own name and number there, and that number may also be some participant's. Older versions give each member a
//! copy, named `<team>-<name>`.
//!
//! The export is the assignment's grading worksheet. Its headers are translated, but their order is fixed:
//! identifier, [name, other ids,] status, [team,] [marker,] grade, maximum, [workflow state,] can be changed, and more.

use rustc_hash::FxHashMap;

use super::Lms;
use crate::classroom::download::{Claim, Claims, Item};
use crate::classroom::gradebook::{Directory, Export, GradeColumn, Placed, Placement, Sheet, Unit};
use crate::classroom::identity::{Id, IdKind, Identity};
use crate::classroom::names::{comparable_name, id_from, squeezed_name};
use crate::document::vocabulary::{NO, YES};
use crate::submission::{Student, is_number};

pub const LMS: Lms = Lms {
    name: "Moodle",
    download: "a Moodle download",
    claims,
    export,
    place,
    feedback_zip: Some("moodle-feedback.zip"),
};

const PARTICIPANT: IdKind = IdKind::Internal("Moodle");

fn claims(items: &[Item]) -> Claims {
    items.iter().map(|item| claim(item).map(|claim| vec![claim])).collect()
}

fn claim(item: &Item) -> Option<Claim> {
    let (owner, rest) = item.name.split_once("_assignsubmission_")?;
    let own_name = rest.split_once('_').map_or("", |(_, own_name)| own_name);
    // The default team has no number.
    let (name, number) = owner.rsplit_once('_').filter(|(_, number)| is_number(number)).unwrap_or((owner, ""));
    let student = Student {
        id: id_from(name, number),
        name: Some(name.to_owned()),
        lms_id: Some(number.to_owned()).filter(|number| !number.is_empty()),
        ..Student::default()
    };
    let separator = if item.is_folder && own_name.is_empty() { "/" } else { "" };
    let prefix = &item.name[..item.name.len() - own_name.len()];
    let identity = Identity {
        key: format!("{number} {}", comparable_name(name)),
        name: student.name.clone(),
        ids: Vec::from_iter(Id::new(PARTICIPANT, number)),
        other_readings: Vec::new(),
        feedback_file: (!number.is_empty()).then(|| format!("{prefix}{separator}feedback.html")),
    };
    Some(item.claim(student, identity, own_name, 0, 0))
}

/// The word and the number of `Participant 314`.
fn split_identifier(cell: &str) -> (&str, &str) {
    let (word, rest) = cell.split_at(cell.find(|c: char| c.is_ascii_digit()).unwrap_or(cell.len()));
    (word, rest.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default())
}

fn export(sheet: &Sheet) -> Option<Export> {
    let found = in_english(sheet).or_else(|| in_any_language(sheet))?;
    let max = found.columns.first().and_then(|column| column.max.as_ref());
    Some(Export {
        // Moodle does not group digits.
        decimal_mark: max.and_then(|max| max.chars().find(|c| ['.', ','].contains(c))),
        id_in_cell: |kind, cell| if kind == PARTICIPANT { split_identifier(cell).1 } else { cell },
        is_for_one_assignment: true,
        skips_excess: true,
        ..found
    })
}

fn in_english(sheet: &Sheet) -> Option<Export> {
    let (identifier, grade) = (sheet.column("Identifier")?, sheet.column("Grade")?);
    let others = [("Email address", IdKind::Email), ("ID number", IdKind::StudentNumber), ("Username", IdKind::Login)];
    let ids = [(identifier, PARTICIPANT)].into_iter().chain(sheet.id_columns(&others)).collect();
    let max = sheet.column("Maximum grade").and_then(|column| sheet.values(column).find(|cell| !cell.is_empty()));
    let unit = if sheet.column("Scale").is_some() { Unit::Other("a scale".into()) } else { Unit::Points };
    let columns = vec![GradeColumn { unit, ..GradeColumn::new(grade, "Grade", max) }];
    Some(Export {
        teams: sheet.columns(&["Group"]),
        lock: sheet.column("Grade can be changed"),
        ..Export::new(&LMS, ids, sheet.columns(&["Full name"]), columns)
    })
}

/// Goes by what the cells hold, and by their order.
fn in_any_language(sheet: &Sheet) -> Option<Export> {
    let first = sheet.values(0).next()?;
    let word = split_identifier(&first).0;
    let is_identifier =
        |cell: String| matches!(split_identifier(&cell), (own, number) if own == word && !number.is_empty());
    if word.chars().count() < 3 || is_identifier(sheet.cell(0, 0)) || !sheet.values(0).all(is_identifier) {
        return None;
    }
    let mut ids = vec![(0, PARTICIPANT)];
    let column = |index: usize, max| GradeColumn::new(index, &sheet.cell(0, index), max);
    let Some(max) = maximum_column(sheet) else {
        let is_scale = |index: usize| constant(sheet, index).is_some_and(|cell| cell.contains('\n'));
        let unit = |index: usize| if is_scale(index + 1) { Unit::Other("a scale".into()) } else { Unit::Points };
        let columns = (2..sheet.width()).map(|index| GradeColumn { unit: unit(index), ..column(index, None) });
        return (sheet.width() > 5).then(|| Export::new(&LMS, ids, vec![1], columns.collect()));
    };
    let grade = max - 1;
    ids.extend(
        (2..grade).find(|&index| sheet.values(index).any(|cell| cell.contains('@'))).map(|at| (at, IdKind::Email)),
    );
    Some(Export {
        teams: (grade.saturating_sub(2).max(2)..grade).collect(),
        lock: lock_after(sheet, max).or(Some(max + 1).filter(|&next| next < sheet.width())),
        ..Export::new(&LMS, ids, vec![1], vec![column(grade, constant(sheet, max))])
    })
}

/// What every row has in a column.
fn constant(sheet: &Sheet, column: usize) -> Option<String> {
    sheet.values(column).next().filter(|first| sheet.values(column).all(|cell| cell == *first))
}

/// The same number in every row, after the grades and before words.
fn maximum_column(sheet: &Sheet) -> Option<usize> {
    let is_numeric = |cell: &str| is_number(&cell.replacen(['.', ',', '٫'], "", 1));
    let is_maximum = |&column: &usize| {
        constant(sheet, column).is_some_and(|cell| is_numeric(&cell))
            && sheet.values(column - 1).all(|cell| cell.is_empty() || cell == "-" || is_numeric(&cell))
            && !sheet.values(column + 1).any(|cell| is_numeric(&cell))
    };
    // A department or a team may be a number too, but it has no decimals, and stands further left.
    let has_decimals = |column: usize| constant(sheet, column).is_some_and(|cell| !is_number(&cell));
    (3..sheet.width())
        .filter(is_maximum)
        .max_by_key(|&column| (lock_after(sheet, column).is_some(), has_decimals(column)))
}

fn lock_after(sheet: &Sheet, maximum: usize) -> Option<usize> {
    let says_yes_or_no = |&index: &usize| {
        sheet.body().any(|row| sheet.readings(row, index).iter().any(|cell| YES.has(cell) || NO.has(cell)))
    };
    (maximum + 1..sheet.width()).take(2).find(says_yes_or_no)
}

/// A team's name less what Moodle drops from it, or leaves of an HTML entity, in a folder's name.
fn team_key(name: &str) -> String {
    let plain = ["amp;", "quot;", "lt;", "gt;", "#039;", "#39;"]
        .iter()
        .fold(name.to_lowercase(), |name, rest| name.replace(rest, ""));
    let kept = plain.replace('_', " ").replace(|c: char| c.is_ascii_punctuation() && !"+#.-".contains(c), "");
    kept.trim_matches('.').split_whitespace().collect::<Vec<_>>().join(" ")
}

fn place(directory: &Directory, identities: &[Identity]) -> Vec<Placement> {
    let Directory { sheet, export, rows, .. } = directory;
    let teams_in = |&column: &usize| {
        let mut teams: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        for (place, row) in rows.iter().enumerate() {
            for team in
                sheet.readings(row.index, column).iter().map(|cell| team_key(cell)).filter(|team| !team.is_empty())
            {
                let members = teams.entry(team).or_default();
                members.extend((members.last() != Some(&place)).then_some(place));
            }
        }
        let named =
            identities.iter().filter(|own| own.name.as_ref().is_some_and(|name| teams.contains_key(&team_key(name))));
        (named.count(), column, teams)
    };
    let (named, column, teams) = export.teams.iter().map(teams_in).max_by_key(|(named, ..)| *named).unwrap_or_default();
    let has_teams = named > 0 || sheet.column("Group").is_some();
    let place = |identity: &Identity| {
        let Some(name) = &identity.name else { return directory.by_public_ids(identity) };
        let numbered = identity.ids.first().map_or(&[][..], |id| directory.with_id(id));
        let own = match numbered {
            &[row] => Some(row).filter(|&row| is_folder_of(name, row, directory, has_teams)),
            _ => None,
        };
        let members = teams.get(&team_key(name)).map_or(&[][..], Vec::as_slice);
        let spelling = |&row: &usize| sheet.cell(rows[row].index, column);
        let is_one_team = members.iter().all(|member| spelling(member) == spelling(&members[0]));
        match own {
            Some(row) if members.is_empty() => Ok(Placed::in_row(row)),
            Some(row) if !members.contains(&row) => Err("a participant and a team have this name"),
            _ if !is_one_team => Err("several teams have this name"),
            _ if !members.is_empty() => Ok(Placed { rows: members.to_vec(), ..Placed::default() }),
            _ if has_teams => Err("the worksheet has no team of this name"),
            _ if numbered.is_empty() => Err("no row has the participant's number"),
            _ => Err("the row with the participant's number has another name. Is the worksheet this assignment's?"),
        }
    };
    identities.iter().map(place).collect()
}

/// Whether a folder that has a row's number is that person's, and not a team's.
fn is_folder_of(name: &str, place: usize, directory: &Directory, has_teams: bool) -> bool {
    let (Directory { sheet, export, .. }, row) = (directory, &directory.rows[place]);
    // Under blind marking, every folder has the identifier's word for a name.
    let identifiers = sheet.readings(row.index, export.ids[0].0);
    let words = || identifiers.iter().map(|cell| split_identifier(cell).0).chain(["Participant"]);
    let is_blind = words().any(|word| squeezed_name(word) == squeezed_name(name));
    let own_names = || row.names.iter().map(String::as_str).chain(words());
    let mut teams = export.teams.iter().flat_map(|&column| sheet.readings(row.index, column));
    let is_copy = teams.any(|team| own_names().any(|own| team_key(&format!("{team}-{own}")) == team_key(name)));
    let is_named =
        if has_teams { directory.with_name(name).contains(&place) } else { directory.allows_name(place, name) };
    is_blind || is_copy || is_named
}
