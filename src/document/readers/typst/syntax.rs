//! Parses Typst into a tree with ranges, within the limits.
//!
//! `typst-syntax` bounds the nesting of brackets, but not chains: it recurses for each `else if`, and the tree of
//! `a/b/c/…` is dropped by recursion. It also walks back to the start of the line for each list item. So it is given
//! one window of the source at a time, which holds too little for any of that to matter.

use typst_syntax::{SyntaxKind, SyntaxNode};

use crate::document::DocumentError;
use crate::document::tree::Range;
use crate::limits::{MAX_DEPTH, MAX_PIECES, MAX_TEXT_BYTES};

/// Of the links in one window. Each is a level of the stack at worst.
const MAX_LINKS: usize = 4000;
/// An `else` costs the stack of so many links.
const LINKS_PER_ELSE: usize = 4;
/// A link counts once more for each so many bytes before it on its line.
const BYTES_PER_LINK: usize = 1024;
/// Of one window. A syntax error of one byte takes about 200 to store.
const MAX_WINDOW_BYTES: usize = 256 << 10;

pub struct Node {
    pub kind: SyntaxKind,
    pub range: Range,
    pub children: Vec<Node>,
}

impl Node {
    pub fn child(&self, kind: SyntaxKind) -> Option<&Node> {
        self.children.iter().find(|child| child.kind == kind)
    }

    /// Whether the code ends in brackets that hold an error or are not closed, and so may have swallowed text.
    pub fn is_broken(&self) -> bool {
        use SyntaxKind::{Args, Array, CodeBlock, ContentBlock, Dict, Equation, Error, Parenthesized};
        let is_bracketed =
            |kind| matches!(kind, Args | Array | CodeBlock | ContentBlock | Dict | Equation | Parenthesized);
        std::iter::successors(Some(self), |node| node.children.last())
            .any(|node| is_bracketed(node.kind) && node.child(Error).is_some())
    }

    /// The children but for spaces, comments, brackets, separators and the `#` before code.
    pub fn parts(&self) -> impl Iterator<Item = &Node> {
        use SyntaxKind::{Colon, Comma, Hash, Semicolon};
        let is_punctuation = |kind: SyntaxKind| kind.is_grouping() || matches!(kind, Colon | Comma | Hash | Semicolon);
        self.children.iter().filter(move |child| !child.kind.is_trivia() && !is_punctuation(child.kind))
    }
}

/// The nodes at the top of the document.
pub fn parse(source: &str) -> Result<Vec<Node>, DocumentError> {
    if source.len() > MAX_TEXT_BYTES {
        return Err(DocumentError::too_long());
    }
    let (mut nodes, mut start, mut count) = (Vec::new(), 0, 0);
    while start < source.len() {
        let end = start + window_length(&source[start..]);
        let root = typst_syntax::parse(&source[start..end]);
        let children = root.children().as_slice();
        let whole = if end == source.len() { children } else { whole_lines(children) };
        let before = start;
        for child in whole {
            nodes.push(convert(child, start, 0, &mut count)?);
            start += child.len();
        }
        if start == before {
            return Err(DocumentError::damaged(format_args!(
                "one line, formula or pair of brackets in it is too long: the limit is {} KiB and {MAX_LINKS} signs",
                MAX_WINDOW_BYTES >> 10
            )));
        }
    }
    Ok(nodes)
}

/// Up to the end of a line, so that no token but a comment, string or raw text is cut.
fn window_length(text: &str) -> usize {
    let (mut links, mut line_start) = (0, 0);
    let bytes = text.as_bytes();
    for (at, byte) in bytes.iter().enumerate() {
        let own = match &bytes[at..] {
            [b'e', b'l', b's', b'e', ..] => LINKS_PER_ELSE,
            [b'a', b'n', b'd', next, ..] | [b'o', b'r', next, ..] | [b'i', b'n', next, ..] => {
                usize::from(!next.is_ascii_alphanumeric())
            }
            _ => usize::from(b"/_^'!.([+-*<>=".contains(byte)),
        };
        links += own * (1 + (at - line_start) / BYTES_PER_LINK);
        if links > MAX_LINKS || at > MAX_WINDOW_BYTES {
            return line_start;
        }
        if matches!(byte, b'\n' | b'\r') {
            line_start = at + 1;
        }
    }
    text.len()
}

/// The nodes before the last line that starts at the top level. What follows the window cannot change them.
fn whole_lines(nodes: &[SyntaxNode]) -> &[SyntaxNode] {
    let is_line_end = |node: &SyntaxNode| {
        matches!(node.kind(), SyntaxKind::Space | SyntaxKind::Parbreak) && node.leaf_text().contains(['\n', '\r'])
    };
    // A list item goes on after comments, if the next line is indented.
    let last = nodes.iter().rposition(|node| !node.kind().is_trivia());
    let end = match last {
        Some(last) if is_item(nodes[last].kind()) => last,
        _ => nodes.len().saturating_sub(1),
    };
    &nodes[..nodes[..end].iter().rposition(is_line_end).unwrap_or(0)]
}

fn is_item(kind: SyntaxKind) -> bool {
    matches!(kind, SyntaxKind::ListItem | SyntaxKind::EnumItem | SyntaxKind::TermItem)
}

fn convert(node: &SyntaxNode, start: usize, depth: usize, count: &mut usize) -> Result<Node, DocumentError> {
    *count += 1;
    if depth > MAX_DEPTH {
        return Err(DocumentError::too_deep());
    }
    if *count > 2 * MAX_PIECES {
        return Err(DocumentError::too_long());
    }
    let (mut children, mut end) = (Vec::with_capacity(node.children().len()), start);
    for child in node.children() {
        children.push(convert(child, end, depth + 1, count)?);
        end += child.len();
    }
    Ok(Node { kind: node.kind(), range: start..start + node.len(), children })
}
