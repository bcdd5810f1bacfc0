//! A language in a spec: a text, a file, or one built from others.

use std::path::{Path, PathBuf};

use super::{Field, Loader, keys};
use crate::assignment::{SpecError, load};
use crate::document::lexer::arrow;
use crate::language::{Alphabet, Input, Language, Span, Symbol, Terminal, TooLarge};
use crate::limits::MAX_FILE_BYTES;
use crate::notation::{self, ReadError, ReadOptions, Reading};

/// What people put in front of a text, whose kind is plain from the text itself.
const NEEDLESS_KEYS: [&str; 10] = ["grammar", "cfg", "rules", "pda", "automaton", "dfa", "nfa", "fa", "text", "inline"];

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
        if let Some(entry) = entries.iter().find(|entry| is_part_of_text(&entry.key)) {
            let remedy =
                format!("Put a `|` after `{}:`, and rules such as `S -> aSb` or transitions below it.", field.key);
            return self.error(entry.line, format!("YAML takes `{}` for a key. {remedy}", entry.key));
        }
        if let Some(entry) = entries.iter().find(|entry| NEEDLESS_KEYS.contains(&entry.key.as_str())) {
            let remedy = "Write the grammar or automaton in its place, below a `|`, or name it as `file: PATH`.";
            return self.error(entry.line, format!("unknown key `{}`. {remedy}", entry.key));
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
        if let Some(complaint) = other_meaning(text.value.trim()).filter(|_| read.is_err()) {
            return self.error(field.line(), complaint);
        }
        let origin = Origin { file: self.path, first_line: Some(field.line()), keeps_lines: !text.is_quoted };
        self.reading(read, &origin, options)
    }

    pub(super) fn file(&mut self, field: Field, options: &ReadOptions) -> Option<Language> {
        let written = PathBuf::from(self.text(field)?.replace('\\', "/"));
        let path = self.path.parent().unwrap_or(Path::new("")).join(&written);
        let bytes = match load::read_file(&path, MAX_FILE_BYTES) {
            Ok(bytes) => bytes,
            Err(error) => {
                let complaint = format!("cannot read `{}`: {}", path.display(), load::cause(&error));
                return self.error(field.line(), complaint + " Paths are relative to the spec.");
            }
        };
        if !self.sources.contains(&written) {
            self.sources.push(written);
        }
        let read = notation::read_file(&bytes, &path.to_string_lossy(), options);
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
        let used = reading.answer.language.alphabet();
        let known = options.alphabet.as_ref().unwrap_or(used);
        for stranger in used.terminals().skip(known.len()) {
            let line = first_use(&reading.answer.language, stranger).map(|span| span.line);
            self.errors.push(origin.at(line, not_in_alphabet(used.name(stranger), known)));
        }
        (used.len() <= known.len()).then_some(reading.answer.language)
    }

    pub(super) fn sized<T>(&mut self, field: Field, result: Result<T, TooLarge>) -> Option<T> {
        let complaint = |error| format!("`{}` is too large to work with: {error}. Make it smaller.", field.key);
        result.map_err(|error| self.reject(field.line(), complaint(error))).ok()
    }
}

/// Advice for one line with no arrow, which was hardly meant as a rule.
fn other_meaning(text: &str) -> Option<String> {
    if text.is_empty() || text.contains('\n') || arrow::first(text).is_some() {
        return None;
    }
    let is_file = Path::new(text)
        .extension()
        .and_then(|end| end.to_str())
        .is_some_and(|end| end.chars().all(char::is_alphanumeric));
    let remedy = if is_file {
        format!("To name a file, write `{{file: {text}}}`.")
    } else if text.contains(['^', 'ⁿ', '=']) {
        "Set notation goes in `prompt`. Here, write rules such as `S -> aSb | ε`.".to_owned()
    } else {
        format!("Write rules such as `S -> aSb | ε`, or for a regular expression `{{regex: '{text}'}}`.")
    };
    Some(format!("`{text}` is no grammar or PDA. {remedy}"))
}

/// Whether a key is more likely the start of a rule or of a line of a PDA.
fn is_part_of_text(key: &str) -> bool {
    let is_variable =
        key.starts_with(|c: char| c.is_uppercase() || c == '<') && keys::home(&key.to_lowercase()).is_none();
    is_variable
        || key.contains("->")
        || key.contains('→')
        || ["start", "stack", "accept", "states", "final"].contains(&key)
}

pub fn not_in_alphabet(name: &str, alphabet: &Alphabet) -> String {
    let known = alphabet.names().join("`, `");
    format!("`{name}` is not in the problem's alphabet (`{known}`). Add it to `alphabet`, or correct it here.")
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
