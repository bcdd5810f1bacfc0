//! The first stage: from a text as it was typed or pasted to plain lines.

mod characters;
pub mod html;
mod latex;
mod markdown;

use super::page::Page;
use super::terminals::Terminals;

/// Removes LaTeX and Markdown, and replaces look-alike characters by the plain ones.
pub fn strip(text: &str, terminals: &Terminals) -> Page {
    let mut page = Page::new(text);
    characters::simplify(&mut page, terminals);
    markdown::strip_tables(&mut page);
    markdown::strip_inline(&mut page, terminals);
    latex::strip(&mut page, terminals);
    page
}

/// Whether the next character stands alone in quotes, which make it a symbol.
fn is_quoted(before: &str, rest: &str) -> bool {
    let quote = before.chars().next_back().filter(|quote| matches!(quote, '\'' | '"'));
    quote.is_some() && rest.chars().nth(1) == quote
}

fn starts_line(before: &str) -> bool {
    before.is_empty() || before.ends_with('\n')
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

/// Whether only indentation and list marks stand on the line so far.
fn in_margin(before: &str) -> bool {
    let margin = before.bytes().rev().take(16).take_while(|&byte| byte != b'\n');
    margin.enumerate().all(|(count, byte)| count < 15 && b" \t-*>.)0123456789".contains(&byte))
}
