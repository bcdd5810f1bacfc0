//! `cfgrade validate`.

use std::process::ExitCode;

use super::shared::Failure;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args) -> Result<ExitCode, Failure> {
    Err(Failure::new("this command is not built yet"))
}
