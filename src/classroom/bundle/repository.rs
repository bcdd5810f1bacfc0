//! A starter repository: answer files, the student pack, and workflows that check every push.

use std::path::Path;

use super::{BundleFile, filled, shell_word};
use crate::assignment::{Assignment, Problem};
use crate::classroom::output::{OutputError, OutputFolder};
use crate::grade::points;
use crate::grade::task::statement;
use crate::render::escape::{Markdown, markdown_block, markdown_code, put};
use crate::render::markup::{AsMarkdown, Markup};
use crate::submission::safe_file_name;

const ANSWERS: &str = "answers/";

/// How the repository comes by the program.
pub enum Installer {
    Bundled(Vec<u8>),
    /// A git URL, built with Cargo.
    Git(String),
    /// Whatever `pip install` takes.
    Pip(String),
}

impl Installer {
    pub fn from_place(place: &str) -> Self {
        let is_wheel = place.split(['?', '#']).next().is_some_and(|path| path.ends_with(".whl"));
        let is_url = place.contains("://") && !place.contains(' ');
        match place.strip_prefix("git@").and_then(|rest| rest.split_once(':')) {
            Some((host, path)) => Installer::Git(format!("ssh://git@{host}/{path}")),
            None if is_url && !is_wheel => Installer::Git(place.trim_start_matches("git+").to_owned()),
            None => Installer::Pip(place.to_owned()),
        }
    }

    /// The lines of `check.sh` that find the program, and the image in which GitLab can run them.
    fn script_and_image(&self) -> (String, &'static str) {
        let installing = |command: String| filled(include_str!("files/find-installed.sh"), "@INSTALL@", &command);
        match self {
            Installer::Bundled(_) => (include_str!("files/find-bundled.sh").to_owned(), "ubuntu:24.04"),
            Installer::Git(url) => (
                installing(format!("cargo install --locked --root .cfgrade/tool --git {} cfgrade", shell_word(url))),
                "rust:1",
            ),
            Installer::Pip(place) => {
                let pip =
                    format!("python3 -m venv .cfgrade/tool && .cfgrade/tool/bin/pip install {}", shell_word(place));
                (installing(pip), "python:3")
            }
        }
    }
}

pub fn starter_repository(assignment: &Assignment, pack: Vec<u8>, installer: Installer) -> Vec<BundleFile> {
    let (find, image) = installer.script_and_image();
    let mut files = vec![
        BundleFile::new("README.md", readme(assignment)),
        BundleFile::new("assignment.cfgpack", pack),
        BundleFile::program("check.sh", filled(include_str!("files/check.sh"), "@FIND@", find.trim_end())),
        BundleFile::new(".github/workflows/check.yml", include_str!("files/github.yml")),
        BundleFile::new(".gitlab-ci.yml", filled(include_str!("files/gitlab.yml"), "@IMAGE@", image)),
        BundleFile::new(".gitignore", "/.cfgrade/tool\n/.cfgrade-earlier\n/report.xml\n"),
        // Git on Windows would otherwise change the line ends of the script.
        BundleFile::new(".gitattributes", "*.sh text eol=lf\n*.cfgpack binary\n.cfgrade/cfgrade binary\n"),
    ];
    // They are empty because any comment mark may be a terminal.
    files.extend(assignment.problems.iter().map(|problem| BundleFile::new(answer_file(problem), "")));
    if let Installer::Bundled(binary) = installer {
        files.push(BundleFile::program(".cfgrade/cfgrade", binary));
    }
    files
}

/// Replaces an earlier starter repository, but for answer files that have been typed in. Returns notes on what was kept.
pub fn write_repository(root: &Path, files: &[BundleFile]) -> Result<Vec<String>, OutputError> {
    let is_typed_in =
        |name: &str| name.starts_with(ANSWERS) && root.join(name).metadata().is_ok_and(|file| file.len() > 0);
    let mut folder = OutputFolder::open(root)?;
    folder.disown(is_typed_in);
    let (kept, fresh): (Vec<_>, Vec<_>) = files.iter().partition(|file| is_typed_in(&file.name));
    for BundleFile { name, contents, is_program } in fresh {
        if *is_program { folder.write_program(name, contents) } else { folder.write(name, contents) }?;
    }
    let note = |file: &BundleFile| {
        format!("{} is not empty, and was left as it is. Students will see what it holds.", file.name)
    };
    Ok(kept.into_iter().map(note).chain(folder.commit()?).collect())
}

fn answer_file(problem: &Problem) -> String {
    format!("{ANSWERS}{}.txt", safe_file_name(&problem.id))
}

fn readme(assignment: &Assignment) -> String {
    let mut text = format!("# {}\n\n{}", Markdown(&assignment.title), include_str!("files/README.md"));
    for problem in &assignment.problems {
        let heading = format!("{} {}", problem.id, problem.title.as_deref().unwrap_or_default());
        put!(text, "\n## {}\n\n", Markdown(heading.trim()));
        let prompt = problem.prompt.iter().flat_map(|prompt| prompt.lines());
        for paragraph in prompt.filter(|line| !line.trim().is_empty()) {
            put!(text, "{}\n\n", Markdown(paragraph.trim()));
        }
        for sentence in statement(problem) {
            put!(text, "{}\n\n", AsMarkdown::sentence(&sentence));
        }
        if let Some(given) = &problem.given {
            put!(text, "{}\n\n", markdown_block(&given.text));
        }
        for (label, words) in [("In the language", &problem.examples.accept), ("Not in it", &problem.examples.reject)] {
            let words: Vec<String> = words.iter().map(|word| markdown_code(&problem.alphabet.show(word))).collect();
            if !words.is_empty() {
                put!(text, "{label}: {}\n\n", words.join(", "));
            }
        }
        put!(text, "Points: {}. Answer in {}.\n", points(problem.points), markdown_code(&answer_file(problem)));
    }
    text
}
