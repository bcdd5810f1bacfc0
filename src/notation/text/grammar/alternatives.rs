//! Splits right sides into alternatives, and cuts off the punctuation and remarks around them.

use rustc_hash::FxHashSet;

use super::find::WrittenRule;
use crate::language::MAX_RULES;
use crate::notation::ReadError;
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::page::{near, offset};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, epsilon, too_many};

#[derive(Clone, Copy)]
pub struct Alternative<'a> {
    pub left: &'a str,
    pub text: &'a str,
}

/// Which unquoted bars separate alternatives. It is in doubt only when `|` is a terminal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bars {
    All,
    Spaced,
    None,
}

impl Bars {
    /// The ways to read the bars of `rules`, the likeliest first.
    pub fn readings(rules: &[WrittenRule], terminals: &Terminals) -> &'static [Bars] {
        let rights = || rules.iter().flat_map(|rule| &rule.rights);
        let quotes_bar = rights().any(|right| right.contains("'|'") || right.contains("\"|\""));
        match terminals.use_char('|') && !quotes_bar {
            true => &[Bars::Spaced, Bars::None, Bars::All],
            false => &[Bars::All],
        }
    }
}

pub fn split<'a>(
    rules: &[WrittenRule<'a>],
    bars: Bars,
    terminals: &Terminals,
    notes: &mut Notes,
) -> Result<Vec<Alternative<'a>>, ReadError> {
    let splitter = Splitter::new(rules, bars, terminals);
    let mut alternatives = Vec::new();
    for rule in rules {
        for right in &rule.rights {
            let right = splitter.without_remark(splitter.without_ending(right, rule.in_set), notes);
            let right = splitter.without_ending(right, false);
            let members = right.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).filter(|inner| {
                !terminals.has("{")
                    && (terminals.are_known() || inner.contains([',', '|']) && !inner.contains(['{', '}']))
            });
            if members.is_some() {
                notes.at(right, "read a set in braces as a list of alternatives.");
            }
            for text in splitter.parts(members.unwrap_or(right), members.is_some(), notes) {
                alternatives.push(Alternative { left: rule.left, text: splitter.without_remark(text.trim(), notes) });
            }
            if alternatives.len() > MAX_RULES {
                return Err(too_many(MAX_RULES, "rules"));
            }
        }
    }
    Ok(alternatives)
}

struct Splitter<'s> {
    terminals: &'s Terminals<'s>,
    names: FxHashSet<&'s str>,
    bars: Bars,
    /// The signs other than `|` that separate alternatives in this text.
    separators: Vec<&'static str>,
    /// The marks that end a rule in this text.
    endings: Vec<char>,
}

impl<'s> Splitter<'s> {
    fn new(rules: &[WrittenRule<'s>], bars: Bars, terminals: &'s Terminals) -> Self {
        let rights = || rules.iter().flat_map(|rule| &rule.rights);
        let holds = |signs: &[char]| rights().any(|right| right.contains(signs));
        let names: FxHashSet<&str> = rules.iter().map(|rule| rule.left).collect();
        let has_words = terminals.alphabet.is_some_and(|alphabet| alphabet.has_long_names());
        let separators = if terminals.are_known() {
            let mut signs = vec!["/", "∪"];
            if !holds(&['|']) {
                signs.extend([",", ";", " + "]);
            }
            signs.extend((!has_words || !holds(&['|'])).then_some([" or ", " OR "]).into_iter().flatten());
            signs.retain(|sign| !terminals.spell(sign.trim()) && !names.contains(sign.trim()));
            signs.retain(|sign| sign.len() > 1 || !sign.chars().any(|character| terminals.use_char(character)));
            signs
        } else if holds(&['|', '+', '*', '(', '[']) {
            Vec::new()
        } else {
            vec!["/", ", ", " or "]
        };
        let ends_all = |mark: char| {
            let ends = |rule: &WrittenRule| rule.rights.last().is_some_and(|right| right.ends_with(mark));
            rules.split_last().is_some_and(|(_, others)| others.iter().all(ends) || mark != ';')
        };
        let is_ending = |&mark: &char| if terminals.are_known() { !terminals.use_char(mark) } else { ends_all(mark) };
        Splitter {
            terminals,
            names,
            bars,
            separators,
            endings: [';', ',', '.'].into_iter().filter(is_ending).collect(),
        }
    }

    fn without_ending<'a>(&self, right: &'a str, in_set: bool) -> &'a str {
        let strip = |text: &'a str| {
            let bare = text.strip_suffix(&self.endings[..]).map(str::trim_end);
            let is_symbol = |bare: &str| !self.terminals.are_known() && (bare.is_empty() || bare.ends_with('|'));
            bare.filter(|bare| !is_symbol(bare)).unwrap_or(text)
        };
        let right = strip(right);
        let is_unmatched = || right.matches('}').count() > right.matches('{').count();
        match right.rfind('}') {
            Some(at) if in_set && is_unmatched() && !right[at..].contains(['|', '\'', '"']) => {
                strip(right[..at].trim_end())
            }
            _ => right,
        }
    }

    fn parts<'a>(&self, right: &'a str, in_braces: bool, notes: &mut Notes) -> Vec<&'a str> {
        let (mut parts, mut start, mut name_end) = (Vec::new(), 0, 0);
        for (at, character) in arrow::unquoted(right) {
            let rest = &right[at..];
            if at < start.max(name_end) || parts.len() > MAX_RULES {
                continue;
            }
            let length = match character {
                '|' if self.separates(&right[..at], &rest[1..]) => 1 + usize::from(self.is_doubled(&right[..at], rest)),
                ',' if in_braces => 1,
                '<' | '[' | '_' => {
                    let closer = near(rest, 40).find(['>', ']', '}', '|']).filter(|&end| !rest[end..].starts_with('|'));
                    name_end = at + closer.filter(|_| character != '_' || rest.starts_with("_{")).unwrap_or(0);
                    continue;
                }
                _ => {
                    let sign = self.separators.iter().find(|sign| rest.starts_with(**sign) && !rest.starts_with("/\\"));
                    let Some(sign) = sign else { continue };
                    notes.at(rest, format!("read `{}` as `|`, between alternatives.", sign.trim()));
                    sign.len()
                }
            };
            parts.push(&right[start..at]);
            start = at + length;
        }
        parts.push(&right[start..]);
        parts
    }

    fn separates(&self, before: &str, after: &str) -> bool {
        match self.bars {
            Bars::All => true,
            Bars::Spaced => before.ends_with(' ') && (after.is_empty() || after.starts_with(' ')),
            Bars::None => false,
        }
    }

    /// `a || b` is a programmer's "or", with no ε between the bars.
    fn is_doubled(&self, before: &str, rest: &str) -> bool {
        before.ends_with(' ') && rest.starts_with("|| ")
    }

    /// Cuts off `(base case)`, a rule's number, or a sentence after the symbols.
    fn without_remark<'a>(&self, text: &'a str, notes: &mut Notes) -> &'a str {
        let Some(at) = self.bracketed_remark(text).or_else(|| self.bare_remark(text)) else { return text };
        notes.at(&text[at..], format!("skipped the remark `{}`.", excerpt(&text[at..])));
        text[..at].trim_end().trim_end_matches(|mark| ":-,".contains(mark) && !self.terminals.has_char(mark)).trim_end()
    }

    fn is_strange(&self, word: &str) -> bool {
        self.terminals.is_plain_word(word) && !self.names.contains(word) && word != "or"
    }

    fn bracketed_remark(&self, text: &str) -> Option<usize> {
        let open = [('(', ')'), ('[', ']')].into_iter().find(|pair| text.ends_with(pair.1))?.0;
        let at = text.rfind(open).filter(|&at| text[..at].ends_with(char::is_whitespace))?;
        let inner = &text[at + 1..text.len() - 1];
        let is_free = self.terminals.are_known() && !self.terminals.has_char(open);
        let words = inner.split_whitespace().filter(|word| self.is_strange(word.trim_matches([',', '.', ':']))).count();
        let is_label = inner.trim_start_matches(['R', 'r']).parse::<u16>().is_ok() || epsilon::is_word(inner);
        let has_words = self.terminals.alphabet.is_none_or(|alphabet| alphabet.has_long_names());
        let is_remark = words > usize::from(has_words && !is_free)
            || is_free && (is_label || inner.contains(['=', '>', '<', '≥', '≤', '^']));
        (is_remark && !inner.contains('|') && !self.names.contains(&text[at..])).then_some(at)
    }

    /// Where terminals are single characters, English words cannot be part of a rule.
    fn bare_remark(&self, text: &str) -> Option<usize> {
        self.terminals.alphabet.filter(|alphabet| !alphabet.has_long_names())?;
        let is_strange = |word: &&str| self.is_strange(word.trim_matches([',', '.', ':', '(', ')']));
        let mut words = text.split_whitespace().skip(1).skip_while(|word| !is_strange(word));
        let at = offset(text, words.next()?);
        let is_set_off = text[..at].ends_with("  ") || text[..at].ends_with('\t') || text[..at].ends_with("- ");
        let has_alternatives = text[at..].contains('|') || text[..at].trim_end().ends_with('|');
        let in_name = text[..at].matches(['<', '"']).count() > 0;
        (!has_alternatives && !in_name && (is_set_off || words.next().is_some())).then_some(at)
    }
}
