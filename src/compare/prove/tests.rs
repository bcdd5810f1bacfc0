//! Attacks on the provers.

use rayon::prelude::*;

use super::Witness;
use super::inclusion::{BASIC_METHODS, Containment, METHODS, Side};
use crate::compare::enumerate::Enumeration;
use crate::compare::{Effort, NormalForm};
use crate::language::testing::{grammar, random_symbol};
use crate::language::{Chance, Grammar, Parser, Rule};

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

/// Calls every prover on both inclusions of a mutated pair, whatever short words say of it.
/// Returns whether enumeration tells the pair apart, and how many proofs and refutations there were.
fn attack(exercises: &[Vec<Grammar>], seed: u64) -> [usize; 3] {
    let chance = &mut Chance::new(seed);
    let group = chance.pick(exercises);
    let (right, mut mutant) = (chance.pick(group), chance.pick(group).clone());
    (0..chance.below(10)).for_each(|_| unfold(&mut mutant, chance));
    mutate(&mut mutant, chance);
    let sides = [right, &mutant].map(|grammar| Side::new(NormalForm::of_grammar(grammar).grammar(), Effort::Quick));
    let mut enumeration = Enumeration::new(&sides[0].core, &sides[1].core);
    enumeration.run_while(20, 50_000, |found| !found.has_both());
    let outside = [&enumeration.differences.missing, &enumeration.differences.extra];
    let mut tally = [usize::from(!enumeration.differences.is_empty()), 0, 0];
    // The later methods call the basic ones many times over.
    let methods = if seed.is_multiple_of(16) { &METHODS[..] } else { &METHODS[..BASIC_METHODS] };
    for (inner, outer) in [(0, 1), (1, 0)] {
        for (method, _) in methods {
            match method(&sides[inner], &sides[outer], 20_000) {
                Some(Containment::Holds(reason)) => {
                    assert!(outside[inner].iter().all(Vec::is_empty), "seed {seed}: false proof {reason:?}");
                    tally[1] += 1;
                }
                Some(Containment::Fails(Witness::Word(word))) => {
                    let [one, two] =
                        [inner, outer].map(|side| Parser::of_grammar([right, &mutant][side]).accepts(&word));
                    assert!(one && !two, "seed {seed}: false counterexample {word:?}");
                    tally[2] += 1;
                }
                _ => {}
            }
        }
    }
    tally
}

fn attack_many(pairs: usize) {
    let exercises = exercises();
    let tallies = (0..pairs as u64).into_par_iter().map(|seed| attack(&exercises, seed));
    let [different, proofs, refutations] = tallies.reduce(|| [0; 3], |one, two| [0, 1, 2].map(|at| one[at] + two[at]));
    println!("{pairs} pairs, {different} different: {proofs} inclusions proved, {refutations} refuted");
    assert!(different > pairs / 2 && proofs > pairs / 2 && refutations > pairs / 4, "the attack has lost its bite");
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
