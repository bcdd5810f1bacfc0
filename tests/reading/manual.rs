//! The examples of `docs/answers.md`.
//!
//! A comment above each, `<!-- over a b, up to 4: ε, ab, aabb -->`, gives its alphabet and its words.

use crate::cases::{Case, assert_all_read, word_list};
use crate::support::project_path;

#[test]
fn every_example_has_the_words_that_the_page_says() {
    let page = std::fs::read_to_string(project_path("docs/answers.md")).unwrap();
    let example = |part: &str| {
        let (comment, rest) = part.split_once(" -->\n```text\n").unwrap();
        let (alphabet, words) = comment.split_once(", up to ").unwrap();
        let (max_length, words) = word_list(words);
        let text = rest.split_once("```").unwrap().0.to_owned();
        Case { name: text.clone(), text, alphabet: alphabet.to_owned(), max_length, words }
    };
    let examples: Vec<Case> = page.split("<!-- over ").skip(1).map(example).collect();
    assert_eq!(examples.len(), page.matches("```text").count(), "an example has no comment above it");
    assert_all_read(&examples);
}
