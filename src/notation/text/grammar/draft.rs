//! Builds the grammar for one way of reading the text.

use rustc_hash::FxHashMap;

use super::alternatives::{self, Alternative};
use super::ebnf::{self, Item};
use super::meanings::{Assumptions, Written};
use super::symbols::{Symbols, Token};
use super::{guess, ranges, slips, start};
use crate::language::transform::Names;
use crate::language::{Alphabet, Grammar, Language, Rule, Span, Symbol, Variable};
use crate::limits::MAX_RULES;
use crate::notation::text::declaration::Key;
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::page::offset;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::word::{Words, sorted_after};
use crate::notation::text::{Context, epsilon, name};
use crate::notation::{Candidate, Doubt, ReadError, Role};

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
    /// The signs that are EBNF here.
    operators: String,
    /// Whether a student wrote it, so that slips are mended.
    is_answer: bool,
}

pub struct Draft<'a> {
    pub grammar: Grammar,
    pub notes: Notes<'a>,
    /// The first use of each variable that has no rules.
    pub undefined: Vec<&'a str>,
    /// Less likely start variables.
    pub other_starts: Vec<Variable>,
    shorthand: Vec<Span>,
}

impl Draft<'_> {
    /// The draft's own grammar, or a variant with the same rules.
    pub fn with(&self, grammar: Grammar) -> Candidate {
        Candidate { shorthand: self.shorthand.clone(), ..Language::Grammar(grammar).into() }
    }
}

impl<'a> Source<'a> {
    pub fn new(
        Written { rules, lines, start, .. }: &Written<'a>,
        assumptions: Assumptions,
        Context { terminals, options, .. }: Context<'a>,
        notes: &mut Notes,
    ) -> Result<Self, ReadError> {
        let is_answer = options.role == Role::Answer;
        let operators = alternatives::operators(rules, terminals, is_answer);
        let mut alternatives = alternatives::split(rules, assumptions, &operators, terminals, notes)?;
        if is_answer && terminals.are_known() {
            slips::mend_left_sides(&mut alternatives, terminals, notes);
        }
        let symbols = |variables: &[&'a str], alphabet: &Alphabet| {
            Symbols::new(&alternatives, variables, alphabet, assumptions.keeps_names_apart)
        };
        let declared = |key| lines.declared(key).flat_map(|line| line.items());
        let variables: Vec<&str> = declared(Key::Variables)
            .filter(|item| name::is_name(item) && !item.starts_with(char::is_lowercase))
            .collect();
        let (alphabet, symbols) = if let Some(alphabet) = terminals.alphabet {
            let symbols = symbols(&variables, alphabet);
            (alphabet.clone(), if is_answer { symbols.with_slips(&alternatives, alphabet) } else { symbols })
        } else {
            let alphabet = guess::declared_terminals(declared(Key::Terminals), &alternatives, terminals);
            let known = guess::long_terminals(&alternatives, &alphabet, notes);
            (alphabet, symbols(&variables, &known))
        };
        Ok(Source {
            alternatives,
            symbols,
            terminals,
            alphabet,
            start: *start,
            own_epsilon: lines.own_epsilon,
            joins_with_commas: alternatives::joins_with_commas(rules),
            operators,
            is_answer,
        })
    }

    pub fn draft(&self, choices: &Choices, notes: &Notes<'a>) -> Draft<'a> {
        let variables = self.symbols.variables.iter().map(|&name| name.to_owned()).collect();
        let grammar =
            Grammar { alphabet: self.alphabet.clone(), variables, start: Variable::new(0), rules: Vec::new() };
        let mut builder = Builder {
            source: self,
            choices,
            draft: Draft {
                grammar,
                notes: notes.clone(),
                undefined: Vec::new(),
                other_starts: Vec::new(),
                shorthand: Vec::new(),
            },
            fresh_names: None,
            helper_rules: Vec::new(),
            words: Words::over(self.terminals.alphabet),
            without_rules: FxHashMap::default(),
            marks: FxHashMap::default(),
        };
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        self.alternatives.iter().for_each(|alternative| *counts.entry(alternative.left).or_default() += 1);
        for (place, &Alternative { left, text }) in self.alternatives.iter().enumerate() {
            if epsilon::is_empty_set(text) && counts[left] == 1 && !self.symbols.is_known(text) {
                continue;
            }
            let (left, span) = (builder.variable(left), Some(notes.page.span(text)));
            let rights = match ranges::terminals(&self.alternatives, place, self.terminals) {
                Some(all) => all.into_iter().map(|terminal| vec![Symbol::Terminal(terminal)]).collect(),
                None => vec![builder.right_side(left, text)],
            };
            builder.draft.grammar.rules.extend(rights.into_iter().map(|right| Rule { left, right, span }));
        }
        builder.draft.grammar.rules.append(&mut builder.helper_rules);
        match self.start {
            Some(name) => builder.draft.grammar.start = builder.variable(name),
            None if self.is_answer => builder.draft.other_starts = start::likeliest(&mut builder.draft.grammar),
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
    /// For the variables that EBNF needs, and their rules.
    fresh_names: Option<Names>,
    helper_rules: Vec<Rule>,
}

impl<'a> Builder<'_, 'a> {
    fn right_side(&mut self, left: Variable, text: &'a str) -> Vec<Symbol> {
        if self.is_epsilon(text) {
            return Vec::new();
        }
        let (choices, text) = (self.choices, self.without_end_marker(left, text));
        let spared = Some(left.index()).filter(|_| choices.spares_own_rules);
        let may_use = |variable, place| spared == Some(variable) || choices.keeps_whole(variable, text, place);
        let tokens = self.source.symbols.split_where(text, may_use);
        let mut items = Vec::new();
        let mut rest = &tokens[..];
        while let [(written, token), after @ ..] = rest {
            let range = ranges::bare(text, offset(text, written), &self.source.alphabet);
            match range.zip(after.get(2..)).filter(|_| self.source.is_answer && written.len() == 1) {
                Some((group, after)) => {
                    items.extend(group);
                    rest = after;
                }
                // Straight after `{ }`, these repeat even where they are terminals.
                None if matches!(*written, "+" | "*")
                    && items.last() == Some(&Item::Operator('}'))
                    && text[..offset(text, written)].ends_with('}') =>
                {
                    items.extend(written.chars().map(Item::Operator));
                    rest = after;
                }
                None => {
                    self.item(written, *token, &mut items);
                    rest = after;
                }
            }
        }
        if let Some(right) = self.expanded(&items, text) {
            return right;
        }
        let mut right = Vec::new();
        for item in items {
            match item {
                Item::Symbol(symbol) => right.push(symbol),
                Item::Operator(sign) => right.push(self.terminal(sign.encode_utf8(&mut [0; 4]))),
                Item::Power(count) => right.extend(right.last().copied().into_iter().cycle().take(count - 1)),
                Item::Nothing | Item::Quote => {}
            }
        }
        right
    }

    fn item(&mut self, written: &'a str, token: Token, items: &mut Vec<Item>) {
        let Source { symbols, alphabet, operators, .. } = self.source;
        let mut mended = |meant: &str| self.draft.notes.at(written, format!("read `{written}` as `{meant}`."));
        let symbol = match token {
            Token::Variable(place) => {
                if symbols.is_slip(written) {
                    mended(symbols.variables[place]);
                }
                Symbol::Variable(Variable::new(place))
            }
            Token::Mistyped(place) => {
                mended(&alphabet.names()[place]);
                self.terminal(&alphabet.names()[place])
            }
            // `(0 U 1)`, typed for want of `∪`.
            Token::Undefined if written == "U" && operators.contains('∪') && is_in_group(items) => {
                mended("∪");
                return items.push(Item::Operator('∪'));
            }
            Token::Undefined => Symbol::Variable(self.variable(written)),
            Token::Terminal if written == "," && self.source.joins_with_commas => return,
            Token::Terminal if written.chars().count() == 1 && operators.contains(written) => {
                return items.extend(written.chars().map(Item::Operator));
            }
            Token::Terminal
                if written.starts_with(char::is_uppercase)
                    && written.len() > 1
                    && self.draft.grammar.alphabet.get(written).is_none() =>
            {
                let meant = written.to_lowercase();
                self.draft.notes.at(written, format!("read `{written}` as the terminal `{meant}`."));
                self.terminal(&meant)
            }
            Token::Terminal => self.terminal(written),
            Token::Quoted => {
                // An operator after `"ab"` applies to all of it.
                let names = self.words.split_quoted(&written[1..written.len() - 1]);
                let is_string = names.len() != 1;
                items.extend(is_string.then_some(Item::Quote));
                items.extend(names.into_iter().map(|name| Item::Symbol(self.terminal(name))));
                return items.extend(is_string.then_some(Item::Quote));
            }
            Token::Power(count) => {
                self.draft.notes.at(written, format!("read `{written}` as {count} copies of what stands before it."));
                return items.push(Item::Power(count));
            }
            Token::Epsilon => return items.push(Item::Nothing),
        };
        items.push(Item::Symbol(symbol));
    }

    /// `None` if the right side has no EBNF, or its signs make no sense as that.
    fn expanded(&mut self, items: &[Item], text: &'a str) -> Option<Vec<Symbol>> {
        items.iter().any(|item| matches!(item, Item::Operator(_))).then_some(())?;
        (self.helper_rules.len() <= MAX_RULES).then_some(())?;
        let (span, first) = (self.draft.notes.page.span(text), self.draft.grammar.variables.len());
        let (grammar, helper_rules) = (&mut self.draft.grammar, &mut self.helper_rules);
        let items = ranges::classes_as_groups(items, &self.source.alphabet);
        let names = self
            .fresh_names
            .get_or_insert_with(|| Names::besides(grammar.variables.iter().chain(grammar.alphabet.names())));
        let expansion = ebnf::expand(&items, &mut |rights| {
            let left = grammar.add_variable(names.numbered("R"));
            helper_rules.extend(rights(Symbol::Variable(left)).into_iter().map(|right| Rule {
                left,
                right,
                span: Some(span),
            }));
            Symbol::Variable(left)
        })?;
        if let Some(helpers) = self.draft.grammar.variables.get(first..).filter(|helpers| !helpers.is_empty()) {
            let doubt = if expansion.has_infix_plus { Doubt::IfWrong } else { Doubt::None };
            let (written, helpers) = (excerpt(text), excerpt(&helpers.join(", ")));
            self.draft.notes.doubt(
                doubt,
                text,
                format!("read `{written}` as EBNF, and wrote it out with `{helpers}`."),
            );
        }
        self.draft.shorthand.push(span);
        Some(expansion.right)
    }

    /// `S' -> S$`, where `S'` is on no right side.
    fn without_end_marker(&mut self, left: Variable, text: &'a str) -> &'a str {
        let Source { symbols, alternatives, terminals, is_answer, .. } = self.source;
        let is_used = || {
            let is_left = |(_, token): &(&str, Token)| *token == Token::Variable(left.index());
            alternatives.iter().any(|other| symbols.split(other.text).iter().any(is_left))
        };
        let may_be_start = left.index() == 0 || start::is_new_start(symbols.variables[left.index()]);
        let found = slips::without_end_marker(text, |marker| symbols.is_known(marker));
        let is_short = alternatives.len() <= slips::MOST_RULES_WITH_MARKER;
        let Some((rest, marker)) =
            found.filter(|_| *is_answer && terminals.are_known() && may_be_start && is_short && !is_used())
        else {
            return text;
        };
        self.draft.notes.at(marker, format!("read `{marker}` as the end of the input, and not as a symbol."));
        rest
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
            notes.doubt(
                Doubt::Always,
                text,
                format!("read `{text}` as ε, the empty string, though it is the sign of the empty set."),
            );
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

/// Whether a round bracket is open, and has something in it.
fn is_in_group(items: &[Item]) -> bool {
    let bracket = items.iter().rposition(|item| matches!(item, Item::Operator('(' | ')')));
    bracket.is_some_and(|at| items[at] == Item::Operator('(') && at + 1 < items.len())
}
