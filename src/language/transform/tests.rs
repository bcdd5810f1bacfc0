use std::collections::BTreeSet;

use super::*;
use crate::language::properties::{Form, left_recursive_cycles, useless_variables};
use crate::language::testing::{all_words, brute_force_words, grammar, random_grammar, random_pda};
use crate::language::{AcceptBy, Alphabet, Chance, Grammar, Language, Pda, TooLarge, Word};
use crate::limits::MAX_RULES;

const LENGTH: usize = 5;

fn words(grammar: &Grammar) -> BTreeSet<Word> {
    brute_force_words(grammar, LENGTH)
}

fn accepted(pda: &Pda) -> BTreeSet<Word> {
    words(&pda.to_grammar().unwrap())
}

fn random_grammars(seed: u64, count: usize) -> impl Iterator<Item = Grammar> {
    let mut chance = Chance::new(seed);
    (0..count).map(move |_| random_grammar(&mut chance))
}

fn check_conversion(convert: fn(&Grammar) -> Result<Worked, TooLarge>, has_form: impl Fn(&Grammar) -> bool) {
    for before in random_grammars(1, 200) {
        let worked = convert(&before).unwrap_or_else(|error| panic!("{error}: {before:?}"));
        assert!(has_form(&worked.result) && useless_variables(&worked.result).is_empty(), "{before:?}");
        for after in worked.stages.iter().map(|stage| &stage.grammar).chain([&worked.result]) {
            assert_eq!(brute_force_words(after, 4), brute_force_words(&before, 4), "{before:?}");
            assert_eq!(BTreeSet::from_iter(&after.variables).len(), after.variables.len());
        }
    }
}

#[test]
fn each_normal_form_keeps_the_language_at_every_stage() {
    check_conversion(to_chomsky, |after| Form::StrictChomsky.breaches(after).is_empty());
    check_conversion(to_greibach, |after| Form::Greibach.breaches(after).is_empty());
    check_conversion(without_epsilon_rules, |after| Form::NoEpsilonRules.breaches(after).is_empty());
    check_conversion(without_unit_rules, |after| Form::NoUnitRules.breaches(after).is_empty());
    check_conversion(without_left_recursion, |after| left_recursive_cycles(after).is_empty());
    check_conversion(
        |before| Worked::new(before).remove_epsilon_rules()?.remove_unit_rules()?.use_left_corners(),
        |after| left_recursive_cycles(after).is_empty(),
    );
}

#[test]
fn a_long_nullable_rule_does_not_explode() {
    let before = grammar(&format!("S -> {}; A -> a | ε; B -> b | ε", "AB".repeat(15)));
    let after = to_chomsky(&before).unwrap().result;
    assert!(Form::Chomsky.breaches(&after).is_empty());
    assert_eq!(words(&after), words(&before));
}

#[test]
fn greibach_form_survives_exponential_substitution() {
    let names: Vec<char> = ('A'..='P').collect();
    let chain: String = names.windows(2).map(|pair| format!("{0} -> {1}a | {1}b | c; ", pair[0], pair[1])).collect();
    let before = grammar(&(chain + "P -> Aa | c"));
    for after in [to_greibach(&before).unwrap().result, without_left_recursion(&before).unwrap().result] {
        assert!(left_recursive_cycles(&after).is_empty() && after.rules.len() < MAX_RULES);
        assert_eq!(words(&after), words(&before));
    }
}

#[test]
fn machines_keep_the_language() {
    for before in random_grammars(2, 100) {
        assert_eq!(accepted(&to_pda(&before).unwrap()), words(&before));
    }
    let mut chance = Chance::new(3);
    for pda in (0..150).map(|_| random_pda(&mut chance)) {
        let (by_state, by_stack) = (to_final_state(&pda).unwrap(), to_empty_stack(&pda).unwrap());
        assert_eq!((by_state.accept_by, by_stack.accept_by), (AcceptBy::FinalState, AcceptBy::EmptyStack));
        let expected = accepted(&pda);
        assert_eq!(accepted(&by_state), expected);
        assert_eq!(accepted(&by_stack), expected);
        assert_eq!(words(&plain_grammar(&Language::Pda(pda)).unwrap()), expected);
    }
}

#[test]
fn operations_agree_with_those_on_sets() {
    let joined = |a: &BTreeSet<Word>, b: &BTreeSet<Word>| -> BTreeSet<Word> {
        a.iter().flat_map(|a| b.iter().map(move |b| [&a[..], b].concat())).filter(|w| w.len() <= LENGTH).collect()
    };
    let mut regular = 0;
    for (first, second) in random_grammars(4, 200).zip(random_grammars(5, 200)) {
        let (a, b, pair) = (words(&first), words(&second), [first.clone(), second.clone()]);
        assert_eq!(words(&union(&pair).unwrap()), &a | &b);
        assert_eq!(words(&concat(&pair).unwrap()), joined(&a, &b));
        let starred = (0..LENGTH).fold(BTreeSet::from([Word::new()]), |so_far, _| &so_far | &joined(&so_far, &a));
        assert_eq!(words(&star(&first).unwrap()), starred);
        if let Some(dfa) = to_dfa(&second).unwrap() {
            regular += 1;
            assert_eq!(words(&from_dfa(&dfa, &second.alphabet).unwrap()), b);
            assert_eq!(words(&intersect(&first, &dfa).unwrap()), &a & &b);
            assert_eq!(words(&intersect(&first, &dfa.complement()).unwrap()), &a - &b);
        }
    }
    assert!(regular > 80);
}

#[test]
fn expressions_mean_what_they_say() {
    let alphabet = Alphabet::new(["a", "b"]);
    let check = |spellings: &[&str], is_in: fn(&str) -> bool| {
        let mut expected = BTreeSet::from_iter(all_words(&alphabet, LENGTH));
        expected.retain(|word| is_in(&alphabet.spell(word)));
        for text in spellings {
            assert_eq!(words(&from_regex(text, Some(&alphabet)).unwrap()), expected, "{text}");
        }
    };
    check(&["(a|b)*ab", "(a+b)*ab", "(a ∪ b)^* a b", "Σ*ab", "^[a-b]*ab$", ".*[^b]'b'"], |word| {
        word.ends_with("ab")
    });
    check(&["a|ab", "a + ab", "ab?", "a(b|ε)|∅"], |word| word == "a" || word == "ab");
    check(&["a+b+", "a^+b⁺", "aa*b{1,}"], |word| {
        word.starts_with('a') && word.ends_with('b') && !word.contains("ba")
    });
    check(&["a{2,3}", "a^2|a^{3}"], |word| word == "aa" || word == "aaa");
    check(&["a*+b*"], |word| !word.contains('a') || !word.contains('b'));
    check(&["(a+)?", "a+?"], |word| !word.contains('b'));
    for faulty in ["a+b*", "(a+b)+", "(a", "*a", "c", "a{9999}", "\\d", "[ab", "{a,b}*"] {
        assert!(from_regex(faulty, Some(&alphabet)).is_err(), "{faulty}");
    }
}
