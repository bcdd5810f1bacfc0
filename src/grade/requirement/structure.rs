//! Faults that several rules or transitions make together.

use super::{MAX_SHOWN, and_more};
use crate::grade::{Explanation, Figure, Sentence, code, code_list, sentence};
use crate::language::properties::{Uselessness, competing_transitions, left_recursive_cycles, useless_variables};
use crate::language::{Grammar, Input, Pda, Rule, RuleId, Symbol, Transition, Variable};
use crate::notation::{print_rule, print_stack};

pub fn useless_symbols(grammar: &Grammar) -> Option<Explanation> {
    let useless = useless_variables(grammar);
    let fault = |&(variable, cause): &(Variable, Uselessness)| {
        let why = match cause {
            Uselessness::NeverFinishes => "derives no word of terminals",
            Uselessness::NeverReached => "cannot be reached from the start variable",
            Uselessness::ReachedInVain => "is reached only beside a variable that derives no word",
        };
        (grammar.name(Symbol::Variable(variable)), why)
    };
    let (name, why) = fault(useless.first()?);
    let headline = sentence!["The grammar must have no useless symbols, but ", code(name), " ", why, "."];
    let mark = |explanation: Explanation, found: &(Variable, Uselessness)| {
        let own = grammar.rules.iter().find(|rule| rule.left == found.0);
        let rule = own.or_else(|| grammar.rules.iter().find(|rule| rule.variables().any(|used| used == found.0)));
        let (name, why) = fault(found);
        explanation.mark(rule.and_then(|rule| rule.span), format!("{name} {why}"))
    };
    let marked = useless.iter().take(MAX_SHOWN).fold(Explanation::new("useless-symbol", headline), mark);
    Some(and_more(marked, useless.len(), "variables"))
}

pub fn left_recursion(grammar: &Grammar) -> Option<Explanation> {
    let cycles = left_recursive_cycles(grammar);
    let name = |id: RuleId| grammar.name(Symbol::Variable(grammar.rule(id).left));
    let (first, own) = cycles.first().map(|cycle| (cycle, code(name(cycle[0]))))?;
    let headline = sentence![
        "The grammar must have no left recursion, but ",
        own.clone(),
        " derives a string that begins with ",
        own,
        "."
    ];
    let mut explanation = Explanation::new("left-recursion", headline);
    if first.len() > 1 {
        let rules: Vec<_> = first.iter().take(4 * MAX_SHOWN).map(|&id| print_rule(grammar, id)).collect();
        explanation = explanation.figure(Figure::Listing { text: rules.join("\n") });
    }
    let links: Vec<_> = cycles.iter().flat_map(|cycle| cycle.iter().zip(cycle.iter().cycle().skip(1))).collect();
    for &(&id, &next) in links.iter().take(MAX_SHOWN) {
        let before = vanishing_prefix(grammar.rule(id), grammar.rule(next).left);
        let once = if before.is_empty() { "" } else { ", once what stands before it has become ε" };
        explanation = explanation.mark(grammar.rule(id).span, format!("{} begins with {}{once}", name(id), name(next)));
    }
    Some(and_more(explanation, links.len(), "rules"))
}

fn vanishing_prefix(rule: &Rule, corner: Variable) -> &[Symbol] {
    rule.right.split(|&symbol| symbol == Symbol::Variable(corner)).next().unwrap_or_default()
}

pub fn nondeterminism(pda: &Pda) -> Option<Explanation> {
    let mut pairs = competing_transitions(pda);
    let [first, second] = pairs.next()?.map(|id| pda.transition(id));
    let headline = sentence![
        "The PDA must be deterministic, but it has a choice of two transitions in state ",
        code(&pda.state(first.from).name),
        situation(pda, first, second),
        "."
    ];
    let explanation = Explanation::new("nondeterministic", headline)
        .mark(first.span, "this transition applies")
        .mark(second.span, "and so does this one");
    let mut others: Vec<&str> = Vec::new();
    for state in pairs.take(1_000).map(|[id, _]| pda.transition(id).from).filter(|&state| state != first.from) {
        let name = pda.state(state).name.as_str();
        others.extend((!others.contains(&name) && others.len() < MAX_SHOWN).then_some(name));
    }
    if others.is_empty() {
        return Some(explanation);
    }
    Some(explanation.text(sentence!["It also has a choice in ", code_list(others, "and"), "."]))
}

/// The input and stack on which both transitions apply.
fn situation(pda: &Pda, first: &Transition, second: &Transition) -> Sentence {
    let ahead = |transition: &Transition| match &transition.input {
        Input::Read(word) => word.clone(),
        Input::Peek(terminal) => vec![*terminal],
        Input::AtEnd | Input::PastEnd => Vec::new(),
    };
    let input = std::cmp::max_by_key(ahead(first), ahead(second), Vec::len);
    let top = std::cmp::max_by_key(&first.pop, &second.pop, |pop| pop.len());
    let input = (!input.is_empty()).then(|| sentence!["the input goes on with ", code(pda.alphabet.show(&input))]);
    let top = (!top.is_empty()).then(|| sentence!["the top of the stack is ", code(print_stack(pda, top))]);
    let both = input.into_iter().chain(top).reduce(|input, top| sentence![input, " and ", top]);
    both.map(|both| sentence![" when ", both]).unwrap_or_default()
}
