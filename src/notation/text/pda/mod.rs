//! From statements to a PDA: find the transitions, split their fields, and fill in what was left unsaid.

mod bottom;
mod edge;
mod find;
mod head;
mod header;
mod shape;
mod strings;
mod table;

use rustc_hash::FxHashMap;

pub use self::find::Found;
use self::header::Header;
use self::shape::Fields;
use self::strings::Strings;
use super::declaration::Key;
use super::lines::Lines;
use super::notes::{Notes, excerpt};
use super::terminals::Terminals;
use super::{Meanings, TRANSITION_EXAMPLE, name, too_many};
use crate::language::{
    AcceptBy, Alphabet, Input, Language, MAX_RULES, MAX_STATES, Pda, StackSymbol, StateId, Transition,
};
use crate::notation::{Convention, Note, OtherReading, ReadError, ReadOptions};

/// Whether the declarations alone make a PDA.
pub fn is_declared(lines: &Lines) -> bool {
    let has = |key| lines.declared(key).any(|line| !line.is_letter);
    has(Key::Start) && (has(Key::Accept) || has(Key::AcceptBy))
}

pub fn build<'a>(
    found: Found<'a>,
    lines: &Lines<'a>,
    terminals: &'a Terminals,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Meanings, ReadError> {
    if found.transitions.len() > MAX_RULES {
        return Err(too_many(MAX_RULES, "transitions"));
    }
    if let Some(text) = found.faults.first() {
        let message = format!("`{}` is not a whole transition. Write one as in {TRANSITION_EXAMPLE}.", excerpt(text));
        return Err(notes.error(text, message));
    }
    found.skipped.iter().for_each(|text| notes.skipped(text, "it is not a transition"));
    if let Some(row) = found.transitions.iter().find(|row| Some(row.text) == found.unheaded_row) {
        let [from, read, pop, to, push] = [row.from, row.read, row.pop, row.to, row.push].map(excerpt);
        notes.at(row.text, format!("read this row as `{from}, {read}, {pop} -> {to}, {push}`, and the others alike."));
    }
    let header = Header::of(lines, &found.transitions, terminals, notes)?;
    let has_head = found.transitions.iter().any(|fields| fields.moves.is_some());
    let convention = if has_head { Convention::MaheshwariSmid } else { options.convention };
    let strings = Strings::new(&found.transitions, &header, terminals, notes);

    let mut builder = Builder::new(terminals.alphabet.cloned().unwrap_or_else(|| Alphabet::new(&header.terminals)));
    builder.add_states(&header, &found.transitions, notes)?;
    for fields in &found.transitions {
        builder.add_transition(fields, &strings, notes)?;
    }
    let first_stack = header.first_stack.map(|field| strings.stack(field));
    let first_stack =
        first_stack.unwrap_or_else(|| bottom::conventional(&builder.pda, convention).into_iter().collect());
    builder.pda.initial_stack = builder.stack(first_stack);
    let mut pda = builder.pda;
    if header.top_on_right.unwrap_or(convention == Convention::MaheshwariSmid) {
        turn_over(&mut pda);
    }
    pda.accept_by = acceptance(&header, options, convention, notes);

    let mut others = Vec::new();
    if header.first_stack.is_none() {
        others.extend(guess_bottom(&mut pda, notes));
    }
    if let Some(step) = bottom::buries_push(&pda).filter(|_| header.top_on_right.is_none()) {
        let side = if convention == Convention::MaheshwariSmid { "leftmost" } else { "rightmost" };
        let message = format!("read the {side} symbol of a string as the top of the stack.");
        let note = Note { line: step.span.map(|span| span.line), message };
        let mut turned = pda.clone();
        turn_over(&mut turned);
        others.push(OtherReading { language: Language::Pda(turned), note });
    }
    Ok((Language::Pda(pda), others))
}

fn turn_over(pda: &mut Pda) {
    pda.initial_stack.reverse();
    for step in &mut pda.transitions {
        step.pop.reverse();
        step.push.reverse();
    }
}

fn acceptance(header: &Header, options: &ReadOptions, convention: Convention, notes: &mut Notes) -> AcceptBy {
    if let Some(bound) = options.accept_by {
        let way = match bound {
            AcceptBy::FinalState => "final state",
            AcceptBy::EmptyStack => "empty stack",
            AcceptBy::Both => "a final state with an empty stack",
        };
        if header.accept_by.is_some_and(|own| own != bound)
            || header.accepting.is_empty() != (bound == AcceptBy::EmptyStack)
        {
            notes.general(format!("in this problem a PDA accepts by {way}, whatever its text says."));
        }
        return bound;
    }
    header.accept_by.unwrap_or_else(|| {
        if header.accepting.is_empty() && convention != Convention::MaheshwariSmid {
            notes.general(
                "there is no accept state, so the PDA accepts by empty stack. To name one, write `accept: q1`.",
            );
        }
        if header.accepting.is_empty() { AcceptBy::EmptyStack } else { AcceptBy::FinalState }
    })
}

/// A PDA that is stuck at once gets the symbol that it waits for. For any other, that is a second reading.
fn guess_bottom(pda: &mut Pda, notes: &mut Notes) -> Option<OtherReading> {
    let describe = |pda: &Pda, symbol: StackSymbol| {
        let name = &pda.stack_symbols[symbol.index()];
        format!("took `{name}` to be on the stack at the start. To say so, write `stack: {name}`.")
    };
    let is_stuck = !bottom::can_move(pda);
    if let Some(symbol) = bottom::only_candidate(pda, |step| step.from == pda.start).filter(|_| is_stuck) {
        notes.general(describe(pda, symbol));
        pda.initial_stack = vec![symbol];
        return None;
    }
    if is_stuck && !pda.transitions.is_empty() {
        notes.general(
            "no transition applies at the start. If the stack starts with a symbol, name it, as in `stack: Z`.",
        );
    }
    let symbol =
        bottom::only_candidate(pda, |_| true).or_else(|| bottom::only_popped_at_start(pda).filter(|_| is_stuck));
    let symbol = symbol.filter(|symbol| !pda.initial_stack.contains(symbol))?;
    let language = Language::Pda(Pda { initial_stack: vec![symbol], ..pda.clone() });
    Some(OtherReading { language, note: Note::new(describe(pda, symbol)) })
}

struct Builder {
    pda: Pda,
    states: FxHashMap<String, StateId>,
    stack_symbols: FxHashMap<String, StackSymbol>,
}

impl Builder {
    fn new(alphabet: Alphabet) -> Self {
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

    /// Word capitalises the first letter of a line, so `Q0` and `q0` are one state unless both are targets.
    fn add_states(&mut self, header: &Header, transitions: &[Fields], notes: &mut Notes) -> Result<(), ReadError> {
        let inside_lines = header.states.iter().chain(&header.start).chain(&header.accepting).copied();
        let inside_lines: rustc_hash::FxHashSet<String> =
            inside_lines.chain(transitions.iter().map(|fields| fields.to)).map(name::key).collect();
        let used = transitions.iter().flat_map(|fields| [fields.from, fields.to]);
        for written in header
            .start
            .into_iter()
            .chain(header.states.iter().copied())
            .chain(used)
            .chain(header.accepting.iter().copied())
        {
            let (key, lower) = (name::key(written), name::key(written).to_lowercase());
            let is_autocorrected = !inside_lines.contains(&key) && inside_lines.contains(&lower);
            let shown = if is_autocorrected { written.to_lowercase() } else { written.to_owned() };
            if is_autocorrected {
                notes.at(written, format!("read the state `{written}` as `{shown}`."));
            }
            let state = *self.states.entry(name::key(&shown)).or_insert_with(|| self.pda.add_state(shown, false));
            self.states.insert(key, state);
            if self.pda.states.len() > MAX_STATES {
                return Err(too_many(MAX_STATES, "states"));
            }
        }
        let used: rustc_hash::FxHashSet<StateId> =
            transitions.iter().flat_map(|fields| [fields.from, fields.to]).map(|state| self.state(state)).collect();
        for written in header
            .accepting
            .iter()
            .chain(&header.start)
            .filter(|state| !used.is_empty() && !used.contains(&self.state(state)))
        {
            notes.at(written, format!("the state `{written}` occurs in no transition."));
        }
        for written in &header.accepting {
            let state = self.state(written);
            self.pda.states[state.index()].accepting = true;
        }
        if header.start.is_none() {
            let first = transitions
                .first()
                .ok_or_else(|| ReadError::new("the PDA has no start state. Name one, as in `start: q0`."))?;
            self.pda.start = self.states.get("q0").copied().unwrap_or(self.state(first.from));
            let name = &self.pda.state(self.pda.start).name;
            notes.general(format!("took `{name}` as the start state. To say so, write `start: {name}`."));
        }
        Ok(())
    }

    fn state(&self, written: &str) -> StateId {
        self.states[&name::key(written)]
    }

    fn stack(&mut self, names: Vec<&str>) -> Vec<StackSymbol> {
        let symbol = |written| {
            *self.stack_symbols.entry(name::key(written)).or_insert_with(|| self.pda.add_stack_symbol(written))
        };
        names.into_iter().map(symbol).collect()
    }

    fn add_transition(&mut self, fields: &Fields, strings: &Strings, notes: &Notes) -> Result<(), ReadError> {
        let input = match fields.moves {
            Some(moves) if head::is_blank(fields.read) && self.pda.alphabet.get(fields.read).is_none() => {
                if moves {
                    Input::PastEnd
                } else {
                    Input::AtEnd
                }
            }
            moves => {
                let word: Vec<_> =
                    strings.input(fields.read).into_iter().map(|name| self.pda.alphabet.add(name)).collect();
                match (moves, &word[..]) {
                    (Some(false), [next]) => Input::Peek(*next),
                    (Some(false), [_, _, ..]) => {
                        return Err(notes.error(
                            fields.text,
                            "the head sees one symbol at a time. Write a transition as in `q a $ -> q R $S`.",
                        ));
                    }
                    _ => Input::Read(word),
                }
            }
        };
        let (pop, push) = (self.stack(strings.stack(fields.pop)), self.stack(strings.stack(fields.push)));
        let span = Some(notes.page.span(fields.text));
        self.pda.transitions.push(Transition {
            from: self.state(fields.from),
            input,
            pop,
            to: self.state(fields.to),
            push,
            span,
        });
        Ok(())
    }
}
