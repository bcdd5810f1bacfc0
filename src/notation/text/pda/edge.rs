//! Transitions written as the edges of a state diagram: two states, and labels such as `a, X -> Y`.

use super::shape::{Fields, is_state, two_fields};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, name};

/// The two states of `p -> q: labels` or `p --labels--> q`, and the labels, which may be on later lines.
pub fn ends(text: &str) -> Option<(&str, &str, &str)> {
    let text = ["from ", "From "].iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
    let (from, rest) = state_at_start(text)?;
    side_by_side(rest).or_else(|| around_label(rest)).map(|(to, labels)| (from, to, labels))
}

fn state_at_start(text: &str) -> Option<(&str, &str)> {
    let (inner, is_circled) = text.strip_prefix('(').map_or((text, false), |inner| (inner, true));
    let end = name::at_start(inner).unwrap_or_else(|| inner.bytes().take_while(u8::is_ascii_digit).count());
    let (state, rest) = inner.split_at(end);
    let rest = if is_circled { rest.strip_prefix(')')? } else { rest };
    is_state(state).then_some((state, rest))
}

fn side_by_side(rest: &str) -> Option<(&str, &str)> {
    let rest = rest.trim_start();
    let link = arrow::at_start(rest).or(rest.starts_with("to ").then_some(3));
    let (to, labels) = state_at_start(link.map_or(rest.trim_start_matches(','), |link| &rest[link..]).trim_start())?;
    let signed = labels.trim_start();
    if let Some(labels) = signed.strip_prefix(':') {
        return Some((to, labels.trim()));
    }
    link?;
    if let Some((_, quoted)) = signed.strip_prefix('[').and_then(|attributes| attributes.split_once("label")) {
        return Some((to, quoted.split('"').nth(1)?));
    }
    let labels = ["on ", "with ", "when ", "via ", ", ", "| "].iter().find_map(|word| signed.strip_prefix(word));
    labels.or((signed.is_empty() || !signed.starts_with(',')).then_some(signed)).map(|labels| (to, labels.trim()))
}

fn around_label(rest: &str) -> Option<(&str, &str)> {
    let rest = rest.trim_start().strip_prefix('-')?;
    let rest = rest.strip_prefix('-').filter(|rest| !rest.starts_with(',')).unwrap_or(rest);
    let rest = rest.strip_prefix('>').unwrap_or(rest);
    let last = arrow::all(rest).last()?;
    let (to, after) = state_at_start(rest[last.end..].trim_start())?;
    after.trim().is_empty().then(|| (to, rest[..last.start].trim().trim_start_matches("--")))
}

/// The transitions of an edge, one for each of its labels.
pub fn labelled<'a>(
    text: &'a str,
    (from, to, labels): (&'a str, &'a str, &'a str),
    terminals: &Terminals,
) -> Option<Vec<Fields<'a>>> {
    let edge = |(read, pop, push)| Fields { text, from, read, pop, to, push, moves: None };
    let several = ["\\n", " | ", ";", " and ", " or ", "), ", "  ", "|", ", "].into_iter().find_map(|separator| {
        let parts: Vec<&str> = match separator {
            ", " => at_every_second_comma(labels),
            "), " => labels.split_inclusive(separator).map(|part| part.trim_end_matches([',', ' '])).collect(),
            _ => labels.split(separator).filter(|part| !part.trim().is_empty()).collect(),
        };
        (parts.len() > 1).then(|| parts.into_iter().map(|part| label(part.trim(), terminals).map(edge)).collect())?
    });
    several.or_else(|| Some(vec![edge(label(labels, terminals)?)]))
}

fn at_every_second_comma(labels: &str) -> Vec<&str> {
    let mut is_second = true;
    labels.split(|character| character == ',' && (is_second = !is_second, is_second).1).collect()
}

/// What `a, X -> Y`, `a, X / Y`, `a, X; Y`, `a; X / Y` or `a, X, Y` reads, pops and pushes.
fn label<'a>(text: &'a str, terminals: &Terminals) -> Option<(&'a str, &'a str, &'a str)> {
    let wrapped = [('(', ')'), ('[', ']'), ('"', '"'), ('{', '}')].into_iter().find_map(|(open, close)| {
        text.strip_prefix(open)?.strip_suffix(close).map(str::trim).filter(|inner| !inner.starts_with(','))
    });
    let text = wrapped.unwrap_or(text);
    let signs = ['/', ';', '|', ':', ',']
        .into_iter()
        .flat_map(|sign| text.rmatch_indices(sign).take(3))
        .map(|(at, _)| at..at + 1);
    arrow::all(text).take(2).chain(signs).find_map(|sign| {
        let (left, push) = (text[..sign.start].trim(), text[sign.end..].trim());
        let has_sign = left.contains(',') || !text[sign].starts_with(',');
        let (read, pop) = two_fields(left, terminals).or_else(|| left.split_once([';', '/'])).filter(|_| has_sign)?;
        let is_whole = arrow::first(push).is_none() && !read.trim().is_empty() || left.starts_with(',');
        is_whole.then_some((read.trim(), pop.trim(), push))
    })
}
