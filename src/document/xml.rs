//! Parses XML from untrusted files.
//!
//! `roxmltree` recurses once for each level and is quadratic in attributes, so both are counted first.
//! Within the limits here, a tree takes at most 300 MiB.

use roxmltree::{Document, Node, ParsingOptions};

use crate::limits::MAX_DEPTH;

/// On an element and all those around it.
const MAX_ATTRIBUTES: usize = 200;
/// Of nodes, and of attributes. Each takes some 80 bytes, and 20 MiB of Word's XML have under a million of either.
const MAX_PARTS: u32 = 1_500_000;
/// An element that declares a namespace gets a copy of all those around it.
const MAX_NAMESPACE_COPIES: usize = 10_000_000;

/// The error is a cause, to be put into a sentence.
pub fn parse(text: &str) -> Result<Document<'_>, String> {
    check_shape(text)?;
    // Entities could hold elements that were not counted.
    let allow_dtd = !text.contains("<!ENTITY");
    let options = ParsingOptions { allow_dtd, nodes_limit: MAX_PARTS, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => "it is cut off".to_owned(),
        roxmltree::Error::NodesLimitReached => too_many_parts(),
        other => format!("its XML is damaged: {other}"),
    })
}

fn too_many_parts() -> String {
    format!("its XML has more than {MAX_PARTS} parts, which is the limit")
}

fn check_shape(text: &str) -> Result<(), String> {
    // The parser sets aside room for an attribute at each `=`, even in text.
    if text.bytes().filter(|&byte| byte == b'=').count() > MAX_PARTS as usize {
        return Err(too_many_parts());
    }
    let mut namespace_copies = 0;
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
        if tag[..length].contains("xmlns") {
            namespace_copies += attributes;
        }
        if namespace_copies > MAX_NAMESPACE_COPIES {
            return Err(format!(
                "its XML repeats namespaces more than {MAX_NAMESPACE_COPIES} times, which is the limit"
            ));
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_limit_is_named() {
        let namespaces: String = (0..190).map(|number| format!(" xmlns:n{number}='n'")).collect();
        let cases = [
            ("<a>".repeat(101), "100 deep"),
            (format!("<a{namespaces}><b{namespaces}/></a>"), "200 attributes"),
            (format!("<a>{}</a>", "<b/>".repeat(1_500_000)), "1500000 parts"),
            (format!("<a>{}</a>", "=".repeat(1_500_001)), "1500000 parts"),
            (format!("<a{namespaces}>{}</a>", "<b xmlns='b'/>".repeat(60_000)), "repeats namespaces"),
            ("<a><b>".to_owned(), "cut off"),
        ];
        for (text, cause) in cases {
            assert!(parse(&text).is_err_and(|error| error.contains(cause)), "{cause}");
        }
    }
}
