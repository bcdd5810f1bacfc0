//! Removing left recursion, by Paull's algorithm within each group of left-recursive variables.
//!
//! In order, each variable has the earlier ones of its group substituted at the start of its rules.
//! What is left is direct: `A → Aα | β` becomes `A → β | βA'` and `A' → α | αA'`. This always keeps
//! the language, and without ε-rules it ends all left recursion. It can grow exponentially.

use super::Worked;
use super::draft::{Alternatives, Draft};
use crate::language::properties::{left_components, left_recursive_cycles};
use crate::language::{Grammar, Symbol, TooLarge};

pub fn without_left_recursion(grammar: &Grammar) -> Result<Worked, TooLarge> {
    let trimmed = Worked::new(grammar).trimmed()?;
    let direct = trimmed.clone().remove_left_recursion();
    let worked = match direct.ok().filter(|worked| left_recursive_cycles(&worked.result).is_empty()) {
        Some(worked) => worked,
        None => {
            let simple = trimmed.remove_epsilon_rules()?.trimmed()?;
            simple.clone().remove_left_recursion().or_else(|_| simple.remove_unit_rules()?.use_left_corners())?
        }
    };
    worked.trimmed()
}

impl Worked {
    pub(super) fn remove_left_recursion(self) -> Result<Self, TooLarge> {
        self.then("Turn left recursion into right recursion", paull)
    }
}

fn paull(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::like(grammar);
    let mut alternatives = Alternatives::of(grammar);
    for group in left_components(grammar) {
        for (place, &variable) in group.iter().enumerate() {
            for &earlier in &group[..place] {
                if alternatives.get(variable).iter().any(|right| right.first() == Some(&Symbol::Variable(earlier))) {
                    alternatives.expand(variable, |first| first == earlier)?;
                }
            }
            let own = [Symbol::Variable(variable)];
            let rights = alternatives.get(variable).iter();
            let heads: Vec<_> = rights.clone().filter(|right| !right.starts_with(&own)).cloned().collect();
            let tails = rights.filter_map(|right| right.strip_prefix(&own)).filter(|tail| !tail.is_empty());
            let tails: Vec<_> = tails.map(<[Symbol]>::to_vec).collect();
            if tails.is_empty() {
                alternatives.set(variable, heads)?;
                continue;
            }
            let more = draft.named_after(&[grammar.name(own[0]), "'"]);
            let with_more = |rights: Vec<Vec<Symbol>>| {
                rights
                    .into_iter()
                    .flat_map(|right| [right.clone(), [right, vec![Symbol::Variable(more)]].concat()])
                    .collect()
            };
            alternatives.set(variable, with_more(heads))?;
            alternatives.set(more, with_more(tails))?;
        }
    }
    alternatives.finish(draft)
}
