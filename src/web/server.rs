//! Connections, time limits and headers, for both pages.

use std::fmt::Display;
use std::io;
use std::sync::Arc;
use std::time::Duration;

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get};
use axum::{Json, Router, middleware};
use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use serde_json::json;
use tokio::net::TcpListener;
use tokio::sync::Semaphore;

/// For the headers of a request, and so also for a connection that sends nothing.
const MAX_HEADER_TIME: Duration = Duration::from_secs(10);
const MAX_BODY_TIME: Duration = Duration::from_secs(20);
/// Further ones wait until one of these ends. Many systems allow a process 1,024 open files.
const MAX_CONNECTIONS: usize = 900;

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

pub struct Refusal {
    pub status: StatusCode,
    pub message: String,
}

impl Refusal {
    pub fn new(status: StatusCode, message: impl Display) -> Self {
        Refusal { status, message: message.to_string() }
    }

    pub fn internal(message: impl Display) -> Self {
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, message)
    }

    pub fn unusable(message: impl Display) -> Self {
        Self::new(StatusCode::UNPROCESSABLE_ENTITY, message)
    }

    pub fn not_found() -> Self {
        Self::new(StatusCode::NOT_FOUND, "There is no such page.")
    }

    pub fn panicked() -> Self {
        Self::internal("cfgrade failed on this answer, through a fault of its own.")
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let retry = (self.status == StatusCode::SERVICE_UNAVAILABLE).then_some([(header::RETRY_AFTER, "1")]);
        (self.status, retry, Json(json!({"error": self.message}))).into_response()
    }
}

/// A route that always gives the same text.
pub fn file<S: Clone + Send + Sync + 'static>(media_type: &str, text: String) -> MethodRouter<S> {
    let response = ([(header::CONTENT_TYPE, format!("{media_type}; charset=utf-8"))], text);
    get(async move || response)
}

/// Gives up on a request's body that does not arrive.
pub async fn in_time<T>(reading: impl Future<Output = T>) -> Result<T, Refusal> {
    let late = |_| Refusal::new(StatusCode::REQUEST_TIMEOUT, "The request took too long to arrive.");
    tokio::time::timeout(MAX_BODY_TIME, reading).await.map_err(late)
}

/// Answers requests until it is dropped. A reply keeps the headers that it has set itself.
pub async fn serve(listener: std::net::TcpListener, router: Router) -> io::Result<()> {
    let router = router.layer(middleware::map_response(async |mut response: Response| {
        for (name, value) in HEADERS {
            response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
        }
        response
    }));
    listener.set_nonblocking(true)?;
    let mut listener = TcpListener::from_std(listener)?;
    let places = Arc::new(Semaphore::new(MAX_CONNECTIONS));
    loop {
        let place = places.clone().acquire_owned().await;
        // This one waits out a lack of open files. `axum::serve` itself would wait for a request's headers for ever.
        let (stream, _) = axum::serve::Listener::accept(&mut listener).await;
        stream.set_nodelay(true).ok();
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).header_read_timeout(MAX_HEADER_TIME);
        let connection = http.serve_connection(TokioIo::new(stream), TowerToHyperService::new(router.clone()));
        tokio::spawn(async move { drop((connection.await, place)) });
    }
}
