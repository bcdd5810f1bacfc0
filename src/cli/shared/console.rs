//! Results go to standard output; notes, errors and progress to standard error.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::time::Duration;

use anstyle::Style;
use indicatif::{ProgressBar, ProgressStyle};

use super::Failure;

/// Prints a result as it is, less its colours off a terminal. A closed pipe is no error.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = anstream::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format_args!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &impl serde::Serialize) -> Result<(), Failure> {
    let json = serde_json::to_string_pretty(value).map_err(Failure::new)?;
    print(&(json + "\n"))
}

pub fn note(message: impl Display) {
    remark(Style::new().bold(), "note", &message.to_string());
}

/// Users' text without the control characters that a terminal would obey.
pub fn defuse(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}")
}

pub(super) fn remark(style: Style, label: &str, message: &str) {
    // If standard error is closed there is nobody left to tell.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {}", defuse(message).replace('\n', "\n  "));
}

/// A bar that shows on terminals only, and that clears itself when dropped.
pub fn progress_bar(activity: &'static str, total: usize) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{msg} {bar:30} {pos}/{len}").unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(total as u64).with_style(style).with_message(activity)
}

/// Like [`progress_bar`], for work of unknown length.
pub fn spinner(activity: &'static str) -> ProgressBar {
    let spinner = ProgressBar::new_spinner().with_message(activity);
    spinner.enable_steady_tick(Duration::from_millis(120));
    spinner
}
