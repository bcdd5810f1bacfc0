//! Guesses what a language counts.

use rustc_hash::FxHashSet;

use super::outline::Sums;
use crate::compare::form::Core;
use crate::compare::hunt::Sampler;
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Chance, Terminal};

const SAMPLES: usize = 80;
const SAMPLE_LENGTH: usize = 24;
const GUESSES: usize = 3;
const MAX_EXAMINED: usize = 400;
/// Over a larger alphabet only two terminals are weighed.
const SMALL_ALPHABET: usize = 4;
const MAX_ALPHABET: usize = 24;
const MAX_WEIGHT: i32 = 3;

/// Weights of both signs for the terminals, under which the language's words have the fewest different sums.
/// The running sum must rise and fall, or it needs no counter, and must obey some law, or it tells nothing.
pub fn likely_weights(core: &Core, budget: &mut Budget) -> Budgeted<Vec<Vec<i32>>> {
    let (mut sampler, chance) = (Sampler::new(core, 0, SAMPLE_LENGTH), &mut Chance::new(0));
    let samples: Vec<_> = (0..SAMPLES).filter_map(|_| sampler.random_word(chance)).collect();
    let is_used = |terminal: usize| samples.iter().flatten().any(|used| used.index() == terminal);
    let used: Vec<usize> = (0..core.terminals).filter(|&terminal| is_used(terminal)).take(MAX_ALPHABET).collect();
    let count = |word: &Vec<_>, terminal| word.iter().filter(|&&own| own == Terminal::new(terminal)).count() as i32;
    let counts: FxHashSet<Vec<i32>> =
        samples.iter().map(|word| used.iter().map(|&own| count(word, own)).collect()).collect();
    let mut candidates = candidates(used.len());
    candidates.sort_by_cached_key(|weights| {
        let mut sums: Vec<i32> =
            counts.iter().map(|counts| counts.iter().zip(weights).map(|(x, y)| x * y).sum()).collect();
        sums.sort_unstable();
        sums.dedup();
        (sums.len(), weights.iter().map(|weight| weight.abs()).sum::<i32>())
    });
    budget.spend(SAMPLES * SAMPLE_LENGTH + candidates.len() * counts.len() / 8)?;
    let spread = |weights: Vec<i32>| -> Vec<i32> {
        (0..core.terminals).map(|terminal| used.binary_search(&terminal).map_or(0, |at| weights[at])).collect()
    };
    let mut likely = Vec::new();
    for weights in candidates.into_iter().take(MAX_EXAMINED).map(spread) {
        budget.spend(SAMPLES * SAMPLE_LENGTH / 16)?;
        if ![1, -1].into_iter().all(|sign| samples.iter().any(|word| climbs(word, &weights, sign))) {
            continue;
        }
        let sums = Sums::of_variables(core, &weights, budget)?[core.start];
        likely.extend((sums != Sums::ANY).then_some(weights));
        if likely.len() == GUESSES {
            break;
        }
    }
    Ok(likely)
}

/// Whether some part of the word goes at least two of the greatest steps in the direction of the sign.
fn climbs(word: &[Terminal], weights: &[i32], sign: i32) -> bool {
    let (step, mut climbed) = (weights.iter().map(|weight| sign * weight).max().unwrap_or(0), 0);
    word.iter().any(|terminal| {
        climbed = (climbed + sign * weights[terminal.index()]).max(0);
        climbed >= 2 * step
    })
}

/// No candidate is a multiple of another.
fn candidates(terminals: usize) -> Vec<Vec<i32>> {
    let most_weighed = if terminals <= SMALL_ALPHABET { terminals } else { 2 };
    let mut candidates = vec![Vec::new()];
    for _ in 0..terminals {
        let extended = |weights: &Vec<i32>| {
            let weighed = weights.iter().filter(|&&weight| weight != 0).count();
            let low = if weighed == 0 || weighed == most_weighed { 0 } else { -MAX_WEIGHT };
            let high = if weighed == most_weighed { 0 } else { MAX_WEIGHT };
            (low..=high).map(|weight| [weights, &[weight][..]].concat()).collect::<Vec<_>>()
        };
        candidates = candidates.iter().flat_map(extended).collect();
    }
    let is_multiple =
        |weights: &[i32]| (2..=MAX_WEIGHT).any(|factor| weights.iter().all(|weight| weight % factor == 0));
    candidates.retain(|weights| weights.iter().any(|&weight| weight < 0) && !is_multiple(weights));
    candidates
}
