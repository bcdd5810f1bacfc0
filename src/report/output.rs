//! A folder of reports that is replaced as a whole and shares its place with the user's own files.
//!
//! Files are written to a staging folder and renamed into place once all are complete. A manifest
//! lists what we wrote: only those files are ever replaced or removed. It covers old and new files
//! while they are being moved, so that a run that is killed leaves nothing unaccounted for.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

const MANIFEST: &str = ".cfgrade-files";
const MANIFEST_HEADER: &str = "# Written by cfgrade, which replaces or removes these files and no others. Format 1.";
const STAGING: &str = ".cfgrade-staging";

#[derive(Debug, thiserror::Error)]
pub enum OutputError {
    #[error("cannot write {}: {source}", path.display())]
    Io { path: PathBuf, source: io::Error },
    #[error("{} is in the way, and cfgrade did not write it. Move it, or name another folder with -o.", .0.display())]
    InTheWay(PathBuf),
}

fn at(path: &Path) -> impl FnOnce(io::Error) -> OutputError {
    move |source| OutputError::Io { path: path.to_owned(), source }
}

pub struct OutputFolder {
    root: PathBuf,
    staging: PathBuf,
    earlier: BTreeSet<String>,
    written: Mutex<BTreeSet<String>>,
    /// Makes a second run on this folder wait, where the system can lock a folder.
    _lock: Option<File>,
}

impl OutputFolder {
    pub fn open(root: &Path) -> Result<Self, OutputError> {
        fs::create_dir_all(root).map_err(at(root))?;
        let lock = File::open(root).ok().filter(|folder| folder.lock().is_ok());
        let staging = root.join(STAGING);
        ignore_missing(fs::remove_dir_all(&staging)).and_then(|()| fs::create_dir(&staging)).map_err(at(root))?;
        let manifest = fs::read_to_string(root.join(MANIFEST)).unwrap_or_default();
        let earlier = manifest.lines().skip(1).filter(|name| stays_inside(name)).map(str::to_owned).collect();
        Ok(OutputFolder { root: root.to_owned(), staging, earlier, written: Mutex::default(), _lock: lock })
    }

    /// Gives up earlier files to the user: they are neither replaced nor removed from now on.
    pub fn disown(&mut self, test: impl Fn(&str) -> bool) {
        self.earlier.retain(|name| !test(name));
    }

    /// Stages a file. `name` has `/` between its parts.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<(), OutputError> {
        self.write_with(name, |file| file.write_all(contents.as_ref()))
    }

    /// Stages a file that can be run, on systems that mark such files.
    pub fn write_program(&self, name: &str, contents: &[u8]) -> Result<(), OutputError> {
        self.write_with(name, |file| {
            #[cfg(unix)]
            file.get_ref().set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
            file.write_all(contents)
        })
    }

    pub fn write_with(
        &self,
        name: &str,
        fill: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> Result<(), OutputError> {
        let target = self.root.join(name);
        if !stays_inside(name) {
            return Err(at(&target)(io::ErrorKind::InvalidFilename.into()));
        }
        if self.is_foreign(name) {
            return Err(OutputError::InTheWay(target));
        }
        let staged = self.staging.join(name);
        let mut file = BufWriter::new(with_parent(&staged, || File::create_new(&staged)).map_err(at(&target))?);
        fill(&mut file).and_then(|()| file.flush()).map_err(at(&target))?;
        self.written.lock().unwrap_or_else(PoisonError::into_inner).insert(name.to_owned());
        Ok(())
    }

    fn is_foreign(&self, name: &str) -> bool {
        let target = self.root.join(name);
        if self.earlier.contains(name) || target.symlink_metadata().is_err() {
            return false;
        }
        // On a disk that ignores case, our own file may answer to a new spelling.
        let real = target.canonicalize().ok().filter(|_| !target.is_symlink());
        let mut respelled = self.earlier.iter().filter(|earlier| earlier.to_lowercase() == name.to_lowercase());
        !respelled.any(|earlier| real.is_some() && self.root.join(earlier).canonicalize().ok() == real)
    }

    /// Puts the staged files in place, and removes earlier ones that were not written again.
    pub fn commit(mut self) -> Result<(), OutputError> {
        let written = std::mem::take(self.written.get_mut().unwrap_or_else(PoisonError::into_inner));
        self.write_manifest(self.earlier.union(&written))?;
        for stale in self.earlier.difference(&written).map(|name| self.root.join(name)) {
            ignore_missing(fs::remove_file(&stale)).map_err(at(&stale))?;
        }
        written.par_iter().try_for_each(|name| {
            let target = self.root.join(name);
            with_parent(&target, || fs::rename(self.staging.join(name), &target)).map_err(at(&target))
        })?;
        self.write_manifest(&written)
    }

    fn write_manifest<'a>(&self, names: impl IntoIterator<Item = &'a String>) -> Result<(), OutputError> {
        let text = names.into_iter().fold(format!("{MANIFEST_HEADER}\n"), |text, name| text + name + "\n");
        let (staged, target) = (self.staging.join(MANIFEST), self.root.join(MANIFEST));
        fs::write(&staged, text).and_then(|()| fs::rename(&staged, &target)).map_err(at(&target))
    }
}

impl Drop for OutputFolder {
    fn drop(&mut self) {
        // The next run clears whatever is left.
        let _ = fs::remove_dir_all(&self.staging);
    }
}

/// Writes one file whole or not at all.
pub fn replace_file(path: &Path, contents: &[u8]) -> Result<(), OutputError> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let replace = || {
        fs::create_dir_all(folder)?;
        // A file in a temporary folder gets the usual permissions, as a temporary file does not.
        let staging = tempfile::Builder::new().prefix(STAGING).tempdir_in(folder)?;
        let staged = staging.path().join("file");
        fs::write(&staged, contents)?;
        fs::rename(&staged, path)
    };
    // A pipe or a device takes the bytes, and must stay what it is.
    let is_stream = path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir());
    if is_stream { fs::write(path, contents) } else { replace() }.map_err(at(path))
}

fn stays_inside(name: &str) -> bool {
    !name.is_empty()
        && !name.contains('\n')
        && Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
}

/// Tries again after making the parent folder, if that was missing.
fn with_parent<T>(path: &Path, action: impl Fn() -> io::Result<T>) -> io::Result<T> {
    action().or_else(|error| match path.parent() {
        Some(parent) if error.kind() == io::ErrorKind::NotFound => fs::create_dir_all(parent).and_then(|()| action()),
        _ => Err(error),
    })
}

fn ignore_missing(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) })
}
