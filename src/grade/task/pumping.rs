//! Whether a split of a word meets the conditions of the pumping lemma.

use super::words::stranger;
use crate::assignment::Problem;
use crate::assignment::pumping::{Parts, Pump, Pumping, pumped};
use crate::budgets;
use crate::compare::{NormalForm, Options};
use crate::grade::requirement::Checked;
use crate::grade::wording::quote_word;
use crate::grade::{Explanation, Sentence, code, counted, sentence};
use crate::language::{Alphabet, Language, Word};
use crate::limits::MAX_WORD_LENGTH;
use crate::notation::Split;

/// A split that is not proved passes only if it holds for every i up to this.
const FEWEST_EXPONENTS: usize = 8;

pub struct Task<'a> {
    pub problem: &'a Problem,
    pub given: &'a Language,
    /// The given one, followed by any other symbols that the answer uses.
    pub alphabet: &'a Alphabet,
    pub word: Option<&'a Word>,
    pub length: usize,
}

impl Task<'_> {
    pub fn check(&self, split: &Split) -> Checked {
        let parts: Parts = std::array::from_fn(|place| split.parts[place].word.as_slice());
        if let Some(explanation) = self.misshapen(split, parts) {
            return Checked::fail(explanation);
        }
        let too_large = || Checked::too_large("The word is too long to pump.");
        let (Ok(parser), Ok(form)) = (self.given.parser(), NormalForm::of(self.given)) else { return too_large() };
        let whole = pumped(parts, 1);
        match (whole.len() <= MAX_WORD_LENGTH).then(|| parser.accepts_within(&whole, budgets::PARSING)).flatten() {
            None => return too_large(),
            Some(true) => {}
            Some(false) => {
                let text = sentence!["Your parts make ", self.quote(&whole), ", which is not in the language."];
                return Checked::fail(Explanation::new("wrong-word", text));
            }
        }
        let [u, v, w, x, y] = split.names;
        let pattern = format!("{u}{v}ⁱ{w}{x}ⁱ{y}");
        let options = Options { effort: self.problem.effort, seed: self.problem.seed };
        let solved = |text: String| Checked::pass(Explanation::new("task-solved", text));
        match (Pump { parser: &parser, form: &form, options }).check(parts) {
            Pumping::Proved => {
                solved(format!("The split pumps: {pattern} is proved to be in the language for every i."))
            }
            Pumping::HoldsUpTo(..FEWEST_EXPONENTS) => too_large(),
            Pumping::HoldsUpTo(times) => {
                solved(format!("{pattern} is in the language for every i up to {times}. Larger i were not checked."))
            }
            Pumping::FailsAt(times) => {
                let (opening, word) = (format!("For i = {times}, {pattern} is "), self.quote(&pumped(parts, times)));
                let text = sentence![opening, word, ", which is not in the language."];
                Checked::fail(mark_pumped(Explanation::new("does-not-pump", text), split))
            }
        }
    }

    fn quote(&self, word: &Word) -> Sentence {
        quote_word(self.alphabet, word)
    }

    /// The first of the conditions that need no parser, if one fails.
    fn misshapen(&self, split: &Split, parts: Parts) -> Option<Explanation> {
        let foreign = split.parts.iter().find_map(|part| Some((stranger(self.given, self.alphabet, part)?, part.span)));
        if let Some((text, span)) = foreign {
            return Some(Explanation::new("outside-alphabet", text).mark(span, "this part"));
        }
        let (whole, middle, length) = (pumped(parts, 1), parts[1..4].concat(), self.length);
        let [_, v, w, x, _] = split.names;
        let made = sentence!["Your parts make ", self.quote(&whole)];
        if let Some(word) = self.word.filter(|&word| *word != whole) {
            return Some(Explanation::new("other-word", sentence![made, ", not ", self.quote(word), "."]));
        }
        let text = if whole.len() < length {
            sentence![made, format!(", which is shorter than the pumping length {length}.")]
        } else if parts[1].is_empty() && parts[3].is_empty() {
            format!("Both {v} and {x} are empty. At least one of them must not be.").into()
        } else if middle.len() > length {
            let excess = format!(", has {}. It may have at most {length}.", counted(middle.len(), "symbol"));
            sentence![format!("The middle, {v}{w}{x} = "), code(self.alphabet.show(&middle)), excess]
        } else {
            return None;
        };
        Some(mark_pumped(Explanation::new("wrong-split", text), split))
    }
}

fn mark_pumped(explanation: Explanation, split: &Split) -> Explanation {
    let mark = |explanation: Explanation, place: usize| {
        explanation.mark(split.parts[place].span, format!("{}, which is pumped", split.names[place]))
    };
    [1, 3].into_iter().fold(explanation, mark)
}
