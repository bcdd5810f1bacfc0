//! A student's own file, in a form that a page can show without running any of it.

use std::ops::RangeInclusive;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;

use super::pictures::{self, media_type};
use crate::document::{self, pdf};
use crate::limits::MAX_FILE_BYTES;
use crate::submission::{Answer, Entry};

/// Of a longer text, these are shown from a little before the answer.
const MOST_LINES: usize = 3_000;
const MOST_COLUMNS: usize = 5_000;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Exhibit {
    /// The pictures of these pages, each with its width and height.
    Pdf {
        pages: Vec<[u16; 2]>,
    },
    /// Text and then pictures. A photo has only a picture.
    Document {
        first_line: usize,
        lines: Vec<String>,
        is_cut: bool,
        pictures: usize,
    },
    Unshown {
        why: String,
    },
}

/// `section` are the lines that matter most.
pub fn exhibit(file: &Entry, section: Option<RangeInclusive<usize>>) -> Exhibit {
    let bytes = match file.read(MAX_FILE_BYTES) {
        Ok(bytes) => bytes,
        Err(error) => return Exhibit::Unshown { why: error.to_string() },
    };
    if document::is_pdf(&bytes) {
        let unshown = |error: document::DocumentError| Exhibit::Unshown { why: error.message };
        return pdf::page_sizes(&bytes).map_or_else(unshown, |pages| Exhibit::Pdf { pages });
    }
    let pictures = pictures::of(file, &bytes).len();
    let opened = if media_type(&bytes).is_some() { Ok(String::new()) } else { text_of(file, &bytes) };
    let text = match opened {
        Err(why) if pictures == 0 => return Exhibit::Unshown { why },
        opened => opened.unwrap_or_default(),
    };
    let count = text.lines().count();
    let skipped =
        section.filter(|_| count > MOST_LINES).map_or(0, |lines| lines.start().saturating_sub(MOST_LINES / 10));
    let lines = text.lines().skip(skipped).take(MOST_LINES).map(|line| line.chars().take(MOST_COLUMNS).collect());
    let is_cut = count > MOST_LINES || text.lines().any(|line| line.chars().nth(MOST_COLUMNS).is_some());
    Exhibit::Document { first_line: skipped + 1, lines: lines.collect(), is_cut, pictures }
}

fn text_of(file: &Entry, bytes: &[u8]) -> Result<String, String> {
    let opened = Answer::of_file(file.name(), bytes).passage.map(|passage| passage.source);
    opened.or_else(|error| document::decode(bytes).map_err(|_| error.to_string()))
}

/// A page of a PDF or a picture of any other file, counted from 1, with its media type.
pub fn picture(file: &Entry, number: usize) -> Option<(&'static str, Vec<u8>)> {
    let bytes = file.read(MAX_FILE_BYTES).ok()?;
    let picture = match document::is_pdf(&bytes) {
        true => BASE64_STANDARD.decode(pdf::page_picture(&bytes, number)?.png).ok()?,
        false => pictures::of(file, &bytes).get(number.checked_sub(1)?)?.read(MAX_FILE_BYTES).ok()?,
    };
    Some((media_type(&picture)?, picture))
}
