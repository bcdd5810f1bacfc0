//! A conversion with its stages, as a worked solution shows them.

use crate::language::{Grammar, TooLarge};

#[derive(Clone, Debug)]
pub struct Worked {
    pub result: Grammar,
    /// Only those that changed something. The last one's grammar is the result.
    pub stages: Vec<Stage>,
}

#[derive(Clone, Debug)]
pub struct Stage {
    /// What was done, as an instruction.
    pub title: String,
    pub grammar: Grammar,
}

impl Worked {
    pub fn new(grammar: &Grammar) -> Self {
        Worked { result: grammar.clone(), stages: Vec::new() }
    }

    pub(super) fn then(
        mut self,
        title: impl Into<String>,
        change: impl FnOnce(&Grammar) -> Result<Grammar, TooLarge>,
    ) -> Result<Self, TooLarge> {
        let grammar = change(&self.result)?;
        if rule_set(&grammar) != rule_set(&self.result) {
            self.stages.push(Stage { title: title.into(), grammar: grammar.clone() });
        }
        Ok(Worked { result: grammar, ..self })
    }

    pub(super) fn trimmed(self) -> Result<Self, TooLarge> {
        self.then("Remove the useless variables", |grammar| Ok(grammar.trimmed()))
    }
}

/// The rules by their symbols' names, whatever their order.
fn rule_set(grammar: &Grammar) -> std::collections::BTreeSet<(&str, Vec<&str>)> {
    let names = grammar.rules.iter().map(|rule| {
        (grammar.variables[rule.left.index()].as_str(), rule.right.iter().map(|&symbol| grammar.name(symbol)).collect())
    });
    names.collect()
}
