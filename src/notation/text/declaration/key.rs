//! What a declaration is about, by the words or the letter before its sign.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::lexer::{arrow, near};
use crate::document::vocabulary::{self, KEY_FILLER, Words};
use crate::notation::text::name;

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

const KEYS: [(Key, Words); 10] = [
    (Key::Start, vocabulary::START_KEY),
    (Key::Accept, vocabulary::ACCEPT_KEY),
    (Key::AcceptBy, vocabulary::ACCEPT_BY_KEY),
    (Key::FirstStack, vocabulary::FIRST_STACK_KEY),
    (Key::StackAlphabet, vocabulary::STACK_ALPHABET_KEY),
    (Key::Top, vocabulary::TOP_KEY),
    (Key::States, vocabulary::STATES_KEY),
    (Key::Variables, vocabulary::VARIABLES_KEY),
    (Key::Terminals, vocabulary::TERMINALS_KEY),
    (Key::Heading, vocabulary::HEADING_KEY),
];

static BY_PHRASE: LazyLock<FxHashMap<&str, Key>> = LazyLock::new(|| {
    KEYS.iter().flat_map(|&(key, phrases)| phrases.list.split(' ').map(move |phrase| (phrase, key))).collect()
});
static FILLERS: LazyLock<FxHashSet<&str>> = LazyLock::new(|| KEY_FILLER.list.split(' ').chain([""]).collect());

pub fn in_words(written: &str) -> Option<Key> {
    // Brackets hold a remark in `Start (initial):`, and the fields of a transition in `δ(p; a; Z) =`.
    let has_remark = written.ends_with(')') && !written.contains([',', ';']) && !written.starts_with("δ(");
    let written = written.split('(').next().filter(|_| has_remark).unwrap_or(written);
    if written.contains([',', '<', '|', '>']) {
        return None;
    }
    let lower = written.to_lowercase();
    let mut words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).collect();
    // A last letter is a name, though `e` and `y` are also words.
    let letter = words.pop_if(|last| last.len() == 1);
    words.retain(|word| !FILLERS.contains(word));
    words.extend(letter);
    let find = |words: &[&str]| {
        let words: Vec<&str> = words.iter().map(|word| word.strip_suffix('s').unwrap_or(word)).collect();
        BY_PHRASE.get(&*words.join("-")).copied()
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

pub fn as_letter(written: &str, value: &str) -> Option<Key> {
    let written = ["where ", "Let ", "let ", "and ", "with ", "CFG ", "PDA ", "Grammar "]
        .iter()
        .find_map(|word| written.strip_prefix(word))
        .unwrap_or(written);
    let is_set = value.starts_with('{') || value.starts_with('∅');
    let head = near(value, name::LONGEST);
    let first = head.split([',', ';', '(', '∈']).next().unwrap_or(head).trim();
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
        "qf" | "qF" | "qaccept" if name::is_letter_with_index(head) => Key::Accept,
        "S" | "s" | "q0" | "qs" | "qstart" | "q" if is_single => Key::Start,
        "Z" | "Z0" | "z" | "z0" | "⊥" if is_single => Key::FirstStack,
        _ if name::is_letter_with_index(written) && is_tuple(head) => Key::Tuple,
        _ => return None,
    })
}

/// Tells `(V, Σ, R, S)` from a transition or a right side that starts with a bracket.
pub fn is_tuple(value: &str) -> bool {
    let is_transition = value.starts_with("((")
        || value.contains(") = (")
        || value.contains(") = {(")
        || arrow::first(value).is_some_and(|sign| !value[..sign.start].contains('{'));
    let has_members = value.starts_with(['(', '<']) && value.contains(',');
    has_members && !is_transition || value.starts_with("{{") || value == "("
}
