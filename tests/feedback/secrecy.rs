//! Nothing that a student receives holds the reference, a repair or another student's work.

use crate::support::Scratch;
use crate::{course, grade_course};

const STUDENTS: [&str; 6] = ["s01", "s02", "s03", "s04", "s05", "s06"];

/// Every variable and state of the course's references has one of these in its name.
#[track_caller]
pub fn assert_no_reference(text: &str) {
    assert!(!["Hidden", "hidden0", "hidden1"].iter().any(|name| text.contains(name)), "{text}");
}

#[test]
fn a_students_reports_hold_their_own_work_alone() {
    let scratch = Scratch::new();
    grade_course(&scratch, &[]).expect_status(0);
    assert!(scratch.read("out/index.html").contains("Delete <code>"), "the instructor sees repairs");
    for (student, extension) in STUDENTS.iter().flat_map(|student| [(student, "html"), (student, "md")]) {
        let report = scratch.read(&format!("out/students/{student}.{extension}"));
        assert_no_reference(&report);
        assert!(!["Delete ", "Change ", "Add "].iter().any(|repair| report.contains(repair)), "{report}");
        assert!(STUDENTS.iter().all(|other| report.contains(other) == (other == student)), "{report}");
        assert_eq!(report.contains("Stmt"), *student == "s01");
    }
}

#[test]
fn no_format_of_check_holds_a_reference() {
    for student in ["s01", "s02"] {
        let (spec, answers) = (course("assignment.yaml"), course(&format!("submissions/{student}")));
        for format in ["text", "json", "markdown", "html", "junit", "github", "gradescope", "prairielearn"] {
            let output = Scratch::new().run(&["check", &spec, &answers, "--format", format]);
            assert!(output.status < 2 && output.stdout.contains("p1"), "{output:?}");
            assert_no_reference(&(output.stdout + &output.stderr));
        }
    }
}
