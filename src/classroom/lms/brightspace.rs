//! D2L Brightspace.
//!
//! A download has `<number>-<number> - <name> - <time>`, as a folder or before ` - <file>`, and the students' comments
//! in `index.html`. No export has either number, so a row is found by the name, unless the site puts an id before it.

use rustc_hash::FxHashMap;

use super::Lms;
use crate::classroom::download::{Claim, Claims, Item};
use crate::classroom::gradebook::{Directory, Export, GradeColumn, Sheet, Unit};
use crate::classroom::identity::{Id, IdKind, Identity};
use crate::classroom::names::{comparable_name, id_from};
use crate::document::{self};
use crate::limits::MAX_FILE_BYTES;
use crate::submission::{Entry, Student, is_number, tokens};

pub const LMS: Lms = Lms {
    name: "Brightspace",
    download: "a D2L Brightspace download",
    claims,
    export,
    place: Directory::all_by_public_ids,
    feedback_zip: None,
};

const INDEX: &str = "index.html";
const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

fn claims(items: &[Item]) -> Claims {
    let mut claims: Claims = items.iter().map(|item| claim(item).map(|claim| vec![claim])).collect();
    if let Some(index) = items.iter().position(|item| item.name == INDEX) {
        let students: Vec<&Claim> = claims.iter().flatten().flatten().collect();
        claims[index] = Some(if students.is_empty() { Vec::new() } else { comments(&items[index], &students) });
    }
    // If some time cannot be read, none may pass for the latest.
    let mut files: Vec<_> = claims.iter_mut().flatten().flatten().flat_map(|claim| &mut claim.files).collect();
    if files.iter().any(|file| file.attempt == 0) {
        files.iter_mut().for_each(|file| file.attempt = 0);
    }
    claims
}

fn claim(item: &Item) -> Option<Claim> {
    let (numbers, rest) = item.name.split_once(" - ")?;
    let (user, _) = numbers.split_once('-').filter(|(first, second)| is_number(first) && is_number(second))?;
    // The space before the time's dash may be absent.
    let (name, time, file) = rest.match_indices("- ").find_map(|(at, dash)| {
        let after = &rest[at + dash.len()..];
        let (time, file) = after.split_once(" - ").unwrap_or((after, ""));
        is_time(time.split("- ").next()?).then_some((rest[..at].trim(), time, file))
    })?;
    let student = Student {
        id: id_from(name, user),
        name: Some(name.to_owned()),
        lms_id: Some(user.to_owned()),
        ..Student::default()
    };
    let key = format!("{numbers} {}", comparable_name(name));
    let is_id = |text: &str| text.contains(|c: char| c.is_ascii_digit()) && !text.contains(' ');
    // A group's name may stand there too.
    let (before, name) = name.rsplit_once(" - ").unwrap_or(("", name));
    let id = if is_id(before) { before } else { "" };
    let [ids, other_readings] = [IdKind::StudentNumber, IdKind::Login].map(|kind| Vec::from_iter(Id::new(kind, id)));
    let identity = Identity { key, name: Some(name.to_owned()), ids, other_readings, feedback_file: None };
    Some(item.claim(student, identity, file, moment(time).unwrap_or(0), 0))
}

fn is_time(text: &str) -> bool {
    let numbers: Vec<String> = tokens(text).into_iter().filter(|token| is_number(token)).collect();
    numbers.len() > 1 && numbers.iter().any(|number| number.len() == 4 && number.starts_with("20"))
}

/// `Mar 3, 2026 915 PM` or `3 March 2026 21_15` as the number 202603032115.
fn moment(text: &str) -> Option<u64> {
    let text = text.to_lowercase();
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).collect();
    let month = words.iter().find_map(|word| MONTHS.iter().position(|month| word.starts_with(month)))? as u64 + 1;
    let numbers: Vec<&str> = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).collect();
    let [day, year, clock @ ..] = &numbers[..] else { return None };
    let (day, year): (u8, u16) = (day.parse().ok()?, year.parse().ok()?);
    let clock = u64::from(clock.iter().take(2).copied().collect::<String>().parse::<u16>().ok()?);
    let half_of_day = text.replace('.', "");
    let clock = match half_of_day.trim_end() {
        half if half.ends_with("pm") => clock % 1200 + 1200,
        half if half.ends_with("am") => clock % 1200,
        _ => clock,
    };
    Some(((u64::from(year) * 100 + month) * 100 + u64::from(day)) * 10_000 + clock)
}

/// The index has a grey row with each name, and then for each file a white row with its comment and its time.
///
/// It has no ids, so namesakes get no comments. They get no row in the gradebook either.
fn comments(index: &Item, students: &[&Claim]) -> Vec<Claim> {
    let mut by_name: FxHashMap<String, Option<&Claim>> = FxHashMap::default();
    for &own in students {
        let known =
            by_name.entry(comparable_name(own.identity.name.as_deref().unwrap_or_default())).or_insert(Some(own));
        *known = known.filter(|known| known.identity.key == own.identity.key);
    }
    let bytes = index.entries.first().and_then(|entry| entry.read(MAX_FILE_BYTES).ok()).unwrap_or_default();
    let html = document::decode(&bytes).unwrap_or_default();
    let comments_of = |part: &str| {
        let name = html_escape::decode_html_entities(between(part, "<b>", "</b>")?);
        let Claim { student, identity, .. } = (*by_name.get(&comparable_name(&name))?)?;
        let mut texts: Vec<(&str, &str)> =
            part.split("<tr bgcolor=white>").skip(1).filter_map(comment_and_time).collect();
        texts.dedup();
        let file = |(text, time): (&str, &str)| Entry {
            attempt: moment(time).unwrap_or(0),
            is_remark: true,
            ..Entry::of_text("comment.html", text)
        };
        Some(Claim::new(student.clone(), identity.clone(), texts.into_iter().map(file).collect()))
    };
    html.split("<tr bgcolor=#AAAAAA>").skip(1).filter_map(comments_of).collect()
}

fn comment_and_time(row: &str) -> Option<(&str, &str)> {
    let (first, last) = row.rsplit_once("</td><td valign=top><b>")?;
    let comment = first.split_once("</b><br>")?.1.trim();
    (!comment.is_empty()).then_some((comment, between(last, "</b><br>", "</td>")?))
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    Some(text.split_once(open)?.1.split_once(close)?.0)
}

/// In any language, the ids come first and start with `#`, and the last column holds just that sign.
fn export(sheet: &Sheet) -> Option<Export> {
    let has_end_mark = sheet.values(sheet.width() - 1).next().is_some_and(|cell| cell == "#");
    let columns: Vec<_> = (0..sheet.width()).filter_map(|index| grade_column(index, &sheet.cell(0, index))).collect();
    let is_in_english = !sheet.columns(&["OrgDefinedId", "End-of-Line Indicator"]).is_empty();
    if !has_end_mark && !is_in_english && !(0..sheet.width()).any(|at| sheet.cell(0, at).contains(" Points Grade")) {
        return None;
    }
    let mut ids = sheet.id_columns(&[
        ("OrgDefinedId", IdKind::StudentNumber),
        ("Username", IdKind::Login),
        ("Email", IdKind::Email),
    ]);
    let mut names = sheet.columns(&["First Name", "Last Name"]);
    if names.is_empty() {
        let first_grade = columns.first().map_or(0, |column| column.index);
        let all = |at: usize, test: fn(&str) -> bool| sheet.values(at).all(|cell| test(&cell));
        for at in (0..first_grade).filter(|&at| ids.iter().all(|&(known, _)| known != at)).collect::<Vec<_>>() {
            if all(at, |cell| cell.starts_with('#')) {
                ids.push((
                    at,
                    if all(at, |cell| is_number(&cell[1..])) { IdKind::StudentNumber } else { IdKind::Login },
                ));
            } else if all(at, |cell| cell.contains('@')) {
                ids.push((at, IdKind::Email));
            } else if names.len() < 2 {
                names.push(at);
            }
        }
    }
    (!ids.is_empty()).then(|| Export::new(&LMS, ids, names, columns))
}

/// `HW3 Points Grade <Numeric MaxPoints:20 Weight:5>`. Where the words are translated, they stay in the title.
fn grade_column(index: usize, header: &str) -> Option<GradeColumn> {
    let (title, details) = header.strip_suffix('>').and_then(|text| text.rsplit_once('<')).unwrap_or((header, ""));
    let is_in_number = |c: char| c.is_ascii_digit() || c.is_whitespace() || ".,'".contains(c);
    let max = details
        .split_once(':')
        .and_then(|(_, rest)| rest.split(|c| !is_in_number(c)).next())
        .map(|max| max.trim().to_owned());
    let is_translated = max.is_some() && !details.contains("MaxPoints");
    let title = title.trim().strip_suffix(" Points Grade").or(Some(title).filter(|_| is_translated))?;
    let kind = details.split(' ').next().filter(|kind| ["PassFail", "SelectBox", "Text"].contains(kind));
    let unit = kind.map_or(Unit::Points, |kind| Unit::Unknown(kind.to_owned()));
    Some(GradeColumn { unit, ..GradeColumn::new(index, title, max) })
}
