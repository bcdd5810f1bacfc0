//! The result of comparing an answer with a reference.

use std::sync::Arc;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::{Proof, Trace};
use crate::budgets;
use crate::language::{Acceptor, Alphabet, Language, Word};

/// The most words that a comparison lists in each direction.
pub const MAX_LISTED: usize = 5;
/// The order in which a pair of anything holds the two languages.
pub const SIDES: [&str; 2] = ["reference", "answer"];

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
    /// For a difference: whether the direction with no word was proved to have none.
    pub is_one_sided: bool,
    pub trace: Trace,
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
            is_one_sided: false,
            trace: Trace::default(),
        }
    }

    /// Tries the counterexamples on the rules or transitions that the answer's normal form was made from, since a
    /// fault in making it would mislead every method alike. `None` if they all stand, and otherwise the result without
    /// those that are too costly to try, or with none at all if one is false.
    pub fn corrected_by(&self, answer: &Language) -> Option<Comparison> {
        if self.verdict != Verdict::Different {
            return None;
        }
        let (acceptor, mut is_false) = (Acceptor::new(answer), false);
        let [missing, extra] = [(&self.missing, false), (&self.extra, true)].map(|(words, expected)| {
            let is_confirmed = |word: &&Word| {
                let own: Option<Word> = word.iter().map(|&at| answer.alphabet().get(self.alphabet.name(at))).collect();
                let is_accepted = own.map_or(Some(false), |word| acceptor.accepts_within(&word, budgets::CONFIRMING));
                is_false |= is_accepted == Some(!expected);
                is_accepted == Some(expected)
            };
            words.iter().filter(is_confirmed).collect::<Vec<_>>()
        });
        if missing.len() + extra.len() == self.missing.len() + self.extra.len() {
            return None;
        } else if is_false || missing.len() + extra.len() == 0 {
            return Some(Comparison { trace: self.trace.clone(), ..Comparison::undecided(self.alphabet.clone()) });
        }
        let [missing, extra] = [missing, extra].map(|words| words.into_iter().cloned().collect());
        Some(Comparison { missing, extra, ..self.clone() })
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

    pub fn count(&self) -> usize {
        self.missing.len() + self.extra.len()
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
