//! A file of overrides on disk, which somebody else may change at any time.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::Class;
use super::output::{OutputError, replace_file};
use super::roster::Roster;
use crate::assignment::{Assignment, Author, Overrides, SpecError};

pub struct OverridesFile {
    pub path: PathBuf,
    author: Author,
    /// As we last read or wrote them. A file that is not there is empty.
    bytes: Vec<u8>,
    pub overrides: Overrides,
}

impl OverridesFile {
    pub fn load(path: &Path, author: Author, assignment: &Assignment, class: &Class) -> Result<Self, Vec<SpecError>> {
        let mut file =
            OverridesFile { path: path.to_owned(), author, bytes: Vec::new(), overrides: Overrides::default() };
        file.reload(assignment, class).map(|_| file)
    }

    /// If the file has changed, returns what it held before.
    pub fn reload(&mut self, assignment: &Assignment, class: &Class) -> Result<Option<Overrides>, Vec<SpecError>> {
        let bytes = match std::fs::read(&self.path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            read => read.map_err(|error| vec![SpecError::new(&self.path, None, error.to_string())])?,
        };
        if bytes == self.bytes {
            return Ok(None);
        }
        let roster = Roster::new(class.submissions.iter().map(|submission| &submission.student));
        // The program writes ids. One that is absent today must not be taken for somebody's name or number.
        let find = |key: &str| if self.author == Author::Program { roster.find_id(key) } else { roster.find(key) };
        let overrides = Overrides::parse(&bytes, &self.path, self.author, assignment, &find)?;
        self.bytes = bytes;
        Ok(Some(std::mem::replace(&mut self.overrides, overrides)))
    }

    pub fn save(&mut self) -> Result<(), OutputError> {
        let bytes = self.overrides.to_yaml().into_bytes();
        // A link to a shared copy must stay a link.
        replace_file(self.path.canonicalize().as_ref().unwrap_or(&self.path), &bytes)?;
        self.bytes = bytes;
        Ok(())
    }
}
