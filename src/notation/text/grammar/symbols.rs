//! Splits an alternative into variables and terminals, by the names on left sides and the alphabet.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::alternatives::Alternative;
use super::slips;
use crate::document::lexer::{arrow, power};
use crate::language::Alphabet;
use crate::notation::text::lexicon::{Lexicon, Piece, UNKNOWN, best_split, first_length};
use crate::notation::text::word::whole_word;
use crate::notation::text::{epsilon, name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A place in [`Symbols::variables`].
    Variable(usize),
    Terminal,
    /// A slip for the terminal at this place of the alphabet.
    Mistyped(usize),
    Quoted,
    Epsilon,
    /// Looks like a variable, but has no rules.
    Undefined,
    /// An exponent on the symbol before it.
    Power(usize),
}

impl Token {
    pub fn variable(self) -> Option<usize> {
        if let Token::Variable(place) = self { Some(place) } else { None }
    }
}

pub struct Symbols<'a> {
    /// The names on left sides, each as it was first written.
    pub variables: Vec<&'a str>,
    /// By each name on a left side, and by its key.
    places: FxHashMap<String, usize>,
    slips: Lexicon<Token>,
    /// Each spelling, with what speaks against it.
    lexicon: Lexicon<(Token, usize)>,
    has_words: bool,
    has_primes: bool,
    has_brackets: bool,
    has_powers: bool,
}

/// A spelling that nobody wrote on a left side yields to any split into those that were written.
const UNWRITTEN: usize = 100;
const SLIP: usize = UNKNOWN / 2;
const POWERS: Range<usize> = 1..100;

impl<'a> Symbols<'a> {
    /// With `keeps_apart`, `A1` and `A_1` are two variables if both have rules.
    pub fn new(alternatives: &[Alternative<'a>], declared: &[&'a str], alphabet: &Alphabet, keeps_apart: bool) -> Self {
        let mut lexicon = Lexicon::new();
        let (mut variables, mut places) = (Vec::new(), FxHashMap::default());
        for left in alternatives.iter().map(|alternative| alternative.left) {
            let place =
                *places.entry(if keeps_apart { left.to_owned() } else { name::key(left) }).or_insert_with(|| {
                    variables.push(left);
                    variables.len() - 1
                });
            lexicon.add(left, (Token::Variable(place), 0));
        }
        alphabet.names().iter().for_each(|terminal| lexicon.add(terminal, (Token::Terminal, 0)));
        for word in
            alphabet.names().iter().filter(|word| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase()))
        {
            for spelling in [word.to_uppercase(), word[..1].to_uppercase() + &word[1..]] {
                lexicon.add(&spelling, (Token::Terminal, UNWRITTEN));
            }
        }
        for (place, variable) in variables.iter().enumerate() {
            places.entry(name::key(variable)).or_insert(place);
            for spelling in name::spellings(variable) {
                let doubt = if spelling.contains('_') && alphabet.get("_").is_some() { UNWRITTEN } else { 0 };
                lexicon.add(&spelling, (Token::Variable(place), doubt));
            }
            for spelling in loose_spellings(variable, alphabet) {
                lexicon.add(&spelling, (Token::Variable(place), UNWRITTEN));
                places.entry(name::key(&spelling)).or_insert(place);
            }
        }
        declared.iter().for_each(|variable| lexicon.add(variable, (Token::Undefined, UNWRITTEN)));
        Symbols {
            has_words: alphabet.has_long_names() || variables.iter().any(|name| is_word(name)),
            has_primes: variables.iter().any(|name| name.ends_with('\'')),
            has_brackets: variables.iter().any(|name| name.starts_with('<')),
            has_powers: !alphabet.is_empty() && alphabet.get("^").is_none(),
            variables,
            places,
            lexicon,
            slips: Lexicon::new(),
        }
    }

    /// A slip is mended only if that cures the grammar. In `C -> cC | d`, the `c` is one of several foreign letters.
    pub fn with_slips(mut self, alternatives: &[Alternative], alphabet: &Alphabet) -> Self {
        let is_known = |sign: char| sign == ' ' || sign == 'ε' || self.is_known(sign.encode_utf8(&mut [0; 4]));
        if alternatives.iter().all(|alternative| alternative.text.chars().all(is_known)) {
            return self;
        }
        for (spelling, token) in slips::spellings(&self.variables, alphabet) {
            if !self.is_known(&spelling) && !epsilon::is_word(&spelling) {
                self.slips.add(&spelling, token);
            }
        }
        let is_uncured = |Alternative { left, text }: &Alternative| {
            let tokens = self.split(text);
            let is_foreign = |(written, token): &(&str, Token)| {
                *token == Token::Terminal && !self.is_known(written) && written.starts_with(char::is_alphanumeric)
            };
            let is_own_name = self.is_slip(text) && tokens[0].1.variable() == self.place(left);
            !epsilon::is_mark(text) && !epsilon::is_word(text) && (is_own_name || tokens.iter().any(is_foreign))
        };
        if alternatives.iter().any(is_uncured) {
            self.slips = Lexicon::new();
        }
        self
    }

    pub fn is_slip(&self, written: &str) -> bool {
        self.slips.get(written).is_some()
    }

    pub fn place(&self, name: &str) -> Option<usize> {
        self.places.get(name).or_else(|| self.places.get(&name::key(name))).copied()
    }

    pub fn is_known(&self, name: &str) -> bool {
        self.lexicon.get(name).is_some()
    }

    pub fn split<'t>(&self, text: &'t str) -> Vec<(&'t str, Token)> {
        self.split_where(text, |_, _| true)
    }

    /// `may_use` says whether a variable may be read at a place of the text.
    pub fn split_where<'t>(
        &self,
        text: &'t str,
        may_use: impl Fn(usize, Range<usize>) -> bool,
    ) -> Vec<(&'t str, Token)> {
        let in_quotes = arrow::inside_quotes(text);
        best_split(text, |at, pieces| {
            for (length, (meaning, doubt)) in self.lexicon.prefixes(&text[at..]) {
                if meaning.variable().is_none_or(|variable| may_use(variable, at..at + length)) {
                    pieces.push(Piece { length, meaning, doubt });
                }
            }
            self.offer_others(&text[..at], &text[at..], pieces);
            pieces.retain(|piece| piece.meaning != Token::Quoted || !in_quotes[at]);
        })
    }

    fn offer_others(&self, before: &str, rest: &str, pieces: &mut Vec<Piece<Token>>) {
        let mut offer = |length, meaning, doubt| pieces.push(Piece { length, meaning, doubt });
        let Some(first) = rest.chars().next() else { return };
        let single = first_length(rest);
        self.slips.prefixes(rest).for_each(|(length, token)| offer(length, token, SLIP));
        if epsilon::is_letter(first) {
            offer(single, Token::Epsilon, 1);
        } else if first.is_uppercase() {
            offer(single, Token::Undefined, UNKNOWN);
            offer(single + name::decoration(&rest[single..]), Token::Undefined, UNKNOWN);
        } else {
            offer(single, Token::Terminal, UNKNOWN);
        }
        if let Some(inner) = arrow::quotation(rest) {
            let may_be_prime = first == '\'' && before.ends_with(|last: char| last.is_uppercase() || last.is_numeric());
            if !may_be_prime || !self.has_primes && (inner.chars().count() == 1 || self.is_known(inner)) {
                offer(inner.len() + 2, Token::Quoted, 1);
            }
        }
        // `[p, A, q]` is `[p,A,q]`.
        let triple = (first == '[').then(|| name::at_start(rest)).flatten();
        if let Some((length, place)) = triple.and_then(|length| Some((length, self.place(&rest[..length])?))) {
            offer(length, Token::Variable(place), 1);
        }
        if let Some(length) = (first == '<' && self.has_brackets).then(|| name::at_start(rest)).flatten() {
            let is_epsilon = epsilon::is_word(rest[..length].trim_matches(['<', '>']));
            offer(length, if is_epsilon { Token::Epsilon } else { Token::Undefined }, UNKNOWN);
        }
        if let Some((length, count)) = power::at_start(rest, 1).filter(|power| POWERS.contains(&power.1))
            && self.has_powers
            && before.ends_with(|last: char| last.is_alphanumeric() || ")]'\"".contains(last))
        {
            offer(length, Token::Power(count), UNWRITTEN);
        }
        if let Some(word) = whole_word(before, rest).map(|length| &rest[..length]) {
            if epsilon::is_word(word) {
                offer(word.len(), Token::Epsilon, UNWRITTEN);
            } else if self.has_words && word.chars().skip(1).all(char::is_lowercase) {
                offer(word.len(), if first.is_uppercase() { Token::Undefined } else { Token::Terminal }, UNKNOWN - 1);
            }
        }
    }
}

fn is_word(name: &str) -> bool {
    name.chars().filter(|letter| letter.is_lowercase()).count() > 1 && !name.contains(['_', '<', '['])
}

/// A name without its subscript mark, with or without angle brackets, or without the capital of autocorrect.
fn loose_spellings(variable: &str, alphabet: &Alphabet) -> Vec<String> {
    let mut spellings = vec![name::key(variable)];
    match variable.strip_prefix('<').and_then(|inner| inner.strip_suffix('>')) {
        Some(inner) if inner.starts_with(' ') => spellings.push(format!("<{}>", inner.trim())),
        Some(inner) if inner.starts_with(char::is_uppercase) => spellings.push(inner.to_owned()),
        None if alphabet.get("<").is_none() && !alphabet.is_empty() => spellings.push(format!("<{variable}>")),
        _ => {}
    }
    spellings.extend(
        (is_word(variable) && !alphabet.has_long_names() && !alphabet.is_empty()).then(|| variable.to_lowercase()),
    );
    spellings
}
