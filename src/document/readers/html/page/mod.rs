//! Walks the tree of a page and writes what a browser shows.

mod table;

use rustc_hash::{FxHashMap, FxHashSet};

use super::css::{Display, Look, Sheet, Spaces};
use super::formula::{self, Formula};
use super::lines::LineBuffer;
use super::lists::{Counters, List};
use super::{names, notes};
use crate::document::DocumentError;
use crate::document::builder::{Builder, Leaf};
use crate::document::bytes::fonts::Font;
use crate::document::readers::mathml::element::{Element, Node};
use crate::document::readers::mathml::{Piece, signs};
use crate::document::tree::{Block, Role, Style};
use crate::limits::{MAX_PIECES, MAX_TEXT_BYTES};

type Outcome = Result<(), DocumentError>;

pub fn write(root: &Element, out: &mut Builder) -> Outcome {
    let sheet = Sheet::of(root);
    let footnotes = notes::footnotes(root);
    let mut page = Page {
        sheet: &sheet,
        out,
        line: LineBuffer::default(),
        lists: Vec::new(),
        counters: Counters::default(),
        placed_elsewhere: footnotes.values().map(|&note| std::ptr::from_ref(note)).collect(),
        footnotes,
        called: Vec::new(),
        bytes: 0,
        words: 0,
        is_line_removed: false,
    };
    page.children(root, Inherited::default())?;
    page.end_with_notes(Inherited::default())?;
    page.out.check()
}

struct Page<'a> {
    sheet: &'a Sheet,
    out: &'a mut Builder,
    line: LineBuffer,
    lists: Vec<List<'a>>,
    counters: Counters<'a>,
    /// Those that have not been called yet.
    footnotes: FxHashMap<&'a str, &'a Element>,
    placed_elsewhere: FxHashSet<*const Element>,
    /// The footnotes that are due after this paragraph.
    called: Vec<&'a Element>,
    /// Of the text so far, shown or removed, without its spaces.
    bytes: usize,
    /// Of the text so far, also those that are only no-break spaces.
    words: usize,
    /// Whether something on this line was struck out, so that the line is not an empty one.
    is_line_removed: bool,
}

#[derive(Clone, Copy, Default)]
struct Inherited {
    style: Style,
    font: Font,
    spaces: Spaces,
    is_struck: bool,
    is_invisible: bool,
    is_in_footnote: bool,
}

impl Inherited {
    fn within(self, look: &Look) -> Inherited {
        let role = if self.style.role == Role::Text { look.script } else { self.style.role };
        Inherited {
            style: Style { role, is_bold: look.is_bold.unwrap_or(self.style.is_bold) },
            font: look.font.unwrap_or(self.font),
            spaces: look.spaces.unwrap_or(self.spaces),
            is_struck: self.is_struck || look.is_struck,
            is_invisible: look.is_invisible.unwrap_or(self.is_invisible),
            ..self
        }
    }

    fn is_removed(self) -> bool {
        self.is_struck || self.is_invisible
    }
}

impl<'a> Page<'a> {
    fn children(&mut self, parent: &'a Element, inherited: Inherited) -> Outcome {
        let has_sources = parent.elements().any(formula::is_source);
        for child in &parent.children {
            match child {
                Node::Text(text) => self.text(text, inherited)?,
                Node::Element(element) if has_sources && formula::is_rendering(element) => {}
                Node::Element(element) => self.element(element, inherited)?,
            }
        }
        self.out.check()
    }

    fn element(&mut self, element: &'a Element, outer: Inherited) -> Outcome {
        if notes::is_apparatus(element) || self.placed_elsewhere.contains(&std::ptr::from_ref(element)) {
            return Ok(());
        }
        let look = self.sheet.look(element);
        let (name, inherited) = (element.name.as_str(), outer.within(&look));
        if look.display == Display::None {
            self.remove();
            return Ok(());
        }
        if let Some(formula) = formula::formula(element, inherited.style) {
            return self.formula(formula, inherited);
        }
        if let Some(id) = notes::call(element) {
            self.called.extend(self.footnotes.remove(id).filter(|_| !inherited.is_removed()));
            return Ok(());
        }
        if look.is_doubtful {
            self.run(name, inherited.style.with(Role::UnknownWrapper), inherited)?;
        }
        match name {
            _ if names::is_unseen(name) => {}
            _ if names::is_picture(name) => self.picture(inherited),
            _ if look.display == Display::Tab => self.run("\t", inherited.style, inherited)?,
            "br" => self.line_break(),
            "hr" => self.end_with_notes(inherited)?,
            "input" if element.attribute("type").is_none_or(|kind| kind == "text") => {
                self.text(element.attribute("value").unwrap_or_default(), inherited)?;
            }
            "select" => self.run(name, inherited.style.with(Role::Unknown), inherited)?,
            "pre" => self.leaf(Leaf::Code, element, inherited)?,
            "ol" | "ul" | "menu" => self.list(element, &look, inherited)?,
            "li" => self.item(element, &look, inherited)?,
            "table" => self.table(element, inherited)?,
            // One with no table around it.
            "td" | "th" => self.children(element, inherited).and_then(|()| self.run("\t", Style::PLAIN, inherited))?,
            _ => match names::heading_level(name) {
                Some(level) => {
                    let number = element.attribute("data-number").map(str::to_owned);
                    self.leaf(Leaf::Heading { level, number }, element, inherited)?;
                }
                None if look.display == Display::Block => self.lines(element, inherited)?,
                None => self.children(element, inherited)?,
            },
        }
        Ok(())
    }

    /// People end each line with Enter, so a `<p>` is a line, and only an empty one ends the paragraph.
    fn lines(&mut self, element: &'a Element, inherited: Inherited) -> Outcome {
        self.end_line();
        let (bytes, words) = (self.bytes, self.words);
        self.children(element, inherited)?;
        self.end_line();
        // An empty `<div>` takes no room.
        let takes_room = element.name == "p" || self.words > words || element.elements().any(|own| own.name == "br");
        if self.bytes == bytes && takes_room { self.end_with_notes(inherited) } else { Ok(()) }
    }

    fn leaf(&mut self, leaf: Leaf, element: &'a Element, inherited: Inherited) -> Outcome {
        self.end_with_notes(inherited)?;
        self.out.begin(leaf);
        self.children(element, inherited)?;
        self.end_with_notes(inherited)
    }

    fn list(&mut self, list: &'a Element, look: &Look, inherited: Inherited) -> Outcome {
        self.lists.push(List::new(list, look.numeral, self.sheet.marker(list)));
        self.leaf(Leaf::Paragraph, list, inherited)?;
        self.lists.pop();
        Ok(())
    }

    fn item(&mut self, item: &'a Element, look: &Look, inherited: Inherited) -> Outcome {
        let label = self.lists.last_mut().and_then(|list| list.label(item, look.numeral, &mut self.counters));
        self.end_with_notes(inherited)?;
        self.out.open_item(label, 0..0);
        self.leaf(Leaf::Paragraph, item, inherited)?;
        self.out.close();
        Ok(())
    }

    fn formula(&mut self, formula: Formula, inherited: Inherited) -> Outcome {
        let is_display = formula.is_display && !inherited.is_removed();
        if is_display {
            self.end();
            self.out.begin(Leaf::Display);
        }
        for piece in formula.pieces {
            match piece {
                Piece::Text(text, style) => self.run(&text, style, inherited)?,
                Piece::Break if inherited.is_removed() => {}
                Piece::Break => self.end_line(),
                Piece::Removed => self.line.removed(),
            }
        }
        if is_display {
            self.end();
        }
        Ok(())
    }

    fn picture(&mut self, inherited: Inherited) {
        self.remove();
        if !inherited.is_removed() {
            self.end();
            self.out.push(Block::Picture(0..0));
        }
    }

    fn text(&mut self, text: &str, inherited: Inherited) -> Outcome {
        for (place, line) in text.split('\n').enumerate() {
            match inherited.spaces {
                _ if place == 0 => {}
                Spaces::Collapsed => self.line.source_break(),
                Spaces::LinesKept | Spaces::Kept => self.line_break(),
            }
            let is_gap = |sign: char| sign.is_ascii_whitespace() && inherited.spaces != Spaces::Kept;
            for (place, word) in line.split(is_gap).enumerate() {
                if place > 0 {
                    self.line.space(inherited.style);
                }
                let shown = |sign: char| if sign.is_whitespace() { sign } else { inherited.font.character(sign) };
                let word = signs::plain(&word.chars().map(shown).collect::<String>());
                let is_prime = signs::is_primes(&word);
                self.run(&word, if is_prime { inherited.style.with(Role::Text) } else { inherited.style }, inherited)?;
            }
        }
        Ok(())
    }

    fn run(&mut self, text: &str, style: Style, inherited: Inherited) -> Outcome {
        self.bytes += text.trim().len();
        self.words += usize::from(!text.is_empty());
        if self.bytes > MAX_TEXT_BYTES || self.words > 2 * MAX_PIECES {
            return Err(DocumentError::too_long());
        }
        if inherited.is_removed() {
            self.is_line_removed |= !text.trim().is_empty();
            self.line.removed();
        } else {
            self.line.text(text, style);
        }
        Ok(())
    }

    /// Notes that the line holds something, though no text.
    fn remove(&mut self) {
        self.bytes += 1;
        self.is_line_removed = true;
    }

    /// After another, this leaves a blank line.
    fn line_break(&mut self) {
        if self.line.is_blank() && !self.is_line_removed {
            self.out.line_break();
        }
        self.end_line();
    }

    fn end_line(&mut self) {
        self.line.flush(self.out);
        self.is_line_removed = false;
        if !self.out.is_line_blank() {
            self.out.line_break();
        }
    }

    fn end(&mut self) {
        self.end_line();
        self.out.end();
    }

    fn end_with_notes(&mut self, inherited: Inherited) -> Outcome {
        self.end();
        while !inherited.is_in_footnote && !self.called.is_empty() {
            for note in std::mem::take(&mut self.called) {
                self.children(note, Inherited { is_in_footnote: true, ..Inherited::default() })?;
                self.end();
            }
        }
        self.out.check()
    }
}
