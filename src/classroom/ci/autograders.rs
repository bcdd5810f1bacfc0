//! The `results.json` of Gradescope and of PrairieLearn.

use serde_json::{Value, json};

use super::{headline, overview, test_name};
use crate::grade::{Outcome, Status, StudentOutcome};
use crate::render::text::plain_feedback;

pub fn gradescope(student: &StudentOutcome) -> String {
    let test = |(index, outcome): (usize, &Outcome)| {
        let mut test = json!({
            "name": test_name(outcome),
            "number": (index + 1).to_string(),
            "status": if outcome.status == Status::Correct { "passed" } else { "failed" },
            "max_score": outcome.max_score,
            "output": plain_feedback(outcome),
            "output_format": "text",
            "tags": std::iter::once(outcome.status.name()).chain(outcome.needs_review.then_some("needs-review")).collect::<Vec<_>>(),
        });
        if let Some(score) = outcome.score {
            test["score"] = json!(score);
        }
        if let Some(fields) = test.as_object_mut().filter(|_| outcome.is_manual && outcome.score.is_none()) {
            fields.shift_remove("status");
        }
        test
    };
    // Left to its default, Gradescope would show `<expr>` as markup.
    pretty(&json!({
        "score": student.score,
        "output": overview(student),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": student.problems.iter().enumerate().map(test).collect::<Vec<_>>(),
    }))
}

pub fn prairielearn(student: &StudentOutcome) -> String {
    let is_judged = |outcome: &Outcome| matches!(outcome.status, Status::Correct | Status::Wrong);
    if !student.problems.iter().any(is_judged) && !student.problems.iter().all(Outcome::passes_check) {
        // This costs the student no attempt.
        let errors: Vec<String> =
            student.problems.iter().map(|outcome| format!("{}: {}", test_name(outcome), headline(outcome))).collect();
        let details: Vec<String> = student.problems.iter().map(plain_feedback).collect();
        return pretty(
            &json!({"gradable": false, "message": errors.join("\n"), "output": details.join("\n"), "format_errors": errors}),
        );
    }
    let test = |outcome: &Outcome| {
        json!({
            "name": test_name(outcome),
            "points": outcome.score.unwrap_or(0.0),
            "max_points": outcome.max_score,
            "message": headline(outcome),
            "output": plain_feedback(outcome),
        })
    };
    // PrairieLearn keeps the points for manual grading apart from these.
    let automatic = student.problems.iter().filter(|outcome| !outcome.is_manual && !outcome.is_bonus);
    let max_score: f64 = automatic.map(|outcome| outcome.max_score).sum();
    let score = if max_score > 0.0 {
        student.score / max_score
    } else {
        f64::from(student.problems.iter().all(|outcome| outcome.status == Status::Correct))
    };
    pretty(&json!({
        "gradable": true,
        "score": score.clamp(0.0, 1.0),
        "message": overview(student),
        "tests": student.problems.iter().map(test).collect::<Vec<_>>(),
    }))
}

fn pretty(value: &Value) -> String {
    format!("{value:#}\n")
}
