//! Grammars as text.

use super::{Audience, as_name, is_confusing, join, quote, single_character};
use crate::language::{Grammar, RuleId, Span, Symbol, Variable};
use crate::notation::text::may_be_word;
use crate::notation::text::name::is_name;

/// One line for each variable, the start's first.
pub(super) fn print(grammar: &Grammar) -> (String, Vec<Option<Span>>) {
    let printer = Printer::new(grammar, Audience::Program);
    let rules = grammar.rules_by_variable();
    let (mut lines, mut spans) = (Vec::new(), vec![None; grammar.rules.len()]);
    if has_rival_start(grammar) {
        lines.push(format!("start: {}", printer.variable(grammar.start)));
    }
    if rules[grammar.start.index()].is_empty() {
        lines.push(format!("{} -> ∅", printer.variable(grammar.start)));
    }
    let others = grammar.all_variables().filter(|&variable| variable != grammar.start);
    for variable in [grammar.start].into_iter().chain(others).filter(|variable| !rules[variable.index()].is_empty()) {
        let mut line = printer.variable(variable);
        let mut end = line.chars().count();
        for (place, &id) in rules[variable.index()].iter().enumerate() {
            let (before, side) = (if place == 0 { " -> " } else { " | " }, printer.symbols(&grammar.rule(id).right));
            let start = end + before.len();
            end = start + side.chars().count();
            spans[id.index()] = Some(Span { line: lines.len() + 1, start, end });
            line.extend([before, &side]);
        }
        lines.push(line);
    }
    (lines.join("\n") + "\n", spans)
}

/// `S -> aSb`
pub fn print_rule(grammar: &Grammar, id: RuleId) -> String {
    let (printer, rule) = (Printer::new(grammar, Audience::Person), grammar.rule(id));
    format!("{} -> {}", printer.variable(rule.left), printer.symbols(&rule.right))
}

/// `aSb`, or `ε`.
pub fn print_symbols(grammar: &Grammar, symbols: &[Symbol]) -> String {
    Printer::new(grammar, Audience::Person).symbols(symbols)
}

/// Whether the reader might prefer a variable that the start does not reach: some `S`, or one that reaches all.
fn has_rival_start(grammar: &Grammar) -> bool {
    let is_rival =
        |name: &str| name.trim_start_matches('<').starts_with('S') || grammar.variables[grammar.start.index()] != "S";
    grammar.variables.iter().zip(grammar.reachable()).any(|(name, reached)| !reached && is_rival(name))
}

struct Printer<'a> {
    grammar: &'a Grammar,
    audience: Audience,
    spaced: bool,
}

impl<'a> Printer<'a> {
    fn new(grammar: &'a Grammar, audience: Audience) -> Self {
        let is_capital = |name: &String| single_character(name).is_some_and(char::is_uppercase);
        let spaced = grammar.alphabet.has_long_names() || !grammar.variables.iter().all(is_capital);
        Printer { grammar, audience, spaced }
    }

    fn symbols(&self, symbols: &[Symbol]) -> String {
        let name = |&symbol: &Symbol| match symbol {
            Symbol::Variable(variable) => self.variable(variable),
            Symbol::Terminal(terminal) => self.terminal(self.grammar.alphabet.name(terminal)),
        };
        let names: Vec<String> = symbols.iter().map(name).collect();
        let spells_word =
            self.audience == Audience::Program && names.concat().split(|c: char| !c.is_lowercase()).any(may_be_word);
        join(&names, self.spaced || spells_word, &self.grammar.alphabet)
    }

    fn variable(&self, variable: Variable) -> String {
        let name = &self.grammar.variables[variable.index()];
        // On a left side, `ab` or `aS` would be taken for a string of symbols.
        let is_terminal = |letter: char| self.grammar.alphabet.get(letter.encode_utf8(&mut [0; 4])).is_some();
        let mut letters = name.chars().filter(|letter| letter.is_lowercase());
        match self.audience {
            Audience::Person => name.clone(),
            _ if name.starts_with(char::is_lowercase) && is_name(name) && letters.all(is_terminal) => {
                format!("<{name}>")
            }
            _ => as_name(name),
        }
    }

    fn terminal(&self, name: &str) -> String {
        let is_bare = match self.audience {
            Audience::Program => single_character(name).is_some_and(is_plain_terminal),
            Audience::Person => !is_confusing(name),
        };
        if is_bare && !self.grammar.variables.iter().any(|variable| variable == name) {
            name.to_owned()
        } else {
            quote(name)
        }
    }
}

/// Whether the character is a terminal even where no alphabet says so.
fn is_plain_terminal(character: char) -> bool {
    matches!(character, 'a'..='d' | 'f'..='z' | '0'..='9' | '(' | ')' | '[' | ']' | '+' | '-' | '*')
}
