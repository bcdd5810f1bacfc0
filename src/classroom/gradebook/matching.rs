//! Which row of a gradebook is which student's.
//!
//! A grade in the wrong row is worse than none. So a match must be the only one in both directions, and nothing that
//! is known of the student may speak against it.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::export::Export;
use super::majority;
use super::sheet::Sheet;
use crate::classroom::Class;
use crate::classroom::identity::{Id, IdKind, Identity};
use crate::classroom::names::{comparable_name, names_agree, squeezed_name, squeezed_orders};
use crate::submission::is_number;

const NO_ROW: &str = "no row has the student's id or name";
const SEVERAL_ROWS: &str = "more than one row fits";

/// A row that stands for a person.
pub struct Row {
    pub index: usize,
    /// The name in each code page that the file may be in, the likeliest first.
    pub names: Vec<String>,
    ids: Vec<Id>,
}

impl Row {
    pub fn name(&self) -> &str {
        &self.names[0]
    }

    /// A row without a name may be anybody's.
    fn goes_by(&self, name: &str) -> bool {
        self.name().is_empty() || self.names.iter().any(|own| names_agree(own, name))
    }

    pub fn describe(&self) -> String {
        match self.name() {
            "" => self.ids[0].value.clone(),
            name => format!("{name} ({})", self.ids[0].value),
        }
    }
}

/// Where one submission's grade goes, or why that is not known.
pub type Placement = Result<Placed, &'static str>;

#[derive(Clone, Default)]
pub struct Placed {
    /// Places in [`Directory::rows`]. A team has one for each member.
    pub rows: Vec<usize>,
    /// A better spelling of the name than the download's.
    pub full_name: Option<String>,
    /// What the instructor should know about the match.
    pub remark: Option<&'static str>,
}

impl Placed {
    pub fn in_row(row: usize) -> Self {
        Placed { rows: vec![row], ..Placed::default() }
    }
}

pub struct Directory<'a> {
    pub sheet: &'a Sheet,
    pub export: &'a Export,
    pub rows: Vec<Row>,
    by_id: FxHashMap<(IdKind, String), Vec<usize>>,
    /// By the part of an email address before its `@`, which is often the login.
    by_mailbox: FxHashMap<String, Vec<usize>>,
    by_name: FxHashMap<String, Vec<usize>>,
    by_part_of_name: FxHashMap<String, Vec<usize>>,
    /// The kinds of id that folders which are named by numbers may go by.
    kinds_of_numbers: Vec<IdKind>,
    /// That of most addresses in the download, and so the institution's.
    usual_domain: Option<String>,
}

/// The rows, and where each submission's grade goes.
pub fn place(sheet: &Sheet, export: &Export, class: &Class) -> (Vec<Row>, Vec<Placement>) {
    let directory = Directory::new(sheet, export, &class.identities);
    let own_lms = class.layout.lms().filter(|lms| lms.name == export.lms.name);
    let placements = match own_lms {
        Some(lms) => (lms.place)(&directory, &class.identities),
        None => Directory::all_by_public_ids(&directory, &class.identities),
    };
    let mut claims = vec![0; directory.rows.len()];
    placements.iter().flatten().flat_map(|placed| &placed.rows).for_each(|&row| claims[row] += 1);
    let unless_shared = |placed: Placed| {
        let is_shared = placed.rows.iter().any(|&row| claims[row] > 1);
        if is_shared { Err("another submission fits the same row") } else { Ok(placed) }
    };
    (directory.rows, placements.into_iter().map(|placement| placement.and_then(unless_shared)).collect())
}

fn add<K: Eq + std::hash::Hash>(index: &mut FxHashMap<K, Vec<usize>>, key: K, row: usize) {
    let rows = index.entry(key).or_default();
    rows.extend((rows.last() != Some(&row)).then_some(row));
}

fn single(rows: impl IntoIterator<Item = usize>) -> Result<usize, &'static str> {
    match Vec::from_iter(BTreeSet::from_iter(rows))[..] {
        [] => Err(NO_ROW),
        [row] => Ok(row),
        _ => Err(SEVERAL_ROWS),
    }
}

impl<'a> Directory<'a> {
    fn new(sheet: &'a Sheet, export: &'a Export, identities: &[Identity]) -> Self {
        let row = |index: usize| {
            let id = |&(column, kind): &(usize, IdKind)| {
                Id::new(kind, (export.id_in_cell)(kind, &sheet.cell(index, column)))
            };
            let mut ids: Vec<Id> = export.ids.iter().filter_map(id).collect();
            let logins = ids.iter().filter(|id| id.kind == IdKind::Login);
            ids.extend(logins.filter_map(|login| Id::new(IdKind::Email, &login.value)).collect::<Vec<_>>());
            (!ids.is_empty()).then(|| Row { index, names: sheet.joined_readings(index, &export.names), ids })
        };
        let rows: Vec<Row> = sheet.body().filter_map(row).collect();
        let (mut by_id, mut by_mailbox, mut by_name, mut by_part_of_name) = Default::default();
        for (place, row) in rows.iter().enumerate() {
            for id in &row.ids {
                add(&mut by_id, (id.kind, id.comparable()), place);
                mailbox(id).into_iter().for_each(|login| add(&mut by_mailbox, login.comparable(), place));
            }
            for name in row.names.iter().filter(|name| !comparable_name(name).is_empty()) {
                squeezed_orders(name)
                    .into_iter()
                    .chain([comparable_name(name)])
                    .for_each(|key| add(&mut by_name, key, place));
                comparable_name(name).split(' ').for_each(|part| add(&mut by_part_of_name, part.to_owned(), place));
            }
        }
        let directory = Directory {
            sheet,
            export,
            rows,
            by_id,
            by_mailbox,
            by_name,
            by_part_of_name,
            kinds_of_numbers: Vec::new(),
            usual_domain: majority(identities.iter().flat_map(|own| &own.ids).filter_map(domain)),
        };
        Directory { kinds_of_numbers: directory.kinds_of_numbers(identities), ..directory }
    }

    /// An instructor numbers all folders in one way, so a kind that fits far fewer than another fits by chance.
    /// Few name folders by an LMS's own numbers, so those must also fit most.
    fn kinds_of_numbers(&self, identities: &[Identity]) -> Vec<IdKind> {
        let is_numbered = |id: &&Id| id.kind == IdKind::Unknown && is_number(&id.value);
        let numbers: Vec<&Id> = identities.iter().flat_map(|own| &own.ids).filter(is_numbered).collect();
        let fitted = |kind: IdKind| {
            numbers.iter().filter(|id| !self.with_id(&Id { kind, value: id.value.clone() }).is_empty()).count()
        };
        let kinds = || self.export.ids.iter().map(|&(_, kind)| kind);
        let most = kinds().map(fitted).max().unwrap_or(0);
        // Teams and piles of paper are numbered from 1.
        let are_long = numbers.iter().all(|id| id.comparable().len() > 3);
        let is_likely = |&kind: &IdKind| match kind {
            IdKind::Internal(_) => are_long && 2 * fitted(kind) > numbers.len(),
            _ => 2 * fitted(kind) > most,
        };
        kinds().filter(is_likely).collect()
    }

    pub fn with_id(&self, id: &Id) -> &[usize] {
        self.by_id.get(&(id.kind, id.comparable())).map_or(&[], Vec::as_slice)
    }

    pub fn with_name(&self, name: &str) -> &[usize] {
        let found = self.by_name.get(&comparable_name(name)).or_else(|| self.by_name.get(&squeezed_name(name)));
        found.map_or(&[], Vec::as_slice)
    }

    pub fn with_part_of_name(&self, part: &str) -> &[usize] {
        self.by_part_of_name.get(&comparable_name(part)).map_or(&[], Vec::as_slice)
    }

    /// Whether a name lets an id stand that leads to this row. Bob Bell may be Robert Bell, if there is no other Bell.
    pub fn allows_name(&self, row: usize, name: &str) -> bool {
        let namesakes = self.with_name(name);
        if !namesakes.is_empty() {
            return namesakes.contains(&row);
        }
        let is_only_bearer = |part: &str| self.with_part_of_name(part) == [row];
        name.is_empty() || self.rows[row].goes_by(name) || comparable_name(name).split(' ').any(is_only_bearer)
    }

    /// The rows whose login is the start of this address, or whose address starts with this login.
    fn with_mailbox(&self, id: &Id) -> &[usize] {
        match mailbox(id) {
            Some(login) => self.with_id(&login),
            None if id.kind == IdKind::Login => self.by_mailbox.get(&id.comparable()).map_or(&[], Vec::as_slice),
            None => &[],
        }
    }

    pub fn all_by_public_ids(directory: &Directory, identities: &[Identity]) -> Vec<Placement> {
        identities.iter().map(|identity| directory.by_public_ids(identity)).collect()
    }

    /// Goes by what means the same in every system: logins, student numbers, email addresses and names.
    pub fn by_public_ids(&self, identity: &Identity) -> Placement {
        let row = match &identity.ids[..] {
            [label] if label.kind == IdKind::Unknown => self.by_label(&label.value),
            _ if identity.other_readings.iter().any(|other| !self.with_id(other).is_empty()) => {
                self.by_any_reading(identity)
            }
            ids => self.by_ids(ids, identity.name.as_deref().unwrap_or_default()),
        };
        row.map(Placed::in_row)
    }

    fn by_label(&self, label: &str) -> Result<usize, &'static str> {
        let as_kind = |&kind: &IdKind| Id { kind, value: label.to_owned() };
        if is_number(label) {
            let by_kind = || self.kinds_of_numbers.iter().map(|kind| self.with_id(&as_kind(kind)));
            let row = single(by_kind().flatten().copied())?;
            let unsure = "it is not certain which kind of id the folders are named by";
            return if by_kind().any(<[usize]>::is_empty) { Err(unsure) } else { Ok(row) };
        }
        let ids = [IdKind::Login, IdKind::StudentNumber, IdKind::Email].each_ref().map(as_kind);
        let exact = ids.iter().flat_map(|id| self.with_id(id)).chain(self.with_name(label));
        let row = match single(exact.copied()) {
            Err(NO_ROW) => single(self.with_mailbox(&ids[if label.contains('@') { 2 } else { 0 }]).iter().copied()),
            found => found,
        }?;
        let bearers = self.with_part_of_name(label);
        if bearers.is_empty() || bearers.contains(&row) {
            Ok(row)
        } else {
            Err("it is one student's id and another's name")
        }
    }

    fn by_any_reading(&self, identity: &Identity) -> Result<usize, &'static str> {
        single(identity.ids.iter().chain(&identity.other_readings).flat_map(|id| self.with_id(id)).copied())
    }

    fn by_ids(&self, ids: &[Id], name: &str) -> Result<usize, &'static str> {
        let namesakes = self.with_name(name);
        let mut found: Vec<&[usize]> = ids.iter().map(|id| self.with_id(id)).filter(|rows| !rows.is_empty()).collect();
        let confirmations = found.len();
        if found.is_empty() {
            // A private address may well start like somebody else's login.
            let is_telling = |id: &&Id| match domain(id) {
                None => true,
                own if own == self.usual_domain => true,
                // It may be the institution's, and must then agree with the name.
                _ if self.usual_domain.is_none() && namesakes.len() == 1 => true,
                _ => {
                    namesakes.len() < 2
                        && self.with_mailbox(id).iter().all(|&row| self.rows[row].goes_by(name) || name.is_empty())
                }
            };
            found.extend(ids.iter().filter(is_telling).map(|id| self.with_mailbox(id)).filter(|rows| !rows.is_empty()));
        }
        found.extend(Some(namesakes).filter(|rows| !rows.is_empty()));
        let fitting = found.first().ok_or(NO_ROW)?.iter().filter(|row| found.iter().all(|rows| rows.contains(row)));
        let place = single(fitting.copied())
            .map_err(|why| if why == NO_ROW { "the ids and the name are in different rows" } else { why })?;
        let row = &self.rows[place];
        if !self.allows_name(place, name) && confirmations < 2 {
            return Err("the row with the student's id has another name");
        }
        let is_contradicted = ids.iter().any(|id| row.ids.iter().any(|other| contradict(id, other)));
        let is_beyond_doubt = confirmations > 0 && namesakes.contains(&place);
        if is_contradicted && !is_beyond_doubt { Err("the nearest row has another id") } else { Ok(place) }
    }
}

fn mailbox(id: &Id) -> Option<Id> {
    Id::new(IdKind::Login, id.value.split_once('@').filter(|_| id.kind == IdKind::Email)?.0)
}

fn domain(id: &Id) -> Option<String> {
    id.value.split_once('@').map(|(_, domain)| domain.to_lowercase())
}

/// Whether one person cannot have both. They can have addresses at two domains.
fn contradict(a: &Id, b: &Id) -> bool {
    a.kind == b.kind && a.comparable() != b.comparable() && domain(a) == domain(b)
}
