//! The time and memory that `grade` takes for made-up classes, reports included.
//!
//! `cargo bench --bench class`. Each student answers ten problems. Half of the answers are right, with their
//! variables renamed and their lines shuffled; the others have a slip. In one class nearly all answers differ in their
//! rules, one hands in whole documents, and one PDFs. It fails if a target is missed.

#[path = "../tests/engine/corpus.rs"]
mod corpus;

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};

use corpus::{Exercise, exercises};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const PROBLEMS: usize = 10;
/// How many different slips a class makes in each right answer.
const SLIPS: usize = 6;
/// How many needless rules make an answer unlike nearly all others.
const PADDING: usize = 4;
const MAX_TIME: Duration = Duration::from_secs(5);
const MAX_TIME_FOR_DOCUMENTS: Duration = Duration::from_secs(10);
const MAX_TIME_IF_ALL_DIFFER: Duration = Duration::from_secs(60);
const MAX_MIB: u64 = 500;
/// For ten times the students.
const MAX_SLOWDOWN: u32 = 12;
/// Four pages, with tables and diagrams.
const PDF: &[u8] = include_bytes!("../tests/classes/pdfs/pages.pdf");
const PROBLEMS_IN_PDF: usize = 15;
const MAX_TIME_FOR_PDFS: Duration = Duration::from_secs(30);
const MAX_MIB_FOR_PDFS: u64 = 1024;

fn below(random: &mut ChaCha8Rng, bound: usize) -> usize {
    random.next_u32() as usize % bound
}

/// A PDA loses a transition, and a grammar's rule gains or loses a symbol.
fn slip(answer: &str, random: &mut ChaCha8Rng) -> String {
    let mut lines: Vec<String> = answer.lines().map(str::to_owned).collect();
    let first = lines.iter().position(|line| line.contains("->")).unwrap_or(0);
    let place = first + below(random, lines.len() - first);
    if first > 0 {
        lines.remove(place);
    } else {
        let symbols: Vec<_> =
            lines[place].char_indices().skip("S -> ".len()).filter(|(_, c)| !" |ε".contains(*c)).collect();
        let (at, symbol) = symbols[below(random, symbols.len())];
        lines[place].replace_range(at..at + symbol.len_utf8(), &symbol.to_string().repeat(2 * below(random, 2)));
    }
    lines.join("\n") + "\n"
}

fn respelled(answer: &str, random: &mut ChaCha8Rng) -> String {
    let mut lines: Vec<&str> = answer.lines().collect();
    for place in (2..lines.len()).rev() {
        lines.swap(place, 1 + below(random, place));
    }
    let shift = below(random, 26) as u8;
    let renamed = |c: char| if c.is_ascii_uppercase() { char::from(b'A' + (c as u8 - b'A' + shift) % 26) } else { c };
    lines.join("\n").chars().map(renamed).collect()
}

/// The same language, with one more rule: a copy of another, in which a variable is replaced by one of its own rules.
fn padded(grammar: &str, random: &mut ChaCha8Rng) -> String {
    let lines = grammar.lines().filter_map(|line| line.split_once(" -> "));
    let rules: Vec<_> = lines.flat_map(|(left, rights)| rights.split(" | ").map(move |right| (left, right))).collect();
    let mut unfolded = Vec::new();
    for (left, right) in &rules {
        for (variable, own) in &rules {
            let with = |at: usize| [&right[..at], own, &right[at + variable.len()..]].concat().replace('ε', "");
            let rights = right.match_indices(variable).map(|(at, _)| with(at)).filter(|new| !new.is_empty());
            unfolded.extend(rights.map(|new| format!("{left} -> {new}\n")));
        }
    }
    grammar.to_owned() + unfolded.get(below(random, unfolded.len().max(1))).map_or("", String::as_str)
}

/// Writes the spec. Returns each student's answers.
fn make_class(folder: &Path, students: usize, all_differ: bool) -> std::io::Result<Vec<Vec<String>>> {
    let mut chosen = exercises();
    chosen.sort_by_key(|exercise| std::cmp::Reverse(exercise.right.len()));
    let (mut spec, mut class, mut distinct) = ("problems:\n".to_owned(), vec![Vec::new(); students], HashSet::new());
    for (number, Exercise { title, reference, right, wrong }) in (1..).zip(&mut chosen[..PROBLEMS]) {
        let random = &mut ChaCha8Rng::seed_from_u64(number);
        spec += &format!("  - {{id: p{number}, title: {title:?}, reference: {reference:?}}}\n");
        let mut slips: Vec<String> =
            right.iter().cycle().take(SLIPS * right.len()).map(|answer| slip(answer, random)).collect();
        slips.extend(wrong.iter().map(|(_, answer)| answer.clone()));
        for pool in [&mut *right, &mut slips].into_iter().filter(|_| all_differ) {
            pool.retain(|answer| !answer.starts_with("start:"));
        }
        for answers in &mut class {
            let pool = [&*right, &slips][below(random, 2)];
            let answer = pool[below(random, pool.len())].clone();
            let answer = (0..PADDING).filter(|_| all_differ).fold(answer, |answer, _| padded(&answer, random));
            answers.push(respelled(&answer, random));
            distinct.insert(sorted_lines(&answer));
        }
    }
    assert!(!all_differ || distinct.len() > students * PROBLEMS * 9 / 10, "only {} answers differ", distinct.len());
    fs::write(folder.join("spec.yaml"), spec)?;
    fs::create_dir(folder.join("class"))?;
    Ok(class)
}

fn sorted_lines(text: &str) -> BTreeSet<String> {
    text.lines().map(str::to_owned).collect()
}

fn write_texts(folder: &Path, students: usize, all_differ: bool) -> std::io::Result<()> {
    for (student, answers) in make_class(folder, students, all_differ)?.iter().enumerate() {
        let own = folder.join(format!("class/s{student:05}"));
        fs::create_dir(&own)?;
        (1..).zip(answers).try_for_each(|(number, answer)| fs::write(own.join(format!("p{number}.txt")), answer))?;
    }
    Ok(())
}

/// Every other one is LaTeX, and the rest are Markdown. Each answer stands between two paragraphs.
fn write_documents(folder: &Path, students: usize) -> std::io::Result<()> {
    let prose = "Each word is built from the outside in, and the proof is by induction on its length. ".repeat(6);
    for (student, answers) in make_class(folder, students, false)?.iter().enumerate() {
        let sections = |heading: fn(usize) -> String, [before, after]: [&str; 2]| -> String {
            let section =
                |(at, answer)| format!("{}\n\n{prose}\n\n{before}\n{answer}\n{after}\n\n{prose}\n\n", heading(at));
            (1..).zip(answers).map(section).collect()
        };
        let (extension, text) = if student % 2 == 0 {
            ("md", format!("# Homework\n\n{}", sections(|at| format!("## Problem {at}"), ["```"; 2])))
        } else {
            let body = sections(|at| format!("\\section*{{Problem {at}}}"), [r"\begin{verbatim}", r"\end{verbatim}"]);
            ("tex", format!("\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n"))
        };
        fs::write(folder.join(format!("class/s{student:05}.{extension}")), text)?;
    }
    Ok(())
}

/// Each copy is read and drawn anew.
fn write_pdfs(folder: &Path, students: usize) -> std::io::Result<()> {
    for student in 0..students {
        fs::create_dir_all(folder.join("class"))?;
        fs::write(folder.join(format!("class/s{student:05}.pdf")), PDF)?;
    }
    let problems = (1..=PROBLEMS_IN_PDF).map(|number| format!("  - {{id: p{number}, reference: S -> aSb | ε}}\n"));
    fs::write(folder.join("spec.yaml"), format!("problems:\n{}", problems.collect::<String>()))
}

/// The peaks of a process and of its present children, in KiB. Only Linux says.
fn peak_memory(process: &str) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let own: u64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    let threads = fs::read_dir(format!("/proc/{process}/task")).ok()?.flatten();
    let children: String =
        threads.filter_map(|thread| fs::read_to_string(thread.path().join("children")).ok()).collect();
    Some(own + children.split_whitespace().filter_map(peak_memory).sum::<u64>())
}

struct Run {
    time: Duration,
    mib: u64,
    /// The number of answers that are right.
    correct: usize,
    /// The number of pictures on the last student's page.
    pictures: usize,
}

fn measure(students: usize, form: &str, write: fn(&Path, usize) -> std::io::Result<()>) -> std::io::Result<Run> {
    let folder = tempfile::tempdir()?;
    write(folder.path(), students)?;
    let began = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_cfgrade"));
    command.args(["grade", "spec.yaml", "class", "-o", "reports"]).current_dir(&folder);
    let (mut child, mut memory) = (command.stdout(Stdio::null()).spawn()?, 0);
    while child.try_wait()?.is_none() {
        memory = memory.max(peak_memory(&child.id().to_string()).unwrap_or(0) / 1024);
        std::thread::sleep(Duration::from_millis(5));
    }
    assert!(child.wait()?.success(), "the class was not graded");
    let time = began.elapsed();
    println!("| {students} | {form} | {:.1} s | {memory} MiB |", time.as_secs_f64());
    let page = fs::read_to_string(folder.path().join(format!("reports/students/s{:05}.html", students - 1)))?;
    let results: serde_json::Value = serde_json::from_slice(&fs::read(folder.path().join("reports/results.json"))?)?;
    let correct = results.to_string().matches(r#""status":"correct""#).count();
    Ok(Run { time, mib: memory, correct, pictures: page.matches("data:image/png").count() })
}

fn main() -> std::io::Result<ExitCode> {
    println!("| Students | Each hands in | Time | Peak memory |\n|--:|---|--:|--:|");
    let usual = measure(1_000, "Ten text files", |folder, students| write_texts(folder, students, false))?;
    let larger = measure(10_000, "Ten text files", |folder, students| write_texts(folder, students, false))?;
    let documents = measure(1_000, "One LaTeX or Markdown document", write_documents)?;
    assert_eq!(documents.correct, usual.correct, "the documents hold the same answers");
    let varied = measure(1_000, "Ten answers of their own", |folder, students| write_texts(folder, students, true))?;
    let targets = [(&usual, MAX_TIME), (&documents, MAX_TIME_FOR_DOCUMENTS), (&varied, MAX_TIME_IF_ALL_DIFFER)];
    let mut all_met = targets.iter().all(|(run, time)| run.time <= *time && run.mib <= MAX_MIB)
        && larger.time <= usual.time * MAX_SLOWDOWN;
    if cfg!(feature = "pdf") {
        let Run { time, mib, pictures, .. } = measure(300, "A PDF of four pages", write_pdfs)?;
        all_met &= time <= MAX_TIME_FOR_PDFS && mib <= MAX_MIB_FOR_PDFS && pictures >= PROBLEMS_IN_PDF;
    }
    Ok(if all_met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
