//! Why a command could not do its job.

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

use anstyle::{AnsiColor, Style};

use super::console;

const ERROR: Style = AnsiColor::Red.on_default().bold();

/// One or more errors. They end the program with exit status 2.
#[derive(Debug)]
pub struct Failure {
    messages: Vec<String>,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self::several([message])
    }

    pub fn several(messages: impl IntoIterator<Item = impl Display>) -> Self {
        Failure { messages: messages.into_iter().map(|message| message.to_string()).collect() }
    }

    /// An error about a whole file.
    pub fn at(path: &Path, cause: impl Display) -> Self {
        Self::new(format_args!("{}: {cause}", path.display()))
    }

    pub fn report(self) -> ExitCode {
        for message in &self.messages {
            console::remark(ERROR, "error", message);
        }
        ExitCode::from(2)
    }
}
