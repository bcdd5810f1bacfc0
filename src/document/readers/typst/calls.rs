//! Evaluates calls in code: of the document's own functions, of methods, and of functions that cannot be seen.

use std::rc::Rc;

use typst_syntax::SyntaxKind as Kind;

use super::code::array;
use super::content::{self, Arguments, Content, Count, Piece, Value};
use super::evaluator::{Evaluator, Outcome};
use super::syntax::Node;
use crate::document::tree::{Range, Role, Style};
use crate::document::vocabulary::{ANSWER, PROBLEM, Words};

/// The counter of a function that starts a problem is its name after this, which no document can write by chance.
pub const PROBLEM_COUNTER: &str = "\0";
/// Of a label such as `2.1(b)`.
const MAX_LABEL_BYTES: usize = 8;

impl<'a> Evaluator<'a> {
    pub fn call(&mut self, node: &'a Node) -> Outcome<Value<'a>> {
        let [callee, list] = &node.children[..] else { return self.sequence(&node.children).map(Value::Content) };
        let function = match &callee.children[..] {
            [target, .., method] if callee.kind == Kind::FieldAccess => {
                match (self.value(target)?, self.text(method)) {
                    (function @ (Value::Name(_) | Value::Closure(_)), "with") => return self.partial(function, list),
                    (Value::Name(module), method) => Value::Name(format!("{module}.{method}")),
                    (target, method) => return self.method(target, method, list, &node.range),
                }
            }
            _ => self.value(callee)?,
        };
        let name = match function {
            Value::Closure(closure) => {
                return self.arguments(list).and_then(|arguments| self.apply(closure, arguments));
            }
            Value::Name(name) => name,
            // A package made the function: `#let problem = thmbox(…)`.
            _ if callee.kind == Kind::Ident => self.text(callee).to_owned(),
            _ => "code".to_owned(),
        };
        if super::library::is_picture(&name) {
            return Ok(Value::Content(vec![Piece::Picture(node.range.clone())]));
        }
        let arguments = self.arguments(list)?;
        self.library_call(&name, arguments, node)
    }

    /// Named arguments that are fixed beforehand are taken to be styles. Others would be lost.
    fn partial(&mut self, function: Value<'a>, list: &'a Node) -> Outcome<Value<'a>> {
        let is_alias = matches!(function, Value::Name(_)) && self.arguments(list)?.positional.is_empty();
        Ok(if is_alias { function } else { Value::Opaque })
    }

    fn method(&mut self, target: Value<'a>, name: &str, list: &'a Node, range: &Range) -> Outcome<Value<'a>> {
        let arguments = self.arguments(list)?;
        self.charge(target.size())?;
        let first = arguments.positional.first();
        Ok(match (target, name, first) {
            (Value::Counter(counter), ..) => {
                let count = match (name, first.and_then(Value::number)) {
                    ("step", _) => Count::Step { level: arguments.count("level").unwrap_or(1) },
                    ("update", Some(number)) => Count::Update(number),
                    ("display" | "get", _) => Count::Show(first.and_then(Value::numbering), Style::PLAIN),
                    _ => return Ok(Value::Opaque),
                };
                Value::Content(vec![Piece::Count(counter, count, range.clone())])
            }
            // `counter.get().first()`
            (Value::Content(shown), "first" | "at", _) if matches!(shown[..], [Piece::Count(..)]) => {
                Value::Content(shown)
            }
            (Value::Array(items), "pos", _) => Value::Array(items),
            (Value::Array(items), "len", _) => Value::Int(items.len() as i64),
            (Value::Array(items), "first", _) => items.into_iter().next().unwrap_or(Value::Opaque),
            (Value::Array(mut items), "last", _) => items.pop().unwrap_or(Value::Opaque),
            (Value::Array(items), "at", Some(place)) => {
                place.number().and_then(|place| items.into_iter().nth(place as usize)).unwrap_or(Value::Opaque)
            }
            (Value::Array(items), "map", Some(&Value::Closure(closure))) => {
                let apply = |item| self.apply(closure, Arguments { positional: vec![item], named: Vec::new() });
                array(items.into_iter().map(apply).collect::<Outcome<_>>()?)?
            }
            (Value::Array(items), "map", Some(Value::Name(function))) if function == "str" => Value::Array(items),
            (Value::Array(items), "join", separator) => {
                let separator = separator.cloned().unwrap_or_default();
                self.charge(separator.size().saturating_mul(items.len()))?;
                let parts = items.into_iter().flat_map(|item| [separator.clone(), item]).skip(1);
                parts.fold(Value::None, |all, part| self.join(all, part, range))
            }
            _ => Value::Opaque,
        })
    }

    /// A function from a template or a package. It is taken to show the content that it is given.
    pub fn unseen_call(&self, name: &str, mut arguments: Arguments<'a>, call: &Node) -> Content<'a> {
        let name = name.rsplit('.').next().unwrap_or(name);
        let start = call.range.start..call.children.first().map_or(call.range.end, |callee| callee.range.end);
        let mut all = match call.kind {
            Kind::FuncCall if is_problem(name) => problem_line(name, &mut arguments, &start),
            _ => Vec::new(),
        };
        // Any other string with a name is a setting, such as a font.
        let is_text = |(name, value): &(&str, Value)| {
            matches!((*name, value), (_, Value::Content(_)) | ("title", Value::Str(..)))
        };
        let named = arguments.named.into_iter().filter(is_text).map(|(_, value)| value);
        let is_shown = |value: &Value| matches!(value, Value::Content(_) | Value::Str(..) | Value::Array(_));
        let parts: Vec<_> =
            named.chain(arguments.positional).filter(is_shown).map(|own| self.shown(own, &start)).collect();
        let is_within_line =
            !self.has_own_lines(call) && parts.iter().flatten().all(|own| matches!(own, Piece::Text(_)));
        if all.is_empty() && parts.is_empty() {
            vec![content::marked(name, Role::Unknown, &start)]
        } else if all.is_empty() && (self.is_in_math || is_within_line) {
            all.push(content::marked(name, Role::UnknownWrapper, &start));
            all.extend(parts.join(&content::text(", ", &start)));
            all
        } else {
            all.extend(parts.into_iter().flat_map(|part| content::between(Piece::End, part, Piece::End)));
            all
        }
    }

    /// Whether nothing but brackets and the mark of an item stands beside the call.
    fn has_own_lines(&self, call: &Node) -> bool {
        let (before, after) = self.rest_of_line(&call.range);
        before.chars().chain(after.chars()).all(|sign| sign.is_whitespace() || "#[]+-".contains(sign))
    }
}

/// `problem`, `hw-question` or `subtask`, and not `problem-solution`.
fn is_problem(name: &str) -> bool {
    let name = name.to_lowercase();
    // A short word would be found inside other names.
    let holds = |list: Words| {
        list.list.split(' ').any(|word| word.len() > 4 && name.contains(word))
            || list.occur_in(name.trim_start_matches("sub"))
    };
    holds(PROBLEM) && !holds(ANSWER)
}

/// "Problem 3" in bold. The number is taken from the arguments, or else counted.
fn problem_line<'a>(name: &str, arguments: &mut Arguments<'a>, range: &Range) -> Content<'a> {
    let counter: Rc<str> = format!("{PROBLEM_COUNTER}{name}").into();
    let named = arguments.named.iter().position(|(own, _)| matches!(*own, "number" | "num" | "no" | "id"));
    let own = match named {
        Some(place) => label(&arguments.named.remove(place).1),
        None => {
            // The last content is the body, however short.
            let is_body = matches!(arguments.positional[..], [Value::Content(_)]);
            let own = arguments.positional.first().filter(|_| !is_body).and_then(label);
            own.inspect(|_| drop(arguments.positional.remove(0)))
        }
    };
    let mut letters = name.chars();
    let title: String = letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain([' ']).collect();
    let count = |count| Piece::Count(counter.clone(), count, range.clone());
    let change = own.as_ref().and_then(|own| own.parse().ok()).map_or(Count::Step { level: 1 }, Count::Update);
    let number = own.map_or_else(|| count(Count::Show(None, Style::PLAIN)), |own| content::text(&own, range));
    content::bold(vec![Piece::End, count(change), content::text(&title, range), number, Piece::End])
}

fn label(value: &Value) -> Option<String> {
    let text = match value {
        Value::Int(number) => number.to_string(),
        Value::Str(text, _) => text.trim().to_owned(),
        Value::Content(content) => content::plain_text(content).trim().to_owned(),
        _ => return None,
    };
    let letters = text.chars().filter(|own| own.is_alphabetic()).count();
    let is_label = text.contains(|own: char| own.is_ascii_digit()) && letters <= 2 || letters == 1;
    (is_label && text.len() <= MAX_LABEL_BYTES && !text.contains(' ')).then_some(text)
}
