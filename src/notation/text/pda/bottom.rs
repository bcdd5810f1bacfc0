//! What is on the stack at the start, when the text does not say.

use rustc_hash::FxHashSet;

use crate::language::{Pda, StackSymbol, Transition};
use crate::notation::Convention;
use crate::notation::text::name;

/// The name of the first stack symbol that a course takes for granted.
pub fn conventional(pda: &Pda, convention: Convention) -> Option<&'static str> {
    let is_used = |wanted: &str| pda.stack_symbols.iter().any(|symbol| name::key(symbol) == wanted);
    match convention {
        Convention::Sipser => None,
        Convention::Hopcroft if is_used("Z") && !is_used("Z0") => Some("Z"),
        Convention::Hopcroft => Some("Z0"),
        Convention::Kozen => Some("⊥"),
        Convention::Jflap => Some("Z"),
        Convention::MaheshwariSmid => Some("$"),
    }
}

pub fn can_move(pda: &Pda) -> bool {
    pda.transitions.iter().any(|step| step.from == pda.start && pda.initial_stack.starts_with(&step.pop))
}

/// The one symbol that the chosen transitions pop and that no transition pushes anew.
pub fn only_candidate(pda: &Pda, is_chosen: impl Fn(&Transition) -> bool) -> Option<StackSymbol> {
    let mut pushed_anew: FxHashSet<StackSymbol> = FxHashSet::default();
    for step in &pda.transitions {
        let mut put_back: FxHashSet<_> = step.pop.iter().collect();
        pushed_anew.extend(step.push.iter().filter(|symbol| !put_back.remove(symbol)));
    }
    let popped = pda.transitions.iter().filter(|step| is_chosen(step)).flat_map(|step| &step.pop);
    let mut candidates = popped.filter(|symbol| !pushed_anew.contains(symbol));
    let first = candidates.next()?;
    candidates.all(|other| other == first).then_some(*first)
}

/// The one symbol that the start state pops, such as the start variable of a PDA made from a grammar.
pub fn only_popped_at_start(pda: &Pda) -> Option<StackSymbol> {
    let mut popped = pda.transitions.iter().filter(|step| step.from == pda.start).flat_map(|step| &step.pop);
    let first = popped.next()?;
    popped.all(|other| other == first).then_some(*first)
}

/// A transition such as `q, a, Z -> q, ZA`, which puts the bottom of the stack back on top of what it pushes.
pub fn buries_push(pda: &Pda) -> Option<&Transition> {
    let bottom = pda.initial_stack.last();
    pda.transitions.iter().find(|step| {
        let is_kept_first =
            step.pop.len() == 1 && step.push.first() == step.pop.first() && step.push.last() != step.pop.first();
        is_kept_first && bottom.is_none_or(|bottom| *bottom == step.pop[0])
    })
}
