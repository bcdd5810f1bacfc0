//! Start and accept states that are marked where they are described or drawn, and not declared.

use super::edge::Edge;
use super::shape::state_at_start;
use crate::document::lexer::{self, arrow, near};
use crate::document::vocabulary::{ACCEPTS, CONDITION, NEGATION, PLACE, STARTS, Words};
use crate::notation::text::declaration::{self, Key, items};

const LONGEST_SENTENCE: usize = 400;

#[derive(Clone, Default)]
pub struct Marks<'a> {
    pub start: Option<&'a str>,
    pub accepting: Vec<&'a str>,
    /// A word that a sentence puts on the stack at the start. It may be no symbol.
    pub first_stack: Option<&'a str>,
}

fn bare(item: &str) -> &str {
    item.trim_start_matches(['-', '>', '→', '*'])
}

impl<'a> Marks<'a> {
    /// Takes the marks of a line, and says whether it had any.
    pub fn take(&mut self, text: &'a str, is_state: &impl Fn(&str) -> bool) -> bool {
        let before = (self.start, self.accepting.len());
        if let Some(edge) = Edge::of(text).filter(|edge| edge.labels.is_empty() && !is_state(edge.from)) {
            self.start = Some(edge.to).filter(|to| is_state(to)).or(self.start);
        } else if let Some((left, right)) = text.split_once("-->").map(|(left, right)| (left.trim(), right.trim())) {
            // Mermaid.
            self.start = (left == "[*]").then_some(right).or(self.start);
            self.accepting.extend((right == "[*]").then_some(left));
        } else if text.starts_with(['-', '→', '*']) && items(text).iter().all(|item| is_state(bare(item))) {
            // The margin of a table: `->q0, q1, *q2`.
            for item in items(text) {
                self.start = item.starts_with(['-', '→']).then_some(bare(item)).or(self.start);
                self.accepting.extend(item.contains('*').then_some(bare(item)));
            }
        } else if let Some((_, states)) = text.strip_prefix("node").and_then(|rest| rest.split_once("doublecircle")) {
            // Graphviz.
            self.accepting.extend(states.split([' ', ';', ',', ']']).filter(|state| is_state(state)));
        } else {
            text.split_inclusive(')').for_each(|part| self.take_description(part, is_state));
            if before == (self.start, self.accepting.len()) {
                self.take_sentence(text, is_state);
            }
        }
        before != (self.start, self.accepting.len())
    }

    /// `It starts in p with Z on the stack, and f is its only accepting state.`
    fn take_sentence(&mut self, text: &'a str, is_state: &impl Fn(&str) -> bool) {
        if arrow::is_formal(text) {
            return;
        }
        let clauses = near(text, LONGEST_SENTENCE).split([',', ';']).flat_map(|part| part.split(". "));
        for clause in clauses.flat_map(|part| part.split(" and ")) {
            let all: Vec<&str> =
                clause.split_whitespace().map(|word| word.trim_matches(['.', '(', ')', '{', '}'])).collect();
            let said = |at: usize| all.get(at).map_or(String::new(), |word| word.to_lowercase());
            let states: Vec<usize> =
                (0..all.len()).filter(|&at| is_state(all[at]) && !["a", "A", "I"].contains(&all[at])).collect();
            let [state] = states[..] else { continue };
            let key =
                |at: usize| (2..=3).find_map(|length| declaration::key_in_words(&all.get(at..at + length)?.join(" ")));
            let role = (0..all.len())
                .filter(|&at| !is_state(all[at]))
                .find_map(key)
                .filter(|_| (0..all.len()).any(|at| said(at) == "is"));
            let verb =
                all[..state].iter().rfind(|word| !PLACE.has(word)).filter(|_| state > 0 && PLACE.has(all[state - 1]));
            let follows = |verbs: Words| verb.is_some_and(|verb| verbs.has(verb));
            match role {
                _ if all.iter().any(|word| CONDITION.has(word) || NEGATION.has(word) && !PLACE.has(word)) => {}
                Some(Key::Accept) => self.accepting.push(all[state]),
                Some(Key::Start) => self.start = self.start.or(Some(all[state])),
                _ if follows(ACCEPTS) && state + 1 == all.len() => self.accepting.push(all[state]),
                _ if follows(STARTS) && self.start.is_none() => {
                    self.start = Some(all[state]);
                    let with = (state + 1..all.len()).find(|&at| said(at) == "with");
                    let symbol = with.map(|at| at + 1 + usize::from(["only", "just"].contains(&&*said(at + 1))));
                    let on_stack = symbol.filter(|&at| ["on", ""].contains(&&*said(at + 1)));
                    self.first_stack = on_stack.and_then(|at| all.get(at).copied());
                }
                _ => {}
            }
        }
    }

    /// `q0 (start)`, `q2: accepting state, no moves`, `q2 [shape=doublecircle]`.
    fn take_description(&mut self, text: &'a str, is_state: &impl Fn(&str) -> bool) {
        let before_bracket = text
            .rsplit_once('(')
            .and_then(|(before, inner)| Some((before.trim_end().rsplit([' ', ',', '{']).next()?, inner)));
        let at_start = state_at_start(text.strip_prefix("State ").unwrap_or(text));
        let at_start = at_start.filter(|(_, rest)| {
            rest.trim_start().starts_with([':', '-', '=', '[']) || rest.trim_end_matches('.') == " accepts"
        });
        let Some((state, description)) =
            [at_start, before_bracket].into_iter().flatten().find(|(state, _)| is_state(state))
        else {
            return;
        };
        let fillers = ["the", "an", "a", "and", "state", "also", "only", "shape"];
        for word in lexer::words(description).map(str::to_lowercase).filter(|word| !fillers.contains(&&**word)) {
            match &*word {
                "start" | "starting" | "initial" => self.start = Some(state),
                "accept" | "accepts" | "accepting" | "final" | "doublecircle" => self.accepting.push(state),
                _ => break,
            }
        }
    }
}
