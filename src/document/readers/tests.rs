//! What is refused or empty, whatever its format.

use super::open;
use crate::limits::{MAX_FILE_BYTES, MAX_TEXT_BYTES};

#[test]
fn an_empty_file_is_blank() {
    for bytes in [&b""[..], b"\xef\xbb\xbf \r\n"] {
        assert!(open(bytes, "p1.txt").unwrap().is_blank(), "{bytes:?}");
    }
}

#[test]
fn what_cannot_be_read_goes_to_a_person_with_its_cause() {
    let cases: [(&[u8], &str, &str); 8] = [
        (b"%PDF-1.7\n", "p1.txt", "PDF"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF", "p1.txt", "photo"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0\x01\0\0\0", "p1.txt", "binary"),
        (b"{\\rtf1 S -> a", "p1.rtf", "cut off"),
        (b"{\\rtf1 {\\pict 00}}", "p1.rtf", "only pictures"),
        (b"![](scan.png)", "p1.md", "only pictures"),
        (&vec![b'a'; MAX_TEXT_BYTES + 1], "p1.txt", "2 MiB"),
        (&vec![b'a'; MAX_FILE_BYTES + 1], "p1.txt", "32 MiB"),
    ];
    for (bytes, name, cause) in cases {
        let error = open(bytes, name).err().unwrap_or_else(|| panic!("{name} is read in spite of: {cause}"));
        assert!(error.message.contains(cause) && error.needs_review, "{cause}: {error:?}");
    }
}

#[test]
fn rules_in_html_keep_their_lines_with_any_arrow() {
    for arrow in ["→", "↦", "➔", "::=", "="] {
        let page = open(format!("<p>S {arrow} aT\nT {arrow} b</p>").as_bytes(), "p1.html").unwrap();
        assert_eq!(page.source.trim_end().lines().count(), 2, "{arrow}");
    }
}
