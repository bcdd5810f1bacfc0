//! The parser, the PDA conversion and finite automata against brute force.

use std::collections::HashSet;

use super::budget::Budget;
use super::finite::Nfa;
use super::testing::{all_words, brute_force_words, grammar, random_grammar, random_pda};
use super::*;

fn assert_derives(grammar: &Grammar, tree: &Tree, word: &[Terminal]) {
    for order in [Order::Leftmost, Order::Rightmost] {
        let mut form = vec![Symbol::Variable(grammar.start)];
        for step in tree.derivation(grammar, order) {
            let rule = grammar.rule(step.rule);
            let mut open = (0..form.len()).filter(|&at| form[at].variable().is_some());
            assert_eq!(if order == Order::Leftmost { open.next() } else { open.next_back() }, Some(step.position));
            assert_eq!(form[step.position], Symbol::Variable(rule.left));
            form.splice(step.position..=step.position, rule.right.iter().copied());
            assert_eq!(form, step.form);
        }
        assert_eq!(form, word.iter().map(|&terminal| Symbol::Terminal(terminal)).collect::<Vec<_>>());
    }
}

#[test]
fn the_parser_agrees_with_brute_force_and_its_trees_are_valid() {
    let mut chance = Chance::new(1);
    let mut ambiguous = 0;
    for _ in 0..300 {
        let grammar = random_grammar(&mut chance);
        let (parser, words) = (Parser::of_grammar(&grammar), brute_force_words(&grammar, 5));
        for word in all_words(&grammar.alphabet, 5) {
            assert_eq!(parser.accepts(&word), words.contains(&word), "{grammar:?} {word:?}");
            match parser.trace(&word) {
                Some(Trace::Tree(tree)) => assert_derives(&grammar, &tree, &word),
                other => assert!(other.is_none() && !words.contains(&word)),
            }
            if let Some([first, second]) = parser.two_trees(&word) {
                assert_ne!(first, second);
                assert_derives(&grammar, &second, &word);
                ambiguous += 1;
            }
        }
    }
    assert!(ambiguous > 100);
}

#[test]
fn follow_ignores_rules_that_never_finish() {
    let grammar = grammar("S -> aSb | ε | abD; D -> aD");
    let [a, b] = [0, 1].map(Terminal::new);
    let parser = Parser::of_grammar(&grammar);
    assert_eq!(parser.follow(&[a, b, a]), Prefix { length: 2, next: vec![], can_end: true });
    assert_eq!(parser.follow(&[a, a]), Prefix { length: 2, next: vec![a, b], can_end: false });
}

#[test]
fn a_rule_written_twice_is_not_ambiguity() {
    assert_eq!(Parser::of_grammar(&grammar("S -> a | a")).two_trees(&[Terminal::new(0)]), None);
}

/// Finds every accepting run whose stack stays low.
fn simulation_accepts(pda: &Pda, word: &[Terminal]) -> bool {
    let mut seen = HashSet::new();
    let mut pending = vec![pda.initial()];
    while let Some(now) = pending.pop() {
        if pda.is_accepting(&now, word) {
            return true;
        }
        if now.stack.len() <= 6 && seen.insert(now.clone()) {
            pending.extend((0..pda.transitions.len()).filter_map(|id| pda.step(&now, TransitionId::new(id), word)));
        }
    }
    false
}

#[test]
fn a_pdas_grammar_agrees_with_running_it_and_its_runs_are_valid() {
    let mut chance = Chance::new(2);
    let mut runs = 0;
    for round in 0..400 {
        let mut pda = random_pda(&mut chance);
        for transition in pda.transitions.iter_mut().filter(|_| round % 3 == 0) {
            let peek = Input::Peek(Terminal::new(chance.below(2)));
            let own = transition.input.clone();
            transition.input =
                chance.pick(&[own.clone(), own.clone(), own, peek, Input::AtEnd, Input::PastEnd]).clone();
        }
        let language = Language::Pda(pda.clone());
        let (parser, acceptor) = (language.parser().unwrap(), Acceptor::new(&language));
        for word in all_words(&pda.alphabet, 4) {
            assert_eq!(acceptor.accepts_within(&word, usize::MAX), Some(parser.accepts(&word)), "{pda:?} {word:?}");
            let Some(Trace::Run(run)) = parser.trace(&word) else {
                assert!(!simulation_accepts(&pda, &word), "{pda:?} {word:?}");
                continue;
            };
            let last = run.iter().fold(pda.initial(), |now, &id| pda.step(&now, id, &word).unwrap());
            assert!(pda.is_accepting(&last, &word), "{pda:?} {word:?}");
            runs += 1;
        }
    }
    assert!(runs > 500);
}

#[test]
fn an_nfa_equals_a_dfa_just_if_it_determinises_to_it() {
    let (mut chance, budget, mut equal) = (Chance::new(3), &mut Budget::new(usize::MAX), 0);
    for _ in 0..2_000 {
        let mut nfa = Nfa::default();
        let states: Vec<usize> = (0..2 + chance.below(4)).map(|_| nfa.add_state()).collect();
        let mut add_edge = |nfa: &mut Nfa| {
            let label = *chance.pick(&[None, Some(0), Some(1), Some(0), Some(1)]);
            nfa.add_edge(*chance.pick(&states), label.map(Terminal::new), *chance.pick(&states));
        };
        (0..8).for_each(|_| add_edge(&mut nfa));
        let smaller = nfa.determinise(2, 0, 1, budget).unwrap();
        add_edge(&mut nfa);
        let [own, other] = [0, 1].map(|start| nfa.determinise(2, start, 1, budget).unwrap());
        for dfa in [&own, &smaller, &other] {
            assert_eq!(nfa.equals(0, 1, dfa, budget), Ok(own == *dfa), "{own:?} {dfa:?}");
        }
        equal += usize::from(own == smaller);
    }
    assert!((200..1_800).contains(&equal));
}
