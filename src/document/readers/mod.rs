//! The table of formats, each with its one reader.

mod html;
mod latex;
mod markdown;
mod mathml;
mod notebook;
mod office;
pub mod pdf;
#[cfg(test)]
mod tests;
mod typst;

use super::builder::Builder;
use super::bytes::signature::{self, Signature};
use super::tree::Document;
use super::{DocumentError, Passage, bytes, layout};
use crate::limits::{MAX_FILE_BYTES, MAX_TEXT_BYTES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Markdown,
    Html,
    Latex,
    Typst,
    Notebook,
    Word,
    OpenDocument,
    Rtf,
    Pdf,
    /// It has a structure of its own and no blocks. `notation` reads its source.
    Jflap,
}

type Read<T> = fn(&T, &mut Builder) -> Result<(), DocumentError>;

enum Reader {
    /// Of a file that is no text. It is known by its contents alone, since people rename files.
    Binary { recognises: fn(&[u8]) -> bool, read: Read<[u8]> },
    /// The same, of a file that another process reads.
    Confined { recognises: fn(&[u8]) -> bool, read: fn(&[u8]) -> Result<Document, DocumentError> },
    /// Of text that a program wrote. Feedback quotes its layout.
    Generated { recognises: fn(&str) -> bool, read: Read<str> },
    /// Of text that a person typed. Feedback quotes it as it is.
    Typed { recognises: fn(&str) -> bool, read: Read<str> },
    /// Of a wrapper around Markdown.
    Wrapper { recognises: fn(&str) -> bool, unwrap: fn(&str) -> Result<String, DocumentError> },
}

/// Each format with the extensions that settle what its contents leave open. The first that fits is taken.
const READERS: [(Format, &[&str], Reader); 11] = [
    (Format::Pdf, &[], Reader::Confined { recognises: is_pdf, read: pdf::read }),
    (Format::Rtf, &[], Reader::Binary { recognises: is_rtf, read: office::read_rtf }),
    (Format::Word, &[], Reader::Binary { recognises: office::is_word, read: office::read_word }),
    (
        Format::OpenDocument,
        &[],
        Reader::Binary { recognises: office::is_open_document, read: office::read_open_document },
    ),
    (Format::Jflap, &[], Reader::Typed { recognises: is_jflap, read: |_, _| Ok(()) }),
    (Format::Notebook, &[], Reader::Wrapper { recognises: notebook::recognises, unwrap: notebook::markdown }),
    (Format::Latex, &["tex", "latex", "ltx"], Reader::Typed { recognises: is_latex, read: latex::read }),
    (Format::Typst, &["typ"], Reader::Typed { recognises: typst::recognises, read: typst::read }),
    (
        Format::Markdown,
        &["md", "markdown", "rmd", "qmd"],
        Reader::Typed { recognises: |_| false, read: markdown::read },
    ),
    (Format::Html, &["html", "htm", "xhtml"], Reader::Generated { recognises: html::recognises, read: html::read }),
    (Format::Text, &[], Reader::Typed { recognises: |_| true, read: markdown::read_plain }),
];

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Format::Text => "plain text",
            Format::Markdown => "Markdown",
            Format::Html => "HTML",
            Format::Latex => "LaTeX",
            Format::Typst => "Typst",
            Format::Notebook => "a Jupyter notebook",
            Format::Word => "a Word document",
            Format::OpenDocument => "an OpenDocument text",
            Format::Rtf => "rich text (RTF)",
            Format::Pdf => "a PDF",
            Format::Jflap => "a JFLAP file",
        }
    }

    /// Whether the lines of the source, with their indentation, are the lines of the page.
    pub(super) fn keeps_lines(self) -> bool {
        matches!(self, Format::Text | Format::Markdown | Format::Notebook)
    }
}

/// Reads a file in any format and encoding that the program knows. Its `name` may be empty.
pub fn open(bytes: &[u8], name: &str) -> Result<Passage, DocumentError> {
    let signature = signature::recognise(bytes);
    if let Some(Signature::ForPeople(what)) = signature {
        return Err(DocumentError::only_for_people(what));
    }
    if bytes.len() > MAX_FILE_BYTES {
        return Err(DocumentError::too_large());
    }
    let passage = Passage::whole(match signature {
        Some(_) => read_binary(bytes)?,
        None => read_text(&bytes::decode(bytes)?, name)?,
    });
    if passage.has_picture() && !passage.has_text() {
        return Err(DocumentError::only_for_people("a document with only pictures in it"));
    }
    Ok(passage)
}

/// Reads text that is no file, such as a grammar inside a spec.
pub fn typed(text: &str) -> Result<Passage, DocumentError> {
    read_text(&bytes::tidy(text), "").map(Passage::whole)
}

fn read_binary(bytes: &[u8]) -> Result<Document, DocumentError> {
    for (format, _, reader) in &READERS {
        match reader {
            Reader::Binary { recognises, read } if recognises(bytes) => {
                return laid_out(*format, |out| read(bytes, out));
            }
            Reader::Confined { recognises, read } if recognises(bytes) => return read(bytes),
            _ => {}
        }
    }
    Err(DocumentError::only_for_people("a zip or a document other than .docx and .odt"))
}

fn read_text(text: &str, name: &str) -> Result<Document, DocumentError> {
    let extension = name.rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_lowercase());
    let is_named = |extensions: &[&str]| extensions.contains(&extension.as_str());
    // A name counts for more than a guess, and for less than a beginning that only one format has.
    let is_guess = |format| matches!(format, Format::Latex | Format::Typst) && !text.contains("\\documentclass");
    let is_claimed = READERS.iter().any(|(_, extensions, _)| is_named(extensions));
    for (format, extensions, reader) in &READERS {
        let fits = |recognises: &fn(&str) -> bool| {
            is_named(extensions) || !(is_claimed && is_guess(*format)) && recognises(text)
        };
        match reader {
            Reader::Generated { recognises, read } if fits(recognises) && text.contains('<') => {
                return laid_out(*format, |out| read(text, out));
            }
            Reader::Typed { recognises, read } if fits(recognises) => return as_typed(*format, text, *read),
            Reader::Wrapper { recognises, unwrap } if fits(recognises) => {
                return as_typed(*format, &unwrap(text)?, markdown::read);
            }
            _ => {}
        }
    }
    unreachable!("plain text takes any text")
}

fn as_typed(format: Format, text: &str, read: Read<str>) -> Result<Document, DocumentError> {
    let source = without_embedded_files(text);
    if source.len() > MAX_TEXT_BYTES {
        return Err(DocumentError::too_long());
    }
    let mut out = Builder::default();
    read(&source, &mut out)?;
    Ok(Document { format, blocks: out.finish()?, source, pages: None })
}

fn laid_out(
    format: Format,
    read: impl FnOnce(&mut Builder) -> Result<(), DocumentError>,
) -> Result<Document, DocumentError> {
    let mut out = Builder::default();
    read(&mut out)?;
    let mut blocks = out.finish()?;
    let source = layout::lay_out(&mut blocks);
    markdown::typeset(&source, &mut blocks)?;
    Ok(Document { format, source, blocks, pages: None })
}

/// A picture may stand in the text itself, as `data:image/png;base64,…`. It does not count as text.
fn without_embedded_files(text: &str) -> String {
    let mut parts = text.split(";base64,");
    let first = parts.next().unwrap_or_default().to_owned();
    let is_data = |character: char| character.is_ascii_alphanumeric() || "+/=".contains(character);
    parts.fold(first, |text, part| text + ";base64,…" + part.trim_start_matches(is_data))
}

pub fn is_pdf(bytes: &[u8]) -> bool {
    matches!(signature::recognise(bytes), Some(Signature::Pdf))
}

fn is_rtf(bytes: &[u8]) -> bool {
    matches!(signature::recognise(bytes), Some(Signature::Rtf))
}

/// Plain text may hold formulas and whole environments, so it takes LaTeX's own structure to tell.
fn is_latex(text: &str) -> bool {
    let commands = ["\\documentclass", "\\begin{document}", "\\begin{enumerate}", "\\begin{itemize}", "\\item "];
    let lines = || text.lines().map(str::trim_start);
    lines().any(|line| commands.iter().any(|command| line.starts_with(command)))
        && !lines().any(|line| line.starts_with("```") || line.starts_with("## "))
}

/// Whether the text is XML that JFLAP may have written. A grammar may start with `<structure>` too.
fn is_jflap(text: &str) -> bool {
    let mut rest = text.trim_start();
    let is_declared = rest.starts_with("<?xml");
    while let Some(end) = [("<?", "?>"), ("<!--", "-->"), ("<!DOCTYPE structure", ">")]
        .into_iter()
        .find_map(|(start, end)| rest.starts_with(start).then_some(end))
    {
        rest = rest.split_once(end).map_or("", |(_, after)| after.trim_start());
    }
    let content = rest.strip_prefix("<structure").and_then(|rest| rest.split_once('>'));
    let opens_element = content.is_some_and(|(_, after)| after.trim_start().starts_with(['<', '&']));
    let start = super::lexer::near(rest, 20).to_ascii_lowercase();
    opens_element || is_declared && !start.starts_with("<html") && !start.starts_with("<!doctype html")
}
