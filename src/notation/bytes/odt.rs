//! The text of an OpenDocument file, as LibreOffice, Word and TextEdit save it. A formula counts as a picture.

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::ReadError;
use super::fonts::Font;
use super::page::{Page, Script, Style};
use crate::notation::xml::{attribute, child};

pub fn text(content: &Document) -> Result<String, ReadError> {
    let named = |style| {
        let properties = child(style, "text-properties").or_else(|| child(style, "list-level-style-number"))?;
        Some((attribute(style, "name")?, properties))
    };
    let mut walker =
        Walker { page: Page::default(), styles: content.descendants().filter_map(named).collect(), item: 0 };
    child(content.root_element(), "body").into_iter().for_each(|body| walker.node(body, Style::default(), false));
    walker.page.finish()
}

struct Walker<'a, 'x> {
    page: Page,
    styles: FxHashMap<&'a str, Node<'a, 'x>>,
    /// The number of the last item of a numbered list.
    item: u32,
}

impl Walker<'_, '_> {
    fn node(&mut self, node: Node, style: Style, is_in_paragraph: bool) {
        let name = node.tag_name().name();
        let properties = attribute(node, "style-name").and_then(|name| self.styles.get(name));
        let style = properties.map_or(style, |&properties| restyle(style, properties));
        match name {
            "" if node.is_text() && is_in_paragraph => self.page.write(node.text().unwrap_or_default(), style),
            "s" => self.page.write(" ", style),
            "tab" => self.page.write("\t", style),
            "line-break" => self.page.write("\n", style),
            "list-item" => self.number(node),
            "frame" | "custom-shape" => self.page.picture(),
            "tracked-changes" | "annotation" | "note" | "binary-data" | "title" | "desc" => return,
            _ => {}
        }
        let is_paragraph = matches!(name, "p" | "h");
        node.children().for_each(|child| self.node(child, style, is_in_paragraph || is_paragraph));
        match name {
            "table-cell" => self.page.end_cell(),
            "table-row" => self.page.end_row(),
            _ if is_paragraph => self.page.put("\n"),
            _ => {}
        }
    }

    /// Only an outermost list names its style.
    fn number(&mut self, item: Node) {
        let Some(list) = item.parent() else { return };
        let format = attribute(list, "style-name").and_then(|name| self.styles.get(name));
        let Some(&format) = format.filter(|format| attribute(**format, "num-format") == Some("1")) else { return };
        let continues =
            attribute(list, "continue-numbering") == Some("true") || attribute(list, "continue-list").is_some();
        let starts = !continues && list.first_element_child() == Some(item);
        let start = attribute(item, "start-value").or(starts.then(|| attribute(format, "start-value").unwrap_or("1")));
        self.item = start.and_then(|start| start.parse::<u16>().ok()).map_or(self.item + 1, u32::from);
        self.page.put(&format!("{}. ", self.item));
    }
}

fn restyle(style: Style, properties: Node) -> Style {
    let script = attribute(properties, "text-position").map(|position| match position {
        _ if position.starts_with("sub") || position.starts_with('-') => Script::Sub,
        _ if position.starts_with('0') => Script::Normal,
        _ => Script::Super,
    });
    Style {
        font: attribute(properties, "font-name").map_or(style.font, Font::named),
        script: script.unwrap_or(style.script),
        is_hidden: attribute(properties, "text-line-through-style").map_or(style.is_hidden, |line| line != "none"),
        ..style
    }
}
