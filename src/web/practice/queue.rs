//! Work that waits for a worker, and the workers.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

use tokio::sync::{OwnedSemaphorePermit, Semaphore, oneshot};

/// Requests that are being read, are waiting or are being worked on.
const MAX_IN_PROGRESS: usize = 64;
/// Any further threads only help these with their comparisons.
const MAX_WORKERS: usize = 4;
/// A request that no worker has taken up by then is turned away.
const MAX_WAIT: Duration = Duration::from_secs(10);

type Job = Box<dyn FnOnce() + Send>;

pub struct Queue {
    places: Arc<Semaphore>,
    jobs: mpsc::Sender<Job>,
}

pub struct Workers(Mutex<mpsc::Receiver<Job>>);

/// The right to one job. It lasts until the job is done or skipped, even if the client has left.
pub struct Place {
    permit: OwnedSemaphorePermit,
    jobs: mpsc::Sender<Job>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum NotDone {
    Busy,
    Panicked,
}

pub fn open() -> (Queue, Workers) {
    let (jobs, inbox) = mpsc::channel();
    (Queue { places: Arc::new(Semaphore::new(MAX_IN_PROGRESS)), jobs }, Workers(Mutex::new(inbox)))
}

impl Queue {
    /// `None` if the queue is full.
    pub fn place(&self) -> Option<Place> {
        Some(Place { permit: self.places.clone().try_acquire_owned().ok()?, jobs: self.jobs.clone() })
    }
}

impl Place {
    pub async fn run<T: Send + 'static>(self, work: impl FnOnce() -> T + Send + 'static) -> Result<T, NotDone> {
        let (start, started) = oneshot::channel();
        let (finish, finished) = oneshot::channel();
        let Place { permit, jobs } = self;
        let job = move || {
            // Nobody listens if the client has left or has waited too long.
            if start.send(()).is_ok() {
                let _ = finish.send(work());
            }
            drop(permit);
        };
        jobs.send(Box::new(job)).map_err(|_| NotDone::Busy)?;
        tokio::time::timeout(MAX_WAIT, started).await.ok().and_then(Result::ok).ok_or(NotDone::Busy)?;
        finished.await.map_err(|_| NotDone::Panicked)
    }
}

impl Workers {
    /// Works on the threads of the current pool until the queue is dropped.
    pub fn run(self) {
        let next = || self.0.lock().unwrap_or_else(PoisonError::into_inner).recv().ok();
        rayon::broadcast(|thread| {
            while let Some(job) = (thread.index() < MAX_WORKERS).then(next).flatten() {
                // A job that panics drops its sender, which tells the client.
                let _ = catch_unwind(AssertUnwindSafe(job));
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_queue_has_no_place_until_one_is_given_up() {
        let (queue, _workers) = open();
        let mut places: Vec<_> = std::iter::from_fn(|| queue.place()).take(1000).collect();
        assert_eq!(places.len(), MAX_IN_PROGRESS);
        places.pop();
        assert!(queue.place().is_some());
    }

    #[tokio::test]
    async fn a_worker_outlives_a_job_that_panics() {
        let (queue, workers) = open();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        std::thread::spawn(move || pool.install(|| workers.run()));
        assert_eq!(queue.place().unwrap().run(|| -> u8 { panic!("a bug") }).await, Err(NotDone::Panicked));
        assert_eq!(queue.place().unwrap().run(|| 7).await, Ok(7));
    }
}
