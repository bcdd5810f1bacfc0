//! TikZ pictures. One that is a state diagram becomes a [`Block::Drawing`].

mod automaton;
mod coordinates;
mod options;
mod path;
#[cfg(test)]
mod tests;

use super::commands::Call;
use super::input::Input;
use super::reader::Reader;
use super::scope::{Ending, Opener};
use super::token::{Kind, Span, Token, spell, split, unbraced};
use super::{Outcome, environments};
use crate::document::drawing::{self, MAX_MARKS};
use crate::document::tree::Block;
use crate::document::vocabulary::Words;
use options::Look;
use path::Path;

pub use options::set_styles;

const PATH_COMMANDS: Words = Words::new("path draw fill filldraw node coordinate");
/// Commands that set something up, and may as well stand in a picture.
const SETTINGS: Words = Words::new(
    "tikzstyle def edef let newcommand renewcommand setlength setcounter stepcounter color \
    tiny scriptsize footnotesize small normalsize large Large centering relax",
);

/// What a picture draws.
#[derive(Default)]
struct Picture {
    paths: Vec<Path>,
    /// The first command or operation that was not understood.
    unknown: Option<String>,
}

/// `\tikz[options]{paths}`, or `\tikz path;`.
pub fn inline_picture(reader: &mut Reader, Call { span, .. }: Call) -> Outcome {
    let options = reader.input.optional().unwrap_or_default();
    let body = body(&mut reader.input);
    let end = reader.input.since(span).token(Kind::End("tikzpicture".into()));
    reader.input.insert([span.chars("["), options, span.chars("]"), body, vec![end]].concat());
    reader.open(Opener::Environment("tikzpicture".into()), Ending::Nothing)?;
    picture(reader, span)
}

/// Reads the picture whose frame was just opened, up to its end.
pub fn picture(reader: &mut Reader, span: Span) -> Outcome {
    let picture = Picture::read(reader)?;
    let range = reader.input.since(span).range();
    let mut diagram = automaton::diagram(&picture.paths, range.clone());
    if diagram.is_none() {
        let (marks, is_complete) = coordinates::marks(&picture.paths);
        if marks.len() <= MAX_MARKS {
            reader.state.spend(marks.len() * coordinates::point_count(&marks) / 64)?;
        }
        diagram = drawing::diagram(&marks, range.clone());
        if let Some(diagram) = diagram.as_mut().filter(|_| !is_complete) {
            diagram.doubt("a part of the drawing could not be placed");
        }
    }
    if let (Some(diagram), Some(unknown)) = (&mut diagram, picture.unknown) {
        diagram.doubt(format!("the drawing uses {unknown}, which could not be read"));
    }
    reader.push_block(diagram.map_or(Block::Picture(range), Block::Drawing));
    Ok(())
}

impl Picture {
    fn read(reader: &mut Reader) -> Outcome<Picture> {
        let (mut picture, depth) = (Picture::default(), reader.frames.len());
        let mut look = Look::default();
        look.apply_style(reader, "every picture")?;
        look.apply_optional(reader)?;
        let mut outer_looks = Vec::new();
        while reader.frames.len() >= depth {
            let Some(token) = reader.next_expanded()? else { break };
            if let Kind::End(name) = token.kind {
                look = outer_looks.pop().unwrap_or(look);
                environments::close(reader, name);
                continue;
            }
            match token.name() {
                None if token.char().is_some_and(char::is_alphanumeric) => {
                    picture.note_unknown("text outside any node".to_owned());
                }
                None => {}
                Some("begin") => {
                    let name = reader.name_argument()?;
                    if !Words::new("scope pgfonlayer").has_exactly(&name) {
                        picture.note_unknown(format!("the environment {name}"));
                    }
                    reader.open(Opener::Environment(name), Ending::Nothing)?;
                    outer_looks.push(look);
                    look.apply_optional(reader)?;
                }
                Some("foreach") if repeat(reader)? => {}
                Some("matrix") => reader.input.skip("opo"),
                Some("useasboundingbox" | "clip") => _ = path::read(reader, "path", look, &mut picture)?,
                Some(name) if PATH_COMMANDS.has_exactly(name) => {
                    let path = path::read(reader, name, look, &mut picture)?;
                    picture.paths.push(path);
                }
                Some("\\" | "par") => {}
                Some("tikzset") => {
                    let options = reader.input.argument();
                    look.apply(reader, options)?;
                }
                Some(name) if name == "end" || SETTINGS.has_exactly(name) => reader.step(token)?,
                Some(name) => picture.note_unknown(format!("\\{name}")),
            }
        }
        Ok(picture)
    }

    fn note_unknown(&mut self, what: String) {
        self.unknown.get_or_insert(what);
    }
}

/// Writes out `\foreach \a/\b in {p/q, q/r} {body}`, and says whether it has that form.
fn repeat(reader: &mut Reader) -> Outcome<bool> {
    let Some(length) = reader.input.distance_to(|token| token.kind == Kind::Open) else { return Ok(false) };
    let head = reader.input.take_many(length);
    let variables: Vec<&Token> = head.iter().filter(|token| token.name().is_some()).collect();
    let list = reader.input.argument();
    let Some(items) = items(&list).filter(|_| !head.iter().any(|token| token.is('['))) else { return Ok(false) };
    let body = body(&mut reader.input);
    for item in items.iter().rev() {
        reader.state.spend(1)?;
        let values = split(item, '/');
        let mut copy = Vec::new();
        for token in &body {
            let place = variables.iter().position(|variable| variable.kind == token.kind);
            let value = place.and_then(|place| values.get(place).or(values.last()));
            let value = value.map_or(std::slice::from_ref(token), |value| unbraced(value));
            reader.state.spend(value.len() + variables.len())?;
            copy.extend_from_slice(value);
        }
        reader.input.insert(copy);
    }
    Ok(true)
}

/// What is in braces, or else one path.
fn body(input: &mut Input) -> Vec<Token> {
    if input.has_group() {
        return input.argument();
    }
    let length = input.distance_to(|token| token.is(';'));
    input.take_many(length.map_or(0, |length| length + 1))
}

/// The items of `{a, b}` or `{0,...,3}`.
fn items(list: &[Token]) -> Option<Vec<Vec<Token>>> {
    let items = split(list, ',');
    let is_dots = |item: &[Token]| item.len() == 3 && item.iter().all(|token| token.is('.'));
    match items[..] {
        [first, dots, last] if is_dots(dots) => {
            let [from, to] = [first, last].map(|end| spell(end).parse::<u8>().ok());
            let numbers = Some(from?..=to?).filter(|numbers| !numbers.is_empty())?;
            Some(numbers.map(|number| dots[0].span.chars(&number.to_string())).collect())
        }
        _ if items.iter().any(|item| is_dots(item)) => None,
        _ => Some(items.into_iter().map(<[Token]>::to_vec).collect()),
    }
}
