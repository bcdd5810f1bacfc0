//! An extra word: how the answer produces it, and which rule or transition the extra words share.

use crate::grade::evidence::{Evidence, parts_in_order, parts_used, shared_parts};
use crate::grade::wording::{Terms, quote_word, some_words};
use crate::grade::{Explanation, sentence};
use crate::language::{Language, Order, Trace};

/// Nobody checks a longer derivation or run by hand.
const MAX_STEPS_SHOWN: usize = 250;
/// Pointing at more would point at nothing.
const MAX_MARKS: usize = 2;

/// Also returns the places of the marked rules or transitions.
pub fn explain(language: &Language, evidence: &Evidence) -> Option<(Explanation, Vec<usize>)> {
    let (word, others) = evidence.extra.split_first()?;
    let (terms, alphabet) = (Terms::of(language), language.alphabet());
    let opening = format!("Your {} {} ", terms.noun, terms.verbs);
    let mut explanation = Explanation::new(
        "extra-word",
        sentence![opening, quote_word(alphabet, word), ", which is not in the language."],
    );

    let traces: Vec<_> = evidence.extra.iter().map(|word| evidence.trace(word)).collect();
    let suspects = suspects(&traces, evidence);
    let is_short = |trace: &&Trace| match trace {
        Trace::Tree(tree) => tree.rules.len() <= MAX_STEPS_SHOWN,
        Trace::Run(run) => run.len() <= MAX_STEPS_SHOWN,
        Trace::TooLong => false,
    };
    let shown = traces[0].as_ref().filter(is_short).unwrap_or(&Trace::TooLong);
    explanation = explanation.traced(language, shown, word, Order::Leftmost, &suspects);

    let words = match (others.is_empty(), evidence.missing.is_empty()) {
        (true, _) => "this word",
        (false, true) => "every wrong word that we found",
        (false, false) => "every extra word that we found",
    };
    for &part in &suspects {
        let span = match language {
            Language::Grammar(grammar) => grammar.rules[part].span,
            Language::Pda(pda) => pda.transitions[part].span,
        };
        explanation = explanation.mark(span, format!("{words} uses this {}", terms.part));
    }
    if !others.is_empty() {
        let others = some_words(alphabet, others);
        explanation = explanation.text(sentence![format!("It also {} ", terms.verbs), others, ", and should not."]);
    }
    Some((explanation, suspects))
}

/// Of the parts that all extra words use, those that the fewest right words use. If right words use them all, the
/// runner-up is as likely to be at fault. Parts that most right words use are no suspects by themselves.
fn suspects(traces: &[Option<Trace>], evidence: &Evidence) -> Vec<usize> {
    let Some(mut shared) = shared_parts(traces).filter(|shared| !shared.is_empty()) else { return Vec::new() };
    let right: Vec<_> = evidence.right.iter().filter_map(|word| parts_used(&evidence.trace(word)?)).collect();
    let right_uses = |part: &usize| right.iter().filter(|used| used.contains(part)).count();
    let fewest = shared.iter().map(right_uses).min().unwrap_or_default();
    shared.retain(|part| right_uses(part) < right.len().max(1));
    if fewest == 0 || shared.len() > MAX_MARKS {
        shared.retain(|part| right_uses(part) == fewest);
    }
    if shared.len() <= MAX_MARKS {
        return if fewest * 2 <= right.len() { shared } else { Vec::new() };
    }
    // The first of them is where the word leaves the ways of the right ones.
    let in_order = traces[0].as_ref().and_then(parts_in_order).filter(|_| fewest == 0 && !right.is_empty());
    Vec::from_iter(in_order.into_iter().flatten().find(|part| shared.contains(part)))
}
