//! An RTF file, as Word, LibreOffice, WordPad and TextEdit save it: its groups, and where their text goes.

mod charsets;
mod controls;
mod math;
mod story;
#[cfg(test)]
mod tests;
mod tokens;

use std::collections::HashMap;

use encoding_rs::{Encoding, WINDOWS_1252};

use super::content::{Budget, Inline, Part};
use super::equation::Element;
use super::field::Field;
use super::format::Format;
use super::inheritance::level_by_name;
use crate::document::DocumentError;
use crate::document::bytes::fonts::Font;
use crate::limits::{MAX_DEPTH, MAX_TEXT_BYTES};
use story::{Paragraph, Story};
use tokens::{Token, Tokens};

/// Where a group's text goes.
#[derive(Clone, Copy, Default, PartialEq)]
enum Destination {
    #[default]
    Page,
    Nowhere,
    FontTable,
    StyleSheet,
    FieldInstruction,
    ListLabel,
    /// Nowhere, but a group inside may be a text box.
    Shape,
}

/// What a group inherits from the one around it.
#[derive(Clone, Copy, Default)]
struct State {
    destination: Destination,
    format: Format,
    paragraph: Paragraph,
    font: i32,
    style: i32,
    /// How many bytes after a `\u` repeat it for old readers, if not one.
    fallback_length: Option<usize>,
}

/// What ends when a group does.
#[derive(Default)]
enum Scope<'a> {
    #[default]
    Nothing,
    Field,
    Instruction,
    /// A footnote or a text box, with the story and the equation that it interrupts.
    Aside(Box<(Story, Vec<Element<'a>>)>),
    EquationElement,
}

#[derive(Default)]
struct Group<'a> {
    state: State,
    scope: Scope<'a>,
}

#[derive(Default)]
struct Reader<'a> {
    story: Story,
    budget: Budget,
    group: Group<'a>,
    outer: Vec<Group<'a>>,
    /// The open elements of an equation.
    equation: Vec<Element<'a>>,
    /// The open fields, each with the format of its instruction.
    fields: Vec<(Field, Format)>,
    fonts: HashMap<i32, (Font, Option<&'static Encoding>)>,
    /// The level of each heading style. A paragraph repeats all else that its style sets.
    heading_styles: HashMap<i32, u8>,
    default_font: i32,
    encoding: Option<&'static Encoding>,
    /// Text that is not decoded yet, since a character may take several bytes.
    bytes: Vec<u8>,
    high_surrogate: Option<u16>,
    fallback_left: usize,
    follows_star: bool,
    /// Whether nothing but a `\*` has come since the group's brace.
    is_group_new: bool,
}

pub fn read(bytes: &[u8]) -> Result<Vec<Part>, DocumentError> {
    let mut reader = Reader::default();
    for token in Tokens(bytes) {
        if !matches!(token, Token::Byte(_)) {
            reader.flush()?;
        }
        let is_start = matches!(token, Token::Open) || (reader.is_group_new && matches!(token, Token::Control("*", _)));
        match token {
            Token::Byte(byte) => reader.byte(byte)?,
            Token::Control(word, number) => reader.control(word, number)?,
            Token::Open if reader.outer.len() == MAX_DEPTH => return Err(DocumentError::too_deep()),
            Token::Open => {
                let inner = Group { state: reader.group.state, scope: Scope::Nothing };
                reader.outer.push(std::mem::replace(&mut reader.group, inner));
            }
            Token::Close if reader.outer.len() <= 1 => {
                return reader.story.finish(reader.group.state.paragraph, &mut reader.budget);
            }
            Token::Close => reader.close()?,
        }
        reader.is_group_new = is_start;
    }
    Err(DocumentError::damaged("it is cut off"))
}

impl Reader<'_> {
    fn byte(&mut self, byte: u8) -> Result<(), DocumentError> {
        let is_skipped = matches!(self.group.state.destination, Destination::Nowhere | Destination::Shape);
        if self.fallback_left > 0 {
            self.fallback_left -= 1;
        } else if !is_skipped && !self.outer.is_empty() {
            self.bytes.push(byte);
        }
        if self.bytes.len() > MAX_TEXT_BYTES { Err(DocumentError::too_long()) } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<(), DocumentError> {
        self.fallback_left = 0;
        if self.bytes.is_empty() {
            return Ok(());
        }
        let bytes = std::mem::take(&mut self.bytes);
        let text = match self.fonts.get(&self.group.state.font).copied().unwrap_or_default() {
            (Font::Text, own) => own.or(self.encoding).unwrap_or(WINDOWS_1252).decode_without_bom_handling(&bytes).0,
            _ => encoding_rs::mem::decode_latin1(&bytes),
        };
        self.write(&text, self.font())
    }

    fn font(&self) -> Font {
        self.fonts.get(&self.group.state.font).map_or(Font::Text, |font| font.0)
    }

    fn write(&mut self, text: &str, font: Font) -> Result<(), DocumentError> {
        let State { destination, format, .. } = self.group.state;
        match destination {
            Destination::FontTable => {
                let named = Font::named(text.trim_end().trim_end_matches(';'));
                if named != Font::Text {
                    self.budget.spend(0)?;
                    self.fonts.entry(self.group.state.font).or_default().0 = named;
                }
                Ok(())
            }
            Destination::StyleSheet => {
                let named = level_by_name(text.trim().trim_end_matches(';')).map(|level| level + 1);
                let level = self.group.state.paragraph.heading_level.or(named);
                self.heading_styles.extend(level.map(|level| (self.group.state.style, level)));
                self.budget.spend(0)
            }
            Destination::FieldInstruction => {
                if let Some(open) = self.fields.last_mut() {
                    open.0.extend(text);
                    open.1 = format;
                }
                Ok(())
            }
            _ => self.add(|budget, out| Format { font: Some(font), ..format }.write(text, budget, out)),
        }
    }

    fn push(&mut self, inline: Inline) -> Result<(), DocumentError> {
        let format = self.group.state.format;
        self.add(|budget, out| format.push(inline, budget, out))
    }

    /// Lets `add` write to the label, the equation or the paragraph, whichever this group's text goes to.
    fn add(
        &mut self,
        add: impl FnOnce(&mut Budget, &mut Vec<Inline>) -> Result<(), DocumentError>,
    ) -> Result<(), DocumentError> {
        let out = match (self.group.state.destination, self.equation.last_mut()) {
            (Destination::ListLabel, _) => self.story.label.get_or_insert_default(),
            (Destination::Page, Some(element)) => math::text_of(element),
            (Destination::Page, None) => &mut self.story.inlines,
            _ => return Ok(()),
        };
        add(&mut self.budget, out)
    }

    fn close(&mut self) -> Result<(), DocumentError> {
        let closed = std::mem::replace(&mut self.group, self.outer.pop().unwrap_or_default());
        match closed.scope {
            Scope::Nothing => Ok(()),
            Scope::Field => {
                self.fields.pop();
                Ok(())
            }
            Scope::Instruction => {
                let Some((field, format)) = self.fields.last().cloned() else { return Ok(()) };
                self.add(|budget, out| field.write(format, budget, out))
            }
            Scope::Aside(interrupted) => {
                let aside = std::mem::replace(&mut self.story, interrupted.0);
                self.equation = interrupted.1;
                let parts = aside.finish(closed.state.paragraph, &mut self.budget)?;
                self.budget.push(Inline::Aside(parts), &mut self.story.inlines)
            }
            Scope::EquationElement => self.close_element(closed.state.format),
        }
    }
}
