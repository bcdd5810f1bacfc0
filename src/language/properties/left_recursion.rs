//! Left recursion: a variable that derives a string that starts with itself.
//!
//! `B` is a left corner of `A` if a rule `A → αBβ` has a nullable `α`. Left recursion is a cycle of
//! left corners, so it is found in linear time from the components of that graph.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::language::graph::components;
use crate::language::{Grammar, RuleId, Symbol, Variable};

/// For each variable, its left corners and the rules that make them so.
type Corners = Vec<Vec<(Variable, RuleId)>>;

fn left_corners(grammar: &Grammar) -> Corners {
    let nullable = grammar.nullable();
    let mut corners = vec![Vec::new(); grammar.variables.len()];
    for (index, rule) in grammar.rules.iter().enumerate() {
        for symbol in &rule.right {
            let Symbol::Variable(variable) = *symbol else { break };
            corners[rule.left.index()].push((variable, RuleId::new(index)));
            if !nullable[variable.index()] {
                break;
            }
        }
    }
    corners
}

/// The variables, in groups that are left corners of each other. A group comes after those of its left corners.
pub fn left_components(grammar: &Grammar) -> Vec<Vec<Variable>> {
    let successors = |edges: &Vec<(Variable, RuleId)>| edges.iter().map(|(corner, _)| corner.index()).collect();
    let graph: Vec<Vec<usize>> = left_corners(grammar).iter().map(successors).collect();
    let sorted = |mut members: Vec<usize>| {
        members.sort_unstable();
        members.into_iter().map(Variable::new).collect()
    };
    components(&graph).into_iter().map(sorted).collect()
}

/// One shortest cycle for each group of left-recursive variables, as the rules along it.
pub fn left_recursive_cycles(grammar: &Grammar) -> Vec<Vec<RuleId>> {
    let corners = left_corners(grammar);
    let mut cycles: Vec<_> =
        left_components(grammar).iter().filter_map(|group| cycle(grammar, &corners, group)).collect();
    cycles.sort();
    cycles
}

/// A breadth-first search within `group`, from its first variable back to it.
fn cycle(grammar: &Grammar, corners: &Corners, group: &[Variable]) -> Option<Vec<RuleId>> {
    let first = group[0];
    let mut reached_by = FxHashMap::default();
    let mut pending = VecDeque::from([first]);
    while !reached_by.contains_key(&first) {
        for &(corner, rule) in &corners[pending.pop_front()?.index()] {
            if group.binary_search(&corner).is_ok() && !reached_by.contains_key(&corner) {
                reached_by.insert(corner, rule);
                pending.push_back(corner);
            }
        }
    }
    let earlier =
        |&rule: &RuleId| Some(grammar.rule(rule).left).filter(|&left| left != first).map(|left| reached_by[&left]);
    let mut rules: Vec<RuleId> = std::iter::successors(Some(reached_by[&first]), earlier).collect();
    rules.reverse();
    Some(rules)
}
