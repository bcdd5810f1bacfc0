//! The two forms in which the comparison holds a language.

mod canonical;
mod core;
mod inline;
mod normal;
mod paths;
mod states;

pub use self::core::{Body, Core, binary};
pub use normal::NormalForm;
pub use paths::Context;
