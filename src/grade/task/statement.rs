//! What a problem asks for, in words, with the way to write the answer.

use crate::assignment::{Problem, Question, Task};
use crate::grade::{Sentence, code, code_list, counted, sentence};
use crate::language::{AcceptBy, Language, Order, Symbol, Word};
use crate::notation::{Convention, Kind};

/// What the problem asks for, besides its prompt, and what a student needs to know to write the answer.
pub fn statement(problem: &Problem) -> Vec<Sentence> {
    let help = match &problem.task {
        Task::Language(_) => [alphabet(problem), convention(problem)],
        Task::Question(question) => [Some(how_to_write(problem, question)), None],
        Task::Manual => [Some("A person grades this problem.".into()), None],
    };
    let bonus = problem.is_bonus.then(|| "This is a bonus problem: its points come on top of the maximum.".into());
    demand(problem).into_iter().chain(help.into_iter().flatten()).chain(bonus).collect()
}

/// What the problem asks for, besides its prompt.
pub fn demand(problem: &Problem) -> Option<Sentence> {
    match &problem.task {
        Task::Language(_) => conversion(problem).into_iter().chain(form(problem)).reduce(|a, b| sentence![a, " ", b]),
        Task::Question(question) => Some(request(problem, question)),
        Task::Manual => None,
    }
}

/// Without a prompt, what is given can only be there to be converted.
fn conversion(problem: &Problem) -> Option<Sentence> {
    let given = problem.given.as_ref().filter(|_| problem.prompt.is_none())?;
    let noun = if matches!(given.language, Language::Pda(_)) { "PDA" } else { "grammar" };
    Some(format!("Convert this {noun}, and keep its language.").into())
}

fn alphabet(problem: &Problem) -> Option<Sentence> {
    let names = problem.alphabet.names();
    (!names.is_empty()).then(|| sentence!["The alphabet has ", code_list(names, "and"), "."])
}

/// What the course assumes of a PDA, where one is asked for or the course has a convention of its own.
fn convention(problem: &Problem) -> Option<Sentence> {
    if problem.answer.map_or(problem.convention == Convention::default(), |kind| kind != Kind::Pda) {
        return None;
    }
    let (start, mode) = match problem.convention {
        Convention::Sipser => ("empty".into(), "final state"),
        Convention::Hopcroft => (sentence!["with ", code("Z0"), " (or ", code("Z"), ")"], "final state"),
        Convention::Kozen => (sentence!["with ", code("⊥")], "final state"),
        Convention::Jflap => (sentence!["with ", code("Z")], "final state"),
        Convention::MaheshwariSmid => (sentence!["with ", code("$")], "empty stack"),
    };
    let top = if problem.convention == Convention::MaheshwariSmid { "right" } else { "left" };
    let mode = if problem.accept_by.is_none() { format!(", and it accepts by {mode}") } else { String::new() };
    Some(sentence![
        "Unless a typed PDA says otherwise, its stack starts ",
        start,
        format!(" and has its top on the {top}{mode}.")
    ])
}

fn form(problem: &Problem) -> Option<Sentence> {
    let kind = problem.answer.map(|kind| if kind == Kind::Pda { "be a PDA" } else { "be a grammar" });
    let acceptance = problem.accept_by.filter(|_| problem.answer != Some(Kind::Grammar)).map(|mode| match mode {
        AcceptBy::FinalState => "accept by final state",
        AcceptBy::EmptyStack => "accept by empty stack",
        AcceptBy::Both => "accept in a final state with an empty stack",
    });
    let mut demands: Vec<String> = problem.requirements.iter().map(ToString::to_string).collect();
    let subject = match (problem.answer, kind) {
        (Some(Kind::Grammar), _) if !demands.is_empty() => "The grammar",
        (Some(Kind::Pda), _) if !demands.is_empty() || acceptance.is_some() => "The PDA",
        (None, _) if demands.is_empty() && acceptance.is_some() => "A PDA",
        _ => {
            demands.splice(..0, kind.map(str::to_owned));
            "The answer"
        }
    };
    demands.extend(acceptance.map(str::to_owned));
    let last = demands.pop()?;
    let others = if demands.is_empty() { String::new() } else { demands.join(", ") + " and " };
    Some(format!("{subject} must {others}{last}.").into())
}

fn request(problem: &Problem, question: &Question) -> Sentence {
    let show = |word: &Word| code(problem.alphabet.show(word));
    match question {
        Question::Derivation { word, order } => {
            sentence![format!("Give {} of ", derivation_in(*order)), show(word), "."]
        }
        Question::Ambiguity { word } => {
            let word = word.as_ref().map_or_else(|| "one word".into(), show);
            sentence!["Give two derivations of ", word, " that have different parse trees."]
        }
        Question::Run { word } => sentence!["Give an accepting run on ", show(word), "."],
        &Question::Words { inside, outside } => {
            let parts = [(inside, "in"), (outside, "outside")].into_iter().filter(|(count, _)| *count > 0);
            let parts: Vec<_> = parts.map(|(count, side)| format!("{} {side}", counted(count, "word"))).collect();
            let alphabet = code_list(problem.alphabet.names(), "and");
            sentence![format!("Give {} the language, over the symbols ", parts.join(" and ")), alphabet, "."]
        }
        Question::FirstWords { count } => sentence![
            format!("List the first {} of the language: shorter words first, ", counted(*count, "word")),
            "and those of one length in the alphabetical order ",
            code(problem.alphabet.names().join(" < ")),
            "."
        ],
        Question::Pumping { word, length } => sentence![
            "Split ",
            word.as_ref().map_or_else(|| format!("a word of at least {}", counted(*length, "symbol")).into(), show),
            format!(" into uvwxy, with |vwx| ≤ {length} and |vx| ≥ 1, "),
            "so that uvⁱwxⁱy is in the language for every i ≥ 0."
        ],
    }
}

pub fn derivation_in(order: Option<Order>) -> &'static str {
    match order {
        Some(Order::Leftmost) => "a leftmost derivation",
        Some(Order::Rightmost) => "a rightmost derivation",
        None => "a derivation",
    }
}

fn how_to_write(problem: &Problem, question: &Question) -> Sentence {
    let start = match problem.given.as_ref().map(|given| &given.language) {
        Some(Language::Grammar(grammar)) => grammar.name(Symbol::Variable(grammar.start)),
        _ => "S",
    };
    let steps = || code(format!("{start} => … => …"));
    match question {
        Question::Derivation { .. } => sentence!["Write every step, as in ", steps(), "."],
        Question::Ambiguity { .. } => sentence!["Start each on a new line and write every step, as in ", steps(), "."],
        Question::Run { .. } => sentence![
            "Write every configuration as ",
            code("(state, unread input, stack)"),
            ", with the top of the stack on the left."
        ],
        Question::Words { outside: 1.., .. } => {
            sentence!["Write them after ", code("in:"), " and ", code("out:"), ", with commas between them."]
        }
        Question::Words { .. } | Question::FirstWords { .. } => "Put commas between the words.".into(),
        Question::Pumping { .. } => sentence!["Write the parts as ", code("u = …, v = …, w = …, x = …, y = …"), "."],
    }
}
