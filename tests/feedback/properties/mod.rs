//! On random slips in grammars and PDAs, all that is shown and claimed is checked against brute force.

mod claims;
mod figures;

use std::collections::BTreeSet;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde_json::json;

use crate::model::Model;
use crate::support::Scratch;
use crate::{items, text};

const STUDENTS: usize = 30;

struct Dice(ChaCha8Rng);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn string(&mut self, letters: &str, lengths: std::ops::RangeInclusive<usize>) -> String {
        let length = lengths.start() + self.below(lengths.clone().count());
        (0..length).map(|_| char::from(letters.as_bytes()[self.below(letters.len())])).collect()
    }

    fn rule(&mut self) -> Vec<String> {
        vec![self.string("ST", 1..=1), self.string("aaabbbSSTTU", 0..=3)]
    }

    /// One that reads nothing does not grow the stack.
    fn transition(&mut self) -> Vec<String> {
        let (read, pop) = (self.string("ab", 0..=1), self.string("AAZZB", 0..=1));
        let push = self.string("AAZ", 0..=read.len() + pop.len());
        vec![self.string("pqr", 1..=1), read, pop, self.string("pqr", 1..=1), push]
    }

    fn slip(&mut self, model: &mut Model) {
        let is_grammar = model.accepting.is_none();
        let (place, new) = (self.below(model.parts.len()), if is_grammar { self.rule() } else { self.transition() });
        let last = new.len() - 1;
        match self.below(8) {
            0 | 1 if place > 0 => drop(model.parts.remove(place)),
            2 => model.parts.iter_mut().for_each(|part| part[last] = part[last].chars().rev().collect()),
            3 if is_grammar => model.start = model.parts[place][0].clone(),
            3 => model.accepting = Some(vec![model.parts[place][0].clone()]),
            4 if is_grammar => model.parts[place][1].clone_from(&new[1]),
            4 => model.parts[place][3].clone_from(&new[3]),
            5 if place > 0 => model.parts[place] = new,
            _ => model.parts.push(new),
        }
    }
}

/// Grades answers that are a slip or two from each reference, and gives the kinds of thing that were checked.
fn check_slips_from(references: &[Model], dice: &mut Dice) -> BTreeSet<String> {
    let scratch = Scratch::new();
    let (mut problems, mut answers) = (Vec::new(), Vec::new());
    for (place, reference) in references.iter().enumerate() {
        problems.push(json!({"id": format!("p{place}"), "alphabet": ["a", "b"], "reference": reference.text()}));
        answers.push(Vec::from_iter((0..STUDENTS).map(|student| {
            let mut answer = reference.clone();
            (0..=student / 24).for_each(|_| dice.slip(&mut answer));
            scratch.write(&format!("class/{student:02}/p{place}.txt"), answer.text());
            answer
        })));
    }
    scratch.write("spec.yaml", json!({"problems": problems}).to_string());
    let results = scratch.run(&["grade", "spec.yaml", "class", "--json", "--effort", "quick"]).expect_status(0).json();

    let mut checked = BTreeSet::new();
    for (place, (reference, answers)) in references.iter().zip(&answers).enumerate() {
        let language = reference.words();
        for (answer, student) in answers.iter().zip(items(&results["students"])) {
            let outcome = &student["problems"][place];
            // Shown only if the test fails.
            println!("reference:\n{}answer:\n{}", reference.text(), answer.text());
            assert!(["correct", "wrong"].contains(&text(&outcome["status"])), "{outcome}");
            let words = answer.words();
            assert!(outcome["status"] == "wrong" || words == language);
            for explanation in items(&outcome["explanations"]) {
                claims::check(explanation, answer, &words, &language);
                checked.extend(figures::check(explanation, answer));
                checked.insert(text(&explanation["kind"]).to_owned());
            }
        }
        for group in items(&results["problems"][place]["groups"]) {
            let member = |id| &answers[text(id).parse::<usize>().unwrap()];
            let sample = member(&group["sample"]);
            assert!(items(&group["students"]).iter().all(|id| member(id).words() == sample.words()), "{group}");
            if !group["repair"].is_null() {
                let (verb, repaired) = claims::repaired(&group["repair"]["edit"], sample);
                assert_eq!(repaired.words(), language, "{group}\n{}", sample.text());
                checked.insert(verb);
            }
        }
    }
    checked
}

/// A property that no case reaches proves nothing.
#[track_caller]
fn assert_reached(checked: &BTreeSet<String>, expected: &str) {
    let absent: Vec<_> = expected.split_whitespace().filter(|&kind| !checked.contains(kind)).collect();
    assert!(absent.is_empty(), "no case reached {absent:?}");
}

#[test]
fn feedback_on_grammars_holds() {
    let mut dice = Dice(ChaCha8Rng::seed_from_u64(1));
    let textbook = [
        "S->aT; S->ε; T->Sb",
        "S->aSbS; S->ε",
        "S->aSb; S->aT; T->aT; T->ε",
        "S->aSbb; S->ab",
        "S->T; S->ε; T->aT; T->b",
    ];
    let mut references = Vec::from(textbook.map(|rules| Model::new("S", rules, None)));
    while references.len() < 9 {
        let mut random = Model::new("S", "S->aTb; T->b", None);
        random.parts.extend([dice.rule(), dice.rule(), dice.rule()].into_iter().filter(|rule| !rule[1].contains('U')));
        references.push(random);
    }
    assert_reached(
        &check_slips_from(&references, &mut dice),
        "derivation tree prefix marks only-epsilon subset superset reverse empty-language other-start
         variable-without-rules variable-never-finishes variable-not-reached Add Change Delete Start",
    );
}

#[test]
fn feedback_on_pdas_holds() {
    let textbook = [
        "p,a,Z->p,AZ; p,a,A->p,AA; p,ε,ε->q,ε; q,b,A->q,ε; q,ε,Z->r,ε",
        "p,a,ε->p,A; p,b,A->p,ε; p,ε,Z->r,Z",
        "p,a,ε->p,A; p,b,ε->p,B; p,ε,ε->q,ε; q,a,A->q,ε; q,b,B->q,ε; q,ε,Z->r,ε",
        "p,a,Z->p,AZ; p,a,A->p,AA; p,b,A->q,ε; q,b,A->q,ε; q,b,Z->r,Z; r,b,Z->r,Z",
    ];
    let references = textbook.map(|transitions| Model::new("p", transitions, Some("r")));
    assert_reached(
        &check_slips_from(&references, &mut Dice(ChaCha8Rng::seed_from_u64(1))),
        "run marks subset superset empty-language other-acceptance reversed-pushes popped-never-pushed Add Change Delete",
    );
}
