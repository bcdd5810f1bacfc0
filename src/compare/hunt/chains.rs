//! The shortest word through each chain of rules, in which each rule rewrites a variable of the one before.
//!
//! A fault that needs a certain context, such as an array within a record within a parameter, lies on such a chain.

use crate::compare::form::{Body, Context, Core};
use crate::language::{Grammar, Rule, Symbol, Variable, Word};
use crate::limits::MAX_SAMPLE_LENGTH;

pub struct Chains<'a> {
    core: &'a Core,
    contexts: Vec<Option<Context>>,
    nullable: Vec<bool>,
    /// For each variable, its rules.
    rules: Vec<Vec<&'a Rule>>,
}

/// For each rule or variable in turn, how many chains begin with it or with one before it.
type Totals = Vec<u128>;

impl<'a> Chains<'a> {
    pub fn new(grammar: &'a Grammar, core: &'a Core) -> Self {
        let mut rules = vec![Vec::new(); grammar.variables.len()];
        grammar.rules.iter().for_each(|rule| rules[rule.left.index()].push(rule));
        Chains { core, contexts: core.contexts(), nullable: grammar.nullable(), rules }
    }

    /// One for each chain of so many rules, or `None` if it is too long. However few are taken, they are spread over all.
    pub fn words(&self, length: usize) -> impl Iterator<Item = Option<Word>> {
        // By the number of rules that follow, and by variable.
        let mut totals: Vec<Vec<Totals>> = Vec::new();
        for _ in 0..length {
            let count = |rule: &&Rule| {
                totals.last().map_or(1, |below| rule.variables().map(|own| total(&below[own.index()])).sum())
            };
            totals.push(self.rules.iter().map(|rules| running(rules.iter().map(count))).collect());
        }
        let starts = running(totals[length - 1].iter().map(|own| total(own)));
        spread(total(&starts)).map(move |number| {
            let (variable, number) = locate(&starts, number);
            let mut word = Word::new();
            self.write(Variable::new(variable), number, &totals, &mut word)?;
            self.core.in_context(&self.contexts, self.core.places[variable], &word)
        })
    }

    /// Writes the word of a variable's chain with this number.
    fn write(&self, variable: Variable, number: u128, totals: &[Vec<Totals>], word: &mut Word) -> Option<()> {
        let (own, below) = totals.split_last()?;
        let (rule, number) = locate(&own[variable.index()], number);
        let mut wanted = Some(number).filter(|_| !below.is_empty());
        for &symbol in &self.rules[variable.index()][rule].right {
            let chains = symbol.variable().zip(below.last()).map_or(0, |(own, totals)| total(&totals[own.index()]));
            match (symbol, wanted) {
                (Symbol::Terminal(terminal), _) => word.push(terminal),
                (Symbol::Variable(child), Some(number)) if number < chains => self.write(child, number, below, word)?,
                (Symbol::Variable(child), _) if self.nullable[child.index()] => {}
                (Symbol::Variable(child), _) => {
                    let place = self.core.places[child.index()];
                    (word.len().saturating_add(self.core.shortest[place]) <= MAX_SAMPLE_LENGTH).then_some(())?;
                    word.extend(self.core.shortest_word(Body::Unit(place)));
                }
            }
            wanted = wanted.and_then(|number| number.checked_sub(chains));
        }
        Some(())
    }
}

fn running(counts: impl Iterator<Item = u128>) -> Totals {
    let add = |sum: &mut u128, count| {
        *sum += count;
        Some(*sum)
    };
    counts.scan(0, add).collect()
}

fn total(totals: &[u128]) -> u128 {
    totals.last().copied().unwrap_or(0)
}

/// The place whose chains include this number, and the number among those.
fn locate(totals: &[u128], number: u128) -> (usize, u128) {
    let place = totals.partition_point(|&total| total <= number);
    (place, number - total(&totals[..place]))
}

/// Each number below `count` once, in steps of about the golden ratio.
fn spread(count: u128) -> impl Iterator<Item = u128> {
    let is_coprime = |&stride: &u128| {
        let (mut one, mut two) = (count, stride);
        while two != 0 {
            (one, two) = (two, one % two);
        }
        one == 1
    };
    let stride = (count * 618 / 1000..count).find(is_coprime).unwrap_or(1);
    (0..count).scan(0, move |number, _| Some(std::mem::replace(number, (*number + stride) % count)))
}
