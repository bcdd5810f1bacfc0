//! Whether a split uvwxy pumps: whether uvⁱwxⁱy is in the language for every i.
//!
//! The parser tries the first few i. For the rest, let Q be the language's words in uv\*wx\*y and P
//! the pumped words. The split pumps exactly if Q = Q ∪ P. Both sides are bounded languages, for
//! which a comparison can decide.

use crate::budgets;
use crate::compare::{NormalForm, Options, Reference, Verdict};
use crate::language::transform::{intersect, to_dfa, union};
use crate::language::{Grammar, Parser, Rule, Symbol, Terminal, Word};

/// The parser tries each i up to this, while a word takes no more than `budgets::BRIEF_PARSING`.
const PARSED_EXPONENTS: usize = 24;

/// The parts u, v, w, x and y.
pub type Parts<'a> = [&'a [Terminal]; 5];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pumping {
    Proved,
    /// Not proved, but it holds for every i up to this.
    HoldsUpTo(usize),
    FailsAt(usize),
}

pub enum Search {
    Found,
    None,
    TooCostly,
}

pub struct Pump<'a> {
    pub parser: &'a Parser,
    pub form: &'a NormalForm,
    pub options: Options,
}

pub fn pumped([u, v, w, x, y]: Parts, times: usize) -> Word {
    [u, &v.repeat(times), w, &x.repeat(times), y].concat()
}

impl Pump<'_> {
    /// Needs vx to be non-empty.
    pub fn check(&self, parts: Parts) -> Pumping {
        let (base, step) = (pumped(parts, 0).len(), (parts[1].len() + parts[3].len()).max(1));
        let mut parsed = 0;
        for times in 0..=PARSED_EXPONENTS {
            match self.parser.accepts_within(&pumped(parts, times), budgets::BRIEF_PARSING) {
                Some(true) => parsed = times,
                Some(false) => return Pumping::FailsAt(times),
                None => break,
            }
        }
        let Some((inside, with_pumped)) = self.both_sides(parts) else { return Pumping::HoldsUpTo(parsed) };
        let comparison = Reference::of_form(inside, self.options).compare(&with_pumped);
        match comparison.extra.first() {
            Some(word) => Pumping::FailsAt((word.len() - base) / step),
            None if comparison.verdict == Verdict::Equivalent => Pumping::Proved,
            None => Pumping::HoldsUpTo(parsed.max(comparison.exhaustive_length.saturating_sub(base) / step)),
        }
    }

    /// Looks for a split of one of the words that pumps, with at most `length` symbols in vwx.
    pub fn search(&self, words: &[Word], length: usize) -> Search {
        let mut steps = 0;
        for width in 1..=length {
            for parts in words.iter().flat_map(|word| splits(word, width)) {
                let down = pumped(parts, 0);
                steps += (down.len() + width).pow(2);
                if steps > budgets::PUMPING {
                    return Search::TooCostly;
                }
                if self.parser.accepts(&down) && !matches!(self.check(parts), Pumping::FailsAt(_)) {
                    return Search::Found;
                }
            }
        }
        Search::None
    }

    /// Q and Q ∪ P, unless they are too large.
    fn both_sides(&self, parts: Parts) -> Option<(NormalForm, NormalForm)> {
        let [u, v, w, x, y] = parts.map(|part| part.iter().copied().map(Symbol::Terminal).collect::<Vec<_>>());
        let mut pattern = Grammar::new(self.form.alphabet().clone(), "S");
        let (start, left, right) = (pattern.start, pattern.add_variable("V"), pattern.add_variable("X"));
        let (in_left, in_right) = (&[Symbol::Variable(left)][..], &[Symbol::Variable(right)][..]);
        let mut pumped = pattern.clone();
        let rule = |variable, pieces: &[&[Symbol]]| Rule::new(variable, pieces.concat());
        pattern.rules = vec![
            rule(start, &[&u, in_left, &w, in_right, &y]),
            rule(left, &[&v, in_left]),
            rule(left, &[]),
            rule(right, &[&x, in_right]),
            rule(right, &[]),
        ];
        pumped.rules = vec![rule(start, &[&u, in_left, &y]), rule(left, &[&v, in_left, &x]), rule(left, &[&w])];
        let inside = intersect(self.form.grammar(), &to_dfa(&pattern).ok()??).ok()?;
        let with_pumped = union(&[inside.clone(), pumped]).ok()?;
        Some((NormalForm::of_grammar(&inside), NormalForm::of_grammar(&with_pumped)))
    }
}

/// The splits in which vwx has `width` symbols and vx has some.
fn splits(word: &[Terminal], width: usize) -> impl Iterator<Item = Parts<'_>> {
    let cuts = move |start: usize| {
        let end = start + width;
        let middles = (start..=end).flat_map(move |from| (from..=end).map(move |to| (from, to)));
        let middles = middles.filter(move |&middle| middle != (start, end));
        middles
            .map(move |(from, to)| [&word[..start], &word[start..from], &word[from..to], &word[to..end], &word[end..]])
    };
    (0..(word.len() + 1).saturating_sub(width)).flat_map(cuts)
}
