//! `cfgrade equiv`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::LazyLock;

use super::shared::input::{AlphabetOption, place, read_language, too_large};
use super::shared::{Failure, Jobs, defuse, note, print, print_json, spinner};
use crate::compare::{Comparison, Effort, NormalForm, Options, Reference, Trace, Verdict, compare_up_to};
use crate::grade::compare_readings;
use crate::language::{Language, Word};
use crate::limits::MAX_UP_TO;
use crate::notation::{ReadOptions, Role};

const EXAMPLES: &str = "\
Examples:
  cfgrade equiv reference.txt answer.jff
  cfgrade equiv reference.txt answer.txt --explain     Print the proof
  cfgrade equiv reference.txt answer.txt --trace       Print what was tried, and what it cost
  cfgrade equiv reference.txt answer.txt --up-to 100   Compare every word up to length 100

Exit status: 0 no difference, 1 different, 3 undecided.";

/// Compare two grammar or automaton files
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The right grammar or automaton, or `-` for standard input
    reference: PathBuf,
    /// The one to compare with it
    answer: PathBuf,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Print the proof, if there is one
    #[arg(long)]
    explain: bool,
    /// Print each method that was tried, with the steps that it took
    #[arg(long)]
    trace: bool,
    /// Compare every word up to length N, with no sampling and no proof
    #[arg(long, value_name = "N", conflicts_with = "explain")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=MAX_UP_TO as i64))]
    up_to: Option<u32>,
    #[command(flatten)]
    alphabet: AlphabetOption,
    /// How hard to look for a proof or a counterexample
    #[arg(long, value_enum, default_value_t)]
    effort: Effort,
    /// Chooses the sampled words
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    let comparison = args.jobs.run(|| compare_files(&args))?;
    let proof = comparison.proof.as_ref().filter(|_| args.explain).map(|proof| proof.explain());
    let trace = args.trace.then_some(&comparison.trace);
    if args.json {
        #[derive(serde::Serialize)]
        struct Explained<'a> {
            #[serde(flatten)]
            comparison: &'a Comparison,
            #[serde(skip_serializing_if = "Option::is_none")]
            explanation: Option<String>,
            #[serde(skip_serializing_if = "Option::is_none")]
            trace: Option<&'a Trace>,
        }
        print_json(&Explained { comparison: &comparison, explanation: proof, trace })?;
    } else {
        let parts = [summary(&comparison)].into_iter().chain(proof).chain(trace.map(Trace::to_string));
        print(&defuse(&Vec::from_iter(parts).join("\n")))?;
    }
    Ok(ExitCode::from(match comparison.verdict {
        Verdict::Equivalent | Verdict::NoDifferenceFound => 0,
        Verdict::Different => 1,
        Verdict::Undecided => 3,
    }))
}

fn compare_files(args: &Args) -> Result<Comparison, Failure> {
    if args.reference == args.answer && args.answer.as_os_str() == "-" {
        return Err(Failure::new("standard input can be read only once. Name a file for one of the two."));
    }
    let options = ReadOptions { alphabet: args.alphabet.get(), role: Role::Reference, ..ReadOptions::default() };
    let reference = read_language(&args.reference, &options)?.answer.language;
    let options = ReadOptions { alphabet: Some(reference.alphabet().clone()), ..ReadOptions::default() };
    let answer = read_language(&args.answer, &options)?;
    let form = NormalForm::of(&reference).map_err(|error| Failure::at(&args.reference, too_large(error)))?;

    let _spinner = spinner("Comparing");
    let prepared = LazyLock::new(|| Reference::new(&reference, Options { effort: args.effort, seed: args.seed }));
    let try_compare = |language: &Language| {
        let Some(length) = args.up_to else {
            return prepared.as_ref().map_err(|&error| error)?.compare_language(language);
        };
        let comparison = compare_up_to(&form, &NormalForm::of(language)?, length as usize);
        Ok(comparison.corrected_by(language).unwrap_or(comparison))
    };
    let compare = |language: &Language| {
        try_compare(language).unwrap_or_else(|error| {
            note(format_args!("{}: {}", args.answer.display(), too_large(error)));
            Comparison::undecided(language.alphabet().clone())
        })
    };
    let choice = compare_readings(&answer.answer, &answer.rivals, |candidate| compare(&candidate.language));
    if let Some(remark) = choice.note {
        note(format_args!("{}: {}", place(&args.answer, remark.line), remark.message));
    }
    Ok(choice.result)
}

fn summary(comparison: &Comparison) -> String {
    let compared = format!("every word up to length {}", comparison.exhaustive_length);
    let agreeing = match comparison.sampled {
        0 => format!("They agree on {compared}."),
        sampled => format!("They agree on {compared} and on {sampled} longer ones."),
    };
    match (&comparison.proof, comparison.verdict) {
        (Some(proof), _) => format!("equivalent\nProved {}.\n", proof.phrase()),
        (_, Verdict::Different) => differences(comparison),
        (_, Verdict::Undecided) => {
            format!("undecided\n{agreeing} That is too little to pass the answer: try --effort thorough.\n")
        }
        _ => format!("no difference found\n{agreeing} This is not a proof.\n"),
    }
}

fn differences(comparison: &Comparison) -> String {
    let mut text = "different\n".to_owned();
    let mut list = |heading: &str, words: &[Word]| {
        if !words.is_empty() {
            text += &format!("{heading}:\n");
            words.iter().for_each(|word| text += &format!("  {}\n", comparison.alphabet.show(word)));
        }
    };
    list("Missing (in the reference, not in the answer)", &comparison.missing);
    list("Extra (in the answer, not in the reference)", &comparison.extra);
    text
}
