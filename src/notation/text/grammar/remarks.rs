//! Remarks after a right side, which have no comment sign: `(base case)`, `(1)`, `adds a pair`.

use super::names::Names;
use crate::notation::text::epsilon;
use crate::notation::text::notes::{Notes, excerpt};
use crate::notation::text::page::offset;

pub fn cut<'a>(text: &'a str, names: &Names, notes: &mut Notes) -> &'a str {
    if epsilon::is_certain(text, names.terminals) {
        return text;
    }
    let Some(at) = named_set(text).or_else(|| in_brackets(text, names)).or_else(|| bare(text, names)) else {
        return text;
    };
    notes.at(&text[at..], format!("skipped the remark `{}`.", excerpt(&text[at..])));
    let is_lead = |mark: char| mark.is_whitespace() || ":-,.".contains(mark) && !names.terminals.has_char(mark);
    let kept = text[..at].trim_end_matches(is_lead);
    if kept.is_empty() { text[..at].trim_end() } else { kept }
}

/// `FIRST = {a, b}`, after a gap.
fn named_set(text: &str) -> Option<usize> {
    let before = text[..text.strip_suffix('}')?.rfind("= {")?].trim_end();
    let gap = before.rfind("  ").max(before.rfind('\t'))?;
    (!before[gap..].trim_start().contains(' ') && before[gap..].trim_start().starts_with(char::is_alphabetic))
        .then_some(gap)
}

fn in_brackets(text: &str, names: &Names) -> Option<usize> {
    let terminals = names.terminals;
    let open = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|pair| text.ends_with(pair.1))?.0;
    let is_free = terminals.are_known() && !terminals.has_char(open);
    let at = text
        .rfind(open)
        .filter(|&at| text[..at].ends_with(|last: char| last.is_whitespace() || is_free && open == '('))?;
    let inner = &text[at + 1..text.len() - 1];
    if inner.contains(" | ") || text[..at].trim_end().ends_with('|') || names.is_variable(&text[at..]) {
        return None;
    }
    // `{<digit>}` is EBNF.
    if inner.contains('<') && names.is_symbols(&inner.replace(['"', '\'', '|', ',', '(', ')', '[', ']'], " ")) {
        return None;
    }
    let words = names.strange_words(inner).count();
    let is_number = inner.trim_start_matches(['R', 'r']).parse::<u16>().is_ok();
    let is_set_off = text[..at].ends_with("  ") || text[..at].ends_with('\t');
    let is_remark = if is_free {
        words > 0
            || is_number && text[..at].ends_with(char::is_whitespace)
            || epsilon::is_word(inner)
            || inner.contains(['=', '>', '<', '≥', '≤', '^'])
    } else {
        let glosses_epsilon =
            epsilon::is_word(inner) && (is_set_off || text[..at].trim_end().ends_with(epsilon::is_letter));
        words > usize::from(terminals.may_be_words() && !is_set_off) || is_number && is_set_off || glosses_epsilon
    };
    is_remark.then_some(at)
}

/// Where terminals are single characters, English cannot be part of a rule.
fn bare(text: &str, names: &Names) -> Option<usize> {
    let mut words = names.strange_words(text);
    let first = words.next()?;
    let before = &text[..offset(text, first)];
    let gap = [before.rfind("  "), before.rfind('\t'), before.rfind(" - ")].into_iter().flatten().max();
    let gap = gap.filter(|&gap| !before[gap..].contains('|') && before[gap..].split_whitespace().count() <= 2);
    let stop = before.rfind(". ").filter(|&stop| !names.terminals.has_char('.') && !before[stop..].contains('|'));
    let gap = stop.or(gap);
    let is_sentence = words.next().is_some();
    let is_remark = match names.terminals.may_be_words() {
        true => gap.is_some() && is_sentence,
        false => gap.is_some() || before.ends_with([' ', '(']) && (is_sentence || first.len() > 3),
    };
    let at = gap.unwrap_or(before.trim_end_matches('(').len());
    let has_symbols = !text[..at].trim_end().is_empty() && !text[..at].trim_end().ends_with('|');
    (is_remark && has_symbols && !text[at..].contains("| ")).then_some(at)
}
