//! A parse tree as SVG. Each leaf has a column of its own and sits on the bottom row, which spells the word.

use super::drawing::{ellipse, marked_class, text};
use super::geometry::{Point, Px, Rect, frame, point, text_width};
use crate::grade::{NodeKind, TreeNode};
use crate::render::escape::put;

const RADIUS: f64 = 13.0;
/// The width that the leaves spread over, if they are few enough.
const COMFORTABLE_WIDTH: f64 = 640.0;

/// For a page that holds the diagrams' style. `nodes` are in preorder.
pub fn parse_tree(nodes: &[TreeNode]) -> String {
    let parents = parents(nodes);
    let deepest = nodes.iter().map(|node| node.depth).max().unwrap_or_default();
    let columns = columns(nodes, &parents);
    let rows = rows(nodes, &parents, &columns, deepest);
    let centre = |node: usize| {
        let row = if nodes[node].kind == NodeKind::Variable { nodes[node].depth } else { deepest };
        point(columns[node], rows[row])
    };

    let mut body = String::new();
    for (child, &parent) in parents.iter().enumerate().skip(1) {
        let (from, to) = (centre(parent), centre(child));
        put!(body, "<path{} d=\"M{from}", marked_class(nodes[parent].marked));
        if nodes[child].kind == NodeKind::Variable {
            put!(body, "L{to}\"/>");
        } else {
            // The branch turns down within one row, so that it passes beside its siblings' subtrees.
            let foot = to.y - 13.0;
            let knee = point(to.x, (from.y + (rows[nodes[child].depth] - from.y) * 0.55).min(foot - 10.0));
            let turn = from.towards(knee, 1.0 - (18.0 / (knee - from).length()).min(0.6));
            put!(body, "L{turn}Q{knee} {}V{}\"/>", point(to.x, (knee.y + 18.0).min(foot)), Px(foot));
        }
    }
    let mut bounds = Rect::around(centre(0), Point::default());
    for (index, node) in nodes.iter().enumerate() {
        bounds = bounds.union(Rect::around(centre(index), radii(node)));
        let class = match node.kind {
            NodeKind::Variable => {
                ellipse(&mut body, centre(index), radii(node), node.marked);
                if node.marked { "marked" } else { "" }
            }
            NodeKind::Terminal => "leaf",
            NodeKind::Epsilon => "empty",
        };
        text(&mut body, centre(index), class, &node.label);
    }
    let leaves = nodes.iter().filter(|node| node.kind == NodeKind::Terminal).map(|node| node.label.as_str());
    let word = leaves.collect::<Vec<_>>().join(" ");
    frame(bounds, &format!("Parse tree of {}", if word.is_empty() { "ε" } else { &word }), &body)
}

fn radii(node: &TreeNode) -> Point {
    let half = text_width(&node.label) / 2.0;
    match node.kind {
        NodeKind::Variable if node.label.chars().nth(2).is_some() => point(half + 11.0, RADIUS),
        NodeKind::Variable => point(RADIUS, RADIUS),
        // Leaves are set in larger type.
        NodeKind::Terminal | NodeKind::Epsilon => point(half * 1.16, 9.0),
    }
}

/// The height of each level. Branches that reach far sideways get more room, so that they clear the nodes between.
fn rows(nodes: &[TreeNode], parents: &[usize], columns: &[f64], deepest: usize) -> Vec<f64> {
    let mut steps = vec![if deepest > 10 { 33.0_f64 } else { 46.0 }; deepest + 1];
    for (child, node) in nodes.iter().enumerate() {
        let reach = (columns[child] - columns[parents[child]]).abs();
        steps[node.depth] = steps[node.depth].max((reach * 0.25).min(90.0));
    }
    steps
        .into_iter()
        .scan(0.0, |height, step| {
            *height += step;
            Some(*height)
        })
        .collect()
}

/// The root stands in for its own parent.
fn parents(nodes: &[TreeNode]) -> Vec<usize> {
    let mut path: Vec<usize> = Vec::new();
    let parent = |(index, node): (usize, &TreeNode)| {
        path.truncate(node.depth);
        let parent = path.last().copied().unwrap_or_default();
        path.push(index);
        parent
    };
    nodes.iter().enumerate().map(parent).collect()
}

/// Each subtree gets a strip as wide as its root or its children need, and a node stands over the middle of them.
fn columns(nodes: &[TreeNode], parents: &[usize]) -> Vec<f64> {
    let leaves = nodes.iter().filter(|node| node.kind != NodeKind::Variable).count();
    let padding = (COMFORTABLE_WIDTH / leaves.max(1) as f64 - 10.0).clamp(5.0, 30.0);
    let mut children = vec![Vec::new(); nodes.len()];
    parents.iter().enumerate().skip(1).for_each(|(child, &parent)| children[parent].push(child));

    let mut widths = vec![0.0; nodes.len()];
    let total = |children: &[usize], widths: &[f64]| children.iter().map(|&child| widths[child]).sum::<f64>();
    for (index, node) in nodes.iter().enumerate().rev() {
        let own = 2.0 * radii(node).x + if children[index].is_empty() { padding } else { 10.0 };
        widths[index] = own.max(total(&children[index], &widths));
    }
    let mut lefts = vec![0.0; nodes.len()];
    for index in 0..nodes.len() {
        let mut left = lefts[index] + (widths[index] - total(&children[index], &widths)) / 2.0;
        for &child in &children[index] {
            lefts[child] = left;
            left += widths[child];
        }
    }
    let mut columns = vec![0.0; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        let (own, half) = (&children[index], radii(node).x);
        columns[index] = match own.len() {
            0 => lefts[index] + widths[index] / 2.0,
            count => {
                let between = |first: usize, last: usize| f64::midpoint(columns[own[first]], columns[own[last]]);
                let middle = if count <= 3 { between((count - 1) / 2, count / 2) } else { between(0, count - 1) };
                middle.clamp(lefts[index] + half, lefts[index] + widths[index] - half)
            }
        };
    }
    columns
}
