//! Evaluates a node of any kind, and keeps count of the work.

use typst_syntax::{SyntaxKind as Kind, SyntaxNode, ast};

use super::content::{self, Content, Piece, Value};
use super::scope::Scope;
use super::symbols;
use super::syntax::Node;
use crate::document::DocumentError;
use crate::document::tree::{Range, Role};
use crate::limits::MAX_DEPTH;

/// Nodes visited and pieces copied. What a step makes takes about a hundred bytes at most.
const MAX_STEPS: usize = 3_000_000;

pub type Outcome<T> = Result<T, DocumentError>;

#[derive(Default)]
pub struct Evaluator<'a> {
    pub source: &'a str,
    pub scope: Scope<'a>,
    /// Whether a `return` is on its way out of a function.
    pub is_returning: bool,
    pub is_in_math: bool,
    /// The left delimiter that `#set math.mat` chose.
    pub matrix_opening: Option<char>,
    depth: usize,
    steps: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(source: &'a str) -> Self {
        Evaluator { source, matrix_opening: Some('('), ..Evaluator::default() }
    }

    pub fn text(&self, node: &Node) -> &'a str {
        self.source.get(node.range.clone()).unwrap_or_default()
    }

    pub fn charge(&mut self, steps: usize) -> Outcome<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS {
            let cause = format_args!("setting it takes more than {MAX_STEPS} steps, which is the limit");
            return Err(DocumentError::damaged(cause));
        }
        Ok(())
    }

    pub fn value(&mut self, node: &'a Node) -> Outcome<Value<'a>> {
        let own_text = if node.children.is_empty() { self.text(node) } else { "" };
        self.charge(1 + node.children.len() / 4 + content::text_size(own_text))?;
        if self.depth > MAX_DEPTH {
            return Err(DocumentError::too_deep());
        }
        self.depth += 1;
        let value = self.by_kind(node);
        self.depth -= 1;
        value
    }

    pub fn content(&mut self, node: &'a Node) -> Outcome<Content<'a>> {
        let value = self.value(node)?;
        Ok(self.shown(value, &node.range))
    }

    /// What the page shows for the value of the source at `range`.
    pub fn shown(&self, value: Value<'a>, range: &Range) -> Content<'a> {
        let unknown = |name: &str| vec![content::marked(name, Role::Unknown, range)];
        match value {
            Value::None => Vec::new(),
            Value::Content(content) | Value::Cell { content, .. } => content,
            Value::Bool(holds) => vec![content::text(&holds.to_string(), range)],
            Value::Int(number) => vec![content::text(&number.to_string(), range)],
            Value::Str(text, range) => {
                text.split('\n').flat_map(|line| [Piece::Break, content::text(line, &range)]).skip(1).collect()
            }
            Value::Name(name) => match symbols::symbol(&name) {
                Some(symbol) => vec![content::text(symbol, range)],
                None => unknown(&name),
            },
            Value::Array(_) | Value::Closure(_) | Value::Counter(_) | Value::Opaque => unknown("code"),
        }
    }

    fn by_kind(&mut self, node: &'a Node) -> Outcome<Value<'a>> {
        match node.kind {
            Kind::Markup | Kind::ContentBlock | Kind::Strong | Kind::Emph | Kind::Raw | Kind::Heading => {
                self.markup(node).map(Value::Content)
            }
            Kind::ListItem | Kind::EnumItem | Kind::TermItem => self.item(node).map(Value::Content),
            Kind::Equation | Kind::Math | Kind::MathDelimited | Kind::MathAttach | Kind::MathFrac | Kind::MathRoot => {
                self.math(node).map(Value::Content)
            }
            Kind::MathIdent | Kind::MathFieldAccess => self.math_name(node),
            Kind::MathCall => self.math_call(node),
            Kind::Ident => self.name(self.text(node)),
            Kind::FuncCall => self.call(node),
            Kind::Ref => Ok(Value::Content(vec![content::marked("ref", Role::Unknown, &node.range)])),
            _ if node.children.is_empty() => Ok(self.leaf(node)),
            _ => self.code(node),
        }
    }

    pub fn name(&mut self, name: &str) -> Outcome<Value<'a>> {
        let value = self.scope.get(name).map_or_else(|| Value::Name(name.to_owned()), |value| value.clone());
        self.charge(value.size())?;
        Ok(value)
    }

    /// What has no other meaning, a syntax error too, is shown as it was typed.
    fn leaf(&self, node: &Node) -> Value<'a> {
        let (typed, range) = (self.text(node), &node.range);
        let piece = match node.kind {
            Kind::None | Kind::LineComment | Kind::BlockComment | Kind::Shebang | Kind::Code => return Value::None,
            Kind::Auto | Kind::Label | Kind::Numeric => return Value::Opaque,
            Kind::Bool => return Value::Bool(typed == "true"),
            Kind::Int => return typed.parse().map_or(Value::Opaque, Value::Int),
            Kind::Str => {
                let text = SyntaxNode::leaf(Kind::Str, typed).cast().map(|own: ast::Str| own.get().to_string());
                return Value::Str(text.unwrap_or_default(), range.start + 1..range.end - 1);
            }
            Kind::Parbreak => Piece::End,
            Kind::Linebreak => Piece::Break,
            Kind::MathAlignPoint => Piece::Align(range.clone()),
            Kind::Space if !typed.contains(typst_syntax::is_newline) => content::text(typed, range),
            Kind::Space if self.is_in_math => content::text("  ", range),
            Kind::Space => Piece::Wrap,
            Kind::Escape => {
                let sign = SyntaxNode::leaf(Kind::Escape, typed).cast().map(ast::Escape::get);
                content::text(&String::from_iter(sign), range)
            }
            Kind::Shorthand if typed == "~" => content::text(" ", range),
            Kind::Shorthand if typed == "-?" => return Value::None,
            Kind::MathShorthand => content::text(&symbols::shorthand(typed), range),
            _ => return Value::Content(self.as_typed(range)),
        };
        Value::Content(vec![piece])
    }

    pub fn as_typed(&self, range: &Range) -> Content<'a> {
        let mut start = range.start;
        let lines = self.source.get(range.clone()).unwrap_or_default().split('\n').flat_map(|line| {
            let own = start..start + line.len();
            start = own.end + 1;
            [Piece::Wrap, content::text(line, &own)]
        });
        lines.skip(1).collect()
    }
}
