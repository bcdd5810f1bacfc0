//! Reads Typst: parses it, evaluates as much of its code as homework needs, and sets the result.

mod calls;
mod code;
mod content;
mod evaluator;
mod library;
mod markup;
mod math;
mod math_library;
mod numbering;
mod scope;
mod symbols;
mod syntax;
#[cfg(test)]
mod tests;
mod typeset;

use self::evaluator::Evaluator;
use crate::document::DocumentError;
use crate::document::builder::Builder;

/// Names that only Typst's formulas hold.
const SYMBOL_NAMES: [&str; 5] = ["arrow.r", "arrow.long", "bar.v", "epsilon.alt", "eq.not"];

pub fn read(source: &str, out: &mut Builder) -> Result<(), DocumentError> {
    let nodes = syntax::parse(source)?;
    let mut evaluator = Evaluator::new(source);
    let content = evaluator.sequence(&nodes)?;
    typeset::typeset(content, evaluator, out)
}

/// Whether a text with no telling file name is surely Typst.
pub fn recognises(text: &str) -> bool {
    if !text.bytes().any(|byte| matches!(byte, b'#' | b'$')) {
        return false;
    }
    // Markdown may quote Typst between fences.
    let lines = || text.split("```").step_by(2).flat_map(str::lines).map(str::trim);
    let is_display = |line: &str| line == "$" || line.starts_with("$ ") && line.ends_with(" $");
    let is_heading = |line: &str| line.starts_with("= ") || line.starts_with("== ") && !line.ends_with('=');
    let has_symbol = |line: &str| SYMBOL_NAMES.iter().any(|name| line.contains(name));
    let has_formulas = lines().any(|line| line.contains('$')) && lines().any(has_symbol)
        || lines().any(is_display) && lines().any(is_heading);
    let has_latex = lines().flat_map(|line| line.split('\\').skip(1)).any(|rest| name_length(rest) > 1);
    !text.contains("\\documentclass") && (lines().any(is_code) || has_formulas && !has_latex)
}

/// `#set page(…)` is code, and the comment `#set of rules` is not.
fn is_code(line: &str) -> bool {
    let Some(code) = line.strip_prefix('#') else { return false };
    let (name, rest) = code.split_at(name_length(code));
    let after_name = rest.strip_prefix(' ').map_or("", |rest| &rest[name_length(rest)..]);
    match name {
        "import" => rest.starts_with(" \"@") || rest.starts_with(" \"") && rest.contains(".typ\""),
        "set" => after_name.starts_with('(') && after_name.contains(": "),
        "let" => after_name.contains(" = $") || after_name.contains(" = [") || after_name.ends_with(") = {"),
        "show" => rest.starts_with(": ") && rest.contains(".with("),
        "math.equation" => rest.starts_with('('),
        _ => name.len() > 2 && (rest == "[" || rest.starts_with('(') && rest.ends_with(")[")),
    }
}

fn name_length(text: &str) -> usize {
    text.find(|sign: char| !sign.is_ascii_alphabetic() && !matches!(sign, '.' | '-' | '_')).unwrap_or(text.len())
}
