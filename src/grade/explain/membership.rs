//! Whether one word is in a language, and why.

use super::missing::with_prefix;
use crate::grade::wording::Terms;
use crate::grade::{Explanation, code, code_list, sentence};
use crate::language::{Language, Order, Parser, Terminal};
use crate::notation::read_word;

pub struct Membership {
    /// As data holds it: the empty word is the empty string.
    pub word: String,
    /// `None` if deciding would take too many steps.
    pub accepted: Option<bool>,
    pub explanation: Explanation,
}

/// `written` is the word as someone typed it, and `parser` is the language's.
pub fn membership(language: &Language, parser: &Parser, written: &str, order: Order, max_steps: usize) -> Membership {
    let (terms, known) = (Terms::of(language), language.alphabet().len());
    let mut alphabet = language.alphabet().clone();
    let word = read_word(written, &mut alphabet);
    let (shown, Terms { noun, verb, verbs, .. }) = (code(alphabet.show(&word)), terms);
    let refusal =
        || Explanation::new("rejected", sentence![format!("The {noun} does not {verb} "), shown.clone(), "."]);

    let (accepted, explanation) = if word.iter().any(|terminal: &Terminal| terminal.index() >= known) {
        (Some(false), refusal().text(sentence!["It has no symbol ", code_list(&alphabet.names()[known..], "or"), "."]))
    } else if parser.accepts_within(&word, max_steps).is_none() {
        (
            None,
            Explanation::new(
                "too-long",
                format!("This word is too long to parse with this {noun}. Try a shorter one."),
            ),
        )
    } else if let Some(trace) = parser.trace(&word) {
        let explanation = Explanation::new("accepted", sentence![format!("The {noun} {verbs} "), shown.clone(), "."]);
        (Some(true), explanation.traced(language, &trace, &word, order, &[]))
    } else {
        (Some(false), with_prefix(refusal(), terms, &alphabet, &word, &parser.follow(&word)))
    };
    Membership { word: alphabet.spell(&word), accepted, explanation }
}
