//! Canvas: `<name>[_LATE]_<user>_<attachment>_<file>`, or `[LATE_]anon_<id>_<attachment>_<file>`.

use rustc_hash::FxHashSet;

use super::{Claim, Claims, Item};
use crate::submission::Student;
use crate::submission::entry::Source;
use crate::submission::identity::id_from;
use crate::submission::labels::is_number;

pub(super) fn claims(items: &[Item]) -> Claims {
    let names: Vec<Vec<&str>> = items.iter().map(|item| item.name.split('_').collect()).collect();
    let places: Vec<_> = items.iter().zip(&names).map(|(item, parts)| user_places(parts, item.is_folder)).collect();
    let sure = names.iter().zip(&places).filter_map(|(parts, places)| match places {
        Some((only, None)) => Some(parts[*only].len()),
        _ => None,
    });
    let id_lengths: FxHashSet<usize> = sure.collect();
    let user = |parts: &[&str], (first, second): (usize, Option<usize>)| {
        // With no other files to go by: an attachment's number is greater than its user's.
        let fits = |&at: &usize| match id_lengths.is_empty() {
            true => (parts[at + 1].len(), parts[at + 1]) > (parts[at].len(), parts[at]),
            false => id_lengths.contains(&parts[at].len()) && !id_lengths.contains(&parts[first].len()),
        };
        second.filter(fits).unwrap_or(first)
    };
    let named = items.iter().zip(&names).zip(places);
    named.map(|((item, parts), places)| Some(vec![claim(item, parts, user(parts, places?))])).collect()
}

fn claim(item: &Item, parts: &[&str], user: usize) -> Claim {
    let is_late_mark = |part: &&str| part.eq_ignore_ascii_case("late");
    let (name, late) = match &parts[..user] {
        [mark, "anon"] if is_late_mark(mark) => (&parts[1..user], true),
        [name @ .., mark] if !name.is_empty() && is_late_mark(mark) => (name, true),
        name => (name, false),
    };
    let name = name.join("_");
    let student = Student {
        id: id_from(&name, parts[user]),
        name: Some(name).filter(|name| !name.is_empty() && name != "anon"),
        lms_id: Some(parts[user].to_owned()),
        late,
        origin: parts[..=user].join("_"),
        ..Student::default()
    };
    let attachment = parts[user + 1].parse().ok();
    let own_name = parts[user + 1 + usize::from(attachment.is_some())..].join("_");
    let mut claim = item.claim(student, &own_name, 0, attachment.unwrap_or(0));
    if attachment.is_none() && own_name == "link.html" {
        let reason = "this is a link to a web page, which was not followed. Hand in the answers as files.";
        claim.files.iter_mut().for_each(|file| file.source = Source::Refused(reason.to_owned()));
    }
    claim
}

/// Where the user's id stands, and where else it may. Names and file names may hold numbers too.
fn user_places(parts: &[&str], is_folder: bool) -> Option<(usize, Option<usize>)> {
    let is_user = |&at: &usize| {
        let is_id = is_number(parts[at]) || (parts[at - 1] == "anon" && at <= 2);
        is_id
            && match parts[at + 1..] {
                ["text.html" | "link.html"] => !is_folder,
                [attachment, _, ..] => is_number(attachment),
                _ => false,
            }
    };
    let first = (1..parts.len()).find(is_user)?;
    // In `team_2_512_9001_p1.txt` the short number ends the name, and in `one_42_9001_2026_p1.txt` it does not.
    let ends_name = parts[first].len() <= 2 && is_user(&(first + 1)) && parts[first + 2].len() > 2;
    Some((first, ends_name.then_some(first + 1)))
}
