//! Arguments, progress and exit status.

mod check;
mod completions;
mod convert;
mod equiv;
mod grade;
mod init;
mod licenses;
mod pack;
mod parse;
mod read;
#[cfg(feature = "serve")]
mod review;
mod schema;
#[cfg(feature = "serve")]
mod serve;
mod shared;
mod validate;
mod words;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use shared::Failure;

const EXAMPLES: &str = "\
Examples:
  cfgrade init hw3                                    Start an assignment
  cfgrade grade hw3/assignment.yaml hw3/submissions   Grade a class
  cfgrade review hw3/assignment.yaml hw3/submissions  Settle what needs a person, in a browser
  cfgrade check hw3.cfgpack p1.txt                    Check your own answer
  cfgrade equiv reference.txt answer.jff              Compare two files

Exit status 2 means that the command could not do its job.";

/// Grades homework on context-free grammars and pushdown automata.
#[derive(Parser)]
#[command(name = "cfgrade", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Grade(grade::Args),
    #[cfg(feature = "serve")]
    Review(review::Args),
    Check(check::Args),
    Read(read::Args),
    Equiv(equiv::Args),
    Words(words::Args),
    Parse(parse::Args),
    Convert(convert::Args),
    Init(init::Args),
    Validate(validate::Args),
    Pack(pack::Args),
    #[cfg(feature = "serve")]
    Serve(serve::Args),
    Schema(schema::Args),
    Completions(completions::Args),
    Licenses(licenses::Args),
}

/// Runs the `cfgrade` command on this process's arguments.
pub fn run_command_line() -> ExitCode {
    #[cfg(feature = "pdf")]
    {
        use crate::sandbox;
        if std::env::args_os().nth(1).is_some_and(|first| first == sandbox::ARGUMENT) {
            return sandbox::work();
        }
        std::env::current_exe().into_iter().for_each(sandbox::use_program);
    }
    let outcome = match Cli::parse().command {
        Command::Grade(args) => grade::run(args),
        #[cfg(feature = "serve")]
        Command::Review(args) => review::run(args),
        Command::Check(args) => check::run(args),
        Command::Read(args) => read::run(args),
        Command::Equiv(args) => equiv::run(args),
        Command::Words(args) => words::run(args),
        Command::Parse(args) => parse::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Init(args) => init::run(args),
        Command::Validate(args) => validate::run(args),
        Command::Pack(args) => pack::run(args),
        #[cfg(feature = "serve")]
        Command::Serve(args) => serve::run(args),
        Command::Schema(args) => schema::run(args),
        Command::Completions(args) => completions::run(args),
        Command::Licenses(args) => licenses::run(args),
    };
    outcome.unwrap_or_else(Failure::report)
}
