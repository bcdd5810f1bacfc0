//! JUnit XML, as GitLab and Jenkins read it.

use super::{headline, overview, test_name};
use crate::assignment::Assignment;
use crate::grade::{Outcome, Status, StudentOutcome};
use crate::render::escape::{Html, put};
use crate::render::text::plain_feedback;

pub fn junit(assignment: &Assignment, student: &StudentOutcome) -> String {
    let count = |element| student.problems.iter().filter(|outcome| element_for(outcome) == element).count();
    let (tests, failures, errors) = (student.problems.len(), count("failure"), count("error"));
    let suite =
        format!(r#"name="{}" tests="{tests}" failures="{failures}" errors="{errors}""#, Html(&assignment.title));
    // Jenkins would cut the name at its last dot.
    let class = assignment.title.replace('.', " ");
    let mut xml = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {suite}>\n  <testsuite {suite}>\n");
    for outcome in &student.problems {
        put!(xml, r#"    <testcase classname="{}" name="{}" time="0""#, Html(&class), Html(&test_name(outcome)));
        if let Some(file) = &outcome.file {
            put!(xml, r#" file="{}""#, Html(file));
        }
        let element = element_for(outcome);
        put!(xml, ">\n      <{element}");
        if outcome.status != Status::Correct {
            put!(xml, r#" type="{}" message="{}""#, outcome.status.name(), Html(&headline(outcome)));
        }
        put!(xml, ">{}</{element}>\n    </testcase>\n", Html(&plain_feedback(outcome)));
    }
    put!(xml, "    <system-out>{}</system-out>\n  </testsuite>\n</testsuites>\n", Html(&overview(student)));
    xml
}

/// An answer that the comparison left undecided is an error, because `skipped` would look like a pass.
fn element_for(outcome: &Outcome) -> &'static str {
    match outcome.status {
        Status::Correct => "system-out",
        _ if outcome.passes_check() => "skipped",
        Status::Wrong | Status::Unreadable | Status::Missing => "failure",
        Status::Undecided => "error",
    }
}
