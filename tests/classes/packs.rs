//! Student packs: the spec's verdicts without its rules.

use std::io::{Read, Write};

use flate2::read::GzDecoder;
use flate2::write::GzEncoder;

use crate::fixtures::*;
use crate::support::{Scratch, project_path};

pub const HEADER: &[u8] = b"cfgrade pack 1\n";

pub fn packed(scratch: &Scratch) -> Vec<u8> {
    scratch.run(&["pack", "hw3.yaml", "--for", "student", "-o", "hw3.cfgpack"]).expect_status(0);
    std::fs::read(scratch.path("hw3.cfgpack")).unwrap()
}

pub fn json_in(pack: &[u8]) -> String {
    let mut json = String::new();
    GzDecoder::new(pack.strip_prefix(HEADER).unwrap()).read_to_string(&mut json).unwrap();
    json
}

pub fn pack_of(json: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(HEADER.to_vec(), flate2::Compression::fast());
    encoder.write_all(json).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_pack_catches_a_wrong_answer_and_says_how_far_it_checked() {
    let scratch = course();
    let pack = packed(&scratch);
    assert_eq!(pack, packed(&scratch));
    assert!(!json_in(&pack).contains("Secret") && !json_in(&pack).contains("->"));

    scratch.write("mine/p1.txt", RIGHT_1).write("mine/p2.txt", WRONG);
    let result = scratch.run(&["check", "hw3.cfgpack", "mine", "--json"]).expect_status(1).json();
    assert_eq!(statuses(&result), "correct wrong");
    assert_eq!(result["problems"][1]["comparison"]["extra"][0], "ab");
    let comparison = &result["problems"][0]["comparison"];
    assert_eq!(comparison["verdict"], "no-difference-found");
    let text = scratch.run(&["check", "hw3.cfgpack", "mine/p1.txt"]).expect_status(0).stdout;
    assert_holds(&text, &comparison["exhaustive_length"].to_string());
}

#[test]
fn a_pack_and_its_spec_give_the_sample_class_the_same_statuses() {
    let scratch = Scratch::new();
    let [spec, class] =
        ["assignments/sample.yaml", "submissions/sample"].map(|path| project_path(path).display().to_string());
    scratch.run(&["pack", &spec]).expect_status(0);
    let [by_spec, by_pack] =
        [&spec, "sample.cfgpack"].map(|source| scratch.run(&["grade", source, &class, "--json"]).json());
    assert_eq!(roll(&by_spec), roll(&by_pack));
}

#[test]
fn a_damaged_or_newer_pack_gets_a_clear_error() {
    let scratch = course();
    let pack = packed(&scratch);
    let flipped = |at: usize| [&pack[..at], &[pack[at] ^ 4], &pack[at + 1..]].concat();
    let damaged = [
        Vec::new(),
        pack[..pack.len() / 2].to_vec(),
        pack[..pack.len() - 1].to_vec(),
        flipped(0),
        flipped(pack.len() / 2),
        String::from_utf8_lossy(&pack).into_owned().into_bytes(),
        pack_of(json_in(&pack).replace(r#""accept":[]"#, r#""accept":[[7]]"#).as_bytes()),
    ];
    let newer = [b"cfgrade pack 3\n", &pack[HEADER.len()..]].concat();
    let cases =
        damaged.into_iter().map(|bytes| (bytes, "this pack is damaged")).chain([(newer, "from a newer cfgrade")]);
    for (bytes, cause) in cases {
        scratch.write("hw3.cfgpack", bytes).write("p1.txt", RIGHT_1);
        assert_holds(&scratch.run(&["check", "hw3.cfgpack", "p1.txt"]).expect_status(2).stderr, cause);
    }
}

#[test]
fn the_output_never_replaces_or_surrounds_the_spec() {
    let scratch = course();
    scratch.run(&["pack", "hw3.yaml", "-o", "./hw3.yaml"]).expect_status(2);
    let error = scratch.run(&["pack", "hw3.yaml", "--for", "repo", "-o", "."]).expect_status(2).stderr;
    assert_holds(&error, "this folder holds hw3.yaml");
    assert_eq!(files_in(&scratch.path("")).into_iter().collect::<Vec<_>>(), [("hw3.yaml".into(), SPEC.into())]);
}
