//! Makes a long counterexample short enough to check by hand.

use crate::language::budget::Budgeted;
use crate::language::{Terminal, Word};

/// Cuts pieces out of `word` for as long as the result `still_fails` and the steps last.
pub fn shrink(mut word: Word, mut still_fails: impl FnMut(&[Terminal]) -> Budgeted<bool>) -> Word {
    while let Ok(Some(shorter)) = shorter(&word, &mut still_fails) {
        word = shorter;
    }
    word
}

fn shorter(word: &[Terminal], still_fails: &mut impl FnMut(&[Terminal]) -> Budgeted<bool>) -> Budgeted<Option<Word>> {
    let halvings = std::iter::successors(Some(word.len() / 2), |size| Some(size / 2)).take_while(|&size| size > 4);
    let sizes: Vec<usize> = halvings.chain([4, 3, 2, 1]).collect();
    // Cutting here gives the same word as cutting one place earlier if this is false.
    let is_new = |at: usize, size: usize| at == 0 || word[at - 1] != word[at - 1 + size];
    let places = |from: usize, size: usize| {
        (from..(word.len() + 1).saturating_sub(size)).filter(move |&at| at == from || is_new(at, size))
    };
    let one_cut =
        sizes.iter().flat_map(|&size| places(0, size).map(move |at| [&word[..at], &word[at + size..]].concat()));
    // Words of a context-free language shrink in two places at once.
    let pairs = sizes.iter().map(|&size| (size, size)).chain([(1, 2), (2, 1), (1, 3), (3, 1), (2, 3), (3, 2)]);
    let two_cuts = pairs.flat_map(|(first, second)| {
        places(0, first).flat_map(move |one| {
            places(one + first, second)
                .map(move |two| [&word[..one], &word[one + first..two], &word[two + second..]].concat())
        })
    });
    for candidate in one_cut.chain(two_cuts) {
        if still_fails(&candidate)? {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}
