//! Loads the files that one student names.

use std::path::{Path, PathBuf};

use super::entry::{Entry, Source};
use super::find::Finder;
use super::listing::list_folder;
use super::{Student, Submission};
use crate::assignment::{Assignment, read_capped};
use crate::limits::MAX_FILE_BYTES;

/// Why there is nothing to grade. A fault in one student's files is a result, not one of these.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct SubmissionError(String);

pub fn error_at(path: &Path, cause: impl std::fmt::Display) -> SubmissionError {
    SubmissionError(format!("{}: {cause}", path.display()))
}

/// The files that one student asks about.
pub struct Checked {
    pub submission: Submission,
    /// For each problem, whether to report on it: all for a folder, a zip or a file with sections, otherwise those that the files answer.
    pub asked: Vec<bool>,
}

/// Loads files, folders and zips as one submission. With `problem`, they answer just that one.
pub fn load_files(
    paths: &[PathBuf],
    problem: Option<&str>,
    assignment: &Assignment,
) -> Result<Checked, SubmissionError> {
    let ids = || assignment.problems.iter().map(|problem| problem.id.as_str()).collect::<Vec<_>>().join(", ");
    let finder = Finder::new(assignment);
    let position = |id: &str| {
        let found = assignment
            .position(id)
            .or_else(|| finder.matcher.is_exact(id).then(|| finder.matcher.by_name(id))?.map(|name| name.0));
        found.ok_or_else(|| SubmissionError(format!("there is no problem {id}. The problems are {}.", ids())))
    };
    let answering = problem.map(position).transpose()?;
    let mut files = Vec::new();
    for path in paths {
        files.extend(list_named(path)?);
    }
    let holds_everything = paths.iter().any(|path| path.is_dir()) || files.iter().any(Entry::is_zip);
    let student = Student { id: student_id(paths), ..Student::default() };
    let submission = finder.submission(student, files, answering.filter(|_| !holds_everything));
    let holds_everything = holds_everything || submission.has_sections;
    let is_asked =
        |index: usize| answering.map_or(holds_everything || submission.answers[index].is_some(), |only| only == index);
    let asked: Vec<bool> = (0..assignment.problems.len()).map(is_asked).collect();
    if !asked.contains(&true) {
        let cause =
            format!("its name and headings do not say which problem it answers. Add --problem with one of {}.", ids());
        return Err(error_at(paths.first().map_or(Path::new("-"), PathBuf::as_path), cause));
    }
    Ok(Checked { submission, asked })
}

/// One file as a whole submission.
pub fn load_bytes(name: &str, bytes: Vec<u8>, assignment: &Assignment) -> Submission {
    Finder::new(assignment).submission(Student::default(), vec![Entry::new(name, Source::Memory(bytes.into()))], None)
}

/// What a path on the command line stands for, shown as the user wrote it.
fn list_named(path: &Path) -> Result<Vec<Entry>, SubmissionError> {
    if path == Path::new("-") {
        let bytes = read_capped(std::io::stdin().lock(), MAX_FILE_BYTES).map_err(|error| error_at(path, error))?;
        return Ok(vec![Entry::new("-", Source::Memory(bytes.into()))]);
    }
    let (folder, mut entries) = if path.metadata().map_err(|error| error_at(path, error))?.is_dir() {
        (path, list_folder(path))
    } else {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        (path.parent().unwrap_or(Path::new("")), vec![Entry::new(name, Source::Disk(path.to_owned()))])
    };
    let folder = folder.strip_prefix(".").unwrap_or(folder).join("");
    let shown_in = Some(folder.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/").into());
    entries.iter_mut().for_each(|entry| entry.shown_in.clone_from(&shown_in));
    Ok(entries)
}

fn student_id(paths: &[PathBuf]) -> String {
    let folder = paths.first().filter(|path| paths.len() == 1 && path.is_dir()).and_then(|path| path.file_name());
    folder.map_or_else(|| "student".to_owned(), |name| super::safe_file_name(&name.to_string_lossy()))
}
