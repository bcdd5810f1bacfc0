//! Overrides as YAML, with a line for each, which suits `diff` and merges.

use std::fmt::Write;

use super::{Override, Overrides, Table};

const HEADER: &str = "\
# Your decisions from `cfgrade review`, which rewrites this file after each one. `cfgrade grade` loads it too.
# `about` identifies the answer that you saw: if a new download changes it, the answer needs review again.
";

impl Overrides {
    pub fn to_yaml(&self) -> String {
        let mut all: Table = self.applied.clone();
        for (student, problems) in &self.unapplied {
            all.entry(student.clone()).or_default().extend(problems.clone());
        }
        let mut yaml = HEADER.to_owned();
        for (student, problems) in all.iter().filter(|(_, problems)| !problems.is_empty()) {
            let _ = writeln!(yaml, "{}:", key(student));
            for (problem, value) in problems {
                let _ = writeln!(yaml, "  {}: {{{}}}", key(problem), fields(value).join(", "));
            }
        }
        yaml
    }
}

fn fields(Override { points, out_of, comment, answer, status, about }: &Override) -> Vec<String> {
    let numbers = [("points", points), ("out_of", out_of)].map(|(name, own)| (name, own.map(|own| own.to_string())));
    let texts = [("status", status), ("comment", comment), ("answer", answer), ("about", about)]
        .map(|(name, own)| (name, own.as_deref().map(quoted)));
    numbers.into_iter().chain(texts).filter_map(|(name, value)| Some(format!("{name}: {}", value?))).collect()
}

fn key(text: &str) -> String {
    let is_plain = text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '-');
    if is_plain { text.to_owned() } else { quoted(text) }
}

fn quoted(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        '\n' => "\\n".to_owned(),
        // Reading a file would take these for line ends, or drop them.
        '\u{2028}' | '\u{2029}' | '\u{e000}'..='\u{f8ff}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}' => {
            format!("\\u{:04x}", u32::from(character))
        }
        _ if character.is_control() => format!("\\u{:04x}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
