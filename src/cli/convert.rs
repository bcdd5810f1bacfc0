//! `cfgrade convert`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::shared::input::{AlphabetOption, read_language};
use super::shared::{Failure, defuse, note, print, print_json};
use crate::classroom::output::replace_file;
use crate::language::transform::{self, Worked};
use crate::language::{Grammar, Language, Pda, TooLarge};
use crate::notation::{self, ReadOptions};
use crate::render::diagram::state_diagram;

const EXAMPLES: &str = "\
Examples:
  cfgrade convert p1.txt --to cnf --steps       A worked solution
  cfgrade convert p2.jff --to cfg               A grammar for a PDA's language
  cfgrade convert p2.txt --to jflap -o p2.jff   To open in JFLAP";

/// Convert a grammar or automaton into a normal form, the other model or another format
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A grammar or automaton, or `-` for standard input
    file: PathBuf,
    /// What to convert it into
    #[arg(long, value_name = "FORM", ignore_case = true)]
    to: Goal,
    /// Print each stage on the way to a grammar, as a worked solution
    #[arg(long)]
    steps: bool,
    /// Print JSON: the `result` and the `steps`, as text
    #[arg(long)]
    json: bool,
    /// Write to this file [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    alphabet: AlphabetOption,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Goal {
    /// Chomsky normal form, with the start variable on no right side
    #[value(aliases = ["strict-cnf", "chomsky"])]
    Cnf,
    /// Greibach normal form
    #[value(alias = "greibach")]
    Gnf,
    /// No ε-rule, but for a start variable that is on no right side
    NoEpsilonRules,
    /// No rule whose right side is one variable
    NoUnitRules,
    /// Only the variables that take part in deriving a word
    NoUselessSymbols,
    /// No left recursion, direct or indirect
    NoLeftRecursion,
    /// A grammar
    #[value(alias = "grammar")]
    Cfg,
    /// A PDA
    Pda,
    /// A PDA that accepts by final state
    FinalState,
    /// A PDA that accepts by empty stack
    EmptyStack,
    /// A JFLAP 7 file
    #[value(alias = "jff")]
    Jflap,
    /// LaTeX source
    #[value(alias = "tex")]
    Latex,
    /// A state diagram
    Svg,
}

#[derive(serde::Serialize)]
struct Converted {
    result: String,
    steps: Vec<Step>,
}

#[derive(serde::Serialize)]
struct Step {
    title: String,
    text: String,
}

pub fn run(args: Args) -> Result<ExitCode, Failure> {
    let options = ReadOptions { alphabet: args.alphabet.get(), ..ReadOptions::default() };
    let language = read_language(&args.file, &options)?.answer.language;
    let converted = convert(&language, args.to)
        .map_err(|cause| Failure::at(&args.file, format_args!("cannot convert this: {cause}")))?;
    if args.steps && converted.steps.is_empty() {
        note("this conversion has no stages to show");
    }
    let text = match (args.json, args.steps && !converted.steps.is_empty()) {
        (true, _) if args.output.is_none() => return print_json(&converted).map(|()| ExitCode::SUCCESS),
        (true, _) => serde_json::to_string_pretty(&converted).map_err(Failure::new)? + "\n",
        (false, true) => worked_solution(&language, &converted.steps),
        (false, false) => converted.result,
    };
    match args.output.filter(|path| path.as_os_str() != "-") {
        Some(path) if path.canonicalize().is_ok_and(|real| args.file.canonicalize().is_ok_and(|file| file == real)) => {
            return Err(Failure::at(&path, "this is the file that is being converted. Name another with -o."));
        }
        Some(path) => replace_file(&path, text.as_bytes()).map_err(Failure::new)?,
        None => print(&defuse(&text))?,
    }
    Ok(ExitCode::SUCCESS)
}

fn convert(language: &Language, goal: Goal) -> Result<Converted, Box<dyn std::error::Error>> {
    let plain = |result: String| Converted { result, steps: Vec::new() };
    let machine = |pda: Pda| plain(notation::print(&Language::Pda(pda)));
    Ok(match goal {
        Goal::Cnf => through(language, transform::to_chomsky)?,
        Goal::Gnf => through(language, transform::to_greibach)?,
        Goal::NoEpsilonRules => through(language, transform::without_epsilon_rules)?,
        Goal::NoUnitRules => through(language, transform::without_unit_rules)?,
        Goal::NoUselessSymbols => through(language, transform::without_useless_symbols)?,
        Goal::NoLeftRecursion => through(language, transform::without_left_recursion)?,
        Goal::Cfg => through(language, |grammar| Ok(Worked::new(grammar)))?,
        Goal::Pda => machine(as_pda(language)?),
        Goal::FinalState => machine(transform::to_final_state(&as_pda(language)?)?),
        Goal::EmptyStack => machine(transform::to_empty_stack(&as_pda(language)?)?),
        Goal::Jflap => plain(notation::to_jflap(language)?),
        Goal::Latex => plain(notation::to_latex(language)),
        Goal::Svg => {
            if matches!(language, Language::Grammar(_)) {
                note("a grammar has no state diagram, so this is the diagram of its PDA");
            }
            plain(state_diagram(&as_pda(language)?))
        }
    })
}

fn as_pda(language: &Language) -> Result<Pda, TooLarge> {
    match language {
        Language::Grammar(grammar) => transform::to_pda(grammar),
        Language::Pda(pda) => Ok(pda.clone()),
    }
}

/// A PDA is first turned into a grammar.
fn through(language: &Language, change: fn(&Grammar) -> Result<Worked, TooLarge>) -> Result<Converted, TooLarge> {
    let first = match language {
        Language::Grammar(grammar) => Worked::new(grammar),
        Language::Pda(pda) => transform::to_grammar(pda)?,
    };
    let last = change(&first.result)?;
    let text = |grammar| notation::print(&Language::Grammar(grammar));
    let stages = first.stages.into_iter().chain(last.stages);
    let steps = stages.map(|stage| Step { title: stage.title, text: text(stage.grammar) }).collect();
    Ok(Converted { result: text(last.result), steps })
}

fn worked_solution(given: &Language, steps: &[Step]) -> String {
    let section = |title: String, text: &str| text.lines().fold(title + "\n", |all, line| all + "\n    " + line) + "\n";
    let steps = steps.iter().zip(1..).map(|(step, number)| section(format!("{number}. {}.", step.title), &step.text));
    let sections: Vec<_> = [section("Given:".into(), &notation::print(given))].into_iter().chain(steps).collect();
    sections.join("\n")
}
