//! Restates both grammars in one style, so that a method can see that they are alike.

use std::collections::{BTreeMap, BTreeSet};

use crate::compare::NormalForm;
use crate::language::graph::components;
use crate::language::{Alphabet, Grammar, Rule, Symbol, Variable};

/// Choices are looked for only this far into a rule, which keeps the work linear.
const MAX_MERGED: usize = 8;
/// A group of variables gets one new variable for each pair of them.
const MAX_GROUP: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restatement {
    /// A choice between terminals becomes one new terminal. An inclusion survives putting the choice back.
    Choices,
    /// By Arden's rule, `A → αA | Aβ | γ` becomes `A → α* γ β*`, with stars that recurse on one side.
    /// Unless it applies `everywhere`, it turns only the variables whose one γ is ε.
    Stars { on_the_left: bool, everywhere: bool },
}

impl Restatement {
    pub const ALL: [Restatement; 5] = [
        Restatement::Choices,
        Restatement::Stars { on_the_left: false, everywhere: true },
        Restatement::Stars { on_the_left: true, everywhere: true },
        Restatement::Stars { on_the_left: false, everywhere: false },
        Restatement::Stars { on_the_left: true, everywhere: false },
    ];

    /// Both over one alphabet. `None` if nothing changes.
    pub fn apply(self, grammars: [&Grammar; 2]) -> Option<[Grammar; 2]> {
        let mut alphabet = grammars[0].alphabet.clone();
        let restated = grammars.map(|grammar| match self {
            Restatement::Choices => with_choices(grammar, &mut alphabet),
            Restatement::Stars { on_the_left, everywhere } => with_stars(grammar, on_the_left, everywhere),
        });
        let forms = restated.map(|grammar| NormalForm::of_grammar(&Grammar { alphabet: alphabet.clone(), ..grammar }));
        let is_same = |which: usize| forms[which].grammar().rules == grammars[which].rules;
        (!is_same(0) || !is_same(1)).then(|| forms.each_ref().map(|form| form.grammar().clone()))
    }

    pub fn explain(self) -> &'static str {
        match self {
            Restatement::Choices => "Treat each choice between terminals as one terminal",
            Restatement::Stars { .. } => "Rewrite rules of the form A → αA | Aβ | γ as A → α* γ β*",
        }
    }
}

/// Merges rules that differ in just one terminal, and adds the new terminals to `alphabet`.
fn with_choices(grammar: &Grammar, alphabet: &mut Alphabet) -> Grammar {
    let mut rules = grammar.rules.clone();
    for at in 0..MAX_MERGED {
        let mut choices: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        rules.retain(|Rule { left, right, .. }| {
            let Some(terminal) = right.get(at).and_then(|symbol| symbol.terminal()) else { return true };
            choices.entry((*left, right[..at].to_vec(), right[at + 1..].to_vec())).or_default().insert(terminal);
            false
        });
        for ((left, before, after), terminals) in choices {
            let terminal = match Vec::from_iter(terminals)[..] {
                [only] => only,
                ref several => {
                    // Quoted, so that no two choices get one name.
                    let names: Vec<&str> = several.iter().map(|&terminal| grammar.alphabet.name(terminal)).collect();
                    let mut name = format!("{names:?}");
                    while grammar.alphabet.get(&name).is_some() {
                        name.push('′');
                    }
                    alphabet.add(&name)
                }
            };
            rules.push(Rule::new(left, [before, vec![Symbol::Terminal(terminal)], after].concat()));
        }
    }
    Grammar { rules, ..grammar.clone() }
}

fn with_stars(grammar: &Grammar, is_left_recursive: bool, everywhere: bool) -> Grammar {
    let mut starred = Grammar { rules: Vec::new(), ..grammar.clone() };
    for (variable, rules) in grammar.all_variables().zip(grammar.rules_by_variable()) {
        let own = Symbol::Variable(variable);
        let (mut before, mut middles, mut after) = (Vec::new(), Vec::new(), Vec::new());
        for right in rules.iter().map(|&rule| grammar.rule(rule).right.as_slice()) {
            match right {
                [rest @ .., last] if *last == own && !rest.contains(&own) => before.push(rest),
                [first, rest @ ..] if *first == own && !rest.contains(&own) => after.push(rest),
                _ => middles.push(right),
            }
        }
        if !everywhere && middles != [[]] {
            starred.rules.extend(rules.iter().map(|&rule| grammar.rule(rule).clone()));
            continue;
        }
        let [before, after] = [before, after].map(|loops| add_star(&mut starred, variable, &loops, is_left_recursive));
        let framed = |middle: &[Symbol]| Rule::new(variable, [before.as_slice(), middle, after.as_slice()].concat());
        starred.rules.extend(middles.into_iter().map(framed));
    }
    starred
}

/// A new variable for any number of `loops`, if there are any.
fn add_star(grammar: &mut Grammar, owner: Variable, loops: &[&[Symbol]], is_left_recursive: bool) -> Option<Symbol> {
    loops.first()?;
    let star = grammar.add_variable(format!("{}*", grammar.variables[owner.index()]));
    let own = &[Symbol::Variable(star)][..];
    let rights = loops.iter().map(|&once| if is_left_recursive { [own, once].concat() } else { [once, own].concat() });
    grammar.rules.extend(rights.chain([Vec::new()]).map(|right| Rule::new(star, right)));
    Some(Symbol::Variable(star))
}

/// Arden's rule for groups of variables that call each other only at one end of their rules, as a PDA's do while it
/// only pushes. The calls become a part of their own, which is regular if the rest of those rules is.
pub fn with_paths(grammar: &Grammar) -> Grammar {
    let turned = with_paths_on_the_left(&with_paths_on_the_left(grammar).reversed()).reversed();
    NormalForm::of_grammar(&turned).grammar().clone()
}

fn with_paths_on_the_left(grammar: &Grammar) -> Grammar {
    let by_variable = grammar.rules_by_variable();
    let rules_of = |variable: usize| by_variable[variable].iter().map(|&rule| grammar.rule(rule));
    let used = |variable| rules_of(variable).flat_map(Rule::variables).map(Variable::index).collect();
    let mut result = Grammar { rules: Vec::new(), ..grammar.clone() };
    for group in components(&Vec::from_iter((0..by_variable.len()).map(used))) {
        let rules = || group.iter().flat_map(|&member| rules_of(member));
        let place =
            |symbol: &Symbol| group.iter().position(|&member| *symbol == Symbol::Variable(Variable::new(member)));
        let first_call = |rule: &Rule| rule.right.iter().position(|symbol| place(symbol).is_some());
        let is_at_end = |rule: &Rule| first_call(rule).is_none_or(|at| at + 1 == rule.right.len());
        if group.len() > MAX_GROUP || rules().all(|rule| first_call(rule).is_none()) || !rules().all(is_at_end) {
            result.rules.extend(rules().cloned());
            continue;
        }
        for (last, &member) in group.iter().enumerate() {
            // For each member, what it can derive before this one.
            let name = |own: usize| format!("{}*", grammar.variables[own]);
            let paths = Vec::from_iter(group.iter().map(|&own| result.add_variable(name(own))));
            result.rules.push(Rule::new(paths[last], Vec::new()));
            for (&own, &path) in group.iter().zip(&paths) {
                for Rule { right, .. } in rules_of(own) {
                    let Some(next) = right.last().and_then(place) else { continue };
                    let right = [&right[..right.len() - 1], &[Symbol::Variable(paths[next])]].concat();
                    result.rules.push(Rule::new(path, right));
                }
                let exits = rules_of(member).filter(|rule| first_call(rule).is_none());
                let after_path = |rule: &Rule| [&[Symbol::Variable(path)], &rule.right[..]].concat();
                result.rules.extend(exits.map(|rule| Rule::new(Variable::new(own), after_path(rule))));
            }
        }
    }
    result
}
