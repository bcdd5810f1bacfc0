//! The page on which the instructor settles what needs a person. It holds every student's work and the references.

mod api;
mod guard;

use std::io;
use std::net::TcpListener;
use std::sync::{Arc, Mutex, PoisonError};

use axum::body::Body;
use axum::extract::{Path, State};
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tokio::sync::Semaphore;

use super::server::{self, Refusal, file};
use crate::classroom::Reports;
use crate::classroom::review::{self, Cell, Review, Writer};
use crate::limits::MAX_FILE_BYTES;
use crate::notation::MAX_BYTES;
use crate::submission::Entry;

const SCRIPTS: [(&str, &str); 8] = [
    ("review.js", include_str!("review.js")),
    ("api.js", include_str!("api.js")),
    ("dom.js", include_str!("dom.js")),
    ("exhibit.js", include_str!("exhibit.js")),
    ("form.js", include_str!("form.js")),
    ("judgement.js", include_str!("judgement.js")),
    ("keys.js", include_str!("keys.js")),
    ("list.js", include_str!("list.js")),
];
/// Files that are opened or drawn at once. Each may take as much memory as grading it did.
const MAX_OPEN_FILES: usize = 2;
const STACK_BYTES: usize = 64 << 20;

pub struct Server {
    listener: TcpListener,
    port: u16,
    token: String,
}

struct Shared {
    reports: &'static Reports,
    review: Mutex<Review>,
    writer: Writer,
    pool: rayon::ThreadPool,
    open_files: Semaphore,
}

type Site = State<Arc<Shared>>;
type Reply = Result<Json<Value>, Refusal>;

impl Server {
    pub fn new(listener: TcpListener) -> io::Result<Server> {
        Ok(Server { port: listener.local_addr()?.port(), listener, token: guard::new_token()? })
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.port, self.token)
    }

    /// Answers requests until the process is asked to end. Grading is done in `pool`.
    pub fn run(self, review: Review, writer: Writer, pool: rayon::ThreadPool) -> io::Result<()> {
        let (reports, open_files) = (review.reports, Semaphore::new(MAX_OPEN_FILES));
        let style = reports.templates.style().map_err(io::Error::other)? + include_str!("review.css");
        let shared = Arc::new(Shared { reports, review: Mutex::new(review), writer, pool, open_files });
        let router = Router::new()
            .route("/", file("text/html", include_str!("review.html").replace("@TOKEN@", &self.token)))
            .nest(&format!("/{}", self.token), routes(style))
            .fallback(async || Refusal::not_found())
            .layer(middleware::from_fn_with_state(self.token, guard::guard))
            .with_state(shared.clone());
        let runtime =
            tokio::runtime::Builder::new_current_thread().enable_all().thread_stack_size(STACK_BYTES).build()?;
        runtime.block_on(async {
            tokio::select! {
                stopped = server::serve(self.listener, router) => stopped,
                asked = asked_to_end() => asked,
            }
        })?;
        let review = &mut *shared.review.lock().unwrap_or_else(PoisonError::into_inner);
        shared.pool.install(|| review.reload()).map_err(io::Error::other)
    }
}

/// Ctrl+C, `kill` or a closed terminal. The caller then lets the reports catch up.
async fn asked_to_end() -> io::Result<()> {
    #[cfg(unix)]
    {
        use tokio::signal::unix::{SignalKind, signal};
        let (mut killed, mut hung_up) = (signal(SignalKind::terminate())?, signal(SignalKind::hangup())?);
        tokio::select! {
            pressed = tokio::signal::ctrl_c() => pressed,
            _ = killed.recv() => Ok(()),
            _ = hung_up.recv() => Ok(()),
        }
    }
    #[cfg(not(unix))]
    tokio::signal::ctrl_c().await
}

fn routes(style: String) -> Router<Arc<Shared>> {
    let scripts = SCRIPTS.iter().fold(Router::new(), |router, (name, text)| {
        router.route(&format!("/{name}"), file("text/javascript", (*text).to_owned()))
    });
    scripts
        .route("/review.css", file("text/css", style))
        .route("/class", get(async |site: Site| with_review(site, api::class).await))
        .route("/groups", get(async |site: Site| with_review(site, |review| Ok(api::groups(review))).await))
        .route("/undo", post(async |site: Site| with_review(site, api::undo).await))
        .route("/answers/{student}/{problem}", get(answer).post(decide))
        .route("/answers/{student}/{problem}/preview", post(preview))
        .route("/answers/{student}/{problem}/files/{file}", get(exhibit))
        .route("/files/{student}/{file}", get(download))
        .route("/files/{student}/{file}/pictures/{number}", get(picture))
        .route("/reports", get(reports))
        .route("/reports/{name}", get(upload))
}

async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T, Refusal> + Send + 'static) -> Result<T, Refusal> {
    tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| Err(Refusal::panicked()))
}

async fn with_review(
    State(site): Site,
    work: impl FnOnce(&mut Review) -> Result<Value, Refusal> + Send + 'static,
) -> Reply {
    let locked = move || {
        let review = &mut *site.review.lock().unwrap_or_else(PoisonError::into_inner);
        site.pool.install(|| work(review))
    };
    blocking(locked).await.map(Json)
}

async fn read<T: DeserializeOwned>(body: Body) -> Result<T, Refusal> {
    let too_large =
        |_| Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, format_args!("Send at most {} MiB.", MAX_BYTES >> 20));
    let bytes = server::in_time(axum::body::to_bytes(body, MAX_BYTES)).await?.map_err(too_large)?;
    serde_json::from_slice(&bytes).map_err(|error| Refusal::new(StatusCode::BAD_REQUEST, error))
}

impl Shared {
    fn checked(&self, cell: Cell) -> Result<Cell, Refusal> {
        let Reports { class, assignment, .. } = self.reports;
        let exists = cell.student < class.submissions.len() && cell.problem < assignment.problems.len();
        exists.then_some(cell).ok_or_else(Refusal::not_found)
    }

    async fn with_file<T: Send + 'static>(
        &self,
        student: usize,
        file: usize,
        work: impl FnOnce(&Entry) -> Option<T> + Send + 'static,
    ) -> Result<T, Refusal> {
        let file = self.reports.class.submissions.get(student).and_then(|own| own.files.get(file));
        let _held = self.open_files.acquire().await;
        blocking(move || file.and_then(|file| work(&file.entry)).ok_or_else(Refusal::not_found)).await
    }
}

async fn answer(site: Site, Path(cell): Path<Cell>) -> Reply {
    let cell = site.checked(cell)?;
    with_review(site, move |review| api::answer(review, cell)).await
}

async fn decide(site: Site, Path(cell): Path<Cell>, body: Body) -> Reply {
    let (cell, decision) = (site.checked(cell)?, read(body).await?);
    with_review(site, move |review| api::decide(review, cell, &decision)).await
}

async fn preview(site: Site, Path(cell): Path<Cell>, body: Body) -> Reply {
    let (cell, text): (_, String) = (site.checked(cell)?, read(body).await?);
    with_review(site, move |review| Ok(api::judgement(review.subject(cell).1, &review.preview(cell, &text)))).await
}

async fn exhibit(State(site): Site, Path((student, problem, file)): Path<(usize, usize, usize)>) -> Reply {
    site.checked(Cell { student, problem })?;
    let section = api::section(&site.reports.class.submissions[student], problem, file);
    site.with_file(student, file, move |entry| Some(Json(json!(review::exhibit(entry, section))))).await
}

/// A browser shows it in an `<img>`, or saves it under the name that the page's link gives. It never runs it, whatever it holds.
fn inert(media_type: &'static str, bytes: Vec<u8>) -> Response {
    let headers = [
        (header::CONTENT_TYPE, media_type),
        (header::CONTENT_SECURITY_POLICY, "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:"),
    ];
    (headers, [(header::CONTENT_DISPOSITION, "attachment")], bytes).into_response()
}

async fn download(State(site): Site, Path((student, file)): Path<(usize, usize)>) -> Result<Response, Refusal> {
    // Past the limit on reading there may still be a photo that a person can open, but no endless zip member.
    let whole = |entry: &Entry| entry.read(8 * MAX_FILE_BYTES).ok().filter(|bytes| bytes.len() <= 8 * MAX_FILE_BYTES);
    site.with_file(student, file, move |entry| Some(inert("application/octet-stream", whole(entry)?))).await
}

async fn picture(
    State(site): Site,
    Path((student, file, number)): Path<(usize, usize, usize)>,
) -> Result<Response, Refusal> {
    let (media_type, bytes) = site.with_file(student, file, move |entry| review::picture(entry, number)).await?;
    Ok(inert(media_type, bytes))
}

/// Replies once the reports have every decision.
async fn reports(site: Site) -> Reply {
    with_review(site.clone(), |review| review.reload().map(|()| Value::Null).map_err(Refusal::unusable))
        .await
        .map(drop)?;
    let written = move || {
        let written = site.writer.flush().map_err(Refusal::internal)?;
        let folder = site.reports.root.display().to_string();
        Ok(json!({"folder": folder, "uploads": written.uploads, "notes": written.notes, "edited": written.edited}))
    };
    blocking(written).await.map(Json)
}

async fn upload(State(site): Site, Path(name): Path<String>) -> Result<Response, Refusal> {
    blocking(move || {
        let written = site.writer.flush().map_err(Refusal::internal)?;
        let name = written.uploads.iter().find(|known| **known == name).ok_or_else(Refusal::not_found)?;
        let bytes = std::fs::read(site.reports.root.join(name)).map_err(Refusal::internal)?;
        Ok(inert("application/octet-stream", bytes))
    })
    .await
}
