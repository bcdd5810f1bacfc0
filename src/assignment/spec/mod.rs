//! A spec's text to checked problems.
//!
//! Every reader records what is wrong and returns `None`, and its caller goes on with whatever does
//! not depend on that value. So one run finds all the errors, and none that only follows from another.

mod choices;
mod fields;
mod keys;
mod language;
mod operations;
mod problem;
mod requirements;
mod schema;
mod solvable;
mod target;
mod task;
mod values;

use std::path::{Path, PathBuf};

use fields::{Field, Fields};
pub use schema::schema;

use super::yaml::{self, Node};
use super::{Assignment, Problem, SpecError, Tuning};
use crate::language::Language;

const MAX_PROBLEMS: usize = 1_000;

pub fn read(text: &str, path: &Path, tuning: Tuning) -> Result<Assignment, Vec<SpecError>> {
    let document = yaml::parse(text);
    let errors = document.errors.into_iter().map(|error| SpecError::new(path, Some(error.line), error.message));
    let mut loader =
        Loader { path, tuning, errors: errors.collect(), notes: Vec::new(), sources: Vec::new(), earlier: Vec::new() };
    let content = document.root.and_then(|root| loader.assignment(&root));
    let in_order = |mut messages: Vec<SpecError>| {
        messages.sort_by(|a, b| (a.file != path, a).cmp(&(b.file != path, b)));
        // A faulty default is met once for each problem.
        messages.dedup();
        messages
    };
    match content {
        Some((title, problems)) if loader.errors.is_empty() => {
            Ok(Assignment { title, problems, notes: in_order(loader.notes), sources: loader.sources })
        }
        _ => Err(in_order(loader.errors)),
    }
}

struct Loader<'a> {
    path: &'a Path,
    tuning: Tuning,
    errors: Vec<SpecError>,
    notes: Vec<SpecError>,
    sources: Vec<PathBuf>,
    earlier: Vec<Earlier>,
}

/// A problem above the one that is being read.
struct Earlier {
    id: String,
    line: usize,
    /// Its reference, or else what it gives. Absent if that is faulty.
    language: Option<Language>,
}

impl Loader<'_> {
    fn assignment(&mut self, root: &Node) -> Option<(String, Vec<Problem>)> {
        if root.map().is_none() {
            let cause = if root.is_blank() { "the file is empty" } else { "this is not a spec" };
            return self
                .error(root.line, format!("{cause}. A spec has a `problems:` list; `cfgrade init DIR` writes one."));
        }
        let top = self.fields(Field { key: "the spec", node: root }, keys::ASSIGNMENT)?;
        let title = top.get("title").and_then(|field| self.prose(field));
        let defaults = top.get("defaults").and_then(|field| self.fields(field, keys::PROBLEM)).unwrap_or_default();
        if let Some(id) = defaults.get("id") {
            self.reject(id.line(), "`id` cannot be a default. Give each problem its own.");
        }
        let defaults = defaults.over(&top.only(&["effort", "seed"]));

        let list =
            self.needed(&top, "problems", "the spec has no `problems`. List them below it, each from `- id:`.")?;
        let items = match list.node.list() {
            Some([]) | None => return self.error(list.line(), "`problems` must list the problems, each from `- id:`."),
            Some(items) if items.len() > MAX_PROBLEMS => {
                return self.error(list.line(), format!("a spec may have at most {MAX_PROBLEMS} problems. Split it."));
            }
            Some(items) => items,
        };
        let problems: Vec<_> = items.iter().map(|node| self.problem(node, &defaults)).collect();
        let title = title.unwrap_or_else(|| self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned());
        Some((title, problems.into_iter().collect::<Option<_>>()?))
    }

    fn reject(&mut self, line: usize, message: impl Into<String>) {
        self.errors.push(SpecError::new(self.path, Some(line), message));
    }

    fn error<T>(&mut self, line: usize, message: impl Into<String>) -> Option<T> {
        self.reject(line, message);
        None
    }

    fn unsound(&mut self, line: usize, message: impl Into<String>) {
        self.errors.push(SpecError { is_unsound: true, ..SpecError::new(self.path, Some(line), message) });
    }

    fn note(&mut self, line: usize, message: impl Into<String>) {
        self.notes.push(SpecError::new(self.path, Some(line), message));
    }
}
