//! What a download or a gradebook says about who somebody is.
//!
//! One person's student number may be another's number in Canvas. So each id has a kind, and only like is compared
//! with like.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IdKind {
    /// A number that means nothing outside the LMS of this name.
    Internal(&'static str),
    Login,
    StudentNumber,
    Email,
    /// What the instructor called a folder or file. It may be any of the others, or a name.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Id {
    pub kind: IdKind,
    pub value: String,
}

impl Id {
    /// Nothing for what people enter when they have no id, such as `N/A` or `000000`.
    pub fn new(kind: IdKind, value: &str) -> Option<Id> {
        // Brightspace puts a `#` before each id, and a spreadsheet may keep a `'`.
        let value = value.trim().trim_start_matches(['#', '\'']);
        let digits: Vec<char> = value.chars().filter(char::is_ascii_digit).collect();
        let is_placeholder = match kind {
            IdKind::StudentNumber => digits.iter().all(|&digit| digit == '0') && !value.contains(char::is_alphabetic),
            IdKind::Email => !value.contains('@'),
            _ => false,
        };
        let is_filler = kind != IdKind::Unknown && ["n/a", "none", "null", "-"].contains(&&*value.to_lowercase());
        (!value.is_empty() && !is_placeholder && !is_filler).then(|| Id { kind, value: value.to_owned() })
    }

    /// The value in a form that survives a spreadsheet, which drops leading zeros or adds `.0`.
    pub fn comparable(&self) -> String {
        let whole = self.value.strip_suffix(".0").unwrap_or(&self.value);
        if whole.bytes().all(|byte| byte.is_ascii_digit()) {
            format!("0{}", whole.trim_start_matches('0'))
        } else {
            self.value.to_lowercase()
        }
    }
}

/// Whom a download takes one submission to be from.
#[derive(Clone, Debug, Default)]
pub struct Identity {
    /// Files with the same key are one person's, or one team's.
    pub key: String,
    /// As the download spells it.
    pub name: Option<String>,
    pub ids: Vec<Id>,
    /// What else the first id may be, where a file's name can be split in several ways.
    pub other_readings: Vec<Id>,
    /// The name under which the LMS takes this student's feedback back.
    pub feedback_file: Option<String>,
}
