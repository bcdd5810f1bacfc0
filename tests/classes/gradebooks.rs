//! Filling in a gradebook: who is left out, which column, and files saved in other ways.

use crate::fixtures::*;
use crate::support::{Output, Scratch};

const EXPORT: &str = "Student,ID,SIS Login ID,Section,Quiz 1 (870),Homework 3 (881)\n\
    Points Possible,,,,5,20\nStudent Oné,511,s01,A,4,@@\nStudent Two,512,s02,A,3,\n";

fn one_student() -> Scratch {
    class_of(&[("s01/p1.txt", RIGHT_1)])
}

fn fill(scratch: &Scratch, export: impl AsRef<[u8]>, options: &[&str]) -> Output {
    scratch.write("export.csv", export);
    try_grade(scratch, "in", &[&["--gradebook", "export.csv"], options].concat())
}

#[test]
fn an_export_saved_in_another_way_changes_in_one_cell_only() {
    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }
    type Save = fn(&str) -> Vec<u8>;
    let ways: [(&str, Save); 15] = [
        ("columns in reverse", |text| {
            text.lines().flat_map(|line| (line.rsplit(',').collect::<Vec<_>>().join(",") + "\n").into_bytes()).collect()
        }),
        ("a byte-order mark", |text| format!("\u{feff}{text}").into()),
        ("CRLF", |text| text.replace('\n', "\r\n").into()),
        ("CR", |text| text.replace('\n', "\r").into()),
        ("no last line end", |text| text.trim_end_matches('\n').into()),
        ("empty rows", |text| text.replace('\n', "\n\n,,,,,\n").into()),
        ("semicolons", |text| text.replace(',', ";").into()),
        ("a sep= line", |text| format!("sep=;\r\n{}", text.replace(',', ";")).into()),
        ("tabs", |text| text.replace(',', "\t").into()),
        ("a title", |text| format!("Grades, spring\n\n{text}").into()),
        ("quotes", |text| {
            text.lines().flat_map(|line| format!("\"{}\"\n", line.replace(',', "\",\"")).into_bytes()).collect()
        }),
        ("Windows-1252", |text| encoding_rs::WINDOWS_1252.encode(text).0.into()),
        ("Mac Roman", |text| encoding_rs::MACINTOSH.encode(text).0.into()),
        ("Excel's Unicode text", |text| utf16(&format!("\u{feff}{}", text.replace(',', "\t")), u16::to_le_bytes)),
        ("UTF-16 with no mark", |text| utf16(text, u16::to_be_bytes)),
    ];
    let scratch = one_student();
    for (way, save) in ways {
        assert_eq!(fill(&scratch, save(&EXPORT.replace("@@", "")), &[]).status, 0, "{way}");
        assert_eq!(
            std::fs::read(scratch.path("out/gradebook.csv")).unwrap(),
            save(&EXPORT.replace("@@", "10")),
            "{way}"
        );
    }
}

#[test]
fn everyone_left_out_is_named() {
    let scratch = class_of(&[
        ("s01/p1.txt", RIGHT_1),
        ("s02/p1.txt", RIGHT_1),
        ("s02/p2.pdf", PDF),
        ("s03/p1.txt", RIGHT_1),
        ("s03/scan.pdf", PDF),
        ("s04/p1.txt", RIGHT_1),
        ("s05/p1.txt", "I could not do this one."),
        ("s99/p1.txt", RIGHT_1),
        ("Student Same/p1.txt", RIGHT_1),
    ]);
    let export = "Student,ID,SIS Login ID,Section,Homework 3 (881)\nA,1,s01,A,3\nB,2,s02,A,\nC,3,s03,A,\nD,4,s04,A,EX\n\
        E,5,s05,A,\nStudent Same,6,s06,A,\nStudent Same,7,s07,A,\n";
    insta::assert_snapshot!(fill(&scratch, export, &[]).expect_status(0).stderr);
    assert_eq!(scratch.read("out/gradebook.csv"), export.replace("s01,A,3", "s01,A,10"));

    scratch.write("hw3.overrides.yaml", "s02: {p2: 7.5}");
    fill(&scratch, export, &[]).expect_status(0);
    assert_holds(&scratch.read("out/gradebook.csv"), "B,2,s02,A,17.5\n");
}

#[test]
fn a_student_number_is_not_taken_for_a_canvas_id_and_keys_must_agree() {
    let metadata =
        "submission_7:\n  :submitters:\n  - :name: Student Two\n    :sid: '511'\n    :email: s02@example.edu\n";
    let scratch = class_of(&[("submission_metadata.yml", metadata), ("submission_7/p1.txt", RIGHT_1)]);
    let export = EXPORT.replace("@@", "");
    fill(&scratch, &export, &[]).expect_status(0);
    assert_eq!(scratch.read("out/gradebook.csv"), export.replace("s02,A,3,", "s02,A,3,10"));
    assert_holds(&fill(&scratch, export.replace("s02", "s03").replace("s01", "s02"), &[]).stderr, "in different rows");
}

#[test]
fn moodle_teams_locked_rows_and_scales() {
    let folders =
        ["RD_7", "Unlisted team_8", "Student Four_10"].map(|name| format!("{name}_assignsubmission_file/p1.txt"));
    let scratch = class_of(&folders.each_ref().map(|name| (name.as_str(), RIGHT_1)));
    let export = "Identifier,Full name,Username,Group,Grade,Maximum Grade,Grade can be changed\n\
        Participant 7,Student One,studentfour,B,,20,Yes\nParticipant 8,Student Two,s02,B,,20,Yes\n\
        Participant 9,Student Three,s03,R&D,,20,Yes\nParticipant 10,Student Four,s04,C,,20,No\n";
    assert_holds(&fill(&scratch, export, &[]).expect_status(0).stderr, "cannot be changed: student-four-10");
    assert_eq!(scratch.read("out/gradebook.csv"), export.replace("R&D,", "R&D,10"));
    assert_holds(&fill(&scratch, export.replace("Maximum Grade", "Scale"), &[]).expect_status(2).stderr, "on a scale");
}

#[test]
fn canvas_students_go_by_their_names_in_the_gradebook_and_unmatched_work_gets_no_zero() {
    let scratch = class_of(&[("onestudent_511_9001_p1.txt", WRONG), ("twostudent_512_9002_work.txt", RIGHT_1)]);
    scratch.write("hw3.overrides.yaml", "One, Student: {p1: 8}");
    assert_eq!(student(&grade(&scratch, "in", &[]).json(), "onestudent-511")["score"], 8);
    let export = "Student,ID,Section,HW3 (881)\n\"One, Student\",511,A,\n\"Two, Student\",512,A,\n";
    let output = fill(&scratch, export, &[]);
    assert_eq!(student(&output.json(), "onestudent-511")["name"], "One, Student");
    assert_holds(&output.stderr, "until you have reviewed them: twostudent-512 (p1, p2)");
    assert_eq!(scratch.read("out/gradebook.csv"), export.replace("511,A,", "511,A,8"));
}

#[test]
fn the_column_is_never_guessed() {
    let scratch = one_student();
    let export = EXPORT.replace("Homework 3", "Grammars").replace("@@", "");
    insta::assert_snapshot!(fill(&scratch, &export, &[]).expect_status(2).stderr);
    assert!(!scratch.path("out").exists());
    fill(&scratch, &export, &["--gradebook-column", "grammars"]).expect_status(0);
    assert_holds(&scratch.read("out/gradebook.csv"), "s01,A,4,10\n");
    assert_holds(&fill(&scratch, &export, &["--gradebook-column", "ID"]).expect_status(2).stderr, "Grammars (881)");
}

#[test]
fn totals_are_scaled_only_on_request_and_keep_the_decimal_mark() {
    let scratch = one_student();
    let export = EXPORT.replace(',', ";").replace(";5;20", ";5,00;5,00").replace("@@", "");
    assert_holds(
        &fill(&scratch, &export, &[]).stderr,
        "the gradebook's column is out of 5, and the assignment out of 20",
    );
    assert_holds(&scratch.read("out/gradebook.csv"), "s01;A;4;10\n");
    fill(&scratch, &export, &["--gradebook-scale"]).expect_status(0);
    assert_holds(&scratch.read("out/gradebook.csv"), "s01;A;4;2,5\n");
}

#[test]
fn a_column_whose_name_only_contains_the_title_is_not_taken() {
    let scratch = one_student();
    for other in ["Homework 3 Corrections", "Homework 3: Resubmission", "Late Homework 3", "Homework 30"] {
        let export = format!("Student,ID,SIS Login ID,Section,{other} (882)\nA,1,s01,A,\n");
        assert_holds(&fill(&scratch, export, &[]).expect_status(2).stderr, "--gradebook-column");
    }
}

#[test]
fn a_subtitle_may_only_name_the_subject_and_the_files_name_comes_last() {
    let scratch = one_student();
    let cases = [
        ("Homework 3: Grammars", "HW3,Homework 2", true),
        ("Homework 3", "HW3 - Context-free languages,Homework 2", true),
        ("Homework 3: Part 2", "Homework 3,Homework 2", false),
        ("Homework 3", "Homework 3: Grammar corrections,Homework 2", false),
        ("Problem set 4", "HW3,Homework 2", false),
        ("Grammars", "HW3,Homework 2", true),
        ("Homework 3", "Grammars", true),
        ("Homework 3", "Midterm", false),
    ];
    for (title, columns, is_first_taken) in cases {
        scratch.write("hw3.yaml", SPEC.replace("Homework 3", &format!("'{title}'")));
        let export = format!("Student,ID,SIS Login ID,Section,{columns}\nPoints Possible,,,,20\nA,1,s01,A,");
        assert_eq!(fill(&scratch, &export, &[]).status == 0, is_first_taken, "{title} in {columns}");
        assert!(!is_first_taken || scratch.read("out/gradebook.csv") == export + "10");
    }
}

/// Whether the one student in `files` gets the cell `@@`. No other cell may be filled.
#[track_caller]
fn is_filled(files: &[(&str, &str)], export: &str) -> bool {
    let scratch = class_of(files);
    fill(&scratch, export.replace("@@", ""), &[]).expect_status(0);
    let upload = scratch.read("out/gradebook.csv");
    assert!(["", "10"].iter().any(|cell| upload == export.replace("@@", cell)), "{upload}");
    upload != export.replace("@@", "")
}

#[test]
fn a_name_that_is_only_near_counts_unless_it_is_as_near_to_another() {
    let in_moodle = |name: &str, rows: &str| {
        let export = format!("Identifier,Full name,Grade\n{rows}");
        is_filled(&[(&format!("{name}_301_assignsubmission_file/p1.txt"), RIGHT_1)], &export)
    };
    assert!(in_moodle("Juergen Mueller", "Participant 301,Jürgen Müller,@@\n"));
    assert!(in_moodle("Ann Marie Ash", "Participant 301,Ann Ash,@@\nParticipant 302,Bob Ash,\n"));
    assert!(!in_moodle(
        "Maria Garcia Lopez",
        "Participant 301,Jose Garcia Lopez,\nParticipant 302,Maria Garcia Lopez,\n"
    ));

    let in_gradescope = |fields: &str, rows: &str| {
        let metadata = format!("submission_7:\n  :submitters:\n  - {{{fields}}}\n");
        let export = format!("Student,ID,SIS User ID,SIS Login ID,Section,HW3 (881)\n{rows}");
        is_filled(&[("submission_metadata.yml", &metadata), ("submission_7/p1.txt", RIGHT_1)], &export)
    };
    assert!(in_gradescope("':name': Bob Bell, ':sid': 42", "\"Bell, Robert\",1,42,rb,A,@@\n"));
    assert!(!in_gradescope("':name': Jenny Wang, ':sid': 42", "\"Wang, Bo\",1,42,bw,A,\n\"Wang, Jing\",2,43,jw,A,\n"));
    assert!(!in_gradescope("':name': Ann Lee, ':email': alee@example.com", "\"Lee, Adam\",1,42,alee,A,\n"));
}

#[test]
fn a_folder_that_fits_by_chance_is_left() {
    let export = "Student,ID,SIS Login ID,Section,HW3 (881)\n\"Ash, Ann\",501,aash,A,@@\n\"Nash, Al\",2,ann,A,\n";
    let cases = [
        ("501/", true),
        ("AnnAsh/", true),
        ("aash@example.edu/", true),
        ("2/", false),
        ("ann/", false),
        ("aash_2_3_", false),
    ];
    for (start, expected) in cases {
        assert_eq!(is_filled(&[(&format!("{start}p1.txt"), RIGHT_1)], export), expected, "{start}");
    }
}

#[test]
fn blackboards_word_for_waiting_work_is_replaced_and_no_other() {
    let scratch = class_of(
        &["s01", "s02", "s03"].map(|id| format!("{id}/p1.txt")).each_ref().map(|name| (name.as_str(), RIGHT_1)),
    );
    for waiting in ["Needs Grading", "Muss benotet werden"] {
        let export = "Last Name,First Name,Username,HW3 |12\nA,A,s01,@@\nB,B,s02,@@\nC,C,s03,Befreit\n";
        assert_holds(&fill(&scratch, export.replace("@@", waiting), &[]).stderr, "other than points: s03 (Befreit)");
        assert_eq!(scratch.read("out/gradebook.csv"), export.replace("@@", "10"));
    }
}

#[test]
fn only_the_cell_that_states_a_maximum_is_one() {
    let scratch = class_of(&[("s01/p1.txt", RIGHT_1), ("Student One/p1.txt", RIGHT_1)]);
    let canvas = "Student;ID;SIS Login ID;Section;HW3 (881);Current Score\nAuditor;;;;3\nA;1;s01;A;@@;91,25\nPoints Possible;;;;15\n";
    let moodle = "ID;Name;Nummer;Abteilung;Status;Bewertung;Bestwertung;Änderbar\nTeilnehmer/in1;Student One;1001;12;Da;@@;30;Ja\n";
    let brightspace = "Username,HW3 Points Grade <Numeric MaxPoints:1 000 Weight:5>,End-of-Line Indicator\n#s01,@@,#\n";
    for (export, cell) in [(canvas, "7,5"), (moodle, "15"), (brightspace, "500")] {
        fill(&scratch, export.replace("@@", ""), &["--gradebook-scale"]).expect_status(0);
        assert_eq!(scratch.read("out/gradebook.csv"), export.replace("@@", cell));
    }
}

#[test]
fn a_moodle_worksheet_is_read_in_any_language_and_code_page() {
    let folders = ["Иван Петров_314", "Student Two_315", "Команда 1_316"]
        .map(|name| format!("{name}_assignsubmission_file/p1.txt"));
    let scratch = class_of(&folders.each_ref().map(|name| (name.as_str(), RIGHT_1)));
    let export = "Идентификатор;Полное имя;Статус;Группа;Оценка;Максимальная оценка;Этап;Можно изменить;Текст\n\
        Участник314;Иван Петров;Отправлено;5;@@;5,00;Начато;Да;0.5\nУчастник315;Student Two;Отправлено;5;;5,00;Начато;Нет;\n\
        Участник316;Анна Орлова;Отправлено;5;;5,00;Начато;Да;\nУчастник317;Пётр Орлов;Отправлено;Команда 1;@@;5,00;Начато;Да;\n";
    for encoding in [encoding_rs::UTF_8, encoding_rs::WINDOWS_1251] {
        let saved = |cell: &str| encoding.encode(&export.replace("@@", cell)).0.into_owned();
        assert_holds(&fill(&scratch, saved(""), &["--gradebook-scale"]).stderr, "cannot be changed: student-two-315");
        assert_eq!(std::fs::read(scratch.path("out/gradebook.csv")).unwrap(), saved("2,5"));
    }
    let unknown = export.replace("@@", "").replace("Да", "Ie").replace("Нет", "Na");
    assert_holds(&fill(&scratch, unknown, &[]).stderr, "could not be read, so locked grades were filled too");
}

#[test]
fn moodle_folders_of_blind_marking_and_of_older_teams_are_their_participants() {
    let export =
        "Identifier,Full name,Group,Grade\nParticipant 7,Student One,Team 1,\nParticipant 8,Student Two,Team 1,\n";
    for name in ["Participant", "Team 1-Student Two"] {
        let scratch = class_of(&[(&format!("{name}_8_assignsubmission_file/p1.txt"), RIGHT_1)]);
        fill(&scratch, export, &[]).expect_status(0);
        assert_eq!(scratch.read("out/gradebook.csv"), export.replace("Two,Team 1,", "Two,Team 1,10"), "{name}");
    }
}

#[test]
fn moodle_gets_no_more_than_its_maximum() {
    let scratch = class_of(&[("Student One_7_assignsubmission_file/p1.txt", RIGHT_1)]);
    scratch.write("hw3.overrides.yaml", "7: {p2: 12}");
    for (max, cell, note) in [("20.00", "20", "given the column's maximum"), ("5.00", "", "takes no grade above")] {
        let export = format!("Identifier,Full name,Grade,Maximum grade\nParticipant 7,Student One,@@,{max}\n");
        assert_holds(&fill(&scratch, export.replace("@@", ""), &[]).stderr, note);
        assert_eq!(scratch.read("out/gradebook.csv"), export.replace("@@", cell));
    }
}

#[test]
fn a_maximum_is_read_in_any_format_or_said_to_be_unreadable() {
    let scratch = one_student();
    let export =
        |max: &str| format!("Student,ID,SIS Login ID,Section,HW3 (881)\nMögliche Punkte,,,,\"{max}\"\nA,1,s01,A,");
    for (max, cell) in [("1,001.00", "500.5"), ("1.001,00", "\"500,5\""), ("1 001,00", "\"500,5\"")] {
        fill(&scratch, export(max), &["--gradebook-scale"]).expect_status(0);
        assert_eq!(scratch.read("out/gradebook.csv"), export(max) + cell);
    }
    assert_holds(&fill(&scratch, export("1,001"), &[]).expect_status(0).stderr, "`1,001`, cannot be read");
    fill(&scratch, export("1,001"), &["--gradebook-scale"]).expect_status(2);
}

#[test]
fn a_blackboard_column_says_what_its_cells_hold_in_any_language() {
    let scratch = one_student();
    let export =
        |shown_as: &str| format!("Nachname,Vorname,Benutzername,HW3 [Gesamtpunktzahl: 20 {shown_as}] |12\nA,B,s01,");
    for (shown_as, cell) in [("Punktzahl", "10"), ("Prozentsatz", "50")] {
        fill(&scratch, export(shown_as), &[]).expect_status(0);
        assert_eq!(scratch.read("out/gradebook.csv"), export(shown_as) + cell);
    }
    let in_code_page = encoding_rs::WINDOWS_1251.encode(&export("Процент")).0.into_owned();
    assert_holds(&fill(&scratch, in_code_page, &[]).expect_status(0).stderr, "holds percentages");
    assert_holds(&fill(&scratch, export("Letter"), &[]).expect_status(2).stderr, "graded on `Letter`");
    assert_holds(&fill(&scratch, export("Sgôr"), &[]).expect_status(2).stderr, "If that means points");
    assert_holds(&fill(&scratch, export("Sgôr"), &["--gradebook-column", "HW3"]).stderr, "taken to mean points");
}

#[test]
fn a_brightspace_export_in_another_language_goes_by_its_signs() {
    let scratch = class_of(&[("71-905 - Student Two - 3 mars 2026 21h15/p1.txt", RIGHT_1)]);
    let export = "Code,Nom,Prénom,HW3 Note <Numérique Max:20>,Fin de ligne\n#71,One,Student,,#\n#72,Two,Student,@@,#\n";
    fill(&scratch, export.replace("@@", ""), &["--gradebook-column", "HW3 Note"]).expect_status(0);
    assert_eq!(scratch.read("out/gradebook.csv"), export.replace("@@", "10"));
}

#[test]
fn canvas_groups_and_anonymous_ids_are_explained() {
    let files = ["team1_511_9001_p1.txt", "anon_00512_9002_p1.txt", "two_513_9003_p1.txt", "owls_514_515_9004_p1.txt"];
    let scratch = class_of(&files.map(|name| (name, RIGHT_1)));
    let export = "Student,ID,Section,HW3 (881)\nOne,511,A,\nTwo,512,A,\nThree,513,A,\nFour,514,A,\nFive,515,A,\n";
    insta::assert_snapshot!(fill(&scratch, export, &[]).expect_status(0).stderr);
    assert_eq!(scratch.read("out/gradebook.csv"), export.replace("511,A,", "511,A,10"));
}

#[test]
fn a_file_that_is_no_export_is_refused_with_the_cause() {
    let scratch = one_student();
    let files = [
        (zipped(&[("xl/workbook.xml", "")]), "this is a workbook"),
        (b"name,points\ns01,3\n".to_vec(), "not a gradebook export"),
        (Vec::new(), "not a gradebook export"),
        (EXPORT.replace("Student Two", "\"Student Two").into_bytes(), "the quote on line 4 is never closed"),
    ];
    for (file, cause) in files {
        assert_holds(&fill(&scratch, file, &[]).expect_status(2).stderr, cause);
    }
}
