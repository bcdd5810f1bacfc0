//! Arrows, and the quoted stretches in which a sign is only itself.

use std::ops::Range;

use super::page::near;

/// The last three are what Word's arrows become when their font is lost.
const HEADS: &str = "→⟶➔➝➞➜➙➛➡⭢⇾⇢↦⟼⮕🡪🡢🠒🡒￫⇀↣▶►\u{f0e0}\u{f0ae}®";
const DOUBLE_HEADS: &str = "⇒⟹⇨⊢├\u{f0e8}";

const LONGEST_SHAFT: usize = 12;
const LONGEST_QUOTATION: usize = 80;

/// The length of the arrow with which `text` starts.
pub fn at_start(text: &str) -> Option<usize> {
    let first = text.chars().next()?;
    if !first.is_ascii() {
        return is_head(first).then_some(first.len_utf8());
    }
    if first == ':' {
        return ["::==", "::=", ":=", ":->", ":-"].iter().find(|sign| text.starts_with(**sign)).map(|sign| sign.len());
    }
    if !matches!(first, '-' | '=' | '~') {
        return None;
    }
    let shaft = text.bytes().take(LONGEST_SHAFT).take_while(|&byte| byte == first as u8).count();
    let rest = &text[shaft..];
    match rest.chars().next()? {
        '>' => Some(shaft + 1),
        ' ' if first == '-' && rest.starts_with(" >") => Some(shaft + 2),
        head => is_head(head).then_some(shaft + head.len_utf8()),
    }
}

fn is_head(character: char) -> bool {
    !character.is_ascii() && (HEADS.contains(character) || DOUBLE_HEADS.contains(character))
}

/// Whether the arrow is of the kind that also marks the steps of a derivation or a run.
pub fn is_double(arrow: &str) -> bool {
    arrow.starts_with('=') && arrow.len() > 1 || arrow.chars().any(|head| DOUBLE_HEADS.contains(head))
}

/// The arrows of `text` that stand outside quotes.
pub fn all(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    unquoted(text).filter_map(move |(at, _)| {
        let length = if at < end { None } else { at_start(&text[at..]) }?;
        end = at + length;
        Some(at..end)
    })
}

pub fn first(text: &str) -> Option<Range<usize>> {
    all(text).next()
}

/// What stands between the quotes with which `text` starts.
pub fn quotation(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
    let rest = near(&text[1..], LONGEST_QUOTATION);
    if rest.starts_with(quote) && rest[1..].starts_with(quote) && !rest[2..].starts_with(quote) {
        return Some(&rest[..1]);
    }
    let inner = &rest[..rest.find(quote)?];
    (quote == '"' || inner == " " || inner.trim() == inner).then_some(inner)
}

/// For each byte of `text`, whether it lies in a quotation, after its opening quote.
pub fn inside_quotes(text: &str) -> Vec<bool> {
    let mut inside = vec![false; text.len()];
    let mut next = 0;
    for (at, length) in unquoted(text).map(|(at, character)| (at, character.len_utf8())).chain([(text.len(), 0)]) {
        while let Some(inner) = quotation(&text[next..at]) {
            inside[next + 1..next + inner.len() + 2].fill(true);
            next += inner.len() + 2;
        }
        next = at + length;
    }
    inside
}

/// The characters of `text` outside quotes, with their places. A `'` straight after a name is a prime.
pub fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut end, mut in_name) = (0, false);
    text.char_indices().filter(move |&(at, character)| {
        if at < end {
            return false;
        }
        let is_prime = character == '\'' && in_name;
        in_name = is_prime || character.is_alphanumeric() || character == '}';
        let inner = if is_prime { None } else { quotation(&text[at..]) };
        inner.inspect(|inner| end = at + inner.len() + 2).is_none()
    })
}
