//! A tape-head PDA as an ordinary one.
//!
//! A transition that only looks at the next terminal reads it early, and the state remembers that
//! it is still under the head. A run may not end while it does.

use rustc_hash::FxHashMap;

use super::{AcceptBy, Input, Pda, StateId, Terminal, Transition, TransitionId, Word};

/// What is known to be under the head.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Seen {
    Nothing,
    Terminal(Terminal),
    End,
}

impl Seen {
    /// What the ordinary PDA reads for `input`, and what it knows afterwards.
    fn after(self, input: &Input) -> Option<(Word, Seen)> {
        match (self, input) {
            (_, Input::Read(word)) if word.is_empty() => Some((Word::new(), self)),
            (Seen::Nothing, Input::Read(word)) => Some((word.clone(), self)),
            (Seen::Terminal(seen), Input::Read(word)) if word[0] == seen => Some((word[1..].to_vec(), Seen::Nothing)),
            (Seen::Nothing, &Input::Peek(next)) => Some((vec![next], Seen::Terminal(next))),
            (Seen::Terminal(seen), &Input::Peek(next)) if next == seen => Some((Word::new(), self)),
            (Seen::Nothing | Seen::End, Input::AtEnd) => Some((Word::new(), Seen::End)),
            _ => None,
        }
    }
}

impl Pda {
    /// A PDA for the same language whose transitions all have [`Input::Read`].
    /// It may accept by [`AcceptBy::Both`] where this one accepts by empty stack.
    pub fn without_lookahead(&self) -> Pda {
        self.without_lookahead_traced().0
    }

    /// Also returns, for each new transition, the one that it came from.
    pub(super) fn without_lookahead_traced(&self) -> (Pda, Vec<TransitionId>) {
        if !self.has_lookahead() {
            return (self.clone(), (0..self.transitions.len()).map(TransitionId::new).collect());
        }
        let accept_by = if self.accept_by == AcceptBy::FinalState { AcceptBy::FinalState } else { AcceptBy::Both };
        let mut plain =
            Pda { states: Vec::new(), start: StateId::new(0), transitions: Vec::new(), accept_by, ..self.clone() };
        let mut origins = Vec::new();
        let mut states = vec![(self.start, Seen::Nothing)];
        let mut ids = FxHashMap::from_iter([(states[0], plain.start)]);
        while let Some(&(state, seen)) = states.get(plain.states.len()) {
            let may_accept = self.accept_by == AcceptBy::EmptyStack || self.state(state).accepting;
            let from = plain.add_state(self.name_with(state, seen), may_accept && !matches!(seen, Seen::Terminal(_)));
            for (index, transition) in self.transitions.iter().enumerate().filter(|(_, own)| own.from == state) {
                let Some((read, seen)) = seen.after(&transition.input) else { continue };
                let to = *ids.entry((transition.to, seen)).or_insert_with(|| {
                    states.push((transition.to, seen));
                    StateId::new(states.len() - 1)
                });
                plain.transitions.push(Transition { from, to, input: Input::Read(read), ..transition.clone() });
                origins.push(TransitionId::new(index));
            }
        }
        (plain, origins)
    }

    fn name_with(&self, state: StateId, seen: Seen) -> String {
        let mut name = self.state(state).name.clone();
        match seen {
            Seen::Nothing => return name,
            Seen::Terminal(terminal) => name += &format!("_sees{}", terminal.index() + 1),
            Seen::End => name += "_end",
        }
        while self.states.iter().any(|other| other.name == name) {
            name.push('\'');
        }
        name
    }
}
