//! The search for a proof: assume lemmas freely, and withdraw each one that cannot be proved.
//!
//! A goal is proved *locally* by a few steps that end in closed goals and in lemmas: small goals about
//! shorter words. Each lemma is then proved in the same way. One that fails is struck out, and what
//! relied on it is proved anew. Failures only ever grow, so this ends, with a proof if the limits allow
//! one. The limits start small, since most proofs are, and rise from round to round.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::certificate::{Claim, Item};
use super::goals::Goals;
use super::moves::{Edge, Move};
use super::solid::Rules;
use super::strings::Strings;
use crate::compare::form::Core;
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Grammar, Symbol, Variable};

/// For each round, the most symbols in a lemma and the most steps on the left side of a local proof.
const ROUNDS: [(usize, u8); 6] = [(3, 1), (4, 2), (5, 2), (6, 3), (7, 4), (9, 5)];
/// The most rules that are applied to a right side in a row.
const DERIVATIONS: u8 = 4;
/// Keeps the recursion shallow.
const MAX_GOAL_SIZE: usize = 60;

/// The claims of a proof that `outer_start` has the non-empty words of the grammar's own start.
pub fn search(
    grammar: &Grammar,
    inner_variables: usize,
    outer_start: Variable,
    budget: &mut Budget,
) -> Option<Vec<Claim>> {
    let core = Core::new(grammar);
    let mut goals = Goals::new(Rules::new(grammar), Strings::new(&core, budget).ok()?, inner_variables);
    let claims = search_in_rounds(&mut goals, outer_start);
    *budget = goals.strings.budget().clone();
    claims
}

fn search_in_rounds(goals: &mut Goals, outer_start: Variable) -> Option<Vec<Claim>> {
    let grammar = goals.rules.grammar;
    let outer = goals.rules.item(Symbol::Variable(outer_start));
    let root = goals.lemma(&[Item { symbol: Symbol::Variable(grammar.start), solid: true }], &[outer]).ok()??;
    let mut moves = FxHashMap::default();
    for (lemma_size, depth) in ROUNDS {
        moves.retain(|&(_, stage), _| stage != Stage::Left);
        let (failed, chosen) = Default::default();
        let mut round =
            Round { goals, moves: &mut moves, lemma_size, depth, failed, chosen, lemmas: Vec::new(), epoch: 0 };
        if round.prove(root).ok()? {
            return Some(round.claims(root));
        }
    }
    None
}

/// A goal, with the steps that are left for its local proof.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    goal: usize,
    depth: u8,
    derivations: u8,
}

/// Moves on the left side cost more to find, and are looked for only when the others fail.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    Right,
    Left,
}

struct Round<'r, 'a> {
    goals: &'r mut Goals<'a>,
    moves: &'r mut FxHashMap<(usize, Stage), Vec<Rc<Move>>>,
    lemma_size: usize,
    depth: u8,
    /// For each goal, the allowances with which it has failed.
    failed: FxHashMap<usize, Vec<(u8, u8)>>,
    /// The move that last worked for a node, and the epoch in which it did.
    chosen: FxHashMap<Node, (Rc<Move>, usize)>,
    /// The lemmas that the proof so far relies on.
    lemmas: Vec<usize>,
    /// How many lemmas have been struck out.
    epoch: usize,
}

impl Round<'_, '_> {
    fn prove(&mut self, root: usize) -> Budgeted<bool> {
        'epochs: loop {
            self.lemmas = vec![root];
            let mut seen = FxHashSet::from_iter([self.as_lemma(root)]);
            let mut next = 0;
            while let Some(&lemma) = self.lemmas.get(next) {
                if !self.solve(self.as_lemma(lemma))? {
                    if lemma == root {
                        return Ok(false);
                    }
                    self.epoch += 1;
                    continue 'epochs;
                }
                self.note_lemmas(self.as_lemma(lemma), &mut seen);
                next += 1;
            }
            return Ok(true);
        }
    }

    fn as_lemma(&self, goal: usize) -> Node {
        Node { goal, depth: self.depth, derivations: DERIVATIONS }
    }

    fn is_lemma(&self, (goal, edge): (usize, Edge)) -> bool {
        edge == Edge::Shrinks && self.goals.all[goal].size() <= self.lemma_size
    }

    fn premise_node(&self, node: Node, (goal, edge): (usize, Edge)) -> Option<Node> {
        Some(match edge {
            _ if self.is_lemma((goal, edge)) || self.goals.all[goal].closed_by.is_some() => self.as_lemma(goal),
            Edge::Shrinks | Edge::Simpler => Node { goal, derivations: DERIVATIONS, ..node },
            Edge::Erased => Node { goal, ..node },
            Edge::Derived => Node { goal, derivations: node.derivations.checked_sub(1)?, ..node },
            Edge::Deeper => Node { goal, depth: node.depth.checked_sub(1)?, derivations: DERIVATIONS },
        })
    }

    fn has_failed(&self, node: Node) -> bool {
        let had_enough = |&(depth, derivations): &(u8, u8)| depth >= node.depth && derivations >= node.derivations;
        self.failed.get(&node.goal).is_some_and(|allowances| allowances.iter().any(had_enough))
    }

    /// Adds the lemmas of a solved node's local proof to the list.
    fn note_lemmas(&mut self, node: Node, seen: &mut FxHashSet<Node>) {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            for &premise in self.chosen.get(&node).iter().flat_map(|(chosen, _)| &chosen.premises) {
                let Some(next) = self.premise_node(node, premise).filter(|&next| seen.insert(next)) else { continue };
                if self.is_lemma(premise) { self.lemmas.push(next.goal) } else { pending.push(next) }
            }
        }
    }

    /// Whether a node has a local proof from lemmas that have not failed.
    fn solve(&mut self, node: Node) -> Budgeted<bool> {
        self.goals.strings.budget().spend(1)?;
        let goal = &self.goals.all[node.goal];
        if goal.closed_by.is_some() {
            return Ok(true);
        }
        if self.has_failed(node) || goal.size() > MAX_GOAL_SIZE {
            return Ok(false);
        }
        if let Some((earlier, epoch)) = self.chosen.get(&node).cloned()
            && (epoch == self.epoch || self.attempt(node, earlier)?)
        {
            return Ok(true);
        }
        // Working on the left side can always come before applying rules to the right side.
        let stages = if node.derivations == DERIVATIONS { &[Stage::Right, Stage::Left][..] } else { &[Stage::Right] };
        for &stage in stages {
            let mut moves = self.moves_of(node.goal, stage)?;
            self.goals.strings.budget().spend(moves.len())?;
            moves.sort_by_cached_key(|own| self.cost(node, own));
            for own in moves {
                if self.attempt(node, own)? {
                    return Ok(true);
                }
            }
        }
        self.failed.entry(node.goal).or_default().push((node.depth, node.derivations));
        Ok(false)
    }

    fn attempt(&mut self, node: Node, own: Rc<Move>) -> Budgeted<bool> {
        let nodes =
            own.premises.iter().map(|&premise| self.premise_node(node, premise).filter(|&next| !self.has_failed(next)));
        let Some(nodes) = nodes.collect::<Option<Vec<Node>>>() else { return Ok(false) };
        for (next, &premise) in nodes.into_iter().zip(&own.premises) {
            if !self.is_lemma(premise) && !self.solve(next)? {
                return Ok(false);
            }
        }
        self.chosen.insert(node, (own, self.epoch));
        Ok(true)
    }

    /// Premises that are closed or were solved before cost nothing, and the others their size.
    fn cost(&self, node: Node, own: &Move) -> usize {
        let is_new = |next: &Node| self.goals.all[next.goal].closed_by.is_none() && !self.chosen.contains_key(next);
        let nodes = own.premises.iter().filter_map(|&premise| self.premise_node(node, premise));
        nodes.filter(is_new).map(|next| self.goals.all[next.goal].size()).sum()
    }

    fn moves_of(&mut self, goal: usize, stage: Stage) -> Budgeted<Vec<Rc<Move>>> {
        if let Some(known) = self.moves.get(&(goal, stage)) {
            return Ok(known.clone());
        }
        let (left, right) = (self.goals.all[goal].left.clone(), self.goals.all[goal].right.clone());
        let moves = match (self.goals.cancellation(&left, &right)?, stage) {
            (Some(only), Stage::Right) => vec![only],
            (Some(_), Stage::Left) => Vec::new(),
            (None, Stage::Right) => self.goals.right_moves(&left, &right)?,
            (None, Stage::Left) => {
                [self.goals.generalisations(&left, &right, &self.lemmas)?, self.goals.expansions(&left, &right)?]
                    .concat()
            }
        };
        Ok(self.moves.entry((goal, stage)).or_insert(moves.into_iter().map(Rc::new).collect()).clone())
    }

    /// The proof of a proved root. Each goal takes the move of its node with the least allowance,
    /// which keeps the measure falling along every edge that does not shrink.
    fn claims(&self, root: usize) -> Vec<Claim> {
        let mut best: FxHashMap<usize, Node> = FxHashMap::default();
        let (mut pending, mut seen) = (vec![self.as_lemma(root)], FxHashSet::default());
        while let Some(node) = pending.pop() {
            if let Some((own, _)) = self.chosen.get(&node).filter(|_| seen.insert(node)) {
                let known = best.entry(node.goal).or_insert(node);
                *known = std::cmp::min_by_key(*known, node, |node| (node.depth, node.derivations));
                pending.extend(own.premises.iter().filter_map(|&premise| self.premise_node(node, premise)));
            }
        }
        let (mut order, mut places) = (vec![root], FxHashMap::from_iter([(root, 0)]));
        let mut claims = Vec::new();
        while let Some(&id) = order.get(claims.len()) {
            let goal = &self.goals.all[id];
            let own = best.get(&id).map(|node| &self.chosen[node].0);
            let mut place = |goal: usize| {
                *places.entry(goal).or_insert_with(|| {
                    order.push(goal);
                    order.len() - 1
                })
            };
            claims.push(Claim {
                left: goal.left.to_vec(),
                right: goal.right.iter().map(|item| item.symbol).collect(),
                step: own.map(|own| own.step).or(goal.closed_by).expect("a proved goal is closed or has a move"),
                premises: own.iter().flat_map(|own| &own.premises).map(|&(goal, _)| place(goal)).collect(),
            });
        }
        claims
    }
}
