//! D2L Brightspace: `<user>-<assignment> - <name> - <time>`, as a folder or before ` - <file>`.

use super::{Claim, Claims, Item};
use crate::submission::Student;
use crate::submission::identity::id_from;
use crate::submission::labels::{is_number, tokens};

const MONTHS: [&str; 12] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

pub(super) fn claims(items: &[Item]) -> Claims {
    let claims =
        |item: &Item| if item.name == "index.html" { Some(Vec::new()) } else { claim(item).map(|claim| vec![claim]) };
    let mut claims: Claims = items.iter().map(claims).collect();
    // If some time cannot be read, none may pass for the latest.
    let mut files: Vec<_> = claims.iter_mut().flatten().flatten().flat_map(|claim| &mut claim.files).collect();
    if files.iter().any(|file| file.attempt == 0) {
        files.iter_mut().for_each(|file| file.attempt = 0);
    }
    claims
}

fn claim(item: &Item) -> Option<Claim> {
    let parts: Vec<&str> = item.name.split(" - ").collect();
    let (user, _) = parts[0].split_once('-').filter(|(user, assignment)| is_number(user) && is_number(assignment))?;
    let time = (2..parts.len()).find(|&at| tokens(parts[at]).iter().any(|token| is_year(token)))?;
    let name = parts[1..time].join(" - ");
    let student = Student {
        id: id_from(&name, user),
        name: Some(name),
        lms_id: Some(user.to_owned()),
        origin: item.name.clone(),
        ..Student::default()
    };
    Some(item.claim(student, &parts[time + 1..].join(" - "), moment(parts[time]).unwrap_or(0), 0))
}

fn is_year(token: &str) -> bool {
    token.len() == 4 && is_number(token) && token.starts_with("20")
}

/// `Mar 3, 2026 915 PM` or `3 March 2026 21_15` as the number 202603032115.
fn moment(text: &str) -> Option<u64> {
    let text = text.to_lowercase();
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).collect();
    let month = words.iter().find_map(|word| MONTHS.iter().position(|month| word.starts_with(month)))? as u64 + 1;
    let numbers: Vec<&str> = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).collect();
    let [day, year, clock @ ..] = &numbers[..] else { return None };
    let (day, year): (u8, u16) = (day.parse().ok()?, year.parse().ok()?);
    let clock = u64::from(clock.iter().take(2).copied().collect::<String>().parse::<u16>().ok()?);
    let half_of_day = text.replace('.', "");
    let clock = match half_of_day.trim_end() {
        half if half.ends_with("pm") => clock % 1200 + 1200,
        half if half.ends_with("am") => clock % 1200,
        _ => clock,
    };
    Some(((u64::from(year) * 100 + month) * 100 + u64::from(day)) * 10_000 + clock)
}
