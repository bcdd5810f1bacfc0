//! `cfgrade init`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::shared::{Failure, defuse, print};
use crate::assignment;

const EXAMPLES: &str = "\
Example:
  cfgrade init hw3
  cfgrade grade hw3/assignment.yaml hw3/submissions";

const SPEC: &str = "assignment.yaml";
const SCHEMA: &str = "assignment.schema.json";

macro_rules! starter {
    ($($name:literal),* $(,)?) => { [$(($name, include_str!(concat!("starter/", $name)))),*] };
}

const STARTER: [(&str, &str); 7] = starter![
    "assignment.yaml",
    "submissions/student-a/p1.txt",
    "submissions/student-a/p2.txt",
    "submissions/student-a/p3.txt",
    "submissions/student-b/p1.txt",
    "submissions/student-b/p2.txt",
    "submissions/student-b/p3.txt",
];

/// Start an assignment, with two made-up submissions to try it on
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder to write into. It is created if need be, and no file in it is replaced
    #[arg(default_value = ".")]
    dir: PathBuf,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    if args.dir.is_file() {
        return Err(Failure::at(&args.dir, "this is a file. Name a folder."));
    }
    let [spec, submissions] = [SPEC, "submissions"].map(|name| args.dir.join(name));
    // Made-up students must not get into a real class.
    let has_class = fs::read_dir(&submissions).is_ok_and(|mut entries| entries.next().is_some());
    if let Some(taken) = spec.exists().then_some(&spec).or(has_class.then_some(&submissions)) {
        return Err(Failure::at(taken, "this exists already, so nothing was written. Name another folder."));
    }
    let schema = format!("{:#}\n", assignment::schema());
    let editor_help = (!args.dir.join(SCHEMA).exists()).then_some((SCHEMA, schema.as_str()));
    for (name, contents) in STARTER.into_iter().chain(editor_help) {
        let path = args.dir.join(name);
        create(&path, contents).map_err(|error| Failure::at(&path, format_args!("cannot write it: {error}")))?;
    }
    let [spec, submissions] = [spec, submissions].map(|path| as_argument(&path));
    print(&defuse(&format!(
        "Wrote {spec}, and two made-up submissions. Next:\n  \
         cfgrade grade {spec} {submissions}\n  \
         cfgrade validate {spec}    (once you have put in your own problems)\n"
    )))?;
    Ok(ExitCode::SUCCESS)
}

fn create(path: &Path, contents: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    File::create_new(path)?.write_all(contents.as_bytes())
}

/// The path as it must be typed in a shell.
fn as_argument(path: &Path) -> String {
    let text = path.display().to_string();
    if text.chars().all(|c| c.is_alphanumeric() || "/\\._-:".contains(c)) { text } else { format!("\"{text}\"") }
}
