//! Lists, and the labels of their items.

use super::commands::Call;
use super::counters::number_of;
use super::macros::Macro;
use super::reader::Reader;
use super::rows::Rows;
use super::scope::{Ending, Frame, Opener};
use super::token::{Name, Span, Token, key_and_value, name_of, outside_braces, spell, split};
use super::{Mode, Outcome, headings};
use crate::document::builder::Leaf;
use crate::document::numeral::Numeral;
use crate::document::tree::{Line, Role};
use crate::document::vocabulary::Words;

/// The name of the list that an `\item` outside any list opens, as in an excerpt.
const IMPLIED: &str = "@implied";
const BULLETS: &str = "•◦∘·⋅*∗⋆★-–—⋄◇♦▷▶▪■□✓ ";
/// The options of `enumitem` that take no value, and so are no label.
const SWITCHES: Words = Words::new("nosep noitemsep nolistsep wide resume resume*");

#[derive(Clone, Copy, PartialEq)]
pub enum ListKind {
    Numbered,
    Bullets,
    /// One of the `exam` class, with its counter.
    Counted(&'static str),
    /// `\begin{list}{label}{settings}`.
    Custom,
    /// `trivlist`, with which templates make the titles of problems.
    Headed,
}

pub struct List {
    kind: ListKind,
    counter: Option<Name>,
    /// The counter that keeps the last number of this series, for a later list that resumes it.
    series: Option<Name>,
    /// That of the latest item.
    label: String,
    /// What the label of each item starts with.
    prefix: String,
    pub has_open_item: bool,
}

impl List {
    fn new(kind: ListKind, counter: Option<Name>) -> List {
        List { kind, counter, series: None, label: String::new(), prefix: String::new(), has_open_item: false }
    }
}

fn open_lists<'a>(reader: &'a Reader) -> impl DoubleEndedIterator<Item = (usize, &'a List)> {
    let frames = reader.frames.iter().enumerate();
    frames.filter_map(|(depth, frame)| if let Ending::List(list) = &frame.ending { Some((depth, list)) } else { None })
}

fn list_at<'a>(reader: &'a mut Reader, depth: usize) -> Option<&'a mut List> {
    if let Ending::List(list) = &mut reader.frames.get_mut(depth)?.ending { Some(list) } else { None }
}

/// Makes the innermost frame a list.
pub fn start(reader: &mut Reader, kind: ListKind, call: Call) -> Outcome {
    let level = 1 + open_lists(reader).filter(|(_, list)| list.kind == kind).count() as u32;
    let counter = match kind {
        ListKind::Numbered => Some(format!("enum{}", Numeral::Roman.write(level)).into()),
        ListKind::Counted(counter) => Some(counter.into()),
        _ => None,
    };
    let mut list = List::new(kind, counter);
    let label = match &list.counter {
        _ if kind == ListKind::Custom => reader.input.argument(),
        Some(counter) if reader.state.knows(&format!("label{counter}")) => {
            vec![call.span.command(&format!("label{counter}"))]
        }
        Some(counter) => [call.span.call("arabic", counter), call.span.chars(".")].concat(),
        None => Vec::new(),
    };
    reader.state.macros.define_locally("@itemlabel", Macro::of(label));
    let mut options = Vec::new();
    for key in [String::new(), call.name.to_owned(), format!("{},{level}", call.name)] {
        let preset = reader.state.macros.get(&format!("@list {key}"));
        options.extend(preset.iter().flat_map(|preset| [preset.body.clone(), call.span.chars(",")]).flatten());
    }
    options.extend(reader.input.optional().unwrap_or_default());
    reader.state.spend(options.len())?;
    configure(reader, &mut list, &options, call.span)?;
    reader.end_paragraph();
    (reader.scope.mode, reader.scope.rows, reader.scope.leaf) = (Mode::Text, Rows::None, Leaf::Paragraph);
    reader.set_ending(Ending::List(list));
    reader.new_block();
    Ok(())
}

/// Applies the options of the packages `enumitem` and `enumerate`.
fn configure(reader: &mut Reader, list: &mut List, options: &[Token], span: Span) -> Outcome {
    let Some(counter) = list.counter.clone() else { return Ok(()) };
    let (mut last, last_label) = (0, format!("@last label {counter}"));
    let mut label = None;
    for option in split(options, ',') {
        let (key, value) = key_and_value(option);
        match (key.as_str(), value) {
            ("label" | "label*", Some(value)) => {
                label = Some(with_counter(value, &counter));
                let outer = open_lists(reader).next_back().filter(|_| key == "label*");
                list.prefix = outer.map(|(_, outer)| outer.label.clone()).unwrap_or_default();
            }
            ("start", Some(value)) => last = number_of(reader, value.to_vec())?.unwrap_or(1).saturating_sub(1),
            ("series", Some(name)) => list.series = Some(name_of(&format!("@series {}", spell(name)))),
            ("resume" | "resume*", _) => {
                list.series = value.map(|name| name_of(&format!("@series {}", spell(name))));
                last = reader.state.value(list.series.as_ref().unwrap_or(&counter)).unwrap_or(0);
                if key == "resume*" {
                    label = reader.state.macros.get(&last_label).map(|label| label.body.clone());
                    reader.state.spend(label.as_ref().map_or(0, Vec::len))?;
                }
            }
            (key, None) if !key.is_empty() && !SWITCHES.has_exactly(key) => {
                label = Some(by_example(option, &counter, span))
            }
            _ => {}
        }
    }
    reader.state.counter(&counter).value = last;
    if let Some(label) = label {
        reader.state.macros.define_locally("@itemlabel", Macro::of(label.clone()));
        reader.state.macros.is_next_global = true;
        reader.state.macros.define(&last_label, Macro::of(label));
    }
    Ok(())
}

/// In `(\alph*)`, the star is the list's counter.
fn with_counter(label: &[Token], counter: &str) -> Vec<Token> {
    let is_numeral =
        |token: &Token| token.name().is_some_and(|name| Words::new("arabic alph Alph roman Roman").has_exactly(name));
    let replaced = |(at, token): (usize, &Token)| match label[..at].last() {
        Some(before) if token.is('*') && is_numeral(before) => token.span.braced(token.span.chars(counter)),
        _ => vec![token.clone()],
    };
    label.iter().enumerate().flat_map(replaced).collect()
}

/// A label given as its first instance, such as `(a)` or `Part 1:`.
fn by_example(label: &[Token], counter: &str, span: Span) -> Vec<Token> {
    let is_letter = |token: Option<&Token>| token.and_then(Token::char).is_some_and(char::is_lowercase);
    let numeral = |at: usize| {
        let name = match label[at].char()? {
            '1' => return Some((at, "arabic")),
            'a' => "alph",
            'A' => "Alph",
            'i' => "roman",
            'I' => "Roman",
            _ => return None,
        };
        let follows_letter = label[..at].last().and_then(Token::char).is_some_and(char::is_alphabetic);
        (!follows_letter && !is_letter(label.get(at + 1))).then_some((at, name))
    };
    match outside_braces(label).filter_map(numeral).last().or_else(|| (0..label.len()).rev().find_map(numeral)) {
        Some((at, name)) => [&label[..at], &span.call(name, counter), &label[at + 1..]].concat(),
        None => with_counter(label, counter),
    }
}

/// `\setlist[enumerate,1]{options}`.
pub fn preset(reader: &mut Reader, _: Call) -> Outcome {
    reader.input.skip("s");
    let key = spell(&reader.input.optional().unwrap_or_default()).replace(' ', "");
    let options = reader.input.argument();
    reader.state.macros.define(&format!("@list {key}"), Macro::of(options));
    Ok(())
}

/// `\newlist{name}{enumerate}{depth}`.
pub fn new_list(reader: &mut Reader, Call { span, .. }: Call) -> Outcome {
    let (name, kind) = (reader.name_argument()?, reader.name_argument()?);
    reader.input.skip("m");
    let body = [span.call("@startlist", &name), span.braced(span.chars(&kind))].concat();
    reader.state.macros.define(&name, Macro::of(body));
    reader.state.macros.define(&format!("end{name}"), Macro::default());
    Ok(())
}

/// `\@startlist{name}{enumerate}` starts a list that `\newlist` made.
pub fn start_new_list(reader: &mut Reader, call: Call) -> Outcome {
    let (name, kind) = (reader.name_argument()?, reader.name_argument()?);
    let kind = if kind.starts_with("enumerate") { ListKind::Numbered } else { ListKind::Bullets };
    let is_begun =
        |frame: &Frame| frame.opener == Opener::Environment(name.clone()) && matches!(frame.ending, Ending::Nothing);
    if !reader.frames.last().is_some_and(is_begun) {
        reader.open(Opener::Environment(name.clone()), Ending::Nothing)?;
    }
    start(reader, kind, Call { name: &name, ..call })
}

/// `\usecounter{name}`, in the settings of a `list`.
pub fn use_counter(reader: &mut Reader, _: Call) -> Outcome {
    let name = reader.name_argument()?;
    reader.state.counter(&name).value = 0;
    let depth = open_lists(reader).next_back().map(|(depth, _)| depth);
    if let Some(list) = depth.and_then(|depth| list_at(reader, depth)) {
        list.counter = Some(name);
    }
    Ok(())
}

pub fn close_implied(reader: &mut Reader) {
    reader.close(&Opener::Environment(IMPLIED.into()));
}

pub fn item(reader: &mut Reader, call: Call) -> Outcome {
    // On slides, `<2->` says when the item appears.
    reader.input.enclosed_if('<', '>', |text| text.contains('-') && !text.contains(char::is_alphabetic));
    let label = reader.input.optional();
    if open_lists(reader).next().is_none() {
        reader.close_formulas();
        reader.open(Opener::Environment(IMPLIED.into()), Ending::List(List::new(ListKind::Bullets, None)))?;
        reader.scope.rows = Rows::None;
    }
    let depth = open_lists(reader).next_back().map_or(0, |(depth, _)| depth);
    next_item(reader, depth, label, call.span)
}

/// `\question`, `\part` and the other items of the `exam` class, whose optional argument is their points.
pub fn exam_item(reader: &mut Reader, call: Call) -> Outcome {
    let counter = match call.name.trim_start_matches("bonus") {
        "question" | "titledquestion" => "question",
        "part" => "partno",
        "subpart" => "subpart",
        _ => "choice",
    };
    let Some((depth, _)) = open_lists(reader).rfind(|(_, list)| list.kind == ListKind::Counted(counter)) else {
        return match counter {
            "question" => headings::title(reader, Call { name: "question", ..call }),
            "partno" if reader.input.has_group() || reader.input.peek().is_some_and(|next| next.is('*')) => {
                headings::section(reader, Call { name: "part", ..call })
            }
            _ => {
                reader.input.skip("o");
                item(reader, call)
            }
        };
    };
    let title = if call.name.ends_with("titledquestion") { reader.input.argument() } else { Vec::new() };
    reader.input.skip(if counter == "choice" { "" } else { "o" });
    if !title.is_empty() {
        reader.input.insert([title, vec![call.span.builtin("par")]].concat());
    }
    next_item(reader, depth, None, call.span)
}

/// Starts an item of the list whose frame is at `depth`.
fn next_item(reader: &mut Reader, depth: usize, given: Option<Vec<Token>>, span: Span) -> Outcome {
    let mark = reader.input.since(span);
    // A group or an environment of the author's may hold the `\item`. A formula, a table or a list was left open.
    let is_left_open = |&inner: &usize| {
        let frame = &reader.frames[inner];
        frame.opener == Opener::Formula || !matches!(frame.ending, Ending::Nothing)
    };
    if let Some(inner) = (depth + 1..reader.frames.len()).find(is_left_open) {
        reader.close_to(inner);
    }
    reader.end_paragraph();
    let Some(list) = list_at(reader, depth) else { return Ok(()) };
    let (kind, counter, series) = (list.kind, list.counter.clone(), list.series.clone());
    let prefix = if given.is_none() { list.prefix.clone() } else { String::new() };
    if std::mem::replace(&mut list.has_open_item, kind != ListKind::Headed) {
        reader.out.after_line().close();
    }
    if let Some(counter) = counter.filter(|_| given.is_none()) {
        reader.state.step_counter(&counter)?;
        if let Some(series) = series {
            reader.state.counter(&series).value = reader.state.value(&counter).unwrap_or(0);
        }
    }
    let line = reader.line_of(given.unwrap_or_else(|| vec![mark.command("@itemlabel")]))?;
    if kind == ListKind::Headed {
        reader.out.copy(&line);
        reader.new_block();
        return Ok(());
    }
    let text = prefix + &line.text().split_whitespace().collect::<Vec<_>>().join(" ");
    reader.state.spend(text.len())?;
    let label = is_label(&line, &text).then(|| text.clone());
    let is_bullet = line.visible().count() == line.runs.len() && text.chars().all(|sign| BULLETS.contains(sign));
    reader.out.after_line().open_item(label.clone(), mark.range());
    if label.is_none() && !is_bullet {
        reader.out.copy(&line);
        reader.print(" ", mark);
    }
    if let Some(list) = list_at(reader, depth) {
        list.label = text;
    }
    Ok(())
}

/// What is no label, as in `\item[$S_1 \to$]`, is the start of the item's text.
fn is_label(line: &Line, text: &str) -> bool {
    line.runs.iter().all(|run| run.style.role == Role::Text)
        && text.contains(char::is_alphanumeric)
        && !text.contains(['→', '↦', '|', '='])
        && !text.contains("->")
}
