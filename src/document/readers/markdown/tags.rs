//! Finds the HTML in Markdown or plain text. A tag that is never closed, such as `<b>`, is a grammar's variable.

use super::embeds::{Closers, Kind};
use crate::document::lexer::near;
use crate::document::tree::Role;
use crate::document::vocabulary::Words;

const LONGEST_TAG: usize = 1000;
/// Elements that the HTML reader takes whole.
const WHOLE: Words = Words::new("table ol ul math svg h1 h2 h3 h4 h5 h6 style script");
const STRUCK: Words = Words::new("s del strike");
/// Elements whose tags change nothing that matters.
const WRAPPERS: Words = Words::new("a b i u em strong span font code tt kbd var small big mark center details summary");
/// The same, but each ends a line.
const LINES: Words = Words::new("p div pre blockquote");

/// The length and the kind of the tag or element at a place.
pub fn at(text: &str, at: usize, closers: &mut Closers) -> Option<(usize, Kind)> {
    let rest = &text[at..];
    let hidden = |end: usize| (end - at, Kind::Removed);
    if rest.starts_with("<!--") {
        return closers.find(text, at + 4, "-->").map(|end| hidden(end + 3));
    }
    let (is_closing, inner) = rest.strip_prefix("</").map_or((false, &rest[1..]), |inner| (true, inner));
    let (name, after) = inner.split_at(inner.bytes().take(10).take_while(u8::is_ascii_alphanumeric).count());
    let is_known = [WHOLE, STRUCK, WRAPPERS, LINES, Words::new("br img sub sup")].iter().any(|names| names.has(name));
    // `<A>` and `<S>` are variables.
    if !is_known || name.len() == 1 && name != name.to_lowercase() || !after.starts_with(['>', ' ', '/']) {
        return None;
    }
    let tag = &rest[..near(rest, LONGEST_TAG).find('>')? + 1];
    let closer = format!("</{name}>");
    let mut end = || closers.find(text, at, &closer).map(|end| end + closer.len());
    let kind = match (name.to_lowercase().as_str(), is_closing) {
        ("br", _) => Kind::LineBreak,
        ("img", _) if tag.contains('=') => Kind::Picture,
        ("sub" | "sup", true) => Kind::Script(Role::Text),
        ("sub", false) => end().map(|_| Kind::Script(Role::Subscript))?,
        ("sup", false) => end().map(|_| Kind::Script(Role::Superscript))?,
        (_, true) if LINES.has(name) => Kind::LineBreak,
        (_, true) => Kind::Markup,
        _ if WHOLE.has(name) => return end().map(|end| (end - at, Kind::Html)),
        _ if STRUCK.has(name) || tag.contains("line-through") => return end().map(hidden),
        _ => end().map(|_| Kind::Markup)?,
    };
    Some((tag.len(), kind))
}
