//! Grades homework on context-free grammars and pushdown automata.
//!
//! ```
//! use cfgrade::{Assignment, Language, Status, Verdict};
//!
//! let reference = Language::read("S -> aSb | ε")?;
//! let comparison = reference.compare(&reference.read_answer("S → aSb | ab")?);
//! assert_eq!((comparison.verdict, comparison.missing), (Verdict::Different, vec![String::new()]));
//!
//! let assignment = Assignment::load("assignments/sample.yaml")?;
//! assert_eq!(assignment.grade_answer("p1", "S -> a")?.status, Status::Wrong);
//! for student in assignment.grade_class("submissions/sample")? {
//!     println!("{}: {} of {}", student.id, student.score, student.max_score);
//! }
//! # Ok::<(), cfgrade::Error>(())
//! ```
//!
//! # Glossary
//!
//! Code, messages and docs use one word for each thing.
//!
//! | Word | Meaning |
//! |---|---|
//! | assignment | What an instructor sets: a list of problems, written as a spec or handed out as a pack |
//! | problem | One exercise of an assignment |
//! | reference | The instructor's grammar or PDA, which fixes a problem's language |
//! | submission | Everything that one student handed in |
//! | answer | A student's grammar, PDA or other text for one problem |
//! | terminal | A symbol of the alphabet |
//! | word | A string of terminals |
//! | variable, rule | The parts of a grammar |
//! | state, transition | The parts of a PDA |
//! | missing | A word of the reference that the answer lacks |
//! | extra | A word of the answer that the reference lacks |

mod allocator;
mod budgets;
mod limits;

// The layers, in order: each uses only those above it.
mod language;

mod document;

#[cfg(feature = "pdf")]
mod sandbox;

mod notation;

mod compare;

mod assignment;

mod submission;

mod grade;

mod render;

mod classroom;

#[cfg(feature = "serve")]
mod web;

mod cli;

mod api;

#[cfg(feature = "pdf")]
pub use api::read_pdfs_with;
pub use api::{Assignment, Comparison, Error, Language, Outcome, Student};
pub use compare::Verdict;
pub use grade::Status;

#[cfg(fuzzing)]
pub mod fuzzing;

#[doc(hidden)]
pub use allocator::Allocator;
#[doc(hidden)]
pub use cli::run_command_line;
