//! The JSON schema of a spec, for editors.
//!
//! An editor's YAML parser takes `0011` for a number and `no` for a truth value, so any scalar is a text here.

use serde_json::{Map, Value, json};

use super::keys::{self, Key, Shape};
use super::requirements::{FORMS, LIMITS};

pub fn schema() -> Value {
    let mut operation = object(keys::LANGUAGE, &[]);
    (operation["minProperties"], operation["maxProperties"]) = (json!(1), json!(1));
    let limits: Map<_, _> =
        LIMITS.iter().map(|(name, _)| (name.to_string(), json!({"type": "integer", "minimum": 1}))).collect();
    let mut schema = json!({"$schema": "http://json-schema.org/draft-07/schema#", "title": "cfgrade assignment"});
    if let (Value::Object(schema), Value::Object(top)) = (&mut schema, object(keys::ASSIGNMENT, &["problems"])) {
        schema.extend(top);
    }
    schema["definitions"] = json!({
        "text": {"type": ["string", "number", "boolean", "null"]},
        "problem": object(keys::PROBLEM, &[]),
        "language": {"anyOf": [{"type": "string"}, operation]},
        "requirement": {"anyOf": [
            {"enum": keys::names(FORMS)},
            {"type": "object", "properties": limits, "additionalProperties": false},
        ]},
    });
    schema
}

fn object(keys: &[Key], required: &[&str]) -> Value {
    let property = |key: &Key| {
        // A blank value undoes a default.
        let value = json!({"description": key.meaning, "anyOf": [shape(key.shape), {"type": "null"}]});
        (key.name.to_owned(), value)
    };
    let properties: Map<_, _> = keys.iter().map(property).collect();
    json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
}

fn shape(shape: Shape) -> Value {
    let defined = |name: &str| json!({"$ref": format!("#/definitions/{name}")});
    let one_or_more = |item: Value| json!({"anyOf": [item, {"type": "array", "items": item}]});
    match shape {
        Shape::Text => defined("text"),
        Shape::Texts => one_or_more(defined("text")),
        Shape::Alphabet => {
            json!({"anyOf": [one_or_more(defined("text")), {"type": "object", "additionalProperties": {"type": "null"}}]})
        }
        Shape::Flag => json!({"type": "boolean"}),
        Shape::Number => json!({"type": "number", "minimum": 0}),
        Shape::Count => json!({"type": "integer", "minimum": 0}),
        Shape::Share => json!({"type": ["number", "string"], "minimum": 0, "pattern": "^([0-9.]+ ?%|none)$"}),
        Shape::Choice(names) => json!({"enum": names()}),
        Shape::Language => defined("language"),
        Shape::Languages => one_or_more(defined("language")),
        Shape::Requirements => one_or_more(defined("requirement")),
        Shape::Map(keys) => object(keys, &[]),
        Shape::Mistakes => one_or_more(json!({"anyOf": [object(keys::MISTAKE, &["language"]), defined("language")]})),
        Shape::Defaults => json!({"allOf": [defined("problem"), {"not": {"required": ["id"]}}]}),
        Shape::Problems => {
            json!({"type": "array", "minItems": 1, "items": {"allOf": [defined("problem"), {"required": ["id"]}]}})
        }
    }
}
