//! A DFA whose loops share no state, and the counts that fix a word in it.

use rustc_hash::FxHashMap;

use super::semilinear::{MAX_DIMENSIONS, Vector};
use crate::compare::prove::regular::Move;
use crate::language::finite::Dfa;
use crate::language::graph::{component_numbers, components};
use crate::language::{Terminal, Word};
use crate::limits::MAX_WITNESS_LENGTH;

pub struct Flat {
    automaton: Dfa,
    /// The moves that are counted: one in each loop, and each way out where there is a choice.
    dimensions: FxHashMap<Move, usize>,
    /// For each state in a loop, the terminal that stays in it, and the loop's dimension.
    loops: Vec<Option<(Terminal, usize)>>,
}

impl Flat {
    pub fn new(automaton: Dfa) -> Option<Self> {
        let targets = |state| automaton.live_edges(state).map(|(_, target)| target).collect();
        let groups = components(&automaton.states().map(targets).collect::<Vec<_>>());
        let group_of = component_numbers(&groups);
        let (mut counted, mut loops) = (Vec::new(), vec![None; group_of.len()]);
        for members in &groups {
            let (mut exits, dimension) = (Vec::new(), counted.len());
            for &state in members {
                exits.extend(automaton.accepts_in(state).then_some((state, None)));
                for (terminal, target) in automaton.live_edges(state) {
                    if group_of[target] != group_of[state] {
                        exits.push((state, Some(terminal)));
                    } else if loops[state].replace((terminal, dimension)).is_some() {
                        return None;
                    }
                }
            }
            counted.extend(loops[members[0]].map(|(terminal, _)| (members[0], Some(terminal))));
            counted.extend(if exits.len() > 1 { exits } else { Vec::new() });
        }
        let dimensions: FxHashMap<_, _> = counted.into_iter().zip(0..).collect();
        (dimensions.len() <= MAX_DIMENSIONS).then_some(Flat { automaton, dimensions, loops })
    }

    pub fn automaton(&self) -> &Dfa {
        &self.automaton
    }

    pub fn dimensions(&self) -> usize {
        self.dimensions.len()
    }

    pub fn dimension(&self, step: Move) -> Option<usize> {
        self.dimensions.get(&step).copied()
    }

    /// The word with these counts, unless it is too long.
    pub fn word(&self, mut counts: Vector) -> Option<Word> {
        let (mut word, mut state) = (Word::new(), 0);
        while word.len() <= MAX_WITNESS_LENGTH {
            let staying = self.loops[state].map(|(terminal, _)| Some(terminal));
            let owes_rounds = self.loops[state].is_some_and(|(_, dimension)| counts[dimension] > 0);
            let moves = self.automaton.live_edges(state).map(|(terminal, _)| Some(terminal));
            let mut exits =
                moves.chain(self.automaton.accepts_in(state).then_some(None)).filter(|&on| Some(on) != staying);
            let exit = exits.find(|&on| self.dimension((state, on)).is_none_or(|dimension| counts[dimension] > 0));
            let Some(terminal) = exit.filter(|_| !owes_rounds).or(staying)? else { return Some(word) };
            if let Some(dimension) = self.dimension((state, Some(terminal))) {
                counts[dimension] = counts[dimension].checked_sub(1)?;
            }
            word.push(terminal);
            state = self.automaton.next(state, terminal);
        }
        None
    }
}
