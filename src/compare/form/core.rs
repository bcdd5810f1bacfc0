//! The core form: no ε-rules, at most two symbols on a right side, and no cycle of unit rules.
//!
//! Rules are cut in two before ε is removed, or a long nullable rule would explode. Unit rules stay,
//! which keeps the size linear, and point only to earlier variables. So every word has finitely many
//! derivations, and the words of one length can be worked out in the order of the variables.

use rustc_hash::FxHashMap;

use crate::language::graph::{component_numbers, components};
use crate::language::{Grammar, Rule, Symbol, Terminal, Variable};

/// A right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Body {
    Terminal(Terminal),
    Unit(usize),
    Pair(usize, usize),
}

impl Body {
    pub fn children(self) -> impl DoubleEndedIterator<Item = usize> {
        let children = match self {
            Body::Terminal(_) => [None, None],
            Body::Unit(only) => [Some(only), None],
            Body::Pair(left, right) => [Some(left), Some(right)],
        };
        children.into_iter().flatten()
    }
}

#[derive(Clone, Debug)]
pub struct Core {
    /// The size of the alphabet.
    pub terminals: usize,
    pub start: usize,
    /// Whether the language holds ε, which no variable here derives.
    pub has_epsilon: bool,
    /// For each variable, its right sides. All of them derive words.
    pub bodies: Vec<Vec<Body>>,
    /// For each variable, the length of its shortest word, or `usize::MAX` if it has none.
    pub shortest: Vec<usize>,
    /// For each variable of the source grammar, the variable for its non-empty words.
    pub places: Vec<usize>,
}

impl Core {
    pub fn new(grammar: &Grammar) -> Self {
        let mut binary = binary(grammar);
        let has_epsilon = remove_epsilon(&mut binary);
        let lengths = binary.shortest();
        binary.rules.retain(|rule| rule.variables().all(|variable| lengths[variable.index()].is_some()));

        let mut units = vec![Vec::new(); binary.variables.len()];
        for rule in &binary.rules {
            if let [Symbol::Variable(only)] = rule.right[..] {
                units[rule.left.index()].push(only.index());
            }
        }
        let cycles = components(&units);
        let mut places = component_numbers(&cycles);
        let mut bodies = vec![Vec::new(); cycles.len()];
        for rule in &binary.rules {
            let place = |variable: Variable| places[variable.index()];
            let body = match rule.right[..] {
                [Symbol::Terminal(terminal)] => Body::Terminal(terminal),
                [Symbol::Variable(only)] if place(only) != place(rule.left) => Body::Unit(place(only)),
                [Symbol::Variable(left), Symbol::Variable(right)] => Body::Pair(place(left), place(right)),
                _ => continue,
            };
            bodies[place(rule.left)].push(body);
        }
        for bodies in &mut bodies {
            bodies.sort_unstable();
            bodies.dedup();
        }
        let shortest = cycles.iter().map(|cycle| lengths[cycle[0]].map_or(usize::MAX, |(length, _)| length)).collect();
        places.truncate(grammar.variables.len());
        Core {
            terminals: grammar.alphabet.len(),
            start: places[grammar.start.index()],
            has_epsilon,
            bodies,
            shortest,
            places,
        }
    }

    pub fn variables(&self) -> std::ops::Range<usize> {
        0..self.bodies.len()
    }

    /// Every rule, as its variable and its right side.
    pub fn rules(&self) -> impl Iterator<Item = (usize, Body)> {
        self.bodies.iter().enumerate().flat_map(|(variable, bodies)| bodies.iter().map(move |&body| (variable, body)))
    }

    pub fn size(&self) -> usize {
        self.bodies.iter().map(|bodies| 1 + bodies.len()).sum()
    }

    /// The length of the shortest word of a right side.
    pub fn body_length(&self, body: Body) -> usize {
        match body {
            Body::Terminal(_) => 1,
            Body::Unit(only) => self.shortest[only],
            Body::Pair(left, right) => self.shortest[left].saturating_add(self.shortest[right]),
        }
    }

    /// The groups of variables that call each other, each after those that it uses.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let children = |bodies: &Vec<Body>| bodies.iter().flat_map(|body| body.children()).collect();
        components(&self.bodies.iter().map(children).collect::<Vec<_>>())
    }

    /// For each variable, whether it has infinitely many words.
    pub fn infinite(&self) -> Vec<bool> {
        let mut infinite = vec![false; self.bodies.len()];
        for component in self.components() {
            let mut children = self.bodies[component[0]].iter().flat_map(|body| body.children());
            let grows = component.len() > 1 || children.any(|child| child == component[0] || infinite[child]);
            component.iter().for_each(|&member| infinite[member] = grows);
        }
        infinite
    }

    pub fn reversed(&self) -> Core {
        let mut reversed = self.clone();
        for body in reversed.bodies.iter_mut().flatten() {
            if let Body::Pair(left, right) = body {
                std::mem::swap(left, right);
            }
        }
        reversed
    }
}

/// A grammar with the same derivations, one for one, whose right sides are ε, a terminal, or one or
/// two variables. A rule that is written twice counts once.
pub fn binary(grammar: &Grammar) -> Grammar {
    let variables = vec![String::new(); grammar.variables.len()];
    let mut binary = Grammar { alphabet: Default::default(), variables, start: grammar.start, rules: Vec::new() };
    let mut helpers: FxHashMap<Vec<Symbol>, Symbol> = FxHashMap::default();
    let mut helper = |binary: &mut Grammar, right: Vec<Symbol>| match right[..] {
        [variable @ Symbol::Variable(_)] => variable,
        _ => *helpers.entry(right).or_insert_with_key(|right| {
            let variable = binary.add_variable("");
            binary.rules.push(Rule::new(variable, right.clone()));
            Symbol::Variable(variable)
        }),
    };
    let mut seen = rustc_hash::FxHashSet::default();
    for rule in grammar.rules.iter().filter(|rule| seen.insert((rule.left, &rule.right))) {
        let mut right = Vec::new();
        for &symbol in rule.right.iter().rev() {
            right = if right.is_empty() {
                vec![symbol]
            } else {
                vec![helper(&mut binary, vec![symbol]), helper(&mut binary, right)]
            };
        }
        binary.rules.push(Rule::new(rule.left, right));
    }
    binary
}

/// Returns whether the language held ε.
fn remove_epsilon(binary: &mut Grammar) -> bool {
    let nullable = binary.nullable();
    let vanishes = |symbol: Symbol| symbol.variable().is_some_and(|variable| nullable[variable.index()]);
    let mut shortened = Vec::new();
    for rule in &binary.rules {
        if let [left, right] = rule.right[..] {
            shortened.extend(vanishes(right).then(|| Rule::new(rule.left, vec![left])));
            shortened.extend(vanishes(left).then(|| Rule::new(rule.left, vec![right])));
        }
    }
    binary.rules.retain(|rule| !rule.right.is_empty());
    binary.rules.extend(shortened);
    nullable[binary.start.index()]
}
