//! A grammar under construction: no rule twice, no name twice, and never past the size limits.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::language::{Alphabet, Grammar, Rule, Symbol, TooLarge, Variable, name_key};
use crate::limits::{MAX_RULES, MAX_SYMBOLS};

const TOO_MANY_RULES: TooLarge = TooLarge { limit: MAX_RULES, unit: "rules" };
const TOO_MANY_SYMBOLS: TooLarge = TooLarge { limit: MAX_SYMBOLS, unit: "symbols in its rules" };

/// Hands out names that are not yet taken. `U1` takes `U_1` and `U₁` too, since people and the reader take them for one.
#[derive(Default)]
pub struct Names {
    taken: FxHashSet<String>,
    last_number: FxHashMap<String, usize>,
}

impl Names {
    pub fn besides<'a>(taken: impl IntoIterator<Item = &'a String>) -> Self {
        Names { taken: taken.into_iter().map(|name| name_key(name)).collect(), ..Names::default() }
    }

    /// `wish` if it is free, else its leading letters and a number.
    pub fn like(&mut self, wish: &str) -> String {
        if self.taken.insert(name_key(wish)) {
            return wish.to_owned();
        }
        let stem: String = wish.chars().take_while(|c| c.is_alphabetic()).collect();
        self.numbered(if stem.is_empty() { "X" } else { &stem })
    }

    pub fn numbered(&mut self, stem: &str) -> String {
        let number = self.last_number.entry(stem.to_owned()).or_default();
        loop {
            *number += 1;
            let name = format!("{stem}{number}");
            if self.taken.insert(name_key(&name)) {
                return name;
            }
        }
    }

    /// A capital letter while there is one.
    pub fn letter(&mut self) -> String {
        let free = ('A'..='Z').map(String::from).find(|letter| !self.taken.contains(letter));
        self.like(free.as_deref().unwrap_or("X"))
    }
}

pub struct Draft {
    grammar: Grammar,
    names: Names,
    seen: FxHashSet<(Variable, Vec<Symbol>)>,
    symbols: usize,
}

impl Draft {
    /// A start variable and no rules.
    pub fn new(alphabet: &Alphabet) -> Self {
        let start = Names::besides(alphabet.names()).like("S");
        Self::like(&Grammar::new(alphabet.clone(), &start))
    }

    /// The variables of `grammar`, without its rules.
    pub fn like(grammar: &Grammar) -> Self {
        let Grammar { alphabet, variables, start, .. } = grammar;
        Draft {
            names: Names::besides(variables.iter().chain(alphabet.names())),
            grammar: Grammar { alphabet: alphabet.clone(), variables: variables.clone(), start: *start, rules: vec![] },
            seen: FxHashSet::default(),
            symbols: 0,
        }
    }

    pub fn start(&self) -> Variable {
        self.grammar.start
    }

    pub fn set_start(&mut self, start: Variable) {
        self.grammar.start = start;
    }

    pub fn variable(&mut self, wish: &str) -> Variable {
        self.grammar.add_variable(self.names.like(wish))
    }

    /// A variable named after others, in angle brackets if the first has them: `<list>` and `'` give `<list'>`.
    pub fn named_after(&mut self, parts: &[&str]) -> Variable {
        let name: String = parts.iter().map(|part| part.trim_start_matches('<').trim_end_matches('>')).collect();
        self.variable(&if parts[0].starts_with('<') { format!("<{name}>") } else { name })
    }

    pub fn numbered(&mut self, stem: &str) -> Variable {
        self.grammar.add_variable(self.names.numbered(stem))
    }

    pub fn letter(&mut self) -> Variable {
        self.grammar.add_variable(self.names.letter())
    }

    /// `A → A` is left out too: it never adds a word.
    pub fn add(&mut self, left: Variable, right: Vec<Symbol>) -> Result<(), TooLarge> {
        if right != [Symbol::Variable(left)] && self.seen.insert((left, right.clone())) {
            self.symbols += right.len();
            self.grammar.rules.push(Rule::new(left, right));
        }
        check_size(self.grammar.rules.len(), self.symbols)
    }

    /// Adds the rules of `other`, under names that are free here, and returns its start variable.
    pub fn include(&mut self, other: &Grammar) -> Result<Symbol, TooLarge> {
        let other = other.over(&self.grammar.alphabet);
        let variables: Vec<Variable> = other.variables.iter().map(|name| self.variable(name)).collect();
        self.copy(&other, &variables)?;
        Ok(Symbol::Variable(variables[other.start.index()]))
    }

    /// Adds the rules of `other`, with `variables` in place of its own.
    pub fn copy(&mut self, other: &Grammar, variables: &[Variable]) -> Result<(), TooLarge> {
        let moved = |&symbol: &Symbol| symbol.variable().map_or(symbol, |old| Symbol::Variable(variables[old.index()]));
        other
            .rules
            .iter()
            .try_for_each(|rule| self.add(variables[rule.left.index()], rule.right.iter().map(moved).collect()))
    }

    /// The start variable's rules come first, and each variable's rules stand together.
    pub fn finish(mut self) -> Grammar {
        let start = self.grammar.start;
        self.grammar.rules.sort_by_key(|rule| (rule.left != start, rule.left));
        self.grammar
    }
}

pub fn check_size(rules: usize, symbols: usize) -> Result<(), TooLarge> {
    match (rules > TOO_MANY_RULES.limit, symbols > TOO_MANY_SYMBOLS.limit) {
        (true, _) => Err(TOO_MANY_RULES),
        (_, true) => Err(TOO_MANY_SYMBOLS),
        _ => Ok(()),
    }
}

/// The right sides of each variable, for conversions that substitute rules into each other.
pub struct Alternatives {
    rights: Vec<Vec<Vec<Symbol>>>,
    rules: usize,
    symbols: usize,
}

impl Alternatives {
    pub fn of(grammar: &Grammar) -> Self {
        let mut rights = vec![Vec::new(); grammar.variables.len()];
        grammar.rules.iter().for_each(|rule| rights[rule.left.index()].push(rule.right.clone()));
        Alternatives { rights, rules: grammar.rules.len(), symbols: grammar.rules.iter().map(|r| r.right.len()).sum() }
    }

    pub fn get(&self, variable: Variable) -> &[Vec<Symbol>] {
        &self.rights[variable.index()]
    }

    pub fn set(&mut self, variable: Variable, rights: Vec<Vec<Symbol>>) -> Result<(), TooLarge> {
        self.rights.resize(self.rights.len().max(variable.index() + 1), Vec::new());
        let symbols = |rights: &[Vec<Symbol>]| rights.iter().map(Vec::len).sum::<usize>();
        self.rules = self.rules + rights.len() - self.get(variable).len();
        self.symbols = self.symbols + symbols(&rights) - symbols(self.get(variable));
        self.rights[variable.index()] = rights;
        check_size(self.rules, self.symbols)
    }

    /// In the rules of `variable`, replaces each leading variable that is `chosen` by its own right sides.
    pub fn expand(&mut self, variable: Variable, chosen: impl Fn(Variable) -> bool) -> Result<(), TooLarge> {
        let (mut expanded, mut seen, mut symbols) = (Vec::new(), FxHashSet::default(), 0);
        for right in self.get(variable) {
            let (heads, rest) = match right.split_first() {
                Some((&Symbol::Variable(first), rest)) if chosen(first) => (self.get(first), rest),
                _ => (std::slice::from_ref(right), &[][..]),
            };
            for joined in heads.iter().map(|head| [head, rest].concat()).filter(|joined| seen.insert(joined.clone())) {
                symbols += joined.len();
                expanded.push(joined);
                check_size(expanded.len(), symbols)?;
            }
        }
        self.set(variable, expanded)
    }

    pub fn finish(self, mut draft: Draft) -> Result<Grammar, TooLarge> {
        for (index, rights) in self.rights.into_iter().enumerate() {
            rights.into_iter().try_for_each(|right| draft.add(Variable::new(index), right))?;
        }
        Ok(draft.finish())
    }
}
