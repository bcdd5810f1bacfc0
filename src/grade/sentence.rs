//! Prose with words, rules and names set apart as code.

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

/// Builds a [`Sentence`] from strings, [`code`] and other sentences:
/// `sentence!["Your grammar generates ", code(word), "."]`.
macro_rules! sentence {
    ($($part:expr),* $(,)?) => { $crate::grade::Sentence::default()$(.then($part))* };
}

pub(crate) use sentence;

/// No part of it is markup: each format escapes all of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    Text(String),
    Code(String),
}

/// A word, rule or name, to be shown in a fixed-width font.
pub fn code(text: impl Into<String>) -> Sentence {
    Sentence { parts: vec![Part::Code(text.into())] }
}

/// `a`, `b` and `c`, each as code, with `conjunction` before the last.
pub fn code_list(items: impl IntoIterator<Item = impl Into<String>>, conjunction: &str) -> Sentence {
    let items: Vec<Sentence> = items.into_iter().map(code).collect();
    let count = items.len();
    items.into_iter().enumerate().fold(Sentence::default(), |list, (place, item)| match place {
        0 => item,
        _ if place + 1 == count => list.then(format!(" {conjunction} ")).then(item),
        _ => list.then(", ").then(item),
    })
}

impl Sentence {
    /// A message of the reader's, which has its code between backticks.
    pub fn of_message(message: &str) -> Self {
        if message.matches('`').count() % 2 == 1 {
            return message.into();
        }
        let part = |(place, text): (usize, &str)| if place % 2 == 1 { code(text) } else { text.into() };
        message.split('`').enumerate().map(part).fold(Sentence::default(), Sentence::then)
    }

    pub fn then(mut self, more: impl Into<Sentence>) -> Self {
        let more = more.into();
        if self.parts.is_empty() {
            return more;
        }
        for part in more.parts {
            match (self.parts.last_mut(), part) {
                (Some(Part::Text(last)), Part::Text(text)) => last.push_str(&text),
                (_, part) => self.parts.push(part),
            }
        }
        self
    }
}

impl From<String> for Sentence {
    fn from(text: String) -> Self {
        Sentence { parts: vec![Part::Text(text)] }
    }
}

impl From<&str> for Sentence {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// Plain text. Code that could be mistaken for the prose around it goes between backticks.
impl fmt::Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Part::Code(code) if !code.chars().all(char::is_alphanumeric) => write!(out, "`{code}`"),
            Part::Text(text) | Part::Code(text) => out.write_str(text),
        }
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts.iter().try_for_each(|part| part.fmt(out))
    }
}

impl Serialize for Sentence {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut fields = out.serialize_struct("Sentence", 2)?;
        fields.serialize_field("text", &format_args!("{self}"))?;
        fields.serialize_field("parts", &self.parts)?;
        fields.end()
    }
}
