//! Collects formatted text as the plain text that a person would type for it.

use unicode_normalization::UnicodeNormalization;

use super::fonts::Font;
use super::{MAX_BYTES, PICTURE, ReadError, tidy, too_large};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Script {
    #[default]
    Normal,
    Sub,
    Super,
}

#[derive(Clone, Copy, Default)]
pub struct Style {
    pub font: Font,
    pub script: Script,
    /// Deleted, struck out or invisible.
    pub is_hidden: bool,
    /// In an array of equations, `&` marks where the lines align.
    pub is_aligned: bool,
}

#[derive(Default)]
pub struct Page {
    text: String,
    /// A subscript or superscript that may go on in the next run.
    pending: String,
    script: Script,
}

impl Page {
    pub fn write(&mut self, text: &str, style: Style) {
        if style.is_hidden || self.text.len() > MAX_BYTES {
            return;
        }
        for character in text.chars().filter(|&character| character != '&' || !style.is_aligned) {
            let script = if character.is_whitespace() { Script::Normal } else { style.script };
            if script != self.script {
                self.end_script();
                self.script = script;
            }
            let out = if script == Script::Normal { &mut self.text } else { &mut self.pending };
            match style.font.character(character) {
                // The slanted letters of equations.
                letter @ ('\u{1d400}'..='\u{1d7ff}' | 'ℎ') => out.extend([letter].into_iter().nfkc()),
                other => out.push(other),
            }
        }
    }

    /// Layout, which has no style.
    pub fn put(&mut self, text: &str) {
        self.write(text, Style::default());
    }

    pub fn start_line(&mut self) {
        self.end_script();
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.put("\n");
        }
    }

    /// The cell's last paragraph does not end the line.
    pub fn end_cell(&mut self) {
        self.end_script();
        if self.text.ends_with('\n') && !self.text.ends_with(&format!("{PICTURE}\n")) {
            self.text.pop();
        }
        self.put("\t");
    }

    pub fn end_row(&mut self) {
        self.text.truncate(self.text.trim_end_matches('\t').len());
        self.put("\n");
    }

    pub fn picture(&mut self) {
        self.start_line();
        self.put(PICTURE);
        self.put("\n");
    }

    pub fn finish(mut self) -> Result<String, ReadError> {
        self.end_script();
        if self.text.len() > MAX_BYTES { Err(too_large()) } else { Ok(tidy(&self.text)) }
    }

    fn end_script(&mut self) {
        let pending = std::mem::take(&mut self.pending);
        // Punctuation is often left in the format of the script before it.
        let script = pending.trim_end_matches([',', ';', ')', '}', '|', '.']);
        let (mark, digits) = if self.script == Script::Sub {
            ('_', "₀₁₂₃₄₅₆₇₈₉")
        } else {
            ('^', "⁰¹²³⁴⁵⁶⁷⁸⁹")
        };
        let small: Option<String> = script.chars().map(|c| digits.chars().nth(c.to_digit(10)? as usize)).collect();
        match small {
            Some(small) => self.text.push_str(&small),
            None if script.chars().all(|c| "'′″’*".contains(c)) => self.text.push_str(script),
            None => self.text.push_str(&format!("{mark}{{{script}}}")),
        }
        self.text.push_str(&pending[script.len()..]);
    }
}
