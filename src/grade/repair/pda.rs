//! The single edits of a PDA.

use super::{Scope, near};
use crate::grade::{Sentence, code, sentence};
use crate::language::{AcceptBy, Input, Pda, StackSymbol, StateId, Terminal, Transition, TransitionId};
use crate::notation::print_transition;

pub enum Edit {
    ToggleAccepting(usize),
    Delete(usize),
    Replace(usize, Transition),
    Add(Transition),
}

pub fn edits<'a>(pda: &'a Pda, scope: &'a Scope) -> impl Iterator<Item = Edit> + 'a {
    let toggles = (0..pda.states.len()).filter(|_| pda.accept_by != AcceptBy::EmptyStack).map(Edit::ToggleAccepting);
    let deletions = scope.parts.iter().filter(|_| scope.may_delete).map(|&place| Edit::Delete(place));
    let replacements = scope.parts.iter().flat_map(move |&place| {
        near_transitions(pda, &pda.transitions[place], scope)
            .into_iter()
            .map(move |changed| Edit::Replace(place, changed))
    });
    // A forgotten transition is most often one that reads a symbol or nothing and leaves the stack alone,
    // or else much like one that is there.
    let states = || (0..pda.states.len()).map(StateId::new);
    let inputs = [Vec::new()].into_iter().chain((0..scope.terminals).map(|terminal| vec![Terminal::new(terminal)]));
    let plain = inputs.flat_map(move |read| {
        let pairs = states().flat_map(move |from| states().map(move |to| (from, to)));
        pairs.map(move |(from, to)| Transition {
            from,
            input: Input::Read(read.clone()),
            pop: Vec::new(),
            to,
            push: Vec::new(),
            span: None,
        })
    });
    let alike = pda.transitions.iter().flat_map(|transition| near_transitions(pda, transition, scope));
    let additions = plain.chain(alike).take_while(|_| scope.may_add).map(Edit::Add);
    toggles.chain(deletions).chain(additions).chain(replacements)
}

/// The transitions that differ from this one in one of its five parts, or in a symbol that it pops and puts back.
fn near_transitions(pda: &Pda, old: &Transition, scope: &Scope) -> Vec<Transition> {
    let stack: Vec<_> = (0..pda.stack_symbols.len()).map(StackSymbol::new).collect();
    let states = || (0..pda.states.len()).map(StateId::new);
    let short = |string: &Vec<StackSymbol>| string.len() <= old.pop.len().max(1);
    let mut changed: Vec<_> = states().map(|to| Transition { to, ..old.clone() }).collect();
    changed.extend(states().map(|from| Transition { from, ..old.clone() }));
    let reads = [Vec::new()].into_iter().chain((0..scope.terminals).map(|terminal| vec![Terminal::new(terminal)]));
    changed.extend(reads.map(|read| Transition { input: Input::Read(read), ..old.clone() }));
    changed.extend(near(&old.pop, &stack).into_iter().filter(short).map(|pop| Transition { pop, ..old.clone() }));
    changed.extend(near(&old.push, &stack).into_iter().map(|push| Transition { push, ..old.clone() }));
    if let Some(above) = old.push.strip_suffix(old.pop.as_slice()).filter(|_| old.pop.len() == 1) {
        changed.extend(stack.iter().map(|&top| Transition {
            pop: vec![top],
            push: [above, &[top]].concat(),
            ..old.clone()
        }));
    }
    changed.retain(|transition| transition != old);
    changed
}

impl Edit {
    pub fn apply(&self, pda: &Pda) -> Pda {
        let mut edited = pda.clone();
        match self {
            Edit::ToggleAccepting(state) => edited.states[*state].accepting ^= true,
            Edit::Delete(place) => drop(edited.transitions.remove(*place)),
            Edit::Replace(place, transition) => edited.transitions[*place] = transition.clone(),
            Edit::Add(transition) => edited.transitions.push(transition.clone()),
        }
        edited
    }

    pub fn describe(&self, pda: &Pda) -> Sentence {
        let old = |place: usize| code(print_transition(pda, TransitionId::new(place)));
        let new = |place: usize| code(print_transition(&self.apply(pda), TransitionId::new(place)));
        match *self {
            Edit::ToggleAccepting(state) => {
                let state = &pda.states[state];
                sentence!["Make ", code(&state.name), if state.accepting { " not accepting." } else { " accepting." }]
            }
            Edit::Delete(place) => sentence!["Delete ", old(place), "."],
            Edit::Replace(place, _) => sentence!["Change ", old(place), " to ", new(place), "."],
            Edit::Add(_) => sentence!["Add ", new(pda.transitions.len()), "."],
        }
    }
}
