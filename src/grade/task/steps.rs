//! Which rules lead from one string of a derivation to the next, and the tree that they make.

use rustc_hash::FxHashMap;

use crate::language::{Grammar, Order, Parser, Rule, RuleId, Symbol, Terminal, Tree, Variable};

/// One way to read a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Rewrite {
    pub position: usize,
    pub rule: RuleId,
}

pub struct Rules<'a> {
    pub grammar: &'a Grammar,
    /// A rule that is written twice has its first id.
    ids: FxHashMap<(Variable, &'a [Symbol]), RuleId>,
    longest: usize,
}

impl<'a> Rules<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let numbered = grammar.rules.iter().enumerate().rev();
        let ids = numbered.map(|(index, rule)| ((rule.left, rule.right.as_slice()), RuleId::new(index))).collect();
        Rules { grammar, ids, longest: grammar.rules.iter().map(|rule| rule.right.len()).max().unwrap_or(0) }
    }

    /// Every way in which one rule turns `before` into `after`, from left to right.
    pub fn rewrites(&self, before: &[Symbol], after: &[Symbol]) -> Vec<Rewrite> {
        let possible = replacements(before, after).filter(|(_, _, right)| right.len() <= self.longest);
        let rewrite = |(position, left, right)| Some(Rewrite { position, rule: *self.ids.get(&(left, right))? });
        possible.filter_map(rewrite).collect()
    }

    /// Whether any number of steps lead from `before` to `after`. `None` if that takes more than `max_steps` to tell.
    ///
    /// Each variable gets a terminal of its own, so that a string with variables can be parsed as a word.
    pub fn leads_to(&self, before: &[Symbol], after: &[Symbol], max_steps: usize) -> Option<bool> {
        let mut open = self.grammar.clone();
        let names = self.grammar.variables.iter();
        let stand_ins: Vec<Terminal> = names.map(|name| open.alphabet.add(&format!("variable {name}"))).collect();
        let rules = self.grammar.all_variables().zip(&stand_ins);
        open.rules.extend(rules.map(|(variable, &stand_in)| Rule::new(variable, vec![Symbol::Terminal(stand_in)])));
        open.start = open.add_variable("");
        open.rules.push(Rule::new(open.start, before.to_vec()));
        let terminal = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => terminal,
            Symbol::Variable(variable) => stand_ins[variable.index()],
        };
        Parser::of_grammar(&open).accepts_within(&after.iter().map(terminal).collect::<Vec<_>>(), max_steps)
    }

    /// The tree of a whole derivation from the start variable.
    pub fn tree(&self, steps: impl Iterator<Item = Rewrite>) -> Tree {
        // For each symbol that was ever written, its rule and the places of its children.
        let mut nodes = vec![None];
        let mut frontier = vec![0];
        for Rewrite { position, rule } in steps {
            let children = nodes.len()..nodes.len() + self.grammar.rule(rule).right.len();
            nodes[frontier[position]] = Some((rule, children.clone()));
            nodes.resize(children.end, None);
            frontier.splice(position..=position, children);
        }
        let (mut rules, mut pending) = (Vec::new(), vec![0]);
        while let Some(node) = pending.pop() {
            if let Some((rule, children)) = nodes[node].clone() {
                rules.push(rule);
                pending.extend(children.rev());
            }
        }
        Tree { rules }
    }
}

/// Each variable of `before` that some string could replace to give `after`, with its place and that string.
pub fn replacements<'a>(
    before: &'a [Symbol],
    after: &'a [Symbol],
) -> impl Iterator<Item = (usize, Variable, &'a [Symbol])> {
    let shared_start = before.iter().zip(after).take_while(|(old, new)| old == new).count();
    let shared_end = before.iter().rev().zip(after.iter().rev()).take_while(|(old, new)| old == new).count();
    (before.len().saturating_sub(shared_end + 1)..before.len().min(shared_start + 1)).filter_map(move |position| {
        let width = (after.len() + 1).checked_sub(before.len())?;
        Some((position, before[position].variable()?, &after[position..position + width]))
    })
}

/// The place of the variable that a derivation in this order rewrites next.
pub fn next_in(order: Order, form: &[Symbol]) -> Option<usize> {
    let is_variable = |symbol: &Symbol| symbol.variable().is_some();
    match order {
        Order::Leftmost => form.iter().position(is_variable),
        Order::Rightmost => form.iter().rposition(is_variable),
    }
}
