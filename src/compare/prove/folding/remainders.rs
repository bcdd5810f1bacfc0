//! What is left of a grammar's words once terminals are taken off both ends.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::compare::form::{Body, Core};
use crate::compare::prove::regular::Approximation;
use crate::language::Terminal;
use crate::language::budget::{Budget, Budgeted};
use crate::language::finite::Dfa;

/// Longer strings are dropped.
const MAX_PARTS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum End {
    Left,
    Right,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Variable(usize),
    /// The words that lead from one state to another in a regular variable's automaton.
    Path {
        variable: usize,
        from: usize,
        to: usize,
    },
}

/// An interned string of parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Remainder(usize);

struct Entry {
    parts: Vec<Part>,
    leaning: isize,
    /// By end.
    steps: [Option<Vec<(Terminal, Remainder)>>; 2],
}

pub struct Remainders<'a> {
    core: &'a Core,
    automata: &'a Approximation,
    entries: Vec<Entry>,
    ids: FxHashMap<Vec<Part>, Remainder>,
    /// By variable and state: the length of the shortest non-empty word that leads to each state.
    distances: FxHashMap<(usize, usize), Vec<Option<usize>>>,
    /// Whether some string was dropped.
    pub is_partial: bool,
}

impl<'a> Remainders<'a> {
    pub fn new(core: &'a Core, automata: &'a Approximation) -> Self {
        let (entries, ids, distances) = Default::default();
        Remainders { core, automata, entries, ids, distances, is_partial: false }
    }

    /// The strings that make up the language.
    pub fn whole(&mut self, budget: &mut Budget) -> Budgeted<Vec<Remainder>> {
        let strings = self.alternatives(self.core.start).into_iter().map(|part| self.intern(vec![part], budget));
        Ok(strings.collect::<Budgeted<Vec<_>>>()?.into_iter().flatten().collect())
    }

    pub fn parts(&self, remainder: Remainder) -> &[Part] {
        &self.entries[remainder.0].parts
    }

    pub fn has_epsilon(&self, remainder: Remainder) -> bool {
        self.entries[remainder.0].parts.iter().all(|part| matches!(part, Part::Path { from, to, .. } if from == to))
    }

    /// How many more terminals must come before its variables than after them.
    pub fn leaning(&self, remainder: Remainder) -> isize {
        self.entries[remainder.0].leaning
    }

    /// Each terminal that can stand at that end, with each string that is left without it. Sorted.
    pub fn steps(&mut self, from: &[Remainder], end: End, budget: &mut Budget) -> Budgeted<Vec<(Terminal, Remainder)>> {
        let mut steps = Vec::new();
        for &Remainder(id) in from {
            if self.entries[id].steps[end as usize].is_none() {
                self.entries[id].steps[end as usize] =
                    Some(self.take_off(self.entries[id].parts.clone(), end, budget)?);
            }
            steps.extend(self.entries[id].steps[end as usize].iter().flatten());
        }
        budget.spend(steps.len())?;
        steps.sort_unstable();
        steps.dedup();
        Ok(steps)
    }

    fn take_off(&mut self, parts: Vec<Part>, end: End, budget: &mut Budget) -> Budgeted<Vec<(Terminal, Remainder)>> {
        let (mut steps, mut pending, mut seen) = (Vec::new(), vec![parts], FxHashSet::default());
        while let Some(parts) = pending.pop() {
            budget.spend(4)?;
            self.is_partial |= parts.len() > MAX_PARTS;
            if parts.is_empty() || parts.len() > MAX_PARTS || !seen.insert(parts.clone()) {
                continue;
            }
            let at = if end == End::Left { 0 } else { parts.len() - 1 };
            let replaced = |by: &[Part]| [&parts[..at], by, &parts[at + 1..]].concat();
            match parts[at] {
                Part::Variable(variable) => {
                    for body in &self.core.bodies[variable] {
                        let strings = body.children().fold(vec![Vec::new()], |strings, child| {
                            let followed = |part| strings.iter().map(move |string| [string, &[part][..]].concat());
                            self.alternatives(child).into_iter().flat_map(followed).collect()
                        });
                        budget.spend(strings.len())?;
                        match *body {
                            Body::Terminal(terminal) => {
                                steps.extend(self.intern(replaced(&[]), budget)?.map(|rest| (terminal, rest)));
                            }
                            _ => pending.extend(strings.iter().map(|string| replaced(string))),
                        }
                    }
                }
                Part::Path { variable, from, to } => {
                    pending.extend((from == to).then(|| replaced(&[])));
                    for (terminal, from, to) in shortened(self.automaton(variable), from, to, end, budget)? {
                        let rest = self.intern(replaced(&[Part::Path { variable, from, to }]), budget)?;
                        steps.extend(rest.map(|rest| (terminal, rest)));
                    }
                }
            }
        }
        Ok(steps)
    }

    fn automaton(&self, variable: usize) -> &'a Dfa {
        self.automata.exact(variable).expect("only regular variables have paths")
    }

    fn alternatives(&self, variable: usize) -> Vec<Part> {
        let Some(automaton) = self.automata.exact(variable) else { return vec![Part::Variable(variable)] };
        automaton
            .states()
            .filter(|&to| automaton.accepts_in(to))
            .map(|to| Part::Path { variable, from: 0, to })
            .collect()
    }

    /// `None` for a string with no words. Paths with no word but ε are left out.
    fn intern(&mut self, parts: Vec<Part>, budget: &mut Budget) -> Budgeted<Option<Remainder>> {
        budget.spend(2 + parts.len())?;
        // With each part that is kept, the shortest length if it is a path.
        let mut kept = Vec::new();
        for part in parts {
            let Part::Path { variable, from, to } = part else {
                kept.push((part, None));
                continue;
            };
            match self.distance(variable, from, to, budget)? {
                Some(length) => kept.push((part, Some(if from == to { 0 } else { length as isize }))),
                None if from == to => {}
                None => return Ok(None),
            }
        }
        let [before, after]: [isize; 2] =
            [kept.iter().map_while(|own| own.1).sum(), kept.iter().rev().map_while(|own| own.1).sum()];
        Ok(Some(*self.ids.entry(kept.iter().map(|own| own.0).collect()).or_insert_with_key(|parts| {
            self.entries.push(Entry { parts: parts.clone(), leaning: before - after, steps: [None, None] });
            Remainder(self.entries.len() - 1)
        })))
    }

    fn distance(&mut self, variable: usize, from: usize, to: usize, budget: &mut Budget) -> Budgeted<Option<usize>> {
        if !self.distances.contains_key(&(variable, from)) {
            let automaton = self.automaton(variable);
            budget.spend(automaton.states().len() * automaton.terminals())?;
            let mut distances = vec![None; automaton.states().len()];
            let mut pending = std::collections::VecDeque::from([(from, 0)]);
            while let Some((state, length)) = pending.pop_front() {
                for (_, target) in automaton.live_edges(state) {
                    if distances[target].is_none() {
                        distances[target] = Some(length + 1);
                        pending.push_back((target, length + 1));
                    }
                }
            }
            self.distances.insert((variable, from), distances);
        }
        Ok(self.distances[&(variable, from)][to])
    }
}

/// Each edge at that end of a path, as its terminal and the ends of the path without it.
fn shortened(
    automaton: &Dfa,
    from: usize,
    to: usize,
    end: End,
    budget: &mut Budget,
) -> Budgeted<Vec<(Terminal, usize, usize)>> {
    if end == End::Left {
        return Ok(automaton.live_edges(from).map(|(terminal, next)| (terminal, next, to)).collect());
    }
    budget.spend(automaton.states().len() * automaton.terminals() / 2)?;
    let arriving =
        |last| automaton.live_edges(last).filter(move |edge| edge.1 == to).map(move |edge| (edge.0, from, last));
    Ok(automaton.states().flat_map(arriving).collect())
}
