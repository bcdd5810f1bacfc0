//! Tells the names of a grammar from the prose around it.

use rustc_hash::FxHashSet;

use super::find::WrittenRule;
use crate::document::lexer::arrow;
use crate::notation::text::lexicon::{AsciiSet, Lexicon};
use crate::notation::text::page::offset;
use crate::notation::text::statement::plain;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{epsilon, name};

/// A rule with one alternative, in a spelling that does not depend on how it was typed.
pub fn plain_rule(left: &str, alternative: &str) -> String {
    [&name::key(left), " → ", &plain(alternative)].concat()
}

/// The alternatives that each variable has.
#[derive(Default)]
pub struct Alternatives {
    variables: FxHashSet<String>,
    rules: FxHashSet<String>,
}

impl Alternatives {
    pub fn of<'r>(rules: impl Iterator<Item = &'r WrittenRule<'r>>, names: &Names) -> Self {
        let mut all = Alternatives::default();
        for rule in rules {
            all.variables.insert(name::key(rule.left));
            all.rules.extend(names.alternatives(rule).map(|alternative| plain_rule(rule.left, alternative)));
        }
        all
    }

    pub fn defines(&self, left: &str) -> bool {
        self.variables.contains(&name::key(left))
    }

    /// Whether `left` has rules, and `right` is none of them.
    pub fn is_new(&self, left: &str, right: &str) -> bool {
        self.defines(left) && !self.rules.contains(&plain_rule(left, right))
    }
}

pub struct Names<'a> {
    pub terminals: &'a Terminals<'a>,
    /// The left side that each name stands for, or nothing for a terminal.
    lexicon: Lexicon<Option<&'a str>>,
    singles: AsciiSet,
    /// Those of several letters.
    lower_case_names: FxHashSet<String>,
}

impl<'a> Names<'a> {
    pub fn of(rules: &[WrittenRule<'a>], terminals: &'a Terminals<'a>) -> Self {
        let mut names: Vec<&str> = rules.iter().map(|rule| rule.left).collect();
        names.sort_unstable();
        names.dedup();
        let mut lexicon = Lexicon::new();
        names.iter().for_each(|name| lexicon.add(name, Some(*name)));
        terminals.alphabet.iter().flat_map(|alphabet| alphabet.names()).for_each(|name| lexicon.add(name, None));
        for name in &names {
            name::spellings(name).iter().for_each(|spelling| lexicon.add(spelling, Some(*name)));
        }
        let lower_case_names = names.iter().filter(|name| name.len() > 1).map(|name| name.to_lowercase()).collect();
        Names { terminals, lexicon, singles: AsciiSet::of(names.into_iter()), lower_case_names }
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.lexicon.get(name).flatten().is_some()
    }

    /// The alternatives of a rule, roughly: enough to compare rules before they are read in full.
    pub fn alternatives<'t>(&self, rule: &WrittenRule<'t>) -> impl Iterator<Item = &'t str> {
        rule.rights.iter().flat_map(|right| right.split('|')).map(|alternative| self.before_prose(alternative))
    }

    /// `aSb` of `aSb (one more pair)` and of `aSb adds a pair`.
    pub fn before_prose<'t>(&self, text: &'t str) -> &'t str {
        let first =
            self.strange_words(text).next().filter(|_| self.terminals.are_known() || !self.starts_with_prose(text));
        let is_ending = |sign: char| sign == ' ' || ".,;:(".contains(sign) && !self.terminals.has_char(sign);
        text[..first.map_or(text.len(), |word| offset(text, word))].trim_start().trim_end_matches(is_ending)
    }

    /// The keys of the variables in a string.
    pub fn variables(&self, text: &str) -> impl Iterator<Item = String> {
        self.lexicon.split(text).into_iter().filter_map(|(_, known)| known.flatten()).map(name::key)
    }

    pub fn variables_in(&self, rule: &WrittenRule<'_>) -> impl Iterator<Item = String> {
        rule.rights.iter().flat_map(|right| self.variables(right))
    }

    /// Whether `text` has a variable, and no symbol that is unknown.
    pub fn is_right_side(&self, text: &str) -> bool {
        let pieces = self.lexicon.split(text);
        let is_open = |piece: &str| !self.terminals.are_known() && !piece.starts_with(char::is_uppercase);
        pieces.iter().any(|(_, known)| known.flatten().is_some())
            && pieces.iter().all(|(piece, known)| known.is_some() || is_open(piece) || *piece == ";")
    }

    /// Whether `text` is ε, or a string of known symbols.
    pub fn is_symbols(&self, text: &str) -> bool {
        let is_open =
            |piece: &str| !self.terminals.are_known() && piece.chars().all(|c| c.is_lowercase() || c.is_numeric());
        let is_string = || {
            self.is_plainly_symbols(text)
                || self.lexicon.split(text).iter().all(|(piece, known)| known.is_some() || is_open(piece))
        };
        !text.is_empty()
            && (epsilon::is_certain(text, self.terminals) || is_string() && self.strange_words(text).next().is_none())
    }

    fn is_plainly_symbols(&self, text: &str) -> bool {
        text.chars().all(|sign| self.singles.has(sign) || self.terminals.has_char(sign) || sign == ' ')
    }

    /// The English words of `text`, outside quotes and angle brackets, that are no names of the grammar.
    pub fn strange_words<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        let (mut end, is_plain) = (0, text.split(['|', 'ε']).all(|part| self.is_plainly_symbols(part)));
        let words = arrow::unquoted(if is_plain { "" } else { text }).filter_map(move |(at, first)| {
            let is_inside = at < end || first != '<' && text[..at].ends_with(char::is_alphabetic);
            let length = if is_inside || first == '[' { None } else { name::at_start(&text[at..]) }?;
            end = at + length;
            Some(&text[at..end])
        });
        words.filter(|word| self.is_strange(word))
    }

    fn is_strange(&self, word: &str) -> bool {
        let stem = word.split(['\'', '-']).next().unwrap_or(word);
        stem.chars().all(char::is_alphabetic)
            && self.terminals.is_plain_word(stem)
            && word != "or"
            && !self.lower_case_names.contains(&word.to_lowercase())
            && !self.lexicon.split(word).iter().all(|(_, known)| known.is_some())
    }

    /// Whether English starts with the first word of `text`, or with the second after an article or a number.
    pub fn starts_with_prose(&self, text: &str) -> bool {
        let Some(word) = self.strange_words(text).next() else { return false };
        let before = text[..offset(text, word)].trim_end();
        let is_lead = |lead: &str| {
            lead.len() == 1
                && !self.is_variable(lead)
                && (lead == "a" || !self.terminals.has(lead))
                && text[lead.len()..].starts_with(' ')
        };
        !epsilon::is_word(text) && (before.is_empty() || is_lead(before) && text[before.len() + 1..].starts_with(word))
    }
}
