//! Figures for a tree, a derivation and a run, in the user's own names.

use super::{Explanation, Figure, Form, NodeKind, RunStep, TreeNode};
use crate::language::{
    Configuration, Grammar, Language, Order, Pda, RuleId, Symbol, Terminal, Trace, TransitionId, Tree,
};
use crate::notation::{print_rule, print_stack, print_transition};

/// A derivation or run takes room in the square of its length.
const MAX_STEPS: usize = 1_000;
const MAX_NODES: usize = 4_000;

impl Explanation {
    /// Adds the derivation and tree, or the run, of `word`. `marked` holds places of rules or transitions.
    pub(super) fn traced(
        self,
        language: &Language,
        trace: &Trace,
        word: &[Terminal],
        order: Order,
        marked: &[usize],
    ) -> Self {
        match (language, trace) {
            (Language::Grammar(grammar), Trace::Tree(tree)) => {
                let marked: Vec<_> = marked.iter().copied().map(RuleId::new).collect();
                let caption = if order == Order::Leftmost { "Leftmost derivation" } else { "Rightmost derivation" };
                self.captioned(caption, Figure::derivation(grammar, tree, order, &marked))
                    .captioned("Parse tree", Figure::tree(grammar, tree, &marked))
            }
            (Language::Pda(pda), Trace::Run(run)) => {
                let marked: Vec<_> = marked.iter().copied().map(TransitionId::new).collect();
                self.captioned("Accepting run", Figure::run(pda, run, word, &marked))
            }
            _ => self.text("It takes too many steps to show how."),
        }
    }
}

impl Figure {
    pub fn tree(grammar: &Grammar, tree: &Tree, marked: &[RuleId]) -> Figure {
        if is_too_large(grammar, tree) {
            return too_long("parse tree", tree.rules.len());
        }
        let parsed = tree.nodes(grammar);
        let mut depths = vec![0; parsed.len()];
        let mut nodes = Vec::with_capacity(parsed.len());
        for (place, node) in parsed.iter().enumerate() {
            let depth = depths[place];
            node.children.iter().for_each(|&child| depths[child] = depth + 1);
            nodes.push(TreeNode {
                label: grammar.name(node.symbol).to_owned(),
                depth,
                kind: if node.rule.is_some() { NodeKind::Variable } else { NodeKind::Terminal },
                marked: node.rule.is_some_and(|rule| marked.contains(&rule)),
            });
            if node.rule.is_some() && node.children.is_empty() {
                nodes.push(TreeNode {
                    label: "ε".to_owned(),
                    depth: depth + 1,
                    kind: NodeKind::Epsilon,
                    marked: false,
                });
            }
        }
        Figure::Tree { nodes }
    }

    pub fn derivation(grammar: &Grammar, tree: &Tree, order: Order, marked: &[RuleId]) -> Figure {
        if is_too_large(grammar, tree) {
            return too_long("derivation", tree.rules.len());
        }
        let has_long_variable = grammar.variables.iter().any(|name| name.chars().nth(1).is_some());
        let gap = if has_long_variable || grammar.alphabet.has_long_names() { " " } else { "" };
        let spell =
            |symbols: &[Symbol]| symbols.iter().map(|&symbol| grammar.name(symbol)).collect::<Vec<_>>().join(gap);
        let start = spell(&[Symbol::Variable(grammar.start)]);
        let mut forms =
            vec![Form { before: start, new: String::new(), after: String::new(), rule: None, marked: false }];
        for step in tree.derivation(grammar, order) {
            let (before, rest) = step.form.split_at(step.position);
            let (new, after) = rest.split_at(grammar.rule(step.rule).right.len());
            let gap_if = |needed: bool| if needed { gap } else { "" };
            forms.push(Form {
                before: spell(before) + gap_if(!before.is_empty() && !rest.is_empty()),
                new: if step.form.is_empty() { "ε".to_owned() } else { spell(new) },
                after: gap_if(!new.is_empty() && !after.is_empty()).to_owned() + &spell(after),
                rule: Some(print_rule(grammar, step.rule)),
                marked: marked.contains(&step.rule),
            });
        }
        Figure::Derivation { forms }
    }

    /// Replays `run` on `word`, as far as its transitions apply.
    pub fn run(pda: &Pda, run: &[TransitionId], word: &[Terminal], marked: &[TransitionId]) -> Figure {
        let pushed: usize = run.iter().map(|&id| pda.transition(id).push.len()).sum();
        if run.len() > MAX_STEPS || pushed > MAX_NODES {
            return too_long("run", run.len());
        }
        let row = |now: &Configuration, last: Option<TransitionId>| RunStep {
            state: pda.state(now.state).name.clone(),
            input: pda.alphabet.show(&word[now.consumed..]),
            stack: if now.stack.is_empty() { "ε".to_owned() } else { print_stack(pda, &now.stack) },
            transition: last.map(|id| print_transition(pda, id)),
            marked: last.is_some_and(|id| marked.contains(&id)),
        };
        let mut now = pda.initial();
        let mut steps = vec![row(&now, None)];
        for &id in run {
            let Some(next) = pda.step(&now, id, word) else { break };
            steps.push(row(&next, Some(id)));
            now = next;
        }
        Figure::Run { steps }
    }
}

fn is_too_large(grammar: &Grammar, tree: &Tree) -> bool {
    tree.rules.len() > MAX_STEPS || tree.rules.iter().map(|&id| grammar.rule(id).right.len()).sum::<usize>() > MAX_NODES
}

fn too_long(what: &str, steps: usize) -> Figure {
    Figure::Listing { text: format!("(The {what} has {steps} steps, and is too large to show.)") }
}
