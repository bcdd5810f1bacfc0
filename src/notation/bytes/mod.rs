//! The first stage of reading: the bytes of a file to plain text.

mod code_page;
mod docx;
mod encoding;
mod fonts;
mod numbering;
mod odt;
mod package;
mod page;
mod rtf;
mod signature;
#[cfg(test)]
mod tests;

use super::{MAX_BYTES, ReadError};
use signature::Format;

/// Stands on a line of its own for each picture or drawing in a document.
pub const PICTURE: &str = "[picture]";

/// The text of a plain file in any common encoding, without a byte-order mark and with `\n` for each line end.
pub fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    match signature::recognise(bytes) {
        None => plain_text(bytes),
        Some(format) => {
            Err(ReadError::new(format!("this is {}, not plain text. Save it as text in UTF-8.", format.name())))
        }
    }
}

/// The text of an answer, which may also be a word processor's document.
pub fn extract_text(bytes: &[u8]) -> Result<String, ReadError> {
    let format = signature::recognise(bytes);
    if let Some(Format::ForPeople(name)) = format {
        return Err(only_for_people(name));
    }
    if bytes.len() > MAX_BYTES {
        return Err(ReadError { needs_review: format.is_some(), ..too_large() });
    }
    let text = match format {
        Some(Format::Zip) => package::text(bytes)?,
        Some(Format::Rtf) => rtf::text(bytes)?,
        _ => plain_text(bytes)?,
    };
    if text.trim().is_empty() {
        return Err(ReadError::new("this file is empty. Write the answer in it, and save it before handing it in."));
    }
    if text.lines().all(|line| line.trim().is_empty() || line == PICTURE) {
        return Err(only_for_people("a document with only pictures in it"));
    }
    Ok(text)
}

fn plain_text(bytes: &[u8]) -> Result<String, ReadError> {
    let text = encoding::decode(bytes).ok_or_else(|| {
        ReadError::for_review("this is a binary file, not text. Save it as plain text, in UTF-8 if there is a choice.")
    })?;
    Ok(tidy(&text))
}

/// Makes line ends alike, and replaces what was pasted from a symbol font.
fn tidy(text: &str) -> String {
    // `\r\r\n` comes from converting a Windows file for Windows once more.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    let tidied = text.chars().filter(|&character| character != '\u{feff}').map(|character| match character {
        '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        other => fonts::Font::Text.character(other),
    });
    tidied.collect()
}

fn only_for_people(what: &str) -> ReadError {
    ReadError::for_review(format!(
        "this is {what}, which only a person can read. Hand in the answer as typed text or as a JFLAP file."
    ))
}

fn too_large() -> ReadError {
    ReadError::new(format!(
        "this file is larger than {} MiB, which is the limit for an answer. Hand in only the answer itself.",
        MAX_BYTES >> 20
    ))
}

fn damaged_document(cause: impl std::fmt::Display) -> ReadError {
    ReadError::for_review(format!("this document cannot be opened, because {cause}. Save it as plain text."))
}
