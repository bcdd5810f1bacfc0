//! Picks out the statements that are rules, and finds their left and right sides.

use rustc_hash::FxHashSet;

use crate::notation::text::lines::{Lines, Statement, after_label};
use crate::notation::text::notes::excerpt;
use crate::notation::text::page::{near, offset};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, epsilon, name};

/// How surely a statement is a rule, by what stands between its sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    Arrow,
    /// `=>`, which is also a step of a derivation.
    DoubleArrow,
    /// `=`, `:` or a tab, which also occur in headings and remarks.
    Weak,
    /// An arrow in the middle of a sentence.
    InSentence,
}

#[derive(Clone, Debug)]
pub struct WrittenRule<'a> {
    pub text: &'a str,
    pub left: &'a str,
    pub sign: Sign,
    /// The right side on the rule's own line, then on each line that continues it.
    pub rights: Vec<&'a str>,
    pub in_set: bool,
}

#[derive(Default)]
pub struct Found<'a> {
    pub rules: Vec<WrittenRule<'a>>,
    /// Statements that are no rules, with the reason.
    pub skipped: Vec<(&'a str, &'static str)>,
    /// Statements that look like rules and cannot be read, with the cause.
    pub faults: Vec<(&'a str, String)>,
}

pub const NO_RULE: &str = "it is not a rule";
pub const DERIVATION: &str = "it looks like a derivation";

impl<'a> Found<'a> {
    pub fn among(lines: &Lines<'a>, terminals: &Terminals) -> Self {
        let mut found = Found::default();
        let mut follows_rule = false;
        for statement in &lines.statements {
            follows_rule = match statement.is_declaration {
                true => weak_rule(statement, terminals).map(|rule| found.rules.push(rule)).is_some(),
                false => follows_rule && found.continue_rule(statement, terminals) || found.add(statement, terminals),
            };
        }
        found.settle(lines, terminals);
        found
    }

    /// The number of rules whose left sides look like variables.
    pub fn count(&self) -> usize {
        self.rules
            .iter()
            .filter(|rule| !rule.rights[0].contains(',') || !rule.left.starts_with(char::is_lowercase))
            .count()
    }

    pub fn is_empty(&self) -> bool {
        self.rules.is_empty() && self.faults.is_empty()
    }

    fn continue_rule(&mut self, statement: &Statement<'a>, terminals: &Terminals) -> bool {
        let Some(rule) = self.rules.last_mut() else { return false };
        let (text, last) = (statement.text, rule.rights.len() - 1);
        let is_open = rule.rights[last].is_empty() && last == 0 || rule.rights[last].ends_with('|');
        let lead = match arrow::at_start(text) {
            Some(length) if statement.is_indented && !arrow::is_double(&text[..length]) => length,
            Some(_) => return false,
            None if text.starts_with('|') || text.starts_with('/') && !terminals.has("/") => 1,
            None if text.starts_with([':', '=']) && statement.is_indented => 1,
            None if is_open && arrow::first(text).is_none() && weak_rule(statement, terminals).is_none() => {
                if terminals.is_prose(text) && !statement.is_indented {
                    return false;
                }
                0
            }
            None => return false,
        };
        // A bar at the end of one line and the start of the next is one bar.
        if is_open && (lead == 0 || last > 0 || !rule.rights[0].is_empty()) {
            let open = rule.rights.pop().and_then(|right| right.strip_suffix('|'));
            rule.rights.extend(open.map(str::trim_end));
        }
        rule.rights.push(text[lead..].trim());
        true
    }

    /// Says whether the statement was a rule.
    fn add(&mut self, statement: &Statement<'a>, terminals: &Terminals) -> bool {
        let weak = weak_rule(statement, terminals);
        let text = after_label(statement.text).unwrap_or(statement.text);
        let Some(sign) = arrow::first(text)
            .filter(|sign| weak.is_none() || !terminals.spell(&text[sign.clone()]) || text != statement.text)
        else {
            match weak {
                Some(rule) => return self.add_weak(rule, terminals),
                None if text.contains('|') && !terminals.is_prose(text) && !text.contains(['{', '=', '^']) => {
                    self.faults
                        .push((text, "this line has alternatives, but no variable and arrow before them".into()));
                }
                None => self.skipped.push((text, NO_RULE)),
            }
            return false;
        };
        let before = text[..sign.start].trim();
        let before = before.strip_prefix(|c: char| c.is_ascii_digit()).map_or(before, |rest| {
            let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            if rest.starts_with([' ', '\t']) && !terminals.spell(&before[..before.len() - rest.len()]) {
                rest.trim()
            } else {
                before
            }
        });
        let kind = if arrow::is_double(&text[sign.clone()]) { Sign::DoubleArrow } else { Sign::Arrow };
        let (left, kind) = match name::at_end(before) {
            _ if name::is_name(before) => (before, kind),
            Some(left) if terminals.is_prose(&before[..offset(before, left)]) => (left, Sign::InSentence),
            _ => {
                self.refuse(text, before, kind, terminals);
                return false;
            }
        };
        let rule = WrittenRule { text, left, sign: kind, rights: Vec::new(), in_set: statement.in_set };
        self.add_run(rule, text[sign.end..].trim(), terminals)
    }

    fn refuse(&mut self, text: &'a str, left: &str, sign: Sign, terminals: &Terminals) {
        if sign == Sign::DoubleArrow && (left.is_empty() || !self.rules.is_empty()) {
            self.skipped.push((text, DERIVATION));
        } else if terminals.is_prose(left) && left.contains(' ')
            || left.contains(',')
            || epsilon::is_certain(left, terminals) && !left.is_empty()
        {
            self.skipped.push((text, NO_RULE));
        } else if left.is_empty() {
            self.faults.push((text, "there is no variable before the arrow".into()));
        } else {
            self.faults.push((text, not_one_variable(left)));
        }
    }

    /// Adds a rule, and those that follow it on its line.
    fn add_run(&mut self, mut rule: WrittenRule<'a>, rest: &'a str, terminals: &Terminals) -> bool {
        let (mut start, mut run) = (0, Vec::new());
        for sign in arrow::all(rest) {
            let before = rest[start..sign.start].trim_end();
            let next = name::at_end(before).map(|left| (left, before[..offset(before, left)].trim_end()));
            let is_symbol =
                terminals.spell(&rest[sign.clone()]) || !terminals.are_known() && rest[sign.clone()].starts_with(':');
            match next {
                Some((left, right))
                    if !right.is_empty()
                        && (!is_symbol
                            || right.ends_with([',', ';']) && !terminals.spell(&right[right.len() - 1..])) =>
                {
                    let right =
                        right.strip_suffix([',', ';']).or(right.strip_suffix(" and")).unwrap_or(right).trim_end();
                    run.push(WrittenRule { rights: vec![right], ..rule.clone() });
                    (rule.left, start) = (left, sign.end);
                }
                _ if is_symbol => {}
                _ if before.contains('|') => {
                    self.faults.push((rule.text, "this rule has a second arrow".into()));
                    return false;
                }
                _ => {
                    self.skipped.push((rule.text, DERIVATION));
                    return false;
                }
            }
        }
        rule.rights.push(rest[start..].trim());
        self.rules.extend(run.into_iter().chain([rule]));
        true
    }

    /// Adds `S = aT; T = b`.
    fn add_weak(&mut self, mut rule: WrittenRule<'a>, terminals: &Terminals) -> bool {
        let whole = rule.rights[0];
        for (at, _) in
            arrow::unquoted(whole).filter(|(_, mark)| matches!(mark, ';' | ',') && !terminals.has_char(*mark))
        {
            let statement = Statement {
                text: whole[at + 1..].trim_start(),
                is_indented: false,
                in_set: rule.in_set,
                is_declaration: false,
            };
            if let Some(next) = weak_rule(&statement, terminals).filter(|_| at >= offset(whole, rule.rights[0])) {
                rule.rights[0] = whole[offset(whole, rule.rights[0])..at].trim_end();
                self.rules.push(std::mem::replace(&mut rule, next));
            }
        }
        self.rules.push(rule);
        true
    }

    pub fn names(&self) -> FxHashSet<&'a str> {
        self.rules.iter().map(|rule| rule.left).collect()
    }
}

pub fn not_one_variable(left: &str) -> String {
    format!("the left side `{}` is not one variable, as it must be in a context-free grammar", excerpt(left))
}

/// A name, then a sign that is no arrow. A `?` is what is left of an arrow in a file saved as ANSI.
fn weak_rule<'a>(statement: &Statement<'a>, terminals: &Terminals) -> Option<WrittenRule<'a>> {
    let text = statement.text;
    let (left, rest) = text.split_at(name::at_start(text)?);
    let signed = rest.trim_start();
    let right = signed.strip_prefix("::").or(signed.strip_prefix([':', '='])).or_else(|| {
        let is_variable =
            left.starts_with(|first: char| first.is_uppercase() || first == '<') && !terminals.is_plain_word(left);
        let in_column = near(rest, rest.len() - signed.len()).contains('\t').then_some(signed);
        signed
            .strip_prefix("--")
            .or(signed.strip_prefix(['-', '>', '?', '\u{fffd}']))
            .or(in_column)
            .filter(|_| is_variable)
    })?;
    Some(WrittenRule { text, left, sign: Sign::Weak, rights: vec![right.trim()], in_set: statement.in_set })
}
