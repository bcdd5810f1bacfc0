//! Pictures of the regions of PDFs that a student's answers came from.

use crate::document::{Pages, Picture, Region};
use crate::grade::Outcome;

/// Of one answer. The last are shown, since the last version is the answer.
const MOST_PICTURES: usize = 4;

/// For each outcome. A file is opened once, and one that cannot be drawn only loses its pictures.
pub fn of(outcomes: &[Outcome]) -> Vec<Vec<Picture>> {
    let mut all = vec![Vec::new(); outcomes.len()];
    for (first, file) in outcomes.iter().enumerate().filter_map(|(at, outcome)| Some((at, pages(outcome)?))) {
        let is_in_file = |at: &usize| pages(&outcomes[*at]).is_some_and(|other| other.is(file));
        if (0..first).any(|at| is_in_file(&at)) {
            continue;
        }
        let own: Vec<usize> = (first..outcomes.len()).filter(is_in_file).collect();
        let regions: Vec<Region> = own.iter().flat_map(|&at| shown(&outcomes[at])).copied().collect();
        let mut pictures = file.pictures(&regions).unwrap_or_default().into_iter();
        own.into_iter().for_each(|at| all[at].extend(pictures.by_ref().take(shown(&outcomes[at]).len())));
    }
    all
}

fn pages(outcome: &Outcome) -> Option<&Pages> {
    outcome.source.as_ref()?.pages.as_ref()
}

fn shown(outcome: &Outcome) -> &[Region] {
    &outcome.regions[outcome.regions.len().saturating_sub(MOST_PICTURES)..]
}
