//! Escapes each `<` that opens no tag, so that `<S> ::= <noun phrase>` stays text.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names;
use crate::document::DocumentError;
use crate::limits::MAX_PIECES;

/// Something that may be a tag.
struct Candidate<'a> {
    at: usize,
    name: &'a str,
    shape: Shape,
    has_partner: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// `<b>` or `<noun phrase>`
    Bare,
    /// `<br/>`
    Empty,
    /// `<p class=x>`
    Unquoted,
    /// `<p class="x">`
    Quoted,
    End,
}

pub fn escape(source: &str) -> Result<String, DocumentError> {
    let candidates = candidates(source)?;
    // Old pages write `<P>` with no end tag, but then they write no `<p>` or `<br>`.
    let is_in_capitals = !candidates.iter().any(|own| matches!(own.name, "p" | "br" | "div" | "pre" | "li" | "td"));
    let mut opened = FxHashSet::default();
    let mut tags = FxHashSet::default();
    for candidate in &candidates {
        let name = candidate.name.to_ascii_lowercase();
        let is_tag = match candidate.shape {
            Shape::Quoted => true,
            Shape::End => names::is_element(&name) || opened.contains(&name),
            Shape::Empty => names::is_element(&name) || name.starts_with('m') || name == "none",
            _ if candidate.has_partner => names::is_element(&name),
            Shape::Unquoted => names::may_stand_alone(&name) || names::is_void(&name),
            Shape::Bare => names::may_stand_alone(&name) && (candidate.name != "P" || is_in_capitals),
        };
        if is_tag {
            tags.insert(candidate.at);
            opened.insert(name);
        }
    }
    let mut escaped = String::with_capacity(source.len());
    for (at, sign) in source.char_indices() {
        match sign {
            '<' if !tags.contains(&at) && !is_declaration(&source[at..]) => escaped.push_str("&lt;"),
            _ => escaped.push(sign),
        }
    }
    Ok(escaped)
}

fn candidates(source: &str) -> Result<Vec<Candidate<'_>>, DocumentError> {
    let mut all: Vec<Candidate> = Vec::new();
    let mut open: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    for (count, (at, _)) in source.match_indices('<').enumerate() {
        if count > 2 * MAX_PIECES {
            return Err(DocumentError::too_long());
        }
        let Some((name, shape)) = name_and_shape(&source[at + 1..]) else { continue };
        // The `</s>` of a struck passage does not end an `<S>` in it.
        let key = if name.len() == 1 { name.to_owned() } else { name.to_ascii_lowercase() };
        match shape {
            Shape::Empty => {}
            Shape::End => {
                if let Some(start) = open.get_mut(&key).and_then(Vec::pop) {
                    all[start].has_partner = true;
                }
            }
            _ => open.entry(key).or_default().push(all.len()),
        }
        all.push(Candidate { at, name, shape, has_partner: false });
    }
    Ok(all)
}

/// `text` follows a `<`. It is read no further than the next.
fn name_and_shape(text: &str) -> Option<(&str, Shape)> {
    let is_in_name = |sign: char| sign.is_ascii_alphanumeric() || matches!(sign, '-' | ':' | '_');
    let inner = text.strip_prefix('/').unwrap_or(text);
    let (name, rest) = inner.split_at(inner.find(|sign| !is_in_name(sign))?);
    let after_words = rest.trim_start_matches(|sign: char| is_in_name(sign) || sign.is_ascii_whitespace());
    let has_words = !rest[..rest.len() - after_words.len()].trim().is_empty();
    let shape = match after_words.split_at_checked(1)? {
        (">", _) if inner.len() < text.len() => Shape::End,
        _ if inner.len() < text.len() => return None,
        (">", _) => Shape::Bare,
        ("/", rest) if rest.trim_start().starts_with('>') => Shape::Empty,
        ("=", value) if has_words && value.trim_start().starts_with(['"', '\'']) => Shape::Quoted,
        ("=", _) if has_words => Shape::Unquoted,
        _ => return None,
    };
    name.starts_with(|first: char| first.is_ascii_alphabetic()).then_some((name, shape))
}

/// A comment, a document type, or one of Word's conditions.
fn is_declaration(text: &str) -> bool {
    let starts = ["<!--", "<!doctype", "<![if", "<![endif", "<![cdata[", "<?xml"];
    starts.iter().any(|start| text.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start)))
}
