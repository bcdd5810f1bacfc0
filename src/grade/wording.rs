//! Phrases that several explanations share.

use super::{Sentence, code, code_list, sentence};
use crate::language::{Alphabet, Language, Terminal, Word};

/// How to speak of a grammar, or of a PDA.
pub struct Terms {
    pub noun: &'static str,
    pub verb: &'static str,
    pub verbs: &'static str,
    /// What it is made of.
    pub part: &'static str,
}

impl Terms {
    pub fn of(language: &Language) -> &'static Terms {
        match language {
            Language::Grammar(_) => &Terms { noun: "grammar", verb: "generate", verbs: "generates", part: "rule" },
            Language::Pda(_) => &Terms { noun: "PDA", verb: "accept", verbs: "accepts", part: "transition" },
        }
    }
}

/// Points to two decimal places at most, with no trailing zeros.
pub fn points(value: f64) -> String {
    rounded(value).to_string()
}

pub fn rounded(points: f64) -> f64 {
    // Adding zero turns the -0 of an empty sum into 0.
    (points * 100.0).round() / 100.0 + 0.0
}

/// `1 word`, `2 words`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A word in a sentence. A long one gets its length, and a form with exponents that saves counting.
pub fn quote_word(alphabet: &Alphabet, word: &[Terminal]) -> Sentence {
    let quoted = code(alphabet.show(word));
    let runs = || word.chunk_by(|a, b| a == b);
    match word.len() {
        0 => sentence!["the empty word ", quoted],
        1..12 => quoted,
        length if runs().count() * 3 <= length && !alphabet.has_long_names() => {
            let short: String = runs().map(|run| alphabet.name(run[0]).to_owned() + &exponent(run.len())).collect();
            sentence![quoted, " (that is, ", code(short), ")"]
        }
        length => sentence![quoted, format!(" ({length} symbols)")],
    }
}

/// The first of `words`, and as many more as fit on about a line.
pub fn some_words(alphabet: &Alphabet, words: &[Word]) -> Sentence {
    const ROOM: usize = 72;
    let mut used = 0;
    let fits = |(place, word): &(usize, String)| {
        used += word.chars().count();
        *place == 0 || used <= ROOM
    };
    let shown = words.iter().map(|word| alphabet.show(word)).enumerate().take_while(fits);
    code_list(shown.map(|(_, word)| word), "and")
}

fn exponent(count: usize) -> String {
    if count == 1 { String::new() } else { crate::language::superscript(count as u64) }
}
