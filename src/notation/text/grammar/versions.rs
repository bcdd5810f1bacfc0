//! Texts that hold a grammar several times over, such as the steps towards a normal form.

use rustc_hash::FxHashSet;

use super::find::Found;
use super::vocabulary::Vocabulary;
use crate::notation::text::name;
use crate::notation::text::terminals::Terminals;

/// What the heading of a version says, and what that of the last one may say.
const STEPS: [&str; 9] =
    ["step", "becom", "equivalent", "rewrit", "remov", "eliminat", "simplif", "convert", "version"];
const ENDS: [&str; 6] = ["final", "answer", "result", "cnf", "gnf", "normal form"];

pub struct LastVersion<'a> {
    pub found: Found<'a>,
    /// The line above it.
    pub heading: &'a str,
}

impl<'a> LastVersion<'a> {
    /// The rules after the last heading, if they are a whole grammar that gives an earlier variable new rules.
    pub fn of(found: &Found<'a>, headings: &[&'a str], terminals: &Terminals) -> Option<Self> {
        let last_rule = found.rules.last()?.left.as_ptr();
        let headings = headings.iter().copied().chain(found.skipped.iter().map(|(text, _)| *text));
        let heading = headings.filter(|text| text.as_ptr() < last_rule).max_by_key(|text| text.as_ptr())?;
        mentions(heading, &[&STEPS[..], &ENDS].concat()).then_some(())?;
        let (earlier, later) =
            found.rules.split_at(found.rules.partition_point(|rule| rule.left.as_ptr() < heading.as_ptr()));
        let defined: FxHashSet<String> = later.iter().map(|rule| name::key(rule.left)).collect();
        let vocabulary = Vocabulary::of(&found.rules, terminals);
        let is_whole = later.iter().flat_map(|rule| vocabulary.variables_in(rule)).all(|used| defined.contains(&used));
        let starts_again = defined.contains(&name::key(earlier.first()?.left));
        let is_more_than_a_case = later.len() > 1 || later[0].rights.len() > 1 || later[0].rights[0].contains('|');
        let found = Found { rules: later.to_vec(), ..found.clone() };
        (is_whole && starts_again && is_more_than_a_case).then_some(LastVersion { found, heading })
    }

    /// Whether the writer calls it the answer.
    pub fn is_final(&self) -> bool {
        mentions(self.heading, &ENDS) && !mentions(self.heading, &["finally", "add"])
    }
}

fn mentions(heading: &str, words: &[&str]) -> bool {
    let heading = heading.to_lowercase();
    words.iter().any(|word| heading.contains(word))
}
