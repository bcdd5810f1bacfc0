//! Opens one student's files, zips included, within limits that no other student's work depends on.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use super::entry::{Archive, Entry, Source, split_extension};
use super::listing::list_zip;
use crate::document::{Passage, is_pdf};
use crate::limits::MAX_FILE_BYTES;
use crate::notation::ReadError;

const MAX_FILES: usize = 5_000;
const MAX_ZIP_DEPTH: usize = 4;
/// For all zips of one submission that lie in other zips, and so must be held in memory.
const MAX_INNER_ZIP_BYTES: usize = 64 << 20;
/// For all files of one submission: what is read, and what is kept of it.
const MAX_SUBMISSION_BYTES: usize = 4 * MAX_FILE_BYTES;
/// What opening a file counts for beyond that. A small zip may have been inflated up to its limit.
const COST_OF_PACKED_FILE: usize = MAX_SUBMISSION_BYTES / 64;
/// The work on a PDF cannot be counted in steps. After one that runs into its own limit, no other is opened.
const MAX_TIME_ON_PDFS: Duration = Duration::from_secs(5);

/// Files that a person can open, whatever the reader makes of their first megabyte.
const OPENED_BY_HAND: [&str; 20] = [
    "pdf", "png", "jpg", "jpeg", "heic", "gif", "webp", "tif", "tiff", "bmp", "doc", "docx", "odt", "pages", "pptx",
    "rar", "7z", "tar", "gz", "tgz",
];

/// The files of a submission, with the members of each zip in its place.
pub fn unpack(entries: Vec<Entry>) -> Vec<Entry> {
    let mut unpacker = Unpacker { files: Vec::new(), listed: 0, zip_bytes_left: MAX_INNER_ZIP_BYTES };
    for entry in follow_inner_links(entries) {
        unpacker.add(entry, 0);
    }
    unpacker.files
}

/// A link counts only if it leads to another file of the same submission.
fn follow_inner_links(mut entries: Vec<Entry>) -> Vec<Entry> {
    if entries.iter().any(|entry| matches!(entry.source, Source::Link(_))) {
        let on_disk = |entry: &Entry| match &entry.source {
            Source::Disk(path) => path.canonicalize().ok(),
            _ => None,
        };
        let own: FxHashSet<PathBuf> = entries.iter().filter_map(on_disk).collect();
        for entry in &mut entries {
            if let Source::Link(link) = &entry.source
                && let Some(target) = link.canonicalize().ok().filter(|target| own.contains(target))
            {
                entry.source = Source::Disk(target);
            }
        }
    }
    entries
}

struct Unpacker {
    files: Vec<Entry>,
    listed: usize,
    zip_bytes_left: usize,
}

impl Unpacker {
    fn add(&mut self, entry: Entry, depth: usize) {
        if !entry.is_zip() {
            self.files.extend((!entry.is_folder()).then_some(entry));
            return;
        }
        match self.members(&entry, depth) {
            Ok(members) => {
                for member in members {
                    let path = format!("{}/{}", entry.path, member.path);
                    self.add(Entry { path, source: member.source, ..entry.clone() }, depth + 1);
                }
            }
            Err(reason) => self.files.push(Entry { source: Source::Refused(reason), ..entry }),
        }
    }

    fn members(&mut self, zip: &Entry, depth: usize) -> Result<Vec<Entry>, String> {
        let refusal = |cause: String| format!("{cause}. Hand in the answers as plain files.");
        if depth == MAX_ZIP_DEPTH {
            return Err(refusal(format!("this zip lies inside {MAX_ZIP_DEPTH} others, which is the limit")));
        }
        if self.listed > MAX_FILES {
            return Err(refusal(format!(
                "the zips of this submission hold more than {MAX_FILES} files, which is the limit"
            )));
        }
        let archive = if let Source::Disk(path) = &zip.source {
            Archive::Disk(path.as_path().into())
        } else {
            let too_large = || refusal(format!("this zip passes the limit of {} MiB", MAX_INNER_ZIP_BYTES >> 20));
            if matches!(&zip.source, Source::Zipped(_, member) if member.size() > self.zip_bytes_left as u64) {
                return Err(too_large());
            }
            let limit = std::mem::take(&mut self.zip_bytes_left);
            let bytes = zip.read(limit).map_err(|error| error.message)?;
            self.zip_bytes_left = limit.checked_sub(bytes.len()).ok_or_else(too_large)?;
            Archive::Memory(bytes.into())
        };
        let members = list_zip(&archive, MAX_FILES).map_err(refusal)?;
        self.listed += members.len() + 1;
        Ok(members)
    }
}

/// Reads files until the submission has used up its share.
pub struct Opener {
    bytes_left: usize,
    time_on_pdfs: Duration,
}

impl Opener {
    pub fn new() -> Self {
        Opener { bytes_left: MAX_SUBMISSION_BYTES, time_on_pdfs: Duration::ZERO }
    }

    pub fn open(&mut self, file: &Entry) -> Result<Passage, ReadError> {
        if self.bytes_left == 0 {
            return Err(ReadError::for_review(format!(
                "this file was not opened, because the submission is past its limit of {} MiB. Hand in only the answers.",
                MAX_SUBMISSION_BYTES >> 20
            )));
        }
        let bytes = file.read(MAX_FILE_BYTES);
        let (is_pdf, start) = (bytes.as_deref().is_ok_and(is_pdf), Instant::now());
        if is_pdf && self.time_on_pdfs > MAX_TIME_ON_PDFS {
            return Err(ReadError::for_review(format!(
                "this file was not opened, because the other PDFs of this submission took more than {} seconds, which \
                 is the limit. Hand in only the answers.",
                MAX_TIME_ON_PDFS.as_secs()
            )));
        }
        let mut passage =
            bytes.as_deref().map_err(Clone::clone).and_then(|bytes| super::model::open(bytes, file.name()));
        self.time_on_pdfs += if is_pdf { start.elapsed() } else { Duration::ZERO };
        if let Ok(Passage { pages: Some(pages), .. }) = &mut passage {
            let file = file.clone();
            pages.contents = Arc::new(move || file.read(MAX_FILE_BYTES).ok());
        }
        let packed = bytes.as_ref().is_ok_and(|bytes| bytes.starts_with(b"PK")).then_some(COST_OF_PACKED_FILE);
        let kept = passage.as_ref().map_or(COST_OF_PACKED_FILE, Passage::memory);
        let cost = bytes.map_or(0, |bytes| bytes.len()) + packed.unwrap_or(0) + kept;
        self.bytes_left = self.bytes_left.saturating_sub(cost.max(MAX_SUBMISSION_BYTES / MAX_FILES));
        let extension = split_extension(file.name()).1.to_lowercase();
        passage.map_err(|error| ReadError {
            needs_review: error.needs_review || OPENED_BY_HAND.contains(&&*extension),
            ..error
        })
    }
}
