//! Follows a written derivation step by step, up to its first fault.

use super::statement::derivation_in;
use super::steps::{Rewrite, Rules, next_in, replacements};
use crate::budgets;
use crate::grade::requirement::Checked;
use crate::grade::wording::quote_word;
use crate::grade::{Explanation, Sentence, code, counted, sentence};
use crate::language::{Grammar, Order, Symbol, Word};
use crate::notation::{WrittenForm, print_symbols};

/// A longer derivation that leaves out steps is not looked into.
const MAX_SHORTENED_STEPS: usize = 100;

/// A longer string is cut short in a sentence.
const MAX_SHOWN_SYMBOLS: usize = 80;
/// An answer has one derivation or two, and perhaps some attempts. Any beyond these are not followed.
pub const ORDINALS: [&str; 8] = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];

/// A derivation without a fault.
pub struct Followed<'a> {
    pub word: Word,
    pub steps: Vec<Step<'a>>,
}

pub struct Step<'a> {
    pub before: &'a [Symbol],
    /// At least one, from left to right.
    pub readings: Vec<Rewrite>,
}

pub fn check(grammar: &Grammar, word: &Word, order: Option<Order>, written: &[Vec<WrittenForm>]) -> Checked {
    let follower = Follower::new(grammar, Some(word), order);
    let results = written.iter().take(ORDINALS.len()).map(|forms| follower.follow(forms, ""));
    let (right, wrong): (Vec<_>, Vec<_>) = results.partition(Result::is_ok);
    let Some(Ok(followed)) = right.first() else {
        let none = || Checked::fail(Explanation::new("unfinished", "The answer holds no derivation."));
        return wrong.into_iter().find_map(Result::err).unwrap_or_else(none);
    };
    let steps = format!(", in {}.", counted(followed.steps.len(), "step"));
    let text = sentence![format!("This is {} of ", derivation_in(order)), quote_word(&grammar.alphabet, word), steps];
    let doubt = (!wrong.is_empty()).then(|| "The answer holds several derivations, and not all are right.".to_owned());
    Checked { review_reason: doubt, ..Checked::pass(Explanation::new("task-solved", text)) }
}

pub struct Follower<'a> {
    pub rules: Rules<'a>,
    start: [Symbol; 1],
    word: Option<&'a Word>,
    order: Option<Order>,
}

impl<'a> Follower<'a> {
    pub fn new(grammar: &'a Grammar, word: Option<&'a Word>, order: Option<Order>) -> Self {
        Follower { rules: Rules::of(grammar), start: [Symbol::Variable(grammar.start)], word, order }
    }

    /// `which` tells this derivation from others, as in " of the second derivation".
    pub fn follow<'f>(&'f self, forms: &'f [WrittenForm], which: &str) -> Result<Followed<'f>, Checked> {
        let mut steps = Vec::new();
        // The start variable itself may be left out.
        let mut before = &self.start[..];
        for (place, form) in forms.iter().enumerate() {
            let mut readings = self.rules.rewrites(before, &form.symbols);
            let is_one_step = !readings.is_empty();
            if let Some(next) = self.order.map(|order| next_in(order, before)) {
                readings.retain(|reading| Some(reading.position) == next);
            }
            // `AA ⇒ εA` shows which `A` went.
            let is_shown = |reading: &Rewrite| form.symbols.len() < before.len() && form.epsilons == [reading.position];
            if readings.iter().any(is_shown) {
                readings.retain(is_shown);
            }
            // A string may be written again, as when its ε is dropped.
            if form.symbols == before && (place == 0 || readings.is_empty()) {
                continue;
            }
            if readings.is_empty() {
                let name = format!("Step {}{which}, from ", steps.len() + 1);
                let step = sentence![name, self.show(before), " to ", self.show(&form.symbols), ", "];
                return Err(match self.order.filter(|_| is_one_step) {
                    Some(order) => Checked::fail(self.out_of_order(step, order, before, form)),
                    None if place == 0 => Checked::fail(self.wrong_start(form, which)),
                    None => self.no_step(step, before, &forms[place..], forms.len()),
                });
            }
            steps.push(Step { before, readings });
            before = &form.symbols;
        }
        let word = self.ending(before, which).map_err(|(kind, text)| {
            Checked::fail(Explanation::new(kind, text).mark(forms.last().map(|form| form.span), "it ends here"))
        })?;
        Ok(Followed { word, steps })
    }

    fn show(&self, symbols: &[Symbol]) -> Sentence {
        code(self.spell(symbols))
    }

    fn spell(&self, symbols: &[Symbol]) -> String {
        let shown = &symbols[..symbols.len().min(MAX_SHOWN_SYMBOLS)];
        print_symbols(self.rules.grammar, shown) + if shown.len() < symbols.len() { "…" } else { "" }
    }

    fn ending(&self, last: &[Symbol], which: &str) -> Result<Word, (&'static str, Sentence)> {
        let opening = sentence![format!("Every step{which} is right, but it ends in "), self.show(last)];
        match (last.iter().map(|symbol| symbol.terminal()).collect::<Option<Word>>(), self.word) {
            (None, _) => Err(("unfinished", sentence![opening, ", which still holds a variable."])),
            (Some(word), Some(asked)) if word != *asked => {
                Err(("other-word", sentence![opening, ", not in ", code(self.rules.grammar.alphabet.show(asked)), "."]))
            }
            (Some(word), _) => Ok(word),
        }
    }

    fn wrong_start(&self, first: &WrittenForm, which: &str) -> Explanation {
        let opening = format!("The first string{which} must be the start variable ");
        let text = sentence![opening, self.show(&self.start), ", not ", self.show(&first.symbols), "."];
        Explanation::new("wrong-start", text).mark(first.span, "it starts here")
    }

    fn out_of_order(&self, step: Sentence, order: Order, before: &[Symbol], form: &WrittenForm) -> Explanation {
        let side = if order == Order::Leftmost { "leftmost" } else { "rightmost" };
        let next = next_in(order, before).map_or(&[][..], |position| &before[position..=position]);
        let text = sentence![step, format!("does not rewrite the {side} variable, "), self.show(next), "."];
        Explanation::new("wrong-order", text).mark(form.span, format!("this step is not {side}"))
    }

    /// `rest` starts with the string that no rule leads to.
    fn no_step(&self, step: Sentence, before: &[Symbol], rest: &[WrittenForm], length: usize) -> Checked {
        let form = &rest[0];
        let leads = |from: &[Symbol], to: &[Symbol]| {
            length <= MAX_SHORTENED_STEPS && self.rules.leads_to(from, to, budgets::PARSING / length) == Some(true)
        };
        if leads(before, &form.symbols) {
            let remedy = if form.skips_steps {
                "Write out the steps that it stands for."
            } else {
                "Apply one rule at each step."
            };
            let text = sentence![step, "applies several rules at once. ", remedy];
            let explanation = Explanation::new("skipped-steps", text).mark(form.span, "steps are missing before this");
            let is_otherwise_right = length > 2
                && rest.windows(2).all(|pair| leads(&pair[0].symbols, &pair[1].symbols))
                && rest.last().is_some_and(|last| self.ending(&last.symbols, "").is_ok());
            let reason = "The derivation leaves out steps, but each of its strings does lead to the next.";
            return Checked { review_reason: is_otherwise_right.then(|| reason.into()), ..Checked::fail(explanation) };
        }
        let due = self.order.and_then(|order| next_in(order, before));
        let needed = replacements(before, &form.symbols).min_by_key(|(position, ..)| Some(*position) != due);
        let why = match needed {
            Some((position, _, right)) => {
                let [left, right] = [&before[position..=position], right].map(|side| self.spell(side));
                sentence!["needs the rule ", code(format!("{left} -> {right}")), ", which the grammar does not have."]
            }
            None => "follows by no rule. A step replaces one variable, and leaves the rest as it is.".into(),
        };
        Checked::fail(Explanation::new("wrong-step", sentence![step, why]).mark(form.span, "no rule leads here"))
    }
}
