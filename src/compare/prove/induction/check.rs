//! The checker of certificates. It shares no code with the search, which therefore need not be trusted.
//! It relies on `language` for nullable variables, cycles and parsing, and on being given the right grammars.
//!
//! Each step shows that a word of the left side is in the right side if the premises hold for that
//! word, or for parts of it. A premise *shrinks* if it is needed only for strictly shorter words. If
//! every cycle of premises shrinks, a shortest word that broke a claim would lead to a shorter one.

use std::collections::BTreeSet;

use super::certificate::{Certificate, Claim, Item, Step};
use crate::language::graph::has_cycle;
use crate::language::{Grammar, Parser, Rule, Symbol, Variable};

/// A rule with more nullable variables has too many cases to list.
pub const MAX_NULLABLE: usize = 10;

pub fn accepts(certificate: &Certificate) -> bool {
    let Certificate { grammar, claims, .. } = certificate;
    let checker = Checker { grammar, nullable: grammar.nullable() };
    let states_the_goal = claims.first().is_some_and(|claim| {
        checker.covers(&claim.left, &[solid(Symbol::Variable(grammar.start))])
            && claim.right == [Symbol::Variable(certificate.outer_start)]
    });
    let not_shrinking = |claim: &Claim| -> Option<Vec<usize>> {
        let premises: Vec<&Claim> = claim.premises.iter().map(|&premise| claims.get(premise)).collect::<Option<_>>()?;
        let shrinks = checker.step(claim, &premises)?;
        Some(claim.premises.iter().zip(shrinks).filter(|(_, shrinks)| !shrinks).map(|(&premise, _)| premise).collect())
    };
    let Some(edges) = claims.iter().map(not_shrinking).collect::<Option<Vec<_>>>() else { return false };
    states_the_goal && !has_cycle(&edges)
}

fn solid(symbol: Symbol) -> Item {
    Item { symbol, solid: true }
}

struct Checker<'a> {
    grammar: &'a Grammar,
    nullable: Vec<bool>,
}

impl Checker<'_> {
    /// If the step is valid, whether each premise shrinks.
    fn step(&self, claim: &Claim, premises: &[&Claim]) -> Option<Vec<bool>> {
        let Claim { left, right, .. } = claim;
        let says = |premise: &Claim, left: &[Item], right: &[Symbol]| {
            self.covers(&premise.left, left) && premise.right == right
        };
        let (is_valid, shrinks) = match (claim.step, premises) {
            (Step::Same, []) => (left.iter().map(|item| &item.symbol).eq(right), vec![]),
            (Step::Word, []) => (self.derives(right, left)?, vec![]),
            (Step::Cases { at } | Step::Expand { at }, _) => {
                let item = *left.get(at)?;
                let mut cases = match claim.step {
                    Step::Cases { .. } => BTreeSet::from([vec![solid(item.symbol)]]),
                    _ => self.solid_rules(item.symbol.variable()?)?,
                };
                cases.extend(self.can_vanish(item).then(Vec::new));
                let mut cases = cases.iter().map(|case| [&left[..at], case, &left[at + 1..]].concat());
                (
                    cases.all(|case| premises.iter().any(|premise| says(premise, &case, right))),
                    vec![false; premises.len()],
                )
            }
            (Step::Derive { at, rule }, [premise]) => {
                let variable = right.get(at)?.variable()?;
                let body: &[Symbol] = match rule {
                    Some(rule) => &self.grammar.rules.get(rule.index()).filter(|rule| rule.left == variable)?.right,
                    None => self.nullable[variable.index()].then_some(&[])?,
                };
                (says(premise, left, &[&right[..at], body, &right[at + 1..]].concat()), vec![false])
            }
            (Step::Split { left: left_cut, right: right_cut }, [first, second]) => {
                let (lefts, rights) = (left.split_at_checked(left_cut)?, right.split_at_checked(right_cut)?);
                let is_valid = says(first, lefts.0, rights.0) && says(second, lefts.1, rights.1);
                (is_valid, vec![self.is_never_empty(lefts.1), self.is_never_empty(lefts.0)])
            }
            (Step::Generalise { begin, end }, [lemma, rewritten]) => {
                let (part, before, after) = (left.get(begin..end)?, &left[..begin], &left[end..]);
                let solid = lemma.right.len() == 1 && self.is_never_empty(part);
                let wider: Vec<Item> = lemma.right.iter().map(|&symbol| Item { symbol, solid }).collect();
                let is_valid =
                    self.covers(&lemma.left, part) && says(rewritten, &[before, &wider, after].concat(), right);
                (is_valid, vec![self.is_never_empty(before) || self.is_never_empty(after), false])
            }
            _ => return None,
        };
        is_valid.then_some(shrinks)
    }

    fn can_vanish(&self, item: Item) -> bool {
        !item.solid && item.symbol.variable().is_some_and(|variable| self.nullable[variable.index()])
    }

    fn is_never_empty(&self, items: &[Item]) -> bool {
        !items.iter().all(|&item| self.can_vanish(item))
    }

    /// Whether `general` has every word of `special` just by leaving out items that can vanish.
    fn covers(&self, general: &[Item], special: &[Item]) -> bool {
        // The lengths of the prefixes of `special` that the items so far cover.
        let mut covered = BTreeSet::from([0]);
        for &item in general {
            let fits =
                |other: &Item| other.symbol == item.symbol && (self.can_vanish(item) || !self.can_vanish(*other));
            let longer =
                covered.iter().filter(|&&length| special.get(length).is_some_and(fits)).map(|length| length + 1);
            covered = longer.chain(covered.iter().copied().filter(|_| self.can_vanish(item))).collect();
        }
        covered.contains(&special.len())
    }

    /// A variable's rules after the textbook removal of ε-rules and unit rules.
    fn solid_rules(&self, variable: Variable) -> Option<BTreeSet<Vec<Item>>> {
        let (mut rules, mut reached, mut pending) = (BTreeSet::new(), BTreeSet::from([variable]), vec![variable]);
        while let Some(variable) = pending.pop() {
            for rule in self.grammar.rules.iter().filter(|rule| rule.left == variable) {
                for variant in self.variants(&rule.right)? {
                    match variant[..] {
                        [] => {}
                        [Item { symbol: Symbol::Variable(unit), .. }] => {
                            pending.extend(reached.insert(unit).then_some(unit))
                        }
                        _ => drop(rules.insert(variant)),
                    }
                }
            }
        }
        Some(rules)
    }

    /// A right side with each choice of its nullable variables left out.
    fn variants(&self, right: &[Symbol]) -> Option<Vec<Vec<Item>>> {
        let mut variants = vec![Vec::new()];
        for &symbol in right {
            let without = if self.can_vanish(Item { symbol, solid: false }) { variants.clone() } else { Vec::new() };
            variants.iter_mut().for_each(|variant| variant.push(solid(symbol)));
            variants.extend(without);
            if variants.len() > 1 << MAX_NULLABLE {
                return None;
            }
        }
        Some(variants)
    }

    fn derives(&self, symbols: &[Symbol], word: &[Item]) -> Option<bool> {
        let word: Vec<_> = word.iter().map(|item| item.symbol.terminal()).collect::<Option<_>>()?;
        let mut grammar = self.grammar.clone();
        grammar.start = grammar.add_variable("");
        grammar.rules.push(Rule::new(grammar.start, symbols.to_vec()));
        Some(Parser::of_grammar(&grammar).accepts(&word))
    }
}
