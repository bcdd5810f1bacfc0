//! Markup in an answer, a prompt or a name stays text.

use serde_json::json;

use crate::support::Scratch;

const MARKUP: &str = "<u>x</u> [link](http://a.example) **loud** {{ 6 * 7 }} \u{1b}[31m";

/// Markup in the title, a problem's title and prompt, a comment, a terminal, a state, a note and the student's id.
fn marked_up() -> Scratch {
    let scratch = Scratch::new();
    let mistake = json!({"language": "S -> aa", "comment": MARKUP});
    let problem = |id| json!({"id": id, "title": MARKUP, "prompt": format!("{MARKUP}\n# heading"), "alphabet": ["a", "<u>"], "reference": "S -> a", "mistakes": [mistake]});
    scratch
        .write("spec.yaml", json!({"title": MARKUP, "problems": (["p1", "p2", "p3", "p4"].map(problem))}).to_string());
    let jflap = r#"<structure><type>pda</type><automaton><state id="0" name="&lt;u&gt;q"><initial/><final/></state>
        <transition><from>0</from><to>0</to><read>a</read><pop/><push>&lt;u&gt;</push></transition></automaton></structure>"#;
    scratch
        .write("class/a&b_[c]/p1.txt", "```\nS -> '<u>' a | '</svg><u>' | '`'\n```\n<u>my own note</u>\n")
        .write("class/a&b_[c]/p2.jff", jflap)
        .write("class/a&b_[c]/p3.txt", format!("````\n{MARKUP}"))
        .write("class/a&b_[c]/p4.txt", "S -> aa");
    scratch
}

/// The reports on the one student, whatever their id has become.
fn student_report(scratch: &Scratch, extension: &str) -> String {
    let results = scratch.run(&["grade", "spec.yaml", "class", "-o", "out", "--json"]).expect_status(0).json();
    scratch.read(&format!("out/students/{}.{extension}", crate::text(&results["students"][0]["id"])))
}

#[test]
fn in_html_and_svg() {
    let scratch = marked_up();
    let student = student_report(&scratch, "html");
    assert!(
        student.contains("Parse tree of") && student.contains("State diagram, starting in &lt;u&gt;q"),
        "{student}"
    );
    for page in [student, scratch.read("out/index.html")] {
        assert!(page.contains("&lt;u&gt;x&lt;/u&gt; [link](http://a.example) **loud** {{ 6 * 7 }}"), "{page}");
        assert!(!["<u>", "a&b", "\u{1b}"].iter().any(|raw| page.contains(raw)), "{page}");
    }
}

/// What is left of Markdown without its code blocks, code spans and escaped characters.
fn live_markdown(markdown: &str) -> String {
    let (mut live, mut rest) = (String::new(), markdown);
    while let Some(place) = rest.find(['`', '\\']) {
        live += &rest[..place];
        rest = &rest[place..];
        let fence = &rest[..rest.len() - rest.trim_start_matches('`').len()];
        let end = if fence.is_empty() { 2 } else { 2 * fence.len() + rest[fence.len()..].find(fence).unwrap() };
        rest = &rest[end..];
    }
    live + rest
}

#[test]
fn in_markdown() {
    let report = student_report(&marked_up(), "md");
    assert!(report.contains(r"\<u\>x\</u\> \[link\](http\://a.example) \*\*loud\*\* {{ 6 \* 7 }}"), "{report}");
    let live = live_markdown(&report);
    assert!(!["<", "[", "**loud", "://", "\n# heading", "\u{1b}"].iter().any(|raw| live.contains(raw)), "{live}");
}

#[test]
fn in_a_terminal_and_in_json() {
    let scratch = marked_up();
    let mut command = scratch.command(&["check", "spec.yaml", "class/a&b_[c]"]);
    let coloured = crate::support::output_of(command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR")).stdout;
    assert!(coloured.contains("\u{1b}[1m") && coloured.contains("}} \u{fffd}[31m"), "{coloured}");
    assert!(!coloured.contains("}} \u{1b}[31m"), "{coloured}");

    let student = scratch.run(&["check", "spec.yaml", "class/a&b_[c]", "--json"]).json();
    assert_eq!(student["problems"][0]["title"], MARKUP);
}
