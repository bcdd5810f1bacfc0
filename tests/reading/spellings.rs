//! Model-written spellings of small grammars and PDAs, each with the words that it must have.

use crate::cases::{assert_all_read, load};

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
