//! Languages that are built from others.

use super::language::not_in_alphabet;
use super::{Field, Loader};
use crate::assignment::nearest;
use crate::language::{Alphabet, Grammar, Language, transform};
use crate::notation::ReadOptions;

const NOT_CLOSED_UNDER_INTERSECTION: &str = "`intersect` can take only one language that is not regular, because the \
    intersection of two context-free languages need not be context-free: { aⁿbⁿcᵐ } and { aᵐbⁿcⁿ } meet in { aⁿbⁿcⁿ }.";
const NOT_CLOSED_UNDER_COMPLEMENT: &str = "because the complement of a context-free language need not be context-free.";
const HOW_TO_BE_REGULAR: &str = "Write this one as a `regex`, a finite automaton or a right-linear grammar.";

impl Loader<'_> {
    pub(super) fn operation(&mut self, field: Field, options: &ReadOptions) -> Option<Language> {
        let grammar = match field.key {
            "file" => return self.file(field, options),
            "problem" => return self.of_problem(field, options),
            "regex" => {
                let text = &self.symbols(field, options.alphabet.as_ref())?.value;
                let grammar = transform::from_regex(text, options.alphabet.as_ref());
                grammar.map_err(|error| self.reject(field.line(), format!("cannot use this `regex`: {error}."))).ok()?
            }
            "star" | "reverse" => {
                let part = self.operand(field, options)?;
                if field.key == "star" { self.sized(field, transform::star(&part))? } else { part.reversed() }
            }
            "complement" => self.complement(field, options)?,
            _ => self.combination(field, options)?,
        };
        if options.alphabet.is_some() {
            return Some(Language::Grammar(grammar));
        }
        let mut names = grammar.alphabet.names().to_vec();
        names.sort();
        Some(Language::Grammar(grammar.over(&Alphabet::new(names))))
    }

    fn complement(&mut self, field: Field, options: &ReadOptions) -> Option<Grammar> {
        let part = self.operand(field, options)?;
        if options.alphabet.is_none() {
            return self.error(field.line(), "`complement` depends on the alphabet. Give the problem an `alphabet`.");
        }
        let Some(dfa) = self.sized(field, transform::to_dfa(&part))? else {
            return self.not_regular(field, field);
        };
        self.sized(field, transform::from_dfa(&dfa.complement(), &part.alphabet))
    }

    fn not_regular<T>(&mut self, operation: Field, operand: Field) -> Option<T> {
        let why = match operation.key {
            "intersect" => NOT_CLOSED_UNDER_INTERSECTION.to_owned(),
            "minus" => format!("`minus` can take away only a regular language, {NOT_CLOSED_UNDER_COMPLEMENT}"),
            _ => format!("`complement` takes only a regular language, {NOT_CLOSED_UNDER_COMPLEMENT}"),
        };
        self.error(operand.line(), format!("{why} {HOW_TO_BE_REGULAR}"))
    }

    fn of_problem(&mut self, field: Field, options: &ReadOptions) -> Option<Language> {
        let id = self.text(field)?;
        let Some(earlier) = self.earlier.iter().find(|earlier| earlier.id.to_lowercase() == id.to_lowercase()) else {
            let guess = nearest(id, self.earlier.iter().map(|earlier| earlier.id.as_str()));
            let guess = guess.map(|id| format!(" The nearest is `{id}`.")).unwrap_or_default();
            return self.error(field.line(), format!("no problem above this one has the id `{id}`.{guess}"));
        };
        let language = earlier.language.clone()?;
        let Some(alphabet) = options.alphabet.as_ref().filter(|&alphabet| alphabet != language.alphabet()) else {
            return Some(language);
        };
        let grammar = self.sized(field, transform::plain_grammar(&language))?.over(alphabet);
        match grammar.alphabet.names().get(alphabet.len()) {
            Some(stranger) => self.error(field.line(), not_in_alphabet(stranger, alphabet)),
            None => Some(Language::Grammar(grammar)),
        }
    }

    fn operand(&mut self, field: Field, options: &ReadOptions) -> Option<Grammar> {
        let language = self.language(field, options)?;
        self.sized(field, transform::plain_grammar(&language))
    }

    fn combination(&mut self, field: Field, options: &ReadOptions) -> Option<Grammar> {
        let items = field.items();
        if items.len() < 2 {
            return self.error(
                field.line(),
                format!(
                    "`{0}` needs a list of two or more languages, as in `{0}: [{{file: a.txt}}, {{regex: b*}}]`.",
                    field.key
                ),
            );
        }
        let parts: Vec<_> = items.iter().map(|&item| self.operand(item, options)).collect();
        let parts: Vec<Grammar> = parts.into_iter().collect::<Option<_>>()?;
        let alphabet = Alphabet::new(parts.iter().flat_map(|part| part.alphabet.names()));
        let parts: Vec<Grammar> = parts.iter().map(|part| part.over(&alphabet)).collect();
        match field.key {
            "union" => self.sized(field, transform::union(&parts)),
            "concat" => self.sized(field, transform::concat(&parts)),
            _ => self.restriction(field, &items, &parts),
        }
    }

    /// `intersect` or `minus`: one language, cut down by automata for the others.
    fn restriction(&mut self, field: Field, items: &[Field], parts: &[Grammar]) -> Option<Grammar> {
        let is_minus = field.key == "minus";
        let automata: Vec<_> = parts.iter().map(transform::to_dfa).collect();
        let base = if is_minus { 0 } else { automata.iter().position(|dfa| !matches!(dfa, Ok(Some(_)))).unwrap_or(0) };
        let mut result = parts[base].clone();
        for (place, dfa) in automata.into_iter().enumerate().filter(|(place, _)| *place != base) {
            let Some(dfa) = self.sized(field, dfa)? else {
                return self.not_regular(field, items[place]);
            };
            result =
                self.sized(field, transform::intersect(&result, &if is_minus { dfa.complement() } else { dfa }))?;
        }
        Some(result)
    }
}
