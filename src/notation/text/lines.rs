//! The second stage: from plain lines to declarations, and statements that may be rules or transitions.

use super::comments::{without_comment, without_margin};
use super::declaration::{self, Declaration, Key};
use super::page::{Page, offset};
use super::terminals::Terminals;
use super::{arrow, epsilon, name, thousands, too_many};
use crate::language::MAX_RULES;
use crate::notation::ReadError;

/// Room for three lines of explanation beside each rule. Comments and blank lines do not count.
const MOST_STATEMENTS: usize = 4 * MAX_RULES;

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
}

#[derive(Default)]
pub struct Lines<'a> {
    pub text: &'a str,
    pub declarations: Vec<Declaration<'a>>,
    pub statements: Vec<Statement<'a>>,
    /// Lines that are all comment, and declarations such as `Rules:`.
    pub headings: Vec<&'a str>,
    /// The sign that the text says it uses for ε.
    pub own_epsilon: Option<&'a str>,
    in_set: bool,
    /// The declaration that ended its line with no value.
    awaiting: Option<Declaration<'a>>,
}

impl<'a> Lines<'a> {
    pub fn of(page: &'a Page, terminals: &Terminals) -> Result<Self, ReadError> {
        let mut lines = Lines { text: page.text(), ..Lines::default() };
        for line in page.text().split('\n').filter(|line| !line.trim().is_empty()) {
            lines.own_epsilon = lines.own_epsilon.or_else(|| epsilon::declared(line, terminals));
            match without_comment(line, terminals) {
                "" => lines.headings.push(line),
                line => lines.add(line),
            }
            if lines.is_overlong() {
                let limit = format!("{} lines and declarations", thousands(MOST_STATEMENTS));
                return Err(too_many(MAX_RULES, &format!("rules or transitions, or more than {limit}")));
            }
        }
        Ok(lines)
    }

    fn is_overlong(&self) -> bool {
        self.statements.len().max(self.declarations.len()) > MOST_STATEMENTS
    }

    fn add(&mut self, line: &'a str) {
        let mut rest = without_margin(line);
        let is_value = !rest.contains([':', '=', '>', '→', '|'])
            && (rest.starts_with('{') || rest.split([',', ' ', '\t']).filter(|item| !item.is_empty()).count() < 5)
            && declaration::at_start(rest).is_none();
        if let Some(declaration) = self.awaiting.take().filter(|_| is_value) {
            self.declarations.pop_if(|last| last.value.is_empty());
            self.declarations.push(Declaration { value: rest, ..declaration });
            // The items of a list are all values.
            self.awaiting =
                (rest.ends_with(',') || rest.len() < line.trim().len() && !rest.contains(' ')).then_some(declaration);
            return;
        }
        while let Some((found, after)) = declaration::at_start(rest).filter(|_| !self.is_overlong()) {
            rest = after;
            self.push(found.text, line, true);
            self.awaiting = Some(found).filter(|found| match found.key {
                Key::Heading => false,
                Key::Accept if rest.is_empty() && found.text.ends_with(',') => true,
                _ => found.value.is_empty(),
            });
            if found.key == Key::Heading {
                self.headings.push(found.text);
                self.in_set |= rest.starts_with('{');
            } else {
                self.declarations.push(found);
            }
            if found.key == Key::Tuple {
                self.add_rules_of(found.value, line);
            }
        }
        if let Some(inner) =
            rest.strip_prefix('{').filter(|inner| self.in_set || inner.is_empty() || arrow::first(inner).is_some())
        {
            (rest, self.in_set) = (inner.trim_start(), true);
        }
        if !is_decoration(rest) {
            self.push(rest, line, false);
        }
        self.in_set &= !rest.starts_with('}');
    }

    fn push(&mut self, text: &'a str, line: &'a str, is_declaration: bool) {
        let is_indented = line.starts_with([' ', '\t']);
        self.statements.push(Statement { text, line, is_indented, in_set: self.in_set, is_declaration });
    }

    /// A tuple may hold the rules themselves.
    fn add_rules_of(&mut self, tuple: &'a str, line: &'a str) {
        for rules in tuple_parts(tuple).into_iter().filter(|part| part.starts_with('{') && arrow::first(part).is_some())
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

/// The components of `(V, Σ, R, S)`.
pub fn tuple_parts(value: &str) -> Vec<&str> {
    let inner = value.strip_prefix(['(', '<']).unwrap_or(value);
    let last_set = inner.rfind('}').unwrap_or(0);
    let is_open = inner.matches('{').count() > inner.matches('}').count();
    let end = inner[last_set..].find([')', '>']).filter(|_| !is_open).map_or(inner.len(), |end| last_set + end);
    declaration::parts(&inner[..end])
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
