//! Names that also split into other symbols, such as `S0` beside a variable `S` and a terminal `0`.

use super::draft::{Choices, Draft, Source};
use super::start::is_new_start;
use super::symbols::Token;
use crate::language::{Grammar, Symbol};
use crate::notation::text::notes::Notes;
use crate::notation::text::page::offset;

/// Each reading is compared with the reference, so only this many names are tried one by one.
const MOST_NAMES: usize = 3;
/// In bytes. Nobody types a longer grammar, and each reading takes another pass over it.
const LONGEST_TEXT: usize = 50_000;

pub struct Doubt<'a> {
    variable: usize,
    /// The first place where the name could be split.
    pub written: &'a str,
    parts: String,
}

impl<'a> Source<'a> {
    pub fn doubts(&self) -> Vec<Doubt<'a>> {
        let texts = || self.alternatives.iter().map(|alternative| alternative.text);
        if texts().map(str::len).sum::<usize>() > LONGEST_TEXT {
            return Vec::new();
        }
        let splits: Vec<_> = texts().map(|text| (text, self.symbols.split(text, |_, _, _| true))).collect();
        if splits.iter().all(|(text, tokens)| text.split_whitespace().count() == tokens.len()) {
            return Vec::new();
        }
        let plain_terminals: Vec<&str> = splits
            .iter()
            .flat_map(|split| &split.1)
            .filter(|token| token.1 == Token::Terminal)
            .map(|token| token.0)
            .collect();
        let plain_terminals: rustc_hash::FxHashSet<&str> = plain_terminals.into_iter().collect();
        let mut doubts = Vec::new();
        let mut seen = vec![false; self.symbols.variables.len()];
        for (text, tokens) in &splits {
            for &(written, token) in tokens {
                let Token::Variable(variable) = token else { continue };
                let (before, after) = (&text[..offset(text, written)], &text[offset(text, written) + written.len()..]);
                let is_spaced = written.len() < text.len()
                    && (before.is_empty() || before.ends_with(' '))
                    && (after.is_empty() || after.starts_with(' '));
                if is_spaced || written.contains('_') || std::mem::replace(&mut seen[variable], true) {
                    continue;
                }
                let parts = self.symbols.split(written, |other, _, _| other != variable);
                let is_known = |(part, token): &(&str, Token)| match token {
                    Token::Terminal => {
                        self.symbols.is_known(part) || !self.terminals.are_known() && plain_terminals.contains(part)
                    }
                    token => matches!(token, Token::Variable(_)),
                };
                if parts.len() > 1 && parts.iter().all(is_known) && parts.iter().any(|part| part.1 != Token::Terminal) {
                    let parts: Vec<String> = parts.iter().map(|(part, _)| format!("`{part}`")).collect();
                    doubts.push(Doubt { variable, written, parts: parts.join(" then ") });
                }
            }
        }
        doubts
    }

    /// The distinct readings, the likeliest first, each with the choices that lead to it.
    pub fn drafts(&self, doubts: &[Doubt], notes: &Notes<'a>) -> Vec<(Choices, Draft<'a>)> {
        let all: Vec<usize> = doubts.iter().map(|doubt| doubt.variable).collect();
        let sets =
            all.iter().take(MOST_NAMES).map(|&variable| vec![variable]).chain((all.len() > 1).then(|| all.clone()));
        let choices = sets.flat_map(|split| {
            [false, true].map(|split_alone| Choices { split: split.clone(), split_alone, loose_epsilon: false })
        });
        let mut drafts: Vec<(Choices, Draft)> = Vec::new();
        for choices in std::iter::once(Choices::default()).chain(choices) {
            let draft = self.draft(&choices, notes);
            if drafts.iter().all(|(_, other)| other.grammar != draft.grammar) {
                drafts.push((choices, draft));
            }
        }
        if drafts.len() > 1 {
            drafts.sort_by_cached_key(|(_, draft)| oddities(&draft.grammar));
        }
        drafts
    }
}

impl Doubt<'_> {
    pub fn is_split(&self, choices: &Choices) -> bool {
        choices.split.contains(&self.variable)
    }

    pub fn describe(&self, choices: &Choices) -> String {
        let Doubt { written, parts, .. } = self;
        match self.is_split(choices) {
            true => format!(
                "read `{written}` on a right side as {parts}, not as the variable `{written}`. Spaces between symbols settle it."
            ),
            false => format!(
                "read `{written}` on a right side as one variable, not as {parts}. Spaces between symbols settle it."
            ),
        }
    }
}

/// The variables that take part in no word, and whether a new start stands on a right side.
fn oddities(grammar: &Grammar) -> (usize, bool) {
    let mut is_used = vec![false; grammar.variables.len()];
    for (rule, is_useful) in grammar.rules.iter().zip(grammar.useful_rules()) {
        is_used[rule.left.index()] |= is_useful;
    }
    let start = Symbol::Variable(grammar.start);
    let recurs = is_new_start(grammar.name(start)) && grammar.rules.iter().any(|rule| rule.right.contains(&start));
    (is_used.iter().filter(|used| !**used).count(), recurs)
}
