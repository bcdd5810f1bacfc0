//! The project's own order: its layers, and its manual.

#[path = "../support/mod.rs"]
mod support;

use std::path::PathBuf;

use support::{Scratch, project_path};

const LAYERS: [&str; 13] = [
    "language",
    "document",
    "sandbox",
    "notation",
    "compare",
    "assignment",
    "submission",
    "grade",
    "render",
    "classroom",
    "web",
    "cli",
    "api",
];

fn files(folder: &str, extension: &str) -> Vec<(PathBuf, String)> {
    let paths = walkdir::WalkDir::new(project_path(folder)).into_iter().map(|entry| entry.unwrap().into_path());
    let wanted = paths.filter(|path| path.extension().is_some_and(|own| own == extension));
    wanted.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

fn manual() -> Vec<(PathBuf, String)> {
    [files("README.md", "md"), files("docs", "md")].concat()
}

#[test]
fn a_module_uses_only_those_above_it() {
    for (place, layer) in LAYERS[..LAYERS.len() - 1].iter().enumerate() {
        for (path, text) in files(&format!("src/{layer}"), "rs") {
            for path_text in text.split("crate::").skip(1) {
                let end =
                    if path_text.starts_with('{') { path_text.find('}') } else { path_text.find([':', ';', ' ']) };
                let mut named = path_text[..end.unwrap_or(0)].split(|c: char| !c.is_alphanumeric());
                assert!(
                    !named.any(|name| LAYERS[place + 1..].contains(&name)),
                    "{} uses a later layer",
                    path.display()
                );
            }
        }
    }
}

#[test]
fn every_link_in_the_manual_leads_somewhere() {
    let anchor = |heading: &str| {
        let kept = heading.trim_start_matches('#').trim().chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    for (path, text) in manual() {
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0)) {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(link.starts_with("https://") || target.exists(), "{}: {link}", path.display());
            if !fragment.is_empty() && !link.starts_with("https://") {
                let page = std::fs::read_to_string(target).unwrap();
                let mut headings = page.lines().filter(|line| line.starts_with('#'));
                assert!(headings.any(|heading| anchor(heading) == fragment), "{}: {link}", path.display());
            }
        }
    }
}

#[test]
fn the_manual_names_every_command_and_option() {
    let (scratch, page) = (Scratch::new(), std::fs::read_to_string(project_path("docs/commands.md")).unwrap());
    let overview = scratch.run(&["--help"]).stdout;
    let listed = overview.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).collect();
    assert!(commands.contains(&"grade"), "{overview}");
    for command in commands.into_iter().filter(|command| !["", "help"].contains(command)) {
        assert!(page.contains(&format!("`cfgrade {command}")), "{command}");
        let help = scratch.run(&[command, "--help"]).stdout;
        let words = help.split(|c: char| !c.is_alphanumeric() && c != '-');
        for option in words.filter(|word| word.starts_with("--") && word.len() > 2) {
            assert!(page.contains(option), "{command} {option}");
        }
    }
}
