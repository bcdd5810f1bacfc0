//! PDAs as text. One that looks at its input without reading it is printed with a tape head.

use super::{Audience, as_name, is_confusing, is_name, join, quote, single_character};
use crate::language::{AcceptBy, Input, Pda, Span, StackSymbol, StateId, Terminal, Transition, TransitionId};

/// Leaves nothing to a convention.
pub(super) fn print(pda: &Pda) -> (String, Vec<Option<Span>>) {
    let printer = Printer::new(pda, Audience::Program);
    let mut lines = vec![format!("start: {}", printer.state(pda.start))];
    if pda.stack_symbols.iter().any(|name| !single_character(name).is_some_and(is_plain)) {
        let names: Vec<_> = pda.stack_symbols.iter().map(|name| printer.symbol(name)).collect();
        lines.push(format!("stack symbols: {}", names.join(", ")));
    }
    lines.push(format!("stack: {}", printer.written_stack(&pda.initial_stack)));
    let accepting = (0..pda.states.len()).map(StateId::new).filter(|&state| pda.state(state).accepting);
    let accepting = accepting.map(|state| printer.state(state)).collect::<Vec<_>>().join(", ");
    if pda.accept_by == AcceptBy::EmptyStack {
        lines.push("accept: empty stack".to_owned());
    } else {
        lines.push(format!("accept: {}", if accepting.is_empty() { "none" } else { &accepting }));
        if pda.accept_by == AcceptBy::Both {
            lines.push("accept by: final state and empty stack".to_owned());
        } else if accepting.is_empty() || printer.has_head {
            lines.push("accept by: final state".to_owned());
        }
    }
    let mut spans = Vec::new();
    for transition in &pda.transitions {
        let line = printer.transition(transition);
        spans.push(Some(Span { line: lines.len() + 1, start: 0, end: line.chars().count() }));
        lines.push(line);
    }
    (lines.join("\n") + "\n", spans)
}

/// `q0, a, Z -> q1, AZ`
pub fn print_transition(pda: &Pda, id: TransitionId) -> String {
    Printer::new(pda, Audience::Person).transition(pda.transition(id))
}

/// `a, Z -> AZ`: a transition without its states, for an arrow in a state diagram.
pub fn print_label(pda: &Pda, id: TransitionId) -> String {
    let (printer, transition) = (Printer::new(pda, Audience::Person), pda.transition(id));
    let (read, head) = printer.input(&transition.input);
    let (pop, push) = (printer.written_stack(&transition.pop), printer.written_stack(&transition.push));
    if printer.has_head { format!("{read}, {pop} -> {head}, {push}") } else { format!("{read}, {pop} -> {push}") }
}

/// `AZ` with the top first, or `ε`.
pub fn print_stack(pda: &Pda, stack: &[StackSymbol]) -> String {
    Printer::new(pda, Audience::Person).stack(stack.iter())
}

struct Printer<'a> {
    pda: &'a Pda,
    audience: Audience,
    has_head: bool,
}

impl<'a> Printer<'a> {
    fn new(pda: &'a Pda, audience: Audience) -> Self {
        Printer { pda, audience, has_head: pda.has_lookahead() }
    }

    fn transition(&self, transition: &Transition) -> String {
        let (from, to) = (self.state(transition.from), self.state(transition.to));
        let (read, head) = self.input(&transition.input);
        let (pop, push) = (self.written_stack(&transition.pop), self.written_stack(&transition.push));
        if self.has_head && read.contains(' ') {
            format!("{from}, {read}, {pop} -> {to}, {head}, {push}")
        } else if self.has_head {
            format!("{from} {read} {pop} -> {to} {head} {push}")
        } else {
            format!("{from}, {read}, {pop} -> {to}, {push}")
        }
    }

    /// What is under the head, and whether the head moves.
    fn input(&self, input: &Input) -> (String, char) {
        match input {
            Input::Read(word) => (self.word(word), if word.is_empty() { 'N' } else { 'R' }),
            Input::Peek(next) => (self.word(&[*next]), 'N'),
            Input::AtEnd => ("□".to_owned(), 'N'),
            Input::PastEnd => ("□".to_owned(), 'R'),
        }
    }

    fn word(&self, word: &[Terminal]) -> String {
        let names: Vec<_> = word.iter().map(|&terminal| self.symbol(self.pda.alphabet.name(terminal))).collect();
        join(&names, self.pda.alphabet.has_long_names(), &self.pda.alphabet)
    }

    /// With a tape head the top is written on the right.
    fn written_stack(&self, stack: &[StackSymbol]) -> String {
        if self.has_head { self.stack(stack.iter().rev()) } else { self.stack(stack.iter()) }
    }

    fn stack<'s>(&self, stack: impl Iterator<Item = &'s StackSymbol>) -> String {
        let names: Vec<_> = stack.map(|symbol| self.stack_symbol(&self.pda.stack_symbols[symbol.index()])).collect();
        let looks_like_one_name = |pair: &[String]| {
            pair[0].ends_with(char::is_alphabetic) && pair[1].starts_with(|next: char| next.is_numeric() || next == '_')
        };
        let joined = join(&names, names.windows(2).any(looks_like_one_name), &self.pda.alphabet);
        if !self.is_for_program() || !joined.contains(' ') {
            return joined;
        }
        // Between spaces these would move the tape head, or end the transition.
        let safe =
            |name: &String| if ["R", "N", "(", ")"].contains(&name.as_str()) { quote(name) } else { name.clone() };
        names.iter().map(safe).collect::<Vec<_>>().join(" ")
    }

    fn stack_symbol(&self, name: &str) -> String {
        let is_indexed = name.starts_with(|first: char| first.is_ascii_uppercase()) && is_name(name);
        match name {
            // On the stack these would be ε and emphasis.
            "-" | "*" if self.is_for_program() => quote(name),
            _ if is_indexed => name.to_owned(),
            _ => self.symbol(name),
        }
    }

    fn is_for_program(&self) -> bool {
        matches!(self.audience, Audience::Program)
    }

    fn symbol(&self, name: &str) -> String {
        let is_bare = match self.audience {
            Audience::Program => single_character(name).is_some_and(is_plain),
            Audience::Person => !is_confusing(name) && name != ",",
        };
        if is_bare { name.to_owned() } else { quote(name) }
    }

    fn state(&self, state: StateId) -> String {
        let name = &self.pda.state(state).name;
        match self.audience {
            Audience::Program if ["none", "empty"].contains(&name.as_str()) => {
                let is_free = |longer: &String| self.pda.states.iter().all(|state| state.name != *longer);
                (1..).map(|count| "q".repeat(count) + name).find(is_free).unwrap_or_default()
            }
            Audience::Program if self.pda.stack_symbols.contains(name) => format!("<{name}>"),
            Audience::Program if name.parse::<u16>().is_err() => as_name(&name.replace(',', "_")),
            _ => name.clone(),
        }
    }
}

/// Whether the character is a symbol even where no alphabet says so.
fn is_plain(character: char) -> bool {
    character.is_ascii_alphanumeric() && character != 'e' || "$⊥()[]+-*".contains(character)
}
