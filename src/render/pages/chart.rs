//! The spread of one problem's scores.

use serde::Serialize;

use crate::grade::points;

/// Up to this many different scores, each has a bar of its own.
const MAX_BARS: usize = 6;
/// Otherwise the scores between none and full fall into this many ranges.
const RANGES: usize = 4;

#[derive(Debug, Serialize)]
pub struct Bar {
    label: String,
    count: usize,
    /// Of all the scores.
    percent: usize,
    is_full: bool,
}

/// Rounded to the nearest.
pub fn percent(part: usize, whole: usize) -> usize {
    (part * 200 + whole) / (whole.max(1) * 2)
}

/// Highest first.
pub fn spread(scores: &[f64], full: f64) -> Vec<Bar> {
    let bar = |label: String, is_full: bool, holds: &dyn Fn(f64) -> bool| {
        let count = scores.iter().filter(|&&score| holds(score)).count();
        Bar { label, count, percent: percent(count, scores.len()), is_full }
    };
    let mut distinct = [scores, &[0.0, full]].concat();
    distinct.sort_by(|a, b| b.total_cmp(a));
    distinct.dedup();
    if distinct.len() <= MAX_BARS {
        return distinct.into_iter().map(|own| bar(points(own), own >= full, &|score| score == own)).collect();
    }
    let step = full / RANGES as f64;
    let ranges = (0..RANGES).rev().map(|range| {
        let (low, high) = (step * range as f64, step * (range + 1) as f64);
        bar(format!("{}–{}", points(low), points(high)), false, &|score| score > 0.0 && low <= score && score < high)
    });
    let ends = [bar(points(full), true, &|score| score >= full), bar("0".to_owned(), false, &|score| score <= 0.0)];
    let [top, bottom] = ends;
    [top].into_iter().chain(ranges).chain([bottom]).collect()
}
