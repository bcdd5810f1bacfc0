//! The `require` list, and whether one answer can meet all of it.

use super::values::{find, no_such_choice};
use super::{Field, Loader, keys};
use crate::assignment::Requirement;
use crate::language::MAX_RULES;
use crate::notation::Kind;

pub const FORMS: &[(&str, Requirement)] = &[
    ("cnf", Requirement::Cnf),
    ("strict-cnf", Requirement::StrictCnf),
    ("gnf", Requirement::Gnf),
    ("no-epsilon-rules", Requirement::NoEpsilonRules),
    ("no-unit-rules", Requirement::NoUnitRules),
    ("no-useless-symbols", Requirement::NoUselessSymbols),
    ("no-left-recursion", Requirement::NoLeftRecursion),
    ("right-linear", Requirement::RightLinear),
    ("left-linear", Requirement::LeftLinear),
    ("linear", Requirement::Linear),
    ("unambiguous", Requirement::Unambiguous),
    ("ll1", Requirement::Ll1),
    ("lr1", Requirement::Lr1),
    ("deterministic", Requirement::Deterministic),
    ("one-state", Requirement::OneState),
];

type Limit = fn(usize) -> Requirement;

pub const LIMITS: &[(&str, Limit)] = &[
    ("max-variables", Requirement::MaxVariables),
    ("max-rules", Requirement::MaxRules),
    ("max-states", Requirement::MaxStates),
    ("max-transitions", Requirement::MaxTransitions),
];

/// What an answer must be, as far as the keys read so far say.
#[derive(Default)]
pub struct Demands {
    pub kind: Option<Kind>,
    pub requirements: Vec<Requirement>,
}

impl Loader<'_> {
    pub(super) fn requirements(&mut self, list: Field, demands: &mut Demands) {
        for item in list.items() {
            match item.node.map() {
                Some(entries) => entries.iter().for_each(|entry| {
                    let value = Some(&entry.value).filter(|value| !value.is_blank());
                    self.requirement(
                        &entry.key,
                        value.map(|node| Field { key: &entry.key, node }),
                        entry.line,
                        demands,
                    );
                }),
                None => {
                    let names = self.text(item).into_iter().flat_map(|text| text.split(','));
                    names.for_each(|name| self.requirement(name.trim(), None, item.line(), demands));
                }
            }
        }
    }

    fn requirement(&mut self, name: &str, value: Option<Field>, line: usize, demands: &mut Demands) {
        let requirement = match (find(name, FORMS), find(name, LIMITS), value) {
            (Some(form), _, None) => Some(form),
            (Some(_), _, Some(_)) => self.error(line, format!("`{name}` takes no value. Write `require: [{name}]`.")),
            (_, Some(limit), Some(value)) => self.count(value, 1, MAX_RULES).map(limit),
            (_, Some(_), None) => self.error(line, format!("`{name}` needs a number, as in `require: [{name}: 3]`.")),
            _ => self.error(line, no_such_choice("require", name, &[keys::names(FORMS), keys::names(LIMITS)].concat())),
        };
        if let Some(requirement) = requirement {
            self.demand(requirement.applies_to(), Some(requirement), name, line, demands);
        }
    }

    /// Adds a demand that the spec calls `name`, unless it contradicts the earlier ones.
    pub(super) fn demand(
        &mut self,
        kind: Option<Kind>,
        requirement: Option<Requirement>,
        name: &str,
        line: usize,
        demands: &mut Demands,
    ) {
        if kind.is_some() && demands.kind.is_some() && kind != demands.kind {
            let (this, other) = if kind == Some(Kind::Pda) { ("PDA", "grammar") } else { ("grammar", "PDA") };
            let conflict = format!("`{name}` needs a {this}, but the problem also asks for a {other}.");
            return self.reject(line, conflict + " Make `answer`, `to` and `require` agree.");
        }
        demands.kind = demands.kind.or(kind);
        demands.requirements.extend(requirement.filter(|new| !demands.requirements.contains(new)));
    }
}
