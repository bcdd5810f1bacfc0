//! Alphabets and words, as they are given in a spec or on the command line.

use super::lexicon::{Lexicon, Piece, UNKNOWN, best_split, first_length};
use super::name::LONGEST;
use super::page::near;
use super::terminals::Terminals;
use super::{arrow, epsilon};
use crate::language::{Alphabet, Word};

/// Reads `ab`, `a,b`, `a, b`, `{a, b}` or `if then else`. Between spaces, a lone comma is a symbol.
pub fn read_alphabet(text: &str) -> Alphabet {
    let text = text.trim();
    let in_braces = text.strip_prefix('{').and_then(|inner| inner.strip_suffix('}'));
    let is_set = |inner: &&str| inner.contains(char::is_alphanumeric) && inner.contains(',') && !inner.contains(" , ");
    let text = in_braces.filter(is_set).map_or(text, str::trim);
    if text.contains(char::is_whitespace) {
        Alphabet::new(text.split_whitespace().flat_map(|item| match item {
            "," | ",," => vec![","],
            _ => item.split(',').filter(|name| !name.is_empty()).collect(),
        }))
    } else if text.contains(',') && text.split(',').all(|name| !name.is_empty()) {
        Alphabet::new(text.split(','))
    } else {
        Alphabet::new(text.chars().map(String::from))
    }
}

/// Splits a word by the alphabet, and adds to the alphabet any symbol that it lacks.
pub fn read_word(text: &str, alphabet: &mut Alphabet) -> Word {
    let text = text.trim();
    let terminals = Terminals::new(Some(alphabet));
    if epsilon::is_certain(text, &terminals) || matches!(text, "e" | "_") && !terminals.has(text) {
        return Word::new();
    }
    let names = Words::over(Some(alphabet)).split(text);
    names.into_iter().map(|name| alphabet.add(name)).collect()
}

/// Splits strings of terminals.
pub struct Words {
    lexicon: Lexicon<()>,
    has_long_names: bool,
}

impl Words {
    pub fn over(alphabet: Option<&Alphabet>) -> Self {
        let mut lexicon = Lexicon::new();
        alphabet.iter().flat_map(|alphabet| alphabet.names()).for_each(|name| lexicon.add(name, ()));
        Words { lexicon, has_long_names: alphabet.is_some_and(Alphabet::has_long_names) }
    }

    /// Whether `text` is made of terminals alone.
    pub fn spell(&self, text: &str) -> bool {
        self.lexicon.split(text).iter().all(|(_, known)| known.is_some())
    }

    /// The terminals of `text`, known or not.
    pub fn split<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let pieces = best_split(text, |at, pieces| {
            let rest = &text[at..];
            pieces.extend(self.lexicon.prefixes(rest).map(|(length, ())| Piece { length, meaning: false, doubt: 0 }));
            pieces.push(Piece { length: first_length(rest), meaning: false, doubt: UNKNOWN });
            pieces.extend(arrow::quotation(rest).map(|inner| Piece {
                length: inner.len() + 2,
                meaning: true,
                doubt: 2,
            }));
            if self.has_long_names {
                pieces.extend(whole_word(&text[..at], rest).map(|length| Piece {
                    length,
                    meaning: false,
                    doubt: UNKNOWN - 1,
                }));
            }
        });
        let mut names = Vec::new();
        for (name, is_quoted) in pieces {
            if is_quoted {
                names.extend(self.split_quoted(&name[1..name.len() - 1]));
            } else if !name.chars().all(epsilon::is_letter) || self.lexicon.get(name).is_some() {
                names.push(name);
            }
        }
        names
    }

    /// A quotation is one terminal, unless it is a string of the alphabet's.
    pub fn split_quoted<'t>(&self, inner: &'t str) -> Vec<&'t str> {
        if self.lexicon.get(inner).is_some() || !self.spell(inner) {
            return vec![inner];
        }
        self.lexicon.split(inner).into_iter().map(|(name, _)| name).collect()
    }
}

/// The length of the run of letters that starts here, if it has several.
pub fn whole_word(before: &str, rest: &str) -> Option<usize> {
    if before.ends_with(char::is_alphabetic) {
        return None;
    }
    let head = near(rest, LONGEST);
    let length = head.find(|letter: char| !letter.is_alphabetic() || epsilon::is_letter(letter)).unwrap_or(head.len());
    (length > first_length(rest)).then_some(length)
}
