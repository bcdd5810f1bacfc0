//! Moodle: `<name>_<participant>_assignsubmission_<plugin>`, as a folder or before each file's name.

use super::{Claim, Claims, Item};
use crate::submission::Student;
use crate::submission::identity::id_from;
use crate::submission::labels::is_number;

pub(super) fn claims(items: &[Item]) -> Claims {
    items.iter().map(|item| claim(item).map(|claim| vec![claim])).collect()
}

fn claim(item: &Item) -> Option<Claim> {
    let (owner, rest) = item.name.split_once("_assignsubmission_")?;
    let own_name = rest.split_once('_').map_or("", |(_, own_name)| own_name);
    let (name, number) = owner.rsplit_once('_').filter(|(_, number)| is_number(number)).unwrap_or((owner, ""));
    let separator = if item.is_folder && own_name.is_empty() { "/" } else { "" };
    let student = Student {
        id: id_from(name, number),
        name: Some(name.to_owned()),
        lms_id: Some(number.to_owned()).filter(|number| !number.is_empty()),
        origin: format!("{}{separator}", &item.name[..item.name.len() - own_name.len()]),
        ..Student::default()
    };
    Some(item.claim(student, own_name, 0, 0))
}
