//! `cfgrade schema`.

use std::process::ExitCode;

use super::shared::{Failure, print_json};
use crate::assignment;

const EXAMPLES: &str = "\
Example:
  cfgrade schema > assignment.schema.json

Editors that use the YAML language server find it through a first line in the spec:
  # yaml-language-server: $schema=assignment.schema.json";

/// Prints the JSON schema of a spec, for editors
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {}

pub fn run(_args: Args) -> Result<ExitCode, Failure> {
    print_json(&assignment::schema())?;
    Ok(ExitCode::SUCCESS)
}
