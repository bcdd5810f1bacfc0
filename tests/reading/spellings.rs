//! Model-written spellings of small grammars and PDAs, each with the words that it must have.

use serde_json::json;

use crate::cases::{assert_all_read, load};
use crate::support::Scratch;

#[test]
fn arrows_bars_and_epsilons() {
    assert_all_read(&load("signs.txt"));
}

#[test]
fn lines_comments_and_formal_definitions() {
    assert_all_read(&load("layout.txt"));
}

#[test]
fn markdown_latex_and_html() {
    assert_all_read(&load("markup.txt"));
}

#[test]
fn names_and_alphabets() {
    assert_all_read(&load("symbols.txt"));
}

#[test]
fn transitions() {
    assert_all_read(&load("transitions.txt"));
}

#[test]
fn terminals_are_sorted_unless_the_text_lists_them() {
    let words = |text: &str| Scratch::new().write("answer.txt", text).run(&["words", "answer.txt", "--json"]).json();
    assert_eq!(words("S -> b | a"), json!(["a", "b"]));
    assert_eq!(words("accept: q\np, b, ε -> q, ε\np, a, ε -> q, ε"), json!(["a", "b"]));
    assert_eq!(words("Σ = {b, a}\nS -> a | b"), json!(["b", "a"]));
}
