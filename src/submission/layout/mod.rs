//! Tells from the names in a download which LMS made it, and whose each file is.

mod blackboard;
mod brightspace;
mod canvas;
mod gradescope;
mod moodle;
mod plain;

use std::collections::BTreeMap;

use super::entry::{Archive, Entry, Source, split_extension};
use super::listing::{GIT, list_zip};
use super::names::Matcher;
use super::{Layout, Student};

/// No download is wrapped in more folders and zips than this.
const MAX_WRAPPERS: usize = 8;
const MAX_FILES_IN_WRAPPED_ZIP: usize = 200_000;

pub struct Download {
    /// The name of the folder or zip.
    pub name: String,
    pub is_zip: bool,
    pub entries: Vec<Entry>,
}

/// Files that belong to one student.
pub struct Claim {
    pub student: Student,
    pub files: Vec<Entry>,
    /// Whether this may be no student at all, but a file that lies beside their work.
    pub is_doubtful: bool,
}

/// A file or folder at the top of a download.
struct Item {
    name: String,
    is_folder: bool,
    /// What a folder holds, with paths from the folder; or the file itself.
    entries: Vec<Entry>,
}

impl Item {
    /// Gives the item to a student, under the name that is left when the LMS's part is taken off.
    fn claim(&self, student: Student, own_name: &str, attempt: u64, upload: u64) -> Claim {
        let rename = |entry: &Entry| {
            let path = match (self.is_folder, own_name) {
                (_, "") => entry.path.clone(),
                (true, _) => format!("{own_name}/{}", entry.path),
                (false, _) => own_name.to_owned(),
            };
            Entry { path, attempt, upload, ..entry.clone() }
        };
        Claim { student, files: self.entries.iter().map(rename).collect(), is_doubtful: false }
    }

    fn children(&self) -> Vec<Item> {
        if self.is_folder { items(self.entries.clone()) } else { Vec::new() }
    }
}

/// For each item, whose it is. `None` is an item that the LMS did not make; no claim, one that is nobody's.
type Claims = Vec<Option<Vec<Claim>>>;

/// The layout, and one claim for each student. `None` if the download is just one student's answers.
pub fn recognise(download: Download, matcher: &Matcher) -> Option<(Layout, Vec<Claim>)> {
    let Download { mut name, mut is_zip, entries } = download;
    let mut top = items(entries);
    for _ in 0..MAX_WRAPPERS {
        if let Some((layout, claims)) = by_lms(&top) {
            let claims = top
                .into_iter()
                .zip(claims)
                .flat_map(|(item, claims)| claims.unwrap_or_else(|| vec![plain::claim(item, true, matcher)]));
            return Some((layout, merged(claims)));
        }
        let Some(inner) = unwrapped(&top, &name, is_zip, matcher) else { break };
        is_zip = !top[0].is_folder;
        name = std::mem::replace(&mut top, inner).swap_remove(0).name;
    }
    plain::claims(top, &name, matcher).map(|(layout, claims)| (layout, merged(claims)))
}

fn items(entries: Vec<Entry>) -> Vec<Item> {
    let mut items: BTreeMap<(String, bool), Vec<Entry>> = BTreeMap::new();
    for mut entry in entries {
        if let Some(slash) = entry.path.find('/') {
            let mut name: String = entry.path.drain(..=slash).collect();
            name.pop();
            items.entry((name, true)).or_default().push(entry);
        } else if entry.is_folder() {
            items.entry((entry.path, true)).or_default();
        } else {
            items.entry((entry.path.clone(), false)).or_default().push(entry);
        }
    }
    let items = items.into_iter().map(|((name, is_folder), entries)| Item { name, is_folder, entries });
    items.filter(|item| item.name != GIT).collect()
}

/// The LMS that made the most items, if it made a good share of them. The rest may have come by email.
fn by_lms(items: &[Item]) -> Option<(Layout, Claims)> {
    let made = |claims: &Claims| claims.iter().flatten().filter(|claims| !claims.is_empty()).count();
    let layouts = [
        (Layout::Canvas, canvas::claims(items)),
        (Layout::Gradescope, gradescope::claims(items)),
        (Layout::Brightspace, brightspace::claims(items)),
        (Layout::Blackboard, blackboard::claims(items)),
        (Layout::Moodle, moodle::claims(items)),
    ];
    let (layout, claims) = layouts.into_iter().max_by_key(|(_, claims)| made(claims))?;
    (made(&claims) > 0 && 3 * made(&claims) >= claims.iter().filter(|claims| claims.is_none()).count())
        .then_some((layout, claims))
}

/// What the only item holds, if that is a class and not one student's work.
fn unwrapped(top: &[Item], outer_name: &str, is_zip: bool, matcher: &Matcher) -> Option<Vec<Item>> {
    let [only] = top else { return None };
    let inner = match only.entries.first() {
        Some(zip @ Entry { source: Source::Disk(path), .. }) if !only.is_folder && zip.is_zip() => {
            items(list_zip(&Archive::Disk(path.as_path().into()), MAX_FILES_IN_WRAPPED_ZIP).ok()?)
        }
        _ => only.children(),
    };
    let is_repository = only.entries.iter().any(|entry| entry.path == GIT);
    let folders = inner.iter().filter(|item| item.is_folder || item.entries.iter().any(Entry::is_zip)).count();
    let is_named_as_class =
        only.name.to_lowercase().contains("submissions") || only.name == split_extension(outer_name).0;
    let looks_like_class = is_named_as_class || folders >= if is_zip { 1 } else { 3 };
    let has_answers = inner
        .iter()
        .any(|item| matcher.is_exact(&item.name) || (!is_named_as_class && matcher.mentions_problem(&item.name)));
    let is_class = by_lms(&inner).is_some() || (looks_like_class && !has_answers && !is_repository);
    (is_class && !inner.is_empty()).then_some(inner)
}

/// Joins the claims of each student, whom an LMS knows by its own id.
fn merged(claims: impl IntoIterator<Item = Claim>) -> Vec<Claim> {
    let mut students: BTreeMap<(bool, String), Claim> = BTreeMap::new();
    for mut claim in claims {
        let key = (claim.student.lms_id.is_some(), claim.student.lms_id.as_ref().unwrap_or(&claim.student.id).clone());
        if let Some(known) = students.get_mut(&key) {
            known.files.append(&mut claim.files);
            known.student.late |= claim.student.late;
            known.student.name = known.student.name.take().or(claim.student.name);
            known.is_doubtful &= claim.is_doubtful;
        } else {
            students.insert(key, claim);
        }
    }
    students.into_values().collect()
}
