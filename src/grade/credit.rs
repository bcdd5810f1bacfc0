//! Partial credit, by how nearly a wrong language agrees with the reference.
//!
//! At each length, *inside* is the share of the words in either language that are in both, and *outside* is the
//! same for their complements. Each is averaged over the lengths at which it is defined, so that long words do
//! not drown short ones. The credit is their product: the empty language has no inside agreement, and the
//! language of all words has no outside agreement.

use super::Explanation;
use super::wording::{points, rounded};
use crate::compare::LengthCounts;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Agreement {
    /// Whole percentages, so that a student can redo the sum from the page.
    inside: u32,
    outside: u32,
    max_length: usize,
}

impl Agreement {
    pub fn of(counts: &[LengthCounts]) -> Agreement {
        let either = |at: &LengthCounts| at.reference + at.answer - at.both;
        let inside = mean_percentage(counts.iter().map(|at| (at.both, either(at))));
        let outside = if counts.iter().all(|at| at.answer >= at.all) {
            0
        } else if counts.iter().all(|at| at.reference >= at.all) {
            // No word is outside the reference, so there is nothing to agree on.
            100
        } else {
            mean_percentage(counts.iter().map(|at| ((at.all - either(at)).max(0.0), at.all - at.both)))
        };
        // The answer is known to be wrong, if only on longer words than these.
        let inside = if outside == 100 { inside.min(99) } else { inside };
        Agreement { inside, outside, max_length: counts.last().map_or(0, |at| at.length) }
    }

    /// The points earned out of `most`, and how they came about.
    pub fn award(self, most: f64) -> (f64, Explanation) {
        let Agreement { inside, outside, max_length } = self;
        let earned = rounded(most * f64::from(inside * outside) / 10_000.0).min(most);
        let text = format!(
            "A wrong answer can earn up to {most} points here. Taken length by length up to {max_length}, yours agrees \
             with the language on {inside}% of the words inside and {outside}% of the words outside, which gives \
             {most} × {inside}% × {outside}% = {}.",
            points(earned),
            most = points(most),
        );
        (earned, Explanation::new("partial-credit", text))
    }
}

/// Of the (part, whole) pairs that have a whole.
fn mean_percentage(pairs: impl Iterator<Item = (f64, f64)>) -> u32 {
    let shares: Vec<f64> = pairs.filter(|&(_, whole)| whole > 0.0).map(|(part, whole)| part / whole).collect();
    (100.0 * shares.iter().sum::<f64>() / shares.len().max(1) as f64).round() as u32
}
