//! Lists of words: some in the language and some outside it, or its first few.

use rustc_hash::FxHashSet;

use crate::budgets;
use crate::compare::NormalForm;
use crate::grade::requirement::Checked;
use crate::grade::wording::quote_word;
use crate::grade::{Explanation, Sentence, code, code_list, counted, membership, sentence};
use crate::language::{Alphabet, Language, Order, Parser};
use crate::notation::{Note, WordLists, WrittenWord};

const TOO_LARGE: &str = "The words are too many or too long to check.";

/// `wanted` counts the words inside and outside. More may be given, but each must be right.
pub fn check_lists(
    given: &Language,
    alphabet: &Alphabet,
    wanted: [usize; 2],
    lists: WordLists,
    notes: &mut Vec<Note>,
) -> Checked {
    let WordLists { mut inside, mut outside, is_labelled } = lists;
    if outside.is_empty() && wanted[1] > 0 && (wanted[0] == 0 || !is_labelled && inside.len() == wanted[0] + wanted[1])
    {
        outside = inside.split_off(wanted[0]);
        if wanted[0] > 0 {
            notes.push(Note::new(format!("the last {} were taken to be those outside.", counted(wanted[1], "word"))));
        }
    }
    let check = || {
        let words = Words::new(given, alphabet, inside.len() + outside.len())?;
        inside.iter().try_for_each(|written| words.expect(written, true))?;
        outside.iter().try_for_each(|written| words.expect(written, false))?;
        enough(&inside, wanted[0], "in")?;
        enough(&outside, wanted[1], "outside")
    };
    check().err().unwrap_or_else(|| Checked::pass(Explanation::new("task-solved", "Each word is on the right side.")))
}

pub fn check_first(given: &Language, alphabet: &Alphabet, count: usize, list: &[WrittenWord]) -> Checked {
    let check = || {
        let words = Words::new(given, alphabet, list.len())?;
        let form = NormalForm::of(given).map_err(|_| Checked::too_large(TOO_LARGE))?;
        let first = form.words(usize::MAX, list.len()).words;
        let Some(place) = (0..list.len()).find(|&place| first.get(place) != Some(&list[place].word)) else {
            return enough(list, count, "in");
        };
        let written = &list[place];
        words.expect(written, true)?;
        let shown = quote_word(alphabet, &written.word);
        let text = match first.get(place) {
            _ if first[..place].contains(&written.word) => sentence!["You list ", shown, " twice."],
            None => return Err(Checked::too_large(TOO_LARGE)),
            Some(due) if list.iter().any(|later| later.word == *due) => {
                let why = if due.len() < written.word.len() { "it is shorter" } else { "it is first by the alphabet" };
                sentence!["You list ", quote_word(alphabet, due), " too late. It goes before ", shown, ": ", why, "."]
            }
            Some(due) if due.len() < written.word.len() => sentence!["A shorter word is missing before ", shown, "."],
            Some(_) => sentence!["A word of the same length is missing before ", shown, "."],
        };
        let label = format!("this is not word number {}", place + 1);
        Err(Checked::fail(Explanation::new("wrong-order", text).mark(written.span, label)))
    };
    check()
        .err()
        .unwrap_or_else(|| Checked::pass(Explanation::new("task-solved", "These are the first words, in order.")))
}

fn enough(list: &[WrittenWord], wanted: usize, side: &str) -> Result<(), Checked> {
    let mut seen = FxHashSet::default();
    let repeats: Vec<_> = list.iter().filter(|written| !seen.insert(&written.word)).collect();
    if seen.len() >= wanted {
        return Ok(());
    }
    let (wanted, found) = (counted(wanted, "word"), seen.len());
    let different = if repeats.is_empty() { "" } else { " if repeats count once" };
    let text = format!("The problem asks for {wanted} {side} the language, and you give {found}{different}.");
    let explanation = Explanation::new("too-few-words", text).mark(repeats.first().map(|word| word.span), "a repeat");
    let hint = sentence!["Write the words outside on a line of their own, after ", code("out:"), "."];
    Err(Checked::fail(if list.is_empty() && side == "outside" { explanation.text(hint) } else { explanation }))
}

struct Words<'a> {
    given: &'a Language,
    /// The given one, followed by any other symbols that the answer uses.
    alphabet: &'a Alphabet,
    parser: Parser,
    steps_for_each: usize,
}

impl<'a> Words<'a> {
    fn new(given: &'a Language, alphabet: &'a Alphabet, count: usize) -> Result<Self, Checked> {
        let parser = given.parser().map_err(|_| Checked::too_large(TOO_LARGE))?;
        Ok(Words { given, alphabet, parser, steps_for_each: budgets::PARSING / count.max(1) })
    }

    fn expect(&self, written: &WrittenWord, is_inside: bool) -> Result<(), Checked> {
        let shown = quote_word(self.alphabet, &written.word);
        if let Some(text) = stranger(self.given, self.alphabet, written) {
            return Err(Checked::fail(Explanation::new("outside-alphabet", text).mark(written.span, "this word")));
        }
        let accepted = self.parser.accepts_within(&written.word, self.steps_for_each);
        if accepted.ok_or_else(|| Checked::too_large(TOO_LARGE))? == is_inside {
            return Ok(());
        }
        let (claim, truth) = if is_inside { ("in", "not") } else { ("outside", "in it") };
        let text = sentence!["You list ", shown, format!(" as {claim} the language, but it is {truth}.")];
        let mut explanation = Explanation::new("wrong-word", text).mark(written.span, "this word");
        let spelled = self.alphabet.show(&written.word);
        let why = membership(self.given, &self.parser, &spelled, Order::Leftmost, self.steps_for_each).explanation;
        // Its first sentence would only repeat ours.
        explanation.blocks.extend(why.blocks.into_iter().skip(1));
        Err(Checked::fail(explanation))
    }
}

/// Names the word's first symbol that is not in the given alphabet.
pub fn stranger(given: &Language, alphabet: &Alphabet, written: &WrittenWord) -> Option<Sentence> {
    let &terminal = written.word.iter().find(|terminal| terminal.index() >= given.alphabet().len())?;
    let known = code_list(given.alphabet().names(), "and");
    Some(sentence!["The symbol ", code(alphabet.name(terminal)), " is not in the alphabet, which has ", known, "."])
}
