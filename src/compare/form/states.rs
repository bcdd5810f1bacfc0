//! Merges the states of a PDA that have the same transitions, as `canonical` does for variables.
//!
//! A PDA's grammar grows with the cube of its states, and states that count something needlessly hide its plan.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::canonical::ranks;
use crate::budgets;
use crate::language::{Pda, StateId, Transition};

/// The same language. Merged states keep their places, and lose their transitions.
pub fn merge_states(pda: &Pda) -> Cow<'_, Pda> {
    let Some(classes) = classes(pda) else { return Cow::Borrowed(pda) };
    let mut firsts = vec![pda.start; classes.len()];
    classes.iter().enumerate().rev().for_each(|(state, &class)| firsts[class] = StateId::new(state));
    let first = |state: StateId| firsts[classes[state.index()]];
    let kept = pda.transitions.iter().filter(|own| first(own.from) == own.from);
    let moved = kept.map(|own| Transition { to: first(own.to), span: None, ..own.clone() });
    let mut seen = FxHashSet::default();
    let transitions = moved.filter(|own| seen.insert(own.clone())).collect();
    Cow::Owned(Pda { start: first(pda.start), transitions, ..pda.clone() })
}

/// `None` if no two states are alike, or if telling takes too long.
fn classes(pda: &Pda) -> Option<Vec<usize>> {
    let labels = ranks(&Vec::from_iter(pda.transitions.iter().map(|own| (&own.input, &own.pop, &own.push))));
    let mut classes = ranks(&Vec::from_iter(pda.states.iter().map(|state| state.accepting)));
    for _ in 0..budgets::MERGING / (classes.len() + labels.len()).max(1) {
        let mut signatures: Vec<_> = classes.iter().map(|&class| (class, Vec::new())).collect();
        for (transition, &label) in pda.transitions.iter().zip(&labels) {
            signatures[transition.from.index()].1.push((label, classes[transition.to.index()]));
        }
        for (_, moves) in &mut signatures {
            moves.sort_unstable();
            moves.dedup();
        }
        let refined = ranks(&signatures);
        if refined.contains(&(refined.len() - 1)) {
            return None;
        } else if refined == classes {
            return Some(classes);
        }
        classes = refined;
    }
    None
}
