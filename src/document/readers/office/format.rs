//! The format of characters, and what the page shows for text in it.

use unicode_normalization::UnicodeNormalization;

use super::content::{Budget, Inline};
use crate::document::DocumentError;
use crate::document::bytes::fonts::Font;
use crate::document::tree::{Role, Style};
use crate::limits::MAX_TEXT_BYTES;

/// Text that is raised or lowered by fewer half-points is only nudged, as converters from PDF do to whole lines.
const SMALLEST_SCRIPT_SHIFT: i32 = 3;

/// What is not set is inherited.
#[derive(Clone, Copy, Default)]
pub struct Format {
    pub font: Option<Font>,
    pub script: Option<Role>,
    /// A script that is made by raising or lowering the text.
    pub shift: Option<Role>,
    pub bold: Option<bool>,
    pub capitals: Option<bool>,
    pub strike: Option<bool>,
    pub double_strike: Option<bool>,
    pub hidden: Option<bool>,
    pub deleted: Option<bool>,
}

impl Format {
    pub fn over(self, base: Format) -> Format {
        Format {
            font: self.font.or(base.font),
            script: self.script.or(base.script),
            shift: self.shift.or(base.shift),
            bold: self.bold.or(base.bold),
            capitals: self.capitals.or(base.capitals),
            strike: self.strike.or(base.strike),
            double_strike: self.double_strike.or(base.double_strike),
            hidden: self.hidden.or(base.hidden),
            deleted: self.deleted.or(base.deleted),
        }
    }

    pub fn deleted(self) -> Format {
        Format { deleted: Some(true), ..self }
    }

    /// Whether it takes up no room, unlike what is struck out.
    pub fn is_invisible(self) -> bool {
        [self.hidden, self.deleted].contains(&Some(true))
    }

    pub fn is_removed(self) -> bool {
        self.is_invisible() || [self.strike, self.double_strike].contains(&Some(true))
    }

    pub fn style(self) -> Style {
        let role = self.script.filter(|&role| role != Role::Text).or(self.shift).unwrap_or_default();
        Style { role, is_bold: self.bold == Some(true) }
    }

    /// No line is drawn through a line break or a floating picture.
    pub fn hides(self, inline: &Inline) -> bool {
        match inline {
            Inline::Break | Inline::Picture { is_inline: false } => self.is_invisible(),
            _ => self.is_removed(),
        }
    }

    /// Adds something that stands in text of this format.
    pub fn push(self, inline: Inline, budget: &mut Budget, out: &mut Vec<Inline>) -> Result<(), DocumentError> {
        budget.push(if self.hides(&inline) { Inline::Removed } else { inline }, out)
    }

    pub fn write(self, stored: &str, budget: &mut Budget, out: &mut Vec<Inline>) -> Result<(), DocumentError> {
        if stored.len() > MAX_TEXT_BYTES {
            return Err(DocumentError::too_long());
        }
        let mut text = String::new();
        for character in stored.chars() {
            self.show(character, &mut text);
        }
        for (place, known) in text.split(char::REPLACEMENT_CHARACTER).enumerate() {
            if place > 0 {
                self.push(Inline::marker("symbol", Role::Unknown), budget, out)?;
            }
            if !known.is_empty() {
                self.push(Inline::Text(known.to_owned(), self.style()), budget, out)?;
            }
        }
        Ok(())
    }

    fn show(self, stored: char, text: &mut String) {
        let font = self.font.unwrap_or_default();
        match if stored == '\t' { stored } else { font.character(stored) } {
            '\t' => text.push('\t'),
            '\u{2001}' | '\u{2003}' => text.push_str("  "),
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => {}
            space if space.is_whitespace() => text.push(' '),
            '′' => text.push('\''),
            '″' => text.push_str("''"),
            '‴' => text.push_str("'''"),
            // The slanted letters of equations.
            letter @ ('\u{1d400}'..='\u{1d7ff}' | 'ℎ') => text.extend([letter].into_iter().nfkc()),
            // Only the font knows what it draws for a private code.
            '\u{e000}'..='\u{f8ff}' => text.push(char::REPLACEMENT_CHARACTER),
            letter if self.capitals == Some(true) && font == Font::Text => text.extend(letter.to_uppercase()),
            other => text.push(other),
        }
    }
}

/// What text becomes when it is raised by so many half-points.
pub fn raised(half_points: i32) -> Role {
    match half_points {
        SMALLEST_SCRIPT_SHIFT.. => Role::Superscript,
        _ if half_points <= -SMALLEST_SCRIPT_SHIFT => Role::Subscript,
        _ => Role::Text,
    }
}

/// Splits a script from what was only left in its format: the `), ` of `δ(q₀), ` is often still lowered.
pub fn split_script(text: &str) -> [&str; 3] {
    let before = text.len() - text.trim_start_matches([' ', '\t', '\'', '’']).len();
    let rest = &text[before..];
    // What is opened inside the script is closed there, as in `a^(n+1)` and `a^|w|`.
    let (has_bracket, has_brace, has_bars) = (rest.contains('('), rest.contains('{'), rest.matches('|').count() == 2);
    let script = rest.trim_end_matches(|last| match last {
        ')' => !has_bracket,
        '}' => !has_brace,
        '|' => !has_bars,
        _ => matches!(last, ',' | ';' | '.' | ' ' | '\t' | '\'' | '’'),
    });
    [&text[..before], script, &rest[script.len()..]]
}
