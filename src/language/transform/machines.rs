//! Between grammars and PDAs, and between the ways in which a PDA accepts.

use super::Worked;
use super::draft::{Draft, Names};
use crate::language::{
    AcceptBy, Grammar, Input, Pda, StackSymbol, StateId, Symbol, TooLarge, Transition, Variable, Word,
};
use crate::limits::{MAX_RULES, MAX_STATES};

/// The three-state PDA that carries out a leftmost derivation on its stack.
pub fn to_pda(grammar: &Grammar) -> Result<Pda, TooLarge> {
    let grammar = grammar.trimmed();
    let mut names = Names::default();
    let symbols = grammar.alphabet.names().iter().chain(&grammar.variables);
    let mut pda = Pda {
        alphabet: grammar.alphabet.clone(),
        states: Vec::new(),
        stack_symbols: symbols.map(|name| names.like(name)).collect(),
        start: StateId::new(0),
        initial_stack: Vec::new(),
        accept_by: AcceptBy::FinalState,
        transitions: Vec::new(),
    };
    let stacked = |symbol: Symbol| match symbol {
        Symbol::Terminal(terminal) => StackSymbol::new(terminal.index()),
        Symbol::Variable(variable) => StackSymbol::new(grammar.alphabet.len() + variable.index()),
    };
    let bottom = add_bottom(&mut pda);
    let [start, working, done] = [false, false, true].map(|accepting| add_state(&mut pda, accepting));
    let moves = &mut pda.transitions;
    moves.push(silent(start, &[], working, &[stacked(Symbol::Variable(grammar.start)), bottom]));
    for rule in &grammar.rules {
        let push: Vec<_> = rule.right.iter().copied().map(stacked).collect();
        moves.push(silent(working, &[stacked(Symbol::Variable(rule.left))], working, &push));
    }
    for terminal in grammar.alphabet.terminals() {
        let pop = silent(working, &[stacked(Symbol::Terminal(terminal))], working, &[]);
        moves.push(Transition { input: Input::Read(vec![terminal]), ..pop });
    }
    moves.push(silent(working, &[bottom], done, &[]));
    within_limits(pda)
}

pub fn to_grammar(pda: &Pda) -> Result<Worked, TooLarge> {
    let title = "Let [p,X,q] derive the words that lead from state p to state q while popping X. \
                 A name with … stands for a part of one push, and ⊥ for the bottom of the stack";
    let triples = Worked::new(&Grammar::new(pda.alphabet.clone(), "S")).then(title, |_| pda.to_grammar())?;
    triples.write_out_single_rules()?.then("Shorten the names", |grammar| {
        let mut draft = Draft::new(&grammar.alphabet);
        let rename = |old: Variable| if old == grammar.start { draft.start() } else { draft.letter() };
        let variables: Vec<Variable> = grammar.all_variables().map(rename).collect();
        draft.copy(grammar, &variables)?;
        Ok(draft.finish())
    })
}

pub fn to_final_state(pda: &Pda) -> Result<Pda, TooLarge> {
    accept_by(pda, AcceptBy::FinalState)
}

pub fn to_empty_stack(pda: &Pda) -> Result<Pda, TooLarge> {
    accept_by(pda, AcceptBy::EmptyStack)
}

/// Runs the PDA above a new bottom symbol, which only a new last state can pop.
fn accept_by(pda: &Pda, mode: AcceptBy) -> Result<Pda, TooLarge> {
    if pda.accept_by == mode {
        return Ok(pda.clone());
    }
    let old = pda.without_lookahead();
    let mut pda = Pda { accept_by: mode, transitions: Vec::new(), ..old.clone() };
    pda.states.iter_mut().for_each(|state| (state.accepting, state.position) = (false, None));
    let bottom = add_bottom(&mut pda);
    pda.initial_stack = vec![bottom];
    pda.start = add_state(&mut pda, false);
    let last = add_state(&mut pda, mode == AcceptBy::FinalState);
    pda.transitions.push(silent(pda.start, &[bottom], old.start, &[&old.initial_stack[..], &[bottom]].concat()));
    pda.transitions.extend(old.transitions.iter().cloned());

    let must_drain = old.accept_by == AcceptBy::FinalState;
    let may_accept = |&id: &StateId| old.accept_by == AcceptBy::EmptyStack || old.state(id).accepting;
    for state in (0..old.states.len()).map(StateId::new).filter(may_accept) {
        pda.transitions.push(silent(state, if must_drain { &[] } else { &pda.initial_stack }, last, &[]));
    }
    if must_drain {
        let symbols = (0..pda.stack_symbols.len()).map(StackSymbol::new);
        pda.transitions.extend(symbols.map(|symbol| silent(last, &[symbol], last, &[])));
    }
    within_limits(pda)
}

fn silent(from: StateId, pop: &[StackSymbol], to: StateId, push: &[StackSymbol]) -> Transition {
    Transition { from, input: Input::Read(Word::new()), pop: pop.to_vec(), to, push: push.to_vec(), span: None }
}

fn add_bottom(pda: &mut Pda) -> StackSymbol {
    let free = ["$", "⊥", "Z"].into_iter().find(|name| pda.stack_symbols.iter().all(|taken| taken != name));
    pda.add_stack_symbol(Names::besides(&pda.stack_symbols).like(free.unwrap_or("Z")))
}

fn add_state(pda: &mut Pda, accepting: bool) -> StateId {
    let name = Names::besides(pda.states.iter().map(|state| &state.name)).like(&format!("q{}", pda.states.len()));
    pda.add_state(name, accepting)
}

fn within_limits(pda: Pda) -> Result<Pda, TooLarge> {
    match (pda.states.len() > MAX_STATES, pda.transitions.len() > MAX_RULES) {
        (true, _) => Err(TooLarge { limit: MAX_STATES, unit: "states" }),
        (_, true) => Err(TooLarge { limit: MAX_RULES, unit: "transitions" }),
        _ => Ok(pda),
    }
}
