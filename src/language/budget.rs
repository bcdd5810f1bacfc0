//! Work, counted in steps.

/// The steps ran out. This is never an answer to the question that was asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

pub type Budgeted<T> = Result<T, Exhausted>;

#[derive(Clone, Debug)]
pub struct Budget {
    spent: usize,
    limit: usize,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Budget { spent: 0, limit }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Budgeted<()> {
        self.spent = self.spent.saturating_add(steps);
        if self.spent > self.limit { Err(Exhausted) } else { Ok(()) }
    }

    /// Sets the limit on all steps, those already spent included.
    pub fn set_limit(&mut self, limit: usize) {
        self.limit = limit;
    }

    pub fn spent(&self) -> usize {
        self.spent
    }
}
