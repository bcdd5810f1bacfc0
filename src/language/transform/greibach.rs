//! Greibach normal form.
//!
//! The textbook way removes left recursion and then substitutes leading variables, which can grow
//! exponentially. Where it passes the size limits, Rosenkrantz's left-corner construction is used,
//! whose result is polynomial.

use rustc_hash::FxHashMap;

use super::Worked;
use super::chomsky::name_terminals;
use super::draft::{Alternatives, Draft};
use crate::language::properties::left_components;
use crate::language::{Grammar, Symbol, TooLarge, Variable};

pub fn to_greibach(grammar: &Grammar) -> Result<Worked, TooLarge> {
    let simple = Worked::new(grammar).trimmed()?.remove_epsilon_rules()?.remove_unit_rules()?.trimmed()?;
    let finish = |worked: Worked| {
        let worked = worked.then("Replace each leading variable by its rules", substitute)?.trimmed()?;
        worked.then("Give a variable to each terminal after the first symbol", |grammar| name_terminals(grammar, 1))
    };
    simple.clone().remove_left_recursion().and_then(finish).or_else(|_| simple.use_left_corners().and_then(finish))
}

/// Needs a grammar without left recursion, and with no nullable variable on a right side.
fn substitute(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut alternatives = Alternatives::of(grammar);
    for variable in left_components(grammar).concat() {
        alternatives.expand(variable, |_| true)?;
    }
    alternatives.finish(Draft::like(grammar))
}

impl Worked {
    /// Needs a grammar without unit rules, and with no nullable variable on a right side.
    pub(super) fn use_left_corners(self) -> Result<Self, TooLarge> {
        let title = "Add a variable A_B for the rest of an A that starts with a B";
        self.trimmed()?.then(title, left_corner_form)?.trimmed()
    }
}

fn left_corner_form(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let alternatives = Alternatives::of(grammar);
    let mut draft = Draft::like(grammar);
    let mut is_needed: Vec<bool> = grammar.all_variables().map(|variable| variable == grammar.start).collect();
    for symbol in grammar.rules.iter().flat_map(|rule| rule.right.iter().skip(1)) {
        symbol.variable().inspect(|variable| is_needed[variable.index()] = true);
    }
    for goal in grammar.all_variables().filter(|goal| is_needed[goal.index()]) {
        let (corners, rests) = rests_of(goal, grammar, &alternatives, &mut draft);
        for corner in corners {
            for right in alternatives.get(corner) {
                let (left, body) = match right.split_first() {
                    Some((Symbol::Variable(first), body)) => (rests[first], body),
                    _ => (goal, right.as_slice()),
                };
                if corner == goal {
                    draft.add(left, body.to_vec())?;
                }
                if let Some(&rest) = rests.get(&corner) {
                    draft.add(left, [body, &[Symbol::Variable(rest)]].concat())?;
                }
            }
        }
    }
    Ok(draft.finish())
}

/// `goal` and the variables that it can start with, and for each of the latter a new variable for what follows it.
fn rests_of(
    goal: Variable,
    grammar: &Grammar,
    alternatives: &Alternatives,
    draft: &mut Draft,
) -> (Vec<Variable>, FxHashMap<Variable, Variable>) {
    let (mut corners, mut rests) = (vec![goal], FxHashMap::default());
    let mut done = 0;
    while let Some(&corner) = corners.get(done) {
        for first in alternatives.get(corner).iter().filter_map(|right| right.first()?.variable()) {
            rests.entry(first).or_insert_with(|| {
                corners.extend((first != goal).then_some(first));
                draft.named_after(&[&grammar.variables[goal.index()], "_", &grammar.variables[first.index()]])
            });
        }
        done += 1;
    }
    (corners, rests)
}
