//! Context-free grammars, and the facts about their variables that most algorithms start from.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::index::index_type;
use super::{Alphabet, Span, Terminal};

index_type! {
    /// A place in [`Grammar::variables`].
    Variable
}

index_type! {
    /// A place in [`Grammar::rules`].
    RuleId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(Terminal),
    Variable(Variable),
}

impl Symbol {
    pub fn variable(self) -> Option<Variable> {
        match self {
            Symbol::Variable(variable) => Some(variable),
            Symbol::Terminal(_) => None,
        }
    }

    pub fn terminal(self) -> Option<Terminal> {
        match self {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Variable(_) => None,
        }
    }
}

/// One alternative of one variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub left: Variable,
    pub right: Vec<Symbol>,
    /// Where the right side was written, if it was read from text.
    pub span: Option<Span>,
}

impl Rule {
    pub fn new(left: Variable, right: Vec<Symbol>) -> Self {
        Rule { left, right, span: None }
    }

    /// The variables on the right side, in order.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = Variable> + '_ {
        self.right.iter().filter_map(|symbol| symbol.variable())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grammar {
    pub alphabet: Alphabet,
    /// The variables' names. A variable may have no rules.
    pub variables: Vec<String>,
    pub start: Variable,
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// A grammar with a start variable and no rules.
    pub fn new(alphabet: Alphabet, start: &str) -> Self {
        Grammar { alphabet, variables: vec![start.to_owned()], start: Variable::new(0), rules: Vec::new() }
    }

    pub fn add_variable(&mut self, name: impl Into<String>) -> Variable {
        self.variables.push(name.into());
        Variable::new(self.variables.len() - 1)
    }

    pub fn all_variables(&self) -> impl Iterator<Item = Variable> + use<> {
        (0..self.variables.len()).map(Variable::new)
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.alphabet.name(terminal),
            Symbol::Variable(variable) => &self.variables[variable.index()],
        }
    }

    /// The number of symbols in the rules, on both sides.
    pub fn size(&self) -> usize {
        self.rules.iter().map(|rule| 1 + rule.right.len()).sum()
    }

    /// For each variable, its rules in order.
    pub fn rules_by_variable(&self) -> Vec<Vec<RuleId>> {
        let mut rules = vec![Vec::new(); self.variables.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            rules[rule.left.index()].push(RuleId::new(index));
        }
        rules
    }

    /// For each variable that derives a word, the length of its shortest one (saturating) and the
    /// first rule of a derivation of it. Always taking these rules ends every derivation.
    ///
    /// This is Knuth's generalisation of Dijkstra's algorithm.
    pub fn shortest(&self) -> Vec<Option<(usize, RuleId)>> {
        // Each variable's uses, as a list that is linked through `uses`: a rule, and the use before it.
        let (mut last_uses, mut uses) = (vec![None; self.variables.len()], Vec::with_capacity(2 * self.rules.len()));
        let mut waiting = Vec::with_capacity(self.rules.len());
        let mut lengths = Vec::with_capacity(self.rules.len());
        let mut ready = BinaryHeap::new();
        for (index, rule) in self.rules.iter().enumerate() {
            rule.variables().for_each(|variable| uses.push((index, last_uses[variable.index()].replace(uses.len()))));
            waiting.push(rule.variables().count());
            lengths.push(rule.right.len() - waiting[index]);
            if waiting[index] == 0 {
                ready.push(Reverse((lengths[index], index)));
            }
        }
        let mut shortest = vec![None; self.variables.len()];
        while let Some(Reverse((length, index))) = ready.pop() {
            let left = self.rules[index].left.index();
            if shortest[left].is_some() {
                continue;
            }
            shortest[left] = Some((length, RuleId::new(index)));
            for (user, _) in std::iter::successors(last_uses[left].map(|at| uses[at]), |own| own.1.map(|at| uses[at])) {
                lengths[user] = lengths[user].saturating_add(length);
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    ready.push(Reverse((lengths[user], user)));
                }
            }
        }
        shortest
    }

    /// For each variable, whether it derives some word.
    pub fn productive(&self) -> Vec<bool> {
        let finishes = |rule: &Rule, found: &mut [bool]| {
            rule.variables().all(|own| found[own.index()]) && !std::mem::replace(&mut found[rule.left.index()], true)
        };
        let quickly = self.marked_in_few_passes(vec![false; self.variables.len()], finishes);
        quickly.unwrap_or_else(|| self.shortest().iter().map(Option::is_some).collect())
    }

    /// For each variable, whether it derives ε.
    pub fn nullable(&self) -> Vec<bool> {
        self.shortest().iter().map(|found| matches!(found, Some((0, _)))).collect()
    }

    /// For each variable, whether it occurs in some string that the start derives.
    pub fn reachable(&self) -> Vec<bool> {
        self.reachable_through(|_| true)
    }

    /// For each rule, whether it takes part in the derivation of some word from the start.
    pub fn useful_rules(&self) -> Vec<bool> {
        let productive = self.productive();
        let finishes = |rule: &Rule| rule.variables().all(|variable| productive[variable.index()]);
        let reached = self.reachable_through(finishes);
        self.rules.iter().map(|rule| reached[rule.left.index()] && finishes(rule)).collect()
    }

    /// The same language with only the useful rules, and only their variables and the start.
    pub fn trimmed(&self) -> Grammar {
        let useful = self.useful_rules();
        let kept_rules = || self.rules.iter().zip(&useful).filter(|(_, useful)| **useful).map(|(rule, _)| rule);
        let mut kept = vec![false; self.variables.len()];
        kept[self.start.index()] = true;
        kept_rules().for_each(|rule| kept[rule.left.index()] = true);

        let mut variables = Vec::new();
        let mut renamed = Vec::with_capacity(kept.len());
        for (name, kept) in self.variables.iter().zip(kept) {
            renamed.push(Variable::new(variables.len()));
            if kept {
                variables.push(name.clone());
            }
        }
        let rename = |&symbol: &Symbol| symbol.variable().map_or(symbol, |old| Symbol::Variable(renamed[old.index()]));
        let rules = kept_rules()
            .map(|rule| Rule {
                left: renamed[rule.left.index()],
                right: rule.right.iter().map(rename).collect(),
                span: rule.span,
            })
            .collect();
        Grammar { alphabet: self.alphabet.clone(), variables, start: renamed[self.start.index()], rules }
    }

    /// A grammar for the mirror images of this one's words.
    pub fn reversed(&self) -> Grammar {
        let mut reversed = self.clone();
        reversed.rules.iter_mut().for_each(|rule| rule.right.reverse());
        reversed
    }

    /// The same language over `alphabet`, followed by the terminals of this grammar that it lacks.
    pub fn over(&self, alphabet: &Alphabet) -> Grammar {
        let mut moved = Grammar {
            alphabet: alphabet.clone(),
            variables: self.variables.clone(),
            start: self.start,
            rules: self.rules.clone(),
        };
        let places = moved.alphabet.absorb(&self.alphabet);
        for symbol in moved.rules.iter_mut().flat_map(|rule| &mut rule.right) {
            if let Symbol::Terminal(terminal) = symbol {
                *terminal = places[terminal.index()];
            }
        }
        moved
    }

    /// One grammar with the variables of both and this one's start; and the other's start in it.
    pub fn beside(&self, other: &Grammar) -> (Grammar, Variable) {
        let mut joint = self.over(&other.alphabet);
        let shift = |variable: Variable| Variable::new(self.variables.len() + variable.index());
        let shift_symbol = |&symbol: &Symbol| symbol.variable().map_or(symbol, |own| Symbol::Variable(shift(own)));
        joint.variables.extend_from_slice(&other.variables);
        joint.rules.extend(
            other.rules.iter().map(|rule| Rule::new(shift(rule.left), rule.right.iter().map(shift_symbol).collect())),
        );
        (joint, shift(other.start))
    }

    /// The marks once `mark` adds none for any rule. For most grammars that is far quicker than a work list.
    fn marked_in_few_passes(
        &self,
        mut marks: Vec<bool>,
        mark: impl Fn(&Rule, &mut [bool]) -> bool,
    ) -> Option<Vec<bool>> {
        const PASSES: usize = 6;
        let is_settled = (0..PASSES).any(|_| self.rules.iter().filter(|rule| mark(rule, &mut marks)).count() == 0);
        is_settled.then_some(marks)
    }

    fn reachable_through(&self, allowed: impl Fn(&Rule) -> bool) -> Vec<bool> {
        let reaches = |rule: &Rule, found: &mut [bool]| {
            let is_used = found[rule.left.index()] && allowed(rule);
            is_used && rule.variables().filter(|own| !std::mem::replace(&mut found[own.index()], true)).count() > 0
        };
        if let Some(reached) =
            self.marked_in_few_passes(self.all_variables().map(|own| own == self.start).collect(), reaches)
        {
            return reached;
        }
        let rules = self.rules_by_variable();
        let mut reached = vec![false; self.variables.len()];
        let mut pending = vec![self.start];
        while let Some(variable) = pending.pop() {
            if !std::mem::replace(&mut reached[variable.index()], true) {
                let own = rules[variable.index()].iter().map(|&id| self.rule(id));
                pending.extend(own.filter(|rule| allowed(rule)).flat_map(Rule::variables));
            }
        }
        reached
    }
}
