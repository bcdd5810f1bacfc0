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

/// Whether two spellings say the same, though one may lack or shorten a part, or have a letter spoilt.
pub fn names_agree(a: &str, b: &str) -> bool {
    let is_within = |short: &str, long: &str| {
        let (short, long) = (comparable_name(short), comparable_name(long));
        short.contains(' ') && short.split(' ').all(|part| long.split(' ').any(|own| own.starts_with(part)))
    };
    // These outlast `ü` becoming `ue`, `?` or `Ã¼`.
    let consonants =
        |name: &str| name.to_lowercase().replace(|c: char| !c.is_ascii_alphabetic() || "aeiou".contains(c), "");
    let is_spoilt = !(a.is_ascii() && b.is_ascii()) && consonants(a).len() > 3 && consonants(a) == consonants(b);
    squeezed_name(a) == squeezed_name(b) || is_within(a, b) || is_within(b, a) || is_spoilt
}

/// The squeezed name, starting from each of its parts: `ashann` and `annash`.
pub fn squeezed_orders(name: &str) -> Vec<String> {
    let parts: Vec<String> = name.split([' ', ',']).map(squeezed_name).filter(|part| !part.is_empty()).collect();
    (0..parts.len()).map(|first| [&parts[first..], &parts[..first]].concat().concat()).collect()
}
