//! Gives each of one student's files, or each section of it, to the problem that it may answer.

use std::cmp::Reverse;

use super::choose::{Candidate, Evidence, choose};
use super::documents::{Opener, unpack};
use super::entry::{Entry, split_extension};
use super::labels::tokens;
use super::names::{Matcher, Strength, is_boilerplate, without_upload_mark};
use super::split::{Split, split};
use super::{Answer, File, Student, Submission};
use crate::assignment::{Assignment, Problem, Task};
use crate::document::Passage;
use crate::document::outline::Section;
use crate::document::vocabulary::ANSWER;
use crate::language::catch_panic;
use crate::notation::{self, Note, ReadError};

const MAX_LISTED: usize = 50;

pub struct Finder<'a> {
    pub problems: &'a [Problem],
    pub matcher: Matcher,
}

/// A file with what its name says.
struct Named {
    file: Entry,
    /// Its place in the submission.
    index: usize,
    patterns: Vec<usize>,
    name: Option<(usize, Strength)>,
    /// Whether the number in its name may be the LMS's count of uploads.
    is_number_unsure: bool,
}

/// A file, or a part of one, that answers no problem.
struct Stray {
    shown: String,
    index: usize,
    attempt: u64,
    error: Option<ReadError>,
}

struct Found {
    files: Vec<File>,
    /// By problem.
    candidates: Vec<Vec<Candidate>>,
    strays: Vec<Stray>,
    /// Parts of files that have rules and may answer no problem. They matter only if an answer is missing.
    unclaimed: Vec<String>,
    has_sections: bool,
}

impl<'a> Finder<'a> {
    pub fn new(assignment: &'a Assignment) -> Self {
        Finder { problems: &assignment.problems, matcher: Matcher::new(assignment) }
    }

    /// With `answering`, the user has said which problem the files are for.
    pub fn submission(&self, student: Student, files: Vec<Entry>, answering: Option<usize>) -> Submission {
        let first = files.first().map(Entry::shown).unwrap_or_default();
        catch_panic(|| self.answers(student.clone(), files, answering)).unwrap_or_else(|| {
            let answers = vec![Some(Answer::new(first, Err::<Passage, _>(ReadError::internal()))); self.problems.len()];
            Submission { student, answers, ..Submission::default() }
        })
    }

    fn answers(&self, student: Student, files: Vec<Entry>, answering: Option<usize>) -> Submission {
        let entries = unpack(files);
        let mut files: Vec<Named> =
            entries.iter().enumerate().map(|(index, file)| self.name(file.clone(), index, answering)).collect();
        // If the submission is too large to open in full, the likeliest answers come first.
        files.sort_by_key(|named| Reverse((!named.patterns.is_empty(), named.name.map(|(_, strength)| strength))));
        let mut numbered = files.iter().filter_map(|named| named.name).filter(|name| name.1 == Strength::Number);
        let numbers_files = numbered.next().is_some_and(|first| numbered.any(|other| other != first));

        let mut found = Found {
            files: entries
                .into_iter()
                .map(|entry| File { entry, is_opened: false, has_prose: false, is_unmatched: false })
                .collect(),
            candidates: self.problems.iter().map(|_| Vec::new()).collect(),
            strays: Vec::new(),
            unclaimed: Vec::new(),
            has_sections: false,
        };
        let mut opener = Opener::new();
        let has_other_work = files.iter().any(|other| !other.file.is_remark);
        for named in &files {
            let passage = opener.open(&named.file);
            let file = &mut found.files[named.index];
            (file.is_opened, file.has_prose) = (passage.is_ok(), passage.as_ref().is_ok_and(Passage::has_prose));
            if !(named.file.is_remark && has_other_work) || passage.as_ref().is_ok_and(Passage::has_rules) {
                self.place(named, passage, numbers_files, &mut found);
            }
        }
        self.settle(student, found)
    }

    fn name(&self, file: Entry, index: usize, answering: Option<usize>) -> Named {
        let name = self.matcher.by_name(&file.path);
        let patterns = answering.map_or_else(|| self.matcher.by_pattern(&file.path), |problem| vec![problem]);
        let (stem, extension) = split_extension(&file.path);
        let unmarked = without_upload_mark(stem);
        let problem_of = |name: Option<(usize, Strength)>| name.map(|(problem, _)| problem);
        let is_number_unsure = file.may_be_renumbered
            && problem_of(self.matcher.by_name(&format!("{unmarked}.{extension}"))) != problem_of(name);
        // Nobody calls a file just `problem`, but many call it `solution`.
        let is_usual_name = is_number_unsure && tokens(unmarked).last().is_some_and(|word| ANSWER.has(word));
        let name = name.map(|(problem, strength)| (problem, if is_usual_name { Strength::Number } else { strength }));
        Named { file, index, patterns, name, is_number_unsure }
    }

    /// The one problem that a file is for, going by its name. A number alone counts only if the student numbers files.
    fn owner(&self, named: &Named, numbers_files: bool) -> Option<(usize, Evidence)> {
        match (&named.patterns[..], named.name) {
            (&[problem], _) => Some((problem, Evidence::Pattern)),
            (patterns, Some((problem, _))) if patterns.contains(&problem) => Some((problem, Evidence::Pattern)),
            (_, Some((problem, strength)))
                if strength > Strength::Number || (numbers_files && !named.is_number_unsure) =>
            {
                Some((problem, Evidence::Name(strength)))
            }
            _ if self.problems.len() > 1 => None,
            _ if is_boilerplate(named.file.name()) => Some((0, Evidence::Readme)),
            _ => Some((0, Evidence::OnlyProblem)),
        }
    }

    fn place(&self, named: &Named, mut passage: Result<Passage, ReadError>, numbers_files: bool, found: &mut Found) {
        let file = &named.file;
        let owner = self.owner(named, numbers_files);
        let mut notes = Vec::new();
        match passage.as_ref().map(|document| catch_panic(|| split(document, &self.matcher, owner))) {
            Ok(Some(split)) if !split.parts.is_empty() => return place_parts(named, split, owner, found),
            Ok(Some(split)) => notes.extend(split.doubt),
            Ok(None) => passage = Err(ReadError::internal()),
            Err(_) => {}
        }
        match owner.or(named.name.map(|(problem, _)| (problem, Evidence::Guess))) {
            Some((problem, evidence)) => {
                let mut candidate = Candidate::new(file, named.index, passage, evidence);
                candidate.notes = notes;
                found.unclaimed.extend((named.is_number_unsure && evidence == Evidence::Guess).then(|| file.shown()));
                found.candidates[problem].push(candidate);
            }
            None if is_boilerplate(file.name()) && !passage.as_ref().is_ok_and(Passage::has_rules) => {}
            None => {
                let error = passage.map_or_else(Some, |passage| passage.has_picture().then(pictures_error));
                found.strays.push(Stray { shown: file.shown(), index: named.index, attempt: file.attempt, error });
            }
        }
    }

    fn settle(&self, student: Student, found: Found) -> Submission {
        let Found { mut files, candidates, mut strays, mut unclaimed, has_sections } = found;
        let latest_stray =
            strays.iter().max_by_key(|stray| stray.attempt).map(|stray| (stray.attempt, stray.shown.clone()));
        let mut answers = Vec::new();
        let is_unanswered: Vec<bool> = candidates.iter().map(Vec::is_empty).collect();
        for (index, (problem, candidates)) in self.problems.iter().zip(candidates).enumerate() {
            let may_run_on =
                is_unanswered.get(index + 1) == Some(&true) && candidates.iter().any(|own| own.first_line.is_some());
            let mut choice = choose(problem, candidates);
            if let Some(answer) = choice.answer.as_mut().filter(|answer| may_run_on && may_hold_more(problem, answer)) {
                let next = &self.problems[index + 1].id;
                answer
                    .notes
                    .push(Note::new(format!("no heading for {next} was found, so this may hold its answer too")));
                unclaimed.push(format!("{} (under the heading of {})", answer.file, problem.id));
            }
            let passed_over = choice.passed_over.drain(..);
            strays.extend(passed_over.map(|other| Stray {
                shown: other.file,
                index: other.index,
                attempt: 0,
                error: None,
            }));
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
            let unopened = strays.iter().filter_map(|stray| Some((stray, stray.error.as_ref()?)));
            if let Some((&Stray { ref shown, index, .. }, error)) =
                unopened.min_by_key(|(_, error)| !error.needs_review)
            {
                answers
                    .fill(Some(Answer { index: Some(index), ..Answer::new(shown, Err::<Passage, _>(error.clone())) }));
                strays.retain(|stray| stray.index != index);
            }
        }
        strays.iter().for_each(|stray| files[stray.index].is_unmatched = true);
        let is_missing = |answer: &Option<Answer>| {
            answer.as_ref().is_none_or(|own| own.passage.as_ref().is_ok_and(|passage| !passage.has_rules()))
        };
        unclaimed.retain(|_| answers.iter().any(is_missing));
        let unmatched = listed(strays.into_iter().map(|stray| stray.shown).chain(unclaimed).collect());
        Submission { student, answers, unmatched, has_sections, files }
    }
}

/// The outline of a file, as the problems' names shape it.
pub fn outline_of(document: &Passage, assignment: Option<&Assignment>) -> Vec<Section> {
    let matcher = assignment.map(Matcher::new);
    crate::document::outline::of(document, &|text| matcher.as_ref()?.named_at_start(text))
}

/// Whether a section has a grammar or PDA that its own answer may not need.
fn may_hold_more(problem: &Problem, answer: &Answer) -> bool {
    if matches!(problem.task, Task::Manual) {
        return answer.passage.as_ref().is_ok_and(Passage::has_rules);
    }
    let passage = answer.passage.as_ref().ok().filter(|_| problem.given.is_none());
    let reading = passage.and_then(|passage| catch_panic(|| notation::read(passage, &problem.read_options()).ok())?);
    reading.is_some_and(|reading| reading.versions.len() > 1)
}

fn place_parts(
    &Named { ref file, index, .. }: &Named,
    Split { parts, unclaimed, .. }: Split,
    owner: Option<(usize, Evidence)>,
    found: &mut Found,
) {
    let is_readme = is_boilerplate(file.name());
    if owner.is_none() && !is_readme && parts.iter().all(|part| part.passage.is_blank()) {
        // Headings alone are what is left of a document whose answers could not be read.
        found.strays.push(Stray { shown: file.shown(), index, attempt: file.attempt, error: Some(pictures_error()) });
    }
    found.has_sections |= owner.is_none() || parts.len() > 1;
    for part in parts {
        let evidence = match owner {
            _ if is_readme => Evidence::Readme,
            Some((problem, evidence)) if part.problem == problem => evidence.max(Evidence::Heading),
            _ => Evidence::Heading,
        };
        // A heading with nothing under it answers nothing, unless the file is there for just that.
        if !part.passage.is_blank() || evidence > Evidence::Heading {
            let mut candidate = Candidate::new(file, index, Ok(part.passage), evidence);
            (candidate.first_line, candidate.notes) = (Some(part.first_line), part.notes);
            found.candidates[part.problem].push(candidate);
        }
    }
    found.unclaimed.extend(unclaimed.iter().filter(|_| !is_readme).map(|part| format!("{} ({part})", file.shown())));
}

fn pictures_error() -> ReadError {
    ReadError::for_review("no typed answer was found in this file, and only a person can read its pictures.")
}

fn listed(mut names: Vec<String>) -> Vec<String> {
    names.sort();
    names.dedup();
    if names.len() > MAX_LISTED {
        let more = names.split_off(MAX_LISTED - 1).len();
        names.push(format!("and {more} more files"));
    }
    names
}

#[cfg(test)]
mod tests {
    use super::super::entry::Source;
    use super::*;
    use crate::assignment::{Tuning, load};

    #[test]
    fn a_panic_while_a_file_is_cut_costs_only_that_file() {
        let folder = tempfile::tempdir().unwrap();
        let spec = folder.path().join("spec.yaml");
        std::fs::write(&spec, "problems: [{id: p1, reference: S -> a}, {id: p2, reference: S -> b}]").unwrap();
        let assignment = load(&spec, Tuning { effort: None, seed: None }).ok().unwrap();
        let finder = Finder::new(&assignment);
        let mut found = Found {
            files: vec![],
            candidates: vec![vec![], vec![]],
            strays: vec![],
            unclaimed: vec![],
            has_sections: false,
        };
        for (name, text, is_broken) in [("p1.txt", "Notes\nProblem 1\nS -> a", true), ("p2.txt", "S -> b", false)] {
            let mut passage = Answer::of_file(name, text.as_bytes()).passage.unwrap();
            if is_broken {
                // Its rows now point past its source.
                passage.source.clear();
            }
            finder.place(&finder.name(Entry::new(name, Source::Folder), 0, None), Ok(passage), false, &mut found);
        }
        let answers = finder.settle(Student::default(), found).answers;
        let errors: Vec<_> = answers.into_iter().map(|answer| answer.unwrap().passage.err()).collect();
        assert_eq!(errors, [Some(ReadError::internal()), None]);
    }
}
