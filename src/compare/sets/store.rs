//! The nodes, and the table that keeps each set unique.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::algebra::Operation;
use super::products::Products;
use crate::language::Terminal;
use crate::language::budget::{Budget, Budgeted};

/// A set of words of one length, in some [`Store`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(u32);

impl Set {
    pub const EMPTY: Set = Set(0);
    pub const EPSILON: Set = Set(1);

    pub fn is_empty(self) -> bool {
        self == Set::EMPTY
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The words of a set that begin with `terminal` go on with `rest`, which is not empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub terminal: Terminal,
    pub rest: Set,
}

/// Most nodes have one or two parents and are extended in one or two ways. Keeping those facts in the node
/// spares the hash tables, whose cache misses would otherwise take most of the time.
#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    /// Its edges end here and begin where those of the node before it end.
    edges_end: u32,
    /// The first nodes whose newest child this is.
    parents: [Set; 2],
    /// The first sets that were appended to this one, each with the result.
    pub(super) appended: [(Set, Set); 2],
}

pub struct Store {
    pub budget: Budget,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// The edges of nodes that are being built, innermost last.
    pub(super) unfinished: Vec<Edge>,
    /// The nodes that are not among their newest child's `parents`.
    unique: HashTable<(Set, u32)>,
    pub(super) memo: [FxHashMap<(Set, Set), Set>; Operation::COUNT],
    pub(super) products: Products,
}

impl Store {
    pub fn new(steps: usize) -> Self {
        Store {
            budget: Budget::new(steps),
            nodes: vec![Node::default(); 2],
            edges: Vec::new(),
            unfinished: Vec::new(),
            unique: HashTable::new(),
            memo: Default::default(),
            products: Products::default(),
        }
    }

    /// In the order of their terminals.
    pub fn edges(&self, set: Set) -> &[Edge] {
        &self.edges[self.edge_range(set)]
    }

    /// The words of `set` that begin with `terminal`, without it.
    pub fn after(&self, set: Set, terminal: Terminal) -> Set {
        let edges = self.edges(set);
        edges.binary_search_by_key(&terminal, |edge| edge.terminal).map_or(Set::EMPTY, |at| edges[at].rest)
    }

    /// The set with these edges, whose terminals must rise and whose rests must be equally long.
    pub fn with_edges(&mut self, edges: impl IntoIterator<Item = Edge>) -> Budgeted<Set> {
        let begin = self.unfinished.len();
        self.unfinished.extend(edges.into_iter().filter(|edge| !edge.rest.is_empty()));
        self.finish(begin)
    }

    pub fn single(&mut self, terminal: Terminal) -> Budgeted<Set> {
        self.with_edges([Edge { terminal, rest: Set::EPSILON }])
    }

    #[inline]
    pub(super) fn edge_range(&self, set: Set) -> Range<usize> {
        let begin = self.nodes[set.index().saturating_sub(1)].edges_end;
        begin as usize..self.nodes[set.index()].edges_end as usize
    }

    #[inline]
    pub(super) fn add_edge(&mut self, terminal: Terminal, rest: Set) {
        if !rest.is_empty() {
            self.unfinished.push(Edge { terminal, rest });
        }
    }

    /// The set whose edges are `unfinished[begin..]`, which are taken off.
    #[inline]
    pub(super) fn finish(&mut self, begin: usize) -> Budgeted<Set> {
        let count = self.unfinished.len() - begin;
        let set = self.intern(begin);
        self.unfinished.truncate(begin);
        self.budget.spend(1 + count / 3)?;
        Ok(set)
    }

    #[inline]
    fn intern(&mut self, begin: usize) -> Set {
        let edges = &self.unfinished[begin..];
        let Some(newest) = edges.iter().map(|edge| edge.rest).max() else { return Set::EMPTY };
        let fresh = Set(self.nodes.len() as u32);
        let parents = self.nodes[newest.index()].parents;
        if let Some(&known) = parents.iter().find(|&&parent| !parent.is_empty() && self.edges(parent) == edges) {
            return known;
        } else if let Some(free) = parents.iter().position(|parent| parent.is_empty()) {
            self.nodes[newest.index()].parents[free] = fresh;
        } else {
            let short_hash = FxBuildHasher.hash_one(edges) as u32;
            // The table takes its buckets from the low bits and its tags from the high ones.
            let spread = |short_hash: u32| u64::from(short_hash) * 0x1_0000_0001;
            let same = |&(set, hash): &(Set, u32)| hash == short_hash && self.edges(set) == edges;
            if let Some(&(known, _)) = self.unique.find(spread(short_hash), same) {
                return known;
            }
            self.unique.insert_unique(spread(short_hash), (fresh, short_hash), |&(_, hash)| spread(hash));
        }
        edges.iter().for_each(|&edge| self.edges.push(edge));
        self.nodes.push(Node { edges_end: self.edges.len() as u32, ..Node::default() });
        fresh
    }
}
