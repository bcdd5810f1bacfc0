//! `cfgrade parse`.

use crate::course;
use crate::support::Scratch;

fn with_sums() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("sums.txt", "E -> E+T | T\nT -> (E) | a\n");
    scratch
}

#[test]
fn a_grammar_shows_derivations_trees_and_where_it_stops() {
    let output = with_sums().run(&["parse", "sums.txt", "a+a", "(a+)", "a+", "", "a-a"]).expect_status(1);
    insta::assert_snapshot!(output.stdout);
}

#[test]
fn a_pda_shows_its_run() {
    let output = Scratch::new().run(&["parse", &course("submissions/s02/p5.txt"), "(())", "ε"]).expect_status(0);
    insta::assert_snapshot!(output.stdout);
}

#[test]
fn the_rightmost_derivation_is_another() {
    let output = with_sums().run(&["parse", "sums.txt", "a+a", "--rightmost"]).expect_status(0);
    assert!(output.stdout.contains("E ⇒ E+T ⇒ E+a ⇒ T+a ⇒ a+a"), "{}", output.stdout);
}

#[test]
fn json_has_an_object_for_each_word() {
    let words = with_sums().run(&["parse", "sums.txt", "a", "ε", "--json"]).expect_status(1).json();
    assert_eq!([&words[0]["word"], &words[1]["word"]], ["a", ""]);
    assert_eq!([&words[0]["accepted"], &words[1]["accepted"]], [true, false]);
}

#[test]
fn a_long_word_is_decided_without_its_figures() {
    let output = with_sums().run(&["parse", "sums.txt", &("a+".repeat(3000) + "a")]).expect_status(0);
    assert!(output.stdout.len() < 10_000 && output.stdout.contains("to show"), "{}", output.stdout);
}

#[test]
fn an_unreadable_file_is_an_error() {
    let scratch = Scratch::new();
    scratch.write("empty.txt", "");
    assert!(scratch.run(&["parse", "empty.txt", "a"]).expect_status(2).stderr.contains("empty.txt"));
}
