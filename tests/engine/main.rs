//! `equiv` and `words`, through the real binary.

mod corpus;
#[path = "../support/mod.rs"]
mod support;

use std::io::Write;
use std::process::Stdio;

use serde_json::json;
use support::{Output, Scratch};

const ANBN: &str = "S -> aSb | ε";
const PALINDROMES: &str = "S -> aSa | bSb | a | b | ε";

fn equiv(reference: &str, answer: &str, options: &[&str]) -> Output {
    let scratch = Scratch::new();
    scratch.write("reference.txt", reference).write("answer.txt", answer);
    scratch.run(&[&["equiv", "reference.txt", "answer.txt"], options].concat())
}

fn words(text: &str, options: &[&str]) -> Output {
    Scratch::new().write("language.txt", text).run(&[&["words", "language.txt"], options].concat())
}

#[test]
fn right_answers_pass_and_the_snapshot_says_how() {
    let mut table = String::new();
    for exercise in corpus::exercises() {
        let method = |answer: &String| {
            let found = equiv(&exercise.reference, answer, &["--json"]).expect_status(0).json();
            assert!(found["proof"].is_string() || found["exhaustive_length"].as_u64() >= Some(16), "{found}");
            found["proof"].as_str().unwrap_or("NOT PROVED").to_owned()
        };
        table += &format!("{}: {}\n", exercise.title, exercise.right.iter().map(method).collect::<Vec<_>>().join(", "));
    }
    insta::assert_snapshot!(table);
}

#[test]
fn wrong_answers_get_a_counterexample_no_longer_than_the_known_one() {
    for exercise in corpus::exercises() {
        for (word, answer) in &exercise.wrong {
            let found = equiv(&exercise.reference, answer, &["--json"]).expect_status(1).json();
            let lengths = ["missing", "extra"].map(|side| found[side][0].as_str().map(str::len));
            assert!(lengths.into_iter().flatten().any(|length| length <= word.len()), "{}: {found}", exercise.title);
        }
    }
}

#[test]
fn both_directions_are_listed_shortest_first() {
    let found = equiv(ANBN, "S -> aSb | ab | aab", &["--json"]).expect_status(1).json();
    assert_eq!((&found["verdict"], &found["proof"]), (&json!("different"), &json!(null)));
    assert_eq!(found["missing"], json!([""]));
    assert_eq!(found["extra"], json!(["aab", "aaabb", "aaaabbb", "aaaaabbbb", "aaaaaabbbbb"]));
    insta::assert_snapshot!(equiv(ANBN, "S -> aSb | ab | aab", &[]).stdout);
}

#[test]
fn degenerate_answers_get_exact_verdicts() {
    let growing_loop = "start: p\naccept: q\np, ε, ε -> p, X\np, ε, ε -> q, ε\nq, a, X -> q, ε";
    for answer in ["S -> Sa | ε", "S -> T | ε\nT -> S | aT | TT", growing_loop] {
        assert_eq!(equiv("S -> aS | ε", answer, &["--json"]).json()["verdict"], "equivalent", "{answer}");
    }
    assert_eq!(equiv(ANBN, "S -> aSb", &["--json"]).json()["missing"][1], "ab");
}

#[test]
fn a_reference_with_long_words_is_checked_past_them() {
    let frame = "ab".repeat(20);
    let [reference, answer] = ["a | b | ε", "a | ε"].map(|middle| format!("S -> {frame}P\nP -> aPa | bPb | {middle}"));
    assert_eq!(equiv(&reference, &answer, &["--json"]).expect_status(1).json()["missing"][0], frame + "b");
}

#[test]
fn a_recursion_that_is_written_out_is_caught_where_it_ends() {
    let level = |level| format!("X{level} -> ( X{} ) X{level} | [ X0 ] X{level} | ε\n", level + 1);
    let answer = (0..50).map(level).collect::<String>() + "X50 -> [ X0 ] X50 | ε";
    let found = equiv("S -> (S)S | [S]S | ε", &answer, &["--json", "--effort", "quick"]).expect_status(1).json();
    assert_eq!(found["missing"][0], "(".repeat(51) + &")".repeat(51));
}

#[test]
fn a_difference_that_cannot_be_shown_is_undecided() {
    let doubling: String = (0..20).map(|level| format!("A{level} -> A{0} A{0}\n", level + 1)).collect();
    let output = equiv(ANBN, &format!("S -> T | A0\nT -> aTb | ε\n{doubling}A20 -> a"), &[]).expect_status(3);
    insta::assert_snapshot!(output.stdout);
}

#[test]
fn an_answer_with_too_many_symbols_is_undecided_at_once() {
    let output = equiv(ANBN, &format!("S -> aSb | ε | {}", "ab".repeat(60_000)), &[]).expect_status(3);
    assert!(output.stderr.contains("more than 100000 symbols"), "{output:?}");
}

#[test]
fn up_to_compares_just_that_far() {
    let answer = "S -> ε | ab | aabb";
    let agreed = json!({"verdict": "no-difference-found", "exhaustive_length": 5, "sampled": 0, "proof": null, "missing": [], "extra": []});
    assert_eq!(equiv(ANBN, answer, &["--json", "--up-to", "5"]).expect_status(0).json(), agreed);
    assert_eq!(equiv(ANBN, answer, &["--json", "--up-to", "6"]).expect_status(1).json()["missing"], json!(["aaabbb"]));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let answer = format!("T -> S | {}\n{PALINDROMES}", "abb".repeat(15));
    let [one, eight] = ["1", "8"].map(|jobs| equiv(PALINDROMES, &answer, &["--json", "--jobs", jobs]).expect_status(1));
    assert_eq!(one.stdout, eight.stdout);
}

#[test]
fn each_method_explains_its_proof() {
    let pairs = [
        (ANBN, "S -> aT | ε\nT -> Sb"),
        ("S -> aS | bS | ε", "S -> SS | a | b | ε"),
        (ANBN, "S -> aaSbb | ab | ε"),
        ("S -> (S)S | ε", "S -> SS | (S) | ε"),
        (
            "S -> aSb | bX | Xa\nX -> aX | bX | ε",
            "S -> XbaX | Y\nX -> aX | bX | ε\nY -> aYb | aA | bB\nA -> aA | ε\nB -> bB | ε",
        ),
        ("S -> EaS | EaE\nE -> aEbE | bEaE | ε", "S -> a | aS | Sa | bSS | SbS | SSb"),
        ("S -> CSC | CS | Cb\nC -> a | b", "S -> XT\nT -> CTC | Cb\nX -> XC | ε\nC -> a | b"),
        (
            "T -> t | nF | aTT | oTT | oTF | oFT\nF -> f | nT | oFF | aFF | aTF | aFT",
            "T -> t | nF | aTT | oTE | oFT\nF -> f | nT | oFF | aFE | aTF\nE -> t | f | nE | aEE | oEE",
        ),
        (
            "S -> 0S0 | 1S1 | 0W1 | 1W0 | DXm | mXD\nW -> XmX\nX -> DX | ε\nD -> 0 | 1",
            "S -> X0P1X | X1P0X | XDP | PDX\nP -> DPD | m\nX -> XD | ε\nD -> 0 | 1",
        ),
        ("S -> DaD | DaDaS\nD -> aDbD | ε", "O -> aE | aEbO | aObE\nE -> ε | aO | aEbE | aObO"),
    ];
    let explained = pairs.map(|(reference, answer)| equiv(reference, answer, &["--explain"]).expect_status(0).stdout);
    insta::assert_snapshot!(explained.join("\n----\n\n"));
}

#[test]
fn a_large_grammar_is_proved_one_variable_at_a_time() {
    let exercises = corpus::exercises();
    let exercise = exercises.iter().find(|exercise| exercise.title.contains("dangling else")).unwrap();
    insta::assert_snapshot!(equiv(&exercise.reference, &exercise.right[0], &["--explain"]).expect_status(0).stdout);
}

#[test]
fn no_effort_passes_a_wrong_answer_to_a_large_problem() {
    let exercises = corpus::exercises().into_iter().filter(|exercise| exercise.title.starts_with("large"));
    let wrong = exercises.flat_map(|own| own.wrong.into_iter().map(move |(_, answer)| (own.reference.clone(), answer)));
    let verdicts = wrong.flat_map(|(reference, answer)| {
        ["quick", "thorough"].map(|effort| equiv(&reference, &answer, &["--effort", effort]).status)
    });
    assert_eq!(verdicts.collect::<std::collections::BTreeSet<_>>(), [1].into());
}

#[test]
fn a_costly_part_of_a_language_does_not_hide_a_fault_in_the_rest() {
    let mirrors: String = ('c'..='z').map(|letter| format!("{letter}P{letter} | ")).collect();
    let with = |rest: &str| format!("S -> P | X\nP -> {mirrors}ε\n{rest}");
    let needle = "abbabaabbbabaaabbabab";
    let (reference, answer) =
        (with("X -> aXb | bXa | XX | ε"), with(&format!("X -> Y | {needle}\nY -> aYbY | bYaY | ε")));
    let found = equiv(&answer, &reference, &["--json", "--trace"]).expect_status(1).json();
    assert_eq!(found["missing"][0], needle);
}

#[test]
fn a_trace_shows_what_was_tried_and_what_it_cost() {
    let proved = equiv("S -> (S)S | ε", "S -> SS | (S) | ε", &["--trace"]).expect_status(0);
    let refuted = equiv(ANBN, "S -> aSb | ab", &["--trace"]).expect_status(1);
    insta::assert_snapshot!([proved.stdout, refuted.stdout].join("\n----\n\n"));
    let first = &equiv(ANBN, ANBN, &["--json", "--trace"]).json()["trace"][0];
    assert_eq!((&first["method"], &first["budget"]), (&json!("short words"), &json!(20_000)));
}

#[test]
fn an_unreadable_file_stops_the_command() {
    let output = equiv(ANBN, "", &[]).expect_status(2);
    assert!(output.stdout.is_empty() && output.stderr.contains("answer.txt"), "{output:?}");
}

#[test]
fn words_come_shortest_first_in_the_order_of_the_alphabet() {
    assert_eq!(words(PALINDROMES, &["--limit", "5"]).stdout, "ε\na\nb\naa\nbb\n");
    let listed = words(PALINDROMES, &["--max-length", "1", "--alphabet", "ba", "--json"]);
    assert_eq!(listed.json(), json!(["", "b", "a"]));
    let listed = words("S -> if S fi | skip", &["--limit", "2", "--alphabet", "if fi skip", "--json"]);
    assert_eq!(listed.json(), json!(["skip", "if skip fi"]));
}

#[test]
fn a_closed_pipe_ends_the_listing_quietly() {
    let scratch = Scratch::new();
    let mut command = scratch.command(&["words", "-", "--limit", "100000"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"S -> aS | bS | a").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
