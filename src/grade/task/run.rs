//! Follows a written run of a PDA step by step, up to its first fault.

use crate::grade::requirement::Checked;
use crate::grade::wording::quote_word;
use crate::grade::{Explanation, Figure, Sentence, code, counted, sentence};
use crate::language::{AcceptBy, Configuration, Pda, TransitionId, Word};
use crate::notation::{Note, WrittenConfiguration, print_stack, print_transition};

/// How many of the transitions that apply are listed.
const MAX_LISTED: usize = 6;

/// An explanation, and the number of configurations before the faulty one.
type Fault = (usize, Explanation);

pub fn check(pda: &Pda, word: &Word, mut written: Vec<WrittenConfiguration>, notes: &mut Vec<Note>) -> Checked {
    let run = Run { pda, word };
    let as_written = run.follow(&written);
    written.iter_mut().for_each(|configuration| configuration.stack.reverse());
    let progress = |result: &Result<usize, Fault>| result.as_ref().err().map_or(usize::MAX, |(place, _)| *place);
    let mirrored = run.follow(&written);
    // One reversed push is a slip. A whole run that is reversed is another convention.
    let result = if progress(&mirrored) >= written.len() && progress(&mirrored) > progress(&as_written) {
        notes.push(Note::new("the stacks were read with their tops on the right."));
        mirrored
    } else {
        as_written
    };
    match result {
        Ok(steps) => {
            let (word, steps) = (quote_word(&pda.alphabet, word), counted(steps, "step"));
            let text = sentence!["This is an accepting run on ", word, format!(", in {steps}.")];
            Checked::pass(Explanation::new("task-solved", text))
        }
        Err((_, explanation)) => Checked::fail(explanation),
    }
}

struct Run<'a> {
    pda: &'a Pda,
    word: &'a Word,
}

impl Run<'_> {
    /// The number of steps. The initial configuration may be left out, and any may be written twice.
    fn follow(&self, written: &[WrittenConfiguration]) -> Result<usize, Fault> {
        let (mut now, mut steps) = (self.pda.initial(), 0);
        for (place, next) in written.iter().enumerate() {
            if self.is_written(&now, next) {
                continue;
            }
            let Some((_, reached)) = self.moves(&now).find(|(_, reached)| self.is_written(reached, next)) else {
                let explanation = if place == 0 { self.wrong_start(next) } else { self.no_step(steps + 1, &now, next) };
                return Err((place, explanation));
            };
            (now, steps) = (reached, steps + 1);
        }
        if self.pda.is_accepting(&now, self.word) {
            return Ok(steps);
        }
        let text = sentence!["Every step is right, but the run does not accept: ", self.lack(&now), "."];
        let explanation =
            Explanation::new("unfinished", text).mark(written.last().map(|last| last.span), "it ends here");
        Err((written.len(), explanation))
    }

    fn moves(&self, now: &Configuration) -> impl Iterator<Item = (TransitionId, Configuration)> {
        let ids = (0..self.pda.transitions.len()).map(TransitionId::new);
        ids.filter_map(move |id| Some((id, self.pda.step(now, id, self.word)?)))
    }

    fn is_written(&self, now: &Configuration, written: &WrittenConfiguration) -> bool {
        now.state == written.state && self.word[now.consumed..] == written.input && now.stack == written.stack
    }

    fn show(&self, now: &Configuration) -> Sentence {
        let stack = if now.stack.is_empty() { "ε".to_owned() } else { print_stack(self.pda, &now.stack) };
        let (state, input) = (&self.pda.state(now.state).name, self.pda.alphabet.show(&self.word[now.consumed..]));
        code(format!("({state}, {input}, {stack})"))
    }

    fn wrong_start(&self, first: &WrittenConfiguration) -> Explanation {
        let text = sentence![
            "A run starts with the start state, the whole word and the first stack: ",
            self.show(&self.pda.initial()),
            "."
        ];
        Explanation::new("wrong-start", text).mark(first.span, "yours starts here")
    }

    fn no_step(&self, number: usize, now: &Configuration, next: &WrittenConfiguration) -> Explanation {
        let opening = sentence![format!("Step {number}, from "), self.show(now), ", "];
        let moves: Vec<_> = self.moves(now).take(MAX_LISTED).collect();
        let takes_two =
            |(_, middle): &(_, Configuration)| self.moves(middle).any(|(_, end)| self.is_written(&end, next));
        if next.skips_steps || moves.iter().any(takes_two) {
            let text = sentence![opening, "is more than one move. Write the configuration after each move."];
            return Explanation::new("skipped-steps", text).mark(next.span, "no single transition leads here");
        }
        let explanation = Explanation::new("wrong-step", sentence![opening, "follows by no transition."])
            .mark(next.span, "no transition leads here");
        let is_reversed = |(_, reached): &(_, Configuration)| {
            self.is_written(&Configuration { stack: reached.stack.iter().rev().copied().collect(), ..*reached }, next)
        };
        if moves.iter().any(is_reversed) {
            return explanation.text("Its stack is the wrong way round. Write the top on the left.");
        }
        if moves.is_empty() {
            return explanation.text("No transition applies there at all, so an earlier choice led to a dead end.");
        }
        let listing: Vec<_> = moves.iter().map(|&(id, _)| print_transition(self.pda, id)).collect();
        let applies = if moves.len() == 1 { "Only this transition applies" } else { "These transitions apply" };
        explanation.text(format!("{applies} there:")).figure(Figure::Listing { text: listing.join("\n") })
    }

    /// Why a configuration does not accept.
    fn lack(&self, last: &Configuration) -> Sentence {
        let state = self.pda.state(last.state);
        if last.consumed < self.word.len() {
            sentence![code(self.pda.alphabet.show(&self.word[last.consumed..])), " is still unread"]
        } else if self.pda.accept_by != AcceptBy::EmptyStack && !state.accepting {
            sentence![code(&state.name), " is not an accept state"]
        } else {
            sentence!["the stack still holds ", code(print_stack(self.pda, &last.stack))]
        }
    }
}
