//! A Gradescope autograder. It holds the whole spec: students see only its results, and it runs none of their code.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use clap::ValueEnum;

use super::{BundleFile, filled, shell_word};
use crate::assignment::Tuning;

/// `sources` are the files that the spec names.
pub fn autograder(
    spec: &Path,
    sources: &[impl AsRef<Path>],
    tuning: Tuning,
    binary: Vec<u8>,
) -> Result<Vec<BundleFile>, String> {
    let read = |path: &Path| std::fs::read(path).map_err(|error| format!("{}: {error}", path.display()));
    // The spec lies deep enough for each `../` in it to stay inside the zip.
    let climbs = |source: &Path| source.components().filter(|part| *part == Component::ParentDir).count();
    let depth = sources.iter().map(|source| climbs(source.as_ref())).max().unwrap_or(0);
    let folder = vec!["assignment".to_owned(); depth + 1];
    let spec_name = name_in_zip(&folder, Path::new(spec.file_name().unwrap_or_default()))?;

    let mut inputs = BTreeMap::from([(spec_name.clone(), read(spec)?)]);
    for source in sources {
        inputs.insert(name_in_zip(&folder, source.as_ref())?, read(&spec.with_file_name("").join(source))?);
    }
    let mut arguments = format!("\"$root/source\"/{}", shell_word(&spec_name));
    let effort = tuning.effort.and_then(|effort| effort.to_possible_value());
    arguments.extend(effort.map(|effort| format!(" --effort {}", effort.get_name())));
    arguments.extend(tuning.seed.map(|seed| format!(" --seed {seed}")));
    let mut files = vec![
        BundleFile::program("setup.sh", filled(include_str!("files/setup.sh"), "@ARGUMENTS@", &arguments)),
        BundleFile::program("run_autograder", filled(include_str!("files/run_autograder"), "@ARGUMENTS@", &arguments)),
        BundleFile::program("cfgrade", binary),
    ];
    files.extend(inputs.into_iter().map(|(name, contents)| BundleFile::new(name, contents)));
    Ok(files)
}

fn name_in_zip(folder: &[String], source: &Path) -> Result<String, String> {
    let mut parts = folder.to_vec();
    for part in source.components() {
        match part {
            Component::Normal(name) => parts.push(name.to_string_lossy().into_owned()),
            Component::ParentDir => drop(parts.pop()),
            Component::CurDir => {}
            Component::RootDir | Component::Prefix(_) => {
                return Err(format!(
                    "the spec names {}, which Gradescope will not have. Write the path relative to the spec.",
                    source.display()
                ));
            }
        }
    }
    Ok(parts.join("/"))
}
