//! What the alphabet claims. A sign is ε, a comment, a separator or markup only where it is no terminal.

use rustc_hash::FxHashSet;

use super::epsilon;
use super::lexicon::AsciiSet;
use super::page::offset;
use crate::document::lexer;
use crate::language::Alphabet;

/// English words too short to be told from strings of symbols by their length.
const SHORT_WORDS: [&str; 12] = ["is", "of", "to", "in", "it", "we", "or", "so", "no", "on", "as", "by"];

pub struct Terminals<'a> {
    pub alphabet: Option<&'a Alphabet>,
    characters: FxHashSet<char>,
    /// Those whose name is one ASCII character.
    singles: AsciiSet,
    may_be_words: bool,
}

impl<'a> Terminals<'a> {
    pub fn new(alphabet: Option<&'a Alphabet>) -> Self {
        let names = alphabet.map_or(&[][..], Alphabet::names);
        let characters = names.iter().flat_map(|name| name.chars()).collect();
        let singles = AsciiSet::of(names.iter().map(String::as_str));
        Terminals { alphabet, characters, singles, may_be_words: alphabet.is_none_or(Alphabet::has_long_names) }
    }

    pub fn are_known(&self) -> bool {
        self.alphabet.is_some()
    }

    /// Whether an English word could be a terminal.
    pub fn may_be_words(&self) -> bool {
        self.may_be_words
    }

    pub fn has(&self, name: &str) -> bool {
        self.alphabet.is_some_and(|alphabet| alphabet.get(name).is_some())
    }

    pub fn has_char(&self, character: char) -> bool {
        if character.is_ascii() { self.singles.has(character) } else { self.has(character.encode_utf8(&mut [0; 4])) }
    }

    /// Whether the character occurs in the name of some terminal.
    pub fn use_char(&self, character: char) -> bool {
        self.characters.contains(&character)
    }

    /// Whether `text` is one terminal, or a string of one-character terminals.
    pub fn spell(&self, text: &str) -> bool {
        text.chars().all(|character| self.has_char(character)) || self.may_be_words && self.has(text)
    }

    /// Whether a run of letters is a word of a sentence, and no string of symbols.
    pub fn is_plain_word(&self, word: &str) -> bool {
        if word.len() < 2 || self.spell(word) || word.chars().any(epsilon::is_letter) || epsilon::is_word(word) {
            return false;
        }
        if word.chars().any(|letter| letter >= '\u{2e80}') {
            return true;
        }
        let is_foreign = |letter: &char| match self.are_known() {
            true => !self.has_char(*letter),
            false => !"abcdxyz".contains(*letter),
        };
        let looks_spoken = word.chars().skip(1).all(char::is_lowercase)
            && word.chars().nth(2).is_some()
            && word.chars().any(|letter| !letter.is_ascii() || "aeiouyAEIOU".contains(letter))
            && word.chars().filter(|letter| letter.is_lowercase()).any(|letter| is_foreign(&letter))
            && !word.chars().all(|letter| letter.is_uppercase() || "abcd".contains(letter));
        looks_spoken || SHORT_WORDS.contains(&word)
    }

    pub fn plain_words<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        let is_quoted = |word: &str| {
            let (before, rest) = text.split_at(offset(text, word));
            let after = &rest[word.len()..];
            before.ends_with('\'') && after.starts_with('\'') || before.ends_with('<') && after.starts_with('>')
        };
        lexer::words(text).filter(move |word| self.is_plain_word(word) && !is_quoted(word))
    }

    pub fn is_prose(&self, text: &str) -> bool {
        self.plain_words(text).next().is_some()
    }
}
