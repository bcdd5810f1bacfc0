//! Arrows, and the quoted stretches in which a sign is only itself.

use std::ops::Range;

use super::{Kind, near, tokens};

/// The last three are what Word's arrows become when their font is lost.
const HEADS: &str = "→⟶➔➝➞➜➙➛➡⭢⇾⇢↦⟼⮕🡪🡢🠒🡒￫⇀↣▶►\u{f0e0}\u{f0ae}®";
const DOUBLE_HEADS: &str = "⇒⟹⇨⊢├\u{f0e8}";

const LONGEST_SHAFT: usize = 12;
const LONGEST_QUOTATION: usize = 80;

/// The length of the arrow with which `text` starts.
#[inline]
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

/// Whether `text` starts as most rules do: with one capital, and an arrow.
pub fn follows_capital(text: &str) -> bool {
    let rest = text.strip_prefix(|first: char| first.is_ascii_uppercase()).map(str::trim_start);
    rest.is_some_and(|rest| !rest.starts_with(':') && at_start(rest).is_some())
}

pub fn is_head(character: char) -> bool {
    character >= '®' && character != 'ε' && (HEADS.contains(character) || DOUBLE_HEADS.contains(character))
}

/// Whether the arrow is of the kind that also marks the steps of a derivation or a run.
pub fn is_double(arrow: &str) -> bool {
    arrow.starts_with('=') && arrow.len() > 1 || arrow.chars().any(|head| DOUBLE_HEADS.contains(head))
}

/// The arrows of `text` that stand outside quotes.
pub fn all(text: &str) -> impl Iterator<Item = Range<usize>> {
    tokens(text).filter(|token| token.kind == Kind::Arrow).map(|token| token.range())
}

pub fn first(text: &str) -> Option<Range<usize>> {
    // Before the first quote, no token can hide an arrow.
    for (at, character) in text.char_indices().filter(|&(_, own)| !own.is_ascii_alphanumeric() && own != ' ') {
        if is_quote(character) {
            return all(text).next();
        } else if let Some(length) = at_start(&text[at..]) {
            return Some(at..at + length);
        }
    }
    None
}

fn is_quote(character: char) -> bool {
    matches!(character, '"' | '\'')
}

/// What stands between the quotes with which `text` starts.
pub fn quotation(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|&quote| is_quote(quote))?;
    let rest = near(&text[1..], LONGEST_QUOTATION);
    if rest.starts_with(quote) && rest[1..].starts_with(quote) && !rest[2..].starts_with(quote) {
        return Some(&rest[..1]);
    }
    let inner = &rest[..rest.find(quote)?];
    (quote == '"' || inner == " " || inner.trim() == inner).then_some(inner)
}

/// Whether the first character of `rest` stands alone in quotes, which make it a symbol.
pub fn is_quoted_sign(before: &str, rest: &str) -> bool {
    let quote = before.chars().next_back().filter(|quote| matches!(quote, '\'' | '"'));
    quote.is_some() && rest.chars().nth(1) == quote
}

/// For each byte of `text`, whether it lies in a quotation, after its opening quote.
pub fn inside_quotes(text: &str) -> Vec<bool> {
    let mut inside = vec![false; text.len()];
    let quotations = tokens(if text.contains(is_quote) { text } else { "" }).filter(|token| token.kind == Kind::Quoted);
    quotations.for_each(|token| inside[token.start + 1..token.end()].fill(true));
    inside
}

/// The characters of `text` outside quotes, with their places.
pub fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let from_first_quote = std::iter::once_with(|| text.find(is_quote)).flatten().flat_map(|first| {
        let bare = tokens(text).filter(move |token| token.start >= first && token.kind != Kind::Quoted);
        bare.flat_map(|token| token.text.char_indices().map(move |(at, character)| (token.start + at, character)))
    });
    text.char_indices().take_while(|&(_, character)| !is_quote(character)).chain(from_first_quote)
}

/// Whether the text has the look of a rule, a transition or a step of a derivation.
pub fn is_formal(text: &str) -> bool {
    first(text).is_some() || text.contains("δ(") || text.contains("δ (") || is_equation_with_bar(text)
}

/// `S = aSb | ε`, and not `L = {w | …}`.
fn is_equation_with_bar(text: &str) -> bool {
    text.split_once(['=', ':']).is_some_and(|(left, right)| {
        left.split_whitespace().count() == 1 && right.contains('|') && !right.trim_start().starts_with('{')
    })
}
