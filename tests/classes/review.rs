//! `cfgrade review`, over plain HTTP on loopback. `tests/browser` tests the page.

use serde_json::{Value, json};

use crate::fixtures::*;
use crate::support::Scratch;
use crate::support::server::{Reply, Running};

const TWO_VERSIONS: &str = "First try:\nS -> aSb | ε\n\nFinal answer:\nS -> aSb | ab\n";

struct Page {
    server: Running,
    token: String,
}

impl Page {
    fn open(scratch: &Scratch) -> Page {
        let server = Running::start(scratch, &["review", "hw3.yaml", "in", "-o", "out"]);
        Page { token: server.path.strip_prefix("/?token=").expect("no address").to_owned(), server }
    }

    fn send(&self, method: &str, path: &str, body: &Value) -> Reply {
        let body = if method == "GET" { String::new() } else { body.to_string() };
        self.server.request(method, &format!("/{}/{path}", self.token), body.as_bytes())
    }

    #[track_caller]
    fn ask(&self, method: &str, path: &str, body: Value) -> Value {
        let reply = self.send(method, path, &body);
        assert_eq!(reply.status, 200, "{}", reply.body);
        serde_json::from_str(&reply.body).unwrap()
    }

    #[track_caller]
    fn get(&self, path: &str) -> Value {
        self.ask("GET", path, Value::Null)
    }

    #[track_caller]
    fn decide(&self, cell: &str, decision: Value) -> Value {
        self.ask("POST", &format!("answers/{cell}"), decision)
    }

    /// The lines of `grades.csv`, once it has every decision.
    fn grades(&self, scratch: &Scratch) -> Vec<String> {
        self.get("reports");
        scratch.read("out/grades.csv").lines().skip(1).map(str::to_owned).collect()
    }
}

#[test]
fn only_the_printed_address_on_loopback_gets_in() {
    let scratch = class_of(&[("s01/p1.txt", WRONG)]);
    let Page { server, token } = Page::open(&scratch);
    let (host, other) = (format!("Host: {}", server.host), "0".repeat(token.len()));
    assert!(server.host.starts_with("127.0.0.1:") && token != Page::open(&scratch).token);
    let decide = format!("/{token}/answers/0/0");
    let refused = [
        ("/", host.clone()),
        (&format!("/?token={other}"), host.clone()),
        (&format!("/{other}/class"), host.clone()),
        (&format!("/{}/class", &token[1..]), host.clone()),
        ("/class", host.clone()),
        (&decide, "Host: grades.example".to_owned()),
        (&decide, "Host: 127.0.0.1.example".to_owned()),
        (&decide, "Host: localhost:80@grades.example".to_owned()),
        (&decide, "Accept: */*".to_owned()),
        (&decide, format!("{host}\r\nOrigin: http://grades.example")),
        (&decide, format!("{host}\r\nOrigin: http://127.0.0.1:1")),
        (&decide, format!("{host}\r\nOrigin: null")),
    ];
    for (path, headers) in &refused {
        for method in ["GET", "POST"] {
            let reply =
                server.request_with(method, path, headers, if method == "POST" { br#"{"points": 9}"# } else { b"" });
            assert!(reply.status == 403 && !reply.body.contains(&token), "{method} {path} {headers}");
        }
    }
    assert!(!scratch.path("hw3.review.yaml").exists());
    let own = format!("{host}\r\nOrigin: http://{}", server.host);
    assert_eq!(server.request_with("POST", &decide, &own, br#"{"points": 9}"#).status, 200);
}

#[test]
fn a_half_sent_request_is_given_up() {
    let scratch = class_of(&[("s01/p1.txt", WRONG)]);
    let page = Page::open(&scratch);
    page.server.assert_gives_up_on(&format!("/{}/answers/0/0", page.token));
}

#[test]
fn the_reports_follow_and_are_those_that_grade_writes_after_a_kill() {
    let scratch = class_of(&[
        ("s01/p1.pdf", PDF),
        ("s02/p1.txt", TWO_VERSIONS),
        ("s03/p1.txt", TWO_VERSIONS),
        ("s04/p1.txt", WRONG),
    ]);
    let page = Page::open(&scratch);
    let comment = "\"Quoted\" \\ # not a comment: {a, b}\n\tnext \u{1}\u{85}\u{2028}\u{f0e0} <b>é😀";
    page.decide("0/0", json!({"answer": "S -> aT | ab\nT -> Sb", "accept": true, "comment": comment}));
    let version = page.get("answers/1/0")["versions"][0]["text"].clone();
    assert_eq!(page.ask("POST", "answers/1/0/preview", version.clone())["score"], "10");
    page.decide("1/0", json!({"answer": version, "accept": true}));
    page.decide("2/0", json!({"accept": true}));
    page.decide("3/1", json!({"points": 2.5}));
    let expected = ["s01,0,0,0,20,false", "s02,10,0,10,20,false", "s03,0,0,0,20,false", "s04,0,2.5,2.5,20,false"];
    assert_eq!(page.grades(&scratch), expected);
    drop(page);

    let followed = files_in(&scratch.path("out"));
    std::fs::remove_dir_all(scratch.path("out")).unwrap();
    let results = grade(&scratch, "in", &[]).json();
    assert_eq!(student(&results, "s01")["problems"][0]["override"]["comment"], comment);
    assert_eq!(files_in(&scratch.path("out")), followed);
    insta::assert_snapshot!(scratch.read("hw3.review.yaml"));
}

#[test]
fn a_decision_lapses_when_its_own_answer_changes() {
    let sheet = |first: &str, second: &str| format!("# Problem 1\n{first}\n# Problem 2\n{second}");
    let scratch = class_of(&[
        ("s01/all.md", &sheet(WRONG, WRONG)),
        ("s02/p1.pdf", PDF),
        ("s03/p1.txt", WRONG),
        ("s04/p1.txt", WRONG),
    ]);
    let page = Page::open(&scratch);
    for cell in ["0/0", "0/1", "1/0", "2/0", "2/1", "3/0"] {
        page.decide(cell, json!({"points": 4, "comment": "Close"}));
    }
    drop(page);
    let resaved = format!("By Student One\n\n{}", sheet(WRONG, RIGHT_2)).replace('\n', "\r\n");
    scratch.write("in/s01/all.md", resaved).write("in/s02/p1.pdf", PDF.replace("1.7", "1.6"));
    scratch.write("in/s03/scan.pdf", PDF).write("in/s04/p1 (2).txt", RIGHT_1);
    grade(&scratch, "in", &[]);
    let table = "s01,4,10,14,20,true\ns02,0,0,0,20,true\ns03,4,0,4,20,true\ns04,10,0,10,20,true\n";
    assert_holds(&scratch.read("out/grades.csv"), table);
    assert!(!scratch.read("out/students/s02.html").contains("Close"));

    let page = Page::open(&scratch);
    let reopened = page.get("answers/0/1");
    assert_eq!([&reopened["isReopened"], &reopened["decision"]["comment"]], [&json!(true), &json!("Close")]);
    page.decide("0/1", json!({"accept": true}));
    assert_eq!(page.grades(&scratch)[0], "s01,4,10,14,20,false");
}

#[test]
fn a_decision_is_asked_about_again_if_the_spec_changes_the_status() {
    let scratch = class_of(&[("s01/p1.txt", WRONG), ("s02/p1.txt", WRONG), ("s03/p1.txt", WRONG)]);
    let page = Page::open(&scratch);
    page.decide("0/0", json!({"accept": true, "comment": "Mind ε."}));
    page.decide("1/0", json!({"points": 6}));
    page.decide("2/0", json!({"points": 10}));
    drop(page);
    scratch.write("hw3.yaml", SPEC.replacen("Secret b | ε", "Secret b | a b", 1));
    let results = grade(&scratch, "in", &[]).json();
    assert_eq!(roll(&results), ["s01: correct? missing", "s02: correct? missing", "s03: correct missing"]);
    assert!(students(&results).iter().all(|student| student["score"] == 10) && !results.to_string().contains("Mind"));
    assert_holds(&results.to_string(), "This answer was wrong when you decided on it. It is now correct");
}

#[test]
fn a_group_follows_but_for_doubts_and_own_decisions_and_one_undo_takes_it_back() {
    let answers = [WRONG, "T -> ab | aTb", WRONG, WRONG, TWO_VERSIONS, "S -> a"];
    let names = ["s01", "s02", "s03", "s04", "s05", "s06"].map(|id| format!("{id}/p1.txt"));
    let scratch = class_of(&Vec::from_iter(names.iter().map(String::as_str).zip(answers)));
    scratch.write("hw3.overrides.yaml", "s04: {p1: 1}");
    let page = Page::open(&scratch);
    let scores = || page.grades(&scratch).iter().map(|row| row.split(',').nth(1).unwrap()).collect::<String>();
    page.decide("2/0", json!({"points": 2}));
    for (points, expected) in [(7, "772100"), (8, "882100")] {
        page.decide("0/0", json!({"points": points, "comment": "Mind ε.", "for_group": true}));
        assert_eq!(scores(), expected);
    }
    assert_holds(&scratch.read("out/students/s02.html"), "Mind ε.");
    for expected in ["772100", "002100", "000100"] {
        page.ask("POST", "undo", json!({}));
        assert_eq!(scores(), expected);
    }
    assert_eq!(page.send("POST", "undo", &json!({})).status, 422);
    assert_holds(&page.send("POST", "answers/3/0", &json!({"points": 9})).body, "hw3.overrides.yaml, which wins");
    assert_eq!(scratch.read("hw3.overrides.yaml"), "s04: {p1: 1}");
    scratch.write("hw3.overrides.yaml", "s04: {p1: 5}");
    assert_eq!(scores(), "000500");
}

#[test]
fn saving_keeps_what_others_wrote_and_what_this_download_lacks() {
    let scratch = class_of(&[("s01/p1.txt", WRONG), ("s02/p1.txt", WRONG)]);
    scratch.write("hw3.review.yaml", "s77: {p1: 3}\ns01: {p9: {points: 2, comment: Kept}}\n");
    let (first, second) = (Page::open(&scratch), Page::open(&scratch));
    first.decide("0/0", json!({"points": 5}));
    second.decide("1/0", json!({"points": 6}));
    let saved = scratch.read("hw3.review.yaml");
    for part in ["s77:\n  p1: {points: 3}", "p9: {points: 2, comment: \"Kept\"}", "points: 5", "points: 6"] {
        assert_holds(&saved, part);
    }

    scratch.write("hw3.review.yaml", "s01: [");
    assert_holds(&first.send("POST", "answers/0/0", &json!({"points": 1})).body, "hw3.review.yaml:");
    assert_eq!(scratch.read("hw3.review.yaml"), "s01: [");
}

#[test]
fn bad_requests_are_refused_and_save_nothing() {
    let scratch = class_of(&[("s01/p1.txt", WRONG)]);
    let page = Page::open(&scratch);
    let cases = [
        ("answers/0/0", json!({"points": -1}), 422),
        ("answers/0/0", json!({"points": "ten"}), 400),
        ("answers/0/0", json!({"answer": "no rules here", "accept": true}), 422),
        ("answers/1/0", json!({"points": 1}), 404),
        ("answers/0/2", json!({"points": 1}), 404),
    ];
    for (path, body, status) in cases {
        assert_eq!(page.send("POST", path, &body).status, status, "{path} {body}");
    }
    for path in ["files/0/1", "files/1/0", "files/0/0/pictures/0", "reports/results.json", "reports/..%2Fhw3.yaml"] {
        assert_eq!(page.send("GET", path, &Value::Null).status, 404, "{path}");
    }
    assert!(!scratch.path("hw3.review.yaml").exists());
}

#[test]
fn a_documents_pictures_come_in_its_order_and_not_in_that_of_their_names() {
    let scratch = course();
    let parts = [
        ("word/document.xml", r#"<blip embed="rId2"/><blip embed="rId1"/>"#),
        ("word/_rels/document.xml.rels", r#"<R Id="rId1" Target="media/1.gif"/><R Target="media/2.gif" Id="rId2"/>"#),
        ("word/media/1.gif", "GIF89a later"),
        ("word/media/2.gif", "GIF89a earlier"),
    ];
    scratch.write("in/s01/all.docx", zipped(&parts));
    let page = Page::open(&scratch);
    let picture = |number: usize| page.send("GET", &format!("files/0/0/pictures/{number}"), &Value::Null).body;
    assert_eq!([1, 2].map(picture), ["GIF89a earlier", "GIF89a later"]);
}

#[test]
fn files_come_as_text_pictures_or_downloads_and_never_as_pages() {
    let scratch = class_of(&[
        ("s01/a.html", "<html><script>alert(1)</script><p>S -&gt; a"),
        ("s01/b.png", "<svg onload='alert(1)'/>"),
    ]);
    scratch.write("in/s01/c.docx", zipped(&[("word/media/image1.png", b"\x89PNG\r\n\x1a\n")]));
    let page = Page::open(&scratch);
    assert_eq!(page.get("answers/0/0/files/0")["lines"], json!(["S -> a"]));
    assert_eq!(page.get("answers/0/0/files/2")["pictures"], 1);
    for (path, kind) in
        [("0", "application/octet-stream"), ("1/pictures/1", "image/svg+xml"), ("2/pictures/1", "image/png")]
    {
        let head = page.send("GET", &format!("files/0/{path}"), &Value::Null).head;
        [kind, "attachment", "sandbox", "nosniff"].iter().for_each(|part| assert_holds(&head, part));
    }
}
