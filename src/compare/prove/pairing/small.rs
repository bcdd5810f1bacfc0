//! Cuts the rules of a member and of its leader down to two small grammars.
//!
//! Any choice of cuts is sound. A good one falls at the same places of a word in both grammars.

use rustc_hash::FxHashMap;

use super::classes::Classes;
use crate::compare::NormalForm;
use crate::language::budget::{Budget, Budgeted};
use crate::language::{Alphabet, Grammar, Parser, Rule, RuleId, Symbol, Terminal, Trace, Variable};

/// Where the variables of the pair's own class become a terminal. Elsewhere their rules are written out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cut {
    Everywhere,
    /// Only strictly inside another, as in `( E )` and not in `E + E`. What is left is often regular.
    Enclosed,
    /// Nowhere, but they become the leader. This suits a class with many members.
    ToLeader,
    Nowhere,
}

/// A place in a rule. A variable of another class is cut there, unless the site is among those to be written out.
pub type Site = (RuleId, usize);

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
    /// Both before they were simplified, their starts, and the source of each rule that has one.
    grammar: Grammar,
    roots: [Variable; 2],
    sources: Vec<Option<RuleId>>,
}

/// What a variable may be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    /// The beginning or the end of the nearest variable of the pair's class.
    is_first: bool,
    is_last: bool,
    /// All of the pair's word.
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

    pub fn cut(
        &self,
        pair: [Variable; 2],
        classes: &Classes,
        cut: Cut,
        written_out: &[Site],
        budget: &mut Budget,
    ) -> Budgeted<Small> {
        let grammar =
            Grammar { alphabet: Alphabet::default(), variables: Vec::new(), start: pair[0], rules: Vec::new() };
        let (copies, pending, symbols, meanings, uses, sources) = Default::default();
        let (joint, leader) = (self, pair[0]);
        let mut cutter = Cutter {
            joint,
            classes,
            cut,
            written_out,
            leader,
            grammar,
            sources,
            copies,
            pending,
            symbols,
            meanings,
            uses,
        };
        let roots = pair.map(|variable| cutter.root(variable));
        while let Some((variable, place, copy)) = cutter.pending.pop() {
            for &rule in &self.rules[variable.index()] {
                budget.spend(8 + 4 * self.grammar.rule(rule).right.len())?;
                cutter.copy_rule(copy, rule, place);
            }
        }
        let Cutter { mut grammar, meanings, mut uses, sources, .. } = cutter;
        uses.sort_unstable();
        uses.dedup();
        let forms = roots.map(|root| {
            grammar.start = root;
            NormalForm::of_grammar(&grammar)
        });
        Ok(Small { forms, meanings, uses, grammar, roots, sources })
    }

    fn can_vanish(&self, symbol: &Symbol) -> bool {
        symbol.variable().is_some_and(|variable| self.nullable[variable.index()])
    }
}

struct Cutter<'a> {
    joint: &'a Joint<'a>,
    classes: &'a Classes<'a>,
    cut: Cut,
    written_out: &'a [Site],
    leader: Variable,
    grammar: Grammar,
    sources: Vec<Option<RuleId>>,
    copies: FxHashMap<(Variable, Place), Variable>,
    pending: Vec<(Variable, Place, Variable)>,
    /// By a meaning and whether it may be empty.
    symbols: FxHashMap<(Symbol, bool), Symbol>,
    meanings: Vec<Symbol>,
    uses: Vec<Use>,
}

impl Cutter<'_> {
    fn root(&mut self, variable: Variable) -> Variable {
        self.copy(variable, Place { is_first: true, is_last: true, is_whole: true })
    }

    fn copy(&mut self, variable: Variable, mut place: Place) -> Variable {
        if self.cut != Cut::Enclosed || self.classes.leader(variable) == Some(self.leader) {
            (place.is_first, place.is_last) = (true, true);
        }
        *self.copies.entry((variable, place)).or_insert_with(|| {
            let copy = self.grammar.add_variable(self.joint.grammar.name(Symbol::Variable(variable)));
            self.pending.push((variable, place, copy));
            copy
        })
    }

    fn copy_rule(&mut self, left: Variable, rule: RuleId, place: Place) {
        let right = &self.joint.grammar.rule(rule).right;
        let is_solid = |symbol: &Symbol| !self.joint.can_vanish(symbol);
        let (first_solid, last_solid) = (right.iter().position(is_solid), right.iter().rposition(is_solid));
        let copy_symbol = |(at, &symbol): (usize, &Symbol)| {
            let Symbol::Variable(variable) = symbol else { return self.terminal(symbol, false) };
            let (is_first, is_last) = (first_solid.is_none_or(|own| at <= own), last_solid.is_none_or(|own| at >= own));
            let place = Place {
                is_first: place.is_first && is_first,
                is_last: place.is_last && is_last,
                is_whole: place.is_whole && is_first && is_last,
            };
            self.replace(variable, (rule, at), place).unwrap_or_else(|| Symbol::Variable(self.copy(variable, place)))
        };
        let right = right.iter().enumerate().map(copy_symbol).collect();
        self.add_rule(left, right, Some(rule));
    }

    fn add_rule(&mut self, left: Variable, right: Vec<Symbol>, source: Option<RuleId>) {
        self.grammar.rules.push(Rule::new(left, right));
        self.sources.push(source);
    }

    /// What takes a variable's place, if it is cut there.
    fn replace(&mut self, member: Variable, site: Site, place: Place) -> Option<Symbol> {
        let leader = self.classes.leader(member)?;
        let [is_nullable, is_leader_nullable] = [member, leader].map(|own| self.joint.nullable[own.index()]);
        let cut = match self.cut {
            _ if leader != self.leader && self.written_out.contains(&site) => Cut::Nowhere,
            _ if leader != self.leader => Cut::Everywhere,
            // The induction needs the pair's own class to stand for shorter words.
            _ if place.is_whole => Cut::Nowhere,
            Cut::Enclosed if place.is_first || place.is_last => Cut::Nowhere,
            Cut::ToLeader if is_nullable != is_leader_nullable => Cut::Nowhere,
            cut => cut,
        };
        let replacement = match cut {
            Cut::Everywhere | Cut::Enclosed => self.terminal(Symbol::Variable(leader), is_nullable),
            Cut::ToLeader => Symbol::Variable(self.root(leader)),
            Cut::Nowhere => return None,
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
            self.add_rule(choice, vec![terminal], None);
            self.add_rule(choice, Vec::new(), None);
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
    /// For a word of just one side, the sites that gave its other classes, each with how far it lies before the place where
    /// the other side cannot go on. That side has most likely written out the nearest.
    pub fn suspects(&self, word: &[Terminal], own_leader: Variable) -> Vec<(usize, Site)> {
        let grammars = self.roots.map(|start| Grammar { start, ..self.grammar.clone() });
        let parsers = grammars.each_ref().map(Parser::of_grammar);
        let Some((side, Trace::Tree(tree))) = (0..2).find_map(|side| Some((side, parsers[side].trace(word)?))) else {
            return Vec::new();
        };
        let (nodes, stuck_at) = (tree.nodes(&grammars[side]), parsers[1 - side].follow(word).length);
        let mut sites = vec![None; nodes.len()];
        for (place, node) in nodes.iter().enumerate() {
            let source = node.rule.and_then(|rule| self.sources[rule.index()]);
            for (at, &child) in node.children.iter().enumerate() {
                sites[child] = source.map(|rule| (rule, at)).or(sites[place]);
            }
        }
        let leaves = nodes.iter().zip(sites).filter_map(|(node, site)| Some((node.symbol.terminal()?, site)));
        let suspect = |(at, (terminal, site)): (usize, (Terminal, Option<Site>))| {
            self.meanings[terminal.index()].variable().filter(|&leader| leader != own_leader)?;
            Some((stuck_at.checked_sub(at).unwrap_or(word.len() + at), site?))
        };
        leaves.enumerate().filter_map(suspect).collect()
    }
}
