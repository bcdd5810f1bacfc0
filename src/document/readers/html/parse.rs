//! Builds the tree of a page from its tags, and supplies the end tags that were left out.

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use super::{names, variables};
use crate::document::DocumentError;
use crate::document::readers::mathml::element::{Element, Node};
use crate::limits::{MAX_DEPTH, MAX_PIECES, MAX_TEXT_BYTES};

/// Of one element. Any more are ignored.
const MAX_ATTRIBUTES: usize = 64;
/// These go on in the next paragraph if they are open at the end of one.
const LASTING: [&str; 4] = ["b", "strong", "s", "strike"];

/// The root has no name.
pub fn parse(source: &str) -> Result<Element, DocumentError> {
    let escaped = variables::escape(source)?;
    let mut tree = Tree::default();
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, _: Span<()>| tree.take(event).err());
    emitter.naively_switch_states(true);
    if let Some(Ok(error)) = Tokenizer::new_with_emitter(escaped.as_str(), emitter).next() {
        return Err(error);
    }
    tree.close_to(0);
    Ok(tree.root)
}

#[derive(Default)]
struct Tree {
    root: Element,
    open: Vec<Element>,
    /// The start tag that is being read.
    tag: Element,
    /// Those of [`LASTING`] that were closed without their own end tag.
    interrupted: Vec<&'static str>,
    parts: usize,
    /// Of text, shown or not. Scripts and style sheets, which may hold whole fonts, do not count.
    bytes: usize,
}

impl Tree {
    fn take(&mut self, event: CallbackEvent) -> Result<(), DocumentError> {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let has_room = self.tag.attributes.len() <= MAX_ATTRIBUTES;
        match event {
            CallbackEvent::OpenStartTag { name } => self.tag = Element::named(&text(name)),
            CallbackEvent::AttributeName { name } if has_room => self.tag.attributes.push((text(name), String::new())),
            CallbackEvent::AttributeValue { value } if has_room => {
                if let Some((_, own)) = self.tag.attributes.last_mut() {
                    *own = text(value);
                }
            }
            CallbackEvent::CloseStartTag { self_closing } => self.start(self_closing)?,
            CallbackEvent::EndTag { name } => self.end(&text(name)),
            CallbackEvent::String { value } => {
                if !value.trim_ascii().is_empty() {
                    self.resume()?;
                }
                if !self.open.last().is_some_and(|own| matches!(own.name.as_str(), "script" | "style")) {
                    self.bytes += value.len();
                }
                self.add(Node::Text(text(value)));
            }
            _ => {}
        }
        if self.parts > MAX_PIECES || self.bytes > 2 * MAX_TEXT_BYTES { Err(DocumentError::too_long()) } else { Ok(()) }
    }

    fn start(&mut self, is_self_closing: bool) -> Result<(), DocumentError> {
        let element = std::mem::take(&mut self.tag);
        let name = element.name.as_str();
        self.parts += element.attributes.len();
        match name {
            "html" | "head" | "body" => return Ok(()),
            "li" => self.close_within(&["li"], &["ol", "ul", "menu", "table"]),
            "dd" | "dt" => self.close_within(&["dd", "dt"], &["dl", "table"]),
            "td" | "th" => self.close_within(&["td", "th", "caption", "colgroup"], &["table"]),
            "tr" => self.close_within(&["tr", "td", "th", "caption", "colgroup"], &["table"]),
            "thead" | "tbody" | "tfoot" => {
                self.close_within(&["thead", "tbody", "tfoot", "tr", "caption", "colgroup"], &["table"]);
            }
            _ => {}
        }
        if names::is_block(name) {
            self.close_within(&["p"], &["table", "svg", "object"]);
        } else if !matches!(name, "td" | "th" | "thead" | "tbody" | "tfoot") {
            self.resume()?;
        }
        if names::heading_level(name).is_some() && self.open.last().is_some_and(is_heading) {
            self.close_to(self.open.len() - 1);
        }
        if is_self_closing || names::is_void(name) {
            self.add(Node::Element(element));
            return Ok(());
        }
        self.push(element)
    }

    fn end(&mut self, name: &str) {
        if let Some(place) = self.interrupted.iter().position(|&own| own == name) {
            self.interrupted.remove(place);
            return;
        }
        let closes = |own: &Element| own.name == name || is_heading(own) && names::heading_level(name).is_some();
        match self.open.iter().rposition(|own| closes(own) || own.name == "table") {
            Some(place) if closes(&self.open[place]) => {
                self.close_to(place + 1);
                self.close();
            }
            _ if name == "br" => self.add(Node::Element(Element::named(name))),
            _ => {}
        }
    }

    /// Closes the outermost of `names` that is within the innermost of `bounds`.
    fn close_within(&mut self, names: &[&str], bounds: &[&str]) {
        let start = self.open.iter().rposition(|own| bounds.contains(&own.name.as_str())).map_or(0, |place| place + 1);
        if let Some(place) = self.open[start..].iter().position(|own| names.contains(&own.name.as_str())) {
            self.close_to(start + place);
        }
    }

    /// Closes elements that have no end tag, until `depth` are open.
    fn close_to(&mut self, depth: usize) {
        while let Some(last) = self.open.last().filter(|_| self.open.len() > depth) {
            // With attributes it may mean something else: Google Docs writes `<b style="font-weight:normal">`.
            let lasting = LASTING.into_iter().find(|&name| name == last.name && last.attributes.is_empty());
            self.interrupted.extend(lasting);
            self.close();
        }
    }

    fn close(&mut self) {
        let Some(element) = self.open.pop() else { return };
        if matches!(element.name.as_str(), "td" | "th") {
            self.interrupted.clear();
        }
        self.add(Node::Element(element));
    }

    fn resume(&mut self) -> Result<(), DocumentError> {
        std::mem::take(&mut self.interrupted).into_iter().try_for_each(|name| self.push(Element::named(name)))
    }

    fn push(&mut self, element: Element) -> Result<(), DocumentError> {
        self.open.push(element);
        if self.open.len() > MAX_DEPTH { Err(DocumentError::too_deep()) } else { Ok(()) }
    }

    fn add(&mut self, node: Node) {
        self.parts += 1;
        let children = &mut self.open.last_mut().unwrap_or(&mut self.root).children;
        match (children.last_mut(), node) {
            (Some(Node::Text(last)), Node::Text(text)) => last.push_str(&text),
            (_, node) => children.push(node),
        }
    }
}

fn is_heading(element: &Element) -> bool {
    names::heading_level(&element.name).is_some()
}
