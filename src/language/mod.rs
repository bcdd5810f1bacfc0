//! Alphabets, words, grammars and PDAs: their properties and conversions, and parsing a word.

mod acceptor;
mod alphabet;
pub mod budget;
mod chance;
mod earley;
pub mod finite;
mod grammar;
pub mod graph;
mod index;
mod lookahead;
mod panic;
mod parser;
mod pda;
pub mod properties;
mod run;
mod span;
mod subscript;
mod superscript;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
pub mod transform;
mod tree;
mod triples;

pub use acceptor::Acceptor;
pub use alphabet::{Alphabet, Terminal, Word};
pub use chance::Chance;
pub use grammar::{Grammar, Rule, RuleId, Symbol, Variable};
pub use panic::catch_panic;
pub use parser::{Parser, Prefix, Trace};
pub use pda::{AcceptBy, Input, Pda, StackSymbol, State, StateId, Transition, TransitionId};
pub use run::Configuration;
pub use span::Span;
pub use subscript::{lowered, name_key, raised};
pub use superscript::superscript;
pub use tree::{Order, Tree};

/// A context-free language, in the form in which someone wrote it down.
#[derive(Clone, Debug, PartialEq)]
pub enum Language {
    Grammar(Grammar),
    Pda(Pda),
}

impl Language {
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Language::Grammar(grammar) => &grammar.alphabet,
            Language::Pda(pda) => &pda.alphabet,
        }
    }

    /// Roughly the number of symbols that it takes to write it down.
    pub fn size(&self) -> usize {
        match self {
            Language::Grammar(grammar) => grammar.size(),
            Language::Pda(pda) => pda.transitions.iter().map(|step| 3 + step.pop.len() + step.push.len()).sum(),
        }
    }
}

/// A construction stopped because its result would pass a size limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the result would have more than {limit} {unit}")]
pub struct TooLarge {
    pub limit: usize,
    /// What the limit counts, in the plural.
    pub unit: &'static str,
}
