//! Sections, and the bold lines that start theorems and problems.

use super::commands::Call;
use super::definitions::command_name;
use super::macros::Macro;
use super::reader::Reader;
use super::token::{Span, Token, name_of, points, spell};
use super::{Outcome, lists};
use crate::document::builder::Leaf;
use crate::document::vocabulary::{PROBLEM, Words};

/// From the highest. LaTeX gives `section` the depth 1.
const RANKS: [&str; 7] = ["part", "chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph"];

/// The environments and commands that a class file would define: what each shows, and its names in lower case.
const PROBLEMS: [(&str, Words); 12] = [
    ("Problem", Words::new("problem prob homeworkproblem hwproblem homeworkprob newproblem")),
    ("Question", Words::new("question ques hwquestion homeworkquestion newquestion")),
    ("Exercise", Words::new("exercise exer homeworkexercise")),
    ("Task", Words::new("task")),
    ("Aufgabe", Words::new("aufgabe")),
    ("Übung", Words::new("uebung")),
    ("Exercice", Words::new("exercice exo")),
    ("Ejercicio", Words::new("ejercicio")),
    ("Esercizio", Words::new("esercizio")),
    ("Exercício", Words::new("exercicio")),
    ("Problema", Words::new("problema")),
    ("Opgave", Words::new("opgave")),
];
/// The same for those that show no number.
const UNNUMBERED: [(&str, Words); 9] = [
    ("Solution", Words::new("solution soln sol solutionorbox solutionorlines solutionordottedlines")),
    ("Answer", Words::new("answer")),
    ("Lösung", Words::new("loesung")),
    ("Proof", Words::new("proof")),
    ("Theorem", Words::new("theorem")),
    ("Lemma", Words::new("lemma")),
    ("Claim", Words::new("claim")),
    ("Definition", Words::new("definition")),
    ("Example", Words::new("example")),
];
/// Of a problem's number such as `2.14(b)`, in bytes.
const LONGEST_NUMBER: usize = 10;
/// Of an argument such as `Exercise \arabic{n}` that may be a number, in tokens.
const LONGEST_ARGUMENT: usize = 40;

pub fn section(reader: &mut Reader, call: Call) -> Outcome {
    let is_starred = reader.input.skip_sign('*');
    reader.input.skip("o");
    let title = reader.input.argument();
    let depth = RANKS.iter().position(|rank| *rank == call.name).map_or(1, |place| place as i64 - 1);
    reader.state.ranks_above_section = reader.state.ranks_above_section.max(1 - depth);
    let mut number = None;
    if !is_starred && reader.state.value("secnumdepth").is_none_or(|deepest| depth <= deepest) {
        reader.state.step_counter(call.name)?;
        let format = format!("@format {}", call.name);
        let shown = if reader.state.knows(&format) { format } else { format!("the{}", call.name) };
        let text = reader.line_of(vec![call.span.command(&shown)])?.text();
        number = Some(text.trim().to_owned()).filter(|text| !text.is_empty());
    }
    reader.close_formulas();
    lists::close_implied(reader);
    reader.end_paragraph();
    let title = reader.line_of(title)?;
    reader.out.begin(Leaf::Heading { level: (depth + reader.state.ranks_above_section) as u8, number });
    reader.out.copy(&title);
    reader.end_paragraph();
    Ok(())
}

/// `\titleformat{\section}[shape]{font}{number}{space}{before}[after]`, of which only the number is seen.
pub fn title_format(reader: &mut Reader, _: Call) -> Outcome {
    let is_starred = reader.input.skip_sign('*');
    let rank = command_name(&mut reader.input).unwrap_or_default();
    reader.input.skip("om");
    if !is_starred {
        let number = reader.input.argument();
        reader.input.skip("mmo");
        reader.state.macros.define(&format!("@format {rank}"), Macro::of(number));
    }
    Ok(())
}

/// `\newtheorem{name}[shared counter]{Title}[outer counter]`.
pub fn new_theorem(reader: &mut Reader, Call { span, .. }: Call) -> Outcome {
    let is_starred = reader.input.skip_sign('*');
    let name = reader.name_argument()?;
    let counter = reader.input.optional().map_or(name.clone(), |shared| name_of(&spell(&shared)));
    let mut title = reader.input.argument();
    let mut body = Vec::new();
    if !is_starred {
        reader.state.counter(&counter);
        if let Some(outer) = reader.input.optional() {
            reader.state.number_within(&counter, &name_of(&spell(&outer)));
        }
        if counter != name {
            let shared = Macro::of(vec![span.command(&format!("the{counter}"))]);
            reader.state.macros.define(&format!("the{name}"), shared);
        }
        body = span.call("stepcounter", &counter);
        title.extend(span.chars(" ").into_iter().chain([span.command(&format!("the{name}"))]));
    }
    body.extend([span.builtin("@theorem")].into_iter().chain(span.braced(title)));
    reader.state.macros.define(&name, Macro::of(body));
    reader.state.macros.define(&format!("end{name}"), Macro::of(vec![span.builtin("par")]));
    Ok(())
}

/// `\@theorem{title}[note]`.
pub fn theorem(reader: &mut Reader, call: Call) -> Outcome {
    let (title, note) = (reader.input.argument(), reader.input.optional());
    bold_line(reader, title, note, call.span)
}

fn look_up(table: &[(&'static str, Words)], name: &str) -> Option<&'static str> {
    let name = name.trim_end_matches('*');
    table.iter().find(|(_, names)| names.has(name)).map(|(title, _)| *title)
}

/// Whether the name is one for a problem, a solution or the like.
pub fn is_titled(name: &str) -> bool {
    look_up(&PROBLEMS, name).or(look_up(&UNNUMBERED, name)).is_some()
}

/// Writes the first line of a problem, a solution or the like, whose definition we do not have.
pub fn title(reader: &mut Reader, Call { name, span }: Call) -> Outcome {
    let mut note = reader.input.optional().filter(|note| points(&spell(note)).is_none());
    let Some(title) = look_up(&PROBLEMS, name) else {
        let title = span.chars(look_up(&UNNUMBERED, name).unwrap_or(name));
        return match note {
            Some(own_title) if name == "proof" => bold_line(reader, own_title, None, span),
            note => bold_line(reader, title, note, span),
        };
    };
    let mut number = None;
    if reader.input.has_group() {
        let argument = reader.input.argument();
        number = as_number(reader, &argument)?;
        if number.is_none() {
            reader.input.insert(span.braced(argument));
        }
    }
    if let (None, Some(argument)) = (&number, &note) {
        number = as_number(reader, argument)?;
        note = note.filter(|_| number.is_none());
    }
    let counter = name.trim_end_matches('*');
    let shown = match number {
        Some(number) => {
            if let Ok(value) = number.trim_end_matches('.').parse() {
                reader.state.counter(counter).value = value;
            }
            span.chars(&number)
        }
        None => {
            reader.state.step_counter(counter)?;
            vec![span.command(&format!("the{counter}"))]
        }
    };
    bold_line(reader, [span.chars(title), span.chars(" "), shown].concat(), note, span)
}

/// Finds `3`, `2.1`, `4(b)`, `c` or the number of `Exercise 3`, but not `10 points` or `PDA`.
fn as_number(reader: &mut Reader, argument: &[Token]) -> Outcome<Option<String>> {
    if argument.len() > LONGEST_ARGUMENT {
        return Ok(None);
    }
    let text = reader.text_of(argument.to_vec())?.unwrap_or_default();
    let named = text.split_once(' ').filter(|(word, _)| PROBLEM.has(word) || look_up(&PROBLEMS, word).is_some());
    let text = named.map_or(text.as_str(), |(_, number)| number);
    let words: Vec<_> = text.split(|sign: char| !sign.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let is_numeral = |word: &&str| word.len() == 1 || word.chars().all(|letter| "ivxIVX".contains(letter));
    let is_number = text.len() <= LONGEST_NUMBER
        && text.contains(char::is_alphanumeric)
        && text.chars().all(|sign| sign.is_ascii_alphanumeric() || ".-() ".contains(sign))
        && words.iter().all(is_numeral);
    Ok(is_number.then(|| text.to_owned()))
}

fn bold_line(reader: &mut Reader, mut title: Vec<Token>, note: Option<Vec<Token>>, span: Span) -> Outcome {
    if let Some(note) = note.filter(|note| !note.is_empty()) {
        title.extend([span.chars(" ("), note, span.chars(")")].concat());
    }
    let mut line = reader.line_of(title)?;
    line.runs.iter_mut().for_each(|run| run.style.is_bold = true);
    lists::close_implied(reader);
    reader.end_paragraph();
    reader.out.copy(&line);
    reader.new_block();
    Ok(())
}
