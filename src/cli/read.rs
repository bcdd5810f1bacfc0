//! `cfgrade read`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::shared::input::{AlphabetOption, place, read_bytes};
use super::shared::{Failure, Jobs, defuse, print};
use crate::assignment::{self, Tuning};
use crate::notation::ReadOptions;
use crate::render::reading;
use crate::submission::{Answer, load_bytes};

const EXAMPLES: &str = "\
Examples:
  cfgrade read homework.tex --spec hw3.cfgpack    What is taken as the answer to each problem
  cfgrade read p1.docx --alphabet ab              The whole file as one answer

Nothing is graded. Exit status: 0 if the file could be opened, 2 if not.";

/// Show how a file is read: its outline, the versions in it, and the answer that is taken
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A file in any format that is read, or `-` for standard input
    file: PathBuf,
    /// The assignment, as a pack or a spec [default: read the file as one answer]
    #[arg(long, value_name = "SPEC", conflicts_with = "alphabet")]
    spec: Option<PathBuf>,
    #[command(flatten)]
    alphabet: AlphabetOption,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    print(&defuse(&args.jobs.run(|| explain(&args))?))?;
    Ok(ExitCode::SUCCESS)
}

fn explain(args: &Args) -> Result<String, Failure> {
    let (path, name) = (&args.file, args.file.file_name().unwrap_or_default().to_string_lossy());
    let bytes = read_bytes(path).map_err(|error| Failure::at(path, format_args!("cannot read it: {error}")))?;
    let document = Answer::of_file(&name, &bytes).passage.map_err(|error| Failure::at(path, error))?;
    let Some(spec) = &args.spec else {
        let options = ReadOptions { alphabet: args.alphabet.get(), ..ReadOptions::default() };
        return Ok(reading::outline(&place(path, None), &document, None)
            + "\n"
            + &reading::answer(&document, &options));
    };
    let assignment = assignment::load(spec, Tuning::default()).map_err(Failure::several)?;
    let submission = load_bytes(&name, bytes, &assignment);
    Ok(reading::outline(&place(path, None), &document, Some(&assignment)) + &reading::answers(&assignment, &submission))
}
