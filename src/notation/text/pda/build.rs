//! Gives the states and symbols of a PDA their places, and builds its transitions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::head;
use super::header::Header;
use super::placeholders::Values;
use super::shape::Fields;
use super::strings::Strings;
use crate::language::{AcceptBy, Alphabet, Input, Pda, StackSymbol, StateId, Transition};
use crate::limits::{MAX_RULES, MAX_STATES};
use crate::notation::text::notes::Notes;
use crate::notation::text::word::sorted_after;
use crate::notation::text::{name, too_many};
use crate::notation::{Doubt, ReadError};

pub struct Builder {
    pub pda: Pda,
    states: FxHashMap<String, StateId>,
    stack_symbols: FxHashMap<String, StackSymbol>,
}

impl Builder {
    pub fn new(alphabet: Alphabet) -> Self {
        let pda = Pda {
            alphabet,
            states: Vec::new(),
            stack_symbols: Vec::new(),
            start: StateId::new(0),
            initial_stack: Vec::new(),
            accept_by: AcceptBy::FinalState,
            transitions: Vec::new(),
        };
        Builder { pda, states: FxHashMap::default(), stack_symbols: FxHashMap::default() }
    }

    /// Word capitalises the first letter of a line, so a `Q0` that is no target is `q0`.
    pub fn add_states(&mut self, header: &Header, transitions: &[Fields], notes: &mut Notes) -> Result<(), ReadError> {
        let declared = || header.start.iter().chain(&header.states).copied();
        let keys = |states: &mut dyn Iterator<Item = &str>| states.map(name::key).collect::<FxHashSet<_>>();
        let targets = keys(&mut transitions.iter().map(|fields| fields.to));
        let named = keys(&mut declared().chain(header.accepting.iter().copied()));
        let sources = keys(&mut transitions.iter().map(|fields| fields.from));
        let used = transitions.iter().flat_map(|fields| [fields.from, fields.to]);
        for written in declared().chain(used).chain(header.accepting.iter().copied()) {
            let key = name::key(written);
            let lower = key.to_lowercase();
            let is_own_state =
                targets.contains(&key) || key.len() == 1 && named.contains(&key) && sources.contains(&key);
            let is_autocorrected =
                lower != key && !is_own_state && [&targets, &named, &sources].iter().any(|keys| keys.contains(&lower));
            let meant = if is_autocorrected { written.to_lowercase() } else { written.to_owned() };
            if is_autocorrected {
                notes.at(written, format!("read the state `{written}` as `{meant}`."));
            }
            let state = *self.states.entry(name::key(&meant)).or_insert_with(|| self.pda.add_state(meant, false));
            self.states.insert(key, state);
            if self.pda.states.len() > MAX_STATES {
                return Err(too_many(MAX_STATES, "states"));
            }
        }
        Ok(())
    }

    pub fn mark_states(&mut self, header: &Header, transitions: &[Fields], notes: &mut Notes) -> Result<(), ReadError> {
        let used: FxHashSet<StateId> =
            transitions.iter().flat_map(|fields| [fields.from, fields.to]).map(|state| self.state(state)).collect();
        for written in header.accepting.iter().chain(&header.start) {
            if !used.is_empty() && !used.contains(&self.state(written)) {
                let doubt = if header.accepting.len() == 1 { Doubt::IfWrong } else { Doubt::None };
                notes.doubt(doubt, written, format!("the state `{written}` occurs in no transition."));
            }
        }
        for written in &header.accepting {
            let state = self.state(written);
            self.pda.states[state.index()].accepting = true;
        }
        if header.start.is_none() {
            let missing = || ReadError::new("the PDA has no start state. Name one, as in `start: q0`.");
            let first = self.state(transitions.first().ok_or_else(missing)?.from);
            self.pda.start = self.states.get("q0").copied().unwrap_or(first);
            let name = &self.pda.state(self.pda.start).name;
            notes.general(format!("took `{name}` as the start state. To say so, write `start: {name}`."));
        }
        Ok(())
    }

    fn state(&self, written: &str) -> StateId {
        self.states[&name::key(written)]
    }

    pub fn stack(&mut self, names: Vec<&str>) -> Vec<StackSymbol> {
        let symbol = |written| {
            *self.stack_symbols.entry(name::key(written)).or_insert_with(|| self.pda.add_stack_symbol(written))
        };
        names.into_iter().map(symbol).collect()
    }

    /// One for each of `values`, with each symbol that it reads and each string that it pushes.
    pub fn add_transitions(
        &mut self,
        fields: &Fields,
        strings: &Strings,
        values: &[Values],
        notes: &mut Notes,
    ) -> Result<(), ReadError> {
        let (from, to, span) = (self.state(fields.from), self.state(fields.to), Some(notes.page.span(fields.text)));
        if let Some(names) = strings.operation(fields) {
            let string = if names.is_empty() { "ε".to_owned() } else { names.concat() };
            notes.at(fields.push, format!("read `{}` as replacing `{}` by `{string}`.", fields.push, fields.pop));
        }
        let reads = strings.reads(fields);
        if reads.len() > 1 {
            notes.at(fields.read, format!("read `{}` as one transition for each of its symbols.", fields.read));
        }
        for (values, read) in values.iter().flat_map(|values| reads.iter().map(move |read| (values, *read))) {
            let input = self.input(values.replace(read), fields.moves, strings).ok_or_else(|| {
                notes.error(
                    fields.text,
                    "the head sees one symbol at a time. Write a transition as in `q a $ -> q R $S`.",
                )
            })?;
            let pop = self.stack(values.replace_all(strings.stack(fields.pop)));
            for push in strings.pushed(fields) {
                let push = self.stack(values.replace_all(push));
                self.pda.transitions.push(Transition { from, input: input.clone(), pop: pop.clone(), to, push, span });
            }
            if self.pda.transitions.len() > MAX_RULES {
                return Err(too_many(MAX_RULES, "transitions"));
            }
        }
        Ok(())
    }

    pub fn sort_terminals_after(&mut self, given: &Alphabet) {
        let mut sorted = sorted_after(given, &self.pda.alphabet);
        let places = sorted.absorb(&self.pda.alphabet);
        for transition in &mut self.pda.transitions {
            match &mut transition.input {
                Input::Read(word) => word.iter_mut().for_each(|terminal| *terminal = places[terminal.index()]),
                Input::Peek(terminal) => *terminal = places[terminal.index()],
                Input::AtEnd | Input::PastEnd => {}
            }
        }
        self.pda.alphabet = sorted;
    }

    fn input(&mut self, read: &str, moves: Option<bool>, strings: &Strings) -> Option<Input> {
        if let Some(moves) = moves.filter(|_| head::is_blank(read) && self.pda.alphabet.get(read).is_none()) {
            return Some(if moves { Input::PastEnd } else { Input::AtEnd });
        }
        let word: Vec<_> = strings.input(read).into_iter().map(|name| self.pda.alphabet.add(name)).collect();
        match (moves, &word[..]) {
            (Some(false), [next]) => Some(Input::Peek(*next)),
            (Some(false), [_, _, ..]) => None,
            _ => Some(Input::Read(word)),
        }
    }
}
