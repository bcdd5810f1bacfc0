//! From statements and diagrams to PDAs: find the transitions, group them into versions, and build each.

mod assemble;
mod bottom;
mod build;
mod cases;
mod doubtful;
mod drawn;
mod each_state;
mod edge;
mod find;
mod finite;
mod head;
mod header;
mod marks;
mod matrix;
mod mentions;
mod pieces;
mod placeholders;
mod plain;
mod qualifier;
mod racso;
mod review;
mod shape;
mod spoken;
mod strings;
mod table;
mod unbound;
mod versions;

use rustc_hash::FxHashSet;

use self::assemble::assemble;
use self::find::Found;
use super::Context;
use super::choice::{Meanings, Place, Versions};
use super::declaration::Key;
use super::lines::Lines;
use super::notes::Notes;
use super::parts::Label;
use super::statement::Signature;
use super::terminals::Terminals;
use crate::document::Diagram;
use crate::language::Language;
use crate::notation::{Candidate, Kind, ReadError, ReadOptions, Rival, Rivalry};

/// The PDAs of a text: those that are written out, then those that are drawn.
pub struct Machines<'a> {
    context: Context<'a>,
    found: Found<'a>,
    written: Vec<versions::Version>,
    drawn: Vec<Drawn<'a>>,
}

struct Drawn<'a> {
    place: Place,
    diagram: &'a Diagram,
    found: Found<'a>,
}

/// All the transitions of a text, as one version.
pub fn signature(lines: &Lines, terminals: &Terminals, options: &ReadOptions) -> Signature {
    versions::signature(&Found::among(lines, terminals, options.convention).transitions)
}

impl<'a> Machines<'a> {
    pub fn of(context: Context<'a>) -> Self {
        let Context { page, lines, terminals, options, given } = context;
        let is_grammar = options.expected != Some(Kind::Pda) && lines.is_bare;
        let found = if is_grammar { Found::default() } else { Found::among(lines, terminals, options.convention) };
        let drawn = page.diagrams().into_iter().filter_map(|(diagram, own)| {
            let found = drawn::transitions(diagram, &own, terminals)?;
            let range = lines.place(own.first()?.1)..lines.range(own.last()?.1).end;
            let is_given = given.is(&versions::signature(&found.transitions));
            Some(Drawn { place: Place { range, label: Label::None, is_given }, diagram, found })
        });
        let mut machines = Machines { context, written: versions::of(&found, context), drawn: drawn.collect(), found };
        // Beside a diagram, a few transitions in the text only explain it.
        let most_drawn = machines.drawn.iter().map(|drawn| drawn.found.transitions.len()).max().unwrap_or(0);
        if machines.found.transitions.len() * 2 < most_drawn {
            machines.written.clear();
        }
        if machines.written.is_empty()
            && machines.drawn.is_empty()
            && machines.is_declared()
            && machines.fault().is_none()
        {
            let range = lines.declarations.first().map_or(0..0, |first| lines.range(first.text));
            let place = Place { range, label: Label::None, is_given: false };
            machines.written.push(versions::Version { place, scope: 0..lines.text.len(), restart: None });
        }
        machines
    }

    /// The starts of the lines that hold a transition.
    pub fn places_of_transitions(&self) -> FxHashSet<usize> {
        self.found.transitions.iter().map(|fields| self.context.lines.line_start(fields.text)).collect()
    }

    pub fn transition_count(&self) -> usize {
        let drawn = self.drawn.iter().map(|drawn| drawn.found.transitions.len() + drawn.found.faults.len());
        self.found.convincing(self.context.terminals) + drawn.sum::<usize>()
    }

    /// Whether there is a PDA, and not just a sentence that has the shape of a transition.
    pub fn is_convincing(&self) -> bool {
        self.transition_count() > usize::from(!self.is_declared() && self.drawn.is_empty())
    }

    /// Whether the declarations alone make a PDA.
    fn is_declared(&self) -> bool {
        let has = |key| self.context.lines.declared(key).any(|line| !line.is_letter);
        has(Key::Start) && (has(Key::Accept) || has(Key::AcceptBy))
    }

    pub fn is_intended(&self, expected: Option<Kind>) -> bool {
        self.is_declared() || expected == Some(Kind::Pda)
    }

    /// For a text with no transition. Under declarations, a line that was not understood is more likely one than a remark.
    pub fn fault(&self) -> Option<ReadError> {
        let unread = self.found.skipped.iter().find(|text| self.is_declared() && text.contains([',', ';', '|', '\t']));
        self.found.faults.first().or(unread).map(|text| review::unreadable(text, &Notes::new(self.context.page)))
    }

    /// A version with no declarations of its own has those that came before it.
    fn read_written(&self, scope: std::ops::Range<usize>, notes: &mut Notes) -> Result<Candidate, ReadError> {
        let Context { lines: all, terminals, options, .. } = self.context;
        let mut lines = all.filtered(|at| scope.contains(&at));
        if lines.declarations.is_empty() {
            let earlier = self
                .written
                .iter()
                .rev()
                .map(|version| all.filtered(|at| at < scope.start && version.scope.contains(&at)));
            lines.declarations =
                earlier.map(|lines| lines.declarations).find(|own| !own.is_empty()).unwrap_or_default();
        }
        let mut found = if scope == (0..all.text.len()) {
            self.found.clone()
        } else {
            Found::among(&lines, terminals, options.convention)
        };
        // A diagram may show the accept states that a list of the same transitions leaves out.
        let is_same =
            |drawn: &&Drawn| versions::signature(&drawn.found.transitions) == versions::signature(&found.transitions);
        if let Some(drawn) = self.drawn.iter().find(is_same).filter(|_| found.marks.accepting.is_empty()) {
            found.marks = drawn.found.marks.clone();
        }
        assemble(&found, &lines, self.context, notes)
    }

    fn read_drawn(
        &self,
        Drawn { place, diagram, found }: &Drawn<'a>,
        notes: &mut Notes,
    ) -> Result<Candidate, ReadError> {
        let text = &self.context.lines.text[place.range.clone()];
        // Its own marks say which states start and accept. The text around it may say the rest.
        let mut lines = self.context.lines.clone();
        let is_marked = |key| {
            key == Key::Start && found.marks.start.is_some() || key == Key::Accept && !found.marks.accepting.is_empty()
        };
        lines.declarations.retain(|line| !is_marked(line.key) && line.key != Key::States);
        // Each of several diagrams may have its own declarations above it.
        let (all, start) = (self.context.lines, place.range.start);
        let earlier = self.drawn.iter().map(|other| other.place.range.end).filter(|&end| end <= start).max();
        let above = earlier.unwrap_or(0)..start;
        if lines.declarations.iter().any(|line| above.contains(&all.place(line.text))) {
            let is_last = self.drawn.iter().all(|other| other.place.range.start <= start);
            lines
                .declarations
                .retain(|line| above.contains(&all.place(line.text)) || is_last && all.place(line.text) > start);
        }
        let found = Found { qualifiers: self.found.qualifiers.clone(), ..found.clone() };
        let candidate = assemble(&found, &lines, self.context, notes)?;
        if let Language::Pda(pda) = &candidate.language {
            drawn::review(diagram, pda, text, notes);
        }
        Ok(candidate)
    }
}

impl<'a> Versions<'a> for Machines<'a> {
    fn kind(&self) -> Kind {
        Kind::Pda
    }

    fn places(&self) -> Vec<Place> {
        self.written
            .iter()
            .map(|version| &version.place)
            .chain(self.drawn.iter().map(|drawn| &drawn.place))
            .cloned()
            .collect()
    }

    fn read(&self, version: usize, notes: &mut Notes<'a>) -> Result<Meanings, ReadError> {
        let candidate = match self.written.get(version) {
            Some(written) => self.read_written(written.scope.clone(), notes)?,
            None => self.read_drawn(&self.drawn[version - self.written.len()], notes)?,
        };
        Ok((candidate, Vec::new()))
    }

    fn review(&self, answer: usize, notes: &mut Notes<'a>) -> Vec<Rival> {
        let text = self.context.lines.text;
        let Some(own) = self.written.get(answer) else { return Vec::new() };
        let later = own.restart.map(|start| (start..own.scope.end, "read only the transitions from here on."));
        let together = (self.written.len() > 1).then_some((0..text.len(), "read all the transitions as one PDA."));
        let rival = |(scope, message): (std::ops::Range<usize>, &str)| {
            let note = notes.note(&text[scope.clone()], message);
            let candidate = self.read_written(scope, &mut Notes::new(notes.page)).ok()?;
            Some(Rival { kind: Rivalry::Version, candidate, note })
        };
        later.into_iter().chain(together).filter_map(rival).collect()
    }
}
