//! A YAML spec or a pack to checked problems.

mod error;
mod load;
mod overrides;
pub mod pack;
mod problem;
pub mod pumping;
mod requirement;
mod spec;
pub mod yaml;

pub use error::{SpecError, nearest};
pub use load::{Tuning, load, read_capped};
pub use overrides::{Author, Override, Overrides};
pub use problem::{Assignment, Examples, Given, Mistake, Problem, Question, Solution, Source, Target, Task};
pub use requirement::Requirement;
pub use spec::schema;
