//! The kinds of task, and the keys that belong to each.

use super::problem::{Setting, Subject};
use super::requirements::Demands;
use super::{Field, Fields, Loader};
use crate::assignment::{Question, Requirement};
use crate::language::{AcceptBy, Order, Word};
use crate::notation::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TaskName {
    Language,
    Convert,
    Derivation,
    Ambiguity,
    Run,
    Words,
    Pumping,
    Manual,
}

use TaskName::*;

pub const TASKS: &[(&str, TaskName)] = &[
    ("language", Language),
    ("convert", Convert),
    ("derivation", Derivation),
    ("ambiguity", Ambiguity),
    ("run", Run),
    ("words", Words),
    ("pumping", Pumping),
    ("manual", Manual),
];

/// The keys that only some tasks use.
const USERS: &[(&[&str], &[TaskName])] = &[
    (&["reference", "answer", "require", "solutions", "mistakes"], &[Language, Convert]),
    (&["partial_credit", "wrong_form_credit"], &[Language, Convert]),
    (&["examples"], &[Language, Convert, Derivation, Ambiguity, Run, Words, Pumping]),
    (&["to"], &[Convert]),
    (&["word"], &[Derivation, Ambiguity, Run, Pumping]),
    (&["order"], &[Derivation]),
    (&["inside", "outside", "first"], &[Words]),
    (&["length"], &[Pumping]),
];

#[derive(Clone, Copy)]
pub enum Goal {
    Kind(Kind),
    Form(Requirement),
    Acceptance(AcceptBy),
}

pub const GOALS: &[(&str, Goal)] = &[
    ("cnf", Goal::Form(Requirement::Cnf)),
    ("strict-cnf", Goal::Form(Requirement::StrictCnf)),
    ("gnf", Goal::Form(Requirement::Gnf)),
    ("no-epsilon-rules", Goal::Form(Requirement::NoEpsilonRules)),
    ("no-unit-rules", Goal::Form(Requirement::NoUnitRules)),
    ("no-useless-symbols", Goal::Form(Requirement::NoUselessSymbols)),
    ("no-left-recursion", Goal::Form(Requirement::NoLeftRecursion)),
    ("pda", Goal::Kind(Kind::Pda)),
    ("cfg", Goal::Kind(Kind::Grammar)),
    ("final-state", Goal::Acceptance(AcceptBy::FinalState)),
    ("empty-stack", Goal::Acceptance(AcceptBy::EmptyStack)),
];

pub const ORDERS: &[(&str, Option<Order>)] =
    &[("leftmost", Some(Order::Leftmost)), ("rightmost", Some(Order::Rightmost)), ("any", None)];

const MAX_WORDS: usize = 100;
const MAX_PUMPING_LENGTH: usize = 100;

impl Loader<'_> {
    /// A default that a task has no use for is no error.
    pub(super) fn reject_unused_keys(&mut self, fields: &Fields, name: TaskName) {
        for field in fields.own() {
            let Some((_, users)) = USERS.iter().find(|(keys, _)| keys.contains(&field.key)) else { continue };
            // That a `reference` stands in the place of `given` is said once, where `given` is missed.
            let stands_for_given = field.key == "reference" && fields.get("given").is_none() && name != Manual;
            if users.contains(&name) || stands_for_given {
                continue;
            }
            let names: Vec<&str> =
                TASKS.iter().filter(|(_, task)| users.contains(task)).map(|(name, _)| *name).collect();
            let complaint =
                format!("`{}` has no use in this task. It goes with `task:` `{}`.", field.key, names.join("`, `"));
            self.reject(field.line(), complaint);
        }
    }

    pub(super) fn goal(&mut self, field: Field, demands: &mut Demands, accept_by: &mut Option<AcceptBy>) {
        let (kind, requirement) = match self.choice(field, GOALS) {
            None => return,
            Some(Goal::Kind(kind)) => (Some(kind), None),
            Some(Goal::Form(form)) => (form.applies_to(), Some(form)),
            Some(Goal::Acceptance(mode)) => {
                *accept_by = Some(mode);
                (Some(Kind::Pda), None)
            }
        };
        self.demand(kind, requirement, field.node.text().unwrap_or_default(), field.line(), demands);
    }

    pub(super) fn question(
        &mut self,
        fields: &Fields,
        name: TaskName,
        given: Option<&Subject>,
        setting: &Setting,
    ) -> Option<Question> {
        if matches!(name, Derivation | Run) {
            self.needed(fields, "word", "this task needs a `word`, such as `word: aabb`.");
        }
        // The outer `None` is a faulty word, the inner one an absent word.
        let word = match fields.get("word").filter(|_| name != Words) {
            Some(field) => given.and_then(|given| self.task_word(field, given)).map(Some),
            None => Some(None),
        };
        let question = match name {
            Derivation => {
                let order = fields.get("order").map_or(Some(None), |field| self.choice(field, ORDERS));
                Question::Derivation { word: word??, order: order? }
            }
            Ambiguity => Question::Ambiguity { word: word? },
            Run => Question::Run { word: word?? },
            Pumping => {
                let length =
                    self.needed(fields, "length", "`task: pumping` needs the pumping length, as in `length: 4`.");
                Question::Pumping { length: self.count(length?, 1, MAX_PUMPING_LENGTH)?, word: word? }
            }
            Words | Language | Convert | Manual => self.words_question(fields)?,
        };
        self.check_solvable(&question, fields, given?, setting.comparing);
        Some(question)
    }

    fn task_word(&mut self, field: Field, given: &Subject) -> Option<Word> {
        let alphabet = given.language.alphabet();
        let text = self.symbols(field, Some(alphabet))?;
        let word = self.word(&text.value, field, alphabet)?;
        word.map_err(|complaint| self.unsound(field.line(), complaint + ". Choose a word of the language.")).ok()
    }

    fn words_question(&mut self, fields: &Fields) -> Option<Question> {
        let keys = ["inside", "outside", "first"];
        let counts = keys.map(|key| fields.get(key).map_or(Some(0), |field| self.count(field, 0, MAX_WORDS)));
        match counts {
            [Some(0), Some(0), Some(0)] if keys.iter().any(|key| fields.is_misspelt(key)) => None,
            [Some(0), Some(0), Some(0)] => self
                .error(fields.line, "`task: words` needs counts, such as `inside: 3` and `outside: 2`, or `first: 5`."),
            [Some(inside), Some(outside), Some(0)] => Some(Question::Words { inside, outside }),
            [Some(0), Some(0), Some(count)] => Some(Question::FirstWords { count }),
            [Some(_), Some(_), Some(_)] => {
                self.error(fields.line, "`first` does not go with `inside` or `outside`. Make two problems of them.")
            }
            _ => None,
        }
    }
}
