//! A document as word processors think of it: a row of paragraphs and tables.

use crate::document::DocumentError;
use crate::document::tree::{Role, Style};
use crate::limits::{MAX_PIECES, MAX_TEXT_BYTES};

/// Word allows no more, so a cell that claims to span more is cut down to it.
pub const MAX_COLUMNS: usize = 63;

#[derive(Clone)]
pub enum Part {
    Paragraph(Kind, Vec<Inline>),
    Table(Vec<Row>),
}

pub type Row = Vec<Vec<Part>>;

#[derive(Clone, Default)]
pub enum Kind {
    #[default]
    Plain,
    Heading {
        level: u8,
        number: Option<String>,
    },
    /// The outermost list has depth 0.
    Item {
        depth: usize,
        label: Label,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Label {
    Number(String),
    Bullet,
    /// The paragraph goes on with the item before it.
    Absent,
}

#[derive(Clone)]
pub enum Inline {
    Text(String, Style),
    Break,
    /// Where something was deleted, struck out or hidden.
    Removed,
    /// One that is not inline floats beside the text.
    Picture {
        is_inline: bool,
    },
    /// A formula on lines of its own.
    Display(Vec<Inline>),
    /// A footnote or a text box.
    Aside(Vec<Part>),
}

impl Kind {
    /// A paragraph with a level in the outline, or with a depth and a label in a list, or both.
    pub fn new(level: Option<u8>, item: Option<(usize, Label)>) -> Kind {
        match (level, item) {
            (Some(level), Some((_, Label::Number(number)))) => Kind::Heading { level, number: Some(number) },
            (Some(level), _) => Kind::Heading { level, number: None },
            (None, Some((depth, label))) => Kind::Item { depth, label },
            (None, None) => Kind::Plain,
        }
    }
}

impl Inline {
    pub fn marker(name: &str, role: Role) -> Inline {
        Inline::Text(name.to_owned(), Style::PLAIN.with(role))
    }

    pub fn is_blank(&self) -> bool {
        match self {
            Inline::Text(text, _) => text.trim().is_empty(),
            Inline::Break | Inline::Removed => true,
            Inline::Display(inlines) => inlines.iter().all(Inline::is_blank),
            Inline::Picture { .. } | Inline::Aside(_) => false,
        }
    }

    pub fn is_beside_text(&self) -> bool {
        matches!(self, Inline::Picture { is_inline: false } | Inline::Aside(_))
    }

    fn is_removal(&self) -> bool {
        match self {
            Inline::Display(inlines) => inlines.iter().any(Inline::is_removal),
            other => matches!(other, Inline::Removed),
        }
    }
}

/// Whether there was something, and all of it has been removed.
pub fn is_all_removed<'a>(mut inlines: impl Iterator<Item = &'a Inline> + Clone) -> bool {
    inlines.clone().all(Inline::is_blank) && inlines.any(Inline::is_removal)
}

/// Holds the content to the limits on a document while it is collected.
#[derive(Clone, Copy, Default)]
pub struct Budget {
    pieces: usize,
    bytes: usize,
}

impl Budget {
    /// Counts one piece, with this much text.
    pub fn spend(&mut self, bytes: usize) -> Result<(), DocumentError> {
        self.add(1, bytes)
    }

    /// Counts copies of all that was spent since `earlier`.
    pub fn repeat(&mut self, earlier: Budget, copies: usize) -> Result<(), DocumentError> {
        self.add(
            (self.pieces - earlier.pieces).saturating_mul(copies),
            (self.bytes - earlier.bytes).saturating_mul(copies),
        )
    }

    pub fn push(&mut self, inline: Inline, inlines: &mut Vec<Inline>) -> Result<(), DocumentError> {
        match (inlines.last_mut(), &inline) {
            (Some(Inline::Removed), Inline::Removed) => return Ok(()),
            (Some(Inline::Text(last, last_style)), Inline::Text(text, style)) if last_style == style => {
                last.push_str(text);
                return self.add(0, text.len());
            }
            (_, Inline::Text(text, _)) => self.spend(text.len())?,
            _ => self.spend(0)?,
        }
        push_tightly(inlines, inline);
        Ok(())
    }

    pub fn paragraph(&mut self, kind: Kind, inlines: Vec<Inline>) -> Result<Part, DocumentError> {
        self.spend(match &kind {
            Kind::Heading { number: Some(number), .. } | Kind::Item { label: Label::Number(number), .. } => {
                number.len()
            }
            _ => 0,
        })?;
        Ok(Part::Paragraph(kind, inlines))
    }

    fn add(&mut self, pieces: usize, bytes: usize) -> Result<(), DocumentError> {
        self.pieces = self.pieces.saturating_add(pieces);
        self.bytes = self.bytes.saturating_add(bytes);
        if self.pieces > MAX_PIECES || self.bytes > MAX_TEXT_BYTES { Err(DocumentError::too_long()) } else { Ok(()) }
    }
}

/// Most paragraphs and parts of equations hold one thing, for which `push` would make room for four.
pub fn push_tightly<T>(all: &mut Vec<T>, one: T) {
    if all.is_empty() {
        all.reserve_exact(1);
    }
    all.push(one);
}
