//! Compares every word again over fewer terminals, where that reaches further.
//!
//! One costly part of a language, such as palindromes over many letters, would otherwise set the depth for all of it.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::Sampler;
use crate::budgets;
use crate::compare::comparison::Differences;
use crate::compare::enumerate::Enumeration;
use crate::compare::form::{Body, Core};
use crate::compare::{Effort, NormalForm, Trace};
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Grammar, Rule, Terminal};

/// With more parts than this, each gets too little to go deeper than the whole did.
const MAX_PARTS: usize = 8;
/// One rule's terminals may have this share of the steps for all.
const RULE_SHARE: usize = 16;

type Terminals = BTreeSet<Terminal>;

/// Looks at lengths up to `max_length`, as far as the steps go.
pub fn hunt_over_smaller_alphabets(
    sides: [(&Grammar, &Core); 2],
    max_length: usize,
    effort: Effort,
    trace: &mut Trace,
) -> Differences {
    let (grammars, cores) = (sides.map(|side| side.0), sides.map(|side| side.1));
    let mut found = Differences::default();
    let kinds = [
        ("alphabets of rules", budgets::RULE_ALPHABETS, RULE_SHARE, of_rules as fn(_, &mut _) -> _),
        ("alphabets of parts", budgets::PARTS, 1, of_parts),
    ];
    for (name, steps, least_shares, list) in kinds {
        let (budget, preparing) = (&mut Budget::new(effort.scale(steps)), &mut Budget::new(steps));
        let alphabets: Vec<Terminals> = list(cores, preparing).unwrap_or_default();
        let (share, mut least_reached) = (budget.limit() / alphabets.len().max(least_shares), max_length);
        for terminals in &alphabets {
            if !found.is_empty() || preparing.spend(grammars[0].size() + grammars[1].size()).is_err() {
                break;
            }
            let forms = grammars.map(|grammar| restricted(grammar, terminals));
            if forms[0] != forms[1] {
                let cores = forms.each_ref().map(|form| Core::new(form.grammar()));
                let mut enumeration = Enumeration::new(&cores[0], &cores[1]);
                enumeration.run_while(max_length, share, Differences::is_empty);
                let _ = budget.spend(enumeration.budget().spent().min(share));
                least_reached = least_reached.min(enumeration.length());
                found = enumeration.differences;
            }
        }
        let agreed = format!("{} agree up to length {least_reached} or more", alphabets.len());
        trace.add(name, None, budget, if found.is_empty() { agreed } else { "found a word".to_owned() });
        if !found.is_empty() {
            break;
        }
    }
    found
}

fn restricted(grammar: &Grammar, terminals: &Terminals) -> NormalForm {
    let fits = |rule: &&Rule| rule.right.iter().filter_map(|own| own.terminal()).all(|own| terminals.contains(&own));
    NormalForm::of_grammar(&Grammar { rules: grammar.rules.iter().filter(fits).cloned().collect(), ..grammar.clone() })
}

/// For each rule, the terminals of the shortest word that uses it.
fn of_rules(cores: [&Core; 2], budget: &mut Budget) -> Budgeted<Vec<Terminals>> {
    let mut alphabets = BTreeSet::new();
    for sampler in cores.map(|core| Sampler::new(core, 0, 0)) {
        for word in sampler.through_each_rule().flatten() {
            budget.spend(word.len())?;
            alphabets.insert(Terminals::from_iter(word));
        }
    }
    Ok(alphabets.into_iter().filter(|terminals| terminals.len() < cores[0].terminals).collect())
}

/// The terminals of all words of a rule and of its shortest context. Only the largest sets that leave something out are kept.
fn of_parts(cores: [&Core; 2], budget: &mut Budget) -> Budgeted<Vec<Terminals>> {
    let mut alphabets = BTreeSet::new();
    for core in cores {
        let (contexts, reached) = (core.contexts(), reached_terminals(core, budget)?);
        for (variable, body) in core.rules() {
            let Some(around) = core.in_context(&contexts, variable, &[]) else { continue };
            let mut terminals = terminals_of(body, &reached);
            budget.spend(1 + (around.len() + terminals.len()) / 4)?;
            terminals.extend(around);
            alphabets.extend((terminals.len() < reached[core.start].len()).then_some(terminals));
        }
    }
    let mut alphabets = Vec::from_iter(alphabets);
    alphabets.sort_by_key(|terminals| Reverse(terminals.len()));
    let mut largest: Vec<Terminals> = Vec::new();
    for terminals in alphabets {
        budget.spend(largest.len())?;
        largest.extend((!largest.iter().any(|other| terminals.is_subset(other))).then_some(terminals));
    }
    Ok(largest.into_iter().rev().take(MAX_PARTS).collect())
}

/// For each variable, the terminals in its words.
fn reached_terminals(core: &Core, budget: &mut Budget) -> Budgeted<Vec<Terminals>> {
    let mut reached = vec![Terminals::new(); core.bodies.len()];
    for members in core.components() {
        let bodies = members.iter().flat_map(|&member| &core.bodies[member]);
        let terminals: Terminals = bodies.flat_map(|&body| terminals_of(body, &reached)).collect();
        budget.spend(members.len() * (1 + terminals.len() / 4))?;
        members.iter().for_each(|&member| reached[member].clone_from(&terminals));
    }
    Ok(reached)
}

fn terminals_of(body: Body, reached: &[Terminals]) -> Terminals {
    match body {
        Body::Terminal(terminal) => Terminals::from([terminal]),
        _ => body.children().flat_map(|child| &reached[child]).copied().collect(),
    }
}
