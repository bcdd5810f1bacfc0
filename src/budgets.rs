//! Every budget of work, in steps, with what it was chosen for.
//!
//! A step is one small piece of a method's work. On a current processor, one that builds something (a node of a word
//! set, a state, a goal) takes 50 to 250 ns and stores some 40 bytes; one of parsing or weighing takes 1 to 10 ns.
//! Those marked *scaled* are for normal effort: `quick` has a quarter of them, and `thorough` four times as many.
//! `cfgrade equiv --trace` shows what a comparison spends of each.

// Comparing every word.

/// Under a millisecond for most, and enough for the short words on which nearly all wrong answers fail.
pub const FIRST_LOOK: usize = 20_000;
/// The same for languages of our own making, such as a repaired answer, which come by the hundred.
pub const REFUTING: usize = 10_000;
/// Scaled. About half a second and 64 MiB, which bounds a comparison's memory.
pub const ENUMERATION: usize = 1_600_000;
/// The required length is what the reference reaches with these, which leaves room for a far clumsier answer.
pub const REQUIRED_DEPTH: usize = ENUMERATION / 16;
/// Scaled. For more words of an answer that is known to be wrong: a few milliseconds.
pub const FOLLOW_UP: usize = 60_000;
/// Scaled. For the alphabets of a grammar's parts together, so that a part or two go as deep as the whole would.
pub const PARTS: usize = ENUMERATION;
/// Scaled. For the alphabets of its rules together. Each has a few terminals, and gets to length 30 in 10,000.
pub const RULE_ALPHABETS: usize = 800_000;
/// For `--up-to`: about 3 GiB, rather than all of the machine's memory.
pub const UP_TO: usize = 80_000_000;

// Longer words. All but the last three are scaled, and take a tenth of a second or two.

/// For a word through each rule.
pub const COVERING: usize = 40_000_000;
/// For each kind of sample that follows from the rules: all chains of three in a grammar of 60 rules.
pub const PLANNED_SAMPLES: usize = 40_000_000;
pub const RANDOM_SAMPLES: usize = 20_000_000;
/// Length 100 or so for a textbook grammar.
pub const FINGERPRINTS: usize = 60_000_000;
/// An answer that is known to be wrong gets one part in so many of the samples, for a word in the other direction.
pub const FOLLOW_UP_SHARE: usize = 50;
/// For cutting one counterexample down.
pub const SHRINKING: usize = 10_000_000;
/// For the short words that are put in the place of deep variables.
pub const PIECES: usize = 5_000;

// Proofs. All but the last four are scaled. A prover that fails mostly spends all of its budget, so each is the least
// round number that keeps the proofs of the exercises in `tests/engine`, with room to spare.

/// For a grammar's regular bounds, which several provers share.
pub const APPROXIMATION: usize = 400_000;
pub const REGULAR: usize = 1_000_000;
pub const BOUNDED: usize = 3_000_000;
pub const BOUNDED_OUTSIDE_REGULAR: usize = 1_000_000;
/// Most inductions are small. The long one comes after every other prover.
pub const FIRST_INDUCTION: usize = 8_000;
pub const SHORT_INDUCTION: usize = 60_000;
pub const LONG_INDUCTION: usize = 1_000_000;
pub const TREES: usize = 300_000;
pub const FOLDING: usize = 200_000;
pub const FIRST_COUNTING: usize = 20_000;
pub const COUNTING: usize = 2_000_000;
/// For each prover on one case of the start, one restatement or one pair of variables: its own, kept within this.
pub const PART_OF_PROOF: std::ops::RangeInclusive<usize> = 150_000..=400_000;
pub const MARKER: usize = 1_500_000;
pub const CASES: usize = 1_500_000;
pub const RESTATING: usize = 1_500_000;
pub const PAIRING: usize = 6_000_000;
/// For telling whether two small grammars differ, before a prover is spent on them.
pub const PAIRING_LOOK: usize = 4_000;
/// For all provers on the remark that a wrong answer is a subset or a superset, which is not worth a wait.
pub const BRIEF_PROOFS: usize = 140_000;
/// For the words from which a variable's automaton is guessed, and for the guess.
pub const GUESS_WORDS: usize = 8_000;
pub const GUESS: usize = 30_000;

// Parsing one word. Earley's parser stores an item for every eight steps.

/// A counterexample that takes more is not reported. It allows some thousands of symbols.
pub const CONFIRMING: usize = 40_000_000;
/// For words that a person asks about or hands in: a second or so, and a few hundred MiB.
pub const PARSING: usize = 20_000_000;
/// For words of our own choosing, and for each request to a server.
pub const BRIEF_PARSING: usize = PARSING / 10;

// Describing a language.

/// For `words`: a few seconds.
pub const LISTING: usize = 6_000_000;
/// These two are spent on every wrong language of a class, and suffice for a textbook's.
pub const SIGNATURE: usize = 200_000;
pub const DESCRIPTION: usize = 40_000;
/// For a pack's word sets, which its size limits long before this does.
pub const EXCERPT_SETS: usize = 2_000_000;
/// For parsing a pack's samples, when it is made and when it is used.
pub const EXCERPT_SAMPLES: usize = 30_000_000;

// Feedback and tasks.

/// The total size of the copies of a wrong answer that are tried under other conventions: all, for an ordinary answer.
pub const VARIANTS: usize = 5_000;
/// The same for repairs: some 600 edits of an ordinary grammar, or 300 of a PDA.
pub const REPAIRS: usize = 12_000;
/// For a split that pumps, where parsing a word costs the square of its length: about a second.
pub const PUMPING: usize = 50_000_000;

// Conversions and properties. Each ends within a second or so, on inputs far beyond homework.

/// Rounds times grammar size. Past this, variables keep their order and none is merged.
pub const MERGING: usize = 2_000_000;
/// Combinations of rules and states.
pub const INTERSECTION: usize = 20_000_000;
pub const DETERMINISING: usize = 4_000_000;
/// Set elements and items of one LL or LR analysis.
pub const PARSER_TABLE: usize = 5_000_000;
