//! The counts of a grammar's terminals, as a semilinear set.
//!
//! Read without regard to order, the rules are polynomial equations. Newton's method solves n of them
//! in n rounds (Hopkins and Kozen; Esparza, Kiefer and Luttenberger), and linear ones in one. Each round
//! solves a linear system by elimination.

use std::collections::BTreeMap;

use super::semilinear::Semilinear;
use crate::compare::form::{Body, Core};
use crate::language::Terminal;
use crate::language::budget::{Budget, Budgeted};

/// `dimension` says where a terminal is counted, if anywhere.
pub fn image(
    core: &Core,
    dimensions: usize,
    dimension: impl Fn(Terminal) -> Option<usize>,
    budget: &mut Budget,
) -> Budgeted<Semilinear> {
    let unit = |place| Semilinear::single((0..dimensions).map(|other| u64::from(Some(other) == place)).collect());
    let mut values = vec![Semilinear::default(); core.bodies.len()];
    for mut members in core.components() {
        members.sort_unstable();
        let place = |variable| members.binary_search(&variable).ok();
        let bodies = || members.iter().flat_map(|&member| &core.bodies[member]);
        let is_linear = bodies().all(|body| body.children().filter_map(place).count() < 2);
        // The first round starts from nothing, and only finds the point from which the n rounds count.
        for _ in 0..if is_linear { 1 } else { members.len() + 1 } {
            let mut equations = Vec::new();
            for &member in &members {
                let mut equation = Equation { constant: values[member].clone(), factors: BTreeMap::new() };
                for &body in &core.bodies[member] {
                    match body {
                        Body::Terminal(terminal) => equation.add(None, unit(dimension(terminal)), budget)?,
                        Body::Unit(only) if place(only).is_some() => equation.add(place(only), unit(None), budget)?,
                        Body::Unit(only) => equation.add(None, values[only].clone(), budget)?,
                        Body::Pair(left, right) if place(left).or(place(right)).is_none() => {
                            equation.add(None, values[left].plus(&values[right], budget)?, budget)?;
                        }
                        Body::Pair(left, right) => {
                            for (own, other) in [(left, right), (right, left)] {
                                if place(own).is_some() {
                                    equation.add(place(own), values[other].clone(), budget)?;
                                }
                            }
                        }
                    }
                }
                equations.push(equation);
            }
            let mut grown = false;
            for (&member, value) in members.iter().zip(solve(equations, dimensions, budget)?) {
                grown |= values[member].unite(value, budget)?;
            }
            if !grown {
                break;
            }
        }
    }
    Ok(values.swap_remove(core.start))
}

/// An unknown equals `constant`, united with each other unknown plus its factor.
#[derive(Default)]
struct Equation {
    constant: Semilinear,
    factors: BTreeMap<usize, Semilinear>,
}

impl Equation {
    fn add(&mut self, unknown: Option<usize>, term: Semilinear, budget: &mut Budget) -> Budgeted<()> {
        let sum = unknown.map_or(&mut self.constant, |unknown| self.factors.entry(unknown).or_default());
        sum.unite(term, budget).map(drop)
    }

    fn add_multiple(&mut self, factor: &Semilinear, other: &Equation, budget: &mut Budget) -> Budgeted<()> {
        let mut terms =
            other.factors.iter().map(|(&unknown, term)| (Some(unknown), term)).chain([(None, &other.constant)]);
        terms.try_for_each(|(unknown, term)| self.add(unknown, factor.plus(term, budget)?, budget))
    }
}

/// The least solution, by Gauss–Jordan elimination.
fn solve(mut equations: Vec<Equation>, dimensions: usize, budget: &mut Budget) -> Budgeted<Vec<Semilinear>> {
    for unknown in 0..equations.len() {
        budget.spend(equations.len())?;
        let mut own = std::mem::take(&mut equations[unknown]);
        if let Some(looping) = own.factors.remove(&unknown) {
            let unlooped = std::mem::take(&mut own);
            own.add_multiple(&looping.star(dimensions, budget)?, &unlooped, budget)?;
        }
        for equation in &mut equations {
            if let Some(factor) = equation.factors.remove(&unknown) {
                equation.add_multiple(&factor, &own, budget)?;
            }
        }
        equations[unknown] = own;
    }
    Ok(equations.into_iter().map(|equation| equation.constant).collect())
}
