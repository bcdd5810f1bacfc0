//! From plain lines to declarations, and statements that may be rules or transitions.

use super::comments::{without_comment, without_margin};
use super::declaration::{self, Declaration, Key};
use super::page::{Page, PageLine, offset};
use super::terminals::Terminals;
use super::{epsilon, name, thousands, too_many};
use crate::document::lexer::{arrow, words};
use crate::document::{Range, Setting, vocabulary};
use crate::limits::MAX_RULES;
use crate::notation::ReadError;

/// Room for three lines of explanation beside each rule. Comments and blank lines do not count.
const MOST_STATEMENTS: usize = 4 * MAX_RULES;
/// In bytes, with the rules that may stand in it.
const LONGEST_TUPLE: usize = 2000;

#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    pub text: &'a str,
    /// The whole line, with the empty cells that a row of a table may have at its ends.
    pub line: &'a str,
    pub is_indented: bool,
    /// Whether it stands in the braces of `R = { … }`, so that a last `}` is no symbol.
    pub in_set: bool,
    /// Whether it is also among the declarations. With no arrow in the text, `S = T` may be a rule.
    pub is_declaration: bool,
    /// Whether it only looks like a line of its own, since the source wraps a sentence before and after it.
    pub is_in_sentence: bool,
}

/// What a line of the page is, before anyone looks for rules in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Statements,
    Declarations,
    /// A heading, a number on its own, a ruler, or a declaration that opens a grammar or PDA: `Rules:`, `G = (…)`.
    Heading,
    Comment,
    /// Brackets on a line of their own.
    Punctuation,
}

#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    pub text: &'a str,
    pub content: Content,
    pub follows_gap: bool,
}

#[derive(Clone, Default)]
pub struct Lines<'a> {
    /// The whole page. Everything below is a slice of it, and is in its order.
    pub text: &'a str,
    pub all: Vec<Line<'a>>,
    pub declarations: Vec<Declaration<'a>>,
    pub statements: Vec<Statement<'a>>,
    /// The sign that the text says it uses for ε.
    pub own_epsilon: Option<&'a str>,
    /// Whether every line is just a rule such as `S -> aSb | ε`. Most answers are, and need no search for anything else.
    pub is_bare: bool,
    in_set: bool,
    /// The declaration that ended its line with no value.
    awaiting: Option<Declaration<'a>>,
}

impl<'a> Lines<'a> {
    pub fn of(page: &'a Page, terminals: &Terminals) -> Result<Self, ReadError> {
        let mut lines = Lines { text: page.text(), ..Lines::default() };
        let written: Vec<_> = page.lines().collect();
        for (place, &PageLine { text, row, follows_gap }) in written.iter().enumerate() {
            lines.own_epsilon = lines.own_epsilon.or_else(|| epsilon::declared(text, terminals));
            let is_heading = matches!(row.setting, Setting::Heading { .. } | Setting::Title);
            let content = match without_comment(text, terminals) {
                _ if is_heading && !arrow::is_formal(text) && !declares(text) => Content::Heading,
                "" => Content::Comment,
                line => lines.add(line),
            };
            let in_sentence = || is_in_sentence(&written, place, terminals);
            if let Some(last) = lines.statements.last_mut().filter(|_| content == Content::Statements) {
                last.is_in_sentence = in_sentence();
            }
            lines.all.push(Line { text, content, follows_gap });
            if lines.is_overlong() {
                let limit = format!("{} lines and declarations", thousands(MOST_STATEMENTS));
                return Err(too_many(MAX_RULES, &format!("rules or transitions, or more than {limit}")));
            }
        }
        let is_bare = |line: &Line| {
            let text = line.text.trim();
            arrow::follows_capital(text) && !text.contains([',', ';', ':', '/', '\t']) && !terminals.is_prose(text)
        };
        let has_comment =
            lines.all.iter().zip(&lines.statements).any(|(line, own)| line.text.trim() != own.text.trim());
        lines.is_bare = lines.all.len() == lines.statements.len() && !has_comment && lines.all.iter().all(is_bare);
        Ok(lines)
    }

    /// Where a slice of the page starts.
    pub fn place(&self, part: &str) -> usize {
        offset(self.text, part)
    }

    /// The line that holds a slice.
    pub fn line_of(&self, part: &'a str) -> &'a str {
        let own = self.all.partition_point(|line| self.place(line.text) <= self.place(part));
        own.checked_sub(1).map_or(part, |own| self.all[own].text)
    }

    pub fn line_start(&self, part: &'a str) -> usize {
        self.place(self.line_of(part))
    }

    pub fn range(&self, part: &str) -> Range {
        self.place(part)..self.place(part) + part.len()
    }

    /// Only what starts at a place that passes the test.
    pub fn filtered(&self, keeps: impl Fn(usize) -> bool) -> Self {
        let keeps = |text| keeps(self.place(text));
        Lines {
            all: self.all.iter().copied().filter(|line| keeps(line.text)).collect(),
            declarations: self.declarations.iter().copied().filter(|line| keeps(line.text)).collect(),
            statements: self.statements.iter().copied().filter(|line| keeps(line.text)).collect(),
            ..*self
        }
    }

    fn is_overlong(&self) -> bool {
        self.statements.len().max(self.declarations.len()) > MOST_STATEMENTS
    }

    fn add(&mut self, line: &'a str) -> Content {
        // Some put the comma between the members of a set at the start of each line.
        let mut rest = without_margin(line);
        rest = rest.strip_prefix(", ").filter(|_| self.in_set).unwrap_or(rest);
        // With its label, `Attempt 1: S -> a` has the shape of a transition.
        let is_attempt = words(rest).next().is_some_and(|first| vocabulary::ATTEMPT.has(first));
        rest = after_label(rest).filter(|_| is_attempt).unwrap_or(rest);
        let mut content = if rest.is_empty() { Content::Heading } else { Content::Punctuation };
        let is_value = !rest.contains([':', '=', '>', '→', '|'])
            && (rest.starts_with('{') || rest.split([',', ' ', '\t']).filter(|item| !item.is_empty()).count() < 5)
            && declaration::at_start(rest).is_none();
        if let Some(declaration) = self.awaiting.take().filter(|_| is_value) {
            self.declarations.pop_if(|last| last.value.is_empty());
            self.declarations.push(Declaration { value: rest, ..declaration });
            // The items of a list are all values.
            self.awaiting =
                (rest.ends_with(',') || rest.len() < line.trim().len() && !rest.contains(' ')).then_some(declaration);
            return Content::Declarations;
        }
        while let Some((found, after)) = declaration::at_start(rest).filter(|_| !self.is_overlong()) {
            rest = after;
            self.push(found.text, line, true);
            self.awaiting = Some(found).filter(|found| match found.key {
                Key::Heading => false,
                Key::Accept if rest.is_empty() && found.text.ends_with(',') => true,
                _ => found.value.is_empty(),
            });
            match found.key {
                Key::Heading => self.in_set |= rest.starts_with('{'),
                Key::Tuple => self.add_tuple(found, line),
                _ => self.declarations.push(found),
            }
            let opens = matches!(found.key, Key::Heading | Key::Tuple) || content == Content::Heading;
            content = if opens { Content::Heading } else { Content::Declarations };
        }
        if let Some(inside) = declaration::in_sentence(rest).filter(|_| content == Content::Punctuation) {
            self.push(rest[..offset(rest, inside)].trim_end(), rest[..offset(rest, inside)].trim_end(), false);
            self.add(inside);
            return Content::Statements;
        }
        if let Some(inner) =
            rest.strip_prefix('{').filter(|inner| self.in_set || inner.is_empty() || arrow::first(inner).is_some())
        {
            (rest, self.in_set) = (inner.trim_start(), true);
        }
        self.in_set &= !rest.starts_with('}');
        if !is_decoration(rest) {
            self.push(rest, line, false);
            return Content::Statements;
        }
        if rest.contains(['-', '=', '_']) { Content::Heading } else { content }
    }

    fn push(&mut self, text: &'a str, line: &'a str, is_declaration: bool) {
        let is_indented = line.starts_with([' ', '\t']);
        self.statements.push(Statement {
            text,
            line,
            is_indented,
            in_set: self.in_set,
            is_declaration,
            is_in_sentence: false,
        });
    }

    /// A tuple may go on over the next lines, and may hold the rules themselves.
    fn add_tuple(&mut self, tuple: Declaration<'a>, line: &'a str) {
        let whole = enclosed(&self.text[self.place(tuple.value)..]).filter(|whole| whole.contains('\n'));
        self.declarations.push(Declaration { value: whole.unwrap_or(tuple.value), ..tuple });
        for rules in
            tuple_parts(tuple.value).into_iter().filter(|part| part.starts_with('{') && arrow::first(part).is_some())
        {
            self.statements.pop_if(|statement| statement.is_declaration);
            self.in_set = true;
            self.push(rules[1..].trim(), line, false);
        }
    }

    pub fn declared(&self, key: Key) -> impl Iterator<Item = &Declaration<'a>> {
        self.declarations.iter().filter(move |declaration| declaration.key == key)
    }
}

fn declares(text: &str) -> bool {
    declaration::at_start(without_margin(text)).is_some() || declaration::in_sentence(text).is_some()
}

fn is_in_sentence(lines: &[PageLine], place: usize, terminals: &Terminals) -> bool {
    let (Some(before), Some(after)) = (lines[..place].last(), lines.get(place + 1)) else { return false };
    let is_prose = |line: &PageLine| terminals.plain_words(line.text).nth(1).is_some();
    let runs_on = !before.text.trim_end().ends_with([':', '.']) && lines[place].row.line.is_wrapped;
    runs_on && after.row.line.is_wrapped && is_prose(before) && is_prose(after)
}

/// The tuple with which `text` starts, with its brackets. Brackets inside its sets may be terminals.
fn enclosed(text: &str) -> Option<&str> {
    let (mut depth, closer) = (0, if text.starts_with('{') { '}' } else { ')' });
    let closes = |&(_, sign): &(usize, char)| {
        depth += i32::from(sign == '{') - i32::from(sign == '}');
        depth == 0 && (sign == closer || sign == '>' && text.starts_with('<'))
    };
    let (end, _) = arrow::unquoted(&text[..text.floor_char_boundary(LONGEST_TUPLE)]).find(closes)?;
    Some(&text[..=end])
}

/// The components of `(V, Σ, R, S)`.
pub fn tuple_parts(value: &str) -> Vec<&str> {
    let tuple = enclosed(value).map_or(value, |tuple| &tuple[..tuple.len() - 1]);
    declaration::parts(tuple.strip_prefix(['(', '<', '{']).unwrap_or(tuple))
}

/// Rulers, the branches of a drawn tree, and brackets on a line of their own.
fn is_decoration(line: &str) -> bool {
    line.chars().all(|character| "{};, ".contains(character))
        || line.len() > 2 && line.chars().all(|character| "-=_*~ ".contains(character))
        || line.contains('\\') && line.chars().all(|character| "/|\\ ".contains(character))
}

/// The text after a label such as `Answer:`, `Rule 1:` or `P =`, if an arrow comes later.
pub fn after_label(text: &str) -> Option<&str> {
    let before_arrow = &text[..arrow::first(text)?.start];
    let (label, rest) = before_arrow.rsplit_once([':', '='])?;
    let rest = rest.trim_start().trim_start_matches('{').trim_start();
    let is_label = !rest.is_empty() && !label.contains(['(', '|', '<']) || name::is_name(rest.trim_end());
    is_label.then(|| without_margin(&text[offset(text, rest)..]))
}
