//! Routes the arrows of a state diagram whose states already have their places.
//!
//! Each arrow, loop and label takes the first of a few positions that covers the least of what is already
//! there. That is quadratic, so past a size the first position is taken without looking.

use super::geometry::{Point, Rect, point, point_on};
use super::graph::{Edge, Graph, Layout, Route, START_ARROW, STATE_RADIUS};
use crate::language::Pda;

const MAX_EDGES_TO_TIDY: usize = 120;
const DIAGONAL: f64 = std::f64::consts::FRAC_1_SQRT_2;
/// Where a loop may point, best first.
const SIDES: [Point; 8] = [
    point(0.0, -1.0),
    point(0.0, 1.0),
    point(1.0, 0.0),
    point(-1.0, 0.0),
    point(DIAGONAL, -DIAGONAL),
    point(-DIAGONAL, -DIAGONAL),
    point(DIAGONAL, DIAGONAL),
    point(-DIAGONAL, DIAGONAL),
];

/// The student's own arrangement, scaled to make room for the labels. `None` if there is none, or states coincide.
pub fn at_own_positions(pda: &Pda, graph: &Graph) -> Option<Layout> {
    let usable = |&(x, y): &(f64, f64)| x.abs() < 1e5 && y.abs() < 1e5;
    let own = pda.states.iter().map(|state| state.position.filter(usable).map(|(x, y)| point(x, y)));
    let centres: Vec<Point> = own.collect::<Option<_>>()?;
    let room = |a: usize, b: usize, gap: f64| {
        let way = centres[b] - centres[a];
        (graph.nodes[a].radii.rim(way).length() + graph.nodes[b].radii.rim(way).length() + gap) / way.length()
    };
    let pairs = (0..centres.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let for_states = pairs.map(|(a, b)| room(a, b, STATE_RADIUS * 2.0)).fold(0.0, f64::max);
    let for_labels = graph.edges.iter().filter(|edge| !edge.is_loop()).map(|edge| {
        let way = (centres[edge.to] - centres[edge.from]).unit();
        room(edge.from, edge.to, 2.0 * (edge.half.x * way.x.abs() + edge.half.y * way.y.abs()) + 28.0)
    });
    let scale = for_labels.fold(0.85, f64::max).min(1.8).max(for_states);
    (scale <= 4.0).then(|| route(graph, centres.iter().map(|&centre| centre * scale).collect()))
}

/// The last resort, for a graph too large to sort into levels.
pub fn on_a_circle(graph: &Graph) -> Layout {
    let count = graph.nodes.len() as f64;
    let radius = graph.nodes.iter().map(|node| node.radii.x).fold(0.0, f64::max) * count;
    // Walks round a square and projects it, since sines differ from one machine to the next.
    let place = |state: usize| {
        let way = 4.0 * state as f64 / count;
        let on_side = point(-1.0, 1.0 - 2.0 * way.fract());
        (0..way as usize).fold(on_side, |turned, _| turned.normal() * -1.0).unit() * radius
    };
    route(graph, (0..graph.nodes.len()).map(place).collect())
}

/// What is drawn so far.
struct Canvas {
    taken: Vec<Rect>,
    tidy: bool,
}

impl Canvas {
    /// The first of the `choices` whose `shape` covers the least.
    fn freest<T>(&self, choices: impl IntoIterator<Item = T>, shape: impl Fn(&T) -> Vec<Rect>) -> Option<T> {
        let mut best: Option<(f64, T)> = None;
        for choice in choices {
            let covered = |rect: Rect| self.taken.iter().map(|&other| rect.overlap(other)).sum::<f64>();
            let cost = if self.tidy { shape(&choice).into_iter().map(covered).sum() } else { 0.0 };
            if cost == 0.0 {
                return Some(choice);
            }
            if best.as_ref().is_none_or(|(least, _)| cost < *least) {
                best = Some((cost, choice));
            }
        }
        best.map(|(_, choice)| choice)
    }
}

fn route(graph: &Graph, centres: Vec<Point>) -> Layout {
    let states = centres.iter().zip(&graph.nodes).map(|(&centre, node)| Rect::around(centre, node.radii));
    let mut canvas = Canvas { taken: states.collect(), tidy: graph.edges.len() <= MAX_EDGES_TO_TIDY };
    let mut routes = vec![Route::default(); graph.edges.len()];
    let edges = |loops: bool| graph.edges.iter().enumerate().filter(move |(_, edge)| edge.is_loop() == loops);
    // The ends of an arrow touch its own states, whichever way it goes.
    let middle = |route: &Route| route.dots().skip(3).take(11).collect::<Vec<_>>();

    for (index, edge) in edges(false) {
        let has_return =
            graph.edges.binary_search_by_key(&(edge.to, edge.from), |other| (other.from, other.to)).is_ok();
        let bends: &[f64] = if has_return { &[30.0, 70.0, 120.0] } else { &[0.0, 70.0, -70.0, 120.0, -120.0] };
        routes[index] =
            canvas.freest(bends.iter().map(|&bend| arc(graph, &centres, edge, bend)), middle).unwrap_or_default();
    }
    canvas.taken.extend(routes.iter().flat_map(Route::dots));

    let (start, start_radii) = (centres[graph.start], graph.nodes[graph.start].radii);
    let tail =
        |&side: &Point| vec![Rect::around(start + start_radii.rim(side) + side * (START_ARROW * 0.8), point(9.0, 9.0))];
    let entry = canvas.freest([3, 5, 7, 0, 1, 2].map(|side| SIDES[side]), tail).unwrap_or(SIDES[3]);
    canvas.taken.extend(tail(&entry));

    for (index, edge) in edges(true) {
        let shape = |route: &Route| [middle(route), vec![Rect::around(route.label, edge.half)]].concat();
        let choices = SIDES.map(|side| edge.loop_route(centres[edge.from], graph.nodes[edge.from].radii, side));
        routes[index] = canvas.freest(choices, shape).unwrap_or_default();
        canvas.taken.extend(shape(&routes[index]));
    }
    for (index, edge) in edges(false) {
        let shape = |&centre: &Point| vec![Rect::around(centre, edge.half)];
        routes[index].label = canvas.freest(label_places(edge, &routes[index]), shape).unwrap_or_default();
        canvas.taken.extend(shape(&routes[index].label));
    }
    Layout { centres, routes, entry }
}

/// An arrow that is pulled `bend` to its left.
fn arc(graph: &Graph, centres: &[Point], edge: &Edge, bend: f64) -> Route {
    let (from, to) = (centres[edge.from], centres[edge.to]);
    let corner = from.towards(to, 0.5) + (to - from).unit().normal() * bend;
    let start = from + graph.nodes[edge.from].radii.rim(corner - from);
    let end = to + graph.nodes[edge.to].radii.rim(corner - to);
    let curve = [start, start.towards(corner, 2.0 / 3.0), end.towards(corner, 2.0 / 3.0), end];
    Route { curves: vec![curve], label: corner }
}

/// Beside the middle of the arrow first: on the outside of its bend, or above it if it is straight.
fn label_places(edge: &Edge, route: &Route) -> Vec<Point> {
    let curve = route.curves[0];
    let normal = (curve[3] - curve[0]).unit().normal();
    let bulge = (curve[1] - curve[0]).dot(normal);
    let outside = if bulge > 1.0 || (bulge > -1.0 && normal.y <= 0.0) { normal } else { normal * -1.0 };
    let places = [0.5, 0.38, 0.62, 0.26, 0.74].into_iter().flat_map(|t| [(t, outside), (t, outside * -1.0)]);
    places.map(|(t, side)| edge.label_beside(point_on(curve, t), side)).collect()
}
