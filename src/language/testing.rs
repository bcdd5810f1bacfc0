//! Small random grammars and PDAs, and slow, obvious ways to tell what they mean.

use std::collections::BTreeSet;

use super::{
    AcceptBy, Alphabet, Chance, Grammar, Input, Pda, Rule, StackSymbol, StateId, Symbol, Terminal, Transition,
    Variable, Word,
};

/// Reads `S -> aSb | ε; T -> c`: each capital is a variable, any other character a terminal.
/// The alphabet is the terminals, sorted.
pub fn grammar(text: &str) -> Grammar {
    let lines: Vec<(&str, &str)> = text.split([';', '\n']).filter_map(|line| line.split_once("->")).collect();
    let is_symbol = |c: &char| !c.is_whitespace() && !"|ε".contains(*c);
    let symbols = lines.iter().flat_map(|(left, right)| left.chars().chain(right.chars())).filter(is_symbol);
    let (capitals, others): (BTreeSet<char>, BTreeSet<char>) = symbols.partition(char::is_ascii_uppercase);
    let alphabet = Alphabet::new(others.iter().map(char::to_string));
    let variable = |name: char| capitals.iter().position(|&other| other == name).map(Variable::new);
    let symbol =
        |c: char| variable(c).map_or_else(|| Symbol::Terminal(alphabet.get(&c.to_string()).unwrap()), Symbol::Variable);
    let mut rules = Vec::new();
    for (left, rights) in lines {
        let left = variable(left.trim().parse().unwrap()).unwrap();
        rules.extend(
            rights.split('|').map(|right| Rule::new(left, right.chars().filter(is_symbol).map(symbol).collect())),
        );
    }
    Grammar { variables: capitals.iter().map(char::to_string).collect(), start: rules[0].left, rules, alphabet }
}

/// Up to four variables over `a` and `b`, with ε-rules, unit cycles and useless symbols as they fall.
pub fn random_grammar(chance: &mut Chance) -> Grammar {
    let mut grammar = Grammar::new(Alphabet::new(["a", "b"]), "S");
    for name in &["A", "B", "C"][..chance.below(4)] {
        grammar.add_variable(*name);
    }
    for left in grammar.all_variables() {
        for _ in 0..1 + chance.below(4) {
            let right = (0..chance.below(4)).map(|_| random_symbol(&grammar, chance)).collect();
            grammar.rules.push(Rule::new(left, right));
        }
    }
    grammar
}

pub fn random_symbol(grammar: &Grammar, chance: &mut Chance) -> Symbol {
    if chance.below(5) < 3 {
        Symbol::Terminal(Terminal::new(chance.below(grammar.alphabet.len())))
    } else {
        Symbol::Variable(Variable::new(chance.below(grammar.variables.len())))
    }
}

/// Up to three states over `a` and `b`, in any acceptance mode, with strings in its labels.
pub fn random_pda(chance: &mut Chance) -> Pda {
    let mut pda = Pda {
        alphabet: Alphabet::new(["a", "b"]),
        states: Vec::new(),
        stack_symbols: vec!["Z".into(), "X".into()],
        start: StateId::new(0),
        initial_stack: vec![StackSymbol::new(0); chance.below(2)],
        accept_by: *chance.pick(&[AcceptBy::FinalState, AcceptBy::EmptyStack, AcceptBy::Both]),
        transitions: Vec::new(),
    };
    let states = 1 + chance.below(3);
    for state in 0..states {
        pda.add_state(format!("q{state}"), chance.below(2) == 0);
    }
    let string = |chance: &mut Chance| -> Vec<usize> {
        (0..*chance.pick(&[0, 0, 1, 1, 1, 2])).map(|_| chance.below(2)).collect()
    };
    for _ in 0..2 + chance.below(7) {
        pda.transitions.push(Transition {
            from: StateId::new(chance.below(states)),
            input: Input::Read(string(chance).into_iter().map(Terminal::new).collect()),
            pop: string(chance).into_iter().map(StackSymbol::new).collect(),
            to: StateId::new(chance.below(states)),
            push: string(chance).into_iter().map(StackSymbol::new).collect(),
            span: None,
        });
    }
    pda
}

/// Every word over the alphabet up to a length, shortest first and then in order.
pub fn all_words(alphabet: &Alphabet, max_length: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|word| word.len() < max_length).cloned() {
        words.extend(alphabet.terminals().map(|terminal| [word.as_slice(), &[terminal]].concat()));
        next += 1;
    }
    words
}

/// The grammar's words up to a length, by applying every rule until nothing is new.
pub fn brute_force_words(grammar: &Grammar, max_length: usize) -> BTreeSet<Word> {
    let mut words = vec![BTreeSet::<Word>::new(); grammar.variables.len()];
    loop {
        let before: usize = words.iter().map(BTreeSet::len).sum();
        for rule in &grammar.rules {
            let mut found = BTreeSet::from([Word::new()]);
            for symbol in &rule.right {
                let parts = match *symbol {
                    Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                    Symbol::Variable(variable) => &words[variable.index()],
                };
                let pairs = found.iter().flat_map(|start| parts.iter().map(move |part| (start, part)));
                let fitting = pairs.filter(|(start, part)| start.len() + part.len() <= max_length);
                found = fitting.map(|(start, part)| [start.as_slice(), part].concat()).collect();
            }
            words[rule.left.index()].extend(found);
        }
        if before == words.iter().map(BTreeSet::len).sum::<usize>() {
            return words.swap_remove(grammar.start.index());
        }
    }
}
