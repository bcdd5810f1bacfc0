//! Gathers the transitions of a text.
//!
//! Most shapes can be told on their own. The others (rows of a table, sentences) count only if the states in
//! them are known from elsewhere in the text, so they are read in a second pass.

use rustc_hash::FxHashSet;

use super::edge;
use super::marks::Marks;
use super::matrix::Matrix;
use super::plain::Plain;
use super::shape::{self, Fields};
use super::table::{self, Columns};
use super::{finite, head, pieces, spoken, tikz};
use crate::language::MAX_RULES;
use crate::notation::Convention;
use crate::notation::text::declaration::Key;
use crate::notation::text::lines::{Lines, after_label};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, epsilon, name};

#[derive(Default)]
pub struct Found<'a> {
    pub transitions: Vec<Fields<'a>>,
    pub marks: Marks<'a>,
    pub skipped: Vec<&'a str>,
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
        let texts: Vec<&str> = statements.flat_map(|statement| pieces::of(statement, terminals)).collect();
        let mut found = Found::default();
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

    fn take_doubtful(&mut self, texts: &[&'a str], lines: &Lines<'a>, terminals: &Terminals) {
        let heading = texts.iter().find_map(|text| Some((*text, Columns::of_heading(text)?)));
        let columns = heading.map_or_else(|| Columns::guess(texts, terminals), |heading| heading.1);
        let candidates: Vec<Vec<Fields>> = (texts.iter())
            .map(|text| {
                spoken::transition(text.trim()).map_or_else(|| columns.row(text, terminals), |fields| vec![fields])
            })
            .collect();
        let states = self.known_states(texts, &candidates, lines);
        let is_state = |state: &str| states.contains(&name::key(state));
        let fits = |row: &Fields| {
            let is_plain = ![row.read, row.pop, row.push].iter().any(|field| terminals.is_prose(field));
            let is_new = |state: &str| name::is_letter_with_index(state) || heading.is_some();
            is_state(row.from) && (is_state(row.to) || is_plain && is_new(row.to))
                || is_state(row.to) && is_plain && is_new(row.from)
        };
        let mut source = None;
        for (text, rows) in texts.iter().map(|text| text.trim()).zip(candidates) {
            let (named, rest) = source_and_rest(text)
                .filter(|(state, _)| is_state(state))
                .map_or((None, text), |(state, rest)| (Some(state), rest));
            source = named.or(source);
            let leaving = source.and_then(|from| edge::leaving(from, rest, is_state, terminals));
            if heading.is_some_and(|heading| heading.0.trim() == text) || named.is_some() && rest.is_empty() {
                continue;
            } else if let Some(fields) = leaving {
                self.transitions.push(Fields { text, ..fields });
            } else if rows.first().is_some_and(fits) {
                let is_guess = heading.is_none() && table::cells(text).len() == 5 && spoken::transition(text).is_none();
                self.unheaded_row = self.unheaded_row.or(is_guess.then_some(rows[0]));
                self.transitions.extend(rows);
            } else if self.marks.take(text, &is_state) {
                continue;
            } else if looks_like_transition(text, is_state, terminals) {
                self.fault = self.fault.or(Some(text));
            } else {
                self.skipped.push(text);
            }
        }
        for line in lines.declared(Key::States) {
            self.marks.take(line.value, &is_state);
        }
    }

    /// The keys of the states that are declared, used by a sure transition, or both entered and left.
    fn known_states(&self, texts: &[&str], candidates: &[Vec<Fields>], lines: &Lines) -> FxHashSet<String> {
        let declared = [Key::Start, Key::Accept, Key::States].into_iter().flat_map(|key| lines.declared(key));
        let declared =
            declared.filter(|line| !line.is_letter || line.value.starts_with(['q', '{'])).flat_map(|line| line.items());
        let used = self.transitions.iter().flat_map(|fields| [fields.from, fields.to]);
        let sources: FxHashSet<&str> = candidates.iter().flatten().map(|row| row.from).collect();
        let passed = candidates.iter().flatten().map(|row| row.to).filter(|to| sources.contains(to));
        let is_usual = |state: &&str| state.starts_with('q') && name::is_letter_with_index(state);
        let usual = texts.iter().flat_map(|text| text.split([' ', ',', ':'])).filter(is_usual);
        declared.chain(used).chain(passed).chain(usual).map(name::key).collect()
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

/// The state before the colon or comma of `State q: …` or `q, …`.
fn source_and_rest(text: &str) -> Option<(&str, &str)> {
    let words = ["From ", "from ", "In ", "in ", "At ", "State ", "state "];
    let text = words.iter().fold(text, |text, word| text.strip_prefix(word).unwrap_or(text));
    let (state, rest) = shape::state_at_start(text)?;
    Some((state, if rest.is_empty() { rest } else { rest.trim_start().strip_prefix([':', ','])?.trim() }))
}

fn looks_like_transition(text: &str, is_state: impl Fn(&str) -> bool, terminals: &Terminals) -> bool {
    let body = shape::without_function(text);
    let inner = body.trim_start_matches('(');
    let Some((first, rest)) = shape::state_at_start(inner) else {
        let target = arrow::first(text).and_then(|sign| shape::state_and_rest(text[sign.end..].trim_start()));
        return target.is_some_and(|(to, _)| is_state(to)) && !terminals.is_prose(text) && !text.contains(['⊢', '├']);
    };
    let is_step =
        shape::tuple(text, terminals).is_some() || text.contains(['⊢', '├']) || arrow::all(text).nth(2).is_some();
    let is_sentence = terminals.plain_words(rest).filter(|word| !is_state(word)).nth(1).is_some();
    let has_sign = arrow::first(text).is_some() || body.len() < text.len() && text.contains('=');
    let has_commas = rest.split(['>', '→', '=']).next().is_some_and(|left| left.contains(','));
    let is_row = is_state(first) && !terminals.is_prose(rest) && (table::cells(text).len() > 2 || has_commas);
    !is_step && !is_sentence && (has_sign && (is_state(first) || has_commas) || is_row)
}
