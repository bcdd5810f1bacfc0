//! What the reader says about what it assumed, and about what it refuses.

use crate::cases::{Case, load};
use crate::support::Scratch;

/// Each text above what the program prints for it.
fn transcript(file: &str, status: i32) -> String {
    let entry = |case: &Case| {
        let output = case.run("words", &["--max-length", "3"]).expect_status(status);
        assert!(!output.stderr.is_empty(), "nothing was said about {}", case.name);
        format!("=== {}\n{}\n---\n{}", case.name, case.text.trim_end(), output.stderr)
    };
    load(file).iter().map(entry).collect::<Vec<_>>().join("\n")
}

#[test]
fn each_guess_is_a_note() {
    insta::assert_snapshot!(transcript("notes.txt", 0));
}

#[test]
fn each_refusal_has_a_line_a_cause_and_an_example() {
    insta::assert_snapshot!(transcript("refused.txt", 2));
}

#[test]
fn plain_notation_and_comments_need_no_note() {
    for text in ["# pairs\nS -> aSb | ε // both\n", "start: p\nstack: Z\naccept: p\np, a, Z -> p, AZ\n"] {
        let output = Scratch::new().write("answer.txt", text).run(&["words", "answer.txt"]).expect_status(0);
        assert!(!output.stderr.contains("answer.txt"), "{}", output.stderr);
    }
}

#[test]
fn a_variable_without_rules_is_an_error_only_in_a_reference() {
    let scratch = Scratch::new();
    scratch.write("slip.txt", "S -> a\nS -> bQ\n").write("plain.txt", "S -> a\n");
    scratch.run(&["equiv", "plain.txt", "slip.txt"]).expect_status(0);
    let refused = scratch.run(&["equiv", "slip.txt", "plain.txt"]).expect_status(2);
    assert!(refused.stderr.contains("slip.txt:2: `Q` has no rules"), "{}", refused.stderr);
}

#[test]
fn each_limit_is_named() {
    let lines = |count: usize, line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    let rule = |index| format!("S -> a X{index}\n");
    let step = |index| format!("q{}, a, ε -> q0, X{index}\n", index % 500);
    let state = |index| format!("q{index}, a, ε -> q0, ε\n");
    for (at_limit, past_limit, limit) in [
        (lines(5000, rule), lines(5001, rule), "5,000 rules"),
        (format!("S -> a{}", " | a".repeat(4999)), format!("S -> a{}", " | a".repeat(5000)), "5,000 rules"),
        (lines(5000, step), lines(5001, step), "5,000 transitions"),
        (lines(500, state), lines(501, state), "500 states"),
    ] {
        let scratch = Scratch::new();
        scratch.write("at.txt", at_limit).write("past.txt", past_limit);
        scratch.run(&["convert", "at.txt", "--to", "latex"]).expect_status(0);
        let refused = scratch.run(&["words", "past.txt"]).expect_status(2);
        assert!(refused.stderr.contains(limit), "{}", refused.stderr);
    }
}
