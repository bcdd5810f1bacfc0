//! Finds the tables that are drawn with bars.
//!
//! The parser's own tables drop the cells beyond the heading's, which would cut `| S | aSb | ε |` short.

use super::embeds::{Embed, Kind, Masked};
use crate::document::tree::Range;

/// A line of alternatives that ends in ε has bars at both ends too, but fewer than a transition's row.
const LEAST_BARS_WITHOUT_RULER: usize = 6;

pub fn mark(masked: &mut Masked) {
    let mut start = 0;
    let with_start = |line: &str| (start..start + line.len(), start += line.len() + 1).0;
    let lines: Vec<Range> = masked.text.split('\n').map(with_start).collect();
    let (mut borders, mut ruler_bars) = (Vec::new(), 0);
    for (place, range) in lines.iter().enumerate() {
        let line = &masked.text[range.clone()];
        if is_ruler(line) {
            ruler_bars = inner_bars(line, &['|', '+']).count().max(1);
            borders.push(Embed { range: range.clone(), kind: Kind::Text(String::new()) });
            masked.table_rows.push(range.clone());
            continue;
        }
        ruler_bars *= usize::from(line.contains('|'));
        let is_above_ruler = lines.get(place + 1).is_some_and(|next| is_ruler(&masked.text[next.clone()]));
        let is_heading = is_framed(line) || is_above_ruler && line.contains('|');
        if !is_heading && ruler_bars == 0 {
            continue;
        }
        // A bar beyond those of the ruler belongs to the last cell.
        let inner = inner_bars(line, &['|']).take(if is_heading { usize::MAX } else { ruler_bars });
        let at_bar = |at: usize, kind| Embed { range: range.start + at..range.start + at + 1, kind };
        borders.extend(inner.map(|at| at_bar(at, Kind::CellBorder)));
        let frame = line.match_indices('|').map(|(at, _)| at).filter(|&at| is_at_edge(line, at));
        borders.extend(frame.map(|at| at_bar(at, Kind::Text(String::new()))));
        masked.table_rows.push(range.clone());
    }
    if !borders.is_empty() {
        let mut bytes = std::mem::take(&mut masked.text).into_bytes();
        borders.iter().for_each(|border| bytes[border.range.clone()].fill(b','));
        masked.text = String::from_utf8(bytes).expect("only ASCII is replaced");
        masked.embeds.append(&mut borders);
        masked.embeds.sort_by_key(|embed| embed.range.start);
    }
}

fn inner_bars<'a>(line: &'a str, bars: &'a [char]) -> impl Iterator<Item = usize> {
    line.match_indices(bars).map(|(at, _)| at).filter(|&at| !is_at_edge(line, at))
}

fn is_at_edge(line: &str, at: usize) -> bool {
    line[..at].trim_end().is_empty() || line[at + 1..].trim_start().is_empty()
}

fn is_ruler(line: &str) -> bool {
    let has_dashes = || line.contains("--") || line.contains(":-") || line.contains("|-|");
    line.bytes().all(|byte| b"|+-:= \t".contains(&byte)) && has_dashes() && line.contains(['|', '+'])
}

fn is_framed(line: &str) -> bool {
    line.starts_with('|') && line.trim_end().ends_with('|') && line.matches('|').count() >= LEAST_BARS_WITHOUT_RULER
}
