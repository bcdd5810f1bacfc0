//! Decides which of the doubtful statements are rules, once the whole text is known.
//!
//! The surest sign in the text is the one in which its grammar is written. A statement with a less sure
//! sign is a rule only if it defines a variable that the grammar uses and that has no other rules.

use rustc_hash::FxHashSet;

use super::find::{DERIVATION, Found, NO_RULE, Sign, WrittenRule};
use crate::notation::text::declaration::Key;
use crate::notation::text::lexicon::Lexicon;
use crate::notation::text::lines::Lines;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, name};

impl<'a> Found<'a> {
    pub(super) fn settle(&mut self, lines: &Lines<'a>, terminals: &Terminals) {
        let names = self.names();
        let mut lexicon = Lexicon::new();
        names.iter().for_each(|name| lexicon.add(name, *name));
        let declarations: FxHashSet<_> = lines.declarations.iter().map(|found| found.text.as_ptr()).collect();
        let is_declaration = |rule: &WrittenRule| declarations.contains(&rule.text.as_ptr());
        let uses = |rule: &WrittenRule<'a>| -> Vec<&'a str> {
            rule.rights.iter().flat_map(|right| lexicon.split(right)).filter_map(|(_, name)| name).collect()
        };
        let is_clean = |rule: &WrittenRule| !is_remark(rule, &names, terminals);
        if self.rules.iter().all(|rule| rule.sign == Sign::Arrow && is_clean(rule)) {
            return;
        }

        let has_headers =
            lines.declarations.iter().any(|found| found.key != Key::Start && found.value.starts_with('{'));
        let is_header = |rule: &WrittenRule| {
            let right = rule.rights[0];
            right.starts_with('{') && !terminals.has("{")
                || right == rule.left && rule.rights.len() == 1
                || is_declaration(rule) && right.starts_with('(') && right.contains(',') && !terminals.has(",")
                || is_declaration(rule)
                    && (!name::is_letter_with_index(rule.left) || has_headers && names.contains(right))
                    && !right.contains('|')
                    && rule.rights.len() == 1
        };
        let is_plausible = |rule: &WrittenRule<'a>| match rule.sign {
            Sign::Arrow => is_clean(rule) || !terminals.is_plain_word(rule.left) && !terminals.are_known(),
            Sign::Weak => is_clean(rule) && !is_header(rule) && has_variable(rule, &uses(rule), terminals),
            _ => is_clean(rule),
        };
        let plausible: Vec<bool> = self.rules.iter().map(is_plausible).collect();
        let surest = self.rules.iter().zip(&plausible).filter(|pair| *pair.1).map(|pair| pair.0.sign).min();
        let mut kept: Vec<bool> =
            self.rules.iter().zip(&plausible).map(|(rule, &fits)| fits && Some(rule.sign) == surest).collect();

        let sure = || self.rules.iter().zip(&kept).filter(|pair| *pair.1).map(|pair| pair.0);
        let defined: FxHashSet<&str> = sure().map(|rule| rule.left).collect();
        let candidates = self.rules.iter().zip(&plausible).filter(|pair| *pair.1).map(|pair| pair.0);
        let used: FxHashSet<&str> =
            candidates.flat_map(|rule| uses(rule).into_iter().filter(|name| *name != rule.left)).collect();
        for ((rule, kept), plausible) in self.rules.iter().zip(&mut kept).zip(plausible) {
            let is_new = !defined.contains(rule.left);
            let is_needed = is_new && used.contains(rule.left);
            let leads_in =
                || is_new && plausible && !is_declaration(rule) && uses(rule).iter().any(|name| defined.contains(name));
            *kept |= match rule.sign {
                Sign::Arrow => {
                    is_needed || !terminals.is_plain_word(rule.left) && !is_sentence(rule, &names, terminals)
                }
                Sign::Weak if is_header(rule) => is_needed && surest == Some(Sign::Weak),
                _ => {
                    is_needed
                        || leads_in()
                        || plausible && rule.rights[0].contains('|') && rule.sign != Sign::InSentence
                }
            };
        }
        for (rule, kept) in std::mem::take(&mut self.rules).into_iter().zip(kept) {
            if kept {
                self.rules.push(rule);
            } else if !is_declaration(&rule) {
                self.skipped.push((rule.text, if rule.sign == Sign::DoubleArrow { DERIVATION } else { NO_RULE }));
            }
        }
    }
}

/// Whether a statement such as `Name: Ann` or `n = 2` could be about a variable at all.
fn has_variable(rule: &WrittenRule, uses: &[&str], terminals: &Terminals) -> bool {
    let is_capital =
        rule.left.starts_with(char::is_uppercase) && !terminals.is_plain_word(rule.left) && rule.left.len() < 4;
    let has_syntax = rule.rights.len() > 1 || rule.rights[0].contains(['|', '"', '\'']);
    is_capital && rule.left != "ID"
        || rule.left.starts_with('<')
        || has_syntax
        || uses.iter().any(|name| {
            name.len() > 1
                || terminals.is_plain_word(rule.left)
                    && name.starts_with(char::is_uppercase)
                    && !terminals.is_prose(rule.rights[0])
        })
}

/// The words in the first alternative that are neither variables nor terminals, up to any remark in brackets.
fn strange_words(rule: &WrittenRule, names: &FxHashSet<&str>, terminals: &Terminals) -> usize {
    let unquoted: String = arrow::unquoted(rule.rights[0]).map(|(_, character)| character).collect();
    let first = unquoted.split(['|', '(', '<', '[']).next().unwrap_or_default();
    let first = first.split("  ").next().unwrap_or_default();
    let tokens =
        first.split(|c: char| !c.is_alphanumeric() && !"_-'".contains(c)).filter(|token| !names.contains(token));
    tokens.flat_map(|token| terminals.plain_words(token)).filter(|word| *word != "or").count()
}

fn is_remark(rule: &WrittenRule, names: &FxHashSet<&str>, terminals: &Terminals) -> bool {
    let has_bars = rule.rights.len() > 1 || rule.rights[0].contains('|') && !rule.rights[0].starts_with('{');
    !has_bars && strange_words(rule, names, terminals) > 0
}

/// `A -> generates the first half` explains a variable.
fn is_sentence(rule: &WrittenRule, names: &FxHashSet<&str>, terminals: &Terminals) -> bool {
    let has_words = terminals.alphabet.is_none_or(|alphabet| alphabet.has_long_names());
    let first = rule.rights[0].split_whitespace().next().unwrap_or_default();
    !has_words && terminals.is_plain_word(first) && strange_words(rule, names, terminals) > 1
}
