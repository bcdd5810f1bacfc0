//! The pages on specs and tasks cover every key, and their examples work.

use serde_json::Value;

use crate::support::{Scratch, project_path};

fn pages() -> String {
    ["docs/spec.md", "docs/tasks.md"].map(|page| std::fs::read_to_string(project_path(page)).unwrap()).concat()
}

/// The keys and the named values in a part of the schema.
fn names(schema: &Value) -> Vec<String> {
    let keys = schema["properties"].as_object().into_iter().flat_map(|keys| keys.keys().cloned());
    let values = schema["enum"].as_array().into_iter().flatten().map(|value| value.as_str().unwrap().to_owned());
    let parts =
        schema.as_object().into_iter().flat_map(|map| map.values()).chain(schema.as_array().into_iter().flatten());
    keys.chain(values).chain(parts.flat_map(names)).collect()
}

#[test]
fn every_key_and_value_is_described() {
    let (pages, names) = (pages(), names(&Scratch::new().run(&["schema"]).json()));
    assert!(names.iter().any(|name| name == "accept_by") && names.iter().any(|name| name == "strict-cnf"));
    for name in names {
        assert!(pages.contains(&format!("`{name}`")) || pages.contains(&format!("`{name}: N`")), "{name}");
    }
}

#[test]
fn every_example_is_sound_and_every_answer_right() {
    let (pages, scratch) = (pages(), Scratch::new());
    let blocks: Vec<_> = pages.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect();
    for (name, text) in blocks.iter().filter_map(|(label, text)| Some((label.strip_prefix("text file=")?, text))) {
        scratch.write(name, text);
    }
    assert!(blocks.iter().any(|(label, _)| *label == "text answer"));
    for (label, text) in blocks.into_iter().filter(|(label, _)| !label.starts_with("text file=")) {
        let output = match label {
            "yaml" => scratch.write("spec.yaml", text).run(&["validate", "spec.yaml"]),
            "text answer" => scratch.write("p1.txt", text).run(&["check", "spec.yaml", "p1.txt"]),
            _ => panic!("nothing runs a block labelled `{label}`"),
        };
        assert!(output.status == 0 && !output.stdout.contains("Warning"), "{text}\n{output:#?}");
    }
}
