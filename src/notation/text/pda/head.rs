//! Transitions of a PDA with a tape head: `q a X -> p R XY`, with or without the spaces.

use super::shape::{Fields, is_state, unbracketed, without_function};
use crate::notation::text::lexicon::first_length;
use crate::notation::text::{arrow, name};

/// Whether the field is the blank after the input.
pub fn is_blank(read: &str) -> bool {
    ["□", "⊔", "␣", "■", "[]", "_", "#", "B", "blank", "box", "square", "Box", "Blank"].contains(&read)
}

pub fn instruction(text: &str) -> Option<Fields<'_>> {
    let body = without_function(text);
    let sign = arrow::first(body).or_else(|| body.find('=').map(|at| at..at + 1))?;
    let (left, right) = (unbracketed(body[..sign.start].trim()), unbracketed(body[sign.end..].trim()));
    let (from, read, pop) = spaced(left).or_else(|| unspaced(left))?;
    let is_gap = |character: char| character == ',' || character.is_whitespace();
    let (at, direction) = right.match_indices(['R', 'N']).take(8).find(|&(at, _)| {
        let state = right[..at].trim_end_matches(is_gap);
        is_state(state) && (state.len() < at || !right.contains(is_gap) || name::is_letter_with_index(state))
    })?;
    let (to, push) = (right[..at].trim_end_matches(is_gap), right[at + 1..].trim_start_matches(is_gap));
    is_state(from).then_some(Fields { text, from, read, pop, to, push, moves: Some(direction == "R") })
}

fn spaced(left: &str) -> Option<(&str, &str, &str)> {
    let fields: Vec<&str> = left.split([',', ' ', '\t']).filter(|field| !field.is_empty()).take(4).collect();
    match fields[..] {
        [from, read, pop] => Some((from, read, pop)),
        [from, rest] => {
            Some((from, &rest[..first_length(rest)], &rest[first_length(rest)..])).filter(|fields| !fields.2.is_empty())
        }
        _ => None,
    }
}

/// Counts from the right, since the name of a state may end in a digit.
fn unspaced(left: &str) -> Option<(&str, &str, &str)> {
    let mut starts = left.char_indices().rev().take(8).map(|(at, _)| at);
    let pop = starts.find(|&at| {
        let rest = &left[at + first_length(&left[at..])..];
        let is_index =
            name::decoration(&left[at..]) > 0 || left[..at].ends_with(['_', '{']) || left[at..].starts_with('}');
        !is_index && name::decoration(rest) == rest.len()
    })?;
    let read = starts.next().filter(|&read| read > 0)?;
    Some((left[..read].trim_end(), &left[read..pop], &left[pop..]))
}
