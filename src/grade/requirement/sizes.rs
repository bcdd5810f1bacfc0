//! Limits on variables, rules, states and transitions. What is written twice counts once.

use rustc_hash::FxHashSet;

use super::MAX_SHOWN;
use crate::assignment::Requirement;
use crate::grade::{Explanation, code_list, counted, sentence};
use crate::language::{Grammar, Pda, Span, Symbol};

/// A longer list of names helps nobody.
const MAX_NAMED: usize = 2 * MAX_SHOWN;

pub fn variables(grammar: &Grammar, limit: usize) -> Option<Explanation> {
    let uses =
        grammar.rules.iter().flat_map(|rule| [rule.left].into_iter().chain(rule.variables()).map(move |v| (v, rule)));
    let variables = distinct(uses.map(|(variable, rule)| (grammar.name(Symbol::Variable(variable)), rule.span)));
    named(&variables, limit, Requirement::MaxVariables(limit), "grammar", "variable")
}

pub fn states(pda: &Pda, limit: usize, requirement: Requirement) -> Option<Explanation> {
    let uses = pda.transitions.iter().flat_map(|step| [step.from, step.to].map(|state| (state, step.span)));
    let uses = [(pda.start, None)].into_iter().chain(uses).map(|(state, span)| (pda.state(state).name.as_str(), span));
    named(&distinct(uses), limit, requirement, "PDA", "state")
}

pub fn rules(grammar: &Grammar, limit: usize) -> Option<Explanation> {
    let rules = distinct(grammar.rules.iter().map(|rule| ((rule.left, &rule.right), rule.span)));
    let explanation = unnamed(&rules, limit, Requirement::MaxRules(limit), "grammar", "rule")?;
    Some(explanation.text("Each alternative counts as a rule."))
}

pub fn transitions(pda: &Pda, limit: usize) -> Option<Explanation> {
    let all = pda.transitions.iter().map(|step| ((step.from, &step.input, &step.pop, step.to, &step.push), step.span));
    unnamed(&distinct(all), limit, Requirement::MaxTransitions(limit), "PDA", "transition")
}

/// A thing, and where it first occurs.
type Placed<T> = (T, Option<Span>);

fn distinct<T: Copy + Eq + std::hash::Hash>(all: impl Iterator<Item = Placed<T>>) -> Vec<Placed<T>> {
    let mut seen = FxHashSet::default();
    all.filter(|(thing, _)| seen.insert(*thing)).collect()
}

fn named(all: &[Placed<&str>], limit: usize, wanted: Requirement, whole: &str, unit: &str) -> Option<Explanation> {
    let (name, span) = all.get(limit)?;
    let list = code_list(all.iter().map(|(name, _)| *name), "and");
    let names = if all.len() <= MAX_NAMED { sentence![": ", list, "."] } else { ".".into() };
    let explanation = Explanation::new("over-limit", sentence![excess(all.len(), wanted, whole, unit), names]);
    Some(explanation.mark(*span, format!("{name} is {unit} number {}", limit + 1)))
}

fn unnamed<T>(all: &[Placed<T>], limit: usize, wanted: Requirement, whole: &str, unit: &str) -> Option<Explanation> {
    let (_, span) = all.get(limit)?;
    let explanation = Explanation::new("over-limit", excess(all.len(), wanted, whole, unit) + ".");
    Some(explanation.mark(*span, format!("this is {unit} number {}", limit + 1)))
}

fn excess(count: usize, wanted: Requirement, whole: &str, unit: &str) -> String {
    format!("The {whole} must {wanted}, but yours has {}", counted(count, unit))
}
