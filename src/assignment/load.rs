//! From a path to an assignment.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::{Assignment, SpecError, pack, spec};
use crate::compare::Effort;
use crate::{document, notation};

/// Far more than a pack needs. A spec has the smaller limit of any text.
const MAX_BYTES: usize = 16 << 20;

/// What the command line sets for every problem, whatever the spec says.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tuning {
    pub effort: Option<Effort>,
    pub seed: Option<u64>,
}

/// Reads a spec or a pack, from standard input for `-`. A faulty one gives all of its errors, in order.
pub fn load(path: &Path, tuning: Tuning) -> Result<Assignment, Vec<SpecError>> {
    let fault = |line, message: String| vec![SpecError::new(path, line, message)];
    let bytes = if path.as_os_str() == "-" { read_capped(io::stdin(), MAX_BYTES) } else { read_file(path, MAX_BYTES) };
    let bytes = bytes.map_err(|error| fault(None, format!("cannot read the spec: {}", cause(&error))))?;
    if pack::is_pack(path, &bytes) {
        return pack::read(&bytes).map_err(|error| fault(None, error.to_string()));
    }
    if bytes.len() > notation::MAX_BYTES {
        return Err(fault(None, "a spec may have at most 1 MiB. Check that this is the right file.".into()));
    }
    let text = document::decode(&bytes).map_err(|error| fault(None, error.message))?;
    spec::read(&text, path, tuning)
}

pub(super) fn read_file(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    if path.is_dir() { Err(ErrorKind::IsADirectory.into()) } else { read_capped(File::open(path)?, limit) }
}

/// Stops one byte past the limit, which is enough to refuse the file.
pub fn read_capped(source: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    // With room for a usual answer, one read gets it all.
    let mut bytes = Vec::with_capacity(2048);
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(super) fn cause(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file.".into(),
        ErrorKind::IsADirectory => "it is a folder. Name a file.".into(),
        _ => format!("{error}."),
    }
}
