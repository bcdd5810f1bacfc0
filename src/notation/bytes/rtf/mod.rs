//! The text of an RTF file, as Word, WordPad and TextEdit save it.

mod charsets;
mod tokens;

use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};
use rustc_hash::FxHashMap;

use super::fonts::Font;
use super::page::{Page, Script, Style};
use super::{ReadError, damaged_document};
use tokens::{Token, Tokens};

const MAX_DEPTH: usize = 200;

/// Groups that hold none of the document's own text, though no `\*` marks them.
const SKIPPED: &str = "colortbl stylesheet info header headerl headerr headerf footer footerl footerr footerf \
                       footnote nonshppict mmathPict shprslt nonesttables";

/// Where a group's text goes.
#[derive(Clone, Copy, Default, PartialEq)]
enum Destination {
    #[default]
    Page,
    Nowhere,
    FontTable,
    FieldInstruction,
    /// The opening, separating or closing mark of the brackets in an equation.
    Mark(usize),
}

/// What a group inherits from the one around it.
#[derive(Clone, Copy, Default)]
struct Format {
    destination: Destination,
    style: Style,
    font: i32,
    /// How many bytes after a `\u` repeat it for old readers, if not one.
    fallback_length: Option<usize>,
}

#[derive(Default)]
struct Group {
    format: Format,
    /// In an equation, what stands before, between and after the group's arguments.
    marks: [String; 3],
    arguments: usize,
}

#[derive(Default)]
struct Reader {
    page: Page,
    group: Group,
    outer: Vec<Group>,
    fonts: FxHashMap<i32, (Font, Option<&'static Encoding>)>,
    default_font: i32,
    encoding: Option<&'static Encoding>,
    /// Text that is not decoded yet, since a character may take several bytes.
    bytes: Vec<u8>,
    high_surrogate: Option<u16>,
    fallback_left: usize,
    instruction: String,
    follows_star: bool,
}

pub fn text(bytes: &[u8]) -> Result<String, ReadError> {
    let mut reader = Reader::default();
    for token in Tokens(bytes) {
        if !matches!(token, Token::Byte(_)) {
            reader.flush();
        }
        match token {
            Token::Byte(_) if reader.fallback_left > 0 => reader.fallback_left -= 1,
            Token::Byte(byte) => reader.bytes.extend((!reader.outer.is_empty()).then_some(byte)),
            Token::Control(word, number) => reader.control(word, number),
            Token::Open if reader.outer.len() == MAX_DEPTH => {
                return Err(damaged_document(format_args!("it is nested more than {MAX_DEPTH} deep")));
            }
            Token::Open => {
                let inner = Group { format: reader.group.format, ..Group::default() };
                reader.outer.push(std::mem::replace(&mut reader.group, inner));
            }
            Token::Close if reader.outer.len() <= 1 => return reader.page.finish(),
            Token::Close => reader.close(),
        }
    }
    Err(damaged_document("it is cut off"))
}

impl Reader {
    fn close(&mut self) {
        let closed = std::mem::replace(&mut self.group, self.outer.pop().unwrap_or_default());
        self.write(&closed.marks[2]);
        if self.group.format.destination == Destination::Page {
            let instruction = std::mem::take(&mut self.instruction);
            if let Some((font, character)) = symbol_field(&instruction) {
                self.page.write(&character.to_string(), Style { font, ..self.group.format.style });
            }
        }
    }

    fn flush(&mut self) {
        self.fallback_left = 0;
        let bytes = std::mem::take(&mut self.bytes);
        let text = match self.fonts.get(&self.group.format.font).copied().unwrap_or_default() {
            (Font::Text, encoding) => encoding.or(self.encoding).unwrap_or(WINDOWS_1252).decode(&bytes).0,
            _ => encoding_rs::mem::decode_latin1(&bytes),
        };
        if !text.is_empty() {
            self.write(&text);
        }
    }

    fn write(&mut self, text: &str) {
        let Format { destination, style, font, .. } = self.group.format;
        match destination {
            Destination::Page => {
                self.page.write(text, Style { font: self.fonts.get(&font).map_or(Font::Text, |font| font.0), ..style });
            }
            Destination::FontTable => {
                let named = Font::named(text.trim_end().trim_end_matches(';'));
                if named != Font::Text {
                    self.fonts.entry(font).or_default().0 = named;
                }
            }
            Destination::FieldInstruction => self.instruction.push_str(text),
            // The mark's group lies in a group of properties, which lies in that of the brackets.
            Destination::Mark(which) => {
                self.outer.iter_mut().rev().nth(1).into_iter().for_each(|group| group.marks[which].push_str(text));
            }
            Destination::Nowhere => {}
        }
    }

    fn control(&mut self, word: &str, number: Option<i32>) {
        let follows_star = std::mem::replace(&mut self.follows_star, word == "*");
        let is_on_page = self.group.format.destination == Destination::Page;
        let format = &mut self.group.format;
        match (word, number.unwrap_or(1)) {
            _ if format.destination == Destination::Nowhere => {}
            ("fonttbl", _) => format.destination = Destination::FontTable,
            ("fldinst", _) => format.destination = Destination::FieldInstruction,
            ("pict" | "shppict" | "object" | "shp" | "NeXTGraphic", _) => {
                format.destination = Destination::Nowhere;
                self.page.picture();
            }
            _ if (follows_star && !word.starts_with("moMath")) || SKIPPED.split(' ').any(|name| name == word) => {
                format.destination = Destination::Nowhere;
            }
            ("mac", _) => self.encoding = Some(MACINTOSH),
            ("ansicpg", page) => self.encoding = charsets::of_code_page(page),
            ("fcharset", charset) => self.fonts.entry(format.font).or_default().1 = charsets::of_charset(charset),
            ("deff", font) => (self.default_font, format.font) = (font, font),
            ("f", font) => format.font = font,
            ("plain", _) => (format.style, format.font) = (Style::default(), self.default_font),
            ("sub" | "msub" | "dn", 1..) => format.style.script = Script::Sub,
            ("super" | "msup", _) => format.style.script = Script::Super,
            ("nosupersub" | "sub" | "dn", _) => format.style.script = Script::Normal,
            ("v" | "deleted" | "strike" | "striked", on) => format.style.is_hidden = on != 0,
            ("uc", length) => format.fallback_length = usize::try_from(length).ok(),
            ("u", unit) => self.unicode(unit as u16),
            ("par" | "line" | "sect" | "page", _) if is_on_page => self.page.put("\n"),
            ("cell" | "nestcell", _) if is_on_page => self.page.end_cell(),
            ("row" | "nestrow", _) if is_on_page => self.page.end_row(),
            _ if word.starts_with('m') => self.equation_part(word),
            _ => self.write(named_character(word)),
        }
    }

    /// The unit is signed in the file, so that it wraps.
    fn unicode(&mut self, unit: u16) {
        if (0xd800..0xdc00).contains(&unit) {
            self.high_surrogate = Some(unit);
        } else {
            let units: Vec<u16> = self.high_surrogate.take().into_iter().chain([unit]).collect();
            self.write(&String::from_utf16_lossy(&units));
        }
        self.fallback_left = self.group.format.fallback_length.unwrap_or(1);
    }

    fn equation_part(&mut self, word: &str) {
        if let Some(which) = ["mbegChr", "msepChr", "mendChr"].iter().position(|mark| *mark == word) {
            self.group.format.destination = Destination::Mark(which);
            self.outer.iter_mut().rev().nth(1).into_iter().for_each(|group| group.marks[which].clear());
            return;
        }
        match word {
            "md" => self.group.marks = ["(", "|", ")"].map(String::from),
            "meqArr" | "moMathPara" => {
                self.group.marks[1] = "\n".to_owned();
                self.group.format.style.is_aligned = word == "meqArr";
            }
            "me" | "moMath" => {
                let Some(around) = self.outer.last_mut() else { return };
                let mark = around.marks[around.arguments.min(1)].chars().take(1).collect::<String>();
                around.arguments += 1;
                self.write(&mark);
            }
            "mdPr" => {}
            _ if word.ends_with("Pr") || word == "mgrow" => self.group.format.destination = Destination::Nowhere,
            _ => {}
        }
    }
}

fn named_character(word: &str) -> &'static str {
    match word {
        "tab" => "\t",
        "~" | "emspace" | "enspace" | "qmspace" => " ",
        "_" => "-",
        "endash" => "–",
        "emdash" => "—",
        "lquote" => "‘",
        "rquote" => "’",
        "ldblquote" => "“",
        "rdblquote" => "”",
        "bullet" => "•",
        _ => "",
    }
}

/// Word writes an inserted symbol as the field `SYMBOL 174 \f "Symbol"`, with an empty result.
fn symbol_field(instruction: &str) -> Option<(Font, char)> {
    let code = instruction.trim_start().strip_prefix("SYMBOL")?.split_whitespace().next()?.parse().ok()?;
    Some((Font::named(instruction.split('"').nth(1).unwrap_or("Symbol")), char::from_u32(code)?))
}
