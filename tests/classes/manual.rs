//! Problems that a person grades, and bonus problems.

use crate::fixtures::*;
use crate::support::Scratch;

const SHEET: &str = "\
title: Homework 3
problems:
  - {id: p1, reference: S -> aSb | ε}
  - {id: p2, task: manual, points: 5, prompt: Prove closure under reversal.}
  - {id: p3, bonus: true, points: 2, reference: S -> aSa | bSb | a | b | ε}
";
const PROOF: &str = "Reverse the right side of every rule.\n";

fn sheet_with(files: &[(&str, &str)]) -> Scratch {
    let scratch = class_of(files);
    scratch.write("hw3.yaml", SHEET);
    scratch
}

#[test]
fn a_proof_waits_for_points_and_a_bonus_is_outside_the_maximum() {
    let scratch = sheet_with(&[
        ("s01/all.md", &format!("# 1\n{RIGHT_1}# 2\n{PROOF}# 3\n{RIGHT_2}")),
        ("s02/p2.pdf", PDF),
        ("s03/p1.txt", RIGHT_1),
        ("s03/p2.txt", ""),
        ("s04/all.md", &format!("# Problem 1\n{RIGHT_1}\nAs for the other one: {PROOF}")),
    ]);
    let expected = [
        "s01: correct undecided? correct",
        "s02: missing undecided? missing",
        "s03: correct missing missing",
        "s04: correct missing? missing",
    ];
    assert_eq!(roll(&grade(&scratch, "in", &[]).json()), expected);
    assert_holds(&scratch.read("out/grades.csv"), "s01,10,,2,12,15,true\n");

    scratch.write("hw3.overrides.yaml", "s01: {p2: 4}\ns02: {p2: 5}");
    let results = grade(&scratch, "in", &[]).json();
    assert_eq!(roll(&results)[..2], ["s01: correct wrong correct", "s02: missing correct missing"]);
    assert_eq!(results["problems"][1]["groups"], serde_json::json!([]));
    assert_holds(&scratch.read("out/grades.csv"), "s01,10,4,2,16,15,false\n");
    insta::assert_snapshot!(scratch.read("out/students/s01.md"));
}

#[test]
fn a_proof_or_a_bonus_answer_is_not_lost_for_want_of_a_number() {
    let scratch = sheet_with(&[
        ("s01/p1.txt", &format!("{RIGHT_1}\n{PROOF}")),
        ("s02/p1.txt", RIGHT_1),
        ("s02/README.md", PROOF),
        ("s03/all.txt", &format!("Problem 1\n{RIGHT_1}\nProblem 2\n{PROOF}\nBonus:\n{RIGHT_2}")),
        ("s04/all.txt", &format!("Problem 1\n{RIGHT_1}\nProblem 2\n{PROOF}\nAnd the last one:\n{RIGHT_2}")),
        ("s05/bonus.txt", RIGHT_2),
    ]);
    let expected = [
        "s01: correct missing? missing",
        "s02: correct missing? missing",
        "s03: correct undecided? correct",
        "s04: correct undecided? missing?",
        "s05: missing missing correct",
    ];
    assert_eq!(roll(&grade(&scratch, "in", &[]).json()), expected);
    insta::assert_snapshot!(scratch.run(&["validate", "hw3.yaml"]).expect_status(0).stdout);
}

#[test]
fn a_students_check_passes_without_them_also_from_a_pack() {
    let scratch = sheet_with(&[("p1.txt", RIGHT_1), ("p2.txt", PROOF)]);
    scratch.run(&["pack", "hw3.yaml"]).expect_status(0);
    assert!(std::fs::read(scratch.path("hw3.cfgpack")).unwrap().starts_with(b"cfgrade pack 2\n"));
    let check = |format: &str| scratch.run(&["check", "hw3.cfgpack", "in", "--format", format]).expect_status(0);
    insta::assert_snapshot!(check("text").stdout);
    assert_eq!(check("junit").stdout.matches("<skipped").count(), 2);
    assert!(!check("github").stdout.contains("::error") && !check("github").stdout.contains("::warning"));
    assert_eq!(check("prairielearn").json()["score"], 1.0);
    assert!(check("gradescope").json()["tests"][1]["status"].is_null());

    scratch.write("in/p3.txt", WRONG).run(&["check", "hw3.cfgpack", "in"]).expect_status(1);
}

#[test]
fn keys_that_would_do_nothing_are_errors() {
    let scratch = course();
    scratch.write("hw3.yaml", "problems:\n  - id: p1\n    task: manual\n    reference: S -> a\n    bonus: 2\n");
    insta::assert_snapshot!(scratch.run(&["validate", "hw3.yaml"]).expect_status(2).stderr);
}
