//! Keeps the reports up to date, on a thread of its own and with its own copy of the outcomes.

use std::collections::BTreeSet;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::Cell;
use crate::classroom::output::OutputFolder;
use crate::classroom::{Reports, Written};
use crate::grade::{ClassOutcome, Grader, Outcome};
use crate::language::catch_panic;

/// A report may be open in a spreadsheet, or the disk full, for a while only.
const RETRY: Duration = Duration::from_secs(2);

#[derive(Clone)]
pub struct Writer(Arc<(Mutex<State>, Condvar)>);

struct State {
    waiting: Vec<(Cell, Outcome)>,
    is_busy: bool,
    latest: Result<Written, String>,
    /// Of all rounds, since the instructor may not have been looking.
    edited: Vec<String>,
}

/// What the thread works with.
struct Desk {
    reports: &'static Reports,
    grader: &'static Grader<'static>,
    outcome: ClassOutcome,
    notes: Vec<String>,
    /// The students whose pages are behind.
    changed: BTreeSet<usize>,
}

impl Writer {
    /// `written` tells of the reports for `outcome`, and `notes` are about the overrides. It takes a thread of `pool`.
    pub fn start(
        reports: &'static Reports,
        grader: &'static Grader<'static>,
        (outcome, notes, written): (ClassOutcome, Vec<String>, Written),
        pool: &rayon::ThreadPool,
    ) -> Writer {
        let state = State { waiting: Vec::new(), is_busy: false, edited: written.edited.clone(), latest: Ok(written) };
        let writer = Writer(Arc::new((Mutex::new(state), Condvar::new())));
        let (own, mut desk) = (writer.clone(), Desk { reports, grader, outcome, notes, changed: BTreeSet::new() });
        pool.spawn(move || {
            loop {
                let changes = own.next_changes();
                own.finish(
                    catch_panic(|| desk.write(changes))
                        .unwrap_or_else(|| Err("cfgrade failed, through a fault of its own".into())),
                );
            }
        });
        writer
    }

    pub(super) fn send(&self, changes: Vec<(Cell, Outcome)>) {
        self.state().waiting.extend(changes);
        self.0.1.notify_all();
    }

    /// Waits until the reports have every decision so far, or cannot be written.
    pub fn flush(&self) -> Result<Written, String> {
        let state = self.0.1.wait_while(self.state(), |state| state.is_busy || !state.waiting.is_empty());
        let state = state.unwrap_or_else(PoisonError::into_inner);
        state.latest.clone().map(|written| Written { edited: state.edited.clone(), ..written })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn next_changes(&self) -> Vec<(Cell, Outcome)> {
        let mut state = self.state();
        while state.waiting.is_empty() {
            state = self.0.1.wait_timeout(state, RETRY).unwrap_or_else(PoisonError::into_inner).0;
            if state.latest.is_err() {
                break;
            }
        }
        state.is_busy = true;
        std::mem::take(&mut state.waiting)
    }

    fn finish(&self, result: Result<Written, String>) {
        let mut state = self.state();
        let edited = result.iter().flat_map(|written| &written.edited);
        let new: Vec<String> = edited.filter(|note| !state.edited.contains(note)).cloned().collect();
        state.edited.extend(new);
        (state.latest, state.is_busy) = (result, false);
        self.0.1.notify_all();
    }
}

impl Desk {
    fn write(&mut self, changes: Vec<(Cell, Outcome)>) -> Result<Written, String> {
        let mut regrouped = BTreeSet::new();
        let entered = |outcome: &Outcome| outcome.overridden.as_ref().and_then(|own| own.answer.clone());
        for (Cell { student, problem }, outcome) in changes {
            let own = &mut self.outcome.students[student];
            regrouped.extend((entered(&own.problems[problem]) != entered(&outcome)).then_some(problem));
            own.problems[problem] = outcome;
            own.add_up();
            self.changed.insert(student);
        }
        for problem in regrouped {
            let column = Vec::from_iter(self.outcome.students.iter().map(|student| &student.problems[problem]));
            self.outcome.groups[problem] = self.grader.groups(problem, &column);
        }
        let folder = OutputFolder::open(&self.reports.root).map_err(|error| error.to_string())?;
        let written =
            self.reports.write(folder, &self.outcome, &self.notes, &|student| self.changed.contains(&student));
        written.inspect(|_| self.changed.clear()).map_err(|error| error.to_string())
    }
}
