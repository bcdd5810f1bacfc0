//! Makes one PDA of its transitions and declarations, and fills in what was left unsaid.

use super::build::Builder;
use super::find::Found;
use super::header::Header;
use super::placeholders::Placeholders;
use super::strings::Strings;
use super::{bottom, review, unbound};
use crate::language::{AcceptBy, Alphabet, Language, Pda};
use crate::limits::MAX_RULES;
use crate::notation::text::declaration::Key;
use crate::notation::text::lines::Lines;
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::{Context, too_many};
use crate::notation::{Candidate, Convention, ReadError, ReadOptions};

pub fn assemble<'a>(
    found: &Found<'a>,
    lines: &Lines<'a>,
    Context { terminals, options, .. }: Context<'a>,
    notes: &mut Notes,
) -> Result<Candidate, ReadError> {
    if found.transitions.len() > MAX_RULES {
        return Err(too_many(MAX_RULES, "transitions"));
    }
    review::faults(found, lines, terminals, options.role, notes)?;
    found.notes.iter().for_each(|(doubt, text, message)| notes.doubt(*doubt, text, message));
    if let Some(row) = found.unheaded_row {
        let [from, read, pop, to, push] = [row.from, row.read, row.pop, row.to, row.push].map(excerpt);
        notes.at(row.text, format!("read this row as `{from}, {read}, {pop} -> {to}, {push}`, and the others alike."));
    }
    let header = Header::of(lines, found, terminals, notes)?;
    let strings = Strings::new(&found.transitions, &header, lines.own_epsilon, terminals, notes);
    let alphabet = terminals.alphabet.cloned().unwrap_or_else(|| Alphabet::new(&header.terminals));
    let has_head = found.transitions.iter().any(|fields| fields.moves.is_some());
    let convention = if has_head { Convention::MaheshwariSmid } else { options.convention };
    let used: Vec<&str> = found.transitions.iter().flat_map(|fields| strings.all_on_stack(fields)).collect();
    let first_stack = header.first_stack.map(|field| strings.stack(field));
    let first_stack = first_stack.unwrap_or_else(|| bottom::conventional(&used, convention).into_iter().collect());
    let placeholders = Placeholders::of(found, lines, &header, [&used, &first_stack], &strings, &alphabet, notes);

    let mut builder = Builder::new(alphabet.clone());
    builder.add_states(&header, &found.transitions, notes)?;
    builder.mark_states(&header, &found.transitions, notes)?;
    for fields in &found.transitions {
        builder.add_transitions(fields, &strings, &placeholders.values(fields, &strings, notes), notes)?;
    }
    builder.sort_terminals_after(&alphabet);
    if found.is_finite {
        review::left_out(found, &builder.pda, notes);
        return Ok(Language::Pda(builder.pda).into());
    }
    builder.pda.initial_stack = builder.stack(first_stack);
    let mut pda = builder.pda;
    if header.top_on_right.unwrap_or(found.has_top_on_right || convention == Convention::MaheshwariSmid) {
        bottom::turn_over(&mut pda);
    }
    pda.accept_by = acceptance(&pda, &header, options, convention, notes);
    review::left_out(found, &pda, notes);
    review::stray_symbols(&pda, notes);
    review::spelled_words(found, &strings, terminals, notes);

    if header.first_stack.is_none() {
        bottom::guess(&mut pda, notes);
    }
    unbound::review(found, lines, &pda, terminals, notes);
    // `accept: q` means by final state. What `F = {q}` or a double ring means depends on the book.
    let in_words = lines.declared(Key::Accept).any(|line| !line.is_letter && line.text.contains(':'));
    let states_acceptance =
        header.accept_by.is_some() && !header.accepting.is_empty() || in_words && !lines.text.contains("empty");
    Ok(Candidate { states_acceptance, ..Language::Pda(pda).into() })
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
