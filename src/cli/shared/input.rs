//! Grammar and PDA files named on the command line.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::{Failure, note};
use crate::language::{Alphabet, TooLarge};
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
    let bytes = read_capped(path).map_err(|error| Failure::at(path, format_args!("cannot read it: {error}")))?;
    let reading = notation::read(&bytes, options)
        .map_err(|error| Failure::new(format_args!("{}: {}", place(path, error.line), error.message)))?;
    for remark in &reading.notes {
        note(format_args!("{}: {}", place(path, remark.line), remark.message));
    }
    Ok(reading)
}

pub fn too_large(TooLarge { limit, unit }: TooLarge) -> String {
    format!("this is too large to work with: as a grammar it has more than {limit} {unit}. Simplify it.")
}

/// Stops one byte past the limit, which is enough for the reader to refuse the file.
fn read_capped(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if is_standard_input(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(notation::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn place(path: &Path, line: Option<usize>) -> String {
    let name = if is_standard_input(path) { "standard input".to_owned() } else { path.display().to_string() };
    line.map_or_else(|| name.clone(), |line| format!("{name}:{line}"))
}
