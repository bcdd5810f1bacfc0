//! Derivations, trees, runs, prefixes and marks, replayed on a model of the answer.

use serde_json::Value;

use super::claims::codes;
use crate::model::{LENGTH, Model, bare, part};
use crate::{items, text};

/// Gives the kinds of figure that there were.
pub fn check(explanation: &Value, answer: &Model) -> Vec<String> {
    let blocks = items(&explanation["blocks"]);
    let word = codes(&blocks[0]).first().map(|word| bare(word)).unwrap_or_default();
    let (mut kinds, mut used) = (Vec::new(), Vec::new());
    for block in blocks {
        let figure = &block["figure"];
        let kind = figure["type"].as_str().unwrap_or(text(&block["type"]));
        match kind {
            "derivation" => used = derivation(items(&figure["forms"]), answer, &word),
            "tree" => assert_eq!(tree(items(&figure["nodes"]), answer, &word), used, "the tree is the derivation's"),
            "run" => used = run(items(&figure["steps"]), answer, &word),
            "prefix" => prefix(text(&figure["followed"]), text(&figure["rest"]), answer, &word),
            "marks" if explanation["kind"] == "extra-word" => {
                assert!(items(&block["marks"]).iter().all(|mark| used.contains(&marked_part(mark, answer))), "{block}");
            }
            _ => continue,
        }
        kinds.push(kind.to_owned());
    }
    kinds
}

/// The rule or transition that stands at a mark's place in the student's text.
fn marked_part(mark: &Value, answer: &Model) -> Vec<String> {
    let [line, start, end] = ["line", "start", "end"].map(|field| mark[field].as_u64().unwrap() as usize);
    let whole = answer.text();
    let line = whole.lines().nth(line - 1).unwrap();
    let marked: String = line.chars().take(end).skip(start).collect();
    assert!(!marked.is_empty() && line.ends_with(&marked), "{marked}");
    part(line)
}

/// These give the parts that are used, in order.
fn derivation(forms: &[Value], answer: &Model, word: &str) -> Vec<Vec<String>> {
    let spelled = |form: &Value| ["before", "new", "after"].map(|field| bare(text(&form[field]))).concat();
    assert_eq!([spelled(&forms[0]), spelled(&forms[forms.len() - 1])], [&answer.start, word]);
    let step = |pair: &[Value]| {
        let (from, rule) = (spelled(&pair[0]), part(text(&pair[1]["rule"])));
        assert!(answer.parts.contains(&rule), "{rule:?}");
        assert_eq!(from.find(char::is_uppercase), from.find(&rule[0]), "the step is leftmost");
        assert_eq!(from.replacen(&rule[0], &rule[1], 1), spelled(&pair[1]));
        rule
    };
    forms.windows(2).map(step).collect()
}

fn tree(nodes: &[Value], answer: &Model, word: &str) -> Vec<Vec<String>> {
    let (depth, label) = (|node: &Value| node["depth"].as_u64().unwrap(), |node: &Value| bare(text(&node["label"])));
    assert_eq!(label(&nodes[0]), answer.start);
    assert_eq!(nodes.iter().filter(|node| node["kind"] != "variable").map(label).collect::<String>(), word);
    let variables = nodes.iter().enumerate().filter(|(_, node)| node["kind"] == "variable");
    let rule = |(place, node): (usize, &Value)| {
        let below = nodes[place + 1..].iter().take_while(|other| depth(other) > depth(node));
        vec![label(node), below.filter(|other| depth(other) == depth(node) + 1).map(label).collect()]
    };
    variables.map(rule).collect()
}

fn run(steps: &[Value], answer: &Model, word: &str) -> Vec<Vec<String>> {
    let configuration = |step: &Value| ["state", "input", "stack"].map(|field| bare(text(&step[field])));
    assert_eq!(configuration(&steps[0]), [&answer.start, word, "Z"]);
    let [state, input, stack] = configuration(&steps[steps.len() - 1]);
    assert!(input.is_empty() && answer.accepts_in(&state, &stack));
    let step = |pair: &[Value]| {
        let ([state, input, stack], taken) = (configuration(&pair[0]), part(text(&pair[1]["transition"])));
        assert!(answer.parts.contains(&taken) && taken[0] == state, "{taken:?}");
        let (unread, below) = (input.strip_prefix(&taken[1]).unwrap(), stack.strip_prefix(&taken[2]).unwrap());
        assert_eq!(configuration(&pair[1]), [&taken[3], unread, &(taken[4].clone() + below)]);
        taken
    };
    steps.windows(2).map(step).collect()
}

fn prefix(followed: &str, rest: &str, answer: &Model, word: &str) {
    assert_eq!(format!("{followed}{rest}"), word);
    let is_exact = answer.accepting.is_none() && followed.len() < LENGTH;
    let beginnings = if is_exact { answer.beginnings(followed.len() + 1) } else { answer.words() };
    let starts_a_word = |start: &str| beginnings.iter().any(|beginning| beginning.starts_with(start));
    assert!(!is_exact || starts_a_word(followed), "{followed}");
    assert!(rest.is_empty() || !starts_a_word(&word[..=followed.len()]), "{followed}");
}
