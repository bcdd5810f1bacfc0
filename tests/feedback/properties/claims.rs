//! What an explanation or a repair says, checked on a model of the answer.

use serde_json::Value;

use crate::model::{LENGTH, Model, Words, bare, part};
use crate::{items, text};

/// The code spans of a sentence.
pub fn codes(sentence: &Value) -> Vec<&str> {
    items(&sentence["parts"]).iter().filter_map(|part| part["code"].as_str()).collect()
}

/// `words` are the answer's, and `language` the reference's.
pub fn check(explanation: &Value, answer: &Model, words: &Words, language: &Words) {
    let (sentence, named) = (text(&explanation["blocks"][0]["text"]), codes(&explanation["blocks"][0]));
    let changed = |change: &dyn Fn(&mut Model)| {
        let mut copy = answer.clone();
        change(&mut copy);
        copy
    };
    let backwards = |string: &String| string.chars().rev().collect::<String>();
    let is_only_in = |one: &Words, other: &Words| {
        let word = bare(named[0]);
        word.len() > LENGTH || (one.contains(&word) && !other.contains(&word))
    };
    let has_rules = |variable: &str| answer.parts.iter().any(|rule| rule[0] == variable);
    let holds = match text(&explanation["kind"]) {
        "proved" | "no-difference-found" => words == language,
        "extra-word" => is_only_in(words, language),
        "missing-word" => is_only_in(language, words),
        "empty-language" => words.is_empty(),
        "only-epsilon" => words.symmetric_difference(language).eq([""]),
        "subset" => words.is_subset(language),
        "superset" => words.is_superset(language),
        "reverse" => words.iter().map(backwards).collect::<Words>() == *language,
        "other-start" => changed(&|copy| copy.start = named[0].to_owned()).words() == *language,
        "other-accept-state" => {
            changed(&|copy| copy.accepting.iter_mut().for_each(|states| states.push(named[0].to_owned()))).words()
                == *language
        }
        "other-first-stack" => {
            let written = named[named.len() - 1].trim_start_matches("stack:");
            changed(&|copy| copy.first_stack = bare(written)).words() == *language
        }
        "pushed-never-popped" => named.iter().all(|&symbol| {
            answer.parts.iter().any(|step| step[4].contains(symbol))
                && !answer.parts.iter().any(|step| step[2].contains(symbol))
        }),
        "other-acceptance" => {
            let claim = sentence.split('.').next().unwrap();
            let mode = (claim.contains("final state"), claim.contains("empty stack"));
            changed(&|copy| (copy.needs_final_state, copy.needs_empty_stack) = mode).words() == *language
        }
        "reversed-pushes" => {
            changed(&|copy| copy.parts.iter_mut().for_each(|step| step[4] = backwards(&step[4]))).words() == *language
        }
        "variable-without-rules" => !named.iter().any(|variable| has_rules(variable)),
        "variable-never-finishes" => named
            .iter()
            .all(|&start| has_rules(start) && changed(&|copy| copy.start = start.into()).beginnings(0).is_empty()),
        "variable-not-reached" => {
            let reach = |reached: String, _| {
                let rights = answer.parts.iter().filter(|rule| reached.contains(&rule[0])).map(|rule| rule[1].as_str());
                rights.collect::<String>() + &reached
            };
            let reached = (0..3).fold(answer.start.clone(), reach);
            !named.iter().any(|variable| reached.contains(variable))
        }
        "popped-never-pushed" => named.iter().all(|&symbol| {
            let is_brought_in = |step: &Vec<String>| step[4].contains(symbol) && !step[2].contains(symbol);
            symbol != "Z"
                && answer.parts.iter().any(|step| step[2] == symbol)
                && !answer.parts.iter().any(is_brought_in)
        }),
        // The engine's own tests check its set notation.
        "described" => true,
        kind => panic!("nothing checks {kind}"),
    };
    assert!(holds, "{sentence}");
}

/// The first word of a repair's sentence, and the answer after doing as it says.
pub fn repaired(edit: &Value, answer: &Model) -> (String, Model) {
    let (verb, named, mut model) = (text(&edit["text"]).split(' ').next().unwrap(), codes(edit), answer.clone());
    let place = || answer.parts.iter().position(|own| *own == part(named[0])).unwrap();
    match (verb, &mut model.accepting) {
        ("Add", _) => model.parts.push(part(named[0])),
        ("Change", _) => model.parts[place()] = part(named[1]),
        ("Delete", _) => drop(model.parts.remove(place())),
        ("Start", _) => model.start = named[0].to_owned(),
        ("Make", Some(states)) if text(&edit["text"]).contains(" not ") => states.retain(|state| state != named[0]),
        ("Make", Some(states)) => states.push(named[0].to_owned()),
        _ => panic!("nothing applies {edit}"),
    }
    (verb.to_owned(), model)
}
