//! Routes, limits and headers.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;

use axum::body::{Body, HttpBody};
use axum::extract::{Path, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};
use serde_json::{Value, json};

use super::api::{Action, Refusal, Site};
use super::queue::{NotDone, Queue};
use crate::notation::MAX_BYTES;

/// Closing a connection with a body unread can lose the reply, so up to this much is read and thrown away.
const MAX_DISCARDED: usize = 64 << 20;
const MAX_UPLOAD_TIME: Duration = Duration::from_secs(20);

const HEADERS: [(header::HeaderName, &str); 4] = [
    // Diagrams carry their least width in a style attribute.
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'self'; img-src data:; style-src-attr 'unsafe-inline'; base-uri 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::CACHE_CONTROL, "no-store"),
    (header::REFERRER_POLICY, "no-referrer"),
];

struct Shared {
    site: Arc<Site>,
    queue: Queue,
}

pub fn router(site: Arc<Site>, queue: Queue) -> Router {
    let file = |kind: &str, text: String| {
        let response = ([(header::CONTENT_TYPE, format!("{kind}; charset=utf-8"))], text);
        get(async move || response)
    };
    let action = |action: Action| {
        post(async move |State(shared): State<Arc<Shared>>, Path(problem): Path<String>, body: Body| {
            act(&shared, action, problem, body).await.map(Json)
        })
    };
    Router::new()
        .route("/", file("text/html", include_str!("assets/page.html").to_owned()))
        .route("/page.js", file("text/javascript", include_str!("assets/page.js").to_owned()))
        .route("/page.css", file("text/css", site.style.clone() + include_str!("assets/page.css")))
        .route("/api/assignment", file("application/json", site.overview.to_string()))
        .route("/api/problems/{id}/check", action(Site::check))
        .route("/api/problems/{id}/word", action(Site::try_word))
        .route("/api/problems/{id}/open", action(Site::open))
        .fallback(async || Refusal::new(StatusCode::NOT_FOUND, "There is no such page."))
        .layer(middleware::map_response(async |mut response: Response| {
            response.headers_mut().extend(HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value))));
            response
        }))
        .with_state(Arc::new(Shared { site, queue }))
}

async fn act(shared: &Shared, action: Action, problem: String, body: Body) -> Result<Value, Refusal> {
    let busy = || Refusal::new(StatusCode::SERVICE_UNAVAILABLE, "busy");
    let place = shared.queue.place();
    let bytes = tokio::time::timeout(MAX_UPLOAD_TIME, read(body, if place.is_some() { MAX_BYTES } else { 0 }))
        .await
        .map_err(|_| Refusal::new(StatusCode::REQUEST_TIMEOUT, "The answer took too long to arrive."))?;
    let (place, bytes, site) = (place.ok_or_else(busy)?, bytes?, shared.site.clone());
    match place.run(move || action(&site, site.problem(&problem)?, &bytes)).await {
        Ok(result) => result,
        Err(NotDone::Busy) => Err(busy()),
        Err(NotDone::Panicked) => Err(Refusal::internal("cfgrade failed on this answer, through a fault of its own.")),
    }
}

/// Holds no more than `limit` bytes, however many are sent.
async fn read(mut body: Body, limit: usize) -> Result<Vec<u8>, Refusal> {
    let (mut bytes, mut length) = (Vec::new(), 0);
    while length <= MAX_DISCARDED
        && let Some(frame) = poll_fn(|context| Pin::new(&mut body).poll_frame(context)).await
    {
        let frame = frame.map_err(|_| Refusal::new(StatusCode::BAD_REQUEST, "The request was cut short."))?;
        let data = frame.into_data().unwrap_or_default();
        length += data.len();
        if length <= limit {
            bytes.extend_from_slice(&data);
        }
    }
    let too_large = format!("This is larger than {} MiB, which is the limit for an answer.", MAX_BYTES >> 20);
    if length <= limit { Ok(bytes) } else { Err(Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, too_large)) }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let retry = (self.status == StatusCode::SERVICE_UNAVAILABLE).then_some([(header::RETRY_AFTER, "1")]);
        (self.status, retry, Json(json!({"error": self.message}))).into_response()
    }
}
