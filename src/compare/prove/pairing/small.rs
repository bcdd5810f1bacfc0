//! Cuts the rules of a member and of its leader down to two small grammars.
//!
//! Any choice of cuts is sound. A good one falls at the same places of a word in both grammars.

use rustc_hash::FxHashMap;

use super::classes::Classes;
use crate::compare::NormalForm;
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Alphabet, Grammar, Rule, RuleId, Symbol, Terminal, Variable};

/// Where the variables of a class become a terminal. Elsewhere their rules are written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cut {
    Everywhere,
    /// Only strictly inside another of the class, as in `( E )` and not in `E + E`. What is left is often regular.
    Enclosed,
    /// Nowhere, but they become the leader. This is for the pair's own class, whose members may be many.
    ToLeader,
    Nowhere,
}

/// The leaders of the classes that are not cut everywhere. There are at most [`MAX_LOOSENED`].
pub type Cuts = Vec<(Variable, Cut)>;
pub const MAX_LOOSENED: usize = u64::BITS as usize;

/// A variable that was taken to equal its leader.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    pub member: Variable,
    pub leader: Variable,
    /// Whether it may be all of a word.
    pub is_whole: bool,
}

pub struct Small {
    /// The leader's and the member's, over one alphabet.
    pub forms: [NormalForm; 2],
    /// For each terminal, the real terminal or the leader that it stands for.
    pub meanings: Vec<Symbol>,
    pub uses: Vec<Use>,
}

/// Where a variable stands. A bit is a place in the [`Cuts`].
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Place {
    /// The classes that it is part of.
    inside: u64,
    /// Those of which it may be the beginning, and the end.
    first_in: u64,
    last_in: u64,
    is_whole: bool,
}

/// Both grammars side by side.
pub struct Joint<'a> {
    grammar: &'a Grammar,
    rules: Vec<Vec<RuleId>>,
    nullable: Vec<bool>,
}

impl<'a> Joint<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Joint { grammar, rules: grammar.rules_by_variable(), nullable: grammar.nullable() }
    }

    pub fn cut(&self, pair: [Variable; 2], classes: &Classes, cuts: &Cuts, budget: &mut Budget) -> Budgeted<Small> {
        let grammar =
            Grammar { alphabet: Alphabet::default(), variables: Vec::new(), start: pair[0], rules: Vec::new() };
        let (copies, pending, symbols, meanings, uses) = Default::default();
        let mut cutter =
            Cutter { joint: self, classes, cuts, leader: pair[0], grammar, copies, pending, symbols, meanings, uses };
        let roots = pair.map(|variable| cutter.root(variable));
        while let Some((variable, place, copy)) = cutter.pending.pop() {
            for &rule in &self.rules[variable.index()] {
                let right = &self.grammar.rule(rule).right;
                budget.spend(8 + 4 * right.len())?;
                cutter.copy_rule(copy, right, place);
            }
        }
        let Cutter { mut grammar, meanings, mut uses, .. } = cutter;
        uses.sort_unstable();
        uses.dedup();
        let forms = roots.map(|root| {
            grammar.start = root;
            NormalForm::of_grammar(&grammar)
        });
        Ok(Small { forms, meanings, uses })
    }

    fn can_vanish(&self, symbol: &Symbol) -> bool {
        symbol.variable().is_some_and(|variable| self.nullable[variable.index()])
    }
}

struct Cutter<'a> {
    joint: &'a Joint<'a>,
    classes: &'a Classes<'a>,
    cuts: &'a Cuts,
    leader: Variable,
    grammar: Grammar,
    copies: FxHashMap<(Variable, Place), Variable>,
    pending: Vec<(Variable, Place, Variable)>,
    /// By a meaning and whether it may be empty.
    symbols: FxHashMap<(Symbol, bool), Symbol>,
    meanings: Vec<Symbol>,
    uses: Vec<Use>,
}

impl Cutter<'_> {
    fn root(&mut self, variable: Variable) -> Variable {
        self.copy(variable, Place { is_whole: true, ..Place::default() })
    }

    /// How the variable's class is cut, and its bit if that needs one.
    fn cut_of(&self, variable: Variable) -> (Cut, u64) {
        let Some(leader) = self.classes.leader(variable) else { return (Cut::Nowhere, 0) };
        let Some(at) = self.cuts.iter().position(|own| own.0 == leader) else { return (Cut::Everywhere, 0) };
        (self.cuts[at].1, u64::from(self.cuts[at].1 == Cut::Enclosed) << at)
    }

    fn copy(&mut self, variable: Variable, Place { inside, first_in, last_in, is_whole }: Place) -> Variable {
        let bit = self.cut_of(variable).1;
        let place = Place { inside: inside | bit, first_in: first_in | bit, last_in: last_in | bit, is_whole };
        *self.copies.entry((variable, place)).or_insert_with(|| {
            let copy = self.grammar.add_variable(self.joint.grammar.name(Symbol::Variable(variable)));
            self.pending.push((variable, place, copy));
            copy
        })
    }

    fn copy_rule(&mut self, left: Variable, right: &[Symbol], place: Place) {
        let is_solid = |symbol: &Symbol| !self.joint.can_vanish(symbol);
        let (first_solid, last_solid) = (right.iter().position(is_solid), right.iter().rposition(is_solid));
        let copy_symbol = |(at, &symbol): (usize, &Symbol)| {
            let Symbol::Variable(variable) = symbol else { return self.terminal(symbol, false) };
            let (is_first, is_last) = (first_solid.is_none_or(|own| at <= own), last_solid.is_none_or(|own| at >= own));
            let place = Place {
                inside: place.inside,
                first_in: if is_first { place.first_in } else { 0 },
                last_in: if is_last { place.last_in } else { 0 },
                is_whole: place.is_whole && is_first && is_last,
            };
            self.replace(variable, place).unwrap_or_else(|| Symbol::Variable(self.copy(variable, place)))
        };
        let right = right.iter().enumerate().map(copy_symbol).collect();
        self.grammar.rules.push(Rule::new(left, right));
    }

    /// What takes a variable's place, if it is cut there.
    fn replace(&mut self, member: Variable, place: Place) -> Option<Symbol> {
        // The induction needs the pair's own class to stand for shorter words.
        let leader = self.classes.leader(member).filter(|&leader| leader != self.leader || !place.is_whole)?;
        let [is_nullable, is_leader_nullable] = [member, leader].map(|own| self.joint.nullable[own.index()]);
        let replacement = match self.cut_of(member) {
            (Cut::Everywhere, _) => self.terminal(Symbol::Variable(leader), is_nullable),
            (Cut::Enclosed, bit) if place.inside & !place.first_in & !place.last_in & bit != 0 => {
                self.terminal(Symbol::Variable(leader), is_nullable)
            }
            (Cut::ToLeader, _) if leader == self.leader && is_nullable == is_leader_nullable => {
                Symbol::Variable(self.root(leader))
            }
            _ => return None,
        };
        self.uses.push(Use { member, leader, is_whole: place.is_whole });
        Some(replacement)
    }

    /// The terminal with a meaning, or a variable for it or ε.
    fn terminal(&mut self, meaning: Symbol, is_optional: bool) -> Symbol {
        if let Some(&known) = self.symbols.get(&(meaning, is_optional)) {
            return known;
        }
        let name = self.joint.grammar.name(meaning);
        let symbol = if is_optional {
            let (terminal, choice) = (self.terminal(meaning, false), self.grammar.add_variable(format!("{name}?")));
            self.grammar.rules.extend([Rule::new(choice, vec![terminal]), Rule::new(choice, Vec::new())]);
            Symbol::Variable(choice)
        } else {
            let mut name = if meaning.variable().is_some() { format!("⟨{name}⟩") } else { name.to_owned() };
            while self.grammar.alphabet.get(&name).is_some() {
                name.push('′');
            }
            self.meanings.push(meaning);
            Symbol::Terminal(self.grammar.alphabet.add(&name))
        };
        self.symbols.insert((meaning, is_optional), symbol);
        symbol
    }
}

impl Small {
    /// The leaders that the terminals of a word stand for.
    pub fn leaders_in(&self, word: &[Terminal]) -> impl Iterator<Item = Variable> {
        word.iter().filter_map(|terminal| self.meanings[terminal.index()].variable())
    }

    /// The leaders that occur in the grammar of one side.
    pub fn leaders_of(&self, side: usize) -> Vec<Variable> {
        let rules = &self.forms[side].grammar().rules;
        let terminals: Vec<_> = rules.iter().flat_map(|rule| &rule.right).filter_map(|own| own.terminal()).collect();
        self.leaders_in(&terminals).collect()
    }
}
