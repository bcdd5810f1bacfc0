//! The pictures that a file is or holds, as far as a browser can show them.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_PAD_INDIFFERENT;
use rustc_hash::FxHashMap;

use crate::limits::MAX_FILE_BYTES;
use crate::submission::{Archive, Entry, Source, list_zip};

const MOST_PICTURES: usize = 40;
const MOST_PARTS: usize = 5_000;
/// Enough to tell a picture's type by.
const START: usize = 1024;
/// How PNG and JPEG start in Base64.
const ENCODED_STARTS: [&str; 2] = ["iVBORw0KGgo", "/9j/"];

/// Goes by the contents alone: a name is the student's to choose.
pub fn media_type(bytes: &[u8]) -> Option<&'static str> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(START)]);
    let markup = start.trim_start_matches('\u{feff}').trim_start();
    Some(match bytes {
        [0x89, b'P', b'N', b'G', ..] => "image/png",
        [0xff, 0xd8, 0xff, ..] => "image/jpeg",
        [b'G', b'I', b'F', b'8', ..] => "image/gif",
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => "image/webp",
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => "image/bmp",
        [_, _, _, _, b'f', b't', b'y', b'p', b'a', b'v', b'i', b'f', ..] => "image/avif",
        // Only Safari shows this one.
        [_, _, _, _, b'f', b't', b'y', b'p', b'h', b'e', b'i', ..] => "image/heic",
        _ if markup.starts_with('<') && markup.contains("<svg") && !markup.contains("<html") => "image/svg+xml",
        _ => return None,
    })
}

pub fn of(file: &Entry, bytes: &[u8]) -> Vec<Entry> {
    if media_type(bytes).is_some() {
        vec![file.clone()]
    } else if bytes.starts_with(b"PK") {
        in_package(bytes)
    } else {
        in_text(&String::from_utf8_lossy(bytes))
    }
}

/// In the order of the document, which is not always that of their names.
fn in_package(bytes: &[u8]) -> Vec<Entry> {
    let parts = list_zip(&Archive::Memory(bytes.into()), MOST_PARTS).unwrap_or_default();
    let text = |path: &str| {
        let bytes = parts.iter().find(|part| part.path == path).and_then(|part| part.read(MAX_FILE_BYTES).ok());
        String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned()
    };
    // OpenDocument names a picture's part, and Word a relationship that does.
    let (body, relationships) =
        (text("content.xml") + &text("word/document.xml"), text("word/_rels/document.xml.rels"));
    let attribute = |element: &str, name: &str| Some(element.split_once(name)?.1.split('"').nth(1)?.to_owned());
    let target =
        |element: &str| Some((attribute(element, " Id=")?, format!("word/{}", attribute(element, " Target=")?)));
    let targets: FxHashMap<String, String> = relationships.split('<').filter_map(target).collect();
    let is_picture = |part: &&Entry| part.read(START).is_ok_and(|start| media_type(&start).is_some());
    let pictures: FxHashMap<&str, &Entry> = parts.iter().filter(is_picture).map(|part| (&*part.path, part)).collect();
    let named = |value: &str| pictures.get(targets.get(value).map_or(value, String::as_str)).copied();
    let placed: Vec<&Entry> = body.split('"').filter_map(named).take(MOST_PICTURES).collect();
    let is_left = |part: &&Entry| {
        let is_placed = placed.iter().any(|own| own.path == part.path);
        pictures.contains_key(&*part.path) && !is_placed && !part.path.to_lowercase().contains("thumbnail")
    };
    placed.iter().copied().chain(parts.iter().filter(is_left)).take(MOST_PICTURES).cloned().collect()
}

/// Notebooks, web pages and Markdown hold pictures in Base64.
fn in_text(text: &str) -> Vec<Entry> {
    let runs = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '+' && c != '/');
    let encoded = runs.filter(|run| run.len() > 40 && ENCODED_STARTS.iter().any(|start| run.starts_with(start)));
    let decoded = encoded.take(MOST_PICTURES).filter_map(|run| STANDARD_PAD_INDIFFERENT.decode(run).ok());
    decoded.map(|bytes| Entry::new("picture", Source::Memory(bytes.into()))).collect()
}
