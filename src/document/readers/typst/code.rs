//! Evaluates the code that homework holds: definitions, settings, conditions and simple loops.

use typst_syntax::SyntaxKind as Kind;

use super::content::{self, Arguments, Closure, Content, Piece, Setting, Value};
use super::evaluator::{Evaluator, Outcome};
use super::markup::scoped;
use super::syntax::Node;
use crate::document::DocumentError;
use crate::document::tree::{Range, Role};
use crate::limits::MAX_DEPTH;

impl<'a> Evaluator<'a> {
    pub fn code(&mut self, node: &'a Node) -> Outcome<Value<'a>> {
        let parts: Vec<&Node> = node.parts().collect();
        match (node.kind, &parts[..]) {
            (Kind::CodeBlock, [code]) => self.block(code),
            (Kind::Parenthesized, [inner]) | (Kind::Contextual, [_, inner]) => self.value(inner),
            (Kind::Array, _) => self.arguments(node).and_then(|items| array(items.positional)),
            (Kind::Dict | Kind::DestructAssignment, _) => Ok(Value::Opaque),
            (Kind::Closure, _) => Ok(Value::Closure(Closure { node, visible: self.scope.len() })),
            (Kind::FieldAccess, [target, _, field]) => Ok(match self.value(target)? {
                Value::Name(name) => Value::Name(format!("{name}.{}", self.text(field))),
                _ => Value::Opaque,
            }),
            (Kind::Unary, [sign, operand]) => Ok(match (sign.kind, self.value(operand)?) {
                (Kind::Not, Value::Bool(holds)) => Value::Bool(!holds),
                (Kind::Minus, Value::Int(number)) => Value::Int(number.saturating_neg()),
                _ => Value::Opaque,
            }),
            (Kind::Binary, [left, sign, right]) => self.binary(left, sign.kind, right),
            (Kind::LetBinding, [_, rest @ ..]) if is_sound(node) => self.define(rest).map(|()| Value::None),
            (Kind::SetRule, [_, target, list, ..]) => self.set(target, list).map(Value::Content),
            (Kind::ShowRule, [_, template]) => self.template_settings(template).map(Value::Content),
            (Kind::ShowRule, _) => Ok(Value::None),
            (Kind::ModuleInclude, _) => Ok(Value::Name("include".to_owned())),
            (Kind::ModuleImport, _) => {
                let items = node.child(Kind::ImportItems).into_iter().flat_map(Node::parts);
                for name in items.filter_map(|item| item.parts().last()) {
                    self.scope.bind(self.text(name), Value::Name(self.text(name).to_owned()));
                    self.charge(1 + content::text_size(self.text(name)))?;
                }
                Ok(Value::None)
            }
            (Kind::Conditional, [_, condition, then, rest @ ..]) => {
                self.conditional(condition, then, rest.last().copied())
            }
            (Kind::ForLoop, [_, name, _, items, body]) if name.kind == Kind::Ident => self.repeat(name, items, body),
            (Kind::FuncReturn, [_, rest @ ..]) => {
                let value = rest.first().map_or(Ok(Value::None), |value| self.value(value));
                self.is_returning = true;
                value
            }
            _ if is_sound(node) => Ok(Value::Content(vec![content::marked("code", Role::Unknown, &node.range)])),
            _ => self.charge(content::text_size(self.text(node))).map(|()| Value::Content(self.as_typed(&node.range))),
        }
    }

    pub fn arguments(&mut self, list: &'a Node) -> Outcome<Arguments<'a>> {
        let mut arguments = Arguments::default();
        self.charge(list.children.len() / 4)?;
        for part in list.parts() {
            match (part.kind, part.parts().next(), part.parts().nth(1)) {
                (Kind::Named, Some(name), Some(value)) => arguments.named.push((self.text(name), self.value(value)?)),
                (Kind::Spread, _, Some(values)) => match self.value(values)? {
                    Value::Array(values) => arguments.positional.extend(values),
                    other => arguments.positional.push(Value::Content(self.shown(other, &part.range))),
                },
                _ => arguments.positional.push(self.value(part)?),
            }
        }
        Ok(arguments)
    }

    pub fn apply(&mut self, closure: Closure<'a>, arguments: Arguments<'a>) -> Outcome<Value<'a>> {
        let (Some(parameters), Some(body)) = (closure.node.child(Kind::Params), closure.node.parts().last()) else {
            return Ok(Value::Opaque);
        };
        self.charge(closure.node.children.len() + parameters.children.len() * (1 + arguments.named.len()))?;
        let start = self.scope.len();
        let hidden = std::mem::replace(&mut self.scope.hidden, closure.visible.min(start)..start);
        self.bind_parameters(parameters, arguments)?;
        let value = self.value(body);
        self.scope.truncate(start);
        (self.scope.hidden, self.is_returning) = (hidden, false);
        value
    }

    fn bind_parameters(&mut self, parameters: &'a Node, arguments: Arguments<'a>) -> Outcome<()> {
        let Arguments { positional, mut named } = arguments;
        let mut positional = positional.into_iter();
        let plain = parameters.parts().filter(|own| !matches!(own.kind, Kind::Named | Kind::Spread)).count();
        let spare = positional.len().saturating_sub(plain);
        for parameter in parameters.parts() {
            let (name, value) = match (parameter.kind, parameter.parts().next(), parameter.parts().nth(1)) {
                (Kind::Named, Some(name), Some(default)) => {
                    let place = named.iter().position(|(own, _)| *own == self.text(name));
                    (name, place.map_or_else(|| self.value(default), |place| Ok(named.swap_remove(place).1))?)
                }
                (Kind::Spread, _, name) => {
                    (name.unwrap_or(parameter), array(positional.by_ref().take(spare).collect())?)
                }
                _ => (parameter, positional.next().unwrap_or_default()),
            };
            self.bind(name, value)?;
        }
        Ok(())
    }

    fn bind(&mut self, name: &Node, value: Value<'a>) -> Outcome<()> {
        self.scope.bind(self.text(name), value);
        self.charge(1 + content::text_size(self.text(name)))
    }

    fn define(&mut self, parts: &[&'a Node]) -> Outcome<()> {
        match parts {
            // The function sees itself.
            [node] if node.kind == Kind::Closure => {
                let closure = Closure { node, visible: self.scope.len() + 1 };
                self.bind(node.children.first().unwrap_or(node), Value::Closure(closure))
            }
            [name] => self.bind(name, Value::None),
            [name, _, value] if name.kind == Kind::Ident => self.value(value).and_then(|value| self.bind(name, value)),
            [names, ..] => names.parts().try_for_each(|name| self.bind(name, Value::Opaque)),
            [] => Ok(()),
        }
    }

    fn block(&mut self, code: &'a Node) -> Outcome<Value<'a>> {
        let (start, mut all) = (self.scope.len(), Value::None);
        self.charge(code.children.len() / 4)?;
        for statement in code.parts() {
            let value = self.value(statement)?;
            let replaces = statement.kind == Kind::FuncReturn && !matches!(value, Value::None);
            all = if replaces { value } else { self.join(all, value, &statement.range) };
            if self.is_returning {
                break;
            }
        }
        self.scope.truncate(start);
        Ok(match all {
            Value::Content(content) => Value::Content(scoped(content)),
            other => other,
        })
    }

    pub fn join(&self, left: Value<'a>, right: Value<'a>, range: &Range) -> Value<'a> {
        match (left, right) {
            (Value::None, only) | (only, Value::None) => only,
            (Value::Str(left, _), Value::Str(right, _)) => Value::Str(left + &right, range.clone()),
            (Value::Array(mut left), Value::Array(right)) => {
                left.extend(right);
                Value::Array(left)
            }
            (left, right) => {
                let mut content = self.shown(left, range);
                content.extend(self.shown(right, range));
                Value::Content(content)
            }
        }
    }

    fn binary(&mut self, left: &'a Node, sign: Kind, right: &'a Node) -> Outcome<Value<'a>> {
        let (one, other) = (self.value(left)?, self.value(right)?);
        self.charge(other.size())?;
        let value = match (sign, one, other) {
            (Kind::Eq, _, value) => value,
            (Kind::EqEq | Kind::ExclEq, one, other) => {
                are_equal(&one, &other).map_or(Value::Opaque, |holds| Value::Bool(holds == (sign == Kind::EqEq)))
            }
            (_, Value::Int(one), Value::Int(other)) => arithmetic(one, sign, other).unwrap_or(Value::Opaque),
            (Kind::And, Value::Bool(false), _) => Value::Bool(false),
            (Kind::Or, Value::Bool(true), _) => Value::Bool(true),
            (Kind::And | Kind::Or, Value::Bool(_), value) => value,
            // `columns: (1fr,) * 3`
            (Kind::Star, Value::Array(items), Value::Int(count))
            | (Kind::Star, Value::Int(count), Value::Array(items)) => {
                let count = usize::try_from(count).unwrap_or(0);
                self.charge(items.iter().map(Value::size).sum::<usize>().saturating_mul(count))?;
                Value::Array(items.iter().cycle().take(items.len() * count).cloned().collect())
            }
            (_, Value::Opaque, _) | (_, _, Value::Opaque) => Value::Opaque,
            (Kind::Plus | Kind::PlusEq, one, other) => self.join(one, other, &(left.range.start..right.range.end)),
            _ => Value::Opaque,
        };
        if !matches!(sign, Kind::Eq | Kind::PlusEq | Kind::HyphEq | Kind::StarEq | Kind::SlashEq) {
            return Ok(value);
        }
        if let Some(variable) = self.scope.get(self.text(left)) {
            *variable = value;
        }
        Ok(Value::None)
    }

    /// If the condition was not worked out, both branches are shown, and marked.
    fn conditional(&mut self, condition: &'a Node, then: &'a Node, other: Option<&'a Node>) -> Outcome<Value<'a>> {
        match (self.value(condition)?, other) {
            (Value::Bool(true), _) => self.value(then),
            (Value::Bool(false), Some(other)) => self.value(other),
            (Value::Bool(false), None) => Ok(Value::None),
            _ => {
                let mut all = vec![content::marked("if", Role::UnknownWrapper, &condition.range)];
                for branch in [Some(then), other].into_iter().flatten() {
                    all.extend(self.content(branch)?);
                    self.is_returning = false;
                }
                Ok(Value::Content(all))
            }
        }
    }

    fn repeat(&mut self, name: &Node, items: &'a Node, body: &'a Node) -> Outcome<Value<'a>> {
        let Value::Array(items) = self.value(items)? else {
            return Ok(Value::Content(vec![content::marked("for", Role::Unknown, &body.range)]));
        };
        let (start, mut all) = (self.scope.len(), Value::None);
        for item in items {
            self.bind(name, item)?;
            let value = self.value(body)?;
            all = self.join(all, value, &body.range);
            self.scope.truncate(start);
        }
        Ok(all)
    }

    fn set(&mut self, target: &Node, list: &'a Node) -> Outcome<Content<'a>> {
        match self.text(target) {
            target @ ("heading" | "enum") => Ok(settings(target, &self.arguments(list)?)),
            "math.mat" => {
                if let Some(delimiter) = self.arguments(list)?.named("delim") {
                    let shown = self.shown(delimiter.clone(), &list.range);
                    self.matrix_opening = content::plain_text(&shown).chars().next();
                }
                Ok(Vec::new())
            }
            _ => Ok(Vec::new()),
        }
    }

    /// `#show: homework.with(…)` puts the document under the set rules at the top of that function.
    fn template_settings(&mut self, template: &'a Node) -> Outcome<Content<'a>> {
        let name = self.text(template).split('.').next().unwrap_or_default();
        let Value::Closure(closure) = self.name(name)? else { return Ok(Vec::new()) };
        let body = closure.node.children.last().and_then(|body| body.parts().next());
        let mut all = Vec::new();
        for statement in body.into_iter().flat_map(|body| &body.children) {
            self.charge(1)?;
            if statement.kind == Kind::SetRule {
                all.extend(self.content(statement)?);
            }
        }
        Ok(all)
    }
}

/// What the arguments of `heading` or `enum` set.
pub fn settings<'a>(target: &str, arguments: &Arguments<'a>) -> Content<'a> {
    let setting = |(name, value): &(&str, Value<'a>)| match (target, *name) {
        ("heading", "numbering") => Some(Setting::HeadingNumbering(value.numbering())),
        ("enum", "numbering") => value.numbering().map(Setting::ItemNumbering),
        ("enum", "start") => value.number().map(Setting::FirstItem),
        ("enum", "full") => Some(Setting::FullLabels(matches!(value, Value::Bool(true)))),
        _ => None,
    };
    arguments.named.iter().filter_map(setting).map(Piece::Set).collect()
}

pub fn array(items: Vec<Value>) -> Outcome<Value> {
    let array = Value::Array(items);
    if array.depth() > MAX_DEPTH { Err(DocumentError::too_deep()) } else { Ok(array) }
}

fn is_sound(node: &Node) -> bool {
    node.child(Kind::Error).is_none()
}

fn are_equal(one: &Value, other: &Value) -> Option<bool> {
    match (one, other) {
        (Value::Opaque | Value::Name(_), _) | (_, Value::Opaque | Value::Name(_)) => None,
        (Value::None, Value::None) => Some(true),
        (Value::Bool(one), Value::Bool(other)) => Some(one == other),
        (Value::Int(one), Value::Int(other)) => Some(one == other),
        (Value::Str(one, _), Value::Str(other, _)) => Some(one == other),
        _ => (std::mem::discriminant(one) != std::mem::discriminant(other)).then_some(false),
    }
}

fn arithmetic<'a>(one: i64, sign: Kind, other: i64) -> Option<Value<'a>> {
    Some(match sign {
        Kind::Plus | Kind::PlusEq => Value::Int(one.checked_add(other)?),
        Kind::Minus | Kind::HyphEq => Value::Int(one.checked_sub(other)?),
        Kind::Star | Kind::StarEq => Value::Int(one.checked_mul(other)?),
        Kind::Lt => Value::Bool(one < other),
        Kind::LtEq => Value::Bool(one <= other),
        Kind::Gt => Value::Bool(one > other),
        Kind::GtEq => Value::Bool(one >= other),
        _ => return None,
    })
}
