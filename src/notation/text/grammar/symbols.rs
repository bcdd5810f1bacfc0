//! Splits an alternative into variables and terminals, by the names on left sides and the alphabet.

use rustc_hash::FxHashMap;

use super::alternatives::Alternative;
use crate::language::Alphabet;
use crate::notation::text::lexicon::{Lexicon, Piece, UNKNOWN, best_split, first_length};
use crate::notation::text::word::whole_word;
use crate::notation::text::{arrow, epsilon, name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A place in [`Symbols::variables`].
    Variable(usize),
    Terminal,
    Quoted,
    Epsilon,
    /// Looks like a variable, but has no rules.
    Undefined,
}

pub struct Symbols<'a> {
    /// The names on left sides, each as it was first written.
    pub variables: Vec<&'a str>,
    places: FxHashMap<String, usize>,
    /// Each spelling, with what speaks against it.
    lexicon: Lexicon<(Token, usize)>,
    has_words: bool,
    has_primes: bool,
    has_brackets: bool,
}

/// A spelling that nobody wrote on a left side yields to any split into those that were written.
const UNWRITTEN: usize = 100;

impl<'a> Symbols<'a> {
    pub fn new(alternatives: &[Alternative<'a>], declared: &[&'a str], alphabet: &Alphabet) -> Self {
        let mut lexicon = Lexicon::new();
        let (mut variables, mut places) = (Vec::new(), FxHashMap::default());
        for left in alternatives.iter().map(|alternative| alternative.left) {
            let place = *places.entry(name::key(left)).or_insert_with(|| {
                variables.push(left);
                variables.len() - 1
            });
            lexicon.add(left, (Token::Variable(place), 0));
        }
        alphabet.names().iter().for_each(|terminal| lexicon.add(terminal, (Token::Terminal, 0)));
        let has_underscore = alphabet.get("_").is_some();
        for (place, variable) in variables.iter().enumerate() {
            for spelling in name::spellings(variable) {
                let doubt = if has_underscore && spelling.contains('_') { UNWRITTEN } else { 0 };
                lexicon.add(&spelling, (Token::Variable(place), doubt));
            }
            let unbracketed = variable.strip_prefix('<').and_then(|inner| inner.strip_suffix('>'));
            let other = unbracketed.map_or_else(|| format!("<{variable}>"), str::to_owned);
            for spelling in [name::key(variable), other] {
                lexicon.add(&spelling, (Token::Variable(place), UNWRITTEN));
            }
        }
        declared.iter().for_each(|variable| lexicon.add(variable, (Token::Undefined, UNWRITTEN)));
        let is_word = |name: &&str| name.chars().filter(|letter| letter.is_lowercase()).count() > 1;
        Symbols {
            has_words: alphabet.has_long_names()
                || variables.iter().any(|name| is_word(name) && !name.contains(['_', '<'])),
            has_primes: variables.iter().any(|name| name.ends_with('\'')),
            has_brackets: variables.iter().any(|name| name.starts_with('<')),
            variables,
            places,
            lexicon,
        }
    }

    pub fn place(&self, name: &str) -> Option<usize> {
        self.places.get(&name::key(name)).copied()
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.lexicon.get(name).is_some()
    }

    /// `may_use` says whether a variable may be read at a place of the text, with that length.
    pub fn split<'t>(&self, text: &'t str, may_use: impl Fn(usize, usize, usize) -> bool) -> Vec<(&'t str, Token)> {
        best_split(text, |at, pieces| {
            for (length, (meaning, doubt)) in self.lexicon.prefixes(&text[at..]) {
                if !matches!(meaning, Token::Variable(variable) if !may_use(variable, at, length)) {
                    pieces.push(Piece { length, meaning, doubt });
                }
            }
            self.offer_others(&text[..at], &text[at..], pieces);
        })
    }

    fn offer_others(&self, before: &str, rest: &str, pieces: &mut Vec<Piece<Token>>) {
        let mut offer = |length, meaning, doubt| pieces.push(Piece { length, meaning, doubt });
        let Some(first) = rest.chars().next() else { return };
        let single = first_length(rest);
        if epsilon::is_letter(first) {
            offer(single, Token::Epsilon, 1);
        } else if first.is_uppercase() {
            offer(single, Token::Undefined, UNKNOWN);
            let decoration = name::decoration(&rest[single..]);
            offer(single + decoration, Token::Undefined, UNKNOWN - usize::from(decoration > 0));
        } else {
            offer(single, Token::Terminal, UNKNOWN);
        }
        if let Some(inner) = arrow::quotation(rest) {
            let after_name = first == '\'' && before.ends_with(|last: char| last.is_uppercase() || last.is_numeric());
            if !after_name || !self.has_primes && (inner.chars().count() == 1 || self.is_known(inner)) {
                offer(inner.len() + 2, Token::Quoted, 1);
            }
        }
        if let Some(length) = (first == '<' && self.has_brackets).then(|| name::at_start(rest)).flatten() {
            let is_epsilon = epsilon::is_word(rest[..length].trim_matches(['<', '>']));
            offer(length, if is_epsilon { Token::Epsilon } else { Token::Undefined }, UNKNOWN);
        }
        if let Some(length) = whole_word(before, rest) {
            let word = &rest[..length];
            let is_plain = word.chars().skip(1).all(char::is_lowercase);
            if epsilon::is_word(word) {
                offer(length, Token::Epsilon, UNWRITTEN);
            } else if self.has_words && is_plain {
                offer(length, if first.is_uppercase() { Token::Undefined } else { Token::Terminal }, UNKNOWN - 1);
            }
        }
    }
}
