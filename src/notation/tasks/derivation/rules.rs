//! The choices in reading a derivation that the grammar's rules settle.

use super::WrittenForm;
use crate::language::{Grammar, Symbol};
use crate::notation::text::notes::Notes;

/// Up to this length, a string that can be split in two ways is split so that it follows from the one before.
const LONGEST_FOLLOWED: usize = 200;

/// Another split of the same text that follows from `last`, if `symbols` do not: `0S0` may hold `S` or `S0`.
pub fn following(grammar: &Grammar, last: &[Symbol], symbols: &[Symbol], text: &str) -> Option<Vec<Symbol>> {
    let spell = |symbols: &[Symbol]| symbols.iter().map(|&symbol| grammar.name(symbol)).collect::<String>();
    let spelled = spell(symbols);
    if last.len() > LONGEST_FOLLOWED
        || spelled.chars().count() == symbols.len()
        || text.split_whitespace().count() == symbols.len()
    {
        return None;
    }
    let mut results = Vec::new();
    for (place, variable) in last.iter().enumerate().filter_map(|(place, symbol)| Some((place, symbol.variable()?))) {
        let (before, after) = (&last[..place], &last[place + 1..]);
        let middle = spelled.strip_prefix(&spell(before)).and_then(|rest| rest.strip_suffix(&spell(after)));
        let Some(middle) = middle else { continue };
        let rules = grammar.rules.iter().filter(|rule| rule.left == variable && spell(&rule.right) == middle);
        results.extend(rules.map(|rule| [before, &rule.right, after].concat()));
    }
    results.iter().all(|result| result != symbols).then(|| results.into_iter().next())?
}

/// Some answers repeat the grammar, one rule on each line, with the same arrow as the derivation.
pub fn drop_copied_rules(derivations: &mut Vec<Vec<WrittenForm>>, grammar: &Grammar, notes: &mut Notes) {
    let Some(longest) = derivations.iter().max_by_key(|forms| forms.len()).filter(|forms| forms.len() > 2) else {
        return;
    };
    let word = longest[longest.len() - 1].symbols.clone();
    let is_rule = |left: &WrittenForm, right: &WrittenForm| {
        grammar.rules.iter().any(|rule| left.symbols == [Symbol::Variable(rule.left)] && right.symbols == rule.right)
    };
    let count = derivations.len();
    derivations.retain(|forms| !matches!(&forms[..], [left, right] if right.symbols != word && is_rule(left, right)));
    if derivations.len() < count {
        notes.general("skipped the lines that only repeat a rule of the grammar.");
    }
}

/// Some answers write the start variable again before each string: `S => aSb`, `S => aaSbb`, and so on.
pub fn join_restarts(derivations: &mut Vec<Vec<WrittenForm>>, notes: &mut Notes) {
    let count = derivations.len();
    derivations.dedup_by(|next, so_far| {
        let is_under_way = so_far[so_far.len() - 1].symbols.iter().any(|symbol| symbol.variable().is_some());
        let goes_on = is_under_way && next.len() == 2 && next[0].symbols == so_far[0].symbols;
        so_far.extend(next.pop_if(|_| goes_on));
        goes_on
    });
    if derivations.len() < count {
        notes.general("read the lines that each begin with the start variable as one derivation.");
    }
}
