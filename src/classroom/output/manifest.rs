//! The list of the files that we wrote into a folder, each with a checksum that shows whether it was edited since.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::time::SystemTime;

use super::stays_inside;

pub const NAME: &str = ".cfgrade-files";
const HEADER: &str = "# Written by cfgrade, which replaces or removes these files and no others. Format 2.";

#[derive(Clone, Default)]
pub struct Manifest {
    /// While files are being replaced, each has two checksums. In format 1 it has none.
    pub files: BTreeMap<String, Vec<String>>,
    written_at: Option<SystemTime>,
}

pub fn checksum(contents: &[u8]) -> String {
    spelled(crc32fast::hash(contents), contents.len())
}

pub fn checksum_of(path: &Path) -> io::Result<String> {
    let (mut file, mut hasher, mut length) =
        (BufReader::with_capacity(1 << 16, File::open(path)?), crc32fast::Hasher::new(), 0);
    while let part @ [_, ..] = file.fill_buf()? {
        hasher.update(part);
        let read = part.len();
        file.consume(read);
        length += read;
    }
    Ok(spelled(hasher.finalize(), length))
}

fn spelled(crc: u32, length: usize) -> String {
    format!("{crc:08x}-{length}")
}

impl Manifest {
    pub fn read(root: &Path) -> Manifest {
        let text = fs::read_to_string(root.join(NAME)).unwrap_or_default();
        let entry = |line: &str| {
            let mut fields = line.split('\t').map(str::to_owned);
            Some((fields.next().filter(|name| stays_inside(name))?, fields.collect()))
        };
        Manifest { files: text.lines().skip(1).filter_map(entry).collect(), written_at: modified(&root.join(NAME)) }
    }

    pub fn text(&self) -> String {
        let line = |(name, checksums): (&String, &Vec<String>)| format!("{name}\t{}\n", checksums.join("\t"));
        format!("{HEADER}\n{}", self.files.iter().map(line).collect::<String>())
    }

    pub fn lacks_checksum(&self, name: &str) -> bool {
        self.files.get(name).is_some_and(Vec::is_empty)
    }

    /// Whether a file of ours, which now has the checksum `found`, is not as we left it.
    pub fn is_edited(&self, root: &Path, name: &str, found: &str) -> bool {
        match self.files.get(name).map(Vec::as_slice) {
            Some([]) => modified(&root.join(name)) > self.written_at,
            known => known.is_some_and(|known| known.iter().all(|own| own != found)),
        }
    }
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|file| file.modified()).ok()
}
