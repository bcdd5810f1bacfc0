//! Documents that are zips of XML parts.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::{ReadError, damaged_document, docx, encoding, odt, only_for_people};
use crate::notation::xml;

/// Word spends some hundred bytes of markup on each run of text.
const MAX_PART_BYTES: u64 = 8 << 20;

pub fn text(bytes: &[u8]) -> Result<String, ReadError> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged_document("it is cut off or damaged"))?;
    let mut part = |name: &str| -> Result<Option<String>, ReadError> {
        let Ok(file) = zip.by_name(name) else { return Ok(None) };
        let (size, mut bytes) = (file.size(), Vec::new());
        if size > MAX_PART_BYTES {
            let limit = MAX_PART_BYTES >> 20;
            return Err(damaged_document(format_args!("it unpacks to more than {limit} MiB, which is the limit")));
        }
        // The stated size may be a lie. The extra byte makes the reader reach its checksum.
        file.take(size + 1).read_to_end(&mut bytes).map_err(|_| damaged_document("it is damaged"))?;
        encoding::decode(&bytes).map(Some).ok_or_else(|| damaged_document("it is damaged"))
    };
    // Word on the web gives the main part the second name.
    if let Some(body) = part("word/document.xml")?.map_or_else(|| part("word/document2.xml"), |body| Ok(Some(body)))? {
        let lists = part("word/numbering.xml")?.unwrap_or_default();
        docx::text(&xml::parse(&body).map_err(damaged_document)?, xml::parse(&lists).ok().as_ref())
    } else if let Some(body) = part("content.xml")? {
        odt::text(&xml::parse(&body).map_err(damaged_document)?)
    } else {
        Err(only_for_people("a zip or a document other than .docx and .odt"))
    }
}
