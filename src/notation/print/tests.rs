//! What is printed reads back as the same grammar or PDA, whatever its symbols are called.

use super::{print, print_with_spans};
use crate::language::*;
use crate::notation::{Convention, ReadOptions, read_text};

const TERMINALS: &str = "a b e n u l 0 1 S A ( ) [ ] { } + - * / | , ; : = # $ % & _ ^ ~ ! ? . ' \" < > \\ ε λ -> := if id eps \
    ` Z ∅ × or null //";
const VARIABLES: &str = "S A B E S0 S1 S' A_2 T₁ Expr expr <list> <if-part> [q,A,p] start R P F V L Q1 AB Xa Δ";
const STATES: &str = "q0 q1 p q' start accept none 1 q_f R q0.1 {p,q} final empty stack S N push loop to δ";
const STACK_SYMBOLS: &str = "A Z Z0 X_1 a e 0 1 $ # ⊥ ( , / _ Expr A' R N E ) ; | * -";
const CASES: usize = 1_500;

/// Up to `most` different ones.
fn some(names: &str, most: usize, chance: &mut Chance) -> Vec<String> {
    let names: Vec<&str> = names.split(' ').collect();
    Alphabet::new((0..most).map(|_| chance.pick(&names))).names().to_vec()
}

fn grammar(chance: &mut Chance) -> Language {
    let (alphabet, variables) = (Alphabet::new(some(TERMINALS, 3, chance)), some(VARIABLES, 3, chance));
    let start = Variable::new(chance.below(variables.len()));
    let mut grammar = Grammar { alphabet, variables, start, rules: Vec::new() };
    let terminals = grammar.alphabet.terminals().map(Symbol::Terminal);
    let symbols: Vec<_> = terminals.chain(grammar.all_variables().map(Symbol::Variable)).collect();
    for left in grammar.all_variables() {
        for _ in 0..=chance.below(2) {
            grammar.rules.push(Rule::new(left, (0..chance.below(5)).map(|_| *chance.pick(&symbols)).collect()));
        }
    }
    Language::Grammar(grammar)
}

fn pda(chance: &mut Chance) -> Language {
    let (alphabet, stack_symbols) = (Alphabet::new(some(TERMINALS, 2, chance)), some(STACK_SYMBOLS, 3, chance));
    let names = some(STATES, 3, chance);
    let state = |name| State { name, accepting: chance.below(2) == 0, position: None };
    let states: Vec<_> = names.into_iter().map(state).collect();
    let stack = |most: usize, chance: &mut Chance| {
        Vec::from_iter((0..chance.below(most + 1)).map(|_| StackSymbol::new(chance.below(stack_symbols.len()))))
    };
    let transitions = Vec::from_iter((0..=chance.below(4)).map(|_| Transition {
        from: StateId::new(chance.below(states.len())),
        input: Input::Read((0..chance.below(3)).map(|_| Terminal::new(chance.below(alphabet.len()))).collect()),
        pop: stack(2, chance),
        to: StateId::new(chance.below(states.len())),
        push: stack(3, chance),
        span: None,
    }));
    let accept_by = *chance.pick(&[AcceptBy::FinalState, AcceptBy::EmptyStack, AcceptBy::Both]);
    let (start, initial_stack) = (StateId::new(0), stack(1, chance));
    Language::Pda(Pda { alphabet, states, stack_symbols, start, initial_stack, accept_by, transitions })
}

/// A state's name, without what the printer adds to an odd one.
fn bare(state: &str) -> String {
    state.trim_matches(['<', '>']).replace("qnone", "none").replace("qempty", "empty").replace(',', "_")
}

/// The start and the set of rules or transitions, by name.
fn meaning(language: &Language) -> std::collections::BTreeSet<String> {
    match language {
        Language::Grammar(grammar) => {
            let name = |&symbol: &Symbol| (symbol.variable().is_some(), grammar.name(symbol));
            let rule = |rule: &Rule| {
                format!("{:?} {:?}", name(&Symbol::Variable(rule.left)), Vec::from_iter(rule.right.iter().map(name)))
            };
            grammar.rules.iter().map(rule).chain([grammar.name(Symbol::Variable(grammar.start)).to_owned()]).collect()
        }
        Language::Pda(pda) => {
            let stack = |stack: &[StackSymbol]| Vec::from_iter(stack.iter().map(|at| &pda.stack_symbols[at.index()]));
            let state =
                |id| (bare(&pda.state(id).name), pda.state(id).accepting && pda.accept_by != AcceptBy::EmptyStack);
            let input = |input: &Input| match input {
                Input::Read(word) => format!("{:?}", Vec::from_iter(word.iter().map(|&at| pda.alphabet.name(at)))),
                Input::Peek(next) => format!("peek {}", pda.alphabet.name(*next)),
                end => format!("{end:?}"),
            };
            let transition = |step: &Transition| {
                format!(
                    "{:?}",
                    (state(step.from), input(&step.input), stack(&step.pop), state(step.to), stack(&step.push))
                )
            };
            let header = format!("{:?}", (state(pda.start), stack(&pda.initial_stack), pda.accept_by));
            pda.transitions.iter().map(transition).chain([header]).collect()
        }
    }
}

/// With its alphabet and without, and under a convention that differs in all that may be left unsaid.
#[track_caller]
fn assert_read_back(languages: impl Iterator<Item = Language>) {
    let mut misread = Vec::new();
    for language in languages {
        let text = print(&language);
        for (alphabet, convention) in
            [(None, Convention::Sipser), (Some(language.alphabet().clone()), Convention::Hopcroft)]
        {
            let read = read_text(&text, &ReadOptions { alphabet, convention, ..ReadOptions::default() });
            if read.as_ref().ok().map(|reading| meaning(&reading.answer.language)) != Some(meaning(&language)) {
                let read = read.map_or_else(|error| error.to_string(), |reading| print(&reading.answer.language));
                misread.push(format!("{text}as {convention:?}\n{read}"));
            }
        }
    }

    misread.sort_by_key(String::len);
    assert!(misread.is_empty(), "{} misread:\n{}", misread.len(), misread[..misread.len().min(20)].join("\n"));
}

#[test]
fn grammars_read_back() {
    let mut chance = Chance::new(1);
    assert_read_back((0..CASES).map(|_| grammar(&mut chance)));
}

#[test]
fn pdas_read_back() {
    let mut chance = Chance::new(1);
    assert_read_back((0..CASES).map(|_| pda(&mut chance)));
}

#[test]
fn the_empty_language_and_a_tape_head_read_back() {
    let head = "start: q\nq a $ -> q R $S\nq b S -> q R ε\nq b $ -> q N ε\nq □ $ -> q N ε\nq □ S -> q R S";
    let head = read_text(head, &ReadOptions::default()).unwrap().answer.language;
    assert_read_back([head, Language::Grammar(Grammar::new(Alphabet::new(["a"]), "S"))].into_iter());
}

#[test]
fn a_tape_head_that_reads_several_long_terminals_reads_back() {
    let text = "start: q\nq, 'if' 'fi', X -> q, R, ε\nq □ $ -> q N ε";
    let pda = read_text(text, &ReadOptions::default()).unwrap().answer.language;
    assert_eq!(pda.alphabet().len(), 2);
    assert_read_back([pda].into_iter());
}

#[test]
fn a_terminal_that_ends_in_a_space_reads_back() {
    let grammar = read_text("S -> \"a => b \" S | \" c\"", &ReadOptions::default()).unwrap().answer.language;
    assert_eq!(grammar.alphabet().len(), 2);
    assert_read_back([grammar].into_iter());
}

#[test]
fn a_variable_that_terminals_spell_reads_back() {
    let options = ReadOptions { alphabet: Some(Alphabet::new(["a", "b"])), ..ReadOptions::default() };
    let grammar = read_text("abb -> a | a b*", &options).unwrap().answer.language;
    let printed = print(&grammar);
    assert_eq!(print(&read_text(&printed, &options).unwrap().answer.language), printed);
}

#[test]
fn a_word_that_is_too_long_for_a_name_is_no_state() {
    let text = format!("start: p\naccept: q {}\np, a, ε -> q, A", "D".repeat(90));
    let Language::Pda(pda) = read_text(&text, &ReadOptions::default()).unwrap().answer.language else { panic!() };
    assert_eq!(pda.states.len(), 2);
}

#[test]
fn a_quote_in_a_states_name_pairs_with_no_other() {
    let read = |text: &str| read_text(text, &ReadOptions::default()).unwrap().answer.language;
    let Language::Pda(mut pda) = read("start: p\naccept: p\np, a, ε -> q, ':' A") else { panic!() };
    pda.states[1].name = "<'>".to_owned();
    let printed = print(&Language::Pda(pda));
    assert_eq!(print(&read(&printed)), printed);
}

#[test]
fn terminals_that_spell_a_word_are_printed_apart() {
    let read = |text: &str| read_text(text, &ReadOptions::default()).unwrap().answer.language;
    assert_eq!(print(&read("S -> a b b j | a b b a")), "S -> a b b j | abba\n");
}

#[test]
fn spans_point_at_the_printed_rules() {
    let mut language = read_text("T → ε\nS → aSb\nS → T\nstart: S", &ReadOptions::default()).unwrap().answer.language;
    assert_eq!(print_with_spans(&mut language), "S -> aSb | T\nT -> ε\n");
    let Language::Grammar(grammar) = language else { panic!("no grammar") };
    let spans = grammar.rules.iter().filter_map(|rule| rule.span).map(|span| (span.line, span.start, span.end));
    assert_eq!(Vec::from_iter(spans), [(2, 5, 6), (1, 5, 8), (1, 11, 12)]);
}
