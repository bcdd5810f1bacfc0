//! How much work a comparison may do.

use serde::{Deserialize, Serialize};

use crate::budgets;

/// How hard to look for a proof or a counterexample.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, clap::ValueEnum,
)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Effort {
    /// A quarter of the usual work
    Quick,
    /// The usual work
    #[default]
    Normal,
    /// Four times the usual work
    Thorough,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub effort: Effort,
    pub seed: u64,
}

impl Effort {
    /// A number of steps that was chosen for normal effort, at this effort.
    pub(super) fn scale(self, steps: usize) -> usize {
        match self {
            Effort::Quick => steps / 4,
            Effort::Normal => steps,
            Effort::Thorough => steps * 4,
        }
    }

    /// The steps for comparing every word.
    pub(super) fn enumeration_steps(self) -> usize {
        self.scale(budgets::ENUMERATION)
    }

    /// How far past the required length every word is compared, while the steps last.
    pub(super) fn further_lengths(self) -> usize {
        match self {
            Effort::Quick => 24,
            Effort::Normal => 64,
            Effort::Thorough => 184,
        }
    }
}
