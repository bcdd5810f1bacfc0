//! TikZ's options and styles, as far as they matter to a state diagram.

use super::super::Outcome;
use super::super::commands::Call;
use super::super::macros::Macro;
use super::super::reader::Reader;
use super::super::token::{Span, Token, key_and_value, points, spell, split, unbraced};
use crate::document::drawing::Point;
use crate::document::vocabulary::Words;

/// TikZ's unit of length, in points.
const CENTIMETER: f64 = 28.45;
const SIDES: Words = Words::new("above below left right");
const TIPS: Words = Words::new("stealth stealth' latex latex' to triangle angle");
const TRANSFORMATIONS: Words = Words::new("shift xshift yshift rotate xscale yscale x y");

#[derive(Clone, Copy, Default)]
pub struct Look {
    pub is_state: bool,
    pub is_initial: bool,
    pub is_accepting: bool,
    pub is_round: bool,
    pub is_drawn: bool,
    pub is_filled: bool,
    pub is_invisible: bool,
    pub is_loop: bool,
    /// Whether there is an arrowhead at the start, and at the end.
    pub tips: [bool; 2],
    /// On which side of its place a node stands: -1, 0 or 1 along each axis.
    pub side: Point,
    /// How far along its line a node stands.
    pub position: Option<f64>,
    pub radius: Option<f64>,
    pub scale: Option<f64>,
    /// Whether coordinates are moved, so that they cannot be compared with others.
    pub is_transformed: bool,
    /// Whether it has a style such as `final` that is not defined.
    pub has_unknown_role: bool,
}

/// Text that options put into the picture.
#[derive(Default)]
pub struct Texts {
    pub labels: Vec<Vec<Token>>,
    /// What stands at the arrow to the start state.
    pub initial: Option<Vec<Token>>,
}

/// `\tikzset{name/.style={options}}`, or `\tikzstyle{name}=[options]`.
pub fn set_styles(reader: &mut Reader, call: Call) -> Outcome {
    let argument = reader.input.argument();
    if call.name == "tikzset" {
        // What it sets outside a style holds in every later picture.
        let is_setting = |option: &&[Token]| !key_and_value(option).0.contains("/.");
        let settings = split(&argument, ',').into_iter().filter(is_setting).collect::<Vec<_>>();
        if !settings.is_empty() {
            define_style(reader, "every picture", &settings.join(&call.span.chars(",")[..]), true)?;
        }
        return Look::default().apply(reader, argument).map(drop);
    }
    let is_added = reader.input.skip_sign('+');
    reader.input.skip_sign('=');
    let options = reader.input.optional().unwrap_or_default();
    define_style(reader, spell(&argument).trim(), &options, is_added)
}

/// Styles are kept as macros, since they end with their group in the same way.
fn style_name(name: &str) -> String {
    format!("@style {}", name.trim_start_matches("/tikz/"))
}

fn define_style(reader: &mut Reader, name: &str, options: &[Token], is_added: bool) -> Outcome {
    let old = reader.state.macros.get(&style_name(name)).filter(|_| is_added);
    let body = [old.as_ref().map_or(&[][..], |old| &old.body), &Span::default().chars(","), options].concat();
    reader.state.spend(body.len())?;
    reader.state.macros.define_locally(&style_name(name), Macro::of(body));
    Ok(())
}

/// A length in centimetres, which is also the unit of a bare number.
pub fn length(text: &str) -> Option<f64> {
    let bare = text.trim().parse::<f64>().ok().filter(|number| number.is_finite());
    bare.or_else(|| Some(points(text)? / CENTIMETER))
}

impl Look {
    /// What a path takes over from its scope, or an edge from its path.
    pub fn inherited(self) -> Look {
        Look { tips: self.tips, scale: self.scale, is_transformed: self.is_transformed, ..Look::default() }
    }

    pub fn apply_style(&mut self, reader: &mut Reader, name: &str) -> Outcome<Texts> {
        let Some(style) = reader.state.macros.get(&style_name(name)) else { return Ok(Texts::default()) };
        self.apply(reader, style.body.clone())
    }

    /// Applies the options in brackets, if any are next.
    pub fn apply_optional(&mut self, reader: &mut Reader) -> Outcome<Texts> {
        let options = reader.input.optional().unwrap_or_default();
        self.apply(reader, options)
    }

    pub fn apply(&mut self, reader: &mut Reader, options: Vec<Token>) -> Outcome<Texts> {
        let (mut texts, mut waiting) = (Texts::default(), Vec::new());
        push_options(reader, options, &mut waiting)?;
        while let Some(option) = waiting.pop() {
            if let Some(label) = quoted(&option) {
                texts.labels.push(label.to_vec());
                continue;
            }
            let (key, value) = key_and_value(&option);
            if let Some((name, handler)) = key.split_once("/.") {
                if handler.ends_with("style") {
                    define_style(reader, name.trim(), value.unwrap_or_default(), handler != "style")?;
                }
                continue;
            }
            let own = reader.state.macros.get(&style_name(&key));
            let added = (key == "state" && own.is_none()).then(|| reader.state.macros.get(&style_name("every state")));
            let is_known = self.set(&key, value, &mut texts);
            match own.or(added.flatten()) {
                Some(style) => {
                    let mut body = with_argument(reader, &style.body, value.unwrap_or_default())?;
                    // People write `state/.style={state, thick}` to add to the library's.
                    if split(&body, ',').iter().any(|option| spell(*option) == key) {
                        let others = split(&body, ',').into_iter().filter(|option| spell(*option) != key);
                        body = others.collect::<Vec<_>>().join(&Span::default().chars(",")[..]);
                    }
                    push_options(reader, body, &mut waiting)?;
                }
                None => self.has_unknown_role |= !is_known && value.is_none() && suggests_role(&key),
            }
        }
        Ok(texts)
    }

    /// Says whether the key is one of those that we know.
    fn set(&mut self, key: &str, value: Option<&[Token]>, texts: &mut Texts) -> bool {
        let text = value.map(spell).unwrap_or_default();
        let (first, rest) = key.split_once(' ').unwrap_or((key, ""));
        let is_variant = rest.is_empty() || rest.starts_with("by ") || SIDES.has_exactly(rest);
        match (first, rest) {
            ("state", _) => self.is_state = true,
            ("initial", "text") => texts.initial = value.map(<[Token]>::to_vec),
            ("initial", _) if is_variant => self.is_initial = true,
            ("accepting", _) if is_variant => self.is_accepting = true,
            ("double", "" | "distance" | "circle") => self.is_accepting = text != "none",
            ("circle" | "ellipse", "") => self.is_round = true,
            ("shape", "") => self.is_round = Words::new("circle ellipse").has_exactly(&text),
            ("draw", "") => (self.is_drawn, self.is_invisible) = (text != "none", text == "none"),
            ("fill", "") => self.is_filled = text != "none",
            ("opacity", "") => self.is_invisible = length(&text) == Some(0.0),
            ("loop", _) => self.is_loop = true,
            ("midway", "") | ("near", _) => self.position = Some(0.5),
            ("pos", "") => self.position = length(&text),
            ("radius", "") => self.radius = length(&text),
            ("scale", "") => self.scale = length(&text).map(|scale| scale * self.scale.unwrap_or(1.0)),
            ("label" | "pin", "") | ("edge", "label" | "label'" | "node") => texts.labels.extend(value.map(label_text)),
            ("arrows", "") => self.set_tips(&text),
            _ if TRANSFORMATIONS.has_exactly(key) => self.is_transformed = true,
            _ if key.split(' ').all(|word| SIDES.has_exactly(word)) => {
                let along = |more, less| f64::from(i8::from(key.contains(more)) - i8::from(key.contains(less)));
                self.side = Point { x: along("right", "left"), y: along("above", "below") };
            }
            _ if value.is_none() && key.contains('-') => self.set_tips(key),
            _ => return false,
        }
        true
    }

    /// `->`, `<-`, `-stealth` or `{Latex}-`.
    fn set_tips(&mut self, arrows: &str) {
        let is_head = |tip: &str| {
            let name = tip.trim_matches(['{', '}', ' ']).split(['[', ' ']).next().unwrap_or_default();
            tip.contains(['<', '>']) || TIPS.has(name) || name.ends_with("Straight")
        };
        if let Some((start, end)) = arrows.split_once('-') {
            self.tips = [is_head(start), is_head(end)];
        }
    }
}

/// Puts the options on the stack, the first one on top.
fn push_options(reader: &mut Reader, options: Vec<Token>, waiting: &mut Vec<Vec<Token>>) -> Outcome {
    let options = reader.expanded(options)?;
    reader.state.spend(options.len())?;
    waiting.extend(split(&options, ',').into_iter().rev().filter(|option| !option.is_empty()).map(<[Token]>::to_vec));
    Ok(())
}

/// The style with `argument` for each `#1`.
fn with_argument(reader: &mut Reader, style: &[Token], argument: &[Token]) -> Outcome<Vec<Token>> {
    let (mut result, mut tokens) = (Vec::new(), style.iter().peekable());
    while let Some(token) = tokens.next() {
        if tokens.next_if(|next| token.is('#') && next.is('1')).is_some() {
            reader.state.spend(argument.len() + 2)?;
            result.extend_from_slice(argument);
        } else {
            result.push(token.clone());
        }
    }
    Ok(result)
}

fn suggests_role(key: &str) -> bool {
    ["final", "accept", "start", "init"].iter().any(|role| key.starts_with(role))
}

/// The label in an option of the `quotes` library, such as `"a"' above`.
fn quoted(option: &[Token]) -> Option<&[Token]> {
    let (first, rest) = option.split_first()?;
    first.is('"').then(|| rest.iter().rposition(|token| token.is('"')).map(|end| &rest[..end]))?
}

/// The text of `above:text` or `node[above]{text}`.
fn label_text(value: &[Token]) -> Vec<Token> {
    let start = if spell(value).starts_with("node") {
        value.iter().position(|token| token.nesting() > 0)
    } else {
        let colon = value.iter().position(|token| token.is(':'));
        colon.filter(|&at| !value[..at].iter().any(|token| token.is('$'))).map(|at| at + 1)
    };
    unbraced(&value[start.unwrap_or(0)..]).to_vec()
}
