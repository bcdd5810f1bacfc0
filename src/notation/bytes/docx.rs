//! The text of a Word document, equations included.

use roxmltree::{Document, Node};

use super::ReadError;
use super::fonts::Font;
use super::numbering::Numbering;
use super::page::{Page, Script, Style};
use crate::notation::xml::{attribute, child, children, own_text};

pub fn text(body: &Document, lists: Option<&Document>) -> Result<String, ReadError> {
    let mut walker = Walker { page: Page::default(), numbering: lists.map(Numbering::of).unwrap_or_default() };
    walker.inside(body.root_element(), Style::default());
    walker.page.finish()
}

/// The value of one of an element's properties.
pub fn property<'a>(properties: Option<Node<'a, '_>>, name: &'static str) -> Option<&'a str> {
    attribute(child(properties?, name)?, "val")
}

struct Walker {
    page: Page,
    numbering: Numbering,
}

impl Walker {
    fn inside(&mut self, node: Node, style: Style) {
        node.children().filter(Node::is_element).for_each(|child| self.element(child, style));
    }

    fn element(&mut self, node: Node, style: Style) {
        match node.tag_name().name() {
            "t" => self.page.write(&own_text(node), style),
            "r" => self.inside(node, children(node, "rPr").fold(style, restyle)),
            "p" => self.paragraph(node, style),
            "br" | "cr" => self.page.write("\n", style),
            "tab" | "ptab" => self.page.write("\t", style),
            "noBreakHyphen" => self.page.write("-", style),
            "sym" => {
                let code = attribute(node, "char").and_then(|code| u32::from_str_radix(code, 16).ok());
                let font = Font::named(attribute(node, "font").unwrap_or_default());
                self.page.write(&String::from_iter(code.and_then(char::from_u32)), Style { font, ..style });
            }
            "tc" => {
                self.inside(node, style);
                self.page.end_cell();
            }
            "tr" => {
                self.inside(node, style);
                self.page.end_row();
            }
            "drawing" | "pict" | "object" if !style.is_hidden => {
                self.page.picture();
                self.inside(node, style);
            }
            // Each choice says the same; the last is the plainest.
            "AlternateContent" => node.last_element_child().into_iter().for_each(|last| self.inside(last, style)),
            "del" | "moveFrom" => {}
            name if name.ends_with("Pr") => {}
            _ => self.equation_part(node, style),
        }
    }

    fn paragraph(&mut self, node: Node, style: Style) {
        let list = child(node, "pPr").and_then(|properties| child(properties, "numPr"));
        if let Some(label) = property(list, "numId").and_then(|id| self.numbering.next(id, property(list, "ilvl"))) {
            self.page.put(&format!("{label} "));
        }
        self.inside(node, style);
        self.page.put("\n");
    }

    fn equation_part(&mut self, node: Node, style: Style) {
        match node.tag_name().name() {
            "sub" => self.inside(node, Style { script: Script::Sub, ..style }),
            "sup" => self.inside(node, Style { script: Script::Super, ..style }),
            "oMathPara" => self.joined(node, "oMath", "\n", style),
            "eqArr" => self.joined(node, "e", "\n", Style { is_aligned: true, ..style }),
            "m" => self.joined(node, "mr", "\n", style),
            "mr" => self.joined(node, "e", " ", style),
            "d" => {
                let mark = |name, default| property(child(node, "dPr"), name).unwrap_or(default);
                self.page.write(mark("begChr", "("), style);
                self.joined(node, "e", mark("sepChr", "|"), style);
                self.page.write(mark("endChr", ")"), style);
            }
            // An arrow that stretches under a label.
            "groupChr" => {
                self.page.write(property(child(node, "groupChrPr"), "chr").unwrap_or_default(), style);
                self.inside(node, style);
            }
            _ => self.inside(node, style),
        }
    }

    fn joined(&mut self, node: Node, name: &'static str, separator: &str, style: Style) {
        for (index, part) in children(node, name).enumerate() {
            if index > 0 {
                self.page.write(separator, style);
            }
            self.element(part, style);
        }
    }
}

fn restyle(style: Style, properties: Node) -> Style {
    let is_on = |name| {
        child(properties, name).is_some_and(|flag| !matches!(attribute(flag, "val"), Some("0" | "false" | "off")))
    };
    let font = child(properties, "rFonts").and_then(|fonts| attribute(fonts, "ascii").or(attribute(fonts, "hAnsi")));
    Style {
        font: font.map_or(style.font, Font::named),
        script: match property(Some(properties), "vertAlign") {
            Some("subscript") => Script::Sub,
            Some("superscript") => Script::Super,
            _ => style.script,
        },
        is_hidden: style.is_hidden || ["vanish", "strike", "dstrike"].into_iter().any(is_on),
        ..style
    }
}
