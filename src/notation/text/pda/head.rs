//! Transitions of a PDA with a tape head: `q a X -> p R XY`, with or without the spaces.

use super::shape::{self, Fields, state_at_start, unbracketed, whole_state, without_function};
use crate::document::lexer::arrow;
use crate::limits::MAX_RULES;
use crate::notation::Convention;
use crate::notation::text::lexicon::first_length;
use crate::notation::text::page::offset;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{epsilon, name};

const BLANKS: [&str; 14] = ["□", "⊔", "␣", "■", "[]", "_", "#", "B", "?", "blank", "box", "square", "Box", "Blank"];

/// Whether the field is the blank after the input.
pub fn is_blank(read: &str) -> bool {
    BLANKS.contains(&read)
}

/// The convention is known by its shape: `R` or `N` after each target, and neither on the stack.
pub fn is_used(texts: &[&str], convention: Convention) -> bool {
    let texts = &texts[..texts.len().min(MAX_RULES)];
    let terminals = Terminals::new(None);
    let instructions: Vec<Fields> = texts.iter().filter_map(|text| instruction(text.trim())).collect();
    if instructions.is_empty() {
        return false;
    }
    let is_ordinary = |text: &&&str| instruction(text).is_none() && shape::tuple(text, &terminals).is_some();
    let is_spaced =
        |fields: &Fields| offset(fields.text, fields.read) > offset(fields.text, fields.from) + fields.from.len();
    let stands_apart =
        |fields: &Fields| is_spaced(fields) && !fields.text[..offset(fields.text, fields.push)].ends_with(['R', 'N']);
    let has_usual_look = convention == Convention::MaheshwariSmid
        || instructions.iter().any(|fields| fields.pop == "$")
        || instructions.iter().all(stands_apart);
    let is_stack_symbol = |fields: &Fields| {
        matches!(fields.pop, "R" | "N") || epsilon::is_certain(fields.pop, &terminals) && fields.text.contains(',')
    };
    instructions.iter().any(|fields| fields.read == "□")
        || has_usual_look
            && !instructions.iter().any(is_stack_symbol)
            && texts.iter().filter(is_ordinary).count() * 2 < instructions.len()
}

pub fn instruction(text: &str) -> Option<Fields<'_>> {
    let body = Some(without_function(text)).filter(|body| body.contains(['R', 'N']))?;
    let sign = arrow::first(body).or_else(|| body.find('=').map(|at| at..at + 1))?;
    let (left, right) = (unbracketed(body[..sign.start].trim()), unbracketed(body[sign.end..].trim()));
    let (from, read, pop) = spaced(left).or_else(|| unspaced(left))?;
    let is_gap = |character: char| character == ',' || character.is_whitespace();
    let after_gap = state_at_start(right)
        .filter(|(_, rest)| rest.starts_with(is_gap) && rest.trim_start_matches(is_gap).starts_with(['R', 'N']));
    let (to, rest) = after_gap.or_else(|| {
        let (at, _) = right.match_indices(['R', 'N']).take(4).find(|&(at, _)| at > 0)?;
        Some((whole_state(&right[..at])?, &right[at..]))
    })?;
    let (direction, push) = rest.trim_start_matches(is_gap).split_at(1);
    Some(Fields { text, from, read, pop, to, push: push.trim_start_matches(is_gap), moves: Some(direction == "R") })
}

fn spaced(left: &str) -> Option<(&str, &str, &str)> {
    let (from, rest) = shape::state_and_rest(left)?;
    let first = |is_gap: fn(char) -> bool| arrow::unquoted(rest).find(|&(at, character)| at > 0 && is_gap(character));
    // Between commas, a field may have spaces.
    let has_commas = left[..left.len() - rest.len()].trim_end().ends_with(',');
    let comma = first(|character| character == ',').filter(|_| has_commas);
    let gap = comma.or_else(|| first(|character| character == ',' || character.is_whitespace()));
    let (read, pop) = rest.split_at(gap.map_or(first_length(rest), |gap| gap.0));
    let pop = pop.trim_start().strip_prefix(',').unwrap_or(pop).trim();
    (!pop.is_empty()).then_some((from, read.trim_end(), pop))
}

/// Counts from the right, since the name of a state may end in a digit.
fn unspaced(left: &str) -> Option<(&str, &str, &str)> {
    let mut starts = left.char_indices().rev().filter(|(_, character)| *character != ' ').take(8).map(|(at, _)| at);
    let pop = starts.find(|&at| {
        let rest = &left[at + first_length(&left[at..])..];
        let is_index = name::decoration(&left[at..]) > 0
            || left[..at].ends_with(['_', '{'])
                && left[..at].trim_end_matches(['_', '{']).ends_with(char::is_uppercase)
            || left[at..].starts_with('}');
        !is_index && name::decoration(rest) == rest.len()
    })?;
    let read = starts.next()?;
    Some((whole_state(left[..read].trim_end())?, left[read..pop].trim_end(), &left[pop..]))
}
