//! Reads a file of overrides, with all of its faults at once.

use std::path::Path;

use super::{Override, Overrides};
use crate::assignment::yaml::{self, Entry, Node};
use crate::assignment::{Assignment, Problem, SpecError, nearest};
use crate::document;

const EXAMPLE: &str = "s01:\n  p1: 7\n  p2: {points: 10, comment: Read from the scan.}";
const STATUSES: [&str; 5] = ["correct", "wrong", "unreadable", "missing", "undecided"];

#[derive(Clone, Copy, PartialEq)]
pub enum Author {
    Instructor,
    /// `cfgrade review`. What its file says of a problem that the spec no longer has is no slip.
    Program,
}

impl Overrides {
    /// `students` gives the ids of all whom a key may mean.
    pub fn parse(
        bytes: &[u8],
        path: &Path,
        author: Author,
        assignment: &Assignment,
        students: &dyn Fn(&str) -> Vec<String>,
    ) -> Result<Overrides, Vec<SpecError>> {
        let text = document::decode(bytes).map_err(|error| vec![SpecError::new(path, None, error.message)])?;
        let document = yaml::parse(&text);
        let mut loader = Loader { path, author, assignment, overrides: Overrides::default(), errors: Vec::new() };
        document.errors.into_iter().for_each(|error| loader.error(error.line, error.message));
        for student in document.root.iter().flat_map(|root| loader.entries(root)).collect::<Vec<_>>() {
            loader.student(student, &students(&student.key));
        }
        loader.errors.sort();
        if loader.errors.is_empty() { Ok(loader.overrides) } else { Err(loader.errors) }
    }
}

struct Loader<'a> {
    path: &'a Path,
    author: Author,
    assignment: &'a Assignment,
    overrides: Overrides,
    errors: Vec<SpecError>,
}

impl<'a> Loader<'a> {
    fn error(&mut self, line: usize, message: String) {
        self.errors.push(SpecError::new(self.path, Some(line), message));
    }

    fn note(&mut self, line: usize, message: String) {
        if self.overrides.notes.iter().all(|known| self.author == Author::Instructor || known.message != message) {
            self.overrides.notes.push(SpecError::new(self.path, Some(line), message));
        }
    }

    fn entries<'n>(&mut self, node: &'n Node) -> &'n [Entry] {
        if node.map().is_none() && !node.is_blank() {
            self.error(node.line, format!("overrides go by student, then by problem, like this:\n{EXAMPLE}"));
        }
        node.map().unwrap_or_default()
    }

    fn student(&mut self, student: &Entry, ids: &[String]) {
        let key = &student.key;
        match ids {
            // The same file serves a download that holds only some of the class.
            [] => self.note(
                student.line,
                format!("no submission is from {key}, so these overrides were not applied. The ids are in grades.csv."),
            ),
            [_] => {}
            _ => self.error(student.line, format!("{key} could be {}. Write one of these ids.", ids.join(" or "))),
        }
        for entry in self.entries(&student.value) {
            let problem = self.problem(entry);
            let value = self.value(&entry.value, problem);
            match (ids, problem) {
                _ if value.is_empty() => {}
                ([id], Some(problem)) => {
                    if self.overrides.set(id, &problem.id, Some(value)).is_some() {
                        let complaint =
                            format!("{id} already has an override for {}. Keep one of the two.", problem.id);
                        self.error(entry.line, complaint);
                    }
                }
                _ => drop(self.overrides.unapplied.entry(key.clone()).or_default().insert(entry.key.clone(), value)),
            }
        }
    }

    fn problem(&mut self, entry: &Entry) -> Option<&'a Problem> {
        let problems = &self.assignment.problems;
        let found = self.assignment.position(&entry.key).map(|index| &problems[index]);
        if found.is_none() && self.author == Author::Program {
            self.note(entry.line, format!("there is no problem {}, so its decisions were not applied.", entry.key));
        } else if found.is_none() {
            let nearest = nearest(&entry.key, problems.iter().map(|problem| problem.id.as_str())).unwrap_or_default();
            self.error(entry.line, format!("there is no problem {}. Did you mean {nearest}?", entry.key));
        }
        found
    }

    fn value(&mut self, node: &Node, problem: Option<&Problem>) -> Override {
        let mut value = Override::default();
        if node.map().is_none() {
            value.points = self.points(node, problem);
        }
        for entry in node.map().unwrap_or_default() {
            match entry.key.as_str() {
                "points" => value.points = self.points(&entry.value, problem),
                "out_of" => value.out_of = self.points(&entry.value, problem),
                "comment" => value.comment = self.text(&entry.value, "comment"),
                "answer" => value.answer = self.text(&entry.value, "answer"),
                "about" => value.about = self.text(&entry.value, "digest"),
                "status" => value.status = self.status(&entry.value),
                key if entry.value.is_blank() => {
                    self.error(
                        entry.line,
                        format!("`{key}` is no key. Inside {{ }}, put quotes around a value that has a comma."),
                    );
                }
                key => self.error(
                    entry.line,
                    format!("unknown key `{key}`. An override has `points`, `comment` and `answer`."),
                ),
            }
        }
        if let Some(problem) = problem {
            self.remark_on_points(node.line, &value, problem);
        }
        value
    }

    fn remark_on_points(&mut self, line: usize, value: &Override, Problem { id, points: whole, .. }: &Problem) {
        match (value.points_of(*whole), value.out_of) {
            (points, Some(earlier)) if points != value.points => {
                self.note(
                    line,
                    format!("{id} was worth {earlier} and is now worth {whole}, so your points were scaled."),
                );
            }
            (Some(points), _) if points > *whole => {
                self.note(
                    line,
                    format!("{points} is more than the {whole} points of {id}. It counts as extra credit."),
                );
            }
            _ => {}
        }
    }

    fn status(&mut self, node: &Node) -> Option<String> {
        let status = node.text().map(str::trim).filter(|text| STATUSES.contains(text));
        if status.is_none() {
            self.error(
                node.line,
                format!("`status` is the one that the answer had when you decided: {}.", STATUSES.join(", ")),
            );
        }
        status.map(str::to_owned)
    }

    fn text(&mut self, node: &Node, what: &str) -> Option<String> {
        let yaml::Value::Text(text) = &node.value else {
            self.error(node.line, format!("the {what} must be text. Put quotes around it."));
            return None;
        };
        if let Some(lost) = text.comment.as_ref().filter(|lost| !lost.starts_with("# ") || what == "answer") {
            self.note(
                node.line,
                format!("`{lost}` is left out of this {what}. To keep it, put quotes around the {what}."),
            );
        }
        // YAML would join the lines of a grammar.
        let lines = text.unfolded.as_ref().filter(|_| what == "answer");
        Some(lines.unwrap_or(&text.value).trim().to_owned()).filter(|text| !text.is_empty())
    }

    fn points(&mut self, node: &Node, problem: Option<&Problem>) -> Option<f64> {
        if node.is_blank() {
            return None;
        }
        let (text, whole) = (node.text().unwrap_or_default().trim(), problem.map_or(0.0, |problem| problem.points));
        let (number, unit) = text.strip_suffix('%').map_or((text, 1.0), |share| (share, whole / 100.0));
        let number = number.trim().parse::<f64>().ok().filter(|number| (0.0..1e9).contains(number));
        if number.is_none() {
            self.error(node.line, "points are a number from 0 up, such as 7.5, or a share, such as 50%.".to_owned());
        }
        number.map(|number| (number.abs() * unit * 1e4).round() / 1e4)
    }
}
