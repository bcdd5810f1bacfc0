//! Tells from the names in a download which LMS made it, and whose each file is.

use std::collections::BTreeMap;

use super::item::{Claim, Claims, Item, items};
use super::{Layout, plain};
use crate::classroom::lms;
use crate::submission::{Archive, Entry, GIT, Matcher, Source, list_zip, split_extension};

/// No download is wrapped in more folders and zips than this.
const MAX_WRAPPERS: usize = 8;
const MAX_FILES_IN_WRAPPED_ZIP: usize = 200_000;

pub struct Download {
    /// The name of the folder or zip.
    pub name: String,
    pub is_zip: bool,
    pub entries: Vec<Entry>,
}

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

/// The LMS that made the most items, if it made a good share of them. The rest may have come by email.
fn by_lms(items: &[Item]) -> Option<(Layout, Claims)> {
    let made = |claims: &Claims| claims.iter().flatten().filter(|claims| !claims.is_empty()).count();
    let layouts = lms::ALL.map(|lms| (Layout::Lms(lms), (lms.claims)(items)));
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

/// Joins the claims of each student.
fn merged(claims: impl IntoIterator<Item = Claim>) -> Vec<Claim> {
    let mut students: BTreeMap<String, Claim> = BTreeMap::new();
    for mut claim in claims {
        if let Some(known) = students.get_mut(&claim.identity.key) {
            known.files.append(&mut claim.files);
            known.student.late |= claim.student.late;
            known.student.name = known.student.name.take().or(claim.student.name);
            known.identity.name = known.identity.name.take().or(claim.identity.name);
            known.identity.feedback_file = known.identity.feedback_file.take().or(claim.identity.feedback_file);
            known.is_doubtful &= claim.is_doubtful;
        } else {
            students.insert(claim.identity.key.clone(), claim);
        }
    }
    students.into_values().collect()
}
