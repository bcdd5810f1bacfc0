//! The result of comparing an answer with a reference.

use std::sync::Arc;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::Proof;
use crate::language::{Alphabet, Word};

/// The most words that a comparison lists in each direction.
pub const MAX_LISTED: usize = 5;

/// What a comparison established.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// The languages were proved to be the same.
    Equivalent,
    /// Not proved, but every word that was tried agrees.
    NoDifferenceFound,
    /// A confirmed word is in only one of the languages.
    Different,
    /// The work ran out before the comparison was deep enough to pass the answer.
    Undecided,
}

impl Verdict {
    pub fn passes(self) -> bool {
        matches!(self, Verdict::Equivalent | Verdict::NoDifferenceFound)
    }
}

#[derive(Clone, Debug)]
pub struct Comparison {
    pub verdict: Verdict,
    /// Every word up to this length was compared.
    pub exhaustive_length: usize,
    /// How many longer words were compared.
    pub sampled: usize,
    /// Its explanation shows the reference's rules: only its method may reach a student.
    pub proof: Option<Arc<Proof>>,
    /// Shortest first, then in the alphabet's order.
    pub missing: Vec<Word>,
    pub extra: Vec<Word>,
    /// The reference's alphabet, followed by the answer's other terminals.
    pub alphabet: Alphabet,
}

impl Comparison {
    /// The result for an answer that is too large to compare at all.
    pub fn undecided(alphabet: Alphabet) -> Self {
        let (missing, extra) = (Vec::new(), Vec::new());
        Comparison {
            verdict: Verdict::Undecided,
            exhaustive_length: 0,
            sampled: 0,
            proof: None,
            missing,
            extra,
            alphabet,
        }
    }
}

impl Serialize for Comparison {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let spell = |words: &[Word]| words.iter().map(|word| self.alphabet.spell(word)).collect::<Vec<_>>();
        let mut fields = serializer.serialize_struct("Comparison", 6)?;
        fields.serialize_field("verdict", &self.verdict)?;
        fields.serialize_field("exhaustive_length", &self.exhaustive_length)?;
        fields.serialize_field("sampled", &self.sampled)?;
        fields.serialize_field("proof", &self.proof.as_ref().map(|proof| proof.method()))?;
        fields.serialize_field("missing", &spell(&self.missing))?;
        fields.serialize_field("extra", &spell(&self.extra))?;
        fields.end()
    }
}

/// Words that are in only one of the two languages.
#[derive(Clone, Debug, Default)]
pub struct Differences {
    pub missing: Vec<Word>,
    pub extra: Vec<Word>,
}

impl Differences {
    pub fn is_empty(&self) -> bool {
        self.missing.is_empty() && self.extra.is_empty()
    }

    pub fn has_both(&self) -> bool {
        !self.missing.is_empty() && !self.extra.is_empty()
    }

    /// The list for a word that the reference does or does not hold.
    pub fn side(&mut self, in_reference: bool) -> &mut Vec<Word> {
        if in_reference { &mut self.missing } else { &mut self.extra }
    }

    /// Keeps the first few words of both.
    pub fn merge(&mut self, other: Differences) {
        for (words, more) in [(&mut self.missing, other.missing), (&mut self.extra, other.extra)] {
            words.extend(more);
            keep_first(words, MAX_LISTED);
        }
    }
}

/// Keeps so many different words: the first by length, and then by the alphabet.
pub fn keep_first(words: &mut Vec<Word>, count: usize) {
    words.sort_by(|one, two| (one.len(), one).cmp(&(two.len(), two)));
    words.dedup();
    words.truncate(count);
}
