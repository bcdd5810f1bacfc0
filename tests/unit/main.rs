//! Specs, requirements, tasks and conversions, through the real binary.

#[path = "../support/mod.rs"]
mod support;

mod commands;
mod conversions;
mod docs;
mod formats;
mod ready;
mod requirements;
mod specs;
mod tasks;

use serde_json::Value;
use support::Scratch;

/// A spec of one problem, `p1`, with these keys.
fn spec_of(keys: &str) -> String {
    keys.lines().fold("problems:\n  - id: p1\n".to_owned(), |spec, line| format!("{spec}    {line}\n"))
}

/// One problem, to try answers on.
struct Exercise {
    scratch: Scratch,
    keys: String,
}

impl Exercise {
    fn new(keys: &str) -> Self {
        let scratch = Scratch::new();
        scratch.write("spec.yaml", spec_of(keys));
        Exercise { scratch, keys: keys.to_owned() }
    }

    #[track_caller]
    fn check(&self, answer: &str, format: &str) -> support::Output {
        let output = self.scratch.write("p1.txt", answer).run(&["check", "spec.yaml", "p1.txt", "--format", format]);
        assert!(output.status < 2, "{}\n{}", self.keys, output.stderr);
        output
    }

    #[track_caller]
    fn outcome(&self, answer: &str) -> Value {
        self.check(answer, "json").json()["problems"][0].take()
    }

    #[track_caller]
    fn accepts(&self, answers: &[&str]) -> &Self {
        for answer in answers {
            let output = self.check(answer, "text");
            assert_eq!(output.status, 0, "{}\n\n{answer}\n\n{}", self.keys, output.stdout);
        }
        self
    }

    /// Each answer is wrong, with an explanation of that kind. Returns the feedback, below what it is about.
    #[track_caller]
    fn rejects(&self, answers: &[(&str, &str)]) -> String {
        let mut transcript = format!("{}\n", self.keys);
        for (answer, kind) in answers {
            let (outcome, feedback) = (self.outcome(answer), self.check(answer, "text").stdout);
            let has_kind = outcome["explanations"].as_array().unwrap().iter().any(|found| found["kind"] == *kind);
            assert!(outcome["status"] == "wrong" && has_kind, "expected {kind} for\n{answer}\n\n{feedback}");
            transcript += &format!("\n>>> {}\n{feedback}", answer.replace('\n', "\n    "));
        }
        transcript
    }
}
