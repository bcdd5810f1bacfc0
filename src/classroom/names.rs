//! Students' ids in the reports, and the comparing of names.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::submission::{Student, safe_file_name};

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

/// Whether two spellings can be of one person: they share a part, if only inside a name that is written in one word.
pub fn names_overlap(a: &str, b: &str) -> bool {
    let shares = |a: &str, b: &str| {
        let (parts, whole) = (comparable_name(b), squeezed_name(b));
        let is_shared =
            |word: &str| parts.split(' ').any(|part| part == word) || (word.len() > 2 && whole.contains(word));
        comparable_name(a).split(' ').any(is_shared)
    };
    shares(a, b) || shares(b, a)
}
