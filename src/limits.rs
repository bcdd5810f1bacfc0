//! The sizes past which an input is refused or left undecided, with what each was chosen for.

// One answer. Each is some fifty times what homework needs.

/// Rules of a grammar, or transitions of a PDA.
pub const MAX_RULES: usize = 5_000;
pub const MAX_STATES: usize = 500;
/// The limit on rules says nothing of their length, and memory grows with the symbols.
pub const MAX_SYMBOLS: usize = 100_000;
/// The provers copy a grammar many times, and would use up their steps on a larger one anyway.
pub const MAX_PROVED_SYMBOLS: usize = 50_000;
/// A PDA's grammar grows with the cube of its states. This many rules take about 100 MiB.
pub const MAX_TRIPLE_RULES: usize = 300_000;

// One word.

/// In a spec or in a split. Parsing takes up to cubic time.
pub const MAX_WORD_LENGTH: usize = 500;
/// Word sets recurse once for each symbol, so an enumeration with a budget stops here.
pub const MAX_ENUMERATED_LENGTH: usize = 1_000;
/// For `--up-to`, which has the workers' whole stack.
pub const MAX_UP_TO: usize = 100_000;
/// Testing a longer sample would take most of the sampling's budget.
pub const MAX_SAMPLE_LENGTH: usize = 2_000;
/// A prover's counterexample. A longer one could not be confirmed.
pub const MAX_WITNESS_LENGTH: usize = 4_000;
/// Of a parse tree: ε alone can need exponentially many rules.
pub const MAX_TREE_RULES: usize = 20_000;

// One document. Together these keep reading it within a few seconds and 512 MiB.

/// Of a file, pictures and all.
pub const MAX_FILE_BYTES: usize = 32 << 20;
/// Of its text, and of the source of a format that people type. 200 dense pages hold about half as much.
pub const MAX_TEXT_BYTES: usize = 2 << 20;
/// Runs, lines and blocks together. Each takes about a hundred bytes.
pub const MAX_PIECES: usize = 600_000;
/// Of lists, tables, groups and elements within each other. Readers recurse this deep.
pub const MAX_DEPTH: usize = 100;
/// Of a PDF, and of one of its compressed parts other than an image.
#[cfg(feature = "pdf")]
pub const MAX_PAGES: usize = 200;
#[cfg(feature = "pdf")]
pub const MAX_STREAM_BYTES: usize = 64 << 20;
