//! What form a grammar or PDA has. Each check names the rules or transitions at fault.

mod determinism;
mod forms;
mod left_recursion;
mod ll;
mod lookahead;
mod lr;
mod unambiguous;
mod useless;

pub use determinism::competing_transitions;
pub use forms::{Breach, Flaw, Form};
pub use left_recursion::{left_components, left_recursive_cycles};
pub use ll::ll1_conflict;
pub use lookahead::Next;
pub use lr::{Rival, lr1_conflict};
pub use unambiguous::{Unambiguous, prove_unambiguous};
pub use useless::{Uselessness, useless_variables};

#[cfg(test)]
mod tests;
