//! Lets in only the browser that was given the printed address.

use std::io;

use axum::extract::{Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use sha2::{Digest, Sha256};

const LOOPBACK_NAMES: [&str; 2] = ["127.0.0.1", "localhost"];

/// Pictures come from this server alone, no other page may frame or embed ours, and no form leaves it.
const HEADERS: [(&str, &str); 2] = [
    (
        "content-security-policy",
        "default-src 'self'; img-src 'self' data:; style-src-attr 'unsafe-inline'; base-uri 'none'; \
         object-src 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    ("cross-origin-resource-policy", "same-origin"),
];

pub fn new_token() -> io::Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
    Ok(bytes.iter().map(|byte| format!("{byte:02x}")).collect())
}

pub async fn guard(State(token): State<String>, request: Request, next: Next) -> Response {
    let mut response = match refusal(&token, &request) {
        Some(why) => (StatusCode::FORBIDDEN, why).into_response(),
        None => next.run(request).await,
    };
    for (name, value) in HEADERS {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}

fn refusal(token: &str, request: &Request) -> Option<&'static str> {
    let all = |name| {
        request.headers().get_all(name).iter().map(|value| value.to_str().unwrap_or_default()).collect::<Vec<_>>()
    };
    // A foreign site can point its own name at this computer. The port is free, so that an SSH tunnel works.
    let is_ours = |host: &str| {
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        LOOPBACK_NAMES.contains(&name) && port.parse::<u16>().is_ok()
    };
    let host = match all(header::HOST)[..] {
        [host] if is_ours(host) && request.uri().authority().is_none_or(|named| named == host) => host,
        _ => return Some("This page answers only to 127.0.0.1 and localhost."),
    };
    if all(header::ORIGIN).iter().any(|origin| origin.strip_prefix("http://") != Some(host)) {
        return Some("This page takes no requests from other pages.");
    }
    // The page itself has it in its query, and all that it loads in its path. A cookie would go to every port.
    let given = match request.uri().path() {
        "/" => request.uri().query().and_then(|query| query.split('&').find_map(|pair| pair.strip_prefix("token="))),
        path => path.split('/').nth(1),
    };
    // Comparing digests takes a time that says nothing about the token.
    (Sha256::digest(given.unwrap_or_default()) != Sha256::digest(token))
        .then_some("Open the whole address that `cfgrade review` printed. It is new each time that the program starts.")
}
