//! Groups, formulas and environments that are open, and the settings that end with them.

use super::lists::List;
use super::reader::Reader;
use super::rows::{self, Rows};
use super::token::{Kind, Name, Span};
use super::{Mode, Outcome};
use crate::document::DocumentError;
use crate::document::builder::Leaf;
use crate::document::tree::{Role, Style};
use crate::limits::MAX_DEPTH;

#[derive(Clone)]
pub struct Scope {
    pub mode: Mode,
    pub style: Style,
    /// Combining characters, to follow each character.
    pub accents: String,
    pub leaf: Leaf,
    pub rows: Rows,
    /// The number of `&` in this row so far.
    pub column: usize,
    /// The number of further columns that this cell covers.
    pub covered: usize,
}

pub struct Frame {
    pub opener: Opener,
    pub ending: Ending,
    pub outer: Scope,
    /// To restore the definitions from before it.
    checkpoint: usize,
}

#[derive(PartialEq)]
pub enum Opener {
    Brace,
    Formula,
    Environment(Name),
}

/// What happens on the page when a frame closes.
pub enum Ending {
    Nothing,
    Trim,
    Line,
    Block,
    /// Each cell starts in `mode`.
    Table {
        mode: Mode,
    },
    List(List),
}

/// What a command does to its argument, or to the rest of the group.
#[derive(Clone, Copy)]
pub enum Effect {
    None,
    Text,
    Math,
    Bold,
    BoldText,
    NormalText,
    NotBold,
    Script(Role),
    Accent(char),
    /// A box with lines of its own, even in a table.
    Lines(Mode),
    /// A line of prose between the rows of a formula.
    OwnLine,
    OwnParagraph,
}

impl Default for Scope {
    fn default() -> Self {
        Scope {
            mode: Mode::Text,
            style: Style::PLAIN,
            accents: String::new(),
            leaf: Leaf::Paragraph,
            rows: Rows::None,
            column: 0,
            covered: 0,
        }
    }
}

impl Scope {
    pub fn apply(&mut self, effect: Effect) {
        match effect {
            Effect::None => {}
            Effect::Text | Effect::OwnLine => self.mode = Mode::Text,
            Effect::Math => self.mode = Mode::Math,
            Effect::Bold => self.style.is_bold = true,
            Effect::NotBold => self.style.is_bold = false,
            Effect::BoldText => (self.mode, self.style.is_bold) = (Mode::Text, true),
            Effect::NormalText => (self.mode, self.style.is_bold) = (Mode::Text, false),
            Effect::Script(role) => {
                self.accents.clear();
                if self.style.role == Role::Text {
                    self.style.role = role;
                }
            }
            Effect::Accent(accent) => self.accents.insert(0, accent),
            Effect::Lines(mode) => (self.mode, self.rows) = (mode, Rows::None),
            Effect::OwnParagraph => (self.mode, self.rows) = (Mode::Text, Rows::None),
        }
    }
}

impl Reader<'_> {
    pub fn open(&mut self, opener: Opener, ending: Ending) -> Outcome {
        if self.frames.len() >= MAX_DEPTH {
            return Err(DocumentError::too_deep());
        }
        let checkpoint = self.state.macros.checkpoint();
        self.frames.push(Frame { opener, ending, outer: self.scope.clone(), checkpoint });
        Ok(())
    }

    /// Opens a group for the next argument, which is then read like any other text.
    pub fn open_argument(&mut self, effect: Effect, span: Span) -> Outcome {
        self.input.skip_spaces();
        if self.input.take_if(|token| token.kind == Kind::Open).is_none() {
            self.brace_next(span)?;
        }
        let ending = match effect {
            Effect::Script(_) => {
                self.out.start_script();
                Ending::Trim
            }
            Effect::OwnLine => {
                self.out.end_line();
                Ending::Line
            }
            Effect::OwnParagraph => {
                self.new_block();
                Ending::Block
            }
            _ => Ending::Nothing,
        };
        self.open(Opener::Brace, ending)?;
        self.scope.apply(effect);
        Ok(())
    }

    /// Puts a closing brace after an argument that has none. In `q_\text{end}`, that is a command with its own groups.
    fn brace_next(&mut self, span: Span) -> Outcome {
        let mut argument = self.input.argument();
        let name = argument.first().and_then(|first| first.name());
        for _ in 0..name.map_or(0, |name| self.argument_count(name)) {
            argument.extend(span.braced(self.input.argument()));
        }
        argument.push(span.token(Kind::Close));
        self.input.insert(argument);
        self.settle()
    }

    /// Closes frames until `depth` are left.
    pub fn close_to(&mut self, depth: usize) {
        while self.frames.len() > depth {
            let Some(frame) = self.frames.pop() else { return };
            if matches!(frame.ending, Ending::Table { .. }) {
                rows::end_table_row(self);
            }
            self.scope = frame.outer;
            self.state.macros.restore(frame.checkpoint);
            match frame.ending {
                Ending::Nothing => {}
                Ending::Trim => self.out.trim(),
                Ending::Line => self.out.end_line(),
                Ending::Table { .. } | Ending::List(List { has_open_item: true, .. }) => {
                    self.out.after_line().close();
                    self.new_block();
                }
                Ending::Block | Ending::List(_) => self.new_block(),
            }
        }
    }

    /// Closes the innermost frame that was opened so, and says whether there was one.
    pub fn close(&mut self, opener: &Opener) -> bool {
        let depth = self.frames.iter().rposition(|frame| frame.opener == *opener);
        depth.inspect(|&depth| self.close_to(depth)).is_some()
    }

    /// Closes the formulas that were left open within the innermost environment.
    pub fn close_formulas(&mut self) {
        let frames = self.frames.iter().enumerate().rev();
        let inner = frames.take_while(|(_, frame)| !matches!(frame.opener, Opener::Environment(_)));
        if let Some((depth, _)) = inner.filter(|(_, frame)| frame.opener == Opener::Formula).last() {
            self.close_to(depth);
        }
    }

    /// Says what happens when the innermost frame closes.
    pub fn set_ending(&mut self, ending: Ending) {
        if let Some(frame) = self.frames.last_mut() {
            frame.ending = ending;
        }
    }
}
