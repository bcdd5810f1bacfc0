//! What an instructor should look over in a problem that has loaded without error.

use serde::Serialize;

use crate::assignment::{Problem, Requirement, Source, Target, Task};
use crate::compare::{Depth, NormalForm, Verdict};
use crate::grade::{Status, counted, grade_answer, points, requirement, task};
use crate::language::properties::useless_variables;
use crate::language::{Language, Symbol};
use crate::submission::Answer;

const FIRST_WORDS: usize = 12;
/// Past the first few words, the list stops when it has this many symbols.
const FIRST_SYMBOLS: usize = 50;
const FEWEST_WORDS: usize = 3;

#[derive(Default, Serialize)]
pub struct Review<'a> {
    pub id: &'a str,
    pub title: Option<&'a str>,
    pub alphabet: &'a [String],
    pub statement: Vec<String>,
    /// What is unusual about them.
    #[serde(skip)]
    pub points: Vec<&'static str>,
    /// The language in set notation, if it has a short form of that kind.
    pub description: Option<String>,
    pub first_words: Vec<String>,
    pub has_more_words: bool,
    pub confirmed: Vec<String>,
    pub depth: Option<Depth>,
    pub warnings: Vec<String>,
}

impl<'a> Review<'a> {
    pub fn of(problem: &'a Problem) -> Self {
        let mut review = Review {
            id: &problem.id,
            title: problem.title.as_deref(),
            alphabet: problem.alphabet.names(),
            statement: task::demand(problem).iter().map(ToString::to_string).collect(),
            depth: problem.reference().map(|reference| reference.depth()),
            ..Review::default()
        };
        review.points.extend(matches!(problem.task, Task::Manual).then_some("You give them, with `cfgrade review`."));
        review.points.extend(problem.is_bonus.then_some("A bonus, outside the maximum."));
        let source = problem.target().and_then(|target| target.source.as_ref());
        let given = problem.given.as_ref().map(|given| &given.language);
        let language = source.map(|source| &source.reference).or(given);
        if let Some(form) = language.and_then(|language| NormalForm::of(language).ok()) {
            review.look_at_words(&form);
        }
        let examples = problem.examples.accept.len() + problem.examples.reject.len();
        review.confirmed.extend((examples > 0).then(|| format!("{}.", counted(examples, "example"))));
        if let Some((target, source)) = problem.target().zip(source) {
            review.look_at_target(problem, target, source);
        }
        review.try_copying(problem);
        review
    }

    fn look_at_words(&mut self, form: &NormalForm) {
        let (alphabet, listing) = (form.alphabet(), form.words(usize::MAX, FIRST_WORDS + 1));
        let fits = |&count: &usize| count <= FEWEST_WORDS || listing.words[..count].concat().len() <= FIRST_SYMBOLS;
        let shown = (1..=listing.words.len().min(FIRST_WORDS)).take_while(fits).count();
        self.has_more_words = listing.words.len() > shown || listing.stopped_at.is_some();
        self.first_words = listing.words.iter().take(shown).map(|word| alphabet.spell(word)).collect();
        self.description = form.describe();
        if form.is_empty() {
            return self.warnings.push("The language is empty. Does every recursion have a way to end?".into());
        }
        if form.is_finite() {
            self.warnings.push("The language is finite.".into());
        }
        let is_used =
            |terminal| form.grammar().rules.iter().any(|rule| rule.right.contains(&Symbol::Terminal(terminal)));
        let unused = alphabet.terminals().filter(|&terminal| !is_used(terminal));
        self.warn_of_unused(unused.map(|terminal| alphabet.name(terminal)), "Unused in the language's words");
    }

    fn warn_of_unused<'n>(&mut self, names: impl Iterator<Item = &'n str>, opening: &str) {
        let names: Vec<_> = names.collect();
        self.warnings.extend((!names.is_empty()).then(|| format!("{opening}: `{}`.", names.join("`, `"))));
    }

    fn look_at_target(&mut self, problem: &Problem, target: &Target, source: &Source) {
        // Useless variables may be the very point of a grammar that is given.
        if let (Language::Grammar(grammar), None) = (&source.reference, &problem.given)
            && !self.first_words.is_empty()
        {
            let useless = useless_variables(grammar).into_iter();
            let names = useless.map(|(variable, _)| grammar.name(Symbol::Variable(variable)));
            self.warn_of_unused(names, "Unused in deriving the reference's words");
        }
        if let Some(Depth { required, reachable }) = self.depth.filter(|depth| depth.reachable < depth.required) {
            self.warnings.push(format!(
                "Only a proved answer can pass: without a proof, every word up to length {required} must agree, and \
                 about {reachable} can be reached. Other right answers will go to review. Add some under `solutions`, \
                 or raise `effort`."
            ));
        }
        for solution in &source.solutions {
            let (line, length) = (solution.line, solution.comparison.exhaustive_length);
            let (list, finding) = match solution.comparison.verdict {
                Verdict::Equivalent => (&mut self.confirmed, "is proved to have the language".to_owned()),
                Verdict::Undecided => (&mut self.warnings, format!("could be compared only up to length {length}")),
                _ => (&mut self.confirmed, format!("agrees up to length {length}, but is not proved")),
            };
            list.push(format!("The solution on line {line} {finding}."));
        }
        let mistakes = target.mistakes.len();
        self.confirmed.extend(
            (mistakes > 0).then(|| format!("{} with a language that is really wrong.", counted(mistakes, "mistake"))),
        );

        let mut models = source.solutions.iter().map(|solution| &solution.language).chain([&source.reference]);
        if !problem.requirements.iter().all(|&demand| is_always_possible(demand))
            && !models.any(|model| requirement::check(problem, model, &[]).passed)
        {
            let doubt = "Nothing in the spec has the required form, so the problem may have no answer.";
            self.warnings.push(format!("{doubt} Add one under `solutions`."));
        }
    }

    /// Hands in what the problem gives, unchanged.
    fn try_copying(&mut self, problem: &Problem) {
        let Some(given) = problem.given.as_ref().filter(|_| problem.target().is_some()) else { return };
        let outcome = grade_answer(problem, Some(&Answer::new("given", crate::document::typed(&given.text))));
        if let Some(score) = outcome.score.filter(|&score| score > 0.0 || outcome.status == Status::Correct) {
            let (score, most) = (points(score), points(problem.points));
            self.warnings.push(format!("Handing in what is given, unchanged, earns {score} of the {most} points."));
        }
    }
}

/// Whether every context-free language has an answer that meets it.
fn is_always_possible(requirement: Requirement) -> bool {
    use Requirement::*;
    matches!(requirement, Cnf | StrictCnf | Gnf | NoEpsilonRules | NoUnitRules | NoUselessSymbols | NoLeftRecursion)
}
