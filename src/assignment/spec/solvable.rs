//! Makes sure that a question has an answer, by finding one.

use super::problem::Subject;
use super::{Fields, Loader};
use crate::assignment::Question;
use crate::assignment::pumping::{Pump, Search};
use crate::compare::{Ambiguity, NormalForm, Options, Reference, shortest_ambiguity};
use crate::language::{Language, Parser, Word, properties};

/// How many of the shortest words are tried for a pumping task that names none.
const PUMPING_CANDIDATES: usize = 60;

impl Loader<'_> {
    pub(super) fn check_solvable(&mut self, question: &Question, fields: &Fields, given: &Subject, options: Options) {
        let needed = match (question, &given.language) {
            (Question::Derivation { .. } | Question::Ambiguity { .. }, Language::Pda(_)) => "a grammar, not a PDA",
            (Question::Run { .. }, Language::Grammar(_)) => "a PDA, not a grammar",
            _ => "",
        };
        if !needed.is_empty() {
            return self.reject(given.field.line(), format!("for this task, `given` must be {needed}."));
        }
        let parts = given.language.parser().and_then(|parser| Ok((parser, NormalForm::of(&given.language)?)));
        let Some((parser, form)) = self.sized(given.field, parts) else { return };
        let line = fields.get("word").map_or(fields.line, |field| field.line());
        match (Solver { language: &given.language, parser, form, options }).solve(question) {
            Ok(()) => {}
            Err(Obstacle::Certain(why)) => self.unsound(line, format!("no answer can solve this task: {why}.")),
            Err(Obstacle::Likely(why)) => self.unsound(line, format!("no answer to this task was found: {why}.")),
            Err(Obstacle::TooCostly) => self.note(line, "this task is too large to check that it has an answer."),
        }
    }
}

enum Obstacle {
    Certain(String),
    /// A search ended without an answer, though there may be one beyond it.
    Likely(String),
    TooCostly,
}

struct Solver<'a> {
    language: &'a Language,
    parser: Parser,
    form: NormalForm,
    options: Options,
}

impl Solver<'_> {
    fn solve(&self, question: &Question) -> Result<(), Obstacle> {
        match question {
            Question::Derivation { word, .. } | Question::Run { word } => self.member(word).map(drop),
            Question::Ambiguity { word: Some(word) } => {
                let shown = self.member(word)?;
                let why = format!("`{shown}` has only one parse tree. Choose another `word`");
                self.parser.two_trees(word).map(drop).ok_or(Obstacle::Certain(why))
            }
            Question::Ambiguity { word: None } => self.ambiguous(),
            Question::Words { inside, outside } => self.has_words(*inside).and_then(|()| self.lacks_words(*outside)),
            Question::FirstWords { count } => self.has_words(*count),
            Question::Pumping { word, length } => self.pumpable(word.as_ref(), *length),
        }
    }

    /// The word as people read it, if it is in the language.
    fn member(&self, word: &Word) -> Result<String, Obstacle> {
        let shown = self.language.alphabet().show(word);
        if self.parser.accepts(word) {
            return Ok(shown);
        }
        Err(Obstacle::Certain(format!("`{shown}` is not in the language of `given`. Choose another `word`")))
    }

    fn ambiguous(&self) -> Result<(), Obstacle> {
        let Language::Grammar(grammar) = self.language else { return Ok(()) };
        if properties::prove_unambiguous(grammar).is_some() {
            return Err(Obstacle::Certain("the grammar is unambiguous. Give another".into()));
        }
        match shortest_ambiguity(grammar, self.options.effort) {
            Ambiguity::Found(_) => Ok(()),
            Ambiguity::NoneUpTo(length) => Err(Obstacle::Likely(format!(
                "no word of up to {length} symbols has two parse trees. If a longer one has, name it as `word`"
            ))),
        }
    }

    fn has_words(&self, count: usize) -> Result<(), Obstacle> {
        let listing = self.form.words(usize::MAX, count);
        match (listing.words.len(), listing.stopped_at) {
            (found, _) if found == count => Ok(()),
            (found, None) => Err(Obstacle::Certain(format!("the language has too few words: {found}, not {count}"))),
            (found, Some(length)) => Err(Obstacle::Likely(format!(
                "the language has too few words below length {length}: {found}, not {count}"
            ))),
        }
    }

    fn lacks_words(&self, count: usize) -> Result<(), Obstacle> {
        if count == 0 || (self.form.is_finite() && !self.language.alphabet().is_empty()) {
            return Ok(());
        }
        let counts = Reference::of_form(self.form.clone(), self.options).agreement(&self.form);
        let found: f64 = counts.iter().map(|words| words.all - words.reference).sum();
        // Over one letter each length has one word, so the parser can look much further.
        let terminals: Vec<_> = self.language.alphabet().terminals().collect();
        let (found, length) = match terminals[..] {
            [only] => ((0..=4 * count + 16).filter(|&n| !self.parser.accepts(&vec![only; n])).count(), 4 * count + 16),
            _ => (found as usize, counts.last().map_or(0, |words| words.length)),
        };
        if found >= count {
            return Ok(());
        }
        let why = format!("too few words up to length {length} are outside the language: {found}, not {count}");
        Err(Obstacle::Likely(why + ". Ask for fewer, or widen the `alphabet`"))
    }

    /// Without a word, any that pumps will do: pumped up, it is long enough and still pumps.
    fn pumpable(&self, word: Option<&Word>, length: usize) -> Result<(), Obstacle> {
        if self.form.is_finite() {
            return Err(Obstacle::Certain("the language is finite, so no word pumps. Give another".into()));
        }
        let (candidates, obstacle) = match word {
            Some(word) => {
                let shown = self.member(word)?;
                if word.len() < length {
                    return Err(Obstacle::Certain(format!("`{shown}` is shorter than the pumping length {length}")));
                }
                let why = format!(
                    "no split of `{shown}` with |vwx| ≤ {length} pumps. Raise `length`, or choose another `word`"
                );
                (vec![word.clone()], Obstacle::Certain(why))
            }
            None => {
                let why =
                    format!("none of the first words pumps with |vwx| ≤ {length}. Raise `length`, or name a `word`");
                (self.form.words(usize::MAX, PUMPING_CANDIDATES).words, Obstacle::Likely(why))
            }
        };
        match (Pump { parser: &self.parser, form: &self.form, options: self.options }).search(&candidates, length) {
            Search::Found => Ok(()),
            Search::None => Err(obstacle),
            Search::TooCostly => Err(Obstacle::TooCostly),
        }
    }
}
