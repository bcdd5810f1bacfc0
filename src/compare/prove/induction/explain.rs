//! Writes grammars and certificates for a reader.

use std::collections::BTreeSet;

use super::certificate::{Certificate, Claim, Item, Step};
use crate::language::{Grammar, Symbol, Variable};

const HOW_TO_READ: &str = "\
Each claim follows from those that it names, and a claim leads back to itself only
through strictly shorter words. X⁺ stands for the non-empty words of X.
";

/// Names for the variables of several grammars, no two alike.
pub struct Names<'a> {
    grammars: Vec<(&'a Grammar, Vec<String>)>,
}

impl<'a> Names<'a> {
    pub fn of(grammars: impl IntoIterator<Item = &'a Grammar>) -> Self {
        let mut taken = BTreeSet::new();
        let name_all = |grammar: &'a Grammar| {
            taken.extend(grammar.alphabet.names().iter().cloned());
            let fresh = |wanted: &String| {
                let primed = std::iter::successors(Some(wanted.clone()), |name| Some(format!("{name}′"))).take(3);
                let numbered = (taken.len()..).map(|number| format!("{wanted}_{number}"));
                let name = primed.chain(numbered).find(|name| !taken.contains(name)).unwrap_or_default();
                taken.insert(name.clone());
                name
            };
            (grammar, grammar.variables.iter().map(fresh).collect())
        };
        Names { grammars: grammars.into_iter().map(name_all).collect() }
    }

    /// Those of all the grammars, one after another.
    pub fn into_all(self) -> Vec<String> {
        self.grammars.into_iter().flat_map(|(_, names)| names).collect()
    }

    /// One grammar, indented, with its start first.
    pub fn rules(&self, which: usize) -> String {
        let (grammar, names) = &self.grammars[which];
        let rules = grammar.rules_by_variable();
        let others = grammar.all_variables().filter(|&variable| variable != grammar.start);
        let line = |variable: Variable| {
            let rights = rules[variable.index()].iter().map(|&rule| self.string(which, &grammar.rule(rule).right));
            let rights = rights.reduce(|all, next| format!("{all} | {next}")).unwrap_or("(no rules)".to_owned());
            format!("  {} → {rights}\n", names[variable.index()])
        };
        [grammar.start].into_iter().chain(others).map(line).collect()
    }

    pub fn string(&self, which: usize, symbols: &[Symbol]) -> String {
        let (grammar, names) = &self.grammars[which];
        spaced(
            symbols
                .iter()
                .map(|&symbol| symbol.variable().map_or(grammar.name(symbol), |own| &names[own.index()]).to_owned()),
        )
    }
}

fn spaced(symbols: impl Iterator<Item = String>) -> String {
    symbols.reduce(|all, next| format!("{all} {next}")).unwrap_or("ε".to_owned())
}

struct Writer<'a> {
    certificate: &'a Certificate,
    names: Vec<&'a str>,
    nullable: Vec<bool>,
    /// For each claim, its number, unless it is too plain to need a line.
    numbers: Vec<Option<usize>>,
}

impl Certificate {
    /// `inner` says which of the two named grammars is the inner one.
    pub fn explain(&self, names: &Names, inner: usize) -> String {
        let names = [inner, 1 - inner].into_iter().flat_map(|which| &names.grammars[which].1).map(String::as_str);
        let mut next = 1..;
        let number = |claim: &Claim| if claim.step == Step::Same { None } else { next.next() };
        let numbers = self.claims.iter().map(number).collect();
        let writer = Writer { certificate: self, names: names.collect(), nullable: self.grammar.nullable(), numbers };
        let lines = self.claims.iter().zip(&writer.numbers).filter_map(|(claim, number)| {
            Some(format!("{:>4}. {}\n        {}\n", (*number)?, writer.statement(claim), writer.reason(claim)))
        });
        HOW_TO_READ.to_owned() + &lines.collect::<String>()
    }
}

impl Writer<'_> {
    fn symbols(&self, symbols: &[Symbol]) -> String {
        spaced(symbols.iter().map(|&symbol| self.item(Item { symbol, solid: false })))
    }

    fn items(&self, items: &[Item]) -> String {
        spaced(items.iter().map(|&item| self.item(item)))
    }

    fn item(&self, Item { symbol, solid }: Item) -> String {
        match symbol.variable().map(|variable| variable.index()) {
            Some(variable) if solid && self.nullable[variable] => format!("{}⁺", self.names[variable]),
            Some(variable) => self.names[variable].to_owned(),
            None => self.certificate.grammar.name(symbol).to_owned(),
        }
    }

    fn statement(&self, claim: &Claim) -> String {
        format!("{} ⊆ {}", self.items(&claim.left), self.symbols(&claim.right))
    }

    fn premise(&self, place: usize) -> String {
        let statement = self.statement(&self.certificate.claims[place]);
        self.numbers[place].map_or(statement.clone(), |number| format!("{statement} ({number})"))
    }

    fn reason(&self, claim: &Claim) -> String {
        let premises: Vec<String> = claim.premises.iter().map(|&place| self.premise(place)).collect();
        let list = premises.join(",  ");
        match claim.step {
            Step::Same | Step::Word => "the right side derives this word".to_owned(),
            Step::Cases { at } => format!("{} is empty or not:  {list}", self.item(claim.left[at])),
            Step::Expand { at } => format!("by each rule of {}:  {list}", self.item(claim.left[at])),
            Step::Derive { at, rule } => {
                let body = rule.map_or(&[][..], |rule| &self.certificate.grammar.rule(rule).right);
                format!("by {} ⇒ {}:  {list}", self.symbols(&claim.right[at..=at]), self.symbols(body))
            }
            Step::Split { .. } => format!("in two parts:  {list}"),
            Step::Generalise { .. } => format!("since {}", premises.join(", from ")),
        }
    }
}
