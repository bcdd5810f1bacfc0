//! A folder, zip or file for each student, named after them; and folders that are cloned repositories.

use super::{Claim, Item, Layout};
use crate::classroom::identity::{Id, IdKind, Identity};
use crate::submission::{
    Entry, GIT, Matcher, Source, Student, is_boilerplate, split_extension, tokens_with_ends, without_copy_mark,
};

/// Files of the instructor's that lie in a folder of submissions.
const PAPERWORK: [&str; 6] = ["csv", "tsv", "xls", "xlsx", "yaml", "yml"];

/// `None` if the items are one student's answers.
pub(super) fn claims(items: Vec<Item>, folder_name: &str, matcher: &Matcher) -> Option<(Layout, Vec<Claim>)> {
    let has_folders = items.iter().any(|item| item.is_folder);
    let is_answer = |item: &Item| matcher.is_exact(&item.name) && !item.name.starts_with(|c: char| c.is_ascii_digit());
    let mut loose = items.iter().filter(|item| !is_paperwork(&item.name)).peekable();
    if !has_folders && loose.peek().is_some() && loose.all(is_answer) {
        return None;
    }
    let is_problems_folder = |item: &Item| {
        let is_named_for_student = |entry: &Entry| !entry.path.contains('/') && !matcher.mentions_problem(&entry.path);
        item.is_folder && is_answer(item) && item.entries.iter().all(is_named_for_student)
    };
    if has_folders && items.iter().filter(|item| !is_paperwork(&item.name)).all(is_problems_folder) {
        return Some((Layout::Plain, items.iter().filter(|item| item.is_folder).flat_map(by_problem).collect()));
    }
    let is_repository = |item: &Item| item.entries.iter().any(|entry| entry.path == GIT);
    let repositories: Vec<&str> =
        items.iter().filter(|item| is_repository(item)).map(|item| item.name.as_str()).collect();
    let are_clones = !repositories.is_empty() && 2 * repositories.len() >= items.len();
    let slug = are_clones.then(|| slug(&repositories, folder_name).to_owned());
    let mut claims: Vec<Claim> = items.into_iter().map(|item| claim(item, has_folders, matcher)).collect();
    let Some(slug) = slug else { return Some((Layout::Plain, claims)) };
    for Claim { student, identity, .. } in &mut claims {
        let login = student.id.strip_prefix(&slug).unwrap_or(&student.id);
        identity.ids = Vec::from_iter(Id::new(IdKind::Unknown, login));
        student.lms_id = Some(login.to_owned());
    }
    Some((Layout::Repositories, claims))
}

/// `p1/s01.txt` is the same as `s01/p1.txt`.
fn by_problem(folder: &Item) -> impl Iterator<Item = Claim> {
    folder.entries.iter().map(|entry| {
        let (stem, extension) = split_extension(&entry.path);
        let path = if extension.is_empty() { folder.name.clone() } else { format!("{}.{extension}", folder.name) };
        named(without_copy_mark(stem).0, vec![Entry { path, ..entry.clone() }], is_paperwork(&entry.path))
    })
}

fn named(id: &str, files: Vec<Entry>, is_doubtful: bool) -> Claim {
    // No LMS's key starts with a slash.
    let ids = Vec::from_iter(Id::new(IdKind::Unknown, id));
    let identity = Identity { key: format!("/{id}"), ids, ..Identity::default() };
    Claim { student: Student { id: id.to_owned(), ..Student::default() }, identity, files, is_doubtful }
}

/// What stands before the login in each repository's name.
fn slug<'a>(repositories: &[&'a str], folder_name: &'a str) -> &'a str {
    let from_folder = folder_name.strip_suffix("submissions").filter(|slug| slug.ends_with('-'));
    from_folder.unwrap_or_else(|| common_prefix(repositories, '-'))
}

/// The longest start that ends in `separator` and that all names share.
pub fn common_prefix<'a>(names: &[&'a str], separator: char) -> &'a str {
    let Some(first) = names.first() else { return "" };
    let mut prefixes = first.rmatch_indices(separator).map(|(at, _)| &first[..=at]);
    prefixes.find(|prefix| names.iter().all(|name| name.len() > prefix.len() && name.starts_with(prefix))).unwrap_or("")
}

fn is_paperwork(name: &str) -> bool {
    is_boilerplate(name) || PAPERWORK.contains(&split_extension(name).1.to_lowercase().as_str())
}

/// Beside folders or an LMS's files, a loose file may be anything.
pub(super) fn claim(mut item: Item, is_out_of_place: bool, matcher: &Matcher) -> Claim {
    if item.is_folder {
        return named(&item.name, item.entries, false);
    }
    let (stem, extension) = split_extension(&item.name);
    let stem = without_copy_mark(stem).0;
    let is_container =
        |entry: &Entry| entry.is_zip() || (matches!(entry.source, Source::Link(_)) && extension.is_empty());
    let is_container = item.entries.iter().any(is_container);
    let id = if is_container { stem } else { without_problem(stem, matcher) };
    if id == stem {
        // The student's name must not be taken for a problem's: `1.txt` may be all the work of student 1.
        let entries = item.entries.iter_mut().filter(|_| matcher.by_name(&item.name).is_some());
        entries.for_each(|entry| entry.path = format!("submission.{extension}"));
    }
    let is_doubtful = !is_container && (is_out_of_place || is_paperwork(&item.name));
    named(id, item.entries, is_doubtful)
}

/// The `s01` of `s01_p2` or `p2-s01`.
fn without_problem<'a>(stem: &'a str, matcher: &Matcher) -> &'a str {
    let trim = |text: &'a str| text.trim_matches(|c: char| !c.is_alphanumeric());
    let is_problem = |text: &str| matcher.is_exact(text) && !text.starts_with(|c: char| c.is_ascii_digit());
    let cuts = tokens_with_ends(stem).map(|(_, end)| (trim(&stem[..end]), trim(&stem[end..])));
    let mut cuts = cuts.filter(|(_, after)| !after.is_empty() && !matcher.is_exact(stem));
    cuts.find_map(|(before, after)| is_problem(after).then_some(before).or(is_problem(before).then_some(after)))
        .unwrap_or(stem)
}
