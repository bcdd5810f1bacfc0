//! Reads tuples and edges line by line, with the lines that give them more targets or labels.

use super::edge::Edge;
use super::shape::{self, Fields, LONGEST_SHARED};
use super::spoken;
use crate::document::lexer::arrow;
use crate::limits::MAX_RULES;
use crate::notation::text::page::offset;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{epsilon, name};

#[derive(Default)]
pub struct Plain<'a> {
    /// The edge whose labels may go on below it.
    edge: Option<Edge<'a>>,
    /// The transition whose set of targets is still open.
    tuple: Option<Fields<'a>>,
    /// Left sides that wait for their targets, as the first does in `δ(p, a, X) = δ(p, b, X) = (q, X)`.
    waiting: Vec<Fields<'a>>,
    /// Edges that wait for a label.
    unlabelled: Vec<&'a str>,
}

impl<'a> Plain<'a> {
    pub fn read(&mut self, text: &'a str, terminals: &Terminals) -> Option<Vec<Fields<'a>>> {
        if let Some(left) = left_side_alone(text, terminals).filter(|_| text.len() <= LONGEST_SHARED) {
            self.waiting.push(left);
            return Some(Vec::new());
        }
        self.tuple(text, terminals).or_else(|| self.more_targets(text)).or_else(|| self.edge(text, terminals))
    }

    /// A left side whose targets never came, or an edge whose labels never did.
    pub fn unfinished(&self) -> Option<&'a str> {
        self.waiting.first().map(|left| left.text).or(self.unlabelled.first().copied())
    }

    fn tuple(&mut self, text: &'a str, terminals: &Terminals) -> Option<Vec<Fields<'a>>> {
        let is_other = |fields: &Fields| is_legend(fields, terminals) || is_step_of_run(fields, terminals);
        let own = shape::tuple(text, terminals).filter(|found| !found.first().is_some_and(is_other))?;
        let is_short = own.first().is_some_and(|first| first.read.len() + first.pop.len() <= LONGEST_SHARED);
        let is_open = is_short && text.matches('{').count() > text.matches('}').count() && !terminals.has("{");
        (self.edge, self.tuple) = (None, own.first().copied().filter(|_| is_open));
        let targets: Vec<_> = own.iter().map(|fields| (fields.to, fields.push)).collect();
        let is_adjacent = |left: &Fields| text.as_ptr() as usize - left.text.as_ptr() as usize <= left.text.len() + 1;
        let shares = self.waiting.last().is_some_and(is_adjacent) && text.len() <= LONGEST_SHARED;
        let lefts = if shares { std::mem::take(&mut self.waiting) } else { Vec::new() };
        Some([with_targets(&lefts, &targets), own].concat())
    }

    fn more_targets(&mut self, text: &'a str) -> Option<Vec<Fields<'a>>> {
        let targets =
            shape::targets(text.trim_start_matches(['|', ' '])).filter(|_| text.starts_with(['(', '{', '|']))?;
        let left = self.waiting.pop().or(self.tuple)?;
        self.tuple = Some(left).filter(|_| !text.ends_with('}'));
        Some(with_targets(&[Fields { text, ..left }], &targets))
    }

    fn edge(&mut self, text: &'a str, terminals: &Terminals) -> Option<Vec<Fields<'a>>> {
        if let Some(edge) = Edge::of(text).filter(|edge| edge.is_marked || !may_be_rule(text, edge)) {
            let found = match spoken::transition(text) {
                Some(fields) => Some(vec![fields]),
                None if edge.labels.is_empty() => {
                    self.unlabelled.push(text);
                    Some(Vec::new())
                }
                None => edge.transitions(text, terminals),
            };
            if found.is_some() {
                self.edge = Some(edge);
                return found;
            }
        }
        let edge = self.edge.take().filter(|_| !terminals.is_prose(text))?;
        let labelled = Edge { labels: text, ..edge };
        let found = labelled.transitions(text, terminals)?;
        self.unlabelled.pop_if(|_| edge.labels.is_empty());
        self.edge = Some(labelled);
        Some(found)
    }
}

fn with_targets<'a>(lefts: &[Fields<'a>], targets: &[(&'a str, &'a str)]) -> Vec<Fields<'a>> {
    let all = lefts.iter().flat_map(|left| targets.iter().map(|&(to, push)| Fields { to, push, ..*left }));
    all.take(MAX_RULES + 1).collect()
}

/// `δ(p, a, X) =`
fn left_side_alone<'a>(text: &'a str, terminals: &Terminals) -> Option<Fields<'a>> {
    let left = shape::without_function(text.trim_end_matches(['{', ' ']).strip_suffix('=')?.trim_end());
    let (from, rest) = shape::state_and_rest(left.strip_prefix('(')?.strip_suffix(')')?.trim())?;
    let (read, pop) = shape::two_fields(rest, terminals)?;
    Some(Fields { text, from, read, pop, to: from, push: pop, moves: None })
}

/// `(state, input, pop) -> (state, push)`, or a sentence with an arrow in it.
fn is_legend(fields: &Fields, terminals: &Terminals) -> bool {
    let has_commas = fields.text[..offset(fields.text, fields.pop)].contains(',');
    let [from, read, pop] = [fields.from, fields.read, fields.pop].map(|field| terminals.is_prose(field));
    let is_comparison = ["=", "<", ">", "≥", "≤", ">=", "<="].contains(&fields.read) && !terminals.has(fields.read);
    let is_phrase = read && fields.read.contains(' ') && terminals.are_known();
    is_phrase
        || read && pop && (from || terminals.are_known())
        || !has_commas && (is_comparison || from && (read || pop))
}

/// In `(p, ab, Z) ⊢ (p, b, AZ)`, the rest of the input stands where the pushed string should.
fn is_step_of_run(fields: &Fields, terminals: &Terminals) -> bool {
    let Some((unread, _)) = fields.push.split_once(',').filter(|_| !terminals.has(",")) else { return false };
    let (unread, text) = (unread.trim(), fields.text);
    let is_rest = epsilon::is_certain(unread, terminals) || fields.read.len() > 1 && fields.read.ends_with(unread);
    shape::has_turnstile(text) || is_rest && text.ends_with(')')
}

/// `A -> B c, d | e` is a rule, and `p -> q (a, X / Y)` is an edge.
fn may_be_rule(text: &str, edge: &Edge) -> bool {
    let is_state = |name: &str| !name.starts_with(|first: char| first.is_uppercase() || first == '<');
    let has_short_names = name::is_letter_with_index(edge.from) && name::is_letter_with_index(edge.to);
    let has_label = edge.labels.contains(',') && (has_short_names || arrow::first(edge.labels).is_some());
    !(is_state(edge.from) && is_state(edge.to) && has_label && !text.contains(" | "))
}
