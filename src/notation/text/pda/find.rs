//! Gathers the transitions of a text.
//!
//! Most shapes can be told on their own. The others (rows of a table, sentences) count only if the states in
//! them are known from elsewhere in the text, so they are read in a second pass.

use super::cases::Cases;
use super::marks::Marks;
use super::matrix::Matrix;
use super::plain::Plain;
use super::qualifier::Qualifier;
use super::shape::Fields;
use super::{finite, head, pieces, racso};
use crate::document::Range;
use crate::limits::MAX_RULES;
use crate::notation::text::declaration::Key;
use crate::notation::text::lines::{Lines, after_label};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{epsilon, name};
use crate::notation::{Convention, Doubt};

#[derive(Clone, Default)]
pub struct Found<'a> {
    pub transitions: Vec<Fields<'a>>,
    pub marks: Marks<'a>,
    pub skipped: Vec<&'a str>,
    /// What was cut off the ends of transitions.
    pub remarks: Vec<&'a str>,
    /// Statements that look like transitions and cannot be read.
    pub faults: Vec<&'a str>,
    /// `for all X ∈ Γ` and the like, each with its line.
    pub qualifiers: Vec<(Qualifier<'a>, &'a str)>,
    /// What was assumed on the way, each with the text that it is about.
    pub notes: Vec<(Doubt, &'a str, String)>,
    /// The first row of a table whose order of columns was guessed.
    pub unheaded_row: Option<Fields<'a>>,
    /// Whether no transition speaks of a stack.
    pub is_finite: bool,
    /// Whether it comes from a diagram, whose marks are sure.
    pub is_drawn: bool,
    /// Whether its format says so, whatever the course's convention is.
    pub has_top_on_right: bool,
}

impl<'a> Found<'a> {
    pub fn among(lines: &Lines<'a>, terminals: &Terminals, convention: Convention) -> Self {
        if let Some(found) = racso::read(lines, terminals) {
            return found;
        }
        let statements = lines
            .statements
            .iter()
            .filter(|statement| !statement.is_declaration || statement.text.matches('\t').count() > 3);
        let (mut found, mut texts) = (Found::default(), Vec::new());
        let mut cases = Cases::default();
        for statement in statements {
            if let Some(transitions) = cases.read(statement.text) {
                found.transitions.extend(transitions);
                continue;
            }
            // The `*` of `* means any symbol` was taken for a bullet.
            let legend =
                Some(statement.line.trim()).filter(|line| line.starts_with('*') && line.ends_with(statement.text));
            let legend = legend.and_then(|line| Qualifier::of(line, terminals));
            if let Some(legend) = legend.filter(|legend| legend.text.starts_with('*')) {
                found.qualifiers.push((legend, lines.line_of(statement.text)));
                continue;
            }
            let qualifier = Qualifier::of(statement.text, terminals);
            let statement = qualifier.as_ref().map_or(*statement, |qualifier| qualifier.cut_from(statement));
            found.qualifiers.extend(qualifier.map(|qualifier| (qualifier, lines.line_of(statement.text))));
            let pieces = pieces::of(&statement, terminals);
            found.remarks.extend(pieces.last().and_then(|last| pieces::remark_after(&statement, last)));
            texts.extend(pieces.into_iter().filter(|piece| !piece.is_empty()));
        }
        found.faults = cases.faults;
        let mut rest = if head::is_used(&texts, convention) {
            found.take_each(&texts, |text| head::instruction(text.trim()).map(|fields| vec![fields]))
        } else {
            let (mut plain, mut matrix) = (Plain::default(), Matrix::default());
            let rest = found
                .take_each(&texts, |text| matrix.read(text, terminals).or_else(|| plain.read(text.trim(), terminals)));
            found.faults.extend(plain.unfinished());
            rest
        };
        if found.transitions.is_empty() && names_accept_states(lines) {
            let mut finite = Found { is_finite: true, qualifiers: found.qualifiers.clone(), ..Found::default() };
            let others = finite.take_each(&rest, |text| finite::transitions(text.trim(), terminals));
            if !finite.transitions.is_empty() {
                (found, rest) = (finite, others);
            }
        }
        if found.transitions.len() <= MAX_RULES {
            found.take_doubtful(&rest, lines, terminals);
        }
        found.transitions.sort_by_key(|fields| lines.place(fields.text));
        found.drop_denied(lines, terminals);
        found.drop_steps_of_runs();
        found.repeat_for_each_state(lines);
        found.faults.sort_by_key(|text| lines.place(text));
        found
    }

    /// From the first transition to the last.
    pub fn range(&self, lines: &Lines) -> Range {
        let ends = self.transitions.first().zip(self.transitions.last());
        ends.map_or(0..0, |(first, last)| lines.place(first.text)..lines.range(last.text).end)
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
