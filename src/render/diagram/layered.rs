//! Lays a state diagram out in levels: left to right, or downwards if that would be too wide for a page.

use super::geometry::{Curve, Point, point};
use super::graph::{Edge, Graph, LABEL_GAP, LOOP_REACH, Layout, Route};
use super::levels::{Levels, Reach};

/// A diagram up to this wide is still legible when it is shrunk to the page's column.
const PAGE_WIDTH: f64 = 900.0;
/// Beyond a loop's label, so that it is not taken for the next state's.
const LOOP_CLEARANCE: f64 = 18.0;

/// `None` if the graph is too large.
pub fn lay_out(graph: &Graph) -> Option<Layout> {
    let levels = Levels::of(graph)?;
    let flowing = |along: Point| Plan::new(graph, &levels, along).layout();
    let width = |layout: &Layout| layout.bounds(graph).size().x;
    let rightwards = flowing(point(1.0, 0.0));
    if width(&rightwards) <= PAGE_WIDTH {
        return Some(rightwards);
    }
    let downwards = flowing(point(0.0, 1.0));
    Some(if width(&downwards) < width(&rightwards) { downwards } else { rightwards })
}

struct Plan<'a> {
    graph: &'a Graph,
    levels: &'a Levels,
    /// Unit vectors: from one level to the next, and from one slot of a level to the next.
    along: Point,
    across: Point,
    /// For each edge, whether its label or loop lies before (0) or after (1) its slot.
    sides: Vec<usize>,
    /// For each slot.
    positions: Vec<f64>,
}

impl<'a> Plan<'a> {
    fn new(graph: &'a Graph, levels: &'a Levels, along: Point) -> Self {
        // Labels go above a horizontal arrow and to the right of a vertical one, unless the other side is freer.
        let sides = vec![usize::from(along.y > 0.0); graph.edges.len()];
        let mut plan = Plan { graph, levels, along, across: point(along.y, along.x), sides, positions: Vec::new() };
        plan.positions = levels.positions(&plan.reaches());
        plan.turn_labels_outwards();
        plan.positions = levels.positions(&plan.reaches());
        plan
    }

    /// The slot that holds an edge's label: the state of a loop, or the middle slot between two levels of states.
    fn label_slot(&self, edge: usize) -> usize {
        let chain = &self.levels.chains[edge];
        if chain.is_empty() { self.graph.edges[edge].from } else { chain[(chain.len() / 2 - 1) | 1] }
    }

    fn reaches(&self) -> Vec<Reach> {
        let mut reaches = vec![[3.0; 2]; self.levels.level_of.len()];
        for (reach, node) in reaches.iter_mut().zip(&self.graph.nodes) {
            *reach = [node.radii.dot(self.across); 2];
        }
        for (index, edge) in self.graph.edges.iter().enumerate() {
            let arrow = if edge.is_loop() { LOOP_REACH + LOOP_CLEARANCE } else { 0.0 };
            reaches[self.label_slot(index)][self.sides[index]] += arrow + LABEL_GAP + 2.0 * edge.half.dot(self.across);
        }
        reaches
    }

    fn turn_labels_outwards(&mut self) {
        // For each state, how far its edges lean towards the later slots of a level.
        let mut lean = vec![0.0; self.graph.nodes.len()];
        for (index, chain) in self.levels.chains.iter().enumerate().filter(|(_, chain)| !chain.is_empty()) {
            let (first, last) = (chain[0], chain[chain.len() - 1]);
            lean[first] += self.positions[chain[1]] - self.positions[first];
            lean[last] += self.positions[chain[chain.len() - 2]] - self.positions[last];
            let bulge = 2.0 * self.positions[self.label_slot(index)] - self.positions[first] - self.positions[last];
            if bulge.abs() > 1.0 {
                self.sides[index] = usize::from(bulge > 0.0);
            }
        }
        for (index, edge) in self.graph.edges.iter().enumerate() {
            if edge.is_loop() && lean[edge.from].abs() > 1.0 {
                self.sides[index] = usize::from(lean[edge.from] < 0.0);
            }
        }
    }

    /// The middle of each level, and half of its thickness.
    fn bands(&self) -> Vec<(f64, f64)> {
        let level_of = &self.levels.level_of;
        let mut halves = vec![0.0_f64; self.levels.rows.len()];
        let mut widen =
            |slot: usize, half: Point| halves[level_of[slot]] = halves[level_of[slot]].max(half.dot(self.along));
        self.graph.nodes.iter().enumerate().for_each(|(slot, node)| widen(slot, node.radii));
        self.graph.edges.iter().enumerate().for_each(|(index, edge)| widen(self.label_slot(index), edge.half));

        // An arrow that swings far sideways needs a longer way to do it in.
        let mut gaps = vec![0.0_f64; halves.len()];
        for pair in self.levels.chains.iter().flat_map(|chain| chain.windows(2)) {
            let swing = (self.positions[pair[0]] - self.positions[pair[1]]).abs();
            gaps[level_of[pair[1]]] = gaps[level_of[pair[1]]].max((swing * 0.25).min(48.0));
        }
        let mut end = 0.0;
        let bands = halves.iter().zip(gaps).enumerate().map(|(level, (&half, gap))| {
            // A loop's label may make a level thicker than its states, which leaves room for the arrows' tips.
            let slack = halves[level & !1].max(halves.get((level + 1) & !1).copied().unwrap_or_default());
            let least = if slack > 36.0 { 4.0 } else { 17.0 };
            end += gap.max(least) + 2.0 * half;
            (end - half, half)
        });
        bands.collect()
    }

    fn layout(&self) -> Layout {
        let bands = self.bands();
        let centre =
            |slot: usize| self.along * bands[self.levels.level_of[slot]].0 + self.across * self.positions[slot];
        let route = |(index, edge): (usize, &Edge)| {
            let side = self.across * if self.sides[index] == 0 { -1.0 } else { 1.0 };
            if edge.is_loop() {
                return edge.loop_route(centre(edge.from), self.graph.nodes[edge.from].radii, side);
            }
            let chain = &self.levels.chains[index];
            let mut curves = self.curves(chain, &centre, &bands);
            if chain[0] != edge.from {
                curves.reverse();
                curves.iter_mut().for_each(|curve| curve.reverse());
            }
            Route { curves, label: edge.label_beside(centre(self.label_slot(index)), side) }
        };
        Layout {
            centres: (0..self.graph.nodes.len()).map(centre).collect(),
            routes: self.graph.edges.iter().enumerate().map(route).collect(),
            entry: self.along * -1.0,
        }
    }

    /// An arrow runs straight through each level that it crosses, and bends between them.
    fn curves(&self, chain: &[usize], centre: &impl Fn(usize) -> Point, bands: &[(f64, f64)]) -> Vec<Curve> {
        let (first, last) = (chain[0], chain[chain.len() - 1]);
        let mut straights: Vec<[Point; 2]> = Vec::new();
        for (place, &slot) in chain.iter().enumerate().take(chain.len() - 1).skip(1) {
            let half = self.along * bands[self.levels.level_of[slot]].1;
            // Next to a state the bend may start early, since it only turns towards that state.
            let entry = centre(slot) - half * if place == 1 { 0.3 } else { 1.0 };
            let exit = centre(slot) + half * if place == chain.len() - 2 { 0.3 } else { 1.0 };
            match straights.last_mut() {
                Some([_, end]) if (entry - *end).dot(self.across).abs() < 0.5 => *end = exit,
                _ => straights.push([entry, exit]),
            }
        }
        let leave = |state: usize, to: Point| self.leave(centre(state), self.graph.nodes[state].radii, to);
        let mut curves = vec![leave(first, straights[0][0])];
        for (place, &[entry, exit]) in straights.iter().enumerate() {
            curves.push([entry, entry, exit, exit]);
            if let Some(&[next, _]) = straights.get(place + 1) {
                let handle = self.along * ((next - exit).dot(self.along) * 0.5);
                curves.push([exit, exit + handle, next - handle, next]);
            }
        }
        let mut arrival = leave(last, straights[straights.len() - 1][1]);
        arrival.reverse();
        curves.push(arrival);
        curves
    }

    /// From a state's rim to `to`, where the arrow runs along the levels.
    fn leave(&self, middle: Point, radii: Point, to: Point) -> Curve {
        let (ahead, aside) = ((to - middle).dot(self.along), (to - middle).dot(self.across));
        // An arrow that is nearly in line with the state leaves from its front, with no turn.
        let is_in_line = aside.abs() < radii.dot(self.across) + 12.0;
        let direction = if is_in_line {
            self.along * (radii.dot(self.along) * ahead.signum()) + self.across * aside
        } else {
            to - self.along * (ahead * 0.55) - middle
        };
        let rim = middle + radii.rim(direction);
        let corner = to - self.along * if is_in_line { (to - rim).dot(self.along) * 0.5 } else { ahead * 0.55 };
        [rim, rim.towards(corner, 0.7), to.towards(corner, 0.7), to]
    }
}
