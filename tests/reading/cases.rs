//! The format of the files in `corpus/`.
//!
//! `=== name` starts a text. `@alphabet a b` and `@words 4: ε, ab, aabb` (every word up to that length) hold for
//! all the texts after them. `{U+A0}` stands for a character that an editor would hide.

use crate::support::{Output, Scratch, project_path};

#[derive(Clone, Default)]
pub struct Case {
    pub name: String,
    pub text: String,
    pub alphabet: String,
    pub max_length: String,
    pub words: Vec<String>,
}

pub fn load(file: &str) -> Vec<Case> {
    let corpus = std::fs::read_to_string(project_path("tests/reading/corpus").join(file)).unwrap();
    let (mut cases, mut setting) = (Vec::<Case>::new(), Case::default());
    for line in corpus.lines() {
        if let Some(name) = line.strip_prefix("=== ") {
            cases.push(Case { name: name.to_owned(), ..setting.clone() });
        } else if let Some(alphabet) = line.strip_prefix("@alphabet") {
            setting.alphabet = alphabet.trim().to_owned();
        } else if let Some(words) = line.strip_prefix("@words ") {
            (setting.max_length, setting.words) = word_list(words);
        } else {
            cases.last_mut().unwrap().text += &(unescape(line) + "\n");
        }
    }
    assert!(!cases.is_empty(), "{file} holds no cases");
    cases
}

/// The length and the sorted words of `4: ε, ab, aabb`.
pub fn word_list(text: &str) -> (String, Vec<String>) {
    let (length, words) = text.split_once(": ").unwrap();
    let mut words: Vec<String> = words.split(", ").map(|word| unescape(&word.replace('ε', ""))).collect();
    words.sort();
    (length.to_owned(), words)
}

fn unescape(line: &str) -> String {
    let mut parts = line.split("{U+");
    let mut text = parts.next().unwrap().to_owned();
    for (code, rest) in parts.map(|part| part.split_once('}').unwrap()) {
        text.push(char::from_u32(u32::from_str_radix(code, 16).unwrap()).unwrap());
        text += rest;
    }
    text
}

impl Case {
    /// Runs a command on the text, with its alphabet.
    pub fn run(&self, command: &str, options: &[&str]) -> Output {
        let alphabet = if self.alphabet.is_empty() { vec![] } else { vec!["--alphabet", &self.alphabet] };
        Scratch::new().write("answer.txt", &self.text).run(&[&[command, "answer.txt"], options, &alphabet].concat())
    }

    /// What is wrong with the words that the text is read to have.
    pub fn fault(&self) -> Option<String> {
        let output = self.run("words", &["--json", "--max-length", &self.max_length, "--limit", "100"]);
        let mut words: Vec<String> = serde_json::from_str(&output.stdout).unwrap_or_default();
        words.sort();
        let is_right = output.status == 0 && words == self.words;
        (!is_right).then(|| format!("{}: {:?}\n{}", self.name, &words[..words.len().min(8)], output.stderr))
    }
}

#[track_caller]
pub fn assert_all_read(cases: &[Case]) {
    let faults: Vec<String> = cases.iter().filter_map(Case::fault).collect();
    assert!(faults.is_empty(), "{} of {} texts were misread:\n{}", faults.len(), cases.len(), faults.join(""));
}
