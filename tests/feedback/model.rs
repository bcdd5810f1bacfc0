//! Grammars and PDAs over {a, b} as plain strings, with brute force. Nothing here is shared with the program.

use std::collections::{BTreeMap, BTreeSet};

/// Languages are compared up to this length.
pub const LENGTH: usize = 6;

pub type Words = BTreeSet<String>;

#[derive(Clone, Debug)]
pub struct Model {
    /// A variable, or a state.
    pub start: String,
    /// Rules as [left, right], or transitions as [from, read, pop, to, push].
    pub parts: Vec<Vec<String>>,
    pub first_stack: String,
    /// A grammar has none.
    pub accepting: Option<Vec<String>>,
    pub needs_final_state: bool,
    pub needs_empty_stack: bool,
}

/// Without spaces and ε.
pub fn bare(text: &str) -> String {
    text.replace([' ', 'ε'], "")
}

/// A rule or transition, as anyone writes it.
pub fn part(text: &str) -> Vec<String> {
    bare(text).replace("->", ",").split(',').map(str::to_owned).collect()
}

impl Model {
    pub fn new(start: &str, parts: &str, accepting: Option<&str>) -> Model {
        Model {
            start: start.to_owned(),
            parts: parts.split(';').map(part).collect(),
            first_stack: "Z".to_owned(),
            accepting: accepting.map(|state| vec![state.to_owned()]),
            needs_final_state: true,
            needs_empty_stack: false,
        }
    }

    pub fn text(&self) -> String {
        let mut text = format!("start: {}\n", self.start);
        if let Some(states) = &self.accepting {
            text += &format!("stack: {}\naccept: {}\n", self.first_stack, states.join(", "));
        }
        for part in &self.parts {
            let fields: Vec<&str> = part.iter().map(|field| if field.is_empty() { "ε" } else { field }).collect();
            let (before, after) = fields.split_at(fields.len().div_ceil(2));
            text += &format!("{} -> {}\n", before.join(", "), after.join(", "));
        }
        text
    }

    /// The words up to [`LENGTH`].
    pub fn words(&self) -> Words {
        match self.accepting {
            None => self.beginnings(LENGTH + 1).into_iter().filter(|word| word.len() <= LENGTH).collect(),
            Some(_) => self.read_and_accepted(),
        }
    }

    /// Every word of a grammar, however long, cut to its first `length` symbols.
    pub fn beginnings(&self, length: usize) -> Words {
        let mut known: BTreeMap<char, Words> =
            "ab".chars().map(|letter| (letter, Words::from([letter.into()]))).collect();
        loop {
            let before = known.clone();
            for rule in &self.parts {
                let joined = rule[1].chars().fold(Words::from([String::new()]), |heads, symbol| {
                    let tails = before.get(&symbol).cloned().unwrap_or_default();
                    let pairs =
                        heads.iter().flat_map(|head| tails.iter().map(move |tail| head.chars().chain(tail.chars())));
                    pairs.map(|word| word.take(length).collect()).collect()
                });
                known.entry(rule[0].chars().next().unwrap()).or_default().extend(joined);
            }
            if known == before {
                return known.remove(&self.start.chars().next().unwrap()).unwrap_or_default();
            }
        }
    }

    pub fn accepts_in(&self, state: &str, stack: &str) -> bool {
        let is_final = self.accepting.iter().flatten().any(|own| own == state);
        (is_final || !self.needs_final_state) && (stack.is_empty() || !self.needs_empty_stack)
    }

    /// The height of the stack is capped, which loses no short word of PDAs as small as the tests'.
    fn read_and_accepted(&self) -> Words {
        let mut pending = vec![(self.start.clone(), String::new(), self.first_stack.clone())];
        let mut seen = BTreeSet::from_iter(pending.clone());
        while let Some((state, read, stack)) = pending.pop() {
            for step in self.parts.iter().filter(|step| step[0] == state && stack.starts_with(&step[2])) {
                let next = (step[3].clone(), read.clone() + &step[1], step[4].clone() + &stack[step[2].len()..]);
                if next.1.len() <= LENGTH && next.2.len() <= 2 * LENGTH + 2 && seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        seen.into_iter().filter(|(state, _, stack)| self.accepts_in(state, stack)).map(|(_, read, _)| read).collect()
    }
}
