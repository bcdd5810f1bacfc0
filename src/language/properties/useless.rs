//! Variables that take part in the derivation of no word.

use crate::language::{Grammar, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Uselessness {
    /// It derives no word.
    NeverFinishes,
    /// The start variable does not lead to it.
    NeverReached,
    /// It is reached only through rules that hold a variable that derives no word.
    ReachedInVain,
}

/// The useless ones among the variables that the rules mention.
pub fn useless_variables(grammar: &Grammar) -> Vec<(Variable, Uselessness)> {
    let mut mentioned = vec![false; grammar.variables.len()];
    let mut useful = mentioned.clone();
    for (rule, is_useful) in grammar.rules.iter().zip(grammar.useful_rules()) {
        useful[rule.left.index()] |= is_useful;
        rule.variables().chain([rule.left]).for_each(|variable| mentioned[variable.index()] = true);
    }
    let (productive, reachable) = (grammar.productive(), grammar.reachable());
    let cause = |variable: Variable| match (productive[variable.index()], reachable[variable.index()]) {
        (false, _) => Uselessness::NeverFinishes,
        (true, false) => Uselessness::NeverReached,
        (true, true) => Uselessness::ReachedInVain,
    };
    let useless = grammar.all_variables().filter(|variable| mentioned[variable.index()] && !useful[variable.index()]);
    useless.map(|variable| (variable, cause(variable))).collect()
}
