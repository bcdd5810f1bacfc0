//! Determinism: no configuration to which two different transitions apply.
//!
//! As in the textbooks, this is a property of the transitions, whether or not a run reaches them.

use crate::language::{Input, Pda, Terminal, Transition, TransitionId};

/// The pairs of transitions that can both apply at once. Listing them all takes quadratic time.
pub fn competing_transitions(pda: &Pda) -> impl Iterator<Item = [TransitionId; 2]> {
    let numbered = || pda.transitions.iter().enumerate();
    numbered().flat_map(move |(second, later)| {
        let rivals = numbered().take(second).filter(move |(_, earlier)| compete(earlier, later));
        rivals.map(move |(first, _)| [TransitionId::new(first), TransitionId::new(second)])
    })
}

fn compete(a: &Transition, b: &Transition) -> bool {
    let written_twice = || (&a.input, &a.pop, a.to, &a.push) == (&b.input, &b.pop, b.to, &b.push);
    a.from == b.from && agree(&a.pop, &b.pop) && inputs_agree(&a.input, &b.input) && !written_twice()
}

/// Whether one is a prefix of the other.
fn agree<T: PartialEq>(a: &[T], b: &[T]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}

fn inputs_agree(a: &Input, b: &Input) -> bool {
    match (needed(a), needed(b)) {
        (Some(a), Some(b)) => agree(a, b),
        (Some(word), None) | (None, Some(word)) => word.is_empty(),
        (None, None) => true,
    }
}

/// What the remaining input must start with, or nothing if it must be used up.
fn needed(input: &Input) -> Option<&[Terminal]> {
    match input {
        Input::Read(word) => Some(word),
        Input::Peek(terminal) => Some(std::slice::from_ref(terminal)),
        Input::AtEnd | Input::PastEnd => None,
    }
}
