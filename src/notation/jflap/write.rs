//! Writes a grammar or PDA as a JFLAP 7 file with the same language.

use std::f64::consts::TAU;

use html_escape::encode_double_quoted_attribute as escape;
use rustc_hash::FxHashSet;

use super::grammar::is_capital;
use crate::language::transform::to_final_state;
use crate::language::{Alphabet, Grammar, Input, Language, Pda, StackSymbol, Symbol, Transition, Word};

/// Why JFLAP cannot hold a grammar or PDA.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NotInJflap(String);

/// The room for each state on the circle of states, in pixels.
const STATE_SPACING: f64 = 150.0;

pub fn to_jflap(language: &Language) -> Result<String, NotInJflap> {
    check_terminals(language.alphabet())?;
    let (kind, lines) = match language {
        Language::Grammar(grammar) => ("grammar", productions(grammar)?),
        Language::Pda(pda) => ("pda", automaton(&with_jflap_conventions(pda)?)?),
    };
    let body: String = lines.iter().map(|line| format!("\t{line}\n")).collect();
    Ok(format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"))
}

fn check_terminals(alphabet: &Alphabet) -> Result<(), NotInJflap> {
    alphabet.names().iter().find(|name| single(name).is_none()).map_or(Ok(()), |name| {
        Err(NotInJflap(format!("JFLAP has no terminal like {name}: each is one character, other than ε and λ")))
    })
}

/// The one character of a name that JFLAP can keep.
fn single(name: &str) -> Option<char> {
    let mut characters = name.chars();
    let is_plain = |character: &char| !character.is_control() && *character < '\u{fffe}' && !"λεϵ".contains(*character);
    characters.next().filter(is_plain).filter(|_| characters.next().is_none())
}

/// A different character for each name: the one that it `keeps`, or else its initial or another capital.
fn letters(names: &[String], keeps: impl Fn(usize) -> Option<char>, reserved: &str) -> Option<Vec<char>> {
    let mut taken: FxHashSet<char> = FxHashSet::default();
    let kept: Vec<Option<char>> = (0..names.len()).map(|index| keeps(index).filter(|&own| taken.insert(own))).collect();
    taken.extend(reserved.chars());
    let mut spare = ('A'..='\u{ffff}').filter(|letter| letter.is_uppercase());
    let choose = |(kept, name): (Option<char>, &String)| {
        let initial = name.chars().next().map(|first| first.to_ascii_uppercase()).filter(char::is_ascii_uppercase);
        kept.or_else(|| initial.into_iter().chain(&mut spare).find(|&letter| taken.insert(letter)))
    };
    kept.into_iter().zip(names).map(choose).collect()
}

fn element(name: &str, text: &str) -> String {
    if text.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", escape(text)) }
}

fn productions(grammar: &Grammar) -> Result<Vec<String>, NotInJflap> {
    if let Some(name) = grammar.alphabet.names().iter().find(|name| is_capital(name)) {
        return Err(NotInJflap(format!("JFLAP would take the terminal {name} for a variable, as it is a capital")));
    }
    let names = &grammar.variables;
    let letters = letters(names, |index| single(&names[index]).filter(|own| own.is_uppercase()), "")
        .ok_or_else(|| NotInJflap(format!("JFLAP has too few capital letters for {} variables", names.len())))?;
    let spell = |symbol: &Symbol| match symbol {
        Symbol::Variable(variable) => letters[variable.index()].to_string(),
        Symbol::Terminal(_) => grammar.name(*symbol).to_owned(),
    };
    // JFLAP starts at the first rule, so the start needs one, even if it derives nothing.
    let (mut rules, others): (Vec<_>, Vec<_>) =
        grammar.rules.iter().map(|rule| (rule.left, &rule.right[..])).partition(|rule| rule.0 == grammar.start);
    let start = [Symbol::Variable(grammar.start)];
    if rules.is_empty() {
        rules.push((grammar.start, &start));
    }
    let production = |(left, right): (_, &[Symbol])| {
        let (left, right) = (spell(&Symbol::Variable(left)), right.iter().map(spell).collect::<String>());
        format!("<production>{}{}</production>", element("left", &left), element("right", &right))
    };
    Ok(rules.into_iter().chain(others).map(production).collect())
}

/// The same language by final state, which JFLAP offers first, and from at most one symbol on the stack.
fn with_jflap_conventions(pda: &Pda) -> Result<Pda, NotInJflap> {
    let mut pda = to_final_state(&pda.without_lookahead()).map_err(|error| NotInJflap(error.to_string()))?;
    if pda.initial_stack.len() > 1 {
        let push = std::mem::take(&mut pda.initial_stack);
        let (to, from) = (pda.start, pda.add_state("begin", false));
        pda.transitions.push(Transition { from, input: Input::Read(Word::new()), pop: vec![], to, push, span: None });
        pda.start = from;
    }
    // Without a final state, the file would be read as accepting by empty stack.
    if pda.states.iter().all(|state| !state.accepting) {
        pda.add_state("unreachable", true);
    }
    Ok(pda)
}

fn automaton(pda: &Pda) -> Result<Vec<String>, NotInJflap> {
    // JFLAP's stack starts with Z. Where ours starts empty, that Z is never touched.
    let names = &pda.stack_symbols;
    let keeps = |index: usize| match pda.initial_stack.contains(&StackSymbol::new(index)) {
        true => Some('Z'),
        false => single(&names[index]).filter(|&own| own != 'Z'),
    };
    let letters = letters(names, keeps, "Z")
        .ok_or_else(|| NotInJflap(format!("JFLAP has too few letters for {} stack symbols", names.len())))?;
    let stack = |symbols: &[StackSymbol]| symbols.iter().map(|symbol| letters[symbol.index()]).collect::<String>();

    let mut lines = vec!["<automaton>".to_owned()];
    for (id, (state, (x, y))) in pda.states.iter().zip(positions(pda)).enumerate() {
        let initial = if id == pda.start.index() { "<initial/>" } else { "" };
        let accepting = if state.accepting { "<final/>" } else { "" };
        let name = state.name.replace(|character: char| character.is_control() || character >= '\u{fffe}', "_");
        let name = escape(&name);
        lines.push(format!(
            "\t<state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{initial}{accepting}</state>"
        ));
    }
    for Transition { from, input, pop, to, push, .. } in &pda.transitions {
        let Input::Read(word) = input else { continue };
        let labels = [("read", pda.alphabet.spell(word)), ("pop", stack(pop)), ("push", stack(push))];
        let labels: String = labels.iter().map(|(name, text)| element(name, text)).collect();
        lines.push(format!("\t<transition><from>{}</from><to>{}</to>{labels}</transition>", from.index(), to.index()));
    }
    lines.push("</automaton>".to_owned());
    Ok(lines)
}

/// Where JFLAP drew the states, or else a circle with the start on its left.
fn positions(pda: &Pda) -> Vec<(f64, f64)> {
    let count = pda.states.len() as f64;
    let radius = (STATE_SPACING * count / TAU).max(STATE_SPACING);
    let on_circle = |index: usize| {
        let (sine, cosine) = (TAU * (index as f64 - pda.start.index() as f64) / count).sin_cos();
        ((STATE_SPACING + radius * (1.0 - cosine)).round(), (STATE_SPACING + radius * (1.0 - sine)).round())
    };
    let drawn: Option<Vec<_>> = pda.states.iter().map(|state| state.position).collect();
    drawn.unwrap_or_else(|| (0..pda.states.len()).map(on_circle).collect())
}
