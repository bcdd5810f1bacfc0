//! What `grade` writes, and what it leaves alone.

use crate::fixtures::*;

#[test]
fn reports_go_under_the_specs_name_by_default() {
    let scratch = class_of(&[("s01/p1.txt", RIGHT_1), ("s01/p2.txt", WRONG), ("s02/p1.pdf", PDF)]);
    let output = scratch.run(&["grade", "hw3.yaml", "in"]).expect_status(0);
    insta::assert_snapshot!(output.stdout.replace('\\', "/"));
    let table = "student,p1,p2,total,max,needs_review\ns01,10,0,10,20,false\ns02,0,0,0,20,true\n";
    assert_eq!(scratch.read("reports/hw3/grades.csv"), table);
}

#[test]
fn grading_again_replaces_earlier_output_and_nothing_else() {
    let scratch = class_of(&[("s01/p1.txt", WRONG), ("s02/p1.txt", WRONG)]);
    grade(&scratch, "in", &[]);
    scratch.write("out/notes.txt", "mine").write("out/students/s77.html", "mine").write("in/s01/p1.txt", RIGHT_1);
    std::fs::remove_dir_all(scratch.path("in/s02")).unwrap();
    grade(&scratch, "in", &[]);
    let expected = ".cfgrade-files grades.csv index.html notes.txt results.json students/s01.html students/s01.md students/s77.html";
    assert_eq!(files_in(&scratch.path("out")).into_keys().collect::<Vec<_>>().join(" "), expected);
    assert_holds(&scratch.read("out/grades.csv"), "s01,10,");
    assert_eq!(scratch.read("out/students/s77.html"), "mine");
}

#[test]
fn a_run_that_fails_changes_nothing() {
    let scratch = class_of(&[("s01/p1.txt", WRONG)]);
    grade(&scratch, "in", &[]);
    scratch.write("out/students/s02.md", "mine").write("in/s02/p1.txt", RIGHT_1);
    let before = files_in(&scratch.path("out"));
    assert_holds(&try_grade(&scratch, "in", &[]).expect_status(2).stderr, "s02.md is in the way");
    assert_eq!(files_in(&scratch.path("out")), before);
}

#[test]
fn reports_inside_the_submissions_are_no_student() {
    let scratch = class_of(&[("s01/p1.txt", RIGHT_1)]);
    for _ in 0..2 {
        let output = scratch.run(&["grade", "hw3.yaml", "in", "-o", "in/graded/now", "--json"]);
        assert_eq!(roll(&output.json()), ["s01: correct missing"]);
    }
}

#[test]
fn a_name_steers_no_path_and_becomes_no_formula() {
    let scratch = course();
    let names =
        ["../../up/p1.txt", "/root/p1.txt", "=1+1/p1.txt", "@x;-2/p1.txt", "CON/p1.txt", "Ab/p1.txt", "aB/p1.txt"];
    scratch.write("in.zip", zipped(&names.map(|name| (name, RIGHT_1))));
    grade(&scratch, "in.zip", &[]);
    let table = scratch.read("out/grades.csv");
    let ids: Vec<_> = table.lines().skip(1).map(|row| row.split(',').next().unwrap()).collect();
    assert_eq!(ids, ["'=1+1", "'@x;'-2", "Ab", "_CON", "aB-2", "root", "up"]);
    let files = files_in(&scratch.path(""));
    assert_eq!(files.keys().filter(|name| name.starts_with("out/students/")).count(), 2 * names.len());
    assert_eq!(files.keys().filter(|name| !name.starts_with("out/")).collect::<Vec<_>>(), ["hw3.yaml", "in.zip"]);
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_holds(&course().run(&["completions", shell]).expect_status(0).stdout, "gradebook-column");
    }
}

#[test]
fn an_edited_report_is_kept_and_named() {
    let scratch = class_of(&[("s01/p1.txt", RIGHT_1), ("s02/p1.txt", WRONG)]);
    scratch.write("export.csv", "Student,ID,SIS Login ID,Section,HW3 (881)\nA,1,s01,A,\n");
    let with_gradebook = || grade(&scratch, "in", &["--gradebook", "export.csv"]).stderr.replace('\\', "/");
    with_gradebook();
    let filled = scratch.read("out/gradebook.csv");
    assert!(!with_gradebook().contains("edited"));
    for (edit, name) in [("first", "out/gradebook.edited.csv"), ("second", "out/gradebook.edited-2.csv")] {
        scratch.write("out/gradebook.csv", edit);
        assert_holds(&with_gradebook(), &format!("Your version is {name}"));
        assert_eq!([scratch.read(name), scratch.read("out/gradebook.csv")], [edit, &filled]);
    }

    scratch.write("out/gradebook.csv", "third");
    for _ in 0..2 {
        assert_holds(&grade(&scratch, "in", &[]).stderr, "gradebook.csv was edited, so it was not removed");
    }
    with_gradebook();
    assert_eq!(scratch.read("out/gradebook.edited-3.csv"), "third");
}

#[test]
fn a_folder_whose_list_has_no_checksums_loses_nothing() {
    let scratch = class_of(&[("s01/p1.txt", RIGHT_1)]);
    scratch.write("out/gradebook.csv", "mine").write("out/grades.csv", "old").write("out/students/s09.md", "old");
    scratch.write("out/.cfgrade-files", "# Format 1.\ngradebook.csv\ngrades.csv\nstudents/s09.md\n");
    assert_holds(&grade(&scratch, "in", &[]).stderr, ".cfgrade-earlier");
    let kept = files_in(&scratch.path("out/.cfgrade-earlier"));
    assert_eq!(Vec::from_iter(kept.keys()), ["gradebook.csv", "grades.csv", "students/s09.md"]);
    assert!(kept["gradebook.csv"] == b"mine" && !scratch.path("out/students/s09.md").exists());
    assert_eq!(grade(&scratch, "in", &[]).stderr, "");
}
