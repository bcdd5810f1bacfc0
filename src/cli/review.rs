//! `cfgrade review`.

use std::num::NonZeroUsize;
use std::process::ExitCode;

use super::grade;
use super::serve::listen;
use super::shared::{Failure, note, print};
use crate::classroom::review::{Review, Writer};
use crate::compare;
use crate::grade::Grader;
use crate::web::review::Server;

const EXAMPLES: &str = "\
Examples:
  cfgrade review hw3.yaml submissions.zip --gradebook export.csv

Open the address that it prints. Each decision is saved at once in hw3.review.yaml, and the reports and the
gradebook follow it. `cfgrade grade` loads that file too.";

#[derive(clap::Args)]
#[group(skip)]
#[command(about = "Grade a class, and settle what needs a person in a browser", after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    grading: grade::Args,
    /// The port to listen on, which only this computer can reach [default: any free one]
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    port: u16,
}

pub fn run(Args { grading, port }: Args) -> Result<ExitCode, Failure> {
    let stopped = |error| Failure::new(format_args!("the server stopped: {error}"));
    let server = Server::new(listen("127.0.0.1", port)?).map_err(stopped)?;
    let (reports, files) = grading.jobs.run(|| grading.load())?;
    let [by_hand, decisions] = files.each_ref().map(|file| file.path.canonicalize().ok());
    if by_hand.is_some() && by_hand == decisions {
        return Err(Failure::at(&files[0].path, "this file is loaded in any case. Leave out --overrides."));
    }
    // The server's threads use these until the process ends.
    let reports = &*Box::leak(Box::new(reports));
    let grader = &*Box::leak(Box::new(Grader::new(&reports.assignment)));
    let graded = grading.jobs.run(|| grade::grade(reports, grader, &files))?;
    grading.tell(reports, &graded.0, &graded.2)?;

    // One thread for the reports leaves the others to the instructor.
    let background = compare::workers(Some(NonZeroUsize::MIN)).map_err(Failure::new)?;
    let (students, told) = (graded.0.students.clone(), graded.2.edited.len());
    let writer = Writer::start(reports, grader, graded, &background);
    let invitation = format!("Open {} in a browser. Press Ctrl+C to stop.", server.address());
    if grading.json {
        note(invitation)
    } else {
        print(&(invitation + "\n"))?
    }
    let review = Review::new(reports, grader, files, students, writer.clone());
    server.run(review, writer.clone(), grading.jobs.pool()?).map_err(stopped)?;

    let behind = |cause| Failure::new(format_args!("your decisions are saved, but the reports lack some: {cause}"));
    writer.flush().map_err(behind)?.edited.iter().skip(told).for_each(note);
    note(format_args!("the reports in {} have all of your decisions.", reports.root.display()));
    Ok(ExitCode::SUCCESS)
}
