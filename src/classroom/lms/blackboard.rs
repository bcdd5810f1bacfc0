//! Blackboard.
//!
//! A download has `<assignment>_<username>_attempt_<time>_<file>`, and for each attempt a receipt with the student's
//! name, any typed text and comments, and the files' names before Blackboard mangled them.
//!
//! The export's headers are translated. It starts with the last name, the first name, the username and the student's
//! number, and a column for grades is headed `HW3 [Total Pts: 10 Score] |4455`.

use rustc_hash::FxHashMap;

use super::Lms;
use crate::classroom::download::{Claim, Claims, Item, common_prefix};
use crate::classroom::gradebook::{Directory, Export, GradeColumn, Placement, Sheet, Unit};
use crate::classroom::identity::{Id, IdKind, Identity};
use crate::document::{self, vocabulary::Words};
use crate::notation::MAX_BYTES;
use crate::submission::{Entry, Student, is_number};

pub const LMS: Lms =
    Lms { name: "Blackboard", download: "a Blackboard download", claims, export, place, feedback_zip: None };

/// How a column shows its grades.
const SCORE: Words = Words::new(
    "score punkt* punt* pont* point* note nota poäng poeng pisteet resultat puan* \
     балл* оценка 分数 分數 得分 スコア 得点 点数 점수",
);
const PERCENTAGE: Words =
    Words::new("percent* prozent* pourcent* porcent* procent* prosent* yüzde процент* 百分比 パーセン* 백분율 المئوية");
const NO_NUMBER: Words =
    Words::new("letter text complete* incomplete buchstabe lettre letra lettera texte texto tekst");

const TIME: &[u8] = b"_0000-00-00-00-00-00";

struct Name<'a> {
    /// `<assignment>_<username>`.
    owner: &'a str,
    attempt: u64,
    /// Absent for the receipt.
    file: Option<&'a str>,
}

fn claims(items: &[Item]) -> Claims {
    let names: Vec<Option<Name>> = items.iter().map(|item| parse(&item.name)).collect();
    let parsed = || items.iter().zip(&names).filter_map(|(item, name)| Some((item, name.as_ref()?)));
    let receipts: FxHashMap<(&str, u64), Receipt> = parsed()
        .filter(|(_, name)| name.file.is_none())
        .map(|(item, name)| ((name.owner, name.attempt), Receipt::read(item)))
        .collect();
    // Both the assignment and the username may hold underscores, and a receipt tells where one ends.
    let told = parsed().find_map(|(_, name)| {
        let username = receipts.get(&(name.owner, name.attempt))?.person()?.1;
        name.owner.strip_suffix(username).filter(|prefix| prefix.ends_with('_'))
    });
    let assignment =
        told.unwrap_or_else(|| common_prefix(&parsed().map(|(_, name)| name.owner).collect::<Vec<_>>(), '_'));

    let claim = |item: &Item, name: &Name| {
        let receipt = receipts.get(&(name.owner, name.attempt));
        let username = name.owner.strip_prefix(assignment).unwrap_or(name.owner);
        let student = Student {
            id: username.to_owned(),
            name: receipt.and_then(Receipt::person).map(|(name, _)| name.to_owned()),
            lms_id: Some(username.to_owned()),
            ..Student::default()
        };
        let longer = name.owner.match_indices('_').map(|(at, _)| &name.owner[at + 1..]);
        let others = longer.filter(|other| told.is_none() && *other != username);
        let identity = Identity {
            key: name.owner.to_owned(),
            name: student.name.clone(),
            ids: Vec::from_iter(Id::new(IdKind::Login, username)),
            other_readings: others.filter_map(|other| Id::new(IdKind::Login, other)).collect(),
            feedback_file: None,
        };
        if let Some(file) = name.file {
            let original = receipt.and_then(|receipt| receipt.original_name(&item.name));
            return item.claim(student, identity, original.unwrap_or(file), name.attempt, 0);
        }
        let typed = receipt.into_iter().flat_map(Receipt::typed);
        Claim::new(student, identity, typed.map(|file| Entry { attempt: name.attempt, ..file }).collect())
    };
    items.iter().zip(&names).map(|(item, name)| name.as_ref().map(|name| vec![claim(item, name)])).collect()
}

fn parse(name: &str) -> Option<Name<'_>> {
    let is_time = |window: &[u8]| {
        window.iter().zip(TIME).all(|(&byte, &shape)| byte == shape || (shape == b'0' && byte.is_ascii_digit()))
    };
    let at = name.as_bytes().windows(TIME.len()).position(is_time)?;
    let (time, rest) = name[at..].split_at(TIME.len());
    // The word `attempt` is in the course's language.
    let (owner, _) =
        name[..at].rsplit_once('_').filter(|(owner, _)| owner.contains('_') && !owner.starts_with("gradebook_"))?;
    let file = if rest == ".txt" { None } else { Some(rest.strip_prefix('_')?) };
    Some(Name { owner, attempt: time.replace(['_', '-'], "").parse().ok()?, file })
}

struct Receipt(String);

impl Receipt {
    fn read(item: &Item) -> Self {
        let bytes = item.entries.first().and_then(|entry| entry.read(MAX_BYTES).ok());
        Receipt(bytes.and_then(|bytes| document::decode(&bytes).ok()).unwrap_or_default())
    }

    /// The name and the username, from a first line such as `Name: Student One (s01)`.
    fn person(&self) -> Option<(&str, &str)> {
        let (_, person) = self.0.lines().next()?.split_once(':')?;
        let (name, username) = person.trim().strip_suffix(')')?.rsplit_once('(')?;
        Some((name.trim(), username))
    }

    /// The name on the line before the one that gives the name in the download.
    fn original_name(&self, stored: &str) -> Option<&str> {
        let values = || self.0.lines().map(|line| line.split_once(": ").map(|(_, value)| value.trim()));
        let original = values().zip(values().skip(1)).find(|(_, next)| *next == Some(stored))?.0?;
        Some(original).filter(|name| !name.is_empty() && !name.contains(['/', '\\']))
    }

    /// What the student typed into the page. In a receipt that is not in English, it may be anywhere.
    fn typed(&self) -> Vec<Entry> {
        let remark = |name: &str, text: &str| Entry { is_remark: true, ..Entry::of_text(name, text) };
        let Some((_, rest)) = self.0.split_once("\nSubmission Field:") else { return vec![remark("receipt", &self.0)] };
        let rest = rest.rsplit_once("\nFiles:").map_or(rest, |(before, _)| before);
        let (field, comments) = rest.rsplit_once("\nComments:").unwrap_or((rest, ""));
        let [field, comments] = [field, comments].map(|text| {
            let is_stand_in =
                ["There is no student", "There are no student"].iter().any(|own| text.trim().starts_with(own));
            Some(text.trim()).filter(|text| !text.is_empty() && !is_stand_in)
        });
        field
            .map(|text| Entry::of_text("typed text", text))
            .into_iter()
            .chain(comments.map(|text| remark("comments", text)))
            .collect()
    }
}

fn export(sheet: &Sheet) -> Option<Export> {
    let headers: Vec<String> = (0..sheet.width()).map(|column| sheet.cell(0, column)).collect();
    let first_with_id = headers.iter().position(|header| without_id(header).is_some());
    let mut ids = sheet.id_columns(&[("Username", IdKind::Login), ("Student ID", IdKind::StudentNumber)]);
    let mut names = sheet.columns(&["First Name", "Last Name"]);
    if sheet.column("Username").is_none() {
        let fixed = first_with_id.filter(|&count| count >= 3)?;
        ids = [(2, IdKind::Login), (3, IdKind::StudentNumber)].into_iter().filter(|&(at, _)| at < fixed).collect();
        names = vec![1, 0];
    } else if first_with_id.is_none() && names.is_empty() {
        return None;
    }
    let columns = headers.iter().enumerate().filter_map(|(index, header)| grade_column(index, without_id(header)?));
    Some(Export { marks_waiting_work: true, ..Export::new(&LMS, ids, names, columns.collect()) })
}

/// The username is Blackboard's own, so it needs no name to back it. A receipt may have a preferred one.
fn place(directory: &Directory, identities: &[Identity]) -> Vec<Placement> {
    identities.iter().map(|own| directory.by_public_ids(&Identity { name: None, ..own.clone() })).collect()
}

fn without_id(header: &str) -> Option<&str> {
    header.rsplit_once('|').filter(|(_, id)| is_number(id.trim())).map(|(rest, _)| rest.trim())
}

/// Nothing for a calculated column, which has words such as "up to" before its points.
fn grade_column(index: usize, header: &str) -> Option<GradeColumn> {
    let bracket = header.strip_suffix(']').and_then(|text| text.rsplit_once('['));
    let Some((title, (_, details))) =
        bracket.and_then(|(title, inside)| Some((title, inside.split_once([':', '：'])?)))
    else {
        return Some(GradeColumn::new(index, header, None));
    };
    let (max, shown_as) = details.trim().split_at(details.trim().rfind(|c: char| c.is_ascii_digit())? + 1);
    let unit = match shown_as.trim() {
        word if word.is_empty() || (SCORE.has(word) && !word.contains(' ')) => Unit::Points,
        word if word.split(' ').any(|part| part == "%" || PERCENTAGE.has(part)) => Unit::Percent,
        word if NO_NUMBER.occur_in(word) => Unit::Other(format!("`{word}`")),
        word => Unit::Unknown(word.to_owned()),
    };
    max.starts_with(|c: char| c.is_ascii_digit())
        .then(|| GradeColumn { unit, ..GradeColumn::new(index, title, Some(max.to_owned())) })
}
