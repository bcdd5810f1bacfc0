//! An answer's lines, without markup, comments and numbering.

use crate::notation::ReadError;
use crate::notation::text::comments::{strip_blocks, without_comment, without_margin};
use crate::notation::text::markup;
use crate::notation::text::page::{Edit, Page, near, offset};
use crate::notation::text::terminals::{Terminals, letter_runs};

/// LaTeX's ways to set a label over or under an arrow.
const STACKED: [&str; 3] = ["\\overset{", "\\underset{", "\\stackrel{"];
const LONGEST_LABEL: usize = 80;

pub fn page(text: &str, terminals: &Terminals) -> Page {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let mut page = markup::strip(&markup::html::without_html(&text), terminals);
    strip_blocks(&mut page, terminals);
    if page.text().contains('\\') {
        page.rewrite(|_, rest| labelled_arrow(rest));
    }
    page
}

/// The error for a text in which nothing was found.
pub fn nothing_found(text: &str, cause: &str, remedy: &str) -> ReadError {
    let cause = if text.trim().is_empty() { "the text is empty" } else { cause };
    ReadError::new(format!("{cause}. {remedy}"))
}

/// Of the label, only a star is kept.
fn labelled_arrow(rest: &str) -> Option<Edit> {
    let head = rest.starts_with('\\').then(|| near(rest, LONGEST_LABEL))?;
    let (length, arrow) = if head.starts_with("\\xRightarrow") {
        (head.find('}')? + 1, "⇒")
    } else {
        STACKED.iter().find(|command| head.starts_with(**command))?;
        let start = head.find("}{")? + 2;
        let end = start + head[start..].find('}')?;
        (end + 1, head[start..end].trim())
    };
    Edit::new(length, format!("{arrow}{} ", if head[..length].contains('*') { "*" } else { "" }))
}

/// The lines that are not blank. A sign that is a symbol starts no comment and is no bullet.
pub fn lines<'a>(page: &'a Page, terminals: &Terminals) -> Vec<&'a str> {
    let content = |written: &'a str| {
        let line = written.trim();
        let heading = line.trim_start_matches('#').trim_start();
        if heading.len() < line.len() && terminals.is_prose(heading) && !heading.contains([',', '=', '>', '→', '⇒'])
        {
            return heading;
        }
        let code = without_comment(line, terminals);
        let comment = &line[code.len()..];
        let is_symbol = comment.starts_with(|sign| terminals.use_char(sign)) && !terminals.is_prose(comment);
        let line = if is_symbol { line } else { code.trim_end() };
        let rest = without_margin(line);
        let margin = &line[..offset(line, rest)];
        let is_spelled = margin.chars().all(|sign| sign.is_whitespace() || terminals.use_char(sign));
        if is_spelled || margin.ends_with(')') && rest.starts_with(',') { line } else { rest }
    };
    let is_ruler = |line: &str| line.chars().all(|sign| "-=_*~+| \t".contains(sign) && !terminals.use_char(sign));
    page.text().split('\n').map(content).filter(|line| !is_ruler(line)).collect()
}

/// The place of the first word of a sentence in `text`.
pub fn first_prose(text: &str, terminals: &Terminals) -> Option<usize> {
    let is_spoken =
        |word: &&str| terminals.is_plain_word(word) || word.eq_ignore_ascii_case("by") && !terminals.spell(word);
    letter_runs(text).find(is_spoken).map(|word| offset(text, word))
}

/// The stretches between tabs, or between two or more spaces.
pub fn cells(text: &str) -> impl Iterator<Item = &str> {
    text.split('\t').flat_map(|cell| cell.split("  ")).map(str::trim).filter(|cell| !cell.is_empty())
}

/// The place of the bracket that closes the one with which `text` starts.
pub fn closing(text: &str, [open, close]: [char; 2]) -> Option<usize> {
    let mut depth = 0;
    let mut signs = near(text, 2 * LONGEST_LABEL).char_indices();
    let closes = |&(_, sign): &(usize, char)| {
        depth += i32::from(sign == open) - i32::from(sign == close);
        depth == 0
    };
    text.starts_with(open).then(|| signs.find(closes))?.map(|(at, _)| at)
}

/// Without the punctuation and the ticks that end a sentence or a proof.
pub fn without_ending<'a>(text: &'a str, terminals: &Terminals) -> &'a str {
    text.trim_end_matches(|sign: char| sign.is_whitespace() || ".,;!✓✔∎■□".contains(sign) && !terminals.use_char(sign))
}
