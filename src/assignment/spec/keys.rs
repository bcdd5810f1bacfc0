//! Every key of a spec. The loader and the JSON schema both work from these tables.

pub struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub meaning: &'static str,
    /// What people write when they mean this key. These are errors, with the right advice.
    pub guesses: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub enum Shape {
    Text,
    /// One text or a list of them.
    Texts,
    Alphabet,
    Flag,
    Number,
    Count,
    Share,
    Choice(fn() -> Vec<&'static str>),
    Language,
    Languages,
    Requirements,
    Map(&'static [Key]),
    Mistakes,
    Defaults,
    Problems,
}

use Shape::*;

use super::{problem, task};
use crate::notation::Convention;

const fn key(name: &'static str, shape: Shape, meaning: &'static str) -> Key {
    Key { name, shape, meaning, guesses: &[] }
}

impl Key {
    const fn guessed(self, guesses: &'static [&'static str]) -> Key {
        Key { guesses, ..self }
    }
}

pub fn names<T>(choices: &[(&'static str, T)]) -> Vec<&'static str> {
    choices.iter().map(|(name, _)| *name).collect()
}

const EFFORT: Key = key("effort", Choice(|| names(problem::EFFORTS)), "How hard to look for a proof or a difference.");
const SEED: Key = key("seed", Count, "Chooses the long words that are sampled.");

pub const ASSIGNMENT: &[Key] = &[
    key("title", Text, "The heading of every report.").guessed(&["name", "assignment", "course"]),
    key("problems", Problems, "The problems, in order.").guessed(&["questions", "exercises", "tasks"]),
    key("defaults", Defaults, "Any key of a problem, for every problem that does not set it."),
    EFFORT,
    SEED,
];

pub const PROBLEM: &[Key] = &[
    key("id", Text, "The problem's name, which is also that of the file that answers it.").guessed(&["name"]),
    key("reference", Language, "The language asked for.")
        .guessed(&["grammar", "language", "cfg", "key", "expected", "regex", "file"]),
    key("title", Text, "A heading for the problem."),
    key("prompt", Text, "The question, as students read it.").guessed(&["question", "description", "text"]),
    key("points", Number, "What a correct answer earns. The default is 10.").guessed(&["score", "marks", "weight"]),
    key("bonus", Flag, "Whether its points are left out of the maximum.").guessed(&[
        "extra",
        "extra_credit",
        "optional",
    ]),
    key("alphabet", Alphabet, "The terminals, in order.").guessed(&["terminals", "sigma"]),
    key("answer", Choice(|| names(problem::ANSWERS)), "What an answer must be.").guessed(&["type", "kind"]),
    key("require", Requirements, "The form that an answer must have.").guessed(&["form", "constraints"]),
    key("examples", Map(EXAMPLES), "Words that students are shown.").guessed(&["tests"]),
    key("pda", Map(PDA), "How PDAs are read."),
    key("partial_credit", Share, "The largest share of the points that a wrong language can earn."),
    key("wrong_form_credit", Share, "The share of the points for the right language in the wrong form."),
    key("solutions", Languages, "Other right answers, which help to prove answers like them."),
    key("mistakes", Mistakes, "Wrong languages that get their own comment and points."),
    key("files", Texts, "Patterns for the names of the files that answer the problem."),
    key("task", Choice(|| names(task::TASKS)), "What students do. The default is to write a grammar or PDA."),
    key("given", Language, "A grammar or PDA that students are shown.").guessed(&["from", "source"]),
    key("to", Choice(|| names(task::GOALS)), "convert: what to convert into.").guessed(&["into", "target"]),
    key("word", Text, "derivation, ambiguity, run, pumping: the word to work on.").guessed(&["string", "input", "w"]),
    key("order", Choice(|| names(task::ORDERS)), "derivation: which variable each step rewrites.").guessed(&[
        "direction",
        "mode",
        "derivation",
    ]),
    key("inside", Count, "words: how many words in the language to ask for.").guessed(&["in", "count", "members"]),
    key("outside", Count, "words: how many words outside the language to ask for.").guessed(&[
        "out",
        "not_in",
        "non_members",
    ]),
    key("first", Count, "words: ask for this many of the first words, in order."),
    key("length", Count, "pumping: the pumping length p.").guessed(&["p", "pumping_length"]),
    EFFORT,
    SEED,
];

pub const EXAMPLES: &[Key] = &[
    key("accept", Texts, "Words in the language.").guessed(&["in", "inside", "yes", "positive"]),
    key("reject", Texts, "Words outside the language.").guessed(&["out", "outside", "no", "negative"]),
];

pub const PDA: &[Key] = &[
    key("convention", Choice(|| names(&Convention::NAMED)), "What a PDA may leave unsaid.")
        .guessed(&["style", "book", "textbook", "notation"]),
    key("accept_by", Choice(|| names(problem::ACCEPTANCE)), "How an answer accepts, whatever its own lines say.")
        .guessed(&["acceptance", "mode"]),
];

pub const MISTAKE: &[Key] = &[
    key("language", Language, "The wrong language.").guessed(&[
        "reference",
        "answer",
        "grammar",
        "pda",
        "file",
        "regex",
    ]),
    key("comment", Text, "What a student who makes the mistake is told.").guessed(&["feedback", "message", "hint"]),
    key("points", Share, "What the mistake earns: points, or a percentage.").guessed(&["score", "credit"]),
];

/// A language is a text, or a map with exactly one of these.
pub const LANGUAGE: &[Key] = &[
    key("file", Text, "A grammar or automaton in a file, relative to the spec.").guessed(&["path", "jflap"]),
    key("regex", Text, "A regular expression.").guessed(&["re", "regular", "expression", "pattern"]),
    key("problem", Text, "The language of an earlier problem, by its id."),
    key("union", Languages, "The words of any of these.").guessed(&["or"]),
    key("concat", Languages, "A word of each of these, in a row."),
    key("star", Language, "Any number of words of this, in a row.").guessed(&["kleene", "closure"]),
    key("reverse", Language, "The mirror images of the words of this."),
    key("intersect", Languages, "The words of all of these. All but one must be regular.").guessed(&["and"]),
    key("minus", Languages, "The words of the first that are in none of the others, which must be regular.")
        .guessed(&["difference", "except", "without"]),
    key("complement", Language, "The words over the alphabet that are not in this, which must be regular.")
        .guessed(&["not"]),
];

pub fn is_operation(name: &str) -> bool {
    LANGUAGE.iter().any(|key| key.name == name)
}

/// Where a key belongs, for one that is found elsewhere.
pub fn home(name: &str) -> Option<&'static str> {
    let homes = [
        (PROBLEM, "in a problem, or under `defaults`"),
        (ASSIGNMENT, "at the top, without indentation"),
        (EXAMPLES, "under `examples`"),
        (PDA, "under `pda`"),
        (MISTAKE, "in an item of `mistakes`"),
        (LANGUAGE, "under `reference`"),
    ];
    homes.into_iter().find(|(keys, _)| keys.iter().any(|key| key.name == name)).map(|(_, home)| home)
}
