//! Assignments and their problems, checked and ready for grading.

use std::path::PathBuf;

use super::{Requirement, SpecError};
use crate::compare::{Comparison, Effort, Reference};
use crate::document::Passage;
use crate::language::{AcceptBy, Alphabet, Language, Order, Word, catch_panic};
use crate::notation::{self, Convention, Kind, ReadOptions, Role};

pub struct Assignment {
    pub title: String,
    pub problems: Vec<Problem>,
    /// What the instructor should know, though it stops nothing.
    pub notes: Vec<SpecError>,
    /// The other files that the spec names, as it writes them: relative to its own folder.
    pub sources: Vec<PathBuf>,
}

impl Assignment {
    /// The place of the problem with this id, in any case.
    pub fn position(&self, id: &str) -> Option<usize> {
        self.problems.iter().position(|problem| problem.id.to_lowercase() == id.to_lowercase())
    }

    pub fn max_score(&self) -> f64 {
        self.problems.iter().filter(|problem| !problem.is_bonus).map(|problem| problem.points).sum()
    }
}

pub struct Problem {
    pub id: String,
    pub title: Option<String>,
    pub prompt: Option<String>,
    pub points: f64,
    /// Whether its points are left out of the maximum.
    pub is_bonus: bool,
    /// Every language and word of the problem is over this alphabet, or over one that starts with it.
    pub alphabet: Alphabet,
    /// Glob patterns for the names of the files that answer it.
    pub files: Vec<String>,
    /// What students are shown to work on.
    pub given: Option<Given>,
    pub task: Task,
    /// The kind that an answer must be, if it matters.
    pub answer: Option<Kind>,
    pub convention: Convention,
    /// How the PDA of an answer accepts, whatever its own lines say.
    pub accept_by: Option<AcceptBy>,
    pub requirements: Vec<Requirement>,
    pub examples: Examples,
    /// The largest share of the points, from 0 to 1, that a wrong answer can earn.
    pub partial_credit: f64,
    /// The share of the points, from 0 to 1, for the right language in the wrong form.
    pub wrong_form_credit: f64,
    pub effort: Effort,
    pub seed: u64,
}

impl Problem {
    /// How to read an answer that is a grammar or PDA.
    pub fn read_options(&self) -> ReadOptions {
        ReadOptions {
            alphabet: Some(self.alphabet.clone()),
            role: Role::Answer,
            expected: self.answer,
            convention: self.convention,
            accept_by: self.accept_by,
            statement: self.given.iter().map(|given| &given.text).chain(&self.prompt).cloned().collect(),
        }
    }

    /// Whether a passage holds anything that could be graded.
    pub fn can_read(&self, passage: &Passage) -> bool {
        match self.task {
            Task::Language(_) => catch_panic(|| notation::read(passage, &self.read_options()).is_ok()) == Some(true),
            Task::Question(_) | Task::Manual => passage.has_text(),
        }
    }

    /// The language asked for, if the task is to write one.
    pub fn target(&self) -> Option<&Target> {
        match &self.task {
            Task::Language(target) => Some(target),
            Task::Question(_) | Task::Manual => None,
        }
    }

    pub fn reference(&self) -> Option<&Reference> {
        self.target().map(|target| &target.reference)
    }
}

/// A grammar or PDA that is a part of the problem's statement.
#[derive(Clone, Debug)]
pub struct Given {
    pub language: Language,
    /// The printed form, which holds none of the instructor's comments.
    pub text: String,
}

impl Given {
    pub fn new(language: Language) -> Self {
        Given { text: notation::print(&language), language }
    }
}

pub enum Task {
    /// Write a grammar or PDA for a language. A conversion is this, with [`Problem::given`] as its reference.
    Language(Box<Target>),
    /// Answer a question about [`Problem::given`], which is then always present.
    Question(Question),
    /// Anything, such as a proof. A person gives the points.
    Manual,
}

/// The language that a problem asks for.
pub struct Target {
    /// Knows the solutions that are proved equal to it.
    pub reference: Reference,
    pub mistakes: Vec<Mistake>,
    /// What the instructor wrote, for `validate`. A pack has none, and no report may show it to a student.
    pub source: Option<Source>,
}

pub struct Source {
    pub reference: Language,
    pub solutions: Vec<Solution>,
}

/// Another right answer.
pub struct Solution {
    pub language: Language,
    /// Its line in the spec.
    pub line: usize,
    /// How it compares with the reference. It is never `different`.
    pub comparison: Comparison,
}

/// A wrong language that the instructor expects.
pub struct Mistake {
    /// An answer makes this mistake if it compares as equal to this.
    pub language: Reference,
    pub comment: Option<String>,
    /// What such an answer earns, in place of any partial credit.
    pub points: Option<f64>,
}

/// Words that are shown to students.
#[derive(Clone, Debug, Default)]
pub struct Examples {
    pub accept: Vec<Word>,
    pub reject: Vec<Word>,
}

/// A task whose answer is not a language.
#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// A derivation of the word, in that order if one is set.
    Derivation { word: Word, order: Option<Order> },
    /// Two derivations with different trees, of this word or of any.
    Ambiguity { word: Option<Word> },
    /// An accepting sequence of configurations.
    Run { word: Word },
    /// So many words in the language, and so many outside it.
    Words { inside: usize, outside: usize },
    /// The first words, by length and then by the alphabet.
    FirstWords { count: usize },
    /// A split uvwxy of this word, or of any that is long enough, for this pumping length.
    Pumping { word: Option<Word>, length: usize },
}
