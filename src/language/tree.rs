//! Parse trees and the derivations that they stand for.

use super::{Grammar, RuleId, Symbol};

/// A parse tree, held flat as the rules of its leftmost derivation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tree {
    pub rules: Vec<RuleId>,
}

/// A node of a [`Tree`]. A variable that is rewritten to ε has a rule and no children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub symbol: Symbol,
    /// The rule that rewrites a variable.
    pub rule: Option<RuleId>,
    /// Places in the list of nodes, left to right.
    pub children: Vec<usize>,
}

/// Which variable a derivation rewrites next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

/// One step of a derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub rule: RuleId,
    /// Where the rewritten variable stood, and where the rule's right side now begins.
    pub position: usize,
    /// The string after the step.
    pub form: Vec<Symbol>,
}

impl Tree {
    /// The nodes in preorder: the root is first, and a parent comes before its children.
    pub fn nodes(&self, grammar: &Grammar) -> Vec<Node> {
        let mut nodes: Vec<Node> = Vec::new();
        let mut rules = self.rules.iter().copied();
        let mut pending = vec![(Symbol::Variable(grammar.start), None::<usize>)];
        while let Some((symbol, parent)) = pending.pop() {
            let place = nodes.len();
            let rule = symbol.variable().and_then(|_| rules.next());
            if let Some(parent) = parent {
                nodes[parent].children.push(place);
            }
            if let Some(rule) = rule {
                pending.extend(grammar.rule(rule).right.iter().rev().map(|&child| (child, Some(place))));
            }
            nodes.push(Node { symbol, rule, children: Vec::new() });
        }
        nodes
    }

    /// The steps from the start variable to the tree's word.
    pub fn derivation(&self, grammar: &Grammar, order: Order) -> Vec<Step> {
        let nodes = self.nodes(grammar);
        let mut frontier = vec![0];
        let mut steps = Vec::new();
        loop {
            let mut open = frontier.iter().enumerate().filter_map(|(at, &node)| Some((at, nodes[node].rule?)));
            let next = match order {
                Order::Leftmost => open.next(),
                Order::Rightmost => open.next_back(),
            };
            let Some((position, rule)) = next else { return steps };
            let children = &nodes[frontier[position]].children;
            frontier.splice(position..=position, children.iter().copied());
            steps.push(Step { rule, position, form: frontier.iter().map(|&node| nodes[node].symbol).collect() });
        }
    }
}
