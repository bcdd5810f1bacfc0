//! Gathers the rules of a text, with the lines that continue them.

use super::line::{Line, Sign, classify};
use crate::notation::text::lines::{Lines, Statement};
use crate::notation::text::terminals::Terminals;
use crate::notation::text::{arrow, name};

#[derive(Clone, Debug)]
pub struct WrittenRule<'a> {
    pub statement: Statement<'a>,
    pub left: &'a str,
    pub sign: Sign,
    /// The right side on the rule's own line, then on each line that continues it.
    pub rights: Vec<&'a str>,
}

#[derive(Clone, Default)]
pub struct Found<'a> {
    pub rules: Vec<WrittenRule<'a>>,
    /// Statements that are no rules, with the reason.
    pub skipped: Vec<(&'a str, &'static str)>,
    /// Statements with a less sure sign that were read as further rules of a variable.
    pub additions: Vec<&'a str>,
    /// The first statement that looks like a rule and cannot be read, with the cause.
    pub fault: Option<(&'a str, String)>,
}

pub const NO_RULE: &str = "it is not a rule";
pub const DERIVATION: &str = "it looks like a derivation";

impl<'a> Found<'a> {
    pub fn among(lines: &Lines<'a>, terminals: &Terminals) -> Self {
        let mut found = Found::default();
        let (mut follows_rule, mut in_example) = (false, false);
        for (index, &statement) in lines.statements.iter().enumerate() {
            let line = match awaits_sign(&statement, lines.statements.get(index + 1)) {
                true => Line::Rules(Sign::Weak, vec![(statement.text, &statement.text[statement.text.len()..])]),
                false => classify(statement.text, terminals),
            };
            if follows_rule && !statement.is_declaration && found.continue_rule(&statement, &line, terminals) {
                continue;
            }
            follows_rule = matches!(line, Line::Rules(..));
            in_example |= !found.rules.is_empty() && introduces_example(statement.text);
            found.add(statement, line, in_example);
        }
        found.settle(terminals);
        found
    }

    pub fn is_empty(&self) -> bool {
        self.rules.is_empty() && self.fault.is_none()
    }

    fn add(&mut self, statement: Statement<'a>, line: Line<'a>, in_example: bool) {
        match line {
            Line::Rules(Sign::Arrow, sides) if in_example && is_sentential(sides[0].0) => {
                self.skipped.push((statement.text, DERIVATION));
            }
            Line::Rules(sign, sides) => {
                let is_step = |right: &str| in_example && sign < Sign::Weak && !right.contains('|');
                self.rules.extend(sides.into_iter().map(|(left, right)| {
                    let sign = if is_step(right) { Sign::InExample } else { sign };
                    WrittenRule { statement, left, sign, rights: vec![right] }
                }));
            }
            _ if statement.is_declaration => {}
            Line::Fault(cause) if !in_example => drop(self.fault.get_or_insert((statement.text, cause))),
            Line::Fault(_) | Line::Derivation => self.skipped.push((statement.text, DERIVATION)),
            Line::Other => self.skipped.push((statement.text, NO_RULE)),
        }
    }

    /// Adds the statement to the rule above it, if it is more of that rule.
    fn continue_rule(&mut self, statement: &Statement<'a>, line: &Line, terminals: &Terminals) -> bool {
        let Some(rule) = self.rules.last_mut() else { return false };
        let is_blank = rule.rights == [""];
        let is_open = is_blank || rule.rights.last().is_some_and(|right| right.ends_with('|'));
        let is_symbols = !matches!(line, Line::Rules(..)) && arrow::first(statement.text).is_none();
        let is_wrapped = is_open
            && is_symbols
            && (statement.is_indented
                && terminals.may_be_words()
                && terminals.plain_words(statement.text).nth(2).is_none()
                || !terminals.is_prose(statement.text));
        let Some(lead) = lead(statement, is_blank, terminals).or(is_wrapped.then_some(0)) else { return false };
        // A bar at the end of one line and the start of the next is one bar. After a bare arrow, a bar
        // may follow an empty alternative, as it does in yacc, or only line up with those below it.
        let keeps_empty = is_blank && rule.sign == Sign::Weak && statement.text.starts_with('|');
        if is_open && !keeps_empty {
            let open = rule.rights.pop().and_then(|right| right.strip_suffix('|'));
            rule.rights.extend(open.map(str::trim_end));
        }
        rule.rights.push(statement.text[lead..].trim());
        true
    }
}

/// The length of the bar, or of the indented arrow, with which a further alternative starts.
fn lead(statement: &Statement, awaits_right_side: bool, terminals: &Terminals) -> Option<usize> {
    let text = statement.text;
    if let Some(length) = arrow::at_start(text) {
        return (statement.is_indented && !arrow::is_double(&text[..length]) || awaits_right_side).then_some(length);
    }
    let is_length = text.chars().nth(2) == Some('|') && text.contains(['=', '<', '>', '≥', '≤']);
    match text.chars().next()? {
        '|' if !is_length => Some(1),
        '/' if !terminals.has("/") => Some(1),
        ':' | '=' if statement.is_indented || awaits_right_side => Some(1),
        _ => None,
    }
}

/// Whether the statement is a left side alone, whose sign starts the next line.
fn awaits_sign(statement: &Statement, next: Option<&Statement>) -> bool {
    let starts_with_sign = |next: &Statement| next.text.starts_with([':', '=']) || arrow::at_start(next.text).is_some();
    name::is_name(statement.text) && next.is_some_and(|next| starts_with_sign(next) && !next.text.starts_with("=>"))
}

fn is_sentential(left: &str) -> bool {
    left.starts_with(char::is_lowercase) && left.contains(char::is_uppercase)
}

fn introduces_example(text: &str) -> bool {
    let text = text.to_lowercase();
    let is_heading = text.ends_with(':') || text.starts_with("derivation");
    let is_for_word = text.strip_prefix("for ").is_some_and(|word| word.len() > 2 && !word.contains(' '));
    is_heading && (is_for_word || ["deriv", "example", "test", "check", "trace"].iter().any(|word| text.contains(word)))
}
