//! Ids that are safe as file names, and finding a student again by what a person calls them.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Student;

/// Leaves room for a number and an extension within the 255 bytes of a file name.
const MAX_NAME_BYTES: usize = 120;

/// One part of a path that means the same, and nothing special, on Linux, macOS and Windows.
pub fn safe_file_name(name: &str) -> String {
    let is_unsafe = |c: char| {
        let reorders_text = matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        c.is_control() || reorders_text || r#"/\:*?"<>|"#.contains(c)
    };
    let mut safe = String::new();
    for character in name.nfc() {
        if safe.len() + character.len_utf8() > MAX_NAME_BYTES {
            break;
        }
        safe.push(if is_unsafe(character) { '_' } else { character });
    }
    let safe = safe.trim_matches([' ', '.']);
    let stem = safe.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let is_port =
        (stem.starts_with("COM") || stem.starts_with("LPT")) && stem.chars().skip(3).map(char::is_numeric).eq([true]);
    let is_device = is_port || ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str());
    if safe.is_empty() || is_device { format!("_{safe}") } else { safe.to_owned() }
}

/// Makes each id safe, and different from the others even on a disk that ignores case.
pub fn make_ids_unique<'a>(students: impl IntoIterator<Item = &'a mut Student>) {
    let folded = |id: &str| id.to_uppercase().to_lowercase();
    let mut taken = FxHashSet::default();
    // An id that needs no change keeps its place, whatever the others become.
    let mut others: Vec<&mut Student> = students.into_iter().collect();
    others.retain(|student| safe_file_name(&student.id) != student.id || !taken.insert(folded(&student.id)));
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for student in others {
        let safe = safe_file_name(&student.id);
        let count = counts.entry(folded(&safe)).or_insert(1);
        let mut id = safe.clone();
        while !taken.insert(folded(&id)) {
            *count += 1;
            id = format!("{safe}-{count}");
        }
        let original = std::mem::replace(&mut student.id, id);
        student.name.get_or_insert(original);
    }
}

/// An id for a student whom an LMS knows by a number: it stays the same if a namesake joins.
pub fn id_from(name: &str, number: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c)).chain([number]);
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_lowercase()
}

/// A name in a form that is blind to case, accents, punctuation and the order of its parts.
pub fn comparable_name(name: &str) -> String {
    let plain: String = name.nfd().filter(|&c| !is_combining_mark(c) && c != '\'' && c != '’').collect();
    let plain = plain.to_lowercase();
    let mut words: Vec<&str> = plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.sort_unstable();
    words.join(" ")
}

/// A name's letters and digits, which is what Canvas and Moodle leave of it in the names of files.
pub fn squeezed_name(name: &str) -> String {
    name.nfd().filter(|&c| c.is_alphanumeric() && !is_combining_mark(c)).flat_map(char::to_lowercase).collect()
}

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

    /// The ids of all students whom `key` may mean.
    pub fn find(&self, key: &str) -> Vec<String> {
        let by_id = self.by_id.get(&key.nfc().collect::<String>().to_lowercase()).map(std::slice::from_ref);
        let by_other = || [comparable_name(key), squeezed_name(key)].iter().find_map(|form| self.by_other.get(form));
        let found = by_id.or_else(|| by_other().map(Vec::as_slice));
        found.unwrap_or_default().iter().map(|student| student.id.clone()).collect()
    }
}
