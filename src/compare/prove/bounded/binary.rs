//! Decides inclusion of semilinear sets with automata that read vectors in binary, lowest bits first.
//!
//! For x = base + Σ nᵢ·periodᵢ, the automaton guesses the bits of each nᵢ and keeps the carry, which
//! starts as the base. No nᵢ exceeds x's largest count, so x is in the set if the carry can be zero
//! just as its bits end.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::semilinear::{Linear, Vector};
use crate::language::budget::{Budget, Budgeted, Exhausted};

/// Keeps the counts of a witness in range.
const MAX_BITS: u32 = 48;

/// A small member of `inner` that is in none of `outer`.
pub fn find_outside(inner: &Linear, outer: &[Linear], budget: &mut Budget) -> Budgeted<Option<Vector>> {
    // Where `inner` never varies, a part that starts above it or stays below it has nothing to offer.
    let is_fixed = |linear: &Linear, place: usize| linear.periods.iter().all(|period| period[place] == 0);
    let can_meet = |part: &&Linear| {
        (0..inner.base.len()).filter(|&place| is_fixed(inner, place)).all(|place| {
            part.base[place] == inner.base[place] || part.base[place] < inner.base[place] && !is_fixed(part, place)
        })
    };
    let outer: Vec<&Linear> = outer.iter().filter(can_meet).collect();
    let inner_sums = subset_sums(inner, budget)?;
    let outer_sums = outer.iter().map(|part| subset_sums(part, budget)).collect::<Budgeted<Vec<_>>>()?;

    let start = (inner.base.clone(), outer.iter().map(|part| part.base.clone()).enumerate().collect::<Vec<_>>());
    let mut seen = FxHashSet::from_iter([start.clone()]);
    let mut pending = VecDeque::from([(start, vec![0; inner.base.len()], 0)]);
    let is_zero = |carry: &Vector| carry.iter().all(|&count| count == 0);
    while let Some(((carry, rivals), value, bits)) = pending.pop_front() {
        if is_zero(&carry) && !rivals.iter().any(|(_, carry)| is_zero(carry)) {
            return Ok(Some(value));
        }
        if bits == MAX_BITS {
            return Err(Exhausted);
        }
        for (parity, sum) in &inner_sums {
            let digit = low_bits(&carry) ^ parity;
            let mut followers = Vec::new();
            for (part, carry) in &rivals {
                budget.spend(1 + outer_sums[*part].len() / 16)?;
                let needed = digit ^ low_bits(carry);
                let fitting = outer_sums[*part].iter().filter(|(parity, _)| *parity == needed);
                followers.extend(fitting.map(|(_, sum)| (*part, halve(carry, sum))));
            }
            budget.spend(4 + 4 * followers.len())?;
            followers.sort_unstable();
            followers.dedup();
            let next = (halve(&carry, sum), followers);
            if seen.insert(next.clone()) {
                let value = value.iter().enumerate().map(|(place, count)| count | (digit >> place & 1) << bits);
                pending.push_back((next, value.collect(), bits + 1));
            }
        }
    }
    Ok(None)
}

/// Every sum of distinct periods, after its lowest bits.
fn subset_sums(linear: &Linear, budget: &mut Budget) -> Budgeted<Vec<(u64, Vector)>> {
    let mut sums = vec![vec![0; linear.base.len()]];
    for period in &linear.periods {
        budget.spend(4 * sums.len())?;
        let more: Vec<Vector> = sums.iter().map(|sum| sum.iter().zip(period).map(|(x, y)| x + y).collect()).collect();
        sums.extend(more);
        sums.sort_unstable();
        sums.dedup();
    }
    Ok(sums.into_iter().map(|sum| (low_bits(&sum), sum)).collect())
}

fn low_bits(vector: &[u64]) -> u64 {
    vector.iter().rev().fold(0, |bits, count| bits << 1 | count & 1)
}

fn halve(carry: &[u64], sum: &[u64]) -> Vector {
    carry.iter().zip(sum).map(|(x, y)| (x + y) / 2).collect()
}
