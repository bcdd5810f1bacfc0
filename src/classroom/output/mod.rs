//! A folder of reports that is replaced as a whole and shares its place with the user's own files.
//!
//! Files are written to a staging folder and renamed into place once all are complete. A manifest
//! lists what we wrote: only those files are ever replaced or removed, and only if nobody has edited them. It covers
//! old and new files while they are being moved, so that a run that is killed leaves nothing unaccounted for.

mod manifest;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::submission::split_extension;
use manifest::{Manifest, checksum};

const STAGING: &str = ".cfgrade-staging";
/// For files with no checksum. Only their times show an edit, and copying a folder resets those.
const BACKUP: &str = ".cfgrade-earlier";
/// Stands for the checksum of an edited file that stays in the manifest.
const EDITED: &str = "edited";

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
    earlier: Manifest,
    written: Mutex<BTreeMap<String, Written>>,
    _lock: Option<File>,
}

struct Written {
    checksum: String,
    /// If not, the earlier file stays.
    is_staged: bool,
}

impl OutputFolder {
    pub fn open(root: &Path) -> Result<Self, OutputError> {
        fs::create_dir_all(root).map_err(at(root))?;
        let lock = lock_folder(root);
        let staging = root.join(STAGING);
        ignore_missing(fs::remove_dir_all(&staging)).and_then(|()| fs::create_dir(&staging)).map_err(at(root))?;
        let earlier = Manifest::read(root);
        Ok(OutputFolder { root: root.to_owned(), staging, earlier, written: Mutex::default(), _lock: lock })
    }

    /// Gives up earlier files to the user: they are neither replaced nor removed from now on.
    pub fn disown(&mut self, test: impl Fn(&str) -> bool) {
        self.earlier.files.retain(|name, _| !test(name));
    }

    /// Leaves an earlier file in place and returns its contents, if it is as we wrote it.
    pub fn keep(&self, name: &str) -> Option<Vec<u8>> {
        let contents = fs::read(self.root.join(name)).ok()?;
        let checksum = Some(checksum(&contents))
            .filter(|own| self.earlier.files.get(name).is_some_and(|known| known[..] == [own.as_str()]))?;
        self.record(name, Written { checksum, is_staged: false });
        Some(contents)
    }

    /// Stages a file. `name` has `/` between its parts.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<(), OutputError> {
        self.stage(name, |file| file.write_all(contents.as_ref()))?;
        self.record(name, Written { checksum: checksum(contents.as_ref()), is_staged: true });
        Ok(())
    }

    /// Stages a file that can be run, on systems that mark such files.
    pub fn write_program(&self, name: &str, contents: &[u8]) -> Result<(), OutputError> {
        self.write_with(name, |file| {
            #[cfg(unix)]
            file.get_ref().set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
            file.write_all(contents)
        })
    }

    /// Stages a file that is too large to hold.
    pub fn write_with(
        &self,
        name: &str,
        fill: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> Result<(), OutputError> {
        self.stage(name, fill)?;
        let checksum = manifest::checksum_of(&self.staging.join(name)).map_err(at(&self.root.join(name)))?;
        self.record(name, Written { checksum, is_staged: true });
        Ok(())
    }

    fn stage(&self, name: &str, fill: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) -> Result<(), OutputError> {
        let target = self.root.join(name);
        if !stays_inside(name) {
            return Err(at(&target)(io::ErrorKind::InvalidFilename.into()));
        }
        if self.is_foreign(name) {
            return Err(OutputError::InTheWay(target));
        }
        let staged = self.staging.join(name);
        let mut file = BufWriter::new(with_parent(&staged, || File::create_new(&staged)).map_err(at(&target))?);
        fill(&mut file).and_then(|()| file.flush()).map_err(at(&target))
    }

    fn record(&self, name: &str, written: Written) {
        self.written.lock().unwrap_or_else(PoisonError::into_inner).insert(name.to_owned(), written);
    }

    fn is_foreign(&self, name: &str) -> bool {
        let target = self.root.join(name);
        if self.earlier.files.contains_key(name) || target.symlink_metadata().is_err() {
            return false;
        }
        // On a disk that ignores case, our own file may answer to a new spelling.
        let real = target.canonicalize().ok().filter(|_| !target.is_symlink());
        let mut respelled = self.earlier.files.keys().filter(|earlier| earlier.to_lowercase() == name.to_lowercase());
        !respelled.any(|earlier| real.is_some() && self.root.join(earlier).canonicalize().ok() == real)
    }

    /// Puts the staged files in place, and removes earlier ones that were not written again.
    ///
    /// Returns a note for each file that the user had edited, and that is kept.
    pub fn commit(mut self) -> Result<Vec<String>, OutputError> {
        let written = std::mem::take(self.written.get_mut().unwrap_or_else(PoisonError::into_inner));
        let (mut notes, mut during, mut after) = (Vec::new(), Manifest::default(), Manifest::default());
        let at_risk =
            self.earlier.files.par_iter().filter(|(name, _)| written.get(*name).is_none_or(|own| own.is_staged));
        let found: Vec<_> =
            at_risk.filter_map(|(name, _)| Some((name, manifest::checksum_of(&self.root.join(name)).ok()?))).collect();
        let mut has_backup = false;
        for (name, found) in found {
            let new = written.get(name).map(|own| &own.checksum);
            let path = self.root.join(name);
            if new == Some(&found) || !self.earlier.is_edited(&self.root, name, &found) {
                if self.earlier.lacks_checksum(name) && new != Some(&found) {
                    let copy = self.root.join(BACKUP).join(name);
                    with_parent(&copy, || fs::copy(&path, &copy)).map_err(at(&copy))?;
                    has_backup = true;
                }
                during.files.insert(name.clone(), vec![found]);
            } else if new.is_some() {
                let aside = self.set_aside(name)?;
                notes.push(format!(
                    "{} was edited, and had to be written anew. Your version is {}.",
                    path.display(),
                    aside.display()
                ));
            } else {
                after.files.insert(name.clone(), vec![EDITED.to_owned()]);
                notes.push(format!("{} was edited, so it was not removed. It is not from this run.", path.display()));
            }
        }
        notes.extend(has_backup.then(|| {
            let backup = self.root.join(BACKUP);
            format!(
                "an earlier cfgrade wrote this folder. If you had edited its files, they are in {}.",
                backup.display()
            )
        }));
        let stale: Vec<PathBuf> =
            during.files.keys().filter(|name| !written.contains_key(*name)).map(|name| self.root.join(name)).collect();
        after.files.extend(written.iter().map(|(name, own)| (name.clone(), vec![own.checksum.clone()])));
        after
            .files
            .iter()
            .for_each(|(name, checksums)| during.files.entry(name.clone()).or_default().extend_from_slice(checksums));
        self.write_manifest(&during)?;
        stale.iter().try_for_each(|path| ignore_missing(fs::remove_file(path)).map_err(at(path)))?;
        // A folder that is new moves in one step.
        let mut folders: BTreeSet<&str> = written.keys().filter_map(|name| Some(name.split_once('/')?.0)).collect();
        folders.retain(|folder| {
            let target = self.root.join(folder);
            target.symlink_metadata().is_err() && fs::rename(self.staging.join(folder), target).is_ok()
        });
        let has_moved = |name: &str| name.split_once('/').is_some_and(|(folder, _)| folders.contains(folder));
        written.par_iter().filter(|(name, own)| own.is_staged && !has_moved(name)).try_for_each(|(name, _)| {
            let target = self.root.join(name);
            with_parent(&target, || fs::rename(self.staging.join(name), &target)).map_err(at(&target))
        })?;
        self.write_manifest(&after).map(|()| notes)
    }

    /// Renames `gradebook.csv` to `gradebook.edited.csv`, or to `gradebook.edited-2.csv` if that is taken.
    fn set_aside(&self, name: &str) -> Result<PathBuf, OutputError> {
        let (stem, extension) = split_extension(name);
        let numbered = |number: usize| {
            let number = if number > 1 { format!("-{number}") } else { String::new() };
            self.root.join(format!("{stem}.edited{number}.{extension}").trim_end_matches('.'))
        };
        let aside = (1..).map(numbered).find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
        fs::rename(self.root.join(name), &aside).map_err(at(&aside)).map(|()| aside)
    }

    fn write_manifest(&self, manifest: &Manifest) -> Result<(), OutputError> {
        let (staged, target) = (self.staging.join(manifest::NAME), self.root.join(manifest::NAME));
        fs::write(&staged, manifest.text()).and_then(|()| fs::rename(&staged, &target)).map_err(at(&target))
    }
}

impl Drop for OutputFolder {
    fn drop(&mut self) {
        // The next run clears whatever is left.
        let _ = fs::remove_dir_all(&self.staging);
    }
}

/// Makes any other run of ours that wants this folder wait, where the system can lock a folder.
pub fn lock_folder(folder: &Path) -> Option<File> {
    File::open(folder).ok().filter(|folder| folder.lock().is_ok())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes one file whole or not at all, and has it on the disk before it returns.
pub fn replace_file(path: &Path, contents: &[u8]) -> Result<(), OutputError> {
    let folder = folder_of(path);
    let replace = || {
        fs::create_dir_all(folder)?;
        // A file in a temporary folder gets the usual permissions, as a temporary file does not.
        let staging = tempfile::Builder::new().prefix(STAGING).tempdir_in(folder)?;
        let staged = staging.path().join("file");
        let mut file = File::create(&staged)?;
        file.write_all(contents).and_then(|()| file.sync_all())?;
        drop(file);
        fs::rename(&staged, path)
    };
    // A pipe or a device takes the bytes, and must stay what it is.
    let is_stream = path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir());
    if is_stream { fs::write(path, contents) } else { replace() }.map_err(at(path))
}

fn stays_inside(name: &str) -> bool {
    !name.is_empty()
        && !name.contains(['\n', '\t'])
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
