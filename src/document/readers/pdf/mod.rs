//! PDF files.
//!
//! The PDF library bounds neither time nor memory, and can overflow its stack. So all work on a PDF is a [`Job`] for
//! another process, which `sandbox` starts and limits. That process takes these steps:
//!
//! 1. `integrity` refuses a file that is locked, cut off or damaged.
//! 2. `canvas` records what each page shows: glyphs, paths and images.
//! 3. `figures` finds the state diagrams and other pictures, and `decorations` what is struck out or accented.
//! 4. `columns` and `lines` put the remaining glyphs in reading order.
//! 5. `margins` drops running heads, `floats` moves figures to their problems, and `blocks` writes the document tree.

#[cfg(feature = "pdf")]
mod layout;
#[cfg(feature = "pdf")]
mod page;
#[cfg(feature = "pdf")]
mod worker;

use std::sync::{Arc, OnceLock};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::Format;
use crate::document::DocumentError;
use crate::document::pages::{Pages, Picture, Region};
use crate::document::tree::{Block, Document};
#[cfg(feature = "pdf")]
pub use worker::work;

#[derive(Serialize, Deserialize)]
pub enum Job {
    Read,
    Draw(Vec<Region>),
    Measure,
    DrawPage(usize),
}

/// Why a job gave no reply.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(not(feature = "pdf"), expect(dead_code))]
pub enum Stopped {
    OutOfTime { seconds: u64 },
    OutOfMemory { mebibytes: usize },
    Crashed,
    NotStarted(String),
}

/// Has another process call [`work`] with the job and the file, and returns its reply.
pub type Runner = Box<dyn Fn(&Job, &[u8]) -> Result<Vec<u8>, Stopped> + Send + Sync>;

/// Until it is set, no PDF is read.
pub static RUNNER: OnceLock<Runner> = OnceLock::new();

/// The reply to [`Job::Read`].
#[derive(Serialize, Deserialize)]
struct Extract {
    source: String,
    blocks: Vec<Block>,
    /// For each line of the source.
    regions: Vec<Option<Region>>,
}

pub fn read(bytes: &[u8]) -> Result<Document, DocumentError> {
    let Extract { source, blocks, regions } = run(&Job::Read, bytes)?;
    let file = bytes.to_vec();
    let pages = Pages { regions: regions.into(), contents: Arc::new(move || Some(file.clone())) };
    Ok(Document { format: Format::Pdf, source, blocks, pages: Some(pages) })
}

pub fn pictures(bytes: &[u8], regions: &[Region]) -> Option<Vec<Picture>> {
    run(&Job::Draw(regions.to_vec()), bytes).ok()?
}

/// The width and height of each page, in points.
pub fn page_sizes(bytes: &[u8]) -> Result<Vec<[u16; 2]>, DocumentError> {
    run(&Job::Measure, bytes)
}

/// Pages count from 1.
pub fn page_picture(bytes: &[u8], page: usize) -> Option<Picture> {
    run(&Job::DrawPage(page), bytes).ok()?
}

fn run<T: DeserializeOwned>(job: &Job, bytes: &[u8]) -> Result<T, DocumentError> {
    let runner = RUNNER.get().ok_or_else(|| DocumentError::only_for_people("a PDF"))?;
    let reply = runner(job, bytes).and_then(|reply| serde_json::from_slice(&reply).map_err(|_| Stopped::Crashed));
    reply.unwrap_or_else(|stopped| {
        Err(refusal(match stopped {
            Stopped::OutOfTime { seconds } => format!("it takes more than {seconds} seconds, which is the limit"),
            Stopped::OutOfMemory { mebibytes } => {
                format!("it takes more than {mebibytes} MiB of memory, which is the limit")
            }
            Stopped::Crashed => "the PDF reader failed on it".to_owned(),
            Stopped::NotStarted(cause) => format!("the PDF reader could not be started ({cause})"),
        }))
    })
}

/// `cause` is a clause, such as "it is cut off".
fn refusal(cause: impl std::fmt::Display) -> DocumentError {
    DocumentError::for_review(format!(
        "this PDF cannot be read, because {cause}. Export it again, or hand in the file that it was made from."
    ))
}
