//! An account of a proof that an instructor can follow.

use std::sync::Arc;

use super::inclusion::Reason;
use super::induction::Names;
use super::pairing::{ADDED, Lemma, Pairing};
use super::proof::{Argument, Proof};
use crate::compare::comparison::SIDES;
use crate::language::{Alphabet, Grammar, Rule, Symbol};

const SIMPLIFIED: &str = "After turning PDAs into grammars, dropping useless rules, merging variables with\n\
                          the same rules and replacing those that only stand for something else,";
const ADDED_VARIABLES: &str = "A variable such as […X] was added to stand for two symbols, the second of them X.\n";
const PAIRING: &str = "\
Each claim below says that two variables have the same non-empty words. It writes out
their rules, but for a terminal ⟨X⟩ in place of X or of a variable that is claimed equal
to X, or X itself in place of such a variable. That assumes the claims only for shorter
words, or for claims that never lead back, so all hold together by induction.
";

impl Proof {
    /// It shows the reference's rules, so it must not reach a student.
    pub fn explain(&self) -> String {
        match &self.0 {
            Argument::SameGrammar(form) => {
                format!("{SIMPLIFIED}\nboth sides are\n{}", Names::of([form.grammar()]).rules(0))
            }
            Argument::Inclusions(parts) => opening(&parts.0) + &explain_inclusions(&parts.0, &parts.1, SIDES),
            Argument::Pairing(pairing) => {
                let has_added = pairing.joint.variables.iter().any(|name| name.starts_with(ADDED));
                let added = if has_added { ADDED_VARIABLES } else { "" };
                format!("{}{added}\n{PAIRING}{}", opening(&pairing.grammars), explain_pairing(pairing))
            }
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

fn opening(grammars: &[Grammar; 2]) -> String {
    let epsilon = if grammars[0].nullable()[grammars[0].start.index()] { "Both have" } else { "Neither has" };
    format!("{SIMPLIFIED}\n{}\n{epsilon} ε. That leaves the other words.\n", both(&Names::of(grammars), SIDES))
}

fn both(names: &Names, [one, two]: [&str; 2]) -> String {
    format!("the {one} is\n{}and the {two} is\n{}", names.rules(0), names.rules(1))
}

fn explain_pairing(Pairing { joint, lemmas, .. }: &Pairing) -> String {
    const SMALL_SIDES: [&str; 2] = ["left side", "right side"];
    let explain = |(place, lemma): (usize, &Lemma)| {
        let earlier = lemmas[..place].iter().position(|other| Arc::ptr_eq(&other.proof, &lemma.proof));
        let argument = match (earlier, &lemma.proof.0) {
            (Some(earlier), _) => format!("The rules come out as in claim {}.\n", earlier + 1),
            (None, Argument::SameGrammar(form)) => format!("Both sides are\n{}", Names::of([form.grammar()]).rules(0)),
            (None, Argument::Inclusions(parts)) => {
                format!(
                    "Here {}{}",
                    both(&Names::of(&parts.0), SMALL_SIDES),
                    explain_inclusions(&parts.0, &parts.1, SMALL_SIDES)
                )
            }
            (None, _) => lemma.proof.explain(),
        };
        let [leader, member] = [lemma.leader, lemma.member].map(|own| joint.name(Symbol::Variable(own)));
        let indented = argument.lines().filter(|line| !line.is_empty()).map(|line| format!("  {line}\n"));
        format!("\nClaim {}: {leader} = {member}\n{}", place + 1, indented.collect::<String>())
    };
    lemmas.iter().enumerate().map(explain).collect()
}

fn explain_inclusions(grammars: &[Grammar; 2], reasons: &[Reason; 2], sides: [&str; 2]) -> String {
    let names = Names::of(grammars);
    let explain = |(inner, reason): (usize, &Reason)| {
        let claim = format!("\nEvery word of the {} is in the {}.\n", sides[inner], sides[1 - inner]);
        claim + &explain_reason(reason, &names, &grammars[0].alphabet, sides, inner)
    };
    reasons.iter().enumerate().map(explain).collect()
}

fn explain_reason(reason: &Reason, names: &Names, alphabet: &Alphabet, sides: [&str; 2], inner: usize) -> String {
    let (inside, outside) = (sides[inner], sides[1 - inner]);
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
        Reason::Trees { kinds } => format!(
            "Sort the words of each variable of the {inside} by which parts of the {outside} derive\n\
             them. Each rule of the {inside} turns such sorts into another, and {kinds} are all that\n\
             arise. Each sort of the {inside}'s start is derived by the {outside}'s start.\n"
        ),
        Reason::Induction(certificate) => certificate.explain(names, inner),
        Reason::Folding => format!(
            "Take terminals off both ends of a word. Only finitely many strings of variables are\n\
             ever left of either grammar, so both act as finite automata on the folded word. In\n\
             their product, the {outside} accepts wherever the {inside} does.\n"
        ),
        Reason::Marker(marker, parts) => {
            let (grammars, reason) = &**parts;
            let (names, mut sides) = (Names::of([&grammars[inner], &grammars[1 - inner]]), sides);
            sides[inner] = "second case";
            format!(
                "Every word has {} once. In the first case that is in the middle. Take terminals off\n\
                 the two ends in turn: both grammars act as finite automata on such words, and the\n\
                 {outside} accepts wherever the {inside} does. For all words that have it elsewhere,\n{}{}",
                alphabet.name(*marker),
                both(&names, sides),
                explain_reason(reason, &names, alphabet, sides, inner)
            )
        }
        Reason::Counting(count) => count.explain(alphabet, inside, outside),
        Reason::Restated(restatement, parts) => {
            let (grammars, reason) = &**parts;
            let names = Names::of([&grammars[inner], &grammars[1 - inner]]);
            let (how, reason) =
                (restatement.explain(), explain_reason(reason, &names, &grammars[0].alphabet, sides, inner));
            format!("{how}. Then {}{reason}", both(&names, sides))
        }
        Reason::Cases(cases) => {
            let case = |(rule, reason): &(Rule, Reason)| {
                let heading =
                    format!("\nKeep only the {inside}'s start rule → {}.\n", names.string(inner, &rule.right));
                heading + &explain_reason(reason, names, alphabet, sides, inner)
            };
            cases.iter().map(case).collect()
        }
    }
}
