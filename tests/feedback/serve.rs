//! `cfgrade serve`, over plain HTTP on loopback. `tests/browser` tests the page.

use serde_json::{Value, json};

use crate::secrecy::assert_no_reference;
use crate::support::Scratch;
use crate::support::server::Running;
use crate::{course, text};

struct Server {
    running: Running,
    address: String,
}

impl Server {
    fn start(scratch: &Scratch, spec: &str) -> Server {
        let running = Running::start(scratch, &["serve", spec, "--port", "0", "--jobs", "1"]);
        Server { address: running.host.clone(), running }
    }

    fn request(&self, method: &str, path: &str, body: &[u8]) -> (u16, String) {
        let reply = self.running.request(method, path, body);
        assert_no_reference(&reply.body);
        (reply.status, reply.body)
    }

    fn post(&self, action: &str, body: impl AsRef<[u8]>) -> (u16, Value) {
        let (status, reply) = self.request("POST", &format!("/api/problems/{action}"), body.as_ref());
        (status, serde_json::from_str(&reply).unwrap())
    }

    fn check(&self, problem: &str, answer: &str) -> (u16, Value) {
        self.post(&format!("{problem}/check"), json!({"answer": answer}).to_string())
    }
}

#[test]
fn a_half_sent_request_is_given_up() {
    Server::start(&Scratch::new(), &course("assignment.yaml")).running.assert_gives_up_on("/api/problems/p1/check");
}

#[test]
fn a_spec_and_its_pack_are_served_on_loopback_without_their_references() {
    let (scratch, spec) = (Scratch::new(), course("assignment.yaml"));
    scratch.run(&["pack", &spec, "--for", "student", "-o", "hw.cfgpack"]).expect_status(0);
    for assignment in [&spec, "hw.cfgpack"] {
        let server = Server::start(&scratch, assignment);
        assert!(server.address.starts_with("127.0.0.1:"), "{}", server.address);
        for path in ["/", "/page.js", "/page.css", "/api/assignment"] {
            assert_eq!(server.request("GET", path, b"").0, 200, "{path}");
        }
        assert_eq!(server.request("GET", "/hw.cfgpack", b"").0, 404);
        assert_eq!(server.check("p4", "S -> aSb | ε").1["status"], "correct");
        assert!(text(&server.check("p4", "S -> aSb | b").1["html"]).contains("generates <code>b</code>"));

        let (_, tried) = server.post("p4/word", json!({"answer": "S -> aSb | b", "word": "abb"}).to_string());
        assert_eq!([&tried["accepted"], &tried["in_language"]], [true, false]);
    }
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 1, "the server stores nothing");
}

#[test]
fn bad_requests_get_their_cause_and_leave_the_server_running() {
    let server = Server::start(&Scratch::new(), &course("assignment.yaml"));
    let long_word = json!({"answer": "S -> a", "word": "a".repeat(201)}).to_string();
    let refusals = [
        (server.post("p1/check", "S -> a"), 400, "Send JSON"),
        (server.check("p9", "S -> a"), 404, "no such problem"),
        (server.check("p1", &"a".repeat(5 << 20)), 413, "1 MiB"),
        (server.post("p1/word", long_word), 422, "200 symbols"),
        (server.post("p1/open", b"%PDF-1.7\n\0\xff"), 422, "PDF"),
    ];
    for ((status, reply), expected, cause) in refusals {
        assert!(status == expected && text(&reply["error"]).contains(cause), "{status} {reply}");
    }
    assert_eq!(server.check("p1", "S ->>> ?").0, 200);
}

#[cfg(feature = "pdf")]
#[test]
fn a_document_opens_at_the_problems_own_answer() {
    let path = |relative| crate::support::project_path(relative).to_string_lossy().into_owned();
    let server = Server::start(&Scratch::new(), &path("assignments/sample.yaml"));
    let open = |problem: &str, file: &[u8]| server.post(&format!("{problem}/open"), file);
    let files = ["submissions/sample/s09/homework3.tex", "submissions/sample/s11/homework3.pdf"];
    let [latex, mut pdf] = files.map(|file| std::fs::read(path(file)).unwrap());
    // A file may be larger than a typed answer.
    pdf.resize(3 << 20, b'\n');
    for (file, expected) in [(latex, ["correct", "wrong", "correct"]), (pdf, ["correct", "correct", "wrong"])] {
        let status = |problem| server.check(problem, text(&open(problem, &file).1["text"])).1["status"].clone();
        assert_eq!(["p1", "p2", "p3"].map(status), expected);
    }
    let scan = std::fs::read(path("submissions/sample/s06/p3.pdf")).unwrap();
    assert!(text(&open("p3", &scan).1["error"]).contains("a scan"));
    let two_problems = b"Problem 1\nS -> a\n\nProblem 2\nS -> b\n";
    assert_eq!(open("p2", two_problems).1["text"], "S -> b\n");
    assert!(text(&open("p3", two_problems).1["error"]).contains("none for p3"));
}

#[test]
fn two_hundred_clients_at_once_get_an_answer_or_busy() {
    let server = Server::start(&Scratch::new(), &course("assignment.yaml"));
    let start = std::sync::Barrier::new(200);
    let client = || {
        start.wait();
        server.check("p4", "S -> aSb | b")
    };
    let replies: Vec<_> = std::thread::scope(|scope| {
        let clients: Vec<_> = (0..200).map(|_| scope.spawn(client)).collect();
        clients.into_iter().map(|client| client.join().unwrap()).collect()
    });
    let is_answer = |(status, reply): &(u16, Value)| *status == 200 && reply["status"] == "wrong";
    assert!(replies.iter().any(is_answer));
    assert!(replies.iter().all(|reply| is_answer(reply) || *reply == (503, json!({"error": "busy"}))), "{replies:?}");
    assert_eq!(server.check("p4", "S -> aSb | ε").1["status"], "correct");
}

#[test]
fn a_port_in_use_is_an_error_with_a_remedy() {
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    let output = Scratch::new().run(&["serve", &course("assignment.yaml"), "--port", &port]).expect_status(2);
    assert!(output.stderr.contains("--port"), "{}", output.stderr);
}
