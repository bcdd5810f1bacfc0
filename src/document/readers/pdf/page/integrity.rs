//! Refuses a file that is locked, cut off or damaged. The PDF library would read on, and give other text.

use std::io::{self, Read};

use flate2::read::ZlibDecoder;
use hayro::hayro_syntax::content::ops::TypedInstruction;
use hayro::hayro_syntax::object::{Array, Dict, MaybeRef, Name, Object, Stream};
use hayro::hayro_syntax::page::Page;
use hayro::hayro_syntax::{DecryptionError, Filter, LoadPdfError, Pdf};
use rustc_hash::FxHashSet;

use crate::document::DocumentError;
use crate::document::readers::pdf::refusal;
use crate::limits::{MAX_PAGES, MAX_STREAM_BYTES};

/// Some servers and mail programs add a few bytes to a file.
const LONGEST_TAIL: usize = 1024;
/// These lead away from what a page shows.
const UNUSED_KEYS: [&[u8]; 7] = [b"Parent", b"P", b"Metadata", b"PieceInfo", b"Annots", b"B", b"Thumb"];
const FONT_FILES: [&str; 3] = ["FontFile", "FontFile2", "FontFile3"];

pub fn damaged() -> DocumentError {
    refusal("it is damaged")
}

pub fn load(file: Vec<u8>) -> Result<Pdf, DocumentError> {
    let length = file.iter().rposition(|byte| !byte.is_ascii_whitespace() && *byte != 0).map_or(0, |last| last + 1);
    let tail = String::from_utf8_lossy(&file[length.saturating_sub(LONGEST_TAIL)..length]);
    // An earlier mark ends an earlier revision, or the first page of a file that is made for the web.
    if tail.rsplit_once("%%EOF").is_none_or(|(_, after)| after.contains(" obj")) {
        return Err(refusal("it is cut off"));
    }
    if !finds_its_index(&file, &tail) {
        return Err(damaged());
    }
    Pdf::new(file).map_err(|error| match error {
        LoadPdfError::Decryption(DecryptionError::PasswordProtected) => {
            DocumentError::for_review("this PDF needs a password, so it cannot be read. Export it again without one.")
        }
        LoadPdfError::Decryption(_) => refusal("it is encrypted"),
        LoadPdfError::Invalid => damaged(),
    })
}

/// A file that has lost or gained bytes no longer has its index where its last lines say. Some count from its header.
fn finds_its_index(file: &[u8], tail: &str) -> bool {
    let stated = tail
        .rsplit_once("startxref")
        .and_then(|(_, rest)| rest.split([' ', '\r', '\n', '%']).find(|word| !word.is_empty()));
    let Some(offset) = stated.and_then(|number| number.parse::<usize>().ok()).filter(|&offset| offset > 0) else {
        return true;
    };
    let header = file.windows(5).position(|bytes| bytes == b"%PDF-").unwrap_or(0);
    let is_index = |at: usize| {
        let start = String::from_utf8_lossy(file.get(at..file.len().min(at.saturating_add(30))).unwrap_or_default());
        let words: Vec<&str> = start.split_whitespace().collect();
        matches!(words[..], ["xref", ..]) || matches!(words[..], [_, "0", third, ..] if third.starts_with("obj"))
    };
    is_index(offset) || is_index(offset.saturating_add(header))
}

/// Every page must be there, with all that it refers to.
pub fn check(pdf: &Pdf) -> Result<(), DocumentError> {
    let pages = pdf.pages();
    if pages.len() > MAX_PAGES {
        return Err(DocumentError::for_review(format!(
            "this PDF has more than {MAX_PAGES} pages, which is the limit. Hand in only the answers."
        )));
    }
    let catalog = pdf.xref().get::<Dict>(pdf.xref().root_id());
    let count = catalog.and_then(|catalog| catalog.get::<Dict>(b"Pages")?.get::<usize>(b"Count"));
    if count != Some(pages.len()) || !pages.iter().all(|page| is_whole(page.raw())) {
        return Err(damaged());
    }
    let mut seen = FxHashSet::default();
    let mut waiting: Vec<MaybeRef<Object>> = pages.iter().flat_map(roots).collect();
    while let Some(next) = waiting.pop() {
        let object = match next {
            MaybeRef::Ref(id) if !seen.insert((id.obj_number, id.gen_number)) => continue,
            MaybeRef::Ref(id) => pdf.xref().get::<Object>(id.into()).ok_or_else(damaged)?,
            MaybeRef::NotRef(object) => object,
        };
        match object {
            Object::Dict(dict) if !is_whole(&dict) => return Err(damaged()),
            Object::Dict(dict) => waiting.extend(members(&dict)),
            Object::Array(array) => waiting.extend(array.raw_iter()),
            Object::Stream(stream) => {
                check_stream(&stream)?;
                waiting.extend(members(stream.dict()));
            }
            _ => {}
        }
    }
    if pages.iter().all(has_its_fonts) { Ok(()) } else { Err(damaged()) }
}

/// The library reads on with defaults where a page or a font lacks what it needs.
fn is_whole(dict: &Dict) -> bool {
    match dict.get::<Name>(b"Type").as_deref() {
        Some(b"Page") => {
            let has_streams = |list: Array| list.raw_iter().count() == list.iter::<Stream>().count();
            is_stream_or_absent(dict, "Contents") || dict.get(b"Contents").is_some_and(has_streams)
        }
        Some(b"Font") => dict.contains_key(b"DescendantFonts") || is_whole_font(dict),
        _ => true,
    }
}

fn is_whole_font(font: &Dict) -> bool {
    let has_numbers = |key: &&str| {
        let is_plain = |byte: &u8| byte.is_ascii_digit() || byte.is_ascii_whitespace() || b"[].-+R".contains(byte);
        !font.contains_key(key) || font.get::<Array>(key).is_some_and(|list| list.data().iter().all(is_plain))
    };
    let has_program = |descriptor: Dict| FONT_FILES.iter().any(|key| descriptor.get::<Stream>(key).is_some());
    let has_drawings = |glyphs: Dict| {
        let is_placed = ["FontBBox", "FontMatrix"].iter().all(|key| font.get::<Array>(key).is_some());
        is_placed && glyphs.keys().all(|name| glyphs.get::<Stream>(name).is_some())
    };
    let name = |key: &str| font.get::<Name>(key);
    // Only the file itself can hold a subset, whose name starts as in `ABCDEF+`.
    let is_subset = name("BaseFont").is_some_and(|own| own.get(6) == Some(&b'+'));
    ["W", "Widths", "FontMatrix"].iter().all(has_numbers)
        && has_all_widths(font)
        && (!is_subset || font.get(b"FontDescriptor").is_some_and(has_program))
        && (is_stream_or_absent(font, "CIDToGIDMap") || name("CIDToGIDMap").as_deref() == Some(b"Identity"))
        && (is_stream_or_absent(font, "ToUnicode") || name("ToUnicode").is_some())
        && font.get::<Dict>(b"CharProcs").is_none_or(has_drawings)
        && !font.data().windows(4).any(|bytes| bytes == [0; 4])
}

/// A lost number shifts the widths after it, and gaps between glyphs then read as spaces.
fn has_all_widths(font: &Dict) -> bool {
    if let Some(list) = font.get::<Array>(b"W") {
        let items: Vec<Object> = list.iter().collect();
        let mut rest = &items[..];
        loop {
            rest = match rest {
                [] => return true,
                [Object::Number(_), Object::Array(_), rest @ ..] => rest,
                [Object::Number(first), Object::Number(last), Object::Number(_), rest @ ..]
                    if first.as_f64() <= last.as_f64() =>
                {
                    rest
                }
                _ => return false,
            };
        }
    }
    let codes = font.get::<usize>(b"FirstChar").zip(font.get::<usize>(b"LastChar"));
    let widths = font.get::<Array>(b"Widths").map(|list| list.raw_iter().count());
    codes.zip(widths).is_none_or(|((first, last), widths)| first.saturating_add(widths) > last)
}

fn is_stream_or_absent(dict: &Dict, key: &str) -> bool {
    !dict.contains_key(key) || dict.get::<Stream>(key).is_some()
}

fn has_its_fonts(page: &Page) -> bool {
    let mut operations = page.typed_operations();
    while let Some(operation) = operations.next() {
        if matches!(operation, TypedInstruction::TextFont(font) if page.resources().get_font(font.0).is_none()) {
            return false;
        }
    }
    true
}

fn roots<'a>(page: &Page<'a>) -> Vec<MaybeRef<Object<'a>>> {
    let resources = page.resources();
    [page.raw(), &resources.fonts, &resources.x_objects].into_iter().flat_map(members).collect()
}

fn members<'a>(dict: &Dict<'a>) -> Vec<MaybeRef<Object<'a>>> {
    dict.entries().filter(|(key, _)| !UNUSED_KEYS.contains(&key.as_ref())).map(|(_, value)| value).collect()
}

/// The checksum of a compressed stream shows nearly any change to it. What an image holds is never read.
fn check_stream(stream: &Stream) -> Result<(), DocumentError> {
    let data = stream.raw_data();
    if stream.dict().contains_key(b"Width") || data.is_empty() {
        return Ok(());
    }
    if stream.filters().first() != Some(&Filter::FlateDecode) {
        // These two bytes start compressed data, whose filter's name is then damaged.
        let is_compressed = matches!(data[..], [0x78, 0x01 | 0x5e | 0x9c | 0xda, ..]);
        return if is_compressed && stream.filters().is_empty() { Err(damaged()) } else { Ok(()) };
    }
    match io::copy(&mut ZlibDecoder::new(&data[..]).take(MAX_STREAM_BYTES as u64 + 1), &mut io::sink()) {
        Ok(length) if length > MAX_STREAM_BYTES as u64 => Err(refusal(format_args!(
            "a part of it unpacks to more than {} MiB, which is the limit",
            MAX_STREAM_BYTES >> 20
        ))),
        Ok(_) => Ok(()),
        Err(_) => Err(damaged()),
    }
}
