//! Names that also split into other symbols, such as `S0` beside a variable `S` and a terminal `0`.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::draft::{Choices, Draft, Source};
use super::start::is_new_start;
use super::symbols::Token;
use crate::language::{Grammar, Symbol};
use crate::notation::text::notes::Notes;
use crate::notation::text::page::offset;
use crate::notation::{Candidate, Note};

/// Each reading is compared with the reference, so only this many names are tried one by one.
const MOST_NAMES: usize = 3;
/// In bytes. Nobody types a longer grammar, and each reading takes another pass over it.
const LONGEST_TEXT: usize = 50_000;

struct Ambiguity<'a> {
    variable: usize,
    /// The first place where the name could be split.
    written: &'a str,
    parts: String,
}

impl Choices {
    /// Whether a name at `place` in an alternative is read as the variable.
    pub fn keeps_whole(&self, variable: usize, text: &str, place: Range<usize>) -> bool {
        let is_alone = place.len() == text.len();
        !self.split.contains(&variable) || is_settled(text, place) || is_alone && !self.split_alone
    }
}

/// Spaces around a name settle it, and so does a subscript.
fn is_settled(text: &str, place: Range<usize>) -> bool {
    let (before, after) = (&text[..place.start], &text[place.end..]);
    let is_spaced = (before.is_empty() || before.ends_with(' ')) && (after.is_empty() || after.starts_with(' '));
    is_spaced && place.len() < text.len() || !text[place].bytes().all(|byte| byte.is_ascii_alphanumeric())
}

impl<'a> Source<'a> {
    /// The likeliest reading, and the other readings.
    pub fn likeliest(&self, notes: &Notes<'a>) -> (Draft<'a>, Vec<(Candidate, Note)>) {
        let ambiguities = self.ambiguities();
        let mut drafts = self.drafts(&ambiguities, notes);
        let (choices, mut first) = drafts.remove(0);
        ambiguities.iter().for_each(|ambiguity| first.notes.at(ambiguity.written, ambiguity.describe(&choices)));
        let others = drafts.into_iter().map(|(other, draft)| {
            let differs = |ambiguity: &&Ambiguity| ambiguity.is_split(&other) != ambiguity.is_split(&choices);
            let ambiguity = ambiguities.iter().find(differs).unwrap_or(&ambiguities[0]);
            (
                draft.with(draft.grammar.clone()),
                Note::at(notes.page.line(ambiguity.written), ambiguity.describe(&other)),
            )
        });
        let others = others.collect();
        (first, others)
    }

    fn ambiguities(&self) -> Vec<Ambiguity<'a>> {
        let texts = || self.alternatives.iter().map(|alternative| alternative.text);
        let has_short_names = self.symbols.variables.iter().all(|name| name.len() == 1) && !self.alphabet.is_empty();
        if has_short_names || texts().map(str::len).sum::<usize>() > LONGEST_TEXT {
            return Vec::new();
        }
        let splits: Vec<_> = texts().map(|text| (text, self.symbols.split(text))).collect();
        let is_all_spaced = splits.iter().all(|(text, tokens)| text.split_whitespace().count() >= tokens.len());
        if is_all_spaced && (texts().any(|text| text.contains(' ')) || self.start.is_some()) {
            return Vec::new();
        }
        let tokens = || {
            splits.iter().flat_map(|(text, tokens)| tokens.iter().map(move |&(written, token)| (*text, written, token)))
        };
        let used: FxHashSet<&str> = tokens().filter(|token| token.2 == Token::Terminal).map(|token| token.1).collect();
        let mut seen = FxHashSet::default();
        let ambiguity = |(text, written, token): (&str, &'a str, Token)| {
            let at = offset(text, written);
            let variable = token
                .variable()
                .filter(|&variable| !is_settled(text, at..at + written.len()) && seen.insert(variable))?;
            Some(Ambiguity { variable, written, parts: self.parts(written, variable, &used)? })
        };
        tokens().filter_map(ambiguity).collect()
    }

    /// The symbols into which a name splits, if one is a variable and all are known.
    fn parts(&self, name: &str, variable: usize, used_terminals: &FxHashSet<&str>) -> Option<String> {
        let parts = self.symbols.split_where(name, |other, _| other != variable);
        let is_known = |(part, token): &(&str, Token)| {
            let is_terminal = self.terminals.has(part) || !self.terminals.are_known() && used_terminals.contains(part);
            token.variable().is_some() || is_terminal
        };
        let splits =
            parts.len() > 1 && parts.iter().all(is_known) && parts.iter().any(|part| part.1 != Token::Terminal);
        splits.then(|| parts.iter().map(|(part, _)| format!("`{part}`")).collect::<Vec<_>>().join(" then "))
    }

    /// The distinct readings, the likeliest first.
    fn drafts(&self, ambiguities: &[Ambiguity], notes: &Notes<'a>) -> Vec<(Choices, Draft<'a>)> {
        let all: Vec<usize> = ambiguities.iter().map(|ambiguity| ambiguity.variable).collect();
        let sets =
            all.iter().take(MOST_NAMES).map(|&variable| vec![variable]).chain((all.len() > 1).then(|| all.clone()));
        let choices = sets.flat_map(|split| {
            [(false, false), (true, false), (false, true)].map(|(split_alone, spares_own_rules)| Choices {
                split: split.clone(),
                split_alone,
                spares_own_rules,
            })
        });
        let mut drafts: Vec<(Choices, Draft)> = Vec::new();
        for choices in std::iter::once(Choices::default()).chain(choices) {
            let draft = self.draft(&choices, notes);
            if drafts.iter().all(|(_, other)| other.grammar != draft.grammar) {
                drafts.push((choices, draft));
            }
        }
        drafts.sort_by_cached_key(|(_, draft)| oddities(&draft.grammar));
        drafts
    }
}

impl Ambiguity<'_> {
    fn is_split(&self, choices: &Choices) -> bool {
        choices.split.contains(&self.variable)
    }

    fn describe(&self, choices: &Choices) -> String {
        let (whole, parts) = ("one variable", &*self.parts);
        let (taken, left) = if self.is_split(choices) { (parts, whole) } else { (whole, parts) };
        format!("read `{}` on a right side as {taken}, not as {left}. Spaces between symbols settle it.", self.written)
    }
}

/// The number of variables that the start does not reach, whether a new start stands on a right side,
/// and the number of variables that derive nothing.
pub fn oddities(grammar: &Grammar) -> (usize, bool, usize) {
    let lacking = |facts: Vec<bool>| facts.into_iter().filter(|holds| !holds).count();
    let start = Symbol::Variable(grammar.start);
    let recurs = is_new_start(grammar.name(start)) && grammar.rules.iter().any(|rule| rule.right.contains(&start));
    (lacking(grammar.reachable()), recurs, lacking(grammar.productive()))
}
