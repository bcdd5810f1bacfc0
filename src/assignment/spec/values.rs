//! Texts, numbers, choices, alphabets and words.

use unicode_normalization::UnicodeNormalization;

use super::{Field, Loader};
use crate::assignment::yaml::{Text, Value};
use crate::language::{Alphabet, Word};
use crate::limits::MAX_WORD_LENGTH;
use crate::notation;

const MAX_POINTS: f64 = 1e6;

impl Loader<'_> {
    pub(super) fn scalar<'n>(&mut self, field: Field<'n>) -> Option<&'n Text> {
        let found = match &field.node.value {
            Value::Text(text) => return Some(text),
            Value::List(_) => "a list. A text that starts with `[` or `- ` needs quotes",
            Value::Map(_) => "a map. A text that starts with `{` or holds `: ` needs quotes",
        };
        self.error(field.line(), format!("`{}` needs a single value here, not {found}.", field.key))
    }

    pub(super) fn text<'n>(&mut self, field: Field<'n>) -> Option<&'n str> {
        self.scalar(field).map(|text| text.value.trim())
    }

    /// A text for people, where "#a = #b" is likelier than a comment.
    pub(super) fn prose(&mut self, field: Field) -> Option<String> {
        let text = self.scalar(field)?;
        if let Some(comment) = text.comment.as_ref().filter(|comment| !comment.starts_with("# ")) {
            self.note(field.line(), taken_for_comment(comment));
        }
        Some(text.value.trim().to_owned())
    }

    /// A text made of terminals, which must not lose a `#` of its own to YAML.
    pub(super) fn symbols<'n>(&mut self, field: Field<'n>, alphabet: Option<&Alphabet>) -> Option<&'n Text> {
        let text = self.scalar(field)?;
        let may_be_symbols = |comment: &&String| match alphabet {
            Some(alphabet) => alphabet.get("#").is_some(),
            None => {
                let is_prose = comment.split_whitespace().any(|word| word.chars().count() > 2);
                !(comment.starts_with("# ") && is_prose) || comment.contains('|')
            }
        };
        match text.comment.as_ref().filter(may_be_symbols) {
            Some(comment) => self.error(field.line(), taken_for_comment(comment)),
            None => Some(text),
        }
    }

    fn parsed<T>(&mut self, field: Field, wanted: &str, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let text = self.text(field)?;
        parse(text).or_else(|| self.error(field.line(), format!("`{}` must be {wanted}, not `{text}`.", field.key)))
    }

    pub(super) fn flag(&mut self, field: Field) -> Option<bool> {
        self.parsed(field, "`true` or `false`", |text| match text.to_lowercase().as_str() {
            "true" | "yes" => Some(true),
            "false" | "no" => Some(false),
            _ => None,
        })
    }

    pub(super) fn points(&mut self, field: Field) -> Option<f64> {
        self.parsed(field, "a number such as `10` or `2.5`, from 0 to a million", |text| number(text, MAX_POINTS))
    }

    /// Points, or a percentage of `whole`.
    pub(super) fn points_of(&mut self, field: Field, whole: f64) -> Option<f64> {
        let wanted = format!("a number from 0 to the problem's {whole} points, or a share such as `50%`");
        self.parsed(field, &wanted, |text| percentage(text).map(|share| share * whole).or_else(|| number(text, whole)))
    }

    pub(super) fn share(&mut self, field: Field) -> Option<f64> {
        let parse = |text: &str| percentage(text).or_else(|| number(text, 1.0));
        self.parsed(field, "a share from `0%` to `100%`, such as `50%` or `0.5`", parse)
    }

    pub(super) fn seed(&mut self, field: Field) -> Option<u64> {
        self.parsed(field, "a whole number from 0 to 2⁶⁴ − 1", |text| text.parse().ok())
    }

    pub(super) fn count(&mut self, field: Field, least: usize, most: usize) -> Option<usize> {
        let parse = |text: &str| text.parse().ok().filter(|count| (least..=most).contains(count));
        self.parsed(field, &format!("a whole number from {least} to {most}"), parse)
    }

    pub(super) fn alphabet(&mut self, field: Field) -> Option<Alphabet> {
        let names: Vec<Option<&str>> = match &field.node.value {
            Value::Text(_) => return Some(notation::read_alphabet(&self.symbols(field, None)?.value)),
            // YAML takes the set `{a, b}` for a map without values.
            Value::Map(entries) if entries.iter().all(|entry| entry.value.is_blank()) => {
                entries.iter().map(|entry| Some(entry.key.as_str())).collect()
            }
            _ => field.items().into_iter().map(|item| self.text(item)).collect(),
        };
        let names: Vec<&str> = names.into_iter().collect::<Option<_>>()?;
        let complaint = match names.iter().find(|name| ["", "ε"].contains(name) || name.contains(char::is_whitespace))
        {
            None if names.is_empty() => "the alphabet is empty. List its terminals, as in `[a, b]`.".to_owned(),
            None => return Some(Alphabet::new(names.into_iter().flat_map(terminals))),
            Some(&"") => "a terminal is blank. Put quotes round symbols such as `#`, `-` and `,`.".to_owned(),
            Some(&"ε") => "ε is the empty word, not a terminal. Leave it out of the alphabet.".to_owned(),
            Some(name) => format!("the terminal `{name}` holds a space. Put commas between terminals, as in `[a, b]`."),
        };
        self.error(field.line(), complaint)
    }

    /// The word `text`, or else what is wrong with its first symbol that is outside the alphabet.
    pub(super) fn word(&mut self, text: &str, field: Field, alphabet: &Alphabet) -> Option<Result<Word, String>> {
        let text = text.trim();
        let mut extended = alphabet.clone();
        let word = notation::read_word(text, &mut extended);
        if word.len() > MAX_WORD_LENGTH {
            return self.error(field.line(), format!("a word in a spec may have at most {MAX_WORD_LENGTH} symbols."));
        }
        Some(match extended.names().get(alphabet.len()) {
            Some(stranger) => Err(format!(
                "`{text}` holds `{stranger}`, which is not in the alphabet (`{}`)",
                alphabet.names().join("`, `")
            )),
            None => Ok(word),
        })
    }
}

/// One terminal, or all those of a range such as `a-z` or `0..9`.
fn terminals(name: &str) -> Vec<String> {
    let classes = [char::is_ascii_lowercase, char::is_ascii_uppercase, char::is_ascii_digit];
    match name.chars().collect::<Vec<_>>()[..] {
        [first, '-', last] | [first, '.', '.', last]
            if first < last && classes.iter().any(|is| is(&first) && is(&last)) =>
        {
            (first..=last).map(String::from).collect()
        }
        _ => vec![name.nfc().collect()],
    }
}

fn taken_for_comment(comment: &str) -> String {
    format!(
        "YAML takes `{}` for a comment. If it is a part of the text, put the text in quotes; if not, move it to a line of its own.",
        comment.trim_end()
    )
}

fn number(text: &str, most: f64) -> Option<f64> {
    // `2,5` has a decimal comma, but `1,000` may not.
    let has_decimal_comma = text.split_once(',').is_some_and(|(_, decimals)| decimals.len() < 3);
    let text = if has_decimal_comma { text.replace(',', ".") } else { text.to_owned() };
    text.parse().ok().filter(|number| (0.0..=most).contains(number)).map(f64::abs)
}

fn percentage(text: &str) -> Option<f64> {
    if ["none", "no", "false", "off"].contains(&text.to_lowercase().as_str()) {
        Some(0.0)
    } else {
        Some(number(text.strip_suffix('%')?.trim_end(), 100.0)? / 100.0)
    }
}
