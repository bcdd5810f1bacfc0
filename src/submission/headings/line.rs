//! Whether one line looks like a heading, and for which problem.

use rustc_hash::FxHashSet;

use super::has_arrow;
use crate::submission::labels::{Names, PROBLEM_WORDS, SHORT_WORDS, is_number, longest_at_start, tokens_with_ends};
use crate::submission::names::Matcher;

/// Only so many tokens of a line can belong to its heading.
const MAX_TOKENS: usize = 16;
/// Words that may stand before a problem's name in its heading.
const LEAD_IN: &str = "my answer answers solution grammar cfg pda to for of hw homework assignment";

/// How sure it is that a line is a heading, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// `2)`, which may number a rule.
    Number,
    /// `Q2:`, which may be a state.
    Short,
    /// `Problem 2`, or the problem's id or title.
    Certain,
}

pub struct Heading {
    pub line: usize,
    pub problem: Option<usize>,
    pub certainty: Certainty,
    pub number: Option<u32>,
    /// The heading less its numbers: `()` for `(2)`.
    pub style: String,
    /// The offset at which the rest of the line starts.
    pub end: usize,
    /// Whether the rest of the line is part of the answer, and not a title.
    pub has_answer: bool,
    pub is_marked_up: bool,
}

impl Heading {
    pub fn may_number_a_rule(&self) -> bool {
        self.certainty == Certainty::Number && self.has_answer
    }

    pub fn follows(&self, other: &Heading) -> bool {
        self.style == other.style && other.number.is_some_and(|number| self.number == number.checked_add(1))
    }
}

/// What the first tokens of a line name.
struct Named {
    problem: Option<usize>,
    certainty: Certainty,
    tokens: usize,
    /// Whether the name may run on into a sentence, as `Problem 2 asks for` does.
    stands_in_prose: bool,
}

pub fn headings(lines: &[&str], matcher: &Matcher) -> Vec<Heading> {
    let mut headings: Vec<Heading> = Vec::new();
    let mut symbols = None;
    // `(b)` under `Problem 2` is the heading of 2b.
    let mut part_of = None;
    for (index, line) in lines.iter().enumerate() {
        let line = matcher.sheet.blanked(line);
        let is_above_answer = lines.get(index + 1).is_some_and(|next| has_arrow(next) || starts_pda(next));
        let plain = heading(index, &line, &matcher.names, part_of, is_above_answer);
        let Some(heading) = plain.or_else(|| after_lead_in(index, &line, &matcher.names)) else { continue };
        let name = line[..heading.end].trim_matches(|c: char| !c.is_alphanumeric());
        let is_bare = line[heading.end..].trim().is_empty() && !line.trim_end().ends_with(':');
        let may_be_state = heading.certainty == Certainty::Short && !is_bare && !line.starts_with("##");
        if may_be_state && symbols.get_or_insert_with(|| symbols_in_moves(lines)).contains(name) {
            continue;
        }
        if !heading.may_number_a_rule() {
            part_of = heading.number.or(part_of);
        }
        headings.push(heading);
    }
    headings
}

/// The names that stand before a comma or after an arrow, as states do.
fn symbols_in_moves<'a>(lines: &[&'a str]) -> FxHashSet<&'a str> {
    let is_separator = |c: char| !c.is_alphanumeric();
    let before_comma =
        |line: &'a str| line.split(',').rev().skip(1).filter_map(move |part| part.rsplit(is_separator).next());
    let after_arrow = |line: &'a str| {
        line.split(['>', '→']).skip(1).filter_map(move |part| part.trim_start().split(is_separator).next())
    };
    lines.iter().flat_map(|line| before_comma(line).chain(after_arrow(line))).collect()
}

/// `Answer to problem 2:` or `HW3 Q2`, with nothing else on the line.
fn after_lead_in(index: usize, line: &str, names: &[Names]) -> Option<Heading> {
    let words = tokens_with_ends(line).take(MAX_TOKENS);
    let is_lead_in = |word: &str| LEAD_IN.split(' ').any(|known| known == word);
    let lead_in = words.enumerate().take_while(|(at, (word, _))| is_lead_in(word) || (*at > 0 && is_number(word)));
    let (_, (_, start)) = lead_in.last()?;
    let rest = line[start..].trim_start_matches([' ', ',', ':', '–', '—']);
    let found = heading(index, rest, names, None, false)?;
    (found.certainty > Certainty::Number && found.end == rest.len()).then_some(Heading {
        certainty: Certainty::Short,
        end: line.len(),
        ..found
    })
}

fn heading(index: usize, line: &str, names: &[Names], part_of: Option<u32>, is_above_answer: bool) -> Option<Heading> {
    let start = line.len() - without_opening(line).len();
    let opening = line[..start].trim();
    let is_marked_up = opening.contains(['#', '*', '=', '\\', '[', '/', '%']) || opening.contains("--");
    if !line[start..].starts_with(char::is_alphanumeric) {
        return None;
    }
    let (words, ends): (Vec<_>, Vec<_>) = tokens_with_ends(&line[start..]).take(MAX_TOKENS).unzip();
    // A name ends within a run of tokens that nothing but a space, dot, dash or bracket parts.
    let is_joined = |at: usize| {
        let between = line[start + ends[at - 1]..].chars().take_while(|c| !c.is_alphanumeric());
        between.clone().count() <= 2 && between.into_iter().all(|c| " .-_(#=≠,'".contains(c))
    };
    let joined = (1..words.len()).find(|&at| !is_joined(at)).unwrap_or(words.len());
    let is_closed = |named: &Named| {
        let after = &line[start + ends[named.tokens - 1]..];
        let closing = closing_length(after, opening.ends_with('('))?;
        let (is_punctuated, rest) = (!after[..closing].trim().is_empty(), after[closing..].trim());
        let is_set_off = match named.certainty {
            Certainty::Number => is_punctuated || ((is_marked_up || is_above_answer) && rest.is_empty()),
            _ => is_punctuated || rest.is_empty() || named.stands_in_prose || (is_marked_up && !has_arrow(rest)),
        };
        is_set_off.then_some(line.len() - after.len() + closing)
    };
    let (named, end) = readings(&words[..joined], names, part_of).into_iter().find_map(|named| {
        let end = is_closed(&named)?;
        Some((named, end))
    })?;
    let rest = &line[end..];
    Some(Heading {
        line: index,
        problem: named.problem,
        certainty: named.certainty,
        number: words[..named.tokens].iter().find_map(|word| word.parse().ok()),
        style: line[..end].trim().replace(|c: char| c.is_ascii_digit(), ""),
        end,
        has_answer: has_arrow(&rest.replace('|', "")) || (!is_marked_up && starts_pda(rest)),
        is_marked_up,
    })
}

fn starts_pda(text: &str) -> bool {
    let text = text.trim_start().to_lowercase();
    ["start:", "states:", "stack:", "accept:", "(("].iter().any(|opening| text.starts_with(opening))
}

/// The line from its first letter or digit, past Markdown, comment marks, rulers and a LaTeX command.
fn without_opening(line: &str) -> &str {
    let is_opening = |c: char| c.is_whitespace() || "#*_=-/%[(>;".contains(c);
    let line = line.trim_start_matches(is_opening);
    let argument =
        line.strip_prefix('\\').map(|command| command.trim_start_matches(|c: char| c.is_alphabetic() || c == '*'));
    argument.and_then(|rest| rest.strip_prefix(['{', '['])).map_or(line, |rest| rest.trim_start_matches(is_opening))
}

/// The length of the punctuation and spaces that end a heading, unless the line goes on as a rule would.
fn closing_length(after: &str, is_bracketed: bool) -> Option<usize> {
    let rest = after.strip_prefix(".txt").unwrap_or(after);
    let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ".):*_]}#=-–—/".contains(c));
    let closing = &after[..after.len() - rest.len()];
    let is_arrow = rest.starts_with(['>', '→', '⟶', '⇒', ',', '|']) || (closing.contains('=') && !rest.is_empty());
    let runs_on = !rest.is_empty() && !closing.contains([' ', '\t', '\u{a0}', ')', ':']) && !has_arrow(rest);
    let is_open = is_bracketed && !closing.contains(')');
    (!is_arrow && !runs_on && !is_open && (rest.is_empty() || !closing.is_empty())).then_some(closing.len())
}

/// What the tokens may name, the likeliest first.
fn readings(words: &[String], names: &[Names], part_of: Option<u32>) -> Vec<Named> {
    let named = |problem, certainty, tokens| Named { problem, certainty, tokens, stands_in_prose: false };
    let label = |words: &[String]| {
        let known =
            longest_at_start(names, words, |names| &names.label).map(|(problem, length)| (Some(problem), length));
        known.or_else(|| words.first().filter(|word| is_number(word)).map(|_| (None, 1)))
    };
    let mut found = Vec::new();
    if let Some((problem, length)) =
        longest_at_start(names, words, |names| if names.has_telling_id() { &names.id } else { &[] })
    {
        found.push(named(Some(problem), if words[0] == "q" { Certainty::Short } else { Certainty::Certain }, length));
    }
    if let Some((problem, length)) = label(&words[1..]) {
        if PROBLEM_WORDS.contains(&words[0].as_str()) {
            found.push(Named { stands_in_prose: true, ..named(problem, Certainty::Certain, length + 1) });
        } else if SHORT_WORDS.contains(&words[0].as_str()) {
            found.push(named(problem, Certainty::Short, length + 1));
        }
    }
    if let Some((problem, length)) = longest_at_start(names, words, |names| &names.title) {
        found.push(named(Some(problem), Certainty::Certain, length));
    }
    found.extend(label(words).map(|(problem, length)| named(problem, Certainty::Number, length)));
    let part =
        part_of.filter(|_| !is_number(&words[0])).and_then(|number| label(&[number.to_string(), words[0].clone()]));
    found.extend(part.filter(|&(_, length)| length == 2).map(|(problem, _)| named(problem, Certainty::Number, 1)));
    found
}
