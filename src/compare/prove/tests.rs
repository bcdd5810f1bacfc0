//! Attacks on the provers.

use rayon::prelude::*;

use super::inclusion::{BASIC_METHODS, COMPOUND_METHODS, Containment, Side};
use super::restate::with_paths;
use super::{Conclusion, MANY_RULES, Witness, pairing};
use crate::compare::comparison::Differences;
use crate::compare::enumerate::Enumeration;
use crate::compare::hunt::Trial;
use crate::compare::{Effort, NormalForm};
use crate::language::budget::Budget;
use crate::language::testing::{brute_force_words, grammar, random_grammar, random_symbol};
use crate::language::transform::{to_chomsky, without_left_recursion};
use crate::language::{Chance, Grammar, Parser, Rule};

const STEPS: usize = 20_000;

/// Groups of grammars for one language each.
pub fn exercises() -> Vec<Vec<Grammar>> {
    let is_right_grammar = |line: &&str| line.starts_with(|c: char| c.is_ascii_uppercase());
    let groups = include_str!("../../../tests/engine/exercises.txt").split("\n# ").skip(1);
    groups.map(|group| group.lines().skip(1).filter(is_right_grammar).map(grammar).collect()).collect()
}

/// One slip of the kind that students make.
pub fn mutate(grammar: &mut Grammar, chance: &mut Chance) {
    let (symbol, place) = (random_symbol(grammar, chance), chance.below(grammar.rules.len()));
    if chance.below(3) == 0 {
        grammar.rules.push(grammar.rules[place].clone());
    }
    let right = &mut grammar.rules[place].right;
    let (at, other) = (chance.below(right.len()), chance.below(right.len()));
    match chance.below(if right.is_empty() { 2 } else { 5 }) {
        0 => right.insert(chance.below(right.len() + 1), symbol),
        1 => drop(grammar.rules.remove(place)),
        2 => right[at] = symbol,
        3 => right.swap(at, other),
        _ => drop(right.remove(at)),
    }
}

/// Replaces a variable in a rule by each of its rules. A slip in the result shows only on longer words.
fn unfold(grammar: &mut Grammar, chance: &mut Chance) {
    let place = chance.below(grammar.rules.len());
    let Rule { left, right, .. } = grammar.rules[place].clone();
    let at = chance.below(right.len());
    let Some(variable) = right.get(at).and_then(|symbol| symbol.variable()) else { return };
    let own = grammar.rules.iter().filter(|rule| rule.left == variable);
    let unfolded: Vec<_> =
        own.map(|rule| Rule::new(left, [&right[..at], &rule.right, &right[at + 1..]].concat())).collect();
    grammar.rules.splice(place..=place, unfolded);
}

/// A right grammar and a mutant of another. One pair in eight is large, and may have been converted first.
fn mutated_pair(exercises: &[Vec<Grammar>], chance: &mut Chance) -> [Grammar; 2] {
    let is_large = chance.below(8) == 0;
    let groups: Vec<_> = exercises.iter().filter(|group| (group[0].rules.len() >= MANY_RULES) == is_large).collect();
    let group = chance.pick(&groups);
    let (right, mut mutant) = (chance.pick(group).clone(), chance.pick(group).clone());
    match chance.below(4) {
        0 if is_large => mutant = to_chomsky(&mutant).unwrap().result,
        1 if is_large => mutant = without_left_recursion(&mutant).unwrap().result,
        _ => (0..chance.below(10)).for_each(|_| unfold(&mut mutant, chance)),
    }
    mutate(&mut mutant, chance);
    [right, mutant]
}

/// What enumeration and samples show, with no prover.
fn differences(sides: &[Side; 2]) -> Differences {
    let mut enumeration = Enumeration::new(&sides[0].core, &sides[1].core);
    enumeration.run_while(20, 50_000, |found| !found.has_both());
    let mut trial = Trial::new(&sides[0].core, &sides[1].core, enumeration.length(), enumeration.differences);
    trial.cover_rules(1_000_000);
    trial.try_planned([&sides[0].grammar, &sides[1].grammar], 3, 300_000);
    let Differences { missing, extra } = &mut trial.differences;
    [missing, extra].into_iter().for_each(|words| words.retain(|word| !word.is_empty()));
    trial.differences
}

/// Calls every prover on both inclusions of a mutated pair, whatever short words say of it. Returns whether it is
/// large, whether words tell it apart, how many proofs of an inclusion and refutations there were, and how many pairings.
fn attack(exercises: &[Vec<Grammar>], seed: u64) -> [usize; 5] {
    let chance = &mut Chance::new(seed);
    let grammars = mutated_pair(exercises, chance);
    let sides = grammars.each_ref().map(|grammar| Side::new(NormalForm::of_grammar(grammar).grammar(), Effort::Quick));
    let (found, is_large) = (differences(&sides), grammars[0].rules.len() >= MANY_RULES);
    let (mut proofs, mut refutations, mut pairings) = (0, 0, 0);
    let mut check = |inner: usize, word: &[_]| {
        let [one, two] = [inner, 1 - inner].map(|side| Parser::of_grammar(&grammars[side]).accepts(word));
        assert!(one && !two, "seed {seed}: false counterexample {word:?}");
        refutations += 1;
    };
    // The marker method ends at once on most pairs, and the others take long.
    let compound = COMPOUND_METHODS.iter().filter(|method| method.name == "marker" || seed.is_multiple_of(16));
    for method in BASIC_METHODS.iter().chain(compound) {
        let steps = if BASIC_METHODS.iter().any(|basic| basic.name == method.name) { STEPS } else { 8 * STEPS };
        for (inner, outside) in [&found.missing, &found.extra].into_iter().enumerate() {
            match (method.run)(&sides[inner], &sides[1 - inner], &mut Budget::new(steps)) {
                Some(Containment::Holds(reason)) => {
                    assert!(outside.is_empty(), "seed {seed}: false proof {reason:?}");
                    proofs += 1;
                }
                Some(Containment::Fails(Witness::Word(word))) => check(inner, &word),
                _ => {}
            }
        }
    }
    // Good probes would find most slips before any lemma is tried.
    let (longest_probe, steps) = (*chance.pick(&[0, 1, 2, 4, 200]), if is_large { 20 * STEPS } else { STEPS });
    match pairing::compare_by_probes(sides.each_ref(), longest_probe, Effort::Quick, &mut Budget::new(steps)) {
        Ok(Conclusion::Proved(proof)) => {
            assert!(found.is_empty(), "seed {seed}: false proof\n{}", proof.explain());
            pairings += 1;
        }
        Ok(Conclusion::Refuted(Differences { missing, extra })) => {
            missing.iter().for_each(|word| check(0, word));
            extra.iter().for_each(|word| check(1, word));
        }
        _ => {}
    }
    [usize::from(is_large), usize::from(!found.is_empty()), proofs, refutations, pairings]
}

fn attack_many(pairs: usize) {
    let exercises = exercises();
    let tallies = (0..pairs as u64).into_par_iter().map(|seed| attack(&exercises, seed));
    let [large, different, proofs, refutations, pairings] =
        tallies.reduce(|| [0; 5], |one, two| std::array::from_fn(|at| one[at] + two[at]));
    println!("{pairs} pairs, {large} large, {different} different");
    println!("{proofs} inclusions proved, {refutations} refuted, {pairings} pairs proved by pairing");
    let has_bite = different > pairs / 2 && proofs > pairs / 2 && refutations > pairs / 4 && pairings > pairs / 20;
    assert!(has_bite && large > pairs / 20, "the attack has lost its bite");
}

#[test]
fn a_grammar_with_paths_keeps_its_words() {
    let mut chance = Chance::new(1);
    let random = std::iter::repeat_with(|| random_grammar(&mut chance)).take(300);
    for grammar in random.chain([grammar("S -> aT | bS | cU; T -> aS | bT | U | ε; U -> Va | b; V -> Uc | Vb")]) {
        assert_eq!(brute_force_words(&with_paths(&grammar), 6), brute_force_words(&grammar, 6), "{grammar:?}");
    }
}

#[test]
fn no_mutant_gets_a_false_proof() {
    attack_many(400);
}

#[test]
#[ignore = "takes minutes: run it with --release after changing a prover"]
fn no_mutant_of_100_000_gets_a_false_proof() {
    attack_many(100_000);
}
