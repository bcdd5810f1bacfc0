//! The files in a folder or zip, less what systems and editors leave lying about.

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;
use walkdir::{DirEntry, WalkDir};
use zip::read::Config;
use zip::result::ZipResult;
use zip::unstable::read::ZipIterable;

use super::entry::{Archive, Entry, LINK_REFUSAL, Source, split_extension};

/// Listed, though never entered, because it marks a cloned repository.
pub const GIT: &str = ".git";

/// Everything below `root`, by path. Links are listed and not followed.
pub fn list_folder(root: &Path) -> Vec<Entry> {
    // A class has a folder for each student.
    let top: Vec<_> = WalkDir::new(root).min_depth(1).max_depth(1).into_iter().collect();
    let with_contents = |found: Result<DirEntry, walkdir::Error>| {
        let below = found.as_ref().ok().filter(|own| own.file_type().is_dir() && !is_cluttering(own));
        let mut entries = below.map(|folder| list_below(root, folder.path())).unwrap_or_default();
        entries.extend(entry_on_disk(root, found));
        entries
    };
    let mut entries: Vec<Entry> = top.into_par_iter().flat_map_iter(with_contents).collect();
    entries.par_sort_by(|a, b| a.path.cmp(&b.path));
    entries
}

fn list_below(root: &Path, folder: &Path) -> Vec<Entry> {
    let (mut entries, mut walk) = (Vec::new(), WalkDir::new(folder).min_depth(1).into_iter());
    while let Some(found) = walk.next() {
        if found.as_ref().is_ok_and(|own| own.file_type().is_dir() && is_cluttering(own)) {
            walk.skip_current_dir();
        }
        entries.extend(entry_on_disk(root, found));
    }
    entries
}

fn is_cluttering(found: &DirEntry) -> bool {
    is_clutter(&found.file_name().to_string_lossy())
}

fn entry_on_disk(root: &Path, found: Result<DirEntry, walkdir::Error>) -> Option<Entry> {
    let (source, path) = match found {
        Ok(found) => (source_on_disk(&found), found.into_path()),
        Err(error) => {
            let cause = error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
            let path = error.path().unwrap_or(root).join("(contents)");
            (Source::Refused(format!("this folder cannot be opened ({cause}).")), path)
        }
    };
    tidy_entry(&path.strip_prefix(root).unwrap_or(&path).to_string_lossy(), source)
}

fn source_on_disk(found: &DirEntry) -> Source {
    let kind = found.file_type();
    if kind.is_dir() {
        Source::Folder
    } else if kind.is_symlink() {
        Source::Link(found.path().to_owned())
    } else if kind.is_file() {
        Source::Disk(found.path().to_owned())
    } else {
        // Opening a named pipe would wait for ever.
        Source::Refused("this is not an ordinary file. Hand in a text file.".to_owned())
    }
}

/// The members of a zip, by path, or why not. Members with one name stay apart.
pub fn list_zip(archive: &Archive, max_members: usize) -> Result<Vec<Entry>, String> {
    let listed = match archive {
        Archive::Disk(path) => {
            File::open(path).map_err(Into::into).and_then(|file| members(BufReader::new(file), archive, max_members))
        }
        Archive::Memory(bytes) => members(Cursor::new(bytes), archive, max_members),
    };
    let mut entries = listed
        .map_err(|error| format!("this zip is damaged or incomplete ({error})"))?
        .ok_or_else(|| format!("this zip holds more than {max_members} files, which is the limit"))?;
    entries.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(entries)
}

fn members(reader: impl Read + Seek, archive: &Archive, max_members: usize) -> ZipResult<Option<Vec<Entry>>> {
    // `ZipArchive` would keep only one of two members with the same name.
    let mut zip = ZipIterable::try_new(reader, Config::default())?;
    if zip.len() > max_members {
        return Ok(None);
    }
    let mut entries = Vec::new();
    for member in zip.files()? {
        let member = member?;
        let name = member.name()?.into_owned();
        let source = if member.is_dir() {
            Source::Folder
        } else if member.is_symlink() {
            Source::Refused(LINK_REFUSAL.to_owned())
        } else if member.encrypted() {
            Source::Refused("this file is locked with a password. Zip it again without one.".to_owned())
        } else {
            Source::Zipped(archive.clone(), Arc::new(member.into()))
        };
        entries.extend(tidy_entry(&name, source));
    }
    Ok(Some(entries))
}

/// Gives a path the same spelling whichever system it comes from, and drops clutter.
fn tidy_entry(path: &str, source: Source) -> Option<Entry> {
    let parts: Vec<&str> = path.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | "..")).collect();
    let (kept, source) = match parts.iter().position(|part| is_clutter(part)) {
        None if !matches!(source, Source::Folder) && is_never_an_answer(path) => return None,
        None => (parts.len(), source),
        Some(place) if parts[place] == GIT => (place + 1, Source::Folder),
        Some(_) => return None,
    };
    let path = parts[..kept].join("/");
    (kept > 0).then(|| Entry::new(if path.is_ascii() { path } else { path.nfc().collect() }, source))
}

fn is_clutter(name: &str) -> bool {
    const NAMES: [&str; 6] = ["__MACOSX", "__pycache__", "node_modules", "Thumbs.db", "desktop.ini", "Icon\r"];
    name.starts_with('.')
        || name.starts_with("~$")
        || name.ends_with('~')
        || (name.starts_with('#') && name.ends_with('#'))
        || NAMES.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// Backups, and what a starter repository comes with. A folder that ends like one may be a student's.
fn is_never_an_answer(file: &str) -> bool {
    const EXTENSIONS: [&str; 7] = ["bak", "swp", "swo", "orig", "tmp", "cfgpack", "sh"];
    // The instructor's decisions hold answers, and may lie beside the submissions.
    let is_ours = [".review.yaml", ".overrides.yaml"].iter().any(|ending| file.ends_with(ending));
    is_ours || EXTENSIONS.iter().any(|known| split_extension(file).1.eq_ignore_ascii_case(known))
}
