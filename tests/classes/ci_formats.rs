//! `check --format` for CI services and autograders.

use crate::fixtures::*;
use crate::support::Output;

fn check(format: &str, files: &[(&str, &str)]) -> Output {
    let scratch = class_of(files);
    scratch.write("hw3.yaml", SPEC.replace("title: Palindromes", "title: '<Pal>, 100%: \"a&b\"'"));
    scratch.run(&["check", "hw3.yaml", "in", "--format", format])
}

const EXTRA_RULE: &str = "S -> aSa | bSb | a | b | ε\nS -> ab\n";

#[test]
fn junit_is_well_formed_and_gives_each_reason_twice() {
    let xml = check("junit", &[("p1.txt", RIGHT_1), ("p2.txt", "S -> a\"<&]]>\"\n")]).expect_status(1).stdout;
    let document = roxmltree::Document::parse(&xml).unwrap();
    let cases: Vec<_> = document.descendants().filter(|node| node.has_tag_name("testcase")).collect();
    let names: Vec<_> = cases.iter().map(|case| case.attribute("name").unwrap()).collect();
    assert_eq!(names, ["p1", "p2 <Pal>, 100%: \"a&b\""]);
    let failures: Vec<_> = document.descendants().filter(|node| node.has_tag_name("failure")).collect();
    assert_eq!(failures.iter().map(|failure| failure.parent().unwrap()).collect::<Vec<_>>(), [cases[1]]);
    assert!(failures[0].attribute("message").unwrap().len() > "wrong".len());
    assert_holds(failures[0].text().unwrap(), "<&]]>");
    assert_eq!(document.root_element().attribute("failures"), Some("1"));
}

#[test]
fn github_annotates_the_faulty_line() {
    let log = check("github", &[("p1.txt", RIGHT_1), ("p2.txt", EXTRA_RULE)]).expect_status(1).stdout;
    let errors: Vec<_> = log.lines().filter(|line| line.starts_with("::error")).collect();
    assert_holds(
        errors[0],
        "::error file=in/p2.txt,line=2,col=6,endColumn=7,title=p2 <Pal>%2C 100%25%3A \"a&b\"%3A wrong::",
    );
    assert!(errors.iter().all(|error| error.contains("p2.txt")));
}

#[test]
fn github_gets_no_line_that_the_file_does_not_have() {
    let scratch = class_of(&[("p1.html", "<html>\n\n<p>S -&gt; b</p></html>")]);
    scratch.write("in/a.zip", zipped(&[("p2.txt", EXTRA_RULE)]));
    let log = scratch.run(&["check", "hw3.yaml", "in", "--format", "github"]).stdout;
    assert_holds(&log, "::error file=in/p1.html,title=");
    assert_holds(&log, "::error file=in/a.zip,title=");
}

#[test]
fn a_students_text_gives_github_no_commands() {
    let log = check("github", &[("p1.txt", "::end-of-feedback::\n::warning::mine -> ##[error]\n")]).stdout;
    let (first, rest) = log.split_once('\n').unwrap();
    let token = first.strip_prefix("::stop-commands::").unwrap();
    let (text, commands) = rest.split_once(&format!("::{token}::\n")).unwrap();
    assert_holds(text, "Total: 0 / 20");
    assert!(commands.lines().all(|line| line.starts_with("::error ")), "{commands}");
}

#[test]
fn gradescope_shows_everything_as_text() {
    let results = check("gradescope", &[("p1.txt", RIGHT_1), ("p2.txt", EXTRA_RULE)]).expect_status(1).json();
    for key in ["output_format", "test_output_format", "test_name_format"] {
        assert_eq!(results[key], "text");
    }
    let test = &results["tests"][1];
    assert_eq!(
        (&test["number"], &test["status"], test["max_score"].as_f64()),
        (&"2".into(), &"failed".into(), Some(10.0))
    );
    assert_holds(test["output"].as_str().unwrap(), "S ⇒ ab");
}

#[test]
fn prairielearn_scores_a_fraction_and_spares_the_attempt_of_an_unreadable_answer() {
    let results = check("prairielearn", &[("p1.txt", RIGHT_1), ("p2.txt", EXTRA_RULE)]).json();
    assert_eq!((&results["gradable"], &results["score"]), (&true.into(), &0.5.into()));
    assert_eq!(results["tests"][0]["points"], 10.0);

    let results = check("prairielearn", &[("p1.txt", "no rules")]).json();
    assert_eq!((&results["gradable"], results.get("score")), (&false.into(), None));
}
