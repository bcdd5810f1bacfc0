//! A PDA as a grammar, by the triple construction.
//!
//! The variable `[p,γ,q]` derives the words that take the PDA from state p to state q while it
//! pops the string γ for good. A *call* `(p, γ)` is explored only when a run reaches it, and a
//! *result* q is added only once some word achieves it, so only triples that are reachable and
//! productive are built. Configurations are never searched: ε-loops cost nothing extra.
//!
//! Derivations and accepting runs correspond one to one, and a leftmost derivation lists the run's
//! transitions in order.

use rustc_hash::FxHashMap;

use super::{AcceptBy, Grammar, Input, Pda, Rule, Symbol, Terminal, TooLarge, TransitionId, Variable};
use crate::limits::MAX_TRIPLE_RULES;

const TOO_LARGE: TooLarge = TooLarge { limit: MAX_TRIPLE_RULES, unit: "rules" };

impl Pda {
    /// A trimmed grammar for the same language.
    pub fn to_grammar(&self) -> Result<Grammar, TooLarge> {
        Ok(self.to_grammar_traced()?.0)
    }

    /// Also returns, for each rule, the transition that it takes.
    pub(super) fn to_grammar_traced(&self) -> Result<(Grammar, Vec<Option<TransitionId>>), TooLarge> {
        let (plain, sources) = self.without_lookahead_traced();
        let machine = Machine::new(&plain, &sources);
        let (grammar, origins) = Builder::new(&machine, &plain).build()?;
        let origins = origins.into_iter().zip(grammar.useful_rules()).filter(|(_, useful)| *useful);
        Ok((grammar.trimmed(), origins.map(|(origin, _)| origin).collect()))
    }
}

struct Move<'a> {
    origin: Option<TransitionId>,
    read: &'a [Terminal],
    to: usize,
    push: Vec<usize>,
}

/// The PDA with a marker under its stack, so that it accepts by popping the marker into `end`,
/// and with at most one symbol popped in a move.
struct Machine<'a> {
    /// By state and popped symbol.
    moves: FxHashMap<(usize, Option<usize>), Vec<Move<'a>>>,
    bottom: usize,
    end: usize,
    /// Whether `end` clears the stack, as acceptance by final state needs.
    drains: bool,
}

impl<'a> Machine<'a> {
    fn new(pda: &'a Pda, sources: &[TransitionId]) -> Self {
        let (bottom, end) = (pda.stack_symbols.len(), pda.states.len());
        let drains = pda.accept_by == AcceptBy::FinalState;
        let mut moves: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let silent = |to| Move { origin: None, read: &[], to, push: Vec::new() };
        let mut last_state = end;
        for (transition, &source) in pda.transitions.iter().zip(sources) {
            let Input::Read(read) = &transition.input else { continue };
            let mut pops = transition.pop.iter().map(|symbol| symbol.index());
            let last_pop = pops.next_back();
            let mut from = transition.from.index();
            for pop in pops {
                last_state += 1;
                moves.entry((from, Some(pop))).or_default().push(silent(last_state));
                from = last_state;
            }
            let push = transition.push.iter().map(|symbol| symbol.index()).collect();
            let step = Move { origin: Some(source), read, to: transition.to.index(), push };
            moves.entry((from, last_pop)).or_default().push(step);
        }
        for (index, state) in pda.states.iter().enumerate() {
            if state.accepting || pda.accept_by == AcceptBy::EmptyStack {
                moves.entry((index, (!drains).then_some(bottom))).or_default().push(silent(end));
            }
        }
        Machine { moves, bottom, end, drains }
    }
}

/// A non-empty stack string as a shared list: its top symbol and the place of the rest.
type Stack = (usize, Option<usize>);

/// What to do with each result of a call.
#[derive(Clone, Copy)]
enum Waiter<'a> {
    /// It is a result of `caller` too, after `read` and `before`.
    Return { caller: usize, origin: Option<TransitionId>, read: &'a [Terminal], before: Option<Variable> },
    /// Go on from it to pop the `rest` of the caller's string.
    Continue { caller: usize, rest: usize },
}

struct Call<'a> {
    state: usize,
    stack: usize,
    results: Vec<(usize, Variable)>,
    waiters: Vec<Waiter<'a>>,
}

enum Job<'a> {
    Explore(usize),
    Deliver(Waiter<'a>, usize, Variable),
}

struct Builder<'a> {
    machine: &'a Machine<'a>,
    pda: &'a Pda,
    stacks: Vec<Stack>,
    stack_ids: FxHashMap<Stack, usize>,
    calls: Vec<Call<'a>>,
    call_ids: FxHashMap<(usize, usize), usize>,
    variables: FxHashMap<(usize, usize), Variable>,
    jobs: std::collections::VecDeque<Job<'a>>,
    /// Counts everything that is stored, so that memory stays bounded.
    size: usize,
    grammar: Grammar,
    origins: Vec<Option<TransitionId>>,
}

impl<'a> Builder<'a> {
    fn new(machine: &'a Machine<'a>, pda: &'a Pda) -> Self {
        Builder {
            machine,
            pda,
            stacks: Vec::new(),
            stack_ids: FxHashMap::default(),
            calls: Vec::new(),
            call_ids: FxHashMap::default(),
            variables: FxHashMap::default(),
            jobs: Default::default(),
            size: 0,
            grammar: Grammar::new(pda.alphabet.clone(), "S"),
            origins: Vec::new(),
        }
    }

    fn build(mut self) -> Result<(Grammar, Vec<Option<TransitionId>>), TooLarge> {
        let initial: Vec<usize> = self.pda.initial_stack.iter().map(|symbol| symbol.index()).collect();
        let bottom = self.stack((self.machine.bottom, None));
        let stack = self.push_onto(&initial, Some(bottom)).unwrap_or(bottom);
        self.call(self.pda.start.index(), stack);
        while let Some(job) = self.jobs.pop_front() {
            match job {
                Job::Explore(call) => self.explore(call),
                Job::Deliver(waiter, state, variable) => self.deliver(waiter, state, variable),
            }
            if self.grammar.rules.len() > TOO_LARGE.limit || self.size > 8 * TOO_LARGE.limit {
                return Err(TOO_LARGE);
            }
        }
        Ok((self.grammar, self.origins))
    }

    fn explore(&mut self, caller: usize) {
        let Call { state, stack, .. } = self.calls[caller];
        let (top, rest) = self.stacks[stack];
        let machine = self.machine;
        if state == machine.end && machine.drains {
            return self.finish(caller, state, None, Vec::new());
        }
        if let Some(rest) = rest {
            let top = self.stack((top, None));
            return self.wait(state, top, Waiter::Continue { caller, rest });
        }
        for (popped, kept) in [(Some(top), None), (None, Some(stack))] {
            for &Move { origin, read, to, ref push } in machine.moves.get(&(state, popped)).into_iter().flatten() {
                match self.push_onto(push, kept) {
                    Some(stack) => self.wait(to, stack, Waiter::Return { caller, origin, read, before: None }),
                    None => self.finish(caller, to, origin, terminals(read).collect()),
                }
            }
        }
    }

    fn deliver(&mut self, waiter: Waiter<'a>, state: usize, variable: Variable) {
        match waiter {
            Waiter::Continue { caller, rest } => {
                self.wait(state, rest, Waiter::Return { caller, origin: None, read: &[], before: Some(variable) });
            }
            Waiter::Return { caller, origin, read, before } => {
                let right = terminals(read).chain(before.into_iter().chain([variable]).map(Symbol::Variable));
                self.finish(caller, state, origin, right.collect());
            }
        }
    }

    /// Records a rule by which `call` ends in `state`.
    fn finish(&mut self, call: usize, state: usize, origin: Option<TransitionId>, right: Vec<Symbol>) {
        let left = self.variables.get(&(call, state)).copied().unwrap_or_else(|| self.add_result(call, state));
        self.size += right.len() / 4;
        self.grammar.rules.push(Rule::new(left, right));
        self.origins.push(origin);
    }

    fn add_result(&mut self, call: usize, state: usize) -> Variable {
        let is_root = call == 0 && state == self.machine.end;
        let variable = if is_root { self.grammar.start } else { self.grammar.add_variable(self.name(call, state)) };
        self.variables.insert((call, state), variable);
        let call = &mut self.calls[call];
        call.results.push((state, variable));
        self.size += call.waiters.len();
        self.jobs.extend(call.waiters.iter().map(|&waiter| Job::Deliver(waiter, state, variable)));
        variable
    }

    fn wait(&mut self, state: usize, stack: usize, waiter: Waiter<'a>) {
        let call = self.call(state, stack);
        let call = &mut self.calls[call];
        call.waiters.push(waiter);
        self.size += 1 + call.results.len();
        self.jobs.extend(call.results.iter().map(|&(state, variable)| Job::Deliver(waiter, state, variable)));
    }

    fn call(&mut self, state: usize, stack: usize) -> usize {
        *self.call_ids.entry((state, stack)).or_insert_with(|| {
            self.size += 4;
            self.jobs.push_back(Job::Explore(self.calls.len()));
            self.calls.push(Call { state, stack, results: Vec::new(), waiters: Vec::new() });
            self.calls.len() - 1
        })
    }

    fn stack(&mut self, stack: Stack) -> usize {
        self.size += 1;
        *self.stack_ids.entry(stack).or_insert_with(|| {
            self.stacks.push(stack);
            self.stacks.len() - 1
        })
    }

    fn push_onto(&mut self, symbols: &[usize], below: Option<usize>) -> Option<usize> {
        symbols.iter().rev().fold(below, |below, &symbol| Some(self.stack((symbol, below))))
    }

    /// `[p,X,q]`, with the number of the call added where that alone would not be unique.
    fn name(&self, call: usize, result: usize) -> String {
        let state_name = |state: usize| match self.pda.states.get(state) {
            Some(state) => state.name.chars().take(20).collect(),
            None if state == self.machine.end => "end".to_owned(),
            None => state.to_string(),
        };
        let Call { state, stack, .. } = self.calls[call];
        let (top, rest) = self.stacks[stack];
        let top: String = self.pda.stack_symbols.get(top).map_or("⊥", String::as_str).chars().take(20).collect();
        let more = rest.map_or(String::new(), |_| format!("…{call}"));
        format!("[{},{top}{more},{}]", state_name(state), state_name(result))
    }
}

fn terminals(word: &[Terminal]) -> impl Iterator<Item = Symbol> {
    word.iter().map(|&terminal| Symbol::Terminal(terminal))
}
