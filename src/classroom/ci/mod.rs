//! One student's outcome in the formats that CI services and autograders read.

mod autograders;
mod github;
mod junit;

pub use autograders::{gradescope, prairielearn};
pub use github::github;
pub use junit::junit;

use crate::grade::{Outcome, StudentOutcome, points};
use crate::render::escape::defuse;

/// A problem as a test is called: its id, then its title.
fn test_name(outcome: &Outcome) -> String {
    let name = outcome.title.as_ref().map_or_else(|| outcome.id.clone(), |title| format!("{} {title}", outcome.id));
    defuse(&name).replace('\n', " ")
}

/// The verdict in one line.
fn headline(outcome: &Outcome) -> String {
    let first = outcome.explanations.first().map(|explanation| explanation.headline());
    defuse(&first.unwrap_or_else(|| outcome.status.name().to_owned())).replace('\n', " ")
}

/// The total, and the files that were not graded.
fn overview(student: &StudentOutcome) -> String {
    let mut text = format!("Total: {} / {}.", points(student.score), points(student.max_score));
    if student.needs_review {
        text += " Some answers need a look from your instructor, so this may change.";
    }
    if !student.unmatched.is_empty() {
        text += &format!("\nThese files matched no problem: {}", defuse(&student.unmatched.join(", ")));
    }
    text
}
