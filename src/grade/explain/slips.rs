//! Faults that show in the answer's text alone, each at its place.

use crate::grade::{Explanation, Sentence, code_list, sentence};
use crate::language::{Alphabet, Grammar, Input, Language, Pda, Span, Symbol, Terminal};

/// The most names, and the most marks, in one explanation.
const MAX_SHOWN: usize = 4;

pub fn explain(language: &Language, alphabet: &Alphabet, misses_words: bool) -> Vec<Explanation> {
    let slips = match language {
        Language::Grammar(grammar) => vec![without_rules(grammar), endless(grammar), unreachable(grammar)],
        // A symbol that stays on the stack can only cost words.
        Language::Pda(pda) => vec![never_pushed(pda), never_popped(pda).filter(|_| misses_words)],
    };
    foreign_symbols(language, alphabet).into_iter().chain(slips.into_iter().flatten()).collect()
}

/// Names the culprits between `opening` and `ending` (each for one culprit and for several), and marks their places.
fn report<'a>(
    kind: &'static str,
    culprits: impl Iterator<Item = (&'a str, Option<Span>)>,
    opening: [&str; 2],
    ending: [&str; 2],
    label: &str,
) -> Option<Explanation> {
    let mut shown: Vec<(&str, Option<Span>)> = Vec::new();
    for (name, span) in culprits {
        if shown.len() < MAX_SHOWN && shown.iter().all(|&(known, _)| known != name) {
            shown.push((name, span));
        }
    }
    let number = usize::from(shown.len().checked_sub(1)? > 0);
    let text: Sentence =
        sentence![opening[number], code_list(shown.iter().map(|&(name, _)| name), "and"), ending[number]];
    let mark = |explanation: Explanation, (name, span)| explanation.mark(span, format!("{name} {label}"));
    Some(shown.into_iter().fold(Explanation::new(kind, text), mark))
}

const VARIABLES: [&str; 2] = ["The variable ", "The variables "];

fn foreign_symbols(language: &Language, alphabet: &Alphabet) -> Option<Explanation> {
    let own = language.alphabet();
    if own.len() <= alphabet.len() {
        return None;
    }
    let uses: Vec<(Terminal, Option<Span>)> = match language {
        Language::Grammar(grammar) => (grammar.rules.iter())
            .flat_map(|rule| rule.right.iter().filter_map(|symbol| Some((symbol.terminal()?, rule.span))))
            .collect(),
        Language::Pda(pda) => (pda.transitions.iter())
            .flat_map(|transition| {
                let read = match &transition.input {
                    Input::Read(word) => word.as_slice(),
                    Input::Peek(terminal) => std::slice::from_ref(terminal),
                    Input::AtEnd | Input::PastEnd => &[],
                };
                read.iter().map(|&terminal| (terminal, transition.span))
            })
            .collect(),
    };
    let foreign = uses.into_iter().filter(|(terminal, _)| terminal.index() >= alphabet.len());
    let explanation = report(
        "foreign-symbol",
        foreign.map(|(terminal, span)| (own.name(terminal), span)),
        ["The symbol ", "The symbols "],
        [" is not in the alphabet.", " are not in the alphabet."],
        "is read as a terminal here",
    )?;
    Some(explanation.text(sentence!["The alphabet has only ", code_list(alphabet.names(), "and"), "."]))
}

fn without_rules(grammar: &Grammar) -> Option<Explanation> {
    let rules = grammar.rules_by_variable();
    let uses = grammar.rules.iter().flat_map(|rule| rule.variables().map(|variable| (variable, rule.span)));
    let uses = uses.chain([(grammar.start, None)]).filter(|(variable, _)| rules[variable.index()].is_empty());
    report(
        "variable-without-rules",
        uses.map(|(variable, span)| (grammar.name(Symbol::Variable(variable)), span)),
        VARIABLES,
        [
            " has no rules, so no derivation that uses it can finish.",
            " have no rules, so no derivation that uses them can finish.",
        ],
        "is used here",
    )
}

/// Variables that would not finish even if those without rules did.
fn endless(grammar: &Grammar) -> Option<Explanation> {
    let rules = grammar.rules_by_variable();
    let mut completed = grammar.clone();
    for rule in &mut completed.rules {
        rule.right.retain(|symbol| symbol.variable().is_none_or(|variable| !rules[variable.index()].is_empty()));
    }
    let productive = completed.productive();
    let stuck = grammar.rules.iter().filter(|rule| !productive[rule.left.index()]);
    report(
        "variable-never-finishes",
        stuck.map(|rule| (grammar.name(Symbol::Variable(rule.left)), rule.span)),
        VARIABLES,
        [
            " never finishes: whichever of its rules is applied, some variable always remains.",
            " never finish: whichever of their rules are applied, some variable always remains.",
        ],
        "derives no word",
    )
}

fn unreachable(grammar: &Grammar) -> Option<Explanation> {
    let reachable = grammar.reachable();
    let idle = grammar.rules.iter().filter(|rule| !reachable[rule.left.index()]);
    report(
        "variable-not-reached",
        idle.map(|rule| (grammar.name(Symbol::Variable(rule.left)), rule.span)),
        VARIABLES,
        [" cannot be reached from the start variable.", " cannot be reached from the start variable."],
        "is never used",
    )
}

/// For each stack symbol, whether it is there at the start or is put there.
pub fn ever_on_stack(pda: &Pda) -> Vec<bool> {
    let mut pushed = vec![false; pda.stack_symbols.len()];
    // A transition that only puts back what it popped cannot be where a symbol comes from.
    let fresh = pda.transitions.iter().flat_map(|step| step.push.iter().filter(|symbol| !step.pop.contains(symbol)));
    pda.initial_stack.iter().chain(fresh).for_each(|symbol| pushed[symbol.index()] = true);
    pushed
}

pub fn ever_popped(pda: &Pda) -> Vec<bool> {
    let mut popped = vec![false; pda.stack_symbols.len()];
    pda.transitions.iter().flat_map(|step| &step.pop).for_each(|symbol| popped[symbol.index()] = true);
    popped
}

fn never_popped(pda: &Pda) -> Option<Explanation> {
    let popped = ever_popped(pda);
    let pushes = pda.transitions.iter().flat_map(|step| step.push.iter().map(|symbol| (symbol.index(), step.span)));
    report(
        "pushed-never-popped",
        pushes.filter(|&(symbol, _)| !popped[symbol]).map(|(symbol, span)| (pda.stack_symbols[symbol].as_str(), span)),
        ["The stack symbol ", "The stack symbols "],
        [
            " is pushed, but nothing pops it, so whatever lies below it is out of reach.",
            " are pushed, but nothing pops them, so whatever lies below them is out of reach.",
        ],
        "is pushed here",
    )
}

fn never_pushed(pda: &Pda) -> Option<Explanation> {
    let pushed = ever_on_stack(pda);
    let pops = pda.transitions.iter().flat_map(|step| step.pop.iter().map(|symbol| (symbol.index(), step.span)));
    report(
        "popped-never-pushed",
        pops.filter(|&(symbol, _)| !pushed[symbol]).map(|(symbol, span)| (pda.stack_symbols[symbol].as_str(), span)),
        ["The stack symbol ", "The stack symbols "],
        [
            " is popped, but it is not on the stack at the start and nothing puts it there.",
            " are popped, but they are not on the stack at the start and nothing puts them there.",
        ],
        "is never on the stack, so this transition never applies",
    )
}
