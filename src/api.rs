//! The library's public surface. It wraps the layers, so that they are free to change.

use std::path::Path;
use std::sync::LazyLock;

use crate::assignment::{self, Tuning};
use crate::compare::{self, Options, Reference, Verdict};
use crate::grade::{self, Status};
use crate::notation::{self, Candidate, ReadOptions, Reading, Rival, Role};
use crate::submission::Answer;
use crate::{classroom, language, render};

/// Why something could not be loaded or read: the place, the cause and the remedy. One fault a line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn of(cause: impl ToString) -> Self {
        Error(cause.to_string())
    }

    fn of_all(causes: Vec<impl ToString>) -> Self {
        Error(causes.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))
    }
}

/// A grammar or PDA.
#[derive(Clone, Debug)]
pub struct Language {
    answer: Candidate,
    /// What else the text may mean.
    rivals: Vec<Rival>,
    notes: Vec<String>,
}

impl Language {
    /// Reads a reference from the contents of a file in any format that is read. Its terminals are the alphabet.
    pub fn read(contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::read_with(contents.as_ref(), &ReadOptions { role: Role::Reference, ..ReadOptions::default() })
    }

    /// Reads an answer over this reference's alphabet.
    pub fn read_answer(&self, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        let alphabet = Some(self.answer.language.alphabet().clone());
        Self::read_with(contents.as_ref(), &ReadOptions { alphabet, ..ReadOptions::default() })
    }

    /// What the reader skipped or assumed.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Compares an answer with this reference, at normal effort.
    pub fn compare(&self, answer: &Language) -> Comparison {
        let undecided = |candidate: &Candidate| compare::Comparison::undecided(candidate.language.alphabet().clone());
        Comparison::of(&on_workers(|| {
            let reference = Reference::new(&self.answer.language, Options::default()).ok();
            let compare = |candidate: &Candidate| reference.as_ref()?.compare_language(&candidate.language).ok();
            grade::compare_readings(&answer.answer, &answer.rivals, |own| {
                compare(own).unwrap_or_else(|| undecided(own))
            })
            .result
        }))
    }

    fn read_with(contents: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        let Reading { answer, rivals, notes, .. } =
            on_workers(|| notation::read_file(contents, "", options)).map_err(Error::of)?;
        Ok(Language { answer, rivals, notes: notes.iter().map(ToString::to_string).collect() })
    }
}

/// What a comparison established.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The conclusion.
    pub verdict: Verdict,
    /// Every word up to this length was compared.
    pub exhaustive_length: usize,
    /// How many longer words were compared.
    pub sampled: usize,
    /// The method of the proof, if there is one.
    pub proof: Option<&'static str>,
    /// Up to five words of the reference that the answer lacks. The empty word is the empty string.
    pub missing: Vec<String>,
    /// Up to five words of the answer that the reference lacks.
    pub extra: Vec<String>,
}

impl Comparison {
    fn of(comparison: &compare::Comparison) -> Self {
        let spell = |words: &[language::Word]| words.iter().map(|word| comparison.alphabet.spell(word)).collect();
        Comparison {
            verdict: comparison.verdict,
            exhaustive_length: comparison.exhaustive_length,
            sampled: comparison.sampled,
            proof: comparison.proof.as_ref().map(|proof| proof.method()),
            missing: spell(&comparison.missing),
            extra: spell(&comparison.extra),
        }
    }
}

/// The problems of a spec or a pack.
pub struct Assignment(assignment::Assignment);

impl Assignment {
    /// Loads a spec or a pack. A faulty spec gives all of its errors at once.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        on_workers(|| assignment::load(path, Tuning::default())).map(Assignment).map_err(Error::of_all)
    }

    /// The spec's title.
    pub fn title(&self) -> &str {
        &self.0.title
    }

    /// The problems' ids, in order.
    pub fn problems(&self) -> impl Iterator<Item = &str> {
        self.0.problems.iter().map(|problem| problem.id.as_str())
    }

    /// Grades the contents of one answer file. An unreadable answer is an outcome; an unknown problem is an error.
    pub fn grade_answer(&self, problem: &str, contents: impl AsRef<[u8]>) -> Result<Outcome, Error> {
        let unknown =
            || format!("there is no problem `{problem}`. The ids are {}.", Vec::from_iter(self.problems()).join(", "));
        let place = self.0.position(problem).ok_or_else(|| Error(unknown()))?;
        let contents = contents.as_ref();
        let answer = on_workers(|| Answer::of_file(problem, contents));
        Ok(Outcome::of(&on_workers(|| grade::grade_answer(&self.0.problems[place], Some(&answer)))))
    }

    /// Grades a folder, a zip or an LMS download. It applies no overrides and writes no file.
    pub fn grade_class(&self, submissions: impl AsRef<Path>) -> Result<Vec<Student>, Error> {
        let submissions = submissions.as_ref();
        on_workers(|| {
            let class = classroom::load_class(submissions, &self.0, None).map_err(Error::of)?;
            let graded = grade::Grader::new(&self.0).class(&class.submissions, &[], &|_, _| ());
            Ok(graded.students.iter().map(Student::of).collect())
        })
    }
}

impl std::fmt::Debug for Assignment {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.debug_struct("Assignment").field("title", &self.title()).finish_non_exhaustive()
    }
}

/// One student's results.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Student {
    /// Unique in the class.
    pub id: String,
    /// The sum of the scores that there are.
    pub score: f64,
    /// The sum of the problems' points, less those of bonus problems.
    pub max_score: f64,
    /// One for each problem, in order.
    pub problems: Vec<Outcome>,
}

impl Student {
    fn of(graded: &grade::StudentOutcome) -> Self {
        let problems = graded.problems.iter().map(Outcome::of).collect();
        Student { id: graded.student.id.clone(), score: graded.score, max_score: graded.max_score, problems }
    }
}

/// One answer's result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The problem's id.
    pub id: String,
    /// Whether the answer is correct, and if not, why not.
    pub status: Status,
    /// An undecided answer has no score.
    pub score: Option<f64>,
    /// The problem's points.
    pub max_score: f64,
    /// Whether a person should look at the answer.
    pub needs_review: bool,
    /// Present if the answer was compared with a reference.
    pub comparison: Option<Comparison>,
    /// What the student is told, as plain text.
    pub feedback: String,
}

impl Outcome {
    fn of(outcome: &grade::Outcome) -> Self {
        Outcome {
            id: outcome.id.clone(),
            status: outcome.status,
            score: outcome.score,
            max_score: outcome.max_score,
            needs_review: outcome.needs_review,
            comparison: outcome.comparison.as_deref().map(Comparison::of),
            feedback: render::text::plain_feedback(outcome),
        }
    }
}

/// The caller's thread may have too small a stack for a comparison.
fn on_workers<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static WORKERS: LazyLock<Option<rayon::ThreadPool>> = LazyLock::new(|| compare::workers(None).ok());
    match &*WORKERS {
        Some(workers) => workers.install(work),
        None => work(),
    }
}

/// Has PDFs read by the `cfgrade` program at this path, in a process whose time and memory are bounded.
///
/// Until this is called, a PDF is unreadable and marked for review. Only the first call counts.
#[cfg(feature = "pdf")]
pub fn read_pdfs_with(program: impl AsRef<Path>) {
    crate::sandbox::use_program(program.as_ref().to_owned());
}
