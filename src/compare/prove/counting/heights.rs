//! Sets of whole numbers that are exact near zero.

/// Each of -LIMIT and LIMIT also stands for all numbers beyond it.
const LIMIT: i32 = 15;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Heights(u32);

impl Heights {
    pub const ALL: Heights = Heights((1 << (2 * LIMIT + 1)) - 1);

    /// The numbers from `low` to `high`, and any that cannot be told from them.
    pub fn between(low: i32, high: i32) -> Self {
        let [low, high] = [low, high].map(|bound| bound.clamp(-LIMIT, LIMIT) + LIMIT);
        Heights((1 << (high + 1)) - (1 << low))
    }

    pub fn or(self, other: Heights) -> Self {
        Heights(self.0 | other.0)
    }

    pub fn meets(self, other: Heights) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_bounded(self) -> bool {
        Heights::between(1 - LIMIT, LIMIT - 1).includes(self)
    }

    /// Without the gaps on each side of zero on which it has no bound, as in "any odd number".
    pub fn without_far_gaps(self) -> Self {
        let has = |height: &i32| self.meets(Heights::between(*height, *height));
        let above = (1..=LIMIT).find(has).filter(|_| has(&LIMIT)).map(|least| Heights::between(least, LIMIT));
        let below = (-LIMIT..0).rfind(has).filter(|_| has(&-LIMIT)).map(|most| Heights::between(-LIMIT, most));
        above.into_iter().chain(below).fold(self, Heights::or)
    }

    pub fn includes(self, other: Heights) -> bool {
        self.or(other) == self
    }

    /// Every sum of a member of each, and perhaps more.
    pub fn plus(self, other: Heights) -> Self {
        let sums =
            self.ranges().flat_map(|one| other.ranges().map(move |two| Heights::between(one.0 + two.0, one.1 + two.1)));
        sums.fold(Heights::default(), Heights::or)
    }

    /// The runs of members, with a far number for no bound.
    fn ranges(self) -> impl Iterator<Item = (i32, i32)> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let low = (rest != 0).then(|| rest.trailing_zeros())?;
            let past = low + (rest >> low).trailing_ones();
            rest &= u32::MAX << past;
            let (low, high) = (low as i32 - LIMIT, past as i32 - 1 - LIMIT);
            Some((if low == -LIMIT { -FAR } else { low }, if high == LIMIT { FAR } else { high }))
        })
    }
}

/// Stands for infinity in sums of two numbers.
pub const FAR: i32 = 1_000;

impl std::fmt::Display for Heights {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let write = |range: (i32, i32)| match range {
            (low, FAR) if low == -FAR => "anything".to_owned(),
            (low, FAR) => format!("at least {low}"),
            (low, high) if low == -FAR => format!("at most {high}"),
            (low, high) if low == high => low.to_string(),
            (low, high) => format!("{low} to {high}"),
        };
        formatter.write_str(
            &self.ranges().map(write).reduce(|all, next| format!("{all} or {next}")).unwrap_or("nothing".into()),
        )
    }
}
