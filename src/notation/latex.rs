//! Grammars and PDAs as an `align*` environment, which needs the amsmath package.

use crate::language::{AcceptBy, Grammar, Input, Language, Pda, StackSymbol, StateId, Symbol, Terminal};

const EPSILON: &str = r"\varepsilon";

pub fn to_latex(language: &Language) -> String {
    let rows = match language {
        Language::Grammar(grammar) => rules(grammar),
        Language::Pda(pda) => [declarations(pda), transitions(pda)].concat(),
    };
    format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", rows.join(" \\\\\n"))
}

fn rules(grammar: &Grammar) -> Vec<String> {
    let symbol = |&symbol: &Symbol| match symbol {
        Symbol::Variable(_) => name(grammar.name(symbol)),
        Symbol::Terminal(_) => terminal(grammar.name(symbol)),
    };
    let by_variable = grammar.rules_by_variable();
    let others = grammar.all_variables().filter(|&variable| variable != grammar.start);
    let mut rows = Vec::new();
    if by_variable[grammar.start.index()].is_empty() {
        rows.push(declaration("start", &symbol(&Symbol::Variable(grammar.start))));
    }
    for variable in [grammar.start].into_iter().chain(others) {
        let sides: Vec<_> =
            by_variable[variable.index()].iter().map(|&id| string(grammar.rule(id).right.iter().map(symbol))).collect();
        if !sides.is_empty() {
            rows.push(format!(r"{} &\to {}", symbol(&Symbol::Variable(variable)), sides.join(r" \mid ")));
        }
    }
    rows
}

fn declarations(pda: &Pda) -> Vec<String> {
    let mut rows = vec![
        declaration("start", &name(&pda.state(pda.start).name)),
        declaration("stack", &stack(pda, &pda.initial_stack)),
    ];
    if pda.accept_by == AcceptBy::EmptyStack {
        rows.push(declaration("accept", r"\text{empty stack}"));
        return rows;
    }
    let accepting: Vec<_> = pda.states.iter().filter(|state| state.accepting).map(|state| name(&state.name)).collect();
    rows.push(declaration("accept", &if accepting.is_empty() { r"\text{none}".into() } else { accepting.join(", ") }));
    if pda.accept_by == AcceptBy::Both {
        rows.push(declaration("accept by", r"\text{final state and empty stack}"));
    }
    rows
}

fn transitions(pda: &Pda) -> Vec<String> {
    let state = |id: StateId| name(&pda.state(id).name);
    let word = |word: &[Terminal]| string(word.iter().map(|&symbol| terminal(pda.alphabet.name(symbol))));
    let has_head = pda.has_lookahead();
    let rows = pda.transitions.iter().map(|transition| {
        let (from, to) = (state(transition.from), state(transition.to));
        let (pop, push) = (stack(pda, &transition.pop), stack(pda, &transition.push));
        let (read, head) = match &transition.input {
            Input::Read(read) => (word(read), if read.is_empty() { 'N' } else { 'R' }),
            Input::Peek(next) => (word(&[*next]), 'N'),
            Input::AtEnd => (r"\square".to_owned(), 'N'),
            Input::PastEnd => (r"\square".to_owned(), 'R'),
        };
        if has_head {
            format!(r"{from} \; {read} \; {pop} &\to {to} \; {head} \; {push}")
        } else {
            format!(r"{from}, {read}, {pop} &\to {to}, {push}")
        }
    });
    rows.collect()
}

/// With a tape head the top is written on the right.
fn stack(pda: &Pda, stack: &[StackSymbol]) -> String {
    let mut names: Vec<_> = stack.iter().map(|symbol| name(&pda.stack_symbols[symbol.index()])).collect();
    if pda.has_lookahead() {
        names.reverse();
    }
    string(names.into_iter())
}

fn declaration(key: &str, value: &str) -> String {
    format!(r"\text{{{key}: }} & {value}")
}

fn string(symbols: impl Iterator<Item = String>) -> String {
    let symbols: Vec<_> = symbols.collect();
    if symbols.is_empty() { EPSILON.to_owned() } else { symbols.join(r" \, ") }
}

/// A variable, state or stack symbol: `S1` and `S_1` get a subscript, and a longer name is set as one word.
fn name(name: &str) -> String {
    if let Some(inner) = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        return format!(r"\langle \text{{{}}} \rangle", escape(inner));
    }
    let stem = name.trim_end_matches('\'');
    if !stem.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return if name == "⊥" { r"\bot".to_owned() } else { terminal(name) };
    }
    let (letter, rest) = stem.split_at(1);
    let (index, primes) = (rest.strip_prefix('_').unwrap_or(rest), &name[stem.len()..]);
    let is_index = index.chars().all(|digit| digit.is_ascii_digit())
        || rest.starts_with('_') && index.chars().all(|character| character.is_ascii_alphanumeric());
    match rest {
        "" => name.to_owned(),
        _ if is_index => format!("{letter}_{{{index}}}{primes}"),
        _ => format!(r"\textit{{{}}}{primes}", escape(stem)),
    }
}

fn terminal(name: &str) -> String {
    format!(r"\texttt{{{}}}", escape(name))
}

/// For text mode.
fn escape(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{character}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        _ => character.to_string(),
    });
    escaped.collect()
}
