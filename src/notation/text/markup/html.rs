//! The text of an HTML page, as an LMS stores what was typed into its editor.

use crate::notation::text::page::near;

const BLOCKS: &str = "p div br li ul ol tr table pre blockquote hr h1 h2 h3 h4 h5 h6 body html dd dt section";
const INLINE: &str = "a b i u s em strong span font code tt kbd var sup sub small big mark tbody thead tfoot td th \
    col colgroup caption meta link img center o:p math mi mo mn mrow mtext semantics";
const HIDDEN: &str = "head script style title annotation del strike";

/// Whether the text is HTML. A grammar may have variables such as `<p>`, but has no closing tags.
pub fn is_html(text: &str) -> bool {
    let mut tags = text.match_indices('<').filter_map(|(at, _)| Tag::at_start(&text[at..]));
    let starts_with_tag = text.trim_start().starts_with('<');
    // A grammar of markup has tags for terminals, and a bare arrow before the first of them.
    let is_about_tags = |first: usize| text[..first].contains("->") || text[..first].contains(['→', '=']);
    match text.find('<') {
        Some(first) if starts_with_tag || !is_about_tags(first) => {
            tags.any(|tag| tag.is_closing || tag.name == "br") && !near(&text[first..], 80).contains("> ::=")
        }
        _ => tags.any(|tag| tag.name == "br" || tag.is_closing && tag.name == "sub"),
    }
}

pub fn to_text(html: &str) -> String {
    let mut text = String::new();
    let (mut rest, mut hidden, mut keeps_lines) = (html, None, !html.trim_start().starts_with('<'));
    while !rest.is_empty() {
        let tag = Tag::at_start(rest);
        let length = if let Some(tag) = tag {
            match &hidden {
                Some(name) if tag.is_closing && tag.name == *name => hidden = None,
                Some(_) => {}
                None if is_among(HIDDEN, &tag.name) && !tag.is_closing => hidden = Some(tag.name.clone()),
                None => tag.print(&mut text),
            }
            keeps_lines = if tag.name == "pre" { !tag.is_closing } else { keeps_lines };
            tag.length
        } else if rest.starts_with("<!") || rest.starts_with("<?") {
            let end = if rest.starts_with("<!--") { "-->" } else { ">" };
            rest.find(end).map_or(rest.len(), |at| at + end.len())
        } else {
            let length = rest.bytes().skip(1).position(|byte| byte == b'<').map_or(rest.len(), |at| at + 1);
            if hidden.is_none() {
                push_words(&mut text, &html_escape::decode_html_entities(&rest[..length]), keeps_lines);
            }
            length
        };
        rest = &rest[length..];
    }
    text
}

/// A line break in the source is a space, unless what follows it has an arrow of its own.
fn push_words(text: &mut String, words: &str, keeps_lines: bool) {
    for (index, line) in words.split('\n').enumerate() {
        if index > 0 && (keeps_lines || !text.is_empty() && !text.ends_with('\n')) {
            text.push(if keeps_lines || crate::notation::text::arrow::first(line).is_some() { '\n' } else { ' ' });
        }
        text.push_str(if index > 0 && !keeps_lines { line.trim_start() } else { line });
    }
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

struct Tag {
    name: String,
    is_closing: bool,
    length: usize,
}

impl Tag {
    fn at_start(text: &str) -> Option<Tag> {
        let inner = text.strip_prefix('<')?;
        let (is_closing, inner) = inner.strip_prefix('/').map_or((false, inner), |inner| (true, inner));
        let name = &inner[..inner.find(|character: char| !character.is_ascii_alphanumeric() && character != ':')?];
        // `<A>` and `<S>` are variables.
        let name = if name.len() == 1 && name != "P" { name.to_owned() } else { name.to_ascii_lowercase() };
        [BLOCKS, INLINE, HIDDEN].iter().any(|names| is_among(names, &name)).then_some(())?;
        let end = text[1..].find(['<', '>']).map(|end| end + 1).filter(|&end| text[end..].starts_with('>'))?;
        Some(Tag { name, is_closing, length: end + 1 })
    }

    fn print(&self, text: &mut String) {
        match (self.name.as_str(), self.is_closing) {
            ("sub", false) => text.push_str("_{"),
            ("sub", true) => text.push('}'),
            ("td" | "th", true) => {
                text.truncate(text.trim_end_matches(['\n', ' ']).len());
                text.push('\t');
            }
            ("p" | "div", false) if text.trim_end_matches(' ').ends_with('\t') => {}
            (name, _) if is_among(BLOCKS, name) && !text.is_empty() && !text.ends_with('\n') => text.push('\n'),
            _ => {}
        }
    }
}
