//! The JSON inside a pack. It has its own types, so that a field added to a problem cannot leak into it.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{PackError, damaged};
use crate::assignment::{Assignment, Examples, Given, Mistake, Problem, Question, Requirement, Target, Task};
use crate::compare::{Effort, Excerpt, NormalForm, Options, Reference};
use crate::language::{AcceptBy, Alphabet, Order, Terminal, Word};
use crate::notation::{self, Convention, Kind, ReadOptions, Role};

const KINDS: [(&str, Kind); 2] = [("cfg", Kind::Grammar), ("pda", Kind::Pda)];
const MODES: [(&str, AcceptBy); 3] =
    [("final-state", AcceptBy::FinalState), ("empty-stack", AcceptBy::EmptyStack), ("both", AcceptBy::Both)];
const ORDERS: [(&str, Order); 2] = [("leftmost", Order::Leftmost), ("rightmost", Order::Rightmost)];

/// Places in the problem's alphabet.
type StoredWord = Vec<usize>;

#[derive(Serialize, Deserialize)]
pub struct StoredAssignment {
    title: String,
    problems: Vec<StoredProblem>,
}

#[derive(Serialize, Deserialize)]
struct StoredProblem {
    id: String,
    title: Option<String>,
    prompt: Option<String>,
    points: f64,
    /// Since format 2.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    bonus: bool,
    alphabet: Vec<String>,
    files: Vec<String>,
    given: Option<String>,
    task: StoredTask,
    answer: Option<String>,
    convention: Option<String>,
    accept_by: Option<String>,
    requirements: Vec<Requirement>,
    accept: Vec<StoredWord>,
    reject: Vec<StoredWord>,
    partial_credit: f64,
    wrong_form_credit: f64,
    effort: Effort,
    seed: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum StoredTask {
    /// Without an excerpt, the language is that of `given`, which students see anyway.
    Language {
        excerpt: Option<Excerpt>,
        mistakes: Vec<StoredMistake>,
    },
    Derivation {
        word: StoredWord,
        order: Option<String>,
    },
    Ambiguity {
        word: Option<StoredWord>,
    },
    Run {
        word: StoredWord,
    },
    Words {
        inside: usize,
        outside: usize,
    },
    FirstWords {
        count: usize,
    },
    Pumping {
        word: Option<StoredWord>,
        length: usize,
    },
    /// Since format 2.
    Manual,
}

#[derive(Serialize, Deserialize)]
struct StoredMistake {
    excerpt: Excerpt,
    comment: Option<String>,
    points: Option<f64>,
}

impl StoredAssignment {
    pub fn of(assignment: &Assignment) -> Self {
        let problems = assignment.problems.par_iter().map(StoredProblem::of).collect();
        StoredAssignment { title: assignment.title.clone(), problems }
    }

    /// The oldest format that holds it, so that students need not update for nothing.
    pub fn format(&self) -> u32 {
        let is_new = |problem: &StoredProblem| problem.bonus || matches!(problem.task, StoredTask::Manual);
        if self.problems.iter().any(is_new) { 2 } else { 1 }
    }

    pub fn restore(self) -> Result<Assignment, PackError> {
        if self.problems.is_empty() {
            return Err(damaged("it has no problems"));
        }
        let problems = self.problems.into_iter().map(StoredProblem::restore).collect::<Result<_, _>>()?;
        Ok(Assignment { title: self.title, problems, notes: Vec::new(), sources: Vec::new() })
    }
}

impl StoredProblem {
    fn of(problem: &Problem) -> Self {
        StoredProblem {
            id: problem.id.clone(),
            title: problem.title.clone(),
            prompt: problem.prompt.clone(),
            points: problem.points,
            bonus: problem.is_bonus,
            alphabet: problem.alphabet.names().to_vec(),
            files: problem.files.clone(),
            given: problem.given.as_ref().map(|given| given.text.clone()),
            task: match &problem.task {
                Task::Language(target) => StoredTask::of_target(target, problem.given.as_ref()),
                Task::Question(question) => StoredTask::of_question(question),
                Task::Manual => StoredTask::Manual,
            },
            answer: name_of(problem.answer, &KINDS),
            convention: name_of(Some(problem.convention), &Convention::NAMED),
            accept_by: name_of(problem.accept_by, &MODES),
            requirements: problem.requirements.clone(),
            accept: problem.examples.accept.iter().map(stored_word).collect(),
            reject: problem.examples.reject.iter().map(stored_word).collect(),
            partial_credit: problem.partial_credit,
            wrong_form_credit: problem.wrong_form_credit,
            effort: problem.effort,
            seed: problem.seed,
        }
    }

    fn restore(self) -> Result<Problem, PackError> {
        let alphabet = Alphabet::new(&self.alphabet);
        let options = ReadOptions { alphabet: Some(alphabet.clone()), role: Role::Statement, ..ReadOptions::default() };
        let read = |text: String| {
            notation::read_text(&text, &options).map(|read| Given { language: read.answer.language, text })
        };
        let given = self.given.map(read).transpose().map_err(damaged)?;
        let words = |words: Vec<_>| words.into_iter().map(|own| word(own, &alphabet)).collect::<Result<Vec<_>, _>>();
        Ok(Problem {
            id: self.id,
            title: self.title,
            prompt: self.prompt,
            points: self.points,
            is_bonus: self.bonus,
            files: self.files,
            task: self.task.restore(&alphabet, given.as_ref(), Options { effort: self.effort, seed: self.seed })?,
            given,
            answer: named(self.answer, &KINDS)?,
            convention: named(self.convention, &Convention::NAMED)?.unwrap_or_default(),
            accept_by: named(self.accept_by, &MODES)?,
            requirements: self.requirements,
            examples: Examples { accept: words(self.accept)?, reject: words(self.reject)? },
            partial_credit: self.partial_credit,
            wrong_form_credit: self.wrong_form_credit,
            effort: self.effort,
            seed: self.seed,
            alphabet,
        })
    }
}

impl StoredTask {
    fn of_target(target: &Target, given: Option<&Given>) -> Self {
        let given = given.and_then(|given| NormalForm::of(&given.language).ok());
        let is_given = given.is_some() && given.as_ref() == target.reference.normal_form();
        let mistake = |mistake: &Mistake| StoredMistake {
            excerpt: mistake.language.excerpt(),
            comment: mistake.comment.clone(),
            points: mistake.points,
        };
        StoredTask::Language {
            excerpt: (!is_given).then(|| target.reference.excerpt()),
            mistakes: target.mistakes.iter().map(mistake).collect(),
        }
    }

    fn of_question(question: &Question) -> Self {
        match question {
            Question::Derivation { word, order } => {
                Self::Derivation { word: stored_word(word), order: name_of(*order, &ORDERS) }
            }
            Question::Ambiguity { word } => Self::Ambiguity { word: word.as_ref().map(stored_word) },
            Question::Run { word } => Self::Run { word: stored_word(word) },
            &Question::Words { inside, outside } => Self::Words { inside, outside },
            &Question::FirstWords { count } => Self::FirstWords { count },
            Question::Pumping { word, length } => {
                Self::Pumping { word: word.as_ref().map(stored_word), length: *length }
            }
        }
    }

    fn restore(self, alphabet: &Alphabet, given: Option<&Given>, options: Options) -> Result<Task, PackError> {
        let given = given.ok_or_else(|| damaged("a problem lacks its grammar or PDA"));
        let optional = |own: Option<StoredWord>| own.map(|own| word(own, alphabet)).transpose();
        let question = match self {
            Self::Language { excerpt, mistakes } => {
                let reference = match excerpt {
                    Some(excerpt) => reference(excerpt, alphabet)?,
                    None => Reference::new(&given?.language, options).map_err(damaged)?,
                };
                let mistake = |StoredMistake { excerpt, comment, points }| {
                    Ok(Mistake { language: self::reference(excerpt, alphabet)?, comment, points })
                };
                let mistakes = mistakes.into_iter().map(mistake).collect::<Result<_, _>>()?;
                return Ok(Task::Language(Box::new(Target { reference, mistakes, source: None })));
            }
            Self::Manual => return Ok(Task::Manual),
            Self::Derivation { word: own, order } => {
                Question::Derivation { word: word(own, alphabet)?, order: named(order, &ORDERS)? }
            }
            Self::Ambiguity { word } => Question::Ambiguity { word: optional(word)? },
            Self::Run { word: own } => Question::Run { word: word(own, alphabet)? },
            Self::Words { inside, outside } => Question::Words { inside, outside },
            Self::FirstWords { count } => Question::FirstWords { count },
            Self::Pumping { word, length } => Question::Pumping { word: optional(word)?, length },
        };
        given.map(|_| Task::Question(question))
    }
}

fn reference(excerpt: Excerpt, alphabet: &Alphabet) -> Result<Reference, PackError> {
    let reference = Reference::from_excerpt(excerpt).map_err(damaged)?;
    let fits = reference.alphabet().names().starts_with(alphabet.names());
    if fits { Ok(reference) } else { Err(damaged("a problem has two alphabets")) }
}

fn stored_word(word: &Word) -> StoredWord {
    word.iter().map(|terminal| terminal.index()).collect()
}

fn word(stored: StoredWord, alphabet: &Alphabet) -> Result<Word, PackError> {
    let terminal = |place: usize| (place < alphabet.len()).then(|| Terminal::new(place));
    stored.into_iter().map(terminal).collect::<Option<_>>().ok_or_else(|| damaged("a word leaves its alphabet"))
}

fn name_of<T: Copy + PartialEq>(value: Option<T>, names: &[(&str, T)]) -> Option<String> {
    names.iter().find(|(_, known)| Some(*known) == value).map(|(name, _)| (*name).to_owned())
}

fn named<T: Copy>(name: Option<String>, names: &[(&str, T)]) -> Result<Option<T>, PackError> {
    let find = |name: String| {
        let found = names.iter().find(|(known, _)| *known == name);
        found.map(|&(_, value)| value).ok_or_else(|| damaged(format!("`{name}` is unknown")))
    };
    name.map(find).transpose()
}
