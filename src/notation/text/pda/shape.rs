//! The shapes of a transition on one line: tuples, δ lines, edges of a diagram and rows of a table.

use crate::notation::text::page::offset;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, name};

/// The fields of one transition, as they were written.
#[derive(Clone, Copy, Debug)]
pub struct Fields<'a> {
    pub text: &'a str,
    pub from: &'a str,
    pub read: &'a str,
    pub pop: &'a str,
    pub to: &'a str,
    pub push: &'a str,
    /// Whether the head moves, in the tape-head convention.
    pub moves: Option<bool>,
}

pub fn is_state(text: &str) -> bool {
    name::is_name(text) || (1..=8).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `p, a, X -> q, Y`, `δ(p, a, X) = {(q, Y), (r, ε)}` or `((p, a, X), (q, Y))`.
pub fn tuple<'a>(text: &'a str, terminals: &Terminals) -> Option<Vec<Fields<'a>>> {
    let body = without_function(text);
    let arrows = arrow::all(body);
    let equals = body.match_indices(['=', '∋', ':']).map(|(at, sign)| at..at + sign.len());
    let halves = |sign: std::ops::Range<usize>| (body[..sign.start].trim(), body[sign.end..].trim());
    let mut splits = arrows.take(4).chain(equals.take(4)).map(halves).chain(nested(body));
    splits.find_map(|(left, right)| {
        let (from, read, pop) = three_fields(unbracketed(left), terminals)?;
        let targets = targets(right)?;
        Some(targets.into_iter().map(|(to, push)| Fields { text, from, read, pop, to, push, moves: None }).collect())
    })
}

/// The text after `δ`, `delta` or another name of the transition function.
pub fn without_function(text: &str) -> &str {
    let Some((function, _)) = text.split_once('(') else { return text };
    let function = function.trim_end();
    let is_function =
        name::is_letter_with_index(function) || ["delta", "trans", "transition"].contains(&&*function.to_lowercase());
    if is_function { text[function.len()..].trim_start() } else { text }
}

/// The halves of `((p, a, X), (q, Y))` or `(p, a, X; q, Y)`.
fn nested(text: &str) -> Vec<(&str, &str)> {
    let text = text.split(['∈']).next().filter(|head| head.trim_end().ends_with("))")).unwrap_or(text).trim_end();
    let inner = unbracketed(text);
    let is_joint = |at: &usize| inner[..*at].trim_end().ends_with(')') && inner[at + 1..].trim_start().starts_with('(');
    let commas = inner.match_indices(',').take(6).map(|(at, _)| at).filter(is_joint);
    let joints = commas.chain(inner.match_indices(';').take(3).map(|(at, _)| at));
    joints.map(|at| (inner[..at].trim(), inner[at + 1..].trim())).collect()
}

/// A state cannot start with a bracket, so a bracket at the start has its partner at the end.
pub fn unbracketed(text: &str) -> &str {
    let pairs = [('(', ')'), ('[', ']'), ('<', '>')];
    pairs.iter().find_map(|pair| text.strip_prefix(pair.0)?.strip_suffix(pair.1)).map_or(text, str::trim)
}

fn three_fields<'a>(text: &'a str, terminals: &Terminals) -> Option<(&'a str, &'a str, &'a str)> {
    let (from, rest) = state_and_rest(text)?;
    let (read, pop) = two_fields(rest, terminals)?;
    let has_arrow = |field| arrow::first(field).is_some() && !terminals.has(field);
    (!has_arrow(read) && !has_arrow(pop)).then_some((from, read, pop))
}

/// A state, and what follows its comma or space.
fn state_and_rest(text: &str) -> Option<(&str, &str)> {
    let end = name::at_start(text).unwrap_or_else(|| text.bytes().take_while(u8::is_ascii_digit).count());
    let (state, rest) = text.split_at(end);
    let is_set_off = rest.starts_with([',', ';', ' ', '\t']);
    let rest = rest.trim_start();
    (is_set_off && is_state(state)).then(|| (state, rest.strip_prefix([',', ';']).unwrap_or(rest).trim()))
}

/// What is read and what is popped. Either may be a comma itself.
pub fn two_fields<'a>(text: &'a str, terminals: &Terminals) -> Option<(&'a str, &'a str)> {
    let commas: Vec<usize> = arrow::unquoted(text).filter(|(_, c)| *c == ',').map(|(at, _)| at).take(4).collect();
    let at = match commas[..] {
        [] => {
            let mut words = text.split_whitespace();
            let (read, pop) = (words.next()?, words.next()?);
            return words
                .next()
                .is_none()
                .then_some((read.strip_suffix(';').filter(|read| !read.is_empty()).unwrap_or(read), pop));
        }
        [only] => only,
        [0, second, ..] => second,
        [first, ..] if terminals.has(",") || text.ends_with(',') => first,
        _ => return None,
    };
    Some((text[..at].trim(), text[at + 1..].trim()))
}

/// `q, Y`, `(q, Y)` or `{(q, Y), (r, ε)}`.
fn targets(text: &str) -> Option<Vec<(&str, &str)>> {
    let text = text.strip_prefix('{').map_or(text, |inner| inner.trim_end().strip_suffix('}').unwrap_or(inner)).trim();
    if text.is_empty() {
        return None;
    }
    if text == "∅" {
        return Some(Vec::new());
    }
    let is_bracketed = text.starts_with('(');
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, sign) in text.match_indices(if is_bracketed { ')' } else { '|' }) {
        let after = text[at + 1..].trim_start_matches([',', ';', '|', ' ', '∪', '{', '}']);
        let after = after.strip_prefix("or ").unwrap_or(after);
        let next = if is_bracketed { after.strip_prefix('(').map(str::trim_start) } else { Some(after) };
        let has_comma = |next: &str| {
            state_and_rest(next).is_some_and(|(state, _)| next[state.len()..].trim_start().starts_with(','))
        };
        if at >= start && next.is_some_and(has_comma) {
            parts.push(&text[start..at + usize::from(sign == ")")]);
            start = offset(text, after);
        }
    }
    parts.push(&text[start..]);
    parts.into_iter().map(|part| state_and_rest(unbracketed(part.trim()))).collect()
}

/// The fields of `p a X q Y`, with spaces, tabs or commas between them.
pub fn cells(text: &str) -> Vec<&str> {
    let text = unbracketed(without_function(text));
    let by = |separator: char| text.split(separator).take(12).map(str::trim).collect::<Vec<_>>();
    let mut cells = ['\t', ',', '|', ';'].into_iter().map(by).find(|cells| cells.len() >= 5).unwrap_or_default();
    if cells.len() != 5 {
        cells.retain(|cell| !cell.is_empty() && arrow::at_start(cell) != Some(cell.len()));
    }
    if cells.len() < 5 { text.split_whitespace().take(12).collect() } else { cells }
}
