//! Sets of files that carry an assignment to where it is checked: Gradescope, or a student's repository.

mod binary;
mod gradescope;
mod repository;

use std::io::{Cursor, Write};

pub use binary::{Unfit, check_binary};
pub use gradescope::autograder;
pub use repository::{Installer, starter_repository, write_repository};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{System, ZipWriter};

pub struct BundleFile {
    /// With `/` between its parts.
    pub name: String,
    pub contents: Vec<u8>,
    pub is_program: bool,
}

impl BundleFile {
    fn new(name: impl Into<String>, contents: impl Into<Vec<u8>>) -> Self {
        BundleFile { name: name.into(), contents: contents.into(), is_program: false }
    }

    fn program(name: &str, contents: impl Into<Vec<u8>>) -> Self {
        BundleFile { is_program: true, ..Self::new(name, contents) }
    }
}

/// The same files give the same bytes.
pub fn zipped(files: &[BundleFile]) -> ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        let options = SimpleFileOptions::DEFAULT.system(System::Unix);
        zip.start_file(&file.name, options.unix_permissions(if file.is_program { 0o755 } else { 0o644 }))?;
        zip.write_all(&file.contents)?;
    }
    Ok(zip.finish()?.into_inner())
}

/// A built-in file with a value in place of `placeholder`. A checkout on Windows may have changed its line ends.
fn filled(template: &str, placeholder: &str, value: &str) -> String {
    template.replace(placeholder, value).replace("\r\n", "\n")
}

/// One word for `sh`, whatever it holds.
fn shell_word(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}
