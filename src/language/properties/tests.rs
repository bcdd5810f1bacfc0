use super::*;
use crate::language::graph::components;
use crate::language::testing::{all_words, grammar, random_grammar, random_pda};
use crate::language::{Chance, Configuration, Grammar, Parser, StackSymbol, StateId, Symbol, TransitionId, Variable};

fn flaws(form: Form, text: &str) -> Vec<(usize, Flaw)> {
    form.breaches(&grammar(text)).iter().map(|breach| (breach.rule.index(), breach.flaw)).collect()
}

#[test]
fn forms_name_the_rules_at_fault() {
    assert_eq!(flaws(Form::Chomsky, "S -> SS | a"), []);
    assert_eq!(flaws(Form::StrictChomsky, "S -> SS | a"), [(0, Flaw::StartOnRightSide)]);
    assert_eq!(
        flaws(Form::Chomsky, "S -> A | aA | AAA | ε; A -> ε"),
        [(0, Flaw::Unit), (1, Flaw::TerminalInPair), (2, Flaw::MoreThanTwoSymbols), (4, Flaw::Epsilon)]
    );
    assert_eq!(flaws(Form::Greibach, "S -> aSS | Sa | ab"), [(1, Flaw::LeadingVariable), (2, Flaw::LaterTerminal)]);
    assert_eq!(flaws(Form::NoEpsilonRules, "S -> aS | ε"), [(1, Flaw::EpsilonOfRecurringStart)]);
    assert_eq!(flaws(Form::RightLinear, "S -> abS | S | ε | Sa"), [(3, Flaw::VariableBeforeEnd)]);
}

#[test]
fn useless_variables_have_their_causes() {
    let grammar = grammar("S -> a | AB; A -> aA; B -> b; C -> c");
    let causes: Vec<_> = useless_variables(&grammar).into_iter().map(|(_, cause)| cause).collect();
    assert_eq!(causes, [Uselessness::NeverFinishes, Uselessness::ReachedInVain, Uselessness::NeverReached]);
}

#[test]
fn components_are_the_classes_of_mutual_reach() {
    let mut chance = Chance::new(1);
    for _ in 0..300 {
        let graph: Vec<Vec<usize>> = (0..7).map(|_| (0..chance.below(3)).map(|_| chance.below(7)).collect()).collect();
        let reaches = |from: usize, to: usize| {
            let step = |reached: Vec<usize>, _| {
                (0..7).filter(|n| reached.iter().any(|r| r == n || graph[*r].contains(n))).collect()
            };
            (0..7).fold(vec![from], step).contains(&to)
        };
        let found = components(&graph);
        let place = |node| found.iter().position(|members| members.contains(&node)).unwrap();
        for (a, b) in (0..7).flat_map(|a| (0..7).map(move |b| (a, b))) {
            assert_eq!(place(a) == place(b), reaches(a, b) && reaches(b, a));
            assert!(!reaches(a, b) || place(a) >= place(b));
        }
    }
}

/// Rewrites the leftmost variable in every way, keeping only as much of each string as can matter.
fn derives_itself_first(grammar: &Grammar, variable: Variable) -> bool {
    let mut seen = std::collections::BTreeSet::new();
    let mut pending = vec![vec![Symbol::Variable(variable)]];
    while let Some(form) = pending.pop() {
        for rule in grammar.rules.iter().filter(|rule| form.first() == Some(&Symbol::Variable(rule.left))) {
            let next: Vec<Symbol> = rule.right.iter().chain(&form[1..]).copied().take(7).collect();
            if next.first() == Some(&Symbol::Variable(variable)) {
                return true;
            }
            pending.extend(seen.insert(next.clone()).then_some(next));
        }
    }
    false
}

#[test]
fn left_recursion_agrees_with_rewriting() {
    let mut chance = Chance::new(2);
    for _ in 0..300 {
        let grammar = random_grammar(&mut chance);
        let cycles = left_recursive_cycles(&grammar);
        assert_eq!(cycles.is_empty(), !grammar.all_variables().any(|v| derives_itself_first(&grammar, v)));
        assert!(cycles.concat().iter().all(|&rule| derives_itself_first(&grammar, grammar.rule(rule).left)));
    }
}

#[test]
fn each_condition_proves_its_textbook_grammar() {
    let proof = |text| prove_unambiguous(&grammar(text));
    assert_eq!(proof("S -> (S)S | ε | ε"), Some(Unambiguous::Ll1));
    assert_eq!(proof("E -> E+T | T; T -> T*F | F; F -> (E) | a"), Some(Unambiguous::Lr1));
    // LR(1), but not LALR(1).
    assert_eq!(proof("S -> aEc | aFd | bFc | bEd; E -> e; F -> e"), Some(Unambiguous::Lr1));
    assert_eq!(proof("S -> Ac | Bd; A -> aAb | ε; B -> aBbb | ε"), Some(Unambiguous::MirroredLr1));
    assert_eq!(proof("S -> aSa | bSb | a | b | ε"), Some(Unambiguous::DistinctEnds));
    assert_eq!(proof("S -> S | a"), None);
    assert_eq!(proof("E -> E+E | a"), None);
}

#[test]
fn no_proved_grammar_has_a_word_with_two_trees() {
    let mut chance = Chance::new(3);
    let mut proved = 0;
    for grammar in (0..1500).map(|_| random_grammar(&mut chance)) {
        assert!(ll1_conflict(&grammar) != Ok(None) || lr1_conflict(&grammar) == Ok(None), "{grammar:?}");
        if prove_unambiguous(&grammar).is_some() {
            proved += 1;
            let parser = Parser::of_grammar(&grammar);
            assert!(all_words(&grammar.alphabet, 6).iter().all(|word| parser.two_trees(word).is_none()), "{grammar:?}");
        }
    }
    assert!(proved > 300);
}

#[test]
fn transitions_compete_when_some_configuration_allows_both() {
    let mut chance = Chance::new(4);
    for pda in (0..200).map(|_| random_pda(&mut chance)) {
        let strings = all_words(&pda.alphabet, 2);
        let both_apply = |state: StateId, pair: [TransitionId; 2]| {
            strings.iter().any(|stack| {
                let stack = stack.iter().map(|symbol| StackSymbol::new(symbol.index())).collect();
                let now = Configuration { state, consumed: 0, stack };
                strings.iter().any(|word| pair.iter().all(|&id| pda.step(&now, id, word).is_some()))
            })
        };
        let pairs = (0..pda.transitions.len()).flat_map(|b| (0..b).map(move |a| [a, b].map(TransitionId::new)));
        let expected = pairs
            .filter(|&[a, b]| pda.transition(a) != pda.transition(b) && both_apply(pda.transition(a).from, [a, b]));
        assert_eq!(competing_transitions(&pda).collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    }
}
