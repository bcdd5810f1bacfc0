//! A small tree of elements, into which both HTML and XML are read.

use crate::limits::MAX_DEPTH;

/// Names are in lower case. Whoever builds a tree keeps it within [`MAX_DEPTH`].
#[derive(Debug, Default)]
pub struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Node>,
}

#[derive(Debug)]
pub enum Node {
    Element(Element),
    Text(String),
}

impl Element {
    pub fn named(name: &str) -> Element {
        Element { name: name.to_owned(), ..Element::default() }
    }

    pub fn from_xml(node: roxmltree::Node) -> Element {
        Element::from_xml_within(node, MAX_DEPTH)
    }

    /// What lies too deep becomes an element that no reader knows, so that it is marked.
    fn from_xml_within(node: roxmltree::Node, depth: usize) -> Element {
        let Some(depth) = depth.checked_sub(1) else { return Element::named("…") };
        let convert = |child: roxmltree::Node| match child.node_type() {
            roxmltree::NodeType::Element => Some(Node::Element(Element::from_xml_within(child, depth))),
            roxmltree::NodeType::Text => child.text().map(|text| Node::Text(text.to_owned())),
            _ => None,
        };
        Element {
            name: node.tag_name().name().to_ascii_lowercase(),
            attributes: node.attributes().map(|own| (own.name().to_ascii_lowercase(), own.value().into())).collect(),
            children: node.children().filter_map(convert).collect(),
        }
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.attribute("class").unwrap_or_default().split_ascii_whitespace()
    }

    pub fn has_class(&self, class: &str) -> bool {
        self.classes().any(|own| own == class)
    }

    /// The children that are elements.
    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.children.iter().filter_map(|child| match child {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    /// The text among the children.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.children.iter().filter_map(|child| match child {
            Node::Element(_) => None,
            Node::Text(text) => Some(text.as_str()),
        })
    }

    /// The element and all within it, in the order of the source.
    pub fn descendants(&self) -> impl Iterator<Item = &Element> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            let start = stack.len();
            stack.extend(next.elements());
            stack[start..].reverse();
            Some(next)
        })
    }
}
