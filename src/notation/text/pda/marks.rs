//! Start and accept states that are marked where they are described or drawn, and not declared.

use super::edge::Edge;
use super::shape::state_at_start;
use crate::notation::text::declaration::items;
use crate::notation::text::terminals::letter_runs;

#[derive(Default)]
pub struct Marks<'a> {
    pub start: Option<&'a str>,
    pub accepting: Vec<&'a str>,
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
        }
        before != (self.start, self.accepting.len())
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
        for word in letter_runs(description).map(str::to_lowercase).filter(|word| !fillers.contains(&&**word)) {
            match &*word {
                "start" | "starting" | "initial" => self.start = Some(state),
                "accept" | "accepts" | "accepting" | "final" | "doublecircle" => self.accepting.push(state),
                _ => break,
            }
        }
    }
}
