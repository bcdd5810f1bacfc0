//! Everything that depends on an answer's language alone, worked out once for each normal form.

use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::credit::Agreement;
use crate::assignment::{Problem, Target};
use crate::compare::{Comparison, NormalForm, Reference, Verdict};
use crate::language::transform::without_epsilon_rules;
use crate::language::{Rule, Symbol, Word};

/// How many right words show which rules of a wrong answer do honest work.
const RIGHT_WORDS: usize = 6;
/// A diagnosis costs further comparisons, which a larger normal form is spared.
const MAX_DIAGNOSED_RULES: usize = 10_000;

/// Judges the answers to one problem. Its memory saves time and changes no result.
pub struct Judge<'a> {
    pub problem: &'a Problem,
    pub target: &'a Target,
    comparisons: Memo<NormalForm, Arc<Comparison>>,
    findings: Memo<NormalForm, Arc<Finding>>,
}

pub struct Finding {
    pub comparison: Arc<Comparison>,
    /// Present if the verdict is `different`.
    pub fault: Option<Fault>,
}

/// What is known of a wrong language.
pub struct Fault {
    pub relation: Option<Relation>,
    /// The language in set notation, if it has a simple one.
    pub description: Option<String>,
    /// The place of the instructor's mistake that it is.
    pub mistake: Option<usize>,
    /// Present if the problem gives partial credit.
    pub agreement: Option<Agreement>,
    /// A few short words that are in both languages.
    pub right_words: Vec<Word>,
    pub signature: u128,
}

/// How a wrong language stands to the reference. Where it is not `proved`, no word was found that tells against it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Empty,
    OnlyEpsilon { proved: bool },
    Reverse { proved: bool },
    Subset { proved: bool },
    Superset { proved: bool },
}

impl<'a> Judge<'a> {
    /// `None` if the problem does not ask for a language.
    pub fn new(problem: &'a Problem) -> Option<Self> {
        Some(Judge { problem, target: problem.target()?, comparisons: Memo::default(), findings: Memo::default() })
    }

    pub fn finding(&self, form: &NormalForm) -> Arc<Finding> {
        self.findings.get(form, || Arc::new(self.examine(form, self.compare(form))))
    }

    pub fn examine(&self, form: &NormalForm, comparison: Arc<Comparison>) -> Finding {
        let fault = (comparison.verdict == Verdict::Different).then(|| self.fault(form, &comparison));
        Finding { comparison, fault }
    }

    /// The comparison, unless it finds a difference. Most wrong languages are turned away cheaply.
    pub fn unrefuted(&self, form: &NormalForm) -> Option<Arc<Comparison>> {
        let comparison = (!self.target.reference.refutes(form)).then(|| self.compare(form))?;
        (comparison.verdict != Verdict::Different).then_some(comparison)
    }

    /// If the language would pass, whether it is also proved right.
    pub fn passes(&self, form: &NormalForm) -> Option<bool> {
        self.unrefuted(form)
            .filter(|comparison| comparison.verdict.passes())
            .map(|pass| pass.verdict == Verdict::Equivalent)
    }

    fn compare(&self, form: &NormalForm) -> Arc<Comparison> {
        self.comparisons.get(form, || Arc::new(self.target.reference.compare(form)))
    }

    fn fault(&self, form: &NormalForm, comparison: &Comparison) -> Fault {
        let reference = &self.target.reference;
        let is_same = |other: &Reference| !other.refutes(form) && other.compare(form).verdict.passes();
        let is_small = form.grammar().rules.len() <= MAX_DIAGNOSED_RULES;
        Fault {
            relation: is_small.then(|| self.relation(form, comparison)).flatten(),
            description: is_small.then(|| form.describe()).flatten(),
            mistake: self.target.mistakes.iter().position(|mistake| is_same(&mistake.language)),
            agreement: (self.problem.partial_credit > 0.0).then(|| Agreement::of(&reference.agreement(form))),
            right_words: self.right_words(form, comparison),
            signature: form.signature(),
        }
    }

    fn right_words(&self, form: &NormalForm, comparison: &Comparison) -> Vec<Word> {
        let max_length = comparison.extra.iter().map(Vec::len).max().unwrap_or_default().clamp(6, 20) + 4;
        let is_right = |word: &Word| {
            word.iter().all(|terminal| terminal.index() < self.problem.alphabet.len())
                && self.target.reference.contains(word) == Some(true)
        };
        form.words(max_length, RIGHT_WORDS * 8).words.into_iter().filter(is_right).take(RIGHT_WORDS).collect()
    }

    fn relation(&self, form: &NormalForm, comparison: &Comparison) -> Option<Relation> {
        let Comparison { missing, extra, .. } = comparison;
        if form.is_empty() {
            return Some(Relation::Empty);
        }
        if missing.iter().chain(extra).all(Vec::is_empty)
            && let Some(proved) = with_empty_word(form, extra.is_empty()).and_then(|changed| self.passes(&changed))
        {
            return Some(Relation::OnlyEpsilon { proved });
        }
        match (missing.is_empty(), extra.is_empty()) {
            (false, true) => Some(Relation::Subset { proved: comparison.is_one_sided }),
            (true, false) => Some(Relation::Superset { proved: comparison.is_one_sided }),
            _ => self
                .passes(&NormalForm::of_grammar(&form.grammar().reversed()))
                .map(|proved| Relation::Reverse { proved }),
        }
    }
}

/// The same language, but with ε or without it.
fn with_empty_word(form: &NormalForm, wanted: bool) -> Option<NormalForm> {
    let mut grammar = without_epsilon_rules(form.grammar()).ok()?.result;
    grammar.rules.retain(|rule| !rule.right.is_empty());
    if wanted {
        let (old, start) = (grammar.start, grammar.add_variable("S₀"));
        grammar.rules.extend([Rule::new(start, vec![Symbol::Variable(old)]), Rule::new(start, Vec::new())]);
        grammar.start = start;
    }
    Some(NormalForm::of_grammar(&grammar))
}

/// Never waits for another thread's result: a comparison uses the thread pool itself, so waiting could deadlock.
struct Memo<K, V>(Mutex<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

impl<K: Clone + Eq + Hash, V: Clone> Memo<K, V> {
    fn get(&self, key: &K, compute: impl FnOnce() -> V) -> V {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = known().get(key) {
            return value.clone();
        }
        let value = compute();
        known().entry(key.clone()).or_insert(value).clone()
    }
}
