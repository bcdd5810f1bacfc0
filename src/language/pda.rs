//! Pushdown automata.

use super::index::index_type;
use super::{Alphabet, Span, Terminal, Word};

index_type! {
    /// A place in [`Pda::states`].
    StateId
}

index_type! {
    /// A place in [`Pda::stack_symbols`].
    StackSymbol
}

index_type! {
    /// A place in [`Pda::transitions`].
    TransitionId
}

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub name: String,
    pub accepting: bool,
    /// Where JFLAP drew the state.
    pub position: Option<(f64, f64)>,
}

/// What must hold, besides the whole input being read, for a PDA to accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AcceptBy {
    FinalState,
    EmptyStack,
    /// A final state with an empty stack.
    Both,
}

/// What a transition does with the input. All but `Read` belong to the tape-head convention.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Input {
    /// Consumes a string, which may be ε.
    Read(Word),
    /// Needs this terminal next, and leaves it unread.
    Peek(Terminal),
    /// Needs the input to be used up.
    AtEnd,
    /// Moves the head on from the end of the input, after which no run accepts.
    PastEnd,
}

/// Pops, then pushes. In both strings the first symbol is the top of the stack.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    pub from: StateId,
    pub input: Input,
    pub pop: Vec<StackSymbol>,
    pub to: StateId,
    pub push: Vec<StackSymbol>,
    /// Where the transition was written, if it was read from text.
    pub span: Option<Span>,
}

/// A finite automaton is a PDA that leaves its stack alone.
#[derive(Clone, Debug, PartialEq)]
pub struct Pda {
    pub alphabet: Alphabet,
    pub states: Vec<State>,
    /// The stack symbols' names.
    pub stack_symbols: Vec<String>,
    pub start: StateId,
    /// The stack before the first step, top first. It may be empty.
    pub initial_stack: Vec<StackSymbol>,
    pub accept_by: AcceptBy,
    pub transitions: Vec<Transition>,
}

impl Pda {
    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub fn transition(&self, id: TransitionId) -> &Transition {
        &self.transitions[id.index()]
    }

    pub fn add_state(&mut self, name: impl Into<String>, accepting: bool) -> StateId {
        self.states.push(State { name: name.into(), accepting, position: None });
        StateId::new(self.states.len() - 1)
    }

    pub fn add_stack_symbol(&mut self, name: impl Into<String>) -> StackSymbol {
        self.stack_symbols.push(name.into());
        StackSymbol::new(self.stack_symbols.len() - 1)
    }

    /// Whether some transition looks at the input without consuming it.
    pub fn has_lookahead(&self) -> bool {
        self.transitions.iter().any(|transition| !matches!(transition.input, Input::Read(_)))
    }
}
