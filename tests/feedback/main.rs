//! Grading, feedback and the pages, through the real binary.

#[path = "../support/mod.rs"]
mod support;

mod check;
mod class_page;
mod credit;
mod diagnoses;
mod escaping;
mod model;
mod parse;
mod properties;
mod secrecy;
#[cfg(feature = "serve")]
mod serve;
mod templates;

use serde_json::{Value, json};
use support::{Scratch, project_path};

/// A path inside the made-up course.
fn course(relative: &str) -> String {
    project_path("tests/feedback/course").join(relative).to_str().unwrap().to_owned()
}

/// Grades the made-up course into `out`.
fn grade_course(scratch: &Scratch, options: &[&str]) -> support::Output {
    let (spec, class) = (course("assignment.yaml"), course("submissions"));
    scratch.run(&[&["grade", &spec, &class, "-o", "out"], options].concat())
}

/// The outcomes of `answers` to one problem over {a, b}, whose other keys are in `problem`. JSON is YAML too.
fn outcomes(mut problem: Value, answers: &[&str]) -> Vec<Value> {
    let scratch = Scratch::new();
    (problem["id"], problem["alphabet"]) = (json!("p1"), json!(["a", "b"]));
    scratch.write("spec.yaml", json!({"problems": [problem]}).to_string());
    for (number, answer) in answers.iter().enumerate() {
        scratch.write(&format!("class/s{number:02}/p1.txt"), answer);
    }
    let results = scratch.run(&["grade", "spec.yaml", "class", "--json"]).expect_status(0).json();
    items(&results["students"]).iter().map(|student| student["problems"][0].clone()).collect()
}

#[track_caller]
fn items(array: &Value) -> &[Value] {
    array.as_array().unwrap()
}

#[track_caller]
fn text(string: &Value) -> &str {
    string.as_str().unwrap()
}

fn kinds(outcome: &Value) -> Vec<&str> {
    items(&outcome["explanations"]).iter().map(|explanation| text(&explanation["kind"])).collect()
}
