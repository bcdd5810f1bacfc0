//! The normal forms that can be checked one rule at a time.

use crate::language::{Grammar, Rule, RuleId, Symbol};

/// The first four allow an ε-rule for a start variable that is on no right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `A → BC` and `A → a`.
    Chomsky,
    /// The same, with the start variable on no right side.
    StrictChomsky,
    /// A terminal, then any number of variables.
    Greibach,
    NoEpsilonRules,
    NoUnitRules,
    /// Any number of terminals, then at most one variable.
    RightLinear,
    LeftLinear,
    /// At most one variable, anywhere.
    Linear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Breach {
    pub rule: RuleId,
    pub flaw: Flaw,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Epsilon,
    /// An ε-rule of the start variable, which is on a right side.
    EpsilonOfRecurringStart,
    Unit,
    MoreThanTwoSymbols,
    TerminalInPair,
    StartOnRightSide,
    LeadingVariable,
    LaterTerminal,
    VariableBeforeEnd,
    VariableAfterStart,
    SeveralVariables,
}

impl Form {
    /// The rules that do not have this form, in order.
    pub fn breaches(self, grammar: &Grammar) -> Vec<Breach> {
        let start_recurs = grammar.start_recurs();
        let breach = |(index, rule): (usize, &Rule)| {
            let flaw = match rule.right.as_slice() {
                [] if matches!(self, Form::NoUnitRules | Form::RightLinear | Form::LeftLinear | Form::Linear) => None,
                [] if rule.left != grammar.start => Some(Flaw::Epsilon),
                [] => start_recurs.then_some(Flaw::EpsilonOfRecurringStart),
                right => self.flaw(right, Symbol::Variable(grammar.start)),
            };
            Some(Breach { rule: RuleId::new(index), flaw: flaw? })
        };
        grammar.rules.iter().enumerate().filter_map(breach).collect()
    }

    fn flaw(self, right: &[Symbol], start: Symbol) -> Option<Flaw> {
        let has_terminal = |symbols: &[Symbol]| symbols.iter().any(|symbol| symbol.terminal().is_some());
        let variables = |symbols: &[Symbol]| symbols.iter().filter_map(|symbol| symbol.variable()).count();
        match (self, right) {
            (Form::Chomsky | Form::StrictChomsky | Form::NoUnitRules, [Symbol::Variable(_)]) => Some(Flaw::Unit),
            (Form::Chomsky | Form::StrictChomsky, [_, _, _, ..]) => Some(Flaw::MoreThanTwoSymbols),
            (Form::Chomsky | Form::StrictChomsky, [_, _]) if has_terminal(right) => Some(Flaw::TerminalInPair),
            (Form::StrictChomsky, _) if right.contains(&start) => Some(Flaw::StartOnRightSide),
            (Form::Greibach, [Symbol::Variable(_), ..]) => Some(Flaw::LeadingVariable),
            (Form::Greibach, [_, rest @ ..]) if has_terminal(rest) => Some(Flaw::LaterTerminal),
            (Form::RightLinear, [front @ .., _]) if variables(front) > 0 => Some(Flaw::VariableBeforeEnd),
            (Form::LeftLinear, [_, rest @ ..]) if variables(rest) > 0 => Some(Flaw::VariableAfterStart),
            (Form::Linear, _) if variables(right) > 1 => Some(Flaw::SeveralVariables),
            _ => None,
        }
    }
}

impl Grammar {
    /// Whether the start variable is on some right side.
    pub fn start_recurs(&self) -> bool {
        self.rules.iter().flat_map(Rule::variables).any(|variable| variable == self.start)
    }
}
