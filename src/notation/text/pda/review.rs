//! Notes the text that was left out of a PDA, and asks for a person where it could change the meaning.

use rustc_hash::FxHashMap;

use super::find::Found;
use crate::language::{AcceptBy, Pda, StateId};
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::terminals::letter_runs;
use crate::notation::text::{arrow, name};

const ACCEPT_WORDS: [&str; 3] = ["accept", "final", "goal"];
const START_WORDS: [&str; 3] = ["start", "begin", "initial"];
const QUALIFIERS: [&str; 7] = ["for", "where", "if", "unless", "or", "and", "also"];

pub fn left_out(found: &Found, pda: &Pda, notes: &mut Notes) {
    let states = States::of(pda);
    for text in &found.skipped {
        notes.left_out(text, "it is not a transition", states.may_matter(text));
    }
    for remark in &found.remarks {
        let first = letter_runs(remark).next().unwrap_or_default().to_lowercase();
        let is_qualifier = QUALIFIERS.contains(&&*first)
            && (remark.contains(char::is_uppercase) || states.named(remark).next().is_some());
        let marks_accept =
            ACCEPT_WORDS.iter().any(|word| first.starts_with(word)) && !states.has_accepting && !pda.has_lookahead();
        notes.left_out(remark, "it is a remark", is_qualifier || marks_accept);
    }
}

/// The note for a PDA that names no accept state.
pub fn no_accept_state(pda: &Pda, notes: &mut Notes) {
    let text = notes.page.text().to_lowercase();
    let speaks_of_one = !text.contains("empty stack") && ["accept", "final"].iter().any(|word| text.contains(word));
    let cause = "there is no accept state, so the PDA accepts by empty stack";
    let is_named_so = |state: &&String| {
        let key = name::key(state).to_lowercase();
        key == "f" || key == "qf" || ["acc", "fin"].iter().any(|word| key.contains(word))
    };
    match pda.states.iter().map(|state| &state.name).find(is_named_so) {
        Some(name) => notes.general_doubt(format!("{cause}. If `{name}` is one, write `accept: {name}`.")),
        None if speaks_of_one => notes.general_doubt(format!("{cause}. To declare some, list them after `accept:`.")),
        None => notes.general(format!("{cause}. To declare some, list them after `accept:`.")),
    }
}

/// Signs or letters that are pushed and never popped are more likely punctuation or a word that was not understood.
pub fn stray_symbols(pda: &Pda, notes: &mut Notes) {
    let mut is_popped = vec![false; pda.stack_symbols.len()];
    pda.transitions.iter().flat_map(|step| &step.pop).for_each(|symbol| is_popped[symbol.index()] = true);
    let names = pda.stack_symbols.iter().zip(is_popped).filter(|pair| !pair.1).map(|pair| pair.0);
    let strays: Vec<&String> = names.filter(|name| name.len() == 1 && pda.alphabet.get(name).is_none()).collect();
    let letters = strays.iter().filter(|name| name.starts_with(char::is_lowercase));
    let sign = strays.iter().find(|name| "()[]{}.:;+/-".contains(name.as_str()));
    if let Some(name) = sign.or(letters.clone().nth(1).and(letters.into_iter().next())) {
        notes.general_doubt(format!("read `{}` as a stack symbol, though nothing pops it.", excerpt(name)));
    }
}

struct States<'a> {
    pda: &'a Pda,
    by_key: FxHashMap<String, StateId>,
    has_transitions: Vec<bool>,
    has_accepting: bool,
}

impl<'a> States<'a> {
    fn of(pda: &'a Pda) -> Self {
        let keys = pda
            .states
            .iter()
            .enumerate()
            .map(|(index, state)| (name::key(&state.name).to_lowercase(), StateId::new(index)));
        let mut has_transitions = vec![false; pda.states.len()];
        pda.transitions.iter().for_each(|step| has_transitions[step.from.index()] = true);
        let has_accepting = pda.accept_by != AcceptBy::EmptyStack && pda.states.iter().any(|state| state.accepting);
        States { pda, by_key: keys.collect(), has_transitions, has_accepting }
    }

    fn named(&self, text: &str) -> impl Iterator<Item = StateId> {
        let words = text.split(|character: char| !character.is_alphanumeric() && !"_'".contains(character));
        let words = words.filter(|word| !matches!(*word, "a" | "A" | "I"));
        words.filter_map(|word| self.by_key.get(&name::key(word).to_lowercase()).copied())
    }

    /// Whether a line gives a state a role, or a move, that the PDA as it was read does not give it.
    fn may_matter(&self, text: &str) -> bool {
        let named: Vec<StateId> = self.named(text).collect();
        let lower = text.to_lowercase();
        let says = |words: &[&str]| {
            letter_runs(&lower).any(|own| own != "finally" && words.iter().any(|word| own.starts_with(word)))
        };
        let is_run = text.contains(['⊢', '├']) || text.contains("|-") || arrow::all(text).nth(1).is_some();
        let is_accept_state = |state: &StateId| self.pda.state(*state).accepting;
        let has_accept_mark = says(&ACCEPT_WORDS) && !says(&["not", "non", "empt"]) || text.contains("*q");
        let is_new_move = named.first().is_some_and(|state| {
            !self.has_transitions[state.index()]
                && (says(&["loop"]) || says(&["pop", "push"]) && !is_accept_state(state))
        });
        if says(&["where", "here"]) && (lower.contains(" is any ") || lower.contains(" stands for any ")) {
            return true;
        }
        !named.is_empty()
            && !is_run
            && (has_accept_mark && !named.iter().any(is_accept_state)
                || says(&START_WORDS)
                    && named.len() == 1
                    && named[0] != self.pda.start
                    && !says(&["pop", "push", "read", "match"])
                || is_new_move
                || text.starts_with('δ') && text.contains('=') && !text.contains('∅'))
    }
}
