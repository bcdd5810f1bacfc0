//! Semilinear sets: finite unions of { base + n₁·period₁ + … + nₖ·periodₖ }, kept small as they are built.

use crate::language::budget::{Budget, Budgeted, Exhausted};

/// One bit for each must fit into a word.
pub const MAX_DIMENSIONS: usize = 64;
/// Far from overflow, however many periods are added up.
const MAX_COUNT: u64 = 1 << 40;

pub type Vector = Vec<u64>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Linear {
    pub base: Vector,
    /// Sorted. None is zero or a sum of others.
    pub periods: Vec<Vector>,
}

#[derive(Clone, Debug, Default)]
pub struct Semilinear(Vec<Linear>);

impl Linear {
    fn new(base: Vector, mut candidates: Vec<Vector>, budget: &mut Budget) -> Budgeted<Self> {
        if base.iter().any(|&count| count > MAX_COUNT) {
            return Err(Exhausted);
        }
        // A sum sorts after its terms.
        candidates.sort_unstable();
        let mut periods = Vec::new();
        for candidate in candidates {
            if !is_sum_of(&candidate, &periods, budget)? {
                periods.push(candidate);
            }
        }
        Ok(Linear { base, periods })
    }

    fn plainly_includes(&self, other: &Linear, budget: &mut Budget) -> Budgeted<bool> {
        budget.spend(1)?;
        let Some(offset) = minus(&other.base, &self.base) else { return Ok(false) };
        for vector in other.periods.iter().chain([&offset]) {
            if !is_sum_of(vector, &self.periods, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// (b + P\*) ∪ (b + p + (P ∪ p)\*) is b + (P ∪ p)\*. Returns the whole if `later` is the second part.
    fn widened_by(&self, later: &Linear, budget: &mut Budget) -> Budgeted<Option<Linear>> {
        let Some(step) = minus(&later.base, &self.base).filter(|step| later.periods.contains(step)) else {
            return Ok(None);
        };
        let others = later.periods.iter().filter(|&period| *period != step).cloned().collect();
        let holds_rest = self.plainly_includes(&Linear { base: self.base.clone(), periods: others }, budget)?;
        Ok(holds_rest.then(|| Linear { base: self.base.clone(), periods: later.periods.clone() }))
    }
}

impl Semilinear {
    pub fn single(base: Vector) -> Self {
        Semilinear(vec![Linear { base, periods: Vec::new() }])
    }

    pub fn parts(&self) -> &[Linear] {
        &self.0
    }

    /// `false` says nothing: several parts together may still cover `linear`.
    pub fn plainly_includes(&self, linear: &Linear, budget: &mut Budget) -> Budgeted<bool> {
        for part in &self.0 {
            if part.plainly_includes(linear, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Returns whether the set may have grown.
    pub fn unite(&mut self, other: Semilinear, budget: &mut Budget) -> Budgeted<bool> {
        other.0.into_iter().try_fold(false, |grown, linear| Ok(self.insert(linear, budget)? || grown))
    }

    pub fn plus(&self, other: &Semilinear, budget: &mut Budget) -> Budgeted<Semilinear> {
        let mut sums = Semilinear::default();
        for (one, two) in self.0.iter().flat_map(|one| other.0.iter().map(move |two| (one, two))) {
            budget.spend(4)?;
            let base = one.base.iter().zip(&two.base).map(|(x, y)| x + y).collect();
            sums.insert(Linear::new(base, [&one.periods[..], &two.periods].concat(), budget)?, budget)?;
        }
        Ok(sums)
    }

    /// All sums of any number of members.
    pub fn star(&self, dimensions: usize, budget: &mut Budget) -> Budgeted<Semilinear> {
        let zero = Semilinear::single(vec![0; dimensions]);
        self.0.iter().try_fold(zero.clone(), |sums, Linear { base, periods }| {
            let mut repeated = zero.clone();
            let periods = periods.iter().chain([base]).cloned().collect();
            repeated.insert(Linear::new(base.clone(), periods, budget)?, budget)?;
            sums.plus(&repeated, budget)
        })
    }

    fn insert(&mut self, linear: Linear, budget: &mut Budget) -> Budgeted<bool> {
        let mut pending = vec![linear];
        let mut grown = false;
        while let Some(linear) = pending.pop() {
            if self.plainly_includes(&linear, budget)? {
                continue;
            }
            grown = true;
            for part in std::mem::take(&mut self.0) {
                pending.extend(part.widened_by(&linear, budget)?);
                pending.extend(linear.widened_by(&part, budget)?);
                if !linear.plainly_includes(&part, budget)? {
                    self.0.push(part);
                }
            }
            self.0.push(linear);
        }
        Ok(grown)
    }
}

fn minus(larger: &[u64], smaller: &[u64]) -> Option<Vector> {
    let fits = larger.iter().zip(smaller).all(|(x, y)| x >= y);
    fits.then(|| larger.iter().zip(smaller).map(|(x, y)| x - y).collect())
}

/// Whether `target` is a sum of multiples of `periods`.
fn is_sum_of(target: &[u64], periods: &[Vector], budget: &mut Budget) -> Budgeted<bool> {
    let Some(place) = target.iter().position(|&count| count > 0) else { return Ok(true) };
    // Some period must supply the first count, and the order of the terms does not matter.
    let Some(first) = periods.iter().rposition(|period| period[place] > 0) else { return Ok(false) };
    let others = [&periods[..first], &periods[first + 1..]].concat();
    let mut rest = Some(target.to_vec());
    while let Some(vector) = rest {
        budget.spend(2 + others.len())?;
        if is_sum_of(&vector, &others, budget)? {
            return Ok(true);
        }
        rest = minus(&vector, &periods[first]);
    }
    Ok(false)
}
