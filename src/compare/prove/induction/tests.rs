//! The checker must turn down any certificate whose conclusion is false, however it was damaged.

use super::certificate::{Claim, Item, Step};
use super::{Certificate, check, prove};
use crate::compare::prove::tests::{exercises, mutate};
use crate::language::budget::Budget;
use crate::language::testing::{brute_force_words, grammar};
use crate::language::{Chance, Grammar, Symbol};

const LENGTH: usize = 5;

fn conclusion_holds(certificate: &Certificate) -> bool {
    let outer = Grammar { start: certificate.outer_start, ..certificate.grammar.clone() };
    let outer = brute_force_words(&outer, LENGTH);
    brute_force_words(&certificate.grammar, LENGTH).iter().all(|word| word.is_empty() || outer.contains(word))
}

#[test]
fn a_certificate_does_not_carry_over_to_grammars_that_break_it() {
    let chance = &mut Chance::new(1);
    let mut outcomes = [0, 0];
    for certificate in exercises().iter().filter_map(|group| prove(group.get(1)?, &group[0], &mut Budget::new(100_000)))
    {
        for _ in 0..30 {
            let mut damaged = certificate.clone();
            mutate(&mut damaged.grammar, chance);
            let is_accepted = check::accepts(&damaged);
            assert!(!is_accepted || conclusion_holds(&damaged), "{damaged:?}");
            outcomes[usize::from(is_accepted)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

#[test]
fn a_circle_that_does_not_shrink_is_no_proof() {
    let mut certificate = prove(&grammar("S -> a"), &grammar("T -> a | b"), &mut Budget::new(10_000)).unwrap();
    assert!(check::accepts(&certificate));
    let left = vec![Item { symbol: Symbol::Variable(certificate.grammar.start), solid: true }];
    let right = vec![Symbol::Variable(certificate.outer_start)];
    certificate.claims = vec![Claim { left, right, step: Step::Cases { at: 0 }, premises: vec![0] }];
    assert!(!check::accepts(&certificate));
}
