//! From a path to an assignment.

use std::path::Path;

use super::{Assignment, SpecError};
use crate::compare::Effort;

/// What the command line sets for every problem, whatever the spec says.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tuning {
    pub effort: Option<Effort>,
    pub seed: Option<u64>,
}

/// Reads a spec or a pack. A faulty one gives all of its errors, in the order of their lines.
pub fn load(path: &Path, _tuning: Tuning) -> Result<Assignment, Vec<SpecError>> {
    Err(vec![SpecError::new(path, None, "the spec loader is not built yet")])
}
