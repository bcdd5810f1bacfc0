//! Builds the grammar for one way of reading the text.

use rustc_hash::FxHashMap;

use super::alternatives::{self, Alternative, Bars};
use super::find::Found;
use super::symbols::{Symbols, Token};
use super::{guess, start};
use crate::language::{Alphabet, Grammar, Rule, Symbol, Variable};
use crate::notation::ReadError;
use crate::notation::text::declaration::Key;
use crate::notation::text::lines::Lines;
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::word::{Words, sorted_after};
use crate::notation::text::{epsilon, name};

/// The choices that a text leaves open.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// Variables such as `S0` whose names are read as several symbols where other symbols touch them.
    pub split: Vec<usize>,
    /// Whether they are also split where they are a whole alternative.
    pub split_alone: bool,
    /// Whether each stays whole in its own rules.
    pub spares_own_rules: bool,
}

/// What all readings of the text share.
pub struct Source<'a> {
    pub alternatives: Vec<Alternative<'a>>,
    pub symbols: Symbols<'a>,
    pub terminals: &'a Terminals<'a>,
    /// The problem's alphabet, or else the one that the text declares.
    pub alphabet: Alphabet,
    pub start: Option<&'a str>,
    /// The sign that the text says it uses for ε.
    own_epsilon: Option<&'a str>,
    joins_with_commas: bool,
}

pub struct Draft<'a> {
    pub grammar: Grammar,
    pub notes: Notes<'a>,
    /// The first use of each variable that has no rules.
    pub undefined: Vec<&'a str>,
}

impl<'a> Source<'a> {
    pub fn new(
        found: &Found<'a>,
        bars: Bars,
        lines: &Lines<'a>,
        terminals: &'a Terminals,
        notes: &mut Notes,
    ) -> Result<Self, ReadError> {
        let alternatives = alternatives::split(&found.rules, bars, terminals, notes)?;
        let declared = |key| lines.declared(key).flat_map(|line| line.items());
        let variables: Vec<&str> = declared(Key::Variables)
            .filter(|item| name::is_name(item) && !item.starts_with(char::is_lowercase))
            .collect();
        let (alphabet, symbols) = if let Some(alphabet) = terminals.alphabet {
            (alphabet.clone(), Symbols::new(&alternatives, &variables, alphabet))
        } else {
            let alphabet = guess::declared_terminals(declared(Key::Terminals), &alternatives, terminals);
            let known = guess::long_terminals(&alternatives, &alphabet, notes);
            (alphabet, Symbols::new(&alternatives, &variables, &known))
        };
        Ok(Source {
            alternatives,
            symbols,
            terminals,
            alphabet,
            start: start::declared(lines, found),
            own_epsilon: lines.own_epsilon,
            joins_with_commas: alternatives::joins_with_commas(&found.rules),
        })
    }

    pub fn draft(&self, choices: &Choices, notes: &Notes<'a>) -> Draft<'a> {
        let variables = self.symbols.variables.iter().map(|&name| name.to_owned()).collect();
        let grammar =
            Grammar { alphabet: self.alphabet.clone(), variables, start: Variable::new(0), rules: Vec::new() };
        let mut builder = Builder {
            source: self,
            choices,
            draft: Draft { grammar, notes: notes.clone(), undefined: Vec::new() },
            words: Words::over(self.terminals.alphabet),
            without_rules: FxHashMap::default(),
            marks: FxHashMap::default(),
        };
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        self.alternatives.iter().for_each(|alternative| *counts.entry(alternative.left).or_default() += 1);
        for &Alternative { left, text } in &self.alternatives {
            let has_no_rules = epsilon::is_empty_set(text) && counts[left] == 1 && !self.symbols.is_known(text);
            if !has_no_rules {
                let rule = Rule {
                    left: builder.variable(left),
                    right: builder.right_side(left, text),
                    span: Some(notes.page.span(text)),
                };
                builder.draft.grammar.rules.push(rule);
            }
        }
        match self.start {
            Some(name) => builder.draft.grammar.start = builder.variable(name),
            None => start::usual(&mut builder.draft.grammar),
        }
        builder.draft.grammar =
            builder.draft.grammar.over(&sorted_after(&self.alphabet, &builder.draft.grammar.alphabet));
        builder.draft
    }
}

struct Builder<'s, 'a> {
    source: &'s Source<'a>,
    choices: &'s Choices,
    draft: Draft<'a>,
    words: Words,
    without_rules: FxHashMap<String, Variable>,
    /// Whether each sign that stands alone somewhere is ε.
    marks: FxHashMap<&'a str, bool>,
}

impl<'a> Builder<'_, 'a> {
    fn right_side(&mut self, left: &str, text: &'a str) -> Vec<Symbol> {
        if self.is_epsilon(text) {
            return Vec::new();
        }
        let choices = self.choices;
        let spared = self.source.symbols.place(left).filter(|_| choices.spares_own_rules);
        let mut right = Vec::new();
        for (written, token) in self
            .source
            .symbols
            .split_where(text, |variable, place| spared == Some(variable) || choices.keeps_whole(variable, text, place))
        {
            match token {
                Token::Variable(place) => right.push(Symbol::Variable(Variable::new(place))),
                Token::Undefined => right.push(Symbol::Variable(self.variable(written))),
                Token::Terminal if written == "," && self.source.joins_with_commas => {}
                Token::Terminal
                    if written.starts_with(char::is_uppercase)
                        && written.len() > 1
                        && self.draft.grammar.alphabet.get(written).is_none() =>
                {
                    let meant = written.to_lowercase();
                    self.draft.notes.at(written, format!("read `{written}` as the terminal `{meant}`."));
                    right.push(self.terminal(&meant));
                }
                Token::Terminal => right.push(self.terminal(written)),
                Token::Quoted => {
                    for name in self.words.split_quoted(&written[1..written.len() - 1]) {
                        right.push(self.terminal(name));
                    }
                }
                Token::Power(count) => {
                    self.draft
                        .notes
                        .at(written, format!("read `{written}` as {count} copies of the symbol before it."));
                    right.extend(right.last().copied().into_iter().cycle().take(count - 1));
                }
                Token::Epsilon => {}
            }
        }
        right
    }

    fn is_epsilon(&mut self, text: &'a str) -> bool {
        let Source { symbols, terminals, alternatives, own_epsilon, .. } = self.source;
        let notes = &mut self.draft.notes;
        if symbols.is_known(text) {
            return false;
        }
        if text.is_empty() {
            notes.at(text, "read an empty alternative as ε.");
        }
        if epsilon::is_certain(text, terminals) || *own_epsilon == Some(text) {
            return true;
        }
        let is_epsilon = if epsilon::is_mark(text) {
            *self.marks.entry(text).or_insert_with(|| guess::mark_is_epsilon(text, alternatives, terminals))
        } else {
            epsilon::is_empty_set(text) || epsilon::is_quoted(text, terminals)
        };
        if is_epsilon && epsilon::is_empty_set(text) {
            notes.doubt(text, format!("read `{text}` as ε, the empty string, though it is the sign of the empty set."));
        } else if is_epsilon {
            notes.at(text, format!("read `{}` as ε, the empty string.", excerpt(text)));
        } else if epsilon::is_mark(text) && text.len() == 1 && !terminals.are_known() {
            notes
                .at(text, format!("read `{text}` as a terminal, since no alphabet is given. The empty string is `ε`."));
        }
        is_epsilon
    }

    fn terminal(&mut self, name: &str) -> Symbol {
        Symbol::Terminal(self.draft.grammar.alphabet.add(name))
    }

    fn variable(&mut self, name: &'a str) -> Variable {
        self.source.symbols.place(name).map(Variable::new).unwrap_or_else(|| {
            *self.without_rules.entry(name::key(name)).or_insert_with(|| {
                self.draft.undefined.push(name);
                self.draft.grammar.add_variable(name)
            })
        })
    }
}
