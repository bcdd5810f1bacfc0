//! What a file is before it is a document: its signature, its encoding and its fonts.

mod code_page;
pub mod encoding;
pub mod fonts;
pub mod signature;
#[cfg(test)]
mod tests;

use unicode_normalization::UnicodeNormalization;

use super::DocumentError;

/// The text of a plain file in any common encoding, without a byte-order mark and with `\n` for each line end.
pub fn decode(bytes: &[u8]) -> Result<String, DocumentError> {
    if let Some(format) = signature::recognise(bytes) {
        return Err(DocumentError::new(format!(
            "this is {}, not plain text. Save it as text in UTF-8.",
            format.name()
        )));
    }
    let binary = "this is a binary file, not text. Save it as plain text, in UTF-8 if there is a choice.";
    encoding::decode(bytes).map(|text| tidy(&text)).ok_or_else(|| DocumentError::for_review(binary))
}

/// Makes line ends and accents alike, and replaces what was pasted from a symbol font.
pub fn tidy(text: &str) -> String {
    // Most texts have only these, which all stay as they are.
    if text.chars().all(|character| matches!(character, '\t' | '\n' | ' '..='~' | 'Α'..='ω' | '→')) {
        return text.to_owned();
    }
    // `\r\r\n` comes from converting a Windows file for Windows once more.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    let tidied = text.chars().filter(|&character| character != '\u{feff}').map(|character| match character {
        '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        other => fonts::Font::Text.character(other),
    });
    tidied.nfc().collect()
}
