//! A description in exponents must have just the words of its grammar.

use std::collections::BTreeSet;

use super::describe;
use crate::compare::NormalForm;
use crate::language::Chance;
use crate::language::testing::{brute_force_words, grammar, random_grammar};

const LENGTH: usize = 6;
const PARAMETERS: &str = "ⁿᵐᵏʲ";

/// The value of an exponent such as `²ⁿ⁺¹`.
fn evaluate(exponent: &str, values: &[usize]) -> usize {
    let term = |term: &str| {
        let digits = term.chars().filter_map(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c));
        let parameter = PARAMETERS.chars().position(|name| term.contains(name));
        digits.reduce(|number, digit| 10 * number + digit).unwrap_or(1) * parameter.map_or(1, |place| values[place])
    };
    exponent.split('⁺').map(term).sum()
}

fn words_of(description: &str) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    for pattern in description.split(" ∪ ").map(|part| part.split(' ').nth(1).unwrap()) {
        let powers: Vec<_> = pattern.matches(['a', 'b']).zip(pattern.split(['a', 'b']).skip(1)).collect();
        for code in 0..(LENGTH + 1).pow(4) {
            let values = [0, 1, 2, 3].map(|place| code / (LENGTH + 1).pow(place) % (LENGTH + 1));
            words.insert(
                powers.iter().map(|(terminal, exponent)| terminal.repeat(evaluate(exponent, &values))).collect(),
            );
        }
    }
    words.retain(|word: &String| word.len() <= LENGTH);
    words
}

#[test]
fn descriptions_agree_with_brute_force() {
    let chance = &mut Chance::new(1);
    let mut described = 0;
    for grammar in (0..300).map(|_| random_grammar(chance)) {
        if let Some(description) = describe(&NormalForm::of_grammar(&grammar)) {
            let words = brute_force_words(&grammar, LENGTH).iter().map(|word| grammar.alphabet.spell(word)).collect();
            assert_eq!(words_of(&description), words, "{description}");
            described += 1;
        }
    }
    assert!(described > 30, "{described}");
}

#[test]
fn descriptions_read_as_in_a_textbook() {
    let described = |text| describe(&NormalForm::of_grammar(&grammar(text)));
    assert_eq!(described("S -> aSb | b").as_deref(), Some("{ aⁿbⁿ⁺¹ : n ≥ 0 }"));
    assert_eq!(described("S -> aSa | B; B -> bB | b").as_deref(), Some("{ aⁿbᵐ⁺¹aⁿ : n, m ≥ 0 }"));
    assert_eq!(described("S -> aSa | bSb | ε"), None);
}
