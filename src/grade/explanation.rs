//! What a student is told, as data. Every report format renders any explanation.

use serde::Serialize;

use super::{Figure, Sentence};
use crate::language::Span;

/// One point made to a student: sentences, marks on the answer and figures, in reading order.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Explanation {
    /// A name for scripts, such as `extra-word`. It never changes once released.
    pub kind: &'static str,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum Block {
    Text {
        #[serde(flatten)]
        text: Sentence,
    },
    /// The marked lines of the answer, quoted.
    Marks {
        marks: Vec<Mark>,
    },
    Figure {
        caption: Option<String>,
        figure: Figure,
    },
}

/// A label on a stretch of the answer.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Mark {
    #[serde(flatten)]
    pub span: Span,
    pub label: String,
}

impl Explanation {
    pub fn new(kind: &'static str, text: impl Into<Sentence>) -> Self {
        Explanation { kind, blocks: Vec::new() }.text(text)
    }

    pub fn text(mut self, text: impl Into<Sentence>) -> Self {
        self.blocks.push(Block::Text { text: text.into() });
        self
    }

    /// Points at a stretch of the answer's text, if it has a place. Marks in a row are quoted together.
    pub fn mark(mut self, span: impl Into<Option<Span>>, label: impl Into<String>) -> Self {
        let Some(span) = span.into() else { return self };
        let mark = Mark { span, label: label.into() };
        match self.blocks.last_mut() {
            Some(Block::Marks { marks }) => marks.push(mark),
            _ => self.blocks.push(Block::Marks { marks: vec![mark] }),
        }
        self
    }

    pub fn figure(mut self, figure: Figure) -> Self {
        self.blocks.push(Block::Figure { caption: None, figure });
        self
    }

    pub fn captioned(mut self, caption: impl Into<String>, figure: Figure) -> Self {
        self.blocks.push(Block::Figure { caption: Some(caption.into()), figure });
        self
    }

    pub fn opening(&self) -> Option<&Sentence> {
        self.blocks.iter().find_map(|block| match block {
            Block::Text { text } => Some(text),
            _ => None,
        })
    }

    /// The first sentence, as plain text.
    pub fn headline(&self) -> String {
        self.opening().map(ToString::to_string).unwrap_or_default()
    }

    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.blocks.iter().flat_map(|block| match block {
            Block::Marks { marks } => marks.as_slice(),
            _ => &[],
        })
    }
}
