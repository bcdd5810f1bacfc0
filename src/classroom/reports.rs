//! The files that a graded class leads to. Pages are rendered in parallel and never all held at once.

use std::io;
use std::path::PathBuf;

use rayon::prelude::*;
use zip::write::SimpleFileOptions;
use zip::{PreparedZipFile, ZipWriter};

use super::gradebook::Gradebook;
use super::output::{OutputError, OutputFolder};
use super::table::write_grades;
use super::{Class, write_results};
use crate::assignment::Assignment;
use crate::grade::{ClassOutcome, StudentOutcome};
use crate::render::{TemplateError, Templates};

#[derive(Debug, thiserror::Error)]
pub enum ReportError {
    #[error(transparent)]
    Template(#[from] TemplateError),
    #[error(transparent)]
    Output(#[from] OutputError),
    #[error("cannot make the zip of feedback: {0}")]
    Zip(#[from] zip::result::ZipError),
}

/// All that the reports need besides the outcomes.
pub struct Reports {
    pub assignment: Assignment,
    pub class: Class,
    pub templates: Templates,
    /// With the name of its filled copy.
    pub gradebook: Option<(Gradebook, String)>,
    pub root: PathBuf,
}

#[derive(Clone, Default)]
pub struct Written {
    /// The names of the files that are for uploading to the LMS.
    pub uploads: Vec<String>,
    /// What the class page says about the download, the overrides and the gradebook.
    pub notes: Vec<String>,
    /// What became of reports that the instructor had edited.
    pub edited: Vec<String>,
}

impl Reports {
    /// `notes` are about the overrides. `is_changed` is asked once for each student, and if it is false their pages
    /// stay as they are.
    pub fn write(
        &self,
        folder: OutputFolder,
        outcome: &ClassOutcome,
        notes: &[String],
        is_changed: &(dyn Fn(usize) -> bool + Sync),
    ) -> Result<Written, ReportError> {
        let mut written = Written { notes: [&self.class.notes, notes].concat(), ..Written::default() };
        if let Some((gradebook, name)) = &self.gradebook {
            let filled = gradebook.fill(&outcome.students);
            folder.write(name, filled.bytes)?;
            written.notes.extend(filled.notes);
            written.uploads.push(name.clone());
        }
        let zip_name = self.class.layout.lms().and_then(|lms| lms.feedback_zip);
        written.notes.extend(zip_name.and_then(|name| self.left_out_of(name)));
        let write_student = |(place, student)| self.write_student(&folder, place, student, is_changed(place));
        let (overview, pages) = rayon::join(
            || self.write_overview(&folder, outcome, &written.notes),
            || outcome.students.par_iter().enumerate().map(write_student).collect::<Result<Vec<_>, _>>(),
        );
        let pages: Vec<PreparedZipFile> = overview.and(pages)?.into_iter().flatten().collect();
        if let Some(name) = zip_name.filter(|_| !pages.is_empty()) {
            folder.write_with(name, |file| {
                let mut zip = ZipWriter::new(file);
                pages.into_iter().try_for_each(|page| zip.add_prepared_file(page))?;
                zip.finish().map(drop).map_err(io::Error::from)
            })?;
            written.uploads.push(name.to_owned());
        }
        Ok(Written { edited: folder.commit()?, ..written })
    }

    fn left_out_of(&self, zip_name: &str) -> Option<String> {
        let everyone = self.class.submissions.iter().zip(&self.class.identities);
        let left_out: Vec<&str> =
            everyone.filter(|(_, own)| own.feedback_file.is_none()).map(|(own, _)| &*own.student.id).collect();
        let why = "the LMS takes feedback back only for a file that was handed in to an assignment under an id";
        match left_out.len() {
            0 => None,
            all if all == self.class.submissions.len() => Some(format!("there is no {zip_name}, because {why}")),
            _ => Some(format!("not in {zip_name}, because {why}: {}", left_out.join("; "))),
        }
    }

    fn write_overview(
        &self,
        folder: &OutputFolder,
        outcome: &ClassOutcome,
        notes: &[String],
    ) -> Result<(), ReportError> {
        folder.write("index.html", self.templates.class_page(&self.assignment, outcome, notes)?)?;
        folder.write_with("grades.csv", |file| write_grades(&self.assignment, outcome, file))?;
        Ok(folder.write_with("results.json", |file| write_results(&self.assignment, outcome, file))?)
    }

    /// Returns the page for the zip of feedback, under the name by which the LMS knows whose it is.
    fn write_student(
        &self,
        folder: &OutputFolder,
        place: usize,
        student: &StudentOutcome,
        is_changed: bool,
    ) -> Result<Option<PreparedZipFile>, ReportError> {
        let write =
            |extension: &str, render: fn(&Templates, &Assignment, &StudentOutcome) -> Result<String, TemplateError>| {
                let name = format!("students/{}.{extension}", student.student.id);
                if let Some(kept) = (!is_changed).then(|| folder.keep(&name)).flatten() {
                    return Ok::<_, ReportError>(kept);
                }
                let page = render(&self.templates, &self.assignment, student)?;
                folder.write(&name, &page)?;
                Ok(page.into_bytes())
            };
        let page = write("html", Templates::student_page)?;
        write("md", Templates::student_markdown)?;
        let name = self.class.identities[place].feedback_file.as_ref();
        Ok(name.map(|name| PreparedZipFile::from_data(name, SimpleFileOptions::DEFAULT, &page)).transpose()?)
    }
}
