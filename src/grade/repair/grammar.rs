//! The single edits of a grammar.

use super::{Scope, near, strings};
use crate::grade::{Sentence, code, sentence};
use crate::language::{Grammar, Rule, RuleId, Symbol, Terminal, Variable};
use crate::notation::print_rule;

pub enum Edit {
    Start(Variable),
    Delete(usize),
    Replace(usize, Vec<Symbol>),
    Add(Rule),
}

pub fn edits<'a>(grammar: &'a Grammar, scope: &'a Scope) -> impl Iterator<Item = Edit> + 'a {
    let terminals = (0..scope.terminals).map(Terminal::new).map(Symbol::Terminal);
    let symbols: Vec<Symbol> = terminals.chain(grammar.all_variables().map(Symbol::Variable)).collect();
    let additions = |lengths: std::ops::RangeInclusive<u32>| {
        let symbols = symbols.clone();
        let rights = lengths.filter(|_| scope.may_add).flat_map(move |length| strings(symbols.clone(), length));
        rights.flat_map(|right| grammar.all_variables().map(move |left| Edit::Add(Rule::new(left, right.clone()))))
    };
    let (short_additions, long_additions) = (additions(0..=1), additions(2..=4));
    let replacements = scope.parts.iter().flat_map(move |&place| {
        let right = &grammar.rules[place].right;
        let emptied = (right.len() > 1).then(Vec::new);
        emptied.into_iter().chain(near(right, &symbols)).map(move |right| Edit::Replace(place, right))
    });
    let deletions = scope.parts.iter().filter(|_| scope.may_delete).map(|&place| Edit::Delete(place));
    let starts = grammar.all_variables().filter(|&start| start != grammar.start).map(Edit::Start);
    deletions.chain(starts).chain(short_additions).chain(replacements).chain(long_additions)
}

impl Edit {
    pub fn apply(&self, grammar: &Grammar) -> Grammar {
        let mut edited = grammar.clone();
        match self {
            Edit::Start(start) => edited.start = *start,
            Edit::Delete(place) => drop(edited.rules.remove(*place)),
            Edit::Replace(place, right) => edited.rules[*place].right.clone_from(right),
            Edit::Add(rule) => edited.rules.push(rule.clone()),
        }
        edited
    }

    pub fn describe(&self, grammar: &Grammar) -> Sentence {
        let old = |place: usize| code(print_rule(grammar, RuleId::new(place)));
        let new = |place: usize| code(print_rule(&self.apply(grammar), RuleId::new(place)));
        match *self {
            Edit::Start(start) => sentence!["Start from ", code(grammar.name(Symbol::Variable(start))), "."],
            Edit::Delete(place) => sentence!["Delete ", old(place), "."],
            Edit::Replace(place, _) => sentence!["Change ", old(place), " to ", new(place), "."],
            Edit::Add(_) => sentence!["Add ", new(grammar.rules.len()), "."],
        }
    }
}
