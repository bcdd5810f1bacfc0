//! Places in the text that a grammar or PDA was read from.

/// A stretch of one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Span {
    /// Counted from 1.
    pub line: usize,
    /// The number of characters on the line before the stretch.
    pub start: usize,
    /// The number of characters on the line up to the end of the stretch.
    pub end: usize,
}
