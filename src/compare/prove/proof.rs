//! A finished proof: its method, and an account of it that an instructor can follow.

use super::inclusion::Reason;
use super::induction::Names;
use crate::compare::NormalForm;

#[derive(Debug)]
pub struct Proof(Argument);

#[derive(Debug)]
enum Argument {
    SameGrammar(NormalForm),
    /// The first reason puts the reference inside the answer.
    Inclusions {
        reference: NormalForm,
        answer: NormalForm,
        reasons: [Reason; 2],
    },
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
    Transitivity,
}

impl Proof {
    pub(super) fn same_grammar(form: NormalForm) -> Self {
        Proof(Argument::SameGrammar(form))
    }

    pub(super) fn inclusions(reference: NormalForm, answer: NormalForm, reasons: [Reason; 2]) -> Self {
        Proof(Argument::Inclusions { reference, answer, reasons })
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
            Argument::Inclusions { reasons: [one, two], .. } => method_of(one).max(method_of(two)),
            Argument::ThroughSolution { .. } => Method::Transitivity,
        };
        match method {
            Method::SameGrammar => ("same-grammar", "by simplifying both to the same grammar"),
            Method::Regular => ("regular", "with finite automata"),
            Method::Bounded => ("bounded", "by comparing exponents"),
            Method::Induction => ("induction", "by induction on the length of words"),
            Method::Transitivity => ("transitivity", "by way of another solution"),
        }
    }

    /// It shows the reference's rules, so it must not reach a student.
    pub fn explain(&self) -> String {
        match &self.0 {
            Argument::SameGrammar(form) => {
                format!("{SIMPLIFIED} both sides are this grammar:\n{}", Names::of([form.grammar()]).rules(0))
            }
            Argument::Inclusions { reference, answer, reasons } => explain_inclusions(reference, answer, reasons),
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

const SIMPLIFIED: &str = "After turning PDAs into grammars, dropping useless rules, merging variables with\n\
                          the same rules and replacing those that only stand for something else,";

fn method_of(reason: &Reason) -> Method {
    match reason {
        Reason::Regular { .. } => Method::Regular,
        Reason::Bounded { .. } => Method::Bounded,
        Reason::Induction(_) => Method::Induction,
    }
}

fn explain_inclusions(reference: &NormalForm, answer: &NormalForm, reasons: &[Reason; 2]) -> String {
    let names = Names::of([reference.grammar(), answer.grammar()]);
    let has_epsilon = reference.grammar().nullable()[reference.grammar().start.index()];
    let mut text = format!(
        "{SIMPLIFIED}\nthe reference is\n{}and the answer is\n{}\n{} ε. That leaves the other words.\n",
        names.rules(0),
        names.rules(1),
        if has_epsilon { "Both have" } else { "Neither has" }
    );
    for (inner, reason) in reasons.iter().enumerate() {
        let (inside, outside) = (["reference", "answer"][inner], ["answer", "reference"][inner]);
        text += &format!("\nEvery word of the {inside} is in the {outside}.\n");
        text += &match reason {
            Reason::Regular { states } => format!(
                "The {outside} is regular: its minimal DFA has {states} states. The product of the\n\
                 {inside} with the complement of that DFA is a grammar with no words.\n"
            ),
            Reason::Bounded { counts, outside_regular_part } => {
                let but = if *outside_regular_part {
                    format!("Apart from a regular part of the {outside}, the")
                } else {
                    "The".into()
                };
                format!(
                    "{but} {inside} lies in a DFA whose loops share no state.\n\
                     There a word is fixed by how often it takes each loop and fork: {counts} numbers.\n\
                     By Parikh's theorem each grammar allows a semilinear set of them, and the\n\
                     {inside}'s set lies inside the {outside}'s.\n"
                )
            }
            Reason::Induction(certificate) => certificate.explain(&names, inner),
        };
    }
    text
}
