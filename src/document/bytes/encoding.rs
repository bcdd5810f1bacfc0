//! Unicode's encodings, with or without a byte-order mark.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::code_page;

/// `None` if the bytes are not text.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, _, _, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] => utf16(bytes, UTF_16LE),
        [0xfe, 0xff, ..] => utf16(bytes, UTF_16BE),
        _ => match unmarked_utf16(bytes) {
            Some(encoding) => utf16(bytes, encoding),
            None => str::from_utf8(bytes).map_or_else(|_| code_page::decode(bytes), undo_double_encoding),
        },
    };
    // Some programs pad a file, or end it as DOS did.
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    let strange = text.chars().filter(|&c| c.is_control() && !c.is_whitespace()).count();
    let is_binary = text.contains('\0') || strange > 2 + text.len() / 25;
    (!is_binary).then(|| text.to_owned())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    bytes.as_chunks().0.iter().map(|&chunk| char::from_u32(unit(chunk))).collect()
}

/// An odd last byte is a line end that a tool for 8-bit text has added.
fn utf16(bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> String {
    encoding.decode_without_bom_handling(&bytes[..bytes.len() & !1]).0.into_owned()
}

/// Much of any answer is ASCII, which UTF-16 writes with a zero byte, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let units = bytes.as_chunks::<2>().0;
    let count = |zero: usize| units.iter().filter(|unit| unit[zero] == 0 && unit[1 - zero] != 0).count();
    let (big, little) = (count(0), count(1));
    let (most, least) = (big.max(little), big.min(little));
    (most > units.len() / 4 && most > 4 * least).then_some(if big > little { UTF_16BE } else { UTF_16LE })
}

/// UTF-8 that was opened as Windows-1252 and saved again has `â†’` for `→`. No other text converts back.
fn undo_double_encoding(text: &str) -> String {
    // UTF-8's first bytes show as these.
    if !text.contains(|character| matches!(character, 'Â'..='ô')) {
        return text.to_owned();
    }
    let (bytes, _, is_lossy) = WINDOWS_1252.encode(text.trim_start_matches('\u{feff}'));
    str::from_utf8(&bytes).ok().filter(|_| !is_lossy).unwrap_or(text).to_owned()
}
