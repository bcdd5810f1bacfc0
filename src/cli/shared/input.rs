//! Grammar and PDA files named on the command line.

use std::fs::File;
use std::io;
use std::path::Path;

use super::{Failure, note};
use crate::assignment::read_capped;
use crate::document::Region;
use crate::language::{Alphabet, TooLarge};
use crate::limits::MAX_FILE_BYTES;
use crate::notation::{self, ReadOptions, Reading};

#[derive(clap::Args)]
pub struct AlphabetOption {
    /// The terminals, as in `ab`, `a,b` or "if then else" [default: the terminals that the file uses]
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    alphabet: Option<String>,
}

impl AlphabetOption {
    pub fn get(&self) -> Option<Alphabet> {
        self.alphabet.as_deref().map(notation::read_alphabet)
    }
}

/// Reads a file, or standard input for `-`, and prints the reader's notes.
pub fn read_language(path: &Path, options: &ReadOptions) -> Result<Reading, Failure> {
    let bytes = read_bytes(path).map_err(|error| Failure::at(path, format_args!("cannot read it: {error}")))?;
    let reading = notation::read_file(&bytes, &path.to_string_lossy(), options).map_err(|error| {
        Failure::new(format_args!("{}: {}", located(path, error.line, error.region), error.message))
    })?;
    for remark in &reading.notes {
        note(format_args!("{}: {}", located(path, remark.line, remark.region), remark.message));
    }
    Ok(reading)
}

pub fn too_large(TooLarge { limit, unit }: TooLarge) -> String {
    format!("this is too large to work with: as a grammar it has more than {limit} {unit}. Simplify it.")
}

pub fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    if is_standard_input(path) {
        read_capped(io::stdin(), MAX_FILE_BYTES)
    } else {
        read_capped(File::open(path)?, MAX_FILE_BYTES)
    }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn located(path: &Path, line: Option<usize>, region: Option<Region>) -> String {
    region.map_or_else(|| place(path, line), |region| format!("{}, page {}", place(path, None), region.page))
}

pub fn place(path: &Path, line: Option<usize>) -> String {
    let name = if is_standard_input(path) { "standard input".to_owned() } else { path.display().to_string() };
    line.map_or_else(|| name.clone(), |line| format!("{name}:{line}"))
}
