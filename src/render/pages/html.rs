//! Explanations as HTML.

use std::borrow::Cow;

use super::markup::Markup;
use crate::grade::{Block, Explanation, Figure, Form, Outcome, Part, RunStep, Sentence};
use crate::language::{Pda, TransitionId};
use crate::render::diagram;
use crate::render::escape::{Html, put};
use crate::render::quote::{Quote, QuotedLine};

/// A larger diagram is a tangle in which nobody finds anything.
const MAX_STATES_DRAWN: usize = 60;
const MAX_TRANSITIONS_DRAWN: usize = 300;
/// A figure with more rows than this starts folded.
const MAX_OPEN_ROWS: usize = 18;

pub struct AsHtml;

impl Markup for AsHtml {
    const HAS_PICTURES: bool = true;

    fn sentence(sentence: &Sentence) -> String {
        let mut out = String::with_capacity(128);
        for part in &sentence.parts {
            match part {
                Part::Text(text) => put!(out, "{}", Html(text)),
                Part::Code(code) => put!(out, "<code>{}</code>", Html(&arrows(code))),
            }
        }
        out
    }

    fn explanation(explanation: &Explanation, outcome: Option<&Outcome>) -> String {
        let mut out = String::with_capacity(1024);
        let is_figure = |block: &Block| matches!(block, Block::Figure { .. });
        for row in explanation.blocks.chunk_by(|a, b| is_figure(a) && is_figure(b)) {
            let (open, close) = if is_figure(&row[0]) { ("<div class=\"figures\">", "</div>\n") } else { ("", "\n") };
            out.push_str(open);
            for block in row {
                match block {
                    Block::Text { text } => put!(out, "<p>{}</p>", Self::sentence(text)),
                    Block::Marks { marks } => Quote::of(outcome, marks).iter().for_each(|lines| quote(&mut out, lines)),
                    Block::Figure { caption, figure: shown } => figure(&mut out, caption.as_deref(), shown),
                }
            }
            out.push_str(close);
        }
        out
    }

    fn listing(text: &str) -> String {
        format!("<pre>{}</pre>", Html(text))
    }

    fn state_diagram(pda: &Pda, marked: &[TransitionId]) -> Option<String> {
        let is_legible = pda.states.len() <= MAX_STATES_DRAWN && pda.transitions.len() <= MAX_TRANSITIONS_DRAWN;
        is_legible.then(|| diagram::inline_state_diagram(pda, marked))
    }
}

/// A rule or transition with the arrow that a textbook prints.
fn arrows(text: &str) -> Cow<'_, str> {
    if text.contains('>') { text.replacen(" -> ", " → ", 1).into() } else { text.into() }
}

fn figure(out: &mut String, caption: Option<&str>, figure: &Figure) {
    let (rows, unit) = match figure {
        Figure::Tree { nodes } => (nodes.iter().map(|node| node.depth).max().unwrap_or_default(), "levels"),
        Figure::Derivation { forms } => (forms.len().saturating_sub(1), "steps"),
        Figure::Run { steps } => (steps.len().saturating_sub(1), "steps"),
        Figure::Prefix { .. } | Figure::Listing { .. } => (0, ""),
    };
    let is_folded = rows > MAX_OPEN_ROWS;
    match caption {
        _ if is_folded => put!(out, "<details><summary>{} ({rows} {unit})</summary>", Html(caption.unwrap_or("Show"))),
        Some(caption) => put!(out, "<figure><figcaption>{}</figcaption>", Html(caption)),
        None => out.push_str("<figure>"),
    }
    out.push_str("<div class=\"scroll\">");
    match figure {
        Figure::Tree { nodes } => out.push_str(&diagram::parse_tree(nodes)),
        Figure::Derivation { forms } => derivation(out, forms),
        Figure::Run { steps } => run(out, steps),
        Figure::Prefix { followed, rest } => put!(
            out,
            "<div class=\"prefix\"><span>{}</span><i role=\"img\" aria-label=\"stops here\"></i><span>{}</span></div>",
            Html(followed),
            Html(rest)
        ),
        Figure::Listing { text } => out.push_str(&AsHtml::listing(text)),
    }
    out.push_str(if is_folded { "</div></details>" } else { "</div></figure>" });
}

fn derivation(out: &mut String, forms: &[Form]) {
    out.push_str("<table class=\"steps derivation\">");
    for Form { before, new, after, rule, marked } in forms {
        let arrow = if rule.is_some() { "⇒" } else { "" };
        put!(out, "<tr><td>{arrow}</td><td>{}<b>{}</b>{}</td>", Html(before), Html(new), Html(after));
        step_cell(out, rule.as_deref(), *marked);
    }
    out.push_str("</table>");
}

fn run(out: &mut String, steps: &[RunStep]) {
    out.push_str("<table class=\"steps run\"><tr><th>State</th><th>Input left</th><th>Stack, top first</th><th>Reached by</th></tr>");
    for RunStep { state, input, stack, transition, marked } in steps {
        put!(out, "<tr><td>{}</td><td>{}</td><td>{}</td>", Html(state), Html(input), Html(stack));
        step_cell(out, transition.as_deref(), *marked);
    }
    out.push_str("</table>");
}

/// Ends a row with the rule or transition that it applies.
fn step_cell(out: &mut String, applied: Option<&str>, marked: bool) {
    let (open, close) = if marked { ("<mark>", "</mark>") } else { ("", "") };
    put!(out, "<td>{open}{}{close}</td></tr>", Html(&arrows(applied.unwrap_or_default())));
}

fn quote(out: &mut String, quote: &Quote) {
    put!(out, "<figure class=\"quote\"><figcaption>{}</figcaption>", Html(&quote.place));
    for QuotedLine { number, characters, marks } in &quote.lines {
        put!(out, "<div class=\"line\"><span>{number}</span><pre>");
        let is_marked = |column: &usize| marks.iter().any(|(range, _)| range.contains(column));
        for stretch in Vec::from_iter(0..characters.len()).chunk_by(|a, b| is_marked(a) == is_marked(b)) {
            let text: String = stretch.iter().map(|&column| characters[column]).collect();
            let (open, close) = if is_marked(&stretch[0]) { ("<mark>", "</mark>") } else { ("", "") };
            put!(out, "{open}{}{close}", Html(&text));
        }
        out.push_str("</pre>");
        let mut labels: Vec<&str> = marks.iter().map(|&(_, label)| label).collect();
        labels.dedup();
        labels.iter().for_each(|label| put!(out, "<p>{}</p>", Html(label)));
        out.push_str("</div>");
    }
    out.push_str("</figure>");
}
