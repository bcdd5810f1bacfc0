//! What the declarations of a PDA say.

use rustc_hash::FxHashSet;

use super::shape::{Fields, is_state};
use crate::language::AcceptBy;
use crate::notation::ReadError;
use crate::notation::text::declaration::{Declaration, Key, items};
use crate::notation::text::lines::{Lines, tuple_parts};
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{epsilon, name};

#[derive(Default)]
pub struct Header<'a> {
    pub states: Vec<&'a str>,
    pub start: Option<&'a str>,
    pub accepting: Vec<&'a str>,
    pub accept_by: Option<AcceptBy>,
    pub first_stack: Option<&'a str>,
    pub stack_symbols: Vec<&'a str>,
    pub terminals: Vec<&'a str>,
    pub top_on_right: Option<bool>,
}

impl<'a> Header<'a> {
    pub fn of(
        lines: &Lines<'a>,
        transitions: &[Fields],
        terminals: &Terminals,
        notes: &mut Notes,
    ) -> Result<Self, ReadError> {
        let used: FxHashSet<String> =
            transitions.iter().flat_map(|fields| [fields.from, fields.to]).map(name::key).collect();
        let popped: FxHashSet<String> = transitions.iter().map(|fields| name::key(fields.pop)).collect();
        let is_used = |state: &&str| used.contains(&name::key(state));
        let is_state =
            |item: &&str| is_used(item) || is_state(item) && !terminals.is_plain_word(item) && !epsilon::is_word(item);
        let mut header = Header::default();
        for line in &lines.declarations {
            let value = without_remark(line.value);
            let items = items(value);
            match line.key {
                Key::States => header.states.extend(items.into_iter().filter(is_state)),
                // `Start symbol: Z` is about the stack.
                Key::Start if !is_used(&value) && popped.contains(&name::key(value)) => {
                    header.first_stack = Some(value)
                }
                Key::Start => header.set_start(line, items.into_iter().filter(is_state).collect(), notes)?,
                Key::Accept | Key::AcceptBy => {
                    let states: Vec<&str> = items.into_iter().filter(is_state).collect();
                    header.accept_by = acceptance(line.value, !states.is_empty()).or(header.accept_by);
                    header
                        .accepting
                        .extend(states.into_iter().filter(|state| line.key == Key::Accept || is_used(state)));
                }
                Key::FirstStack if items.len() > 1 && value.contains(',') => header.stack_symbols.extend(items),
                Key::FirstStack if value.contains(' ') && terminals.is_prose(value) && !value.contains("empty") => {
                    notes.skipped(line.text, "it names no stack symbol");
                }
                Key::FirstStack if value.contains("empty") => header.first_stack = Some(&value[..0]),
                Key::FirstStack => {
                    header.first_stack = Some(if items.len() == 1 && !value.contains('\'') { items[0] } else { value })
                }
                Key::StackAlphabet
                    if items.len() == 1 && !line.text.contains(['{', 'Γ']) && line.text.contains("ymbol:") =>
                {
                    header.first_stack = Some(value)
                }
                Key::StackAlphabet => header.stack_symbols.extend(items),
                Key::Terminals => {
                    header.terminals.extend(items.into_iter().filter(|item| !epsilon::is_certain(item, terminals)))
                }
                Key::Top => header.top_on_right = Some(line.value.to_lowercase().contains("right")),
                Key::Variables | Key::Heading | Key::Tuple => {}
            }
        }
        for tuple in lines.declared(Key::Tuple) {
            header.fill_from(&tuple_parts(tuple.value), is_used, |symbol| popped.contains(&name::key(symbol)));
        }
        Ok(header)
    }

    fn set_start(&mut self, line: &Declaration, states: Vec<&'a str>, notes: &mut Notes) -> Result<(), ReadError> {
        match (&states[..], self.start) {
            ([state], None) => self.start = Some(state),
            ([state], Some(start)) if name::key(state) == name::key(start) => {}
            ([_], Some(_)) | ([_, _, ..], _)
                if !line.is_letter && !line.value.contains(char::is_alphabetic) | is_list(line.value, &states) =>
            {
                let remedy = "Name one, as in `start: q0`, with ε transitions to the others";
                return Err(notes.error(
                    line.text,
                    format!("`{}` gives the PDA a second start state. {remedy}.", excerpt(line.text)),
                ));
            }
            ([state, ..], None) => self.start = Some(state),
            _ => notes.skipped(line.text, "it names no new start state"),
        }
        Ok(())
    }

    /// After δ, a tuple has the start state, perhaps the first stack symbol, and perhaps the accept states.
    /// A name that the transitions do not use is a placeholder.
    fn fill_from(&mut self, parts: &[&'a str], is_used: impl Fn(&&str) -> bool, is_popped: impl Fn(&str) -> bool) {
        if let Some(symbols) = parts.get(2).filter(|part| part.starts_with('{') && !items(part).iter().any(&is_used)) {
            self.stack_symbols.extend(items(symbols));
        }
        for part in parts.iter().skip(4) {
            if is_used(part) && self.start.is_none_or(|start| name::key(start) == name::key(part)) {
                self.start = Some(part);
            } else if is_popped(part) {
                self.first_stack = self.first_stack.or(Some(part));
            } else if self.accepting.is_empty() {
                self.accepting.extend(items(part).into_iter().filter(&is_used));
            }
        }
    }
}

/// Whether `value` holds nothing but `states`.
fn is_list(value: &str, states: &[&str]) -> bool {
    items(value).len() == states.len()
}

fn without_remark(value: &str) -> &str {
    value.split_once(" (").filter(|_| value.ends_with(')')).map_or(value, |(before, _)| before.trim_end())
}

fn acceptance(value: &str, names_states: bool) -> Option<AcceptBy> {
    let value = value.to_lowercase().replace(['-', '_'], " ");
    let by_stack = value.contains("empty") && value.contains("stack") || value.contains("null stack");
    let by_state = value.contains("final state") || value.contains("accept state") || value.contains("accepting state");
    match (by_stack, by_state) {
        _ if value.contains("both") => Some(AcceptBy::Both),
        (true, _) if by_state || names_states => Some(AcceptBy::Both),
        (true, _) => Some(AcceptBy::EmptyStack),
        (false, true) => Some(AcceptBy::FinalState),
        (false, false) => None,
    }
}
