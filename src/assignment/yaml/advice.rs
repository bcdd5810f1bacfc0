//! Turns the parser's complaints into advice for someone who does not know YAML's corners.

/// `complaint` is the parser's, and `line` the text of the line at which it stopped.
pub fn explain(complaint: &str, line: &str) -> String {
    let mentions = |word: &str| complaint.contains(word);
    if let Some(quoted) = with_quotes(line).filter(|_| mentions("mapping values")) {
        return format!("this is not valid YAML: a text that holds `: ` needs quotes. Write `{quoted}`.");
    }
    let remedy = if mentions("tab") || line.starts_with('\t') {
        "Indent with spaces, not tabs."
    } else if mentions("anchor") {
        "Put quotes round a text that holds `*` or `&`, as in `[a, \"*\"]` or `regex: \"[ab]*\"`."
    } else if mentions("escape") || mentions("hexadecimal") {
        "Between double quotes a backslash is special. Use single quotes instead."
    } else if mentions("quoted scalar") {
        "Close the quotes. A text that only starts with a quote goes below a `|`, indented."
    } else if mentions("mapping values") {
        "Check the line's indentation. A text that holds `: ` needs quotes, or goes below a `|`, indented."
    } else if mentions("flow") || mentions("bracket") || line.contains('[') {
        "Close each `[` and `{`. Inside them, put quotes round symbols such as `#`, `*`, `-`, `,`, `[` and `{`."
    } else if line.contains("->") || line.contains('→') {
        "Write rules and transitions below a `|`, all indented further than its key."
    } else {
        "Keys that belong together must be indented alike, and a text that starts with a symbol needs quotes."
    };
    format!("this is not valid YAML ({complaint}). {remedy}")
}

/// `key: text` with its text in quotes, if that holds a colon.
fn with_quotes(line: &str) -> Option<String> {
    let (key, text) = line.trim().split_once(": ")?;
    (text.contains(": ") || text.ends_with(':')).then(|| format!("{key}: '{}'", text.trim().replace('\'', "''")))
}

/// Whether YAML finds a `[` or `{` still open at the end of the line, as when ` #` hides the rest.
pub fn leaves_bracket_open(line: &str) -> bool {
    let seen = line.split(" #").next().unwrap_or_default();
    seen.matches(['[', '{']).count() > seen.matches([']', '}']).count()
}

pub fn repeated_key(key: &str, first_line: usize) -> String {
    let remedy = if key == "id" { "Start each problem with `- `." } else { "Keep one of the two." };
    format!("`{key}` was already given on line {first_line}. {remedy}")
}
