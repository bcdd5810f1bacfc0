//! Chomsky normal form.
//!
//! The stages come in Sipser's order, which students can follow. Where that passes the size limits,
//! long rules are split first, which keeps the result within the square of the grammar's size.

use rustc_hash::FxHashMap;

use super::Worked;
use super::draft::Draft;
use crate::language::{Grammar, Symbol, TooLarge};

/// The start variable of the result is on no right side.
pub fn to_chomsky(grammar: &Grammar) -> Result<Worked, TooLarge> {
    let prepared = Worked::new(grammar).trimmed()?.isolate_start()?;
    let simplify = |worked: Worked| worked.remove_epsilon_rules()?.remove_unit_rules()?.trimmed();
    let shorten = |worked: Worked| {
        let title = "Give a variable to each terminal that does not stand alone";
        let worked = worked.then(title, |grammar| name_terminals(grammar, 0))?;
        worked.then("Split the rules that have more than two symbols", split_long_rules)
    };
    simplify(prepared.clone()).and_then(shorten).or_else(|_| shorten(prepared).and_then(simplify))
}

/// Puts variables for the terminals in right sides of several symbols, after the first `spared` of them.
pub fn name_terminals(grammar: &Grammar, spared: usize) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::like(grammar);
    let mut stand_ins = FxHashMap::default();
    for rule in &grammar.rules {
        let mut right = rule.right.clone();
        for symbol in right.iter_mut().skip(spared).filter(|_| rule.right.len() > 1) {
            let Symbol::Terminal(terminal) = *symbol else { continue };
            let name = grammar.alphabet.name(terminal);
            let stand_in = *stand_ins.entry(terminal).or_insert_with(|| {
                let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric());
                if is_plain { draft.variable(&format!("U_{name}")) } else { draft.numbered("U") }
            });
            draft.add(stand_in, vec![*symbol])?;
            *symbol = Symbol::Variable(stand_in);
        }
        draft.add(rule.left, right)?;
    }
    Ok(draft.finish())
}

/// Rules that end alike share their new variables.
pub fn split_long_rules(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    let mut draft = Draft::like(grammar);
    let mut pairs = FxHashMap::default();
    for rule in &grammar.rules {
        let mut right = rule.right.clone();
        while right.len() > 2 {
            let pair = right.split_off(right.len() - 2);
            let variable = *pairs.entry(pair.clone()).or_insert_with(|| draft.numbered("X"));
            draft.add(variable, pair)?;
            right.push(Symbol::Variable(variable));
        }
        draft.add(rule.left, right)?;
    }
    Ok(draft.finish())
}
