//! YAML as a tree of text with lines. Nothing else in the crate knows the parser behind it.
//!
//! Scalars are never interpreted, so `0011`, `no` and `~` stay what they look like.

mod advice;
mod build;

pub use build::parse;

#[derive(Clone, Debug)]
pub struct Node {
    /// Counted from 1. For a `|` block, the first line below the `|`.
    pub line: usize,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    Text(Text),
    List(Vec<Node>),
    /// In the order of the file, without repeats, and with `<<` merges applied.
    Map(Vec<Entry>),
}

#[derive(Clone, Debug, Default)]
pub struct Text {
    pub value: String,
    /// Whether it was written without quotes, `|` or `>`.
    pub is_plain: bool,
    /// Whether it was written in quotes, so that its lines need not be the file's.
    pub is_quoted: bool,
    /// The lines as they were written, where YAML has joined them into one.
    pub unfolded: Option<String>,
    /// The comment, from its `#`, that ended a plain text. It may have been meant as a part of the text.
    pub comment: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: String,
    pub line: usize,
    pub value: Node,
}

/// A fault in the YAML itself.
#[derive(Clone, Debug)]
pub struct YamlError {
    pub line: usize,
    /// The cause and the remedy.
    pub message: String,
}

/// What could be read of a file, and all that is wrong with it.
#[derive(Debug)]
pub struct Document {
    /// Absent after a syntax error. An empty file is a blank text.
    pub root: Option<Node>,
    pub errors: Vec<YamlError>,
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(&text.value),
            _ => None,
        }
    }

    pub fn list(&self) -> Option<&[Node]> {
        match &self.value {
            Value::List(items) => Some(items),
            _ => None,
        }
    }

    pub fn map(&self) -> Option<&[Entry]> {
        match &self.value {
            Value::Map(entries) => Some(entries),
            _ => None,
        }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.map()?.iter().find(|entry| entry.key == key).map(|entry| &entry.value)
    }

    /// Whether nothing was written, as after the colon of `key:`.
    pub fn is_blank(&self) -> bool {
        matches!(&self.value, Value::Text(text) if text.is_plain && text.value.is_empty())
    }
}
