//! The loop that takes tokens, expands them and writes what they print.

use super::commands::{self, Call, Command};
use super::conditionals::{self, Branch};
use super::input::Input;
use super::rows::{self, Rows};
use super::scope::{Ending, Frame, Opener, Scope};
use super::state::State;
use super::token::{Kind, Name, Span, Token, name_of, spell};
use super::writer::{Gap, Writer};
use super::{Mode, Outcome, environments, formulas, macros};
use crate::document::DocumentError;
use crate::document::builder::{Builder, Leaf, joined};
use crate::document::tree::{Block, Line, Role, Run, Style};
use crate::limits::MAX_DEPTH;

/// What it costs to start a reader for one argument.
const STEPS_TO_READ_APART: usize = 8;

pub struct Reader<'a> {
    pub state: &'a mut State,
    pub input: Input,
    pub out: Writer<'a>,
    pub scope: Scope,
    pub frames: Vec<Frame>,
    /// One for each conditional that is open.
    pub branches: Vec<Branch>,
    /// How many readers and expansions wait for this one.
    nesting: usize,
}

impl<'a> Reader<'a> {
    pub fn new(state: &'a mut State, tokens: Vec<Token>, scope: Scope, out: &'a mut Builder) -> Self {
        let (input, out) = (Input::new(tokens), Writer::new(out));
        Reader { state, input, out, scope, frames: Vec::new(), branches: Vec::new(), nesting: 0 }
    }

    pub fn run(mut self) -> Outcome {
        while let Some(token) = self.next_expanded()? {
            self.step(token)?;
        }
        self.close_to(0);
        self.out.flush();
        if self.nesting == 0 && !self.state.footnotes.is_empty() {
            self.end_paragraph();
        }
        self.settle()
    }

    /// Pays for the work so far, and stops at any limit.
    pub fn settle(&mut self) -> Outcome {
        self.state.spend(self.input.take_work())?;
        self.out.check()
    }

    /// The next token that is no macro, conditional or the like.
    pub fn next_expanded(&mut self) -> Outcome<Option<Token>> {
        loop {
            self.settle()?;
            match self.input.take() {
                Some(token) if self.expand(&token)? => {}
                next => return Ok(next),
            }
        }
    }

    /// Replaces the token that was just taken by what it stands for, if it stands for other tokens.
    pub fn expand(&mut self, token: &Token) -> Outcome<bool> {
        let Some(name) = token.name() else { return Ok(false) };
        if let Some(definition) = self.state.macros.meaning(token) {
            macros::call(self, &definition, token.span)?;
        } else if let Some(Command::Expand(handler)) = commands::find(name) {
            self.nesting = self.deeper()?;
            handler(self, Call { name, span: token.span })?;
            self.nesting -= 1;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn deeper(&self) -> Outcome<usize> {
        if self.nesting < MAX_DEPTH { Ok(self.nesting + 1) } else { Err(DocumentError::too_deep()) }
    }

    pub fn step(&mut self, Token { kind, span }: Token) -> Outcome {
        let (style, is_math) = (self.scope.style, self.scope.mode == Mode::Math);
        match kind {
            Kind::Command(name) | Kind::Builtin(name) => self.command(Call { name: &name, span })?,
            Kind::End(name) => environments::close(self, name),
            Kind::Open => self.open(Opener::Brace, Ending::Nothing)?,
            Kind::Close if self.close(&Opener::Brace) || span.range().is_empty() => {}
            Kind::Close => self.markup("}", span),
            Kind::Char('$') => formulas::dollar(self, span)?,
            Kind::Char(sign @ ('_' | '^')) => formulas::script(self, sign, span)?,
            Kind::Char('&') => rows::next_column(self, span),
            Kind::Char('~') => self.out.forced_space(style, span),
            Kind::Literal('\n') => self.out.after_line().line_break(),
            Kind::Literal(space) if space.is_whitespace() => self.out.verbatim_space(space, span),
            Kind::Char(sign) | Kind::Literal(sign) => self.print_char(sign, span),
            Kind::Tab if !is_math && self.scope.rows == Rows::None => self.out.gap(Gap::Tab, style, span),
            Kind::Newline if is_math => self.out.gap(Gap::Wide, style, span),
            Kind::Newline if style.role == Role::Text => self.out.wrap(),
            Kind::Space | Kind::Tab | Kind::Newline => self.out.gap(Gap::Space, style, span),
            Kind::BlankLine => self.blank_line(),
        }
        Ok(())
    }

    fn command(&mut self, call: Call) -> Outcome {
        match commands::find(call.name) {
            Some(Command::Sign(text)) => self.print(text, call.span),
            Some(Command::Space(gap)) => self.out.gap(gap, self.scope.style, call.span),
            Some(Command::Skip("")) if self.scope.mode == Mode::Text => self.skip_space_after(call),
            Some(Command::Skip(pattern)) => self.input.skip(pattern),
            Some(Command::Switch(effect)) => {
                self.scope.apply(effect);
                self.skip_space_after(call);
            }
            Some(Command::Wrap(pattern, effect)) => {
                self.input.skip(pattern);
                self.open_argument(effect, call.span)?;
            }
            Some(Command::Run(handler) | Command::Expand(handler)) => handler(self, call)?,
            None if environments::as_command(self, call)? => {}
            None => {
                conditionals::note_unknown(self, call.name);
                self.unknown(call);
            }
        }
        Ok(())
    }

    fn skip_space_after(&mut self, call: Call) {
        if call.name.starts_with(char::is_alphabetic) {
            self.input.take_if(|token| token.kind == Kind::Space);
        }
    }

    /// The number of arguments in braces that the command takes, as far as that is known.
    pub fn argument_count(&self, name: &str) -> usize {
        match (self.state.macros.get(name), commands::find(name)) {
            (Some(definition), _) => definition.required_count(),
            (_, Some(Command::Wrap(pattern, _))) => 1 + pattern.matches('m').count(),
            (_, Some(Command::Sign(_) | Command::Space(_))) => 0,
            _ => usize::from(self.input.peek().is_some_and(|next| next.kind == Kind::Open)),
        }
    }

    pub fn print(&mut self, text: &str, span: Span) {
        for sign in text.chars() {
            if sign == ' ' { self.out.gap(Gap::Space, self.scope.style, span) } else { self.print_char(sign, span) }
        }
    }

    fn print_char(&mut self, sign: char, span: Span) {
        let style = self.scope.style;
        let style = if sign == '\'' && style.role == Role::Superscript { style.with(Role::Text) } else { style };
        self.out.text(sign.encode_utf8(&mut [0; 4]), style, span);
        if !self.scope.accents.is_empty() {
            self.out.text(&self.scope.accents, style, Span { start: span.end, ..span });
        }
    }

    /// A sign that LaTeX would not print here, but that may be meant as a symbol.
    pub fn markup(&mut self, sign: &str, span: Span) {
        self.out.text(sign, self.scope.style.with(Role::Markup), span);
    }

    /// Its arguments, if it has any, follow as ordinary text.
    pub fn unknown(&mut self, call: Call) {
        let has_content = self.input.peek().is_some_and(|next| next.kind == Kind::Open)
            && self.input.upcoming().nth(1).is_some_and(|next| next.kind != Kind::Close);
        self.mark(call, if has_content { Role::UnknownWrapper } else { Role::Unknown });
    }

    pub fn mark(&mut self, call: Call, role: Role) {
        self.out.text(&format!("\\{}", call.name), self.scope.style.with(role), call.span);
    }

    pub fn new_block(&mut self) {
        self.out.begin(self.scope.leaf.clone());
    }

    pub fn push_block(&mut self, block: Block) {
        self.out.after_line().push(block);
        self.new_block();
    }

    pub fn blank_line(&mut self) {
        self.close_formulas();
        match self.scope.rows {
            Rows::Cases => {}
            Rows::Pairs | Rows::Spaced => self.out.end_line(),
            Rows::None if self.scope.mode == Mode::Math => self.out.end_line(),
            Rows::None | Rows::Table => self.end_paragraph(),
        }
    }

    pub fn end_paragraph(&mut self) {
        if self.nesting == 0 && self.scope.rows != Rows::Table {
            for lines in std::mem::take(&mut self.state.footnotes) {
                self.out.begin(Leaf::Paragraph);
                for line in &lines {
                    if line.is_wrapped {
                        self.out.wrap()
                    } else {
                        self.out.end_line()
                    }
                    self.out.copy(line);
                }
            }
        }
        self.new_block();
    }

    fn apart<'b>(&'b mut self, tokens: Vec<Token>, out: &'b mut Builder) -> Outcome<Reader<'b>> {
        let nesting = self.deeper()?;
        self.state.spend(STEPS_TO_READ_APART + tokens.len())?;
        Ok(Reader { nesting, ..Reader::new(self.state, tokens, Scope::default(), out) })
    }

    /// What the tokens print, away from the page.
    pub fn lines_of(&mut self, tokens: Vec<Token>) -> Outcome<Vec<Line>> {
        let (mut builder, checkpoint) = (Builder::default(), self.state.macros.checkpoint());
        self.apart(tokens, &mut builder)?.run()?;
        self.state.macros.restore(checkpoint);
        let lines = flattened(builder.finish()?);
        self.state.spend(lines.iter().flat_map(|line| &line.runs).map(|run| run.text.len()).sum())?;
        Ok(lines)
    }

    pub fn line_of(&mut self, tokens: Vec<Token>) -> Outcome<Line> {
        Ok(joined(self.lines_of(tokens)?))
    }

    /// Nothing, if the tokens print something unknown.
    pub fn text_of(&mut self, tokens: Vec<Token>) -> Outcome<Option<String>> {
        let line = self.line_of(tokens)?;
        Ok((line.visible().count() == line.runs.len()).then(|| line.text().trim().to_owned()))
    }

    pub fn expanded(&mut self, tokens: Vec<Token>) -> Outcome<Vec<Token>> {
        if tokens.iter().all(|token| token.name().is_none()) {
            return Ok(tokens);
        }
        let mut builder = Builder::default();
        let mut reader = self.apart(tokens, &mut builder)?;
        std::iter::from_fn(|| reader.next_expanded().transpose()).collect()
    }

    /// An argument that names an environment or a counter.
    pub fn name_argument(&mut self) -> Outcome<Name> {
        let argument = self.input.argument();
        Ok(name_of(&spell(&self.expanded(argument)?)))
    }
}

/// A row of a table is one line, and a picture is something unknown.
fn flattened(blocks: Vec<Block>) -> Vec<Line> {
    let picture = |range| {
        let run = Run { text: "picture".to_owned(), style: Style::PLAIN.with(Role::Unknown), range };
        vec![Line { runs: vec![run], is_wrapped: false }]
    };
    let lines = |block| match block {
        Block::Paragraph(lines) | Block::Display(lines) | Block::Code(lines) => lines,
        Block::Heading { title, .. } => vec![title],
        Block::Item(item) => flattened(item.blocks),
        Block::Table(rows) => {
            rows.into_iter().map(|row| joined(row.into_iter().flat_map(flattened).collect())).collect()
        }
        Block::Drawing(diagram) => picture(diagram.range),
        Block::Picture(range) => picture(range),
    };
    blocks.into_iter().flat_map(lines).filter(|line| !line.is_blank()).collect()
}
