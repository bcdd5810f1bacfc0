//! What the declarations of a PDA say.

use rustc_hash::FxHashSet;

use super::find::Found;
use crate::language::AcceptBy;
use crate::notation::ReadError;
use crate::notation::text::declaration::{Declaration, Key, items};
use crate::notation::text::lines::{Lines, tuple_parts};
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, epsilon, name};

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

/// The names that the transitions use, which tell a state from a word of a sentence or a placeholder.
struct Usage<'t> {
    states: FxHashSet<String>,
    popped: FxHashSet<String>,
    terminals: &'t Terminals<'t>,
}

impl Usage<'_> {
    fn has_state(&self, name: &str) -> bool {
        self.states.contains(&name::key(name))
            || name.starts_with('Q') && self.states.contains(&name::key(name).to_lowercase())
    }

    fn pops(&self, name: &str) -> bool {
        self.popped.contains(&name::key(name))
    }

    /// A name that no transition uses is a state only in a plain list.
    fn states_in<'a>(&self, value: &'a str) -> Vec<&'a str> {
        let items = items(value);
        let is_word =
            |item: &&str| !self.has_state(item) && (self.terminals.is_plain_word(item) || epsilon::is_word(item));
        let is_list =
            !items.iter().any(is_word) || items.len() == value.matches(',').count() + 1 && !value.contains('(');
        let has_quotes = value.contains('\'');
        let is_name = |item: &str| {
            (item.starts_with(char::is_alphanumeric) || name::is_name(item))
                && !epsilon::is_empty_set(item)
                && !(epsilon::is_certain(item, self.terminals) && value.len() == item.len())
                || has_quotes
        };
        items.into_iter().filter(|item| self.has_state(item) || is_list && is_name(item)).collect()
    }
}

impl<'a> Header<'a> {
    pub fn of(
        lines: &Lines<'a>,
        found: &Found<'a>,
        terminals: &Terminals,
        notes: &mut Notes,
    ) -> Result<Self, ReadError> {
        let usage = Usage {
            states: found.transitions.iter().flat_map(|fields| [fields.from, fields.to]).map(name::key).collect(),
            popped: found.transitions.iter().map(|fields| name::key(fields.pop)).collect(),
            terminals,
        };
        let mut header = Header::default();
        for line in &lines.declarations {
            header.add(line, &usage, notes)?;
        }
        lines.declared(Key::Tuple).for_each(|tuple| header.fill_from(&tuple_parts(tuple.value), &usage));
        header.start = header.start.or(found.marks.start);
        if header.accepting.is_empty() {
            header.accepting.clone_from(&found.marks.accepting);
        }
        let declared: FxHashSet<String> = header.accepting.iter().copied().map(name::key).collect();
        for state in found.marks.accepting.iter().filter(|state| !declared.contains(&name::key(state))) {
            notes.doubt(state, format!("`{state}` is marked as accepting here, but is not among the accept states."));
        }
        Ok(header)
    }

    fn add(&mut self, line: &Declaration<'a>, usage: &Usage, notes: &mut Notes) -> Result<(), ReadError> {
        let value = without_remark(line.value);
        match line.key {
            Key::States => self.states.extend(usage.states_in(line.value)),
            // `Start symbol: Z` is about the stack.
            Key::Start if !usage.has_state(value) && usage.pops(value) => self.first_stack = Some(value),
            Key::Start => self.set_start(line, &usage.states_in(value), notes)?,
            Key::Accept | Key::AcceptBy => self.add_acceptance(line, usage, notes),
            Key::FirstStack if value.contains('\t') => {}
            Key::FirstStack => self.set_first_stack(line, value, usage, notes),
            Key::StackAlphabet if line.text.to_lowercase().contains("symbol:") && items(value).len() == 1 => {
                self.first_stack = Some(value);
            }
            Key::StackAlphabet => self.stack_symbols.extend(items(value)),
            Key::Terminals => self
                .terminals
                .extend(items(value).into_iter().filter(|item| !epsilon::is_certain(item, usage.terminals))),
            Key::Top => self.top_on_right = Some(line.value.to_lowercase().contains("right")),
            Key::Variables | Key::Heading | Key::Tuple => {}
        }
        Ok(())
    }

    /// What stands in brackets counts only if nothing outside them says as much.
    fn add_acceptance(&mut self, line: &Declaration<'a>, usage: &Usage, notes: &mut Notes) {
        let (outside, remarks) = split_remarks(line.value);
        let mut states: Vec<&str> = outside.iter().flat_map(|part| usage.states_in(without_mode(part))).collect();
        let in_remarks = remarks.iter().flat_map(|remark| items(remark)).filter(|item| usage.has_state(item));
        let named: FxHashSet<&str> = states.iter().copied().collect();
        let others: Vec<&str> = in_remarks.filter(|item| !named.contains(item)).collect();
        let is_mode = |remark: &&&str| states.is_empty() || remark.len() < 30 && remark.contains("empty stack");
        let words = outside.iter().chain(remarks.iter().filter(is_mode)).copied().collect::<Vec<_>>().join(" ");
        if states.is_empty() {
            states = others;
        } else if !remarks.is_empty() {
            notes.left_out(remarks[0], "it is a remark", !others.is_empty());
        }
        self.accept_by = acceptance(&words, !states.is_empty()).or(self.accept_by);
        self.accepting.extend(states);
    }

    fn set_start(&mut self, line: &Declaration, states: &[&'a str], notes: &mut Notes) -> Result<(), ReadError> {
        let Some(&first) = states.first() else {
            notes.skipped(line.text, "it names no state");
            return Ok(());
        };
        let start = name::key(self.start.get_or_insert(first));
        let is_plain_list = !line.is_letter && line.items().len() == states.len();
        if is_plain_list && states.iter().any(|state| name::key(state) != start) {
            let remedy = "Name one, as in `start: q0`, with ε transitions to the others";
            return Err(notes
                .error(line.text, format!("`{}` gives the PDA a second start state. {remedy}.", excerpt(line.text))));
        }
        Ok(())
    }

    fn set_first_stack(&mut self, line: &Declaration, value: &'a str, usage: &Usage, notes: &mut Notes) {
        let items = items(value);
        let popped: Vec<&str> = items.iter().copied().filter(|item| usage.pops(item)).collect();
        let is_sentence = items.len() > 1 && usage.terminals.is_prose(value) && popped.len() < items.len();
        match (&items[..], &popped[..]) {
            _ if value.to_lowercase().contains("empty") && items.len() <= 3 => self.first_stack = Some(&value[..0]),
            (_, [symbol])
                if is_sentence
                    && ["initial", "start", "bottom"].iter().any(|word| line.text.to_lowercase().contains(word)) =>
            {
                self.first_stack = Some(symbol)
            }
            _ if is_sentence => notes.skipped(line.text, "it does not say what is on the stack at the start"),
            ([_, _, ..], _) if arrow::unquoted(value).any(|(_, sign)| sign == ',') => self.stack_symbols.extend(items),
            ([symbol], _) if value.starts_with(['{', '[']) => self.first_stack = Some(symbol),
            _ => self.first_stack = Some(value),
        }
    }

    /// After δ, a tuple has the start state, perhaps the first stack symbol, and perhaps the accept states.
    /// A name that the transitions do not use is a placeholder.
    fn fill_from(&mut self, parts: &[&'a str], usage: &Usage) {
        let is_stack_alphabet =
            |part: &&&str| part.starts_with('{') && !items(part).iter().any(|item| usage.has_state(item));
        self.stack_symbols.extend(parts.get(2).filter(is_stack_alphabet).into_iter().flat_map(|part| items(part)));
        for (place, &part) in parts.iter().enumerate().skip(4) {
            if place == 4 && usage.has_state(part) {
                self.start = self.start.or(Some(part));
            } else if usage.pops(part) && !usage.has_state(part) {
                self.first_stack = self.first_stack.or(Some(part));
            } else if self.accepting.is_empty() {
                self.accepting.extend(items(part).into_iter().filter(|item| usage.has_state(item)));
            }
        }
    }
}

/// The parts of a value outside brackets, and those inside.
fn split_remarks(value: &str) -> (Vec<&str>, Vec<&str>) {
    let mut parts = value.split(" (").take(200);
    let (mut outside, mut inside) = (Vec::from_iter(parts.next()), Vec::new());
    for (remark, rest) in parts.map(|part| part.split_once(')').unwrap_or((part, ""))) {
        inside.push(remark);
        outside.push(rest.trim_start_matches([',', ' ']));
    }
    (outside, inside)
}

fn without_remark(value: &str) -> &str {
    value.split_once(" (").filter(|_| value.ends_with(')')).map_or(value, |(before, _)| before.trim_end())
}

/// A PDA may have states named `empty` or `final`, which `empty stack` and `final state` do not mean.
fn without_mode(value: &str) -> &str {
    let modes = ["empty stack", "final state", "accept state"];
    let at = modes.iter().filter_map(|mode| value.find(mode).map(|at| (at, mode.len()))).min();
    match at {
        Some((0, length)) if !value[length..].contains("stack") => &value[length..],
        Some((at, _)) => &value[..at],
        None => value,
    }
}

fn acceptance(value: &str, names_states: bool) -> Option<AcceptBy> {
    let value = value.to_lowercase().replace(['-', '_'], " ");
    let by_stack = value.contains("empty") && value.contains("stack") || value.contains("null stack");
    let by_state = ["final state", "accept state", "accepting state"].iter().any(|phrase| value.contains(phrase));
    match (by_stack, by_state) {
        _ if value == "both" => Some(AcceptBy::Both),
        (true, _) if by_state || names_states => Some(AcceptBy::Both),
        (true, _) => Some(AcceptBy::EmptyStack),
        (false, true) => Some(AcceptBy::FinalState),
        (false, false) => None,
    }
}
