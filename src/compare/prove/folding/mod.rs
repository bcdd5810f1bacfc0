//! Mirror-like languages, read from both ends at once.
//!
//! Taking a terminal off one end of a string of variables leaves a few other strings. For palindromes
//! and their kin (the even linear languages of Amar and Putzolu, with regular parts anywhere) only
//! finitely many strings are ever left, so both grammars are finite automata on the folded word, and
//! inclusion is a search through their product. Which end comes next may depend on the state, so each
//! state takes the end at which more terminals wait.

pub mod marker;
mod remainders;

use rustc_hash::FxHashSet;

use super::Witness;
use super::regular::Approximation;
use crate::compare::form::Core;
use crate::language::budget::{Budget, Budgeted, Exhausted};
use crate::language::{Terminal, Word};
use remainders::{End, Remainder, Remainders};

struct State {
    inner: Remainder,
    outer: Vec<Remainder>,
    /// The state before it, and the terminal that was taken off.
    origin: Option<(usize, End, Terminal)>,
}

/// A shortest word of `inner` that `outer` lacks. Each comes with its variables' automata.
pub fn find_outside(
    inner: (&Core, &Approximation),
    outer: (&Core, &Approximation),
    budget: &mut Budget,
) -> Budgeted<Option<Witness>> {
    let (mut inners, mut outers) = (Remainders::new(inner.0, inner.1), Remainders::new(outer.0, outer.1));
    let whole = outers.whole(budget)?;
    let begin = |inner| State { inner, outer: whole.clone(), origin: None };
    let mut states: Vec<State> = inners.whole(budget)?.into_iter().map(begin).collect();
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(State { inner, outer, .. }) = states.get(next) {
        if inners.has_epsilon(*inner) && !outer.iter().any(|&own| outers.has_epsilon(own)) {
            // With strings dropped, the outer side only seems to lack the word.
            return if outers.is_partial { Err(Exhausted) } else { Ok(Some(Witness::Word(word_of(&states, next)))) };
        }
        let leaning = inners.leaning(*inner) + outer.iter().map(|&own| outers.leaning(own)).sum::<isize>();
        let end = if leaning >= 0 { End::Left } else { End::Right };
        let (inner_steps, outer_steps) = (inners.steps(&[*inner], end, budget)?, outers.steps(outer, end, budget)?);
        if inners.is_partial {
            return Err(Exhausted);
        }
        for (terminal, inner) in inner_steps {
            let outer: Vec<_> = outer_steps.iter().filter(|step| step.0 == terminal).map(|step| step.1).collect();
            budget.spend(4 + outer_steps.len() / 2)?;
            if seen.insert((inner, outer.clone())) {
                states.push(State { inner, outer, origin: Some((next, end, terminal)) });
            }
        }
        next += 1;
    }
    Ok(None)
}

fn word_of(states: &[State], mut state: usize) -> Word {
    let mut word = std::collections::VecDeque::new();
    while let Some((before, end, terminal)) = states[state].origin {
        match end {
            End::Left => word.push_front(terminal),
            End::Right => word.push_back(terminal),
        }
        state = before;
    }
    word.into()
}
