//! Decides which of the doubtful statements are rules, once the whole text is known.
//!
//! The surest sign in the text is the one in which its grammar is written. A statement with a less sure sign
//! is a rule only if it has alternatives, or defines a variable that the grammar needs and has no rules for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::find::{DERIVATION, Found, NO_RULE, WrittenRule};
use super::line::Sign;
use super::names::{Alternatives, Names};
use crate::document::{lexer, vocabulary};
use crate::notation::text::name;
use crate::notation::text::page::offset;
use crate::notation::text::terminals::Terminals;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Likely(Sign),
    /// Symbols, but under a name that may be a label: `Q1: aSb`, `start: S`.
    Doubtful,
    /// Has English on the right.
    Remark,
    /// A part of a formal definition, such as `T = {a, b}`.
    Header,
}

impl Found<'_> {
    pub(super) fn settle(&mut self, page: &str, terminals: &Terminals) {
        let names = Names::of(&self.rules, terminals);
        let is_formal = self.rules.iter().any(|rule| rule.statement.is_declaration && rule.rights[0].starts_with('{'));
        let standings: Vec<Standing> = self.rules.iter().map(|rule| standing(rule, is_formal, &names)).collect();
        let kept = choose(&self.rules, &standings, &names);
        if !kept.contains(&false) && self.skipped.is_empty() {
            return;
        }
        let known = Alternatives::of(self.rules.iter().zip(&kept).filter(|pair| *pair.1).map(|pair| pair.0), &names);
        for (rule, kept) in std::mem::take(&mut self.rules).into_iter().zip(kept) {
            if kept {
                self.rules.push(rule);
            } else if is_addition(&rule, &known, &names) {
                self.additions.extend((rule.sign != Sign::InSentence).then_some(rule.statement.text));
                self.rules.push(rule);
            } else if !rule.statement.is_declaration || declares_nothing(&rule, &names) {
                let is_step = matches!(rule.sign, Sign::DoubleArrow | Sign::InExample);
                self.skipped.push((rule.statement.text, if is_step { DERIVATION } else { NO_RULE }));
            }
        }
        self.skipped.sort_by_key(|(text, _)| offset(page, text));
        self.skipped.dedup_by_key(|(text, _)| offset(page, text));
    }
}

/// Whether a statement is one more rule for a variable that has some: `T = ε`, `S => T`, `Finally, T -> ε`.
fn is_addition(rule: &WrittenRule, known: &Alternatives, names: &Names) -> bool {
    let ([right], text) = (&rule.rights[..], rule.statement.text) else { return false };
    let right = right.trim_end_matches('.');
    let lead = text[..offset(text, rule.left)].to_lowercase();
    let is_meant = match rule.sign {
        Sign::Weak => {
            text[offset(text, rule.left) + rule.left.len()..].trim_start().starts_with('=')
                && !(rule.statement.is_declaration && names.is_variable(right))
        }
        // `S => aabb` says that a word is derived.
        Sign::DoubleArrow => lead.is_empty() && (right.len() < 2 || !names.terminals.spell(right)),
        Sign::InSentence => lead.len() < 40 && lexer::words(&lead).all(|word| vocabulary::ADDING.has(word)),
        Sign::Arrow | Sign::InExample => false,
    };
    is_meant && right != rule.left && known.is_new(rule.left, right) && names.is_symbols(right)
}

/// `S: aS` has the shape of `S: T`, but names no start variable.
fn declares_nothing(rule: &WrittenRule, names: &Names) -> bool {
    let right = rule.rights[0];
    rule.left == "S" && !names.is_variable(right) && names.is_symbols(right)
}

fn standing(rule: &WrittenRule, is_formal: bool, names: &Names) -> Standing {
    let (left, right, terminals) = (rule.left, rule.rights[0], names.terminals);
    let starts_with_prose = names.starts_with_prose(right);
    match rule.sign {
        // Where terminals are words, a strange word is only a wrong terminal.
        Sign::Arrow | Sign::DoubleArrow if terminals.may_be_words() && !terminals.spell(left) => {
            Standing::Likely(rule.sign)
        }
        // `id: an identifier` explains a terminal.
        Sign::Weak if terminals.has(left) && !left.starts_with(char::is_uppercase) => Standing::Header,
        Sign::Weak if is_header(rule, is_formal, names) => Standing::Header,
        _ if starts_with_prose && !rule.has_alternatives() => Standing::Remark,
        Sign::InSentence | Sign::InExample
            if names.strange_words(right).next().is_some() && !rule.has_alternatives() =>
        {
            Standing::Remark
        }
        Sign::Weak => {
            let is_variable =
                left.starts_with('<') || left.len() == 1 && left != "L" && left.starts_with(char::is_uppercase);
            let has_syntax = rule.has_alternatives()
                || right.starts_with(['"', '\''])
                || right.contains('"') && right.ends_with(';');
            let is_label = rule.statement.is_declaration && !name::is_letter_with_index(left) && !right.contains(' ');
            let is_spelled = terminals.are_known() && left == "L" && names.is_symbols(right);
            let is_likely = has_syntax || is_spelled || is_variable || !is_label && names.is_right_side(right);
            if is_likely { Standing::Likely(Sign::Weak) } else { Standing::Doubtful }
        }
        sign => Standing::Likely(sign),
    }
}

fn is_header(rule: &WrittenRule, is_formal: bool, names: &Names) -> bool {
    let [right] = rule.rights[..] else { return false };
    // In `list = { "a" }, "b";` the braces repeat.
    let is_repetition = !right.trim_end_matches(['.', ',', ';', ' ']).ends_with('}') && right.ends_with(';');
    let is_set = right.starts_with('{') && !is_repetition && (!names.terminals.has("{") || right.contains(", "));
    let is_tuple = right.starts_with('(') && right.contains(',') && !names.terminals.has(",");
    let names_start = rule.left == "S"
        && (is_formal && names.is_variable(right) || rule.statement.is_declaration && right.contains('∈'));
    // LaTeX does not print the braces of `L = {a^n | n ≥ 0}`.
    let is_language = rule.left.starts_with('L') && right.contains(['≥', '≤', '∈']) && !names.is_symbols(right);
    is_set
        || is_language
        || right == rule.left
        || rule.statement.is_declaration && (right.is_empty() || is_tuple || names_start)
}

fn choose(rules: &[WrittenRule], standings: &[Standing], names: &Names) -> Vec<bool> {
    let surest = standings.iter().copied().min().filter(|surest| matches!(surest, Standing::Likely(_)));
    if surest.is_some() && standings.iter().all(|&standing| Some(standing) == surest) {
        return vec![true; rules.len()];
    }
    let mut by_variable: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    rules.iter().enumerate().for_each(|(index, rule)| by_variable.entry(name::key(rule.left)).or_default().push(index));
    let is_sure = |index: &usize| Some(standings[*index]) == surest;
    let sure: FxHashSet<String> = (0..rules.len()).filter(is_sure).map(|index| name::key(rules[index].left)).collect();
    let is_core = |index: &usize| {
        let rule = &rules[*index];
        // LaTeX does not print the braces of `V = {S, T}`.
        let is_list = rule.sign == Sign::Weak && rule.rights[0].contains(',') && !names.terminals.has(",");
        let may_lead = !is_list && (!rule.left.starts_with(char::is_lowercase) || rule.sign < Sign::InSentence);
        let leads_in = || {
            may_lead
                && !sure.contains(&name::key(rule.left))
                && names.variables_in(rule).any(|used| sure.contains(&used))
        };
        let is_likely = matches!(standings[*index], Standing::Likely(_));
        is_sure(index) || is_likely && (rule.has_alternatives() && rule.sign < Sign::InSentence || leads_in())
    };
    let mut pending: Vec<usize> = (0..rules.len()).filter(is_core).collect();
    if pending.len() == rules.len() {
        return vec![true; rules.len()];
    }
    let is_all_weak = surest == Some(Standing::Likely(Sign::Weak));
    let mut kept = vec![false; rules.len()];
    while let Some(index) = pending.pop() {
        if std::mem::replace(&mut kept[index], true) {
            continue;
        }
        for variable in names.variables_in(&rules[index]).chain([name::key(rules[index].left)]) {
            let own = by_variable.remove(&variable).unwrap_or_default();
            let best = own.iter().map(|&index| standings[index]).min().filter(|best| *best != Standing::Header);
            let is_needed = |standing| Some(standing) == best || is_all_weak && standing == Standing::Doubtful;
            pending.extend(own.into_iter().filter(|&index| is_needed(standings[index])));
        }
    }
    kept
}
