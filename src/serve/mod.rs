//! A web page on which students check their own answers. It stores nothing, and sends no reference.
//!
//! One thread speaks HTTP and hands the checking to a few workers through a short queue. The size of a request,
//! the queue and the number of workers are all capped, and so is the memory.

mod api;
mod http;
mod queue;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

pub use api::Site;

/// Answers requests until the process ends. Call it inside the thread pool that is to do the checking.
pub fn run(site: Site, listener: TcpListener) -> io::Result<()> {
    let (queue, workers) = queue::open();
    let router = http::router(Arc::new(site), queue);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    listener.set_nonblocking(true)?;
    let server = std::thread::Builder::new().spawn(move || {
        runtime.block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })
    })?;
    workers.run();
    server.join().unwrap_or_else(|_| Err(io::Error::other("the server failed")))
}
