use std::io::{Cursor, Write};

use encoding_rs::*;

use super::{MAX_BYTES, decode, extract_text};

const RULES: &str = "S → aSb | ε\nT → λ\n";

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn word_part(content: &str) -> String {
    format!("<w:part xmlns:w='w' xmlns:m='m' xmlns:mc='mc'>{content}</w:part>")
}

fn docx(body: &str) -> Vec<u8> {
    zipped(&[("word/document.xml", &word_part(body))])
}

#[test]
fn unicode_encodings_agree_with_and_without_a_mark() {
    for text in [RULES.to_owned(), format!("\u{feff}{RULES}")] {
        let files: [Vec<u8>; 5] = [
            text.bytes().collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            text.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
        ];
        files.iter().for_each(|file| assert_eq!(decode(file).unwrap(), RULES, "{file:?}"));
    }
}

#[test]
fn code_pages_are_told_apart() {
    let western = ["# Café’s grammar\nS –> aSb | eps\n", "S -> “a” S\u{a0}b", "# også på\nS -> a", "S -> ¬S | a"];
    let mut cases: Vec<(&Encoding, &str)> = western.map(|text| (WINDOWS_1252, text)).into();
    cases.extend(western[..2].iter().map(|&text| (MACINTOSH, text)));
    cases.extend([(WINDOWS_1253, "S -> aSb | ε\n"), (WINDOWS_1253, "δ(q, λ, Z) = (p, λ)")]);
    for encoding in [GBK, SHIFT_JIS, EUC_KR, BIG5, EUC_JP] {
        cases.extend([(encoding, RULES), (encoding, "S->aSb|ε"), (encoding, "S→aSb|ab")]);
    }
    for (encoding, text) in cases {
        assert_eq!(decode(&encoding.encode(text).0).unwrap(), text, "{}", encoding.name());
    }
    assert_eq!(decode(b"S -> aSb | \xee\r\n\x1a").unwrap(), "S -> aSb | ε\n");
}

#[test]
fn mixed_and_doubled_encodings_are_repaired() {
    assert_eq!(decode(&[b"# Jos\xe9\n", RULES.as_bytes()].concat()).unwrap(), format!("# José\n{RULES}"));
    assert_eq!(decode(WINDOWS_1252.decode(RULES.as_bytes()).0.as_bytes()).unwrap(), RULES);
}

#[test]
fn a_comment_that_an_editor_has_mangled_is_still_text() {
    let text = format!("# {}\n{RULES}", "\u{fffd}".repeat(20));
    assert_eq!(decode(text.as_bytes()).unwrap(), text);
}

#[test]
fn every_line_end_is_one_line_feed() {
    for end in ["\r\n", "\r", "\r\r\n", "\u{2028}", "\u{85}", "\u{b}"] {
        assert_eq!(decode(RULES.replace('\n', end).as_bytes()).unwrap(), RULES);
    }
}

#[test]
fn what_is_not_text_is_refused_with_its_cause() {
    let deep = docx(&format!("{}{}", "<w:p>".repeat(50_000), "</w:p>".repeat(50_000)));
    let cases: [(&[u8], &str, bool); 10] = [
        (b"", "empty", false),
        (b"\xef\xbb\xbf \r\n", "empty", false),
        (&vec![b'a'; MAX_BYTES + 1], "1 MiB", false),
        (b"%PDF-1.7\n", "PDF", true),
        (b"\xff\xd8\xff\xe0\0\x10JFIF", "photo", true),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0\x01\0\0\0", "binary", true),
        (b"{\\rtf1 S -> a", "cut off", true),
        (&docx("<w:p><w:r><w:drawing/></w:r></w:p>"), "only pictures", true),
        (&docx(&" ".repeat(9 << 20)), "8 MiB", true),
        (&deep, "nested", true),
    ];
    for (bytes, cause, needs_review) in cases {
        let error = extract_text(bytes).unwrap_err();
        assert!(error.message.contains(cause) && error.needs_review == needs_review, "{cause}: {error:?}");
    }
}

#[test]
fn word_symbols_subscripts_and_tracked_changes() {
    let file = docx(
        "<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>S</w:t></w:r>\
         <w:r><w:rPr><w:vertAlign w:val='subscript'/></w:rPr><w:t>0 </w:t></w:r>\
         <w:r><w:sym w:font='Wingdings' w:char='F0E0'/><w:t> a | </w:t></w:r>\
         <w:del><w:r><w:t>old</w:t></w:r></w:del><w:r><w:rPr><w:strike/></w:rPr><w:t>b | </w:t></w:r>\
         <w:r><w:rPr><w:rFonts w:ascii='Symbol'/></w:rPr><w:t>e</w:t></w:r>\
         <w:r><w:br/><w:t>T</w:t><w:sym w:font='Symbol' w:char='F0AE'/><w:t>b</w:t></w:r></w:p>\
         <w:tbl><w:tr><w:tc><w:p><w:r><w:t>U</w:t></w:r></w:p></w:tc><w:tc><w:p><w:r><w:t>c</w:t></w:r></w:p></w:tc></w:tr></w:tbl>",
    );
    assert_eq!(extract_text(&file).unwrap(), "S₀ → a | ε\nT→b\nU\tc\n");
}

#[test]
fn word_equations() {
    let file = docx(
        "<w:p><m:oMath><m:eqArr><m:e><m:r><m:t>𝛿</m:t></m:r><m:d><m:e><m:sSub><m:e><m:r><m:t>q</m:t></m:r></m:e>\
         <m:sub><m:r><m:t>in</m:t></m:r></m:sub></m:sSub></m:e></m:d></m:e><m:e><m:r><m:t>𝑆&amp;→a</m:t></m:r>\
         <m:d><m:dPr><m:begChr m:val='|'/><m:endChr m:val='|'/></m:dPr><m:e><m:r><m:t>b</m:t></m:r></m:e></m:d>\
         <m:r><m:t>𝜀</m:t></m:r></m:e></m:eqArr></m:oMath></w:p>",
    );
    assert_eq!(extract_text(&file).unwrap(), "δ(q_{in})\nS→a|b|ε\n");
}

#[test]
fn word_lists_keep_their_numbers() {
    let lists = "<w:abstractNum w:abstractNumId='4'><w:lvl><w:start w:val='1'/><w:numFmt w:val='decimal'/>\
                 <w:lvlText w:val='%1)'/></w:lvl></w:abstractNum><w:num w:numId='1'><w:abstractNumId w:val='4'/></w:num>";
    let item =
        "<w:p><w:pPr><w:numPr><w:ilvl w:val='0'/><w:numId w:val='1'/></w:numPr></w:pPr><w:r><w:t>S</w:t></w:r></w:p>";
    let file = zipped(&[("word/document.xml", &word_part(&item.repeat(2))), ("word/numbering.xml", &word_part(lists))]);
    assert_eq!(extract_text(&file).unwrap(), "1) S\n2) S\n");
}

#[test]
fn open_documents() {
    let content = "<doc><style name='low'><text-properties text-position='sub 58%'/></style>\
                   <list-style name='list'><list-level-style-number num-format='1' start-value='2'/></list-style>\
                   <body> <list style-name='list'><list-item><p>x</p></list-item></list><p>S<span style-name='low'>1</span><s/>→ a<line-break/>T → b</p></body></doc>";
    assert_eq!(extract_text(&zipped(&[("content.xml", content)])).unwrap(), "2. x\nS₁ → a\nT → b\n");
}

#[test]
fn rich_text_from_each_editor() {
    let text_edit = "{\\rtf1\\ansi\\ansicpg1252{\\fonttbl\\f0\\fswiss\\fcharset0 Helvetica;}{\\colortbl;\\red255;}\
                     {\\*\\expandedcolortbl;;}\n\\f0 S \\uc0\\u8594  aSb | \\u949 \\\nT \\u8594  \\u955 \\\n}";
    let word_pad = r"{\rtf1\ansi{\fonttbl{\f0 Calibri;}{\f1\fcharset161 Calibri;}{\f2\fcharset2 Symbol;}}
S \u8594? aSb | \f1\'e5\f0\par T \f2\'ae l\par}";
    let word = r#"{\rtf1\ansi{\fonttbl{\f3\fcharset2{\*\panose 0505}Symbol;}}{\info{\author A}}
S {\field{\*\fldinst SYMBOL 174 \\f "Symbol" \\s 12}{\fldrslt\f3}} aSb | {\deleted x}{\f3 \u-3995\'65}\par
{\mmath{\*\moMath{\mr\u-10187?\u-9145? \u8594\'3f \u955\'3f}}{\mmathPict{\pict 00}}}\par}"#;
    for file in [text_edit, word_pad, word] {
        assert_eq!(extract_text(file.as_bytes()).unwrap(), RULES);
    }
    let scripts = r"{\rtf1 q{\sub 0}\{{\*\moMath{\md{\mdPr{\mbegChr [}{\mendChr ]}}{\me{\mr a}}{\me{\mr b}}}}}";
    assert_eq!(extract_text(scripts.as_bytes()).unwrap(), "q₀{[a|b]");
}
