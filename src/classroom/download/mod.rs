//! A folder, zip or LMS download to students and their submissions.

mod item;
mod plain;
mod recognise;

use std::path::Path;

use rayon::prelude::*;

use super::identity::Identity;
use super::lms::Lms;
use super::names::make_ids_unique;
use crate::assignment::{Assignment, Problem};
use crate::submission::{
    Archive, Entry, Finder, Source, Submission, SubmissionError, error_at, is_boilerplate, list_folder, list_zip,
};
pub use item::{Claim, Claims, Item};
pub use plain::common_prefix;
use recognise::{Download, recognise};

const MAX_FILES_IN_DOWNLOAD: usize = 1_000_000;

pub struct Class {
    pub layout: Layout,
    /// In the order of the students' ids.
    pub submissions: Vec<Submission>,
    /// One for each submission.
    pub identities: Vec<Identity>,
    /// For the instructor: what was skipped or guessed in the download as a whole.
    pub notes: Vec<String>,
}

/// How a download arranges the students' files.
#[derive(Clone, Copy)]
pub enum Layout {
    Plain,
    Repositories,
    Lms(&'static Lms),
}

impl Layout {
    pub fn description(self) -> &'static str {
        match self {
            Layout::Plain => "files and folders named after them",
            Layout::Repositories => "cloned repositories",
            Layout::Lms(lms) => lms.download,
        }
    }

    pub fn lms(self) -> Option<&'static Lms> {
        if let Layout::Lms(lms) = self { Some(lms) } else { None }
    }
}

/// Loads a folder or zip in any known layout. The folder `reports` holds no student, if it lies inside.
pub fn load_class(path: &Path, assignment: &Assignment, reports: Option<&Path>) -> Result<Class, SubmissionError> {
    let finder = Finder::new(assignment);
    let (layout, mut claims) = recognise(list_download(path, reports)?, &finder.matcher).ok_or_else(|| {
        error_at(path, "this holds one student's answers. Use `cfgrade check` for those, or name the folder above it.")
    })?;
    make_ids_unique(claims.iter_mut().map(|claim| &mut claim.student));
    let load = |Claim { student, identity, files, is_doubtful }| {
        let name = files.first().filter(|_| is_doubtful).map(Entry::shown);
        let submission = finder.submission(student, files, None);
        name.filter(|_| !has_readable_answer(&submission, &assignment.problems)).map_or(Ok((submission, identity)), Err)
    };
    let (mut loaded, skipped): (Vec<(Submission, Identity)>, Vec<String>) = claims
        .into_par_iter()
        .map(load)
        .partition_map(|loaded| loaded.map_or_else(rayon::iter::Either::Right, rayon::iter::Either::Left));
    if loaded.is_empty() {
        return Err(error_at(
            path,
            "there are no submissions here. Give each student a folder, as in s01/p1.txt, or name an LMS download.",
        ));
    }
    loaded.sort_by(|(a, _), (b, _)| a.student.id.cmp(&b.student.id));
    let (submissions, identities) = loaded.into_iter().unzip();
    let notes = skipped
        .iter()
        .filter(|name| !is_boilerplate(name))
        .map(|name| format!("{name} was skipped: it lies beside the students' work and has no readable answer"));
    Ok(Class { layout, submissions, identities, notes: notes.collect() })
}

fn list_download(path: &Path, reports: Option<&Path>) -> Result<Download, SubmissionError> {
    let root = path.canonicalize().map_err(|error| error_at(path, error))?;
    let name = root.file_name().unwrap_or_default().to_string_lossy().into_owned();
    if !root.is_dir() {
        let entries = list_zip(&Archive::Disk(path.into()), MAX_FILES_IN_DOWNLOAD).map_err(|cause| {
            if Entry::new(&name, Source::Disk(root)).is_zip() {
                error_at(path, format_args!("{cause}. Download it again."))
            } else {
                error_at(path, "this is neither a folder nor a zip. Unpack another archive first, or use `cfgrade check` for one file.")
            }
        })?;
        return Ok(Download { name, is_zip: true, entries });
    }
    std::fs::read_dir(path).map_err(|error| error_at(path, error))?;
    let mut entries = list_folder(path);
    let reports = reports.and_then(|reports| reports.canonicalize().ok());
    if let Some(inside) = reports.as_deref().and_then(|reports| reports.strip_prefix(&root).ok()) {
        if inside.as_os_str().is_empty() {
            return Err(error_at(
                path,
                "the reports cannot go into the submissions' own folder. Name another with -o.",
            ));
        }
        entries.retain(|entry| !Path::new(&entry.path).starts_with(inside) && !inside.starts_with(&entry.path));
    }
    Ok(Download { name, is_zip: false, entries })
}

fn has_readable_answer(submission: &Submission, problems: &[Problem]) -> bool {
    submission.answers.iter().zip(problems).any(|(answer, problem)| {
        answer.as_ref().is_some_and(|answer| answer.passage.as_ref().is_ok_and(|passage| problem.can_read(passage)))
    })
}
