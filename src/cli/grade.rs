//! `cfgrade grade`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::shared::{Failure, Jobs, TuningOptions, note, print, progress_bar};
use crate::assignment::{self, Assignment, Overrides};
use crate::grade::{ClassOutcome, grade_class};
use crate::report::gradebook::Gradebook;
use crate::report::output::OutputFolder;
use crate::report::{ClassReport, Templates, points, write_results};
use crate::submission::{Class, Roster, load_class};

const EXAMPLES: &str = "\
Examples:
  cfgrade grade hw3.yaml submissions/hw3                         A folder for each student
  cfgrade grade hw3.yaml submissions.zip --gradebook export.csv  From an LMS, and back to it
  cfgrade grade hw3.yaml submissions.zip -o graded --json        For a script

Start with index.html in the output folder. To change a grade, write it in hw3.overrides.yaml and grade again:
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
    json: bool,
    #[command(flatten)]
    tuning: TuningOptions,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    args.jobs.run(|| grade(&args))?;
    Ok(ExitCode::SUCCESS)
}

/// Whatever can be wrong with the inputs is found before the grading starts.
fn grade(args: &Args) -> Result<(), Failure> {
    let assignment = assignment::load(&args.spec, args.tuning.get()).map_err(Failure::several)?;
    assignment.notes.iter().for_each(note);
    let templates = Templates::new(args.templates.as_deref()).map_err(Failure::new)?;
    let gradebook = args.gradebook.as_deref().map(|path| read_gradebook(path, args, &assignment)).transpose()?;
    let root =
        args.output.clone().unwrap_or_else(|| Path::new("reports").join(args.spec.file_stem().unwrap_or_default()));
    let mut class = load_class(&args.submissions, &assignment, Some(&root)).map_err(Failure::new)?;
    gradebook.iter().for_each(|(gradebook, _)| gradebook.name_students(&mut class));
    let overrides = load_overrides(args, &assignment, &class)?;
    let folder = OutputFolder::open(&root).map_err(Failure::new)?;

    let bar = progress_bar("Grading", 0);
    let outcome = grade_class(&assignment, &class.submissions, &overrides, &|done, total| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    });
    bar.finish_and_clear();

    let mut notes: Vec<String> =
        class.notes.iter().cloned().chain(overrides.notes.iter().map(ToString::to_string)).collect();
    let mut uploads = Vec::new();
    if let Some((gradebook, scale)) = gradebook {
        let filled = gradebook.fill(&class, &outcome, scale);
        let name = gradebook_name(args.gradebook.as_deref());
        folder.write(&name, filled.bytes).map_err(Failure::new)?;
        notes.extend(filled.notes);
        uploads.push(name);
    }
    let report = ClassReport {
        assignment: &assignment,
        outcome: &outcome,
        layout: class.layout,
        templates: &templates,
        notes: &notes,
    };
    let bar = progress_bar("Writing", outcome.students.len());
    let written = report.write(&folder, &|| bar.inc(1));
    bar.finish_and_clear();
    uploads.extend(written.map_err(Failure::new)?);
    folder.commit().map_err(Failure::new)?;

    notes.iter().for_each(note);
    if !args.json {
        return print(&summary(&class, &outcome, &root, &uploads));
    }
    let mut json = Vec::new();
    write_results(&assignment, &outcome, &mut json).map_err(Failure::new)?;
    print(&String::from_utf8_lossy(&json))
}

/// The gradebook, and the factor for the totals that go into it.
fn read_gradebook(path: &Path, args: &Args, assignment: &Assignment) -> Result<(Gradebook, f64), Failure> {
    let bytes = std::fs::read(path).map_err(|error| Failure::at(path, error))?;
    let titles = [&assignment.title, &*args.spec.file_stem().unwrap_or_default().to_string_lossy()].map(str::to_owned);
    let gradebook =
        Gradebook::read(&bytes, args.gradebook_column.as_deref(), &titles).map_err(|cause| Failure::at(path, cause))?;
    let own = assignment.max_score();
    let scale = match gradebook.max_points() {
        Some(theirs) if args.gradebook_scale && own > 0.0 => theirs / own,
        None if args.gradebook_scale => {
            return Err(Failure::at(
                path,
                "this export does not say what the column is out of. Leave out --gradebook-scale.",
            ));
        }
        Some(theirs) if points(theirs) != points(own) => {
            let (theirs, own) = (points(theirs), points(own));
            note(format_args!(
                "the gradebook's column is out of {theirs}, and the assignment out of {own}. To scale the totals, add --gradebook-scale."
            ));
            1.0
        }
        _ => 1.0,
    };
    Ok((gradebook, scale))
}

/// Blackboard tells a tab-separated upload by its extension.
fn gradebook_name(export: Option<&Path>) -> String {
    let extension = export.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase();
    format!("gradebook.{}", if ["xls", "tsv", "txt"].contains(&&*extension) { &extension } else { "csv" })
}

fn load_overrides(args: &Args, assignment: &Assignment, class: &Class) -> Result<Overrides, Failure> {
    let beside = Overrides::path_beside(&args.spec);
    let Some(path) = args.overrides.as_ref().or(Some(&beside).filter(|path| path.exists())) else {
        let misnamed = args.spec.with_file_name("overrides.yaml");
        if misnamed.exists() {
            note(format_args!(
                "{} was not loaded. Rename it to {}, or name it with --overrides.",
                misnamed.display(),
                beside.display()
            ));
        }
        return Ok(Overrides::default());
    };
    let roster = Roster::new(class.submissions.iter().map(|submission| &submission.student));
    Overrides::load(path, assignment, &|key| roster.find(key)).map_err(Failure::several)
}

fn summary(class: &Class, outcome: &ClassOutcome, root: &Path, uploads: &[String]) -> String {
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
