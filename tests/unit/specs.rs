//! What a spec may say, and what it is told when it is faulty.

use insta::assert_snapshot;
use serde_json::Value;

use crate::support::Scratch;
use crate::{Exercise, spec_of};

/// The errors of each spec, below it.
fn errors(status: i32, specs: impl IntoIterator<Item = String>) -> String {
    let scratch = Scratch::new();
    let transcript = |spec: String| {
        let output = scratch.write("spec.yaml", &spec).run(&["validate", "spec.yaml"]);
        assert_eq!(output.status, status, "{spec}\n{output:#?}");
        format!("{}\n{}", spec.trim_start_matches("problems:\n  - id: p1\n").trim_end(), output.stderr)
    };
    specs.into_iter().map(transcript).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn review(spec: impl AsRef<[u8]>) -> Value {
    Scratch::new().write("spec.yaml", spec).run(&["validate", "spec.yaml", "--json"]).expect_status(0).json()["problems"].take()
}

#[track_caller]
fn first_words(keys: &str) -> String {
    let words = review(spec_of(keys))[0]["first_words"].take();
    words.as_array().unwrap().iter().take(4).map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(",")
}

#[test]
fn all_errors_come_at_once_with_their_lines() {
    let spec = "titel: Homework
problems:
  - id: p1
    points: many
    alphabet: [a, b]
    reference: |
      S -> aSb | ε
      S -> c
  - id: P1
    reference: {file: broken.txt}
    require: [cnf, deterministic]
  - reference: {file: absent.txt}
    accept_by: empty-stack
";
    let scratch = Scratch::new();
    scratch.write("spec.yaml", spec).write("broken.txt", "S -> aSb\nS -> T");
    assert_snapshot!(scratch.run(&["validate", "spec.yaml"]).expect_status(2).stderr);
}

#[test]
fn faulty_keys_say_what_would_work() {
    let with_reference = [
        "require: [regular]",
        "require: empty-stack",
        "require: [max-states]",
        "task: cnf",
        "task: leftmost-derivation",
        "task: {kind: derivation}",
        "task: derivation\nword: ab",
        "word: ab",
        "answer: S -> aSb | ε",
        "partial_credit: 50",
        "partial-credit: 50%",
        "pda: hopcroft",
        "examples: [ab]",
        "mistakes: [{grammar: S -> ab, feedback: Too short.}]",
        "alphabet: [a, b, ε]",
    ];
    assert_snapshot!(errors(2, with_reference.map(|keys| spec_of(&format!("reference: S -> aSb | ε\n{keys}")))));
}

#[test]
fn faulty_languages_say_what_would_work() {
    let keys = [
        "reference: (a|b)*abb",
        "reference: a^n b^n",
        "reference: solutions/p1.jff",
        "regex: a*",
        "reference: {dfa: a.jff}",
        "reference:\n  S: aSb | ε",
        "reference:\n  - S -> aSb",
        "reference: {regex: a+b*}",
        "reference: {problem: p0}",
        "reference: {union: S -> a}",
        "reference: {intersect: [S -> aSb | ε, S -> aSa | b]}",
        "reference: {minus: [{regex: a*b*}, S -> aSb | ε]}",
        "reference: {complement: {regex: a*}}",
        "reference: {minus: [S -> aSb | ε, {regex: '(a|b)*a(a|b){14}'}]}",
        "task: run\ngiven: S -> a\nword: a",
        "task: convert\ngiven: S -> a",
    ];
    assert_snapshot!(errors(2, keys.map(spec_of)));
}

#[test]
fn faulty_yaml_says_what_would_work() {
    let keys = [
        "prompt: Give a grammar for { aⁿ : n ≥ 0 }.",
        "alphabet: [0, 1, #]\nreference: S -> 0",
        "alphabet: [+, *]",
        "reference: S -> 0S1 | #",
        "reference: S -> a\nreference: S -> b",
    ];
    let others = ["", "- id: p1", "problems:\n\t- id: p1"].map(String::from);
    assert_snapshot!(errors(2, keys.map(spec_of).into_iter().chain(others)));
}

#[test]
fn what_is_untrue_or_unsolvable_is_refused() {
    let keys = [
        "reference: S -> aSb | ε\nexamples: {accept: [ba], reject: [ab]}",
        "reference: S -> aSb | ε\nsolutions: [S -> aSb | ab]",
        "reference: S -> aSb | ε\nmistakes: [S -> aSb | ab | ε]",
        "task: derivation\ngiven: S -> aSb | ε\nword: aab",
        "task: ambiguity\ngiven: S -> aSb | ε",
        "task: ambiguity\ngiven: S -> SS | a\nword: aa",
        "task: words\ngiven: S -> a | b\ninside: 3",
        "task: words\ngiven: S -> aS | bS | ε\noutside: 1",
        "task: pumping\ngiven: S -> aSb | ε\nword: aabb\nlength: 1",
        "task: pumping\ngiven: S -> ab\nlength: 1",
    ];
    assert_snapshot!(errors(1, keys.map(spec_of)));
}

#[test]
fn languages_are_built_from_others() {
    let blocks = "S -> aSb | ab";
    assert_eq!(first_words("reference: {regex: (b+a)*a}"), "a,aa,ba,aaa");
    assert_eq!(first_words("reference: |\n  start: p\n  accept: q\n  p, a -> q\n  q, b -> p"), "a,aba,ababa,abababa");
    assert_eq!(first_words(&format!("reference: {{union: [{blocks}, {{regex: c}}]}}")), "c,ab,aabb,aaabbb");
    assert_eq!(first_words(&format!("reference: {{concat: [{{regex: c?}}, {blocks}]}}")), "ab,cab,aabb,caabb");
    assert_eq!(first_words(&format!("reference: {{star: {{reverse: {blocks}}}}}")), ",ba,baba,bbaa");
    assert_eq!(
        first_words(&format!("reference: {{intersect: [{{regex: a(aa)*b*}}, {blocks}]}}")),
        "ab,aaabbb,aaaaabbbbb,aaaaaaabbbbbbb"
    );
    assert_eq!(
        first_words(&format!("reference: {{minus: [{blocks}, {{regex: aabb}}]}}")),
        "ab,aaabbb,aaaabbbb,aaaaabbbbb"
    );
    assert_eq!(first_words("alphabet: ab\nreference: {complement: {regex: a*b*}}"), "ba,aba,baa,bab");
}

#[test]
fn values_stay_text() {
    assert_eq!(
        first_words("alphabet: 01no~\nreference: S -> 0011 | no | ~\nexamples: {accept: [0011, no, ~]}"),
        "~,no,0011"
    );
    assert_eq!(review("problems:\n  - {id: 1.10, reference: S -> a}")[0]["id"], "1.10");
}

#[test]
fn other_spellings_mean_the_same() {
    let tidy = "alphabet: [a, b, c]\nanswer: cfg\nrequire: [cnf, no-epsilon-rules, max-rules: 9]\n\
                examples: {accept: [ε, ab]}\nreference: |\n  S -> aSb\n  S -> ε";
    let untidy = [
        "alphabet: abc\nanswer: Grammar\nrequire: Chomsky normal form, no λ-productions, max_rules = 9\n\
         examples:\n  accept: λ, ab\nreference:\n  S -> aSb\n  S -> ε",
        "alphabet: [a-c]\nrequire: {CNF: true, epsilon-free: yes, gnf: false, max-rules: 9}\n\
         examples: {accept: ['', a b]}\nreference: >\n  S -> aSb\n  S -> ε",
    ];
    untidy.into_iter().for_each(|keys| assert_eq!(review(spec_of(keys)), review(spec_of(tidy)), "{keys}"));
}

#[test]
fn a_spec_is_the_same_however_it_was_saved() {
    let spec = spec_of("title: Größe\nreference: |\n  S → aSb\n  S → ε");
    let from_windows = format!("\u{feff}{}", spec.replace('\n', "\r\n"));
    let wide: Vec<u8> = from_windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(review(from_windows), review(&spec));
    assert_eq!(review(wide), review(&spec));
    assert_eq!(review(format!("```yaml\n{}```\n", spec.replace(' ', "\u{a0}"))), review(&spec));
}

#[test]
fn a_problem_overrides_or_undoes_a_default() {
    let spec = "defaults: {require: cnf, reference: S -> aS | a}\nproblems:\n  - id: a\n  - {id: b, require: gnf}\n  - {id: c, require: }";
    let statements: Vec<_> = (0..3).map(|place| review(spec)[place]["statement"].to_string()).collect();
    assert!(
        statements[0].contains("Chomsky") && !statements[1].contains("Chomsky") && statements[1].contains("Greibach")
    );
    assert_eq!(statements[2], "[]");
}

#[test]
fn accept_by_binds_the_answer_and_not_the_reference() {
    let by_state = "start: p\nstack: Z\naccept: q\np, a, Z -> q, Z";
    Exercise::new(&format!("pda: {{accept_by: empty-stack}}\nreference: {by_state:?}"))
        .accepts(&["start: p\nstack: Z\np, a, Z -> q, ε"])
        .rejects(&[(by_state, "missing-word")]);
}

#[test]
fn validate_warns_when_only_a_proved_answer_could_pass() {
    let mirrors: String = ('a'..='z').map(|letter| format!("{letter}P{letter} | ")).collect();
    let warnings = |word: &str| {
        review(spec_of(&format!("reference: S -> P | {word}; P -> {mirrors}ε")))[0]["warnings"].to_string()
    };
    assert!(warnings(&"abc".repeat(10)).contains("Only a proved answer can pass"));
    assert_eq!(warnings("abc"), "[]");
}
