//! From statements to a PDA: find the transitions, split their fields, and fill in what was left unsaid.

mod bottom;
mod build;
mod doubtful;
mod edge;
mod find;
mod finite;
mod head;
mod header;
mod marks;
mod matrix;
mod pieces;
mod plain;
mod review;
mod shape;
mod spoken;
mod strings;
mod table;
mod tikz;

pub use self::find::Found;

use self::build::Builder;
use self::header::Header;
use self::strings::Strings;
use super::declaration::Key;
use super::lines::Lines;
use super::notes::{Notes, excerpt};
use super::terminals::Terminals;
use super::{TRANSITION_EXAMPLE, too_many};
use crate::language::{AcceptBy, Alphabet, MAX_RULES, Pda};
use crate::notation::{Convention, ReadError, ReadOptions};

/// Whether the declarations alone make a PDA.
pub fn is_declared(lines: &Lines) -> bool {
    let has = |key| lines.declared(key).any(|line| !line.is_letter);
    has(Key::Start) && (has(Key::Accept) || has(Key::AcceptBy))
}

pub fn build<'a>(
    found: Found<'a>,
    lines: &Lines<'a>,
    terminals: &'a Terminals,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<Pda, ReadError> {
    report(&found, notes)?;
    let header = Header::of(lines, &found, terminals, notes)?;
    let strings = Strings::new(&found.transitions, &header, lines.own_epsilon, terminals, notes);
    let alphabet = terminals.alphabet.cloned().unwrap_or_else(|| Alphabet::new(&header.terminals));
    let mut builder = Builder::new(alphabet.clone());
    builder.add_states(&header, &found.transitions, notes)?;
    builder.mark_states(&header, &found.transitions, notes)?;
    for fields in &found.transitions {
        builder.add_transitions(fields, &strings, notes)?;
    }
    builder.sort_terminals_after(&alphabet);
    if found.is_finite {
        review::left_out(&found, &builder.pda, notes);
        return Ok(builder.pda);
    }

    let has_head = found.transitions.iter().any(|fields| fields.moves.is_some());
    let convention = if has_head { Convention::MaheshwariSmid } else { options.convention };
    let first_stack = header.first_stack.map(|field| strings.stack(field));
    let first_stack =
        first_stack.unwrap_or_else(|| bottom::conventional(&builder.pda, convention).into_iter().collect());
    builder.pda.initial_stack = builder.stack(first_stack);
    let mut pda = builder.pda;
    if header.top_on_right.unwrap_or(convention == Convention::MaheshwariSmid) {
        bottom::turn_over(&mut pda);
    }
    pda.accept_by = acceptance(&pda, &header, options, convention, notes);
    review::left_out(&found, &pda, notes);
    review::stray_symbols(&pda, notes);

    if header.first_stack.is_none() {
        bottom::guess(&mut pda, notes);
    }
    Ok(pda)
}

fn report(found: &Found, notes: &mut Notes) -> Result<(), ReadError> {
    if found.transitions.len() > MAX_RULES {
        return Err(too_many(MAX_RULES, "transitions"));
    }
    // Beside no transition at all, a line that was not understood is more likely one than a remark.
    let unread = found.skipped.iter().find(|text| found.transitions.is_empty() && text.contains([',', '|', '\t']));
    if let Some(text) = found.fault.or(unread.copied()) {
        let message = format!("`{}` is not a whole transition. Write one as in {TRANSITION_EXAMPLE}.", excerpt(text));
        return Err(notes.error(text, message));
    }
    if let Some(row) = found.unheaded_row {
        let [from, read, pop, to, push] = [row.from, row.read, row.pop, row.to, row.push].map(excerpt);
        notes.at(row.text, format!("read this row as `{from}, {read}, {pop} -> {to}, {push}`, and the others alike."));
    }
    Ok(())
}

fn acceptance(
    pda: &Pda,
    header: &Header,
    options: &ReadOptions,
    convention: Convention,
    notes: &mut Notes,
) -> AcceptBy {
    let implied = if header.accepting.is_empty() { AcceptBy::EmptyStack } else { AcceptBy::FinalState };
    let own = header.accept_by.unwrap_or(implied);
    let Some(bound) = options.accept_by else {
        if header.accept_by.is_none() && header.accepting.is_empty() && convention != Convention::MaheshwariSmid {
            review::no_accept_state(pda, notes);
        }
        return own;
    };
    let (way, agrees) = match bound {
        AcceptBy::FinalState => ("final state", own == bound),
        AcceptBy::EmptyStack => ("empty stack", own == bound),
        AcceptBy::Both => ("a final state with an empty stack", header.accept_by.unwrap_or(bound) == bound),
    };
    if !agrees {
        notes.general(format!("in this problem a PDA accepts by {way}, whatever its text says."));
    }
    bound
}
