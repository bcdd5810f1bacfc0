//! Parses XML from untrusted files.
//!
//! `roxmltree` recurses once for each level and is quadratic in attributes, so both are counted first.

use roxmltree::{Document, Node, ParsingOptions};

const MAX_DEPTH: usize = 100;
/// On an element and all those around it.
const MAX_ATTRIBUTES: usize = 200;
const MAX_NODES: u32 = 500_000;

/// The error is a cause, to be put into a sentence.
pub fn parse(text: &str) -> Result<Document<'_>, String> {
    check_shape(text)?;
    // Entities could hold elements that were not counted.
    let allow_dtd = !text.contains("<!ENTITY");
    let options = ParsingOptions { allow_dtd, nodes_limit: MAX_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => "it is cut off".to_owned(),
        roxmltree::Error::NodesLimitReached => format!("it has more than {MAX_NODES} parts, which is the limit"),
        other => format!("its XML is damaged: {other}"),
    })
}

fn check_shape(text: &str) -> Result<(), String> {
    // For each open element, the attributes on it and around it.
    let mut open: Vec<usize> = Vec::new();
    let mut rest = text;
    while let Some((_, tag)) = rest.split_once('<') {
        let unparsed = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((body, end)) = unparsed.iter().find_map(|(start, end)| Some((tag.strip_prefix(start)?, end))) {
            rest = body.split_once(end).map_or("", |(_, after)| after);
            continue;
        }
        let (length, own) = measure_tag(tag);
        let attributes = own + open.last().unwrap_or(&0);
        if tag.starts_with('/') {
            open.pop();
        } else if !tag[..length].ends_with('/') {
            open.push(attributes);
        }
        if open.len() > MAX_DEPTH {
            return Err(format!("its XML is nested more than {MAX_DEPTH} deep, which is the limit"));
        }
        if attributes > MAX_ATTRIBUTES {
            return Err(format!("its XML has more than {MAX_ATTRIBUTES} attributes in one place, which is the limit"));
        }
        rest = &tag[length..];
    }
    Ok(())
}

/// The length of a tag up to its `>`, and the number of its attributes.
fn measure_tag(tag: &str) -> (usize, usize) {
    let (mut quote, mut attributes) = (None, 0);
    for (at, byte) in tag.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (at, attributes),
            (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
            (Some(opening), _) if opening == byte => quote = None,
            _ => {}
        }
    }
    (tag.len(), attributes)
}

/// The children of that name, in any namespace.
pub fn children<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.tag_name().name() == name)
}

pub fn child<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> Option<Node<'a, 'x>> {
    children(node, name).next()
}

/// The attribute of that name, in any namespace.
pub fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
}

/// The text directly inside a child, untrimmed. It is empty if there is no such child.
pub fn text_of(node: Node, name: &'static str) -> String {
    child(node, name).map(own_text).unwrap_or_default()
}

pub fn own_text(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}
