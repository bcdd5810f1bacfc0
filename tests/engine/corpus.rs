//! Reads `exercises.txt`. The class benchmark uses it too.

pub struct Exercise {
    pub title: &'static str,
    pub reference: String,
    pub right: Vec<String>,
    /// Each with a word that shows it.
    pub wrong: Vec<(&'static str, String)>,
}

pub fn exercises() -> Vec<Exercise> {
    let text = |line: &str| line.replace("; ", "\n") + "\n";
    let exercise = |group: &'static str| {
        let mut lines = group.lines().filter(|line| !line.is_empty());
        let (title, reference) = (lines.next().unwrap(), text(lines.next().unwrap()));
        let (mut right, mut wrong) = (Vec::new(), Vec::new());
        for line in lines {
            match line.strip_prefix("wrong ").and_then(|rest| rest.split_once(": ")) {
                Some((word, answer)) => wrong.push((word, text(answer))),
                None => right.push(text(line)),
            }
        }
        Exercise { title, reference, right, wrong }
    };
    include_str!("exercises.txt").split("\n# ").skip(1).map(exercise).collect()
}
