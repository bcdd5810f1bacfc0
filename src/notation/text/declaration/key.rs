//! What a declaration is about, by the words or the letter before its sign.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::notation::text::page::near;
use crate::notation::text::{arrow, name};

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
        "accept,accept state,accepting,accepting state,acceptance state,accepted state,final,final state,end state,goal state,\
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

static BY_PHRASE: LazyLock<FxHashMap<&str, Key>> = LazyLock::new(|| {
    KEYS.iter().flat_map(|&(key, phrases)| phrases.split(',').map(move |phrase| (phrase, key))).collect()
});

pub fn in_words(written: &str) -> Option<Key> {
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
        BY_PHRASE.get(&*words.join(" ")).copied()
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
        "qf" | "qF" | "qaccept" if name::is_letter_with_index(head) => Key::Accept,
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
