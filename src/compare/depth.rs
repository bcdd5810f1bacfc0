//! How far an answer that is not proved must agree with the reference in order to pass.

use super::Effort;
use super::form::Core;
use super::sets::{Slices, Store};
use crate::budgets;
use crate::limits::MAX_ENUMERATED_LENGTH;

/// A plausible grammar for "as many a as b" can be right on every shorter word.
const USUAL_LENGTH: usize = 16;
/// Room for going round the reference's loops a few times after its last rule comes into play.
const MARGIN: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Depth {
    /// An answer that is not proved passes only if every word up to this length agrees.
    pub required: usize,
    /// The length up to which every word is compared if the answer is as cheap as the reference.
    pub reachable: usize,
}

/// The required length: the usual one or more, but less if the reference has too many different
/// words for that. Never less than the length at which every rule of the reference has been used.
/// It is the same at every effort.
pub fn required_length(reference: &Core) -> usize {
    let covering = reference.rule_lengths(&reference.contexts()).map(|(_, _, length)| length).max().unwrap_or(0);
    let wanted = USUAL_LENGTH.max(covering.saturating_add(MARGIN));
    covering.max(affordable_length(reference, wanted, budgets::REQUIRED_DEPTH))
}

/// The length that an enumeration aims for when it has found nothing.
pub fn target_length(required: usize, effort: Effort) -> usize {
    required.saturating_add(effort.further_lengths()).min(MAX_ENUMERATED_LENGTH)
}

/// The greatest length, up to `max_length`, whose words can be worked out in so many steps.
pub fn affordable_length(core: &Core, max_length: usize, steps: usize) -> usize {
    let mut store = Store::new(steps);
    let mut slices = Slices::new(core, &mut store);
    (0..=max_length.min(MAX_ENUMERATED_LENGTH))
        .take_while(|&length| slices.words(&mut store, length).is_ok())
        .last()
        .unwrap_or(0)
}
