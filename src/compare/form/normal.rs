//! A language with its spelling taken away.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::canonical::canonical;
use super::inline::{inline, may_inline};
use super::states::merge_states;
use crate::language::{Alphabet, Grammar, Language, Symbol, TooLarge, Variable};
use crate::limits::MAX_SYMBOLS;

/// Merging can make more inlining possible, and the reverse.
const ROUNDS: usize = 3;
const TOO_MANY_SYMBOLS: TooLarge = TooLarge { limit: MAX_SYMBOLS, unit: "symbols" };

/// A trimmed grammar that is the same whatever the variables were called and however the rules or
/// transitions were ordered. Equal normal forms have equal languages.
///
/// Variables keep a name for explaining proofs, which plays no part in equality.
#[derive(Clone, Debug)]
pub struct NormalForm(Arc<Grammar>);

impl NormalForm {
    pub fn of(language: &Language) -> Result<Self, TooLarge> {
        if language.size() > TOO_MANY_SYMBOLS.limit {
            return Err(TOO_MANY_SYMBOLS);
        }
        Ok(match language {
            Language::Grammar(grammar) => Self::of_grammar(grammar),
            Language::Pda(pda) => Self::of_grammar(&merge_states(pda).to_grammar()?),
        })
    }

    pub fn of_grammar(grammar: &Grammar) -> Self {
        let mut grammar = canonical(&grammar.trimmed());
        for _ in 0..ROUNDS {
            if !may_inline(&grammar) {
                break;
            }
            let inlined = inline(&grammar);
            if inlined.variables.len() == grammar.variables.len() {
                break;
            }
            grammar = canonical(&inlined);
        }
        NormalForm(Arc::new(grammar))
    }

    pub fn grammar(&self) -> &Grammar {
        &self.0
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.0.alphabet
    }

    /// The same language over `alphabet`, followed by the terminals of this one that it lacks.
    pub fn over(&self, alphabet: &Alphabet) -> Self {
        if self.alphabet().names().starts_with(alphabet.names()) {
            self.clone()
        } else {
            Self::of_grammar(&self.0.over(alphabet))
        }
    }

    fn heading(&self) -> (&[String], Variable) {
        (self.0.alphabet.names(), self.0.start)
    }

    fn rules(&self) -> impl Iterator<Item = (Variable, &[Symbol])> {
        self.0.rules.iter().map(|rule| (rule.left, rule.right.as_slice()))
    }
}

impl Ord for NormalForm {
    fn cmp(&self, other: &Self) -> Ordering {
        self.heading().cmp(&other.heading()).then_with(|| self.rules().cmp(other.rules()))
    }
}

impl PartialOrd for NormalForm {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for NormalForm {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for NormalForm {}

impl Hash for NormalForm {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.heading().hash(state);
        self.rules().for_each(|rule| rule.hash(state));
    }
}
