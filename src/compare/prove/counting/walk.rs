//! Follows every word of an outline beside the attempts to cut it: one counter, with finite state.
//!
//! The state is the outline's automaton with the set of attempts, and the counter is the height. Far from zero, a step
//! does not depend on the height. So heights there are taken in bands, and entering the next band is a call whose
//! returns are worked out once, as in a parser. That covers every height exactly.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cuts::{Attempt, Cuts};
use super::outline::Outline;
use crate::language::Terminal;
use crate::language::budget::{Budget, Budgeted};

/// The band of the heights near zero, in which a level is a height.
const NEAR: usize = 0;

/// One way into a band. Its levels count from 0 outwards.
#[derive(Default)]
struct Band {
    /// 1 above zero, and -1 below.
    direction: i32,
    callers: Vec<usize>,
    /// The moves that fall back out of it.
    returns: Vec<Move>,
}

/// A terminal that is about to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Move {
    band: usize,
    /// The place of the attempts before it.
    attempts: usize,
    terminal: Terminal,
    /// The automaton's state and the level after it.
    state: usize,
    level: i32,
}

pub struct Walk<'a> {
    cuts: &'a Cuts<'a>,
    words: Outline<'a>,
    /// Of a band: no step passes over one.
    width: i32,
    /// The first set is that for the empty word, and is no other word's.
    sets: Vec<Rc<[Attempt]>>,
    set_places: FxHashMap<Rc<[Attempt]>, usize>,
    /// By attempts, terminal and height: the attempts afterwards, and whether one has finished.
    steps: FxHashMap<(usize, Terminal, i32), (usize, bool)>,
    bands: Vec<Band>,
    /// By direction, level, state and attempts.
    band_places: FxHashMap<(i32, i32, usize, usize), usize>,
    /// By band, level and state, the attempts that have been followed.
    followed: FxHashMap<(usize, i32, usize), Vec<usize>>,
    pending: VecDeque<Move>,
}

impl<'a> Walk<'a> {
    /// Whether every word can be cut to match a rule of the variable.
    pub fn covers(cuts: &'a Cuts<'a>, words: Outline<'a>, variable: usize, budget: &mut Budget) -> Budgeted<bool> {
        let width = cuts.weights.iter().map(|weight| weight.abs()).max().unwrap_or(1);
        let (sets, bands) = (vec![cuts.first_attempts(variable, budget)?.into()], vec![Band::default()]);
        let (set_places, steps, band_places, followed, pending) = Default::default();
        let mut walk = Walk { cuts, words, width, sets, set_places, steps, bands, band_places, followed, pending };
        walk.follow(NEAR, 0, 0, 0, budget)?;
        while let Some(own) = walk.pending.pop_front() {
            budget.spend(1)?;
            let direction = walk.bands[own.band].direction;
            if own.band != NEAR && own.level < 0 {
                walk.fall_back(own, budget)?;
                continue;
            }
            let height = if own.band == NEAR { own.level.clamp(-cuts.edge, cuts.edge) } else { direction * cuts.edge };
            let (attempts, is_matched) = walk.step(own, height, budget)?;
            let is_matched = is_matched || own.attempts == 0 && cuts.has_rule_for(variable, own.terminal);
            let possible = cuts.differences(height, 0);
            if words.automaton.accepts_in(own.state) && words.sums.whole.meets(possible) && !is_matched {
                return Ok(false);
            }
            if words.sums.prefixes.meets(possible) {
                walk.arrive(own, attempts, budget)?;
            }
        }
        Ok(true)
    }

    fn step(&mut self, own: Move, height: i32, budget: &mut Budget) -> Budgeted<(usize, bool)> {
        let key = (own.attempts, own.terminal, height);
        if let Some(&known) = self.steps.get(&key) {
            return Ok(known);
        }
        let (attempts, is_matched) = self.cuts.step(&self.sets[own.attempts], own.terminal, height, budget)?;
        let place = *self.set_places.entry(attempts.into()).or_insert_with_key(|attempts| {
            self.sets.push(attempts.clone());
            self.sets.len() - 1
        });
        Ok(*self.steps.entry(key).or_insert((place, is_matched)))
    }

    fn arrive(&mut self, Move { band, state, level, .. }: Move, attempts: usize, budget: &mut Budget) -> Budgeted<()> {
        let (direction, beyond) = match band {
            NEAR => (level.signum(), level.abs() - self.cuts.edge),
            _ => (self.bands[band].direction, level - self.width),
        };
        if beyond < 0 {
            return self.follow(band, level, state, attempts, budget);
        }
        let called = *self.band_places.entry((direction, beyond, state, attempts)).or_insert(self.bands.len());
        if called == self.bands.len() {
            self.bands.push(Band { direction, ..Band::default() });
            self.follow(called, beyond, state, attempts, budget)?;
        }
        budget.spend(self.bands[called].callers.len() / 16)?;
        if !self.bands[called].callers.contains(&band) {
            self.bands[called].callers.push(band);
            let returned: Vec<Move> = self.bands[called].returns.iter().map(|&own| self.seen_from(band, own)).collect();
            self.pending.extend(returned);
        }
        Ok(())
    }

    fn fall_back(&mut self, own: Move, budget: &mut Budget) -> Budgeted<()> {
        let Band { callers, returns, .. } = &self.bands[own.band];
        budget.spend(returns.len() / 8)?;
        if !returns.contains(&own) {
            let returned: Vec<Move> = callers.iter().map(|&caller| self.seen_from(caller, own)).collect();
            self.pending.extend(returned);
            self.bands[own.band].returns.push(own);
        }
        Ok(())
    }

    /// A move that leaves its band, as a move in the band that called it.
    fn seen_from(&self, band: usize, own: Move) -> Move {
        let direction = self.bands[own.band].direction;
        Move {
            band,
            level: if band == NEAR { direction * (self.cuts.edge + own.level) } else { self.width + own.level },
            ..own
        }
    }

    fn follow(&mut self, band: usize, level: i32, state: usize, attempts: usize, budget: &mut Budget) -> Budgeted<()> {
        // What goes wrong with more attempts also goes wrong with fewer.
        let (earlier, own) = (self.followed.entry((band, level, state)).or_default(), &self.sets[attempts]);
        budget.spend(1 + earlier.len() / 2)?;
        let is_within = |&fewer: &usize| self.sets[fewer].iter().all(|attempt| own.binary_search(attempt).is_ok());
        if earlier.contains(&attempts) || earlier.iter().any(is_within) {
            return Ok(());
        }
        earlier.extend((attempts != 0).then_some(attempts));
        let direction = if band == NEAR { 1 } else { self.bands[band].direction };
        for (terminal, state) in self.words.automaton.live_edges(state) {
            let level = level + direction * self.cuts.weights[terminal.index()];
            self.pending.push_back(Move { band, attempts, terminal, state, level });
        }
        Ok(())
    }
}
