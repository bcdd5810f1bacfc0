//! What one step of a PDA does, and when a run accepts.

use super::{AcceptBy, Input, Pda, StackSymbol, StateId, Terminal, TransitionId};

/// A moment in a run on some word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    /// How many symbols of the word have been consumed.
    pub consumed: usize,
    /// Top first.
    pub stack: Vec<StackSymbol>,
}

impl Input {
    /// How much of the rest of a word it consumes, if it applies and can be part of an accepting run.
    pub fn consumes(&self, unread: &[Terminal]) -> Option<usize> {
        match self {
            Input::Read(read) if unread.starts_with(read) => Some(read.len()),
            Input::Peek(next) if unread.first() == Some(next) => Some(0),
            Input::AtEnd if unread.is_empty() => Some(0),
            _ => None,
        }
    }
}

impl Pda {
    pub fn initial(&self) -> Configuration {
        Configuration { state: self.start, consumed: 0, stack: self.initial_stack.clone() }
    }

    /// The configuration after a transition, if it applies and can be part of an accepting run.
    pub fn step(&self, now: &Configuration, id: TransitionId, word: &[Terminal]) -> Option<Configuration> {
        let transition = self.transition(id);
        if transition.from != now.state {
            return None;
        }
        let consumed = transition.input.consumes(word.get(now.consumed..)?)?;
        let below = now.stack.strip_prefix(transition.pop.as_slice())?;
        let stack = [transition.push.as_slice(), below].concat();
        Some(Configuration { state: transition.to, consumed: now.consumed + consumed, stack })
    }

    pub fn is_accepting(&self, now: &Configuration, word: &[Terminal]) -> bool {
        let (in_final_state, stack_is_empty) = (self.state(now.state).accepting, now.stack.is_empty());
        now.consumed == word.len()
            && match self.accept_by {
                AcceptBy::FinalState => in_final_state,
                AcceptBy::EmptyStack => stack_is_empty,
                AcceptBy::Both => in_final_state && stack_is_empty,
            }
    }
}
