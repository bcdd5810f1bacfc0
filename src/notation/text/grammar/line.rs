//! What one statement is to a grammar: rules, a faulty rule, or something else.

use std::ops::Range;

use crate::document::lexer::{arrow, is_ideograph};
use crate::document::vocabulary;
use crate::limits::MAX_RULES;
use crate::notation::text::lines::after_label;
use crate::notation::text::notes::excerpt;
use crate::notation::text::page::offset;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{comments, epsilon, name};

/// In bytes, of a right side that several variables share. Each gets a copy.
const LONGEST_SHARED: usize = 200;

/// What stands between the sides of a rule, the surest sign first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    Arrow,
    /// `=>`, which is also a step of a derivation.
    DoubleArrow,
    /// `=`, `:` or a tab, which also occur in headings and remarks.
    Weak,
    /// An arrow in the middle of a sentence.
    InSentence,
    /// An arrow under a heading such as `Derivation:`.
    InExample,
}

pub enum Line<'a> {
    /// The left and right side of each rule on the line.
    Rules(Sign, Vec<(&'a str, &'a str)>),
    /// Looks like a rule and cannot be read, for this cause.
    Fault(String),
    Derivation,
    Other,
}

pub fn classify<'a>(text: &'a str, terminals: &Terminals) -> Line<'a> {
    let weak = weak_sides(text, terminals);
    let text = unwrapped(after_label(text).unwrap_or(text));
    let is_in_right_side = |sign: &Range<usize>| {
        let follows_weak_sign = weak.is_some_and(|(_, right)| right.len() > text.len() - sign.start);
        follows_weak_sign && terminals.spell(&text[sign.clone()])
    };
    match (arrow::first(text).filter(|sign| !is_in_right_side(sign)), weak) {
        (Some(sign), _) => with_arrow(text, sign, terminals),
        (None, Some(first)) => Line::Rules(Sign::Weak, weak_run(first, terminals)),
        (None, None) if has_alternatives(text, terminals) => {
            Line::Fault("this line has alternatives, but no variable and arrow before them".to_owned())
        }
        (None, None) => Line::Other,
    }
}

pub fn not_one_variable(left: &str) -> String {
    format!("the left side `{}` is not one variable, as it must be in a context-free grammar", excerpt(left))
}

/// A rule in quotes, without them.
fn unwrapped(text: &str) -> &str {
    let inner = text.trim_end_matches(',').strip_prefix('"').and_then(|inner| inner.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(text)
}

/// Tells `aSb | b` from a title such as `CS 301 | HW 3`, and from `|w| = 2n`.
fn has_alternatives(text: &str, terminals: &Terminals) -> bool {
    let is_foreign = |character: char| {
        let is_plausible = character.is_alphabetic() || character.is_whitespace() || "|01'_<>()".contains(character);
        !is_plausible && !terminals.use_char(character)
    };
    text.contains('|')
        && text.contains(char::is_alphanumeric)
        && !terminals.is_prose(text)
        && !text.contains(is_foreign)
}

fn with_arrow<'a>(text: &'a str, sign: Range<usize>, terminals: &Terminals) -> Line<'a> {
    let is_double = arrow::is_double(&text[sign.clone()]);
    let before = without_number(text[..sign.start].trim(), terminals).trim_end_matches(',');
    let before = before
        .split_once(" (")
        .filter(|(left, _)| name::is_name(left) && before.ends_with(')'))
        .map_or(before, |(left, _)| left);
    let right = text[sign.end..].trim();
    let right = if text[..sign.start].ends_with(',') { right.strip_prefix(',').unwrap_or(right) } else { right };
    let kind = if is_double { Sign::DoubleArrow } else { Sign::Arrow };
    match name::at_end(before) {
        // No space ends the words before a rule in Chinese.
        Some(left)
            if before.starts_with(is_ideograph) && left.starts_with(|first: char| first.is_ascii_uppercase()) =>
        {
            run(Sign::InSentence, left, right, terminals)
        }
        _ if name::is_name(before) => run(kind, before, right, terminals),
        _ if is_shared(before) && !is_double && arrow::first(right).is_none() && right.len() <= LONGEST_SHARED => {
            Line::Rules(kind, before.split(',').map(|left| (left.trim(), right)).collect())
        }
        Some(left) if terminals.is_prose(&before[..offset(before, left)]) => {
            run(Sign::InSentence, left, right, terminals)
        }
        _ if is_double => Line::Derivation,
        _ if before.is_empty() => Line::Fault("there is no variable before the arrow".to_owned()),
        _ if is_remark(before, right, terminals) => Line::Other,
        _ => Line::Fault(not_one_variable(before)),
    }
}

/// `S, S0 -> a` gives each of a few variables the same rule.
fn is_shared(left: &str) -> bool {
    let is_variable = |part: &str| part.starts_with(char::is_uppercase) && name::is_letter_with_index(part);
    left.len() <= name::LONGEST && left.split(',').map(str::trim).all(is_variable)
}

/// A sentence, a transition, or a word with its verdict, as in `0011 -> accepted`.
fn is_remark(left: &str, right: &str, terminals: &Terminals) -> bool {
    terminals.is_prose(left) && left.contains(' ')
        || left.contains(',') && !is_shared(left)
        || epsilon::is_certain(left, terminals)
        || is_explanation(right, terminals) && !left.contains(char::is_uppercase)
}

/// `1 S -> a` is a numbered rule, unless `1` is a terminal. A table may give the variable a column of its own.
fn without_number<'a>(left: &'a str, terminals: &Terminals) -> &'a str {
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit()) && !terminals.spell(word);
    let split = left
        .split_once('\t')
        .or(left.split_once("  "))
        .filter(|(word, rest)| word.trim().parse::<u16>().is_ok() || word == rest);
    split.or(left.split_once(' ').filter(|(word, _)| is_number(word))).map_or(left, |(_, rest)| rest.trim())
}

/// A rule, and those that follow it on its line.
fn run<'a>(kind: Sign, mut left: &'a str, rest: &'a str, terminals: &Terminals) -> Line<'a> {
    let (mut start, mut rules) = (0, Vec::new());
    for sign in arrow::all(rest) {
        if rules.len() > MAX_RULES {
            return Line::Rules(kind, rules);
        }
        let (before, written) = (rest[start..sign.start].trim(), &rest[sign.clone()]);
        let is_symbol = terminals.spell(written) || !terminals.are_known() && written.starts_with(':');
        let next = name::at_end(before).map(|next| (next, before[..offset(before, next)].trim_end()));
        let starts_rule = |&(next, right): &(&str, &str)| {
            let gap = &before[right.len()..offset(before, next)];
            let is_punctuated = right.ends_with(|mark| ",;.".contains(mark) && !terminals.has_char(mark));
            let is_set_off = gap.len() > 1
                || gap == "\t"
                || right.ends_with([',', ';', '.'])
                || before_and(right, terminals).is_some();
            // With one space before it, the name could be the last symbol of a step in a derivation.
            let is_no_step =
                kind == Sign::Arrow && !right.ends_with('|') && (right.contains('|') || !right.contains(' '));
            !right.is_empty() && (is_punctuated || !is_symbol && (is_set_off || is_no_step || right.ends_with(')')))
        };
        match next.filter(starts_rule) {
            Some((next, right)) => {
                rules.push((left, without_separator(right, terminals)));
                (left, start) = (next, sign.end);
            }
            None if is_symbol => {}
            None if is_explanation(&rest[sign.end..], terminals) && rest[..sign.start].ends_with("  ") => {
                rules.push((left, before));
                return Line::Rules(kind, rules);
            }
            None if kind == Sign::InSentence || terminals.is_prose(before) && terminals.are_known() => {
                return Line::Other;
            }
            None if before.contains('|') => return Line::Fault("this rule has a second arrow".to_owned()),
            None => return Line::Derivation,
        }
    }
    rules.push((left, rest[start..].trim()));
    Line::Rules(kind, rules)
}

/// Whether English follows, as after the second arrow of `S -> ε  -> base case`.
fn is_explanation(text: &str, terminals: &Terminals) -> bool {
    text.split_whitespace().next().is_some_and(|word| terminals.is_prose(word))
}

/// A right side without what leads to the next rule on its line: a comma, an `and`, that rule's number.
fn without_separator<'a>(right: &'a str, terminals: &Terminals) -> &'a str {
    let is_number =
        |word: &str| word.ends_with(['.', ')']) && comments::without_margin(word).is_empty() && !terminals.spell(word);
    let right = match right.rsplit_once([' ', '\t']) {
        Some((rest, word))
            if before_and(right, terminals).is_some() || is_number(word) && !rest.trim_end().ends_with('|') =>
        {
            rest.trim_end()
        }
        _ => right,
    };
    right.strip_suffix([',', ';']).unwrap_or(right).trim_end()
}

/// The right side before an `and`, in some language, that leads to the next rule.
fn before_and<'a>(right: &'a str, terminals: &Terminals) -> Option<&'a str> {
    let (rest, word) = right.rsplit_once(' ')?;
    let is_foreign = terminals.are_known() && !terminals.spell(word) && !rest.trim_end().ends_with('|');
    (word == "and" || is_foreign && !word.starts_with(char::is_uppercase) && vocabulary::AND.has(word)).then_some(rest)
}

/// A name, then a sign that is no arrow. A `?` is what is left of an arrow in a file saved as ANSI.
fn weak_sides<'a>(text: &'a str, terminals: &Terminals) -> Option<(&'a str, &'a str)> {
    let (left, rest) = text.split_at(name::at_start(text)?);
    let signed = rest.trim_start();
    let right = signed.strip_prefix("::").or(signed.strip_prefix([':', '='])).or_else(|| {
        let is_variable = left.starts_with(|first: char| first.is_uppercase() || first == '<');
        let in_column = rest[..rest.len() - signed.len()].contains('\t').then_some(signed);
        let after_dash = ["--", "<-", "←"]
            .iter()
            .find_map(|sign| signed.strip_prefix(sign))
            .or(signed.strip_prefix(['-', '>', '?', '\u{fffd}']));
        after_dash.or(in_column).filter(|_| is_variable && !terminals.is_plain_word(left))
    })?;
    Some((left, right.trim_start()))
}

/// Splits `S = aT; T = b`.
fn weak_run<'a>((mut left, rest): (&'a str, &'a str), terminals: &Terminals) -> Vec<(&'a str, &'a str)> {
    let (mut start, mut rules) = (0, Vec::new());
    for (at, _) in arrow::unquoted(rest).filter(|(_, mark)| ";,".contains(*mark) && !terminals.has_char(*mark)) {
        if let Some((next, right)) = weak_sides(rest[at + 1..].trim_start(), terminals).filter(|_| at >= start) {
            rules.push((left, rest[start..at].trim_end()));
            (left, start) = (next, offset(rest, right));
        }
        if rules.len() > MAX_RULES {
            return rules;
        }
    }
    rules.push((left, rest[start..].trim_end()));
    rules
}
