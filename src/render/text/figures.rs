//! Figures and quoted lines in a fixed-width font, for terminals and for Markdown's code blocks.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::grade::{Figure, Form, RunStep, TreeNode};
use crate::render::escape::{defuse, put};
use crate::render::quote::Quote;

/// A derivation that fits in this many columns goes on one line.
const ONE_LINE: usize = 72;

/// Lines, each with its line end.
pub fn figure(figure: &Figure) -> String {
    let text = match figure {
        Figure::Tree { nodes } => tree(nodes),
        Figure::Derivation { forms } => derivation(forms),
        Figure::Run { steps } => run(steps),
        Figure::Prefix { followed, rest } => {
            let gap = if followed.contains(' ') || rest.contains(' ') { " " } else { "" };
            let word = format!("{followed}{gap}{rest}");
            format!("{}\n{}{}^\n", word.trim_end(), "─".repeat(followed.width()), gap)
        }
        Figure::Listing { text } => format!("{}\n", text.trim_end()),
    };
    defuse(&text).into_owned()
}

fn derivation(forms: &[Form]) -> String {
    let spelled: Vec<String> = forms.iter().map(|form| format!("{}{}{}", form.before, form.new, form.after)).collect();
    let chain = spelled.join(" ⇒ ");
    if chain.width() <= ONE_LINE {
        return chain + "\n";
    }
    let rows = forms.iter().zip(spelled).map(|(form, spelled)| match &form.rule {
        Some(rule) => [format!("⇒ {spelled}"), flagged(rule, form.marked)],
        None => [format!("  {spelled}"), String::new()],
    });
    columns(rows.collect())
}

fn run(steps: &[RunStep]) -> String {
    let header = ["state", "input left", "stack", "reached by"].map(str::to_owned);
    let rows = steps.iter().map(|step| {
        let transition = flagged(step.transition.as_deref().unwrap_or_default(), step.marked);
        [step.state.clone(), step.input.clone(), step.stack.clone(), transition]
    });
    columns([header].into_iter().chain(rows).collect())
}

fn flagged(text: &str, marked: bool) -> String {
    if marked { format!("{text}  ◀") } else { text.to_owned() }
}

fn columns<const N: usize>(rows: Vec<[String; N]>) -> String {
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let mut out = String::new();
    for row in &rows {
        for (cell, width) in row.iter().zip(widths) {
            out.push_str(cell);
            out.extend(std::iter::repeat_n(' ', width - cell.width() + 3));
        }
        out.truncate(out.trim_end_matches(' ').len());
        out.push('\n');
    }
    out
}

fn tree(nodes: &[TreeNode]) -> String {
    let mut has_next_sibling = vec![false; nodes.len()];
    let mut later: Vec<bool> = Vec::new();
    for (place, node) in nodes.iter().enumerate().rev() {
        later.resize(node.depth + 1, false);
        has_next_sibling[place] = std::mem::replace(&mut later[node.depth], true);
    }
    let mut out = String::new();
    let mut rails: Vec<&str> = Vec::new();
    for (node, more) in nodes.iter().zip(has_next_sibling) {
        if node.depth > 0 {
            rails.truncate(node.depth - 1);
            out.extend(rails.iter().copied().chain([if more { "├─ " } else { "└─ " }]));
            rails.push(if more { "│  " } else { "   " });
        }
        put!(out, "{}\n", flagged(&node.label, node.marked));
    }
    out
}

/// `pointer` styles the carets and their labels.
pub fn quote(quote: &Quote, pointer: anstyle::Style) -> String {
    let digits = quote.lines.iter().map(|line| line.number.to_string().len()).max().unwrap_or_default();
    let width = |characters: &[char]| characters.iter().filter_map(|character| character.width()).sum::<usize>();
    let mut out = format!("{:digits$} ┌─ {}\n", "", quote.place);
    for line in &quote.lines {
        put!(out, "{:>digits$} │ {}\n", line.number, String::from_iter(&line.characters).trim_end());
        for (range, label) in &line.marks {
            let indent = " ".repeat(width(&line.characters[..range.start]));
            let carets = "^".repeat(width(&line.characters[range.clone()]).max(1));
            put!(out, "{:digits$} │ {indent}{pointer}{carets} {}{pointer:#}\n", "", defuse(label));
        }
    }
    out
}
