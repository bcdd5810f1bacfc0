//! Reads a JFLAP PDA or finite automaton.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::labels::{Labels, Names};
use super::{damaged, declared, part, within};
use crate::document::xml::{child, children, own_text, text_of};
use crate::language::{AcceptBy, Input, Pda, StackSymbol, State, StateId, Transition};
use crate::limits::{MAX_RULES, MAX_STATES};
use crate::notation::ReadError;

#[derive(Clone, Copy, PartialEq)]
pub enum Machine {
    Finite,
    /// With the way of accepting that the spec sets. The file does not store one.
    Pushdown(Option<AcceptBy>),
}

/// A transition whose labels are not split yet.
struct Edge {
    from: StateId,
    to: StateId,
    read: String,
    pop: String,
    push: String,
}

pub fn read(node: Node, machine: Machine, labels: &mut Labels) -> Result<Pda, ReadError> {
    let node = child(node, "automaton").unwrap_or(node);
    let States { states, by_id, start } = states(node)?;
    let edges = edges(node, &by_id, machine, labels)?;
    let terminals = labels.names_with(declared(node, "input_alph"));
    let reads: Vec<Vec<&str>> = edges.iter().map(|edge| labels.split(&edge.read, &terminals)).collect();
    let accept_by = match machine {
        Machine::Pushdown(Some(set)) => set,
        Machine::Pushdown(None) if states.iter().all(|state| !state.accepting) => {
            labels.note("No state is final, so this PDA was read as accepting by empty stack.");
            AcceptBy::EmptyStack
        }
        _ => AcceptBy::FinalState,
    };
    let mut pda = Pda {
        alphabet: labels.alphabet(reads.iter().flatten().copied()),
        states,
        stack_symbols: Vec::new(),
        start,
        initial_stack: Vec::new(),
        accept_by,
        transitions: Vec::new(),
    };

    let bottom = part(node, "BOS_symbol").map_or_else(|| "Z".to_owned(), |bottom| text_of(bottom, "value"));
    let stack_names = Names::new(declared(node, "stack_alph").into_iter().chain([bottom.clone()]));
    let mut places: FxHashMap<String, StackSymbol> = FxHashMap::default();
    let mut stack = |text: &str, pda: &mut Pda| -> Vec<StackSymbol> {
        let place = |name: &str| *places.entry(name.to_owned()).or_insert_with(|| pda.add_stack_symbol(name));
        labels.split(text, &stack_names).into_iter().map(place).collect()
    };
    if machine != Machine::Finite {
        pda.initial_stack = stack(&bottom, &mut pda);
    }
    let mut seen = FxHashSet::default();
    for (edge, read) in edges.iter().zip(reads) {
        let input = Input::Read(read.iter().map(|name| pda.alphabet.add(name)).collect());
        let (pop, push) = (stack(&edge.pop, &mut pda), stack(&edge.push, &mut pda));
        let transition = Transition { from: edge.from, input, pop, to: edge.to, push, span: None };
        pda.transitions.extend(seen.insert(transition.clone()).then_some(transition));
    }
    Ok(pda)
}

struct States {
    states: Vec<State>,
    by_id: FxHashMap<i64, StateId>,
    start: StateId,
}

fn states(node: Node) -> Result<States, ReadError> {
    let mut listed: Vec<(i64, Node)> = Vec::new();
    for state in children(part(node, "state_set").unwrap_or(node), "state") {
        listed.push((id_of(state).ok_or_else(|| damaged("a state has no number"))?, state));
        within(listed.len(), MAX_STATES, "states")?;
    }
    listed.sort_by_key(|(id, _)| *id);
    let ids_in = |kind| -> FxHashSet<i64> {
        part(node, kind).into_iter().flat_map(|part| children(part, "state")).filter_map(id_of).collect()
    };
    let (finals, starts) = (ids_in("final_states"), ids_in("start_state"));
    let points = node.parent().and_then(|graph| child(graph, "state_point_map"));
    let points: FxHashMap<i64, Node> = (points.iter().flat_map(|points| children(*points, "state_point")))
        .filter_map(|entry| Some((id_of(child(entry, "state")?)?, child(entry, "point")?)))
        .collect();

    let (mut states, mut by_id, mut start) = (Vec::new(), FxHashMap::default(), None);
    let mut names = FxHashSet::default();
    for (id, state) in listed {
        let place = StateId::new(states.len());
        if by_id.insert(id, place).is_some() {
            return Err(damaged(format_args!("two states have the number {id}")));
        }
        // Of several initial states, JFLAP keeps the last.
        if child(state, "initial").is_some() || starts.contains(&id) {
            start = Some(place);
        }
        let name = state.attribute("name").map_or_else(|| text_of(state, "name"), str::to_owned);
        let mut name = if name.trim().is_empty() { format!("q{id}") } else { format!("{:.40}", name.trim()) };
        while !names.insert(name.clone()) {
            name = format!("{name}_{}", place.index());
        }
        let accepting = child(state, "final").is_some() || finals.contains(&id);
        states.push(State { name, accepting, position: position(points.get(&id).copied().unwrap_or(state)) });
    }
    let start = start.ok_or_else(|| {
        ReadError::new("this automaton has no start state. In JFLAP, right-click a state and choose Initial.")
    })?;
    Ok(States { states, by_id, start })
}

/// The number of the state that an element is or refers to.
fn id_of(node: Node) -> Option<i64> {
    let text = node.attribute("id").map_or_else(|| own_text(child(node, "id").unwrap_or(node)), str::to_owned);
    text.trim().parse().ok()
}

fn position(node: Node) -> Option<(f64, f64)> {
    let coordinate = |name| text_of(node, name).trim().parse().ok().filter(|value: &f64| value.abs() < 1e6);
    coordinate("x").zip(coordinate("y"))
}

fn edges(
    node: Node,
    by_id: &FxHashMap<i64, StateId>,
    machine: Machine,
    labels: &mut Labels,
) -> Result<Vec<Edge>, ReadError> {
    let mut edges = Vec::new();
    let set = part(node, "transition_set").unwrap_or(node);
    // Version 8 has another tag for those of a finite automaton.
    for transition in children(set, "transition").chain(children(set, "fsa_trans")) {
        let end = |name| {
            let state = child(transition, name).and_then(id_of).and_then(|id| by_id.get(&id).copied());
            state.ok_or_else(|| damaged("a transition joins a state that the file does not have"))
        };
        let (from, to) = (end("from")?, end("to")?);
        let read = text_of(transition, "read") + &text_of(transition, "input");
        let edge = |read| Edge { from, to, read, pop: String::new(), push: String::new() };
        if machine != Machine::Finite {
            edges.push(Edge { pop: text_of(transition, "pop"), push: text_of(transition, "push"), ..edge(read) });
        } else if let Some((first, last)) = range(&read).filter(|_| !labels.is_given("[")) {
            if read != format!("[{first}-{last}]") {
                labels.note(format!("The label {read:.40} was read as JFLAP reads it: as the range [{first}-{last}]."));
            }
            edges.extend((first..=last).take(MAX_RULES + 1).map(|symbol| edge(symbol.to_string())));
        } else {
            edges.push(edge(read));
        }
        within(edges.len(), MAX_RULES, "transitions")?;
    }
    Ok(edges)
}

/// JFLAP takes the first and third character after a `[` as bounds, and ignores the rest of the label.
fn range(label: &str) -> Option<(char, char)> {
    let mut after = label.split_once('[')?.1.chars();
    after.next().zip(after.nth(1))
}
