//! `cfgrade check`.

use crate::support::{Scratch, output_of};
use crate::{course, grade_course, items};

/// A scratch folder with the course's spec and one student's answers in `answers`.
fn with_answers_of(student: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("spec.yaml", std::fs::read(course("assignment.yaml")).unwrap());
    for entry in std::fs::read_dir(course(&format!("submissions/{student}"))).unwrap().map(Result::unwrap) {
        scratch.write(&format!("answers/{}", entry.file_name().display()), std::fs::read(entry.path()).unwrap());
    }
    scratch
}

#[test]
fn wrong_answers_are_explained_in_the_students_own_rules() {
    let output = with_answers_of("s01").run(&["check", "spec.yaml", "answers"]).expect_status(1);
    insta::assert_snapshot!(output.stdout);
}

#[test]
fn slips_unreadable_and_missing_answers_are_results() {
    let output = with_answers_of("s05").run(&["check", "spec.yaml", "answers"]).expect_status(1);
    insta::assert_snapshot!(output.stdout);
}

#[test]
fn markdown_has_the_same_feedback() {
    let output = with_answers_of("s03").run(&["check", "spec.yaml", "answers", "--format", "markdown"]);
    insta::assert_snapshot!(output.expect_status(1).stdout);
}

#[test]
fn right_answers_pass_in_every_format() {
    let scratch = with_answers_of("s02");
    for format in ["text", "json", "markdown", "html", "junit", "github", "gradescope", "prairielearn"] {
        let output = scratch.run(&["check", "spec.yaml", "answers", "--format", format]).expect_status(0);
        assert!(output.stdout.contains("p5") && !output.stdout.contains('\x1b'), "{format}: {}", output.stdout);
    }
}

#[test]
fn only_the_named_files_count() {
    let scratch = with_answers_of("s01");
    scratch.write("draft.txt", "S -> aSb | ε");
    let student =
        scratch.run(&["check", "spec.yaml", "draft.txt", "--problem", "p4", "--json"]).expect_status(0).json();
    assert_eq!((items(&student["problems"]).len(), &student["max_score"]), (1, &10.into()));

    let unnamed = scratch.run(&["check", "spec.yaml", "draft.txt"]).expect_status(2);
    assert!(unnamed.stderr.contains("--problem"), "{}", unnamed.stderr);
    scratch.run(&["check", "spec.yaml", "absent.txt", "--problem", "p4"]).expect_status(2);
}

#[test]
fn a_student_alone_gets_what_they_get_in_the_class() {
    let class = grade_course(&Scratch::new(), &["--json"]).expect_status(0).json();
    for in_class in items(&class["students"]) {
        let folder = course(&format!("submissions/{}", crate::text(&in_class["id"])));
        let alone = Scratch::new().run(&["check", &course("assignment.yaml"), &folder, "--json"]).json();
        for (alone, in_class) in items(&alone["problems"]).iter().zip(items(&in_class["problems"])) {
            for field in ["status", "score", "needs_review", "comparison", "explanations"] {
                assert_eq!(alone[field], in_class[field], "{folder}: {field}");
            }
        }
    }
}

#[test]
fn github_gets_annotations_and_a_step_summary() {
    let scratch = with_answers_of("s01");
    scratch.write("summary.md", "earlier\n");
    let mut command = scratch.command(&["check", "spec.yaml", "answers/p1.txt", "--format", "github"]);
    let output = output_of(command.env("GITHUB_STEP_SUMMARY", "summary.md")).expect_status(1);
    assert!(output.stdout.contains("::error file=answers/p1.txt,line=1"), "{}", output.stdout);
    let summary = scratch.read("summary.md");
    assert!(summary.starts_with("earlier\n# Homework 3") && summary.contains("generates `ab`"), "{summary}");
}

#[test]
fn a_statement_gives_the_task_the_alphabet_and_the_convention() {
    let scratch = Scratch::new();
    let problem = "{id: p1, task: convert, given: 'S -> aSb | ε', answer: pda, pda: {convention: hopcroft}}";
    scratch.write("spec.yaml", format!("problems: [{problem}]")).write("p1.txt", "");
    let report = scratch.run(&["check", "spec.yaml", "p1.txt", "--format", "markdown"]).expect_status(1).stdout;
    for part in ["Convert this grammar", "The alphabet has `a` and `b`.", "its stack starts with `Z0`"] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn swapped_arguments_are_put_right() {
    let output = crate::support::Scratch::new().run(&["check", "p1.txt", "hw.cfgpack"]).expect_status(2);
    assert!(output.stderr.contains("cfgrade check hw.cfgpack p1.txt"), "{output:?}");
}
