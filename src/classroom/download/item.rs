//! The files and folders at the top of a download, and claims on them.

use std::collections::BTreeMap;

use crate::classroom::identity::Identity;
use crate::submission::{Entry, GIT, Student};

pub struct Item {
    pub name: String,
    pub is_folder: bool,
    /// What a folder holds, with paths from the folder; or the file itself.
    pub entries: Vec<Entry>,
}

/// Files that belong to one student.
pub struct Claim {
    pub student: Student,
    pub identity: Identity,
    pub files: Vec<Entry>,
    /// Whether this may be no student at all, but a file that lies beside their work.
    pub is_doubtful: bool,
}

/// For each item, whose it is. `None` is an item that the LMS did not make; no claim, one that is nobody's.
pub type Claims = Vec<Option<Vec<Claim>>>;

impl Claim {
    pub fn new(student: Student, identity: Identity, files: Vec<Entry>) -> Self {
        Claim { student, identity, files, is_doubtful: false }
    }
}

impl Item {
    /// Gives the item to a student, under the name that is left when the LMS's part is taken off.
    pub fn claim(&self, student: Student, identity: Identity, own_name: &str, attempt: u64, upload: u64) -> Claim {
        let rename = |entry: &Entry| {
            let path = match (self.is_folder, own_name) {
                (_, "") => entry.path.clone(),
                (true, _) => format!("{own_name}/{}", entry.path),
                (false, _) => own_name.to_owned(),
            };
            Entry { path, attempt, upload, ..entry.clone() }
        };
        Claim::new(student, identity, self.entries.iter().map(rename).collect())
    }

    pub fn children(&self) -> Vec<Item> {
        if self.is_folder { items(self.entries.clone()) } else { Vec::new() }
    }
}

pub fn items(entries: Vec<Entry>) -> Vec<Item> {
    let mut items: BTreeMap<(String, bool), Vec<Entry>> = BTreeMap::new();
    for mut entry in entries {
        if let Some(slash) = entry.path.find('/') {
            let mut name: String = entry.path.drain(..=slash).collect();
            name.pop();
            items.entry((name, true)).or_default().push(entry);
        } else if entry.is_folder() {
            items.entry((entry.path, true)).or_default();
        } else {
            items.entry((entry.path.clone(), false)).or_default().push(entry);
        }
    }
    let items = items.into_iter().map(|((name, is_folder), entries)| Item { name, is_folder, entries });
    items.filter(|item| item.name != GIT).collect()
}
