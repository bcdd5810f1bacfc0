//! `cfgrade pack`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::shared::{Failure, Jobs, TuningOptions, note, print};
use crate::assignment::{self, Assignment, pack};
use crate::classroom::bundle::{self, Installer, Unfit};
use crate::classroom::output::replace_file;

const EXAMPLES: &str = "\
Examples:
  cfgrade pack hw3.yaml --for student -o hw3.cfgpack     For `cfgrade check` and `cfgrade serve`
  cfgrade pack hw3.yaml --for gradescope -o hw3.zip      To upload as the autograder
  cfgrade pack hw3.yaml --for repo -o hw3-starter        To push as a template repository

A student pack holds no rule of a reference, but it does hold the language's short words.
The Gradescope zip holds the whole spec: do not give it to students.";

const HOW_TO_SUPPLY: &str =
    "Name a static Linux build with --binary. To make one, run this in cfgrade's source on Linux:
RUSTFLAGS='-C target-feature=+crt-static' cargo build --release --target x86_64-unknown-linux-gnu";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Audience {
    /// One file with which students check their own answers
    Student,
    /// An autograder zip
    Gradescope,
    /// A starter repository that GitHub Actions or GitLab CI checks on every push
    Repo,
}

/// Hand an assignment to students or to an autograder
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The assignment's YAML file
    spec: PathBuf,
    /// What to make
    #[arg(long = "for", value_name = "WHOM", default_value = "student")]
    audience: Audience,
    /// The file or folder to write [default: <the spec's name>.cfgpack, -autograder.zip or -starter]
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The cfgrade for Linux on x86-64 to put into the zip or repository [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Let the repository install cfgrade from a git URL, or from anything that pip takes, and bundle no binary
    #[arg(long, value_name = "PLACE", conflicts_with = "binary")]
    install_from: Option<String>,
    #[command(flatten)]
    tuning: TuningOptions,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    if args.install_from.is_some() && args.audience != Audience::Repo {
        return Err(Failure::new("--install-from goes with --for repo only."));
    }
    if args.binary.is_some() && args.audience == Audience::Student {
        return Err(Failure::new("a student pack holds no program. --binary goes with --for gradescope or repo."));
    }
    print(&args.jobs.run(|| write(&args))?)?;
    Ok(ExitCode::SUCCESS)
}

/// Returns what to tell the user.
fn write(args: &Args) -> Result<String, Failure> {
    let assignment = assignment::load(&args.spec, args.tuning.get()).map_err(Failure::several)?;
    assignment.notes.iter().for_each(note);
    let output = args.output.clone().unwrap_or_else(|| default_output(args));
    protect_solutions(&output, &args.spec, &assignment)?;
    let student_pack = || pack::write(&assignment).map_err(Failure::new);
    let next_step = match args.audience {
        Audience::Student => {
            replace_file(&output, &student_pack()?).map_err(Failure::new)?;
            format!("Students run: cfgrade check {} ANSWERS", output.file_name().unwrap_or_default().display())
        }
        Audience::Gradescope => {
            let files = bundle::autograder(&args.spec, &assignment.sources, args.tuning.get(), linux_binary(args)?);
            let zip = bundle::zipped(&files.map_err(Failure::new)?).map_err(Failure::new)?;
            replace_file(&output, &zip).map_err(Failure::new)?;
            "Upload it to Gradescope as the autograder. It holds the solutions: do not give it to students.".to_owned()
        }
        Audience::Repo => {
            let installer = match &args.install_from {
                Some(place) => Installer::from_place(place),
                None => Installer::Bundled(linux_binary(args)?),
            };
            let files = bundle::starter_repository(&assignment, student_pack()?, installer);
            bundle::write_repository(&output, &files).map_err(Failure::new)?.iter().for_each(note);
            "Commit all of it, hidden files included, and give each student a copy.".to_owned()
        }
    };
    Ok(format!("Wrote {}.\n{next_step}\n", output.display()))
}

fn default_output(args: &Args) -> PathBuf {
    let stem = args.spec.file_stem().unwrap_or_default().display();
    PathBuf::from(match args.audience {
        Audience::Student => format!("{stem}.{}", pack::EXTENSION),
        Audience::Gradescope => format!("{stem}-autograder.zip"),
        Audience::Repo => format!("{stem}-starter"),
    })
}

/// The output must neither replace the instructor's files nor be a folder that hands them to students.
fn protect_solutions(output: &Path, spec: &Path, assignment: &Assignment) -> Result<(), Failure> {
    if output == Path::new("-") {
        return Err(Failure::new("`pack` does not write to standard output. Name a file or folder with -o."));
    }
    let Ok(real_output) = output.canonicalize() else { return Ok(()) };
    let sources = assignment.sources.iter().map(|source| spec.with_file_name("").join(source));
    let mut inputs = std::iter::once(spec.to_owned()).chain(sources);
    match inputs.find(|input| input.canonicalize().is_ok_and(|input| input.starts_with(&real_output))) {
        None => Ok(()),
        Some(input) if output.is_dir() => {
            Err(Failure::at(output, format_args!("this folder holds {}. Name another with -o.", input.display())))
        }
        Some(_) => Err(Failure::at(output, "this is a part of the assignment. Name another file with -o.")),
    }
}

fn linux_binary(args: &Args) -> Result<Vec<u8>, Failure> {
    let path = args.binary.clone().map_or_else(std::env::current_exe, Ok).map_err(Failure::new)?;
    let program = std::fs::read(&path).map_err(|error| Failure::at(&path, error))?;
    match bundle::check_binary(&program) {
        Ok(()) => {}
        // The instructor may have chosen a newer image.
        Err(unfit @ Unfit::NewGlibc(_)) if args.binary.is_some() || args.audience == Audience::Repo => {
            note(format_args!("{} may not run there: {unfit}.\n{HOW_TO_SUPPLY}", path.display()));
        }
        Err(unfit) => {
            return Err(Failure::at(&path, format_args!("this cannot be bundled: {unfit}.\n{HOW_TO_SUPPLY}")));
        }
    }
    Ok(program)
}
