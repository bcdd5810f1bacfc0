//! Whether a grammar is unambiguous: proved, refuted by a word, or neither.

use rustc_hash::FxHashSet;

use super::Checked;
use crate::assignment::Problem;
use crate::compare::{Ambiguity, shortest_ambiguity};
use crate::grade::wording::quote_word;
use crate::grade::{Explanation, Figure, sentence};
use crate::language::properties::{Unambiguous, prove_unambiguous};
use crate::language::{Grammar, Parser, Word};

pub fn check(grammar: &Grammar, problem: &Problem) -> Checked {
    if let Some(condition) = prove_unambiguous(grammar) {
        let why = match condition {
            Unambiguous::Ll1 => "it is LL(1)",
            Unambiguous::Lr1 => "it is LR(1)",
            Unambiguous::MirroredLr1 => "read from right to left, it is LR(1)",
            Unambiguous::DistinctEnds => "the ends and the length of a word settle each rule of its derivation",
        };
        return Checked::pass(Explanation::new("unambiguous", format!("The grammar is proved unambiguous: {why}.")));
    }
    // A rule that is written twice gives no second tree.
    let (mut distinct, mut seen) = (grammar.clone(), FxHashSet::default());
    distinct.rules.retain(|rule| seen.insert((rule.left, rule.right.clone())));
    match shortest_ambiguity(&distinct, problem.effort) {
        Ambiguity::Found(word) => Checked::fail(two_trees(&distinct, &word)),
        Ambiguity::NoneUpTo(length) if problem.reference().is_some_and(|own| length < own.required_length()) => {
            Checked::too_large(&format!("The grammar is too large to search for ambiguity beyond length {length}."))
        }
        Ambiguity::NoneUpTo(length) => Checked::pass(Explanation::new(
            "no-ambiguity-found",
            format!("No word of up to {length} symbols has two parse trees. Longer words were not checked for this."),
        )),
    }
}

fn two_trees(grammar: &Grammar, word: &Word) -> Explanation {
    let shown = quote_word(&grammar.alphabet, word);
    let headline = sentence!["The grammar must be unambiguous, but ", shown, " has two parse trees."];
    let explanation = Explanation::new("ambiguous", headline);
    let Some([first, second]) = Parser::of_grammar(grammar).two_trees(word) else { return explanation };
    let explanation = explanation
        .captioned("First parse tree", Figure::tree(grammar, &first, &[]))
        .captioned("Second parse tree", Figure::tree(grammar, &second, &[]));
    let Some((&one, &other)) = first.rules.iter().zip(&second.rules).find(|(one, other)| one != other) else {
        return explanation;
    };
    explanation
        .mark(grammar.rule(one).span, "the first tree uses this rule where they part")
        .mark(grammar.rule(other).span, "the second tree uses this rule where they part")
}
