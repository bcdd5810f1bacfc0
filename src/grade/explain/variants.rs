//! Answers that would be right under another convention. They stay wrong, and a person is usually asked to look.

use super::slips::{ever_on_stack, ever_popped};
use crate::budgets;
use crate::grade::evidence::{Evidence, Trial};
use crate::grade::judge::Judge;
use crate::grade::{Explanation, Sentence, code, sentence};
use crate::language::{AcceptBy, Grammar, Language, Pda, StackSymbol, StateId, Symbol};
use crate::notation::{Candidate, print_stack};

const OTHER_ACCEPTANCE: &str = "other-acceptance";

const OTHER_START: &str = "other-start";

struct Variant {
    kind: &'static str,
    language: Language,
    /// Follows "would be right".
    condition: Sentence,
    /// How the answer was read instead.
    actual: Sentence,
}

/// What to tell the student, and what to tell the instructor if the student may have meant it so.
pub fn explain(judge: &Judge, answer: &Candidate, evidence: &Evidence) -> Option<(Explanation, Option<String>)> {
    let mut trial = Trial::new(judge, evidence, budgets::VARIANTS);
    let variants: Box<dyn Iterator<Item = Variant>> = match &answer.language {
        Language::Grammar(grammar) => Box::new(other_starts(grammar)),
        Language::Pda(pda) => {
            let is_bound_to_stack = judge.problem.accept_by == Some(AcceptBy::EmptyStack);
            let states = other_accept_states(pda).filter(move |_| !is_bound_to_stack).chain(other_start_states(pda));
            Box::new(other_first_stacks(pda).chain(other_modes(pda)).chain(reversed_pushes(pda)).chain(states))
        }
    };
    for Variant { kind, language, condition, actual } in variants {
        if let Some(proved) = trial.passes(&language) {
            let claim = sentence![if proved { "would be right " } else { "would pass every test " }, condition, "."];
            let is_settled =
                kind == OTHER_ACCEPTANCE && answer.states_acceptance || kind == OTHER_START && answer.states_start;
            let reason = (!is_settled).then(|| format!("The answer {claim}"));
            return Some((Explanation::new(kind, sentence!["Your answer ", claim, " ", actual]), reason));
        }
        if trial.is_over() {
            break;
        }
    }
    None
}

fn other_starts(grammar: &Grammar) -> impl Iterator<Item = Variant> {
    let name = |variable| code(grammar.name(Symbol::Variable(variable)));
    grammar.all_variables().filter(|&start| start != grammar.start).map(move |start| Variant {
        kind: OTHER_START,
        language: Language::Grammar(Grammar { start, ..grammar.clone() }),
        condition: sentence!["with ", name(start), " as the start variable"],
        actual: sentence!["As it stands, it starts from ", name(grammar.start), "."],
    })
}

fn other_modes(pda: &Pda) -> impl Iterator<Item = Variant> {
    let name = |mode| match mode {
        AcceptBy::FinalState => "final state",
        AcceptBy::EmptyStack => "empty stack",
        AcceptBy::Both => "final state with an empty stack",
    };
    let has_final_state = pda.states.iter().any(|state| state.accepting);
    [AcceptBy::FinalState, AcceptBy::EmptyStack, AcceptBy::Both]
        .into_iter()
        .filter(move |&mode| mode != pda.accept_by && (has_final_state || mode == AcceptBy::EmptyStack))
        .map(move |accept_by| Variant {
            kind: OTHER_ACCEPTANCE,
            language: Language::Pda(Pda { accept_by, ..pda.clone() }),
            condition: format!("if it accepted by {}", name(accept_by)).into(),
            actual: format!("Here it accepts by {}.", name(pda.accept_by)).into(),
        })
}

/// Only for a PDA none of whose accept states is entered: its own was probably named in a way that was not understood.
fn other_accept_states(pda: &Pda) -> impl Iterator<Item = Variant> {
    let has_one = pda.transitions.iter().any(|step| pda.state(step.to).accepting);
    (0..pda.states.len()).filter(move |&state| !has_one && !pda.states[state].accepting).map(move |state| {
        let mut changed = pda.clone();
        changed.states[state].accepting = true;
        if changed.accept_by == AcceptBy::EmptyStack {
            changed.accept_by = AcceptBy::FinalState;
        }
        let name = &pda.states[state].name;
        Variant {
            kind: "other-accept-state",
            language: Language::Pda(changed),
            condition: sentence!["with ", code(name), " as an accept state"],
            actual: sentence!["To say so, write ", code(format!("accept: {name}")), "."],
        }
    })
}

/// Only for a PDA whose start state has no transitions.
fn other_start_states(pda: &Pda) -> impl Iterator<Item = Variant> {
    let is_stuck = pda.transitions.iter().all(|step| step.from != pda.start);
    (0..pda.states.len()).map(StateId::new).filter(move |&start| is_stuck && start != pda.start).map(|start| Variant {
        kind: "other-start",
        language: Language::Pda(Pda { start, ..pda.clone() }),
        condition: sentence!["with ", code(&pda.state(start).name), " as the start state"],
        actual: sentence!["As it stands, it starts in ", code(&pda.state(pda.start).name), "."],
    })
}

/// The student may count on a symbol that nothing pushes, or not know of one that the course puts there.
fn other_first_stacks(pda: &Pda) -> impl Iterator<Item = Variant> {
    let (present, popped) = (ever_on_stack(pda), ever_popped(pda));
    let is_unknown = pda.initial_stack.iter().any(|symbol| !popped[symbol.index()]);
    let expected = (0..present.len()).filter(move |&symbol| popped[symbol] && !present[symbol]);
    let stacks = expected.map(|symbol| vec![StackSymbol::new(symbol)]).chain(is_unknown.then(Vec::new));
    let state = |stack: &[StackSymbol]| match stack {
        [] => "empty".into(),
        _ => sentence!["with ", code(print_stack(pda, stack))],
    };
    stacks.map(move |initial_stack| Variant {
        kind: "other-first-stack",
        condition: sentence!["if the stack started ", state(&initial_stack)],
        actual: sentence![
            "Here it starts ",
            state(&pda.initial_stack),
            ". To change that, write ",
            code(format!("stack: {}", print_stack(pda, &initial_stack))),
            "."
        ],
        language: Language::Pda(Pda { initial_stack, ..pda.clone() }),
    })
}

/// A student who has the top at the other end may write the popped strings and the first stack that way too.
fn reversed_pushes(pda: &Pda) -> impl Iterator<Item = Variant> {
    let mut pushes = pda.clone();
    pushes.transitions.iter_mut().for_each(|transition| transition.push.reverse());
    let mut all = pushes.clone();
    all.transitions.iter_mut().for_each(|transition| transition.pop.reverse());
    all.initial_stack.reverse();
    let all = (all != pushes).then_some((all, "if its stack strings were read in the opposite order"));
    let pushes = (pushes != *pda).then_some((pushes, "if each string were pushed in the opposite order"));
    pushes.into_iter().chain(all).map(|(pda, condition)| Variant {
        kind: "reversed-pushes",
        language: Language::Pda(pda),
        condition: condition.into(),
        actual: "Check which end of a string is the top of the stack.".into(),
    })
}
