//! Conditions under which a grammar is certainly unambiguous. The question itself is undecidable.

use super::lookahead::{Lookahead, NextSet};
use super::{ll1_conflict, lr1_conflict};
use crate::language::{Grammar, Symbol, TooLarge};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unambiguous {
    Ll1,
    Lr1,
    /// LR(1) when read from right to left.
    MirroredLr1,
    /// No rule has two variables, and the ends or the length of a word settle which rule derives it.
    DistinctEnds,
}

/// The first of the conditions that the grammar meets.
pub fn prove_unambiguous(grammar: &Grammar) -> Option<Unambiguous> {
    if ll1_conflict(grammar) == Ok(None) {
        return Some(Unambiguous::Ll1);
    }
    if lr1_conflict(grammar) == Ok(None) {
        return Some(Unambiguous::Lr1);
    }
    let mirrored = grammar.reversed();
    if lr1_conflict(&mirrored) == Ok(None) {
        return Some(Unambiguous::MirroredLr1);
    }
    (has_distinct_ends(grammar, &mirrored) == Ok(true)).then_some(Unambiguous::DistinctEnds)
}

/// What all the words of one rule have in common. `None` stands for ε in both sets.
struct Outline {
    first: NextSet,
    last: NextSet,
    shortest: usize,
    /// Whether the rule has no variable, so that its one word has the length `shortest`.
    is_word: bool,
}

impl Outline {
    fn excludes(&self, other: &Outline) -> bool {
        let is_too_short = |a: &Outline, b: &Outline| a.is_word && a.shortest < b.shortest;
        self.first.is_disjoint(&other.first)
            || self.last.is_disjoint(&other.last)
            || is_too_short(self, other)
            || is_too_short(other, self)
    }
}

/// Two trees of one word part at a highest node. With one variable a rule, a word can be shared
/// among a rule's symbols in one way only, so there the trees use two rules that have a word in common.
fn has_distinct_ends(grammar: &Grammar, mirrored: &Grammar) -> Result<bool, TooLarge> {
    let (mut forward, mut backward) = (Lookahead::new(grammar)?, Lookahead::new(mirrored)?);
    let shortest = grammar.shortest();
    let length = |symbol: &Symbol| symbol.variable().and_then(|v| shortest[v.index()]).map_or(1, |(length, _)| length);
    let epsilon = NextSet::from([None]);
    for own in forward.rules.clone() {
        let mut outlines: Vec<Outline> = Vec::new();
        for id in own {
            let variables = grammar.rule(id).variables().count();
            let outline = Outline {
                first: forward.first(&grammar.rule(id).right, &epsilon)?,
                last: backward.first(&mirrored.rule(id).right, &epsilon)?,
                shortest: grammar.rule(id).right.iter().map(length).fold(0, usize::saturating_add),
                is_word: variables == 0,
            };
            forward.spend(outlines.len() * outline.first.len())?;
            if variables > 1 || !outlines.iter().all(|other| other.excludes(&outline)) {
                return Ok(false);
            }
            outlines.push(outline);
        }
    }
    Ok(true)
}
