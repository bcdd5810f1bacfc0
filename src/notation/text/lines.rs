//! The second stage: from plain lines to declarations, and statements that may be rules or transitions.

use super::comments::{without_comment, without_margin};
use super::declaration::{self, Declaration, Key};
use super::page::{Page, offset};
use super::terminals::Terminals;
use super::{arrow, name};

#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    pub text: &'a str,
    pub is_indented: bool,
    /// Whether it stands in the braces of `R = { … }`, so that a last `}` is no symbol.
    pub in_set: bool,
    /// Whether it is also among the declarations. With no arrow in the text, `S = T` may be a rule.
    pub is_declaration: bool,
}

#[derive(Default)]
pub struct Lines<'a> {
    pub declarations: Vec<Declaration<'a>>,
    pub statements: Vec<Statement<'a>>,
}

impl<'a> Lines<'a> {
    pub fn of(page: &'a Page, terminals: &Terminals) -> Self {
        let mut lines = Lines::default();
        let mut in_set = false;
        let mut awaiting_value: Option<Declaration> = None;
        for written in page.text().split('\n') {
            let is_indented = written.starts_with([' ', '\t']);
            let mut rest = without_margin(without_comment(written, terminals));
            if let Some(key) = awaiting_value.take_if(|_| !rest.is_empty())
                && !rest.contains([':', '=', '>', '→'])
                && declaration::at_start(rest).is_none()
            {
                lines.declarations.pop();
                lines.declarations.push(Declaration { value: rest, ..key });
                continue;
            }
            while let Some((found, after)) = declaration::at_start(rest) {
                rest = after;
                lines.statements.push(Statement { text: found.text, is_indented, in_set, is_declaration: true });
                match found.key {
                    Key::Heading => in_set |= rest.starts_with('{'),
                    Key::Tuple => lines.add_tuple(found),
                    _ => lines.declarations.push(found),
                }
                awaiting_value = (found.value.is_empty() && found.key != Key::Heading).then_some(found);
            }
            if let Some(inner) =
                rest.strip_prefix('{').filter(|inner| in_set || inner.is_empty() || arrow::first(inner).is_some())
            {
                (rest, in_set) = (inner.trim_start(), true);
            }
            if !is_decoration(rest) {
                lines.statements.push(Statement { text: rest, is_indented, in_set, is_declaration: false });
            }
            in_set &= !rest.starts_with('}');
        }
        lines
    }

    /// A tuple may hold the rules themselves.
    fn add_tuple(&mut self, tuple: Declaration<'a>) {
        self.declarations.push(tuple);
        for part in tuple_parts(tuple.value).into_iter().filter(|part| arrow::first(part).is_some()) {
            let text = part.strip_prefix('{').unwrap_or(part).trim();
            self.statements.push(Statement { text, is_indented: false, in_set: true, is_declaration: false });
        }
    }

    pub fn declared(&self, key: Key) -> impl Iterator<Item = &Declaration<'a>> {
        self.declarations.iter().filter(move |declaration| declaration.key == key)
    }
}

/// The components of `(V, Σ, R, S)`.
pub fn tuple_parts(value: &str) -> Vec<&str> {
    let inner = &value[1..];
    let last_set = inner.rfind('}').unwrap_or(0);
    let end = inner[last_set..].find([')', '>']).map_or(inner.len(), |end| last_set + end);
    declaration::parts(&inner[..end])
}

/// Rulers, and brackets on a line of their own.
fn is_decoration(line: &str) -> bool {
    line.chars().all(|character| "{};, ".contains(character))
        || line.len() > 2 && line.chars().all(|character| "-=_*~ ".contains(character))
}

/// The text after a label such as `Answer:`, `Rule 1:` or `P =`, if an arrow comes later.
pub fn after_label(text: &str) -> Option<&str> {
    let before_arrow = &text[..arrow::first(text)?.start];
    let (label, rest) = before_arrow.rsplit_once([':', '='])?;
    let rest = rest.trim_start().trim_start_matches('{').trim_start();
    let is_label = !rest.is_empty() && !label.contains(['(', '|', '<']) || name::is_name(rest.trim_end());
    is_label.then(|| without_margin(&text[offset(text, rest)..]))
}
