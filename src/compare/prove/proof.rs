//! A finished proof: its method, and an account of it that an instructor can follow.

use super::inclusion::Reason;
use super::induction::Names;
use crate::compare::NormalForm;
use crate::language::{Alphabet, Grammar, Rule};

const SIMPLIFIED: &str = "After turning PDAs into grammars, dropping useless rules, merging variables with\n\
                          the same rules and replacing those that only stand for something else,";
const SIDES: [&str; 2] = ["reference", "answer"];

#[derive(Debug)]
pub struct Proof(Argument);

#[derive(Debug)]
enum Argument {
    SameGrammar(NormalForm),
    /// The reference and the answer, and why each lies inside the other.
    Inclusions(Box<([Grammar; 2], [Reason; 2])>),
    ThroughSolution {
        place: usize,
        proof: Box<Proof>,
    },
}

/// From the simplest to the hardest. A proof is named after the hardest that it uses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Method {
    SameGrammar,
    Regular,
    Bounded,
    Induction,
    Folding,
    Counting,
    Transitivity,
}

impl Proof {
    pub(super) fn same_grammar(form: NormalForm) -> Self {
        Proof(Argument::SameGrammar(form))
    }

    pub(super) fn inclusions(grammars: [Grammar; 2], reasons: [Reason; 2]) -> Self {
        Proof(Argument::Inclusions(Box::new((grammars, reasons))))
    }

    pub(super) fn through_solution(place: usize, proof: Proof) -> Self {
        Proof(Argument::ThroughSolution { place, proof: Box::new(proof) })
    }

    /// The name of the method, as the JSON field `proof` has it.
    pub fn method(&self) -> &'static str {
        self.names().0
    }

    /// What follows "Proved".
    pub fn phrase(&self) -> &'static str {
        self.names().1
    }

    fn names(&self) -> (&'static str, &'static str) {
        let method = match &self.0 {
            Argument::SameGrammar(_) => Method::SameGrammar,
            Argument::Inclusions(parts) => hardest_method(parts.1.iter()),
            Argument::ThroughSolution { .. } => Method::Transitivity,
        };
        match method {
            Method::SameGrammar => ("same-grammar", "by simplifying both to the same grammar"),
            Method::Regular => ("regular", "with finite automata"),
            Method::Bounded => ("bounded", "by comparing exponents"),
            Method::Induction => ("induction", "by induction on the length of words"),
            Method::Folding => ("folding", "by reading words from both ends"),
            Method::Counting => ("counting", "by counting terminals"),
            Method::Transitivity => ("transitivity", "by way of another solution"),
        }
    }

    /// It shows the reference's rules, so it must not reach a student.
    pub fn explain(&self) -> String {
        match &self.0 {
            Argument::SameGrammar(form) => {
                format!("{SIMPLIFIED}\nboth sides are\n{}", Names::of([form.grammar()]).rules(0))
            }
            Argument::Inclusions(parts) => explain_inclusions(&parts.0, &parts.1),
            Argument::ThroughSolution { place, proof } => {
                format!(
                    "Solution {} is proved equal to the reference, and takes its place.\n{}",
                    place + 1,
                    proof.explain()
                )
            }
        }
    }
}

fn hardest_method<'a>(reasons: impl Iterator<Item = &'a Reason>) -> Method {
    reasons.map(method_of).max().unwrap_or(Method::Regular)
}

fn method_of(reason: &Reason) -> Method {
    match reason {
        Reason::Regular { .. } => Method::Regular,
        Reason::Bounded { .. } => Method::Bounded,
        Reason::Induction(_) => Method::Induction,
        Reason::Folding => Method::Folding,
        Reason::Counting(_) => Method::Counting,
        Reason::Restated(_, parts) => method_of(&parts.1),
        Reason::Cases(cases) => hardest_method(cases.iter().map(|(_, reason)| reason)),
    }
}

fn explain_inclusions(grammars: &[Grammar; 2], reasons: &[Reason; 2]) -> String {
    let names = Names::of(grammars);
    let mut text = format!(
        "{SIMPLIFIED}\nthe reference is\n{}and the answer is\n{}\n{} ε. That leaves the other words.\n",
        names.rules(0),
        names.rules(1),
        if grammars[0].nullable()[grammars[0].start.index()] { "Both have" } else { "Neither has" }
    );
    for (inner, reason) in reasons.iter().enumerate() {
        text += &format!("\nEvery word of the {} is in the {}.\n", SIDES[inner], SIDES[1 - inner]);
        text += &explain_reason(reason, &names, &grammars[0].alphabet, inner);
    }
    text
}

fn explain_reason(reason: &Reason, names: &Names, alphabet: &Alphabet, inner: usize) -> String {
    let (inside, outside) = (SIDES[inner], SIDES[1 - inner]);
    match reason {
        Reason::Regular { states } => format!(
            "The {outside} is regular: its minimal DFA has {states} states. The product of the\n\
             {inside} with the complement of that DFA is a grammar with no words.\n"
        ),
        Reason::Bounded { counts, outside_regular_part } => format!(
            "{}The {inside} lies in a DFA whose loops share no state. There a word is fixed by how\n\
             often it takes each loop and fork: {counts} numbers. By Parikh's theorem each grammar allows\n\
             a semilinear set of them, and the {inside}'s set lies inside the {outside}'s.\n",
            if *outside_regular_part {
                format!("Leave aside the words of a regular part of the {outside}.\n")
            } else {
                String::new()
            }
        ),
        Reason::Induction(certificate) => certificate.explain(names, inner),
        Reason::Folding => format!(
            "Take terminals off both ends of a word. Only finitely many strings of variables are\n\
             ever left of either grammar, so both act as finite automata on the folded word. In\n\
             their product, the {outside} accepts wherever the {inside} does.\n"
        ),
        Reason::Counting(count) => count.explain(alphabet, inside, outside),
        Reason::Restated(restatement, parts) => {
            let (grammars, reason) = &**parts;
            let names = Names::of([&grammars[inner], &grammars[1 - inner]]);
            let (how, reason) = (restatement.explain(), explain_reason(reason, &names, &grammars[0].alphabet, inner));
            format!("{how}. Then the reference is\n{}and the answer is\n{}{reason}", names.rules(0), names.rules(1))
        }
        Reason::Cases(cases) => {
            let case = |(rule, reason): &(Rule, Reason)| {
                let heading =
                    format!("\nKeep only the {inside}'s start rule → {}.\n", names.string(inner, &rule.right));
                heading + &explain_reason(reason, names, alphabet, inner)
            };
            cases.iter().map(case).collect()
        }
    }
}
