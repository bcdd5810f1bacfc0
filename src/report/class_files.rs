//! The files that `grade` writes for a class. Pages are rendered in parallel and never all held at once.

use std::io;

use rayon::prelude::*;
use zip::write::SimpleFileOptions;
use zip::{PreparedZipFile, ZipWriter};

use super::output::{OutputError, OutputFolder};
use super::table::write_grades;
use super::{TemplateError, Templates, write_results};
use crate::assignment::Assignment;
use crate::grade::{ClassOutcome, StudentOutcome};
use crate::submission::Layout;

const MOODLE_FEEDBACK: &str = "moodle-feedback.zip";

#[derive(Debug, thiserror::Error)]
pub enum ReportError {
    #[error(transparent)]
    Template(#[from] TemplateError),
    #[error(transparent)]
    Output(#[from] OutputError),
    #[error("cannot make {MOODLE_FEEDBACK}: {0}")]
    Zip(#[from] zip::result::ZipError),
}

pub struct ClassReport<'a> {
    pub assignment: &'a Assignment,
    pub outcome: &'a ClassOutcome,
    pub layout: Layout,
    pub templates: &'a Templates,
    /// For the top of the class page.
    pub notes: &'a [String],
}

impl ClassReport<'_> {
    /// Stages every file, and names those that are for uploading to the LMS.
    pub fn write(&self, folder: &OutputFolder, student_done: &(dyn Fn() + Sync)) -> Result<Vec<String>, ReportError> {
        let write_student = |student| self.write_student(folder, student).inspect(|_| student_done());
        let (overview, feedback) = rayon::join(
            || self.write_overview(folder),
            || self.outcome.students.par_iter().map(write_student).collect::<Result<Vec<_>, _>>(),
        );
        let feedback = overview.and(feedback)?;
        if self.layout != Layout::Moodle {
            return Ok(Vec::new());
        }
        folder.write_with(MOODLE_FEEDBACK, |file| {
            let mut zip = ZipWriter::new(file);
            feedback.into_iter().flatten().try_for_each(|page| zip.add_prepared_file(page))?;
            zip.finish().map(drop).map_err(io::Error::from)
        })?;
        Ok(vec![MOODLE_FEEDBACK.to_owned()])
    }

    fn write_overview(&self, folder: &OutputFolder) -> Result<(), ReportError> {
        let ClassReport { assignment, outcome, .. } = self;
        folder.write("index.html", self.templates.class_page(assignment, outcome, self.notes)?)?;
        folder.write_with("grades.csv", |file| write_grades(assignment, outcome, file))?;
        Ok(folder.write_with("results.json", |file| write_results(assignment, outcome, file))?)
    }

    /// Returns the page for Moodle's feedback zip, under the name by which Moodle knows whose it is.
    fn write_student(
        &self,
        folder: &OutputFolder,
        outcome: &StudentOutcome,
    ) -> Result<Option<PreparedZipFile>, ReportError> {
        let student = &outcome.student;
        let page = self.templates.student_page(self.assignment, outcome)?;
        folder.write(&format!("students/{}.html", student.id), &page)?;
        folder.write(
            &format!("students/{}.md", student.id),
            self.templates.student_markdown(self.assignment, outcome)?,
        )?;
        if self.layout != Layout::Moodle || student.lms_id.is_none() {
            return Ok(None);
        }
        let name = format!("{}feedback.html", student.origin);
        Ok(Some(PreparedZipFile::from_data(name, SimpleFileOptions::DEFAULT, page.as_bytes())?))
    }
}
