//! Sorts a graph into levels, and orders and spaces the slots of each level.
//!
//! This is Sugiyama's method. States take the even levels. An edge takes one slot on each level that it
//! crosses, and its label takes one of those, so that nothing can overlap. A fixed number of sweeps orders
//! the slots and spaces them, so the cost is about linear in their number, which is capped.

use super::graph::Graph;

const MAX_SLOTS: usize = 20_000;
const SPACING: f64 = 14.0;

/// Slot `n` is state `n`. The edges' slots follow.
pub struct Levels {
    pub level_of: Vec<usize>,
    /// The slots of each level, in order.
    pub rows: Vec<Vec<usize>>,
    /// For each edge, its slots from the lower level to the higher, with both states. A loop has none.
    pub chains: Vec<Vec<usize>>,
    /// For each slot, its neighbours on the level before and on the level after, with how hard they pull.
    links: Vec<[Vec<(usize, f64)>; 2]>,
}

/// How far a slot reaches before and after its position, across the levels.
pub type Reach = [f64; 2];

impl Levels {
    pub fn of(graph: &Graph) -> Option<Levels> {
        let mut level_of: Vec<usize> = ranks(graph).into_iter().map(|rank| rank * 2).collect();
        let crossings: usize = graph.edges.iter().map(|edge| level_of[edge.from].abs_diff(level_of[edge.to])).sum();
        if crossings > MAX_SLOTS {
            return None;
        }
        let mut chains = Vec::new();
        for edge in &graph.edges {
            let mut ends = [edge.from, edge.to];
            ends.sort_by_key(|&state| level_of[state]);
            let first = level_of.len();
            level_of.extend(level_of[ends[0]] + 1..level_of[ends[1]]);
            let chain = [ends[0]].into_iter().chain(first..level_of.len()).chain([ends[1]]);
            chains.push(if edge.is_loop() { Vec::new() } else { chain.collect() });
        }
        let mut links = vec![[Vec::new(), Vec::new()]; level_of.len()];
        for chain in &chains {
            // Short edges pull harder, which keeps the main line of the automaton straight.
            let pull = if chain.len() == 3 { 8.0 } else { 1.0 };
            for pair in chain.windows(2) {
                links[pair[1]][0].push((pair[0], pull));
                links[pair[0]][1].push((pair[1], pull));
            }
        }
        let mut rows = vec![Vec::new(); level_of.iter().max().map_or(0, |last| last + 1)];
        level_of.iter().enumerate().for_each(|(slot, &level)| rows[level].push(slot));
        let mut levels = Levels { level_of, rows, chains, links };
        levels.untangle();
        Some(levels)
    }

    /// Orders each level by its slots' neighbours, and keeps the order with the fewest crossings.
    fn untangle(&mut self) {
        let mut place = vec![0.0; self.level_of.len()];
        let number =
            |row: &[usize], place: &mut [f64]| row.iter().zip(0..).for_each(|(&slot, n)| place[slot] = n.into());
        self.rows.iter().for_each(|row| number(row, &mut place));
        let mut best = (self.crossings(&place), self.rows.clone());
        for side in [0, 1, 0, 1, 0, 1] {
            if best.0 == 0 {
                break;
            }
            for level in self.sweep(side) {
                for &slot in &self.rows[level] {
                    let links = &self.links[slot][side];
                    if !links.is_empty() {
                        place[slot] = links.iter().map(|&(other, _)| place[other]).sum::<f64>() / links.len() as f64;
                    }
                }
                self.rows[level].sort_by(|&a, &b| place[a].total_cmp(&place[b]));
                number(&self.rows[level], &mut place);
            }
            let crossings = self.crossings(&place);
            if crossings < best.0 {
                best = (crossings, self.rows.clone());
            }
        }
        self.rows = best.1;
    }

    fn crossings(&self, place: &[f64]) -> usize {
        let mut count = 0;
        for row in &self.rows {
            let mut earlier: Vec<f64> = Vec::new();
            for &slot in row {
                let targets = || self.links[slot][1].iter().map(|&(other, _)| place[other]);
                count += targets().map(|to| earlier.len() - earlier.partition_point(|&e| e <= to)).sum::<usize>();
                targets().for_each(|to| earlier.insert(earlier.partition_point(|&e| e <= to), to));
            }
        }
        count
    }

    /// The levels, in the order in which those on `side` (0 before, 1 after) come first.
    fn sweep(&self, side: usize) -> impl Iterator<Item = usize> + use<> {
        let count = self.rows.len();
        (0..count).map(move |level| if side == 0 { level } else { count - 1 - level })
    }

    /// A position across the levels for each slot, near its neighbours and clear of the others in its level.
    pub fn positions(&self, reach: &[Reach]) -> Vec<f64> {
        let mut positions = vec![0.0; reach.len()];
        for side in [0, 1, 0] {
            for level in self.sweep(side) {
                let wish = |&slot: &usize| {
                    let pulls: Vec<_> =
                        self.links[slot][side].iter().map(|&(to, pull)| (positions[to], pull)).collect();
                    let weight = pulls.iter().map(|&(_, pull)| pull).fold(0.5, f64::max);
                    (if pulls.is_empty() { positions[slot] } else { median(pulls) }, weight)
                };
                let wishes = self.rows[level].iter().map(wish).collect();
                spread(&self.rows[level], wishes, reach, &mut positions);
            }
        }
        self.chains
            .iter()
            .filter(|chain| !chain.is_empty())
            .for_each(|chain| self.straighten(chain, reach, &mut positions));
        positions
    }

    /// Puts an edge's slots in one line if there is room: in line with one of its states, or else with its outermost slot.
    fn straighten(&self, chain: &[usize], reach: &[Reach], positions: &mut [f64]) {
        let (first, inner, last) = (chain[0], &chain[1..chain.len() - 1], chain[chain.len() - 1]);
        let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
        for &slot in inner {
            let row = &self.rows[self.level_of[slot]];
            let place = row.iter().position(|&other| other == slot).unwrap_or_default();
            if let Some(&before) = row[..place].last() {
                low = low.max(positions[before] + distance(before, slot, reach));
            }
            if let Some(&after) = row.get(place + 1) {
                high = high.min(positions[after] - distance(slot, after, reach));
            }
        }
        let wish = match self.links[first][1].len().cmp(&self.links[last][0].len()) {
            std::cmp::Ordering::Less => positions[first],
            std::cmp::Ordering::Greater => positions[last],
            std::cmp::Ordering::Equal => (positions[first] + positions[last]) / 2.0,
        };
        if low <= high {
            inner.iter().for_each(|&slot| positions[slot] = wish.clamp(low, high));
        }
    }
}

fn distance(before: usize, after: usize, reach: &[Reach]) -> f64 {
    reach[before][1] + SPACING + reach[after][0]
}

/// Places a row as near to its (position, weight) wishes as its order allows, by pooling slots that collide.
fn spread(row: &[usize], wishes: Vec<(f64, f64)>, reach: &[Reach], positions: &mut [f64]) {
    let mut offsets = vec![0.0];
    row.windows(2).for_each(|pair| offsets.push(offsets[offsets.len() - 1] + distance(pair[0], pair[1], reach)));
    let mut pools: Vec<(f64, Vec<(f64, f64)>)> = Vec::new();
    for ((wish, weight), offset) in wishes.into_iter().zip(&offsets) {
        let (mut origin, mut members) = (wish - offset, vec![(wish - offset, weight)]);
        while let Some((_, mut earlier)) = pools.pop_if(|(earlier, _)| *earlier > origin) {
            earlier.append(&mut members);
            (origin, members) = (median(earlier.clone()), earlier);
        }
        pools.push((origin, members));
    }
    let origins = pools.iter().flat_map(|(origin, members)| std::iter::repeat_n(origin, members.len()));
    for ((&slot, origin), offset) in row.iter().zip(origins).zip(offsets) {
        positions[slot] = origin + offset;
    }
}

/// Of (value, weight) pairs. A tie gives the middle, so that forks come out symmetric.
fn median(mut values: Vec<(f64, f64)>) -> f64 {
    values.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut left = values.iter().map(|&(_, weight)| weight).sum::<f64>() / 2.0;
    for (place, &(value, weight)) in values.iter().enumerate() {
        left -= weight;
        if left <= 0.0 {
            return values.get(place + 1).filter(|_| left == 0.0).map_or(value, |next| (value + next.0) / 2.0);
        }
    }
    0.0
}

/// For each state, the longest path to it once the edges that close a cycle are turned round.
fn ranks(graph: &Graph) -> Vec<usize> {
    let count = graph.nodes.len();
    let mut successors = vec![Vec::new(); count];
    graph.edges.iter().for_each(|edge| successors[edge.from].push(edge.to));
    let mut order = Vec::with_capacity(count);
    let mut seen = vec![false; count];
    for root in [graph.start].into_iter().chain(0..count) {
        let first = order.len();
        let mut path = if std::mem::replace(&mut seen[root], true) { Vec::new() } else { vec![(root, 0)] };
        while let Some((state, next)) = path.pop() {
            let Some(&successor) = successors[state].get(next) else {
                order.push(state);
                continue;
            };
            path.push((state, next + 1));
            if !std::mem::replace(&mut seen[successor], true) {
                path.push((successor, 0));
            }
        }
        order[first..].reverse();
    }
    let mut neighbours = successors;
    graph.edges.iter().for_each(|edge| neighbours[edge.to].push(edge.from));
    let mut ranks = vec![None; count];
    for state in order {
        ranks[state] =
            Some(neighbours[state].iter().filter_map(|&other| ranks[other]).max().map_or(0, |r: usize| r + 1));
    }
    ranks.into_iter().flatten().collect()
}
