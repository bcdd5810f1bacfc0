//! State diagrams drawn with TikZ's `automata` library.

use super::edge::Edge;
use super::marks::Marks;

const LONGEST_GROUP: usize = 400;

pub struct Picture<'a> {
    pub marks: Marks<'a>,
    pub edges: Vec<Edge<'a>>,
}

/// Reads `\node[state, initial] (p) {…};` and `(p) edge node {labels} (q)`.
pub fn picture(text: &str) -> Option<Picture<'_>> {
    text.contains("\\node").then_some(())?;
    let mut picture = Picture { marks: Marks::default(), edges: Vec::new() };
    for command in text.split(';') {
        if let Some((_, node)) = command.split_once("\\node") {
            picture.add_node(node);
        } else if let Some((_, path)) = command.split_once("\\path").or(command.split_once("\\draw")) {
            picture.add_path(path);
        }
    }
    (!picture.edges.is_empty()).then_some(picture)
}

impl<'a> Picture<'a> {
    fn add_node(&mut self, node: &'a str) {
        let Some((_, name)) = groups(node).find(|group| group.0 == '(') else { return };
        for option in groups(node).filter(|group| group.0 == '[').flat_map(|group| group.1.split(',')).map(str::trim) {
            if option.starts_with("initial") {
                self.marks.start = Some(name);
            } else if option.starts_with("accepting") {
                self.marks.accepting.push(name);
            }
        }
    }

    /// Each edge starts at the last state that was not the end of one.
    fn add_path(&mut self, path: &'a str) {
        let (mut from, mut labels) = (None, None);
        for (open, inner) in groups(path) {
            match (open, from, labels) {
                ('{', ..) => labels = Some(inner),
                ('(', Some(from), Some(written)) => {
                    let to = if inner.is_empty() { from } else { inner };
                    self.edges.push(Edge { from, to, labels: written, is_marked: true });
                    labels = None;
                }
                ('(', ..) => from = Some(inner),
                _ => {}
            }
        }
    }
}

/// The outermost groups in brackets of any kind, each with its opening bracket.
fn groups(text: &str) -> impl Iterator<Item = (char, &str)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let at = rest.find(['(', '[', '{'])?;
        let (open, close) =
            [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|pair| rest[at..].starts_with(pair.0))?;
        let mut depth = 0;
        let closes = |&(_, character): &(usize, char)| {
            depth += i32::from(character == open) - i32::from(character == close);
            depth == 0
        };
        let (end, _) = rest[at..].char_indices().take(LONGEST_GROUP).find(closes)?;
        let inner = rest[at + 1..at + end].trim();
        rest = &rest[at + end + 1..];
        Some((open, inner))
    })
}
