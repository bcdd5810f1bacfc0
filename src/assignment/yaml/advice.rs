//! Turns the parser's complaints into advice for someone who does not know YAML's corners.

/// `complaint` is the parser's, and `line` the text of the line at which it stopped.
pub fn explain(complaint: &str, line: &str) -> String {
    let mentions = |word: &str| complaint.contains(word);
    let remedy = if mentions("tab") || line.starts_with('\t') {
        "Indent with spaces, not tabs."
    } else if line.trim_start_matches(' ').starts_with('\u{a0}') {
        "The line is indented with no-break spaces. Type ordinary spaces instead."
    } else if mentions("anchor") {
        "A text that starts with `*` or `&` needs quotes, as in `[a, \"*\"]`."
    } else if mentions("escape") || mentions("hexadecimal") {
        "Between double quotes a backslash is special. Use single quotes instead."
    } else if mentions("quoted scalar") {
        "Close the quotes. A text that only starts with a quote goes below a `|`, indented."
    } else if mentions("mapping values") {
        "A text that holds `: ` needs quotes, or goes below a `|`, indented. Otherwise check the line's indentation."
    } else if mentions("flow") || mentions("bracket") || line.contains('[') {
        "Close each `[` and `{`. Inside them, put quotes round symbols such as `#`, `*`, `-`, `,`, `[` and `{`."
    } else if line.contains("->") || line.contains('→') {
        "Write rules and transitions below a `|`, all indented further than its key."
    } else {
        "Keys that belong together must be indented alike, and a text that starts with a symbol needs quotes."
    };
    format!("this is not valid YAML ({complaint}). {remedy}")
}

pub fn repeated_key(key: &str, first_line: usize) -> String {
    let remedy = if key == "id" { "Start each problem with `- `." } else { "Keep one of the two." };
    format!("`{key}` was already given on line {first_line}. {remedy}")
}
