//! One file of a download, which is read only on demand and never past a limit.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipReadOptions;
use zip::read::OwnedZipFileEntry;

use crate::assignment::read_capped;
use crate::notation::ReadError;

#[derive(Clone, Debug)]
pub struct Entry {
    /// With `/` between its parts. No part is empty, `.` or `..`.
    pub path: String,
    pub source: Source,
    /// Of two files, the LMS marks the one with the greater number as the later attempt.
    pub attempt: u64,
    /// A hint at the order of uploads, which marks no file as replacing another.
    pub upload: u64,
    /// What stands before the path when it is shown.
    pub shown_in: Option<Arc<str>>,
    /// Whether the LMS may have added `-1` or `-2` to the name, because the student had used it before.
    pub may_be_renumbered: bool,
    /// Whether it is a comment beside the student's work, which counts only if it has rules or is all that there is.
    pub is_remark: bool,
}

#[derive(Clone, Debug)]
pub enum Source {
    Folder,
    Disk(PathBuf),
    Link(PathBuf),
    Zipped(Archive, Arc<OwnedZipFileEntry>),
    Memory(Arc<[u8]>),
    /// Not to be opened, and why.
    Refused(String),
}

#[derive(Clone, Debug)]
pub enum Archive {
    Disk(Arc<Path>),
    Memory(Arc<[u8]>),
}

pub const LINK_REFUSAL: &str =
    "this is a link to something outside the submission, and it was not followed. Hand in the file itself.";

impl Entry {
    pub fn new(path: impl Into<String>, source: Source) -> Self {
        Entry {
            path: path.into(),
            source,
            attempt: 0,
            upload: 0,
            shown_in: None,
            may_be_renumbered: false,
            is_remark: false,
        }
    }

    /// Of text that a student typed into an LMS's page.
    pub fn of_text(name: &str, text: &str) -> Self {
        Entry::new(name, Source::Memory(text.as_bytes().into()))
    }

    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    pub fn shown(&self) -> String {
        format!("{}{}", self.shown_in.as_deref().unwrap_or_default(), self.path)
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.source, Source::Folder)
    }

    pub fn is_zip(&self) -> bool {
        !self.is_folder() && split_extension(self.name()).1.eq_ignore_ascii_case("zip")
    }

    /// The first `limit` bytes and one more, so that the caller can tell a file that is too long.
    pub fn read(&self, limit: usize) -> Result<Vec<u8>, ReadError> {
        let bytes = match &self.source {
            Source::Folder => Ok(Vec::new()),
            Source::Disk(path) => File::open(path).and_then(|file| read_capped(file, limit)),
            Source::Memory(bytes) => read_capped(&bytes[..], limit),
            Source::Zipped(Archive::Disk(path), member) => {
                File::open(path).and_then(|file| inflate(BufReader::new(file), member, limit))
            }
            Source::Zipped(Archive::Memory(bytes), member) => inflate(Cursor::new(bytes), member, limit),
            Source::Link(_) => return Err(ReadError::for_review(LINK_REFUSAL)),
            Source::Refused(reason) => return Err(ReadError::for_review(reason)),
        };
        bytes.map_err(|error| ReadError::for_review(format!("this file cannot be opened ({error}). Hand it in again.")))
    }
}

fn inflate(mut archive: impl Read + Seek, member: &OwnedZipFileEntry, limit: usize) -> io::Result<Vec<u8>> {
    read_capped(member.as_ref().with_reader(&mut archive, ZipReadOptions::new())?, limit)
}

/// A file name's stem and extension. The `2` of `p1.2` is no extension.
pub fn split_extension(name: &str) -> (&str, &str) {
    let is_extension = |text: &str| {
        (2..=8).contains(&text.len())
            && text.chars().all(|c| c.is_ascii_alphanumeric())
            && (text == "7z" || text.starts_with(|c: char| c.is_ascii_alphabetic()))
    };
    name.rsplit_once('.').filter(|(stem, extension)| !stem.is_empty() && is_extension(extension)).unwrap_or((name, ""))
}
