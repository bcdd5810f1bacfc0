//! Languages whose words have one marker, as { x#y : y is not the reverse of x } does.
//!
//! One grammar may match x and y from the marker outwards, and another from the ends inwards. The two agree only where
//! the marker is in the middle, so those words are folded on their own, and all others are a second case.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::remainders::{End, Part, Remainders};
use crate::compare::form::{Body, Core};
use crate::compare::prove::regular::Approximation;
use crate::language::budget::Budget;
use crate::language::{Grammar, Rule, Symbol, Terminal};

/// A bound beyond this is loosened, which keeps every sum exact.
const LARGEST_BOUND: f64 = 1e6;

/// Bounds on the lengths of some words. If they have the marker, on the length before it less the length after it.
#[derive(Clone, Copy, PartialEq)]
pub struct Extent {
    has_marker: bool,
    low: f64,
    high: f64,
}

impl Extent {
    /// `None` for a string with a part of a marker's automaton, which may be before the marker or after it.
    fn of(parts: &[Part], extents: &[Option<Extent>]) -> Option<Extent> {
        let extent = |part: &Part| match *part {
            Part::Variable(variable) => extents[variable],
            Part::Path { variable, from, to } => {
                extents[variable].filter(|own| !own.has_marker).map(|own| Extent { low: f64::from(from != to), ..own })
            }
        };
        parts
            .iter()
            .try_fold(Extent { has_marker: false, low: 0.0, high: 0.0 }, |whole, part| whole.then(extent(part)?))
    }

    fn marked(offset: f64) -> Extent {
        Extent { has_marker: true, low: offset, high: offset }
    }

    /// `None` if both have the marker.
    fn then(self, next: Extent) -> Option<Extent> {
        let (low, high) = if self.has_marker { (-next.high, -next.low) } else { (next.low, next.high) };
        let has_marker = self.has_marker || next.has_marker;
        (!self.has_marker || !next.has_marker).then_some(Extent {
            has_marker,
            low: self.low + low,
            high: self.high + high,
        })
    }

    /// Takes in `other`. A bound that moves when it should have settled moves for ever.
    fn widened(self, other: Extent, is_late: bool) -> Extent {
        let (low, high) = (self.low.min(other.low), self.high.max(other.high));
        let is_falling = low < -LARGEST_BOUND || is_late && low < self.low;
        let is_rising = high > LARGEST_BOUND || is_late && high > self.high;
        Extent {
            low: if is_falling { f64::NEG_INFINITY } else { low.min(LARGEST_BOUND) },
            high: if is_rising { f64::INFINITY } else { high.max(-LARGEST_BOUND) },
            ..self
        }
    }
}

/// Whether two strings may have a word in common.
fn may_meet(one: Option<Extent>, two: Option<Extent>) -> bool {
    one.zip(two).is_none_or(|(one, two)| one.has_marker == two.has_marker && one.low <= two.high && two.low <= one.high)
}

/// For each variable that has words. `None` unless every word of the language has the marker just once.
pub fn extents(core: &Core, marker: Terminal, budget: &mut Budget) -> Option<Vec<Option<Extent>>> {
    let mut extents: Vec<Option<Extent>> = vec![None; core.bodies.len()];
    for round in 0.. {
        budget.spend(core.size()).ok()?;
        let before = extents.clone();
        for (variable, body) in core.rules().filter(|(_, body)| body.children().all(|child| before[child].is_some())) {
            let found = match body {
                Body::Terminal(own) if own == marker => Extent::marked(0.0),
                Body::Terminal(_) => Extent { has_marker: false, low: 1.0, high: 1.0 },
                Body::Unit(child) => before[child]?,
                Body::Pair(left, right) => before[left]?.then(before[right]?)?,
            };
            let known = Some(extents[variable].unwrap_or(found)).filter(|own| own.has_marker == found.has_marker)?;
            extents[variable] = Some(known.widened(found, round > core.bodies.len()));
        }
        if extents == before {
            break;
        }
    }
    extents[core.start]?.has_marker.then_some(extents)
}

/// Two grammars for all words over the terminals of `grammar` that have the marker once, and not in the middle. The first
/// pairs the terminals from the marker outwards, and the second from the ends inwards.
pub fn off_centre(grammar: &Grammar, marker: Terminal) -> [Grammar; 2] {
    let mut shared = Grammar::new(grammar.alphabet.clone(), "U");
    let [start, paired, one, any] =
        [shared.start, shared.add_variable("P"), shared.add_variable("C"), shared.add_variable("X")];
    let ([u, p, c, x], middle) = ([start, paired, one, any].map(Symbol::Variable), Symbol::Terminal(marker));
    let symbols = grammar.rules.iter().flat_map(|rule| &rule.right);
    let others = BTreeSet::from_iter(symbols.filter(|&&own| own.terminal().is_some() && own != middle));
    shared.rules.extend(others.into_iter().map(|&own| Rule::new(one, vec![own])));
    let rules = [(any, vec![c, x]), (any, vec![]), (paired, vec![c, p, c]), (paired, vec![middle])];
    shared.rules.extend(rules.map(|(left, right)| Rule::new(left, right)));
    [vec![[x, c, p], [p, c, x]], vec![[c, u, c], [c, x, middle], [middle, x, c]]].map(|rights| {
        let mut words = shared.clone();
        words.rules.extend(rights.into_iter().map(|right| Rule::new(start, right.to_vec())));
        words.trimmed()
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Folded {
    /// Only the words with the marker in the middle, read from the two ends in turn.
    Centred,
    /// Every word, read from the end that is further from the marker.
    All,
}

/// Whether `outer` is shown to have those words of `inner`. Each comes with its variables' automata.
pub fn includes(
    [inner, outer]: [(&Core, &Approximation); 2],
    marker: Terminal,
    folded: Folded,
    budget: &mut Budget,
) -> Option<()> {
    let extents = [extents(inner.0, marker, budget)?, extents(outer.0, marker, budget)?];
    let [mut inners, mut outers] = [inner, outer].map(|(core, automata)| Remainders::new(core, automata));
    let whole = outers.whole(budget).ok()?;
    // With the length before the marker less that after it, if the words are centred.
    let begin = |inner| (inner, whole.clone(), (folded == Folded::Centred).then_some(0_i8));
    let (mut pending, mut seen) =
        (Vec::from_iter(inners.whole(budget).ok()?.into_iter().map(begin)), FxHashSet::default());
    while let Some((inner, mut outer, offset)) = pending.pop() {
        let (own, fixed) = (Extent::of(inners.parts(inner), &extents[0]), offset.map(|at| Extent::marked(at.into())));
        if !may_meet(own, fixed) {
            continue;
        }
        let extent = fixed.or(own);
        outer.retain(|&other| may_meet(extent, Extent::of(outers.parts(other), &extents[1])));
        let end = if extent.is_none_or(|extent| extent.low >= 0.0) { End::Left } else { End::Right };
        let (inner_steps, outer_steps) =
            (inners.steps(&[inner], end, budget).ok()?, outers.steps(&outer, end, budget).ok()?);
        (!inners.is_partial).then_some(())?;
        for (terminal, inner) in inner_steps {
            budget.spend(4 + outer_steps.len()).ok()?;
            let outer: Vec<_> = outer_steps.iter().filter(|step| step.0 == terminal).map(|step| step.1).collect();
            // A centred word ends with its marker, when it is the left end's turn.
            let may_end = folded == Folded::All || terminal == marker && end == End::Left;
            if may_end && inners.has_epsilon(inner) && !outer.iter().any(|&other| outers.has_epsilon(other)) {
                return None;
            } else if folded == Folded::All || terminal != marker {
                let state = (inner, outer, offset.map(|at| -1 - at));
                pending.extend(seen.insert(state.clone()).then_some(state));
            }
        }
    }
    Some(())
}
