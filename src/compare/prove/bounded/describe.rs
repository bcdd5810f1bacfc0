//! Writes a language in exponents, such as { aⁿbⁿ⁺¹ : n ≥ 0 }.

use super::parikh;
use super::semilinear::Linear;
use crate::budgets;
use crate::compare::NormalForm;
use crate::compare::form::Core;
use crate::compare::prove::regular::{Product, find_outside};
use crate::language::budget::Budget;
use crate::language::finite::Dfa;
use crate::language::{Alphabet, Terminal, Word, superscript};

const MAX_RUNS: usize = 6;
const MAX_PARTS: usize = 3;
/// The words that suggest the order of the runs.
const SAMPLED_WORDS: usize = 100;
const PARAMETERS: [(char, char); 4] = [('n', 'ⁿ'), ('m', 'ᵐ'), ('k', 'ᵏ'), ('j', 'ʲ')];

/// `None` unless the language is infinite and its words are a few runs of terminals in one order.
pub fn describe(form: &NormalForm) -> Option<String> {
    let core = Core::new(form.grammar());
    let names = form.alphabet().names();
    if !core.infinite()[core.start] || names.iter().any(|name| PARAMETERS.iter().any(|own| *name == own.0.to_string()))
    {
        return None;
    }
    let runs = likely_runs(form)?;
    // Each terminal goes to the first run that can still take it, so a word has one tuple of exponents.
    let place = |from: usize, terminal| (from..runs.len()).find(|&run| runs[run] == terminal);
    let budget = &mut Budget::new(budgets::DESCRIPTION);
    let step = |run: &Option<usize>, terminal, _: &mut Budget| Ok(run.and_then(|run| place(run, terminal)));
    let pattern = Dfa::explore(core.terminals, Some(0), Option::is_some, step, budget).ok()?;
    if pattern.states().filter(|&state| !pattern.is_dead(state)).count() != runs.len()
        || find_outside(&core, &pattern, budget).ok()?.is_some()
    {
        return None;
    }
    let mut run_of = vec![0; pattern.states().len()];
    let mut state = 0;
    for (run, &terminal) in runs.iter().enumerate() {
        state = pattern.next(state, terminal);
        run_of[state] = run;
    }
    let product = Product::new(&core, &pattern, budget).ok()?;
    let dimension = |label: Terminal| {
        let (state, terminal) = product.moves[label.index()];
        place(run_of[state], terminal?)
    };
    let mut exponents = parikh::image(&product.paths, runs.len(), dimension, budget).ok()?;
    if core.has_epsilon {
        exponents.unite(super::semilinear::Semilinear::single(vec![0; runs.len()]), budget).ok()?;
    }
    let mut parts = exponents.parts().to_vec();
    parts.sort_by(|one, two| (two.periods.len(), one).cmp(&(one.periods.len(), two)));
    let parts: Vec<String> = parts.iter().map(|part| write(part, &runs, form.alphabet())).collect::<Option<_>>()?;
    (parts.len() <= MAX_PARTS).then(|| parts.join(" ∪ "))
}

/// The terminals of the short word with the most runs, then those of others that do not fit into it.
fn likely_runs(form: &NormalForm) -> Option<Word> {
    let mut patterns = form.words_within(usize::MAX, SAMPLED_WORDS, budgets::DESCRIPTION / 4).words;
    patterns.iter_mut().for_each(Vec::dedup);
    patterns.sort_by_key(|pattern| std::cmp::Reverse(pattern.len()));
    let mut runs = Word::new();
    for pattern in patterns {
        let mut next = 0;
        for terminal in pattern {
            match runs[next..].iter().position(|&run| run == terminal) {
                Some(skipped) => next += skipped,
                None => {
                    next = runs.len();
                    runs.push(terminal);
                }
            }
        }
    }
    (1..=MAX_RUNS).contains(&runs.len()).then_some(runs)
}

fn write(Linear { base, periods }: &Linear, runs: &[Terminal], alphabet: &Alphabet) -> Option<String> {
    let parameters = PARAMETERS.get(..periods.len())?;
    let power = |(run, &terminal): (usize, &Terminal)| {
        let multiples = periods.iter().rev().zip(parameters).filter(|(period, _)| period[run] > 0);
        let factor = |count: u64| if count == 1 { String::new() } else { superscript(count) };
        let mut terms: Vec<String> =
            multiples.map(|(period, own)| format!("{}{}", factor(period[run]), own.1)).collect();
        match (terms.is_empty(), base[run]) {
            (true, 0) => return None,
            (true, 1) | (false, 0) => {}
            (_, count) => terms.push(superscript(count)),
        }
        Some(format!("{}{}", alphabet.name(terminal), terms.join("⁺")))
    };
    let powers: Vec<String> = runs.iter().enumerate().filter_map(power).collect();
    let word =
        if powers.is_empty() { "ε".to_owned() } else { powers.join(if alphabet.has_long_names() { " " } else { "" }) };
    let names: Vec<String> = parameters.iter().map(|own| own.0.to_string()).collect();
    Some(if names.is_empty() { format!("{{ {word} }}") } else { format!("{{ {word} : {} ≥ 0 }}", names.join(", ")) })
}
