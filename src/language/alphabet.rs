//! Terminals, their names and their order.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::index::index_type;

index_type! {
    /// A place in an [`Alphabet`]. Terminals compare in the alphabet's order.
    Terminal
}

/// A string of terminals. It means something only beside its alphabet.
pub type Word = Vec<Terminal>;

/// The names of the terminals, in order.
///
/// An answer's alphabet is its problem's, followed by any other symbols that the answer uses.
/// So a word over the problem's alphabet needs no translation to be parsed by an answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet(Arc<Names>);

/// Shared, since every copy of a grammar has one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Names {
    names: Vec<String>,
    by_name: FxHashMap<String, Terminal>,
}

impl Alphabet {
    /// Keeps the order of `names` and drops repeats.
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut alphabet = Self::default();
        for name in names {
            alphabet.add(name.as_ref());
        }
        alphabet
    }

    /// The terminal of that name, appended if it is new.
    pub fn add(&mut self, name: &str) -> Terminal {
        self.get(name).unwrap_or_else(|| {
            let terminal = Terminal::new(self.0.names.len());
            let own = Arc::make_mut(&mut self.0);
            own.names.push(name.to_owned());
            own.by_name.insert(name.to_owned(), terminal);
            terminal
        })
    }

    /// Appends what is new in `other`, and returns the place here of each of its terminals.
    pub fn absorb(&mut self, other: &Alphabet) -> Vec<Terminal> {
        other.names().iter().map(|name| self.add(name)).collect()
    }

    pub fn get(&self, name: &str) -> Option<Terminal> {
        self.0.by_name.get(name).copied()
    }

    pub fn name(&self, terminal: Terminal) -> &str {
        &self.0.names[terminal.index()]
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    pub fn len(&self) -> usize {
        self.0.names.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.names.is_empty()
    }

    pub fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        (0..self.0.names.len()).map(Terminal::new)
    }

    /// Whether some terminal has several characters, so that words need spaces.
    pub fn has_long_names(&self) -> bool {
        self.0.names.iter().any(|name| name.chars().nth(1).is_some())
    }

    /// A word as data holds it: the empty word is the empty string.
    pub fn spell(&self, word: &[Terminal]) -> String {
        let names = word.iter().map(|&terminal| self.name(terminal));
        if self.has_long_names() {
            return Vec::from_iter(names).join(" ");
        }
        names.fold(String::with_capacity(word.len()), |spelled, name| spelled + name)
    }

    /// A word as people read it: the empty word is `ε`.
    pub fn show(&self, word: &[Terminal]) -> String {
        if word.is_empty() { "ε".to_owned() } else { self.spell(word) }
    }
}

impl Hash for Alphabet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.names.hash(state);
    }
}
