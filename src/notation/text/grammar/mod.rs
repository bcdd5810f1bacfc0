//! From statements to grammars: find the rules, group them into versions, and split each into symbols.

mod alternatives;
mod ambiguous;
mod draft;
mod ebnf;
mod find;
mod guess;
mod line;
mod meanings;
mod mentions;
mod names;
mod ranges;
mod remarks;
mod review;
mod rivals;
mod settle;
mod slips;
mod start;
mod symbols;
mod versions;

pub use guess::may_be_word;

use rustc_hash::FxHashSet;

use self::find::{Found, WrittenRule};
use self::meanings::Written;
use self::mentions::Surroundings;
use self::names::{Alternatives, Names, plain_rule};
use self::versions::{Grouping, MOST_PARTS};
use super::choice::{Meanings, Place, Versions};
use super::lines::{Content, Lines, Statement};
use super::notes::{Notes, excerpt};
use super::parts::{Label, Separation};
use super::statement::Signature;
use super::terminals::Terminals;
use super::{Context, name, too_many};
use crate::document::Range;
use crate::limits::MAX_RULES;
use crate::notation::{Doubt, Kind, ReadError, Rival, Role};

/// Of all versions together. Each may have as many alternatives as an answer.
const MOST_BARS: usize = 4 * MAX_RULES;

/// The grammars of a text.
pub struct Grammars<'a> {
    context: Context<'a>,
    found: Found<'a>,
    names: Names<'a>,
    grouping: Grouping,
}

/// All the rules of a text, as one version.
pub fn signature(lines: &Lines, terminals: &Terminals) -> Signature {
    let found = Found::among(lines, terminals);
    let names = Names::of(&found.rules, terminals);
    found.rules.iter().flat_map(|rule| names.alternatives(rule).map(|right| plain_rule(rule.left, right))).collect()
}

impl<'a> Grammars<'a> {
    /// `transitions` are the starts of the lines that hold one. A line that reads as both, as an edge does, is no rule.
    pub fn of(context: Context<'a>, transitions: &FxHashSet<usize>) -> Result<Self, ReadError> {
        let lines = context.lines;
        let is_taken = |own: &Statement| own.is_declaration || transitions.contains(&lines.place(own.line));
        let is_machine = !transitions.is_empty() && lines.statements.iter().all(is_taken);
        let mut found = if is_machine { Found::default() } else { Found::among(lines, context.terminals) };
        let is_own = |rule: &WrittenRule| transitions.is_empty() || !rule.statement.is_declaration;
        found.rules.retain(|rule| is_own(rule) && !transitions.contains(&lines.place(rule.statement.line)));
        found.faults.retain(|(text, _)| !transitions.contains(&lines.line_start(text)));
        let all = Grammars::grouped(context, found)?;
        if all.grouping.versions.is_empty() || all.grouping.versions.iter().any(|version| !version.is_given) {
            return Ok(all);
        }
        // The statement's rules may have outweighed an answer that is written in another way.
        let given: FxHashSet<usize> = all.found.rules.iter().map(|rule| lines.place(rule.statement.line)).collect();
        let is_other = |at| !given.contains(&lines.line_start(&lines.text[at..at])) && !transitions.contains(&at);
        let rest = Grammars::grouped(context, Found::among(&lines.filtered(is_other), context.terminals))?;
        let is_answer = |version: &versions::Version| !version.is_given && rest.grouping.stands_alone(&version.rules);
        let quotes = |rule: &WrittenRule| {
            rest.names.alternatives(rule).all(|right| context.given.has(&plain_rule(rule.left, right)))
        };
        let has_answer = rest.grouping.versions.last().is_some_and(is_answer) && !rest.found.rules.iter().all(quotes);
        Ok(if has_answer { rest } else { all })
    }

    fn grouped(context: Context<'a>, found: Found<'a>) -> Result<Self, ReadError> {
        let bars = found.rules.iter().flat_map(|rule| &rule.rights).map(|right| right.matches('|').count());
        if found.rules.len() > MAX_RULES || bars.sum::<usize>() > MOST_BARS {
            return Err(too_many(MAX_RULES, "rules"));
        }
        let names = Names::of(&found.rules, context.terminals);
        let grouping = Grouping::of(&found, &names, context);
        Ok(Grammars { context, found, names, grouping })
    }

    pub fn rule_count(&self) -> usize {
        self.found.rules.len()
    }

    /// Whether there is a whole grammar, and not just lines that have the shape of rules.
    pub fn is_convincing(&self) -> bool {
        self.grouping.versions.iter().any(|version| {
            let first = &self.found.rules[version.rules[0]];
            first.sign == line::Sign::Arrow
                && !first.left.starts_with(char::is_lowercase)
                && self.grouping.stands_alone(&version.rules)
        })
    }

    /// The first line that looks like a rule and cannot be read.
    pub fn fault(&self) -> Option<ReadError> {
        self.found.faults.first().map(|(text, cause)| review::unreadable(text, cause, &Notes::new(self.context.page)))
    }

    fn range(&self, rules: &[usize]) -> Range {
        let (lines, all) = (self.context.lines, &self.found.rules);
        lines.place(all[rules[0]].left)..lines.range(all[rules[rules.len() - 1]].last_part()).end
    }

    /// The declarations and other lines that go with a version: from the end of the one before to the start of the next.
    fn scope(&self, version: usize) -> Range {
        let (lines, versions) = (self.context.lines, &self.grouping.versions);
        let border = |later: usize| {
            let Some(next) = versions.get(later) else { return lines.text.len() };
            let (end, start) = (self.range(&versions[later - 1].rules).end, self.range(&next.rules).start);
            let own = lines
                .starting_in(end..start + 1)
                .iter()
                .find(|line| line.follows_gap || line.content != Content::Declarations);
            own.map_or(start, |line| lines.place(line.text))
        };
        (if version == 0 { 0 } else { border(version) })..border(version + 1)
    }

    /// A line that cannot be read is part of the version that it touches.
    fn own_fault(&self, version: usize) -> Option<&(&'a str, String)> {
        let Context { lines, terminals, options, .. } = self.context;
        let rules = &self.grouping.versions[version].rules;
        let touches = |range: Range| lines.between(range, terminals, |_| false).separation == Separation::None;
        self.found.faults.iter().find(|(text, _)| {
            let own = lines.range(text);
            let next = rules.partition_point(|&rule| self.range(&[rule]).start < own.start);
            options.role != Role::Answer
                || next.checked_sub(1).is_some_and(|last| touches(self.range(&[rules[last]]).end..own.start))
                || rules.get(next).is_some_and(|&rule| touches(own.end..self.range(&[rule]).start))
        })
    }

    fn written(&self, version: usize, rules: &[usize]) -> Written<'a> {
        let (lines, scope) = (self.context.lines, self.scope(version));
        let rules: Vec<WrittenRule> = rules.iter().map(|&rule| self.found.rules[rule].clone()).collect();
        let own = lines.filtered(|at| scope.contains(&at));
        // A start that was declared once holds for the later steps, until one of them adds a new start.
        let earlier = || start::declared(&lines.filtered(|at| at < scope.start), &rules);
        let inherited = || {
            earlier().filter(|start| {
                rules.iter().any(|rule| rule.left == *start) && !rules.iter().any(|rule| start::is_new_start(rule.left))
            })
        };
        let start = start::declared(&own, &rules).or_else(|| inherited().filter(|_| version > 0));
        let nearby = self.found.skipped.iter().map(|(text, _)| *text).filter(|text| scope.contains(&lines.place(text)));
        Written { start, nearby: nearby.collect(), lines: own, rules }
    }

    /// The rules that a version is read with.
    fn whole(&self, version: usize) -> Vec<usize> {
        let own = &self.grouping.versions[version];
        let borrowed =
            if self.grouping.restates(version) && !own.amends { Vec::new() } else { self.grouping.borrowed(version) };
        if own.amends {
            self.with_start_first(version, [&borrowed[..], &own.rules].concat())
        } else {
            [&own.rules[..], &borrowed].concat()
        }
    }

    fn with_start_first(&self, version: usize, mut rules: Vec<usize>) -> Vec<usize> {
        let base = self.grouping.versions[..version].iter().rfind(|earlier| !earlier.amends);
        let start = base.map(|base| name::key(self.found.rules[base.rules[0]].left));
        rules.sort_by_key(|&rule| Some(name::key(self.found.rules[rule].left)) != start);
        rules
    }
}

impl<'a> Versions<'a> for Grammars<'a> {
    fn kind(&self) -> Kind {
        Kind::Grammar
    }

    /// After a whole grammar, rules that share nothing with it and are not whole, such as `A -> BC`, are only a remark.
    fn places(&self) -> Vec<Place> {
        let versions = &self.grouping.versions;
        let place = |(at, version): (usize, &versions::Version)| {
            let is_remark = at > 0 && version.label <= Label::Case && self.grouping.is_aside(at);
            let label = if is_remark { Label::Aside } else { version.label };
            Place { range: self.range(&version.rules), label, is_given: version.is_given }
        };
        versions.iter().enumerate().map(place).collect()
    }

    fn read(&self, version: usize, notes: &mut Notes<'a>) -> Result<Meanings, ReadError> {
        if let Some((text, cause)) = self.own_fault(version) {
            return Err(review::unreadable(text, cause, notes));
        }
        let (rules, own) = (self.whole(version), &self.grouping.versions[version].rules);
        if let Some(&borrowed) = rules.iter().find(|&&rule| rule < own[0]) {
            let left = self.found.rules[borrowed].left;
            let message =
                format!("took the rules of `{}` from this earlier version, since the last has none.", excerpt(left));
            notes.doubt(Doubt::IfRight, left, message);
        }
        self.written(version, &rules).meanings(self.context, notes)
    }

    fn review(&self, answer: usize, notes: &mut Notes<'a>) -> Vec<Rival> {
        let (lines, whole) = (self.context.lines, self.written(answer, &self.whole(answer)));
        let range = self.range(&self.grouping.versions[answer].rules);
        if self.grouping.is_cut_short {
            notes.general_doubt(
                Doubt::Always,
                format!("the rules come in more than {MOST_PARTS} parts, and the last were read as one."),
            );
        }
        for text in self.found.additions.iter().filter(|text| lines.range(text).end >= range.start) {
            let message = format!("read `{}` as a rule, though the others are written differently.", excerpt(text));
            notes.doubt(Doubt::Always, text, message);
        }
        review::columns(&whole.rules, self.context, notes);
        if lines.is_bare && self.found.rules.len() == lines.all.len() && whole.rules.len() == lines.all.len() {
            return self.regroupings(answer, notes);
        }
        let (own, all) =
            (Alternatives::of(whole.rules.iter(), &self.names), Alternatives::of(self.found.rules.iter(), &self.names));
        let surroundings =
            Surroundings { found: &self.found, names: &self.names, context: self.context, range, own, all };
        surroundings.note_skipped(notes);
        [self.regroupings(answer, notes), self.with_mentions(&whole, &surroundings, notes)].concat()
    }
}
