//! `cfgrade grade`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::shared::{Failure, Jobs, TuningOptions, note, print, progress_bar};
use crate::assignment::{self, Assignment, Author, Overrides};
use crate::classroom::gradebook::{Gradebook, GradebookOptions};
use crate::classroom::output::OutputFolder;
use crate::classroom::{OverridesFile, Reports, Written, load_class, write_results};
use crate::grade::{ClassOutcome, Grader};
use crate::render::Templates;

const EXAMPLES: &str = "\
Examples:
  cfgrade grade hw3.yaml submissions/hw3                         A folder for each student
  cfgrade grade hw3.yaml submissions.zip --gradebook export.csv  From an LMS, and back to it
  cfgrade grade hw3.yaml submissions.zip -o graded --json        For a script

Start with index.html in the output folder. To settle what needs a person, run `cfgrade review` with the same
arguments. To change a grade by hand, write it in hw3.overrides.yaml and grade again:
  s01:
    p2: {points: 8, comment: Read from the scan.}";

/// Grade a class, and write a report for each student and for the instructor
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The assignment's YAML file
    spec: PathBuf,
    /// A folder or zip: one folder for each student, or a download from Canvas, Moodle, Blackboard,
    /// D2L Brightspace or Gradescope
    submissions: PathBuf,
    /// Where to write the reports [default: reports/<the spec's name>]
    #[arg(long, short, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Your own points and comments [default: <the spec's name>.overrides.yaml beside the spec]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// A gradebook exported from the LMS. A filled-in copy goes into the output folder
    #[arg(long, value_name = "FILE")]
    gradebook: Option<PathBuf>,
    /// The gradebook's column to fill [default: the one named like the assignment]
    #[arg(long, value_name = "NAME", requires = "gradebook")]
    gradebook_column: Option<String>,
    /// Scale the totals to what the gradebook's column is out of
    #[arg(long, requires = "gradebook")]
    gradebook_scale: bool,
    /// A folder of templates that replace the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    /// Print results.json in place of the summary
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    tuning: TuningOptions,
    #[command(flatten)]
    pub jobs: Jobs,
}

/// A graded class, the notes on its overrides, and what was written.
pub type Graded = (ClassOutcome, Vec<String>, Written);

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    args.jobs.run(|| {
        let (reports, files) = args.load()?;
        let (outcome, _, written) = grade(&reports, &Grader::new(&reports.assignment), &files)?;
        let told = args.tell(&reports, &outcome, &written);
        // The process ends here, and freeing a class piece by piece takes one thread a while.
        std::mem::forget((reports, outcome));
        told
    })?;
    Ok(ExitCode::SUCCESS)
}

/// Grades the class and writes its reports.
pub fn grade(reports: &Reports, grader: &Grader, files: &[OverridesFile; 2]) -> Result<Graded, Failure> {
    let folder = OutputFolder::open(&reports.root).map_err(Failure::new)?;
    let overrides = files.each_ref().map(|file| &file.overrides);
    let bar = progress_bar("Grading", 0);
    let outcome = grader.class(&reports.class.submissions, &overrides, &|done, total| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    });
    bar.finish_and_clear();
    let notes: Vec<String> = overrides.iter().flat_map(|own| &own.notes).map(ToString::to_string).collect();
    let bar = progress_bar("Writing", outcome.students.len());
    let written = reports.write(folder, &outcome, &notes, &|_| {
        bar.inc(1);
        true
    });
    bar.finish_and_clear();
    Ok((outcome, notes, written.map_err(Failure::new)?))
}

impl Args {
    /// Also gives the hand-written overrides and those of `review`. Whatever can be wrong with the inputs is found
    /// here, before the grading starts.
    pub fn load(&self) -> Result<(Reports, [OverridesFile; 2]), Failure> {
        let assignment = assignment::load(&self.spec, self.tuning.get()).map_err(Failure::several)?;
        assignment.notes.iter().for_each(note);
        let templates = Templates::new(self.templates.as_deref()).map_err(Failure::new)?;
        let mut gradebook = self.gradebook.as_deref().map(|path| self.read_gradebook(path, &assignment)).transpose()?;
        let root =
            self.output.clone().unwrap_or_else(|| Path::new("reports").join(self.spec.file_stem().unwrap_or_default()));
        let mut class = load_class(&self.submissions, &assignment, Some(&root)).map_err(Failure::new)?;
        gradebook.iter_mut().for_each(|gradebook| gradebook.match_class(&mut class));
        let load =
            |path: &Path, author| OverridesFile::load(path, author, &assignment, &class).map_err(Failure::several);
        let files = [
            load(&self.overrides_path()?, Author::Instructor)?,
            load(&Overrides::review_path(&self.spec), Author::Program)?,
        ];
        let gradebook = gradebook.map(|gradebook| (gradebook, gradebook_name(self.gradebook.as_deref())));
        Ok((Reports { assignment, class, templates, gradebook, root }, files))
    }

    pub fn tell(&self, reports: &Reports, outcome: &ClassOutcome, written: &Written) -> Result<(), Failure> {
        written.notes.iter().chain(&written.edited).for_each(note);
        if !self.json {
            return print(&summary(reports, outcome, &written.uploads));
        }
        let mut json = Vec::new();
        write_results(&reports.assignment, outcome, &mut json).map_err(Failure::new)?;
        print(&String::from_utf8_lossy(&json))
    }

    fn read_gradebook(&self, path: &Path, assignment: &Assignment) -> Result<Gradebook, Failure> {
        let bytes = std::fs::read(path).map_err(|error| Failure::at(path, error))?;
        let options = GradebookOptions {
            column: self.gradebook_column.as_deref(),
            titles: &[&assignment.title, &*self.spec.file_stem().unwrap_or_default().to_string_lossy()]
                .map(str::to_owned),
            max_score: assignment.max_score(),
            scale: self.gradebook_scale,
        };
        Gradebook::read(&bytes, &options).map_err(|cause| Failure::at(path, cause))
    }

    fn overrides_path(&self) -> Result<PathBuf, Failure> {
        if let Some(named) = &self.overrides {
            return named.metadata().map(|_| named.clone()).map_err(|error| Failure::at(named, error));
        }
        let (beside, misnamed) = (Overrides::path_beside(&self.spec), self.spec.with_file_name("overrides.yaml"));
        if !beside.exists() && misnamed.exists() {
            let (misnamed, beside) = (misnamed.display(), beside.display());
            note(format_args!("{misnamed} was not loaded. Rename it to {beside}, or name it with --overrides."));
        }
        Ok(beside)
    }
}

/// Blackboard tells a tab-separated upload by its extension.
fn gradebook_name(export: Option<&Path>) -> String {
    let extension = export.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase();
    format!("gradebook.{}", if ["xls", "tsv", "txt"].contains(&&*extension) { &extension } else { "csv" })
}

fn summary(Reports { class, root, .. }: &Reports, outcome: &ClassOutcome, uploads: &[String]) -> String {
    let answers = || outcome.students.iter().flat_map(|student| &student.problems);
    let count = |status: &&str| answers().filter(|answer| answer.status.name() == *status).count();
    let statuses =
        ["correct", "wrong", "unreadable", "missing", "undecided"].iter().map(|status| (count(status), status));
    let statuses: Vec<String> =
        statuses.filter(|&(count, _)| count > 0).map(|(count, status)| format!("{count} {status}")).collect();
    let students = outcome.students.len();
    let mut lines = vec![
        format!(
            "Graded {students} student{} from {}.",
            if students == 1 { "" } else { "s" },
            class.layout.description()
        ),
        format!("Answers: {}.", statuses.join(", ")),
        format!("For you to review: {}.", answers().filter(|answer| answer.needs_review).count()),
        format!("Start here: {}", root.join("index.html").display()),
    ];
    lines.extend(uploads.iter().map(|name| format!("To upload: {}", root.join(name).display())));
    lines.join("\n") + "\n"
}
