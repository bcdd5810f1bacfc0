//! Markdown: code marks, emphasis and tables.

use super::{first_line, in_margin, is_quoted, starts_line};
use crate::notation::text::epsilon;
use crate::notation::text::page::{Edit, Page, near};
use crate::notation::text::terminals::Terminals;

const LONGEST_EMPHASIS: usize = 200;

/// Turns the rows of tables into cells with tabs between them.
pub fn strip_tables(page: &mut Page) {
    if !page.text().lines().any(|line| is_ruler(line) || is_framed(line)) {
        return;
    }
    // A bar beyond those of the ruler belongs to the last cell.
    let (mut bars_left, mut ruler_bars) = (0, 0);
    page.rewrite(|before, rest| {
        if starts_line(before) {
            let line = first_line(rest);
            if is_ruler(line) {
                ruler_bars = line.matches(['|', '+']).count();
                return Edit::new(line.len(), "");
            }
            ruler_bars *= usize::from(line.contains('|'));
            let is_heading = is_framed(line) || rest.lines().nth(1).is_some_and(is_ruler);
            let bars = if is_heading { usize::MAX } else { ruler_bars };
            bars_left = bars.saturating_sub(usize::from(line.trim_end().ends_with('|')));
        }
        let after = rest.strip_prefix('|').filter(|_| bars_left.max(ruler_bars) > 0 && !before.ends_with('\\'))?;
        let is_border = bars_left > 0 || near(after, 80).trim().is_empty();
        bars_left = bars_left.saturating_sub(1);
        is_border.then(|| Edit::new(1, "\t"))?
    });
}

fn is_ruler(line: &str) -> bool {
    line.contains("--") && line.contains(['|', '+']) && line.chars().all(|character| "|+-:= \t".contains(character))
}

/// A row with bars at both ends, and too many cells for a line of alternatives that ends in ε.
fn is_framed(line: &str) -> bool {
    line.starts_with('|') && line.trim_end().ends_with('|') && line.matches('|').count() >= 6
}

pub fn strip_inline(page: &mut Page, terminals: &Terminals) {
    if !page.text().contains(['`', '*', '_', '~']) {
        return;
    }
    let mut is_markdown = terminals.are_known();
    // The place and length of each mark that will close an emphasis.
    let mut closers: Vec<(usize, usize)> = Vec::new();
    page.rewrite(|before, rest| {
        if let Some((_, length)) = closers.pop_if(|closer| closer.0 <= before.len()) {
            return Edit::new(length, "");
        }
        if (rest.starts_with("```") || rest.starts_with("~~~")) && in_margin(before) {
            let line = near(rest, 40);
            if line.trim_start_matches(['`', '~']).trim().chars().all(char::is_alphanumeric) {
                return Edit::new(line.len(), "");
            }
        }
        if let Some(struck) = rest
            .strip_prefix("~~")
            .filter(|_| !terminals.use_char('~'))
            .and_then(|inner| near(inner, LONGEST_EMPHASIS).find("~~"))
        {
            return Edit::new(struck + 4, "");
        }
        if rest.starts_with('`') && !terminals.use_char('`') && !is_quoted(before, rest) {
            return Edit::new(1, "");
        }
        let (length, closer) = emphasis(before, rest, terminals)?;
        // With no alphabet, `*S*` is three symbols, unless the text shows that it is Markdown.
        is_markdown |= in_margin(before)
            || matches!(&rest[length..closer], "e" | "id")
            || epsilon::is_certain(&rest[length..closer], terminals);
        is_markdown.then_some(())?;
        let closer = before.len() + closer;
        closers.last().is_none_or(|outer| closer + length <= outer.0).then_some(())?;
        closers.push((closer, length));
        Edit::new(length, "")
    });
}

/// The length of the mark that opens an emphasis here, and the place of the one that closes it.
fn emphasis(before: &str, rest: &str, terminals: &Terminals) -> Option<(usize, usize)> {
    let sign = rest.chars().next().filter(|sign| matches!(sign, '*' | '_'))?;
    let length = rest.bytes().take(3).take_while(|&byte| byte == sign as u8).count();
    let (mark, inner) = near(rest, LONGEST_EMPHASIS).split_at(length);
    let is_attached = before.ends_with(|last: char| last.is_alphanumeric() || "\\/()]'\"*_".contains(last));
    let may_open = match sign == '*' && length > 1 && terminals.are_known() && !terminals.use_char('*') {
        true => !before.ends_with('/'),
        false => !is_attached && (!terminals.use_char(sign) || in_margin(before)),
    };
    if !may_open || inner.starts_with(|next: char| next.is_whitespace() || ",|/".contains(next)) {
        return None;
    }
    let closes = |&(at, _): &(usize, &str)| {
        at > 0
            && !inner[..at].ends_with(char::is_whitespace)
            && (sign == '*' || !inner[at + length..].starts_with(|next: char| next.is_alphanumeric() || next == '{'))
    };
    inner.match_indices(mark).find(closes).map(|(at, _)| (length, length + at))
}
