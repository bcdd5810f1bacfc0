//! Gathers the transitions of a text.
//!
//! Most shapes can be told on their own. The others (rows of a table, sentences) count only if the states in
//! them are known from elsewhere in the text, so they are read in a second pass.

use super::marks::Marks;
use super::matrix::Matrix;
use super::plain::Plain;
use super::shape::Fields;
use super::{finite, head, pieces, tikz};
use crate::language::MAX_RULES;
use crate::notation::Convention;
use crate::notation::text::declaration::Key;
use crate::notation::text::lines::{Lines, after_label};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{epsilon, name};

#[derive(Default)]
pub struct Found<'a> {
    pub transitions: Vec<Fields<'a>>,
    pub marks: Marks<'a>,
    pub skipped: Vec<&'a str>,
    /// What was cut off the ends of transitions.
    pub remarks: Vec<&'a str>,
    /// The first statement that looks like a transition and cannot be read.
    pub fault: Option<&'a str>,
    /// The first row of a table whose order of columns was guessed.
    pub unheaded_row: Option<Fields<'a>>,
    /// Whether no transition speaks of a stack.
    pub is_finite: bool,
}

impl<'a> Found<'a> {
    pub fn among(lines: &Lines<'a>, terminals: &Terminals, convention: Convention) -> Self {
        if let Some(picture) = tikz::picture(lines.text) {
            return Found::drawn(picture, terminals);
        }
        let statements = lines
            .statements
            .iter()
            .filter(|statement| !statement.is_declaration || statement.text.matches('\t').count() > 3);
        let (mut found, mut texts) = (Found::default(), Vec::new());
        for statement in statements {
            let pieces = pieces::of(statement, terminals);
            found.remarks.extend(pieces.last().and_then(|last| pieces::remark_after(statement, last)));
            texts.extend(pieces);
        }
        let mut rest = if head::is_used(&texts, convention) {
            found.take_each(&texts, |text| head::instruction(text.trim()).map(|fields| vec![fields]))
        } else {
            let (mut plain, mut matrix) = (Plain::default(), Matrix::default());
            let rest = found
                .take_each(&texts, |text| matrix.read(text, terminals).or_else(|| plain.read(text.trim(), terminals)));
            found.fault = plain.unfinished();
            rest
        };
        if found.transitions.is_empty() && names_accept_states(lines) {
            let mut finite = Found { is_finite: true, ..Found::default() };
            let others = finite.take_each(&rest, |text| finite::transitions(text.trim(), terminals));
            if !finite.transitions.is_empty() {
                (found, rest) = (finite, others);
            }
        }
        if found.transitions.len() <= MAX_RULES {
            found.take_doubtful(&rest, lines, terminals);
        }
        found.transitions.sort_by_key(|fields| fields.text.as_ptr());
        found
    }

    /// The number of transitions that read what a transition would, and so are no sentences of the same shape.
    pub fn convincing(&self, terminals: &Terminals) -> usize {
        let is_input = |read: &str| {
            let is_symbols = read.chars().all(char::is_alphanumeric) && !terminals.is_prose(read);
            is_symbols
                || terminals.spell(read)
                || epsilon::is_mark(read)
                || read.starts_with(['\'', '"', '□', '(', ')', '[', ']'])
        };
        self.transitions.iter().filter(|fields| is_input(fields.read) && !terminals.is_prose(fields.push)).count()
    }

    pub fn is_empty(&self) -> bool {
        self.transitions.is_empty() && self.fault.is_none()
    }

    fn drawn(picture: tikz::Picture<'a>, terminals: &Terminals) -> Self {
        let mut found = Found { marks: picture.marks, ..Found::default() };
        for edge in picture.edges {
            match edge.transitions(edge.labels, terminals) {
                Some(transitions) => found.transitions.extend(transitions),
                None => found.fault = found.fault.or(Some(edge.labels)),
            }
        }
        found
    }

    /// Takes what `read` can read, perhaps after a label, and returns the other texts.
    fn take_each(
        &mut self,
        texts: &[&'a str],
        mut read: impl FnMut(&'a str) -> Option<Vec<Fields<'a>>>,
    ) -> Vec<&'a str> {
        let mut rest = Vec::new();
        for &text in texts {
            match read(text).or_else(|| read(after_label(text).or_else(|| after_name(text))?)) {
                Some(transitions) => self.transitions.extend(transitions),
                None => rest.push(text),
            }
            if self.transitions.len() > MAX_RULES {
                break;
            }
        }
        rest
    }
}

/// The tuple in `t4 = ((p, a, X), (q, Y))`.
fn after_name(text: &str) -> Option<&str> {
    let (label, rest) = text.split_once(['=', ':'])?;
    Some(rest.trim()).filter(|rest| name::is_name(label.trim()) && rest.starts_with(['(', 'δ']))
}

fn names_accept_states(lines: &Lines) -> bool {
    lines.declared(Key::Accept).any(|line| !line.is_letter || line.value.starts_with('{'))
}
