//! Each LMS's download, zipped and unpacked, through to the file for upload.

use serde_json::Value;

use crate::fixtures::*;
use crate::support::Scratch;

/// Returns the results, and the gradebook for upload.
#[track_caller]
fn round_trip(download: &[(&str, &str)], export: &str) -> (Scratch, Value, String) {
    let scratch = class_of(download);
    scratch.write("download.zip", zipped(download)).write("export.csv", export);
    let unpacked = grade(&scratch, "in", &["--gradebook", "export.csv"]).json();
    let results = grade(&scratch, "download.zip", &["--gradebook", "export.csv"]).json();
    assert_eq!(unpacked, results);
    let upload = scratch.read("out/gradebook.csv");
    (scratch, results, upload)
}

/// The export with nothing in each `@`, and the upload with the grades there.
fn export_and_upload(template: &str, grades: &[&str]) -> (String, String) {
    let upload = grades.iter().fold(template.to_owned(), |text, grade| text.replacen("@@", grade, 1));
    (template.replace("@@", ""), upload)
}

#[test]
fn canvas() {
    let (export, expected) = export_and_upload(
        "Student,ID,SIS User ID,SIS Login ID,Section,Homework 2 (880),Homework 3 (881),Current Score\n\
         \x20   Points Possible,,,,,10.00,20.00,(read only)\n\
         \"One, Student\",511,0042,s01,A,7.50,@@,75\n\
         \"One, Student\",512,0043,s02,A,EX,@@,\n\
         \"Three, Student\",513,0044,s03,B,,@@,\n\
         \"Four, Student\",514,0045,s04,B,1.00,,10\n",
        &["20", "0", "10"],
    );
    let download = [
        ("onestudent_511_9001_p1-2.txt", RIGHT_1),
        ("onestudent_511_9002_q2-1.txt", RIGHT_2),
        ("onestudent_LATE_512_9003_p1.txt", WRONG),
        ("threestudent_513_text.html", "<html><body><p>Problem 1</p><p>S -&gt; aSb | &epsilon;</p></body></html>"),
    ];
    let (scratch, results, upload) = round_trip(&download, &export);
    let feedback = unzipped(&scratch.path("out/canvas-feedback.zip"));
    let names = ["onestudent_511_9001_feedback.html", "onestudent_LATE_512_9003_feedback.html"];
    assert_eq!(feedback.iter().map(|(name, ..)| name).collect::<Vec<_>>(), names);
    assert_eq!(feedback[1].1, scratch.read("out/students/onestudent-512.html").as_bytes());
    assert_holds(&scratch.read("out/index.html"), "under an id: threestudent-513");
    let ids = ["onestudent-511: correct correct", "onestudent-512: wrong missing", "threestudent-513: correct missing"];
    assert_eq!(roll(&results), ids);
    let late = student(&results, "onestudent-512");
    assert_eq!((&late["late"], &late["lms_id"]), (&true.into(), &"512".into()));
    assert_eq!(student(&results, "onestudent-511")["late"], false);
    assert_eq!(upload, expected);
}

#[test]
fn moodle() {
    let (export, expected) = export_and_upload(
        "\u{feff}Identifier,\"Full name\",Status,Grade,\"Maximum Grade\",\"Last modified (grade)\",\"Feedback comments\"\n\
         \"Participant 314\",\"Student One\",Submitted,@@,20.00,-,\n\
         \"Participant 315\",\"Student One\",Submitted,@@,20.00,-,\"two\nlines\"\n\
         \"Participant 316\",\"Student Thrée\",Submitted,@@,20.00,-,\n",
        &["20", "0", "10"],
    );
    let download = [
        ("Student One_314_assignsubmission_file/p1.txt", RIGHT_1),
        ("Student One_314_assignsubmission_onlinetext/onlinetext.html", "<p>Problem 2</p><p>S -&gt; aSa|bSb|a|b|ε</p>"),
        ("Student One_315_assignsubmission_file_/p1.txt", WRONG),
        ("Student Thrée_316_assignsubmission_file_q2.txt", RIGHT_2),
    ];
    let (scratch, results, upload) = round_trip(&download, &export);
    assert_eq!(student(&results, "student-thrée-316")["name"], "Student Thrée");
    assert_eq!(upload, expected);

    let feedback = unzipped(&scratch.path("out/moodle-feedback.zip"));
    let names = [
        "Student One_314_assignsubmission_file/feedback.html",
        "Student One_315_assignsubmission_file_/feedback.html",
        "Student Thrée_316_assignsubmission_file_feedback.html",
    ];
    assert_eq!(feedback.iter().map(|(name, ..)| name).collect::<Vec<_>>(), names);
    assert_eq!(feedback[1].1, scratch.read("out/students/student-one-315.html").as_bytes());
}

#[test]
fn a_moodle_teams_grade_goes_to_its_members_and_not_to_the_participant_with_its_number() {
    let (export, expected) = export_and_upload(
        "Identifier,Full name,Group,Grade\nParticipant 7,Student One,Team 2,\n\
         Participant 8,Student Two,Team 1,@@\nParticipant 9,Student Three,Team 1,@@\n",
        &["10", "10"],
    );
    assert_eq!(round_trip(&[("Team 1_7_assignsubmission_file/p1.txt", RIGHT_1)], &export).2, expected);
}

#[test]
fn canvas_takes_the_later_of_two_uploads_and_fills_nothing_that_needs_review() {
    let (export, expected) = export_and_upload(CANVAS_BY_LOGIN, &["", "", ""]);
    let download =
        [("one_511_9001_p1.txt", WRONG), ("one_511_9002_p1-1.txt", RIGHT_1), ("two_512_link.html", "<a></a>")];
    let (_, results, upload) = round_trip(&download, &export);
    assert_eq!(roll(&results), ["one-511: correct? missing", "two-512: unreadable? unreadable?"]);
    assert_eq!(upload, expected);
}

#[test]
fn numbers_in_names_and_file_names_are_not_canvas_ids() {
    let [year, team, plain] = ["one_42_9001_2026_p1.txt", "team_2_512_9002_p1.txt", "three_513_9003_p1.txt"];
    for files in [&[year, team][..], &[year, team, plain]] {
        let scratch = class_of(&files.iter().map(|&name| (name, RIGHT_1)).collect::<Vec<_>>());
        assert_eq!(
            roll(&grade(&scratch, "in", &[]).json())[..2],
            ["one-42: correct missing", "team-2-512: correct missing"]
        );
    }
}

#[test]
fn blackboard() {
    let (export, expected) = export_and_upload(
        "\"Last Name\",\"First Name\",\"Username\",\"Total [Total Pts: up to 20 Score] |4400\",\"HW3 [Total Pts: 20 Score] |4455\"\r\n\
         \"One\",\"Student\",\"s_01\",\"\",\"@@\"\r\n\
         \"Two\",\"Student\",\"s_02\",\"\",\"@@\"\r\n",
        &["20", "10"],
    );
    let receipt = |person: &str, typed: &str, files: &str| {
        format!(
            "Name: {person}\nAssignment: HW_3\n\nSubmission Field:\n{typed}\n\nComments:\nSorry for the delay.\n\nFiles:\n{files}"
        )
    };
    let nothing = "There is no student submission text data for this assignment.";
    let renamed = "\tOriginal filename: p2.txt\n\tFilename: HW_3_s_01_attempt_2026-03-01-09-00-00_d0bf.txt\n";
    let download = [
        ("HW_3_s_01_attempt_2026-03-01-09-00-00.txt", &*receipt("Student One (s_01)", nothing, renamed)),
        ("HW_3_s_01_attempt_2026-03-01-09-00-00_d0bf.txt", RIGHT_2),
        ("HW_3_s_01_attempt_2026-03-01-09-00-00_p1.txt", WRONG),
        ("HW_3_s_01_attempt_2026-03-02-08-00-00.txt", &receipt("Student One (s_01)", nothing, "")),
        ("HW_3_s_01_attempt_2026-03-02-08-00-00_p1.txt", RIGHT_1),
        ("HW_3_s_02_attempt_2026-03-01-10-00-00.txt", &receipt("Student Two (s_02)", "Problem 1\nS -> aSb | ε", "")),
    ];
    let (_, results, upload) = round_trip(&download, &export);
    assert_eq!(roll(&results), ["s_01: correct correct", "s_02: correct missing"]);
    assert_eq!(student(&results, "s_02")["name"], "Student Two");
    assert_eq!(upload, expected);
}

#[test]
fn brightspace() {
    let (export, expected) = export_and_upload(
        "OrgDefinedId,Last Name,First Name,Homework 3 Points Grade <Numeric MaxPoints:20>,End-of-Line Indicator\r\n\
         #0042,One,Student,@@,#\r\n#0043,Two,Student,@@,#\r\n#71,Three,Student,,#\r\n",
        &["10", "20"],
    );
    let download = [
        ("index.html", "<html></html>"),
        ("71-905 - Student One - Mar 3, 2026 1115 AM/p1.txt", WRONG),
        ("71-905 - Student One - Mar 3, 2026 915 PM/p1.txt", RIGHT_1),
        ("72-905 - Two, Student - Feb 28, 2026 1201 AM - p1.txt", RIGHT_1),
        ("72-905 - Two, Student - Feb 28, 2026 1201 AM - p2.txt", RIGHT_2),
    ];
    let (_, results, upload) = round_trip(&download, &export);
    assert_eq!(roll(&results), ["student-one-71: correct missing", "two-student-72: correct correct"]);
    assert_eq!(upload, expected);
}

const CANVAS_BY_LOGIN: &str = "Student,ID,SIS User ID,SIS Login ID,Section,HW3 (881)\n\
    \"One, Student\",511,0042,s01,A,@@\n\"Two, Student\",512,0043,s02,A,@@\n\"Three, Student\",513,0044,s03,A,@@\n";

#[test]
fn gradescope() {
    let (export, expected) = export_and_upload(CANVAS_BY_LOGIN, &["10", "10", "0"]);
    let metadata = "---\nsubmission_77:\n  :submitters:\n  - :name: Student One\n    :sid: '0042'\n    :email: s01@example.edu\n\
        \x20 - :name: Student Two\n    :sid: '0043'\n  :created_at: 2026-03-01 10:00:00\n\
        submission_78:\n  :submitters:\n  - :name: !binary |-\n      U3R1ZGVudCBUaHJlZQ==\n    :sid:\n    :email: s03@example.edu\n";
    let download = [
        ("assignment_5_export/submission_metadata.yml", metadata),
        ("assignment_5_export/submission_77/p1.txt", RIGHT_1),
        ("assignment_5_export/submission_78/p1.txt", WRONG),
    ];
    let (_, results, upload) = round_trip(&download, &export);
    assert_eq!(student(&results, "student-one-0042")["lms_id"], "0042");
    assert_eq!(students(&results)[1]["name"], "Student Three");
    assert_eq!(upload, expected);
}

#[test]
fn cloned_repositories() {
    let (export, expected) = export_and_upload(CANVAS_BY_LOGIN, &["20", "0", ""]);
    let readme = "# Homework 3\n\n## p1\n\nAs an example: S -> aS | b\n\n## p2\n";
    let download = [
        ("hw3-submissions/hw3-s01/.git/HEAD", "ref: refs/heads/main\n"),
        ("hw3-submissions/hw3-s01/README.md", readme),
        ("hw3-submissions/hw3-s01/answers/p1.txt", RIGHT_1),
        ("hw3-submissions/hw3-s01/answers/p2.txt", ""),
        ("hw3-submissions/hw3-s01/answers/p2.cfg", RIGHT_2),
        ("hw3-submissions/hw3-s02/.git/HEAD", "ref: refs/heads/main\n"),
        ("hw3-submissions/hw3-s02/README.md", readme),
        ("hw3-submissions/hw3-s02/check.sh", "#!/bin/sh\n"),
        ("hw3-submissions/hw3-s02/answers/p1.txt", WRONG),
    ];
    let (_, results, upload) = round_trip(&download, &export);
    assert_eq!(roll(&results), ["hw3-s01: correct correct", "hw3-s02: wrong missing"]);
    assert_eq!(student(&results, "hw3-s02")["lms_id"], "s02");
    assert_eq!(upload, expected);
}

#[test]
fn plain_folders_inside_a_zipped_folder() {
    let (export, expected) = export_and_upload(CANVAS_BY_LOGIN, &["10", "0", "10"]);
    let download = [("hw/s01/p1.txt", RIGHT_1), ("hw/0043/p1.txt", WRONG), ("hw/Student Three/p2.txt", RIGHT_2)];
    assert_eq!(round_trip(&download, &export).2, expected);
}

#[test]
fn canvas_feedback_leaves_no_number_before_the_users_id() {
    let scratch = class_of(&[("team_2_512_9002_p1.txt", RIGHT_1), ("LATE_anon_x7Kq2_9003_p1.txt", RIGHT_1)]);
    grade(&scratch, "in", &[]);
    let names: Vec<_> = unzipped(&scratch.path("out/canvas-feedback.zip")).into_iter().map(|(name, ..)| name).collect();
    assert_eq!(names, ["LATE_anon_x7Kq2_9003_feedback.html", "group-team-2_512_9002_feedback.html"]);
}

#[test]
fn a_number_in_a_groups_name_is_no_canvas_id() {
    let files = ["group_101_501_9001_p1.txt", "cs_2026_1_502_9002_p1.txt", "cs_2026_1_502_9003_p2.txt"];
    let results = grade(&class_of(&files.map(|name| (name, RIGHT_1))), "in", &[]).json();
    assert_eq!(roll(&results), ["cs-2026-1-502: correct wrong", "group-101-501: correct missing"]);
}

#[test]
fn a_canvas_quiz_has_the_id_at_the_end_of_the_name() {
    let (export, expected) = export_and_upload(
        "Student,ID,Section,HW3 (881)\n\"One, Student\",511,A,@@\n\"Two, Student 2\",512,A,@@\nThree,2512,A,\n",
        &["20", "0"],
    );
    let download = [
        ("one_student511_question_31_9001_p1.txt", RIGHT_1),
        ("one_student511_question_32_9002_p2.txt", RIGHT_2),
        ("two_student_2512_question_31_9003_p1.txt", WRONG),
    ];
    let (scratch, results, upload) = round_trip(&download, &export);
    assert_eq!(upload, expected);
    assert_eq!(student(&results, "one-student-511")["problems"][1]["file"], "question_32/p2.txt");
    assert!(!scratch.path("out/canvas-feedback.zip").exists());
}

#[test]
fn the_number_that_canvas_adds_to_a_name_is_no_sure_problem() {
    let download = [
        ("one_511_9001_anbn-2.txt", RIGHT_1),
        ("one_511_9002_mirror-1.txt", RIGHT_2),
        ("two_512_9003_solution-2.txt", RIGHT_1),
        ("three_513_9004_problem-1.txt", RIGHT_1),
        ("three_513_9005_2-1.txt", RIGHT_2),
    ];
    let expected = ["one-511: wrong? wrong?", "three-513: correct correct?", "two-512: missing? wrong?"];
    assert_eq!(roll(&grade(&class_of(&download), "in", &[]).json()), expected);
}

#[test]
fn names_that_only_look_like_canvas_ones_merge_nobody() {
    let pairs = [
        ["ann_2026_03_p1.txt", "bob_2026_03_p1.txt"],
        ["hw_3_2026_ann.txt", "hw_3_2026_bob.txt"],
        ["cs_101_1_ann.txt", "cs_101_2_bob.txt"],
    ];
    for names in pairs {
        let results = grade(&class_of(&names.map(|name| (name, RIGHT_1))), "in", &[]).json();
        assert_eq!(students(&results).iter().filter(|student| student["lms_id"].is_null()).count(), 2, "{names:?}");
    }
}

#[test]
fn a_comment_counts_if_it_has_rules_or_is_all_that_there_is() {
    let receipt = |comment: &str| {
        format!(
            "Name: A (a)\n\nSubmission Field:\nThere is no student submission text.\n\nComments:\n{comment}\n\nFiles:\n"
        )
    };
    let blackboard = [
        ("HW3_a_attempt_2026-03-01-09-00-00.txt", &*receipt("Problem 2\nS -> aSa | bSb | a | b | ε")),
        ("HW3_a_attempt_2026-03-01-09-00-00_p1.txt", RIGHT_1),
        ("HW3_b_attempt_2026-03-01-09-00-00.txt", &receipt("I sent it by email.")),
    ];
    let expected = ["a: correct correct", "b: missing? missing?"];
    assert_eq!(roll(&grade(&class_of(&blackboard), "in", &[]).json()), expected);

    let row = |name: &str, comment: &str| {
        format!(
            "<tr bgcolor=#AAAAAA><td><b>{name}</b></td></tr><tr bgcolor=white><td valign=top>p1.txt<p><b>Comments:</b><br>\
             {comment}</td><td valign=top><b>Submitted:</b><br>Mar 3, 2026 9:15 PM</td></tr>"
        )
    };
    let index = row("One, Student", "<p>Problem 1</p><p>S -&gt; aSb | &epsilon;</p>") + &row("Two, Student", "Thanks!");
    let brightspace = [
        ("index.html", &*index),
        ("71-905 - Student One - Mar 3, 2026 915 PM/p1.txt", WRONG),
        ("72-905 - Student Two - Mar 3, 2026 915 PM/p1.txt", RIGHT_1),
    ];
    let expected = ["student-one-71: wrong? missing", "student-two-72: correct missing"];
    assert_eq!(roll(&grade(&class_of(&brightspace), "in", &[]).json()), expected);
}

#[test]
fn brightspace_may_have_an_id_before_the_name_and_no_space_before_the_time() {
    let (export, expected) = export_and_upload(
        "OrgDefinedId,Last Name,First Name,HW3 Points Grade,End-of-Line Indicator\n#N1,One,Student,@@,#\n#N2,One,Student,@@,#\n",
        &["0", "10"],
    );
    let download = [
        ("71-905 - N2 - Student One- 12 March, 2026 1104 AM - p1.txt", RIGHT_1),
        ("72-905 - N1 - Student One- 12 March, 2026 1104 AM - p1.txt", WRONG),
    ];
    assert_eq!(round_trip(&download, &export).2, expected);
}

#[test]
fn a_zip_in_deflate64_is_read() {
    // Without a long repeat, the two methods give the same bytes. Only the method's number differs.
    let mut zip = zipped(&[("s01/p1.txt", RIGHT_1)]);
    for (signature, offset) in [(b"PK\x03\x04", 8), (b"PK\x01\x02", 10)] {
        let method = zip.windows(4).position(|bytes| bytes == signature).unwrap() + offset;
        assert_eq!(std::mem::replace(&mut zip[method], 9), 8);
    }
    let scratch = course();
    scratch.write("in.zip", zip);
    assert_eq!(roll(&grade(&scratch, "in.zip", &[]).json()), ["s01: correct missing"]);
}
