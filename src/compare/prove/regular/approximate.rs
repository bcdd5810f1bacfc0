//! A finite automaton for a grammar's words, or for more or fewer of them.
//!
//! Each group of mutually recursive variables becomes an NFA in which a variable may return to any
//! of its callers (Mohri and Nederhof). That is exact if the group recurses at one end only. Otherwise
//! those automata, or others that are guessed from short words, are exact if they satisfy the group's
//! rules as equations: without ε-rules and unit cycles, those have only one solution.

use rustc_hash::FxHashMap;

use super::guess::Guesser;
use crate::compare::form::{Body, Core};
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::{Dfa, Nfa};
use crate::language::graph::component_numbers;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    /// Every word of the grammar, and perhaps others.
    Upper,
    /// Only words of the grammar.
    Lower,
}

/// Automata for the start, for the variables that are used outside their group, and for any that were asked for.
pub struct Approximation {
    start: usize,
    automata: Vec<Option<Dfa>>,
    is_exact: Vec<bool>,
}

impl Approximation {
    /// The start's automaton.
    pub fn automaton(&self) -> &Dfa {
        self.of(self.start).expect("the start always gets an automaton")
    }

    pub fn of(&self, variable: usize) -> Option<&Dfa> {
        self.automata[variable].as_ref()
    }

    /// An automaton for just the variable's words.
    pub fn exact(&self, variable: usize) -> Option<&Dfa> {
        self.of(variable).filter(|_| self.is_exact[variable])
    }
}

pub fn approximate(core: &Core, wanted: &[usize], bound: Bound, budget: &mut Budget) -> Budgeted<Approximation> {
    budget.spend(core.size())?;
    let groups = core.components();
    let group_of = component_numbers(&groups);
    let mut is_needed = vec![false; group_of.len()];
    wanted.iter().chain([&core.start]).for_each(|&variable| is_needed[variable] = true);
    for (variable, body) in core.rules() {
        body.children()
            .filter(|&child| group_of[child] != group_of[variable])
            .for_each(|child| is_needed[child] = true);
    }
    let automata = vec![None; group_of.len()];
    let mut builder = Builder { core, group_of, is_needed, automata, guesser: None, is_exact: Vec::new() };
    groups.iter().try_for_each(|members| builder.add_group(members, bound, budget))?;
    let is_exact = builder.group_of.iter().map(|&group| builder.is_exact[group]).collect();
    Ok(Approximation { start: core.start, automata: builder.automata, is_exact })
}

struct Builder<'a> {
    core: &'a Core,
    group_of: Vec<usize>,
    /// Whether a variable gets an automaton.
    is_needed: Vec<bool>,
    automata: Vec<Option<Dfa>>,
    guesser: Option<Guesser<'a>>,
    /// For each group so far.
    is_exact: Vec<bool>,
}

impl Builder<'_> {
    fn automaton(&self, variable: usize) -> &Dfa {
        self.automata[variable].as_ref().expect("a group comes after those that it uses")
    }

    fn is_member(&self, variable: usize) -> bool {
        self.group_of[variable] == self.is_exact.len()
    }

    fn add_group(&mut self, members: &[usize], bound: Bound, budget: &mut Budget) -> Budgeted<()> {
        let core = self.core;
        let bodies = || members.iter().flat_map(|&member| &core.bodies[member]);
        let on_left = bodies().any(|body| matches!(*body, Body::Pair(left, _) if self.is_member(left)));
        let on_right = bodies().any(|body| matches!(*body, Body::Pair(_, right) if self.is_member(right)));
        let uses_exact = bodies()
            .flat_map(|body| body.children())
            .all(|child| self.is_member(child) || self.is_exact[self.group_of[child]]);
        let is_embedding = on_left && on_right;
        let is_solved =
            is_embedding && uses_exact && (self.guess(members, budget)? || self.solve_flat(members, budget));
        if !is_solved {
            members.iter().for_each(|&member| self.automata[member] = None);
            let flat = self.flatten(members, is_embedding && bound == Bound::Lower, budget)?;
            for &member in members.iter().filter(|&&member| self.is_needed[member]) {
                self.automata[member] = Some(flat.automaton(member, core.terminals, budget)?);
            }
        }
        self.is_exact.push(is_solved || uses_exact && !is_embedding);
        Ok(())
    }

    /// With `right_only`, rules that recurse on the left are dropped, and the rest is exact.
    fn flatten(&self, members: &[usize], right_only: bool, budget: &mut Budget) -> Budgeted<Flattened> {
        let mut nfa = Nfa::default();
        let common_exit = nfa.add_state();
        let mut add_ends = |_| (nfa.add_state(), if right_only { common_exit } else { nfa.add_state() });
        let ends: FxHashMap<usize, _> = members.iter().map(|&member| (member, add_ends(member))).collect();
        let call = |nfa: &mut Nfa, from, child, to, budget: &mut Budget| match ends.get(&child) {
            Some(&(entry, exit)) => {
                nfa.add_edge(from, None, entry);
                nfa.add_edge(exit, None, to);
                Ok(())
            }
            None => nfa.embed(from, self.automaton(child), to, budget),
        };
        for member in members {
            let (entry, exit) = ends[member];
            let is_kept = |body: &&Body| !matches!(**body, Body::Pair(left, _) if right_only && self.is_member(left));
            for &body in self.core.bodies[*member].iter().filter(is_kept) {
                add_body(&mut nfa, entry, body, exit, |nfa, from, child, to| call(nfa, from, child, to, budget))?;
            }
        }
        Ok(Flattened { nfa, ends })
    }

    /// Whether automata were guessed that solve the group's equations.
    fn guess(&mut self, members: &[usize], budget: &mut Budget) -> Budgeted<bool> {
        let mut guesser = self.guesser.take().unwrap_or_else(|| Guesser::new(self.core));
        let terminals = self.core.terminals;
        let is_solved = self.solve(members, |member, _| Ok(guesser.guess(member, terminals)), budget);
        self.guesser = Some(guesser);
        is_solved
    }

    /// Whether returning to any caller adds no word, as in `E → E + E | - E | x`. Most groups fail this, so it
    /// leaves steps for what follows.
    fn solve_flat(&mut self, members: &[usize], budget: &mut Budget) -> bool {
        let attempt = |budget: &mut Budget| {
            let (flat, terminals) = (self.flatten(members, false, budget)?, self.core.terminals);
            self.solve(members, |member, budget| flat.automaton(member, terminals, budget).map(Some), budget)
        };
        budget.lend(budget.left() / 2, attempt) == Ok(true)
    }

    /// Whether the proposed automata solve the group's equations. Each is asked for only when it is needed.
    fn solve(
        &mut self,
        members: &[usize],
        mut propose: impl FnMut(usize, &mut Budget) -> Budgeted<Option<Dfa>>,
        budget: &mut Budget,
    ) -> Budgeted<bool> {
        members.iter().for_each(|&member| self.automata[member] = None);
        for &member in members {
            for variable in [member].into_iter().chain(self.core.bodies[member].iter().flat_map(|body| body.children()))
            {
                if self.automata[variable].is_none() {
                    let Some(proposed) = propose(variable, budget)? else { return Ok(false) };
                    self.automata[variable] = Some(proposed);
                }
            }
            let mut nfa = Nfa::default();
            let (entry, exit) = (nfa.add_state(), nfa.add_state());
            for &body in &self.core.bodies[member] {
                let call = |nfa: &mut Nfa, from, child, to| nfa.embed(from, self.automaton(child), to, budget);
                add_body(&mut nfa, entry, body, exit, call)?;
            }
            if !nfa.equals(entry, exit, self.automaton(member), budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// One NFA for a group, with each member's entry and exit.
struct Flattened {
    nfa: Nfa,
    ends: FxHashMap<usize, (usize, usize)>,
}

impl Flattened {
    fn automaton(&self, member: usize, terminals: usize, budget: &mut Budget) -> Budgeted<Dfa> {
        let (entry, exit) = self.ends[&member];
        self.nfa.determinise(terminals, entry, exit, budget)
    }
}

/// `call` joins two states by the words of a variable.
fn add_body(
    nfa: &mut Nfa,
    entry: usize,
    body: Body,
    exit: usize,
    mut call: impl FnMut(&mut Nfa, usize, usize, usize) -> Budgeted<()>,
) -> Budgeted<()> {
    match body {
        Body::Terminal(terminal) => {
            nfa.add_edge(entry, Some(terminal), exit);
            Ok(())
        }
        Body::Unit(only) => call(nfa, entry, only, exit),
        Body::Pair(left, right) => {
            let middle = nfa.add_state();
            call(nfa, entry, left, middle)?;
            call(nfa, middle, right, exit)
        }
    }
}
