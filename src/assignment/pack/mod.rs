//! A student pack: an assignment without its references and solutions.
//!
//! The file is the line `cfgrade pack <version>`, then JSON in gzip, whose checksum shows any damage.
//! Every released version must stay readable, so a change to `stored` needs a new version.

mod stored;

use std::io::{self, Read, Write};
use std::path::Path;

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;

use super::Assignment;
use stored::StoredAssignment;

pub const EXTENSION: &str = "cfgpack";
const MAGIC: &str = "cfgrade pack ";
const VERSION: u32 = 2;
const MAX_JSON_BYTES: u64 = 64 << 20;

#[derive(Debug, thiserror::Error)]
pub enum PackError {
    #[error("this pack is damaged ({0}). Download it again, and do not open it in an editor.")]
    Damaged(String),
    #[error(
        "this pack is from a newer cfgrade: it has format {0}, and cfgrade {version} reads up to format {VERSION}. \
         Update cfgrade.",
        version = env!("CARGO_PKG_VERSION")
    )]
    Newer(u32),
}

fn damaged(cause: impl ToString) -> PackError {
    PackError::Damaged(cause.to_string())
}

/// Whether a file is meant as a pack, also if its first bytes are damaged.
pub fn is_pack(path: &Path, bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC.as_bytes()) || path.extension().is_some_and(|found| found.eq_ignore_ascii_case(EXTENSION))
}

pub fn write(assignment: &Assignment) -> io::Result<Vec<u8>> {
    let stored = StoredAssignment::of(assignment);
    let json = serde_json::to_vec(&stored)?;
    if json.len() as u64 > MAX_JSON_BYTES {
        let limit = MAX_JSON_BYTES >> 20;
        return Err(io::Error::other(format!("the pack would pass its limit of {limit} MiB. Split the assignment.")));
    }
    let mut encoder = GzEncoder::new(format!("{MAGIC}{}\n", stored.format()).into_bytes(), Compression::default());
    encoder.write_all(&json)?;
    encoder.finish()
}

pub fn read(bytes: &[u8]) -> Result<Assignment, PackError> {
    let (version, body) = split_header(bytes).ok_or_else(|| damaged("it does not start as a pack does"))?;
    if version > VERSION {
        return Err(PackError::Newer(version));
    }
    let mut json = Vec::new();
    let inflated = GzDecoder::new(body).take(MAX_JSON_BYTES).read_to_end(&mut json);
    inflated.map_err(|_| damaged("it is incomplete or was changed"))?;
    serde_json::from_slice::<StoredAssignment>(&json).map_err(damaged)?.restore()
}

fn split_header(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let rest = bytes.strip_prefix(MAGIC.as_bytes())?;
    let end = rest.iter().position(|&byte| byte == b'\n')?;
    let version = str::from_utf8(&rest[..end]).ok()?.parse().ok().filter(|&version| version > 0)?;
    Some((version, &rest[end + 1..]))
}
