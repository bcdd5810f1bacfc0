//! An assignment, its answers, and ways to hand them in.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};
use std::path::Path;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::Value;
use zip::write::SimpleFileOptions;

use crate::support::{Output, Scratch};

pub const SPEC: &str = "\
title: Homework 3
defaults: {points: 10, alphabet: [a, b]}
problems:
  - id: p1
    reference: Secret -> a Secret b | ε
  - id: p2
    title: Palindromes
    reference: Secret -> a Secret a | b Secret b | a | b | ε
";

pub const RIGHT_1: &str = "S -> aSb | ε\n";
pub const RIGHT_2: &str = "S -> aSa | bSb | a | b | ε\n";
/// Wrong for both problems.
pub const WRONG: &str = "S -> aSb | ab\n";
pub const PDF: &str = "%PDF-1.7\n1 0 obj\n<< /Type /Catalog >>\nendobj\n%%EOF\n";

/// A folder with [`SPEC`] as `hw3.yaml`.
pub fn course() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("hw3.yaml", SPEC);
    scratch
}

/// A course with these files under `in/`.
pub fn class_of(files: &[(&str, &str)]) -> Scratch {
    let scratch = course();
    for (name, contents) in files {
        scratch.write(&format!("in/{name}"), contents);
    }
    scratch
}

/// Grades into `out/`, and prints the results as JSON.
#[track_caller]
pub fn grade(scratch: &Scratch, submissions: &str, options: &[&str]) -> Output {
    try_grade(scratch, submissions, options).expect_status(0)
}

pub fn try_grade(scratch: &Scratch, submissions: &str, options: &[&str]) -> Output {
    scratch.run(&[&["grade", "hw3.yaml", submissions, "-o", "out", "--json"], options].concat())
}

pub fn students(results: &Value) -> &[Value] {
    results["students"].as_array().unwrap()
}

#[track_caller]
pub fn student<'a>(results: &'a Value, id: &str) -> &'a Value {
    students(results).iter().find(|student| student["id"] == id).unwrap_or_else(|| panic!("no {id} in {results:#}"))
}

/// Each problem's status, with `?` if it needs review.
pub fn statuses(student: &Value) -> String {
    let status = |problem: &Value| {
        format!("{}{}", problem["status"].as_str().unwrap(), if problem["needs_review"] == true { "?" } else { "" })
    };
    student["problems"].as_array().unwrap().iter().map(status).collect::<Vec<_>>().join(" ")
}

/// A line for each student: the id, then the statuses.
pub fn roll(results: &Value) -> Vec<String> {
    students(results).iter().map(|one| format!("{}: {}", one["id"].as_str().unwrap(), statuses(one))).collect()
}

pub fn zipped(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(name, SimpleFileOptions::DEFAULT).unwrap();
        zip.write_all(contents.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The name, contents and Unix mode of each member.
pub fn unzipped(path: &Path) -> Vec<(String, Vec<u8>, u32)> {
    let mut zip = zip::ZipArchive::new(std::fs::File::open(path).unwrap()).unwrap();
    let count = zip.len();
    let member = |index| {
        let (mut member, mut contents) = (zip.by_index(index).unwrap(), Vec::new());
        member.read_to_end(&mut contents).unwrap();
        (member.name().unwrap().into_owned(), contents, member.unix_mode().unwrap_or_default())
    };
    (0..count).map(member).collect()
}

/// Every file below a folder, by its path from there.
pub fn files_in(root: &Path) -> BTreeMap<String, Vec<u8>> {
    let found = walkdir::WalkDir::new(root).into_iter().map(Result::unwrap).filter(|found| found.file_type().is_file());
    let name = |path: &Path| path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
    found.map(|file| (name(file.path()), std::fs::read(file.path()).unwrap())).collect()
}

#[track_caller]
pub fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text}");
}

/// Seeded choices.
pub struct Chance(ChaCha8Rng);

impl Chance {
    pub fn new(seed: u64) -> Self {
        Chance(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}
