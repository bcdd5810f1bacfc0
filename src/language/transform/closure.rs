//! Union, concatenation and star. A result's alphabet is its operands', in their order.

use super::draft::Draft;
use super::to_grammar;
use crate::language::{AcceptBy, Alphabet, Grammar, Input, Language, Pda, Symbol, TooLarge};

pub fn union(parts: &[Grammar]) -> Result<Grammar, TooLarge> {
    join(parts, |_, starts| starts.into_iter().map(|start| vec![start]).collect())
}

pub fn concat(parts: &[Grammar]) -> Result<Grammar, TooLarge> {
    join(parts, |_, starts| vec![starts])
}

pub fn star(part: &Grammar) -> Result<Grammar, TooLarge> {
    join(std::slice::from_ref(part), |start, starts| vec![vec![starts[0], start], Vec::new()])
}

/// `rights` makes the right sides of the new start variable from itself and those of the parts.
fn join(parts: &[Grammar], rights: impl Fn(Symbol, Vec<Symbol>) -> Vec<Vec<Symbol>>) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::new(&Alphabet::new(parts.iter().flat_map(|part| part.alphabet.names())));
    let starts = parts.iter().map(|part| draft.include(part)).collect::<Result<_, _>>()?;
    let start = draft.start();
    rights(Symbol::Variable(start), starts).into_iter().try_for_each(|right| draft.add(start, right))?;
    Ok(draft.finish().trimmed())
}

/// A grammar with readable names. That of a finite automaton is right-linear.
pub fn plain_grammar(language: &Language) -> Result<Grammar, TooLarge> {
    match language {
        Language::Grammar(grammar) => Ok(grammar.clone()),
        Language::Pda(pda) if is_finite_automaton(pda) => right_linear(pda),
        Language::Pda(pda) => Ok(to_grammar(pda)?.result),
    }
}

/// Whether the stack never changes and has no say in acceptance.
fn is_finite_automaton(pda: &Pda) -> bool {
    let leaves_stack =
        pda.transitions.iter().all(|step| step.pop == step.push && pda.initial_stack.starts_with(&step.pop));
    leaves_stack && pda.accept_by == AcceptBy::FinalState && !pda.has_lookahead()
}

fn right_linear(pda: &Pda) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::new(&pda.alphabet);
    let variable = |state| if state == pda.start.index() { draft.start() } else { draft.letter() };
    let variables: Vec<_> = (0..pda.states.len()).map(variable).collect();
    for transition in &pda.transitions {
        let Input::Read(word) = &transition.input else { continue };
        let right =
            word.iter().copied().map(Symbol::Terminal).chain([Symbol::Variable(variables[transition.to.index()])]);
        draft.add(variables[transition.from.index()], right.collect())?;
    }
    for (_, &variable) in pda.states.iter().zip(&variables).filter(|(state, _)| state.accepting) {
        draft.add(variable, Vec::new())?;
    }
    Ok(draft.finish().trimmed())
}
