//! Splits right sides into alternatives, and cuts off the punctuation around them.

use super::find::WrittenRule;
use super::meanings::Assumptions;
use super::names::Names;
use super::remarks;
use crate::document::lexer::{arrow, near};
use crate::limits::MAX_RULES;
use crate::notation::text::notes::Notes;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{name, too_many};
use crate::notation::{Doubt, ReadError};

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
        let quotes_bar = rights(rules).any(|right| right.contains("'|'") || right.contains("\"|\""));
        if terminals.use_char('|') && !quotes_bar { &[Bars::Spaced, Bars::None, Bars::All] } else { &[Bars::All] }
    }

    fn separate(self, before: &str, after: &str) -> bool {
        match self {
            Bars::All => true,
            Bars::Spaced => before.ends_with(' ') && (after.is_empty() || after.starts_with(' ')),
            Bars::None => false,
        }
    }
}

/// What braces around a whole right side mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Braces {
    List,
    Repeat,
}

impl Braces {
    /// They repeat in a text that has the look of BNF.
    pub fn likeliest(rules: &[WrittenRule]) -> Braces {
        let is_bnf = |rule: &WrittenRule| rule.statement.text.contains("::=") || rule.rights[0].contains('"');
        if rules.iter().any(is_bnf) { Braces::Repeat } else { Braces::List }
    }
}

/// The signs that are EBNF: those that are no terminals, and in an answer those that are quoted where they are.
pub fn operators(rules: &[WrittenRule], terminals: &Terminals, is_answer: bool) -> String {
    let is_free = |sign: char| !terminals.has_char(sign) || is_answer && is_quoted(rules, sign);
    let groups = ["()", "[]", "{}", "*", "+", "?", "^", "|", "/", "∪", ",", "-"];
    groups.into_iter().filter(|signs| terminals.are_known() && signs.chars().all(is_free)).collect()
}

fn is_quoted(rules: &[WrittenRule], sign: char) -> bool {
    let is_in = |right: &str, quote: char| right.contains(quote) && right.contains(&format!("{quote}{sign}{quote}"));
    rights(rules).any(|right| is_in(right, '\'') || is_in(right, '"'))
}

pub fn split<'a>(
    rules: &[WrittenRule<'a>],
    Assumptions { bars, braces, .. }: Assumptions,
    operators: &str,
    terminals: &Terminals,
    notes: &mut Notes,
) -> Result<Vec<Alternative<'a>>, ReadError> {
    if rules.len() > MAX_RULES {
        return Err(too_many(MAX_RULES, "rules"));
    }
    let names = Names::of(rules, terminals);
    let splitter = Splitter {
        terminals,
        bars,
        braces,
        operators,
        separators: separators(rules, &names),
        endings: endings(rules, terminals),
    };
    let mut alternatives = Vec::new();
    for (rule, right) in rules.iter().flat_map(|rule| rule.rights.iter().map(move |right| (rule, *right))) {
        let right = splitter.without_closer(splitter.without_ending(right), rule.statement.in_set);
        let right = splitter.without_ending(remarks::cut(right, &names, notes));
        let members = splitter.members(right).inspect(|_| notes.at(right, "read a list in brackets as alternatives."));
        let parts = splitter.parts(members.unwrap_or(right), members.is_some(), notes);
        if alternatives.len() + parts.len() > MAX_RULES {
            return Err(too_many(MAX_RULES, "rules"));
        }
        let texts = parts.into_iter().map(|text| remarks::cut(text.trim(), &names, notes));
        alternatives.extend(texts.map(|text| Alternative { left: rule.left, text }));
    }
    Ok(alternatives)
}

fn rights<'r, 'a>(rules: &'r [WrittenRule<'a>]) -> impl Iterator<Item = &'a str> + use<'r, 'a> {
    rules.iter().flat_map(|rule| rule.rights.iter().copied())
}

/// The signs other than `|` that separate alternatives in this text.
fn separators(rules: &[WrittenRule], names: &Names) -> Vec<&'static str> {
    let terminals = names.terminals;
    let holds =
        |signs: &[char]| rights(rules).any(|right| arrow::unquoted(right).any(|(_, sign)| signs.contains(&sign)));
    let mut signs = match terminals.are_known() {
        false if holds(&['|', '+', '*', '(', '[']) => vec![],
        false => vec!["/", ", ", " or "],
        true if holds(&['|']) && terminals.may_be_words() => vec!["∪"],
        true if holds(&['|']) => vec!["/", "∪", " or ", " OR "],
        true => vec!["/", "∪", " or ", " OR ", ",", ";", " + ", " \\ "],
    };
    if !terminals.may_be_words() {
        signs.push(" l ");
        // In its usual fonts, LaTeX prints a bar in text as a dash.
        signs.extend((terminals.are_known() && !holds(&['|'])).then_some(" - "));
        // Beside real bars, `I` is likelier a variable without rules. Beside a `0`, `1` is likelier a terminal.
        signs.extend((!holds(&['|'])).then_some(" I "));
        signs.extend((!holds(&['|', '0'])).then_some(" 1 "));
    }
    let is_claimed = |sign: &str| {
        let is_in_terminal = sign.len() == 1 && sign.chars().all(|character| terminals.use_char(character));
        is_in_terminal || terminals.spell(sign) || names.is_variable(sign)
    };
    signs.retain(|sign| !is_claimed(sign.trim()) && (*sign != "," || !joins_with_commas(rules)));
    signs
}

/// In ISO EBNF, `S = "a", S, "b";` is one alternative.
pub fn joins_with_commas(rules: &[WrittenRule]) -> bool {
    rights(rules).any(|right| right.ends_with(';'))
        && rights(rules).any(|right| ["\",", "',", ", \"", ", '"].iter().any(|joint| right.contains(joint)))
}

/// The marks that end a rule in this text.
fn endings(rules: &[WrittenRule], terminals: &Terminals) -> Vec<char> {
    let ends_all = |mark: char| {
        let ends = |rule: &WrittenRule| rule.rights.last().is_some_and(|right| right.ends_with(mark));
        rules.split_last().is_some_and(|(_, others)| others.iter().all(ends))
    };
    let is_ending = |&mark: &char| {
        is_quoted(rules, mark)
            || if terminals.are_known() { !terminals.use_char(mark) } else { mark != ';' || ends_all(mark) }
    };
    [';', ',', '.'].into_iter().filter(is_ending).collect()
}

struct Splitter<'s> {
    terminals: &'s Terminals<'s>,
    bars: Bars,
    braces: Braces,
    operators: &'s str,
    separators: Vec<&'static str>,
    endings: Vec<char>,
}

impl Splitter<'_> {
    fn without_ending<'a>(&self, right: &'a str) -> &'a str {
        let bare = right.strip_suffix(&self.endings[..]).map(str::trim_end);
        let is_symbol = |bare: &str| {
            !self.terminals.are_known() && !right.ends_with(';') && (bare.is_empty() || bare.ends_with('|'))
        };
        bare.filter(|bare| !is_symbol(bare)).unwrap_or(right)
    }

    /// Cuts off the `}` that closes `R = { … }`, and the rest of a tuple after it.
    fn without_closer<'a>(&self, right: &'a str, in_set: bool) -> &'a str {
        let is_unmatched = || right.matches('}').count() > right.matches('{').count();
        let closer = right.rfind('}').filter(|&at| in_set && is_unmatched() && !right[at..].contains(['|', '\'', '"']));
        closer.map_or(right, |at| self.without_ending(right[..at].trim_end()))
    }

    /// What stands inside `{a, b}` or `(a | b)`, if the brackets are no terminals.
    fn members<'a>(&self, right: &'a str) -> Option<&'a str> {
        let (open, close) = [('{', '}'), ('(', ')')].into_iter().find(|pair| right.starts_with(pair.0))?;
        let inner = right[1..].strip_suffix(close).filter(|inner| !inner.trim().is_empty())?;
        let is_flat = !inner.replace("_{", "").contains(open);
        let is_list = match (open, self.terminals.are_known()) {
            ('{', true) => self.braces == Braces::List || inner.contains(',') && !inner.contains(['"', '\'']),
            ('{', false) => inner.contains([',', '|']),
            (_, is_known) => is_known && inner.contains('|'),
        };
        (is_flat && is_list && !self.terminals.has_char(open)).then_some(inner)
    }

    fn parts<'a>(&self, right: &'a str, in_brackets: bool, notes: &mut Notes) -> Vec<&'a str> {
        let (mut parts, mut start, mut name_end) = (Vec::new(), 0, 0);
        let is_bracket = |sign: char, brackets: &str| brackets.contains(sign) && self.operators.contains(sign);
        let step = |sign| i32::from(is_bracket(sign, "([{")) - i32::from(is_bracket(sign, ")]}"));
        let (is_balanced, mut depth) = (arrow::unquoted(right).map(|(_, sign)| step(sign)).sum::<i32>() == 0, 0);
        for (at, character) in arrow::unquoted(right) {
            let (before, rest) = right.split_at(at);
            depth += step(character);
            if is_balanced && depth > 0 || at < start.max(name_end) || parts.len() > MAX_RULES {
                continue;
            }
            let length = match character {
                // `a || b` is a programmer's "or", with no ε between the bars.
                '|' if self.bars == Bars::All && before.ends_with(' ') && rest.starts_with("|| ") => 2,
                '|' if self.bars.separate(before, &rest[1..]) => 1,
                ',' if in_brackets && !self.terminals.has(",") => 1,
                '<' | '[' | '_' => {
                    let length = if character == '_' { Some(name::decoration(rest)) } else { name::at_start(rest) };
                    name_end = at + length.filter(|&length| !near(rest, length).contains('|')).unwrap_or(0);
                    continue;
                }
                _ => {
                    let sign = self.separators.iter().find(|sign| rest.starts_with(**sign) && !rest.starts_with("/\\"));
                    let Some(sign) = sign else { continue };
                    let may_be_digit = sign.trim().starts_with(['l', 'I']) && self.terminals.has("1");
                    let doubt = if may_be_digit { Doubt::IfWrong } else { Doubt::None };
                    notes.doubt(doubt, rest, format!("read `{}` as `|`, between alternatives.", sign.trim()));
                    sign.len()
                }
            };
            parts.push(&right[start..at]);
            start = at + length;
        }
        parts.push(&right[start..]);
        parts
    }
}
