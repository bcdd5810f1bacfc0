//! The instructor's own points and comments.

use crate::fixtures::*;

#[test]
fn overrides_beside_the_spec_survive_regrading_and_show_as_the_instructors() {
    let scratch = class_of(&[("s01/p1.pdf", PDF), ("s01/p2.txt", WRONG), ("s02/p1.txt", RIGHT_1)]);
    let overrides = "s01:\n  p1: {points: 8, comment: Read from the scan}\n  P2: 25%\ns02:\n  p1: {comment: Neat}\n";
    scratch.write("hw3.overrides.yaml", overrides);
    for _ in 0..2 {
        let results = grade(&scratch, "in", &[]).json();
        assert_eq!(student(&results, "s01")["problems"][0]["override"]["automatic_score"], 0);
        let table = "student,p1,p2,total,max,needs_review\ns01,8,2.5,10.5,20,false\ns02,10,0,10,20,false\n";
        assert_eq!(scratch.read("out/grades.csv"), table);
    }
    for page in ["out/students/s01.html", "out/students/s01.md"] {
        assert_holds(&scratch.read(page), "Read from the scan");
        assert_holds(&scratch.read(page), "instructor");
        assert!(!scratch.read(page).contains("could not be read"));
    }
    assert!(!scratch.read("out/students/s02.html").contains("Read from the scan"));
    assert_eq!(scratch.read("hw3.overrides.yaml"), overrides);
}

#[test]
fn the_option_names_another_file_in_which_any_id_or_name_will_do() {
    let scratch = class_of(&[
        ("Student One_314_assignsubmission_file/p1.txt", WRONG),
        ("Student Two_315_assignsubmission_file/p1.txt", WRONG),
    ]);
    scratch.write("hw3.overrides.yaml", "314: {p1: 1}");
    scratch.write("appeals.yaml", "314: {p1: 4}\nTwo, Student: {p1: 5}\ns99: {p1: 6}\n");
    let output = grade(&scratch, "in", &["--overrides", "appeals.yaml"]);
    assert_eq!(students(&output.json()).iter().map(|student| &student["score"]).collect::<Vec<_>>(), [4, 5]);
    assert_holds(&output.stderr, "appeals.yaml:3: no submission is from s99");
    try_grade(&scratch, "in", &["--overrides", "absent.yaml"]).expect_status(2);
}

#[test]
fn faulty_overrides_get_all_their_errors_and_nothing_is_graded() {
    let scratch = class_of(&[
        ("Student One_314_assignsubmission_file/p1.txt", WRONG),
        ("Student One_315_assignsubmission_file/p1.txt", WRONG),
    ]);
    let overrides =
        "Student One: {p1: 3}\n314:\n  p7: 3\n  p1: seven\n  p2: {pts: 3}\n315: 10\nstudent-one-315: {p1: -1}\n";
    scratch.write("hw3.overrides.yaml", overrides);
    insta::assert_snapshot!(try_grade(&scratch, "in", &[]).expect_status(2).stderr);
    assert!(!scratch.path("out").exists());
}

#[test]
fn an_answer_is_graded_in_place_of_the_files_and_the_student_is_told() {
    let scratch = class_of(&[("s01/p1.pdf", PDF), ("s02/p1.pdf", PDF), ("s03/p1.pdf", PDF)]);
    let overrides = "s01:\n  p1:\n    answer: |\n      S -> aT | ε\n      T -> Sb\ns02: {p1: {answer: 'S -> aS | ε'}}\ns03: {p1: {answer: what}}";
    scratch.write("hw3.overrides.yaml", overrides);
    let results = grade(&scratch, "in", &[]).json();
    assert_eq!(roll(&results), ["s01: correct missing", "s02: wrong missing", "s03: unreadable? missing"]);
    assert_eq!(student(&results, "s02")["problems"][0]["override"]["answer"], "S -> aS | ε");
    for page in ["out/students/s02.html", "out/students/s02.md"] {
        assert_holds(&scratch.read(page), "entered the answer that was graded");
        assert_holds(&scratch.read(page), "as your instructor entered it");
    }
}

#[test]
fn the_hand_written_file_wins_over_the_review_file() {
    let scratch = class_of(&[("s01/p1.txt", WRONG), ("s01/p2.txt", WRONG)]);
    scratch.write("hw3.overrides.yaml", "s01: {p1: 3, p2: {comment: By hand}}");
    let decisions = "s01: {p1: {points: 9, comment: Close}, p2: {points: 2, out_of: 5, comment: On the page}, p7: 1}";
    scratch.write("hw3.review.yaml", decisions);
    let output = grade(&scratch, "in", &[]);
    let given = |problem: usize| output.json()["students"][0]["problems"][problem]["override"].to_string();
    assert_eq!(given(0), r#"{"points":3,"comment":"Close","automatic_score":0}"#);
    assert_eq!(given(1), r#"{"points":4,"comment":"By hand","automatic_score":0}"#);
    insta::assert_snapshot!(output.stderr);
}
