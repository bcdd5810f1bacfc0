//! Gives each of one student's files, or each section of it, to the problem that it may answer.

use std::cmp::Reverse;

use super::choose::{Candidate, Evidence, choose};
use super::documents::{Opener, unpack};
use super::entry::Entry;
use super::headings::{self, Certainty, Section, has_arrow};
use super::names::{Matcher, Strength, is_boilerplate};
use super::{Answer, Student, Submission};
use crate::assignment::{Assignment, Problem};
use crate::notation::{Note, PICTURE, ReadError, without_html};

const MAX_LISTED: usize = 50;

pub struct Finder<'a> {
    pub problems: &'a [Problem],
    pub matcher: Matcher,
}

/// A file with what its name says.
struct Named {
    file: Entry,
    patterns: Vec<usize>,
    name: Option<(usize, Strength)>,
}

/// A file, or a part of one, that answers no problem.
struct Stray {
    shown: String,
    attempt: u64,
    error: Option<ReadError>,
}

struct Found {
    /// By problem.
    candidates: Vec<Vec<Candidate>>,
    strays: Vec<Stray>,
}

impl<'a> Finder<'a> {
    pub fn new(assignment: &'a Assignment) -> Self {
        Finder { problems: &assignment.problems, matcher: Matcher::new(assignment) }
    }

    /// With `answering`, the user has said which problem the files are for.
    pub fn submission(&self, student: Student, files: Vec<Entry>, answering: Option<usize>) -> Submission {
        let mut files: Vec<Named> = unpack(files).into_iter().map(|file| self.name(file, answering)).collect();
        // If the submission is too large to open in full, the likeliest answers come first.
        files.sort_by_key(|named| Reverse((!named.patterns.is_empty(), named.name.map(|(_, strength)| strength))));
        let mut numbered = files.iter().filter_map(|named| named.name).filter(|name| name.1 == Strength::Number);
        let numbers_files = numbered.next().is_some_and(|first| numbered.any(|other| other != first));

        let mut found = Found { candidates: self.problems.iter().map(|_| Vec::new()).collect(), strays: Vec::new() };
        let mut opener = Opener::new();
        for named in &files {
            self.place(named, opener.text(&named.file), numbers_files, &mut found);
        }
        self.settle(student, found)
    }

    fn name(&self, file: Entry, answering: Option<usize>) -> Named {
        let name = self.matcher.by_name(&file.path);
        let patterns = answering.map_or_else(|| self.matcher.by_pattern(&file.path), |problem| vec![problem]);
        Named { file, patterns, name }
    }

    /// The one problem that a file is for, going by its name. A number alone counts only if the student numbers files.
    fn owner(&self, named: &Named, numbers_files: bool) -> Option<(usize, Evidence)> {
        match (&named.patterns[..], named.name) {
            (&[problem], _) => Some((problem, Evidence::Pattern)),
            (patterns, Some((problem, _))) if patterns.contains(&problem) => Some((problem, Evidence::Pattern)),
            (_, Some((problem, strength))) if strength > Strength::Number || numbers_files => {
                Some((problem, Evidence::Name(strength)))
            }
            _ if self.problems.len() > 1 => None,
            _ if is_boilerplate(named.file.name()) => Some((0, Evidence::Readme)),
            _ => Some((0, Evidence::OnlyProblem)),
        }
    }

    fn place(&self, named: &Named, text: Result<String, ReadError>, numbers_files: bool, found: &mut Found) {
        let file = &named.file;
        let owner = self.owner(named, numbers_files);
        let sections = text.as_deref().map(|text| self.sections(&without_html(text), owner)).unwrap_or_default();
        if !sections.is_empty() {
            return place_sections(file, sections, owner, found);
        }
        match owner.or(named.name.map(|(problem, _)| (problem, Evidence::Guess))) {
            Some((problem, evidence)) => found.candidates[problem].push(Candidate::new(file, text, evidence)),
            None if is_boilerplate(file.name()) && !text.as_deref().is_ok_and(has_arrow) => {}
            None => {
                let pictured = |text: String| text.contains(PICTURE).then(pictures_error);
                let error = text.map_or_else(Some, pictured);
                found.strays.push(Stray { shown: file.shown(), attempt: file.attempt, error });
            }
        }
    }

    /// A file that is named for one problem is split only where plain headings say that it holds more.
    fn sections(&self, text: &str, owner: Option<(usize, Evidence)>) -> Vec<Section> {
        let matcher = &self.matcher;
        let Some((own, evidence)) = owner else { return headings::split(text, matcher, Certainty::Number) };
        let is_own = |section: &Section| section.problem == Some(own);
        let sections = headings::split(text, matcher, Certainty::Certain);
        if sections.iter().any(is_own) {
            // A heading that comes after the rules is a remark.
            let rules_come_first = has_arrow(&sections[0].text) && evidence != Evidence::Readme;
            return if rules_come_first && sections.len() == 2 { Vec::new() } else { sections };
        }
        if matches!(evidence, Evidence::Name(Strength::Number | Strength::Folder) | Evidence::OnlyProblem) {
            let sections = headings::split(text, matcher, Certainty::Short);
            if sections.len() > 2 && sections.iter().any(is_own) {
                return sections;
            }
        }
        Vec::new()
    }

    fn settle(&self, student: Student, found: Found) -> Submission {
        let Found { candidates, mut strays } = found;
        let latest_stray =
            strays.iter().max_by_key(|stray| stray.attempt).map(|stray| (stray.attempt, stray.shown.clone()));
        let mut answers = Vec::new();
        let is_unanswered: Vec<bool> = candidates.iter().map(Vec::is_empty).collect();
        for (index, (problem, candidates)) in self.problems.iter().zip(candidates).enumerate() {
            let may_run_on =
                is_unanswered.get(index + 1) == Some(&true) && candidates.iter().any(Candidate::may_run_on);
            let mut choice = choose(problem, candidates);
            if let Some(answer) = choice.answer.as_mut().filter(|_| may_run_on) {
                let next = &self.problems[index + 1].id;
                answer
                    .notes
                    .push(Note::new(format!("no heading for {next} was found, so this may hold its answer too")));
                answer.needs_review = true;
            }
            let passed_over = choice.passed_over.drain(..);
            strays.extend(passed_over.map(|other| Stray { shown: other.file, attempt: 0, error: None }));
            if let (Some(answer), Some((attempt, shown))) = (&mut choice.answer, &latest_stray)
                && *attempt > choice.attempt
            {
                answer.notes.push(Note::new(format!("a later attempt holds {shown}, which may replace this answer")));
                answer.needs_review = true;
            }
            answers.push(choice.answer);
        }
        if answers.iter().all(Option::is_none) {
            // A scan of the whole homework is an answer to every problem, though not one that we can read.
            let unopened = strays.iter().filter_map(|stray| Some((&stray.shown, stray.error.as_ref()?)));
            if let Some((file, error)) = unopened.min_by_key(|(_, error)| !error.needs_review) {
                answers.fill(Some(Answer::new(file, Err(error.clone()))));
                let file = file.clone();
                strays.retain(|stray| stray.shown != file);
            }
        }
        let has_unopened_file = strays.iter().any(|stray| stray.error.as_ref().is_some_and(|error| error.needs_review));
        Submission { student, answers, unmatched: listed(strays), has_unopened_file }
    }
}

fn place_sections(file: &Entry, sections: Vec<Section>, owner: Option<(usize, Evidence)>, found: &mut Found) {
    let is_readme = is_boilerplate(file.name());
    let is_empty = sections.iter().all(|section| section.problem.is_none() || section.text.trim().is_empty());
    for section in sections {
        let evidence = match owner {
            _ if is_readme => Evidence::Readme,
            Some((problem, evidence)) if section.problem == Some(problem) => evidence.max(Evidence::Heading),
            _ => Evidence::Heading,
        };
        match section.problem {
            // A heading with nothing under it answers nothing, unless the file is there for just that.
            Some(_) if section.text.trim().is_empty() && evidence <= Evidence::Heading => {}
            Some(problem) => {
                let mut candidate = Candidate::new(file, Ok(section.text), evidence);
                candidate.first_line = Some(section.lines.start + 1);
                found.candidates[problem].push(candidate);
            }
            None if has_arrow(&section.text) && !is_readme => {
                let shown = format!("{} (lines {} to {})", file.shown(), section.lines.start + 1, section.lines.end);
                found.strays.push(Stray { shown, attempt: file.attempt, error: None });
            }
            None => {}
        }
    }
    if is_empty && owner.is_none() && !is_readme {
        // Headings alone are what is left of a document whose answers are pictures.
        found.strays.push(Stray { shown: file.shown(), attempt: file.attempt, error: Some(pictures_error()) });
    }
}

fn pictures_error() -> ReadError {
    ReadError::for_review("no typed answer was found in this file, and only a person can read its pictures.")
}

fn listed(strays: Vec<Stray>) -> Vec<String> {
    let mut names: Vec<String> = strays.into_iter().map(|stray| stray.shown).collect();
    names.sort();
    names.dedup();
    if names.len() > MAX_LISTED {
        let more = names.split_off(MAX_LISTED - 1).len();
        names.push(format!("and {more} more files"));
    }
    names
}
