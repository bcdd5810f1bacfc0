//! Earley's parser, with Aycock and Horspool's treatment of ε.
//!
//! It works on rules as they were written and shares nothing with the comparison, so it can confirm
//! what that finds. Only useful rules take part: a column is non-empty exactly when the input so far
//! begins some word. Cubic in the word's length at worst.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Grammar, RuleId, Symbol, Terminal, Tree, Variable};
use crate::limits::MAX_TREE_RULES;

const USUAL_ITEMS_PER_COLUMN: usize = 8;

/// A place in a rule.
#[derive(Clone, Copy)]
struct Dot {
    rule: RuleId,
    left: Variable,
    next: Option<Symbol>,
}

pub struct Earley {
    start: Variable,
    /// The places of each rule, one after another.
    dots: Vec<Dot>,
    /// For each variable, the first place of each of its rules.
    first_dots: Vec<Vec<u32>>,
    /// For each variable, the first places of up to two rules that derive ε. Taking the first
    /// always ends.
    empty_dots: Vec<Vec<u32>>,
}

/// How an item came about: from the item before it in its rule, by passing one symbol.
#[derive(Clone, Copy)]
struct Link {
    previous: u32,
    /// The finished item for a variable that derived a non-empty word.
    child: Option<u32>,
}

struct Item {
    dot: u32,
    origin: u32,
    /// The first link points only to older items, so following first links ends.
    links: [Option<Link>; 2],
    /// The next item that waits for the same variable in the same column.
    next_waiting: Option<u32>,
}

pub struct Chart<'a> {
    parser: &'a Earley,
    items: Vec<Item>,
    /// How much of the word begins some word of the language.
    pub followed: usize,
    /// Where the items of the last non-empty column begin.
    last_column: usize,
}

impl Earley {
    pub fn new(grammar: &Grammar) -> Self {
        let shortest = grammar.shortest();
        let nullable = |symbol: &Symbol| symbol.variable().is_some_and(|v| matches!(shortest[v.index()], Some((0, _))));
        let per_variable = vec![Vec::new(); grammar.variables.len()];
        let mut parser = Earley {
            start: grammar.start,
            dots: Vec::new(),
            first_dots: per_variable.clone(),
            empty_dots: per_variable,
        };
        let mut seen = FxHashSet::default();
        for ((index, rule), useful) in grammar.rules.iter().enumerate().zip(grammar.useful_rules()) {
            if !useful || !seen.insert((rule.left, &rule.right)) {
                continue;
            }
            let (id, left, first) = (RuleId::new(index), rule.left, parser.dots.len() as u32);
            let nexts = rule.right.iter().copied().map(Some).chain([None]);
            parser.dots.extend(nexts.map(|next| Dot { rule: id, left, next }));
            parser.first_dots[left.index()].push(first);
            if rule.right.iter().all(nullable) {
                let dots = &mut parser.empty_dots[left.index()];
                dots.insert(if shortest[left.index()] == Some((0, id)) { 0 } else { dots.len() }, first);
                dots.truncate(2);
            }
        }
        parser
    }

    /// Parses as much of `word` as it can. `None` if that takes more than `max_steps`.
    pub fn chart(&self, word: &[Terminal], max_steps: usize) -> Option<Chart<'_>> {
        let items = Vec::with_capacity(USUAL_ITEMS_PER_COLUMN * (word.len() + 1));
        let mut chart = Chart { parser: self, items, followed: 0, last_column: 0 };
        // By column and variable, the first and last item that wait for it there.
        let mut waiting: FxHashMap<(u32, Variable), Option<(u32, u32)>> = FxHashMap::default();
        waiting.reserve(2 * (word.len() + 1));
        waiting.insert((0, self.start), None);
        chart.predict(self.start, 0);
        let (mut steps, mut known) = (0, FxHashMap::default());
        for column in 0..=word.len() as u32 {
            known.clear();
            let mut at = chart.last_column;
            while let Some(&Item { dot, origin, .. }) = chart.items.get(at) {
                let (item, dot) = (at as u32, self.dots[dot as usize]);
                match dot.next {
                    Some(Symbol::Variable(variable)) => {
                        let waiters = waiting.entry((column, variable)).or_insert_with(|| {
                            chart.predict(variable, column);
                            None
                        });
                        let (first, last) = waiters.unwrap_or((item, item));
                        chart.items[last as usize].next_waiting = (last != item).then_some(item);
                        *waiters = Some((first, item));
                        if !self.empty_dots[variable.index()].is_empty() {
                            chart.advance(Link { previous: item, child: None }, &mut known);
                        }
                    }
                    None if origin < column => {
                        let mut waiter = waiting[&(origin, dot.left)].map(|(first, _)| first);
                        while let Some(previous) = waiter {
                            waiter = chart.items[previous as usize].next_waiting;
                            chart.advance(Link { previous, child: Some(item) }, &mut known);
                            steps += 1;
                        }
                    }
                    _ => {}
                }
                at += 1;
                // An item costs memory as well as time.
                if steps + 8 * chart.items.len() > max_steps {
                    return None;
                }
            }
            if !word.get(column as usize).is_some_and(|&terminal| chart.scan(terminal)) {
                break;
            }
        }
        Some(chart)
    }
}

/// A subtree that is still to be written out.
enum Subtree {
    Finished(u32),
    Empty(Variable),
}

impl Chart<'_> {
    fn dot(&self, item: u32) -> Dot {
        self.parser.dots[self.items[item as usize].dot as usize]
    }

    fn column(&self) -> impl Iterator<Item = u32> + use<> {
        self.last_column as u32..self.items.len() as u32
    }

    fn predict(&mut self, variable: Variable, origin: u32) {
        let dots = &self.parser.first_dots[variable.index()];
        self.items.extend(dots.iter().map(|&dot| Item { dot, origin, links: [None; 2], next_waiting: None }));
    }

    fn advance(&mut self, link: Link, known: &mut FxHashMap<(u32, u32), usize>) {
        let Item { dot, origin, .. } = self.items[link.previous as usize];
        let item = *known.entry((dot + 1, origin)).or_insert(self.items.len());
        match self.items.get_mut(item) {
            Some(item) => item.links[1] = item.links[1].or(Some(link)),
            None => self.items.push(Item { dot: dot + 1, origin, links: [Some(link), None], next_waiting: None }),
        }
    }

    fn scan(&mut self, terminal: Terminal) -> bool {
        let end = self.items.len();
        for previous in self.column() {
            if self.dot(previous).next == Some(Symbol::Terminal(terminal)) {
                let Item { dot, origin, .. } = self.items[previous as usize];
                self.items.push(Item {
                    dot: dot + 1,
                    origin,
                    links: [Some(Link { previous, child: None }), None],
                    next_waiting: None,
                });
            }
        }
        let moved = self.items.len() > end;
        if moved {
            self.last_column = end;
            self.followed += 1;
        }
        moved
    }

    fn roots(&self) -> impl Iterator<Item = u32> {
        self.column().filter(|&item| {
            let dot = self.dot(item);
            dot.next.is_none() && dot.left == self.parser.start && self.items[item as usize].origin == 0
        })
    }

    /// Whether the part that was followed is a word of the language.
    pub fn can_end(&self) -> bool {
        self.roots().next().is_some()
    }

    /// The terminals that can come after the part that was followed, in order.
    pub fn next_terminals(&self) -> Vec<Terminal> {
        let mut next: Vec<_> = self.column().filter_map(|item| self.dot(item).next?.terminal()).collect();
        next.sort_unstable();
        next.dedup();
        next
    }

    /// A tree of the part that was followed, unless there is none or it is too large. With
    /// `deviate`, a different tree, made by taking the second way at the first chance.
    pub fn tree(&self, mut deviate: bool) -> Option<Tree> {
        let mut choose = |ways: usize| usize::from(ways > 1 && std::mem::take(&mut deviate));
        let roots: Vec<u32> = self.roots().take(2).collect();
        let mut pending = vec![match self.followed {
            0 if !roots.is_empty() => Subtree::Empty(self.parser.start),
            _ => Subtree::Finished(*roots.get(choose(roots.len()))?),
        }];
        let mut rules = Vec::new();
        while let Some(subtree) = pending.pop() {
            match subtree {
                Subtree::Empty(variable) => {
                    let ways = &self.parser.empty_dots[variable.index()];
                    let dots = &self.parser.dots[ways[choose(ways.len())] as usize..];
                    rules.push(dots[0].rule);
                    let children: Vec<_> = dots.iter().map_while(|dot| dot.next?.variable()).collect();
                    pending.extend(children.into_iter().rev().map(Subtree::Empty));
                }
                Subtree::Finished(mut item) => {
                    rules.push(self.dot(item).rule);
                    loop {
                        let links = self.items[item as usize].links;
                        let Some(link) = links[choose(links.iter().flatten().count())] else { break };
                        let empty = self.dot(link.previous).next.and_then(Symbol::variable).map(Subtree::Empty);
                        pending.extend(link.child.map(Subtree::Finished).or(empty));
                        item = link.previous;
                    }
                }
            }
            if rules.len() + pending.len() > MAX_TREE_RULES {
                return None;
            }
        }
        (!deviate).then_some(Tree { rules })
    }
}
