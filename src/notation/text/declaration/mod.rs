//! Lines that declare something: `start: q0`, `V = {S, T}`, `G = (V, Σ, R, S)`, `S is the start symbol`.

mod key;

pub use self::key::{Key, in_words as key_in_words};
use super::name;
use super::page::offset;
use crate::document::lexer::{arrow, is_ideograph, near};
use crate::document::vocabulary::{AFTER_COPULA, AND, BEFORE_SUBJECT, COPULA, PRONOUN, STARTS, SUBJECT, Words};

/// In bytes, of which a Cyrillic letter takes two.
const LONGEST_KEY: usize = 56;
/// A longer value has the rest of its line to itself.
const LONGEST_SHARED_VALUE: usize = 200;

#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub key: Key,
    pub value: &'a str,
    /// Whether the key is a letter, as in `S = T`, which may as well be a rule or a placeholder.
    pub is_letter: bool,
    pub text: &'a str,
}

impl<'a> Declaration<'a> {
    /// The members of the value, which is a set or a list.
    pub fn items(&self) -> Vec<&'a str> {
        items(self.value)
    }
}

pub fn items(value: &str) -> Vec<&str> {
    let inner = [('{', '}'), ('[', ']')].iter().find_map(|pair| value.strip_prefix(pair.0)?.strip_suffix(pair.1));
    let mut items = Vec::new();
    let mut rest = inner.unwrap_or(value).trim_start();
    while !rest.is_empty() {
        let quoted = arrow::quotation(rest).map_or(0, |inner| inner.len() + 2);
        let (word, after) =
            rest.split_at(rest[quoted..].find(char::is_whitespace).map_or(rest.len(), |end| quoted + end));
        rest = after.trim_start();
        match arrow::quotation(word).filter(|inner| word.len() <= inner.len() + 3) {
            Some(inner) => items.push(inner),
            None if word == ",," => items.push(&word[..1]),
            None => items.extend(
                parts(word).into_iter().filter(|item| !matches!(*item, "" | "and" | "or" | "und" | "et" | "и")),
            ),
        }
    }
    items
}

/// Splits at the commas outside braces.
pub fn parts(text: &str) -> Vec<&str> {
    let mut depth = 0_usize;
    let is_boundary = |character| {
        match character {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == ',' && depth == 0
    };
    text.split(is_boundary).map(str::trim).collect()
}

/// The declaration with which `line` starts, and the rest of the line.
pub fn at_start(line: &str) -> Option<(Declaration<'_>, &str)> {
    // A declaration has a sign or a word, and most rules and transitions have neither.
    let head = near(line, 2 * LONGEST_KEY);
    let has_word = head.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic));
    let may_declare = |sign: char| matches!(sign, ':' | '=' | '{') || !sign.is_ascii() && sign != 'ε' && sign != '→';
    if arrow::follows_capital(line) || !has_word && !head.contains(may_declare) {
        return None;
    }
    let Some((key, is_letter, rest)) = key_at_start(line) else { return sentence(line) };
    if key == Key::Heading {
        let text = &line[..offset(line, rest)];
        return Some((Declaration { key, value: &rest[..0], is_letter, text }, rest));
    }
    let end = value_length(rest);
    let value = rest[..end].trim();
    let value = value.strip_suffix([',', ';', '.']).filter(|value| !value.is_empty()).unwrap_or(value).trim();
    let value = if matches!(key, Key::Start | Key::FirstStack) { without_set(value) } else { value };
    let text = &line[..offset(line, rest) + end];
    Some((Declaration { key, value, is_letter, text }, rest[end..].trim_start_matches([',', ';', '.', ' ', '\t'])))
}

/// The rest of a sentence from a tuple or a set of rules on, as in `Let us take M = (Q, Σ, Γ, δ, p, Z, {f}) with`.
pub fn in_sentence(line: &str) -> Option<&str> {
    let named = line.match_indices('=').take(8).find_map(|(at, _)| {
        let name = name::at_end(line[..at].trim_end()).filter(|name| offset(line, name) > 0)?;
        let rest = &line[offset(line, name)..];
        let (key, _, value) = key_at_start(rest)?;
        let has_rules = key == Key::Heading && value.starts_with('{') && arrow::first(near(value, 80)).is_some();
        (key == Key::Tuple && value.matches(',').nth(2).is_some() || has_rules).then_some(rest)
    });
    let brackets = line.match_indices(['(', '<']).take(8).filter(|&(at, _)| at > 0);
    named.or_else(|| brackets.map(|(at, _)| &line[at..]).find(|rest| is_bare_tuple(rest)))
}

/// `({S, T}, {a, b}, P, T)`, with no name before it. Two sets tell it from a transition.
fn is_bare_tuple(text: &str) -> bool {
    let Some(inner) = text.strip_prefix(['(', '<']).filter(|inner| inner.trim_start().starts_with('{')) else {
        return false;
    };
    matches!(parts(near(inner, LONGEST_SHARED_VALUE))[..], [_, second, _, _, ..] if second.starts_with(['{', 'Σ']))
}

/// `X` of `X ∈ V`.
fn without_set(value: &str) -> &str {
    value
        .split_once('∈')
        .filter(|(member, set)| !member.is_empty() && name::is_name(set.trim()))
        .map_or(value, |(member, _)| member.trim_end())
}

/// A value runs up to the next key on its line.
fn value_length(rest: &str) -> usize {
    let mut depth = 0_usize;
    for (at, character) in arrow::unquoted(near(rest, LONGEST_SHARED_VALUE)) {
        match character {
            '{' => depth += 1,
            '(' if rest[..at].ends_with(' ') && rest[at + 1..].starts_with(char::is_alphabetic) => depth += 1,
            '}' | ')' => depth = depth.saturating_sub(1),
            ',' | ';' | ' ' | '\t' if depth == 0 && at > 0 && (character != ' ' || !ends_in_phrase(&rest[..at])) => {
                let next = near(&rest[at + 1..], 2 * LONGEST_KEY);
                let starts_declaration =
                    || key_at_start(next).is_some() || sentence(next).is_some() || says_start(next);
                if !next.starts_with(|first: char| first.is_whitespace() || first == '(') && starts_declaration() {
                    return at;
                }
            }
            _ => {}
        }
    }
    rest.len()
}

/// `it starts in p`, which is no part of the value before it.
fn says_start(clause: &str) -> bool {
    let mut words = without_leading(clause, SUBJECT).split(' ');
    words.next().is_some_and(|verb| STARTS.has(verb)) && words.next().is_some_and(|next| ["in", "at"].contains(&next))
}

fn without_leading(mut text: &str, words: Words) -> &str {
    while let Some((_, rest)) = text.split_once(' ').filter(|(first, _)| words.has(first)) {
        text = rest;
    }
    text
}

/// The place and length of the first `is`, with the spaces around it.
fn copula(head: &str) -> Option<(usize, usize)> {
    let inner = |word: &&str| offset(head, word) > 0 && offset(head, word) + word.len() < head.len();
    let spaced = head.split(' ').filter(inner).find(|word| !word.starts_with(char::is_uppercase) && COPULA.has(word));
    let unspaced = || head.match_indices(is_ideograph).find(|(_, sign)| COPULA.has(sign));
    spaced
        .map(|word| (offset(head, word) - 1, word.len() + 2))
        .or_else(|| unspaced().map(|(at, sign)| (at, sign.len())))
}

/// In `by final state: q2`, the word `state` goes with `final` and is no key.
fn ends_in_phrase(before: &str) -> bool {
    let word = before.rsplit(' ').next().unwrap_or(before);
    word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_lowercase()) && !["and", "with", "where"].contains(&word)
}

fn key_at_start(line: &str) -> Option<(Key, bool, &str)> {
    if is_bare_tuple(line) {
        return Some((Key::Tuple, true, line));
    }
    let head = near(line, LONGEST_KEY);
    let signs = head.find([':', '=']).map(|at| (at, if head[at..].starts_with(":=") { 2 } else { 1 }));
    let verbs = [" by ", " starts with ", " -> ", " → "];
    let verbs = copula(head).into_iter().chain(verbs.iter().filter_map(|verb| Some((head.find(verb)?, verb.len()))));
    let directive = head.starts_with("%start ").then_some((6, 1));
    signs.into_iter().chain(verbs).chain(directive).find_map(|(at, length)| {
        let (written, sign, rest) = (head[..at].trim(), &head[at..at + length], line[at + length..].trim_start());
        if arrow::at_start(head[at..].trim_start()).is_some() && (sign != ":=" || !rest.starts_with('{')) {
            // `Start -> aSb` is a rule, and `start state -> q0` is not.
            return key::in_words(written).filter(|_| written.contains(' ')).map(|key| (key, false, rest));
        }
        match key::in_words(written) {
            Some(Key::Heading) if sign == "=" && key::is_tuple(near(rest, name::LONGEST)) => {
                Some((Key::Tuple, true, rest))
            }
            Some(Key::Accept | Key::Heading) if sign == " by " => Some((Key::AcceptBy, false, rest)),
            Some(key) => Some((key, false, rest)),
            // `S ist Startsymbol` names its value first.
            None if COPULA.has(sign.trim()) && key::in_words(near(rest, LONGEST_KEY)) == Some(Key::Start) => None,
            None => key::as_letter(written, rest).map(|key| (key, true, rest)),
        }
    })
}

/// `S is the start symbol`, `q1 and q2 are accepting`, `start q0`.
fn sentence(line: &str) -> Option<(Declaration<'_>, &str)> {
    let head = near(line, 2 * LONGEST_KEY);
    let first_sentence = head.split_once(". ").map(|(first, _)| first).or((head.len() == line.len()).then_some(head));
    let (key, value, end) = with_verb(head).or_else(|| without_sign(before_key(first_sentence?)))?;
    let rest = line[end..].trim_start_matches([',', ';', '.', ' ']);
    Some((Declaration { key, value, is_letter: false, text: &line[..end] }, rest))
}

/// `start q1` of `start q1, F = {q2}`.
fn before_key(text: &str) -> &str {
    let next = text.match_indices([',', ';']).find(|(at, _)| key_at_start(text[at + 1..].trim_start()).is_some());
    &text[..next.map_or(text.len(), |(at, _)| at)]
}

fn with_verb(head: &str) -> Option<(Key, &str, usize)> {
    let (at, length) = copula(head)?;
    let (subject, rest) = (without_leading(head[..at].trim_end(), BEFORE_SUBJECT), &head[at + length..]);
    let clause = rest.split([',', ';', '.']).next()?;
    let end = clause.split(' ').skip(1).find(|word| AND.has(word)).map_or(clause.len(), |word| offset(clause, word));
    let phrase = clause[..end].trim_end();
    let key = key::in_words(without_leading(phrase, AFTER_COPULA))?;
    let count = items(subject).len();
    let fits = match key {
        Key::Start | Key::FirstStack => count == 1,
        Key::Accept => count == 1 || items(subject).iter().all(|item| name::is_letter_with_index(item)),
        _ => false,
    };
    (fits && !PRONOUN.has(subject)).then_some((key, subject, offset(head, phrase) + phrase.len()))
}

fn without_sign(line: &str) -> Option<(Key, &str, usize)> {
    let is_short = |item: &&str| item.chars().count() == 1 || name::is_letter_with_index(item) || item.starts_with('q');
    let mut gaps = line.match_indices([' ', '\t']).take(3).map(|(at, _)| line.split_at(at));
    gaps.find_map(|(written, value)| {
        let value = value.trim().trim_end_matches('.');
        let value = ["at ", "in "].iter().find_map(|word| value.strip_prefix(word)).unwrap_or(value);
        let key = key::in_words(written).filter(|key| !matches!(key, Key::Heading | Key::Top))?;
        let items = items(value);
        let fits = if matches!(key, Key::Start | Key::FirstStack) { items.len() == 1 } else { !items.is_empty() };
        (fits && items.iter().all(is_short) && !value.contains([':', '=', '→', '>', '|'])).then_some((
            key,
            value,
            line.len(),
        ))
    })
}
