//! The signs that headings, rules, transitions and the answers to tasks share.
//!
//! Nothing here knows a problem's alphabet, so a token says what a sign usually is. `notation` has the last word.

pub mod arrow;
pub mod power;

use super::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Arrow,
    /// With its quotes.
    Quoted,
    /// A run of letters.
    Word,
    /// A run of digits.
    Number,
    Space,
    Sign(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// In bytes from the start of the text.
    pub start: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn range(&self) -> Range {
        self.start..self.end()
    }

    pub fn is_sign(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }
}

/// Every byte of `text` is in one token. A `'` straight after a name is a prime, and opens no quotation.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let (mut start, mut in_name) = (0, false);
    std::iter::from_fn(move || {
        let rest = &text[start..];
        let first = rest.chars().next()?;
        let run = |belongs: fn(char) -> bool| rest.find(|next| !belongs(next)).unwrap_or(rest.len());
        // `E'|'T` has a quoted bar, and `E'|'a'` a prime.
        let is_quoted_bar =
            || rest.starts_with("'|'") && arrow::quotation(&rest[2..]).is_none_or(|inner| inner.contains('|'));
        let is_prime = first == '\'' && in_name && !is_quoted_bar();
        let (kind, length) = if let Some(inner) = arrow::quotation(rest).filter(|_| !is_prime) {
            (Kind::Quoted, inner.len() + 2)
        } else if let Some(length) = arrow::at_start(rest) {
            (Kind::Arrow, length)
        } else if is_letter(first) {
            (Kind::Word, run(is_letter))
        } else if first.is_ascii_digit() {
            (Kind::Number, run(|next| next.is_ascii_digit()))
        } else if first.is_whitespace() {
            (Kind::Space, run(char::is_whitespace))
        } else {
            (Kind::Sign(first), first.len_utf8())
        };
        in_name = is_prime || is_letter(first) || first.is_numeric() || first == '}';
        let token = Token { kind, text: &rest[..length], start };
        start += length;
        Some(token)
    })
}

/// Most answers have an ε or an arrow, which are slow to find in Unicode's tables.
pub fn is_letter(character: char) -> bool {
    character == 'ε' || character != '→' && character.is_alphabetic()
}

/// The runs of letters.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_letter(character)).filter(|run| !run.is_empty())
}

/// The start of `text`, for a search that must not run on to the end of a long line.
pub fn near(text: &str, bytes: usize) -> &str {
    let head = &text[..text.floor_char_boundary(bytes)];
    head.find('\n').map_or(head, |end| &head[..end])
}

/// Whether `text` only says that something is left out.
pub fn is_ellipsis(text: &str) -> bool {
    matches!(text, "…" | "⋯" | "⋮") || text.starts_with("..") && text.chars().all(|sign| sign == '.')
}

/// Whether the character is of a script that puts no spaces between its words.
pub fn is_ideograph(character: char) -> bool {
    ('\u{2e80}'..'\u{d7b0}').contains(&character) && character.is_alphabetic()
}
