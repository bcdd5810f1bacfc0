//! Picks out the statements that are transitions.

use rustc_hash::FxHashSet;

use super::shape::{self, Fields, is_state};
use super::table::Columns;
use super::{edge, head};
use crate::language::MAX_RULES;
use crate::notation::Convention;
use crate::notation::text::declaration::Key;
use crate::notation::text::lines::{Lines, Statement, after_label};
use crate::notation::text::page::offset;
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, epsilon, name};

#[derive(Default)]
pub struct Found<'a> {
    pub transitions: Vec<Fields<'a>>,
    pub skipped: Vec<&'a str>,
    /// Statements that look like transitions and cannot be read.
    pub faults: Vec<&'a str>,
    /// Statements that were read in one of several possible orders of their fields.
    pub unheaded_row: Option<&'a str>,
}

impl<'a> Found<'a> {
    pub fn among(lines: &Lines<'a>, terminals: &Terminals, convention: Convention) -> Self {
        let texts: Vec<&str> = lines
            .statements
            .iter()
            .filter(|statement| !statement.is_declaration)
            .flat_map(|statement| pieces(statement, terminals))
            .collect();
        let has_head = uses_tape_head(&texts, convention);
        let mut found = Found::default();
        let mut rest = Vec::new();
        let mut open_edge = None;
        for text in texts {
            let read = |text| match has_head {
                true => head::instruction(text).map(|fields| vec![fields]),
                false => transitions(text, terminals),
            };
            let on_open_edge = || {
                open_edge
                    .and_then(|(from, to)| edge::labelled(text, (from, to, text), terminals))
                    .filter(|_| !terminals.is_prose(text))
            };
            if let Some(transitions) = read(text).or_else(|| read(after_label(text)?)) {
                open_edge = edge::ends(text).map(|(from, to, _)| (from, to));
                found.transitions.extend(transitions);
            } else if let Some((from, to, "")) = edge::ends(text).filter(|_| text.ends_with(':')) {
                open_edge = Some((from, to));
            } else if let Some(transitions) = on_open_edge() {
                found.transitions.extend(transitions);
            } else {
                open_edge = None;
                rest.push(text);
            }
            if found.transitions.len() > MAX_RULES {
                return found;
            }
        }
        found.add_rows(rest, lines, terminals);
        found.transitions.sort_by_key(|fields| fields.text.as_ptr());
        found
    }

    pub fn count(&self) -> usize {
        self.transitions.len()
    }

    pub fn is_empty(&self) -> bool {
        self.transitions.is_empty() && self.faults.is_empty()
    }

    /// Five words are a transition only if the states among them are known from elsewhere in the text.
    fn add_rows(&mut self, texts: Vec<&'a str>, lines: &Lines<'a>, terminals: &Terminals) {
        let heading = texts.iter().find_map(|text| Some((*text, Columns::of_heading(&shape::cells(text))?)));
        let columns = heading.map_or_else(|| Columns::guess(&texts), |heading| heading.1);
        let rows: Vec<Option<Fields>> = texts.iter().map(|text| columns.row(text)).collect();
        let declared = [Key::Start, Key::Accept, Key::States].into_iter().flat_map(|key| lines.declared(key));
        let mut states: FxHashSet<String> = declared.flat_map(|line| line.items()).map(name::key).collect();
        states.extend(self.transitions.iter().flat_map(|fields| [fields.from, fields.to]).map(name::key));
        let sources: FxHashSet<&str> = rows.iter().flatten().map(|row| row.from).collect();
        states.extend(rows.iter().flatten().filter(|row| sources.contains(row.to)).map(|row| name::key(row.to)));
        let is_known = |state: &str| states.contains(&name::key(state));
        for (text, row) in texts.into_iter().zip(rows) {
            let is_plain = |row: &Fields| ![row.read, row.pop, row.push].iter().any(|field| terminals.is_prose(field));
            let fits = |row: &Fields| {
                is_known(row.from) && is_known(row.to) || (is_known(row.from) || is_known(row.to)) && is_plain(row)
            };
            if heading.is_some_and(|heading| std::ptr::eq(heading.0, text)) {
                continue;
            } else if let Some(row) = row.filter(fits) {
                self.unheaded_row = self.unheaded_row.or(heading.is_none().then_some(text));
                self.transitions.push(row);
            } else if looks_like_transition(text, is_known, terminals) {
                self.faults.push(text);
            } else {
                self.skipped.push(text);
            }
        }
    }
}

fn transitions<'a>(text: &'a str, terminals: &Terminals) -> Option<Vec<Fields<'a>>> {
    if text.contains(['⊢', '├']) && arrow::all(text).nth(1).is_some() {
        return None;
    }
    let as_edge = || {
        let ends = edge::ends(text)?;
        // `S -> a S, b | c` is a rule.
        let is_marked = text.contains([':', '['])
            || arrow::all(text).nth(1).is_some()
            || !ends.0.starts_with(char::is_uppercase)
                && ends.2.contains(',')
                && name::is_letter_with_index(ends.0)
                && name::is_letter_with_index(ends.1)
                && !ends.2.contains('|')
            || text.contains(" to ");
        let is_rule = ends.0.starts_with(|c: char| c.is_uppercase() || c == '<')
            && !text[offset(text, ends.1) + ends.1.len()..].trim_start().starts_with(':')
            && !text.contains("--");
        edge::labelled(text, ends, terminals).filter(|_| is_marked && !is_rule)
    };
    let found =
        shape::tuple(text, terminals).filter(|found| found.iter().all(|fields| arrow::first(fields.push).is_none()));
    let is_legend = |fields: &Fields| {
        [fields.read, fields.pop].iter().all(|field| terminals.is_prose(field)) && terminals.is_prose(fields.from)
    };
    let is_sentence = |fields: &Fields| {
        terminals.is_prose(fields.from)
            && !fields.text[..offset(fields.text, fields.pop)].contains(',')
            && (terminals.is_prose(fields.read) || terminals.is_prose(fields.pop))
    };
    found.or_else(as_edge).filter(|found| !found.iter().any(|fields| is_legend(fields) || is_sentence(fields)))
}

/// The transitions on a line, without their closing punctuation and any remark in brackets.
fn pieces<'a>(statement: &Statement<'a>, terminals: &Terminals) -> Vec<&'a str> {
    let trim = |text: &'a str| {
        let text = text.trim();
        let is_ending =
            |mark: char| ",;.".contains(mark) && (!terminals.has_char(mark) || text.starts_with(['(', 'δ']));
        let text = text
            .strip_suffix(is_ending)
            .filter(|rest| !rest.trim_end().ends_with(',') || text.ends_with(','))
            .unwrap_or(text)
            .trim_end();
        let is_unmatched = statement.in_set && text.matches('}').count() > text.matches('{').count();
        let text = text.strip_suffix('}').filter(|_| is_unmatched).unwrap_or(text).trim_end();
        let remark = text.strip_suffix(')').and_then(|text| text.rsplit_once(" ("));
        let is_remark = |(before, inner): &(&str, &str)| {
            terminals.is_prose(inner) && before.contains(',') && !before.trim_end().ends_with(['=', '>', '→', ','])
        };
        remark.filter(is_remark).map_or(text, |(before, _)| before.trim_end())
    };
    let text = statement.text;
    let starts_tuple = |rest: &str| {
        rest.starts_with("δ(")
            || rest.starts_with("delta(")
            || rest.starts_with("((") && rest[2..].starts_with(char::is_alphanumeric)
    };
    let mut starts: Vec<usize> = (text.match_indices([',', ';', ' ', '\t']).map(|(at, _)| at + 1))
        .filter(|&at| starts_tuple(&text[at..]))
        .collect();
    if starts.is_empty() && text.contains(';') {
        let parts: Vec<&str> = text.split(';').map(trim).filter(|part| !part.is_empty()).collect();
        if parts.len() > 1 && parts.iter().all(|part| transitions(part, terminals).is_some()) {
            return parts;
        }
    }
    starts.insert(0, 0);
    let ends = starts.iter().skip(1).copied().chain([text.len()]);
    starts.iter().zip(ends).map(|(&start, end)| trim(&text[start..end])).collect()
}

/// The tape-head convention is known by its shape: `R` or `N` after each target, and neither on the stack.
fn uses_tape_head(texts: &[&str], convention: Convention) -> bool {
    let terminals = Terminals::new(None);
    let instructions: Vec<Fields> = texts.iter().filter_map(|text| head::instruction(text)).take(MAX_RULES).collect();
    let is_ordinary = |text: &&&str| head::instruction(text).is_none() && shape::tuple(text, &terminals).is_some();
    let has_blank = instructions.iter().any(|fields| fields.read == "□");
    let has_bottom = instructions.iter().any(|fields| fields.pop == "$");
    let is_spaced = instructions
        .iter()
        .all(|fields| offset(fields.text, fields.read) > offset(fields.text, fields.from) + fields.from.len());
    let pops_direction = instructions
        .iter()
        .any(|fields| matches!(fields.pop, "R" | "N") || epsilon::is_certain(fields.pop, &terminals));
    let is_expected = convention == Convention::MaheshwariSmid;
    !instructions.is_empty()
        && (has_blank
            || (has_bottom || is_spaced || is_expected)
                && !pops_direction
                && texts.iter().filter(is_ordinary).count() * 2 < instructions.len())
}

fn looks_like_transition(text: &str, is_known: impl Fn(&str) -> bool, terminals: &Terminals) -> bool {
    let body = shape::without_function(text);
    let inner = body.trim_start_matches('(');
    let first = inner.split([',', ' ', '\t', '-', '→']).next().unwrap_or_default();
    let is_run = text.contains(['⊢', '├']) || text.contains("|-") || arrow::all(text).nth(2).is_some();
    let has_sign = arrow::first(text).is_some() || body.len() < text.len() && text.contains('=');
    let is_empty_set = text.ends_with("{}") || text.ends_with("{ }");
    let is_row = is_known(first) && !terminals.is_prose(&inner[first.len()..]) && shape::cells(text).len() > 2;
    let is_sentence = terminals.plain_words(text).filter(|word| !is_known(word)).nth(1).is_some();
    let has_commas = inner.split(['>', '→', '=']).next().is_some_and(|left| left.contains(','));
    !is_run
        && !is_empty_set
        && !is_sentence
        && is_state(first)
        && (has_sign && (is_known(first) || has_commas) || is_row)
}
