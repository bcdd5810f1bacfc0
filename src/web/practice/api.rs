//! What the page may ask, and what it is told.

use axum::http::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::assignment::{Assignment, Problem, Question, Task};
use crate::budgets;
use crate::document::Format;
use crate::grade::{self, points};
use crate::language::Order;
use crate::notation::{self, Doubt, Kind, Reading};
use crate::render::{TemplateError, Templates};
use crate::submission::{Answer, Submission, load_bytes};
use crate::web::server::Refusal;

const MAX_WORD_LENGTH: usize = 200;

pub struct Site {
    assignment: Assignment,
    templates: Templates,
    pub(super) style: String,
    /// The title and the problems' statements.
    pub(super) overview: Value,
}

/// Answers a request about a problem, given its body.
pub type Action = fn(&Site, &Problem, &[u8]) -> Result<Value, Refusal>;

#[derive(Deserialize)]
struct Request {
    answer: String,
    #[serde(default)]
    word: String,
}

impl Request {
    fn of(body: &[u8]) -> Result<Request, Refusal> {
        serde_json::from_slice(body).map_err(|error| {
            Refusal::new(StatusCode::BAD_REQUEST, format_args!("Send JSON such as {{\"answer\": \"S -> a\"}}: {error}"))
        })
    }
}

impl Site {
    pub fn new(assignment: Assignment, templates: Templates) -> Result<Site, TemplateError> {
        let describe = |problem: &Problem| {
            Ok(json!({
                "id": problem.id,
                "title": problem.title,
                "statement": templates.statement(problem)?,
                "placeholder": placeholder(problem),
                "asks_for_language": problem.target().is_some(),
            }))
        };
        let problems = assignment.problems.iter().map(describe).collect::<Result<Vec<_>, TemplateError>>()?;
        let overview = json!({"title": assignment.title, "problems": problems});
        Ok(Site { style: templates.style()?, overview, assignment, templates })
    }

    pub(super) fn problem(&self, id: &str) -> Result<&Problem, Refusal> {
        let place = self.assignment.position(id);
        let unknown = || Refusal::new(StatusCode::NOT_FOUND, "There is no such problem. Reload the page.");
        place.map(|place| &self.assignment.problems[place]).ok_or_else(unknown)
    }

    pub(super) fn check(&self, problem: &Problem, body: &[u8]) -> Result<Value, Refusal> {
        let answer = Answer::of_file(&problem.id, Request::of(body)?.answer.as_bytes());
        let outcome = grade::grade_answer(problem, Some(&answer));
        Ok(json!({
            "status": outcome.status,
            "score": outcome.score.map(points),
            "max_score": points(outcome.max_score),
            "html": self.templates.feedback(problem, &outcome).map_err(Refusal::internal)?,
        }))
    }

    /// Only for the student's own grammar or PDA: a derivation in a given one may be the answer to the problem.
    pub(super) fn try_word(&self, problem: &Problem, body: &[u8]) -> Result<Value, Refusal> {
        let Request { answer, word } = Request::of(body)?;
        let reference = problem.reference().ok_or_else(|| Refusal::unusable("This problem has no words to try."))?;
        let symbols = notation::read_word(&word, &mut problem.alphabet.clone());
        if symbols.len() > MAX_WORD_LENGTH {
            return Err(Refusal::unusable(format_args!("Try a word of at most {MAX_WORD_LENGTH} symbols.")));
        }
        let reading = notation::read_text(&answer, &problem.read_options())
            .map_err(|_| Refusal::unusable("A word can be tried once your answer can be read."))?;
        let parser = (reading.answer.language.parser())
            .map_err(|_| Refusal::unusable("This answer is too large to try a word on."))?;
        let tried =
            grade::membership(&reading.answer.language, &parser, &word, Order::Leftmost, budgets::BRIEF_PARSING);
        let is_over_alphabet = symbols.iter().all(|terminal| terminal.index() < problem.alphabet.len());
        Ok(json!({
            "accepted": tried.accepted,
            "in_language": if is_over_alphabet { reference.contains(&symbols) } else { Some(false) },
            "html": Templates::explanation(&tried.explanation),
        }))
    }

    /// The text of a file for the editor. A JFLAP file comes back too, since its text lacks the states' places.
    pub(super) fn open(&self, problem: &Problem, body: &[u8]) -> Result<Value, Refusal> {
        let unread = |error| Refusal::unusable(format_args!("This file could not be read: {error}"));
        let (passage, options) = (self.answer_in(problem, body)?.passage.map_err(unread)?, problem.read_options());
        if passage.format == Format::Jflap {
            let reading = notation::read(&passage, &options).map_err(unread)?;
            return Ok(json!({"text": reading.text, "jflap": passage.source}));
        }
        // Blank lines stand in for the other problems.
        let text = passage.source.trim_start_matches('\n');
        let reading = match problem.target().map(|_| notation::read(&passage, &options)) {
            Some(Ok(reading)) if passage.format != Format::Text => reading,
            Some(Err(error)) if passage.has_picture() => return Err(unread(error)),
            _ => return Ok(json!({"text": text})),
        };
        // A drawing, or a macro from elsewhere in the file, is not in the text.
        let typed = Answer::of_file("", text.as_bytes()).passage.and_then(|typed| notation::read(&typed, &options));
        let printed = printed_with_doubts(&reading);
        let is_whole = typed.is_ok_and(|typed| printed_with_doubts(&typed) == printed);
        Ok(json!({"text": if is_whole { text } else { &printed }}))
    }

    /// A problem's section of a file, or the whole of one that has no sections.
    fn answer_in(&self, problem: &Problem, file: &[u8]) -> Result<Answer, Refusal> {
        let Submission { answers, has_sections, .. } = load_bytes("file", file.to_vec(), &self.assignment);
        if !has_sections {
            return Ok(Answer::of_file("", file));
        }
        let own = self.assignment.problems.iter().zip(answers).find(|(other, _)| other.id == problem.id);
        own.and_then(|(_, answer)| answer).ok_or_else(|| {
            Refusal::unusable(format_args!("This file has headings for other problems, but none for {}.", problem.id))
        })
    }
}

fn printed_with_doubts(reading: &Reading) -> String {
    let doubts = reading.notes.iter().filter(|note| note.doubt != Doubt::None);
    doubts.map(|note| format!("// {}\n", note.message)).chain([notation::print(&reading.answer.language)]).collect()
}

/// Shows the notation with symbols that no problem is likely to have, so that it gives no answer away.
fn placeholder(problem: &Problem) -> &'static str {
    match &problem.task {
        Task::Language(_) if problem.answer == Some(Kind::Pda) => {
            "A PDA, written like this:\n\nstart: p\naccept: q\np, x, ε -> q, A    (state, read, pop -> state, push)"
        }
        Task::Language(_) => "A grammar, written like this:\n\nS -> xT | y\nT -> z | ε",
        Task::Manual => "Your answer, which a person will read.",
        Task::Question(Question::Derivation { .. }) => "A derivation, written like this:\n\nS => xT => xz",
        Task::Question(Question::Ambiguity { .. }) => {
            "Two derivations, one on each line:\n\nS => xT => xz\nS => Uz => xz"
        }
        Task::Question(Question::Run { .. }) => "One configuration on each line:\n\n(p, xy, ε)\n(q, y, A)",
        Task::Question(Question::Words { .. }) => "Two lists of words:\n\nin: xy, xxy\nnot in: ε, yx",
        Task::Question(Question::FirstWords { .. }) => "A list of words:\n\nε, x, xy",
        Task::Question(Question::Pumping { .. }) => "The five parts of the word:\n\nu = …, v = …, w = …, x = …, y = …",
    }
}
