//! Finds a student again by what the instructor calls them.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::names::{comparable_name, squeezed_name};
use crate::submission::Student;

/// Finds students by id, LMS id, email or name.
pub struct Roster<'a> {
    by_id: FxHashMap<String, &'a Student>,
    by_other: FxHashMap<String, Vec<&'a Student>>,
}

impl<'a> Roster<'a> {
    pub fn new(students: impl IntoIterator<Item = &'a Student>) -> Self {
        let mut roster = Roster { by_id: FxHashMap::default(), by_other: FxHashMap::default() };
        for student in students {
            roster.by_id.insert(student.id.to_lowercase(), student);
            let keys = [&student.lms_id, &student.email, &student.name].into_iter().flatten();
            for key in keys
                .map(|key| comparable_name(key))
                .chain(student.name.as_deref().map(squeezed_name))
                .collect::<FxHashSet<_>>()
            {
                roster.by_other.entry(key).or_default().push(student);
            }
        }
        roster
    }

    /// The id that `key` spells, in any case, if a student has it.
    pub fn find_id(&self, key: &str) -> Vec<String> {
        self.by_id.get(&key.nfc().collect::<String>().to_lowercase()).iter().map(|student| student.id.clone()).collect()
    }

    /// The ids of all students whom `key` may mean.
    pub fn find(&self, key: &str) -> Vec<String> {
        let by_id = self.find_id(key);
        let by_other = [comparable_name(key), squeezed_name(key)].iter().find_map(|form| self.by_other.get(form));
        if by_id.is_empty() {
            by_other.into_iter().flatten().map(|student| student.id.clone()).collect()
        } else {
            by_id
        }
    }
}
