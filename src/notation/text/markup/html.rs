//! The text of an HTML page, as an LMS stores what was typed into its editor.

use crate::notation::text::name::is_among;
use std::borrow::Cow;

use crate::notation::PICTURE;
use crate::notation::text::arrow;
use crate::notation::text::page::near;

const BLOCKS: &str = "p div br li ul ol tr table pre blockquote hr h1 h2 h3 h4 h5 h6 body html dd dt section mtr";
const INLINE: &str = "a b i u s em strong span font code tt kbd var sup sub small big mark tbody thead tfoot td th \
    col colgroup caption meta link img center o:p math mi mo mn mrow mtext semantics msub msup mtable mtr mtd mstyle mspace mpadded mfenced";
const HIDDEN: &str = "head script style title annotation del strike";

/// The text that a browser shows, if `text` is HTML. Any other text stays as it is.
pub fn without_html(text: &str) -> Cow<'_, str> {
    if is_html(text) { to_text(text).into() } else { text.into() }
}

/// Whether the text is HTML. A grammar may have variables such as `<p>`, but has no closing tags.
fn is_html(text: &str) -> bool {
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

#[derive(Default)]
struct Writer {
    text: String,
    /// The element whose content is being left out.
    hidden: Option<String>,
    keeps_lines: bool,
    /// The next number of each open list, if it is numbered.
    lists: Vec<Option<u32>>,
    /// Whether a list item or a table cell has begun and is still empty.
    is_fresh: bool,
    /// Whether the base of a MathML subscript is being written.
    is_before_index: bool,
}

fn to_text(html: &str) -> String {
    let mut writer = Writer { keeps_lines: !html.trim_start().starts_with('<'), ..Writer::default() };
    let mut rest = html;
    while !rest.is_empty() {
        let length = if let Some(tag) = Tag::at_start(rest) {
            writer.tag(&tag);
            tag.source.len()
        } else if rest.starts_with("<!") || rest.starts_with("<?") {
            let end = if rest.starts_with("<!--") { "-->" } else { ">" };
            rest.find(end).map_or(rest.len(), |at| at + end.len())
        } else {
            let length = rest.bytes().skip(1).position(|byte| byte == b'<').map_or(rest.len(), |at| at + 1);
            writer.words(&html_escape::decode_html_entities(&rest[..length]));
            length
        };
        rest = &rest[length..];
    }
    writer.text
}

impl Writer {
    fn tag(&mut self, tag: &Tag) {
        if self.hidden.is_some() {
            self.hidden.take_if(|name| tag.is_closing && *name == tag.name);
            return;
        }
        if is_among(&tag.name, BLOCKS) && !self.is_fresh {
            self.end_line();
        }
        match (tag.name.as_str(), tag.is_closing) {
            (name, false) if is_among(name, HIDDEN) => self.hidden = Some(tag.name.clone()),
            ("pre", is_closing) => self.keeps_lines = !is_closing,
            ("sub", is_closing) => self.text.push_str(if is_closing { "}" } else { "_{" }),
            ("msub", false) => self.is_before_index = true,
            ("mi" | "mn", true) if std::mem::take(&mut self.is_before_index) => self.text.push_str("_{"),
            ("msub", true) => self.text.push('}'),
            ("mspace" | "mtd", false) => self.text.push(' '),
            ("td" | "th", false) => self.is_fresh = true,
            ("td" | "th", true) => {
                self.text.truncate(self.text.trim_end_matches(['\n', ' ']).len());
                self.text.push('\t');
                self.is_fresh = false;
            }
            ("ul", false) => self.lists.push(None),
            ("ol", false) => self.lists.push(tag.attribute("start").and_then(|start| start.parse().ok()).or(Some(1))),
            ("ul" | "ol", true) => drop(self.lists.pop()),
            ("li", false) => {
                if let Some(Some(number)) = self.lists.last_mut() {
                    self.text += &format!("{number}. ");
                    *number = number.saturating_add(1);
                }
                self.is_fresh = true;
            }
            ("li", true) => self.end_line(),
            ("img", false) => self.image(tag),
            _ => {}
        }
    }

    /// Canvas stores a formula as an image that carries its LaTeX.
    fn image(&mut self, tag: &Tag) {
        let is_formula = tag.attribute("class").is_some_and(|class| class.contains("equation_image"));
        let formula = tag.attribute("data-equation-content").or(tag.attribute("alt").filter(|_| is_formula));
        if let Some(formula) = formula {
            self.words(html_escape::decode_html_entities(formula).trim_start_matches("LaTeX: "));
        } else {
            self.end_line();
            self.text.extend([PICTURE, "\n"]);
        }
    }

    fn end_line(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
        self.is_fresh = false;
    }

    /// A line break in the source is a space, unless what follows it has an arrow of its own.
    fn words(&mut self, words: &str) {
        for (index, line) in words.split('\n').enumerate().filter(|_| self.hidden.is_none()) {
            let is_folded = index > 0 && !self.keeps_lines;
            let starts_line = self.is_fresh || self.text.is_empty() || self.text.ends_with('\n');
            if index > 0 && !(is_folded && starts_line) {
                self.text.push(if is_folded && arrow::first(line).is_none() { ' ' } else { '\n' });
            }
            self.text.push_str(if is_folded { line.trim_start() } else { line });
            self.is_fresh &= line.trim().is_empty();
        }
    }
}

struct Tag<'a> {
    name: String,
    is_closing: bool,
    source: &'a str,
}

impl<'a> Tag<'a> {
    fn at_start(text: &'a str) -> Option<Self> {
        let inner = text.strip_prefix('<')?;
        let (is_closing, inner) = inner.strip_prefix('/').map_or((false, inner), |inner| (true, inner));
        let name = &inner[..inner.find(|character: char| !character.is_ascii_alphanumeric() && character != ':')?];
        // `<A>` and `<S>` are variables.
        let name = if name.len() == 1 && name != "P" { name.to_owned() } else { name.to_ascii_lowercase() };
        [BLOCKS, INLINE, HIDDEN].iter().any(|names| is_among(&name, names)).then_some(())?;
        let end = text[1..].find(['<', '>']).map(|end| end + 1).filter(|&end| text[end..].starts_with('>'))?;
        Some(Tag { name, is_closing, source: &text[..=end] })
    }

    fn attribute(&self, name: &str) -> Option<&'a str> {
        self.source.split_once(&format!(" {name}=\""))?.1.split('"').next()
    }
}
