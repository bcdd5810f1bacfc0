//! The ready assignments, each with a student who is always right and one who is always wrong.

use serde_json::Value;

use crate::support::{Scratch, project_path};

fn grade(name: &str) {
    let paths = [format!("assignments/{name}.yaml"), format!("submissions/{name}")].map(|path| project_path(&path));
    let [spec, class] = paths.each_ref().map(|path| path.to_str().unwrap());
    let scratch = Scratch::new();
    let review = scratch.run(&["validate", spec, "--json"]).expect_status(0).json();
    for problem in review["problems"].as_array().unwrap() {
        assert_eq!(problem["warnings"], serde_json::json!([]), "{}", problem["id"]);
    }
    scratch.run(&["grade", spec, class, "-o", "out"]).expect_status(0);
    let results: Value = serde_json::from_str(&scratch.read("out/results.json")).unwrap();
    for (place, (id, status)) in [("right", "correct"), ("wrong", "wrong")].into_iter().enumerate() {
        assert_eq!(results["students"][place]["id"], id);
        for outcome in results["students"][place]["problems"].as_array().unwrap() {
            assert_eq!(outcome["status"], status, "{outcome:#}");
        }
    }
}

#[test]
fn grammars() {
    grade("grammars");
}

#[test]
fn normal_forms() {
    grade("normal-forms");
}

#[test]
fn pushdown_automata() {
    grade("pushdown-automata");
}

#[test]
fn tasks() {
    grade("tasks");
}
