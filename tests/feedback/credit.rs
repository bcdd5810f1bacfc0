//! Partial credit.

use serde_json::json;

use crate::{kinds, outcomes};

const BLOCKS: &str = "S -> aSb | ε";
const EVERY_WORD: &str = "S -> aS | bS | ε";

fn scores(reference: &str, answers: &[&str]) -> Vec<f64> {
    let graded = outcomes(json!({"reference": reference, "points": 10, "partial_credit": "50%"}), answers);
    assert!(graded.iter().all(|outcome| kinds(outcome).contains(&"partial-credit")), "the page says how");
    graded.iter().map(|outcome| outcome["score"].as_f64().unwrap()).collect()
}

#[test]
fn a_near_miss_beats_a_far_one_and_stays_below_the_limit() {
    let almost = format!("S -> T | {}\nT -> aTb | ε", "a".repeat(40));
    let scores = scores(BLOCKS, &[&almost, "S -> aSb | ab", "S -> aaSbb | ε", "S -> aS | Sb | ε", "S -> bSa | ba"]);
    assert!(scores[0] < 5.0 && scores.is_sorted_by(|a, b| a > b), "{scores:?}");
}

#[test]
fn the_empty_language_and_every_word_earn_nothing() {
    let with_a_stranger = "S -> aS | bS | cS | ε";
    for reference in [BLOCKS, "S -> aS | bS | a | b", "S -> aS | bS | aT\nT -> aT | bT | ε"] {
        assert_eq!(scores(reference, &["S -> aS", EVERY_WORD, with_a_stranger]), [0.0; 3], "{reference}");
    }
}

#[test]
fn a_symbol_outside_the_alphabet_costs_only_its_words() {
    let scores = scores(BLOCKS, &["S -> T | c\nT -> aTb | ε", "S -> T | C\nT -> aTb | ε\nC -> cC | dC | eC | c"]);
    assert!(scores[0] > 4.0 && scores[1] < scores[0], "{scores:?}");
}

#[test]
fn equal_languages_earn_equal_points() {
    let as_pda = "start: p\nstack: Z\naccept: r\np, a, ε -> p, A\np, b, A -> q, ε\nq, b, A -> q, ε\nq, ε, Z -> r, ε";
    let scores = scores(BLOCKS, &["S -> aSb | ab", "S -> aT\nT -> Sb | b | U\nU -> T", as_pda]);
    assert!(scores[0] > 0.0 && scores.iter().all(|&score| score == scores[0]), "{scores:?}");
}

/// Lengths 0 to 16 are counted. The reference has words at nine of them, and the answer agrees at eight.
#[test]
fn the_documented_example_adds_up() {
    assert_eq!(scores(BLOCKS, &["S -> aSb | ab"]), [4.18]);
}

#[test]
fn there_is_none_by_default() {
    assert_eq!(outcomes(json!({"reference": BLOCKS}), &["S -> aSb | ab"])[0]["score"], 0);
}
