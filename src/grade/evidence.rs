//! The words that show an answer to be wrong, and trying them on the answer and on changed copies of it.

use super::judge::{Fault, Judge};
use crate::budgets;
use crate::compare::{Comparison, NormalForm};
use crate::language::{Acceptor, Language, Parser, Terminal, Trace, Word};

/// Up to this size and length, parsing cannot take long.
const SMALL: usize = 40;

/// All words are over the answer's own alphabet.
pub struct Evidence<'a> {
    pub comparison: &'a Comparison,
    pub missing: Vec<Word>,
    pub extra: Vec<Word>,
    pub right: &'a [Word],
    parser: Option<Parser>,
    size: usize,
}

impl<'a> Evidence<'a> {
    pub fn new(language: &Language, comparison: &'a Comparison, fault: &'a Fault) -> Self {
        let own = |word: &Word| word.iter().map(|&at| language.alphabet().get(comparison.alphabet.name(at))).collect();
        Evidence {
            comparison,
            missing: comparison.missing.iter().filter_map(own).collect(),
            extra: comparison.extra.iter().filter_map(own).collect(),
            right: &fault.right_words,
            parser: language.parser().ok(),
            size: language.size(),
        }
    }

    /// The answer's parser, if it can deal with this word quickly.
    pub fn parser_for(&self, word: &[Terminal]) -> Option<&Parser> {
        let is_small = self.size <= SMALL * 2 && word.len() <= SMALL;
        self.parser.as_ref().filter(|parser| is_small || parser.accepts_within(word, budgets::BRIEF_PARSING).is_some())
    }

    pub fn trace(&self, word: &[Terminal]) -> Option<Trace> {
        self.parser_for(word)?.trace(word)
    }
}

/// The places of the rules or transitions that a trace applies, step by step.
pub fn parts_in_order(trace: &Trace) -> Option<Vec<usize>> {
    match trace {
        Trace::Tree(tree) => Some(tree.rules.iter().map(|rule| rule.index()).collect()),
        Trace::Run(run) => Some(run.iter().map(|transition| transition.index()).collect()),
        Trace::TooLong => None,
    }
}

/// The same, sorted and each once.
pub fn parts_used(trace: &Trace) -> Option<Vec<usize>> {
    let mut parts = parts_in_order(trace)?;
    parts.sort_unstable();
    parts.dedup();
    Some(parts)
}

/// The parts that all of these traces use. `None` if there is no trace, or one that is not known.
pub fn shared_parts(traces: &[Option<Trace>]) -> Option<Vec<usize>> {
    let used: Vec<Vec<usize>> = traces.iter().map(|trace| parts_used(trace.as_ref()?)).collect::<Option<_>>()?;
    used.into_iter().reduce(|shared, next| shared.into_iter().filter(|part| next.binary_search(part).is_ok()).collect())
}

/// Looks for a changed copy of a wrong answer that is right, within a fixed amount of work.
pub struct Trial<'a> {
    judge: &'a Judge<'a>,
    /// Words, and whether a right answer has them. The last one to refute a copy is tried first.
    probes: Vec<(&'a Word, bool)>,
    copies_left: usize,
    comparisons_left: usize,
}

impl<'a> Trial<'a> {
    /// `work` is the total size of the copies that may be tried.
    pub fn new(judge: &'a Judge<'a>, evidence: &'a Evidence, work: usize) -> Self {
        let inside = evidence.missing.iter().chain(evidence.right).map(|word| (word, true));
        let probes = evidence.extra.iter().map(|word| (word, false)).chain(inside).collect();
        Trial { judge, probes, copies_left: work / evidence.size.max(1), comparisons_left: 8 }
    }

    pub fn is_over(&self) -> bool {
        self.copies_left == 0 || self.comparisons_left == 0
    }

    /// If the copy would pass, whether it is also proved right.
    pub fn passes(&mut self, copy: &Language) -> Option<bool> {
        if self.is_over() {
            return None;
        }
        self.copies_left -= 1;
        let acceptor = Acceptor::new(copy);
        let refutes = |&(word, inside): &(&Word, bool)| {
            acceptor.accepts_within(word, budgets::BRIEF_PARSING / 10) != Some(inside)
        };
        if let Some(place) = self.probes.iter().position(refutes) {
            self.probes[..=place].rotate_right(1);
            return None;
        }
        let form = NormalForm::of(copy).ok().filter(|form| !self.judge.target.reference.refutes(form))?;
        self.comparisons_left -= 1;
        self.judge.passes(&form)
    }
}
