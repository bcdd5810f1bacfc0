//! A finished proof, and the name of its method.

use super::inclusion::Reason;
use super::pairing::Pairing;
use crate::compare::NormalForm;
use crate::language::Grammar;

#[derive(Debug)]
pub struct Proof(pub(super) Argument);

#[derive(Debug)]
pub(super) enum Argument {
    SameGrammar(NormalForm),
    /// The reference and the answer, and why each lies inside the other.
    Inclusions(Box<([Grammar; 2], [Reason; 2])>),
    Pairing(Box<Pairing>),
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
    Trees,
    Induction,
    Folding,
    Counting,
    Pairing,
    Transitivity,
}

impl Proof {
    pub(super) fn same_grammar(form: NormalForm) -> Self {
        Proof(Argument::SameGrammar(form))
    }

    pub(super) fn inclusions(grammars: [Grammar; 2], reasons: [Reason; 2]) -> Self {
        Proof(Argument::Inclusions(Box::new((grammars, reasons))))
    }

    pub(super) fn pairing(pairing: Pairing) -> Self {
        Proof(Argument::Pairing(Box::new(pairing)))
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
            Argument::Pairing(_) => Method::Pairing,
            Argument::ThroughSolution { .. } => Method::Transitivity,
        };
        match method {
            Method::SameGrammar => ("same-grammar", "by simplifying both to the same grammar"),
            Method::Regular => ("regular", "with finite automata"),
            Method::Bounded => ("bounded", "by comparing exponents"),
            Method::Trees => ("trees", "by induction on parse trees"),
            Method::Induction => ("induction", "by induction on the length of words"),
            Method::Folding => ("folding", "by reading words from both ends"),
            Method::Counting => ("counting", "by counting terminals"),
            Method::Pairing => ("pairing", "one variable at a time"),
            Method::Transitivity => ("transitivity", "by way of another solution"),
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
        Reason::Trees { .. } => Method::Trees,
        Reason::Induction(_) => Method::Induction,
        Reason::Folding | Reason::Marker(..) => Method::Folding,
        Reason::Counting(_) => Method::Counting,
        Reason::Restated(_, parts) => method_of(&parts.1),
        Reason::Cases(cases) => hardest_method(cases.iter().map(|(_, reason)| reason)),
    }
}
