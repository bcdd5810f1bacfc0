//! A problem and an answer to an outcome: requirements, score, and explanations as data.

mod explanation;
mod figure;
mod outcome;
pub mod requirement;
mod sentence;
pub mod task;

pub use explanation::{Block, Explanation, Mark};
pub use figure::{Figure, Form, NodeKind, RunStep, TreeNode};
pub use outcome::{ClassOutcome, Outcome, Overridden, Source, Status, StudentOutcome};
pub(crate) use sentence::sentence;
pub use sentence::{Part, Sentence, code, code_list};
