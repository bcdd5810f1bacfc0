use insta::assert_snapshot;

use crate::Exercise;

fn requiring(requirement: &str, reference: &str) -> Exercise {
    Exercise::new(&format!("reference: {reference}\nrequire: [{requirement}]"))
}

/// A PDA for { aⁿbⁿ : n ≥ 1 } with three states, five transitions and no choice.
const COUNTER: &str =
    "start: p\nstack: Z\naccept: f\np, a, ε -> p, A\np, b, A -> q, ε\nq, b, A -> q, ε\nq, ε, Z -> f, Z";
const GUESSER: &str =
    "start: p\nstack: Z\naccept: f\np, a, ε -> p, A\np, a, ε -> q, A\nq, b, A -> q, ε\nq, ε, Z -> f, Z";

#[test]
fn chomsky_normal_form() {
    let with_recurring_start = "S -> AT | AB\nT -> SB\nA -> a\nB -> b";
    let untidy = "1. S₀ → A T | A B\n2. S → A T | A B\n3. T → S B\n4. A → a\n5. B → b";
    let plain = requiring("cnf", "S -> aSb | ab").accepts(&[with_recurring_start, untidy]).rejects(&[
        ("S -> ASB | aB | T\nT -> AB\nA -> a\nB -> b", "breaks-form"),
        ("S -> AT | AB\nT -> SB | b\nA -> a\nB -> b | ε", "breaks-form"),
    ]);
    let strict =
        requiring("strict-cnf", "S -> aSb | ab").accepts(&[untidy]).rejects(&[(with_recurring_start, "breaks-form")]);
    assert_snapshot!(plain + "\n" + &strict);
}

#[test]
fn only_an_isolated_start_may_have_an_epsilon_rule() {
    for requirement in ["cnf", "strict-cnf", "gnf", "no-epsilon-rules"] {
        let body = if requirement == "gnf" { "aT" } else { "AT" };
        requiring(requirement, "S -> aS | ε")
            .accepts(&[&format!("S -> {body} | a | ε\nT -> {body} | a\nA -> a")])
            .accepts(&[&format!("S' ::= {body} | a | lambda\nT ::= {body} | a\nA ::= a")])
            .rejects(&[(&format!("S -> {} | a | ε\nA -> a", body.replace('T', "S")), "breaks-form")]);
    }
}

#[test]
fn forms_of_single_rules() {
    let cases = [
        ("gnf", "S -> aSb | ab", ["S -> aSB | aB\nB -> b", "S→a S B|a B; B→b"], "S -> aSb | AB\nA -> a\nB -> b"),
        ("no-unit-rules", "S -> aS | ε", ["S -> aS | ε", "S --> aS / eps"], "S -> T | ε\nT -> aS"),
        ("right-linear", "S -> abS | ε", ["S -> aT | ε\nT -> bS", "<s> ::= ab<s> | λ"], "S -> Sab | ε"),
        ("left-linear", "S -> abS | ε", ["S -> Sab | ε", "S → Tb | λ\nT → Sa"], "S -> abS | ε"),
        ("linear", "S -> aSb | ε", ["S -> aSb | ε", "S → aT | λ\nT → Sb"], "S -> ASb | ε\nA -> a"),
    ];
    let transcripts = cases.map(|(requirement, reference, right, wrong)| {
        requiring(requirement, reference).accepts(&right).rejects(&[(wrong, "breaks-form")])
    });
    assert_snapshot!(transcripts.join("\n"));
}

#[test]
fn useless_symbols() {
    assert_snapshot!(
        requiring("no-useless-symbols", "S -> aS | b").accepts(&["S -> aS | b", "S → A b\nA → A a | λ"]).rejects(&[
            ("S -> aS | b | AB\nA -> aA\nB -> b\nC -> a", "useless-symbol"),
            ("S -> aS | b | aD", "useless-symbol"),
        ])
    );
}

#[test]
fn left_recursion() {
    assert_snapshot!(
        requiring("no-left-recursion", "S -> Sa | b").accepts(&["S -> bT\nT -> aT | ε", "S→bS'\nS'→aS'|λ"]).rejects(&[
            ("S -> Sa | b", "left-recursion"),
            ("S -> Ta | b\nT -> S", "left-recursion"),
            ("S -> NSa | b\nN -> ε", "left-recursion"),
        ])
    );
}

#[test]
fn ambiguity_shows_a_shortest_word() {
    let exercise = requiring("unambiguous", "E -> E+x | x");
    exercise.accepts(&["E -> x+E | x", "E -> E+x | x | x", "<sum> ::= <sum> '+' 'x' | 'x'"]);
    assert_snapshot!(exercise.rejects(&[("E -> E+E | x", "ambiguous"), ("E -> E | E+x | x", "ambiguous")]));
}

#[test]
fn ambiguity_is_found_in_long_words() {
    let block = "a".repeat(20);
    let outcome = requiring("unambiguous", "S -> aS | ε").outcome(&format!("S -> aS | {block} | ε"));
    assert_eq!(outcome["status"], "wrong");
    assert!(outcome["explanations"].to_string().contains("a²⁰"));
}

#[test]
fn unambiguous_is_called_proved_only_under_a_sufficient_condition() {
    let kinds = |reference: &str, answer: &str| {
        let outcome = requiring("unambiguous", reference).outcome(answer);
        assert_eq!(outcome["status"], "correct");
        outcome["explanations"].as_array().unwrap().last().unwrap()["kind"].clone()
    };
    assert_eq!(kinds("S -> SS | (S) | ε", "S -> (S)S | ε"), "unambiguous");
    let two_palindromes = "S -> PcP; P -> aPa | bPb | ε";
    assert_eq!(kinds(two_palindromes, two_palindromes), "no-ambiguity-found");
}

#[test]
fn parsing_tables() {
    let ll = requiring("LL(1)", "S -> aS | a")
        .accepts(&["S -> aT\nT -> aT | ε"])
        .rejects(&[("S -> aS | a", "ll1-conflict")]);
    let lr = requiring("lr1", "S -> Sa | a")
        .accepts(&["S -> aS | a", "S → S a | a"])
        .rejects(&[("S -> SS | a", "lr1-conflict"), ("S -> Aa | Ba | a\nA -> a\nB -> S", "lr1-conflict")]);
    assert_snapshot!(ll + "\n" + &lr);
}

#[test]
fn determinism() {
    let as_function = "start: p\nstack: Z\naccept: f\nδ(p,a,Z) = {(p,AZ)}\nδ(p,a,A) = {(p,AA)}\nδ(p,b,A) = {(q,λ)}\n\
                       δ(q,b,A) = {(q,λ)}\nδ(q,λ,Z) = {(f,Z)}";
    let written_twice = format!("{COUNTER}\nq, b, A -> q, ε");
    let exercise = requiring("deterministic", "S -> aSb | ab");
    exercise.accepts(&[COUNTER, as_function, &written_twice]);
    assert_snapshot!(exercise.rejects(&[(GUESSER, "nondeterministic"), ("S -> aSb | ab", "wrong-kind")]));
}

#[test]
fn limits() {
    let one_state = "start: q\nstack: S\naccept: empty stack\nq, a, S -> q, SB\nq, a, S -> q, B\nq, b, B -> q, ε";
    let longer = "S -> aT\nT -> Sb | b";
    let cases = [
        ("max-variables: 1", "S -> aSb | ab", longer),
        ("max-rules: 2", "S → aSb | ab | ab", longer),
        ("one-state", one_state, COUNTER),
        ("max-states: 2", one_state, COUNTER),
        ("max-transitions: 3", one_state, COUNTER),
        ("max-rules: 3", one_state, COUNTER),
    ];
    let transcripts = cases.map(|(requirement, right, wrong)| {
        requiring(requirement, "S -> aSb | ab").accepts(&[right]).rejects(&[(wrong, "over-limit")])
    });
    assert_snapshot!(transcripts.join("\n"));
}

#[test]
fn the_wrong_form_earns_its_share_only_with_the_right_language() {
    let exercise = Exercise::new("reference: S -> aSb | ab\nrequire: [cnf]\nwrong_form_credit: 40%");
    assert_eq!(exercise.outcome("S -> aSb | ab")["score"], 4);
    assert_eq!(exercise.outcome("S -> aSb | ε")["score"], 0);
}
