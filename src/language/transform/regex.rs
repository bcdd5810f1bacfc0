//! Regular expressions, as textbooks and as programmers write them, to grammars.
//!
//! Each terminal becomes one private-use character, and `regex-syntax` parses the result.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::draft::Draft;
use super::{from_dfa, to_dfa};
use crate::language::{Alphabet, Grammar, Symbol, Terminal, TooLarge};

const FIRST_CODE: u32 = 0xf0000;
const MAX_REPEATS: u32 = 1000;

#[derive(Debug, thiserror::Error)]
pub enum RegexError {
    #[error("{0}")]
    Syntax(String),
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

fn syntax<T>(message: impl Into<String>) -> Result<T, RegexError> {
    Err(RegexError::Syntax(message.into()))
}

/// Without an alphabet, each character that is no operator is a terminal.
pub fn from_regex(text: &str, alphabet: Option<&Alphabet>) -> Result<Grammar, RegexError> {
    let text = text.trim();
    let is_terminal = |name| alphabet.is_some_and(|alphabet| alphabet.get(name).is_some());
    let unanchored = text.strip_prefix('^').filter(|_| !is_terminal("^"));
    let text = unanchored.map_or(text, |rest| rest.strip_suffix('$').filter(|_| !is_terminal("$")).unwrap_or(rest));
    let mut lexer = Lexer { alphabet: alphabet.cloned().unwrap_or_default(), is_fixed: alphabet.is_some(), rest: text };
    let pattern = lexer.pattern()?;
    let hir = regex_syntax::parse(&pattern).or_else(|error| match error {
        regex_syntax::Error::Parse(error) => syntax(format!("{}. Check its brackets and operators", error.kind())),
        other => syntax(other.to_string()),
    })?;
    let mut draft = Draft::new(&lexer.alphabet);
    let right = lower(&hir, &mut draft, &lexer.alphabet)?;
    draft.add(draft.start(), right)?;
    let direct = draft.finish().trimmed();
    let minimal = to_dfa(&direct).ok().flatten().and_then(|dfa| from_dfa(&dfa, &direct.alphabet).ok());
    Ok(minimal.filter(|minimal| minimal.rules.len() <= 8 * direct.rules.len()).unwrap_or(direct))
}

struct Lexer<'a> {
    alphabet: Alphabet,
    is_fixed: bool,
    rest: &'a str,
}

impl Lexer<'_> {
    fn pattern(&mut self) -> Result<String, RegexError> {
        // Each `+` is held back as a space until the whole text shows what it means.
        let mut pattern = String::new();
        let mut has_unclear_plus = false;
        let mut may_mean_or = false;
        let mut after_space = false;
        while let Some(first) = self.rest.chars().next() {
            if let Some(name) = self.known_terminal() {
                self.rest = &self.rest[name.len()..];
                pattern.push(self.terminal(&name)?);
            } else {
                self.rest = &self.rest[first.len_utf8()..];
                let is_bracketed = || pattern.matches('(').count() > pattern.matches(')').count();
                has_unclear_plus |= first == '+' && !after_space && !pattern.ends_with('*') && !is_bracketed();
                let has_right_side = self.rest.trim_start().starts_with(|next| !")|+*?{^".contains(next));
                may_mean_or |=
                    first == '+' && has_right_side && (after_space || pattern.ends_with('*') || is_bracketed());
                pattern += &self.operator(first)?;
            }
            after_space = first.is_whitespace();
        }
        let repeats =
            pattern.contains('|') || pattern.ends_with(' ') || pattern.contains(" )") || pattern.contains(" {");
        let is_unclear = if repeats { may_mean_or && !pattern.contains('|') } else { has_unclear_plus };
        if is_unclear {
            return syntax(
                "its `+` could mean \"or\" or \"one or more\". Write `|` for the first, `^+` for the second",
            );
        }
        Ok(pattern.replace(' ', if repeats { "+" } else { "|" }))
    }

    /// The longest terminal ahead. The four operators that no expression can do without always need a backslash.
    fn known_terminal(&self) -> Option<String> {
        let names = self.alphabet.names().iter().filter(|name| !["(", ")", "|", "*", "\\"].contains(&name.as_str()));
        names.filter(|name| self.is_fixed && self.rest.starts_with(*name)).max_by_key(|name| name.len()).cloned()
    }

    fn operator(&mut self, first: char) -> Result<String, RegexError> {
        let every_terminal = format!("[{}-{}]", code(0), code(0xfff0));
        Ok(match first {
            '(' => "(?:".into(),
            ')' | '|' | '*' => first.into(),
            '?' => "{0,1}".into(),
            '∪' => "|".into(),
            '∗' => "*".into(),
            '⁺' => "{1,}".into(),
            '+' => " ".into(),
            'ε' | 'ϵ' | 'λ' | 'Λ' => "(?:)".into(),
            '∅' | 'ø' => "[a&&b]".into(),
            '.' | 'Σ' if self.is_fixed => every_terminal,
            '.' | 'Σ' => {
                return syntax(format!("`{first}` stands for any terminal, so the problem needs an `alphabet`"));
            }
            '^' => self.exponent()?,
            '{' => counts(&self.up_to('}')?)?,
            '[' => self.class()?,
            '"' | '\'' => self.up_to(first).and_then(|name| self.terminal(&name))?.into(),
            '\\' => {
                let Some(next) = self.rest.chars().next() else { return syntax("it ends with a backslash. Remove it") };
                self.rest = &self.rest[next.len_utf8()..];
                if next.is_alphanumeric() {
                    return syntax(format!("`\\{next}` means nothing here. List the terminals, as in `[0-9]`"));
                }
                self.terminal(&next.to_string())?.into()
            }
            _ if first.is_whitespace() || "·∘".contains(first) => String::new(),
            _ => self.terminal(&first.to_string())?.into(),
        })
    }

    /// What follows `^`.
    fn exponent(&mut self) -> Result<String, RegexError> {
        let power = match self.rest.chars().next() {
            Some('{') => {
                self.rest = &self.rest[1..];
                self.up_to('}')?
            }
            Some(power @ ('*' | '+' | '0'..='9')) => {
                self.rest = &self.rest[1..];
                power.into()
            }
            _ => return syntax("`^` needs `*`, `+` or a number after it. The expression always matches whole words"),
        };
        Ok(match power.trim() {
            "*" => "*".into(),
            "+" => "{1,}".into(),
            count => counts(count)?,
        })
    }

    fn class(&mut self) -> Result<String, RegexError> {
        let inside = self.up_to(']')?;
        let negated = inside.strip_prefix('^');
        if negated.is_some() && !self.is_fixed {
            return syntax("`[^…]` stands for the other terminals, so the problem needs an `alphabet`");
        }
        let listed: Vec<char> = negated.unwrap_or(&inside).chars().filter(|c| !c.is_whitespace()).collect();
        let mut class = String::from(if negated.is_some() { "[^" } else { "[" });
        let mut rest = listed.as_slice();
        while let &[first, ..] = rest {
            let (last, width) = if let &[_, '-', last, ..] = rest { (last, 3) } else { (first, 1) };
            for member in first..=last {
                class.push(self.terminal(&member.to_string())?);
            }
            rest = &rest[width..];
        }
        Ok(class + "]")
    }

    fn up_to(&mut self, closer: char) -> Result<String, RegexError> {
        let Some((inside, rest)) = self.rest.split_once(closer) else {
            return syntax(format!("a closing `{closer}` is missing. Add it"));
        };
        self.rest = rest;
        Ok(inside.to_owned())
    }

    fn terminal(&mut self, name: &str) -> Result<char, RegexError> {
        if name.is_empty() || (self.is_fixed && self.alphabet.get(name).is_none()) {
            return syntax(format!("`{name}` is not in the alphabet. Add it there, or correct it here"));
        }
        if self.alphabet.len() > MAX_REPEATS as usize {
            return Err(TooLarge { limit: MAX_REPEATS as usize, unit: "terminals" }.into());
        }
        Ok(code(self.alphabet.add(name).index()))
    }
}

fn counts(inside: &str) -> Result<String, RegexError> {
    // `{0,1}` is far more often meant as a set of terminals than as a count.
    if !inside.chars().all(|c| c.is_ascii_digit() || ", ".contains(c)) || inside.replace(' ', "") == "0,1" {
        return syntax("braces hold counts, as in `a{2,5}`. Write `(0|1)` for a choice, and `a?` for an option");
    }
    Ok(format!("{{{}}}", inside.replace(' ', "")))
}

fn code(index: usize) -> char {
    char::from_u32(FIRST_CODE + index as u32).unwrap_or(char::MAX)
}

/// A string of symbols that derives the words of `hir`. The parser limits how deep this recurses.
fn lower(hir: &Hir, draft: &mut Draft, alphabet: &Alphabet) -> Result<Vec<Symbol>, RegexError> {
    let terminal = |c: char| Symbol::Terminal(Terminal::new((u32::from(c) - FIRST_CODE) as usize));
    let mut lower_all =
        |parts: &[Hir]| parts.iter().map(|part| lower(part, draft, alphabet)).collect::<Result<Vec<_>, _>>();
    let rights = match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => return Ok(Vec::new()),
        HirKind::Literal(literal) => return Ok(String::from_utf8_lossy(&literal.0).chars().map(terminal).collect()),
        HirKind::Capture(group) => return lower(&group.sub, draft, alphabet),
        HirKind::Concat(parts) => return Ok(lower_all(parts)?.concat()),
        HirKind::Alternation(parts) => lower_all(parts)?,
        HirKind::Class(Class::Bytes(_)) => Vec::new(),
        HirKind::Class(Class::Unicode(class)) => {
            let is_listed = |c: &char| class.ranges().iter().any(|range| (range.start()..=range.end()).contains(c));
            (0..alphabet.len()).map(code).filter(is_listed).map(|c| vec![terminal(c)]).collect()
        }
        HirKind::Repetition(repetition) => {
            let body = lower(&repetition.sub, draft, alphabet)?;
            return repeat(body, repetition.min, repetition.max, draft);
        }
    };
    Ok(vec![choice(rights, draft)?])
}

fn repeat(body: Vec<Symbol>, min: u32, max: Option<u32>, draft: &mut Draft) -> Result<Vec<Symbol>, RegexError> {
    if max.unwrap_or(min) > MAX_REPEATS {
        return syntax(format!("it repeats a part more than {MAX_REPEATS} times. Use a smaller count"));
    }
    let body = if let [only] = body[..] { only } else { choice(vec![body], draft)? };
    let mut optional = Vec::new();
    if let Some(max) = max {
        for _ in min..max {
            optional = vec![choice(vec![[vec![body], optional].concat(), Vec::new()], draft)?];
        }
    } else {
        let more = draft.letter();
        optional = vec![Symbol::Variable(more)];
        draft.add(more, vec![body, optional[0]])?;
        draft.add(more, Vec::new())?;
    }
    Ok([vec![body; min as usize], optional].concat())
}

fn choice(rights: Vec<Vec<Symbol>>, draft: &mut Draft) -> Result<Symbol, TooLarge> {
    let variable = draft.letter();
    rights.into_iter().try_for_each(|right| draft.add(variable, right))?;
    Ok(Symbol::Variable(variable))
}
