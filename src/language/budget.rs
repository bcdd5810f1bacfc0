//! Work, counted in steps.

const PARSING_STEPS_PER_STEP: usize = 32;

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

    pub fn limit(&self) -> usize {
        self.limit
    }

    pub fn left(&self) -> usize {
        self.limit.saturating_sub(self.spent)
    }

    /// Lets some work have at most so many of the steps that are left.
    pub fn lend<T>(&mut self, most: usize, work: impl FnOnce(&mut Budget) -> T) -> T {
        let mut part = Budget::new(most.min(self.left()));
        let result = work(&mut part);
        self.spent += part.spent.min(part.limit);
        result
    }

    /// Pays for parsing, whose steps are far smaller than those of building something.
    pub fn parse<T>(&mut self, work: impl FnOnce(&mut Budget) -> Budgeted<T>) -> Budgeted<T> {
        let mut small_steps = Budget::new(self.left().saturating_mul(PARSING_STEPS_PER_STEP));
        let result = work(&mut small_steps);
        self.spend(1 + small_steps.spent / PARSING_STEPS_PER_STEP).and(result)
    }
}
