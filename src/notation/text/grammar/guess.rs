//! What a person would take for the terminals of a grammar that comes without an alphabet.

use rustc_hash::FxHashSet;

use super::alternatives::Alternative;
use super::symbols::{Symbols, Token};
use crate::document::lexer;
use crate::language::Alphabet;
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::page::offset;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{epsilon, name};

const OPERATORS: [&str; 9] = [":=", "==", "!=", "<=", ">=", "&&", "++", "->", "=>"];

/// The members of `Σ = {a, b, ε}` that can be terminals.
pub fn declared_terminals<'a>(
    items: impl Iterator<Item = &'a str>,
    alternatives: &[Alternative],
    terminals: &Terminals,
) -> Alphabet {
    let variables: FxHashSet<&str> = alternatives.iter().map(|alternative| alternative.left).collect();
    Alphabet::new(items.filter(|item| {
        !epsilon::is_certain(item, terminals) && !variables.contains(item) && item.len() <= name::LONGEST
    }))
}

/// These are terminals by themselves in so many grammars that no run of them is a word.
const USUAL_LETTERS: &str = "abcd";

/// `declared`, and the terminals of several characters, such as `id` and `while`. Where any letter touches
/// a variable, as in `aSb`, every letter is a terminal of its own.
pub fn long_terminals(alternatives: &[Alternative], declared: &Alphabet, notes: &mut Notes) -> Alphabet {
    let symbols = Symbols::new(alternatives, &[], declared, false);
    let mut words = Vec::new();
    let mut letters: FxHashSet<char> = USUAL_LETTERS.chars().collect();
    for text in alternatives.iter().map(|alternative| alternative.text).filter(|text| !epsilon::is_word(text)) {
        for run in bare_runs(text, &symbols) {
            if run.chars().count() == 1 {
                letters.extend(run.chars());
            } else if run.chars().all(char::is_lowercase) {
                words.push(run);
            } else if run.contains(char::is_lowercase) && !is_capitalised_word(run) {
                return declared.clone();
            }
        }
        words.extend(text.split_whitespace().filter(|chunk| OPERATORS.contains(chunk)));
    }
    let mut alphabet = declared.clone();
    if let Some(word) =
        words.iter().find(|word| is_spoken(word) && word.chars().any(|letter| !letters.contains(&letter)))
    {
        notes.at(
            word,
            format!("read `{}` and other words as one terminal each, since no alphabet is given.", excerpt(word)),
        );
        alphabet.absorb(&Alphabet::new(&words));
    }
    alphabet
}

/// The runs of letters that are not quoted, nor a name or a part of one.
fn bare_runs<'t>(text: &'t str, symbols: &Symbols) -> Vec<&'t str> {
    let mut is_taken = vec![false; text.len()];
    for (piece, token) in symbols.split(text) {
        if token != Token::Terminal && !piece.chars().all(char::is_alphabetic) {
            is_taken[offset(text, piece)..][..piece.len()].fill(true);
        }
    }
    let is_name = |run: &str| symbols.is_known(run) || epsilon::is_word(run);
    lexer::words(text).filter(|run| !is_taken[offset(text, run)] && !is_name(run)).collect()
}

/// Whether some text could have this run of letters taken for a word.
pub fn may_be_word(run: &str) -> bool {
    is_spoken(run) && run.chars().any(|letter| !USUAL_LETTERS.contains(letter))
}

fn is_spoken(run: &str) -> bool {
    run.contains(['a', 'e', 'i', 'o', 'u']) && !run.chars().all(|letter| run.starts_with(letter))
}

fn is_capitalised_word(run: &str) -> bool {
    let mut rest = run.chars().skip(1);
    run.len() > 3 && rest.clone().all(char::is_lowercase) && rest.any(|letter| !"abcd".contains(letter))
}

/// Whether a sign that stands alone as an alternative, and is not in the alphabet, is ε. With no alphabet it is
/// not if the text has another ε, uses the sign among other symbols, or lists it among its like.
pub fn mark_is_epsilon(mark: &str, alternatives: &[Alternative], terminals: &Terminals) -> bool {
    let texts = || alternatives.iter().map(|alternative| alternative.text);
    if let Some(open) = mark.chars().next().filter(|open| "({[".contains(*open)) {
        return terminals.are_known()
            && !terminals.has_char(open)
            && texts().all(|text| text == mark || !text.contains(open));
    }
    let is_in_a_name = |text: &str| {
        text.contains(['<', '"']) || mark == "_" || lexer::words(text).any(|run| terminals.is_plain_word(run))
    };
    let is_used_inside = |text: &str| text != mark && text.contains(mark) && !is_in_a_name(text);
    let is_its_like = |text: &str| match mark {
        "e" => text == "d" || text == "f",
        _ => text != mark && text.len() == 1 && !text.contains(char::is_alphanumeric),
    };
    let is_epsilon = |text: &str| epsilon::is_word(text) || text.contains(epsilon::is_letter);
    let is_usual_terminal = ["#", "$", "-", "%", "!", "@"].contains(&mark);
    terminals.are_known()
        || !is_usual_terminal && !texts().any(|text| is_epsilon(text) || is_used_inside(text) || is_its_like(text))
}
