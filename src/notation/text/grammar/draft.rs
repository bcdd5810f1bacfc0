//! Builds the grammar for one way of reading the text.

use rustc_hash::FxHashMap;

use super::alternatives::Alternative;
use super::symbols::{Symbols, Token};
use super::{guess, start};
use crate::language::{Alphabet, Grammar, Rule, Symbol, Variable};
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::word::Words;
use crate::notation::text::{epsilon, name};

/// The choices that a text leaves open.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// Variables such as `S0` whose names are read as several symbols where other symbols touch them.
    pub split: Vec<usize>,
    /// Whether they are also split where they are a whole alternative.
    pub split_alone: bool,
    /// Whether an `E` without rules, and a lone `∅`, are ε.
    pub loose_epsilon: bool,
}

pub struct Source<'a> {
    pub alternatives: Vec<Alternative<'a>>,
    pub symbols: Symbols<'a>,
    pub terminals: &'a Terminals<'a>,
    /// The problem's alphabet, or else the one that the text declares.
    pub alphabet: Alphabet,
    pub start: Option<&'a str>,
}

pub struct Draft<'a> {
    pub grammar: Grammar,
    pub notes: Notes<'a>,
    /// The first use of each variable that has no rules.
    pub undefined: Vec<&'a str>,
}

impl<'a> Source<'a> {
    pub fn draft(&self, choices: &Choices, notes: &Notes<'a>) -> Draft<'a> {
        let variables = self.symbols.variables.iter().map(|&name| name.to_owned()).collect();
        let grammar =
            Grammar { alphabet: self.alphabet.clone(), variables, start: Variable::new(0), rules: Vec::new() };
        let mut draft = Draft { grammar, notes: notes.clone(), undefined: Vec::new() };
        let mut builder = Builder {
            source: self,
            choices,
            words: Words::over(self.terminals.alphabet),
            without_rules: FxHashMap::default(),
            marks: FxHashMap::default(),
        };
        for (index, alternative) in self.alternatives.iter().enumerate() {
            let Some(left) = self.symbols.place(alternative.left).map(Variable::new) else { continue };
            if epsilon::is_empty_set(alternative.text) && !choices.loose_epsilon && self.is_only_rule(index) {
                continue;
            }
            let right = builder.right_side(alternative.text, &mut draft);
            draft.grammar.rules.push(Rule { left, right, span: Some(notes.page.span(alternative.text)) });
        }
        match self.start {
            Some(name) => draft.grammar.start = builder.variable(name, &mut draft),
            None => start::usual(&mut draft.grammar),
        }
        draft
    }

    fn is_only_rule(&self, index: usize) -> bool {
        let Alternative { left, text } = self.alternatives[index];
        let shares_left = |other: Option<&Alternative>| other.is_some_and(|other| other.left == left);
        !self.symbols.is_known(text)
            && !shares_left(self.alternatives.get(index + 1))
            && !shares_left(index.checked_sub(1).map(|before| &self.alternatives[before]))
    }
}

struct Builder<'s, 'a> {
    source: &'s Source<'a>,
    choices: &'s Choices,
    words: Words,
    without_rules: FxHashMap<String, Variable>,
    /// Whether each sign that stands alone somewhere is ε.
    marks: FxHashMap<&'a str, bool>,
}

impl<'a> Builder<'_, 'a> {
    fn right_side(&mut self, text: &'a str, draft: &mut Draft<'a>) -> Vec<Symbol> {
        if self.is_epsilon(text, &mut draft.notes) {
            return Vec::new();
        }
        let may_use = |variable, at: usize, length: usize| {
            let is_set_off =
                (at == 0 || text[..at].ends_with(' ')) && text[at + length..].chars().next().is_none_or(|c| c == ' ');
            let has_subscript = name::decoration(&text[at + 1.min(length)..].get(..length - 1).unwrap_or_default()) > 0;
            !self.choices.split.contains(&variable)
                || has_subscript
                || is_set_off && (length < text.len() || !self.choices.split_alone)
        };
        let may_use = |variable, at: usize, length| !text.is_char_boundary(at + 1) || may_use(variable, at, length);
        let mut right = Vec::new();
        for (written, token) in self.source.symbols.split(text, may_use) {
            match token {
                Token::Variable(place) => right.push(Symbol::Variable(Variable::new(place))),
                Token::Undefined => right.push(Symbol::Variable(self.variable(written, draft))),
                Token::Terminal => right.push(Symbol::Terminal(draft.grammar.alphabet.add(written))),
                Token::Quoted => {
                    let names = self.words.split_quoted(&written[1..written.len() - 1]);
                    right.extend(names.into_iter().map(|name| Symbol::Terminal(draft.grammar.alphabet.add(name))));
                }
                Token::Epsilon => {}
            }
        }
        right
    }

    fn is_epsilon(&mut self, text: &'a str, notes: &mut Notes) -> bool {
        let Source { symbols, terminals, alternatives, .. } = self.source;
        if symbols.is_known(text) {
            return false;
        }
        if epsilon::is_certain(text, terminals) {
            if text.is_empty() {
                notes.at(text, "read an empty alternative as ε.");
            }
            return true;
        }
        let unquoted = text.trim_matches(['"', '\'']);
        let is_epsilon = if epsilon::is_mark(text) {
            let is_epsilon = *self
                .marks
                .entry(text)
                .or_insert_with(|| terminals.are_known() || guess::mark_is_epsilon(text, alternatives));
            if !is_epsilon {
                notes.at(
                    text,
                    format!("read `{text}` as a terminal, since no alphabet is given. The empty string is `ε`."),
                );
            }
            is_epsilon
        } else {
            epsilon::is_empty_set(text)
                || text == "E" && self.choices.loose_epsilon
                || terminals.are_known()
                    && !unquoted.is_empty()
                    && epsilon::is_certain(unquoted.trim(), terminals)
                    && !terminals.has(unquoted)
        };
        if is_epsilon {
            notes.at(text, format!("read `{}` as ε, the empty string.", excerpt(text)));
        }
        is_epsilon
    }

    fn variable(&mut self, name: &'a str, draft: &mut Draft<'a>) -> Variable {
        self.source.symbols.place(name).map(Variable::new).unwrap_or_else(|| {
            *self.without_rules.entry(name::key(name)).or_insert_with(|| {
                draft.undefined.push(name);
                draft.grammar.add_variable(name)
            })
        })
    }
}
