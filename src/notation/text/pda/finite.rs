//! Transitions of a finite automaton, which is a PDA that leaves its stack alone.

use super::edge::Edge;
use super::shape::{Fields, halves, state_and_rest, unbracketed, whole_state};
use crate::notation::text::declaration::items;
use crate::notation::text::terminals::Terminals;

/// `p, a -> q`, `δ(p, a) = {q, r}`, `p -> q: a, b` or `p --a--> q`.
pub fn transitions<'a>(text: &'a str, terminals: &Terminals) -> Option<Vec<Fields<'a>>> {
    let fields = |from, read, to| Fields { text, from, read, pop: &text[..0], to, push: &text[..0], moves: None };
    let is_symbol =
        |read: &&str| !read.is_empty() && !terminals.is_prose(read) && (read.len() == 1 || !read.contains([',', ' ']));
    let as_tuple = halves(text).into_iter().find_map(|(left, right)| {
        let (from, read) = state_and_rest(unbracketed(left)).filter(|(_, read)| is_symbol(read))?;
        let targets = if right.starts_with('{') { items(right) } else { vec![right] };
        let targets = targets.into_iter().filter(|target| *target != "∅");
        targets.map(|to| Some(fields(from, read, whole_state(to)?))).collect()
    });
    as_tuple.or_else(|| {
        let edge = Edge::of(text).filter(|edge| edge.is_marked && !edge.labels.is_empty())?;
        let reads = if edge.labels == "," { vec![edge.labels] } else { items(unbracketed(edge.labels)) };
        reads
            .into_iter()
            .map(|read| Some(read).filter(is_symbol).map(|read| fields(edge.from, read, edge.to)))
            .collect()
    })
}
