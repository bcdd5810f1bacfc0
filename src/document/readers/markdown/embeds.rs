//! Finds what stands inside Markdown and is no Markdown, and hides it from the parser.

use rustc_hash::FxHashMap;

use super::formulas::Formulas;
use super::{Dialect, LONGEST_EMBED, first_line, tables, tags};
use crate::document::lexer::{arrow, near};
use crate::document::readers::latex::{Fragments, Mode};
use crate::document::tree::{Range, Role};

const LONGEST_ENTITY: usize = 24;

pub struct Embed {
    pub range: Range,
    pub kind: Kind,
}

pub enum Kind {
    /// `is_sure` is false for `$S$`, whose signs may be symbols.
    Latex {
        inner: Range,
        mode: Mode,
        is_display: bool,
        is_sure: bool,
    },
    Html,
    /// It prints this.
    Text(String),
    /// A comment, or what is struck out.
    Removed,
    /// A backslash, and the sign that it makes plain.
    Escape,
    /// A tag or a backtick, which may be a terminal.
    Markup,
    /// From here on, text has this role.
    Script(Role),
    LineBreak,
    Picture,
    CellBorder,
}

pub struct Masked {
    /// As long as the source, byte for byte.
    pub text: String,
    /// In order, and apart from each other.
    pub embeds: Vec<Embed>,
    /// The lines that are rows of a table.
    pub table_rows: Vec<Range>,
}

/// Looks for closing signs. A search that failed is not made again over the same text.
#[derive(Default)]
pub struct Closers(FxHashMap<String, Option<usize>>);

impl Closers {
    /// The place of the first `closer` from `start` on, if it is near enough.
    pub fn find(&mut self, text: &str, start: usize, closer: &str) -> Option<usize> {
        /// Each closer may cost one pass over the text.
        const MOST_CLOSERS: usize = 200;
        let known = self.0.get(closer).copied().filter(|next| next.is_none_or(|next| next >= start));
        if known.is_none() && self.0.len() >= MOST_CLOSERS && !self.0.contains_key(closer) {
            return None;
        }
        let next = known.unwrap_or_else(|| text[start..].find(closer).map(|at| start + at));
        self.0.insert(closer.to_owned(), next);
        next.filter(|next| next - start <= LONGEST_EMBED)
    }
}

pub fn mask(text: &str, dialect: Dialect, latex: &Fragments) -> Masked {
    let (mut embeds, mut closers) = (Vec::new(), Closers::default());
    let mut formulas = Formulas::new(text, dialect, latex);
    let mut at = 0;
    while let Some(character) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        if before.is_empty() || before.ends_with('\n') {
            formulas.start_line(first_line(rest));
        }
        let found = match character {
            _ if arrow::is_quoted_sign(before, rest) => None,
            '<' => tags::at(text, at, &mut closers),
            '!' => picture(rest),
            '&' => entity(rest).or_else(|| formulas.at(at, &mut closers)),
            '\\' | '$' | '~' | '`' => formulas.at(at, &mut closers),
            _ => None,
        };
        let length = found.as_ref().map_or(character.len_utf8(), |(length, _)| *length);
        embeds.extend(found.map(|(_, kind)| Embed { range: at..at + length, kind }));
        at += length;
    }
    let mut masked = Masked { text: hide(text, &embeds, dialect), embeds, table_rows: Vec::new() };
    tables::mark(&mut masked);
    masked
}

fn hide(text: &str, embeds: &[Embed], dialect: Dialect) -> String {
    let mut bytes = text.as_bytes().to_vec();
    for at in 0..bytes.len() {
        let starts_comment = || {
            let mut margin = bytes[..at].iter().rev().take(4).skip_while(|&&byte| byte == b' ');
            dialect == Dialect::Plain && bytes.get(at + 1) != Some(&b'#') && margin.next().is_none_or(|&b| b == b'\n')
        };
        let is_quoted =
            matches!(bytes[at], b'*' | b'_' | b'`' | b'~') && arrow::is_quoted_sign(&text[..at], &text[at..]);
        if matches!(bytes[at], b'<' | b'[' | b'&' | b'\\' | 0) || is_quoted || bytes[at] == b'#' && starts_comment() {
            bytes[at] = b',';
        }
    }
    embeds.iter().for_each(|embed| bytes[embed.range.clone()].fill(b'x'));
    String::from_utf8(bytes).expect("whole characters are replaced")
}

/// `![a PDA](pda.png)` or `![[pda.png]]`.
fn picture(rest: &str) -> Option<(usize, Kind)> {
    let line = near(rest.strip_prefix("![")?, 1000);
    let end = if line.starts_with('[') {
        line.find("]]")? + 2
    } else {
        let target = line.find("](").or(line.find("]["))?;
        let end = target + 2 + line[target + 2..].find([')', ']'])? + 1;
        Some(end).filter(|_| line[target..end].contains(['.', '/', ':']) || line[target..].starts_with("][im"))?
    };
    Some((end + 2, Kind::Picture))
}

/// `&gt;` and the like also outlive their HTML when a text is copied out of a page's source.
fn entity(rest: &str) -> Option<(usize, Kind)> {
    let written = &rest[..near(rest, LONGEST_ENTITY).find(';')? + 1];
    let decoded = html_escape::decode_html_entities(written);
    (decoded.chars().count() == 1).then(|| (written.len(), Kind::Text(decoded.into_owned())))
}
