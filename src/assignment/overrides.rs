//! The instructor's own points and comments, which win over the program's.

use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Override {
    pub points: Option<f64>,
    pub comment: Option<String>,
}

/// By student id, then by problem id.
#[derive(Debug, Default)]
pub struct Overrides(BTreeMap<String, BTreeMap<String, Override>>);

impl Overrides {
    pub fn get(&self, student: &str, problem: &str) -> Option<&Override> {
        self.0.get(student)?.get(problem)
    }
}
