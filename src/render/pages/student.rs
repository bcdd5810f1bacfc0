//! What the templates of a student's page are given. `docs/feedback.md` lists these fields, so they are for ever.

use serde::Serialize;

use super::excerpts;
use super::markup::Markup;
use crate::assignment::{Assignment, Problem};
use crate::document::Picture;
use crate::grade::{Explanation, Outcome, Sentence, Source, Status, StudentOutcome, code_list, points, sentence, task};
use crate::language::{Language, TransitionId, Word, catch_panic};
use crate::render::quote::abridge;
use crate::submission::Student;

const MAX_LINES: usize = 200;

#[derive(Serialize)]
pub struct StudentView<'a> {
    title: &'a str,
    student: &'a Student,
    score: String,
    max_score: String,
    /// Whether some answer has no score yet.
    is_provisional: bool,
    unmatched: &'a [String],
    problems: Vec<ProblemView<'a>>,
}

#[derive(Serialize)]
pub struct ProblemView<'a> {
    id: &'a str,
    title: Option<&'a str>,
    statement: StatementView<'a>,
    status: Status,
    score: Option<String>,
    max_score: String,
    needs_review: bool,
    instructor_points: Option<String>,
    instructor_comment: Option<&'a str>,
    /// Whether the instructor entered the text that was graded.
    instructor_answer: bool,
    /// Whether the instructor looked at the answer and agreed with its grade.
    instructor_accepted: bool,
    bonus: bool,
    manual: bool,
    /// The status, or `graded` where it would misname a person's points: on a photo, or for most of a proof.
    verdict: &'static str,
    explanations: Vec<ExplanationView>,
    file: Option<&'a str>,
    notes: Vec<String>,
    /// The grammar or PDA that was read.
    answer: Option<LanguageView>,
    /// The student's own text, unless `answer` is just that.
    written: Option<String>,
    /// The regions of a PDF that the answer came from.
    pictures: Vec<Picture>,
}

/// All that a student is told of a problem beforehand.
#[derive(Serialize)]
pub struct StatementView<'a> {
    prompt: Option<&'a str>,
    sentences: Vec<String>,
    given: Option<LanguageView>,
}

#[derive(Serialize)]
struct LanguageView {
    listing: String,
    diagram: Option<String>,
}

#[derive(Serialize)]
struct ExplanationView {
    kind: &'static str,
    body: String,
}

impl<'a> StudentView<'a> {
    pub fn new<M: Markup>(assignment: &'a Assignment, student: &'a StudentOutcome) -> Self {
        let pictures =
            if M::HAS_PICTURES { excerpts::of(&student.problems) } else { vec![Vec::new(); student.problems.len()] };
        let view = |(outcome, pictures): (&'a Outcome, Vec<Picture>)| {
            let problem = assignment.problems.iter().find(|problem| problem.id == outcome.id)?;
            Some(ProblemView { pictures, ..ProblemView::new::<M>(problem, outcome) })
        };
        StudentView {
            title: &assignment.title,
            student: &student.student,
            score: points(student.score),
            max_score: points(student.max_score),
            is_provisional: student.problems.iter().any(|outcome| outcome.score.is_none()),
            unmatched: &student.unmatched,
            problems: student.problems.iter().zip(pictures).filter_map(view).collect(),
        }
    }
}

impl<'a> ProblemView<'a> {
    /// If drawing the feedback panics, the page still has the grade.
    pub fn new<M: Markup>(problem: &'a Problem, outcome: &'a Outcome) -> Self {
        catch_panic(|| Self::with::<M>(problem, outcome, outcome.source.as_ref(), &outcome.explanations))
            .unwrap_or_else(|| {
                let text = "cfgrade could not show its feedback here, through a fault of its own. Ask your instructor.";
                let explanations = vec![ExplanationView { kind: "internal-error", body: M::sentence(&text.into()) }];
                ProblemView { needs_review: true, explanations, ..Self::with::<M>(problem, outcome, None, &[]) }
            })
    }

    fn with<M: Markup>(
        problem: &'a Problem,
        outcome: &'a Outcome,
        source: Option<&'a Source>,
        explanations: &'a [Explanation],
    ) -> Self {
        let by_hand = outcome.overridden.as_ref();
        let read = source.and_then(|source| source.language.as_deref().zip(source.printed()));
        let adds_something = |source: &&Source| {
            let differs = |(_, printed): &(_, &str)| !printed.split_whitespace().eq(source.text.split_whitespace());
            !source.text.trim().is_empty() && read.as_ref().is_none_or(differs)
        };
        // A person has read what the program could not.
        let is_graded = by_hand.is_some_and(|by_hand| by_hand.points.is_some())
            && (outcome.status == Status::Unreadable || (outcome.is_manual && outcome.status == Status::Wrong));
        let is_entered = by_hand.is_some_and(|by_hand| by_hand.answer.is_some());
        let explanations = explanations.iter().filter(|_| !is_graded).map(|explanation| ExplanationView {
            kind: explanation.kind,
            body: M::explanation(explanation, Some(outcome)),
        });
        ProblemView {
            id: &outcome.id,
            title: outcome.title.as_deref(),
            statement: StatementView::new::<M>(problem),
            status: outcome.status,
            score: outcome.score.map(points),
            max_score: points(outcome.max_score),
            needs_review: outcome.needs_review,
            instructor_points: by_hand.and_then(|by_hand| by_hand.points).map(points),
            instructor_comment: by_hand.and_then(|by_hand| by_hand.comment.as_deref()).map(str::trim),
            instructor_answer: is_entered,
            instructor_accepted: by_hand.is_some_and(|by_hand| by_hand.accepted),
            bonus: outcome.is_bonus,
            manual: outcome.is_manual,
            verdict: if is_graded { "graded" } else { outcome.status.name() },
            explanations: explanations.collect(),
            file: if is_entered { Some("your submission") } else { outcome.file.as_deref() },
            notes: outcome.notes.iter().map(|note| M::sentence(&Sentence::of_message(&note.to_string()))).collect(),
            written: source.filter(adds_something).map(|source| M::listing(&abridge(&source.text, MAX_LINES))),
            pictures: Vec::new(),
            answer: read.map(|(language, printed)| LanguageView::new::<M>(language, printed, &outcome.marked)),
        }
    }
}

impl<'a> StatementView<'a> {
    pub fn new<M: Markup>(problem: &'a Problem) -> Self {
        let examples = |opening: &str, words: &[Word]| -> Option<Sentence> {
            let list = code_list(words.iter().map(|word| problem.alphabet.show(word)), "and");
            (!words.is_empty()).then(|| sentence![opening, list, "."])
        };
        let both = [
            examples("In the language: ", &problem.examples.accept),
            examples("Not in it: ", &problem.examples.reject),
        ];
        let examples = both.into_iter().flatten().reduce(|inside, outside| sentence![inside, " ", outside]);
        StatementView {
            prompt: problem.prompt.as_deref().map(str::trim),
            sentences: task::statement(problem).iter().chain(&examples).map(M::sentence).collect(),
            given: problem.given.as_ref().map(|given| LanguageView::new::<M>(&given.language, &given.text, &[])),
        }
    }
}

impl LanguageView {
    fn new<M: Markup>(language: &Language, printed: &str, marked: &[TransitionId]) -> Self {
        let diagram = match language {
            Language::Pda(pda) => M::state_diagram(pda, marked),
            Language::Grammar(_) => None,
        };
        LanguageView { listing: M::listing(&abridge(printed, MAX_LINES)), diagram }
    }
}
