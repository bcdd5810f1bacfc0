//! Names of variables, states and stack symbols. `A₁`, `A_1`, `A_{1}` and `A1` are one name.

use super::epsilon;
use crate::document::lexer::{is_ideograph, near};

/// In bytes. It bounds the work of matching names at each place of a text.
pub const LONGEST: usize = 64;

pub use crate::language::name_key as key;
use crate::language::{lowered, raised};

/// The other ways to write a name that has, or may have, a subscript.
pub fn spellings(name: &str) -> Vec<String> {
    if name.len() == 1 {
        return Vec::new();
    }
    let bare = name.trim_end_matches('\'');
    let primes = &name[bare.len()..];
    let marked = bare.find(|character| character == '_' || raised(character).is_some());
    let Some(at) = marked.or(bare.find(|character: char| character.is_ascii_digit())).filter(|&at| at > 0) else {
        return Vec::new();
    };
    let (stem, index) = (&bare[..at], key(&bare[at..]));
    let small: Option<String> = index.chars().map(lowered).collect();
    let indices = [Some(format!("_{index}")), Some(format!("_{{{index}}}")), small];
    indices.into_iter().flatten().map(|index| format!("{stem}{index}{primes}")).collect()
}

/// A subscript as it is typed: `₁₂`, or `_{start}`.
pub fn subscript(index: &str) -> String {
    let digits: Option<String> = index.chars().map(|digit| lowered(digit).filter(|_| digit.is_ascii_digit())).collect();
    digits.unwrap_or_else(|| format!("_{{{index}}}"))
}

fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}' | '\u{20d0}'..='\u{20ef}')
}

/// The length of the subscript and primes with which `text` starts. Digits on the line do not count.
pub fn decoration(text: &str) -> usize {
    let text = near(text, LONGEST);
    let index = if let Some(inner) = text.strip_prefix("_{") {
        inner.find('}').map_or(0, |end| end + 3)
    } else if let Some(inner) = text.strip_prefix('_') {
        match inner.bytes().take_while(u8::is_ascii_digit).count() {
            0 => inner.chars().next().filter(|letter| letter.is_alphabetic()).map_or(0, |letter| 1 + letter.len_utf8()),
            digits => 1 + digits,
        }
    } else {
        text.chars()
            .take_while(|&character| raised(character).is_some() || is_accent(character))
            .map(char::len_utf8)
            .sum()
    };
    index + text[index..].bytes().take_while(|&byte| byte == b'\'').count()
}

/// The length of the name with which `text` starts: a word, or anything in angle or square brackets.
pub fn at_start(text: &str) -> Option<usize> {
    let text = near(text, LONGEST + 1);
    let first = text.chars().next()?;
    if let Some(close) = [('<', '>'), ('[', ']')].iter().find(|pair| pair.0 == first).map(|pair| pair.1) {
        let end = text.find(close)?;
        let inner = &text[1..end];
        let is_name = inner.contains(char::is_alphanumeric) && !inner.contains([first, '|']) && !inner.ends_with('-');
        return is_name.then(|| end + 1 + text[end + 1..].bytes().take_while(|&byte| byte == b'\'').count());
    }
    if epsilon::is_letter(first) || !first.is_alphabetic() {
        return None;
    }
    let mut end = 0;
    while let Some(character) = text[end..].chars().next() {
        let rest = &text[end + character.len_utf8()..];
        end += match character {
            '_' if rest.starts_with('{') => rest.find('}')? + 2,
            '-' if end > 1 && rest.starts_with(char::is_alphabetic) => 1,
            '_' | '\'' => 1,
            _ if character.is_alphanumeric() || is_accent(character) => character.len_utf8(),
            _ => break,
        };
    }
    (end <= LONGEST).then_some(end)
}

pub fn is_name(text: &str) -> bool {
    at_start(text) == Some(text.len())
}

/// Whether `text` is one letter with nothing but digits, a subscript or primes after it.
pub fn is_letter_with_index(text: &str) -> bool {
    let Some(rest) = text.strip_prefix(char::is_alphabetic) else { return false };
    let rest = rest.trim_start_matches(|character: char| character.is_ascii_digit());
    text.len() <= LONGEST && decoration(rest) == rest.len()
}

/// The name with which `text` ends, if a space or a punctuation mark sets it off.
pub fn at_end(text: &str) -> Option<&str> {
    let earliest = text.len().saturating_sub(LONGEST);
    let starts = text.char_indices().rev().map(|(at, _)| at).take_while(|&at| at >= earliest);
    let is_set_off = |at: usize| {
        let ends_sentence = |last| is_ideograph(last) && !text[at..].starts_with(is_ideograph);
        text[..at]
            .chars()
            .next_back()
            .is_none_or(|last| last.is_whitespace() || ",;.{(:=".contains(last) || ends_sentence(last))
    };
    starts.filter(|&at| is_set_off(at)).map(|at| &text[at..]).find(|tail| is_name(tail))
}

/// Whether `name` is in a list that spaces separate.
pub fn is_among(name: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == name)
}
