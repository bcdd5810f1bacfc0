//! What the targets in `fuzz/` run. An input may be refused, but must not crash, hang or break a promise below.
//!
//! The first byte of each input picks the options or the reader, and the rest is the file.

use std::io::Write;
use std::path::PathBuf;
use std::sync::LazyLock;

use flate2::write::GzEncoder;
use tempfile::TempDir;

use crate::assignment::{self, Assignment, Author, Overrides, Tuning, pack};
use crate::classroom::gradebook::{Gradebook, GradebookOptions};
use crate::classroom::load_class;
use crate::compare::Effort;
use crate::document::{self, Passage};
use crate::grade::{Grader, grade_answer};
use crate::language::{Alphabet, Language, Span};
use crate::notation::{self, Convention, ReadOptions, Reading};
use crate::submission::{Answer, load_bytes, load_files};

const QUICK: Tuning = Tuning { effort: Some(Effort::Quick), seed: None };
const ALPHABETS: [&str; 4] = ["a b", "0 1 e # , ;", "( ) | _ * /", "if then id +"];

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());
static ASSIGNMENT: LazyLock<Assignment> = LazyLock::new(|| {
    let spec = b"title: HW3\nproblems:\n- {id: p1, reference: S -> a}\n- {id: p2a, title: Pairs, reference: S -> b}";
    assignment::load(&saved("fixed.yaml", spec), QUICK).unwrap()
});

fn saved(name: &str, bytes: &[u8]) -> PathBuf {
    let path = FOLDER.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    path
}

fn options(choice: u8) -> ReadOptions {
    let choice = usize::from(choice);
    ReadOptions {
        alphabet: ALPHABETS.get(choice % 5).map(|names| Alphabet::new(names.split(' '))),
        convention: Convention::NAMED[choice / 5 % 5].1,
        statement: vec!["S -> aSb | ab".to_owned()],
        ..ReadOptions::default()
    }
}

fn spans(language: &Language) -> Vec<Option<Span>> {
    match language {
        Language::Grammar(grammar) => grammar.rules.iter().map(|rule| rule.span).collect(),
        Language::Pda(pda) => pda.transitions.iter().map(|transition| transition.span).collect(),
    }
}

/// Feedback quotes the text at each span.
fn check_spans(reading: &Reading) {
    let lengths: Vec<usize> = reading.text.split('\n').map(|line| line.chars().count()).collect();
    for span in spans(&reading.answer.language).into_iter().flatten() {
        assert!(span.start <= span.end && span.end <= lengths[span.line - 1], "{span:?} in {:?}", reading.text);
    }
}

/// Typed grammars and PDAs. What is read must print as a text that can be read again, over the same alphabet.
pub fn text(input: &[u8]) {
    let [choice, file @ ..] = input else { return };
    let Ok(reading) = notation::read_text(&String::from_utf8_lossy(file), &options(*choice)) else { return };
    check_spans(&reading);
    let printed = notation::print(&reading.answer.language);
    let options = ReadOptions { alphabet: options(*choice).alphabet, ..ReadOptions::default() };
    if let Err(error) = notation::read_text(&printed, &options) {
        assert!(error.message.contains("limit"), "{error} in {printed:?}");
    }
}

/// One format's reader, then the outline and the reading of the whole and of each section.
///
/// For `docx` and `odt` the input is the parts of the zip, with `\0` between them: a checksum would stop nearly every change.
pub fn document(extension: &str, input: &[u8]) {
    let [choice, file @ ..] = input else { return };
    let bytes = match extension {
        "docx" => zipped(&["word/document.xml", "word/styles.xml", "word/numbering.xml", "word/footnotes.xml"], file),
        "odt" => zipped(&["content.xml", "styles.xml", "Object 1/content.xml"], file),
        _ => file.to_vec(),
    };
    let name = format!("homework.{extension}");
    let Ok(whole) = document::open(&bytes, &name) else { return };
    let answers = load_bytes(&name, bytes, &ASSIGNMENT).answers.into_iter().flatten();
    let passages: Vec<Passage> = answers.filter_map(|answer| answer.passage.ok()).chain([whole]).collect();
    for passage in &passages {
        assert!(passage.rows.iter().all(|row| passage.source.get(row.range.clone()).is_some()), "a row lies outside");
        notation::read(passage, &options(*choice)).iter().for_each(check_spans);
    }
}

/// Encodings, JFLAP files and zips. What is written for JFLAP must be read again.
pub fn files(input: &[u8]) {
    let [choice, file @ ..] = input else { return };
    match choice % 8 {
        0 => drop(load_files(&[saved("work.zip", file)], None, &ASSIGNMENT)),
        1 => drop(load_files(&[saved("answers.txt", file)], None, &ASSIGNMENT)),
        _ => {
            let Some(reading) = notation::read_file(file, "", &options(*choice)).ok().filter(|read| read.is_jflap)
            else {
                return;
            };
            check_spans(&reading);
            if let Ok(written) = notation::to_jflap(&reading.answer.language) {
                notation::read_text(&written, &ReadOptions::default()).unwrap();
            }
        }
    }
}

fn zipped(names: &[&str], contents: &[u8]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Stored);
    for (name, part) in names.iter().zip(contents.split(|&byte| byte == 0)) {
        zip.start_file(name, stored).unwrap();
        zip.write_all(part).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Specs, packs, overrides and gradebooks.
pub fn instructor(input: &[u8]) {
    let [choice, file @ ..] = input else { return };
    match choice % 4 {
        // A made-up path could name any file on this machine.
        0 if String::from_utf8_lossy(file).replace("files", "").contains("file") => {}
        0 => drop(assignment::load(&saved("spec.yaml", file), QUICK)),
        1 => check_with_pack(file),
        2 => drop(Overrides::parse(file, "overrides.yaml".as_ref(), Author::Instructor, &ASSIGNMENT, &|key| {
            vec![key.to_owned()]
        })),
        _ => fill_gradebook(file),
    }
}

fn check_with_pack(json: &[u8]) {
    let mut encoder = GzEncoder::new(b"cfgrade pack 1\n".to_vec(), flate2::Compression::none());
    encoder.write_all(json).unwrap();
    let Ok(assignment) = pack::read(&encoder.finish().unwrap()) else { return };
    grade_answer(&assignment.problems[0], Some(&Answer::of_file("p1.txt", b"S -> ab | b")));
}

fn fill_gradebook(export: &[u8]) {
    let options = GradebookOptions {
        column: None,
        titles: &[ASSIGNMENT.title.clone(), "hw3".to_owned()],
        max_score: 20.0,
        scale: false,
    };
    let Ok(mut gradebook) = Gradebook::read(export, &options) else { return };
    for file in ["s01_p1.txt", "one_511_9001_p1.txt", "Student One_314_assignsubmission_file_p1.txt"] {
        let mut class = load_class(&saved("class.zip", &zipped(&[file], b"")), &ASSIGNMENT, None).unwrap();
        gradebook.match_class(&mut class);
        gradebook.fill(&Grader::new(&ASSIGNMENT).class(&class.submissions, &[], &|_, _| {}).students);
    }
}
