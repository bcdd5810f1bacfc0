//! Splits a file with several answers at its headings.
//!
//! A line such as `2.` or `q1:` may be a heading, or a rule's number or a state. So `line` says how
//! sure each would-be heading is, and a doubtful one counts only for a problem that has no better,
//! in the order of the problems, and outside a run of numbered rules. The cost is linear in the text.

mod line;

use std::ops::Range;

pub use line::Certainty;
use line::Heading;

use super::names::Matcher;
use crate::notation::is_jflap;

/// The lines under one heading.
pub struct Section {
    /// Absent before the first heading, and for a problem that the assignment does not have.
    pub problem: Option<usize>,
    /// Counted from 0, from the heading's own line.
    pub lines: Range<usize>,
    /// Blank lines stand in for those before the section, and spaces for the heading.
    pub text: String,
}

/// A file that has more is no list of answers, and padding each section would take quadratic time.
const MAX_SECTIONS_FOR_A_PROBLEM: usize = 3;
const MAX_OTHER_SECTIONS: usize = 30;

/// Whether a text has something like a rule, a transition or a step of a derivation.
pub fn has_arrow(text: &str) -> bool {
    ["->", "=>", "::=", ":=", "-&gt;", "\\to", "arrow", "\\delta"].iter().any(|arrow| text.contains(arrow))
        || text.contains(['→', '⟶', '⇒', '⟹', '➔', '➝', '↦', '⊢', 'δ', '|'])
}

/// Whether a section's first variable starts rules again after a line of prose, which may be a heading that was missed.
pub fn starts_again(section: &str) -> bool {
    fn left_side(line: &str) -> Option<&str> {
        line.split(|c: char| !c.is_alphanumeric()).find(|word| word.starts_with(char::is_alphabetic))
    }
    let mut lines =
        section.lines().filter(|line| line.contains(char::is_alphanumeric)).skip_while(|line| !has_arrow(line));
    let Some(first) = lines.next().and_then(left_side) else { return false };
    lines.skip_while(|line| has_arrow(line)).find(|line| has_arrow(line)).and_then(left_side) == Some(first)
}

/// The sections under headings that are at least as sure as `least`. None, if no heading names a problem.
pub fn split(text: &str, matcher: &Matcher, least: Certainty) -> Vec<Section> {
    if is_jflap(text) {
        return Vec::new();
    }
    let lines: Vec<&str> = text.lines().collect();
    let mut candidates = line::headings(&lines, matcher);
    candidates.retain(|heading| heading.certainty >= least);
    let headings = accepted(&candidates, &lines, matcher.names.len());
    if headings.iter().all(|heading| heading.problem.is_none()) {
        return Vec::new();
    }
    let preamble = 0..headings[0].line;
    let mut sections = vec![Section { problem: None, text: lines[preamble.clone()].join("\n"), lines: preamble }];
    let ends = headings.iter().skip(1).map(|next| next.line).chain([lines.len()]);
    sections.extend(headings.iter().zip(ends).map(|(heading, end)| section(heading, &lines[heading.line..end])));
    sections
}

fn accepted<'a>(candidates: &'a [Heading], lines: &[&str], problems: usize) -> Vec<&'a Heading> {
    // The last place stands for all problems that the assignment does not have.
    let place = |heading: &Heading| heading.problem.unwrap_or(problems);
    let mut best = vec![Certainty::Number; problems + 1];
    candidates.iter().for_each(|heading| best[place(heading)] = heading.certainty.max(best[place(heading)]));
    let mut uses = vec![0; problems + 1];
    let mut headings: Vec<&Heading> = Vec::new();
    let mut numbered_rule: Option<&Heading> = None;
    for heading in candidates {
        let last = headings.last().copied();
        let is_rule = heading.may_number_a_rule()
            && (numbered_rule.is_some_and(|rule| heading.follows(rule))
                || (heading.number == Some(1) && last.is_some_and(|last| opens_section(heading, last, lines))));
        let fits = match (heading.problem, heading.certainty) {
            (None, Certainty::Certain) => uses[problems] < MAX_OTHER_SECTIONS,
            (None, _) => uses[problems] < MAX_OTHER_SECTIONS && last.is_some_and(|last| heading.follows(last)),
            (Some(problem), Certainty::Certain) => {
                uses[problem] < MAX_SECTIONS_FOR_A_PROBLEM && last.is_none_or(|last| last.problem != Some(problem))
            }
            (Some(problem), certainty) => {
                let in_order = |last: &Heading| last.style == heading.style || last.problem < Some(problem);
                uses[problem] == 0 && certainty == best[problem] && last.is_none_or(in_order)
            }
        };
        if fits && !is_rule {
            uses[place(heading)] += 1;
            headings.push(heading);
            numbered_rule = None;
        } else if heading.may_number_a_rule() {
            numbered_rule = Some(heading);
        }
    }
    headings
}

/// Whether a line is the first thing under the heading `above`.
fn opens_section(line: &Heading, above: &Heading, lines: &[&str]) -> bool {
    !above.has_answer && lines[above.line + 1..line.line].iter().rev().all(|between| between.trim().is_empty())
}

fn section(heading: &Heading, lines: &[&str]) -> Section {
    let (label, rest) = lines[0].split_at(heading.end);
    let mut text = "\n".repeat(heading.line);
    let is_all = lines[1..].iter().all(|line| line.trim().is_empty());
    if heading.has_answer || (is_all && !heading.is_marked_up && !rest.trim().is_empty()) {
        text.extend(label.chars().map(|_| ' '));
        text.push_str(rest);
    }
    for line in &lines[1..] {
        text.push('\n');
        text.push_str(line);
    }
    text.push('\n');
    Section { problem: heading.problem, lines: heading.line..heading.line + lines.len(), text }
}
