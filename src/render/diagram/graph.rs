//! What a state diagram shows, and where a layout puts it.

use std::collections::BTreeMap;

use super::geometry::{Curve, LINE_HEIGHT, Point, Rect, point, point_on, text_width};
use crate::language::{Pda, TransitionId};
use crate::notation::print_label;

pub const STATE_RADIUS: f64 = 21.0;
/// How far a loop reaches out from its state.
pub const LOOP_REACH: f64 = 27.0;
/// Between a label and its arrow.
pub const LABEL_GAP: f64 = 4.0;
pub const START_ARROW: f64 = 28.0;

pub struct Graph {
    pub nodes: Vec<Node>,
    /// One for each pair of states that some transition joins, in the order of the states.
    pub edges: Vec<Edge>,
    pub start: usize,
}

pub struct Node {
    pub name: String,
    pub accepting: bool,
    pub radii: Point,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// Each transition's label, and whether it is marked.
    pub lines: Vec<(String, bool)>,
    /// Half the width and height of the label.
    pub half: Point,
}

pub struct Layout {
    pub centres: Vec<Point>,
    /// One for each edge.
    pub routes: Vec<Route>,
    /// From the start state to the tail of the arrow that points at it.
    pub entry: Point,
}

#[derive(Clone, Default)]
pub struct Route {
    /// From the rim of one state to the rim of the other.
    pub curves: Vec<Curve>,
    /// The centre of the label.
    pub label: Point,
}

impl Graph {
    pub fn of(pda: &Pda, marked: &[TransitionId]) -> Graph {
        let nodes = pda.states.iter().map(|state| {
            let radii = point(STATE_RADIUS.max(text_width(&state.name) / 2.0 + 11.0), STATE_RADIUS);
            Node { name: state.name.clone(), accepting: state.accepting, radii }
        });
        let mut labels: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (index, transition) in pda.transitions.iter().enumerate() {
            let id = TransitionId::new(index);
            let line = (print_label(pda, id).replacen(" -> ", " → ", 1), marked.contains(&id));
            labels.entry((transition.from.index(), transition.to.index())).or_default().push(line);
        }
        let edges = labels.into_iter().map(|((from, to), lines)| {
            let width = lines.iter().map(|(text, _)| text_width(text)).fold(0.0, f64::max);
            Edge { from, to, half: point(width, lines.len() as f64 * LINE_HEIGHT) * 0.5, lines }
        });
        Graph { nodes: nodes.collect(), edges: edges.collect(), start: pda.start.index() }
    }
}

impl Edge {
    pub fn is_loop(&self) -> bool {
        self.from == self.to
    }

    /// The centre of the label, if it stands beside `anchor` in the direction of the unit vector `side`.
    pub fn label_beside(&self, anchor: Point, side: Point) -> Point {
        anchor + side * (LABEL_GAP + side.x.abs() * (self.half.x + 3.0) + side.y.abs() * self.half.y)
    }

    /// This edge as a loop that leaves its state in the direction of the unit vector `side`.
    pub fn loop_route(&self, centre: Point, radii: Point, side: Point) -> Route {
        let (across, top) = (side.normal(), centre + radii.rim(side));
        let foot = |sign: f64| centre + radii.rim(radii.rim(side) + across * (sign * 10.0));
        let handle = |sign: f64| top + side * (LOOP_REACH * 1.36) + across * (sign * 25.0);
        let curve = [foot(1.0), handle(1.0), handle(-1.0), foot(-1.0)];
        Route { curves: vec![curve], label: self.label_beside(top + side * LOOP_REACH, side) }
    }
}

impl Route {
    /// Small squares along the arrow.
    pub fn dots(&self) -> impl Iterator<Item = Rect> + '_ {
        const DOTS: u32 = 16;
        let along = |&curve: &Curve| (0..=DOTS).map(move |dot| point_on(curve, f64::from(dot) / f64::from(DOTS)));
        self.curves.iter().flat_map(along).map(|centre| Rect::around(centre, point(3.0, 3.0)))
    }
}

impl Layout {
    pub fn bounds(&self, graph: &Graph) -> Rect {
        let start = &graph.nodes[graph.start];
        let tail = self.centres[graph.start] + start.radii.rim(self.entry) + self.entry * START_ARROW;
        let states = self.centres.iter().zip(&graph.nodes).map(|(&centre, node)| Rect::around(centre, node.radii));
        let labels = self.routes.iter().zip(&graph.edges).map(|(route, edge)| Rect::around(route.label, edge.half));
        let arrows = self.routes.iter().flat_map(Route::dots);
        states.chain(labels).chain(arrows).fold(Rect::around(tail, Point::default()), Rect::union)
    }
}
