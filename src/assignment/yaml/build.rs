//! Builds the tree from the parser's events, within a budget that aliases cannot get round.

use rustc_hash::{FxHashMap, FxHashSet};
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, Span, StrInput};

use super::{Document, Entry, Node, Text, Value, YamlError, advice};

const MAX_DEPTH: usize = 32;
/// The most that anchors and aliases may copy, counted in nodes and bytes of text.
const MAX_COPIED: usize = 1 << 20;

/// Reads one YAML document.
pub fn parse(source: &str) -> Document {
    let source = &as_before_pasting(source);
    let mut builder = Builder {
        parser: Parser::new_from_str(source),
        lines: source.lines().map(|line| line.chars().collect()).collect(),
        anchors: FxHashMap::default(),
        copied: 0,
        errors: Vec::new(),
    };
    let root = builder.document().map_err(|error| builder.errors.push(error)).ok();
    Document { root, errors: builder.errors }
}

/// Undoes what copying from a web page or a chat adds, neither of which is YAML. Each line keeps its number.
fn as_before_pasting(source: &str) -> String {
    let lines = source.split_inclusive('\n').map(|line| if line.starts_with("```") { "\n" } else { line });
    lines.collect::<String>().replace(['\u{a0}', '\u{202f}', '\u{3000}'], " ")
}

struct Builder<'a> {
    parser: Parser<'a, StrInput<'a>>,
    lines: Vec<Vec<char>>,
    anchors: FxHashMap<usize, Node>,
    copied: usize,
    errors: Vec<YamlError>,
}

impl<'a> Builder<'a> {
    fn document(&mut self) -> Result<Node, YamlError> {
        let mut root = Node { line: 1, value: Value::Text(Text { is_plain: true, ..Text::default() }) };
        loop {
            match self.next()? {
                (Event::StreamEnd, _) => return Ok(root),
                (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => {}
                (event, span) => {
                    let node = self.node(event, span, 0)?;
                    if root.is_blank() {
                        root = node;
                    } else if !node.is_blank() {
                        return Err(error(node.line, "a second document starts here. Remove the `---` above it."));
                    }
                }
            }
        }
    }

    fn next(&mut self) -> Result<(Event<'a>, Span), YamlError> {
        match self.parser.next_event() {
            Some(Ok(event)) => Ok(event),
            Some(Err(fault)) => {
                let line = fault.marker().line().clamp(1, self.lines.len().max(1));
                let text = |line| self.line(line).iter().collect::<String>();
                // The parser notices an open bracket only on the next line.
                let is_late = fault.info().contains("flow") && advice::leaves_bracket_open(&text(line - 1));
                let line = line - usize::from(is_late);
                Err(error(line, advice::explain(fault.info(), &text(line))))
            }
            None => Err(error(self.lines.len(), "the file ends too early. Check that it was saved whole.")),
        }
    }

    fn node(&mut self, event: Event<'a>, span: Span, depth: usize) -> Result<Node, YamlError> {
        let line = span.start.line();
        if depth > MAX_DEPTH {
            return Err(too_deep(line));
        }
        let (node, anchor) = match event {
            Event::Alias(anchor) => return self.alias(anchor, line, depth),
            Event::Scalar(value, style, anchor, tag) => {
                if tag.is_some_and(|tag| !tag.is_yaml_core_schema()) {
                    self.errors.push(error(line, "YAML takes a `!` for the start of a tag. Put the text in quotes."));
                }
                (self.scalar(value.into_owned(), style, span), anchor)
            }
            Event::SequenceStart(anchor, _) => (Node { line, value: Value::List(self.items(depth)?) }, anchor),
            Event::MappingStart(anchor, _) => (Node { line, value: Value::Map(self.entries(depth)?) }, anchor),
            _ => return Err(error(line, "a value is missing here.")),
        };
        if anchor != 0 {
            self.charge(&node, line, depth)?;
            self.anchors.insert(anchor, node.clone());
        }
        Ok(node)
    }

    fn alias(&mut self, anchor: usize, line: usize, depth: usize) -> Result<Node, YamlError> {
        let node = self.anchors.get(&anchor).cloned();
        let node = node.ok_or_else(|| error(line, "this alias is inside the value that it stands for. Remove it."))?;
        self.charge(&node, line, depth)?;
        Ok(node)
    }

    /// Counts a copy of `node`, placed at `depth`, against the budget.
    fn charge(&mut self, node: &Node, line: usize, depth: usize) -> Result<(), YamlError> {
        self.copied += 1 + node.text().map_or(0, str::len);
        if self.copied > MAX_COPIED {
            return Err(error(line, "the aliases repeat more than 1 MiB of text. Write the values out."));
        }
        if depth > MAX_DEPTH {
            return Err(too_deep(line));
        }
        match &node.value {
            Value::Text(_) => Ok(()),
            Value::List(items) => items.iter().try_for_each(|item| self.charge(item, line, depth + 1)),
            Value::Map(entries) => entries.iter().try_for_each(|entry| {
                self.copied += entry.key.len();
                self.charge(&entry.value, line, depth + 1)
            }),
        }
    }

    fn items(&mut self, depth: usize) -> Result<Vec<Node>, YamlError> {
        let mut items = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd, _) => return Ok(items),
                (event, span) => items.push(self.node(event, span, depth + 1)?),
            }
        }
    }

    fn entries(&mut self, depth: usize) -> Result<Vec<Entry>, YamlError> {
        let mut entries = Vec::new();
        let mut merged = Vec::new();
        let mut lines = FxHashMap::default();
        loop {
            let key = match self.next()? {
                (Event::MappingEnd, _) => break,
                (event, span) => self.node(event, span, depth + 1)?,
            };
            let (event, span) = self.next()?;
            let mut value = self.node(event, span, depth + 1)?;
            if value.is_blank() {
                value.line = key.line;
            }
            match (key.text(), value.value) {
                (None, _) => self.errors.push(error(key.line, "a key must be text. Put it in quotes.")),
                (Some("<<"), Value::Map(others)) => merged.extend(others),
                (Some("<<"), Value::List(maps)) => merged.extend(maps.iter().filter_map(Node::map).flatten().cloned()),
                (Some(name), content) => match lines.insert(name.to_owned(), key.line) {
                    Some(first) => self.errors.push(error(key.line, advice::repeated_key(name, first))),
                    None => {
                        let value = Node { line: value.line, value: content };
                        entries.push(Entry { key: name.to_owned(), line: key.line, value });
                    }
                },
            }
        }
        let mut taken: FxHashSet<String> = lines.into_keys().collect();
        entries.extend(merged.into_iter().filter(|entry| taken.insert(entry.key.clone())));
        Ok(entries)
    }

    fn scalar(&self, value: String, style: ScalarStyle, span: Span) -> Node {
        let mut text = Text { value, is_plain: style == ScalarStyle::Plain, ..Text::default() };
        let mut start = span.start;
        match style {
            ScalarStyle::Literal | ScalarStyle::Folded => {
                start = Marker::new(0, start.line() + 1, 0);
                text.unfolded = (style == ScalarStyle::Folded).then(|| self.between(start, span.end));
            }
            ScalarStyle::Plain if !text.value.is_empty() => {
                text.unfolded = (start.line() < span.end.line()).then(|| self.between(start, span.end));
                let rest = self.line(span.end.line()).iter().skip(span.end.col()).skip_while(|c| c.is_whitespace());
                text.comment = (rest.clone().next() == Some(&'#')).then(|| rest.collect());
            }
            ScalarStyle::Plain => {}
            _ => text.is_quoted = true,
        }
        Node { line: start.line(), value: Value::Text(text) }
    }

    /// The source between two places, without the indentation of its lines.
    fn between(&self, start: Marker, end: Marker) -> String {
        let part = |number: usize| {
            let first = if number == start.line() { start.col() } else { 0 };
            let last = if number == end.line() { end.col() } else { usize::MAX };
            self.line(number).iter().take(last).skip(first).collect::<String>().trim().to_owned()
        };
        (start.line()..=end.line()).map(part).collect::<Vec<_>>().join("\n")
    }

    fn line(&self, number: usize) -> &[char] {
        self.lines.get(number.wrapping_sub(1)).map_or(&[], Vec::as_slice)
    }
}

fn error(line: usize, message: impl Into<String>) -> YamlError {
    YamlError { line, message: message.into() }
}

fn too_deep(line: usize) -> YamlError {
    error(line, format!("lists and maps are nested more than {MAX_DEPTH} deep. If this is text, put it in quotes."))
}
