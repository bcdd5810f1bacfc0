//! One problem of a spec.

use super::requirements::Demands;
use super::task::{TASKS, TaskName};
use super::{Earlier, Field, Fields, Loader, keys};
use crate::assignment::yaml::Node;
use crate::assignment::{Examples, Given, Problem, Task};
use crate::compare::{Effort, Options};
use crate::language::{AcceptBy, Alphabet, Language};
use crate::notation::{Convention, Kind, ReadOptions, Role};

pub const ANSWERS: &[(&str, Option<Kind>)] = &[("cfg", Some(Kind::Grammar)), ("pda", Some(Kind::Pda)), ("any", None)];
pub const EFFORTS: &[(&str, Effort)] =
    &[("quick", Effort::Quick), ("normal", Effort::Normal), ("thorough", Effort::Thorough)];
pub const ACCEPTANCE: &[(&str, AcceptBy)] =
    &[("final-state", AcceptBy::FinalState), ("empty-stack", AcceptBy::EmptyStack), ("both", AcceptBy::Both)];

const DEFAULT_POINTS: f64 = 10.0;
const MAX_ID_LENGTH: usize = 64;
/// The other columns of the table of grades.
const RESERVED_IDS: [&str; 4] = ["student", "total", "max", "needs_review"];

/// What the parts of one problem are read with.
pub struct Setting {
    /// For the instructor's own grammars and PDAs.
    pub reading: ReadOptions,
    pub comparing: Options,
    /// Absent if the value is faulty.
    pub points: Option<f64>,
}

/// The language that a problem is about.
pub struct Subject<'n> {
    pub language: Language,
    pub field: Field<'n>,
}

impl Loader<'_> {
    pub(super) fn problem(&mut self, node: &Node, defaults: &Fields) -> Option<Problem> {
        let fields = self.fields(Field { key: "a problem", node }, keys::PROBLEM)?.over(defaults);
        let id = self.id(&fields);
        let title = fields.get("title").and_then(|field| self.prose(field));
        let prompt = fields.get("prompt").and_then(|field| self.prose(field));
        let files = fields.get("files").map_or(Vec::new(), |field| self.patterns(field));
        let [partial_credit, wrong_form_credit] = ["partial_credit", "wrong_form_credit"]
            .map(|key| fields.get(key).and_then(|field| self.share(field)).unwrap_or(0.0));
        let is_bonus = fields.get("bonus").and_then(|field| self.flag(field)).unwrap_or_default();
        let (convention, mut accept_by) = self.pda(&fields);
        let name = self.task_name(&fields);
        let demands = match name {
            Some(TaskName::Language | TaskName::Convert) | None => self.demands(&fields, name, &mut accept_by),
            Some(_) => Demands::default(),
        };
        let mut setting = self.setting(&fields, convention);

        let subject = name.and_then(|name| self.subject(&fields, name, &mut setting));
        if let Some(id) = id.clone() {
            let language = subject.as_ref().map(|subject| subject.language.clone());
            self.earlier.push(Earlier { id, line: fields.line, language });
        }
        let given = match name? {
            TaskName::Language => fields.get("given").and_then(|field| self.given(field, &setting)),
            _ => subject.as_ref().map(|subject| subject.language.clone()),
        };
        let examples = fields
            .get("examples")
            .filter(|_| name != Some(TaskName::Manual))
            .and_then(|field| self.examples(field, subject.as_ref()));
        let task = match name? {
            TaskName::Language | TaskName::Convert => {
                Task::Language(Box::new(self.target(&fields, subject.as_ref(), &setting)?))
            }
            TaskName::Manual => Task::Manual,
            name => Task::Question(self.question(&fields, name, subject.as_ref(), &setting)?),
        };
        Some(Problem {
            id: id?,
            title,
            prompt,
            points: setting.points?,
            is_bonus,
            alphabet: setting.reading.alphabet.or_else(|| matches!(task, Task::Manual).then(Alphabet::default))?,
            files,
            given: given.map(Given::new),
            task,
            answer: demands.kind,
            convention,
            accept_by,
            requirements: demands.requirements,
            examples: examples.unwrap_or_else(Examples::default),
            partial_credit,
            wrong_form_credit,
            effort: setting.comparing.effort,
            seed: setting.comparing.seed,
        })
    }

    fn id(&mut self, fields: &Fields) -> Option<String> {
        let field = self.needed(fields, "id", "this problem has no `id`. Give it one, such as `id: p1`.")?;
        let id = self.text(field)?;
        let is_unfit = |c: char| c.is_control() || "/\\:*?\"<>|".contains(c);
        let complaint = if !id.contains(char::is_alphanumeric) || id.contains(is_unfit) || id.starts_with('.') {
            format!("the id `{id}` cannot be a file's name. Use letters, digits, `-` and `_`.")
        } else if id.chars().count() > MAX_ID_LENGTH {
            format!("an id may have at most {MAX_ID_LENGTH} characters. Put longer text in `title`.")
        } else if RESERVED_IDS.contains(&id.to_lowercase().as_str()) {
            format!("the id `{id}` is already a column of grades.csv. Choose another.")
        } else if let Some(twin) = self.earlier.iter().find(|earlier| earlier.id.to_lowercase() == id.to_lowercase()) {
            format!("the id `{}` was already used on line {}. Choose another.", twin.id, twin.line)
        } else {
            return Some(id.to_owned());
        };
        self.error(field.line(), complaint)
    }

    fn patterns(&mut self, list: Field) -> Vec<String> {
        let pattern = |item: Field| {
            let text = self.text(item)?;
            match globset::Glob::new(text) {
                Ok(_) => Some(text.to_owned()),
                Err(error) => self.error(item.line(), format!("`{text}` is not a file pattern: {}.", error.kind())),
            }
        };
        list.items().into_iter().filter_map(pattern).collect()
    }

    /// A problem's `pda` takes the keys that it lacks from that of the defaults.
    fn pda(&mut self, fields: &Fields) -> (Convention, Option<AcceptBy>) {
        let layers = fields.layers("pda").into_iter().filter_map(|field| self.fields(field, keys::PDA));
        let pda = layers.reduce(|nearer, farther| nearer.over(&farther)).unwrap_or_default();
        let convention = pda.get("convention").and_then(|field| self.choice(field, &Convention::NAMED));
        (convention.unwrap_or_default(), pda.get("accept_by").and_then(|field| self.choice(field, ACCEPTANCE)))
    }

    fn task_name(&mut self, fields: &Fields) -> Option<TaskName> {
        let name = match fields.get("task") {
            None if fields.is_misspelt("task") => return None,
            None => TaskName::Language,
            Some(field) => self.choice(field, TASKS)?,
        };
        self.reject_unused_keys(fields, name);
        Some(name)
    }

    fn demands(&mut self, fields: &Fields, name: Option<TaskName>, accept_by: &mut Option<AcceptBy>) -> Demands {
        let mut demands = Demands::default();
        let is_conversion = name == Some(TaskName::Convert);
        let goal = fields.get("to").filter(|_| is_conversion);
        // A conversion's goal wins over the defaults, but must agree with the problem's own keys.
        let stated =
            |key: &str| if goal.is_some() { fields.own().find(|field| field.key == key) } else { fields.get(key) };
        demands.kind = stated("answer").and_then(|field| self.choice(field, ANSWERS)).flatten();
        if let Some(goal) = goal {
            self.goal(goal, &mut demands, accept_by);
        }
        if let Some(field) = stated("require") {
            self.requirements(field, &mut demands);
        }
        if is_conversion && ["answer", "require"].iter().all(|key| fields.get(key).is_none()) {
            self.needed(fields, "to", "`task: convert` needs a goal, such as `to: cnf` or `to: pda`.");
        }
        demands
    }

    fn setting(&mut self, fields: &Fields, convention: Convention) -> Setting {
        let effort = fields.get("effort").and_then(|field| self.choice(field, EFFORTS));
        let seed = fields.get("seed").and_then(|field| self.seed(field));
        let alphabet = fields.get("alphabet").and_then(|field| self.alphabet(field));
        Setting {
            reading: ReadOptions { alphabet, role: Role::Reference, convention, ..ReadOptions::default() },
            comparing: Options {
                effort: self.tuning.effort.or(effort).unwrap_or_default(),
                seed: self.tuning.seed.or(seed).unwrap_or_default(),
            },
            points: fields.get("points").map_or(Some(DEFAULT_POINTS), |field| self.points(field)),
        }
    }

    /// Also settles the alphabet, if the spec leaves it open.
    fn subject<'n>(&mut self, fields: &Fields<'n>, name: TaskName, setting: &mut Setting) -> Option<Subject<'n>> {
        if name == TaskName::Manual && fields.get("given").is_none() {
            return None;
        }
        let subject = if name == TaskName::Language {
            let remedy = if fields.get("given").is_some() { "or name a `task`" } else { "below `reference: |`" };
            let complaint =
                format!("this problem has no `reference`. Give a grammar or PDA for its language, {remedy}.");
            let field = self.needed(fields, "reference", &complaint)?;
            Subject { language: self.language(field, &setting.reading)?, field }
        } else {
            let remedy = match fields.get("reference") {
                Some(_) => "A `reference` is never shown, so rename it if it is that.",
                None => "Write it below `given: |`.",
            };
            let complaint = format!("this task needs `given`: the grammar or PDA that students are shown. {remedy}");
            let field = self.needed(fields, "given", &complaint)?;
            Subject { language: self.given(field, setting)?, field }
        };
        setting.reading.alphabet = Some(subject.language.alphabet().clone());
        Some(subject)
    }

    /// A variable without rules may be the very point of an exercise, so it is only a note here.
    fn given(&mut self, field: Field, setting: &Setting) -> Option<Language> {
        self.language(field, &ReadOptions { role: Role::Statement, ..setting.reading.clone() })
    }
}
