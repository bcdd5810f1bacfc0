//! `cfgrade validate`.

mod review;

use std::path::PathBuf;
use std::process::ExitCode;

use rayon::prelude::*;
use serde_json::json;

use super::shared::{Failure, Jobs, TuningOptions, defuse, note, print, print_json, spinner};
use crate::assignment::{self, Assignment, Problem, SpecError};
use crate::grade::{counted, points};
use review::Review;

const EXAMPLES: &str = "\
Example:
  cfgrade validate hw3.yaml

Exit status: 0 if the assignment is sound, with or without warnings. 1 if a reference disagrees with
its examples, solutions or mistakes, or a task has no answer. 2 if the spec is faulty in another way.";

/// Check an assignment before it goes out
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The assignment's YAML file
    spec: PathBuf,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    tuning: TuningOptions,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    args.jobs.run(|| {
        let spinner = spinner("Validating");
        let loaded = assignment::load(&args.spec, args.tuning.get());
        let reviews: Vec<_> =
            loaded.iter().flat_map(|spec| spec.problems.par_iter().map(Review::of).collect::<Vec<_>>()).collect();
        spinner.finish_and_clear();
        match &loaded {
            Ok(assignment)
                if assignment.problems.iter().filter_map(Problem::target).any(|target| target.source.is_none()) =>
            {
                Err(Failure::at(
                    &args.spec,
                    "a pack holds no references to check. Name the spec that it was made from.",
                ))
            }
            Ok(assignment) => report_sound(assignment, &reviews, args.json),
            Err(errors) => report_errors(errors, args.json),
        }
    })
}

fn report_errors(errors: &[SpecError], as_json: bool) -> Result<ExitCode, Failure> {
    if as_json {
        print_json(&json!({"sound": false, "errors": errors, "notes": [], "problems": []}))?;
    }
    let status = Failure::several(errors).report();
    Ok(if errors.iter().all(|error| error.is_unsound) { ExitCode::FAILURE } else { status })
}

fn report_sound(assignment: &Assignment, reviews: &[Review], as_json: bool) -> Result<ExitCode, Failure> {
    if as_json {
        print_json(&json!({"sound": true, "errors": [], "notes": assignment.notes, "problems": reviews}))?;
        return Ok(ExitCode::SUCCESS);
    }
    assignment.notes.iter().for_each(note);
    let warnings = reviews.iter().map(|review| review.warnings.len()).sum();
    let summary = format!(
        "{} is sound: {}, {} points, {}.\n",
        assignment.title,
        counted(reviews.len(), "problem"),
        points(assignment.max_score()),
        counted(warnings, "warning"),
    );
    let sections: Vec<_> = reviews.iter().map(section).chain([summary]).collect();
    print(&defuse(&sections.join("\n")))?;
    Ok(ExitCode::SUCCESS)
}

fn section(review: &Review) -> String {
    let words: Vec<_> = review.first_words.iter().map(|word| if word.is_empty() { "ε" } else { word }).collect();
    let separator = if review.alphabet.iter().any(|name| name == ",") { "   " } else { ", " };
    let more = if review.has_more_words { format!("{separator}…") } else { String::new() };
    let mut rows = Vec::from_iter((!review.alphabet.is_empty()).then(|| ("Alphabet", review.alphabet.join(" "))));
    rows.extend(review.points.iter().map(|text| ("Points", (*text).to_owned())));
    rows.extend(review.statement.iter().take(1).map(|text| ("Asks", text.clone())));
    rows.extend(review.description.clone().map(|text| ("Language", text)));
    rows.extend((!words.is_empty()).then(|| ("First words", words.join(separator) + &more)));
    rows.extend(review.confirmed.iter().map(|text| ("Confirmed", text.clone())));
    rows.extend(review.depth.map(|depth| {
        let (required, reachable) = (depth.required, depth.reachable);
        (
            "Depth",
            format!("Without a proof, every word up to length {required} must agree; up to {reachable} are tried."),
        )
    }));
    rows.extend(review.warnings.iter().map(|text| ("Warning", text.clone())));
    let heading = format!("{}  {}", review.id, review.title.unwrap_or_default());
    let rows = rows.iter().map(|(label, text)| format!("  {label:<12} {text}\n"));
    rows.fold(format!("{}\n", heading.trim_end()), |all, row| all + &row)
}
