//! Comments, and the numbers and bullets in the margin.

use super::arrow;
use super::page::{Edit, Page, near};
use super::terminals::Terminals;

const BULLETS: &str = "•◦▪‣·●○■⁃\u{f0b7}\u{f0a7}";

/// Removes `/* … */`, `(* … *)` and `<!-- … -->`, which may run over several lines.
pub fn strip_blocks(page: &mut Page, terminals: &Terminals) {
    for (open, close) in [("/*", "*/"), ("(*", "*)"), ("<!--", "-->")] {
        let Some(last_close) = page.text().rfind(close) else { continue };
        let mut kept_until = 0;
        page.rewrite(|before, rest| {
            let inner = rest.strip_prefix(open).filter(|_| (kept_until..last_close).contains(&before.len()))?;
            let inner = &inner[..inner.find(close)?];
            let length = open.len() + inner.len() + close.len();
            if before.ends_with(['\'', '"'])
                || (terminals.spell(open) || !terminals.are_known()) && !terminals.is_prose(inner)
            {
                kept_until = before.len() + length;
                return None;
            }
            Edit::new(length, if inner.contains('\n') { "\n" } else { " " })
        });
    }
}

/// The line up to its comment.
pub fn without_comment<'a>(line: &'a str, terminals: &Terminals) -> &'a str {
    let start = line.trim_start();
    if start.starts_with("%start") {
        return line;
    }
    if ["#", "//", "%", "-- ", ";;"].iter().any(|sign| start.starts_with(sign)) {
        return &line[..0];
    }
    let comment = arrow::unquoted(line).find(|&(at, _)| starts_comment(&line[..at], &line[at..], terminals));
    comment.map_or(line, |(at, _)| &line[..at])
}

fn starts_comment(before: &str, rest: &str, terminals: &Terminals) -> bool {
    let signs = ["//", "#", "%", "--", "<--", "<-", "←", ";"];
    let Some(sign) = signs.into_iter().find(|sign| rest.starts_with(sign)) else { return false };
    let remark = near(&rest[sign.len()..], 60);
    if sign != "//" && !before.ends_with(char::is_whitespace) || arrow::at_start(rest).is_some() {
        return false;
    }
    let is_free = terminals.are_known() && !terminals.spell(sign);
    if sign == "//" && !terminals.spell(sign) {
        return true;
    }
    // A sign that opens an alternative or a field is a symbol, or ε. So is one that a separator follows.
    let remark_start = remark.trim_start();
    if remark_start.is_empty() || remark_start.starts_with(['|', ',', ')', '}', '/', '#', ';']) {
        return false;
    }
    let opens_field = before.trim_end().ends_with(['|', ',', '>', '→', '=', ':', '/']);
    if opens_field && terminals.spell(sign) {
        return false;
    }
    match sign {
        "--" | ";" => {
            !terminals.spell(sign)
                && remark.starts_with(' ')
                && terminals.is_prose(remark)
                && !remark.contains(['>', '→', '=', ':'])
        }
        _ => {
            let first_words = remark.split(['|', '#', '>', '→']).next().unwrap_or(remark);
            let follows_transition = before.bytes().rev().take(40).any(|byte| byte == b',');
            let is_column =
                remark.split_whitespace().count() > 1 && !terminals.is_prose(first_words) && !follows_arrow(before);
            terminals.is_prose(first_words)
                || is_free && !opens_field && !follows_transition && !is_column && !remark.contains('>')
        }
    }
}

fn follows_arrow(before: &str) -> bool {
    near(before, 100).contains(['>', '→', '=', '|', ':'])
}

/// The line from after its bullets, quotation marks and numbers.
pub fn without_margin(line: &str) -> &str {
    let mut line = line.trim();
    while let Some(length) = margin_mark(line) {
        line = line[length..].trim_start();
    }
    line
}

fn margin_mark(line: &str) -> Option<usize> {
    let first = line.chars().next().filter(|_| arrow::at_start(line).is_none())?;
    let rest = &line[first.len_utf8()..];
    let is_spaced = rest.starts_with(char::is_whitespace);
    if first == '>' || BULLETS.contains(first) || ('①'..='⑳').contains(&first) || "-*+".contains(first) && is_spaced
    {
        return Some(first.len_utf8());
    }
    let inner = line.strip_prefix(['(', '[']).unwrap_or(line);
    let digits = inner.bytes().take_while(u8::is_ascii_digit).count();
    let letters = inner.bytes().take_while(u8::is_ascii_lowercase).count();
    let is_roman = inner[..letters].bytes().all(|byte| b"ivx".contains(&byte));
    let label = if digits > 0 { digits } else { (letters == 1 || letters > 0 && is_roman).then_some(letters)? };
    let after = inner[label..].strip_prefix(['.', ')', ']'])?;
    let after = after.strip_prefix(')').unwrap_or(after);
    (arrow::at_start(after.trim_start()).is_none()).then_some(line.len() - after.len())
}
