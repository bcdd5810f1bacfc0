//! Threads for comparisons.

use std::num::NonZeroUsize;

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// Word sets recurse once for each symbol of a word.
const STACK_BYTES: usize = 64 << 20;

/// So many threads, or one for each core.
pub fn workers(count: Option<NonZeroUsize>) -> Result<ThreadPool, ThreadPoolBuildError> {
    ThreadPoolBuilder::new().num_threads(count.map_or(0, NonZeroUsize::get)).stack_size(STACK_BYTES).build()
}
