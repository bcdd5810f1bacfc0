//! The feedback on each requirement and task reaches every report format, also through a student pack.

use crate::support::Scratch;

const CHOOSER: &str = "start: p\naccept: q\np, a, ε -> p, ε\np, a, ε -> q, ε";
const LOOSE: &str = "S -> SS | T | ε\nT -> aT | Ta | a\nU -> a";

/// A problem's keys, a wrong answer, and words of its feedback that no format escapes or wraps.
fn cases() -> Vec<(String, &'static str, &'static str)> {
    let requirements = [
        ("cnf", LOOSE, "two variables or one terminal"),
        ("strict-cnf", LOOSE, "two variables or one terminal"),
        ("gnf", LOOSE, "each right side is one terminal"),
        ("no-epsilon-rules", LOOSE, "Only a start variable"),
        ("no-unit-rules", LOOSE, "A unit rule is one"),
        ("no-useless-symbols", LOOSE, "cannot be reached"),
        ("no-left-recursion", LOOSE, "derives a string"),
        ("right-linear", LOOSE, "then at most one variable"),
        ("left-linear", LOOSE, "at most one variable, then"),
        ("linear", LOOSE, "has at most one variable"),
        ("unambiguous", LOOSE, "has two parse"),
        ("ll1", LOOSE, "two rules of"),
        ("lr1", LOOSE, "could reduce by"),
        ("max-variables: 1", LOOSE, "yours has 3 variables"),
        ("max-rules: 1", LOOSE, "yours has 7 rules"),
        ("deterministic", CHOOSER, "a choice of two transitions"),
        ("one-state", CHOOSER, "yours has 2 states"),
        ("max-states: 1", CHOOSER, "yours has 2 states"),
        ("max-transitions: 1", CHOOSER, "yours has 2 transitions"),
    ];
    let tasks = [
        ("task: convert, to: pda, given: S -> aS | ε", "S -> aS | ε", "asks for a PDA"),
        ("task: derivation, word: a, given: S -> aS | ε", "S => aS", "still holds a variable"),
        ("task: ambiguity, given: S -> SS | a", "S => a\nS => a", "have the same parse tree"),
        ("task: run, word: a, given: \"start: p\\naccept: q\\np, a, ε -> q, ε\"", "(p, a, ε)", "is still unread"),
        ("task: words, inside: 2, given: S -> aS | ε", "a", "and you give 1"),
        ("task: pumping, length: 1, given: S -> aS | ε", "u=a, v=ε, w=ε, x=ε, y=ε", "At least one of them"),
    ];
    let required = |(name, answer, words)| (format!("reference: S -> aS | ε, require: [{name}]"), answer, words);
    requirements
        .map(required)
        .into_iter()
        .chain(tasks.map(|(keys, answer, words)| (keys.into(), answer, words)))
        .collect()
}

#[test]
fn every_format_carries_every_kind_of_feedback() {
    let (scratch, cases) = (Scratch::new(), cases());
    let mut spec = "problems:\n".to_owned();
    for (place, (keys, answer, _)) in cases.iter().enumerate() {
        spec += &format!("  - {{id: p{place}, {keys}}}\n");
        scratch.write(&format!("class/s1/p{place}.txt"), answer);
    }
    scratch.write("spec.yaml", spec).run(&["grade", "spec.yaml", "class", "-o", "out"]).expect_status(0);
    scratch.run(&["pack", "spec.yaml", "-o", "spec.cfgpack"]).expect_status(0);

    let check =
        |spec, format| (format, scratch.run(&["check", spec, "class/s1", "--format", format]).expect_status(1).stdout);
    let printed = ["text", "json", "markdown", "junit", "github", "gradescope", "prairielearn"];
    let written = ["out/students/s1.html", "out/students/s1.md", "out/results.json"];
    let reports = (printed.map(|format| check("spec.yaml", format)).into_iter())
        .chain(written.map(|file| (file, scratch.read(file))))
        .chain([check("spec.cfgpack", "text")]);
    for (format, report) in reports {
        let unwrapped = report.replace("\\n", " ").replace("%0A", " ").split_whitespace().collect::<Vec<_>>().join(" ");
        for (keys, _, words) in &cases {
            assert!(unwrapped.contains(words), "{format} lacks `{words}` for {keys}:\n{report}");
        }
    }
}
