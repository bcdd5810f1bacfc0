//! Each answer is read, printed in one plain form, and compared with what a person would take it to say.

use super::*;
use crate::language::{Alphabet, Language};
use crate::notation::{ReadError, ReadOptions, print_stack, read_alphabet, read_text};

fn given(text: &str, alphabet: &str) -> Language {
    read_text(text, &ReadOptions { alphabet: Some(read_alphabet(alphabet)), ..ReadOptions::default() })
        .unwrap()
        .language
}

/// Reports every answer that is misread, not only the first.
#[track_caller]
fn assert_all(read: impl Fn(&str) -> Result<String, ReadError>, expected: &str, answers: &[&str]) {
    let results = answers.iter().map(|answer| (answer, read(answer).unwrap_or_else(|error| error.to_string())));
    let misread: Vec<_> = results.filter(|(_, result)| result != expected).collect();
    assert!(misread.is_empty(), "expected {expected}: {misread:#?}");
}

fn derivations(rules: &str, alphabet: &str) -> impl Fn(&str) -> Result<String, ReadError> + use<> {
    let Language::Grammar(grammar) = given(rules, alphabet) else { panic!("{rules}") };
    move |answer| {
        let form = |form: &WrittenForm| {
            let names: Vec<_> = form.symbols.iter().map(|&symbol| grammar.name(symbol)).collect();
            format!("{}{}", if form.skips_steps { "*" } else { "" }, names.join("."))
        };
        let read = read_derivations(answer, &grammar)?.value;
        Ok(read
            .iter()
            .map(|forms| forms.iter().map(form).collect::<Vec<_>>().join(" "))
            .collect::<Vec<_>>()
            .join(" / "))
    }
}

#[test]
fn a_derivation_may_be_typed_in_many_ways() {
    assert_all(
        derivations("S -> aSb | ε", "ab"),
        "S a.S.b a.a.S.b.b a.a.b.b",
        &[
            "S => aSb => aaSbb => aabb",
            "S->aSb->aaSbb->aabb.",
            "S ⇒ a S b ⇒ a a S b b ⇒ a a ε b b ✓",
            "S = aSb = aaSbb = aabb",
            "S\n=> aSb\n=> aaSbb\n=> aabb",
            "S =>\naSb =>\naaSbb =>\naabb",
            "S\naSb\naaSbb\naabb",
            "S, aSb, aaSbb, aabb",
            "1. S => aSb\n2. aSb => aaSbb\n3. aaSbb => aabb",
            "Step 1: S\nStep 2: aSb\nStep 3: aaSbb\nStep 4: aaebb",
            "S => aSb   (S -> aSb)\n  => aaSbb [rule 1]\n  => aabb (2)",
            "S -> aSb (S -> aSb)\n-> aaSbb (S -> aSb)\n-> aabb (S -> ε)",
            "S -> aSb      S -> aSb\n-> aaSbb     S -> aSb\n-> aabb      S -> ε",
            "S => aSb by S -> aSb\n=> aaSbb, using rule 1\n=> aabb\tS -> ε",
            "S =>lm aSb ⇒ₗₘ aaSbb =>_{lm} aabb",
            "S =>(1) aSb => a²Sb² => a^2b^2 ∈ L(G)",
            "Name: A. Student\nThe grammar is\nS -> aSb | ε\nWord: aabb\nLeftmost derivation: S => aSb => aaSbb => aabb",
            "S -> aSb\nS -> ε\n\nS -> aSb -> aaSbb -> aabb",
            "The derivation is S => aSb => aaSbb => aabb, so it is in L.\nI used S -> aSb twice.",
            "```\nS => a**S**b => aaSbb => aabb // done\n```",
            "$S \\Rightarrow a\\underline{S}b \\underset{lm}{\\Rightarrow} aaSbb \\Rightarrow aabb$",
            "\\begin{align*}\nS &\\Rightarrow aSb && S \\to aSb \\\\\n&\\Rightarrow aaSbb \\\\\n&\\Rightarrow aabb\n\\end{align*}",
            "| String | Rule |\n|---|---|\n| S | |\n| => aSb | S -> aSb |\n| => aaSbb | S -> aSb |\n| => aabb | S -> ε |",
        ],
    );
}

#[test]
fn steps_that_are_left_out_are_known() {
    let answers = ["S =>* aabb", "S ⇒^* aabb", "S => ... => aabb", "S \\overset{*}{\\Rightarrow} aabb", "S ⇒³ aabb"];
    assert_all(derivations("S -> aSb | ε", "ab"), "S *a.a.b.b", &answers);
}

#[test]
fn two_derivations_are_told_apart() {
    assert_all(
        derivations("S -> A | a\nA -> a", "a"),
        "S a / S A a",
        &[
            "S => a\nS => A => a",
            "S -> a\nS -> A -> a",
            "First: S => a\n\nSecond:\nS\n=> A\n=> a",
            "S => a and S => A => a",
            "(1) S => a; (2) S => A => a",
            "a) S => a\nb) S => A => a",
            "S\na\n\nS\nA\na",
        ],
    );
}

#[test]
fn signs_that_are_terminals_stay_terminals() {
    let answers = [
        "E => E*E => (E)*E => (a)*E",
        "(a) E=>E*E=>(E)*E   (3)\n=>(a)*E  (E -> a)",
        "E -> E * E -> ( E ) * E -> ( a ) * E",
    ];
    assert_all(derivations("E -> E*E | (E) | a", "a*()"), "E E.*.E (.E.).*.E (.a.).*.E", &answers);
    assert_all(derivations("S -> 0S0 | #", "0#"), "S 0.S.0 0.#.0", &["S => 0 S 0 => 0 # 0", "S\n0S0\n0#0"]);
    let program = derivations("<stmt> -> if x then <stmt> | x := x", "if then x :=");
    assert_all(
        program,
        "<stmt> if.x.then.<stmt> if.x.then.x.:=.x",
        &["<stmt> => if x then stmt => 'if' x 'then' x := x"],
    );
}

#[test]
fn a_name_is_split_so_that_the_step_is_right() {
    assert_all(
        derivations("S0 -> S\nS -> 0 S 0 | ε", "01"),
        "S0 S 0.S.0 0.0",
        &["S0 => S => 0S0 => 00", "S₀ => S => 0 S 0 => 00"],
    );
}

#[test]
fn a_faulty_derivation_gets_its_line_and_cause() {
    let read = derivations("S -> aSb | ε", "ab");
    assert_all(
        &read,
        "line 2: `T` is no variable or terminal of the grammar. Check how it is spelled.",
        &["S\n=> aTb"],
    );
    assert_all(&read, "no line is a derivation. Write one as in `S => … => …`.", &["", "I ran out of time."]);
    assert_all(&read, "line 1: `a^{999999999}` is too long. Use smaller powers.", &["S => a^{999999999}"]);
}

fn run(transitions: &str, alphabet: &str) -> impl Fn(&str) -> Result<String, ReadError> + use<> {
    let Language::Pda(pda) = given(transitions, alphabet) else { panic!("{transitions}") };
    move |answer| {
        let show = |now: &WrittenConfiguration| {
            let (state, star) = (&pda.state(now.state).name, if now.skips_steps { "*" } else { "" });
            format!("{star}{state}/{}/{}", pda.alphabet.show(&now.input), print_stack(&pda, &now.stack))
        };
        Ok(read_run(answer, &pda)?.value.iter().map(show).collect::<Vec<_>>().join("; "))
    }
}

const BLOCKS: &str = "start: q0\nstack: $\naccept: q1\nq0, a, $ -> q0, A$\nq0, b, A -> q1, ε";

#[test]
fn a_run_may_be_typed_in_many_ways() {
    assert_all(
        run(BLOCKS, "ab"),
        "q0/ab/$; q0/b/A$; q1/ε/$",
        &[
            "(q0, ab, $) ⊢ (q0, b, A$) ⊢ (q1, ε, $)",
            "(q0,ab,$)|-(q0,b,A$)|-(q1,,$)",
            "[q₀, ab, $] -> [q_0, b, A $] -> [q1, e, $].",
            "(q0, ab, $), (q0, b, A$), (q1, eps, $) accept",
            "Run on ab:\n1. (q0, ab, $)\n2. (q0, b, A$)   by q0, a, $ -> q0, A$\n3. (q1, λ, $)  δ(q0, b, A) = (q1, ε)",
            "The run is (q0, ab, $)\n⊢_M (q0, b, [A, $]) (push A)\n⊢ (q1, ε, $), so it accepts",
            "q0, a, $ -> q0, A$\nδ(q0, b, A) = (q1, ε)\n\nq0, ab, $\nq0, b, A$\nq1, ε, $",
            "q0 ab $\nq0 b A$\nq1 - $",
            "Step  State  Input  Stack  Transition\n0     q0     ab     $\n1     q0     b      A$     q0, a, $ -> q0, A$\n2     q1     ε      $",
            "| State | Stack | Input |\n|---|---|---|\n| q0 | $ | ab |\n| q0 | A$ | b |\n| q1 | $ | |",
            "$(q_0, ab, \\$) \\vdash (q_0, b, A\\$) \\vdash (q_1, \\varepsilon, \\$)$",
        ],
    );
    assert_all(run(BLOCKS, "ab"), "q0/ab/$; *q1/ε/$", &["(q0, ab, $) ⊢* (q1, ε, $)", "(q0, ab, $)\n...\n(q1, ε, $)"]);
}

#[test]
fn brackets_may_be_symbols_of_a_run() {
    let brackets = run("start: q\nstack: Z\naccept: q\nq, (, ε -> q, )\nq, ), ) -> q, ε", "()");
    assert_all(
        brackets,
        "q/()/Z; q/)/)Z; q/ε/)",
        &["(q, (), Z) |- (q, ), )Z) |- (q, ε, ))", "q, (), Z\nq, ), )Z\nq, ε, )"],
    );
}

#[test]
fn a_faulty_run_gets_its_line_and_cause() {
    let (read, remedy) = (run(BLOCKS, "ab"), "Write each as `(state, unread input, stack)`.");
    assert_all(&read, &format!("line 2: `B` is no stack symbol of the PDA. {remedy}"), &["(q0, ab, $)\n(q0, b, B$)"]);
    assert_all(&read, &format!("line 1: `(q7, b, $)` is no configuration. {remedy}"), &["(q0, ab, $) |- (q7, b, $)"]);
    assert_all(&read, &format!("line 1: `(q0, ab)` is no configuration. {remedy}"), &["(q0, ab)"]);
    assert_all(&read, &format!("no line is a configuration. {remedy}"), &["", "It accepts."]);
}

fn show(words: &[WrittenWord], alphabet: &Alphabet) -> String {
    words.iter().map(|written| alphabet.show(&written.word)).collect::<Vec<_>>().join("|")
}

fn lists(alphabet: &str) -> impl Fn(&str) -> Result<String, ReadError> {
    move |answer| {
        let mut alphabet = read_alphabet(alphabet);
        let WordLists { inside, outside } = read_word_lists(answer, &mut alphabet)?.value;
        Ok(format!("{} / {}", show(&inside, &alphabet), show(&outside, &alphabet)))
    }
}

#[test]
fn words_may_be_labelled_in_many_ways() {
    assert_all(
        lists("ab"),
        "ε|aabb / a|ba",
        &[
            "in: ε, aabb\nout: a, ba",
            "Not in L: a, ba\nIn L: eps, a^2b^2",
            "in: \"\" \"aabb\"; not in: 'a' 'ba'",
            "Problem 4\n## Words in the language\n- λ\n- aabb\n\n## Words not in the language\n1. a\n2. ba",
            "Accepted = {e, aabb}, rejected = {a, ba}.",
            "ε ∈ L, aabb ∈ L\na ∉ L, ba ∉ L",
            "ε and aabb are in L.\na and ba are not in L, because each has a surplus.",
            "ε (in)\naabb (in L)\na (not in L)\nba - rejected",
            "in: ε (the empty word), aabb\nout: a, ba",
            "ε: yes\naabb: yes\na: no\nba: no",
            "Give a few words in L and a few not in L.\nmembers: the empty string, a a b b\nnon-members: a, b a",
            "| In L | Not in L |\n|---|---|\n| ε | a |\n| aabb | ba |",
            "in: $\\varepsilon$, aabb (two of each)\nout: a (no b), ba",
        ],
    );
}

#[test]
fn words_may_be_separated_in_many_ways() {
    let answers = [
        "ε, 0, 01",
        "ε 0 01",
        "ε\n0\n01",
        "L = {ε, 0, 01, ...}",
        "Problem 1\nThe first words are ε; 0 and 01.",
        "1) e\n2) 0\n3) 01",
    ];
    assert_all(lists("01"), "ε|0|01 / ", &answers);
    assert_all(lists("a()"), "(a)|((a)) / a)", &["(a), ((a))\nout: a)", "in:\n(a)\n((a))\nout:\na)"]);
    assert_all(lists("a ,"), "a|a,a / ", &["a, a,a", "a\na,a", "a; a,a"]);
    assert_all(lists("let in x"), "let x in x|x / in x", &["in: let x in x, x\nnot in: in x"]);
    assert_all(lists("ab"), "abc / ", &["abc"]);
    assert_all(
        lists("ab"),
        "no line lists words. Put commas between the words, and write the empty one as `ε`.",
        &["", "I have a cold."],
    );
}

fn split(answer: &str) -> Result<String, ReadError> {
    let mut alphabet = read_alphabet("ab");
    let Split { parts, names } = read_split(answer, &mut alphabet)?.value;
    Ok(format!("{} {}", String::from_iter(names), show(&parts, &alphabet)))
}

#[test]
fn a_split_may_be_typed_in_many_ways() {
    assert_all(
        split,
        "uvwxy aa|a|ε|b|bb",
        &[
            "u = aa, v = a, w = ε, x = b, y = bb",
            "u=aa v=a w=eps x=b y=bb",
            "- u: aa\n- v: a\n- w:\n- x: b\n- y: bb",
            "Let z = aaabbb. Take u = a², v = a, w = \"\" and x = b (pumped), y = b^2.\nThen u v^2 w x^2 y = aaaabbbb.",
            "w = aaabbb\nv = a; x = b\nu = aa, w = e, y = bb",
            "$u = aa$, $v = a$, $w = \\varepsilon$, $x = b$, $y = bb$",
            "aa | a | | b | bb",
            "uvwxy = aa·a·ε·b·bb",
            "(u, v, w, x, y) = (aa, a, ε, b, bb)",
            "(aa)(a)()(b)(bb)",
            "aa a ε b bb",
            "aa\na\nε\nb\nbb",
        ],
    );
    assert_all(split, "uvxyz ε|a|ab|b|ε", &["w = aabb\nu = z = ε, v = a, x = ab, y = b"]);
    let lacking =
        "the part `w` is not given. Write the parts as `u = …, v = …, w = …, x = …, y = …`, and an empty one as `ε`.";
    assert_all(split, lacking, &["u = a, v = a, x = b, y = b"]);
}

#[test]
fn no_text_makes_a_reader_panic() {
    let pieces = [
        "S",
        "a",
        "b",
        "ε",
        " ",
        "  ",
        "\t",
        "\n",
        "=>",
        "->",
        "⊢",
        "|-",
        "(",
        ")",
        "[",
        "]",
        ",",
        ":",
        "=",
        "^",
        "²",
        "^{",
        "}",
        "_",
        "'",
        "\"",
        "q0",
        "$",
        "in",
        "not",
        "∈",
        "L",
        "u",
        "v",
        "w",
        "x",
        "y",
        "1",
        ".",
        "…",
        "|",
        "\\",
        "state stack input",
        "by",
        "é",
        "*",
        "#",
    ];
    let (derivations, run, lists) = (derivations("S -> aSb | ε", "ab"), run(BLOCKS, "ab"), lists("ab"));
    let mut chance = crate::language::Chance::new(1);
    let mut read = [0; 3];
    for _ in 0..2_000 {
        let text: String = (0..=chance.below(12)).map(|_| pieces[chance.below(pieces.len())]).collect();
        let results = [
            derivations(&text),
            run(&format!("(q0, a, $) {text}")).and(run(&text).or(Ok(String::new()))),
            lists(&text),
        ];
        read.iter_mut().zip(results).for_each(|(count, result)| *count += usize::from(result.is_ok()));
        drop(split(&format!("u=a,v={text},w={text},x=b,y=")).and(split(&text)));
    }
    assert!(read.iter().all(|&count| count > 20), "{read:?}");
}
