//! A laid-out state diagram to SVG.

use super::geometry::{BASELINE, Curve, LINE_HEIGHT, Point, Px, frame, point};
use super::graph::{Edge, Graph, Layout, START_ARROW};
use crate::render::escape::{Html, put};

const TIP_LENGTH: f64 = 8.0;

/// `head` goes first inside the `<svg>`.
pub fn draw(graph: &Graph, layout: &Layout, head: &str) -> String {
    let mut body = head.to_owned();
    let rim = layout.centres[graph.start] + graph.nodes[graph.start].radii.rim(layout.entry);
    let tail = rim + layout.entry * START_ARROW;
    arrow(&mut body, &[[tail, tail, tail.towards(rim, 0.5), rim]], false);
    for (edge, route) in graph.edges.iter().zip(&layout.routes) {
        arrow(&mut body, &route.curves, edge.lines.iter().any(|&(_, marked)| marked));
    }
    for (node, &centre) in graph.nodes.iter().zip(&layout.centres) {
        ellipse(&mut body, centre, node.radii, false);
        if node.accepting {
            ellipse(&mut body, centre, node.radii - point(4.0, 4.0), false);
        }
        text(&mut body, centre, "", &node.name);
    }
    for (edge, route) in graph.edges.iter().zip(&layout.routes) {
        label(&mut body, edge, route.label);
    }
    let description = format!("State diagram, starting in {}", graph.nodes[graph.start].name);
    frame(layout.bounds(graph), &description, &body)
}

pub fn ellipse(out: &mut String, centre: Point, radii: Point, marked: bool) {
    let (x, y, class) = (Px(centre.x), Px(centre.y), marked_class(marked));
    put!(out, "<ellipse{class} cx=\"{x}\" cy=\"{y}\" rx=\"{}\" ry=\"{}\"/>", Px(radii.x), Px(radii.y));
}

pub fn text(out: &mut String, centre: Point, class: &str, text: &str) {
    out.push_str("<text");
    if !class.is_empty() {
        put!(out, " class=\"{class}\"");
    }
    put!(out, " x=\"{}\" y=\"{}\">{}</text>", Px(centre.x), Px(centre.y + BASELINE), Html(text));
}

pub fn marked_class(marked: bool) -> &'static str {
    if marked { " class=\"marked\"" } else { "" }
}

fn label(out: &mut String, edge: &Edge, centre: Point) {
    for (row, (line, marked)) in edge.lines.iter().enumerate() {
        let middle = point(centre.x, centre.y - edge.half.y + (row as f64 + 0.5) * LINE_HEIGHT);
        text(out, middle, if *marked { "label marked" } else { "label" }, line);
    }
}

fn arrow(out: &mut String, curves: &[Curve], marked: bool) {
    let Some((&[_, first_handle, last_handle, end], earlier)) = curves.split_last() else { return };
    let direction = (end - last_handle).unit();
    let tip = end - direction * 1.5;
    let base = tip - direction * TIP_LENGTH;
    put!(out, "<path{} d=\"M{}", marked_class(marked), curves[0][0]);
    for [_, b, c, d] in earlier {
        put!(out, "C{b} {c} {d}");
    }
    // The line stops at the base of the tip, so that it meets it in the middle.
    let last_handle = base.towards(last_handle - direction * TIP_LENGTH, 0.8);
    put!(out, "C{first_handle} {last_handle} {base}\"/>");
    let (wing, class) = (direction.normal() * 3.0, if marked { "tip marked" } else { "tip" });
    put!(out, "<path class=\"{class}\" d=\"M{tip}L{} {}Z\"/>", base + wing, base - wing);
}
