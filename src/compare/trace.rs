//! What a comparison tried, and what that cost.

use std::fmt;

use crate::language::budget::Budget;

/// One use of one method.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Attempt {
    pub method: &'static str,
    /// The inclusion or the side that it was about, unless it was about both.
    pub subject: Option<&'static str>,
    pub steps: usize,
    pub budget: usize,
    pub result: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct Trace(Vec<Attempt>);

impl Trace {
    pub(super) fn add(&mut self, method: &'static str, subject: Option<&'static str>, budget: &Budget, result: String) {
        let (steps, budget) = (budget.spent().min(budget.limit()), budget.limit());
        self.0.push(Attempt { method, subject, steps, budget, result });
    }

    pub(super) fn append(&mut self, other: Trace) {
        self.0.extend(other.0);
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut row = |cells: [&dyn fmt::Display; 5]| {
            writeln!(formatter, "{:<24} {:<19} {:>9} {:>9}  {}", cells[0], cells[1], cells[2], cells[3], cells[4])
        };
        row([&"Method", &"On", &"Steps", &"Budget", &"Result"])?;
        self.0.iter().try_for_each(|own| {
            row([&own.method, &own.subject.unwrap_or("both"), &own.steps, &own.budget, &own.result])
        })
    }
}
