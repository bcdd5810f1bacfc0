//! Options that mean the same in every command.

use std::num::NonZeroUsize;

use super::Failure;
use crate::assignment::Tuning;
use crate::compare::{self, Effort};

#[derive(clap::Args)]
pub struct Jobs {
    /// Threads to use [default: one for each core]. Results do not depend on it
    #[arg(long, short, value_name = "N", value_parser = thread_count)]
    jobs: Option<NonZeroUsize>,
}

fn thread_count(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "give a whole number, 1 or more")
}

impl Jobs {
    /// Runs `work` in a thread pool of the size asked for.
    pub fn run<T: Send>(&self, work: impl FnOnce() -> Result<T, Failure> + Send) -> Result<T, Failure> {
        self.pool()?.install(work)
    }

    pub fn pool(&self) -> Result<rayon::ThreadPool, Failure> {
        compare::workers(self.jobs)
            .map_err(|error| Failure::new(format_args!("cannot start the threads: {error}. Try a smaller --jobs.")))
    }
}

#[derive(clap::Args)]
pub struct TuningOptions {
    /// How much work each comparison may take, whatever the spec says
    #[arg(long)]
    effort: Option<Effort>,
    /// Picks the long words that are sampled, whatever the spec says
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl TuningOptions {
    pub fn get(&self) -> Tuning {
        Tuning { effort: self.effort, seed: self.seed }
    }
}
