//! Whether a grammar is LL(1) or LR(1), with the first conflict if it is not.

use super::Checked;
use crate::grade::{Explanation, Sentence, code, sentence};
use crate::language::properties::{Next, Rival, ll1_conflict, lr1_conflict};
use crate::language::{Grammar, Symbol};
use crate::notation::{print_rule, print_symbols};

const TOO_LARGE: &str = "The grammar's parsing table is too large to build.";

pub fn ll1(grammar: &Grammar) -> Checked {
    let Ok(conflict) = ll1_conflict(grammar) else { return Checked::too_large(TOO_LARGE) };
    Checked::unless(conflict.map(|conflict| {
        let [first, second] = conflict.rules.map(|id| grammar.rule(id));
        let variable = code(grammar.name(Symbol::Variable(first.left)));
        let ahead = ahead(grammar, conflict.next);
        let headline = sentence!["The grammar must be LL(1), but ", ahead, ", two rules of ", variable, " can apply."];
        Explanation::new("ll1-conflict", headline)
            .mark(first.span, "this rule can apply")
            .mark(second.span, "and so can this one")
    }))
}

pub fn lr1(grammar: &Grammar) -> Checked {
    let Ok(conflict) = lr1_conflict(grammar) else { return Checked::too_large(TOO_LARGE) };
    Checked::unless(conflict.map(|conflict| {
        let (rival, other) = match conflict.rival {
            Rival::Shift(id) => ("shift".into(), Some((id, "it could shift within this rule"))),
            Rival::Reduce(id) => {
                (sentence!["by ", code(print_rule(grammar, id))], Some((id, "it could reduce by this rule")))
            }
            Rival::Accept => ("accept".into(), None),
        };
        let stack = match conflict.prefix.as_slice() {
            [] => "on an empty stack".into(),
            prefix => sentence!["after ", code(print_symbols(grammar, prefix))],
        };
        let (ahead, rule) = (ahead(grammar, conflict.next), code(print_rule(grammar, conflict.rule)));
        let choice = sentence!["a parser could reduce by ", rule, " or ", rival, "."];
        let headline = sentence!["The grammar must be LR(1), but ", stack, ", ", ahead, ", ", choice];
        let explanation = Explanation::new("lr1-conflict", headline)
            .mark(grammar.rule(conflict.rule).span, "it could reduce by this rule");
        other.into_iter().fold(explanation, |explanation, (id, label)| explanation.mark(grammar.rule(id).span, label))
    }))
}

fn ahead(grammar: &Grammar, next: Next) -> Sentence {
    match next {
        Some(terminal) => sentence!["when the next symbol is ", code(grammar.alphabet.name(terminal))],
        None => "at the end of the input".into(),
    }
}
