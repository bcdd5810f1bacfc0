//! `cfgrade parse`.

use std::path::PathBuf;
use std::process::ExitCode;

use serde_json::json;

use super::shared::input::{AlphabetOption, read_language};
use super::shared::{Failure, print, print_json};
use crate::budgets;
use crate::grade::{self, Membership};
use crate::language::Order;
use crate::notation::ReadOptions;
use crate::render::text;

const EXAMPLES: &str = "\
Examples:
  cfgrade parse p1.txt aabb ε                 A derivation and a parse tree for each word
  cfgrade parse expr.txt a+a*a --rightmost    The rightmost derivation
  cfgrade parse p2.jff 0110                   An accepting run
  cfgrade parse expr.txt -- -a                A word that starts with a dash

Exit status: 0 if every word is in the language, 1 if not.";

/// Say whether words are in a language, with a derivation and tree, or a run
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A grammar or PDA, or `-` for standard input
    file: PathBuf,
    /// The words to try. Write the empty word as ε or ""
    #[arg(required = true, value_name = "WORD")]
    words: Vec<String>,
    /// Rewrite the leftmost variable at each step (the default)
    #[arg(long, overrides_with = "rightmost")]
    leftmost: bool,
    /// Rewrite the rightmost variable at each step
    #[arg(long, overrides_with = "leftmost")]
    rightmost: bool,
    #[command(flatten)]
    alphabet: AlphabetOption,
    /// Print an array with an object for each word
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    let options = ReadOptions { alphabet: args.alphabet.get(), ..ReadOptions::default() };
    let language = read_language(&args.file, &options)?.answer.language;
    let parser = language
        .parser()
        .map_err(|error| Failure::at(&args.file, format_args!("this is too large to parse with: {error}")))?;
    let order = if args.rightmost { Order::Rightmost } else { Order::Leftmost };

    let mut results = Vec::new();
    for (word, number) in args.words.iter().zip(1..) {
        let result = grade::membership(&language, &parser, word, order, budgets::PARSING);
        if result.accepted.is_none() {
            return Err(Failure::new(format_args!("word {number}: {}", result.explanation.headline())));
        }
        results.push(result);
    }
    if args.json {
        let object = |Membership { word, accepted, explanation }: &Membership| json!({"word": word, "accepted": accepted, "explanation": explanation});
        print_json(&results.iter().map(object).collect::<Vec<_>>())?;
    } else {
        print(&results.iter().map(|result| text::explanation(&result.explanation)).collect::<Vec<_>>().join("\n"))?;
    }
    let all_accepted = results.iter().all(|result| result.accepted == Some(true));
    Ok(if all_accepted { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
