//! A web page on which students check their own answers. It stores nothing, and sends no reference.
//!
//! One thread speaks HTTP and hands the checking to a few workers through a short queue. The size of a request,
//! the queue and the number of workers are all capped, and so is the memory.

mod api;
mod queue;

use std::future::poll_fn;
use std::io;
use std::net::TcpListener;
use std::pin::Pin;
use std::sync::Arc;

use axum::body::{Body, HttpBody};
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::routing::post;
use axum::{Json, Router};
use serde_json::Value;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::server::{self, Refusal, file};
use crate::limits::MAX_FILE_BYTES;
use crate::notation::MAX_BYTES;
use api::Action;
pub use api::Site;
use queue::{NotDone, Queue};

/// Closing a connection with a body unread can lose the reply, so up to this much is read and thrown away.
const MAX_DISCARDED: usize = 64 << 20;
/// Bodies that are larger than a typed answer can be, and are held at once.
const MAX_LARGE_BODIES: usize = 4;

struct Shared {
    site: Arc<Site>,
    queue: Queue,
    large_bodies: Arc<Semaphore>,
}

struct Upload {
    bytes: Vec<u8>,
    /// For a large body.
    permit: Option<OwnedSemaphorePermit>,
}

/// Answers requests until the process ends. Call it inside the thread pool that is to do the checking.
pub fn run(site: Site, listener: TcpListener) -> io::Result<()> {
    let (queue, workers) = queue::open();
    let router = router(Arc::new(site), queue);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let server = std::thread::Builder::new().spawn(move || runtime.block_on(server::serve(listener, router)))?;
    workers.run();
    server.join().unwrap_or_else(|_| Err(io::Error::other("the server failed")))
}

fn router(site: Arc<Site>, queue: Queue) -> Router {
    let action = |action: Action, limit: usize| {
        post(async move |State(shared): State<Arc<Shared>>, Path(problem): Path<String>, body: Body| {
            act(&shared, action, problem, body, limit).await.map(Json)
        })
    };
    Router::new()
        .route("/", file("text/html", include_str!("page.html").to_owned()))
        .route("/page.js", file("text/javascript", include_str!("page.js").to_owned()))
        .route("/page.css", file("text/css", site.style.clone() + include_str!("page.css")))
        .route("/api/assignment", file("application/json", site.overview.to_string()))
        .route("/api/problems/{id}/check", action(Site::check, MAX_BYTES))
        .route("/api/problems/{id}/word", action(Site::try_word, MAX_BYTES))
        .route("/api/problems/{id}/open", action(Site::open, MAX_FILE_BYTES))
        .fallback(async || Refusal::not_found())
        .with_state(Arc::new(Shared { site, queue, large_bodies: Arc::new(Semaphore::new(MAX_LARGE_BODIES)) }))
}

async fn act(shared: &Shared, action: Action, problem: String, body: Body, limit: usize) -> Result<Value, Refusal> {
    let place = shared.queue.place();
    let upload = read(body, if place.is_some() { limit } else { 0 }, &shared.large_bodies);
    let upload = server::in_time(upload).await?;
    let (place, Upload { bytes, permit }, site) = (place.ok_or_else(busy)?, upload?, shared.site.clone());
    let work = move || {
        let _held = permit;
        action(&site, site.problem(&problem)?, &bytes)
    };
    match place.run(work).await {
        Ok(result) => result,
        Err(NotDone::Busy) => Err(busy()),
        Err(NotDone::Panicked) => Err(Refusal::panicked()),
    }
}

fn busy() -> Refusal {
    Refusal::new(StatusCode::SERVICE_UNAVAILABLE, "busy")
}

/// Holds no more than `limit` bytes, however many are sent.
async fn read(mut body: Body, limit: usize, large_bodies: &Arc<Semaphore>) -> Result<Upload, Refusal> {
    let (mut upload, mut length) = (Some(Upload { bytes: Vec::new(), permit: None }), 0);
    while length <= MAX_DISCARDED
        && let Some(frame) = poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await
    {
        let frame = frame.map_err(|_| Refusal::new(StatusCode::BAD_REQUEST, "The request was cut short."))?;
        let data = frame.into_data().unwrap_or_default();
        length += data.len();
        upload = upload.filter(|_| length <= limit).and_then(|Upload { mut bytes, mut permit }| {
            if length > MAX_BYTES && permit.is_none() {
                permit = Some(large_bodies.clone().try_acquire_owned().ok()?);
            }
            bytes.extend_from_slice(&data);
            Some(Upload { bytes, permit })
        });
    }
    let too_large = format!("This is larger than {} MiB, which is the limit.", limit >> 20);
    upload.ok_or_else(|| if length <= limit { busy() } else { Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, too_large) })
}
