//! A language in a spec: a text, a file, or one built from others.

use std::path::{Path, PathBuf};

use super::{Field, Loader, keys};
use crate::assignment::{SpecError, load, nearest};
use crate::language::transform::{self, Dfa};
use crate::language::{Alphabet, Grammar, Input, Language, Span, Symbol, Terminal, TooLarge};
use crate::notation::{self, ReadError, ReadOptions, Reading};

const NOT_CLOSED_UNDER_INTERSECTION: &str = "`intersect` can take only one language that is not regular, because the \
    intersection of two context-free languages need not be context-free: { aⁿbⁿcᵐ } and { aᵐbⁿcⁿ } meet in { aⁿbⁿcⁿ }.";
const NOT_CLOSED_UNDER_DIFFERENCE: &str = "`minus` can take away only a regular language, because the complement of a \
    context-free language need not be context-free.";
const HOW_TO_BE_REGULAR: &str = "Write this one as a `regex`, a finite automaton or a right-linear grammar.";

/// Where the lines of a text are.
struct Origin<'a> {
    file: &'a Path,
    /// For a text inside the spec, the line on which it starts.
    first_line: Option<usize>,
    keeps_lines: bool,
}

impl Origin<'_> {
    fn at(&self, line: Option<usize>, message: String) -> SpecError {
        let line = line.filter(|_| self.keeps_lines);
        let line = self.first_line.map(|first| first + line.map_or(0, |line| line.saturating_sub(1))).or(line);
        SpecError::new(self.file, line, message)
    }
}

impl Loader<'_> {
    /// The result's alphabet is that of `options`, if they have one.
    pub(super) fn language(&mut self, field: Field, options: &ReadOptions) -> Option<Language> {
        if field.node.list().is_some() {
            return self.error(field.line(), "this is a list. Write a grammar or PDA below a `|`, one rule to a line.");
        }
        if field.node.text().is_some() {
            return self.inline(field, options);
        }
        let entries = field.node.map().unwrap_or_default();
        if entries
            .iter()
            .any(|entry| ["start", "stack", "accept"].contains(&entry.key.as_str()) || entry.key.contains("->"))
        {
            return self
                .error(field.line(), format!("YAML takes these lines for keys. Put a `|` after `{}:`.", field.key));
        }
        let fields = self.fields(field, keys::LANGUAGE)?;
        match fields.own().collect::<Vec<_>>()[..] {
            [operation] => self.operation(operation, options),
            [] if keys::LANGUAGE.iter().any(|key| fields.is_misspelt(key.name)) => None,
            _ => self.error(field.line(), "a language needs exactly one key with a value, such as `file` or `union`."),
        }
    }

    fn inline(&mut self, field: Field, options: &ReadOptions) -> Option<Language> {
        let text = self.symbols(field, options.alphabet.as_ref())?;
        let read = notation::read_text(text.unfolded.as_ref().unwrap_or(&text.value), options);
        let name = text.value.trim();
        if read.is_err() && !name.contains(char::is_whitespace) && Path::new(name).extension().is_some() {
            return self.error(
                field.line(),
                format!("`{name}` is no grammar or PDA. To name a file, write `{{file: {name}}}`."),
            );
        }
        let origin = Origin { file: self.path, first_line: Some(field.line()), keeps_lines: !text.is_quoted };
        self.reading(read, &origin, options)
    }

    fn file(&mut self, field: Field, options: &ReadOptions) -> Option<Language> {
        let written = PathBuf::from(self.text(field)?.replace('\\', "/"));
        let path = self.path.parent().unwrap_or(Path::new("")).join(&written);
        let bytes = match load::read_file(&path, notation::MAX_BYTES) {
            Ok(bytes) => bytes,
            Err(error) => {
                let complaint = format!("cannot read `{}`: {}", path.display(), load::cause(&error));
                return self.error(field.line(), complaint + " Paths are relative to the spec.");
            }
        };
        if !self.sources.contains(&written) {
            self.sources.push(written);
        }
        let read = notation::read(&bytes, options);
        let keeps_lines = !read.as_ref().is_ok_and(|reading| reading.is_jflap);
        self.reading(read, &Origin { file: &path, first_line: None, keeps_lines }, options)
    }

    fn reading(
        &mut self,
        read: Result<Reading, ReadError>,
        origin: &Origin,
        options: &ReadOptions,
    ) -> Option<Language> {
        let reading = read.map_err(|error| self.errors.push(origin.at(error.line, error.message))).ok()?;
        self.notes.extend(reading.notes.into_iter().map(|note| origin.at(note.line, note.message)));
        let used = reading.language.alphabet();
        let known = options.alphabet.as_ref().map_or(used.len(), Alphabet::len);
        for stranger in used.terminals().skip(known) {
            let line = first_use(&reading.language, stranger).map(|span| span.line);
            self.errors.push(origin.at(line, not_in_alphabet(used.name(stranger))));
        }
        (used.len() <= known).then_some(reading.language)
    }

    fn operation(&mut self, field: Field, options: &ReadOptions) -> Option<Language> {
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
            _ => self.combination(field, options)?,
        };
        Some(Language::Grammar(grammar))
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
            Some(stranger) => self.error(field.line(), not_in_alphabet(stranger)),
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
            return self.error(field.line(), format!("`{}` needs a list of two or more languages.", field.key));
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
        let automata: Vec<_> = parts.iter().map(Dfa::of).collect();
        let base = if is_minus { 0 } else { automata.iter().position(|dfa| !matches!(dfa, Ok(Some(_)))).unwrap_or(0) };
        let mut result = parts[base].clone();
        for (place, dfa) in automata.into_iter().enumerate().filter(|(place, _)| *place != base) {
            let Some(dfa) = self.sized(field, dfa)? else {
                let why = if is_minus { NOT_CLOSED_UNDER_DIFFERENCE } else { NOT_CLOSED_UNDER_INTERSECTION };
                return self.error(items[place].line(), format!("{why} {HOW_TO_BE_REGULAR}"));
            };
            result =
                self.sized(field, transform::intersect(&result, &if is_minus { dfa.complement() } else { dfa }))?;
        }
        Some(result)
    }

    pub(super) fn sized<T>(&mut self, field: Field, result: Result<T, TooLarge>) -> Option<T> {
        let complaint = |error| format!("`{}` is too large to work with: {error}. Make it smaller.", field.key);
        result.map_err(|error| self.reject(field.line(), complaint(error))).ok()
    }
}

fn not_in_alphabet(name: &str) -> String {
    format!("`{name}` is not in the problem's alphabet. Add it to `alphabet`, or correct it here.")
}

fn first_use(language: &Language, terminal: Terminal) -> Option<Span> {
    match language {
        Language::Grammar(grammar) => {
            grammar.rules.iter().find(|rule| rule.right.contains(&Symbol::Terminal(terminal)))?.span
        }
        Language::Pda(pda) => {
            let reads = |input: &Input| match input {
                Input::Read(word) => word.contains(&terminal),
                other => *other == Input::Peek(terminal),
            };
            pda.transitions.iter().find(|transition| reads(&transition.input))?.span
        }
    }
}
