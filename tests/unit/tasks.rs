use insta::assert_snapshot;

use crate::Exercise;

const PAIRS: &str = "given: S -> AB; A -> aA | ε; B -> bB | b";
const COUNTER: &str = "given: |\n  start: q0\n  stack: Z0\n  accept: q2\n  q0, a, ε -> q0, A\n  q0, ε, ε -> q1, ε\n  \
                       q1, b, A -> q1, ε\n  q1, ε, Z0 -> q2, Z0";

fn derivation(order: &str) -> Exercise {
    Exercise::new(&format!("task: derivation\n{PAIRS}\nword: ab\norder: {order}"))
}

#[test]
fn derivations_follow_their_order() {
    let (leftmost, rightmost) = ("S => AB => aAB => aB => ab", "S => AB => Ab => aAb => ab");
    let mixed = "S => AB => aAB => aAb => ab";
    derivation("any").accepts(&[leftmost, rightmost, mixed]);
    derivation("rightmost").accepts(&[rightmost]).rejects(&[(leftmost, "wrong-order"), (mixed, "wrong-order")]);
    assert_snapshot!(derivation("leftmost").accepts(&[leftmost]).rejects(&[
        (mixed, "wrong-order"),
        ("S => AB => aB => ab", "skipped-steps"),
        ("S =>* ab", "skipped-steps"),
        ("S => AB => bAB => ab", "wrong-step"),
        ("S => AB => BA => ab", "wrong-step"),
        ("S => AB => aAB => aB", "unfinished"),
        ("S => AB => B => b", "other-word"),
        ("A => aA => a", "wrong-start"),
    ]));
}

#[test]
fn derivations_are_read_however_they_are_typed() {
    derivation("leftmost").accepts(&[
        "S ⇒ AB ⇒ aAB ⇒ aεB ⇒ ab",
        "S -> AB -> aAB -> aεB -> aB -> ab.",
        "S\n=> A B\n=> a A B\n=> a B\n=> a b\n",
        "S\nAB\naAB\naB\nab",
        "=> AB => aAB => aB => ab",
        "S => AB\nAB => aAB\naAB => aB\naB => ab",
        "Leftmost derivation:\r\nS => AB   (S -> AB)\r\n  => aAB  (A -> aA)\r\n  => aB   (A -> ε)\r\n  => ab   (B -> b)\r\n",
        "$S \\Rightarrow AB \\Rightarrow aAB \\Rightarrow aB \\Rightarrow ab$",
    ]);
}

#[test]
fn only_a_shortened_derivation_that_is_otherwise_right_goes_to_review() {
    let needs_review = |answer| derivation("any").outcome(answer)["needs_review"] == true;
    assert!(needs_review("S => AB => aB => ab"));
    assert!(!needs_review("S =>* ab"));
    assert!(!needs_review("S => AB => aB => abb"));
}

#[test]
fn what_may_have_been_misread_goes_to_review() {
    let exercise = Exercise::new("task: ambiguity\ngiven: S -> SS | a | ε");
    for (answer, needs_review) in
        [("See the two trees on my sheet.", true), ("S => a\nand see my sheet", true), ("S => a", false)]
    {
        assert_eq!(exercise.outcome(answer)["needs_review"], needs_review, "{answer}");
    }
}

#[test]
fn ambiguity_needs_two_trees() {
    let left = "E => E+E => E+E+E => x+E+E => x+x+E => x+x+x";
    let right = "E => E+E => x+E => x+E+E => x+x+E => x+x+x";
    let left_from_the_right = "E => E+E => E+x => E+E+x => E+x+x => x+x+x";
    let right_from_the_right = "E => E+E => E+E+E => E+E+x => E+x+x => x+x+x";
    let exercise = Exercise::new("task: ambiguity\ngiven: E -> E+E | x");
    exercise.accepts(&[
        &format!("{left}\n{right}"),
        &format!("{left}\n{right_from_the_right}"),
        &format!("The word is x+x+x.\n\n1) {}\n\n2) {}", left.replace("=>", "⇒"), right.replace("=>", "\n   ⇒")),
    ]);
    assert_snapshot!(exercise.rejects(&[
        (&format!("{left}\n{left_from_the_right}"), "same-tree"),
        (&format!("{left}\nE => E+E => x+E => x+x"), "other-word"),
        (&format!("{left}\nE => E+E => E+x+ => x+x+x"), "wrong-step"),
        (left, "unfinished"),
    ]));
    exercise.rejects(&[(&format!("{left}\n{left}"), "same-tree")]);
    Exercise::new("task: ambiguity\ngiven: E -> E+E | x\nword: x+x+x+x")
        .rejects(&[(&format!("{left}\n{right}"), "other-word")]);
}

#[test]
fn a_cycle_of_unit_rules_gives_a_second_tree() {
    Exercise::new("task: ambiguity\ngiven: S -> S | a").accepts(&["S => a\nS => S => a"]);
}

#[test]
fn runs() {
    let exercise = Exercise::new(&format!("task: run\n{COUNTER}\nword: ab"));
    exercise.accepts(&[
        "(q0, ab, Z0) ⊢ (q0, b, AZ0) ⊢ (q1, b, AZ0) ⊢ (q1, ε, Z0) ⊢ (q2, ε, Z0)",
        "(q₀,ab,Z₀)\n|- (q₀,b,AZ₀)\n|- (q₁,b,AZ₀)\n|- (q₁,λ,Z₀)\n|- (q₂,λ,Z₀)  accept",
        "state input stack\nq0 ab Z0\nq0 b AZ0\nq1 b AZ0\nq1 eps Z0\nq2 eps Z0",
        "(q0, ab, Z0) -> (q0, b, Z0A) -> (q1, b, Z0A) -> (q1, e, Z0) -> (q2, e, Z0)",
    ]);
    assert_snapshot!(exercise.rejects(&[
        ("(q0, ab, ε) ⊢ (q0, b, A)", "wrong-start"),
        ("(q0, ab, Z0) ⊢ (q0, b, AAZ0)", "wrong-step"),
        ("(q0, ab, Z0) ⊢ (q0, b, AZ0) ⊢ (q1, b, Z0A)", "wrong-step"),
        ("(q0, ab, Z0) ⊢ (q0, b, AZ0) ⊢ (q1, ε, Z0) ⊢ (q2, ε, Z0)", "skipped-steps"),
        ("(q0, ab, Z0) ⊢ (q0, b, AZ0) ⊢ (q1, b, AZ0) ⊢ (q1, ε, Z0)", "unfinished"),
        ("(q0, ab, Z0) ⊢ (q1, ab, Z0) ⊢ (q2, ab, Z0)", "unfinished"),
    ]));
}

#[test]
fn words_inside_and_outside() {
    let exercise = Exercise::new("task: words\ngiven: S -> aSb | ε\ninside: 2\noutside: 2");
    exercise.accepts(&[
        "in: ε, ab\nout: a, ba",
        "In L: \"\", \"aabb\", \"ab\"\nNot in L: \"b\", \"abab\"",
        "Accepted:\n- ab\n- aabb\nRejected:\n- a\n- b",
        "ab, aabb\nba, b",
    ]);
    assert_snapshot!(exercise.rejects(&[
        ("in: ab, abab\nout: a, b", "wrong-word"),
        ("in: ε, ab\nout: a, aabb", "wrong-word"),
        ("in: ab, ab\nout: a, b", "too-few-words"),
        ("in: ε, ab\nout: a, c", "outside-alphabet"),
        ("ε, ab", "too-few-words"),
    ]));
    Exercise::new("task: words\ngiven: S -> aSb | ε\noutside: 2").accepts(&["a, b", "out: a, b"]);
}

#[test]
fn first_words() {
    let exercise = Exercise::new("task: words\ngiven: S -> aSa | bSb | ε\nfirst: 4");
    exercise.accepts(&["ε, aa, bb, aaaa", "{λ, aa, bb, aaaa, abba, ...}", "1. epsilon\n2. aa\n3. bb\n4. aaaa"]);
    assert_snapshot!(exercise.rejects(&[
        ("ε, bb, aa, aaaa", "wrong-order"),
        ("aa, bb, aaaa, abba", "wrong-order"),
        ("ε, aa, aa, bb", "wrong-order"),
        ("ε, aa, ab, bb", "wrong-word"),
        ("ε, aa, bb", "too-few-words"),
    ]));
}

#[test]
fn pumping() {
    let exercise = Exercise::new("task: pumping\ngiven: S -> aSb | ε\nword: aabb\nlength: 3");
    exercise.accepts(&[
        "u = a, v = a, w = ε, x = b, y = b",
        "u=a\nv=a\nx=λ\ny=b\nz=b",
        "u = ε, v = a, w = a, x = b, y = b",
    ]);
    assert_snapshot!(exercise.rejects(&[
        ("u = a, v = a, w = b, x = ε, y = b", "does-not-pump"),
        ("u = a, v = ab, w = ε, x = ε, y = b", "does-not-pump"),
        ("u = a, v = ε, w = ab, x = ε, y = b", "wrong-split"),
        ("u = ε, v = a, w = ab, x = b, y = ε", "wrong-split"),
        ("u = ε, v = a, w = ε, x = b, y = ε", "other-word"),
    ]));
}

#[test]
fn pumping_a_word_of_ones_own() {
    let exercise = Exercise::new("task: pumping\ngiven: S -> aSb | ε\nlength: 3");
    let right = exercise.outcome("u = aa, v = a, w = ε, x = b, y = bb");
    assert!(right["status"] == "correct" && right["explanations"].to_string().contains("proved"));
    exercise
        .rejects(&[("u = ε, v = a, w = ε, x = b, y = ε", "wrong-split"), ("u=a, v=a, w=ε, x=b, y=ε", "wrong-word")]);
}

#[test]
fn a_split_that_fails_only_for_a_large_exponent_is_wrong() {
    let exercise = Exercise::new("task: pumping\ngiven: {regex: 'a{0,60}|b*'}\nlength: 1");
    assert!(exercise.rejects(&[("u = ε, v = a, w = ε, x = ε, y = ε", "does-not-pump")]).contains("For i = 61"));
}

#[test]
fn conversions_need_the_language_and_the_form() {
    let to_pda =
        "start: q\nstack: S\naccept: empty stack\nq, ε, S -> q, aSb\nq, ε, S -> q, ε\nq, a, a -> q, ε\nq, b, b -> q, ε";
    let by_state = "start: p\nstack: Z\naccept: r\np, a, ε -> p, A\np, ε, ε -> q, ε\nq, b, A -> q, ε\nq, ε, Z -> r, Z";
    let goal = |to: &str| Exercise::new(&format!("task: convert\n{COUNTER}\nto: {to}"));
    goal("cfg").accepts(&["S → aSb | λ"]).rejects(&[(by_state, "wrong-kind"), ("S -> aSb | ab", "missing-word")]);
    goal("pda").accepts(&[to_pda, by_state]).rejects(&[("S -> aSb | ε", "wrong-kind")]);
    goal("empty-stack").accepts(&[to_pda]).rejects(&[(by_state, "missing-word")]);
    goal("final-state").accepts(&[by_state]).rejects(&[(to_pda, "missing-word")]);
    goal("gnf").accepts(&["S0 -> aSB | aB | ε\nS -> aSB | aB\nB -> b"]).rejects(&[("S -> aSb | ε", "breaks-form")]);
}
