//! Tells the words of a grammar from the English around it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::find::WrittenRule;
use crate::notation::text::lexicon::Lexicon;
use crate::notation::text::page::offset;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, epsilon, name};

/// The alternatives that each variable has, without their spaces and with one spelling of ε.
pub struct Alternatives(FxHashMap<String, FxHashSet<String>>);

impl Alternatives {
    pub fn of<'r>(rules: impl Iterator<Item = &'r WrittenRule<'r>>) -> Self {
        let mut by_variable: FxHashMap<String, FxHashSet<String>> = FxHashMap::default();
        for rule in rules {
            let alternatives = rule.rights.iter().flat_map(|right| right.split('|')).map(Self::plain);
            by_variable.entry(name::key(rule.left)).or_default().extend(alternatives);
        }
        Alternatives(by_variable)
    }

    /// Whether `left` has rules, and `right` is none of them.
    pub fn is_new(&self, left: &str, right: &str) -> bool {
        self.0.get(&name::key(left)).is_some_and(|own| !own.contains(&Self::plain(right)))
    }

    fn plain(text: &str) -> String {
        let text = text.trim().trim_end_matches(['.', ',', ';']);
        if text == "e" || epsilon::is_word(text) {
            String::new()
        } else {
            text.replace(|c| c == ' ' || epsilon::is_letter(c), "")
        }
    }
}

pub struct Vocabulary<'a> {
    pub terminals: &'a Terminals<'a>,
    /// The left side that each name stands for, or nothing for a terminal.
    lexicon: Lexicon<Option<&'a str>>,
    lower_case_names: FxHashSet<String>,
}

impl<'a> Vocabulary<'a> {
    pub fn of(rules: &[WrittenRule<'a>], terminals: &'a Terminals<'a>) -> Self {
        let names: FxHashSet<&str> = rules.iter().map(|rule| rule.left).collect();
        let mut names: Vec<&str> = names.into_iter().collect();
        names.sort_unstable();
        let mut lexicon = Lexicon::new();
        names.iter().for_each(|name| lexicon.add(name, Some(*name)));
        terminals.alphabet.iter().flat_map(|alphabet| alphabet.names()).for_each(|name| lexicon.add(name, None));
        for name in &names {
            name::spellings(name).iter().for_each(|spelling| lexicon.add(spelling, Some(*name)));
        }
        Vocabulary { terminals, lexicon, lower_case_names: names.iter().map(|name| name.to_lowercase()).collect() }
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.lexicon.get(name).flatten().is_some()
    }

    /// The keys of the variables on the right of a rule.
    pub fn variables_in(&self, rule: &WrittenRule<'_>) -> impl Iterator<Item = String> {
        let pieces = rule.rights.iter().flat_map(|right| self.lexicon.split(right));
        pieces.filter_map(|(_, known)| known.flatten()).map(name::key)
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
        let is_string = || self.lexicon.split(text).iter().all(|(piece, known)| known.is_some() || is_open(piece));
        !text.is_empty()
            && (epsilon::is_certain(text, self.terminals) || is_string() && self.strange_words(text).next().is_none())
    }

    /// The English words of `text`, outside quotes and angle brackets, that are no names of the grammar.
    pub fn strange_words<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        let mut end = 0;
        let words = arrow::unquoted(text).filter_map(move |(at, first)| {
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
