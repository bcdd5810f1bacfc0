//! Gradescope: a folder `submission_<id>` for each student or group, and `submission_metadata.yml`.
//!
//! It takes grades from an autograder and not from a file, so it has no export to fill in.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use rustc_hash::FxHashMap;

use super::Lms;
use crate::assignment::yaml::{self, Node};
use crate::classroom::download::{Claims, Item};
use crate::classroom::gradebook::Directory;
use crate::classroom::identity::{Id, IdKind, Identity};
use crate::classroom::names::id_from;
use crate::document;
use crate::submission::Student;

pub const LMS: Lms = Lms {
    name: "Gradescope",
    download: "a Gradescope export",
    claims,
    export: |_| None,
    place: Directory::all_by_public_ids,
    feedback_zip: None,
};

const METADATA: &str = "submission_metadata.yml";
/// The metadata holds every autograder's output for every attempt.
const MAX_METADATA_BYTES: usize = 128 << 20;

fn claims(items: &[Item]) -> Claims {
    let metadata = items.iter().find(|item| item.name == METADATA).and_then(|item| item.entries.first());
    let bytes = metadata.and_then(|entry| entry.read(MAX_METADATA_BYTES).ok()).unwrap_or_default();
    let text = String::from_utf8(bytes).unwrap_or_else(|error| document::decode(error.as_bytes()).unwrap_or_default());
    let submitters = submitters(text.trim_start_matches('\u{feff}'));
    // A student's number is typed in by hand. One that two people have tells neither apart.
    let mut holders: FxHashMap<&str, Option<&Student>> = FxHashMap::default();
    for (number, student) in submitters.values().flatten().filter_map(|own| Some((own.lms_id.as_deref()?, own))) {
        let holder = holders.entry(number).or_insert(Some(student));
        *holder = holder.filter(|&holder| holder == student);
    }
    let claims = |item: &Item| {
        if item.name == METADATA {
            return Some(Vec::new());
        }
        let number: u64 = item.name.strip_prefix("submission_").filter(|_| item.is_folder)?.parse().ok()?;
        let unknown = || vec![Student { id: item.name.clone(), ..Student::default() }];
        let students =
            submitters.get(item.name.as_str()).filter(|students| !students.is_empty()).cloned().unwrap_or_else(unknown);
        let claim = |student: Student| {
            let own_number = student.lms_id.as_deref().filter(|number| holders[number].is_some());
            let identity = identity(&student, own_number, &item.name);
            item.claim(student, identity, "", number, 0)
        };
        Some(students.into_iter().map(claim).collect())
    };
    items.iter().map(claims).collect()
}

fn identity(student: &Student, number: Option<&str>, folder: &str) -> Identity {
    let has_digit = |number: &&str| number.contains(|c: char| c.is_ascii_digit());
    let number = number.filter(has_digit).and_then(|number| Id::new(IdKind::StudentNumber, number));
    let email = student.email.as_ref().and_then(|email| Id::new(IdKind::Email, email));
    let ids: Vec<Id> = number.into_iter().chain(email).collect();
    // With no id, namesakes can be told apart only by their folders.
    let key = format!("{:?} {ids:?} {}", student.name, if ids.is_empty() { folder } else { "" });
    Identity { key, name: student.name.clone(), ids, ..Identity::default() }
}

/// Parses only each `:submitters:` list, so that nothing in a student's results can spoil the rest.
fn submitters(metadata: &str) -> FxHashMap<&str, Vec<Student>> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut found = FxHashMap::default();
    let mut folder = "";
    let mut lines = metadata.lines().peekable();
    while let Some(line) = lines.next() {
        if indent(line) == 0 && !line.is_empty() {
            folder = line.trim_end().trim_end_matches(':').trim_matches(['"', '\'']);
        } else if line.trim_start().starts_with(":submitters:") && !found.contains_key(folder) {
            let is_inside = |next: &&str| {
                next.trim().is_empty()
                    || indent(next) > indent(line)
                    || (indent(next) == indent(line) && next.trim_start().starts_with('-'))
            };
            let list: Vec<&str> =
                std::iter::once(line).chain(std::iter::from_fn(|| lines.next_if(is_inside))).collect();
            // The tree keeps no tags, so the tag of a name in Base64 becomes a part of its key.
            let root = yaml::parse(&list.join("\n").replace(":name: !binary", ":binary-name:")).root;
            let people = root.as_ref().and_then(|root| root.get(":submitters")?.list()).unwrap_or_default();
            found.insert(folder, people.iter().filter_map(student).collect());
        }
    }
    found
}

fn student(person: &Node) -> Option<Student> {
    let field = |key: &str| {
        let text = person.get(key)?.text()?.trim();
        (!matches!(text, "" | "~" | "null")).then(|| text.to_owned())
    };
    let decoded = |text: String| String::from_utf8(STANDARD.decode(text.replace('\n', "")).ok()?).ok();
    let name = field(":name").or_else(|| field(":binary-name").and_then(decoded));
    let (sid, email) = (field(":sid"), field(":email"));
    let key = sid.as_deref().or(email.as_deref());
    let id = id_from(name.as_deref().or(key.map(|_| ""))?, key.unwrap_or_default());
    Some(Student { id, name, lms_id: sid, email, ..Student::default() })
}
