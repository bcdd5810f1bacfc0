//! What stands inside one of Word's paragraphs: runs, fields and drawings.

use roxmltree::Node;

use super::{Reader, chosen, is_properties};
use crate::document::DocumentError;
use crate::document::bytes::fonts::Font;
use crate::document::readers::office::content::Inline;
use crate::document::readers::office::field::Field;
use crate::document::readers::office::format::Format;
use crate::document::tree::Role;
use crate::document::xml::{attribute, child, children, own_text};
use crate::limits::MAX_DEPTH;

/// Elements that show their content and no more.
pub const WRAPPERS: [&str; 12] =
    ["r", "ins", "moveTo", "hyperlink", "smartTag", "sdt", "sdtContent", "customXml", "dir", "bdo", "ruby", "rubyBase"];

/// A field whose end has not come yet. It may lie many paragraphs on.
pub struct OpenField {
    field: Field,
    hides_text: bool,
    is_in_result: bool,
}

impl OpenField {
    /// Whether it, or a field around it, keeps text off the page at this point.
    pub fn hides_text(&self) -> bool {
        self.hides_text
    }
}

impl Reader {
    pub(super) fn format_in(&self, node: Node, around: Format) -> Format {
        children(node, "rPr").fold(around, |format, properties| self.styles.run(format, properties))
    }

    pub(super) fn inlines(&mut self, parent: Node, around: Format, out: &mut Vec<Inline>) -> Result<(), DocumentError> {
        let format = self.format_in(parent, around);
        parent.children().filter(Node::is_element).try_for_each(|node| self.inline(node, format, out))
    }

    pub(super) fn inline(&mut self, node: Node, around: Format, out: &mut Vec<Inline>) -> Result<(), DocumentError> {
        let format = self.in_fields(around);
        match node.tag_name().name() {
            "t" => format.write(&own_text(node), &mut self.budget, out),
            "tab" | "ptab" => format.write("\t", &mut self.budget, out),
            "noBreakHyphen" => Format { font: None, ..format }.write("-", &mut self.budget, out),
            "br" | "cr" => format.push(Inline::Break, &mut self.budget, out),
            "sym" => self.symbol(node, format, out),
            "delText" => self.budget.push(Inline::Removed, out),
            "del" | "moveFrom" => self.inlines(node, around.deleted(), out),
            "fldChar" | "instrText" | "fldSimple" => self.field(node, around, out),
            "drawing" | "pict" | "object" | "contentPart" => self.drawing(node, format, out),
            "AlternateContent" => chosen(node).map_or(Ok(()), |choice| self.inlines(choice, around, out)),
            "oMath" | "oMathPara" => self.equation(node, around)?.write(&mut self.budget, out),
            name @ ("footnoteReference" | "endnoteReference") => {
                let note = attribute(node, "id").and_then(|id| self.notes.get_mut(name)?.remove(id));
                note.map_or(Ok(()), |note| format.push(Inline::Aside(note), &mut self.budget, out))
            }
            "delInstrText" | "rt" => Ok(()),
            name if is_properties(name) => Ok(()),
            name if WRAPPERS.contains(&name) => self.inlines(node, around, out),
            name => {
                let mut inner = Vec::new();
                format.write(own_text(node).trim(), &mut self.budget, &mut inner)?;
                self.inlines(node, around, &mut inner)?;
                if !inner.iter().all(Inline::is_blank) {
                    self.budget.push(Inline::marker(name, Role::UnknownWrapper), out)?;
                }
                out.append(&mut inner);
                Ok(())
            }
        }
    }

    pub(super) fn in_fields(&self, format: Format) -> Format {
        if self.fields.last().is_some_and(OpenField::hides_text) { format.deleted() } else { format }
    }

    fn symbol(&mut self, node: Node, format: Format, out: &mut Vec<Inline>) -> Result<(), DocumentError> {
        let code = attribute(node, "char").and_then(|code| u32::from_str_radix(code, 16).ok());
        let symbol = code.and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER);
        let font = attribute(node, "font").map(Font::named);
        Format { font, ..format }.write(&symbol.to_string(), &mut self.budget, out)
    }

    fn field(&mut self, node: Node, format: Format, out: &mut Vec<Inline>) -> Result<(), DocumentError> {
        match (node.tag_name().name(), attribute(node, "fldCharType")) {
            ("fldSimple", _) => {
                let mut field = Field::default();
                field.extend(attribute(node, "instr").unwrap_or_default());
                let result = child(node, "r").map_or(format, |run| self.format_in(run, format));
                field.write(self.in_fields(result), &mut self.budget, out)?;
                self.inlines(node, if field.hides_result() { format.deleted() } else { format }, out)?;
            }
            ("instrText", _) => self.fields.last_mut().into_iter().for_each(|open| open.field.extend(&own_text(node))),
            (_, Some("begin")) if self.fields.len() >= MAX_DEPTH => return Err(DocumentError::too_deep()),
            (_, Some("begin")) => {
                self.fields.push(OpenField { field: Field::default(), hides_text: true, is_in_result: false });
            }
            (_, kind) => {
                let Some(OpenField { field, is_in_result, .. }) = self.fields.pop() else { return Ok(()) };
                if !is_in_result {
                    field.write(self.in_fields(format), &mut self.budget, out)?;
                }
                if kind == Some("separate") {
                    let hides_text = field.hides_result() || self.fields.last().is_some_and(OpenField::hides_text);
                    self.fields.push(OpenField { field, hides_text, is_in_result: true });
                }
            }
        }
        Ok(())
    }

    fn drawing(&mut self, node: Node, format: Format, out: &mut Vec<Inline>) -> Result<(), DocumentError> {
        // A horizontal rule is stored as a shape.
        if node.children().any(|shape| attribute(shape, "hr").is_some()) {
            return Ok(());
        }
        let floats = |shape: Node| {
            shape.tag_name().name() == "anchor"
                || attribute(shape, "style").is_some_and(|style| style.contains("position:absolute"))
        };
        let picture = Inline::Picture { is_inline: !node.children().any(floats) };
        let is_gone = format.hides(&picture);
        format.push(picture, &mut self.budget, out)?;
        if is_gone { Ok(()) } else { self.text_boxes(node, out) }
    }

    fn text_boxes(&mut self, node: Node, out: &mut Vec<Inline>) -> Result<(), DocumentError> {
        match node.tag_name().name() {
            "txbxContent" => {
                let parts = self.story(node)?;
                self.budget.push(Inline::Aside(parts), out)
            }
            "AlternateContent" => chosen(node).map_or(Ok(()), |choice| self.text_boxes(choice, out)),
            _ => node.children().try_for_each(|inner| self.text_boxes(inner, out)),
        }
    }
}
