//! Splits what a transition reads, pops and pushes into symbols.

use rustc_hash::FxHashSet;

use super::header::Header;
use super::shape::Fields;
use crate::language::Alphabet;
use crate::notation::text::lexicon::{Lexicon, Piece, UNKNOWN, best_split, first_length};
use crate::notation::text::notes::Notes;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::word::Words;
use crate::notation::text::{arrow, epsilon, name};

pub struct Strings<'a> {
    terminals: &'a Terminals<'a>,
    words: Words,
    stack_names: Lexicon<()>,
    /// Signs such as `e` that stand for ε in what is read, and in what is popped or pushed.
    input_marks: FxHashSet<&'a str>,
    stack_marks: FxHashSet<&'a str>,
}

impl<'a> Strings<'a> {
    pub fn new(transitions: &[Fields<'a>], header: &Header<'a>, terminals: &'a Terminals, notes: &mut Notes) -> Self {
        let long_reads =
            transitions.iter().map(|fields| fields.read).filter(|read| terminals.is_plain_word(read) || *read == "id");
        let guessed =
            Alphabet::new(header.terminals.iter().copied().chain(long_reads.filter(|read| name::is_name(read))));
        let alphabet = terminals.alphabet.unwrap_or(&guessed);
        let pops = || transitions.iter().map(|fields| fields.pop);
        let pushed: FxHashSet<&str> = transitions.iter().flat_map(|fields| fields.push.split([' ', ','])).collect();
        let is_whole = |pop: &&str| {
            name::is_letter_with_index(pop) && !pop.starts_with(epsilon::is_letter)
                || header.first_stack == Some(pop) && name::is_name(pop) && pop.contains(char::is_lowercase)
                || pop.starts_with(['<', '['])
                    && name::is_name(pop)
                    && !alphabet.names().iter().any(|name| pop.starts_with(name))
                || terminals.are_known() && terminals.is_plain_word(pop) && name::is_name(pop) && pushed.contains(pop)
        };
        let first = header
            .first_stack
            .filter(|first| name::is_letter_with_index(first) && !first.starts_with(epsilon::is_letter));
        let declared = header.stack_symbols.iter().copied().filter(|symbol| !epsilon::is_certain(symbol, terminals));
        let mut stack_names = Lexicon::new();
        for symbol in
            declared.chain(first).chain(pops().filter(is_whole)).chain(alphabet.names().iter().map(String::as_str))
        {
            let spellings = name::spellings(symbol).into_iter().chain([symbol.to_owned()]);
            spellings
                .chain(name::is_name(symbol).then(|| name::key(symbol)))
                .for_each(|spelling| stack_names.add(&spelling, ()));
        }
        let mut strings = Strings {
            terminals,
            words: Words::over(Some(alphabet)),
            stack_names,
            input_marks: FxHashSet::default(),
            stack_marks: FxHashSet::default(),
        };
        strings.find_marks(transitions, header, alphabet, notes);
        strings
    }

    /// A sign is ε on the stack if it is ε in the input too, or if the text has no other ε and the sign
    /// is not used as a symbol would be.
    fn find_marks(&mut self, transitions: &[Fields<'a>], header: &Header, alphabet: &Alphabet, notes: &mut Notes) {
        let is_mark = |field: &&str| {
            (epsilon::is_mark(field) || epsilon::is_empty_set(field) || *field == "E") && alphabet.get(field).is_none()
        };
        let all_fields = || transitions.iter().flat_map(|fields| [fields.read, fields.pop, fields.push]);
        let has_epsilon = all_fields().any(|field| epsilon::is_certain(field, self.terminals));
        let reads = transitions.iter().filter(|fields| fields.moves.is_none()).map(|fields| fields.read);
        self.input_marks = reads
            .filter(is_mark)
            .filter(|mark| match *mark {
                "$" => false,
                "#" | "-" | "!" | "@" | "%" | "E" => self.terminals.are_known() && !has_epsilon,
                _ => self.terminals.are_known() || !has_epsilon,
            })
            .collect();
        let stack_fields = || transitions.iter().flat_map(|fields| [fields.pop, fields.push]);
        for mark in stack_fields().filter(is_mark).collect::<FxHashSet<_>>() {
            let is_declared = header.first_stack == Some(mark) || header.stack_symbols.contains(&mark) && mark != "e";
            let in_string = mark != "_"
                && stack_fields().any(|field| field != mark && field.contains(mark) && !epsilon::is_word(field));
            let is_popped = transitions.iter().any(|fields| fields.pop == mark);
            let is_usual = matches!(mark, "e" | "_" | "-" | "&" | "^" | "~" | "?") || epsilon::is_empty_set(mark);
            let is_likely = !has_epsilon && self.input_marks.is_empty() && (is_usual || !is_popped && mark != "$")
                || mark == "e" && !is_popped;
            if !is_declared && (self.input_marks.contains(mark) || is_likely && !in_string) {
                self.stack_marks.insert(mark);
            }
        }
        for field in all_fields().filter(|field| self.input_marks.contains(field) || self.stack_marks.contains(field)) {
            notes.at(field, format!("read `{field}` as ε, the empty string."));
        }
    }

    pub fn input<'t>(&self, field: &'t str) -> Vec<&'t str> {
        if self.input_marks.contains(field) || epsilon::is_certain(field, self.terminals) {
            return Vec::new();
        }
        self.words.split(field)
    }

    pub fn stack<'t>(&self, field: &'t str) -> Vec<&'t str> {
        let is_symbol = self.stack_names.get(field).is_some() && !self.stack_marks.contains(field);
        if !is_symbol && (self.stack_marks.contains(field) || epsilon::is_certain(field, self.terminals)) {
            return Vec::new();
        }
        let pieces = best_split(field, |at, pieces| {
            let rest = &field[at..];
            let mut offer = |length, meaning, doubt| pieces.push(Piece { length, meaning, doubt });
            self.stack_names.prefixes(rest).for_each(|(length, ())| offer(length, Part::Symbol, 0));
            let single = first_length(rest);
            let is_filler = rest.starts_with(epsilon::is_letter) || field.len() > 1 && rest.starts_with([',', '·']);
            offer(single, if is_filler { Part::Nothing } else { Part::Symbol }, UNKNOWN);
            if rest.starts_with(char::is_alphabetic) && !is_filler {
                offer(single + name::decoration(&rest[single..]), Part::Symbol, UNKNOWN);
            }
            if let Some(inner) =
                arrow::quotation(rest).filter(|_| !field[..at].ends_with(|c: char| c.is_alphanumeric()))
            {
                offer(inner.len() + 2, Part::Quoted, 1);
            }
        });
        let symbol = |(written, part): (&'t str, Part)| match part {
            Part::Symbol => Some(written),
            Part::Quoted => Some(&written[1..written.len() - 1]).filter(|inner| !inner.is_empty()),
            Part::Nothing => None,
        };
        pieces.into_iter().filter_map(symbol).collect()
    }
}

#[derive(Clone, Copy)]
enum Part {
    Symbol,
    Quoted,
    Nothing,
}
