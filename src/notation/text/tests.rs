//! Seeded properties of the reader. Spellings and messages are tested through the binary.

use crate::language::testing::{random_grammar, random_pda};
use crate::language::{AcceptBy, Alphabet, Chance, Input, Language, Span, StackSymbol, Symbol};
use crate::notation::{ReadOptions, print, read_alphabet, read_text, read_word};

/// Names that are also ε, comments, separators, markup or keys.
const TERMINALS: &str = "a b e 0 1 # _ & , ; | * - > < ( ) [ ] { } ' \" $ % / \\ . : = ^ ~ ? ! ` S Z ε λ ∅ × \
    id or eps null -> := //";
const VARIABLES: &str = "S T E S0 S1 S' A_1 X₂ Expr expr start R P F V L Q1 <item> <p> [p,Z,q] AB Xa Δ";
const STATES: &str = "q0 q1 q_2 p q' 1 2 start accept final empty stack S R N A push loop to δ";
const STACK_SYMBOLS: &str = "Z Z0 X_1 A A' R N E $ ⊥ # e _ a 0 1 ( ) , ; | * - bottom";

fn distinct(chance: &mut Chance, pool: &str, count: usize) -> Vec<String> {
    let mut pool: Vec<&str> = pool.split_whitespace().collect();
    (0..count).map(|_| pool.swap_remove(chance.below(pool.len())).to_owned()).collect()
}

/// The printer puts some names in angle brackets.
fn bare(name: &str) -> &str {
    name.trim_matches(['<', '>'])
}

/// Everything that a language's text says, by name and in a fixed order.
fn outline(language: &Language) -> Vec<String> {
    let mut lines: Vec<String> = match language {
        Language::Grammar(grammar) => {
            let named = |symbol: &Symbol| (symbol.variable().is_some(), bare(grammar.name(*symbol)));
            let side = |symbols: &[Symbol]| format!("{:?}", symbols.iter().map(named).collect::<Vec<_>>());
            let rules = grammar.rules.iter().map(|rule| side(&[Symbol::Variable(rule.left)]) + &side(&rule.right));
            rules.chain([side(&[Symbol::Variable(grammar.start)])]).collect()
        }
        Language::Pda(pda) => {
            let stack = |symbols: &[StackSymbol]| {
                symbols.iter().map(|symbol| &pda.stack_symbols[symbol.index()]).collect::<Vec<_>>()
            };
            let steps = pda.transitions.iter().map(|step| {
                let Input::Read(word) = &step.input else { panic!("{step:?} has a tape head") };
                let read: Vec<&str> = word.iter().map(|&terminal| pda.alphabet.name(terminal)).collect();
                format!(
                    "{:?}",
                    (
                        bare(&pda.state(step.from).name),
                        read,
                        stack(&step.pop),
                        bare(&pda.state(step.to).name),
                        stack(&step.push)
                    )
                )
            });
            let accepting = pda.states.iter().filter(|state| state.accepting && pda.accept_by != AcceptBy::EmptyStack);
            let start = format!("{:?}", (bare(&pda.state(pda.start).name), stack(&pda.initial_stack), pda.accept_by));
            steps.chain(accepting.map(|state| bare(&state.name).to_owned())).chain([start]).collect()
        }
    };
    lines.sort();
    lines
}

fn assert_read_back(languages: impl Iterator<Item = Language>) {
    let mut faults = Vec::new();
    for language in languages {
        let text = print(&language);
        for alphabet in [None, Some(language.alphabet().clone())] {
            let options = ReadOptions { alphabet, ..ReadOptions::default() };
            let read = read_text(&text, &options).map(|reading| reading.language);
            if read.as_ref().map(outline).ok() != Some(outline(&language)) {
                let names = options.alphabet.as_ref().map(Alphabet::names);
                faults.push(format!(
                    "{text}with {names:?} is read as\n{}",
                    read.map_or_else(|error| error.to_string(), |read| print(&read))
                ));
            }
        }
    }
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(12)].join("\n\n"));
}

#[test]
fn a_printed_grammar_reads_back_the_same() {
    let mut chance = Chance::new(1);
    assert_read_back((0..1500).filter_map(|_| {
        let mut grammar = random_grammar(&mut chance);
        grammar.alphabet = Alphabet::new(distinct(&mut chance, TERMINALS, grammar.alphabet.len()));
        grammar.variables = distinct(&mut chance, VARIABLES, grammar.variables.len());
        let grammar = grammar.trimmed();
        (!grammar.rules.is_empty()).then_some(Language::Grammar(grammar))
    }));
}

#[test]
fn a_printed_pda_reads_back_the_same() {
    let mut chance = Chance::new(2);
    assert_read_back((0..1000).map(|_| {
        let mut pda = random_pda(&mut chance);
        pda.alphabet = Alphabet::new(distinct(&mut chance, TERMINALS, pda.alphabet.len()));
        pda.stack_symbols = distinct(&mut chance, STACK_SYMBOLS, pda.stack_symbols.len());
        let names = distinct(&mut chance, STATES, pda.states.len());
        pda.states.iter_mut().zip(names).for_each(|(state, name)| state.name = name);
        Language::Pda(pda)
    }));
}

const CORPUS: [&str; 4] = [
    include_str!("../../../tests/reading/corpus/layout.txt"),
    include_str!("../../../tests/reading/corpus/markup.txt"),
    include_str!("../../../tests/reading/corpus/symbols.txt"),
    include_str!("../../../tests/reading/corpus/transitions.txt"),
];

/// A text of the corpus with a few stretches cut out, or replaced by stretches of other texts.
fn damaged(texts: &[Vec<char>], chance: &mut Chance) -> String {
    let stretch = |text: &[char], chance: &mut Chance| {
        let start = chance.below(text.len() + 1);
        start..text.len().min(start + chance.below(5))
    };
    let mut text = chance.pick(texts).clone();
    for _ in 0..=chance.below(6) {
        let other = chance.pick(texts);
        let (from, to) = (stretch(other, chance), stretch(&text, chance));
        text.splice(to, other[from].iter().copied());
    }
    text.into_iter().collect()
}

#[test]
fn every_span_of_a_damaged_text_lies_inside_it() {
    let cases = CORPUS.iter().flat_map(|file| file.split("\n=== ").skip(1));
    let texts: Vec<Vec<char>> = cases.filter_map(|case| Some(case.split_once('\n')?.1.chars().collect())).collect();
    let (mut chance, mut spans_seen) = (Chance::new(3), 0);
    for _ in 0..3000 {
        let text = damaged(&texts, &mut chance);
        let count = chance.below(6);
        let alphabet = (count > 0).then(|| Alphabet::new(distinct(&mut chance, TERMINALS, count)));
        let Ok(reading) = read_text(&text, &ReadOptions { alphabet, ..ReadOptions::default() }) else { continue };
        let spans: Vec<Option<Span>> = match &reading.language {
            Language::Grammar(grammar) => grammar.rules.iter().map(|rule| rule.span).collect(),
            Language::Pda(pda) => pda.transitions.iter().map(|transition| transition.span).collect(),
        };
        for span in spans.into_iter().map(Option::unwrap) {
            let line = reading.text.split('\n').nth(span.line - 1).unwrap();
            assert!(span.start <= span.end && span.end <= line.chars().count(), "{span:?} in {text}");
            spans_seen += 1;
        }
    }
    assert!(spans_seen > 3000);
}

#[test]
fn a_span_points_at_the_rule_through_its_markup() {
    let text = "# Pairs\n1. $S \\to \\texttt{a}S b \\mid \\varepsilon$\n";
    let Language::Grammar(grammar) = read_text(text, &ReadOptions::default()).unwrap().language else { panic!() };
    let spans: Vec<_> = grammar.rules.iter().map(|rule| rule.span.unwrap()).collect();
    let line = text.lines().nth(1).unwrap();
    assert_eq!(
        spans.iter().map(|span| (span.line, &line[span.start..span.end])).collect::<Vec<_>>(),
        [(2, "a}S b"), (2, "\\varepsilon")]
    );
}

#[test]
fn alphabets() {
    for (text, names) in [
        ("ab", "a b"),
        ("a,b", "a b"),
        ("a, b", "a b"),
        ("Σ = {a, b}", "a b"),
        ("{0,1}", "0 1"),
        ("[a, b]", "a b"),
        ("[,a,]", "[ a ]"),
        ("{}", "{ }"),
        ("if then else", "if then else"),
        ("a , (", "a , ("),
        ("a,", "a ,"),
    ] {
        assert_eq!(read_alphabet(text).names().join(" "), names, "{text}");
    }
}

#[test]
fn words() {
    for (alphabet, text, names) in [
        ("ab", "a b a", "a b a"),
        ("ab", "eps", ""),
        ("ab", "e", ""),
        ("de", "e", "e"),
        ("ab", "abc", "a b c"),
        ("id +", "id+id", "id + id"),
        ("the cat", "the dog", "the dog"),
        ("ab", "a^3b²", "a a a b b"),
        ("ab", "(ab)^{2}a^0", "a b a b"),
        ("01", "0^21^2", "0 0 1 1"),
        ("()", "(^2)^2", "( ( ) )"),
        ("a^2", "a^2", "a ^ 2"),
    ] {
        let mut alphabet = read_alphabet(alphabet);
        let word = read_word(text, &mut alphabet);
        assert_eq!(word.iter().map(|&terminal| alphabet.name(terminal)).collect::<Vec<_>>().join(" "), names, "{text}");
    }
}
