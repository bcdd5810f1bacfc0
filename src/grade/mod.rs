//! A problem and an answer to an outcome: requirements, score, and explanations as data.

mod answer;
mod class;
mod credit;
mod evidence;
mod explain;
mod explanation;
mod figure;
mod groups;
mod judge;
mod outcome;
mod reading;
mod repair;
pub mod requirement;
mod ruling;
mod sentence;
pub mod task;
mod trace;
mod wording;

pub use class::{Grader, grade_answer, grade_submission};
pub use explain::{Membership, membership};
pub use explanation::{Block, Explanation, Mark};
pub use figure::{Figure, Form, NodeKind, RunStep, TreeNode};
pub use groups::Group;
pub use outcome::{ClassOutcome, Outcome, Source, Status, StudentOutcome};
pub use reading::compare_readings;
pub(crate) use sentence::sentence;
pub use sentence::{Part, Sentence, code, code_list};
pub use wording::{counted, points};
