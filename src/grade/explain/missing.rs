//! A missing word: how far the answer can follow it, and what it would allow next.

use crate::grade::evidence::Evidence;
use crate::grade::wording::{Terms, quote_word, some_words};
use crate::grade::{Explanation, Figure, Sentence, code, code_list, sentence};
use crate::language::{Alphabet, Language, Prefix, Terminal};

pub fn explain(language: &Language, evidence: &Evidence) -> Option<Explanation> {
    let (word, others) = evidence.missing.split_first()?;
    let (terms, alphabet) = (Terms::of(language), language.alphabet());
    let opening = format!("Your {} does not {} ", terms.noun, terms.verb);
    let mut explanation =
        Explanation::new("missing-word", sentence![opening, quote_word(alphabet, word), ", which is in the language."]);

    if let Some(parser) = evidence.parser_for(word) {
        explanation = with_prefix(explanation, terms, alphabet, word, &parser.follow(word));
    }
    if !others.is_empty() {
        let others = some_words(alphabet, others);
        explanation = explanation.text(sentence!["It also misses ", others, "."]);
    }
    Some(explanation)
}

/// Adds how far a word that is not in the language can be followed.
pub fn with_prefix(
    explanation: Explanation,
    terms: &Terms,
    alphabet: &Alphabet,
    word: &[Terminal],
    prefix: &Prefix,
) -> Explanation {
    // The empty word has no way to follow, and the empty language follows nothing.
    if word.is_empty() || (!prefix.can_end && prefix.next.is_empty()) {
        return explanation;
    }
    let (followed, rest) = word.split_at(prefix.length);
    let figure = Figure::Prefix { followed: alphabet.spell(followed), rest: alphabet.spell(rest) };
    let explanation = if followed.is_empty() { explanation } else { explanation.figure(figure) };
    explanation.text(where_it_stops(terms, alphabet, word, prefix))
}

fn where_it_stops(terms: &Terms, alphabet: &Alphabet, word: &[Terminal], prefix: &Prefix) -> Sentence {
    let verbs = terms.verbs;
    let allowed = code_list(prefix.next.iter().map(|&next| alphabet.name(next)), "or");
    let Some(&needed) = word.get(prefix.length) else {
        return sentence![
            format!("It {verbs} longer words that start this way, but cannot stop here: "),
            allowed,
            " must come next."
        ];
    };
    let (followed, needed) = (code(alphabet.spell(&word[..prefix.length])), code(alphabet.name(needed)));
    match (prefix.length, prefix.next.is_empty(), prefix.can_end) {
        (0, true, _) => sentence![format!("It {verbs} nothing but "), code("ε"), "."],
        (0, false, _) => {
            sentence![format!("No word that it {verbs} starts with "), needed, ", only with ", allowed, "."]
        }
        (_, true, _) => {
            sentence!["It gets as far as ", followed, format!(", but {verbs} no longer word that starts that way.")]
        }
        (_, false, can_end) => sentence![
            "It gets as far as ",
            followed,
            format!(". In the words that it {verbs}, that is followed by "),
            allowed,
            if can_end { " or by nothing" } else { "" },
            ", never by ",
            needed,
            ".",
        ],
    }
}
