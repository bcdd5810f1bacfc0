//! Which problem a file answers, as far as its name and its folders tell.

use globset::{GlobBuilder, GlobMatcher};

use super::entry::split_extension;
use super::labels::{Names, Sheet, is_number, is_problem_word, longest_at_start, names_of, tokens, tokens_with_ends};
use crate::assignment::{Assignment, Problem};
use crate::document::vocabulary::{FILE_COUNT, SHEET};

const MOST_TOKENS_IN_NAME: usize = 16;

/// How firmly a name points to a problem, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    /// A number among other things: `hw3-2.txt`.
    Number,
    /// The name of a folder that holds the file.
    Folder,
    /// The problem among other things: `smith_p2_final.txt`.
    Mentioned,
    /// The problem and nothing else: `Problem 2.txt`.
    Exact,
}

pub struct Matcher {
    pub names: Vec<Names>,
    pub sheet: Sheet,
    /// For each problem, whether its answer may have no arrow in it, as a list of words has none.
    pub takes_prose: Vec<bool>,
    /// For each problem, whether its answer is usually reached in steps.
    pub has_steps: Vec<bool>,
    ids: Vec<String>,
    patterns: Vec<Vec<GlobMatcher>>,
}

impl Matcher {
    pub fn new(Assignment { title, problems, .. }: &Assignment) -> Self {
        // Loading the spec has already refused faulty patterns.
        let compile = |pattern: &String| GlobBuilder::new(pattern).case_insensitive(true).build().ok();
        let patterns =
            |problem: &Problem| problem.files.iter().filter_map(compile).map(|glob| glob.compile_matcher()).collect();
        let names = names_of(problems);
        Matcher {
            sheet: Sheet::new(title, &names),
            names,
            takes_prose: problems.iter().map(|problem| problem.target().is_none()).collect(),
            has_steps: problems
                .iter()
                .map(|problem| problem.given.is_some() || !problem.requirements.is_empty())
                .collect(),
            ids: problems.iter().map(|problem| problem.id.clone()).collect(),
            patterns: problems.iter().map(patterns).collect(),
        }
    }

    /// The problem whose title, or whose id that is more than a number, starts a heading; and the length of that name.
    pub fn named_at_start(&self, heading: &str) -> Option<(usize, usize)> {
        heading.starts_with(char::is_alphanumeric).then_some(())?;
        let (words, ends): (Vec<_>, Vec<_>) = tokens_with_ends(heading).take(MOST_TOKENS_IN_NAME).unzip();
        let is_telling =
            |names: &Names| names.has_telling_id() && (names.is_numbered_by_place || !is_problem_word(&names.id[0]));
        let id = longest_at_start(&self.names, &words, |names| if is_telling(names) { &names.id } else { &[] });
        let title = || longest_at_start(&self.names, &words, |names| &names.title);
        let (problem, length) =
            id.or_else(title).or_else(|| longest_at_start(&self.names, &words, |names| &names.role))?;
        Some((problem, ends[length - 1]))
    }

    /// The problems whose `files` take in this path, or the end of it.
    pub fn by_pattern(&self, path: &str) -> Vec<usize> {
        if self.patterns.iter().all(Vec::is_empty) {
            return Vec::new();
        }
        let matching = |path: &str| -> Vec<usize> {
            let ends = || std::iter::once(path).chain(path.match_indices('/').map(|(at, _)| &path[at + 1..]));
            let matches = |glob: &GlobMatcher| ends().any(|end| glob.is_match(end));
            (0..self.patterns.len()).filter(|&problem| self.patterns[problem].iter().any(matches)).collect()
        };
        let found = matching(path);
        if !found.is_empty() {
            return found;
        }
        let (stem, extension) = split_extension(path);
        matching(&format!("{}.{extension}", without_upload_mark(without_copy_mark(stem).0)))
    }

    pub fn by_name(&self, path: &str) -> Option<(usize, Strength)> {
        let mut parts = path.rsplit('/');
        let own = self.by_part(parts.next()?);
        if own.is_some_and(|(_, strength)| strength > Strength::Number) {
            return own;
        }
        let folder = parts.filter_map(|part| self.by_part(part)).find(|&(_, strength)| strength > Strength::Number);
        folder.map(|(problem, _)| (problem, Strength::Folder)).or(own)
    }

    /// Whether the name of a file or folder says which problem it is for, and nothing else.
    pub fn is_exact(&self, name: &str) -> bool {
        self.by_part(name).is_some_and(|(_, strength)| strength == Strength::Exact)
    }

    /// Whether the name of a file or folder speaks of a problem.
    pub fn mentions_problem(&self, name: &str) -> bool {
        self.by_part(name).is_some_and(|(_, strength)| strength >= Strength::Mentioned)
    }

    fn by_part(&self, name: &str) -> Option<(usize, Strength)> {
        let stem = split_extension(name).0;
        if let Some(problem) = self.ids.iter().position(|id| id == stem || id == name) {
            return Some((problem, Strength::Exact));
        }
        let words = tokens(&self.sheet.blanked(without_copy_mark(stem).0));
        let uploaded_again =
            || self.exactly(&tokens(without_upload_mark(stem))).filter(|_| !stem.starts_with(char::is_numeric));
        if let Some(problem) = self.exactly(&words).or_else(uploaded_again) {
            return Some((problem, Strength::Exact));
        }
        match self.mentioned(&words)[..] {
            [] => self.numbered(&words).map(|problem| (problem, Strength::Number)),
            [problem] => Some((problem, Strength::Mentioned)),
            _ => None,
        }
    }

    fn exactly(&self, words: &[String]) -> Option<usize> {
        let label = match words {
            [] => return None,
            [word, label @ ..] if is_problem_word(word) && !label.is_empty() => label,
            _ => words,
        };
        let joined = words.concat();
        let is_spelled =
            |name: &[String]| name == words || (!name.iter().any(|word| is_number(word)) && name.concat() == joined);
        let find = |test: &dyn Fn(&Names) -> bool| self.names.iter().position(test);
        find(&|names| is_spelled(&names.id))
            .or_else(|| find(&|names| names.label == label))
            .or_else(|| find(&|names| is_spelled(&names.title) || names.role == words))
    }

    /// The problems that are named, by id or number if any is, and otherwise by title.
    fn mentioned(&self, words: &[String]) -> Vec<usize> {
        let by_id = mentions(words, |rest| {
            let id = longest_at_start(&self.names, rest, |names| if names.has_telling_id() { &names.id } else { &[] });
            let label =
                is_problem_word(&rest[0]).then(|| longest_at_start(&self.names, &rest[1..], |names| &names.label));
            let label = label.flatten().map(|(problem, length)| (problem, length + 1));
            label.into_iter().chain(id).max_by_key(|&(_, length)| length)
        });
        if by_id.is_empty() {
            mentions(words, |rest| longest_at_start(&self.names, rest, |names| &names.title))
        } else {
            by_id
        }
    }

    /// The problem whose label is the first number that counts nothing else.
    fn numbered(&self, words: &[String]) -> Option<usize> {
        let counts_other = |at: usize| at > 0 && (SHEET.has(&words[at - 1]) || FILE_COUNT.has(&words[at - 1]));
        // A long number is a student's or a year, and the number after `problem` has been tried.
        let is_free =
            |&at: &usize| words[at].len() <= 2 && !counts_other(at) && (is_number(&words[at]) || at + 1 == words.len());
        let at = (0..words.len()).find(is_free)?;
        longest_at_start(&self.names, &words[at..], |names| &names.label).map(|(problem, _)| problem)
    }
}

/// The distinct problems that `at_start` finds from left to right, with no two names overlapping.
fn mentions(mut words: &[String], at_start: impl Fn(&[String]) -> Option<(usize, usize)>) -> Vec<usize> {
    let mut problems = Vec::new();
    while !words.is_empty() {
        let found = at_start(words);
        problems.extend(found.map(|(problem, _)| problem).filter(|problem| !problems.contains(problem)));
        words = &words[found.map_or(1, |(_, length)| length)..];
    }
    problems
}

/// A stem less the ` (2)` that a browser adds to a second download, and that number.
pub fn without_copy_mark(stem: &str) -> (&str, u32) {
    let marked = || {
        let (rest, number) = stem.strip_suffix(')')?.rsplit_once('(')?;
        let names_problem = tokens(rest).last().is_none_or(|word| is_problem_word(word));
        number.parse().ok().filter(|_| !names_problem).map(|number| (rest.trim_end(), number))
    };
    marked().unwrap_or((stem, 0))
}

/// A stem less the `-1` that an LMS adds to a name that the student has used before.
pub fn without_upload_mark(stem: &str) -> &str {
    stem.rsplit_once('-').filter(|(_, number)| is_number(number)).map_or(stem, |(rest, _)| rest)
}

/// Whether a file is one that comes with a repository, whatever the student does.
pub fn is_boilerplate(name: &str) -> bool {
    let stem = split_extension(name).0;
    ["readme", "license", "licence", "makefile"].iter().any(|known| stem.eq_ignore_ascii_case(known))
}
