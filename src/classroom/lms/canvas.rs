//! Canvas.
//!
//! | Download | A file's name |
//! |---|---|
//! | An assignment | `<name>[_LATE]_<user>_<attachment>_<file>`, or `…_<user>_text.html` for typed text |
//! | A group assignment | The same, with the group's name and one member's id |
//! | Anonymous grading | `[LATE_]anon_<id>_<attachment>_<file>` |
//! | A quiz | `<name><user>_question_<question>_<attachment>_<file>` |
//!
//! The export's headers are in English whatever the interface, but its numbers are written as the locale does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lms;
use crate::classroom::download::{Claim, Claims, Item};
use crate::classroom::gradebook::{Directory, Export, GradeColumn, Placed, Placement, Sheet, decimal_mark};
use crate::classroom::identity::{Id, IdKind, Identity};
use crate::classroom::names::{id_from, squeezed_name};
use crate::document::vocabulary::Words;
use crate::submission::{Source, Student, is_number};

pub const LMS: Lms = Lms {
    name: "Canvas",
    download: "a Canvas download",
    claims,
    export,
    place,
    feedback_zip: Some("canvas-feedback.zip"),
};

const USER: IdKind = IdKind::Internal("Canvas");
const ANONYMOUS: &str = "anon";
const GROUP: Words = Words::new("group grp team pair gruppe groupe grupo groep équipe equipo");

/// The parts of a file's name.
struct Name<'a> {
    owner: String,
    user: &'a str,
    /// What else may be the user's id, since names and file names hold numbers too.
    other_users: Vec<&'a str>,
    is_late: bool,
    attachment: Option<&'a str>,
    is_quiz: bool,
    file: String,
}

fn claims(items: &[Item]) -> Claims {
    let split: Vec<Vec<&str>> = items.iter().map(|item| item.name.split('_').collect()).collect();
    let mut places: Vec<_> = items.iter().zip(&split).map(|(item, parts)| user_places(parts, item.is_folder)).collect();
    skip_numbers_of_groups(&split, &mut places);
    let sure = split.iter().zip(&places).filter(|(_, places)| places.len() == 1);
    let id_lengths: FxHashSet<usize> = sure.map(|(parts, places)| parts[places[0]].len()).collect();
    let names: Vec<Option<Name>> = split
        .iter()
        .zip(&places)
        .map(|(parts, places)| of_quiz(parts).or_else(|| of_assignment(parts, places, &id_lengths)))
        .collect();
    let is_genuine = !only_look_alike(&Vec::from_iter(names.iter().flatten()));
    items.iter().zip(names).map(|(item, name)| Some(vec![claim(item, name.filter(|_| is_genuine)?)])).collect()
}

/// Where the user's id may stand, in order.
fn user_places(parts: &[&str], is_folder: bool) -> Vec<usize> {
    let is_user = |&at: &usize| {
        let is_id = is_number(parts[at]) || (parts[at - 1] == ANONYMOUS && at <= 2);
        is_id
            && match parts[at + 1..] {
                ["text.html" | "link.html"] => !is_folder,
                [attachment, _, ..] => is_number(attachment) && !attachment.starts_with('0'),
                _ => false,
            }
    };
    (1..parts.len()).filter(is_user).collect()
}

/// In `group_101_512_9001_p1.txt`, the word shows that 101 is no user. So does a second file that starts with
/// `group_101_512`, since no two attachments have one number.
fn skip_numbers_of_groups(split: &[Vec<&str>], places: &mut [Vec<usize>]) {
    let mut starts: FxHashMap<&[&str], usize> = FxHashMap::default();
    for (parts, places) in split.iter().zip(&*places) {
        places.iter().for_each(|&at| *starts.entry(&parts[..=at + 1]).or_default() += 1);
    }
    for (parts, places) in split.iter().zip(places) {
        while let [at, next, ..] = places[..]
            && next == at + 1
            && (GROUP.has(parts[at - 1]) || starts[&parts[..=next]] > starts[&parts[..=places[places.len() - 1] + 1]])
        {
            places.remove(0);
        }
    }
}

/// `id_lengths` are those of the users' ids in the names that leave no doubt.
fn of_assignment<'a>(parts: &[&'a str], places: &[usize], id_lengths: &FxHashSet<usize>) -> Option<Name<'a>> {
    let first = *places.first()?;
    // In `team_2_512_9001_p1.txt` the short number ends the name, and in `one_42_9001_2026_p1.txt` it does not.
    let fits_better = |&at: &usize| match [at, first].map(|place| id_lengths.contains(&parts[place].len())) {
        // An attachment's number is greater than its user's.
        [false, false] => (parts[at + 1].len(), parts[at + 1]) > (parts[at].len(), parts[at]),
        [later, earlier] => later && !earlier,
    };
    let may_end_name = places.contains(&(first + 1)) && parts[first].len() <= 2 && parts[first + 2].len() > 2;
    let user = Some(first + 1).filter(|at| may_end_name && fits_better(at)).unwrap_or(first);
    let is_late_mark = |part: &&str| part.eq_ignore_ascii_case("late");
    let (owner, is_late) = match &parts[..user] {
        [mark, ANONYMOUS] if is_late_mark(mark) => (&parts[1..user], true),
        [owner @ .., mark] if !owner.is_empty() && is_late_mark(mark) => (owner, true),
        owner => (owner, false),
    };
    let attachment = Some(parts[user + 1]).filter(|part| is_number(part));
    Some(Name {
        owner: owner.join("_"),
        user: parts[user],
        other_users: places.iter().filter(|&&at| at != user).map(|&at| parts[at]).collect(),
        is_late,
        attachment,
        is_quiz: false,
        file: parts[user + 1 + usize::from(attachment.is_some())..].join("_"),
    })
}

/// The question becomes a folder, so that a problem's `files` can name it.
fn of_quiz<'a>(parts: &[&'a str]) -> Option<Name<'a>> {
    let is_marker = |window: &[&str]| window[1] == "question" && is_number(window[2]) && is_number(window[3]);
    let at = parts.windows(5).position(is_marker)?;
    let end_of_name = parts[at].trim_end_matches(|c: char| c.is_ascii_digit());
    let user = Some(&parts[at][end_of_name.len()..]).filter(|user| !user.is_empty())?;
    // In `one_512_9001_question_1_2_final.txt`, the word is the student's own.
    (!parts[..at].iter().any(|part| is_number(part))).then(|| Name {
        owner: [&parts[..at], &[end_of_name]].concat().join("_"),
        user,
        // A name may end in digits.
        other_users: (1..user.len()).map(|start| &user[start..]).collect(),
        is_late: false,
        attachment: Some(parts[at + 3]),
        is_quiz: true,
        file: format!("question_{}/{}", parts[at + 2], parts[at + 4..].join("_")),
    })
}

/// Files such as `ann_2026_03_p1.txt` or `hw_3_2026_ann.txt` have the shape, but one "user" would be the whole class.
fn only_look_alike(names: &[&Name]) -> bool {
    let distinct = |part: for<'a> fn(&'a Name) -> Option<&'a str>| {
        names.iter().filter_map(|name| part(name)).collect::<FxHashSet<_>>().len()
    };
    let owners: FxHashSet<_> = names.iter().map(|name| (&name.owner, name.user)).collect();
    let (users, attached) = (distinct(|name| Some(name.user)), names.iter().filter_map(|name| name.attachment).count());
    // Attachments are numbered across a whole institution.
    let is_tiny =
        |name: &&Name| name.attachment.is_some_and(|number| number.len() <= 2 && number.len() < name.user.len());
    let has_odd_attachments = distinct(|name| name.attachment) < attached || names.iter().any(is_tiny);
    2 * users <= owners.len() || (users == 1 && names.len() > 1 && has_odd_attachments)
}

fn claim(item: &Item, name: Name) -> Claim {
    let is_anonymous = name.owner == ANONYMOUS;
    let kind = if is_anonymous { IdKind::Internal(ANONYMOUS) } else { USER };
    let student = Student {
        id: id_from(&name.owner, name.user),
        name: Some(name.owner.clone()).filter(|owner| !owner.is_empty() && !is_anonymous),
        lms_id: Some(name.user.to_owned()),
        late: name.is_late,
        ..Student::default()
    };
    let identity = Identity {
        key: format!("{} {}", name.user, name.owner),
        name: student.name.clone(),
        ids: Vec::from_iter(Id::new(kind, name.user)),
        other_readings: name.other_users.iter().filter_map(|user| Id::new(kind, user)).collect(),
        feedback_file: feedback_file(&name),
    };
    let upload = name.attachment.and_then(|number| number.parse().ok()).unwrap_or(0);
    let mut claim = item.claim(student, identity, &name.file, 0, upload);
    for file in &mut claim.files {
        file.may_be_renumbered = !item.is_folder;
        if name.attachment.is_none() && name.file == "link.html" {
            let reason = "this is a link to a web page, which was not followed. Hand in the answers as files.";
            file.source = Source::Refused(reason.to_owned());
        }
    }
    claim
}

/// "Re-upload submissions" takes the first two parts that are numbers for the user and one of their attachments.
fn feedback_file(Name { owner, user, is_late, attachment, is_quiz, .. }: &Name) -> Option<String> {
    let attachment = attachment.filter(|_| !is_quiz)?;
    let late = if *is_late { "LATE_" } else { "" };
    if owner == ANONYMOUS {
        return Some(format!("{late}{owner}_{user}_{attachment}_feedback.html"));
    }
    let owner =
        if owner.split('_').any(is_number) { format!("group-{}", owner.replace('_', "-")) } else { owner.clone() };
    Some(format!("{owner}_{late}{user}_{attachment}_feedback.html"))
}

fn export(sheet: &Sheet) -> Option<Export> {
    let user = sheet.column("ID")?;
    let names = Some(sheet.columns(&["Student", "LastName", "FirstName"])).filter(|names| !names.is_empty())?;
    let others = [("SIS User ID", IdKind::StudentNumber), ("SIS Login ID", IdKind::Login)];
    let ids: Vec<_> = [(user, USER)].into_iter().chain(sheet.id_columns(&others)).collect();
    let fixed = sheet.columns(&["SIS User ID", "SIS Login ID", "Integration ID", "Section", "Root Account"]);
    let last_fixed = fixed.into_iter().chain(names.clone()).fold(user, usize::max);
    // It comes before the students. The other row there, which says "Manual Posting", has no label.
    let is_labelled = |&row: &usize| sheet.cell(row, names[0]).eq_ignore_ascii_case("Points Possible");
    let mut above = sheet.body().take_while(|&row| sheet.cell(row, user).is_empty());
    let points_row =
        sheet.body().find(is_labelled).or_else(|| above.find(|&row| !sheet.cell(row, names[0]).is_empty()));
    let column = |index: usize| {
        let header = sheet.cell(0, index);
        let max = points_row.map(|row| sheet.cell(row, index)).filter(|cell| !cell.is_empty());
        let with_id = header.strip_suffix(')').and_then(|text| text.rsplit_once('(')).filter(|(_, id)| is_number(id));
        let title = with_id.map_or(&*header, |(title, _)| title);
        // In each language, "(read only)" stands in brackets.
        let is_read_only = max.as_ref().is_some_and(|cell| cell.starts_with(['(', '（']));
        let is_grade = (index > last_fixed || with_id.is_some()) && !header.is_empty() && !is_read_only;
        (is_grade && !is_total(title)).then(|| GradeColumn::new(index, title, max))
    };
    let columns = (0..sheet.width()).filter_map(column).collect();
    let mut totals =
        (0..sheet.width()).filter(|&index| is_total(&sheet.cell(0, index))).flat_map(|index| sheet.values(index));
    Some(Export { decimal_mark: totals.find_map(|cell| decimal_mark(&cell)), ..Export::new(&LMS, ids, names, columns) })
}

fn is_total(title: &str) -> bool {
    let holds = |when: &str| ["Score", "Points", "Grade"].iter().any(|what| title.contains(&format!("{when} {what}")));
    ["Current", "Final", "Override"].into_iter().any(holds)
}

fn place(directory: &Directory, identities: &[Identity]) -> Vec<Placement> {
    let place = |identity: &Identity| match identity.ids.first() {
        Some(user) if user.kind == USER => place_user(directory, identity, user),
        Some(id) if id.kind == IdKind::Internal(ANONYMOUS) => {
            Err("the download is anonymous, and the gradebook has no such ids. Enter the totals in SpeedGrader")
        }
        _ => directory.by_public_ids(identity),
    };
    identities.iter().map(place).collect()
}

fn place_user(directory: &Directory, identity: &Identity, user: &Id) -> Placement {
    let name = identity.name.as_deref().unwrap_or_default();
    // Older versions drop the letters outside ASCII.
    let forms = |name: &str, id: &Id| {
        [name.to_owned(), name.replace(|c: char| !c.is_ascii(), "")].map(|name| squeezed_name(&name) + &id.value)
    };
    let [written, _] = forms(name, user);
    let readings = || std::iter::once(user).chain(&identity.other_readings);
    let found: Vec<(usize, &Id)> =
        readings().flat_map(|id| directory.with_id(id).iter().map(move |&row| (row, id))).collect();
    let is_named =
        |&&(row, id): &&(usize, &Id)| directory.rows[row].names.iter().any(|own| forms(own, id).contains(&written));
    if let [&(row, _)] = found.iter().filter(is_named).collect::<Vec<_>>()[..] {
        return Ok(Placed { full_name: Some(directory.rows[row].name().to_owned()), ..Placed::in_row(row) });
    }
    let by_login = Id::new(IdKind::Login, name).map_or(&[][..], |login| directory.with_id(&login));
    let named = [directory.with_name(name), directory.with_part_of_name(name), by_login].concat();
    match found[..] {
        [(row, id)] if id == user && !named.is_empty() && !named.contains(&row) => {
            Err("the id in the file's name is one student's, and the name another's")
        }
        [(row, id)] if id == user => {
            let is_group = !name.is_empty() && named.is_empty();
            let remark =
                "Canvas files a group's work under one member, and names no others. Only that member's row was filled";
            Ok(Placed { remark: is_group.then_some(remark), ..Placed::in_row(row) })
        }
        [] => Err("no row has the Canvas id"),
        _ => Err("it is not certain which number in the file's name is the student's id"),
    }
}
