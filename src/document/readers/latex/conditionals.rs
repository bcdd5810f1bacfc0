//! Conditionals. Of one that cannot be decided, both branches are shown, after a mark that something is unknown.

use super::commands::{self, Call};
use super::counters::{number_of, sum};
use super::definitions::command_name;
use super::input::Input;
use super::macros::{Macro, NO_VALUE};
use super::reader::Reader;
use super::token::{Kind, Token, outside_braces, spell, trim};
use super::{Mode, Outcome};
use crate::document::tree::Role;
use crate::document::vocabulary::Words;

/// Those that end with `\fi`.
pub const PRIMITIVES: Words =
    Words::new("if ifx ifnum ifodd ifcase iftrue iffalse ifdefined ifmmode ifdim ifcat ifvmode ifhmode");

#[derive(Clone, Copy, PartialEq)]
pub enum Branch {
    /// Its test is still being read.
    Testing,
    Taken,
    Undecided,
}

/// Where skipping stopped.
#[derive(PartialEq)]
enum Stop {
    Or,
    Else,
    Fi,
}

pub fn start(reader: &mut Reader, call: Call) -> Outcome {
    let depth = reader.branches.len();
    reader.branches.push(Branch::Testing);
    // The number of the branch to take. Any that is not there means the one after `\else`.
    let choice = match call.name {
        "ifcase" => number(reader)?,
        name => test(reader, name)?.map(|holds| if holds { 0 } else { -1 }),
    };
    reader.branches.remove(depth.min(reader.branches.len() - 1));
    let Some(mut choice) = choice else {
        reader.branches.push(Branch::Undecided);
        reader.mark(call, Role::Unknown);
        return Ok(());
    };
    while choice != 0 {
        match skip_branch(reader, call) {
            Stop::Or => choice = choice.saturating_sub(1),
            Stop::Else => break,
            Stop::Fi => return Ok(()),
        }
    }
    reader.branches.push(Branch::Taken);
    reader.input.take_if(|token| token.kind == Kind::Space && reader.scope.mode == Mode::Text);
    Ok(())
}

/// `\else`, `\or` or `\fi`.
pub fn end(reader: &mut Reader, call: Call) -> Outcome {
    match reader.branches.last() {
        // It ends the number in `\ifnum\x=1\else`.
        Some(Branch::Testing) => reader.input.insert([call.span.builtin("relax"), call.span.builtin(call.name)]),
        _ if call.name == "fi" => _ = reader.branches.pop(),
        Some(Branch::Taken) => {
            while skip_branch(reader, call) != Stop::Fi {}
            reader.branches.pop();
        }
        Some(Branch::Undecided) | None => reader.mark(call, Role::Unknown),
    }
    Ok(())
}

/// An unknown command such as `\ifpdf` has an `\else` and a `\fi` of its own.
pub fn note_unknown(reader: &mut Reader, name: &str) {
    if is_conditional(reader, name) {
        reader.branches.push(Branch::Undecided);
    }
}

/// For a command that was just taken.
fn is_conditional(reader: &Reader, name: &str) -> bool {
    match reader.state.macros.get(name) {
        Some(definition) => definition.alias().is_some_and(|name| PRIMITIVES.has_exactly(name)),
        None if !name.starts_with("if") => false,
        None => PRIMITIVES.has_exactly(name) || commands::find(name).is_none() && !reader.input.has_group(),
    }
}

fn skip_branch(reader: &mut Reader, call: Call) -> Stop {
    let mut depth = 0;
    while let Some(token) = reader.input.take() {
        match token.name() {
            Some("fi") if depth == 0 => return Stop::Fi,
            Some("else") if depth == 0 => return Stop::Else,
            Some("or") if depth == 0 => return Stop::Or,
            Some("fi") => depth -= 1,
            Some("newif") => _ = reader.input.argument(),
            Some(name) if is_conditional(reader, name) => depth += 1,
            _ => {}
        }
    }
    // With no end, it may hide more than was meant.
    reader.mark(call, Role::Unknown);
    Stop::Fi
}

fn test(reader: &mut Reader, name: &str) -> Outcome<Option<bool>> {
    Ok(match name {
        "iftrue" | "iffalse" => Some(name == "iftrue"),
        "ifmmode" => Some(reader.scope.mode == Mode::Math),
        "ifodd" => number(reader)?.map(|number| number % 2 != 0),
        "ifdefined" => command_name(&mut reader.input).map(|name| reader.state.knows(&name)),
        "ifnum" => {
            let left = number(reader)?;
            let relation = ['<', '=', '>'].into_iter().find(|&sign| reader.input.skip_sign(sign));
            let Some(relation) = relation else { return Ok(None) };
            compare(left, relation, number(reader)?)
        }
        "ifx" => {
            reader.input.skip_spaces();
            let tokens = reader.input.take_many(2);
            let [one, other] = &tokens[..] else { return Ok(None) };
            Some(meaning(reader, one)? == meaning(reader, other)?)
        }
        "if" => {
            reader.input.skip_spaces();
            let (one, other) = (reader.next_expanded()?, reader.next_expanded()?);
            one.zip(other).map(|(one, other)| one.char() == other.char())
        }
        _ => None,
    })
}

/// What `\ifx` compares. Nothing stands for an undefined command.
fn meaning(reader: &mut Reader, token: &Token) -> Outcome<Option<String>> {
    if let Some(definition) = reader.state.macros.meaning(token) {
        reader.state.spend(definition.body.len())?;
        let prefix = if definition.alias().is_some() { "" } else { "macro " };
        return Ok(Some(format!("{prefix}{}", spell(&definition.body))));
    }
    Ok(token.name().is_none_or(|name| commands::find(name).is_some()).then(|| spell([token])))
}

fn compare(left: Option<i64>, relation: char, right: Option<i64>) -> Option<bool> {
    let (left, right) = (left?, right?);
    Some(match relation {
        '<' => left < right,
        '>' => left > right,
        _ => left == right,
    })
}

/// A number without braces.
fn number(reader: &mut Reader) -> Outcome<Option<i64>> {
    let mut text = String::new();
    while let Some(token) = reader.next_expanded()? {
        match (token.char(), token.name()) {
            (Some(sign @ ('0'..='9' | '+' | '-')), _) => text.push(sign),
            (_, Some("the" | "number" | "numexpr")) => {}
            (_, Some(name)) if text.is_empty() && name.starts_with("c@") => return Ok(reader.state.value(&name[2..])),
            _ if token.is_space() && text.is_empty() => {}
            _ if token.is_space() => break,
            (_, Some("relax")) => break,
            _ => {
                reader.input.insert([token]);
                break;
            }
        }
    }
    Ok(sum(&text))
}

/// `\newif\ifname` defines that, `\nametrue` and `\namefalse`.
pub fn new_switch(reader: &mut Reader, Call { span, .. }: Call) -> Outcome {
    let Some(name) = command_name(&mut reader.input) else { return Ok(()) };
    reader.state.macros.define(&name, Macro::of(vec![span.builtin("iffalse")]));
    for value in ["true", "false"] {
        let body = vec![span.builtin("let"), span.command(&name), span.builtin(&format!("if{value}"))];
        reader.state.macros.define(&format!("{}{value}", name.strip_prefix("if").unwrap_or(&name)), Macro::of(body));
    }
    Ok(())
}

/// The conditionals whose two branches are arguments.
pub fn choose(reader: &mut Reader, call: Call) -> Outcome {
    let subject = reader.input.argument();
    let holds = match call.name {
        "ifthenelse" => either(reader, &subject)?,
        "IfNoValueTF" => Some(matches!(&subject[..], [only] if only.name() == Some(NO_VALUE))),
        "@ifundefined" => Some(!reader.state.knows(spell(&subject).trim())),
        "@ifnextchar" => None,
        _ => Some(trim(&subject).is_empty()),
    };
    let (yes, no) = (reader.input.argument(), reader.input.argument());
    let is_next = || reader.input.peek_past_spaces().map(|next| &next.kind) == subject.first().map(|sign| &sign.kind);
    match holds.or((call.name == "@ifnextchar").then(is_next)) {
        Some(holds) => reader.input.insert(if holds { yes } else { no }),
        None => {
            reader.mark(call, Role::Unknown);
            reader.input.insert([yes, call.span.chars(" "), no].concat());
        }
    }
    Ok(())
}

/// The test of `\ifthenelse`, whose `\and` and `\or` apply from left to right.
fn either(reader: &mut Reader, tokens: &[Token]) -> Outcome<Option<bool>> {
    let is_operator = |&at: &usize| matches!(tokens[at].name(), Some("and" | "AND" | "or" | "OR"));
    let (mut result, mut start, mut is_and) = (true, 0, true);
    for end in outside_braces(tokens).filter(is_operator).chain([tokens.len()]) {
        let Some(holds) = simple_test(reader, trim(&tokens[start..end]))? else { return Ok(None) };
        result = if is_and { result && holds } else { result || holds };
        is_and = tokens.get(end).is_some_and(|operator| matches!(operator.name(), Some("and" | "AND")));
        start = end + 1;
    }
    Ok(Some(result))
}

fn simple_test(reader: &mut Reader, tokens: &[Token]) -> Outcome<Option<bool>> {
    let is_negated = tokens.first().is_some_and(|first| matches!(first.name(), Some("not" | "NOT")));
    let tokens = trim(&tokens[usize::from(is_negated)..]);
    let mut arguments = Input::new(tokens.iter().skip(1).cloned().collect());
    let holds = match tokens.first().and_then(Token::name) {
        Some("equal") => {
            let one = spell(&reader.expanded(arguments.argument())?);
            Some(one == spell(&reader.expanded(arguments.argument())?))
        }
        Some("isempty") => Some(trim(&arguments.argument()).is_empty()),
        Some("isundefined") => command_name(&mut arguments).map(|name| !reader.state.knows(&name)),
        Some("isodd") => number_of(reader, arguments.argument())?.map(|number| number % 2 != 0),
        Some("boolean") => {
            let switch = reader.state.macros.get(&format!("if{}", spell(&arguments.argument())));
            switch.map(|switch| switch.alias() == Some("iftrue"))
        }
        _ => {
            let relation_at = |at: usize| Some((at, tokens[at].char().filter(|sign| "<=>".contains(*sign))?));
            let Some((at, relation)) = outside_braces(tokens).find_map(relation_at) else { return Ok(None) };
            compare(number_of(reader, tokens[..at].to_vec())?, relation, number_of(reader, tokens[at + 1..].to_vec())?)
        }
    };
    Ok(holds.map(|holds| holds != is_negated))
}
