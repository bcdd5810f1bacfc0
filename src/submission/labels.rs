//! What people call a problem: its id, its title or its number.
//!
//! Text is compared as tokens, the runs of letters and of digits, so that `P01`, `p_1` and `p 1` are
//! one. A *label* is a problem's number with any parts after it: `[1]`, `[2, a]`.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::assignment::Problem;
use crate::document::vocabulary::{ANSWER, PART, PROBLEM, PROBLEM_IN_SHORT, spelled_number};

pub fn is_number(token: &str) -> bool {
    !token.is_empty() && token.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn is_problem_word(token: &str) -> bool {
    [PROBLEM, PROBLEM_IN_SHORT, PART, ANSWER].iter().any(|words| words.has(token))
}

/// Each token in lower case and without leading zeros, with the offset of its end.
pub fn tokens_with_ends(text: &str) -> impl Iterator<Item = (String, usize)> {
    let mut characters = text.char_indices().peekable();
    let mut expects_number = false;
    std::iter::from_fn(move || {
        let (start, mut last) = characters.find(|(_, c)| c.is_alphanumeric())?;
        let continues = |last: char, next: char| {
            next.is_alphanumeric()
                && next.is_ascii_digit() == last.is_ascii_digit()
                && !(last.is_lowercase() && next.is_uppercase())
        };
        let mut end = start + last.len_utf8();
        while let Some((_, next)) = characters.next_if(|&(_, next)| continues(last, next)) {
            (last, end) = (next, end + next.len_utf8());
        }
        let zeros = text.as_bytes()[start..end - 1].iter().take_while(|&&byte| byte == b'0').count();
        let token = text[start + zeros..end].to_lowercase();
        let token = expects_number.then(|| spelled_number(&token)).flatten().map_or(token, |number| number.to_string());
        expects_number = PROBLEM.has(&token) || PART.has(&token);
        Some((token, end))
    })
}

pub fn tokens(text: &str) -> Vec<String> {
    tokens_with_ends(text).map(|(token, _)| token).collect()
}

/// The number in the assignment's title, which students put before a problem's: `3.2` on sheet 3.
pub struct Sheet(Option<String>);

impl Sheet {
    pub fn new(title: &str, names: &[Names]) -> Self {
        let has_two_numbers = |name: &[String]| name.windows(2).any(|pair| pair.iter().all(|token| is_number(token)));
        let is_taken = names.iter().any(|names| has_two_numbers(&names.id));
        let number = tokens(title).into_iter().find(|token| is_number(token) && token.len() <= 2);
        Sheet(number.filter(|_| !is_taken).map(|number| format!("{number}.")))
    }

    pub fn is(&self, number: u32) -> bool {
        self.0 == Some(format!("{number}."))
    }

    /// Turns the first `3.2` into `002`, so that every offset stays.
    pub fn blanked<'t>(&self, text: &'t str) -> Cow<'t, str> {
        let found = self.0.as_ref().and_then(|prefix| Some((text.split_once(prefix)?, "0".repeat(prefix.len()))));
        match found {
            Some(((before, after), zeros))
                if !before.ends_with(char::is_alphanumeric) && after.starts_with(|c: char| c.is_ascii_digit()) =>
            {
                format!("{before}{zeros}{after}").into()
            }
            _ => text.into(),
        }
    }
}

/// The ways to call one problem. Each is empty where it would not tell the problem from the others.
pub struct Names {
    pub id: Vec<String>,
    pub title: Vec<String>,
    pub label: Vec<String>,
    /// "Bonus", for the only such problem.
    pub role: Vec<String>,
    /// Whether the label is only its place in the spec, since its id has no number.
    pub is_numbered_by_place: bool,
}

impl Names {
    /// Whether the id means this problem wherever it stands, as `1` and `a` do not.
    pub fn has_telling_id(&self) -> bool {
        !self.id.is_empty() && !is_label(&self.id)
    }
}

fn is_label(tokens: &[String]) -> bool {
    match tokens {
        [first, ..] if is_number(first) => true,
        [only] => only.chars().count() == 1,
        _ => false,
    }
}

pub fn names_of(problems: &[Problem]) -> Vec<Names> {
    let ids: Vec<_> = problems.iter().map(|problem| tokens(&problem.id)).collect();
    let titles = problems.iter().map(|problem| tokens(problem.title.as_deref().unwrap_or_default()));
    let titles = unique(titles.map(|title| if is_label(&title) { Vec::new() } else { title }).collect());
    let mut labels = unique(ids.iter().map(|id| label_in(id, &ids).to_vec()).collect());
    let roles = unique(problems.iter().map(|problem| tokens(if problem.is_bonus { "bonus" } else { "" })).collect());
    let unnumbered: Vec<bool> = labels.iter().map(Vec::is_empty).collect();
    for index in 0..labels.len() {
        let position = (index + 1).to_string();
        if labels[index].is_empty() && !labels.iter().any(|label| label.first() == Some(&position)) {
            labels[index] = vec![position];
        }
    }
    unique(ids)
        .into_iter()
        .zip(titles)
        .zip(labels)
        .zip(unnumbered.into_iter().zip(roles))
        .map(|(((id, title), label), (is_numbered_by_place, role))| Names {
            id,
            title,
            label,
            role,
            is_numbered_by_place,
        })
        .collect()
}

/// The label that an id spells out: `2a`, `hw3-q2a`, or `g2` where every id starts with `g`.
fn label_in<'a>(id: &'a [String], all: &[Vec<String>]) -> &'a [String] {
    if is_label(id) {
        return id;
    }
    let is_letter = |end: usize| end == 1 && id[0].len() == 1;
    let is_common_prefix =
        |end: usize| (all.len() > 1 || is_letter(end)) && all.iter().all(|other| other.starts_with(&id[..end]));
    let starts_label = |&at: &usize| is_number(&id[at]) && (is_problem_word(&id[at - 1]) || is_common_prefix(at));
    (1..id.len()).rev().find(starts_label).map_or(&[], |at| &id[at..])
}

fn unique(names: Vec<Vec<String>>) -> Vec<Vec<String>> {
    let mut counts = FxHashMap::default();
    names.iter().for_each(|name| *counts.entry(name).or_insert(0) += 1);
    names.iter().map(|name| if counts[name] == 1 { name.clone() } else { Vec::new() }).collect()
}

/// The problem with the longest name that `tokens` starts with, and the length of that name.
pub fn longest_at_start<'a>(
    names: &'a [Names],
    tokens: &[String],
    name_of: impl Fn(&'a Names) -> &'a [String],
) -> Option<(usize, usize)> {
    let starting =
        names.iter().map(name_of).enumerate().filter(|(_, name)| !name.is_empty() && tokens.starts_with(name));
    starting.map(|(problem, name)| (problem, name.len())).max_by_key(|&(_, length)| length)
}
