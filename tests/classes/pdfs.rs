//! PDFs: what is read, what goes to a person, and what a bad one costs. The sources are beside the files in `pdfs/`.

use serde_json::{Value, json};

use crate::fixtures::*;
use crate::mutations::{mutated, rounds};
use crate::pdf_writer::{deflated, image, pdf, text, with_forms};
use crate::support::{BINARY, Scratch, project_path};

const BOTH_RIGHT: &str = "Problem 1\nS -> aSb | eps\nProblem 2\nS -> aSa | bSb | a | b | eps";

/// The problems of `pages.tex`, each of which asks for aⁿbⁿ.
const PAGES: [(&str, &str); 15] = [
    ("long arrows, primes and equation numbers", "correct"),
    ("the mark of a footnote", "correct"),
    ("text that is struck out, hatched or white", "correct"),
    ("`>` and `|` in TeX's own encoding", "correct"),
    ("a listing numbered on the left", "wrong"),
    ("a listing numbered on the right", "correct"),
    ("two variables that differ in typeface", "correct?"),
    ("a heading over several columns", "correct"),
    ("blank cells with no borders", "correct"),
    ("a cell over several rows", "correct"),
    ("a figure that has floated", "correct"),
    ("a page break", "correct"),
    ("a diagram", "wrong"),
    ("a label that is drawn apart", "correct?"),
    ("an accept state with a thick ring", "correct?"),
];

pub fn own(name: &str) -> Vec<u8> {
    std::fs::read(project_path("tests/classes/pdfs").join(name)).unwrap()
}

fn course_of_pages() -> Scratch {
    let problem = |number| json!({"id": format!("p{number}"), "alphabet": ["a", "b"], "reference": "S -> aSb | ε"});
    let scratch = Scratch::new();
    scratch.write("hw3.yaml", json!({"problems": Vec::from_iter((1..=PAGES.len()).map(problem))}).to_string());
    scratch
}

/// Grades a class in which each student hands in one file.
fn grade_files(scratch: &Scratch, files: &[(&str, Vec<u8>)]) -> Value {
    for (id, file) in files {
        scratch.write(&format!("in/{id}/homework.pdf"), file);
    }
    grade(scratch, "in", &[]).json()
}

/// A line for each student: the statuses, and why a person is asked about the last problem.
fn roll_with_causes(results: &Value) -> String {
    let cause = |student: &Value| student["problems"][1]["review_reasons"][0].as_str().unwrap_or_default().to_owned();
    let line = |(line, student): (String, &Value)| format!("{line}\n  {}", cause(student)).trim_end().to_owned();
    roll(results).into_iter().zip(students(results)).map(line).collect::<Vec<_>>().join("\n")
}

#[test]
fn each_way_in_which_tex_sets_an_answer() {
    let results = grade_files(&course_of_pages(), &[("s01", own("pages.pdf"))]);
    let found = statuses(student(&results, "s01"));
    assert_eq!(Vec::from_iter(PAGES.iter().map(|page| page.0).zip(found.split(' '))), PAGES);
}

#[test]
fn other_programs_pdfs() {
    let scratch = course();
    scratch.write("in/graphviz/p1.pdf", own("graphviz.pdf"));
    let files = ["bitmap", "chromium", "locked-for-editing"].map(|name| (name, own(&format!("{name}.pdf"))));
    let expected = ["bitmap: correct wrong", "chromium: correct wrong", "graphviz: correct missing"];
    assert_eq!(roll(&grade_files(&scratch, &files)), [&expected[..], &["locked-for-editing: correct wrong"]].concat());
}

#[test]
fn only_what_a_reader_sees_is_read_and_in_the_order_of_the_page() {
    let (both, extra) = (text(72, 100, BOTH_RIGHT), text(72, 160, "S -> ab"));
    let headings = text(72, 100, "Problem 1\n\n\nProblem 2\nI ran out of time here.");
    let files = [
        ("covered", pdf(&[format!("{both}{extra}1 g 60 620 200 22 re f")])),
        ("invisible", pdf(&[format!("{both}3 Tr {extra}")])),
        ("off-the-page", pdf(&[both.clone() + &text(700, 160, "S -> ab")])),
        ("seen", pdf(&[both.clone() + &extra])),
        ("formula-drawn-last", pdf(&[headings + &text(300, 122, "S -> aSb | eps")])),
    ];
    let expected = [
        "covered: correct correct",
        "formula-drawn-last: correct unreadable?",
        "invisible: correct correct",
        "off-the-page: correct correct",
        "seen: correct wrong",
    ];
    assert_eq!(roll(&grade_files(&course(), &files)), expected);
}

#[test]
fn tex_draws_an_underscore_as_a_line() {
    let scratch = Scratch::new();
    scratch.write("hw3.yaml", "problems: [{id: p1, alphabet: [a, _], reference: S -> a | '_' S}]");
    let file = pdf(&[text(72, 100, "S -> a |  S") + "0.4 w 138 692 m 143 692 l S"]);
    assert_eq!(roll(&grade_files(&scratch, &[("s01", file)])), ["s01: correct"]);
}

#[test]
fn what_only_a_person_can_read_goes_to_review_with_its_cause() {
    let with = |second: &str| text(72, 100, &format!("Problem 1\nS -> aSb | eps\nProblem 2\n{second}"));
    let (scan, screenshot, whole) = (image(500, 700), image(200, 100), own("bitmap.pdf"));
    let files = [
        ("blank", pdf(&[""])),
        ("cut-off", whole[..whole.len() - 100].to_vec()),
        ("hidden-text-layer", pdf(&[format!("{scan}3 Tr {}", text(72, 100, BOTH_RIGHT))])),
        ("password", own("locked.pdf")),
        ("scan", pdf(&[&scan])),
        ("screenshot", pdf(&[with("") + &screenshot])),
        ("too-many-pages", pdf(&[""; 201])),
        ("wrong-then-final-picture", pdf(&[with("S -> aSa | eps\n\nFinal answer:") + &screenshot])),
        ("wrong-then-scan", pdf(&[with("S -> aSa | eps"), scan])),
        ("wrong-then-tree", pdf(&[with("S -> aSa | eps\n\nHere is a parse tree.") + &screenshot])),
    ];
    insta::assert_snapshot!(roll_with_causes(&grade_files(&course(), &files)));
}

#[test]
fn a_file_past_a_limit_costs_only_that_student_a_review() {
    let with_answers = |more: &[u8]| deflated(&[text(72, 100, BOTH_RIGHT).as_bytes(), more].concat());
    let (spaces, ten_times) = (vec![b' '; 60 << 20], "/X Do ".repeat(10));
    let braces = ["{", "}"].map(|brace| brace.repeat(1 << 20)).concat();
    let files = [
        ("bystander", with_forms(&[with_answers(b"")], &[])),
        ("inflates", with_forms(&[with_answers(&[&spaces[..], &spaces].concat())], &[])),
        ("inflates-twice", with_forms(&vec![with_answers(&spaces); 8], &[])),
        ("nested-forms", with_forms(&[with_answers(b"/X Do")], &[&*ten_times; 12])),
        ("overflows-the-stack", with_forms(&[with_answers(b"/C cs 0 sc 0 0 9 9 re f")], &[&braces])),
    ];
    let results = grade_files(&course(), &files);
    assert_eq!(statuses(student(&results, "bystander")), "correct correct");
    // Which limit comes first depends on the machine.
    for (id, _) in &files[1..] {
        let own = student(&results, id);
        assert_eq!(statuses(own), "unreadable? unreadable?", "{id}");
        assert_holds(&own["problems"][0]["review_reasons"].to_string(), "this PDF cannot be read, because ");
    }
}

#[test]
fn damage_that_no_checksum_shows_is_found() {
    let whole = own("chromium.pdf");
    let changes = [
        ("bytes-are-lost", "/W [0 ", "/W ["),
        ("font-is-lost", "/Font <</F4", "/Font <</F0"),
        ("glyph-map", "/CIDToGIDMap /Identity", "/CIDToGIDMap /Identitx"),
        ("program-is-lost", "/FontFile2", "/FontFilex"),
        ("stream-is-lost", ">> stream", ">> strexm"),
        ("widths", "/W [0 ", "/W [0\0"),
        ("widths-run-together", "/W [0 [", "/W [[0 "),
    ];
    let changed = |(id, old, new): (&'static str, &str, &str)| {
        let at = whole.windows(old.len()).position(|bytes| bytes == old.as_bytes()).expect(id);
        (id, [&whole[..at], new.as_bytes(), &whole[at + old.len()..]].concat())
    };
    for student in students(&grade_files(&course(), &changes.map(changed))) {
        assert!(student["problems"][0]["review_reasons"].to_string().contains("it is damaged"), "{student}");
    }
}

/// `CFGRADE_MUTATION_ROUNDS` makes a long run.
#[test]
fn a_cut_off_or_altered_copy_gets_the_same_grade_or_a_review() {
    let originals = [("pages.pdf", course_of_pages()), ("chromium.pdf", course()), ("bitmap.pdf", course())];
    for (name, scratch) in originals {
        let whole = own(name);
        scratch.write("in/whole/homework.pdf", &whole);
        for seed in 0..2 * rounds() {
            let mut chance = Chance::new(seed);
            let mut copy = whole.clone();
            let place = chance.below(whole.len());
            match seed % 5 {
                0 => copy.truncate(place),
                1 => copy = mutated(&mut chance, &whole),
                _ => copy[place] ^= 1 << chance.below(8),
            }
            scratch.write(&format!("in/seed{seed}/homework.pdf"), copy);
        }
        let results = grade(&scratch, "in", &[]).json();
        let expected = statuses(student(&results, "whole"));
        let is_silent = |copy: &&Value| {
            statuses(copy).split(' ').zip(expected.split(' ')).any(|(own, whole)| own != whole && !own.ends_with('?'))
        };
        let silent: Vec<_> =
            students(&results).iter().filter(is_silent).map(|copy| (&copy["id"], statuses(copy))).collect();
        assert_eq!(silent, [], "{name}");
    }
}

#[test]
fn a_place_is_a_page_and_a_box_and_the_students_page_shows_it() {
    let scratch = course();
    let pages = [text(72, 100, "Problem 1\nS -> aSb | eps"), text(72, 300, "Problem 2\nS -> aSa | bSb | eps")];
    let results = grade_files(&scratch, &[("s01", pdf(&pages))]);
    let regions = &student(&results, "s01")["problems"][1]["regions"];
    assert_eq!(regions, &json!([{"page": 2, "box": [72, 306, 217, 318]}]));
    assert_eq!(scratch.read("out/students/s01.html").matches("src=\"data:image/png;base64,").count(), 2);
    insta::assert_snapshot!(
        scratch.run(&["read", "in/s01/homework.pdf", "--spec", "hw3.yaml"]).expect_status(0).stdout
    );
}

#[test]
fn check_equiv_and_the_library_read_pdfs() {
    let (scratch, file) = (course(), own("graphviz.pdf"));
    scratch.write("p1.pdf", &file).write("reference.txt", RIGHT_1);
    scratch.run(&["check", "hw3.yaml", "p1.pdf"]).expect_status(0);
    scratch.run(&["equiv", "reference.txt", "p1.pdf"]).expect_status(0);

    let assignment = cfgrade::Assignment::load(scratch.path("hw3.yaml")).unwrap();
    assert!(assignment.grade_answer("p1", &file).unwrap().needs_review);
    cfgrade::read_pdfs_with(BINARY);
    assert_eq!(assignment.grade_answer("p1", &file).unwrap().status, cfgrade::Status::Correct);
}
