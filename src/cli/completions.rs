//! `cfgrade completions`.

use std::process::ExitCode;

use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use super::shared::{Failure, print};

const EXAMPLES: &str = "\
Examples:
  cfgrade completions bash > ~/.local/share/bash-completion/completions/cfgrade
  cfgrade completions zsh > ~/.zfunc/_cfgrade
  cfgrade completions fish > ~/.config/fish/completions/cfgrade.fish";

/// Print a script that lets a shell complete commands and options
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell to print it for
    shell: Shell,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "cfgrade", &mut script);
    print(&String::from_utf8_lossy(&script))?;
    Ok(ExitCode::SUCCESS)
}
