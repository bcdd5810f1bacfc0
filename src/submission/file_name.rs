//! Users' text as the name of a file.

use unicode_normalization::UnicodeNormalization;

/// Leaves room for a number and an extension within the 255 bytes of a file name.
const MAX_NAME_BYTES: usize = 120;

/// One part of a path that means the same, and nothing special, on Linux, macOS and Windows.
pub fn safe_file_name(name: &str) -> String {
    let is_unsafe = |c: char| {
        let reorders_text = matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        c.is_control() || reorders_text || r#"/\:*?"<>|"#.contains(c)
    };
    let mut safe = String::new();
    for character in name.nfc() {
        if safe.len() + character.len_utf8() > MAX_NAME_BYTES {
            break;
        }
        safe.push(if is_unsafe(character) { '_' } else { character });
    }
    let safe = safe.trim_matches([' ', '.']);
    let stem = safe.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let is_port =
        (stem.starts_with("COM") || stem.starts_with("LPT")) && stem.chars().skip(3).map(char::is_numeric).eq([true]);
    let is_device = is_port || ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str());
    if safe.is_empty() || is_device { format!("_{safe}") } else { safe.to_owned() }
}
