//! `cfgrade check`.

use std::fs::OpenOptions;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use super::shared::{Failure, Jobs, TuningOptions, note, print, print_json, spinner};
use crate::assignment::{self, Assignment};
use crate::classroom::ci;
use crate::grade::{Outcome, StudentOutcome, grade_submission};
use crate::render::{Templates, text};
use crate::submission::load_files;

/// GitHub drops a step's summary whole if it is longer.
const MAX_SUMMARY_BYTES: usize = 1 << 20;

const EXAMPLES: &str = "\
Examples:
  cfgrade check hw3.cfgpack p1.txt p2.jff             The named files
  cfgrade check hw3.cfgpack draft.txt --problem p2    A file whose name does not say what it answers
  cfgrade check hw3.cfgpack answers/                  Every problem
  cfgrade check hw3.cfgpack . --format github         In GitHub Actions

Exit status: 0 if every answer is correct, 1 if not. An answer that only a person can check, and a
bonus problem that was left out, do not count.";

/// Print the feedback on one student's answers
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The assignment: a pack or a spec
    spec: PathBuf,
    /// Answer files, a folder or a zip, or `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The problem that the files answer [default: as their names or headings say]
    #[arg(long, short, value_name = "ID")]
    problem: Option<String>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// A folder of templates that replace the built-in ones of the same names
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,
    #[command(flatten)]
    tuning: TuningOptions,
    #[command(flatten)]
    jobs: Jobs,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// For a terminal
    #[default]
    Text,
    /// One student, as in results.json
    Json,
    /// The student's report as Markdown
    Markdown,
    /// The student's report as a web page, with trees and diagrams
    Html,
    /// JUnit XML, for GitLab and Jenkins
    Junit,
    /// Annotations for GitHub Actions. Also writes the step summary
    Github,
    /// A Gradescope autograder's results.json
    Gradescope,
    /// A PrairieLearn external grader's results.json
    Prairielearn,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    let templates = Templates::new(args.templates.as_deref()).map_err(Failure::new)?;
    let (assignment, student) = args.jobs.run(|| check(&args))?;
    let markdown = || templates.student_markdown(&assignment, &student).map_err(Failure::new);
    match if args.json { Format::Json } else { args.format } {
        Format::Text => print(&text::student(&student)),
        Format::Json => print_json(&student),
        Format::Markdown => print(&markdown()?),
        Format::Html => print(&templates.student_page(&assignment, &student).map_err(Failure::new)?),
        Format::Junit => print(&ci::junit(&assignment, &student)),
        Format::Github => {
            add_to_step_summary(&markdown()?);
            print(&ci::github(&student))
        }
        Format::Gradescope => print(&ci::gradescope(&student)),
        Format::Prairielearn => print(&ci::prairielearn(&student)),
    }?;
    let passes = student.problems.iter().all(Outcome::passes_check);
    Ok(if passes { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn check(args: &Args) -> Result<(Assignment, StudentOutcome), Failure> {
    let is_assignment = |path: &PathBuf| {
        path.extension().is_some_and(|own| [assignment::pack::EXTENSION, "yaml"].iter().any(|known| own == *known))
    };
    if let Some(last) = args.files.last().filter(|last| is_assignment(last) && !is_assignment(&args.spec)) {
        let (assignment, answer) = (last.display(), args.spec.display());
        return Err(Failure::new(format_args!("the assignment comes first: cfgrade check {assignment} {answer}")));
    }
    let assignment = assignment::load(&args.spec, args.tuning.get()).map_err(Failure::several)?;
    assignment.notes.iter().for_each(note);
    let checked = load_files(&args.files, args.problem.as_deref(), &assignment).map_err(Failure::new)?;
    let _spinner = spinner("Checking");
    let student = grade_submission(&assignment, &checked.submission, &checked.asked);
    Ok((assignment, student))
}

/// The log and the annotations hold the same feedback, so a summary that cannot be written is only a note.
fn add_to_step_summary(markdown: &str) {
    let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) else { return };
    let summary = if markdown.len() < MAX_SUMMARY_BYTES { markdown } else { "The feedback is too long: see the log." };
    let written =
        OpenOptions::new().create(true).append(true).open(&path).and_then(|mut file| writeln!(file, "{summary}"));
    if let Err(error) = written {
        note(format_args!("{}: cannot write the step summary: {error}", path.display()));
    }
}
