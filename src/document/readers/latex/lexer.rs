//! Source text to tokens. Comments go here, and verbatim text becomes literal characters.

use std::collections::HashMap;

use super::Outcome;
use super::token::{Kind, LONGEST_NAME, Span, Token};
use crate::document::DocumentError;
use crate::document::tree::Range;
use crate::document::vocabulary::Words;
use crate::limits::MAX_TEXT_BYTES;

/// The environment that every kind of verbatim text is handed on as.
pub const CODE: &str = "@code";
/// How far the end of options or of a quoted name is sought, in bytes.
const LOOKAHEAD: usize = 400;
const INLINE_CODE: Words = Words::new("verb Verb lstinline mintinline url nolinkurl");

/// How the text of an environment is cut.
#[derive(Clone, Copy, PartialEq)]
enum Rules {
    Normal,
    Verbatim,
    /// Verbatim, but for commands and braces.
    Alltt,
    /// That of the `syntax` package, with `<variable>` and `` `terminal' ``.
    Grammar,
    Hidden,
}

/// What the source so far has declared about how to cut the rest.
#[derive(Default)]
pub struct Syntax {
    environments: HashMap<String, Rules>,
    is_at_a_letter: bool,
    has_math_in_listings: bool,
}

struct Lexer<'a> {
    syntax: &'a mut Syntax,
    /// It ends where the piece does.
    source: &'a str,
    at: usize,
    tokens: Vec<Token>,
    is_in_special_environment: bool,
}

impl Syntax {
    /// Every open brace in the result is closed.
    pub fn tokens(&mut self, source: &str, range: Range) -> Outcome<Vec<Token>> {
        if range.len() > MAX_TEXT_BYTES {
            return Err(DocumentError::too_long());
        }
        let (source, at) = (&source[..range.end], range.start);
        let mut lexer = Lexer { syntax: self, source, at, tokens: Vec::new(), is_in_special_environment: false };
        lexer.run(Rules::Normal);
        Ok(balanced(lexer.tokens))
    }

    fn rules(&self, environment: &str) -> Rules {
        self.environments.get(environment).copied().unwrap_or(match environment.trim_end_matches('*') {
            "verbatim" | "Verbatim" | "BVerbatim" | "spverbatim" | "lstlisting" | "minted" => Rules::Verbatim,
            "alltt" => Rules::Alltt,
            "grammar" => Rules::Grammar,
            "comment" | "filecontents" => Rules::Hidden,
            _ => Rules::Normal,
        })
    }
}

/// Whether the command is dealt with here, and not by the reader.
pub fn reads_command(name: &str) -> bool {
    INLINE_CODE.has_exactly(name)
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn ahead(&self) -> &'a str {
        &self.rest()[..self.rest().floor_char_boundary(LOOKAHEAD)]
    }

    fn push(&mut self, kind: Kind, length: usize) {
        self.tokens.push(Span::of(self.at..self.at + length).token(kind));
        self.at += length;
    }

    fn run(&mut self, rules: Rules) {
        while let Some(next) = self.rest().chars().next() {
            match next {
                '\\' => self.command(),
                '{' => self.push(Kind::Open, 1),
                '}' => self.push(Kind::Close, 1),
                '\u{feff}' => self.at += next.len_utf8(),
                _ if rules == Rules::Alltt => self.literals(self.at + next.len_utf8()),
                '%' => self.spaces(),
                _ if next.is_whitespace() => self.spaces(),
                '<' if rules == Rules::Grammar => self.quoted('>', ['⟨', '⟩']),
                '`' if rules == Rules::Grammar => self.quoted('\'', ['\'', '\'']),
                '"' if rules == Rules::Grammar => self.quoted('"', ['"', '"']),
                _ => self.push(Kind::Char(next), next.len_utf8()),
            }
        }
    }

    fn run_until(&mut self, end: usize, rules: Rules) {
        let whole = self.source;
        (self.source, self.is_in_special_environment) = (&whole[..end], true);
        self.run(rules);
        (self.source, self.is_in_special_environment) = (whole, false);
    }

    /// A run of white space and comments is at most one token. A comment right after text joins two lines.
    fn spaces(&mut self) {
        let is_joined = self.rest().starts_with('%');
        let (mut kind, mut is_line_empty, mut is_comment, mut length) = (Kind::Space, false, false, 0);
        for (at, next) in self.rest().char_indices() {
            match next {
                '\r' if self.rest()[at..].starts_with("\r\n") => {}
                '\n' | '\r' => {
                    kind = if is_line_empty || kind == Kind::BlankLine { Kind::BlankLine } else { Kind::Newline };
                    (is_line_empty, is_comment) = (true, false);
                }
                '%' => (is_line_empty, is_comment) = (false, true),
                '\t' if kind == Kind::Space => kind = Kind::Tab,
                _ if is_comment || next.is_whitespace() => {}
                _ => break,
            }
            length = at + next.len_utf8();
        }
        if is_joined && kind != Kind::BlankLine { self.at += length } else { self.push(kind, length) }
    }

    fn literals(&mut self, end: usize) {
        while let Some(next) = self.source[self.at..end].chars().next() {
            match next {
                '\r' if self.rest().starts_with("\r\n") => self.at += 1,
                '\r' => self.push(Kind::Literal('\n'), 1),
                _ => self.push(Kind::Literal(next), next.len_utf8()),
            }
        }
    }

    /// In a name or a terminal of the `syntax` package, a backslash only protects the next sign.
    fn quoted(&mut self, close: char, shown: [char; 2]) {
        let mut is_protected = false;
        let mut line = self.ahead().char_indices().skip(1).take_while(|&(_, next)| next != '\n');
        let closing = line.find(|&(_, next)| {
            let is_end = next == close && !is_protected;
            is_protected = next == '\\' && !is_protected;
            is_end
        });
        let Some(end) = closing.map(|(at, _)| self.at + at) else { return self.literals(self.at + 1) };
        self.push(Kind::Literal(shown[0]), 1);
        while self.at < end {
            self.at += usize::from(self.rest().starts_with('\\'));
            self.literals(self.source.ceil_char_boundary(self.at + 1));
        }
        self.push(Kind::Literal(shown[1]), 1);
    }

    fn command(&mut self) {
        let after = &self.rest()[1..];
        let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'@' && self.syntax.is_at_a_letter;
        let name = match (after.bytes().take(LONGEST_NAME).take_while(is_letter).count(), after.chars().next()) {
            (_, None) => return self.push(Kind::Literal('\\'), 1),
            (_, Some(next)) if next.is_whitespace() => return self.push(Kind::Command(" ".into()), 1),
            (0, Some(next)) => &after[..next.len_utf8()],
            (letters, _) => &after[..letters],
        };
        let start = self.at;
        self.push(Kind::Command(name.into()), 1 + name.len());
        match name {
            "makeatletter" | "makeatother" => self.syntax.is_at_a_letter = name == "makeatletter",
            "lstset" => self.syntax.has_math_in_listings |= has_math_escape(self.ahead()),
            "begin" if !self.is_in_special_environment => self.environment(start),
            "lstnewenvironment" | "DefineVerbatimEnvironment" => self.declare(Rules::Verbatim),
            "newenvironment" | "renewenvironment" | "includecomment" => self.declare(Rules::Normal),
            "href" if self.rest().starts_with('{') => self.delimited_code(),
            _ if reads_command(name) => self.inline_code(name),
            _ => {}
        }
    }

    /// What stands between the two signs, if the first is next. The text after them comes with it.
    fn enclosed(&self, open: char, close: char) -> Option<(&'a str, &'a str)> {
        self.rest().starts_with(open).then(|| self.ahead()[1..].split_once(close))?
    }

    fn skip_enclosed(&mut self, open: char, close: char) -> &'a str {
        self.enclosed(open, close).map_or("", |(inner, _)| {
            self.at += inner.len() + 2;
            inner
        })
    }

    fn declare(&mut self, rules: Rules) {
        let Some((name, definition)) = self.enclosed('{', '}') else { return };
        let aliases = [("{\\verbatim}", Rules::Verbatim), ("{\\alltt}", Rules::Alltt)];
        let alias = aliases.into_iter().find(|(start, _)| definition.starts_with(start));
        self.syntax.environments.insert(name.to_owned(), alias.map_or(rules, |(_, rules)| rules));
    }

    fn inline_code(&mut self, name: &str) {
        match name {
            "verb" | "Verb" => self.at += usize::from(self.rest().starts_with('*')),
            _ => _ = self.skip_enclosed('[', ']'),
        }
        if name == "mintinline" {
            self.skip_enclosed('{', '}');
        }
        if self.rest().starts_with(|next: char| next.is_ascii_graphic() && !"}\\".contains(next)) {
            self.tokens.pop();
            self.delimited_code();
        }
    }

    /// `|text|` or `{text}`, on one line.
    fn delimited_code(&mut self) {
        let open = char::from(self.rest().as_bytes()[0]);
        let close = if open == '{' { '}' } else { open };
        self.push(Kind::Open, 1);
        self.literals(self.at + self.rest().find([close, '\n', '\r']).unwrap_or(self.rest().len()));
        self.push(Kind::Close, usize::from(self.rest().starts_with(close)));
    }

    /// After the `\begin` at `start`.
    fn environment(&mut self, start: usize) {
        let Some((name, after)) = self.enclosed('{', '}') else { return };
        let rules = self.syntax.rules(name);
        // In `\newenvironment{code}{\begin{alltt}}`, nothing begins yet.
        if rules == Rules::Normal || after.starts_with('}') {
            return;
        }
        self.tokens.pop();
        self.at += name.len() + 2;
        let options = if Words::new("verbatim alltt").has_exactly(name) { "" } else { self.skip_enclosed('[', ']') };
        if name == "minted" {
            self.skip_enclosed('{', '}');
        }
        let closing = format!("\\end{{{name}}}");
        let length = self.rest().find(&closing);
        let end = length.map_or(self.source.len(), |length| self.at + length);
        let (opening, after) = (Span::of(start..self.at), length.map_or(end, |_| end + closing.len()));
        if rules == Rules::Hidden {
            // With no end, it may hide more than was meant. No reader knows this command.
            self.tokens.extend(length.is_none().then(|| opening.builtin(&format!("begin{{{name}}}"))));
        } else {
            let shown = if rules == Rules::Grammar { "@grammar" } else { CODE };
            self.tokens.extend(opening.call("begin", shown));
            let has_math = has_math_escape(options) || name == "lstlisting" && self.syntax.has_math_in_listings;
            match rules {
                Rules::Verbatim if has_math => self.listing_with_math(end),
                Rules::Verbatim if options.contains("commandchars") => self.run_until(end, Rules::Alltt),
                Rules::Verbatim => self.literals(end),
                _ => self.run_until(end, rules),
            }
            self.tokens.extend(Span::of(end..after).call("end", shown));
        }
        self.at = after;
    }

    fn listing_with_math(&mut self, end: usize) {
        while let Some((code, rest)) = self.source[self.at..end].split_once('$') {
            let Some(length) = rest.find('$') else { break };
            self.literals(self.at + code.len());
            self.run_until(self.at + length + 2, Rules::Normal);
        }
        self.literals(end);
    }
}

fn has_math_escape(options: &str) -> bool {
    options.contains("mathescape") && !options.contains("mathescape=false")
}

/// A brace that is never closed ends with its paragraph, or where an environment or an item starts or ends.
fn balanced(tokens: Vec<Token>) -> Vec<Token> {
    let mut unclosed = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open => unclosed.push(at),
            Kind::Close => _ = unclosed.pop(),
            _ => {}
        }
    }
    let Some(last) = tokens.last().filter(|_| !unclosed.is_empty()) else { return tokens };
    let (end, mut unclosed) = (last.span.end, unclosed.into_iter().peekable());
    let closes = |count, at| std::iter::repeat_n(Span { start: at, end: at }.token(Kind::Close), count);
    let (mut result, mut owed, mut depth) = (Vec::new(), 0, 0);
    for (at, token) in tokens.into_iter().enumerate() {
        if unclosed.next_if_eq(&at).is_some() {
            owed += 1;
        } else if depth == 0
            && (token.kind == Kind::BlankLine || matches!(token.name(), Some("begin" | "end" | "item")))
        {
            result.extend(closes(std::mem::take(&mut owed), token.span.start));
        } else {
            depth = (depth + token.nesting()).max(0);
        }
        result.push(token);
    }
    result.extend(closes(owed, end));
    result
}
