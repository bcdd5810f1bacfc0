//! `--templates`.

use crate::grade_course;
use crate::support::Scratch;

#[test]
fn a_file_replaces_its_namesake_and_no_other() {
    let scratch = Scratch::new();
    scratch
        .write("mine/student.md", "{{ student.id }} has {{ score }}. {% include \"footer.md\" %}")
        .write("mine/footer.md", "Office hours are on Friday.")
        .write("mine/style.css", "body { color: teal }");
    grade_course(&scratch, &["--templates", "mine"]).expect_status(0);
    assert_eq!(scratch.read("out/students/s02.md"), "s02 has 50. Office hours are on Friday.");
    let page = scratch.read("out/students/s02.html");
    assert!(page.contains("color: teal") && page.contains("Palindromes"), "{page}");
}

#[test]
fn a_faulty_template_is_named_and_leaves_the_earlier_reports() {
    let scratch = Scratch::new();
    grade_course(&scratch, &[]).expect_status(0);
    let before = scratch.read("out/students/s01.html");
    for faulty in ["{% if %}", "{{ reference }}"] {
        scratch.write("mine/student.html", faulty);
        let output = grade_course(&scratch, &["--templates", "mine"]).expect_status(2);
        assert!(output.stderr.contains("student.html:1"), "{}", output.stderr);
        assert_eq!(scratch.read("out/students/s01.html"), before);
    }
}

#[test]
fn a_folder_that_replaces_nothing_is_an_error() {
    let scratch = Scratch::new();
    scratch.write("mine/students.html", "");
    let output = grade_course(&scratch, &["--templates", "mine"]).expect_status(2);
    assert!(output.stderr.contains("student.html"), "{}", output.stderr);
}
