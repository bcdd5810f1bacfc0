//! A text that is being cleaned, and where each of its characters stood in the original.
//!
//! Later stages work on ordinary slices of [`Page::text`], and ask the page where a slice came from.

use crate::language::Span;

/// Puts `with` in the place of the next `length` bytes.
pub struct Edit {
    pub length: usize,
    pub with: String,
}

impl Edit {
    pub fn new(length: usize, with: impl Into<String>) -> Option<Edit> {
        Some(Edit { length, with: with.into() })
    }
}

pub struct Page {
    text: String,
    /// For each byte of `text`, the range of characters of the original that it stands for.
    origins: Vec<(u32, u32)>,
    /// For each line of the original, the number of characters before it.
    line_starts: Vec<u32>,
}

impl Page {
    pub fn new(original: &str) -> Self {
        let mut origins = Vec::with_capacity(original.len());
        let mut line_starts = vec![0];
        for (index, character) in (0..).zip(original.chars()) {
            origins.extend(std::iter::repeat_n((index, index + 1), character.len_utf8()));
            if character == '\n' {
                line_starts.push(index + 1);
            }
        }
        Page { text: original.to_owned(), origins, line_starts }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Walks the text once. `edit` sees the original text before a place and from it on.
    pub fn rewrite(&mut self, mut edit: impl FnMut(&str, &str) -> Option<Edit>) {
        let mut text = String::with_capacity(self.text.len());
        let mut origins = Vec::with_capacity(self.origins.len());
        let mut at = 0;
        while let Some(character) = self.text[at..].chars().next() {
            let (before, rest) = self.text.split_at(at);
            let length = match edit(before, rest) {
                Some(Edit { length, with }) => {
                    text.push_str(&with);
                    length
                }
                None => {
                    text.push(character);
                    character.len_utf8()
                }
            };
            origins.resize(text.len(), (self.origins[at].0, self.origins[at + length - 1].1));
            at += length;
        }
        (self.text, self.origins) = (text, origins);
    }

    /// Where `part`, a slice of [`Page::text`], was written. A span ends with the line on which it starts.
    pub fn span(&self, part: &str) -> Span {
        let at = offset(&self.text, part);
        let (start, end) = match (part.len(), at) {
            (0, 0) => (0, 0),
            (0, _) => self.origins[at - 1],
            (length, _) => (self.origins[at].0, self.origins[at + length - 1].1),
        };
        let line = self.line_starts.partition_point(|&first| first <= start);
        let first = self.line_starts[line - 1];
        let end = self.line_starts.get(line).map_or(end, |&next| end.min(next - 1));
        Span { line, start: (start - first) as usize, end: (end - first) as usize }
    }

    pub fn line(&self, part: &str) -> usize {
        self.span(part).line
    }
}

/// The place in `whole` of `part`, which is a slice of it.
pub fn offset(whole: &str, part: &str) -> usize {
    part.as_ptr() as usize - whole.as_ptr() as usize
}

/// The start of `text`, for a search that must not run on to the end of a long line.
pub fn near(text: &str, bytes: usize) -> &str {
    let end = (0..=bytes.min(text.len())).rev().find(|&end| text.is_char_boundary(end)).unwrap_or(0);
    let head = &text[..end];
    head.find('\n').map_or(head, |end| &head[..end])
}
