//! What was established about the answer's language as a whole.

use crate::compare::{Comparison, Verdict};
use crate::grade::judge::{Fault, Relation};
use crate::grade::wording::{Terms, counted};
use crate::grade::{Explanation, code, sentence};
use crate::language::Language;

/// For a comparison that found no difference.
pub fn verdict(comparison: &Comparison) -> Explanation {
    let longer = match comparison.sampled {
        0 => String::new(),
        count => format!(" and on {}", counted(count, "longer word")),
    };
    let checked =
        format!("It agrees with the reference on every word up to length {}{longer}", comparison.exhaustive_length);
    match comparison.verdict {
        Verdict::Equivalent => Explanation::new("proved", "Proved equivalent to the reference."),
        Verdict::NoDifferenceFound => Explanation::new(
            "no-difference-found",
            format!("No difference found. {checked}. That is a test, not a proof."),
        ),
        _ => Explanation::new(
            "undecided",
            "No wrong word was found, but this answer could not be checked far enough to pass it. A person must look at it.",
        ),
    }
}

pub fn explain(language: &Language, comparison: &Comparison, fault: &Fault) -> Vec<Explanation> {
    let Terms { noun, verbs, .. } = Terms::of(language);
    let relation = fault.relation.and_then(|relation| {
        let (kind, proved, claim) = match relation {
            Relation::Empty => ("empty-language", true, format!("your {noun} {verbs} no word at all")),
            Relation::OnlyEpsilon { proved } => ("only-epsilon", proved, "ε is the only word that is wrong".to_owned()),
            Relation::Reverse { proved } => {
                ("reverse", proved, format!("your {noun} {verbs} exactly the words of the language, but backwards"))
            }
            // A search that stopped at once supports no claim.
            Relation::Subset { proved: false } | Relation::Superset { proved: false }
                if comparison.exhaustive_length < 4 =>
            {
                return None;
            }
            Relation::Subset { proved } => (
                "subset",
                proved,
                format!("every word that your {noun} {verbs} is in the language: it only misses some"),
            ),
            Relation::Superset { proved } => (
                "superset",
                proved,
                format!("your {noun} {verbs} every word of the language: its only fault is the extra words"),
            ),
        };
        let text = match (proved, relation) {
            (true, Relation::OnlyEpsilon { .. }) => format!("{claim}."),
            (true, _) => format!("{}{}.", claim[..1].to_uppercase(), &claim[1..]),
            (false, Relation::Subset { .. } | Relation::Superset { .. }) => {
                format!("At least up to length {}, {claim}.", comparison.exhaustive_length)
            }
            (false, _) => format!("As far as we checked, {claim}."),
        };
        Some(Explanation::new(kind, text))
    });
    let description = fault.description.as_ref().filter(|_| fault.relation != Some(Relation::Empty)).map(|set| {
        Explanation::new("described", sentence![format!("The language of your {noun} is "), code(set), "."])
    });
    relation.into_iter().chain(description).collect()
}
