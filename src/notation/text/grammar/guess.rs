//! What a person would take for the terminals of a grammar that comes without an alphabet.

use rustc_hash::FxHashSet;

use super::alternatives::Alternative;
use super::symbols::{Symbols, Token};
use crate::language::Alphabet;
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::terminals::letter_runs;
use crate::notation::text::{arrow, epsilon};

const OPERATORS: [&str; 9] = [":=", "==", "!=", "<=", ">=", "&&", "++", "->", "=>"];

/// The terminals of several characters, such as `id` and `while`. Where any letter touches a variable,
/// as in `aSb`, every letter is a terminal of its own.
pub fn long_terminals(alternatives: &[Alternative], declared: &Alphabet, notes: &mut Notes) -> Alphabet {
    let symbols = Symbols::new(alternatives, &[], declared);
    let mut words = Vec::new();
    let mut letters: FxHashSet<char> = "abcd".chars().collect();
    for text in alternatives.iter().map(|alternative| alternative.text).filter(|text| !epsilon::is_word(text)) {
        let outside: FxHashSet<usize> = arrow::unquoted(text).map(|(at, _)| at).collect();
        let in_names: FxHashSet<*const u8> = (symbols.split(text, |_, _, _| true).into_iter())
            .filter(|(name, token)| name.contains(['<', '[', '_', '-']) && name.len() > 1 && *token != Token::Terminal)
            .flat_map(|(name, _)| letter_runs(name).map(str::as_ptr))
            .collect();
        for run in letter_runs(text) {
            let is_quoted = !outside.contains(&(run.as_ptr() as usize - text.as_ptr() as usize));
            if is_quoted || in_names.contains(&run.as_ptr()) || symbols.is_known(run) || epsilon::is_word(run) {
                continue;
            }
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
    let is_spoken = |word: &&&str| {
        let is_repeat = word.chars().all(|letter| word.starts_with(letter));
        !is_repeat && word.contains(['a', 'e', 'i', 'o', 'u']) && word.chars().any(|letter| !letters.contains(&letter))
    };
    let mut alphabet = declared.clone();
    if let Some(word) = words.iter().find(is_spoken) {
        notes.at(
            word,
            format!("read `{}` and other words as one terminal each, since no alphabet is given.", excerpt(word)),
        );
        alphabet.absorb(&Alphabet::new(&words));
    }
    alphabet
}

fn is_capitalised_word(run: &str) -> bool {
    run.len() > 3
        && run.chars().skip(1).all(char::is_lowercase)
        && run.contains(|letter| !"abcd".contains(letter) && letter > 'Z')
}

/// Whether a sign that stands alone as an alternative is ε. It is not if the grammar also uses it among
/// other symbols, or if it is one in a list of letters or signs.
pub fn mark_is_epsilon(mark: &str, alternatives: &[Alternative]) -> bool {
    let texts = || alternatives.iter().map(|alternative| alternative.text);
    let is_used_inside = || {
        texts().any(|text| {
            text != mark
                && text.contains(mark)
                && !text.contains(['<', '"'])
                && letter_runs(text).all(|run| run.len() < 3 || run.contains(char::is_uppercase))
                && (mark != "_" || !text.contains(char::is_uppercase))
        })
    };
    let has_neighbour = || match mark {
        "e" => texts().any(|text| text == "d" || text == "f"),
        _ => texts().any(|text| text != mark && text.len() == 1 && !text.contains(char::is_alphanumeric)),
    };
    let says_epsilon = || texts().any(|text| epsilon::is_word(text) || text.contains(epsilon::is_letter));
    !["#", "$", "-", "%", "!", "@"].contains(&mark) && !says_epsilon() && !is_used_inside() && !has_neighbour()
}
