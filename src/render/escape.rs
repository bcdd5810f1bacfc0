//! Keeps users' text from acting as markup or as terminal commands.

use std::fmt::{self, Display, Write};

/// Appends formatted text to a `String`, which cannot fail.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        use std::fmt::Write as _;
        let _ = write!($out, $($format)*);
    }};
}

pub(crate) use put;

/// Whether a character could move a terminal's cursor, break XML, or turn the text after it round.
fn is_unsafe(character: char) -> bool {
    (character.is_control() && character != '\n' && character != '\t')
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// In UTF-8.
fn may_start_unsafe(byte: u8) -> bool {
    (byte < b' ') & (byte != b'\n') | matches!(byte, 0x7f | 0xc2 | 0xe2 | 0xef)
}

/// It does not stop early, which lets the processor test many bytes at once.
fn any_byte(text: &str, test: impl Fn(u8) -> bool) -> bool {
    text.bytes().fold(false, |found, byte| found | test(byte))
}

/// One character for each, so that columns stay where they are.
pub fn defuse(text: &str) -> std::borrow::Cow<'_, str> {
    if any_byte(text, may_start_unsafe) && text.contains(is_unsafe) {
        text.replace(is_unsafe, "\u{fffd}").into()
    } else {
        text.into()
    }
}

/// Text for an element or a quoted attribute of HTML or SVG.
pub struct Html<'a>(pub &'a str);

impl Display for Html<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !any_byte(self.0, |byte| may_start_unsafe(byte) | matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\'')) {
            return out.write_str(self.0);
        }
        out.write_str(&html_escape::encode_quoted_attribute(&defuse(self.0)))
    }
}

/// Text for a paragraph of Markdown. Its line breaks are kept.
pub struct Markdown<'a>(pub &'a str);

impl Display for Markdown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !any_byte(self.0, |byte| !(byte.is_ascii_alphanumeric() | matches!(byte, b' ' | b',')))
            && !self.0.starts_with("  ")
        {
            return out.write_str(self.0);
        }
        for (number, line) in defuse(self.0).split('\n').enumerate() {
            if number > 0 {
                out.write_str("  \n")?;
            }
            // Four spaces would open a code block.
            markdown_line(if number > 0 || line.starts_with("  ") { line.trim_start() } else { line }, out)?;
        }
        Ok(())
    }
}

fn markdown_line(line: &str, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    // Whether all that came before could be the number of a list item.
    let (mut at_start, mut written) = (true, 0);
    for (place, character) in line.char_indices() {
        if character.is_ascii_alphabetic() {
            at_start = false;
            continue;
        }
        let (before, after) = (&line[..place], &line[place + character.len_utf8()..]);
        let is_markup = match character {
            '-' | '+' | '=' => at_start && before.trim().is_empty(),
            '.' if before.ends_with("www") => true,
            '.' | ')' => at_start && !before.trim().is_empty() && after.chars().next().is_none_or(char::is_whitespace),
            ':' => after.starts_with("//"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '#' | '|' | '~' | '&' | '$' | '@' => true,
            _ => false,
        };
        if is_markup || character == '\t' {
            out.write_str(&line[written..place])?;
            out.write_char(if is_markup { '\\' } else { ' ' })?;
            written = place + usize::from(!is_markup);
        }
        at_start &= character.is_ascii_digit() || character.is_whitespace();
    }
    out.write_str(&line[written..])
}

/// More backticks in a row than `text` has, and at least `least`.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or_default();
    "`".repeat(least.max(longest + 1))
}

pub fn markdown_code(text: &str) -> String {
    let fence = fence(text, 1);
    let space = if text.is_empty() || text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']) { " " } else { "" };
    [&fence, space, &defuse(text).replace('\n', " "), space, &fence].concat()
}

pub fn markdown_block(text: &str) -> String {
    let fence = fence(text, 3);
    [&fence, "text\n", &defuse(text.trim_end_matches('\n')), "\n", &fence].concat()
}
