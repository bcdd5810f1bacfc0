//! Whether a word is accepted, decided on the rules or transitions as they were written.
//!
//! A PDA is run on all of its choices at once, with the stacks shared in one graph. That takes no conversion to a
//! grammar, so it can confirm what was found through one. A transition pushes the same symbols whenever it is taken at
//! one place in the word, so the graph is finite even where the stacks are not. Cubic in the word's length at worst.

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::budget::{Budget, Budgeted};
use super::{AcceptBy, Language, Parser, Pda, StackSymbol, StateId, Terminal};

const USUAL_JOBS_PER_SYMBOL: usize = 8;

pub enum Acceptor {
    Grammar(Parser),
    /// With the transitions out of each state.
    Pda(Pda, Vec<Vec<usize>>),
}

impl Acceptor {
    pub fn new(language: &Language) -> Self {
        match language {
            Language::Grammar(grammar) => Acceptor::Grammar(Parser::of_grammar(grammar)),
            Language::Pda(pda) => {
                let mut outgoing = vec![Vec::new(); pda.states.len()];
                pda.transitions.iter().enumerate().for_each(|(index, own)| outgoing[own.from.index()].push(index));
                Acceptor::Pda(pda.clone(), outgoing)
            }
        }
    }

    /// `None` if deciding takes more than so many steps.
    pub fn accepts_within(&self, word: &[Terminal], steps: usize) -> Option<bool> {
        match self {
            Acceptor::Grammar(parser) => parser.accepts_within(word, steps),
            Acceptor::Pda(pda, outgoing) => Runs::new(pda, word).accept(outgoing, &mut Budget::new(steps)).ok(),
        }
    }
}

/// A symbol on some stacks.
#[derive(Default)]
struct Node {
    /// `None` for the empty stack, which is node 0.
    symbol: Option<StackSymbol>,
    below: Vec<usize>,
    /// The moves that have popped it, and go on with whatever lies below.
    popped_by: Vec<Move>,
}

/// A transition that is under way.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Move {
    transition: usize,
    /// The place in the word after its input.
    position: usize,
    popped: usize,
}

/// Each has the node that is on top.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Job {
    Choose(StateId, usize, usize),
    Pop(Move, usize),
}

struct Runs<'a> {
    pda: &'a Pda,
    word: &'a [Terminal],
    nodes: Vec<Node>,
    /// By transition and position, the lowest node that it pushes. The others follow it.
    pushed: FxHashMap<(usize, usize), usize>,
    jobs: Vec<Job>,
}

impl<'a> Runs<'a> {
    fn new(pda: &'a Pda, word: &'a [Terminal]) -> Self {
        let mut runs = Runs { pda, word, nodes: vec![Node::default()], pushed: FxHashMap::default(), jobs: Vec::new() };
        runs.add_nodes(&pda.initial_stack);
        runs.nodes.iter_mut().skip(1).take(1).for_each(|lowest| lowest.below.push(0));
        runs.jobs.push(Job::Choose(pda.start, 0, pda.initial_stack.len()));
        runs
    }

    fn accept(mut self, outgoing: &[Vec<usize>], budget: &mut Budget) -> Budgeted<bool> {
        let mut seen =
            FxHashSet::with_capacity_and_hasher(USUAL_JOBS_PER_SYMBOL * (self.word.len() + 1), FxBuildHasher);
        while let Some(job) = self.jobs.pop() {
            budget.spend(1)?;
            if !seen.insert(job) {
                continue;
            }
            let before = self.jobs.len() + self.nodes.len();
            match job {
                Job::Choose(state, position, top) if self.is_accepting(state, position, top) => return Ok(true),
                Job::Choose(state, position, top) => {
                    budget.spend(outgoing[state.index()].len())?;
                    for &transition in &outgoing[state.index()] {
                        let read = self.pda.transitions[transition].input.consumes(&self.word[position..]);
                        let begun = read.map(|read| Move { transition, position: position + read, popped: 0 });
                        self.jobs.extend(begun.map(|begun| Job::Pop(begun, top)));
                    }
                }
                Job::Pop(own, top) => self.go_on(own, top),
            }
            // What is stored costs memory as well as time.
            budget.spend(8 * (1 + self.jobs.len() + self.nodes.len() - before))?;
        }
        Ok(false)
    }

    fn is_accepting(&self, state: StateId, position: usize, top: usize) -> bool {
        position == self.word.len()
            && (self.pda.accept_by == AcceptBy::EmptyStack || self.pda.state(state).accepting)
            && (self.pda.accept_by == AcceptBy::FinalState || top == 0)
    }

    fn go_on(&mut self, own: Move, top: usize) {
        let transition = &self.pda.transitions[own.transition];
        if let Some(&symbol) = transition.pop.get(own.popped) {
            if self.nodes[top].symbol == Some(symbol) {
                let own = Move { popped: own.popped + 1, ..own };
                self.nodes[top].popped_by.push(own);
                self.jobs.extend(self.nodes[top].below.iter().map(|&below| Job::Pop(own, below)));
            }
        } else if transition.push.is_empty() {
            self.jobs.push(Job::Choose(transition.to, own.position, top));
        } else {
            let fresh = self.nodes.len();
            let lowest = *self.pushed.entry((own.transition, own.position)).or_insert(fresh);
            if lowest == fresh {
                self.add_nodes(&transition.push);
                self.jobs.push(Job::Choose(transition.to, own.position, self.nodes.len() - 1));
            }
            self.nodes[lowest].below.push(top);
            self.jobs.extend(self.nodes[lowest].popped_by.iter().map(|&waiting| Job::Pop(waiting, top)));
        }
    }

    /// Nothing lies below the lowest yet.
    fn add_nodes(&mut self, symbols: &[StackSymbol]) {
        for (height, &symbol) in symbols.iter().rev().enumerate() {
            let below = Vec::from_iter((height > 0).then(|| self.nodes.len() - 1));
            self.nodes.push(Node { symbol: Some(symbol), below, popped_by: Vec::new() });
        }
    }
}
