//! A reference with its examples, solutions and mistakes, each checked against it.

use super::problem::{Setting, Subject};
use super::{Field, Fields, Loader, keys};
use crate::assignment::{Examples, Mistake, Solution, Source, Target};
use crate::compare::{Comparison, NormalForm, Reference, Verdict};
use crate::language::{Language, Parser, Word};

impl Loader<'_> {
    pub(super) fn target(&mut self, fields: &Fields, subject: Option<&Subject>, setting: &Setting) -> Option<Target> {
        let mut reference =
            subject.and_then(|subject| self.sized(subject.field, Reference::new(&subject.language, setting.comparing)));
        // In a conversion the language is the given one, so a `reference` is a model solution.
        let model =
            fields.own().find(|field| field.key == "reference" && subject.is_some_and(|s| s.field.key == "given"));
        let items = |key| fields.get(key).map_or(Vec::new(), Field::items);
        let solutions = model.into_iter().chain(items("solutions"));
        let solutions = solutions.filter_map(|item| self.solution(item, reference.as_mut(), setting)).collect();
        let mistakes = items("mistakes").into_iter();
        let mistakes = mistakes.filter_map(|item| self.mistake(item, reference.as_ref(), setting)).collect();
        let source = Some(Source { reference: subject?.language.clone(), solutions });
        Some(Target { reference: reference?, mistakes, source })
    }

    fn normal_form(&mut self, field: Field, setting: &Setting) -> Option<(Language, NormalForm)> {
        let language = self.language(field, &setting.reading)?;
        let form = self.sized(field, NormalForm::of(&language))?;
        Some((language, form))
    }

    fn solution(&mut self, field: Field, reference: Option<&mut Reference>, setting: &Setting) -> Option<Solution> {
        let (language, form) = self.normal_form(field, setting)?;
        let comparison = reference?.add_solution(&form);
        if let Some(difference) = difference(&comparison) {
            self.unsound(field.line(), format!("this solution {difference}. Correct one of the two."));
        }
        Some(Solution { language, line: field.line(), comparison })
    }

    fn mistake(&mut self, item: Field, reference: Option<&Reference>, setting: &Setting) -> Option<Mistake> {
        let is_bare = item.node.map().is_none_or(|entries| entries.iter().all(|entry| keys::is_operation(&entry.key)));
        let fields = if is_bare { Fields::default() } else { self.fields(item, keys::MISTAKE)? };
        let comment = fields.get("comment").and_then(|field| self.prose(field));
        let points = fields.get("points").and_then(|field| self.points_of(field, setting.points?));
        let lack = "this mistake has no `language`. Give a grammar or PDA for it.";
        let field = if is_bare { item } else { self.needed(&fields, "language", lack)? };
        let (_, form) = self.normal_form(field, setting)?;
        if !reference?.refutes(&form) {
            match reference?.compare(&form).verdict {
                Verdict::Different => {}
                Verdict::Undecided => self.note(field.line(), "this mistake is too costly to tell from the reference."),
                _ => self.unsound(field.line(), "this mistake would pass as a correct answer: no word tells it from the reference. Correct or remove it."),
            }
        }
        Some(Mistake { language: Reference::of_form(form, setting.comparing), comment, points })
    }

    pub(super) fn examples(&mut self, map: Field, subject: Option<&Subject>) -> Option<Examples> {
        let fields = self.fields(map, keys::EXAMPLES)?;
        let subject = subject?;
        let parser = self.sized(subject.field, subject.language.parser())?;
        let alphabet = subject.language.alphabet();
        let [accept, reject] = ["accept", "reject"].map(|key| {
            let mut words = Vec::new();
            for item in fields.get(key).map_or(Vec::new(), Field::items) {
                let text = self.symbols(item, Some(alphabet)).map(|text| text.value.trim());
                // `ε, ab, aabb` is a list that lacks its brackets.
                let is_separator = |c: char| c == '\n' || (c == ',' && alphabet.get(",").is_none());
                let texts = text.into_iter().flat_map(|text| text.split(is_separator));
                words.extend(texts.filter_map(|text| self.example(text, item, subject, &parser)));
            }
            words
        });
        Some(Examples { accept, reject })
    }

    fn example(&mut self, text: &str, item: Field, subject: &Subject, parser: &Parser) -> Option<Word> {
        let (alphabet, is_inside) = (subject.language.alphabet(), item.key == "accept");
        match self.word(text, item, alphabet)? {
            Ok(word) if parser.accepts(&word) == is_inside => return Some(word),
            Ok(word) => {
                let (word, is) = (alphabet.show(&word), if is_inside { "is not" } else { "is" });
                let (list, source) = (item.key, subject.field.key);
                let complaint =
                    format!("`{word}` is listed under `{list}`, but it {is} in the language of `{source}`.");
                self.unsound(item.line(), complaint + " Correct one of the two.");
            }
            Err(complaint) if is_inside => self.unsound(item.line(), complaint + ". Correct one of the two."),
            Err(complaint) => self.note(item.line(), complaint + ", so students are not shown this example."),
        }
        None
    }
}

/// What a solution does wrong, if anything.
fn difference(comparison: &Comparison) -> Option<String> {
    let first = |words: &[Word]| words.first().map(|word| comparison.alphabet.show(word));
    let missing = first(&comparison.missing).map(|word| format!("lacks `{word}`, which the reference has"));
    missing.or_else(|| first(&comparison.extra).map(|word| format!("has `{word}`, which the reference lacks")))
}
