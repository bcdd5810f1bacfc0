//! Runs the binary as a server, and speaks plain HTTP to it on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::time::Duration;

use super::Scratch;

/// It is killed when it is dropped.
pub struct Running {
    pub process: Child,
    /// With the port.
    pub host: String,
    /// What follows the host in the address that it printed.
    pub path: String,
}

pub struct Reply {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Running {
    pub fn start(scratch: &Scratch, args: &[&str]) -> Running {
        let mut process = scratch.command(args).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines().map_while(Result::ok);
        let address = lines.find_map(|line| Some(line.split_once("http://")?.1.split(' ').next()?.to_owned()));
        let address = address.unwrap_or_default();
        let (host, path) = address.split_at(address.find('/').unwrap_or(0));
        Running { process, host: host.to_owned(), path: path.to_owned() }
    }

    pub fn request(&self, method: &str, path: &str, body: &[u8]) -> Reply {
        self.request_with(method, path, &format!("Host: {}", self.host), body)
    }

    pub fn request_with(&self, method: &str, path: &str, headers: &str, body: &[u8]) -> Reply {
        let head =
            format!("{method} {path} HTTP/1.1\r\n{headers}\r\nConnection: close\r\nContent-Length: {}", body.len());
        let reply = all_of(self.send(&[head.as_bytes(), b"\r\n\r\n", body].concat()));
        let (head, body) = reply.split_once("\r\n\r\n").unwrap();
        Reply { status: head[9..12].parse().unwrap(), head: head.to_owned(), body: body.to_owned() }
    }

    /// The server ends a connection that sends nothing, half of its headers, or half of the body for `path`.
    pub fn assert_gives_up_on(&self, path: &str) {
        let head = format!("POST {path} HTTP/1.1\r\nHost: {}\r\nContent-Length: 99\r\n", self.host);
        let [silent, in_head, in_body] = ["", &head, &format!("{head}\r\n{{")].map(|sent| self.send(sent.as_bytes()));
        assert_eq!(self.request("GET", &self.path, b"").status, 200);
        assert_eq!([all_of(silent), all_of(in_head)], ["", ""]);
        assert!(all_of(in_body).starts_with("HTTP/1.1 408"));
    }

    fn send(&self, bytes: &[u8]) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.write_all(bytes).unwrap();
        stream
    }
}

fn all_of(mut stream: TcpStream) -> String {
    // Only so that a fault ends the test.
    stream.set_read_timeout(Some(Duration::from_secs(300))).unwrap();
    let mut reply = Vec::new();
    stream.read_to_end(&mut reply).unwrap();
    String::from_utf8_lossy(&reply).into_owned()
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
