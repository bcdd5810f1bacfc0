//! Lines that declare something: `start: q0`, `V = {S, T}`, `G = (V, Σ, R, S)`, `S is the start symbol`.

use super::page::{near, offset};
use super::{arrow, name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Start,
    Accept,
    AcceptBy,
    FirstStack,
    StackAlphabet,
    Top,
    States,
    Variables,
    Terminals,
    /// Stands before the rules or the transitions.
    Heading,
    /// The whole grammar or PDA, as a tuple.
    Tuple,
}

/// Keys in words, without `the`, `set of` and plural endings.
const KEYS: [(Key, &str); 10] = [
    (
        Key::Start,
        "start,start state,start symbol,start variable,start nonterminal,start non terminal,starting state,\
         starting symbol,starting variable,initial,initial state,initial symbol,initial variable,init,axiom,begin",
    ),
    (
        Key::Accept,
        "accept,accept state,accepting,accepting state,acceptance state,accepted state,final,final state,end state,\
         final accepting state,accept final state",
    ),
    (
        Key::AcceptBy,
        "accept by,accepted by,accepting by,acceptance,acceptance by,acceptance mode,acceptance condition,mode",
    ),
    (
        Key::FirstStack,
        "stack,initial stack,initial stack symbol,start stack,start stack symbol,starting stack,starting stack symbol,\
         stack start,stack start symbol,stack bottom,stack bottom symbol,bottom,bottom symbol,bottom marker,\
         bottom stack,bottom stack symbol,bottom stack marker,first stack symbol,stack marker,initial stack content,\
         stack initial symbol,stack init",
    ),
    (Key::StackAlphabet, "stack alphabet,stack symbol,gamma,γ"),
    (Key::Top, "top,stack top,top stack"),
    (Key::States, "state"),
    (Key::Variables, "variable,nonterminal,non terminal,nonterminal symbol,non terminal symbol,vn,nt"),
    (Key::Terminals, "terminal,terminal symbol,alphabet,input alphabet,input symbol,tape alphabet,sigma,σ,vt"),
    (
        Key::Heading,
        "rule,production,production rule,grammar,cfg,pda,transition,transition function,transition relation,delta,δ,\
         instruction",
    ),
];

const LONGEST_KEY: usize = 48;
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
            None => items.extend(parts(word).into_iter().filter(|item| !matches!(*item, "" | "and" | "or"))),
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
    let Some((key, is_letter, rest)) = key_at_start(line) else { return sentence(line) };
    if key == Key::Heading {
        let text = &line[..offset(line, rest)];
        return Some((Declaration { key, value: &rest[..0], is_letter, text }, rest));
    }
    let end = value_length(rest);
    let value = rest[..end].trim();
    let value = value.strip_suffix([',', ';', '.']).filter(|value| !value.is_empty()).unwrap_or(value).trim();
    let text = &line[..offset(line, rest) + end];
    Some((Declaration { key, value, is_letter, text }, rest[end..].trim_start_matches([',', ';', '.', ' ', '\t'])))
}

/// A value runs up to the next key on its line.
fn value_length(rest: &str) -> usize {
    let mut depth = 0_usize;
    for (at, character) in arrow::unquoted(near(rest, LONGEST_SHARED_VALUE)) {
        match character {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            ',' | ';' | ' ' | '\t' if depth == 0 && at > 0 => {
                let next = near(&rest[at + 1..], 2 * LONGEST_KEY);
                if !next.starts_with(char::is_whitespace) && (key_at_start(next).is_some() || sentence(next).is_some())
                {
                    return at;
                }
            }
            _ => {}
        }
    }
    rest.len()
}

fn key_at_start(line: &str) -> Option<(Key, bool, &str)> {
    let head = near(line, LONGEST_KEY);
    let signs = head.find([':', '=']).map(|at| (at, if head[at..].starts_with(":=") { 2 } else { 1 }));
    let verbs = [" is ", " are ", " by ", " starts with ", " -> ", " → "];
    let verbs = verbs.iter().filter_map(|verb| Some((head.find(verb)?, verb.len())));
    let directive = head.starts_with("%start ").then_some((6, 1));
    signs.into_iter().chain(verbs).chain(directive).find_map(|(at, length)| {
        let (written, sign, rest) = (head[..at].trim(), &head[at..at + length], line[at + length..].trim_start());
        if arrow::at_start(head[at..].trim_start()).is_some() && (sign != ":=" || !rest.starts_with('{')) {
            // `Start -> aSb` is a rule, and `start state -> q0` is not.
            return key_in_words(written).filter(|_| written.contains(' ')).map(|key| (key, false, rest));
        }
        match key_in_words(written) {
            Some(Key::Accept | Key::Heading) if sign == " by " => Some((Key::AcceptBy, false, rest)),
            Some(key) => Some((key, false, rest)),
            None => key_as_letter(written, rest).map(|key| (key, true, rest)),
        }
    })
}

fn key_in_words(written: &str) -> Option<Key> {
    let written =
        written.split('(').next().filter(|_| written.ends_with(')') && !written.contains(',')).unwrap_or(written);
    if written.contains([',', '<', '|', '>']) {
        return None;
    }
    let lower = written.to_lowercase();
    let fillers = ["", "the", "set", "of", "my", "our", "its", "where", "with", "and", "let", "it", "this", "only"];
    let mut words: Vec<&str> =
        lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !fillers.contains(word)).collect();
    let find = |words: &[&str]| {
        let words: Vec<&str> = words.iter().map(|word| word.strip_suffix('s').unwrap_or(word)).collect();
        let phrase = words.join(" ");
        KEYS.iter().find(|(_, phrases)| phrases.split(',').any(|known| known == phrase)).map(|(key, _)| *key)
    };
    // `Final states F = …` names the set twice, and `The PDA accepts by …` has a subject.
    find(&words)
        .or_else(|| {
            words.pop_if(|last| name::is_letter_with_index(last)).and_then(|letter| {
                find(&words).filter(|key| *key != Key::States || written.ends_with(&letter.to_uppercase()))
            })
        })
        .or_else(|| find(words.strip_prefix(&["pda"])?))
}

fn key_as_letter(written: &str, value: &str) -> Option<Key> {
    let written = ["where ", "Let ", "let ", "and ", "with ", "CFG ", "PDA ", "Grammar "]
        .iter()
        .find_map(|word| written.strip_prefix(word))
        .unwrap_or(written);
    let is_set = value.starts_with('{') || value.starts_with('∅');
    let head = near(value, name::LONGEST);
    let first = head.split([',', ';', '(']).next().unwrap_or(head).trim();
    let is_label = written.starts_with('q') && (arrow::first(head).is_some() || head.contains('/'));
    let is_single = !is_label && !first.is_empty() && !first.contains([' ', '|']);
    let has_rules = || arrow::first(head).is_some() || matches!(value, "" | "{");
    Some(match name::key(written).as_str() {
        "R" | "P" if has_rules() => Key::Heading,
        "V" | "N" if is_set => Key::Variables,
        "T" | "E" if is_set => Key::Terminals,
        "Q" | "K" if is_set => Key::States,
        "F" | "A" if is_set => Key::Accept,
        "F" if !head.contains('|') => Key::Accept,
        "S" | "s" | "q0" | "qs" | "qstart" | "q" if is_single => Key::Start,
        "Z" | "Z0" | "z" | "z0" | "⊥" if is_single => Key::FirstStack,
        _ if name::is_letter_with_index(written) && is_tuple(head) => Key::Tuple,
        _ => return None,
    })
}

/// Tells `(V, Σ, R, S)` from a transition or a right side that starts with a bracket.
fn is_tuple(value: &str) -> bool {
    let is_transition =
        value.starts_with("((") || arrow::first(value).is_some_and(|sign| !value[..sign.start].contains('{'));
    value.starts_with(['(', '<']) && value.contains(',') && !is_transition
}

/// `S is the start symbol`, `q1 and q2 are accepting`, `start q0`.
fn sentence(line: &str) -> Option<(Declaration<'_>, &str)> {
    let head = near(line, 2 * LONGEST_KEY);
    let first_sentence = head.split_once(". ").map(|(first, _)| first).or((head.len() == line.len()).then_some(head));
    let (key, value, end) = with_verb(head).or_else(|| without_sign(first_sentence?))?;
    let rest = line[end..].trim_start_matches([',', ';', '.', ' ']);
    Some((Declaration { key, value, is_letter: false, text: &line[..end] }, rest))
}

fn with_verb(head: &str) -> Option<(Key, &str, usize)> {
    let (subject, rest) = [" is ", " are "].iter().find_map(|verb| head.split_once(verb))?;
    let phrase = rest.split([',', ';', '.']).next()?.split(" and ").next()?;
    let key = key_in_words(phrase.trim_start_matches("an ").trim_start_matches("a "))?;
    let subject =
        ["where ", "and ", "Here ", "here "].iter().find_map(|word| subject.strip_prefix(word)).unwrap_or(subject);
    let count = items(subject).len();
    let fits = match key {
        Key::Start | Key::FirstStack => count == 1,
        Key::Accept => count == 1 || items(subject).iter().all(|item| name::is_letter_with_index(item)),
        _ => false,
    };
    (fits && !["This", "Here", "It", "That"].contains(&subject)).then_some((
        key,
        subject,
        offset(head, phrase) + phrase.len(),
    ))
}

fn without_sign(line: &str) -> Option<(Key, &str, usize)> {
    let is_short = |item: &&str| item.chars().count() == 1 || name::is_letter_with_index(item) || item.starts_with('q');
    let mut gaps = line.match_indices([' ', '\t']).take(3).map(|(at, _)| line.split_at(at));
    gaps.find_map(|(written, value)| {
        let value = value.trim().trim_end_matches('.');
        let value = ["at ", "in "].iter().find_map(|word| value.strip_prefix(word)).unwrap_or(value);
        let key = key_in_words(written).filter(|key| !matches!(key, Key::Heading | Key::Top))?;
        let items = items(value);
        let fits = if matches!(key, Key::Start | Key::FirstStack) { items.len() == 1 } else { !items.is_empty() };
        (fits && items.iter().all(is_short) && !value.contains([':', '=', '→', '>', '|'])).then_some((
            key,
            value,
            line.len(),
        ))
    })
}
