//! Values that are one of a few names, in the spellings that textbooks use.

use unicode_normalization::UnicodeNormalization;

use super::keys::{self, Shape};
use super::requirements::FORMS;
use super::{Field, Loader};
use crate::assignment::nearest;

/// Other names for a value, as [`simplified`] gives them.
const SYNONYMS: &[(&str, &[&str])] = &[
    ("cfg", &["grammar", "contextfreegrammar"]),
    ("pda", &["npda", "automaton", "pushdownautomaton"]),
    ("any", &["either"]),
    ("cnf", &["chomsky", "chomskynormalform"]),
    ("strict-cnf", &["cnfstrict", "strictchomsky"]),
    ("gnf", &["greibach", "greibachnormalform"]),
    ("no-epsilon-rules", &["noepsilon", "epsilonfree", "noemptyrules", "nonullrules"]),
    ("no-unit-rules", &["nounit", "unitfree", "nochainrules"]),
    ("no-useless-symbols", &["nouseless", "nouselessvariables", "nouselessrules", "reduced"]),
    ("right-linear", &["rightregular"]),
    ("left-linear", &["leftregular"]),
    ("deterministic", &["dpda"]),
    ("one-state", &["singlestate"]),
    ("final-state", &["final", "finalstates", "acceptstate", "acceptingstate"]),
    ("empty-stack", &["empty", "nullstack"]),
    ("hopcroft", &["hopcroftullman", "hmu"]),
    ("maheshwari-smid", &["maheshwari", "smid"]),
    ("leftmost", &["left"]),
    ("rightmost", &["right"]),
    ("convert", &["conversion"]),
    ("derivation", &["derive"]),
    ("ambiguity", &["ambiguous"]),
    ("run", &["computation", "trace"]),
    ("words", &["strings"]),
    ("pumping", &["pump", "pumpinglemma"]),
];

impl Loader<'_> {
    pub(super) fn choice<T: Copy>(&mut self, field: Field, choices: &[(&'static str, T)]) -> Option<T> {
        let names = keys::names(choices);
        let Some(text) = field.node.text().map(str::trim).filter(|text| !text.contains(['\n', '→', '>'])) else {
            let advice = match field.key {
                "answer" => " The solution goes under `reference`.",
                "to" => " For several forms at once, list them under `require`.",
                "task" => " Keys such as `given` and `word` go beside it, not under it.",
                _ => "",
            };
            return self
                .error(field.line(), format!("`{}` takes just one of `{}`.{advice}", field.key, names.join("`, `")));
        };
        find(text, choices).or_else(|| self.error(field.line(), no_such_choice(field.key, text, &names)))
    }
}

/// Without case and punctuation, and with our word for each thing.
fn simplified(text: &str) -> String {
    let letters = text.nfkc().collect::<String>().to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let ours = [
        ("ε", "epsilon"),
        ("λ", "epsilon"),
        ("lambda", "epsilon"),
        ("productions", "rules"),
        ("nonterminals", "variables"),
    ];
    ours.iter().fold(letters, |text, (theirs, ours)| text.replace(theirs, ours))
}

fn means(text: &str, name: &str) -> bool {
    let text = simplified(text);
    text == simplified(name) || SYNONYMS.iter().any(|(ours, others)| *ours == name && others.contains(&text.as_str()))
}

pub fn find<T: Copy>(text: &str, choices: &[(&str, T)]) -> Option<T> {
    choices.iter().find(|(name, _)| means(text, name)).map(|&(_, value)| value)
}

pub fn no_such_choice(key: &str, text: &str, names: &[&str]) -> String {
    let guess = || nearest(text, names.iter().copied()).filter(|_| names.len() > 3);
    if let Some(usage) = elsewhere(key, text) {
        return format!("`{key}` cannot be `{text}`. Write {usage}.");
    }
    let advice = guess().map(|name| format!(" The nearest is `{name}`.")).unwrap_or_default();
    format!("`{key}` cannot be `{text}`.{advice} It takes `{}`.", names.join("`, `"))
}

/// How to ask for a value that belongs to another key.
fn elsewhere(key: &str, text: &str) -> Option<String> {
    let value_of = |keys: &[keys::Key], name: &str| match keys.iter().find(|key| key.name == name)?.shape {
        Shape::Choice(names) => names().into_iter().find(|value| means(text, value)),
        _ => None,
    };
    let form = || FORMS.iter().find(|(name, _)| means(text, name)).map(|(name, _)| format!("`require: [{name}]`"));
    let order = || {
        let order = ["leftmost", "rightmost"].into_iter().find(|order| simplified(text).starts_with(order))?;
        Some(format!("`task: derivation` and `order: {order}`"))
    };
    let goal =
        value_of(keys::PROBLEM, "to").filter(|_| key == "task").map(|to| format!("`task: convert` and `to: {to}`"));
    goal.or_else(form)
        .or_else(order)
        .or_else(|| value_of(keys::PROBLEM, "answer").map(|kind| format!("`answer: {kind}`")))
        .or_else(|| value_of(keys::PDA, "accept_by").map(|mode| format!("`pda: {{accept_by: {mode}}}`")))
}
