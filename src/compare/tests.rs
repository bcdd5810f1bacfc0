//! The engine against brute force, on seeded random grammars.

use std::collections::BTreeSet;

use super::form::Core;
use super::hunt::{Chains, Recogniser, Sampler, hunt_by_fingerprints};
use super::{NormalForm, Options, Reference, Verdict, compare_up_to};
use crate::language::budget::Budget;
use crate::language::testing::{all_words, brute_force_words, grammar, random_grammar, random_pda};
use crate::language::{Acceptor, Chance, Grammar, Language, StateId, Transition, Word};

const LENGTH: usize = 7;

fn grammars(seed: u64, count: usize) -> impl Iterator<Item = Grammar> {
    let mut chance = Chance::new(seed);
    (0..count).map(move |_| random_grammar(&mut chance))
}

fn in_order(words: impl IntoIterator<Item = Word>) -> Vec<Word> {
    let mut words: Vec<Word> = words.into_iter().collect();
    words.sort_by_key(Vec::len);
    words
}

#[test]
fn word_sets_agree_with_brute_force() {
    for grammar in grammars(1, 400) {
        let listed = NormalForm::of_grammar(&grammar).words(LENGTH, usize::MAX);
        assert_eq!(listed.words, in_order(brute_force_words(&grammar, LENGTH)), "{grammar:?}");
    }
}

#[test]
fn the_recogniser_agrees_with_brute_force() {
    for grammar in grammars(2, 200) {
        let (core, expected) = (Core::new(&grammar), brute_force_words(&grammar, 6));
        let mut recogniser = Recogniser::new(&core);
        for word in all_words(&grammar.alphabet, 6) {
            let accepts = recogniser.accepts(&word, &mut Budget::new(usize::MAX));
            assert_eq!(accepts, Ok(expected.contains(&word)), "{word:?} in {grammar:?}");
        }
    }
}

#[test]
fn counterexamples_are_the_first_five_each_way() {
    for (reference, answer) in grammars(3, 300).zip(grammars(4, 300)) {
        let [one, two] = [&reference, &answer].map(|grammar| brute_force_words(grammar, LENGTH));
        let first = |only: &BTreeSet<Word>, other| in_order(only - other).into_iter().take(5).collect::<Vec<_>>();
        let found = compare_up_to(&NormalForm::of_grammar(&reference), &NormalForm::of_grammar(&answer), LENGTH);
        assert_eq!((found.missing, found.extra), (first(&one, &two), first(&two, &one)), "{reference:?} {answer:?}");
    }
}

#[test]
fn a_grammar_never_differs_from_its_normal_form_in_other_words() {
    for grammar in grammars(5, 60) {
        let reference = Reference::of_form(NormalForm::of_grammar(&grammar), Options::default());
        let mut binary = super::form::binary(&grammar);
        binary.alphabet = grammar.alphabet.clone();
        assert!(reference.compare(&NormalForm::of_grammar(&binary)).verdict.passes(), "{grammar:?}");
    }
}

#[test]
fn spelling_does_not_change_the_normal_form() {
    let form = |text| NormalForm::of_grammar(&grammar(text));
    assert_eq!(form("S -> aSb | ε"), form("T -> ε | AXB | ε; X -> T; A -> a; B -> b; U -> aU"));
    assert_ne!(form("S -> aSb | ε"), form("S -> bSa | ε"));
}

#[test]
fn fingerprints_find_the_one_extra_word_of_its_length() {
    let needle = "abbabaabbbabaaabbababbbaabababbaabbbabaa";
    let cores = ["S -> aSa | bSb | ε".to_owned(), format!("T -> S | {needle}; S -> aSa | bSb | ε")];
    let [reference, answer] = cores.map(|text| grammar(&text));
    let found = hunt_by_fingerprints(
        [&Core::new(&reference), &Core::new(&answer)],
        20,
        60,
        60_000_000,
        0,
        &mut Default::default(),
    );
    assert_eq!(found.extra.iter().map(|word| answer.alphabet.spell(word)).collect::<Vec<_>>(), [needle]);
}

#[test]
fn a_difference_too_long_to_show_is_never_a_pass() {
    let doubling = ('A'..='Q').zip('B'..='R').map(|(one, next)| format!("{one} -> {next}{next};")).collect::<String>();
    let reference = Reference::of_form(NormalForm::of_grammar(&grammar("S -> aSb | ε")), Options::default());
    let answer = grammar(&format!("T -> S | A; S -> aSb | ε; {doubling} R -> a"));
    assert_eq!(reference.compare(&NormalForm::of_grammar(&answer)).verdict, Verdict::Undecided);
}

#[test]
fn a_pda_with_twin_states_keeps_its_words() {
    let mut chance = Chance::new(6);
    for _ in 0..300 {
        let mut pda = random_pda(&mut chance);
        let count = pda.states.len();
        for state in pda.states.clone() {
            pda.add_state(format!("{}'", state.name), state.accepting);
        }
        // Now and then a twin lacks a transition, and must stay apart.
        let twin = |state: StateId| StateId::new(state.index() + count);
        for own in pda.transitions.clone().into_iter().skip(chance.below(2)) {
            pda.transitions.push(Transition { from: twin(own.from), ..own });
        }
        pda.transitions.iter_mut().for_each(|own| own.to = *chance.pick(&[own.to, twin(own.to)]));
        let (words, language) = (all_words(&pda.alphabet, 4), Language::Pda(pda));
        let acceptor = Acceptor::new(&language);
        let accepted = words.into_iter().filter(|word| acceptor.accepts_within(word, usize::MAX) == Some(true));
        assert_eq!(NormalForm::of(&language).unwrap().words(4, usize::MAX).words, in_order(accepted), "{language:?}");
    }
}

#[test]
fn a_fault_in_the_normal_form_gives_no_counterexample() {
    let [right, wrong] = ["S -> aSb | ε", "S -> aSb | ab"].map(|text| Language::Grammar(grammar(text)));
    let comparison = Reference::new(&right, Options::default()).unwrap().compare(&NormalForm::of(&wrong).unwrap());
    assert_eq!(comparison.verdict, Verdict::Different);
    assert!(comparison.corrected_by(&wrong).is_none());
    let corrected = comparison.corrected_by(&right).unwrap();
    assert_eq!((corrected.verdict, corrected.missing), (Verdict::Undecided, Vec::new()));
}

#[test]
fn samples_go_through_every_chain_of_rules_once() {
    let grammar = grammar("S -> aSb | cT; T -> dS | e");
    let core = Core::new(&grammar);
    let spelled = |length| {
        let chains = Chains::new(&grammar, &core);
        let mut words: Vec<_> = chains.words(length).map(|word| grammar.alphabet.spell(&word.unwrap())).collect();
        words.sort();
        words.join(" ")
    };
    assert_eq!(spelled(2), "aacebb aceb cdaceb cdce cdce ce");
    assert_eq!(spelled(4).split(' ').count(), 16);
    assert!(spelled(4).contains("acdacebb"));
}

#[test]
fn samples_take_each_loop_one_to_four_times() {
    let grammar = grammar("S -> aSb | x");
    let core = Core::new(&grammar);
    let sampler = Sampler::new(&core, 0, 0);
    let words: BTreeSet<_> = sampler.through_each_loop().map(|word| grammar.alphabet.spell(&word.unwrap())).collect();
    assert!(["axb", "aaxbb", "aaaxbbb", "aaaaxbbbb"].iter().all(|&word| words.contains(word)), "{words:?}");
}
